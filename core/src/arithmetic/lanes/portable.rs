//! The vector in plain Rust.

use super::kernel::InstructionSet;
use super::montgomery::Vector;

/// Two lanes: the width of SSE2 and NEON, which the compiler may use unasked.
#[derive(Clone, Copy)]
pub(super) struct Portable([u64; 2]);

impl InstructionSet for Portable {
    const NAME: &'static str = "portable";
    type Vector = Self;

    #[inline(never)]
    fn enable(body: impl FnOnce()) {
        body();
    }
}

impl Portable {
    #[inline(always)]
    fn zip(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self([operation(self.0[0], other.0[0]), operation(self.0[1], other.0[1])])
    }
}

impl Vector for Portable {
    const PARTS: usize = 4;
    const BLOCK: usize = 4;

    #[inline(always)]
    fn load(from: &[u64; 8], part: usize) -> Self {
        Self(from.as_chunks().0[part])
    }

    #[inline(always)]
    fn store(self, to: &mut [u64; 8], part: usize) {
        to.as_chunks_mut().0[part] = self.0;
    }

    #[inline(always)]
    fn splat(word: u64) -> Self {
        Self([word; 2])
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_add)
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_sub)
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self.low().zip(other.low(), u64::wrapping_mul)
    }

    #[inline(always)]
    fn low(self) -> Self {
        self.zip(self, |x, _| x & 0xffff_ffff)
    }

    #[inline(always)]
    fn high(self) -> Self {
        self.zip(self, |x, _| x >> 32)
    }

    #[inline(always)]
    fn below(self, bound: Self) -> Self {
        // The bound is below 2^63, so the top bit of the difference is its sign.
        self.sub(bound).zip(bound, |x, bound| x.wrapping_add(bound & (x >> 63).wrapping_neg()))
    }
}
