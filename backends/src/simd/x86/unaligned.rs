//! Moving registers to and from slices. With debug assertions, the intrinsics for this go through the stack and
//! test for overlap, which makes the kernels twice as slow.

/// A register at any address.
#[derive(Clone, Copy)]
#[repr(C, packed)]
struct Unaligned<R>(R);

/// The first bytes of `from`.
///
/// # Safety
///
/// `R` and `W` are plain integers, or vectors of them.
#[inline(always)]
pub(super) unsafe fn read<R: Copy, W>(from: &[W]) -> R {
    // SAFETY: the slice has the bytes, and any bytes are a value.
    unsafe { (*from[..size_of::<R>() / size_of::<W>()].as_ptr().cast::<Unaligned<R>>()).0 }
}

/// Overwrites the first bytes of `to`.
///
/// # Safety
///
/// As for [`read`].
#[inline(always)]
pub(super) unsafe fn write<R: Copy, W>(to: &mut [W], register: R) {
    // SAFETY: the slice has the bytes, and any bytes are a value.
    unsafe { *to[..size_of::<R>() / size_of::<W>()].as_mut_ptr().cast() = Unaligned(register) }
}
