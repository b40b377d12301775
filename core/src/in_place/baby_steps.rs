//! Products modulo a tower as products of matrices, for a field with one prime across its lanes.
//!
//! A multiplier `q` is written out times each of the first `m` monomials: its *baby steps*. Any `m` consecutive
//! coordinates of the other factor, times those, give a reduced element, and Horner's rule in the top variable joins
//! the δ/m of them. Multiplying by a variable is a shift, plus what spills over times the baby steps of its level.

use core::ops::Range;

use super::shape::Level;
use super::{Ring, Work};
use crate::arithmetic::matrix_product::{MARGIN, MatrixProduct, MatrixTerm};
use crate::arithmetic::{Addend, Loops, RingArithmetic, Window};

/// The multipliers that share one pass: those of a scaled step of Euclid.
const MULTIPLIERS: usize = 3;
/// The coefficients of the product that are computed together.
const ROWS: usize = 16;
/// Baby steps stop here, unless the ring below the top level is larger.
const MOST_STEPS: usize = 64;
/// Above a larger ring than this the baby steps would leave the cache.
const LARGEST_LOWER_RING: usize = 256;
/// Over the bare field, the longest run of the product that is computed together, and the longest short factor.
pub(crate) const RUN: usize = 64;
/// With fewer field products than this for each multiplier, setting up costs more than it saves.
const LEAST_PRODUCTS: usize = 8;

impl Level {
    /// The size of the ring below.
    #[inline]
    fn lower_size(&self) -> usize {
        self.size() / self.degree()
    }

    #[inline]
    pub(crate) fn suits_baby_steps(&self) -> bool {
        self.size() <= LARGEST_LOWER_RING.saturating_mul(self.degree())
    }

    /// The baby steps for a product of `len` field elements, on a tower that ends here: whole powers of our variable.
    #[inline]
    fn steps_for(&self, len: usize) -> usize {
        if self.size() <= 8 {
            return self.size();
        }
        let balanced =
            if len / self.size() >= 8 * MULTIPLIERS { MOST_STEPS } else { len.midpoint(self.size()).isqrt() };
        self.lower_size() * balanced.clamp(4, MOST_STEPS).div_ceil(self.lower_size()).min(self.degree())
    }

    /// The stack for this many steps, and a product of `len` field elements. The tails of the levels make less than two
    /// elements.
    #[inline]
    fn room_for(&self, steps: usize, len: usize) -> usize {
        steps * ((MULTIPLIERS + 2) * self.size() + MARGIN)
            + (3 * self.rows_for(len) + MULTIPLIERS + 3) * self.size()
            + 2 * MARGIN
    }

    /// The coefficients that are computed together. Their sums also have room for the multipliers and the tails.
    #[inline]
    fn rows_for(&self, len: usize) -> usize {
        (len / self.size()).clamp(MULTIPLIERS + 1, ROWS)
    }
}

/// Multipliers, and behind them the negated tails of the levels from the top down, times each of the first
/// monomials and the radix. Each such row ends in a margin.
struct BabySteps<'a, E> {
    table: &'a [E],
    stride: usize,
    multipliers: usize,
}

