//! The vector registers that the core's kernels are compiled for.
//!
//! The types in here are private, and leave this module only inside a [`Kernel`] that is made after
//! the CPU has been found to have their instructions, or in a build that takes them for granted. That is
//! the reason for every `unsafe` block.
#![allow(unsafe_code)]

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

use crate::Kernel;

/// Fastest first.
pub(crate) fn detected() -> impl Iterator<Item = Kernel> {
    let kernels = core::iter::empty::<Option<Kernel>>();
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    let kernels = kernels.chain([Some(Kernel::compile::<neon::Neon>())]);
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    let kernels = kernels.chain([Some(Kernel::compile::<simd128::Simd128>())]);
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    let kernels = kernels.chain(x86::detected());
    kernels.flatten()
}
