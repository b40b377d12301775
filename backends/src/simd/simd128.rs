//! WebAssembly's vectors: two primes in a register. An engine may have only sixteen registers.

use core::arch::wasm32::*;

use crate::backend::{InstructionSet, Vector};

#[derive(Clone, Copy)]
pub(super) struct Simd128(v128);

impl InstructionSet for Simd128 {
    const NAME: &'static str = "simd128";
    type Vector = Self;
    type Narrow = Self;
    type Unfused = Self;

    #[inline(never)]
    fn enable(body: impl FnOnce()) {
        body();
    }
}

impl Vector for Simd128 {
    const REGISTERS: usize = 4;
    const BLOCK: usize = 4;

    #[inline(always)]
    fn load(from: &[u64; 8], register: usize) -> Self {
        // SAFETY: the chunk is one register long, and needs no alignment.
        Self(unsafe { v128_load(from.as_chunks::<2>().0[register].as_ptr().cast()) })
    }

    #[inline(always)]
    fn store(self, to: &mut [u64; 8], register: usize) {
        // SAFETY: the chunk is one register long, and needs no alignment.
        unsafe { v128_store(to.as_chunks_mut::<2>().0[register].as_mut_ptr().cast(), self.0) }
    }

    #[inline(always)]
    fn splat(word: u64) -> Self {
        Self(u64x2_splat(word))
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(u64x2_add(self.0, other.0))
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(u64x2_sub(self.0, other.0))
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self(u64x2_extmul_low_u32x4(low_halves(self.0), low_halves(other.0)))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    #[inline(always)]
    fn high(self) -> Self {
        Self(u64x2_shr(self.0, 32))
    }

    #[inline(always)]
    fn below(self, bound: Self) -> Self {
        Self(u32x4_min(self.0, u32x4_sub(self.0, bound.0)))
    }

    #[inline(always)]
    fn widen(from: &[u32]) -> Self {
        // SAFETY: the slice has the two words that are read, which need no alignment.
        Self(unsafe { u64x2_load_extend_u32x2(from[..2].as_ptr()) })
    }

    #[inline(always)]
    fn narrow(self, to: &mut [u32]) {
        to[..2].copy_from_slice(&[u32x4_extract_lane::<0>(self.0), u32x4_extract_lane::<2>(self.0)]);
    }
}

/// Side by side, for the widening product. Engines emulate that of whole lanes with three.
#[inline(always)]
fn low_halves(lanes: v128) -> v128 {
    u32x4_shuffle::<0, 2, 0, 2>(lanes, lanes)
}
