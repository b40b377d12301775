//! Towers.

use std::ffi::{CString, c_char};
use std::sync::OnceLock;

use crate::boundary::{c_string, create, in_range, read, release, required, string};
use crate::integers::Tower;
use crate::poly::PolyHandle;
use crate::solver::SolverHandle;
use crate::status::{Failure, Status};

/// A tower of extensions of Q: levels that are monic and reduced, each in one new variable.
pub struct TowerHandle {
    pub(crate) tower: Tower,
    text: OnceLock<CString>,
}

impl From<Tower> for TowerHandle {
    fn from(tower: Tower) -> Self {
        Self { tower, text: OnceLock::new() }
    }
}

/// The tower with no levels, whose ring is Q.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_tower_rationals(tower: Option<&mut *mut TowerHandle>) -> Status {
    create(tower, None, || Ok(Tower::rationals().into()))
}

/// Reads levels separated by commas, such as "z1^2 + 1, z2^2 = z1".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_tower_parse(
    solver: Option<&SolverHandle>,
    text: *const c_char,
    tower: Option<&mut *mut TowerHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(tower, error, || {
        // SAFETY: the caller passes a C string or NULL.
        let text = unsafe { string(text) }?;
        required(solver)?.run(|solver| solver.parse_tower(text)).map(Tower::into)
    })
}

/// The tower of `level`, a polynomial in one variable, with `level` on top.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_tower_extend(
    solver: Option<&SolverHandle>,
    level: Option<&PolyHandle>,
    tower: Option<&mut *mut TowerHandle>,
    error: Option<&mut *mut Failure>,
) -> Status {
    create(tower, error, || {
        let level = &required(level)?.poly;
        required(solver)?.run(|solver| solver.extend(level)).map(Into::into)
    })
}

/// Releases a tower.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_tower_free(tower: Option<Box<TowerHandle>>) {
    release(tower);
}

/// The number of levels.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_tower_level_count(tower: Option<&TowerHandle>, count: Option<&mut usize>) -> Status {
    read(count, || Ok(required(tower)?.tower.variables().len()))
}

/// The product of the levels' degrees: the number of rational coefficients in an element.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_tower_degree(tower: Option<&TowerHandle>, degree: Option<&mut usize>) -> Status {
    read(degree, || Ok(required(tower)?.tower.degree()))
}

/// A level, counted from 0 at the lowest, as a polynomial over the tower below it.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_tower_level(
    tower: Option<&TowerHandle>,
    index: usize,
    level: Option<&mut *mut PolyHandle>,
) -> Status {
    create(level, None, || in_range(required(tower)?.tower.levels().nth(index)).map(Into::into))
}

/// The levels as cgcd_tower_parse reads them. The text lives as long as `tower`.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_tower_text(tower: Option<&TowerHandle>, text: Option<&mut *const c_char>) -> Status {
    read(text, || required(tower).map(|handle| handle.text.get_or_init(|| c_string(&handle.tower)).as_ptr()))
}
