//! The two sorts that a gcd needs. Neither is generic, since each copy of a sort takes kibibytes of flash.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// Each key with its position, in ascending order.
#[inline]
pub(crate) fn sorted_keys(keys: impl Iterator<Item = u64>) -> Vec<(u64, usize)> {
    #[inline(never)]
    fn sort(pairs: &mut [(u64, usize)]) {
        pairs.sort_unstable_by_key(|&(key, position)| u128::from(key) << 64 | position as u128);
    }
    let mut pairs: Vec<_> = keys.zip(0..).collect();
    sort(&mut pairs);
    pairs
}

/// Sorts positions by what is at them, and equal ones by themselves.
#[inline(never)]
pub(crate) fn sort_positions(positions: &mut [usize], compare: &dyn Fn(usize, usize) -> Ordering) {
    positions.sort_unstable_by(|&i, &j| compare(i, j).then(i.cmp(&j)));
}
