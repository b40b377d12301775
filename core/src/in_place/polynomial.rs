//! Products and division of polynomials over the ring, with one reduction for each coefficient.

use core::slice::from_ref;

use super::ring::PRODUCTS_PER_POLL;
use super::{Ring, Stop, Work};
use crate::arithmetic::ProductMethod::{BabySteps, MatrixRows, NoTower};
use crate::arithmetic::{Addend, Loops, RingArithmetic, Window, copy_for_any_element};

/// Field products that are worth handing to another thread.
const PRODUCTS_PER_THREAD: usize = 1 << 13;

impl<F: RingArithmetic> Ring<'_, F> {
    /// Fills `out` with a window of a product. Takes one element of the stack.
    #[inline(never)]
    pub(crate) fn product_window(
        &self,
        out: &mut [F::Elem],
        window: Window<'_, F::Elem>,
        work: &mut Work<'_, F>,
    ) -> Result<(), Stop> {
        debug_assert!(
            [out.len(), window.start, window.a.len(), window.b.len()].iter().all(|len| len % self.size() == 0)
        );
        if const { matches!(F::PRODUCT_METHOD, NoTower) } {
            debug_assert_eq!(self.size(), 1);
            self.field.loops().product_window(out, window);
            return Ok(());
        }
        if let Some(fast) = self.shortcuts()
            && fast.window(self, out, window)?
        {
            return Ok(());
        }
        let products = (window.a.len().min(window.b.len()) + self.size()).saturating_mul(out.len());
        let is_large = products >= 2 * PRODUCTS_PER_THREAD && out.len() > self.size();
        if is_large && (products >= 4 * PRODUCTS_PER_POLL || self.has_room_for_two(work)) {
            return self.window_by_halves(out, window, products, work);
        }
        let is_done = (const { matches!(F::PRODUCT_METHOD, BabySteps) }
            && self.window_by_baby_steps(out, window, work))
            || self.fused(out, window, work.wide)
            || (const { matches!(F::PRODUCT_METHOD, BabySteps | MatrixRows) }
                && self.window_by_matrix(out, window, work));
        if !is_done {
            self.window_by_coefficients(out, window, work);
        }
        Ok(())
    }

    fn has_room_for_two(&self, work: &Work<'_, F>) -> bool {
        work.wide.len() / 2 >= self.shape.wide_len() + self.field.loops().spare_sums(self.shape.first_degree())
            && work.stack.len() / 2 >= self.size()
    }

    /// Shares a large window between threads, and polls between its pieces.
    #[inline(never)]
    fn window_by_halves(
        &self,
        out: &mut [F::Elem],
        window: Window<'_, F::Elem>,
        products: usize,
        work: &mut Work<'_, F>,
    ) -> Result<(), Stop> {
        if products >= PRODUCTS_PER_POLL {
            self.poll()?;
        }
        let half = out.len() / self.size() / 2 * self.size();
        let (low, high) = out.split_at_mut(half);
        self.both(
            |work| self.product_window(low, window, work),
            |work| self.product_window(high, window.skip(half), work),
            work,
        )
        .map(drop)
    }

    /// Runs two tasks that invert nothing, on two threads if `work` has room for them. Each gets one element of
    /// the stack or more.
    #[inline]
    pub(crate) fn both<T: Send>(
        &self,
        mut first: impl FnMut(&mut Work<'_, F>) -> Result<T, Stop> + Send,
        mut second: impl FnMut(&mut Work<'_, F>) -> Result<T, Stop> + Send,
        work: &mut Work<'_, F>,
    ) -> Result<[T; 2], Stop> {
        let Some(control) = self.control.filter(|_| self.has_room_for_two(work)) else {
            return Ok([first(work)?, second(work)?]);
        };
        let (mut left, mut right) = work.halve();
        let mut results = (Err(Stop::Cancelled), Err(Stop::Cancelled));
        control.join(&mut || results.0 = first(&mut left), &mut || results.1 = second(&mut right));
        Ok([results.0?, results.1?])
    }

    #[inline(never)]
    fn window_by_coefficients(&self, out: &mut [F::Elem], window: Window<'_, F::Elem>, work: &mut Work<'_, F>) {
        let size = self.size();
        let (sum, work) = work.take(if let Addend::Kept = window.addend { size } else { 0 });
        for (i, out) in out.chunks_mut(size).enumerate() {
            let (a, b) = window.runs(i * size, size);
            if !a.is_empty() {
                self.accumulate(work.wide, a, b);
            }
            match window.addend {
                Addend::Kept if a.is_empty() => {}
                Addend::Kept => {
                    self.reduce(sum, work.wide);
                    self.field.loops().add_slice(out, sum);
                }
                Addend::Scaled(scale) => {
                    self.accumulate(work.wide, out, scale);
                    self.reduce(out, work.wide);
                }
                Addend::Zero => self.reduce(out, work.wide),
            }
        }
    }

    /// Multiplies every coefficient of `a` by the element `scale`.
    pub(crate) fn scale_poly(&self, a: &mut [F::Elem], scale: &[F::Elem], work: &mut Work<'_, F>) -> Result<(), Stop> {
        self.product_window(a, Window::scaling(scale), work)
    }

    /// Multiplies every field element of `a` by `scalar`.
    pub(crate) fn scale_by_scalar(&self, a: &mut [F::Elem], scalar: &F::Elem) {
        self.field.loops().product_window(a, Window::scaling(from_ref(scalar)));
    }

    /// Turns a dividend's coefficients from the divisor's degree up into the negated quotient.
    /// Takes one element of the stack.
    #[inline(never)]
    pub(crate) fn negated_quotient(
        &self,
        quotient: &mut [F::Elem],
        divisor: Divisor<'_, F::Elem>,
        work: &mut Work<'_, F>,
    ) -> Result<(), Stop> {
        const COEFFICIENTS_PER_RUN: usize = 64;
        if let Some(fast) = self.shortcuts()
            && fast.divide(self, None, quotient, divisor)?
        {
            return Ok(());
        }
        let (tail, run) = (&divisor.tail[..self.trimmed_len(divisor.tail)], COEFFICIENTS_PER_RUN * self.size());
        // What the known coefficients add to a whole run is one window, which threads can share.
        let run = if tail.len() >= 2 * run { run } else { quotient.len() };
        let mut end = quotient.len();
        while end > 0 {
            let (unknown, known) = quotient.split_at_mut(end);
            end = end.saturating_sub(run);
            let next = &mut unknown[end..];
            if !known.is_empty() {
                let start = divisor.tail.len() - next.len();
                self.product_window(next, Window { addend: Addend::Kept, start, a: known, b: tail }, work)?;
            }
            self.solve_quotient_run(next, divisor, tail, work)?;
            if end > 0 {
                self.poll()?;
            }
        }
        Ok(())
    }

    /// `tail` is the divisor's, trimmed.
    fn solve_quotient_run(
        &self,
        quotient: &mut [F::Elem],
        divisor: Divisor<'_, F::Elem>,
        tail: &[F::Elem],
        work: &mut Work<'_, F>,
    ) -> Result<(), Stop> {
        let size = self.size();
        let products = (tail.len().min(quotient.len()) + size).saturating_mul(size);
        let (mut end, mut count) = (quotient.len(), 0);
        while end > 0 {
            self.poll_every(count, products)?;
            let (unknown, known) = quotient.split_at_mut(end);
            (end, count) = (end - size, count + 1);
            let coefficient = &mut unknown[end..];
            if let Some(start) = divisor.tail.len().checked_sub(size).filter(|_| !known.is_empty()) {
                self.product_window(coefficient, Window { addend: Addend::Kept, start, a: known, b: tail }, work)?;
            }
            if let Some(inverse) = divisor.lead_inverse {
                self.scale_poly(coefficient, inverse, work)?;
            }
            self.field.loops().neg_slice(coefficient);
        }
        Ok(())
    }

    /// Divides in place. Returns the remainder, which is not trimmed, and the quotient.
    #[expect(clippy::type_complexity, reason = "a pair of slices reads best as one")]
    pub(crate) fn remainder_and_quotient<'p>(
        &self,
        a: &'p mut [F::Elem],
        divisor: Divisor<'_, F::Elem>,
        work: &mut Work<'_, F>,
    ) -> Result<(&'p [F::Elem], &'p [F::Elem]), Stop> {
        self.divide(a, divisor, work)?;
        let (remainder, quotient) = a.split_at_mut(divisor.tail.len().min(a.len()));
        self.field.loops().neg_slice(quotient);
        Ok((remainder, quotient))
    }

    /// Leaves the remainder in the lowest `divisor.tail.len()` entries of `a`, and the negated
    /// quotient above it. Takes one element of the stack.
    #[inline(never)]
    pub(crate) fn divide(
        &self,
        a: &mut [F::Elem],
        divisor: Divisor<'_, F::Elem>,
        work: &mut Work<'_, F>,
    ) -> Result<(), Stop> {
        debug_assert!(a.len().is_multiple_of(self.size()) && divisor.tail.len().is_multiple_of(self.size()));
        if a.len() <= divisor.tail.len() {
            return Ok(());
        }
        let (remainder, quotient) = a.split_at_mut(divisor.tail.len());
        if let Some(fast) = self.shortcuts()
            && fast.divide(self, Some(remainder), quotient, divisor)?
        {
            return Ok(());
        }
        self.negated_quotient(quotient, divisor, work)?;
        let tail = &divisor.tail[..self.trimmed_len(divisor.tail)];
        self.product_window(remainder, Window::of(Addend::Kept, quotient, tail), work)
    }
}

/// A polynomial whose leading coefficient is a unit.
pub(crate) struct Divisor<'a, E> {
    /// All coefficients but the leading one.
    pub(crate) tail: &'a [E],
    /// `None` if it is monic.
    pub(crate) lead_inverse: Option<&'a [E]>,
}

copy_for_any_element!(Divisor);

impl<'a, E> Divisor<'a, E> {
    pub(crate) fn monic(tail: &'a [E]) -> Self {
        Self { tail, lead_inverse: None }
    }

    /// The whole polynomial, and the inverse of its last coefficient.
    pub(crate) fn new(poly: &'a [E], lead_inverse: &'a [E]) -> Self {
        Self { tail: &poly[..poly.len() - lead_inverse.len()], lead_inverse: Some(lead_inverse) }
    }
}
