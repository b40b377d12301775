//! Options: limits, merging, a modulus, cancellation and threads.

use std::ffi::c_void;

use cgcd::{Counts, Error, Limit, Limits, Solver, Zp};

use crate::boundary::{Context, Outcome, create, flow, guard, in_range, read, release, required};
use crate::pool::Pool;
use crate::status::{CGCD_ERROR_MODULUS, CGCD_ERROR_SYSTEM, Failure, Status};

/// A CGCD_LIMIT_ code. Past a limit, calls fail with CGCD_ERROR_LIMIT.
pub type LimitCode = i32;

/// The product of the degrees of a tower's levels.
pub const CGCD_LIMIT_TOWER_DEGREE: LimitCode = 0;
/// The degree in a main variable.
pub const CGCD_LIMIT_DEGREE: LimitCode = 1;
/// The bits in one integer.
pub const CGCD_LIMIT_INTEGER_BITS: LimitCode = 2;
/// The rational coefficients of one polynomial.
pub const CGCD_LIMIT_COEFFICIENTS: LimitCode = 3;
/// The bytes in all the integers of one polynomial.
pub const CGCD_LIMIT_BYTES: LimitCode = 4;
/// The depth of parentheses in text.
pub const CGCD_LIMIT_NESTING: LimitCode = 5;
/// The bytes in one text.
pub const CGCD_LIMIT_INPUT_BYTES: LimitCode = 6;

/// The options that operations run under. It holds no state of any problem.
pub struct SolverHandle {
    limits: Limits,
    merge: bool,
    /// 0 for none.
    modulus: u64,
    progress: (ProgressCallback, Context),
    pool: Option<Pool>,
}

/// What an operation has done so far. It lives until the callback returns.
pub struct Progress(Counts);

/// Called often during an operation, on the threads that work on it, perhaps on several at once. It
/// returns 0 to go on, and anything else to fail the operation with CGCD_ERROR_CANCELLED.
pub type ProgressCallback = Option<unsafe extern "C" fn(context: *mut c_void, progress: *const Progress) -> i32>;

impl SolverHandle {
    pub(crate) fn run<T: Send>(&self, work: impl FnOnce(&Solver) -> Result<T, Error> + Send) -> Outcome<T> {
        let mut solver = cgcd::solver().limits(self.limits.clone()).merge(self.merge);
        if self.modulus != 0 {
            solver = solver.modulus(self.modulus);
        }
        if let (Some(callback), context) = self.progress {
            // SAFETY: the caller vouched for the callback and its context when setting them.
            solver = solver.on_progress(move |counts| flow(unsafe { callback(context.pointer(), &Progress(*counts)) }));
        }
        Ok(match self.pool.as_ref().and_then(Pool::here) {
            Some(pool) => pool.install(|| work(&solver)),
            None => work(&solver.single_threaded()),
        }?)
    }
}

fn named(limit: LimitCode) -> Outcome<Limit> {
    in_range(match limit {
        CGCD_LIMIT_TOWER_DEGREE => Some(Limit::TowerDegree),
        CGCD_LIMIT_DEGREE => Some(Limit::Degree),
        CGCD_LIMIT_INTEGER_BITS => Some(Limit::IntegerBits),
        CGCD_LIMIT_COEFFICIENTS => Some(Limit::Coefficients),
        CGCD_LIMIT_BYTES => Some(Limit::Bytes),
        CGCD_LIMIT_NESTING => Some(Limit::Nesting),
        CGCD_LIMIT_INPUT_BYTES => Some(Limit::InputBytes),
        _ => None,
    })
}

/// A solver with the default limits, on the CPU's fastest kernel and on the calling thread alone.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_solver_new(solver: Option<&mut *mut SolverHandle>) -> Status {
    let progress = (None, Context(std::ptr::null_mut()));
    create(solver, None, || {
        Ok(SolverHandle { limits: Limits::default(), merge: false, modulus: 0, progress, pool: None })
    })
}

/// Releases a solver, and waits for its threads to end.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_solver_free(solver: Option<Box<SolverHandle>>) {
    release(solver);
}

/// Changes a limit. The value is lowered to what the machine can index.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_solver_set_limit(solver: Option<&mut SolverHandle>, limit: LimitCode, value: u64) -> Status {
    guard(None, || {
        let solver = required(solver)?;
        solver.limits = solver.limits.clone().with(named(limit)?, value);
        Ok(())
    })
}

/// The value of a limit.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_solver_limit(
    solver: Option<&SolverHandle>,
    limit: LimitCode,
    value: Option<&mut u64>,
) -> Status {
    read(value, || Ok(required(solver)?.limits.get(named(limit)?)))
}

/// Whether to join the components on which an answer has the same shape, into the equiprojectable
/// decomposition. Off by default.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_solver_set_merge(solver: Option<&mut SolverHandle>, merge: bool) -> Status {
    guard(None, || required(solver).map(|solver| solver.merge = merge))
}

/// Makes every operation that gives an answer work modulo a prime below 2^63, or over Q again if `modulus`
/// is 0. Towers and values then have coefficients from 0 to modulus - 1, and mean nothing over Q. Any
/// other number fails with CGCD_ERROR_MODULUS, and changes nothing.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_solver_set_modulus(solver: Option<&mut SolverHandle>, modulus: u64) -> Status {
    guard(None, || {
        let solver = required(solver)?;
        if modulus != 0 {
            Zp::new(modulus).or(Err(CGCD_ERROR_MODULUS))?;
        }
        solver.modulus = modulus;
        Ok(())
    })
}

/// Sets the callback for progress and cancellation, or removes it if `callback` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cgcd_solver_set_progress(
    solver: Option<&mut SolverHandle>,
    callback: ProgressCallback,
    context: *mut c_void,
) -> Status {
    guard(None, || required(solver).map(|solver| solver.progress = (callback, Context(context))))
}

/// With 1, the default, all work stays on the calling thread. Any other number, up to 1024, starts that
/// many threads for this solver, or one for each core if it is 0. Answers do not depend on it.
///
/// If the system refuses a thread, this fails with CGCD_ERROR_SYSTEM and the solver works on as before.
/// In a child of fork(), the solver works on the calling thread until this is called again.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_solver_set_threads(solver: Option<&mut SolverHandle>, threads: usize) -> Status {
    guard(None, || {
        let (solver, threads) = (required(solver)?, in_range((threads <= 1024).then_some(threads))?);
        let pool = (threads != 1).then(|| Pool::new(threads)).transpose();
        solver.pool = pool.map_err(|_| Failure::from(CGCD_ERROR_SYSTEM))?;
        Ok(())
    })
}

/// The primes tried so far, or 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_progress_primes(progress: Option<&Progress>) -> usize {
    progress.map_or(0, |progress| progress.0.primes)
}

/// The splits of a tower so far, or 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_progress_splits(progress: Option<&Progress>) -> usize {
    progress.map_or(0, |progress| progress.0.splits)
}
