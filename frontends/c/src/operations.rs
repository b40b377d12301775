//! The solver's operations.

use cgcd::{Components, Error, Solver};

use crate::answer::{Answer, Values};
use crate::boundary::{Outcome, create, required};
use crate::integers::{Int, Poly};
use crate::poly::{PolyHandle, polys};
use crate::solver::SolverHandle;
use crate::status::{Failure, Status};
use crate::tower::TowerHandle;

fn many<V: Send>(
    solver: Option<&SolverHandle>,
    operands: &[Poly],
    operation: impl FnOnce(&Solver, &[Poly]) -> Result<Components<Int, V>, Error> + Send,
    values: fn(V) -> Values,
) -> Outcome<Answer> {
    let components = required(solver)?.run(|solver| operation(solver, operands))?;
    Ok(Answer(components.into_iter().map(|component| (component.tower, values(component.value))).collect()))
}

fn unary<V: Send>(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    operation: impl FnOnce(&Solver, &Poly) -> Result<Components<Int, V>, Error> + Send,
    values: fn(V) -> Values,
) -> Outcome<Answer> {
    many(solver, std::slice::from_ref(&required(a)?.poly), |solver, operands| operation(solver, &operands[0]), values)
}

fn binary<V: Send>(
    solver: Option<&SolverHandle>,
    [a, b]: [Option<&PolyHandle>; 2],
    operation: impl FnOnce(&Solver, &Poly, &Poly) -> Result<Components<Int, V>, Error> + Send,
    values: fn(V) -> Values,
) -> Outcome<Answer> {
    let b = &required(b)?.poly;
    unary(solver, a, |solver, a| operation(solver, a, b), values)
}

fn gcd_first((gcd, cofactors): (Poly, Vec<Poly>)) -> Values {
    Values::of([gcd].into_iter().chain(cofactors))
}

fn one(poly: Poly) -> Values {
    Values::of([poly])
}

/// The c-gcd. Values: the gcd, monic in lex order, or 0 where both inputs vanish.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_gcd(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    b: Option<&PolyHandle>,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || binary(solver, [a, b], Solver::gcd, one))
}

/// The c-gcd with its cofactors. Values: the gcd, a/gcd and b/gcd; all 0 where both inputs vanish.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_cofactors(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    b: Option<&PolyHandle>,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || {
        binary(solver, [a, b], Solver::cofactors, |value| Values::of([value.gcd].into_iter().chain(value.cofactors)))
    })
}

/// The extended c-gcd, in one main variable. Values: those of cgcd_cofactors, then the s and t of least
/// degree with s*a + t*b = gcd.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_bezout(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    b: Option<&PolyHandle>,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || {
        binary(solver, [a, b], Solver::bezout, |value| {
            Values::of([value.gcd].into_iter().chain(value.cofactors).chain([value.s, value.t]))
        })
    })
}

/// The least common multiple. Values: the monic lcm, or 0 where an input vanishes.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_lcm(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    b: Option<&PolyHandle>,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || binary(solver, [a, b], Solver::lcm, one))
}

/// cgcd_gcd of one or more polynomials.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_gcd_all(
    solver: Option<&SolverHandle>,
    operands: *const Option<&PolyHandle>,
    count: usize,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    // SAFETY: the caller passes as many handles as it says, or NULL.
    create(answer, error, || many(solver, &unsafe { polys(operands, count) }?, Solver::gcd_all, one))
}

/// cgcd_cofactors of one or more polynomials. Values: the gcd, then each operand divided by it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_cofactors_all(
    solver: Option<&SolverHandle>,
    operands: *const Option<&PolyHandle>,
    count: usize,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    // SAFETY: the caller passes as many handles as it says, or NULL.
    create(answer, error, || many(solver, &unsafe { polys(operands, count) }?, Solver::cofactors_all, gcd_first))
}

/// cgcd_lcm of one or more polynomials.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_lcm_all(
    solver: Option<&SolverHandle>,
    operands: *const Option<&PolyHandle>,
    count: usize,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    // SAFETY: the caller passes as many handles as it says, or NULL.
    create(answer, error, || many(solver, &unsafe { polys(operands, count) }?, Solver::lcm_all, one))
}

/// Division in one main variable. Values: the quotient and the remainder; none where b vanishes.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_div_rem(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    b: Option<&PolyHandle>,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || {
        binary(solver, [a, b], Solver::div_rem, |value| {
            Values::of(value.into_iter().flat_map(|value| [value.quotient, value.remainder]))
        })
    })
}

/// Exact division. Values: a/b; none where b vanishes or does not divide a.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_divide_exact(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    b: Option<&PolyHandle>,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || binary(solver, [a, b], Solver::divide_exact, Values::of))
}

/// The resultant in the first main variable, or in the only one that occurs. Values: the resultant.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_resultant(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    b: Option<&PolyHandle>,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || binary(solver, [a, b], Solver::resultant, one))
}

/// The discriminant in the first main variable. Values: the discriminant, which is 0 where the degree is below 1.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_discriminant(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || unary(solver, a, Solver::discriminant, one))
}

/// The inverse of an element of the ring. Values: 1/a; none where a vanishes.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_inverse(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || unary(solver, a, Solver::inverse, Values::of))
}

/// The square-free decomposition. Values: the leading unit, or 0 where a vanishes; then the monic factors,
/// in ascending order of cgcd_answer_multiplicity.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_square_free(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || {
        unary(solver, a, Solver::square_free, |value| {
            Values([(value.unit, 1)].into_iter().chain(value.factors).collect())
        })
    })
}

/// cgcd_gcd as if cgcd_solver_set_modulus had set `modulus`.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_gcd_modulo(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    b: Option<&PolyHandle>,
    modulus: u64,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || binary(solver, [a, b], |solver, a, b| solver.gcd_modulo(a, b, modulus), one))
}

/// cgcd_inverse modulo a prime, in the manner of cgcd_gcd_modulo.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_inverse_modulo(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    modulus: u64,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || unary(solver, a, |solver, a| solver.inverse_modulo(a, modulus), Values::of))
}

/// Disjoint radical towers with the same points as `tower`, which may have repeated factors. No values.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_radical(
    solver: Option<&SolverHandle>,
    tower: Option<&TowerHandle>,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || {
        let tower = &required(tower)?.tower;
        let towers = required(solver)?.run(|solver| solver.radical(tower))?;
        Ok(Answer(towers.into_iter().map(|tower| (tower, Values::of([]))).collect()))
    })
}
