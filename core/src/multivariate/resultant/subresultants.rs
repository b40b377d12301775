//! The subresultant sequence on sparse polynomials, by Ducos's method: no intermediate value is much larger than a
//! product of two subresultants.

use alloc::vec;
use alloc::vec::Vec;

use super::terms::{Multiplier, Sparse, coefficient, degree};
use crate::Error;
use crate::arithmetic::Loops;
use crate::arithmetic::lanes::Lanes;
use crate::exact::Support;
use crate::in_place::Work;
use crate::modular::{Halt, Residues};
use crate::multivariate::{Quotient, divide};

/// The degree of `a` is not the lower.
pub(super) fn resultant<F: Lanes>(
    multiplier: &Multiplier<'_, F>,
    inputs: [&Residues<'_, F::Elem>; 2],
    work: &mut Work<'_, F>,
) -> Result<Sparse<F>, Halt> {
    let [first, mut a] = inputs.map(|input| Residues::new(Support::clone(&input.support), input.values.clone()));
    let drop = degree(&first) - degree(&a);
    // The leading coefficient of the subresultant that has the degree of `a`.
    let mut scale = multiplier.times_power(multiplier.one(), &lead(&a), drop, work)?;
    if degree(&a) == 0 {
        return Ok(scale);
    }
    let mut b = multiplier.pseudo_remainder(first, &a, &lead(&a), work)?;
    multiplier.negate_if(drop.is_multiple_of(2), &mut b);
    while !b.values.is_empty() {
        // A degree must be the same at every point of the tower, and in every lane.
        multiplier.lead_inverse(&b, work)?;
        let regular = multiplier.regular(&b, &scale, degree(&a) - degree(&b) - 1, work)?;
        if degree(&b) == 0 {
            return Ok(regular);
        }
        b = multiplier.next([&a, &b, &regular], &scale, work)?;
        (scale, a) = (lead(&regular), regular);
    }
    Ok(b)
}

fn lead<E: Clone>(poly: &Residues<'_, E>) -> Residues<'static, E> {
    coefficient(poly, degree(poly), 0)
}

impl<F: Lanes> Multiplier<'_, F> {
    /// `b * (lead(b) / scale)^gap`, the subresultant that has the degree of `b`. Each power on the way divides exactly.
    fn regular(&self, b: &Sparse<F>, scale: &Sparse<F>, gap: u32, work: &mut Work<'_, F>) -> Result<Sparse<F>, Halt> {
        let Some(top_bit) = gap.checked_ilog2() else { return Ok(b.clone()) };
        let mut times = |a: &Sparse<F>, b: &Sparse<F>| self.quotient(&self.sum(&[(a, b, false)], work)?, scale, work);
        let (base, mut power) = (lead(b), lead(b));
        for bit in (0..top_bit).rev() {
            power = times(&power, &power)?;
            if gap >> bit & 1 == 1 {
                power = times(&power, &base)?;
            }
        }
        times(&power, b)
    }

    /// The subresultant after `b`, which follows `a` and is a multiple of the regular `c`.
    fn next(&self, [a, b, c]: [&Sparse<F>; 3], scale: &Sparse<F>, work: &mut Work<'_, F>) -> Result<Sparse<F>, Halt> {
        let (d, e, one, b_lead) = (degree(a), degree(b), self.one(), lead(b));
        let x = coefficient(&one, 0, 1);
        // `reduced` is minus `lead(c) * x^j` modulo `b`, and `sum` is `lead(c)` times the terms of `a` so far.
        let mut reduced = self.below(c, e);
        let mut sum =
            self.sum(&[(&lead(c), &self.below(a, e), false), (&coefficient(a, e, 0), &reduced, true)], work)?;
        for j in e + 1..d {
            let multiple = self.sum(&[(&coefficient(&reduced, e - 1, 0), b, false)], work)?;
            let multiple = self.quotient(&multiple, &b_lead, work)?;
            reduced = self.sum(&[(&x, &reduced, false), (&one, &multiple, true)], work)?;
            let factor = coefficient(a, j, 0);
            if !factor.values.is_empty() {
                sum = self.sum(&[(&one, &sum, false), (&factor, &reduced, true)], work)?;
            }
        }
        let sum = self.quotient(&sum, &lead(a), work)?;
        let sum = self.sum(&[(&one, &sum, false), (&x, &reduced, true)], work)?;
        let remainder = self.sum(&[(&b_lead, &sum, false), (&coefficient(&reduced, e - 1, 0), b, false)], work)?;
        let mut next = self.quotient(&remainder, scale, work)?;
        self.negate_if((d - e).is_multiple_of(2), &mut next);
        Ok(next)
    }

    /// The terms of lower degree than this in the first variable.
    fn below(&self, poly: &Sparse<F>, degree: u32) -> Sparse<F> {
        let mut support = Support::empty(poly.support.width());
        poly.support.iter().take_while(|monomial| monomial[0] < degree).for_each(|monomial| support.push(monomial));
        let values = poly.values[..support.len() * self.ring.size()].to_vec();
        Residues::new(support, values)
    }

    fn negate_if(&self, condition: bool, poly: &mut Sparse<F>) {
        if condition {
            self.ring.field.loops().neg_slice(&mut poly.values);
        }
    }

    /// The remainder of `lead^(deg a - deg b + 1) * a`.
    fn pseudo_remainder(
        &self,
        mut a: Sparse<F>,
        b: &Sparse<F>,
        lead: &Sparse<F>,
        work: &mut Work<'_, F>,
    ) -> Result<Sparse<F>, Halt> {
        let mut owed = degree(&a) - degree(b) + 1;
        while let Some(shift) = degree(&a).checked_sub(degree(b)) {
            let top = coefficient(&a, degree(&a), shift);
            (a, owed) = (self.sum(&[(lead, &a, false), (&top, b, true)], work)?, owed - 1);
        }
        self.times_power(a, lead, owed, work)
    }

    fn times_power(
        &self,
        mut product: Sparse<F>,
        base: &Sparse<F>,
        mut exponent: u32,
        work: &mut Work<'_, F>,
    ) -> Result<Sparse<F>, Halt> {
        let mut power = base.clone();
        while exponent > 0 && !product.values.is_empty() {
            if exponent % 2 == 1 {
                product = self.sum(&[(&product, &power, false)], work)?;
            }
            exponent /= 2;
            if exponent > 0 {
                power = self.sum(&[(&power, &power, false)], work)?;
            }
        }
        Ok(product)
    }

    fn lead_inverse(&self, poly: &Sparse<F>, work: &mut Work<'_, F>) -> Result<Vec<F::Elem>, Halt> {
        let mut inverse = vec![self.ring.field.zero(); self.ring.size()];
        let top = poly.values.len().checked_sub(inverse.len()).ok_or(Error::BrokenArithmetic)?;
        self.ring.invert(&mut inverse, &poly.values[top..], work)?;
        Ok(inverse)
    }

    /// For a division that is known to be exact.
    fn quotient(&self, a: &Sparse<F>, b: &Sparse<F>, work: &mut Work<'_, F>) -> Result<Sparse<F>, Halt> {
        let inverse = self.lead_inverse(b, work)?;
        match divide(self.ring, [a, b], Some(&inverse), &a.support.degrees(), self.limits, work)? {
            Quotient::Exact(quotient) => {
                self.allowance.spend((quotient.support.len() as u64).saturating_mul(b.support.len() as u64))?;
                Ok(quotient)
            }
            Quotient::Obstructed(_) => Err(Error::BrokenArithmetic.into()),
        }
    }
}
