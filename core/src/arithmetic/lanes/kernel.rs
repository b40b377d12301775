//! The vector loops, compiled once for each instruction set and chosen at run time.

use core::fmt;
use core::marker::PhantomData;

use super::montgomery::{Lane8, Moduli, Vector};
use super::portable::Portable;
use super::{blocks, slices};
use crate::arithmetic::Addend;
use crate::arithmetic::words::Packed;

/// A kind of vector register, and the way to run code that uses it.
pub trait InstructionSet: Sync + 'static {
    /// What [`Kernel::name`] reports.
    const NAME: &'static str;
    /// The register.
    type Vector: Vector;
    /// Calls `body`, inlined into a function that may use these instructions.
    fn enable(body: impl FnOnce());
}

/// The vector instructions that arithmetic modulo primes runs on.
///
/// Every kernel computes the same values, so the choice changes the time alone.
#[derive(Clone, Copy)]
pub struct Kernel {
    pub(super) loops: &'static dyn Loops,
}

impl Kernel {
    /// The kernel in plain Rust, which runs on every CPU.
    pub const PORTABLE: Self = Self::compile::<Portable>();

    /// The kernel of an instruction set that the CPU is known to have.
    #[doc(hidden)]
    #[must_use]
    pub const fn compile<S: InstructionSet>() -> Self {
        Self { loops: &Compiled::<S>(PhantomData) }
    }

    /// Its name: `portable`, `avx2` or `avx512` so far.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.loops.name()
    }

    /// For benchmarks: `4 * b.len()` products in each lane, with nothing else in the loop.
    #[doc(hidden)]
    pub fn bare_products(&self, sum: &mut Lane8, a: &[Lane8; 4], b: &[Lane8]) {
        self.loops.bare_products(sum, a, b);
    }
}

impl fmt::Debug for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Kernel").field(&self.name()).finish()
    }
}

pub(super) trait Loops: Sync + core::panic::RefUnwindSafe {
    fn name(&self) -> &'static str;
    fn dot_blocks(&self, moduli: &Moduli, wide: &mut [Lane8], a: &[Lane8], b: &[Lane8], width: usize, rows: usize);
    fn reduce_row(&self, moduli: &Moduli, out: &mut [Lane8], wide: &mut [Lane8], tail: &[Lane8]);
    fn product_window(
        &self,
        moduli: &Moduli,
        out: &mut [Lane8],
        addend: Addend<'_, Lane8>,
        first: usize,
        a: &[Lane8],
        b: &[Lane8],
    );
    fn add(&self, moduli: &Moduli, a: &mut [Lane8], b: &[Lane8]);
    fn neg(&self, moduli: &Moduli, a: &mut [Lane8]);
    fn invert(&self, moduli: &Moduli, x: &mut Lane8);
    fn residues(&self, moduli: &Moduli, out: &mut [Lane8], integers: &Packed, scale: &Lane8);
    fn bare_products(&self, sum: &mut Lane8, a: &[Lane8; 4], b: &[Lane8]);
}

struct Compiled<S>(PhantomData<fn() -> S>);

/// Evaluates an expression with the instruction set `S` enabled.
macro_rules! enabled {
    ($body:expr) => {
        S::enable(
            #[inline(always)]
            move || $body,
        )
    };
}

impl<S: InstructionSet> Loops for Compiled<S> {
    fn name(&self) -> &'static str {
        S::NAME
    }

    fn dot_blocks(&self, moduli: &Moduli, wide: &mut [Lane8], a: &[Lane8], b: &[Lane8], width: usize, rows: usize) {
        use blocks::dot_short_blocks as short;
        let roomy = S::Vector::BLOCK >= 8;
        match width {
            1 => enabled!(short::<S::Vector, 1>(moduli, wide, a, b, rows)),
            2 => enabled!(short::<S::Vector, 2>(moduli, wide, a, b, rows)),
            3 => enabled!(short::<S::Vector, 3>(moduli, wide, a, b, rows)),
            4 => enabled!(short::<S::Vector, 4>(moduli, wide, a, b, rows)),
            5 if roomy => enabled!(short::<S::Vector, 5>(moduli, wide, a, b, rows)),
            6 if roomy => enabled!(short::<S::Vector, 6>(moduli, wide, a, b, rows)),
            7 if roomy => enabled!(short::<S::Vector, 7>(moduli, wide, a, b, rows)),
            8 if roomy => enabled!(short::<S::Vector, 8>(moduli, wide, a, b, rows)),
            _ => enabled!(blocks::dot_long_blocks::<S::Vector>(moduli, wide, a, b, width, rows)),
        }
    }

    fn reduce_row(&self, moduli: &Moduli, out: &mut [Lane8], wide: &mut [Lane8], tail: &[Lane8]) {
        use blocks::reduce_short_row as short;
        let roomy = S::Vector::BLOCK >= 8;
        match out.len() {
            1 => enabled!(short::<S::Vector, 1>(moduli, out, wide, tail)),
            2 => enabled!(short::<S::Vector, 2>(moduli, out, wide, tail)),
            3 => enabled!(short::<S::Vector, 3>(moduli, out, wide, tail)),
            4 => enabled!(short::<S::Vector, 4>(moduli, out, wide, tail)),
            5 if roomy => enabled!(short::<S::Vector, 5>(moduli, out, wide, tail)),
            6 if roomy => enabled!(short::<S::Vector, 6>(moduli, out, wide, tail)),
            7 if roomy => enabled!(short::<S::Vector, 7>(moduli, out, wide, tail)),
            8 if roomy => enabled!(short::<S::Vector, 8>(moduli, out, wide, tail)),
            _ => enabled!(blocks::reduce_long_row::<S::Vector>(moduli, out, wide, tail)),
        }
    }

    fn product_window(
        &self,
        moduli: &Moduli,
        out: &mut [Lane8],
        addend: Addend<'_, Lane8>,
        first: usize,
        a: &[Lane8],
        b: &[Lane8],
    ) {
        enabled!(slices::product_window::<S::Vector>(moduli, out, addend, first, a, b));
    }

    fn add(&self, moduli: &Moduli, a: &mut [Lane8], b: &[Lane8]) {
        enabled!(slices::add::<S::Vector>(moduli, a, b));
    }

    fn neg(&self, moduli: &Moduli, a: &mut [Lane8]) {
        enabled!(slices::neg::<S::Vector>(moduli, a));
    }

    fn invert(&self, moduli: &Moduli, x: &mut Lane8) {
        enabled!(slices::invert::<S::Vector>(moduli, x));
    }

    fn residues(&self, moduli: &Moduli, out: &mut [Lane8], integers: &Packed, scale: &Lane8) {
        enabled!(slices::residues::<S::Vector>(moduli, out, integers, scale));
    }

    fn bare_products(&self, sum: &mut Lane8, a: &[Lane8; 4], b: &[Lane8]) {
        enabled!(slices::bare_products::<S::Vector>(sum, a, b));
    }
}
