//! Typed numbers: the context, and values from text and from integers.

use std::ffi::{CString, c_char};
use std::sync::OnceLock;

use cgcd::{BigInt, Error, ProblemText};

use crate::boundary::{
    Outcome, array, c_string, cleared, create, guard, in_range, into_handle, read, release, required, string,
};
use crate::integers::{Algebraic, Numbers};
use crate::limbs::{Integer, import};
use crate::solver::SolverHandle;
use crate::status::{CGCD_ERROR_INTERNAL, Failure, Status};

/// Algebraic numbers as people write them: the roots met so far, and what is proved about them. Every
/// call that takes it changes it, so one thread uses it at a time. It only grows: make one for each problem.
pub struct NumbersHandle(
    /// `None` after a panic, which may have left it inconsistent.
    Option<Numbers>,
);

/// An algebraic number, or a polynomial with such coefficients. It can be printed and freed at any time,
/// and is computed with in the cgcd_numbers that made it; any other gives CGCD_ERROR_TOWER_MISMATCH.
pub struct ValueHandle {
    pub(crate) value: Algebraic,
    text: OnceLock<CString>,
    /// The limbs of the numerator and of the denominator, each with a spare one.
    limbs: OnceLock<[Vec<u64>; 2]>,
}

impl From<Algebraic> for ValueHandle {
    fn from(value: Algebraic) -> Self {
        Self { value, text: OnceLock::new(), limbs: OnceLock::new() }
    }
}

pub(crate) fn within<T>(
    numbers: Option<&mut NumbersHandle>,
    work: impl FnOnce(&mut Numbers) -> Result<T, Error>,
) -> Outcome<T> {
    let slot = &mut required(numbers)?.0;
    let mut numbers = slot.take().ok_or(CGCD_ERROR_INTERNAL)?;
    let result = work(&mut numbers);
    *slot = Some(numbers);
    Ok(result?)
}

pub(crate) type Out<'a> = Option<&'a mut *mut ValueHandle>;

/// Runs a body that makes two values for the caller.
pub(crate) fn create_two(
    first: Out<'_>,
    second: Out<'_>,
    error: Option<&mut *mut Failure>,
    body: impl FnOnce() -> Outcome<[Algebraic; 2]>,
) -> Status {
    guard(error, || {
        let (first, second) = required(cleared(first).zip(cleared(second)))?;
        [*first, *second] = body()?.map(|value| into_handle(value.into()));
        Ok(())
    })
}

/// A context with a copy of the solver's limits, merging and callback. It works on the calling thread, and
/// never modulo a prime.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_numbers_new(solver: Option<&SolverHandle>, numbers: Option<&mut *mut NumbersHandle>) -> Status {
    create(numbers, None, || {
        required(solver)?.run(|solver| Ok(NumbersHandle(Some(Numbers::new(solver.clone().single_threaded())))))
    })
}

/// Releases a context.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_numbers_free(numbers: Option<Box<NumbersHandle>>) {
    release(numbers);
}

/// Releases a value.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_free(value: Option<Box<ValueHandle>>) {
    release(value);
}

/// Reads a number or a polynomial, such as "x^2 - sqrt(2)*y". Its variables go in alphabetical order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_value_parse(
    numbers: Option<&mut NumbersHandle>,
    text: *const c_char,
    value: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(value, error, || {
        // SAFETY: the caller passes a C string, or NULL.
        let text = unsafe { string(text) }?;
        within(numbers, |numbers| numbers.parse(text).map(Into::into))
    })
}

/// As cgcd_value_parse, with the command's --tower and --vars, either of which may be "".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_value_parse_in(
    numbers: Option<&mut NumbersHandle>,
    tower: *const c_char,
    variables: *const c_char,
    text: *const c_char,
    value: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(value, error, || {
        // SAFETY: the caller passes C strings, or NULL.
        let text = unsafe { ProblemText::parts(string(tower)?, string(variables)?, [string(text)?]) };
        within(numbers, |numbers| Ok(numbers.read(&text)?.swap_remove(0).into()))
    })
}

/// Reads any expression in + - * / ^, and gives it in lowest terms with a monic denominator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_simplify(
    numbers: Option<&mut NumbersHandle>,
    text: *const c_char,
    numerator: Option<&mut *mut ValueHandle>,
    denominator: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create_two(numerator, denominator, error, || {
        // SAFETY: the caller passes a C string, or NULL.
        let text = unsafe { string(text) }?;
        within(numbers, |numbers| numbers.simplify(text).map(|value| [value.numerator, value.denominator]))
    })
}

/// The value as the command prints it. The text lives as long as `value`.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_text(value: Option<&ValueHandle>, text: Option<&mut *const c_char>) -> Status {
    read(text, || required(value).map(|handle| handle.text.get_or_init(|| c_string(&handle.value)).as_ptr()))
}

/// A rational number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_value_from_fraction(
    numbers: Option<&mut NumbersHandle>,
    numerator: Integer,
    denominator: Integer,
    value: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(value, error, || {
        // SAFETY: the caller passes as many limbs as it says, or NULL.
        let mut parts = unsafe { import(&[numerator, denominator]) }?;
        within(numbers, |numbers| numbers.fraction(parts.remove(0), parts.remove(0)).map(Into::into))
    })
}

/// The numerator and the positive denominator, whose limbs live as long as `value`; or CGCD_ERROR_ARGUMENT
/// if it is not written as a fraction. After cgcd_value_tidy, every rational number is.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_fraction(
    value: Option<&ValueHandle>,
    numerator: Option<&mut Integer>,
    denominator: Option<&mut Integer>,
) -> Status {
    guard(None, || {
        let (ValueHandle { value, limbs, .. }, outputs) =
            (required(value)?, [required(numerator)?, required(denominator)?]);
        let parts: [_; 2] = in_range(value.as_fraction())?.into();
        let limbs = limbs.get_or_init(|| {
            parts.each_ref().map(|part| {
                let mut limbs = Vec::new();
                part.append_words(&mut limbs);
                // GMP may read one limb of a zero.
                limbs.push(0);
                limbs
            })
        });
        for ((output, limbs), part) in outputs.into_iter().zip(limbs).zip(parts) {
            *output = Integer { limbs: limbs.as_ptr(), len: limbs.len() - 1, negative: part.is_negative() };
        }
        Ok(())
    })
}

/// A main variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_value_variable(
    numbers: Option<&mut NumbersHandle>,
    name: *const c_char,
    value: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(value, error, || {
        // SAFETY: the caller passes a C string, or NULL.
        let name = unsafe { string(name) }?;
        within(numbers, |numbers| numbers.variable(name).map(Into::into))
    })
}

/// exp(2*pi*I*k/n). With 1 and 4 it is I.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_root_of_unity(
    numbers: Option<&mut NumbersHandle>,
    k: i64,
    n: i64,
    value: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(value, error, || within(numbers, |numbers| numbers.root_of_unity(k, n).map(Into::into)))
}

/// rootof(p, index), for the p with these `count` coefficients, constant first. The real roots come first,
/// ascending, then the others by real and then imaginary part; each as often as its multiplicity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_value_root_of(
    numbers: Option<&mut NumbersHandle>,
    coefficients: *const Integer,
    count: usize,
    index: u32,
    value: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(value, error, || {
        // SAFETY: the caller passes as many integers and limbs as it says, or NULL.
        let coefficients = unsafe { import(array(coefficients, count)?) }?;
        within(numbers, |numbers| numbers.root_of(coefficients, index).map(Into::into))
    })
}
