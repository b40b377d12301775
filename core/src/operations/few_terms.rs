//! The gcd of sparse polynomials in one variable, by exact steps for as long as those are cheap.

use alloc::vec;
use alloc::vec::Vec;

use super::Piece;
use super::exact_euclid::{are_sparse, degree};
use crate::exact::Allowance;
use crate::modular::Run;
use crate::{BigInt, Engine, Error, Poly};

impl<E: Engine> Run<'_, E> {
    /// As [`gcd`](Self::gcd), for inputs that are not zero.
    pub(super) fn gcd_of_few_terms<I: BigInt>(
        &self,
        inputs: [Poly<I>; 2],
        cofactors: bool,
    ) -> Result<Vec<Piece<I>>, Error> {
        self.check_inputs(&inputs)?;
        // The power of the variable that divides both.
        let shared = inputs[0].support().get(0)[0].min(inputs[1].support().get(0)[0]);
        let inputs = inputs.map(|input| input.shifted(0, shared..=u32::MAX, 0));
        let mut pieces = self.gcd_after_exact_steps(inputs, cofactors)?;
        for piece in &mut pieces {
            piece.values[0] = piece.values[0].shifted(0, 0..=u32::MAX, shared);
            piece.form = super::leading_monomial(&piece.values[0]);
        }
        Ok(pieces)
    }

    fn gcd_after_exact_steps<I: BigInt>(&self, inputs: [Poly<I>; 2], cofactors: bool) -> Result<Vec<Piece<I>>, Error> {
        // About what one image and the reading of the inputs take.
        let words = inputs[0].fractions().words() + inputs[1].fractions().words();
        let image = (degree(&inputs[0]) + degree(&inputs[1])) * 128 * inputs[0].tower().degree() as u64;
        let allowed = if are_sparse(&inputs) { image.saturating_add(words.saturating_mul(words * 16)) } else { 0 };
        let cost = |[a, b]: &[Poly<I>; 2]| {
            (degree(a) + degree(b)).saturating_mul(256 + a.fractions().bits().max(b.fractions().bits()))
        };
        let shortened = self.shorten(inputs.clone(), &Allowance::new(allowed), cost)?;
        if shortened.steps.is_empty() {
            return self.dense_gcd(inputs, cofactors);
        }
        let gcds = self.dense_gcd(shortened.pair, false)?;
        if !cofactors {
            return Ok(gcds);
        }
        let mut pieces = Vec::new();
        for Piece { values, .. } in gcds {
            for first in self.cofactor(&inputs[0], &values[0])? {
                let gcd = values[0].reduced_onto(first.tower(), self.budget())?;
                for second in self.cofactor(&inputs[1], &gcd)? {
                    let mut values = second.tower().receive(&[gcd.clone(), first.clone()], self.budget())?;
                    values.push(second);
                    pieces.push(Piece::led_by(values));
                }
            }
        }
        Ok(pieces)
    }

    /// `input / gcd` on the gcd's component, or zero if the gcd is.
    #[inline(never)]
    pub(super) fn cofactor<I: BigInt>(&self, input: &Poly<I>, gcd: &Poly<I>) -> Result<Vec<Poly<I>>, Error> {
        let input = input.reduced_onto(gcd.tower(), self.budget())?;
        if gcd.is_constant() {
            return Ok(vec![input]);
        }
        self.known_quotient([input, gcd.clone()])
    }
}
