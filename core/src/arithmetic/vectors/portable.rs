//! The vector in plain Rust: one lane in a general register.

use super::{InstructionSet, Vector};

#[derive(Clone, Copy)]
pub(crate) struct Portable(u64);

impl InstructionSet for Portable {
    const NAME: &'static str = "portable";
    type Vector = Self;
    type Narrow = Self;
    type Unfused = Self;

    #[inline(never)]
    fn enable(body: impl FnOnce()) {
        body();
    }
}

impl Vector for Portable {
    const REGISTERS: usize = 8;
    const BLOCK: usize = 4;

    #[inline(always)]
    fn load(from: &[u64; 8], register: usize) -> Self {
        Self(from[register])
    }

    #[inline(always)]
    fn store(self, to: &mut [u64; 8], register: usize) {
        to[register] = self.0;
    }

    #[inline(always)]
    fn splat(word: u64) -> Self {
        Self(word)
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0))
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self(self.low().0 * other.low().0)
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    fn high(self) -> Self {
        Self(self.0 >> 32)
    }

    #[inline(always)]
    fn below(self, bound: Self) -> Self {
        Self(self.0.min(self.0.wrapping_sub(bound.0)))
    }

    #[inline(always)]
    fn widen(from: &[u32]) -> Self {
        Self(from[0].into())
    }

    #[inline(always)]
    fn narrow(self, to: &mut [u32]) {
        to[0] = self.0 as u32;
    }
}
