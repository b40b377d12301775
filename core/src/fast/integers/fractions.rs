//! Rational reconstruction by the half-gcd of integers.
//!
//! Steps are found on the leading words, and may be slightly off for the whole numbers. Any matrix
//! of determinant ±1 keeps the congruences, so signs and order are simply put right afterwards.

use alloc::vec::Vec;

use super::{Long, magnitude, shifted};
use crate::BigInt;
use crate::arithmetic::lehmer::{self, BezoutRow};

/// The leading bits that are kept beyond twice the fall, so that the last steps are still nearly right.
const GUARD_BITS: u64 = 128;

impl Long<'_> {
    /// [`lehmer::denominator`].
    pub(crate) fn denominator<I: BigInt>(&self, x: &[u64], modulus: &[u64], margin: u64) -> Option<I> {
        let pair = [modulus, x].map(|words| I::from_words(false, words));
        let least_bits = lehmer::least_bits(modulus);
        let [a, b] = self.descended(pair, least_bits, margin)?;
        let is_small = !b[0].is_zero() && a[0].bit_len() >= b[0].bit_len() + margin;
        is_small.then(|| I::from_words(false, &magnitude(&b[2])))
    }

    /// [`lehmer::descended`]. `None` if it is interrupted.
    fn descended<I: BigInt>(&self, [a, b]: [I; 2], target: u64, margin: u64) -> Option<[BezoutRow<I>; 2]> {
        if a.bit_len() <= self.tables.crossovers.integer_halving {
            return Some(lehmer::descended(&a, &b, target, margin));
        }
        let longest_fall = (a.bit_len().saturating_sub(target) / 2 + 64).min(a.bit_len() / 3);
        let mut rows = [[a, I::from_i64(1), I::from_i64(0)], [b, I::from_i64(0), I::from_i64(1)]];
        loop {
            let [bits, next_bits] = rows.each_ref().map(|row| row[0].bit_len());
            if next_bits <= target || bits >= next_bits + margin {
                return Some(rows);
            }
            if self.control.interrupted() {
                return None;
            }
            let fall = (bits - target).min(longest_fall);
            let cut = (bits.saturating_sub(2 * fall + GUARD_BITS) / 64) as usize;
            let tops = rows.each_ref().map(|row| shifted(&row[0], 0, cut));
            for row in &mut rows {
                row[0] = I::from_words(false, &magnitude(&row[0])[..cut]);
            }
            let steps = self.descended(tops, bits - fall - 64 * cut as u64, margin)?;
            let later = |[top, u, v]: BezoutRow<I>| {
                let mut row: BezoutRow<I> = core::array::from_fn(|i| self.dot([&u, &v], [&rows[0][i], &rows[1][i]]));
                row[0].add_in_place(&shifted(&top, cut, 0));
                if row[0].is_negative() {
                    row.iter_mut().for_each(I::negate);
                }
                row
            };
            let work = super::chunks_in(3 * fall as usize / 64);
            rows = self.controlled().map(Vec::from(steps), work, &later).try_into().ok()?;
            if crate::arithmetic::words::compare(&magnitude(&rows[0][0]), &magnitude(&rows[1][0])).is_lt() {
                rows.swap(0, 1);
            }
        }
    }
}
