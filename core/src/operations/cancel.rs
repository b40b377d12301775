//! A quotient of polynomials in lowest terms.

use alloc::vec;
use alloc::vec::Vec;

use super::recipe::{Count, Recipe, TowerFree, exactly};
use super::{Piece, leading_monomial};
use crate::modular::Run;
use crate::{BigInt, Engine, Error, Poly};

impl<E: Engine> Run<'_, E> {
    /// Values: the numerator and the monic denominator, or none where the denominator is zero.
    pub(crate) fn cancel<I: BigInt>(&self, inputs: [Poly<I>; 2]) -> Result<Vec<Piece<I>>, Error> {
        let (budget, mut pieces) = (self.budget(), Vec::new());
        for Piece { values, .. } in self.gcd(inputs, true)? {
            for below in self.split_by_lead(values[2].clone())? {
                for Piece { tower, values: inverse, .. } in self.inverse(below.leading_coefficient())? {
                    let Some(inverse) = inverse.first() else {
                        pieces.push(Piece::bare(&tower, Vec::new()));
                        continue;
                    };
                    let scaled = |poly: &Poly<I>| poly.reduced_onto(&tower, budget)?.times(inverse, budget);
                    let (above, below) = (scaled(&values[1])?, scaled(&below)?);
                    pieces.push(Piece { form: leading_monomial(&below), values: vec![above, below], tower });
                }
            }
        }
        Ok(pieces)
    }
}

impl<I: BigInt, E: Engine> Recipe<I, E> {
    /// The numerator and the denominator.
    #[inline(never)]
    pub fn cancel() -> Self {
        let recipe = Self::new(2..=2, &[("numerator", Count::One), ("denominator", Count::One)], |run, inputs| {
            if inputs[1].is_zero() && inputs[1].tower().height() == 0 {
                Err(Error::DivisionByZero)
            } else {
                run.cancel(exactly(inputs)?)
            }
        });
        recipe.or_without_tower(TowerFree::Cancel)
    }
}
