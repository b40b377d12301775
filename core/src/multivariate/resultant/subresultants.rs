//! The subresultant sequence on sparse polynomials, by Ducos's method: no intermediate value is much larger than a
//! product of two subresultants.

use super::terms::{Multiplier, SignedProduct, Sparse, coefficient, degree, terms_in};
use crate::arithmetic::Loops;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::power::by_squaring;
use crate::in_place::Work;
use crate::modular::{Halt, Residues};
use crate::multivariate::division::known_quotient;
use crate::multivariate::units::require_unit;
use crate::multivariate::vectors::owned;

/// The degree of `a` is not the lower.
#[inline(never)]
pub(super) fn resultant<F: Lanes>(
    multiplier: &Multiplier<'_, F>,
    inputs: [&Residues<'_, F::Elem>; 2],
    work: &mut Work<'_, F>,
) -> Result<Sparse<F>, Halt> {
    let [first, mut a] = inputs.map(owned);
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
        require_unit(multiplier.ring, &b.values, b.support.len() - 1, work)?;
        let regular = multiplier.regular(&b, &scale, degree(&a) - degree(&b) - 1, work)?;
        if degree(&b) == 0 {
            return Ok(regular);
        }
        b = multiplier.next([&a, &b, &regular], &scale, work)?;
        (scale, a) = (lead(&regular), regular);
    }
    Ok(b)
}

#[inline(never)]
fn lead<E: Clone>(poly: &Residues<'_, E>) -> Residues<'static, E> {
    coefficient(poly, degree(poly), 0)
}

impl<F: Lanes> Multiplier<'_, F> {
    /// `b * (lead(b) / scale)^gap`, the *regular* subresultant: that whose index is the degree of `b`. By Lazard,
    /// each power of `lead(b)` on the way is divisible by one power fewer of `scale`.
    fn regular(&self, b: &Sparse<F>, scale: &Sparse<F>, gap: u32, work: &mut Work<'_, F>) -> Result<Sparse<F>, Halt> {
        if gap == 0 {
            return Ok(owned(b));
        }
        let mut times = |a: &Sparse<F>, b: &Sparse<F>, _| self.divided_sum(&[(a, b, false)], scale, work);
        let power = by_squaring(&lead(b), gap.into(), &mut times)?;
        times(&power, b, 0)
    }

    /// The subresultant after `b`. `a` is the regular one before `b`, and `c` is [`regular`](Self::regular) of `b`.
    fn next(&self, [a, b, c]: [&Sparse<F>; 3], scale: &Sparse<F>, work: &mut Work<'_, F>) -> Result<Sparse<F>, Halt> {
        let (d, e, one, b_lead) = (degree(a), degree(b), self.one(), lead(b));
        let x = coefficient(&one, 0, 1);
        // `reduced` is minus `lead(c) * x^j` modulo `b`, and `sum` is `lead(c)` times the terms of `a` so far.
        let mut reduced = terms_in(c, 0..e, None);
        let mut sum =
            self.sum(&[(&lead(c), &terms_in(a, 0..e, None), false), (&coefficient(a, e, 0), &reduced, true)], work)?;
        for j in e + 1..d {
            let multiple = self.divided_sum(&[(&coefficient(&reduced, e - 1, 0), b, false)], &b_lead, work)?;
            reduced = self.sum(&[(&x, &reduced, false), (&one, &multiple, true)], work)?;
            let factor = coefficient(a, j, 0);
            if !factor.values.is_empty() {
                sum = self.sum(&[(&one, &sum, false), (&factor, &reduced, true)], work)?;
            }
        }
        let sum = self.quotient(&sum, &lead(a), work)?;
        let sum = self.sum(&[(&one, &sum, false), (&x, &reduced, true)], work)?;
        let top = coefficient(&reduced, e - 1, 0);
        let mut next = self.divided_sum(&[(&b_lead, &sum, false), (&top, b, false)], scale, work)?;
        self.negate_if((d - e).is_multiple_of(2), &mut next);
        Ok(next)
    }

    #[inline(never)]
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

    /// `factor * base^exponent`.
    #[inline(never)]
    fn times_power(
        &self,
        factor: Sparse<F>,
        base: &Sparse<F>,
        exponent: u32,
        work: &mut Work<'_, F>,
    ) -> Result<Sparse<F>, Halt> {
        if exponent == 0 || factor.values.is_empty() {
            return Ok(factor);
        }
        let power = by_squaring(base, exponent.into(), |a, b, _| self.sum(&[(a, b, false)], work))?;
        self.sum(&[(&factor, &power, false)], work)
    }

    /// A sum of products, divided by a known divisor of it.
    #[inline(never)]
    fn divided_sum(
        &self,
        products: &[SignedProduct<'_, F::Elem>],
        divisor: &Sparse<F>,
        work: &mut Work<'_, F>,
    ) -> Result<Sparse<F>, Halt> {
        self.quotient(&self.sum(products, work)?, divisor, work)
    }

    /// For a division that is known to be exact.
    #[inline(never)]
    fn quotient(&self, a: &Sparse<F>, b: &Sparse<F>, work: &mut Work<'_, F>) -> Result<Sparse<F>, Halt> {
        let quotient = known_quotient(self.ring, [a, b], self.limits, work)?;
        self.allowance.spend((quotient.support.len() as u64).saturating_mul(b.support.len() as u64))?;
        Ok(quotient)
    }
}
