//! Random choices. They are seeded, so a run can be repeated. Seeded by the primes, other primes bring other choices.

use alloc::vec::Vec;

use crate::Field;
use crate::arithmetic::lanes::Lanes;

/// SplitMix64.
pub(crate) struct Random(u64);

impl Random {
    pub(crate) fn seeded_by<F: Lanes>(field: &F) -> Self {
        Self(field.prime(0))
    }

    pub(crate) fn numbered(seed: u64) -> Self {
        Self(seed)
    }

    /// An unrelated sequence.
    pub(crate) fn forked(mut self) -> Self {
        Self(self.word())
    }

    pub(crate) fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let x = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        x ^ x >> 31
    }

    /// `len` elements of the prime field.
    #[inline(never)]
    pub(crate) fn point<F: Field>(&mut self, field: &F, len: usize) -> Vec<F::Elem> {
        (0..len).map(|_| field.element(self.word())).collect()
    }
}
