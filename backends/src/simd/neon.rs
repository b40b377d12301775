//! NEON: two primes in a register, and 32 registers. A product takes its factors narrowed to 32 bits,
//! which the compiler does once for each that it loads.

use core::arch::aarch64::*;

use crate::backend::{InstructionSet, Vector};

#[derive(Clone, Copy)]
pub(super) struct Neon(uint64x2_t);

impl InstructionSet for Neon {
    const NAME: &'static str = "neon";
    type Vector = Self;
    type Narrow = Self;
    type Unfused = Self;

    #[inline(never)]
    fn enable(body: impl FnOnce()) {
        body();
    }
}

impl Vector for Neon {
    const REGISTERS: usize = 4;
    const BLOCK: usize = 8;

    #[inline(always)]
    fn load(from: &[u64; 8], register: usize) -> Self {
        // SAFETY: the CPU has the instruction, and the chunk is one register long.
        Self(unsafe { vld1q_u64(from.as_chunks::<2>().0[register].as_ptr()) })
    }

    #[inline(always)]
    fn store(self, to: &mut [u64; 8], register: usize) {
        // SAFETY: the CPU has the instruction, and the chunk is one register long.
        unsafe { vst1q_u64(to.as_chunks_mut::<2>().0[register].as_mut_ptr(), self.0) }
    }

    #[inline(always)]
    fn splat(word: u64) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { vdupq_n_u64(word) })
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { vaddq_u64(self.0, other.0) })
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { vsubq_u64(self.0, other.0) })
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        // SAFETY: the CPU has the instructions.
        Self(unsafe { vmull_u32(vmovn_u64(self.0), vmovn_u64(other.0)) })
    }

    #[inline(always)]
    fn add_product(self, a: Self, b: Self) -> Self {
        // SAFETY: the CPU has the instructions.
        Self(unsafe { vmlal_u32(self.0, vmovn_u64(a.0), vmovn_u64(b.0)) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { vandq_u64(self.0, other.0) })
    }

    #[inline(always)]
    fn high(self) -> Self {
        // SAFETY: the CPU has the instruction.
        Self(unsafe { vshrq_n_u64::<32>(self.0) })
    }

    #[inline(always)]
    fn below(self, bound: Self) -> Self {
        // SAFETY: the CPU has the instructions.
        Self(unsafe {
            let (halves, bound) = (vreinterpretq_u32_u64(self.0), vreinterpretq_u32_u64(bound.0));
            vreinterpretq_u64_u32(vminq_u32(halves, vsubq_u32(halves, bound)))
        })
    }

    #[inline(always)]
    fn widen(from: &[u32]) -> Self {
        // SAFETY: the CPU has the instructions, and the slice has the two words that are read.
        Self(unsafe { vmovl_u32(vld1_u32(from[..2].as_ptr())) })
    }

    #[inline(always)]
    fn narrow(self, to: &mut [u32]) {
        // SAFETY: the CPU has the instructions, and the slice has the two words that are written.
        unsafe { vst1_u32(to[..2].as_mut_ptr(), vmovn_u64(self.0)) }
    }
}
