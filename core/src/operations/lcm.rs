//! The lcm: one input times the other's cofactor.

use alloc::vec;
use alloc::vec::Vec;

use super::Piece;
use crate::modular::Run;
use crate::{BigInt, Engine, Error, Poly};

impl<E: Engine> Run<'_, E> {
    /// Values: the monic lcm, or zero.
    pub(crate) fn lcm<I: BigInt>(&self, mut inputs: [Poly<I>; 2]) -> Result<Vec<Piece<I>>, Error> {
        // One cofactor can be far larger than the lcm, so only that of the smaller input is taken.
        let size = |input: &Poly<I>| input.degree().unwrap_or(0).saturating_mul(input.fractions().bits());
        if size(&inputs[0]) < size(&inputs[1]) {
            inputs.swap(0, 1);
        }
        let mut pieces = Vec::new();
        for Piece { values, .. } in self.gcd(inputs.clone(), false)? {
            for cofactor in self.cofactor(&inputs[1], &values[0])? {
                let multiple = inputs[0]
                    .reduced_onto(cofactor.tower(), self.budget())?
                    .foreseen_times(&cofactor, self.budget())?;
                for lcm in self.monic(multiple, 0)? {
                    pieces.push(Piece::led_by(vec![lcm]));
                }
            }
        }
        Ok(pieces)
    }
}
