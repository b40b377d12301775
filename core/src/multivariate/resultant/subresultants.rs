//! Collins's subresultant sequence, on sparse polynomials.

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
    let [mut a, mut b] = inputs.map(|input| Residues::new(Support::clone(&input.support), input.values.clone()));
    let (mut g, mut h, mut is_negated) = (multiplier.one(), multiplier.one(), false);
    while degree(&b) > 0 {
        // A degree must be the same at every point of the tower, and in every lane.
        multiplier.lead_inverse(&b, work)?;
        let (drop, lead) = (degree(&a) - degree(&b), coefficient(&b, degree(&b), 0));
        is_negated ^= degree(&a) & degree(&b) & 1 == 1;
        let remainder = multiplier.pseudo_remainder(a, &b, &lead, work)?;
        let divisor = multiplier.times_power(g, &h, drop, work)?;
        (a, b) = (b, multiplier.quotient(&remainder, &divisor, work)?);
        h = multiplier.next_scale(&lead, h, drop, work)?;
        g = lead;
    }
    let mut resultant = multiplier.next_scale(&b, h, degree(&a), work)?;
    if is_negated {
        multiplier.ring.field.loops().neg_slice(&mut resultant.values);
    }
    Ok(resultant)
}

impl<F: Lanes> Multiplier<'_, F> {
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

    /// `lead^drop / h^(drop - 1)`.
    fn next_scale(&self, lead: &Sparse<F>, h: Sparse<F>, drop: u32, work: &mut Work<'_, F>) -> Result<Sparse<F>, Halt> {
        let Some(rest) = drop.checked_sub(1) else { return Ok(h) };
        let power = self.times_power(lead.clone(), lead, rest, work)?;
        self.quotient(&power, &self.times_power(self.one(), &h, rest, work)?, work)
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
