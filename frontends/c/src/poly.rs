//! Polynomials, and problems, as text.

use std::ffi::{CString, c_char};
use std::sync::OnceLock;

use crate::boundary::{
    Outcome, array, c_string, cleared, create, guard, into_handle, read, release, required, string, strings,
};
use crate::integers::{Int, Poly};
use crate::limbs::Exported;
use crate::solver::SolverHandle;
use crate::status::{Failure, Status};
use crate::tower::TowerHandle;

/// A polynomial over a tower, in any number of main variables. With none it is an element of the ring.
pub struct PolyHandle {
    pub(crate) poly: Poly,
    pub(crate) limbs: OnceLock<Exported>,
    text: OnceLock<CString>,
}

impl From<Poly> for PolyHandle {
    fn from(poly: Poly) -> Self {
        Self { poly, limbs: OnceLock::new(), text: OnceLock::new() }
    }
}

/// # Safety
///
/// As for [`array`].
pub(crate) unsafe fn polys(handles: *const Option<&PolyHandle>, count: usize) -> Outcome<Vec<Poly>> {
    // SAFETY: that is our caller's contract.
    unsafe { array(handles, count) }?.iter().map(|&handle| Ok(required(handle)?.poly.clone())).collect()
}

/// Reads a polynomial in the given main variables, highest first. With none given, the one name that is
/// not the tower's, if there is one, is the main variable.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_poly_parse(
    solver: Option<&SolverHandle>,
    tower: Option<&TowerHandle>,
    variables: *const *const c_char,
    variable_count: usize,
    text: *const c_char,
    poly: Option<&mut *mut PolyHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(poly, error, || {
        // SAFETY: the caller passes C strings, as many as it says, or NULL.
        let (variables, text) = unsafe { (strings(variables, variable_count)?, string(text)?) };
        let tower = &required(tower)?.tower;
        required(solver)?.run(|solver| solver.parse_poly(tower, &variables, text)).map(Into::into)
    })
}

/// Reads the `len` bytes of a problem file, as the command does. It stores NULL in `b` if the file has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_problem_parse(
    solver: Option<&SolverHandle>,
    file: *const c_char,
    len: usize,
    a: Option<&mut *mut PolyHandle>,
    b: Option<&mut *mut PolyHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    guard(error, || {
        let (a, b) = required(cleared(a).zip(cleared(b)))?;
        // SAFETY: the caller passes as many bytes as it says, or NULL.
        let file = unsafe { array(file.cast::<u8>(), len) }?;
        let problem = required(solver)?.run(|solver| solver.parse_problem::<Int>(file))?;
        *a = into_handle(problem.a().clone().into());
        *b = problem.b().map_or(std::ptr::null_mut(), |b| into_handle(b.clone().into()));
        Ok(())
    })
}

/// Releases a polynomial.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_poly_free(poly: Option<Box<PolyHandle>>) {
    release(poly);
}

/// The polynomial as the command prints it. The text lives as long as `poly`.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_poly_text(poly: Option<&PolyHandle>, text: Option<&mut *const c_char>) -> Status {
    read(text, || required(poly).map(|handle| handle.text.get_or_init(|| c_string(&handle.poly)).as_ptr()))
}

/// The tower that a polynomial is over.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_poly_tower(poly: Option<&PolyHandle>, tower: Option<&mut *mut TowerHandle>) -> Status {
    create(tower, None, || Ok(required(poly)?.poly.tower().clone().into()))
}

/// A polynomial on a component of its tower. `tower` may also have further levels on top. This is
/// cgcd_project under the default limits.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_poly_project(
    poly: Option<&PolyHandle>,
    tower: Option<&TowerHandle>,
    projection: Option<&mut *mut PolyHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(projection, error, || Ok(required(poly)?.poly.project(&required(tower)?.tower)?.into()))
}

/// As cgcd_poly_project, under a solver's limits and callback.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_project(
    solver: Option<&SolverHandle>,
    poly: Option<&PolyHandle>,
    tower: Option<&TowerHandle>,
    projection: Option<&mut *mut PolyHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(projection, error, || {
        let (poly, tower) = (&required(poly)?.poly, &required(tower)?.tower);
        required(solver)?.run(|solver| solver.project(poly, tower)).map(Into::into)
    })
}
