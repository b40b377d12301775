//! A hash table that finds a monomial's number. The caller keeps the monomials, and gives each a word as its *key*.

use alloc::vec;
use alloc::vec::Vec;

use crate::{Error, Limit};

/// Open addressing. A key's high bits choose a stretch of slots, and its hash a slot there. So if keys have the
/// order of their monomials, a division that moves down the monomials stays in the cache.
#[derive(Default)]
pub(crate) struct MonomialTable {
    /// By number. Different monomials may share one.
    keys: Vec<u64>,
    /// Each holds a number plus one, or 0. At most half are taken.
    slots: Vec<u32>,
    /// Where each stretch starts, and where the last one ends.
    starts: Vec<usize>,
    shift: u32,
}

const SLOTS_PER_KEY: usize = 4;

impl MonomialTable {
    /// Forgets all monomials and keeps the memory. [`reserve`](Self::reserve) is then cheap up to `expected` of them.
    pub(crate) fn clear(&mut self, expected: usize) {
        self.keys.clear();
        self.keys.reserve(expected);
        self.refill(SLOTS_PER_KEY * expected);
    }

    /// With one stretch of `len` slots.
    fn refill(&mut self, len: usize) {
        self.starts.clear();
        self.starts.extend([0, len]);
        self.shift = u64::BITS;
        self.fill();
    }

    /// A table of distinct monomials, with about 64 to a stretch.
    pub(crate) fn of(keys: Vec<u64>) -> Result<Self, Error> {
        check_count(keys.len())?;
        let highest = keys.iter().copied().max().unwrap_or(0);
        let shift = (highest | 1).ilog2().saturating_sub((keys.len() / 64 + 1).ilog2());
        let mut starts = vec![0; (highest >> shift) as usize + 2];
        keys.iter().for_each(|key| starts[(key >> shift) as usize + 1] += SLOTS_PER_KEY);
        (1..starts.len()).for_each(|stretch| starts[stretch] += starts[stretch - 1]);
        let mut table = Self { keys, slots: Vec::new(), starts, shift };
        table.fill();
        Ok(table)
    }

    /// Makes room for `more` monomials. Their keys are not known, so there is one stretch from here on.
    #[inline]
    pub(crate) fn reserve(&mut self, more: usize) -> Result<(), Error> {
        let count = self.keys.len().saturating_add(more);
        check_count(count)?;
        if self.shift < u64::BITS || count > self.slots.len() / 2 {
            self.refill(2 * SLOTS_PER_KEY * count);
        }
        Ok(())
    }

    #[inline(never)]
    fn fill(&mut self) {
        self.slots.clear();
        self.slots.resize(self.starts[self.starts.len() - 1] + 1, 0);
        for (&key, number) in self.keys.iter().zip(1..=u32::MAX) {
            let slot = self.probe(key, |_| false).unwrap_or(0);
            self.slots[slot] = number;
        }
    }

    /// The slot of the monomial with this key that `is_wanted`, or else a free one. `None` if the key has no stretch.
    #[inline(always)]
    fn probe(&self, key: u64, is_wanted: impl Fn(usize) -> bool) -> Option<usize> {
        let &[start, end] = self.starts.get(usize::try_from(key.unbounded_shr(self.shift)).ok()?..)?.first_chunk()?;
        // Keys lie on a lattice, which one multiplication would not scatter.
        let mixed = key.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = (mixed ^ mixed >> 32).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mut slot = start + ((u128::from(hash) * (end - start) as u128) >> 64) as usize;
        while let Some(number) = (self.slots[slot] as usize).checked_sub(1)
            && !(self.keys[number] == key && is_wanted(number))
        {
            slot = if slot + 1 == self.slots.len() { 0 } else { slot + 1 };
        }
        Some(slot)
    }

    /// The number, among those with this key, that `is_wanted`.
    #[inline(always)]
    pub(crate) fn find(&self, key: u64, is_wanted: impl Fn(usize) -> bool) -> Option<usize> {
        (self.slots[self.probe(key, is_wanted)?] as usize).checked_sub(1)
    }

    /// As [`find`](Self::find), but a monomial that is not found takes the next number. Room has been reserved.
    #[inline(always)]
    pub(crate) fn find_or_add(&mut self, key: u64, is_wanted: impl Fn(usize) -> bool) -> Option<usize> {
        debug_assert!(self.shift == u64::BITS && self.keys.len() < self.slots.len() / 2);
        let slot = self.probe(key, is_wanted)?;
        let found = (self.slots[slot] as usize).checked_sub(1);
        if found.is_none() {
            self.keys.push(key);
            self.slots[slot] = self.keys.len() as u32;
        }
        found
    }
}

/// A number fits a slot, and the slots fit the address space.
#[inline]
fn check_count(count: usize) -> Result<(), Error> {
    let allowed = u64::from(u32::MAX).min((usize::MAX / (16 * SLOTS_PER_KEY)) as u64);
    if count as u64 <= allowed { Ok(()) } else { Err(Error::LimitExceeded { limit: Limit::Coefficients, allowed }) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn monomials_that_share_a_key_keep_their_numbers() {
        let key = |number: usize| (number as u64 / 3).pow(5);
        let (fixed, mut growing) = (MonomialTable::of((0..999).map(key).collect()).unwrap(), MonomialTable::default());
        for number in 0..999 {
            growing.reserve(1).unwrap();
            assert_eq!(growing.find_or_add(key(number), |other| other == number), None);
        }
        for (table, number) in [&fixed, &growing].into_iter().flat_map(|table| (0..2000).map(move |n| (table, n))) {
            assert_eq!(table.find(key(number), |other| other == number), (number < 999).then_some(number));
        }
    }
}
