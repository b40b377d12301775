//! The vector registers of x86-64, which the core's kernels are compiled for.
//!
//! The types in here are private, and leave this module only inside a [`Kernel`] that is made after
//! the CPU has been found to have their instructions. That is the reason for every `unsafe` block.
#![allow(unsafe_code)]

mod avx2;
mod avx512;

use crate::Kernel;

cpufeatures::new!(has_ifma, "avx512f", "avx512ifma");
cpufeatures::new!(has_avx512, "avx512f");
cpufeatures::new!(has_avx2, "avx2");

/// Fastest first.
pub(crate) fn detected() -> [Option<Kernel>; 3] {
    [
        has_ifma::get().then(Kernel::compile::<avx512::Avx512<true>>),
        has_avx512::get().then(Kernel::compile::<avx512::Avx512<false>>),
        has_avx2::get().then(Kernel::compile::<avx2::Avx2>),
    ]
}
