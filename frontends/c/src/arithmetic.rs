//! Arithmetic on polynomials, and the questions that need no gcd.

use cgcd::{Error, Solver};

use crate::answer::Answer;
use crate::boundary::{Outcome, create, read, required};
use crate::integers::Poly;
use crate::integers::Recipe;
use crate::operations::{given, perform};
use crate::poly::{PolyHandle, polys};
use crate::solver::SolverHandle;
use crate::status::{Failure, Status};

fn combined(
    solver: Option<&SolverHandle>,
    [a, b]: [Option<&PolyHandle>; 2],
    operation: fn(&Solver, &Poly, &Poly) -> Result<Poly, Error>,
) -> Outcome<PolyHandle> {
    let (a, b) = (&required(a)?.poly, &required(b)?.poly);
    required(solver)?.run(|solver| operation(solver, a, b)).map(Into::into)
}

/// a + b, for polynomials over one tower. The variables of `a` come first in the result. Arithmetic is
/// over Q, whatever the solver's modulus.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_poly_add(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    b: Option<&PolyHandle>,
    result: Option<&mut *mut PolyHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || combined(solver, [a, b], |_, a, b| a + b))
}

/// a - b.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_poly_sub(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    b: Option<&PolyHandle>,
    result: Option<&mut *mut PolyHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || combined(solver, [a, b], |_, a, b| a - b))
}

/// a * b.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_poly_mul(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    b: Option<&PolyHandle>,
    result: Option<&mut *mut PolyHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || combined(solver, [a, b], Solver::mul))
}

/// -a.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_poly_neg(a: Option<&PolyHandle>, result: Option<&mut *mut PolyHandle>) -> Status {
    create(result, None, || Ok((-&required(a)?.poly).into()))
}

/// A power, which is 1 for the exponent 0.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_poly_pow(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    exponent: u32,
    result: Option<&mut *mut PolyHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(result, error, || {
        let a = &required(a)?.poly;
        required(solver)?.run(|solver| solver.pow(a, exponent)).map(Into::into)
    })
}

/// Whether the towers and the terms are equal, whatever other variables the two list.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_poly_equal(a: Option<&PolyHandle>, b: Option<&PolyHandle>, equal: Option<&mut bool>) -> Status {
    read(equal, || Ok(required(a)?.poly == required(b)?.poly))
}

/// Whether a polynomial is zero on its whole tower.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_poly_is_zero(a: Option<&PolyHandle>, is_zero: Option<&mut bool>) -> Status {
    read(is_zero, || Ok(required(a)?.poly.is_zero()))
}

/// Splits the tower into components where `a` is zero, and others at no point of which it is. Values: none
/// where it is zero, and else `a` on that component.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_zero_test(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || perform(solver, &Recipe::zero_test(), &given([a])?))
}

/// The one polynomial, over the union of the parts' towers, that projects to each of the `count` parts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_recombine(
    solver: Option<&SolverHandle>,
    parts: *const Option<&PolyHandle>,
    count: usize,
    whole: Option<&mut *mut PolyHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(whole, error, || {
        // SAFETY: the caller passes as many handles as it says, or NULL.
        let parts = unsafe { polys(parts, count) }?;
        required(solver)?.run(|solver| solver.recombine(&parts)).map(Into::into)
    })
}
