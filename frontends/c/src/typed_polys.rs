//! Polynomials with typed numbers: gcds, and the tower underneath for every other operation.

use cgcd::Error;
use cgcd::frontend::{Values, solve_within};

use crate::boundary::{Outcome, array, check_array, create, guard, in_range, into_handle, read, required};
use crate::integers::{Algebraic, Recipe};
use crate::numbers::{NumbersHandle, ValueHandle, create_two, within};
use crate::poly::PolyHandle;
use crate::status::{CGCD_ERROR_UNSUPPORTED, Failure, Status};
use crate::tower::TowerHandle;
use crate::values::decide;

/// # Safety
///
/// As for [`array`].
pub(crate) unsafe fn values(handles: *const Option<&ValueHandle>, count: usize) -> Outcome<Vec<&Algebraic>> {
    // SAFETY: that is our caller's contract.
    unsafe { array(handles, count) }?.iter().map(|&handle| Ok(&required(handle)?.value)).collect()
}

/// Runs a recipe whose components are fields, and refuses an answer that has several.
pub(crate) fn on_one_field(
    numbers: Option<&mut NumbersHandle>,
    recipe: &Recipe,
    a: Option<&ValueHandle>,
    over: Vec<&Algebraic>,
) -> Outcome<Values<Algebraic>> {
    let operands: Vec<_> = [&required(a)?.value].into_iter().chain(over).cloned().collect();
    let parts = within(numbers, |numbers| solve_within(numbers, recipe, &operands))?;
    let [only] = <[_; 1]>::try_from(parts).or(Err(CGCD_ERROR_UNSUPPORTED))?;
    Ok(only)
}

/// The monic gcd of `count` polynomials, or 0 if all are. A tower of yours must not split.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_value_gcd(
    numbers: Option<&mut NumbersHandle>,
    operands: *const Option<&ValueHandle>,
    count: usize,
    result: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || {
        // SAFETY: the caller passes as many handles as it says, or NULL.
        let operands = unsafe { values(operands, count) }?;
        within(numbers, |numbers| numbers.gcd(operands).map(Into::into))
    })
}

/// The monic lcm of `count` polynomials, or 0 if one is. A tower of yours must not split.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_value_lcm(
    numbers: Option<&mut NumbersHandle>,
    operands: *const Option<&ValueHandle>,
    count: usize,
    result: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || {
        // SAFETY: the caller passes as many handles as it says, or NULL.
        let operands = unsafe { values(operands, count) }?;
        within(numbers, |numbers| numbers.lcm(operands).map(Into::into))
    })
}

/// a / b in lowest terms, with a monic denominator. A tower of yours must not split.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_cancel(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    b: Option<&ValueHandle>,
    numerator: Option<&mut *mut ValueHandle>,
    denominator: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create_two(numerator, denominator, error, || {
        let (a, b) = (&required(a)?.value, &required(b)?.value);
        let [only] =
            <[_; 1]>::try_from(within(numbers, |numbers| numbers.cancel(a, b))?).or(Err(CGCD_ERROR_UNSUPPORTED))?;
        Ok(only.value.map(|value| [value.numerator, value.denominator]).ok_or(Error::DivisionByZero)?)
    })
}

/// Stores `count` polynomials over one radical tower, one for each value, for any operation of a solver.
/// The tower has the conjugates of the roots among its points: keep the components that cgcd_numbers_holds
/// accepts, and read their values with cgcd_value_from_poly.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_value_polys(
    numbers: Option<&mut NumbersHandle>,
    operands: *const Option<&ValueHandle>,
    count: usize,
    polys: *mut *mut PolyHandle,
    error: Option<&mut *mut Failure>,
) -> Status {
    guard(error, || {
        check_array(polys, count)?;
        // SAFETY: the array is aligned and not null, and the caller vouches for its `count` places.
        let store = |place: usize, handle| unsafe { polys.add(place).write(handle) };
        (0..count).for_each(|place| store(place, std::ptr::null_mut()));
        // SAFETY: the caller passes as many handles as it says, or NULL.
        let operands = unsafe { values(operands, count) }?;
        let made = within(numbers, |numbers| numbers.polys(operands))?;
        made.into_iter().take(count).enumerate().for_each(|(place, poly)| store(place, into_handle(poly.into())));
        Ok(())
    })
}

/// Whether the roots have their true values on a component of a tower from cgcd_value_polys. Without a
/// tower of yours, exactly one component of an answer does.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_numbers_holds(
    numbers: Option<&mut NumbersHandle>,
    component: Option<&TowerHandle>,
    holds: Option<&mut bool>,
    error: Option<&mut *mut Failure>,
) -> Status {
    decide(holds, error, || {
        let tower = &required(component)?.tower;
        within(numbers, |numbers| numbers.holds(tower))
    })
}

/// A polynomial over such a component, or over any tower of yours, as a tidy value.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_from_poly(
    numbers: Option<&mut NumbersHandle>,
    poly: Option<&PolyHandle>,
    value: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(value, error, || {
        let poly = &required(poly)?.poly;
        within(numbers, |numbers| numbers.value_of(poly).map(Into::into))
    })
}

/// The number of levels of yours that a value is over.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_level_count(value: Option<&ValueHandle>, count: Option<&mut usize>) -> Status {
    read(count, || Ok(required(value)?.value.levels().len()))
}

/// One of those levels, lowest first.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_level(
    value: Option<&ValueHandle>,
    index: usize,
    level: Option<&mut *mut ValueHandle>,
) -> Status {
    create(level, None, || in_range(required(value)?.value.levels().nth(index)).map(Into::into))
}