impl<F: RingArithmetic> Ring<'_, F> {
    /// The stack, beyond a task's own, that lets every product on this tower run on vectors.
    pub(crate) fn room_for_baby_steps(&self) -> usize {
        let suited = self.levels.iter().filter(|level| level.suits_baby_steps());
        let room =
            || suited.map(|level| level.room_for(level.steps_for(usize::MAX), usize::MAX)).fold(6 * RUN, usize::max);
        self.field.loops().matrix_radix().map_or(0, |_| room())
    }

    /// The stack for one window of `len` field elements.
    #[cfg(feature = "alloc")]
    pub(crate) fn room_for_window(&self, len: usize) -> usize {
        self.levels.last().map_or(6 * RUN, |top| top.room_for(top.steps_for(len), len))
    }

    /// Fills `out` with the window, or returns `false` if the field, the sizes or the stack do not suit.
    #[inline]
    pub(super) fn window_by_baby_steps(
        &self,
        out: &mut [F::Elem],
        mut window: Window<'_, F::Elem>,
        work: &mut Work<'_, F>,
    ) -> bool {
        let Some([radix, radix_squared]) = self.field.loops().matrix_radix() else { return false };
        let size = self.size();
        if out.len().saturating_mul(size) < LEAST_PRODUCTS {
            return false;
        }
        if window.a.len() > window.b.len() {
            (window.a, window.b) = (window.b, window.a);
        }
        let Some(top) = self.levels.last() else { return self.window_over_field(out, window, &radix, work.stack) };
        let steps = top.steps_for(out.len());
        if !top.suits_baby_steps() || work.stack.len() < top.room_for(steps, out.len()) {
            return false;
        }
        // Only these coefficients of the short factor reach the window.
        let mut rest =
            (window.start + size).saturating_sub(window.b.len())..window.a.len().min(window.start + out.len());
        if rest.is_empty() && !matches!(window.addend, Addend::Scaled(_)) {
            return false;
        }
        loop {
            let room = MULTIPLIERS - usize::from(matches!(window.addend, Addend::Scaled(_)));
            let group = rest.start.min(rest.end)..rest.end.min(rest.start + room * size);
            self.multiply_group(out, window, group.clone(), (steps, &radix_squared), work.stack);
            (rest.start, window.addend) = (group.end, Addend::Kept);
            if rest.is_empty() {
                return true;
            }
        }
    }

    /// The window's addend, plus the products by `window.a[group]`.
    fn multiply_group(
        &self,
        out: &mut [F::Elem],
        Window { addend, start, a, b }: Window<'_, F::Elem>,
        group: Range<usize>,
        (steps, radix_squared): (usize, &F::Elem),
        stack: &mut [F::Elem],
    ) {
        let (size, loops) = (self.size(), self.field.loops());
        let scale = if let Addend::Scaled(scale) = addend { scale } else { &[] };
        let rows = self.levels.last().map_or(ROWS, |top| top.rows_for(out.len()));
        // One spare element comes first, so that the sums can be read shifted.
        let (mut sums, stack) = stack.split_at_mut((rows + 1) * size + MARGIN);
        let (mut next, stack) = stack.split_at_mut(sums.len());
        let (padded, stack) = stack.split_at_mut((rows + MULTIPLIERS) * size);
        let baby = self.baby_steps([&a[group.clone()], scale], (steps, radix_squared), sums, stack);
        for (chunk, out) in out.chunks_mut(rows * size).enumerate() {
            // The last of the group meets the first coefficient here, and each earlier one the next.
            let padded = &mut padded[..out.len() + group.len()];
            self.copy_padded(padded, b, (start + chunk * rows * size + size) as isize - group.end as isize);
            let (mut from, mut giant) = (size, false);
            while from > 0 {
                let (mut terms, depth) = (
                    [MatrixTerm::EMPTY; MULTIPLIERS + 1],
                    if giant || steps == size { steps } else { (size - 1) % steps + 1 },
                );
                from -= depth;
                for (i, term) in terms[..baby.multipliers].iter_mut().enumerate() {
                    let left = group.len().checked_sub((i + 1) * size).map_or(&*out, |offset| &padded[offset..]);
                    *term = MatrixTerm { left: &left[from..], right: &baby.table[i * size..], depth };
                }
                let tail = &baby.table[baby.multipliers * size..];
                terms[baby.multipliers] = MatrixTerm { left: &sums[2 * size - steps..], right: tail, depth: steps };
                let product = MatrixProduct {
                    rows: out.len() / size,
                    width: size,
                    addend: &sums[size - steps..],
                    skipped: if giant { steps } else { size },
                    terms: &terms[..baby.multipliers + usize::from(giant)],
                    stride: baby.stride,
                };
                loops.matrix_product(&mut next[size..], &product);
                (sums, next, giant) = (next, sums, true);
            }
            match addend {
                Addend::Kept => loops.add_slice(out, &sums[size..]),
                _ => out.clone_from_slice(&sums[size..][..out.len()]),
            }
        }
    }

    fn baby_steps<'t>(
        &self,
        multipliers: [&[F::Elem]; 2],
        (count, radix_squared): (usize, &F::Elem),
        spare: &mut [F::Elem],
        table: &'t mut [F::Elem],
    ) -> BabySteps<'t, F::Elem> {
        let (loops, levels) = (self.field.loops(), self.levels.iter().filter(|level| level.degree() > 1));
        let mut len = 0;
        for part in multipliers.into_iter().chain(levels.clone().rev().map(|level| &self.tower[level.tail()])) {
            spare[len..][..part.len()].clone_from_slice(part);
            len += part.len();
        }
        let (tails, stride) = (multipliers[0].len() + multipliers[1].len(), len + MARGIN);
        loops.neg_slice(&mut spare[tails..len]);
        let terms = &[MatrixTerm { left: core::slice::from_ref(radix_squared), right: spare, depth: 1 }];
        let first = MatrixProduct { rows: 1, width: len, addend: &[], skipped: len, terms, stride };
        // One spare element comes first, as for the sums.
        loops.matrix_product(&mut table[self.size()..], &first);
        let mut width = 1;
        for level in levels {
            let lower = core::mem::replace(&mut width, level.size());
            // A tail needs no steps from its own level on, except for the giant steps of the top one.
            len -= width;
            let rows = len / width + usize::from(width == self.size() && count < width);
            for step in lower..width.min(count) {
                let (known, unknown) = table.split_at_mut(self.size() + step * stride);
                let addend = &known[self.size() + (step - lower) * stride - lower..];
                let terms = &[MatrixTerm { left: &addend[width..], right: &known[self.size() + len..], depth: lower }];
                loops.matrix_product(unknown, &MatrixProduct { rows, width, addend, skipped: lower, terms, stride });
            }
        }
        BabySteps { table: &table[self.size()..], stride, multipliers: tails / self.size() }
    }

    /// Over the bare field the matrix is the long factor, one entry further on in each row.
    fn window_over_field(
        &self,
        out: &mut [F::Elem],
        Window { addend, start, a, b }: Window<'_, F::Elem>,
        radix: &F::Elem,
        stack: &mut [F::Elem],
    ) -> bool {
        let Some(stack) = stack.get_mut(..6 * RUN).filter(|_| a.len() <= RUN) else { return false };
        let (reversed, stack) = stack.split_at_mut(a.len());
        let (padded, stack) = stack.split_at_mut(2 * RUN + MARGIN);
        let (old, new) = stack.split_at_mut(RUN + MARGIN);
        reversed.iter_mut().zip(a.iter().rev()).for_each(|(x, y)| *x = self.field.mul(y, radix));
        let scale = [match addend {
            Addend::Zero => self.field.zero(),
            Addend::Kept => radix.clone(),
            Addend::Scaled(scale) => self.field.mul(&scale[0], radix),
        }];
        for (chunk, out) in out.chunks_mut(RUN).enumerate() {
            let width = out.len();
            self.copy_padded(&mut padded[..width + a.len()], b, (start + chunk * RUN + 1) as isize - a.len() as isize);
            old[..width].clone_from_slice(out);
            let terms = &[
                MatrixTerm { left: reversed, right: padded, depth: a.len() },
                MatrixTerm { left: &scale, right: old, depth: 1 },
            ];
            let product = MatrixProduct { rows: 1, width, addend: &[], skipped: width, terms, stride: 1 };
            self.field.loops().matrix_product(new, &product);
            out.clone_from_slice(&new[..width]);
        }
        true
    }

    /// Fills `out` from the entry `start` of `source` on, which has zeros on both sides.
    fn copy_padded(&self, out: &mut [F::Elem], source: &[F::Elem], start: isize) {
        let (before, out) = out.split_at_mut(start.min(0).unsigned_abs().min(out.len()));
        let source = source.get(start.max(0) as usize..).unwrap_or_default();
        let (inside, after) = out.split_at_mut(source.len().min(out.len()));
        self.clear(before);
        inside.clone_from_slice(&source[..inside.len()]);
        self.clear(after);
    }
}
