//! The irreducible factors of a polynomial with typed numbers.

use cgcd::frontend::{Recipe, Values};

use crate::boundary::{create, in_range, read, release, required};
use crate::integers::Algebraic;
use crate::numbers::{NumbersHandle, ValueHandle};
use crate::status::{Failure, Status};
use crate::typed_polys::{on_one_field, values};

/// A unit, and monic irreducible factors by ascending degree, each with its multiplicity.
pub struct FactorsHandle(Values<Algebraic>);

/// Factors `a` over exactly the field that its coefficients, your tower and the `count`
/// numbers of `over` generate. A tower of yours must not split over those coefficients and numbers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_value_factor(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    over: *const Option<&ValueHandle>,
    count: usize,
    factors: Option<&mut *mut FactorsHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(factors, error, || {
        // SAFETY: the caller passes as many handles as it says, or NULL.
        let over = unsafe { values(over, count) }?;
        on_one_field(numbers, &Recipe::factor(), a, over).map(FactorsHandle)
    })
}

/// Releases factors.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_factors_free(factors: Option<Box<FactorsHandle>>) {
    release(factors);
}

/// The leading coefficient, or 0 for the zero polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_factors_unit(factors: Option<&FactorsHandle>, unit: Option<&mut *mut ValueHandle>) -> Status {
    create(unit, None, || Ok(required(factors)?.0.polys[0].clone().into()))
}

/// The number of distinct factors. The unit is not one of them.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_factors_count(factors: Option<&FactorsHandle>, count: Option<&mut usize>) -> Status {
    read(count, || Ok(required(factors)?.0.multiplicities.len()))
}

/// One factor.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_factors_value(
    factors: Option<&FactorsHandle>,
    index: usize,
    value: Option<&mut *mut ValueHandle>,
) -> Status {
    create(value, None, || in_range(required(factors)?.0.polys[1..].get(index)).map(|factor| factor.clone().into()))
}

/// Its multiplicity.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_factors_multiplicity(
    factors: Option<&FactorsHandle>,
    index: usize,
    multiplicity: Option<&mut u32>,
) -> Status {
    read(multiplicity, || in_range(required(factors)?.0.multiplicities.get(index).copied()))
}
