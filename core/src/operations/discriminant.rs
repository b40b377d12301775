//! The discriminant: the resultant with the derivative, divided by the leading coefficient.

use alloc::vec;
use alloc::vec::Vec;

use super::Piece;
use super::exact_euclid::degree;
use super::recipe::{Count, Recipe, TowerFree};
use crate::exact::Fractions;
use crate::modular::Run;
use crate::{BigInt, Engine, Error, Poly};

impl<E: Engine> Run<'_, E> {
    /// Values: the discriminant in the first variable, which is zero where the degree is not positive.
    pub(crate) fn discriminant<I: BigInt>(&self, poly: Poly<I>) -> Result<Vec<Piece<I>>, Error> {
        self.check_inputs(core::slice::from_ref(&poly))?;
        let (budget, mut pieces) = (self.budget(), Vec::new());
        for poly in self.split_by_lead(poly)? {
            let n = degree(&poly);
            if n == 0 {
                pieces.push(Piece::single(poly.integer(0)));
                continue;
            }
            // Modulo a prime, the derivative may have any lower degree.
            let derivative = poly.differentiated(0);
            let derivatives = if degree(&derivative) + 1 == n && derivative.support().leading().is_some() {
                vec![derivative]
            } else {
                self.split_by_lead(derivative)?
            };
            for derivative in derivatives {
                // Each degree that the derivative has lost takes a factor `lead` from the resultant.
                let (poly, lost) = (poly.reduced_onto(derivative.tower(), budget)?, n - 1 - degree(&derivative));
                let lead = poly.shifted(0, n as u32..=n as u32, 0);
                let is_negated = n % 4 >= 2;
                for Piece { tower, mut values, .. } in self.resultant([poly, derivative])? {
                    let resultant = if is_negated { values[0].negated() } else { values.swap_remove(0) };
                    let lead = lead.reduced_onto(&tower, budget)?;
                    match lost.checked_sub(1) {
                        Some(exponent) => {
                            pieces.push(Piece::single(resultant.times(&lead.power(exponent, budget)?, budget)?))
                        }
                        None if lead.support().len() == 1 && lead.is_rational() => {
                            pieces.push(Piece::single(divided_by_term(&resultant, &lead)));
                        }
                        None => pieces.extend(self.known_quotient([resultant, lead])?.into_iter().map(Piece::single)),
                    }
                }
            }
        }
        Ok(pieces)
    }
}

/// `a / b`, where `b` is one rational term that divides `a`. That needs no primes.
fn divided_by_term<I: BigInt>(a: &Poly<I>, b: &Poly<I>) -> Poly<I> {
    let support = a.support().mapped(&|i, exponent| exponent.saturating_sub(b.support().get(0)[i]));
    let numerators = a.fractions().numerators.iter().map(|n| n.times(b.denominator())).collect();
    a.sibling(support, Fractions::new(numerators, a.denominator().times(&b.fractions().numerators[0])))
}

impl<I: BigInt, E: Engine> Recipe<I, E> {
    /// The discriminant in the first variable.
    #[inline(never)]
    pub fn discriminant() -> Self {
        let recipe = Self::new(1..=1, &[("discriminant", Count::One)], |run, mut inputs| {
            run.discriminant(inputs.swap_remove(0))
        });
        Self { has_first_variable: true, ..recipe.or_without_tower(TowerFree::Formula) }
    }
}
