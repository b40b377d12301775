//! Evaluation points. They are seeded by the primes, so a run can be repeated, and other primes bring other points.

use alloc::vec::Vec;

use crate::Field;
use crate::arithmetic::lanes::Lanes;

/// SplitMix64.
pub(super) struct Random(u64);

impl Random {
    pub(super) fn seeded_by<F: Lanes>(field: &F) -> Self {
        Self(field.prime(0))
    }

    pub(super) fn numbered(seed: u64) -> Self {
        Self(seed)
    }

    /// An unrelated sequence.
    pub(super) fn forked(mut self) -> Self {
        Self(self.word())
    }

    pub(super) fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let x = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        x ^ x >> 31
    }

    /// `len` elements of the prime field.
    #[inline(never)]
    pub(super) fn point<F: Field>(&mut self, field: &F, len: usize) -> Vec<F::Elem> {
        (0..len).map(|_| field.element(self.word())).collect()
    }
}
