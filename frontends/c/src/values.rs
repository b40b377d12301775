//! Arithmetic on typed numbers, and questions about them.

use std::ffi::c_char;

use cgcd::frontend::decimal_within;
use cgcd::{BigInt, Error};

use crate::boundary::{Outcome, c_string, check_array, create, guard, in_range, required};
use crate::integers::{Algebraic, Int, Numbers};
use crate::numbers::{NumbersHandle, ValueHandle, create_two, within};
use crate::status::{Failure, Status};

fn of_one<T, U: Into<T>>(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    operation: impl FnOnce(&mut Numbers, &Algebraic) -> Result<U, Error>,
) -> Outcome<T> {
    let a = &required(a)?.value;
    within(numbers, |numbers| operation(numbers, a).map(Into::into))
}

fn of_two<T, U: Into<T>>(
    numbers: Option<&mut NumbersHandle>,
    [a, b]: [Option<&ValueHandle>; 2],
    operation: impl FnOnce(&mut Numbers, &Algebraic, &Algebraic) -> Result<U, Error>,
) -> Outcome<T> {
    let b = &required(b)?.value;
    of_one(numbers, a, |numbers, a| operation(numbers, a, b))
}

/// Runs a body that answers a question.
pub(crate) fn decide<T>(
    out: Option<&mut T>,
    error: Option<&mut *mut Failure>,
    body: impl FnOnce() -> Outcome<T>,
) -> Status {
    guard(error, || {
        let out = required(out)?;
        *out = body()?;
        Ok(())
    })
}

/// a + b. Arithmetic is exact, but does not look for hidden zeros: see cgcd_value_tidy.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_add(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    b: Option<&ValueHandle>,
    result: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || of_two(numbers, [a, b], Numbers::add))
}

/// a - b.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_sub(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    b: Option<&ValueHandle>,
    result: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || of_two(numbers, [a, b], Numbers::sub))
}

/// a * b.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_mul(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    b: Option<&ValueHandle>,
    result: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || of_two(numbers, [a, b], Numbers::mul))
}

/// a / b, for a `b` without main variables. No root is left in a denominator.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_div(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    b: Option<&ValueHandle>,
    result: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || of_two(numbers, [a, b], Numbers::div))
}

/// A power, which is 1 for the exponent 0.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_pow(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    exponent: i64,
    result: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || of_one(numbers, a, |numbers, a| numbers.pow(a, exponent)))
}

/// The principal root of a number, whose angle is above -pi/index and at most pi/index.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_root(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    index: u32,
    result: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || of_one(numbers, a, |numbers, a| numbers.root(a, index)))
}

/// The complex conjugate of a number.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_conjugate(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    result: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || of_one(numbers, a, Numbers::conjugate))
}

/// The real part of a number.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_re(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    result: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || of_one(numbers, a, Numbers::re))
}

/// The imaginary part of a number.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_im(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    result: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || of_one(numbers, a, Numbers::im))
}

/// The absolute value of a number.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_abs(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    result: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || of_one(numbers, a, Numbers::abs))
}

/// The same value with no coefficient that is zero, and each rational one written as a fraction.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_tidy(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    result: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || of_one(numbers, a, Numbers::tidy))
}

/// Whether a number is zero, or every coefficient of a polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_is_zero(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    is_zero: Option<&mut bool>,
    error: Option<&mut *mut Failure>,
) -> Status {
    decide(is_zero, error, || of_one(numbers, a, Numbers::is_zero))
}

/// Whether a number is real.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_is_real(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    is_real: Option<&mut bool>,
    error: Option<&mut *mut Failure>,
) -> Status {
    decide(is_real, error, || of_one(numbers, a, Numbers::is_real))
}

/// The sign of a - b, for real numbers: -1, 0 or 1.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_compare(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    b: Option<&ValueHandle>,
    sign: Option<&mut i32>,
    error: Option<&mut *mut Failure>,
) -> Status {
    decide(sign, error, || of_two(numbers, [a, b], |numbers, a, b| numbers.compare(a, b).map(|order| order as i32)))
}

/// Two fractions that are strictly within 2^-bits of the real and the imaginary part of a number.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_enclose(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    bits: u32,
    re: Option<&mut *mut ValueHandle>,
    im: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create_two(re, im, error, || {
        of_one(numbers, a, |numbers, a| {
            let enclosure = numbers.enclose(a, bits)?;
            let mut words = vec![0; bits as usize / 64];
            words.push(1 << (bits % 64));
            let unit = Int::from_words(false, &words);
            Ok([numbers.fraction(enclosure.re, unit.clone())?, numbers.fraction(enclosure.im, unit)?])
        })
    })
}

/// The real and the imaginary part of a number, each within a few units of its last place.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_approximate(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    re: Option<&mut f64>,
    im: Option<&mut f64>,
    error: Option<&mut *mut Failure>,
) -> Status {
    guard(error, || {
        let (re, im) = (required(re)?, required(im)?);
        [*re, *im] = of_one::<[f64; 2], _>(numbers, a, Numbers::approximate)?;
        Ok(())
    })
}

/// Writes a number to `text`, such as "0.5000 + 0.8660*I". Each part that is not zero has `digits` significant
/// digits, and is within one unit of the last. A `size` of 2 * digits + 64 bytes is always enough; too few, or
/// no digits, give CGCD_ERROR_ARGUMENT. A call that fails writes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_value_decimal(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    digits: u32,
    text: *mut c_char,
    size: usize,
    error: Option<&mut *mut Failure>,
) -> Status {
    guard(error, || {
        check_array(text, size)?;
        in_range((digits > 0).then_some(()))?;
        let decimal = c_string(of_one::<String, _>(numbers, a, |numbers, a| decimal_within(numbers, a, digits))?);
        let len = in_range(Some(decimal.count_bytes() + 1).filter(|&len| len <= size))?;
        // SAFETY: `size` is not 0, so `text` is not null, and the caller vouches for that many bytes.
        unsafe { text.copy_from_nonoverlapping(decimal.as_ptr(), len) };
        Ok(())
    })
}
