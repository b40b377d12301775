//! Products and reductions of rows for [`Zp`], four products to each update of an accumulator.

use core::mem::take;

use super::{Field, PrimeField, Zp, diagonal};

/// Four products of elements are below 2^128.
const GROUP: usize = 4;

/// The accumulator of [`Zp`].
// Three words, least significant first.
#[derive(Clone, Copy, Debug, Default)]
pub struct ZpSum(pub(super) [u64; 3]);

impl ZpSum {
    /// The empty sum, to fill a buffer with.
    pub const ZERO: Self = Self([0; 3]);

    #[inline(always)]
    pub(super) fn add(&mut self, value: u128) {
        let [low, high, carries] = self.0;
        let (sum, carry) = (u128::from(high) << 64 | u128::from(low)).overflowing_add(value);
        self.0 = [sum as u64, (sum >> 64) as u64, carries.wrapping_add(carry.into())];
    }
}

#[inline(always)]
pub(super) fn product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

/// Coefficient `m` of `a * b`, where one of them is a group: short enough for the sum to fit.
#[inline(always)]
fn coefficient(m: usize, a: &[u64], b: &[u64]) -> u128 {
    let (left, right) = diagonal(m, a.len(), b.len());
    a[left].iter().zip(b[right].iter().rev()).fold(0, |sum, (x, y)| sum.wrapping_add(product(*x, *y)))
}

#[inline(always)]
pub(super) fn dot(acc: &mut ZpSum, a: &[u64], b: &[u64]) {
    let ((a_groups, a_rest), (b_rest, b_groups)) = (a.as_chunks::<GROUP>(), b.as_rchunks::<GROUP>());
    let mut sum = *acc;
    a_groups.iter().zip(b_groups.iter().rev()).for_each(|(x, y)| sum.add(coefficient(GROUP - 1, x, y)));
    a_rest.iter().zip(b_rest.iter().rev()).for_each(|(x, y)| sum.add(product(*x, *y)));
    *acc = sum;
}

/// Winograd's inner product: `(a0 + b1)(a1 + b0)` holds two of the products wanted. It is below
/// `4p^2`, so one always fits 128 bits, and a group does where `p < 2^62`.
#[inline(always)]
pub(super) fn paired_dot(field: &Zp, acc: &mut ZpSum, a: &[u64], b: &[u64]) {
    let pair = |(x, y): (&[u64; 2], &[u64; 2])| product(x[0].wrapping_add(y[0]), x[1].wrapping_add(y[1]));
    let (mut a, mut b, mut sum) = (a.as_chunks().0, b.as_chunks().0, *acc);
    if takes_double_groups(field, 2 * a.len()) {
        let ((a_groups, a_rest), (b_rest, b_groups)) = (a.as_chunks::<GROUP>(), b.as_rchunks::<GROUP>());
        for (x, y) in a_groups.iter().zip(b_groups.iter().rev()) {
            sum.add(x.iter().zip(y.iter().rev()).map(pair).fold(0, u128::wrapping_add));
        }
        (a, b) = (a_rest, b_rest);
    }
    a.iter().zip(b.iter().rev()).for_each(|pairs| sum.add(pair(pairs)));
    *acc = sum;
}

#[inline(always)]
pub(super) fn short_product<const D: usize>(wide: &mut [ZpSum], a: &[u64], b: &[u64]) {
    for (m, acc) in wide[..2 * D - 1].iter_mut().enumerate() {
        acc.add(coefficient(m, &a[..D], &b[..D]));
    }
}

/// Whether twice as many products fit, and the row is long enough to gain by that.
#[inline(always)]
fn takes_double_groups(field: &Zp, len: usize) -> bool {
    field.modulus() < 1 << 62 && len >= 8 * GROUP
}

pub(super) fn long_product(field: &Zp, wide: &mut [ZpSum], a: &[u64], b: &[u64]) {
    let mut done = 0;
    if takes_double_groups(field, b.len()) {
        sweep_groups::<{ 2 * GROUP }>(wide, a, b, &mut done);
    }
    sweep_groups::<GROUP>(wide, a, b, &mut done);
    sweep_groups::<1>(wide, a, b, &mut done);
}

#[inline(always)]
fn sweep_groups<const B: usize>(wide: &mut [ZpSum], a: &[u64], b: &[u64], done: &mut usize) {
    for group in a[*done..].as_chunks::<B>().0 {
        sweep(&mut wide[*done..], group, b);
        *done += B;
    }
}

/// `wide += held * row`.
#[inline(always)]
fn sweep<const B: usize>(wide: &mut [ZpSum], held: &[u64; B], row: &[u64]) {
    let wide = &mut wide[..row.len() + B - 1];
    if row.len() < B {
        return wide.iter_mut().enumerate().for_each(|(m, acc)| acc.add(coefficient(m, held, row)));
    }
    for m in 0..B - 1 {
        wide[m].add(coefficient(m, held, &row[..B]));
        wide[row.len() + m].add(coefficient(B + m, held, &row[row.len() - B..][..B]));
    }
    for (acc, window) in wide[B - 1..].iter_mut().zip(row.windows(B)) {
        acc.add(coefficient(B - 1, held, window));
    }
}

/// [`Loops::reduce_row`](crate::arithmetic::Loops::reduce_row).
#[inline(always)]
pub(super) fn reduce(field: &Zp, out: &mut [u64], wide: &mut [ZpSum], tail: &[u64]) {
    let d = out.len();
    let mut left = d - 1;
    while takes_double_groups(field, d) && left >= 2 * GROUP {
        left -= 2 * GROUP;
        eliminate::<{ 2 * GROUP }>(field, &mut wide[left..][..d + 2 * GROUP], tail);
    }
    while left >= GROUP {
        left -= GROUP;
        eliminate::<GROUP>(field, &mut wide[left..][..d + GROUP], tail);
    }
    for shift in (0..left).rev() {
        eliminate::<1>(field, &mut wide[shift..][..d + 1], tail);
    }
    for (x, acc) in out.iter_mut().zip(wide) {
        *x = field.reduce(take(acc));
    }
}

/// Finds the quotient's coefficients for the top `B` entries of `wide`, and clears those.
#[inline(always)]
fn eliminate<const B: usize>(field: &Zp, wide: &mut [ZpSum], tail: &[u64]) {
    let d = wide.len() - B;
    let mut negated = [0; B];
    for i in (0..B).rev() {
        let mut acc = wide[d + i];
        for (j, known) in negated.iter().enumerate().skip(i + 1) {
            acc.add(product(*known, tail.get(d + i - j).copied().unwrap_or(0)));
        }
        negated[i] = field.neg(&field.reduce(acc));
    }
    sweep(wide, &negated, tail);
    wide[d..].fill(ZpSum::ZERO);
}
