//! Status codes, and errors that name their cause.

use std::ffi::{CStr, CString, c_char};
use std::fmt::Display;

use cgcd::{Error, in_place};

use crate::boundary::{c_string, release};

/// The outcome of a call: CGCD_OK, or a CGCD_ERROR_ code.
pub type Status = i32;

/// Success.
pub const CGCD_OK: Status = 0;
/// A required pointer is NULL.
pub const CGCD_ERROR_NULL: Status = 1;
/// An index, a length, a name, a residue or a code is not valid.
pub const CGCD_ERROR_ARGUMENT: Status = 2;
/// A text could not be read.
pub const CGCD_ERROR_SYNTAX: Status = 3;
/// A denominator or a divisor is zero, perhaps only modulo the prime.
pub const CGCD_ERROR_DIVISION_BY_ZERO: Status = 4;
/// A level has a repeated factor. cgcd_radical removes it.
pub const CGCD_ERROR_NOT_RADICAL: Status = 5;
/// A level has no one new variable, or its leading coefficient is not a unit.
pub const CGCD_ERROR_NOT_A_TOWER: Status = 6;
/// The operands' towers do not fit each other.
pub const CGCD_ERROR_TOWER_MISMATCH: Status = 7;
/// The operation does not apply to these operands or options.
pub const CGCD_ERROR_UNSUPPORTED: Status = 8;
/// The input or the answer is past a limit.
pub const CGCD_ERROR_LIMIT: Status = 9;
/// A callback asked to stop.
pub const CGCD_ERROR_CANCELLED: Status = 10;
/// The modulus is not a prime below 2^63.
pub const CGCD_ERROR_MODULUS: Status = 11;
/// The scratch is shorter than cgcd_zp_scratch_len asks.
pub const CGCD_ERROR_SCRATCH: Status = 12;
/// The system refused a resource, such as a thread.
pub const CGCD_ERROR_SYSTEM: Status = 13;
/// A fault in the library.
pub const CGCD_ERROR_INTERNAL: Status = 14;

/// Why a call failed.
pub struct Failure {
    pub(crate) status: Status,
    /// `None` for the status's own message, which takes no allocation.
    message: Option<CString>,
    line_and_column: (usize, usize),
}

impl Failure {
    pub(crate) fn new(status: Status, message: impl Display) -> Self {
        Self { message: Some(c_string(message)), ..status.into() }
    }
}

impl From<Status> for Failure {
    fn from(status: Status) -> Self {
        Self { status, message: None, line_and_column: (0, 0) }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.underlying() {
            Error::Text(_) => CGCD_ERROR_SYNTAX,
            Error::DivisionByZero | Error::BadPrime { .. } => CGCD_ERROR_DIVISION_BY_ZERO,
            Error::NotRadical { .. } => CGCD_ERROR_NOT_RADICAL,
            Error::NotTriangular { .. } | Error::LeadingCoefficientNotUnit { .. } => CGCD_ERROR_NOT_A_TOWER,
            Error::TowerMismatch | Error::NotAComponent | Error::NotAPartition => CGCD_ERROR_TOWER_MISMATCH,
            Error::InvalidName { .. } | Error::WrongLength | Error::NoSuchRoot => CGCD_ERROR_ARGUMENT,
            Error::NotUnivariate { .. } | Error::NotAnElement | Error::Unsupported { .. } => CGCD_ERROR_UNSUPPORTED,
            Error::NotANumber { .. } | Error::NotAlgebraic | Error::NotReal | Error::NoComplexRoots => {
                CGCD_ERROR_UNSUPPORTED
            }
            Error::LimitExceeded { .. } | Error::PrimesExhausted => CGCD_ERROR_LIMIT,
            Error::Cancelled => CGCD_ERROR_CANCELLED,
            Error::InvalidPrime { .. } => CGCD_ERROR_MODULUS,
            _ => CGCD_ERROR_INTERNAL,
        };
        let line_and_column = match &error {
            Error::Text(error) => (error.place().line, error.place().column),
            _ => (0, 0),
        };
        Self { line_and_column, ..Self::new(status, error) }
    }
}

impl From<in_place::Error> for Failure {
    fn from(error: in_place::Error) -> Self {
        Self::from(match error {
            in_place::Error::ZeroDegree => CGCD_ERROR_NOT_A_TOWER,
            in_place::Error::ShapeTooLarge => CGCD_ERROR_LIMIT,
            in_place::Error::WrongLength => CGCD_ERROR_ARGUMENT,
            in_place::Error::ScratchTooSmall => CGCD_ERROR_SCRATCH,
            in_place::Error::DivisionByZero => CGCD_ERROR_DIVISION_BY_ZERO,
            in_place::Error::NotRadical { .. } => CGCD_ERROR_NOT_RADICAL,
            in_place::Error::Cancelled => CGCD_ERROR_CANCELLED,
            _ => CGCD_ERROR_INTERNAL,
        })
    }
}

fn describe(status: Status) -> &'static CStr {
    match status {
        CGCD_OK => c"success",
        CGCD_ERROR_NULL => c"a required pointer is NULL",
        CGCD_ERROR_ARGUMENT => c"an index, a length, a name, a residue or a code is not valid",
        CGCD_ERROR_SYNTAX => c"the text could not be read",
        CGCD_ERROR_DIVISION_BY_ZERO => c"division by zero",
        CGCD_ERROR_NOT_RADICAL => c"the tower is not radical",
        CGCD_ERROR_NOT_A_TOWER => c"a level has no one new variable, or its leading coefficient is not a unit",
        CGCD_ERROR_TOWER_MISMATCH => c"the towers do not fit each other",
        CGCD_ERROR_UNSUPPORTED => c"the operation does not apply to these operands or options",
        CGCD_ERROR_LIMIT => c"a limit is exceeded",
        CGCD_ERROR_CANCELLED => c"the computation was cancelled",
        CGCD_ERROR_MODULUS => c"the modulus is not a prime below 2^63",
        CGCD_ERROR_SCRATCH => c"the scratch is too small",
        CGCD_ERROR_SYSTEM => c"the system refused a resource",
        CGCD_ERROR_INTERNAL => c"a fault in the library",
        _ => c"unknown status",
    }
}

/// A static description of any status.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_status_message(status: Status) -> *const c_char {
    describe(status).as_ptr()
}

/// The cause in words, with its place if it lies in a text. It lives as long as `error`. For NULL it is
/// the description of CGCD_ERROR_NULL.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_error_message(error: Option<&Failure>) -> *const c_char {
    let own = error.and_then(|error| error.message.as_deref());
    own.unwrap_or(describe(error.map_or(CGCD_ERROR_NULL, |error| error.status))).as_ptr()
}

/// The line of the text where the cause lies, from 1; or 0 if there is none, or for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_error_line(error: Option<&Failure>) -> usize {
    error.map_or(0, |error| error.line_and_column.0)
}

/// As cgcd_error_line, for the column in characters.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_error_column(error: Option<&Failure>) -> usize {
    error.map_or(0, |error| error.line_and_column.1)
}

/// Releases an error.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_error_free(error: Option<Box<Failure>>) {
    release(error);
}
