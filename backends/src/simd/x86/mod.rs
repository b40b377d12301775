//! The vector registers of x86-64, found at run time.

mod avx2;
mod avx512;
mod unaligned;

use crate::Kernel;

cpufeatures::new!(has_ifma, "avx2", "avx512f", "avx512ifma");
cpufeatures::new!(has_avx512, "avx2", "avx512f");
cpufeatures::new!(has_avx2, "avx2");

/// Fastest first.
pub(super) fn detected() -> [Option<Kernel>; 3] {
    [
        has_ifma::get().then(Kernel::compile::<avx512::Avx512<true>>),
        has_avx512::get().then(Kernel::compile::<avx512::Avx512<false>>),
        has_avx2::get().then(Kernel::compile::<avx2::Avx2>),
    ]
}
