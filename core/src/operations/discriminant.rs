//! The discriminant: the resultant with the derivative, divided by the leading coefficient.

use alloc::vec;
use alloc::vec::Vec;

use super::Piece;
use super::exact_euclid::degree;
use super::task::{Count, Task, TowerFree};
use crate::exact::{Fractions, Support};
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
                        None => pieces.extend(self.known_quotient(resultant, lead)?.into_iter().map(Piece::single)),
                    }
                }
            }
        }
        Ok(pieces)
    }

    /// `a / b` on each component, where `b` is known to divide `a` and is zero at no point.
    fn known_quotient<I: BigInt>(&self, a: Poly<I>, b: Poly<I>) -> Result<Vec<Poly<I>>, Error> {
        if b.support().len() > 1 || !b.is_rational() {
            let value = |mut piece: Piece<I>| piece.values.pop().ok_or(Error::BrokenArithmetic);
            return self.divide_exact([a, b])?.into_iter().map(value).collect();
        }
        let (mut support, mut lowered) = (Support::empty(a.width()), Vec::new());
        for monomial in a.support().iter() {
            lowered.clear();
            lowered.extend(monomial.iter().zip(b.support().get(0)).map(|(x, y)| x.saturating_sub(*y)));
            support.push(&lowered);
        }
        let numerators = a.fractions().numerators.iter().map(|n| n.times(b.denominator())).collect();
        Ok(vec![a.sibling(support, Fractions::new(numerators, a.denominator().times(&b.fractions().numerators[0])))])
    }
}

impl<I: BigInt, E: Engine> Task<I, E> {
    /// The discriminant in the first variable.
    #[inline(never)]
    pub fn discriminant() -> Self {
        let task = Self::new(1..=1, &[("discriminant", Count::One)], |run, mut inputs| {
            run.discriminant(inputs.swap_remove(0))
        });
        Self { has_first_variable: true, ..task.or_without_tower(TowerFree::Formula) }
    }
}
