//! The loops over slices that the library's own fields replace by faster ones.

use core::mem::replace;
use core::ops::{Deref, Range};

use super::matrix_product::MatrixProduct;
use super::{Addend, Block, Column, RingArithmetic, ThreeLevels, Window, diagonal, for_each_row_pair};

/// A borrowed field. Each default here needs only the methods of `RingArithmetic`.
pub trait Loops<F: RingArithmetic + ?Sized>: Deref<Target = F> {
    /// The accumulators, beyond a product's own, that [`dot_long_rows`](Self::dot_long_rows) needs.
    fn spare_sums(&self, _width: usize) -> usize {
        0
    }

    /// [`dot_blocks`](Self::dot_blocks) for long rows, given `spare`, which is zero before and after.
    fn dot_long_rows(
        &self,
        wide: &mut [F::Acc],
        _spare: &mut [F::Acc],
        a: &[F::Elem],
        b: &[F::Elem],
        (width, rows): (usize, usize),
    ) {
        self.dot_blocks(wide, a, b, width, rows);
    }

    /// [`dot`](super::Field::dot) on slices of even length, plus the [`pair_excess`](Self::pair_excess) of each.
    fn paired_dot(&self, acc: &mut F::Acc, a: &[F::Elem], b: &[F::Elem]) {
        self.dot(acc, a, b);
    }

    /// What `a` adds to any [`paired_dot`](Self::paired_dot) that it enters.
    fn pair_excess(&self, _a: &[F::Elem]) -> F::Elem {
        self.zero()
    }

    /// `a += b`, entry by entry.
    fn add_slice(&self, a: &mut [F::Elem], b: &[F::Elem]) {
        for (x, y) in a.iter_mut().zip(b) {
            *x = self.add(x, y);
        }
    }

    /// `a = -a`, entry by entry.
    fn neg_slice(&self, a: &mut [F::Elem]) {
        for x in a {
            *x = self.neg(x);
        }
    }

    /// `values[i] *= factors[picks[i]]`. Without `picks`, the factors come in order.
    fn scale_each(&self, values: &mut [F::Elem], factors: &[F::Elem], picks: Option<Column<'_>>) {
        for (i, x) in values.iter_mut().enumerate() {
            *x = self.mul(x, &factors[Column::pick(picks, i)]);
        }
    }

    /// Adds block `i` of `size` elements, times `factors[picks[i]]`, to block `targets[i]` of `sums`.
    fn add_at(
        &self,
        (sums, targets): (&mut [F::Acc], Column<'_>),
        (blocks, size): (&[F::Elem], usize),
        (factors, picks): (&[F::Elem], Option<Column<'_>>),
    ) {
        for (i, block) in blocks.chunks_exact(size).enumerate() {
            for (sum, x) in sums[targets.get(i) * size..].iter_mut().zip(block) {
                self.mul_add(sum, x, &factors[Column::pick(picks, i)]);
            }
        }
    }

    /// Adds to `sums` the product of each pair of polynomials, one within `a` and one within `b`. None is empty.
    fn add_row_products(&self, sums: &mut [F::Acc], [a, b]: [&[F::Elem]; 2], pairs: &[[Range<usize>; 2]]) {
        for [left, right] in pairs {
            let (a, b) = (&a[left.clone()], &b[right.clone()]);
            for (m, sum) in sums[..a.len() + b.len() - 1].iter_mut().enumerate() {
                let (left, right) = diagonal(m, a.len(), b.len());
                self.dot(sum, &a[left], &b[right]);
            }
        }
    }

    /// `out += sums`, entry by entry, which leaves `sums` zero.
    fn add_reduced(&self, out: &mut [F::Elem], sums: &mut [F::Acc]) {
        for (x, sum) in out.iter_mut().zip(sums) {
            *x = self.add(x, &self.reduce(replace(sum, self.zero_acc())));
        }
    }

    /// [`dot`](super::Field::dot) on blocks that are polynomials in two variables, `rows` by `width`.
    /// `wide` is `2 * rows - 1` by `2 * width - 1`.
    fn dot_blocks(&self, wide: &mut [F::Acc], a: &[F::Elem], b: &[F::Elem], width: usize, rows: usize) {
        if width * rows == 1 {
            return self.dot(&mut wide[0], a, b);
        }
        for_each_row_pair(wide, a, b, (width, rows), |row, a, b| {
            for (m, acc) in row.iter_mut().enumerate() {
                let (left, right) = diagonal(m, width, width);
                self.dot(acc, &a[left], &b[right]);
            }
        });
    }

    /// Reduces `wide`, of length `2d - 1`, modulo `z^d + tail` into `out`, of length `d`, and
    /// leaves `wide` zero. `tail` may stop short of `d` entries.
    fn reduce_row(&self, out: &mut [F::Elem], wide: &mut [F::Acc], tail: &[F::Elem]) {
        // The negated quotient waits in `out`, each entry until its last use.
        let d = out.len();
        for m in (0..2 * d - 1).rev() {
            let mut acc = replace(&mut wide[m], self.zero_acc());
            let (quotient, divisor) = diagonal(m, d - 1, tail.len());
            self.dot(&mut acc, &out[quotient], &tail[divisor]);
            let value = self.reduce(acc);
            match m.checked_sub(d) {
                Some(i) => out[i] = self.neg(&value),
                None => out[m] = value,
            }
        }
    }

    /// Fills `out` with a window of a product of polynomials over the field.
    fn product_window(&self, out: &mut [F::Elem], window: Window<'_, F::Elem>) {
        for (i, x) in out.iter_mut().enumerate() {
            let mut acc = self.zero_acc();
            let (a, b) = window.runs(i, 1);
            self.dot(&mut acc, a, b);
            if let Addend::Scaled(scale) = window.addend {
                self.mul_add(&mut acc, &scale[0], x);
            }
            let value = self.reduce(acc);
            *x = if let Addend::Kept = window.addend { self.add(x, &value) } else { value };
        }
    }

    /// [`product_window`](Self::product_window) over a ring of at most three levels, in one go, or `false` if there is no
    /// such routine for it. `wide` is zero before and after.
    fn levels_window(
        &self,
        _: &ThreeLevels<'_, F::Elem>,
        _out: &mut [F::Elem],
        _: &Window<'_, F::Elem>,
        _wide: &mut [F::Acc],
    ) -> bool {
        false
    }

    /// [`reduce_row`](Self::reduce_row) for a block, in one go, or `false` if there is no such
    /// routine for it.
    fn reduce_block(&self, _: &Block<'_, F::Elem>, _out: &mut [F::Elem], _wide: &mut [F::Acc]) -> bool {
        false
    }

    /// What [`matrix_product`](Self::matrix_product) divides by, and its square, or `None` if there is no such routine.
    #[inline(always)]
    fn matrix_radix(&self) -> Option<[F::Elem; 2]> {
        None
    }

    /// Writes the product to `out`, and anything at all to the margin behind it.
    fn matrix_product(&self, _out: &mut [F::Elem], _: &MatrixProduct<'_, F::Elem>) {}
}

/// Any field, with the default loops.
pub(super) struct DefaultLoops<'a, F: ?Sized>(pub(super) &'a F);

impl<F: ?Sized> Deref for DefaultLoops<'_, F> {
    type Target = F;

    #[inline(always)]
    fn deref(&self) -> &F {
        self.0
    }
}

impl<F: RingArithmetic + ?Sized> Loops<F> for DefaultLoops<'_, F> {}
