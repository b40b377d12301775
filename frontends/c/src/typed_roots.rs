//! From a typed number to its polynomial, and from a polynomial to its roots.

use cgcd::frontend::{Recipe, roots_within};

use crate::boundary::{create, in_range, read, release, required};
use crate::integers::Algebraic;
use crate::numbers::{NumbersHandle, ValueHandle, within};
use crate::status::{Failure, Status};
use crate::typed_polys::{on_one_field, values};

/// Distinct complex roots in the order of cgcd_value_root_of, each with its multiplicity.
pub struct RootsHandle(Vec<(Algebraic, u32)>);

/// The monic minimal polynomial of a number, over exactly the field that the `count` numbers of `over`
/// generate: over Q if there are none. Its variable is as for cgcd_minimal_polynomial. A tower of yours must
/// not split.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_value_minimal_polynomial(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    over: *const Option<&ValueHandle>,
    count: usize,
    result: Option<&mut *mut ValueHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || {
        // SAFETY: the caller passes as many handles as it says, or NULL.
        let over = unsafe { values(over, count) }?;
        Ok(on_one_field(numbers, &Recipe::minimal_polynomial(), a, over)?.polys.swap_remove(0).into())
    })
}

/// Every complex root of a polynomial in one variable. A root is in radicals where its factor is linear,
/// quadratic or a binomial. Zero, or a tower of yours, gives CGCD_ERROR_UNSUPPORTED.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_value_roots(
    numbers: Option<&mut NumbersHandle>,
    a: Option<&ValueHandle>,
    roots: Option<&mut *mut RootsHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(roots, error, || {
        let a = &required(a)?.value;
        within(numbers, |numbers| roots_within(numbers, a).map(RootsHandle))
    })
}

/// Releases roots.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_roots_free(roots: Option<Box<RootsHandle>>) {
    release(roots);
}

/// The number of distinct roots.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_roots_count(roots: Option<&RootsHandle>, count: Option<&mut usize>) -> Status {
    read(count, || Ok(required(roots)?.0.len()))
}

/// One root.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_roots_value(
    roots: Option<&RootsHandle>,
    index: usize,
    value: Option<&mut *mut ValueHandle>,
) -> Status {
    create(value, None, || in_range(required(roots)?.0.get(index)).map(|(root, _)| root.clone().into()))
}

/// Its multiplicity.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_roots_multiplicity(
    roots: Option<&RootsHandle>,
    index: usize,
    multiplicity: Option<&mut u32>,
) -> Status {
    read(multiplicity, || in_range(required(roots)?.0.get(index)).map(|&(_, multiplicity)| multiplicity))
}
