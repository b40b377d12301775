//! Proposition 3: products are gathered unreduced, and reduced modulo the tower once per sum.
//!
//! The two lowest levels that are not linear form a [`Block`], which the field handles whole.

use super::Ring;
use super::ring::{trimmed_len, without_linear_top};
use super::shape::Level;
use crate::arithmetic::{Block, Loops, RingArithmetic, ThreeLevels, Window, diagonal};

impl<'a, F: RingArithmetic> Ring<'a, F> {
    /// `out = a[0] * b[n-1] + ... + a[n-1] * b[0]`, for two runs of `n > 0` elements.
    #[cfg(feature = "heap")]
    #[inline]
    pub(crate) fn product(&self, out: &mut [F::Elem], a: &[F::Elem], b: &[F::Elem], wide: &mut [F::Acc]) {
        let window = Window { addend: crate::arithmetic::Addend::Zero, start: a.len() - out.len(), a, b };
        if !self.element_by_shortcut(out, window) && !self.fused(out, window, wide) {
            self.accumulate(wide, a, b);
            self.reduce(out, wide);
        }
    }

    /// `out *= scale`.
    #[cfg(feature = "heap")]
    #[inline]
    pub(crate) fn scale(&self, out: &mut [F::Elem], scale: &[F::Elem], wide: &mut [F::Acc]) {
        if !self.element_by_shortcut(out, Window::scaling(scale)) && !self.fused(out, Window::scaling(scale), wide) {
            self.accumulate(wide, out, scale);
            self.reduce(out, wide);
        }
    }

    /// Leaves a whole window to the field, if the ring has few levels and the field has a routine.
    #[inline(always)]
    pub(super) fn fused(&self, out: &mut [F::Elem], window: Window<'_, F::Elem>, wide: &mut [F::Acc]) -> bool {
        let (size, (planes, tail)) = (self.size(), self.third);
        let levels = match self.block_of(size) {
            _ if size == 1 => {
                self.field.loops().product_window(out, window);
                return true;
            }
            Some(block) => ThreeLevels { block, planes: 1, tail: &[] },
            None if size == self.block.width * self.block.rows * planes => {
                ThreeLevels { block: self.block, planes, tail }
            }
            None => return false,
        };
        self.field.loops().levels_window(&levels, out, &window, wide)
    }

    /// The ring of the lowest levels whose elements have this size, if it is at most one block.
    #[inline(always)]
    fn block_of(&self, size: usize) -> Option<Block<'a, F::Elem>> {
        let block = self.block;
        match size {
            1 => Some(Block::FIELD),
            _ if size == block.width => Some(Block { rows: 1, block_tail: &[], ..block }),
            _ => (size == block.width * block.rows).then_some(block),
        }
    }

    /// `wide += a[0] * b[n-1] + ... + a[n-1] * b[0]`, for two runs of `n` elements.
    #[inline]
    pub(crate) fn accumulate(&self, wide: &mut [F::Acc], a: &[F::Elem], b: &[F::Elem]) {
        debug_assert!(a.len() == b.len() && a.len().is_multiple_of(self.size()));
        let spare = self.field.loops().spare_sums(self.block.width);
        if spare > 0
            && let Some(Block { width, rows, .. }) = self.block_of(self.size())
            && let Some((wide, spare_sums)) = wide.split_at_mut_checked((2 * width - 1) * (2 * rows - 1))
            && spare_sums.len() >= spare
        {
            return self.field.loops().dot_long_rows(wide, spare_sums, a, b, (width, rows));
        }
        self.accumulate_in(self.levels, self.size(), wide, a, b);
    }

    /// Reduces `wide` modulo the tower into the element `out`, and leaves `wide` zero.
    #[inline]
    pub(crate) fn reduce(&self, out: &mut [F::Elem], wide: &mut [F::Acc]) {
        debug_assert_eq!(out.len(), self.size());
        self.reduce_in(self.levels, out, wide);
    }

    #[inline(always)]
    fn accumulate_in(&self, levels: &[Level], size: usize, wide: &mut [F::Acc], a: &[F::Elem], b: &[F::Elem]) {
        match self.block_of(size) {
            Some(block) => self.field.loops().dot_blocks(wide, a, b, block.width, block.rows),
            None => self.accumulate_above_blocks(levels, wide, a, b),
        }
    }

    #[inline(never)]
    fn accumulate_above_blocks(&self, levels: &[Level], wide: &mut [F::Acc], mut a: &[F::Elem], mut b: &[F::Elem]) {
        let Some((top, lower, next)) = top_two(levels) else { return };
        let size = next.size();
        while let (Some(x), Some(y)) =
            (a.split_off(..top.size()), b.len().checked_sub(top.size()).and_then(|at| b.split_off(at..)))
        {
            let (x_len, y_len) =
                (self.used_coefficients(x, top.degree(), size), self.used_coefficients(y, top.degree(), size));
            if x_len == 0 || y_len == 0 {
                continue;
            }
            for m in 0..x_len + y_len - 1 {
                let (left, right) = diagonal(m, x_len, y_len);
                self.accumulate_in(lower, size, &mut wide[m * next.wide()..], run(x, left, size), run(y, right, size));
            }
        }
    }

    /// How many of the `degree` coefficients of `a` are left without the zeros at the top.
    #[inline(always)]
    fn used_coefficients(&self, a: &[F::Elem], degree: usize, size: usize) -> usize {
        if self.field.is_zero(&a[a.len() - size]) { trimmed_len(self.field, a, size) / size } else { degree }
    }

    #[inline(always)]
    fn reduce_in(&self, levels: &[Level], out: &mut [F::Elem], wide: &mut [F::Acc]) {
        match self.block_of(out.len()) {
            Some(block) if self.field.loops().reduce_block(&block, out, wide) => {}
            Some(Block { rows: 1, row_tail, .. }) => self.field.loops().reduce_row(out, wide, row_tail),
            _ => self.reduce_above_rows(levels, out, wide),
        }
    }

    /// Solves for quotient and remainder from the top down, one reduction below for each equation.
    #[inline(never)]
    fn reduce_above_rows(&self, levels: &[Level], out: &mut [F::Elem], wide: &mut [F::Acc]) {
        let Some((top, lower, next)) = top_two(levels) else { return };
        let (d, tail, size, stride) = (top.degree(), &self.tower[top.tail()], next.size(), next.wide());
        let tail_len = self.used_coefficients(tail, d, size);
        // The negated quotient waits in `out`, each coefficient until its last use.
        for m in (0..2 * d - 1).rev() {
            let wide = &mut wide[m * stride..][..stride];
            let (quotient, divisor) = diagonal(m, d - 1, tail_len);
            if !quotient.is_empty() {
                self.accumulate_in(lower, size, wide, run(out, quotient, size), run(tail, divisor, size));
            }
            let slot = &mut out[m.checked_sub(d).unwrap_or(m) * size..][..size];
            self.reduce_in(lower, slot, wide);
            if m >= d {
                self.field.loops().neg_slice(slot);
            }
        }
    }
}

/// The top level, the levels below it without their linear top, and the highest of those.
#[inline(always)]
fn top_two(levels: &[Level]) -> Option<(&Level, &[Level], &Level)> {
    let (top, lower) = levels.split_last()?;
    let lower = without_linear_top(lower);
    Some((top, lower, lower.last()?))
}

/// The coefficients of `poly` in `range`, each of `size` field elements.
#[inline(always)]
pub(crate) fn run<E>(poly: &[E], range: core::ops::Range<usize>, size: usize) -> &[E] {
    &poly[range.start * size..range.end * size]
}
