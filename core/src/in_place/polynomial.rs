//! Products and division of polynomials over the ring, with one reduction for each coefficient.

use core::slice::from_ref;

use super::multiply::run;
use super::{Ring, Stop, Work};
use crate::arithmetic::{Addend, Field, diagonal};

/// Field products that are worth handing to another thread.
pub(crate) const PRODUCTS_PER_THREAD: usize = 1 << 15;

impl<F: Field> Ring<'_, F> {
    /// `out[i] = addend + (coefficient first + i of a * b)`. Takes one element of the stack.
    pub(crate) fn product_window(
        &self,
        out: &mut [F::Elem],
        addend: Addend<'_, F::Elem>,
        first: usize,
        (a, b): (&[F::Elem], &[F::Elem]),
        work: &mut Work<'_, F>,
    ) -> Result<(), Stop> {
        let size = self.size();
        let per_coefficient = (a.len().min(b.len()) + size).saturating_mul(size);
        if size == 1 && per_coefficient.saturating_mul(out.len()) < PRODUCTS_PER_THREAD {
            self.field.product_window(out, addend, first, a, b);
            return Ok(());
        }
        let (len, a_len, b_len) = (out.len() / size, a.len() / size, b.len() / size);
        if let Some(control) = self.control
            && per_coefficient.saturating_mul(len / 2) >= PRODUCTS_PER_THREAD
            && work.wide.len() / 2 >= self.shape.wide_len()
            && work.stack.len() / 2 >= size
        {
            let (low, high) = out.split_at_mut(len / 2 * size);
            let (mut low_work, mut high_work) = work.halve();
            let mut results = (Ok(()), Ok(()));
            control
                .join(&mut || results.0 = self.product_window(low, addend, first, (a, b), &mut low_work), &mut || {
                    results.1 = self.product_window(high, addend, first + len / 2, (a, b), &mut high_work)
                });
            return results.0.and(results.1);
        }
        if size == 1 {
            let chunk = (PRODUCTS_PER_THREAD * 32 / per_coefficient).max(1);
            return out.chunks_mut(chunk).enumerate().try_for_each(|(i, out)| {
                self.field.product_window(out, addend, first + i * chunk, a, b);
                self.poll()
            });
        }
        let (sum, work) = work.take(if let Addend::Kept = addend { size } else { 0 });
        for (i, out) in out.chunks_exact_mut(size).enumerate() {
            self.poll_every(i, per_coefficient)?;
            let (left, right) = diagonal(first + i, a_len, b_len);
            if left.is_empty() && matches!(addend, Addend::Kept) {
                continue;
            }
            self.accumulate(work.wide, run(a, left, size), run(b, right, size));
            match addend {
                Addend::Zero => self.reduce(out, work.wide),
                Addend::Scaled(scale) => self.scale(out, scale, work.wide),
                Addend::Kept => {
                    self.reduce(sum, work.wide);
                    self.field.add_slice(out, sum);
                }
            }
        }
        Ok(())
    }

    /// Multiplies every coefficient of `a` by the element `scale`.
    pub(crate) fn scale_poly(&self, a: &mut [F::Elem], scale: &[F::Elem], work: &mut Work<'_, F>) -> Result<(), Stop> {
        self.product_window(a, Addend::Scaled(scale), 0, (&[], &[]), work)
    }

    /// Multiplies every field element of `a` by `scalar`.
    pub(crate) fn scale_by_scalar(&self, a: &mut [F::Elem], scalar: &F::Elem) {
        self.field.product_window(a, Addend::Scaled(from_ref(scalar)), 0, &[], &[]);
    }

    /// Turns a dividend's coefficients from the divisor's degree up into the negated quotient.
    /// Takes one element of the stack.
    pub(crate) fn negated_quotient(
        &self,
        quotient: &mut [F::Elem],
        divisor: Divisor<'_, F::Elem>,
        work: &mut Work<'_, F>,
    ) -> Result<(), Stop> {
        let size = self.size();
        let degree = divisor.tail.len() / size;
        let tail = &divisor.tail[..self.trimmed_len(divisor.tail)];
        let tail_len = tail.len() / size;
        let len = quotient.len() / size;
        let (sum, work) = work.take(size);
        for i in (0..len).rev() {
            self.poll_every(i, (tail.len().min(len * size) + size).saturating_mul(size))?;
            let (known, terms) = diagonal(degree + i, len, tail_len);
            if !known.is_empty() {
                self.product(sum, run(quotient, known, size), run(tail, terms, size), work.wide);
                self.field.add_slice(&mut quotient[i * size..][..size], sum);
            }
            let coefficient = &mut quotient[i * size..][..size];
            if let Some(inverse) = divisor.lead_inverse {
                self.scale(coefficient, inverse, work.wide);
            }
            self.field.neg_slice(coefficient);
        }
        Ok(())
    }

    /// Leaves the remainder in the lowest `divisor.tail.len()` entries of `a`, and the negated
    /// quotient above it. Takes one element of the stack.
    pub(crate) fn divide(
        &self,
        a: &mut [F::Elem],
        divisor: Divisor<'_, F::Elem>,
        work: &mut Work<'_, F>,
    ) -> Result<(), Stop> {
        if a.len() <= divisor.tail.len() {
            return Ok(());
        }
        let (remainder, quotient) = a.split_at_mut(divisor.tail.len());
        self.negated_quotient(quotient, divisor, work)?;
        let tail = &divisor.tail[..self.trimmed_len(divisor.tail)];
        self.product_window(remainder, Addend::Kept, 0, (quotient, tail), work)
    }
}

/// A polynomial whose leading coefficient is a unit.
pub(crate) struct Divisor<'a, E> {
    /// All coefficients but the leading one.
    pub(crate) tail: &'a [E],
    /// `None` if it is monic.
    lead_inverse: Option<&'a [E]>,
}

impl<E> Clone for Divisor<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Divisor<'_, E> {}

impl<'a, E> Divisor<'a, E> {
    pub(crate) fn monic(tail: &'a [E]) -> Self {
        Self { tail, lead_inverse: None }
    }

    /// The whole polynomial, and the inverse of its last coefficient.
    pub(crate) fn new(poly: &'a [E], lead_inverse: &'a [E]) -> Self {
        Self { tail: &poly[..poly.len() - lead_inverse.len()], lead_inverse: Some(lead_inverse) }
    }
}
