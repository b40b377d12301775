//! The kernels of this CPU.

use crate::Kernel;

/// The kernels that this CPU can run, fastest first. The last is [`Kernel::PORTABLE`].
pub fn kernels() -> impl Iterator<Item = Kernel> {
    #[cfg(feature = "simd-no-alloc")]
    let vector = crate::simd::detected();
    #[cfg(not(feature = "simd-no-alloc"))]
    let vector = core::iter::empty();
    vector.chain([Kernel::PORTABLE])
}

/// The fastest kernel that this CPU can run.
#[must_use]
pub fn kernel() -> Kernel {
    kernels().next().unwrap_or(Kernel::PORTABLE)
}
