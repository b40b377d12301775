//! AVX-512: eight primes in a register, and thirty-two registers.

use core::arch::asm;
use core::arch::x86_64::*;

use super::unaligned::{read, write};
use crate::backend::{InstructionSet, Vector};

/// With `FUSED`, the CPU also has the 52-bit multiply-add of IFMA.
#[derive(Clone, Copy)]
pub(super) struct Avx512<const FUSED: bool>(__m512i);

impl<const FUSED: bool> InstructionSet for Avx512<FUSED> {
    const NAME: &'static str = if FUSED { "avx512ifma" } else { "avx512" };
    type Vector = Self;
    type Narrow = super::avx2::Avx2;
    type Unfused = Avx512<false>;

    #[inline(always)]
    fn enable(body: impl FnOnce()) {
        #[target_feature(enable = "avx512f")]
        fn enabled(body: impl FnOnce()) {
            body();
        }
        #[target_feature(enable = "avx512f,avx512ifma")]
        fn enabled_fused(body: impl FnOnce()) {
            body();
        }
        // SAFETY: the CPU has the features.
        unsafe { if FUSED { enabled_fused(body) } else { enabled(body) } }
    }
}

impl<const FUSED: bool> Vector for Avx512<FUSED> {
    const REGISTERS: usize = 1;
    const BLOCK: usize = 8;

    #[inline(always)]
    fn load(from: &[u64; 8], register: usize) -> Self {
        // SAFETY: both types hold plain integers.
        Self(unsafe { read(&from.as_chunks::<8>().0[register]) })
    }

    #[inline(always)]
    fn store(self, to: &mut [u64; 8], register: usize) {
        // SAFETY: both types hold plain integers.
        unsafe { write(&mut to.as_chunks_mut::<8>().0[register], self.0) }
    }

    #[inline(always)]
    fn splat(word: u64) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { _mm512_set1_epi64(word as i64) })
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { _mm512_add_epi64(self.0, other.0) })
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { _mm512_sub_epi64(self.0, other.0) })
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { multiply_low_halves(self.0, other.0) })
    }

    #[inline(always)]
    fn add_product(self, a: Self, b: Self) -> Self {
        // SAFETY: the CPU has the instructions.
        Self(unsafe { add_product(self.0, a.0, b.0) })
    }

    #[inline(always)]
    fn add_small_product(self, a: Self, b: Self) -> Self {
        // SAFETY: with `FUSED`, the CPU has the instruction.
        if FUSED { Self(unsafe { _mm512_madd52lo_epu64(self.0, a.0, b.0) }) } else { self.add_product(a, b) }
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { _mm512_and_si512(self.0, other.0) })
    }

    #[inline(always)]
    fn high(self) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { _mm512_srli_epi64::<32>(self.0) })
    }

    #[inline(always)]
    fn below(self, bound: Self) -> Self {
        // SAFETY: the CPU has the instructions.
        Self(unsafe { _mm512_min_epu32(self.0, _mm512_sub_epi32(self.0, bound.0)) })
    }

    #[inline(always)]
    fn widen(from: &[u32]) -> Self {
        // SAFETY: the CPU has the instructions, and both types hold plain integers.
        Self(unsafe { _mm512_cvtepu32_epi64(read(from)) })
    }

    #[inline(always)]
    fn narrow(self, to: &mut [u32]) {
        // SAFETY: the CPU has the instructions, and both types hold plain integers.
        unsafe { write(to, _mm512_cvtepi64_epi32(self.0)) }
    }

    #[inline(always)]
    fn splat_low(word: u32) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { _mm512_set1_epi32(word as i32) })
    }
}

/// `_mm512_mul_epu32`. That intrinsic is a mask and a full product, which the compiler fails to fuse
/// again once it has hoisted the mask out of a loop.
#[inline]
#[target_feature(enable = "avx512f")]
fn multiply_low_halves(a: __m512i, b: __m512i) -> __m512i {
    let product;
    // SAFETY: the instruction reads two registers and writes a third.
    unsafe {
        asm!("vpmuludq {}, {}, {}", lateout(zmm_reg) product, in(zmm_reg) a, in(zmm_reg) b, options(pure, nomem, nostack, preserves_flags));
    }
    product
}

/// One block, so that the compiler cannot compute many products before it adds any, and spill them.
#[inline]
#[target_feature(enable = "avx512f")]
fn add_product(sum: __m512i, a: __m512i, b: __m512i) -> __m512i {
    let result;
    // SAFETY: the instructions touch only the named registers.
    unsafe {
        asm!(
            "vpmuludq {product}, {a}, {b}",
            "vpaddq {result}, {sum}, {product}",
            sum = in(zmm_reg) sum, a = in(zmm_reg) a, b = in(zmm_reg) b,
            product = out(zmm_reg) _, result = lateout(zmm_reg) result,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    result
}
