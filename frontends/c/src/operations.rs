//! The solver's operations.

use cgcd::Solver;

use crate::answer::Answer;
use crate::boundary::{Outcome, create, required};
use crate::integers::{Poly, Recipe};
use crate::poly::{PolyHandle, polys};
use crate::solver::SolverHandle;
use crate::status::{Failure, Status};
use crate::tower::TowerHandle;

pub(crate) fn perform(solver: Option<&SolverHandle>, recipe: &Recipe, operands: &[Poly]) -> Outcome<Answer> {
    required(solver)?.run(|solver| solver.perform(recipe, operands)).map(Answer::from)
}

pub(crate) fn given<const N: usize>(handles: [Option<&PolyHandle>; N]) -> Outcome<Vec<Poly>> {
    handles.into_iter().map(|handle| Ok(required(handle)?.poly.clone())).collect()
}

fn modulo(solver: Option<&SolverHandle>, p: u64, recipe: &Recipe, operands: &[Poly]) -> Outcome<Answer> {
    required(solver)?.run(|solver| Solver::modulus(solver.clone(), p).perform(recipe, operands)).map(Answer::from)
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
    create(answer, error, || perform(solver, &Recipe::gcd(), &given([a, b])?))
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
    create(answer, error, || perform(solver, &Recipe::cofactors(), &given([a, b])?))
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
    create(answer, error, || perform(solver, &Recipe::bezout(), &given([a, b])?))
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
    create(answer, error, || perform(solver, &Recipe::lcm(), &given([a, b])?))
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
    create(answer, error, || perform(solver, &Recipe::gcd(), &unsafe { polys(operands, count) }?))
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
    create(answer, error, || perform(solver, &Recipe::cofactors(), &unsafe { polys(operands, count) }?))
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
    create(answer, error, || perform(solver, &Recipe::lcm(), &unsafe { polys(operands, count) }?))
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
    create(answer, error, || perform(solver, &Recipe::div_rem(), &given([a, b])?))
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
    create(answer, error, || perform(solver, &Recipe::divide_exact(), &given([a, b])?))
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
    create(answer, error, || perform(solver, &Recipe::resultant_in_main_variable(), &given([a, b])?))
}

/// The discriminant in the first main variable. Values: the discriminant, which is 0 where the degree is below 1.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_discriminant(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || perform(solver, &Recipe::discriminant(), &given([a])?))
}

/// The inverse of an element of the ring. Values: 1/a; none where a vanishes.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_inverse(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || perform(solver, &Recipe::inverse(), &given([a])?))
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
    create(answer, error, || perform(solver, &Recipe::square_free(), &given([a])?))
}

/// The irreducible factors. Every component is a field, whether or not the solver
/// merges. Values: the leading unit, or 0 where a vanishes; then the monic factors by ascending degree, each
/// with its cgcd_answer_multiplicity.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_factor(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || perform(solver, &Recipe::factor(), &given([a])?))
}

/// The minimal polynomial of an element of the ring, over Q or modulo the solver's prime, with the `count`
/// elements of `over` adjoined. Components are as for cgcd_factor. Values: the monic polynomial, in x or in
/// the first of x1, x2, ... that is no generator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_minimal_polynomial(
    solver: Option<&SolverHandle>,
    a: Option<&PolyHandle>,
    over: *const Option<&PolyHandle>,
    count: usize,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || {
        // SAFETY: the caller passes as many handles as it says, or NULL.
        let over = unsafe { polys(over, count) }?;
        perform(solver, &Recipe::minimal_polynomial(), &[given([a])?, over].concat())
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
    create(answer, error, || modulo(solver, modulus, &Recipe::gcd(), &given([a, b])?))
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
    create(answer, error, || modulo(solver, modulus, &Recipe::inverse(), &given([a])?))
}

/// Disjoint radical towers with the same points as `tower`, which may have repeated factors. No values.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_radical(
    solver: Option<&SolverHandle>,
    tower: Option<&TowerHandle>,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || perform(solver, &Recipe::radical(), &[required(tower)?.tower.constant(0)?]))
}

/// The components of `tower` that are fields. No values.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_fields(
    solver: Option<&SolverHandle>,
    tower: Option<&TowerHandle>,
    answer: Option<&mut *mut Answer>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(answer, error, || perform(solver, &Recipe::fields(), &[required(tower)?.tower.constant(0)?]))
}
