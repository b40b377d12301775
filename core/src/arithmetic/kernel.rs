//! The vector loops of one instruction set, chosen at run time.

use core::fmt;

#[cfg(feature = "heap")]
use super::lanes::{Lane8, routines::Routines};
use super::matrix_product::{self, MatrixProduct, MatrixRoutine, Montgomery};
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
    #[cfg(feature = "heap")]
    pub(super) routines: &'static Routines,
}

// Neither is generic, so the portable loops are compiled once, and not in each crate that names the kernel.
#[cfg(feature = "heap")]
static PORTABLE_ROUTINES: Routines = Routines::compile::<Portable>();

#[inline(never)]
fn portable_matrix_product(modulus: &Montgomery, out: &mut [u32], product: &MatrixProduct<'_, u32>) {
    matrix_product::multiply::<Portable>(modulus, out, product);
}

impl Kernel {
    /// The kernel in plain Rust, which runs on every CPU.
    pub const PORTABLE: Self = Self {
        name: Portable::NAME,
        matrix_product: portable_matrix_product,
        #[cfg(feature = "heap")]
        routines: &PORTABLE_ROUTINES,
    };

    /// The kernel of an instruction set that the CPU is known to have.
    #[doc(hidden)]
    #[must_use]
    pub const fn compile<S: InstructionSet>() -> Self {
        Self {
            name: S::NAME,
            matrix_product: matrix_product::multiply::<S::Unfused>,
            #[cfg(feature = "heap")]
            routines: const { &Routines::compile::<S>() },
        }
    }

    /// Its name: `portable`, `avx2`, `avx512`, `avx512ifma`, `neon` or `simd128` so far.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// For benchmarks: `8 * b.len()` products in each lane, with nothing else in the loop.
    #[cfg(feature = "heap")]
    #[doc(hidden)]
    pub fn bare_products(&self, sum: &mut Lane8, a: &[Lane8; 8], b: &[Lane8]) {
        (self.routines.general.bare_products)(sum, a, b);
    }
}

impl fmt::Debug for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Kernel").field(&self.name).finish()
    }
}
