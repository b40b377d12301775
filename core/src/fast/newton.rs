//! Division by Newton's reciprocal: a block of the quotient is one product, and its multiple another.

use alloc::vec::Vec;

use super::Fast;
use super::field::{CyclicProducts, FastField};
use crate::arithmetic::lanes::Lane8;
use crate::arithmetic::{Addend, Loops, Window};
use crate::in_place::Stop;

/// A monic divisor, transformed for use on many blocks. Lengths count field elements.
pub(super) struct NewtonDivisor<F: FastField> {
    tail_len: usize,
    block: usize,
    reciprocal: (F::Cyclic, Vec<Lane8>),
    divisor: (F::Cyclic, Vec<Lane8>),
}

impl<F: FastField> NewtonDivisor<F> {
    /// `block` is positive, and no longer than the tail.
    pub(super) fn new(fast: Fast<'_, F>, tail: &[F::Elem], block: usize) -> Result<Self, Stop> {
        debug_assert!((1..=tail.len()).contains(&block));
        let mut divisor = fast.zeros(tail.len() / fast.ring.size() + 1);
        fast.ring.set_monic(&mut divisor, tail);
        let reciprocal = fast.negated_reciprocal(&divisor[divisor.len() - block..])?;
        let transformed = |poly: &[F::Elem], len: usize| {
            let cyclic = F::Cyclic::new(fast, len);
            let spectrum = cyclic.forward(fast, poly);
            (cyclic, spectrum)
        };
        Ok(Self {
            tail_len: tail.len(),
            block,
            reciprocal: transformed(&reciprocal, 2 * block - fast.ring.size()),
            divisor: transformed(&divisor, tail.len()),
        })
    }

    /// [`Ring::divide`](crate::in_place::Ring::divide). The remainder is left undefined unless it is wanted.
    pub(super) fn divide(&self, fast: Fast<'_, F>, a: &mut [F::Elem], wants_remainder: bool) -> Result<(), Stop> {
        let mut end = a.len();
        while end > self.tail_len {
            let start = end.saturating_sub(self.block).max(self.tail_len);
            let (rest, quotient) = a[start - self.tail_len..end].split_at_mut(self.tail_len);
            let goes_on = wants_remainder || start > self.tail_len;
            // The next remainder has at most n coefficients, so it is found modulo x^n - 1, where the old top wraps around.
            if goes_on {
                let wrapped = self.divisor.0.len() - self.tail_len;
                fast.ring.field.loops().add_slice(rest, quotient.get(wrapped..).unwrap_or_default());
            }
            let (cyclic, reciprocal) = &self.reciprocal;
            let top = cyclic.forward(fast, quotient);
            cyclic.sum_of_products(
                fast,
                quotient,
                &[(&top, reciprocal)],
                (Addend::Zero, self.block - fast.ring.size()),
            )?;
            if goes_on {
                let (cyclic, divisor) = &self.divisor;
                cyclic.sum_of_products(fast, rest, &[(&cyclic.forward(fast, quotient), divisor)], (Addend::Kept, 0))?;
            }
            fast.ring.poll()?;
            end = start;
        }
        Ok(())
    }
}

impl<F: FastField> Fast<'_, F> {
    /// Long division skips the zeros at the top of a tail, so those do not count.
    pub(super) fn suits_newton(&self, tail: &[F::Elem]) -> bool {
        self.is_long(tail.len())
            && self.tables.depth >= 2
            && self.ring.trimmed_len(tail) >= self.tables.crossovers.newton * self.shortest_transformed()
    }

    /// Minus the quotient of `x^2n` by a monic polynomial of degree `n`.
    fn negated_reciprocal(&self, monic: &[F::Elem]) -> Result<Vec<F::Elem>, Stop> {
        let size = self.ring.size();
        let mut result = self.zeros(monic.len() / size);
        if monic.len() == size {
            result[0] = self.ring.field.neg(&self.ring.field.one());
            return Ok(result);
        }
        let (low, high) = result.split_at_mut(monic.len() / size / 2 * size);
        high.copy_from_slice(&self.negated_reciprocal(&monic[low.len()..])?);
        let mut error = self.zeros(low.len() / size);
        self.with_work(|work| {
            let start = high.len() - size;
            self.ring.product_window(&mut error, Window { addend: Addend::Zero, start, a: high, b: monic }, work)?;
            self.ring.product_window(low, Window { addend: Addend::Zero, start, a: high, b: &error }, work)
        })?;
        Ok(result)
    }

    /// [`Shortcuts::divide`](crate::in_place::shortcuts::Shortcuts::divide), for a long quotient.
    pub(super) fn divide_by_newton(
        &self,
        remainder: Option<&mut [F::Elem]>,
        quotient: &mut [F::Elem],
        tail: &[F::Elem],
        lead_inverse: Option<&[F::Elem]>,
    ) -> Result<(), Stop> {
        let size = self.ring.size();
        let scale = |poly: &mut [F::Elem]| {
            lead_inverse.map_or(Ok(()), |inverse| self.with_work(|work| self.ring.scale_poly(poly, inverse, work)))
        };
        let mut dividend = [tail, quotient].concat();
        scale(&mut dividend[..tail.len()])?;
        // Two blocks cost less than the last step of a reciprocal twice as long.
        let block = ((quotient.len() / size).div_ceil(2) * size).min(tail.len());
        let monic = NewtonDivisor::new(*self, &dividend[..tail.len()], block)?;
        if let Some(remainder) = &remainder {
            dividend[..tail.len()].copy_from_slice(remainder);
        }
        monic.divide(*self, &mut dividend, remainder.is_some())?;
        if let Some(remainder) = remainder {
            remainder.copy_from_slice(&dividend[..tail.len()]);
        }
        quotient.copy_from_slice(&dividend[tail.len()..]);
        scale(quotient)
    }
}
