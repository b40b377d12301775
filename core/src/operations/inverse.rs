//! The inverse `u` of an element, proved by `a * u = 1`, and the tests for zero and for units.

use alloc::vec;
use alloc::vec::Vec;

use super::Piece;
use super::recipe::{Count, Recipe, TowerFree};
use crate::arithmetic::lanes::Lanes;
use crate::exact::{Subtower, Support};
use crate::modular::{Growth, Halt, Height, Image, Imaging, Job, Operation, Residues, Run};
use crate::multivariate::lead_inverse;
use crate::{BigInt, Engine, Error, Limit, Limits, Poly};

/// Inverts the leading coefficient of the input, unless that is zero. A unit modulo a prime is a
/// unit over Q, so there are no parts if the inverse itself is not wanted.
pub(super) struct InvertLead {
    wanted: bool,
}

impl<F: Lanes> Imaging<F> for InvertLead {
    fn image(&self, Job { ring, work, inputs, .. }: &mut Job<'_, F>) -> Result<Image<F::Elem>, Halt> {
        let Residues { support, values } = &inputs[0];
        if values.is_empty() {
            return Ok(Image::conclusive());
        }
        let inverse = lead_inverse(ring, values, work)?;
        Ok(if self.wanted {
            Image::unranked(vec![Residues::new(Support::constant(support.width()), inverse)])
        } else {
            Image::conclusive()
        })
    }
}

impl<I: BigInt> Operation<I> for InvertLead {
    fn cost(&self, _: &[Poly<I>], _: &Limits) -> Result<u64, Error> {
        Ok(12)
    }

    fn proof_bits(&self, growth: &Growth, inputs: &[Height<'_>], parts: &[Height<'_>]) -> u64 {
        growth.identity_bits(&[&[inputs[0], parts[0]], &[]])
    }
}

impl<E: Engine> Run<'_, E> {
    /// Values: the inverse, or none where the element is zero.
    pub(crate) fn inverse<I: BigInt>(&self, element: Poly<I>) -> Result<Vec<Piece<I>>, Error> {
        if !element.is_constant() {
            return Err(Error::NotAnElement);
        }
        Ok(Piece::optionals(self.solve(&InvertLead { wanted: true }, vec![element])?))
    }

    /// The polynomial on components where it is zero or its leading coefficient is a unit.
    #[inline(never)]
    pub(crate) fn split_by_lead<I: BigInt>(&self, poly: Poly<I>) -> Result<Vec<Poly<I>>, Error> {
        // A rational leading coefficient splits nothing, so only the proof that the tower is radical could be missing.
        let is_rational = poly.terms().next_back().is_none_or(|(_, lead)| lead[1..].iter().all(I::is_zero));
        if is_rational && poly.tower().radical_levels() == poly.tower().height() && self.settings.primes.is_empty() {
            self.settings.limits.check(Limit::TowerDegree, poly.tower().degree() as u64)?;
            return self.budget().poll().map(|()| vec![poly]);
        }
        let solved = self.solve(&InvertLead { wanted: false }, vec![poly])?;
        Ok(solved.into_iter().map(|mut solved| solved.inputs.swap_remove(0)).collect())
    }

    /// The form is `[1]` where the polynomial is zero, and `[0]` where it is zero at no point.
    pub(crate) fn zero_test<I: BigInt>(&self, poly: Poly<I>) -> Result<Vec<Piece<I>>, Error> {
        Ok(self
            .split_by_lead(poly)?
            .iter()
            .map(|poly| Piece::bare(poly.tower(), vec![poly.is_zero().into()]))
            .collect())
    }

    /// The inverse of an element over its whole tower, which need not be radical, or `None` if it is
    /// no unit.
    pub(crate) fn unit_inverse<I: BigInt>(&self, element: &Poly<I>) -> Result<Option<Poly<I>>, Error> {
        let budget = self.budget();
        let Some((_, numerators)) = element.terms().next() else { return Ok(None) };
        if numerators[1..].iter().all(I::is_zero) {
            let mut inverted = numerators.to_vec();
            let denominator = core::mem::replace(&mut inverted[0], element.denominator().clone());
            return Ok(Some(
                element.sibling(element.support().clone(), crate::exact::Fractions::new(inverted, denominator)),
            ));
        }
        if let Some(used) = Subtower::under(core::slice::from_ref(element))? {
            let inverse = self.unit_inverse(&used.narrow(element))?;
            return inverse.map(|inverse| used.widen(&inverse, element.tower(), budget)).transpose();
        }
        let mut local_inverses = Vec::new();
        // Modulo a prime, a tower that is not radical is refused.
        let radical = match element.tower().modulus() {
            None => self.radical_over_rationals(element.tower())?,
            Some(_) => vec![Piece::bare(element.tower(), Vec::new())],
        };
        for Piece { tower, .. } in radical {
            for Piece { values, .. } in self.inverse(element.reduced_onto(&tower, budget)?)? {
                let Some(inverse) = values.into_iter().next() else { return Ok(None) };
                local_inverses.push(inverse);
            }
        }
        if let [whole] = &local_inverses[..]
            && whole.tower().degree() == element.tower().degree()
        {
            return Ok(Some(whole.with_tower(element.tower())));
        }
        // Each local inverse clears the error 1 - element * inverse at its points. What is left is
        // nilpotent, and each step of Newton's iteration squares it.
        let (mut inverse, mut error) = (element.integer(0), element.integer(1));
        let mut local_inverses = local_inverses.iter().map(|local| local.embedded_in(element.tower()));
        while !error.is_zero() {
            let step = local_inverses.next().unwrap_or_else(|| inverse.clone());
            inverse = inverse.plus(&step.times(&error, budget)?);
            error = element.integer(1).minus(&element.times(&inverse, budget)?);
        }
        Ok(Some(inverse))
    }
}

impl<I: BigInt, E: Engine> Recipe<I, E> {
    /// The inverse of an element.
    #[inline(never)]
    pub fn inverse() -> Self {
        Self::new(1..=1, &[("inverse", Count::One)], |run, mut inputs| run.inverse(inputs.swap_remove(0)))
            .or_without_tower(TowerFree::Inverse)
    }

    /// The input where it is zero at no point, and no value where it is zero.
    #[inline(never)]
    pub fn zero_test() -> Self {
        Self::new(1..=1, &[("value", Count::One)], |run, mut inputs| {
            let piece = |poly: Poly<I>| Piece {
                tower: poly.tower().clone(),
                form: vec![poly.is_zero().into()],
                values: (!poly.is_zero()).then_some(poly).into_iter().collect(),
            };
            Ok(run.split_by_lead(inputs.swap_remove(0))?.into_iter().map(piece).collect())
        })
        .or_without_tower(TowerFree::ZeroTest)
    }
}
