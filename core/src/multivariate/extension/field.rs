//! The finite field that evaluation points come from, as one type whatever its representation.
//!
//! Euclid and the interpolation are compiled once, for [`PointField`]. Only the loops over slices are compiled for
//! each [`Representation`], and they are called through `dyn`.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::arithmetic::random::Random;
use crate::arithmetic::{Column, Loops, Window, diagonal};
use crate::{Field, PrimeField, Zp};

/// A finite field whose elements are words.
pub(super) trait Representation: Field<Elem = u64> + 'static {
    /// A random element that is not zero.
    fn point(&self, random: &mut Random) -> u64;
    /// `None` for an element outside the prime field.
    fn in_prime_field(&self, a: u64) -> Option<u64>;
}

impl Representation for Zp {
    #[inline]
    fn point(&self, random: &mut Random) -> u64 {
        1 + random.word() % (self.modulus() - 1)
    }

    #[inline]
    fn in_prime_field(&self, a: u64) -> Option<u64> {
        Some(a)
    }
}

/// What [`PointField`] passes on to its representation. Sums are reduced elements.
trait WordLoops: Sync {
    fn random(&self, random: &mut Random) -> u64;
    fn to_residue(&self, a: u64) -> Option<u64>;
    fn of_integer(&self, n: u64) -> u64;
    fn reciprocal(&self, a: u64) -> Option<u64>;
    fn add_slice(&self, a: &mut [u64], b: &[u64]);
    fn neg_slice(&self, a: &mut [u64]);
    /// `sum` plus [`Field::dot`].
    fn add_dot(&self, sum: u64, a: &[u64], b: &[u64]) -> u64;
    fn dot_blocks(&self, wide: &mut [u64], a: &[u64], b: &[u64], width: usize, rows: usize);
    fn product_window(&self, out: &mut [u64], window: Window<'_, u64>);
    fn scale_each(&self, values: &mut [u64], factors: &[u64], picks: Option<Column<'_>>);
    fn add_at(&self, sums: (&mut [u64], Column<'_>), blocks: (&[u64], usize), factors: (&[u64], Option<Column<'_>>));
}

impl<R: Representation> WordLoops for R {
    fn random(&self, random: &mut Random) -> u64 {
        self.point(random)
    }

    fn to_residue(&self, a: u64) -> Option<u64> {
        self.in_prime_field(a)
    }

    fn of_integer(&self, n: u64) -> u64 {
        self.element(n)
    }

    fn reciprocal(&self, a: u64) -> Option<u64> {
        self.inverse(&a)
    }

    fn add_slice(&self, a: &mut [u64], b: &[u64]) {
        self.loops().add_slice(a, b);
    }

    fn neg_slice(&self, a: &mut [u64]) {
        self.loops().neg_slice(a);
    }

    fn add_dot(&self, sum: u64, a: &[u64], b: &[u64]) -> u64 {
        let mut acc = self.zero_acc();
        self.dot(&mut acc, a, b);
        self.add(&sum, &self.reduce(acc))
    }

    /// Each sum is finished before the next, so that it is reduced once.
    fn dot_blocks(&self, wide: &mut [u64], a: &[u64], b: &[u64], width: usize, rows: usize) {
        let block = width * rows;
        for (row, sums) in wide.chunks_exact_mut(2 * width - 1).take(2 * rows - 1).enumerate() {
            let of_a = diagonal(row, rows, rows).0;
            for (m, sum) in sums.iter_mut().enumerate() {
                let (mut acc, (left, right)) = (self.zero_acc(), diagonal(m, width, width));
                for i in of_a.clone() {
                    let (mut x, mut y) = (i * width, b.len() + (row - i) * width);
                    while x < a.len() {
                        y -= block;
                        self.dot(&mut acc, &a[x + left.start..x + left.end], &b[y + right.start..y + right.end]);
                        x += block;
                    }
                }
                *sum = self.add(sum, &self.reduce(acc));
            }
        }
    }

    fn product_window(&self, out: &mut [u64], window: Window<'_, u64>) {
        self.loops().product_window(out, window);
    }

    fn scale_each(&self, values: &mut [u64], factors: &[u64], picks: Option<Column<'_>>) {
        self.loops().scale_each(values, factors, picks);
    }

    fn add_at(
        &self,
        (sums, targets): (&mut [u64], Column<'_>),
        (blocks, size): (&[u64], usize),
        (factors, picks): (&[u64], Option<Column<'_>>),
    ) {
        if size == 1 {
            // Terms that are far apart mostly have different targets, so their sums do not wait for each other.
            let stride = blocks.len().div_ceil(8);
            for first in 0..stride {
                for i in (0..8).map(|run| first + run * stride).filter(|&i| i < blocks.len()) {
                    let sum = &mut sums[targets.get(i)];
                    *sum = self.add(sum, &self.mul(&blocks[i], &factors[Column::pick(picks, i)]));
                }
            }
            return;
        }
        for (i, block) in blocks.chunks_exact(size).enumerate() {
            let factor = factors[Column::pick(picks, i)];
            for (sum, x) in sums[targets.get(i) * size..].iter_mut().zip(block) {
                *sum = self.add(sum, &self.mul(x, &factor));
            }
        }
    }
}

/// Z/p or an extension of it.
pub(super) struct PointField {
    inner: Box<dyn WordLoops>,
    zero: u64,
    one: u64,
    inverse_cost: usize,
}

impl PointField {
    pub(super) fn new(field: impl Representation) -> Self {
        Self { zero: field.zero(), one: field.one(), inverse_cost: field.inverse_cost(), inner: Box::new(field) }
    }

    /// Random elements that are not zero.
    #[inline(never)]
    pub(super) fn points(&self, random: &mut Random, len: usize) -> Vec<u64> {
        (0..len).map(|_| self.inner.random(random)).collect()
    }

    /// The images of residues modulo p.
    #[inline(never)]
    pub(super) fn embed(&self, residues: &[u64]) -> Vec<u64> {
        residues.iter().map(|&x| self.inner.of_integer(x)).collect()
    }

    /// The inverse of [`embed`](Self::embed), or `None` if an element lies outside Z/p.
    #[inline(never)]
    pub(super) fn restrict(&self, values: &[u64]) -> Option<Vec<u64>> {
        values.iter().map(|&x| self.inner.to_residue(x)).collect()
    }
}

impl Field for PointField {
    type Elem = u64;
    type Acc = u64;

    #[inline]
    fn zero(&self) -> u64 {
        self.zero
    }

    #[inline]
    fn one(&self) -> u64 {
        self.one
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == self.zero
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        let mut sum = [*a];
        self.inner.add_slice(&mut sum, &[*b]);
        sum[0]
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        let mut negated = [*a];
        self.inner.neg_slice(&mut negated);
        negated[0]
    }

    #[inline]
    fn inverse(&self, a: &u64) -> Option<u64> {
        self.inner.reciprocal(*a)
    }

    #[inline]
    fn zero_acc(&self) -> u64 {
        self.zero
    }

    #[inline]
    fn mul_add(&self, acc: &mut u64, a: &u64, b: &u64) {
        self.dot(acc, &[*a], &[*b]);
    }

    #[inline]
    fn reduce(&self, acc: u64) -> u64 {
        acc
    }

    #[inline]
    fn element(&self, n: u64) -> u64 {
        self.inner.of_integer(n)
    }

    #[inline]
    fn dot(&self, acc: &mut u64, a: &[u64], b: &[u64]) {
        if !a.is_empty() {
            *acc = self.inner.add_dot(*acc, a, b);
        }
    }

    #[inline]
    fn inverse_cost(&self) -> usize {
        self.inverse_cost
    }

    #[inline(always)]
    fn loops(&self) -> impl Loops<Self> {
        self
    }
}

impl Loops<PointField> for &PointField {
    #[inline]
    fn add_slice(&self, a: &mut [u64], b: &[u64]) {
        self.inner.add_slice(a, b);
    }

    #[inline]
    fn neg_slice(&self, a: &mut [u64]) {
        self.inner.neg_slice(a);
    }

    #[inline]
    fn scale_each(&self, values: &mut [u64], factors: &[u64], picks: Option<Column<'_>>) {
        self.inner.scale_each(values, factors, picks);
    }

    #[inline]
    fn add_at(&self, sums: (&mut [u64], Column<'_>), blocks: (&[u64], usize), factors: (&[u64], Option<Column<'_>>)) {
        self.inner.add_at(sums, blocks, factors);
    }

    #[inline]
    fn add_reduced(&self, out: &mut [u64], sums: &mut [u64]) {
        self.inner.add_slice(out, sums);
        sums.fill(self.zero);
    }

    #[inline]
    fn dot_blocks(&self, wide: &mut [u64], a: &[u64], b: &[u64], width: usize, rows: usize) {
        self.inner.dot_blocks(wide, a, b, width, rows);
    }

    #[inline]
    fn product_window(&self, out: &mut [u64], window: Window<'_, u64>) {
        self.inner.product_window(out, window);
    }
}
