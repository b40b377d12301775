//! The resultant in the first of several variables, and the discriminant.

use alloc::vec;
use alloc::vec::Vec;

use super::exact_euclid::degree;
use super::resultant::{dense_resultant, determinant_bits};
use super::{Piece, in_used_variables, used_variables};
use crate::arithmetic::lanes::Lanes;
use crate::over_q::exact::{Fractions, Support};
use crate::over_q::modular::{Growth, Halt, Height, Image, Imaging, Job, Operation, Run, Solved};
use crate::over_q::multivariate;
use crate::{BigInt, Engine, Error, Limits, Poly};

/// Parts: the resultant. There is none where an input is zero.
struct Elimination;

impl<F: Lanes> Imaging<F> for Elimination {
    fn image(&self, Job { ring, work, limits, inputs, .. }: &mut Job<'_, F>) -> Result<Image<F::Elem>, Halt> {
        if inputs.iter().any(|input| input.values.is_empty()) {
            return Ok(Image::conclusive());
        }
        // The degrees enter the definition, so they must be the same at every point.
        for input in inputs.iter() {
            let (inverse, mut work) = work.take(ring.size());
            ring.invert(inverse, &input.values[input.values.len() - ring.size()..], &mut work)?;
        }
        Ok(Image::unranked(vec![multivariate::resultant(
            ring,
            [&inputs[0], &inputs[1]],
            dense_resultant,
            limits,
            work,
        )?]))
    }
}

impl<I: BigInt> Operation<I> for Elimination {
    fn cost(&self, inputs: &[Poly<I>], _: &Limits) -> Result<u64, Error> {
        let sizes = inputs.iter().map(|input| (input.support().len() as u64).saturating_mul(degree(input) + 1));
        Ok(sizes.fold(16, u64::saturating_mul))
    }

    fn extra_stack(&self, _: &[Poly<I>]) -> usize {
        3
    }

    fn proof_bits(&self, growth: &Growth, inputs: &[Height<'_>], parts: &[Height<'_>]) -> u64 {
        determinant_bits(growth, [(inputs[0], inputs[1].degree), (inputs[1], inputs[0].degree)], &parts[0])
    }
}

impl<E: Engine> Run<'_, E> {
    /// As [`eliminate`](Self::eliminate), but a variable that is the only one to occur counts as the first.
    pub(crate) fn resultant_in_main_variable<I: BigInt>(&self, inputs: [Poly<I>; 2]) -> Result<Vec<Piece<I>>, Error> {
        if inputs[0].width() == 1 || used_variables(&inputs).len() <= 1 {
            self.resultant(inputs)
        } else {
            self.eliminate(inputs)
        }
    }

    /// Values: the resultant in the first variable, which is zero where an input is.
    pub(crate) fn eliminate<I: BigInt>(&self, inputs: [Poly<I>; 2]) -> Result<Vec<Piece<I>>, Error> {
        let in_several = |inputs: [Poly<I>; 2]| {
            self.check_inputs(&inputs)?;
            let value =
                |Solved { inputs, mut parts, .. }: Solved<I>| parts.pop().unwrap_or_else(|| inputs[0].integer(0));
            Ok(self.solve(&Elimination, inputs.into())?.into_iter().map(value).map(Piece::single).collect())
        };
        if inputs.iter().all(|input| degree(input) == 0) {
            return in_several(inputs);
        }
        in_used_variables(
            inputs,
            |inputs| if inputs[0].width() == 1 { self.resultant(inputs) } else { in_several(inputs) },
        )
    }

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
                for Piece { tower, mut values, .. } in self.eliminate([poly, derivative])? {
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
