//! The vector loops of one instruction set, chosen at run time.

use core::fmt;

#[cfg(feature = "alloc")]
use super::lanes::{
    Lane8,
    routines::{Compiled, Routines},
};
use super::matrix_product::{self, MatrixRoutine};
use super::vectors::{InstructionSet, Portable};

/// The vector instructions that arithmetic modulo primes runs on.
///
/// Every kernel computes the same values, so the choice changes the time alone.
#[derive(Clone, Copy)]
pub struct Kernel {
    name: &'static str,
    /// For one prime.
    pub(super) matrix_product: MatrixRoutine,
    /// For eight primes.
    #[cfg(feature = "alloc")]
    pub(super) routines: &'static dyn Routines,
}

impl Kernel {
    /// The kernel in plain Rust, which runs on every CPU.
    pub const PORTABLE: Self = Self::compile::<Portable>();

    /// The kernel of an instruction set that the CPU is known to have.
    #[doc(hidden)]
    #[must_use]
    pub const fn compile<S: InstructionSet>() -> Self {
        Self {
            name: S::NAME,
            matrix_product: matrix_product::multiply::<S>,
            #[cfg(feature = "alloc")]
            routines: &Compiled::<S>(core::marker::PhantomData),
        }
    }

    /// Its name: `portable`, `avx2`, `avx512`, `avx512ifma`, `neon` or `simd128` so far.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// For benchmarks: `8 * b.len()` products in each lane, with nothing else in the loop.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    pub fn bare_products(&self, sum: &mut Lane8, a: &[Lane8; 8], b: &[Lane8]) {
        self.routines.bare_products(sum, a, b);
    }
}

impl fmt::Debug for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Kernel").field(&self.name).finish()
    }
}
