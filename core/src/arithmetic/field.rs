//! The coefficient field that every routine modulo a tower is generic over.

use core::fmt::Debug;
use core::mem::replace;
use core::ops::Range;

use super::{Addend, Block, Column, Stack, Window, diagonal, for_each_row_pair};

/// A field, as a value: its modulus, if it has one, is chosen at run time.
///
/// Sums of products are gathered in a wide accumulator and reduced once. An accumulator must take
/// any number of products, so [`mul_add`](Self::mul_add) folds it when it would overflow.
///
/// To go fast, override [`dot`](Self::dot): nearly every product passes through it. Methods that
/// this page does not show are the library's own, and may change: neither call nor override them.
pub trait Field: Sync {
    /// An element.
    type Elem: Clone + Debug + Send + Sync;
    /// A sum of products that is not yet reduced.
    type Acc: Clone + Send;

    /// The element 0.
    fn zero(&self) -> Self::Elem;
    /// The element 1.
    fn one(&self) -> Self::Elem;
    /// Whether `a` is 0.
    fn is_zero(&self, a: &Self::Elem) -> bool;
    /// `a + b`.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `-a`.
    fn neg(&self, a: &Self::Elem) -> Self::Elem;
    /// `1 / a`, or `None` if `a` is 0.
    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem>;
    /// The empty sum.
    fn zero_acc(&self) -> Self::Acc;
    /// `acc += a * b`.
    fn mul_add(&self, acc: &mut Self::Acc, a: &Self::Elem, b: &Self::Elem);
    /// The element that `acc` stands for.
    fn reduce(&self, acc: Self::Acc) -> Self::Elem;

