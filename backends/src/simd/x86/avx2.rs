//! AVX2: four primes in a register, and sixteen registers.

use core::arch::asm;
use core::arch::x86_64::*;

use super::unaligned::{read, write};
use crate::backend::{InstructionSet, Vector};

#[derive(Clone, Copy)]
pub(super) struct Avx2(__m256i);

impl InstructionSet for Avx2 {
    const NAME: &'static str = "avx2";
    type Vector = Self;
    type Narrow = Self;
    type Unfused = Self;

    #[inline(always)]
    fn enable(body: impl FnOnce()) {
        #[target_feature(enable = "avx2")]
        fn enabled(body: impl FnOnce()) {
            body();
        }
        // SAFETY: the CPU has the feature.
        unsafe { enabled(body) }
    }
}

impl Vector for Avx2 {
    const REGISTERS: usize = 2;
    const BLOCK: usize = 4;

    #[inline(always)]
    fn load(from: &[u64; 8], register: usize) -> Self {
        // SAFETY: both types hold plain integers.
        Self(unsafe { read(&from.as_chunks::<4>().0[register]) })
    }

    #[inline(always)]
    fn store(self, to: &mut [u64; 8], register: usize) {
        // SAFETY: both types hold plain integers.
        unsafe { write(&mut to.as_chunks_mut::<4>().0[register], self.0) }
    }

    #[inline(always)]
    fn splat(word: u64) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { _mm256_set1_epi64x(word as i64) })
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { _mm256_add_epi64(self.0, other.0) })
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { _mm256_sub_epi64(self.0, other.0) })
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
    fn and(self, other: Self) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { _mm256_and_si256(self.0, other.0) })
    }

    #[inline(always)]
    fn high(self) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { _mm256_srli_epi64::<32>(self.0) })
    }

    #[inline(always)]
    fn below(self, bound: Self) -> Self {
        // SAFETY: the CPU has the instructions.
        Self(unsafe { _mm256_min_epu32(self.0, _mm256_sub_epi32(self.0, bound.0)) })
    }

    #[inline(always)]
    fn widen(from: &[u32]) -> Self {
        // SAFETY: the CPU has the instructions, and both types hold plain integers.
        Self(unsafe { _mm256_cvtepu32_epi64(read(from)) })
    }

    #[inline(always)]
    fn narrow(self, to: &mut [u32]) {
        // SAFETY: the CPU has the instructions, and both types hold plain integers.
        unsafe {
            let halves = _mm256_castsi256_ps(self.0);
            let even =
                _mm_shuffle_ps::<0b10_00_10_00>(_mm256_castps256_ps128(halves), _mm256_extractf128_ps::<1>(halves));
            write(to, _mm_castps_si128(even));
        }
    }

    #[inline(always)]
    fn splat_low(word: u32) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { _mm256_set1_epi32(word as i32) })
    }
}

/// `_mm256_mul_epu32`. That intrinsic is a mask and a full product, which the compiler fails to fuse
/// again once it has hoisted the mask out of a loop.
#[inline]
#[target_feature(enable = "avx2")]
fn multiply_low_halves(a: __m256i, b: __m256i) -> __m256i {
    let product;
    // SAFETY: the instruction reads two registers and writes a third.
    unsafe {
        asm!("vpmuludq {}, {}, {}", lateout(ymm_reg) product, in(ymm_reg) a, in(ymm_reg) b, options(pure, nomem, nostack, preserves_flags));
    }
    product
}

/// One block, so that the compiler cannot compute many products before it adds any, and spill them.
#[inline]
#[target_feature(enable = "avx2")]
fn add_product(sum: __m256i, a: __m256i, b: __m256i) -> __m256i {
    let result;
    // SAFETY: the instructions touch only the named registers.
    unsafe {
        asm!(
            "vpmuludq {product}, {a}, {b}",
            "vpaddq {result}, {sum}, {product}",
            sum = in(ymm_reg) sum, a = in(ymm_reg) a, b = in(ymm_reg) b,
            product = out(ymm_reg) _, result = lateout(ymm_reg) result,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    result
}
