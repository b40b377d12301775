//! Crossing from C and back: arguments are checked, results stored, and panics stopped.

use std::ffi::{CStr, CString, c_char, c_void};
use std::fmt::Display;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{ptr, slice};

use crate::status::{CGCD_ERROR_ARGUMENT, CGCD_ERROR_INTERNAL, CGCD_ERROR_NULL, CGCD_ERROR_SYNTAX, CGCD_OK};
use crate::status::{Failure, Status};

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

/// Runs the body of an exported function.
pub(crate) fn guard(error: Option<&mut *mut Failure>, body: impl FnOnce() -> Outcome) -> Status {
    // Handles are immutable but for caches that are filled in one step, so a panic breaks none.
    let failure = catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|_| Err(CGCD_ERROR_INTERNAL.into())).err();
    let status = failure.as_ref().map_or(CGCD_OK, |failure| failure.status);
    if let Some(error) = error {
        *error = failure.map_or(ptr::null_mut(), into_handle);
    }
    status
}

/// Runs a body that makes a handle for the caller.
pub(crate) fn create<T>(
    out: Option<&mut *mut T>,
    error: Option<&mut *mut Failure>,
    body: impl FnOnce() -> Outcome<T>,
) -> Status {
    guard(error, || {
        let out = required(cleared(out))?;
        *out = into_handle(body()?);
        Ok(())
    })
}

/// Runs a body that reads a value from a handle.
pub(crate) fn read<T>(out: Option<&mut T>, body: impl FnOnce() -> Outcome<T>) -> Status {
    guard(None, || {
        let out = required(out)?;
        *out = body()?;
        Ok(())
    })
}

/// Drops a handle that the caller gives back.
pub(crate) fn release<T>(handle: Option<Box<T>>) {
    guard(None, || {
        drop(handle);
        Ok(())
    });
}

pub(crate) fn cleared<T>(out: Option<&mut *mut T>) -> Option<&mut *mut T> {
    let out = out?;
    *out = ptr::null_mut();
    Some(out)
}

pub(crate) fn into_handle<T>(value: T) -> *mut T {
    Box::into_raw(Box::new(value))
}

pub(crate) fn required<T>(pointer: Option<T>) -> Outcome<T> {
    Ok(pointer.ok_or(CGCD_ERROR_NULL)?)
}

pub(crate) fn in_range<T>(value: Option<T>) -> Outcome<T> {
    Ok(value.ok_or(CGCD_ERROR_ARGUMENT)?)
}

/// Refuses what cannot be an array of `len` values.
pub(crate) fn check_array<T>(start: *const T, len: usize) -> Outcome {
    required((len == 0 || !start.is_null()).then_some(()))?;
    in_range((len == 0 || (start.is_aligned() && len <= isize::MAX as usize / size_of::<T>())).then_some(()))
}

/// # Safety
///
/// `start` is null, or points to `len` values that stay unchanged for `'a`.
pub(crate) unsafe fn array<'a, T>(start: *const T, len: usize) -> Outcome<&'a [T]> {
    check_array(start, len)?;
    // SAFETY: the pointer is aligned and not null, and the caller vouches for the values.
    Ok(if len == 0 { &[] } else { unsafe { slice::from_raw_parts(start, len) } })
}

/// # Safety
///
/// `start` is null, or points to a C string that stays unchanged for `'a`.
pub(crate) unsafe fn string<'a>(start: *const c_char) -> Outcome<&'a str> {
    // SAFETY: the pointer is not null, and the caller vouches for the string.
    let bytes = required((!start.is_null()).then(|| unsafe { CStr::from_ptr(start) }))?;
    bytes.to_str().map_err(|error| Failure::new(CGCD_ERROR_SYNTAX, format_args!("the text is not UTF-8: {error}")))
}

/// # Safety
///
/// As for [`array`], with each value as for [`string`].
pub(crate) unsafe fn strings<'a>(start: *const *const c_char, len: usize) -> Outcome<Vec<&'a str>> {
    // SAFETY: our caller's contract is that of both.
    unsafe { array(start, len)?.iter().map(|&name| string(name)).collect() }
}

pub(crate) fn c_string(text: impl Display) -> CString {
    // A message may quote a 0 from a problem file.
    CString::new(text.to_string().replace('\0', "\\0")).unwrap_or_default()
}

/// The caller's pointer, which only goes back to the caller's callbacks.
#[derive(Clone, Copy)]
pub(crate) struct Context(pub(crate) *mut c_void);

// SAFETY: we never follow the pointer, and the header says on which threads callbacks run.
unsafe impl Send for Context {}
// SAFETY: as for `Send`.
unsafe impl Sync for Context {}

impl Context {
    /// A closure that named the field would capture the bare pointer, which is not `Sync`.
    pub(crate) fn pointer(self) -> *mut c_void {
        self.0
    }
}

/// What a callback's return value asks for.
pub(crate) fn flow(returned: i32) -> ControlFlow<()> {
    if returned == 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status_and_stores_no_handle() {
        let mut out = ptr::dangling_mut::<u8>();
        assert_eq!(create(Some(&mut out), None, || panic!("planted")), CGCD_ERROR_INTERNAL);
        assert!(out.is_null());
    }

    #[test]
    fn a_panic_does_not_leave_a_release() {
        struct Faulty;
        impl Drop for Faulty {
            fn drop(&mut self) {
                panic!("planted");
            }
        }
        assert!(catch_unwind(|| release(Some(Box::new(Faulty)))).is_ok());
    }
}
