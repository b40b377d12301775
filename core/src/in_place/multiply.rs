//! Proposition 3: products are gathered unreduced, and reduced modulo the tower once per sum.

use super::Ring;
use super::ring::{trimmed_len, without_linear_top};
use super::shape::Level;
use crate::arithmetic::{Field, diagonal};

impl<F: Field> Ring<'_, F> {
    /// `out = a * b`.
    #[inline]
    pub(crate) fn product(&self, out: &mut [F::Elem], a: &[F::Elem], b: &[F::Elem], wide: &mut [F::Acc]) {
        self.accumulate(wide, a, b);
        self.reduce(out, wide);
    }

    /// `a *= b`.
    #[inline]
    pub(crate) fn scale(&self, a: &mut [F::Elem], b: &[F::Elem], wide: &mut [F::Acc]) {
        self.accumulate(wide, a, b);
        self.reduce(a, wide);
    }

    /// `wide += a[0] * b[n-1] + ... + a[n-1] * b[0]`, for two runs of `n` elements.
    #[inline]
    pub(crate) fn accumulate(&self, wide: &mut [F::Acc], a: &[F::Elem], b: &[F::Elem]) {
        self.accumulate_in(self.levels, wide, a, b);
    }

    /// Reduces `wide` modulo the tower into the element `out`, and leaves `wide` zero.
    #[inline]
    pub(crate) fn reduce(&self, out: &mut [F::Elem], wide: &mut [F::Acc]) {
        self.reduce_in(self.levels, out, wide);
    }

    #[inline(always)]
    fn accumulate_in(&self, levels: &[Level], wide: &mut [F::Acc], a: &[F::Elem], b: &[F::Elem]) {
        let Some((top, lower)) = levels.split_last() else { return self.field.dot(&mut wide[0], a, b) };
        let lower = without_linear_top(lower);
        match lower.last() {
            None => self.field.dot_blocks(wide, a, b, top.degree(), 1),
            Some(next) if next.size() == next.degree() => {
                self.field.dot_blocks(wide, a, b, next.degree(), top.degree())
            }
            Some(next) => self.accumulate_above_blocks(top, next, lower, wide, a, b),
        }
    }

    fn accumulate_above_blocks(
        &self,
        top: &Level,
        next: &Level,
        lower: &[Level],
        wide: &mut [F::Acc],
        a: &[F::Elem],
        b: &[F::Elem],
    ) {
        let size = next.size();
        let coefficients = |x: &[F::Elem]| match trimmed_len(self.field, x, size) {
            len if len == x.len() => top.degree(),
            len => len / size,
        };
        for (a, b) in a.chunks(top.size()).zip(b.rchunks(top.size())) {
            let (a_len, b_len) = (coefficients(a), coefficients(b));
            if a_len == 0 || b_len == 0 {
                continue;
            }
            for m in 0..a_len + b_len - 1 {
                let (left, right) = diagonal(m, a_len, b_len);
                self.accumulate_in(lower, &mut wide[m * next.wide()..], run(a, left, size), run(b, right, size));
            }
        }
    }

    #[inline(always)]
    fn reduce_in(&self, levels: &[Level], out: &mut [F::Elem], wide: &mut [F::Acc]) {
        let Some((top, lower)) = levels.split_last() else { return self.field.reduce_row(out, wide, &[]) };
        let tail = &self.tower[top.tail()];
        if top.size() == top.degree() {
            self.field.reduce_row(out, wide, &tail[..trimmed_len(self.field, tail, 1)]);
        } else {
            self.reduce_above_rows(top.degree(), tail, without_linear_top(lower), out, wide);
        }
    }

    /// Solves for quotient and remainder from the top down, one reduction below for each equation.
    fn reduce_above_rows(&self, d: usize, tail: &[F::Elem], lower: &[Level], out: &mut [F::Elem], wide: &mut [F::Acc]) {
        let (size, stride) = lower.last().map_or((1, 1), |next| (next.size(), next.wide()));
        let tail_len = match trimmed_len(self.field, tail, size) {
            len if len == tail.len() => d,
            len => len / size,
        };
        // The negated quotient waits in `out`, each coefficient until its last use.
        for m in (0..2 * d - 1).rev() {
            let wide = &mut wide[m * stride..][..stride];
            let (quotient, divisor) = diagonal(m, d - 1, tail_len);
            if !quotient.is_empty() {
                self.accumulate_in(lower, wide, run(out, quotient, size), run(tail, divisor, size));
            }
            let slot = &mut out[m.checked_sub(d).unwrap_or(m) * size..][..size];
            self.reduce_in(lower, slot, wide);
            if m >= d {
                self.field.neg_slice(slot);
            }
        }
    }
}

/// The coefficients of `poly` in `range`, each of `size` field elements.
#[inline(always)]
pub(crate) fn run<E>(poly: &[E], range: core::ops::Range<usize>, size: usize) -> &[E] {
    &poly[range.start * size..range.end * size]
}
