//! Sums of products of words, four products to each update of the accumulator.

use super::diagonal;

/// Four products of elements are below 2^128.
pub(super) const GROUP: usize = 4;

/// The accumulator of [`Zp`](super::Zp).
// Three words, least significant first.
#[derive(Clone, Copy, Debug, Default)]
pub struct ZpSum(pub(super) [u64; 3]);

impl ZpSum {
    /// The empty sum, to fill a buffer with.
    pub const ZERO: Self = Self([0; 3]);

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn of(element: u64) -> Self {
        Self([element, 0, 0])
    }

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
pub(super) fn coefficient(m: usize, a: &[u64], b: &[u64]) -> u128 {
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