    /// `a - b`.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    /// `a * b`.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut acc = self.zero_acc();
        self.mul_add(&mut acc, a, b);
        self.reduce(acc)
    }

    /// The image of the integer `n`.
    fn element(&self, n: u64) -> Self::Elem {
        (0..u64::BITS - n.leading_zeros()).rev().fold(self.zero(), |sum, bit| {
            let double = self.add(&sum, &sum);
            if n >> bit & 1 == 1 { self.add(&double, &self.one()) } else { double }
        })
    }

    /// `acc += a[0] * b[n-1] + a[1] * b[n-2] + ... + a[n-1] * b[0]` for slices of one length `n`:
    /// a coefficient of a product of polynomials.
    fn dot(&self, acc: &mut Self::Acc, a: &[Self::Elem], b: &[Self::Elem]) {
        for (x, y) in a.iter().zip(b.iter().rev()) {
            self.mul_add(acc, x, y);
        }
    }

    /// Roughly how many [`mul_add`](Self::mul_add)s one inversion is worth.
    ///
    /// Above 0, Euclid trades inversions for multiplications. Leave it at 0 where elements grow
    /// with every product, as over Q.
    fn inverse_cost(&self) -> usize {
        0
    }

    /// Whether an element fills a vector register, so that loads cost as much as products.
    #[doc(hidden)]
    const IS_VECTOR: bool = false;

    /// The accumulators, beyond a product's own, that [`dot_long_rows`](Self::dot_long_rows) needs.
    #[doc(hidden)]
    fn spare_sums(_width: usize) -> usize {
        0
    }

    /// [`dot_blocks`](Self::dot_blocks) for long rows, given `spare`, which is zero before and after.
    #[doc(hidden)]
    fn dot_long_rows(
        &self,
        wide: &mut [Self::Acc],
        _spare: &mut [Self::Acc],
        a: &[Self::Elem],
        b: &[Self::Elem],
        (width, rows): (usize, usize),
    ) {
        self.dot_blocks(wide, a, b, width, rows);
    }

    /// [`dot`](Self::dot) on slices of even length, plus the [`pair_excess`](Self::pair_excess) of each.
    #[doc(hidden)]
    fn paired_dot(&self, acc: &mut Self::Acc, a: &[Self::Elem], b: &[Self::Elem]) {
        self.dot(acc, a, b);
    }

    /// What `a` adds to any [`paired_dot`](Self::paired_dot) that it enters.
    #[doc(hidden)]
    fn pair_excess(&self, _a: &[Self::Elem]) -> Self::Elem {
        self.zero()
    }

    /// `a += b`, entry by entry.
    #[doc(hidden)]
    fn add_slice(&self, a: &mut [Self::Elem], b: &[Self::Elem]) {
        for (x, y) in a.iter_mut().zip(b) {
            *x = self.add(x, y);
        }
    }

    /// `a = -a`, entry by entry.
    #[doc(hidden)]
    fn neg_slice(&self, a: &mut [Self::Elem]) {
        for x in a {
            *x = self.neg(x);
        }
    }

    /// `values[i] *= factors[picks[i]]`. Without `picks`, the factors come in order.
    #[doc(hidden)]
    fn scale_each(&self, values: &mut [Self::Elem], factors: &[Self::Elem], picks: Option<Column<'_>>) {
        for (i, x) in values.iter_mut().enumerate() {
            *x = self.mul(x, &factors[Column::pick(picks, i)]);
        }
    }

    /// Adds block `i` of `size` elements, times `factors[picks[i]]`, to block `targets[i]` of `sums`.
    #[doc(hidden)]
    fn add_at(
        &self,
        (sums, targets): (&mut [Self::Acc], Column<'_>),
        (blocks, size): (&[Self::Elem], usize),
        (factors, picks): (&[Self::Elem], Option<Column<'_>>),
    ) {
        for (i, block) in blocks.chunks_exact(size).enumerate() {
            for (sum, x) in sums[targets.get(i) * size..].iter_mut().zip(block) {
                self.mul_add(sum, x, &factors[Column::pick(picks, i)]);
            }
        }
    }

    /// Adds to `sums` the product of each pair of polynomials, one within `a` and one within `b`. None is empty.
    #[doc(hidden)]
    fn add_row_products(&self, sums: &mut [Self::Acc], [a, b]: [&[Self::Elem]; 2], pairs: &[[Range<usize>; 2]]) {
        for [left, right] in pairs {
            let (a, b) = (&a[left.clone()], &b[right.clone()]);
            for (m, sum) in sums[..a.len() + b.len() - 1].iter_mut().enumerate() {
                let (left, right) = diagonal(m, a.len(), b.len());
                self.dot(sum, &a[left], &b[right]);
            }
        }
    }

    /// `out += sums`, entry by entry, which leaves `sums` zero.
    #[doc(hidden)]
    fn add_reduced(&self, out: &mut [Self::Elem], sums: &mut [Self::Acc]) {
        for (x, sum) in out.iter_mut().zip(sums) {
            *x = self.add(x, &self.reduce(replace(sum, self.zero_acc())));
        }
    }

    /// [`dot`](Self::dot) on blocks that are polynomials in two variables, `rows` by `width`.
    /// `wide` is `2 * rows - 1` by `2 * width - 1`.
    #[doc(hidden)]
    fn dot_blocks(&self, wide: &mut [Self::Acc], a: &[Self::Elem], b: &[Self::Elem], width: usize, rows: usize) {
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
    #[doc(hidden)]
    fn reduce_row(&self, out: &mut [Self::Elem], wide: &mut [Self::Acc], tail: &[Self::Elem]) {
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
    #[doc(hidden)]
    fn product_window(&self, out: &mut [Self::Elem], window: Window<'_, Self::Elem>) {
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

    /// [`product_window`](Self::product_window) over a stack, in one go, or `false` if there is no
    /// such routine for it. `wide` is zero before and after.
    #[doc(hidden)]
    fn stack_window(
        &self,
        _: &Stack<'_, Self::Elem>,
        _out: &mut [Self::Elem],
        _: &Window<'_, Self::Elem>,
        _wide: &mut [Self::Acc],
    ) -> bool {
        false
    }

    /// [`reduce_row`](Self::reduce_row) for a block, in one go, or `false` if there is no such
    /// routine for it.
    #[doc(hidden)]
    fn reduce_block(&self, _: &Block<'_, Self::Elem>, _out: &mut [Self::Elem], _wide: &mut [Self::Acc]) -> bool {
        false
    }
}

/// Z/p for a word-size prime: a field that the modular algorithms can run on.
pub trait PrimeField: Field + Send + Sized {
    /// The field of `p` elements, or `None` if `p` is too large for this type. `p` is prime.
    ///
    /// The library's own primes are below 2^28.
    fn from_prime(p: u64) -> Option<Self>;
    /// The prime.
    fn modulus(&self) -> u64;
    /// The representative of `a` in `0..p`.
    fn residue(&self, a: &Self::Elem) -> u64;
}
