//! A solver fitted to the machine: its fastest kernel, and its threads.

use crate::backend::Machine;
use crate::{BigInt, Components, Error, Poly, Solver, kernel};

/// A solver on the fastest kernel. With the `threads` feature, large jobs use rayon's current pool.
///
/// Where that pool has no threads, because the system refused them or the process was forked, the work
/// runs on the calling thread.
#[must_use]
pub fn solver() -> Solver {
    Solver::on(machine())
}

pub(crate) fn machine() -> Machine {
    #[cfg(feature = "threads")]
    let threads = Some(&crate::threads::Rayon as _);
    #[cfg(not(feature = "threads"))]
    let threads = None;
    Machine { kernel: Some(kernel()), threads }
}

/// The c-gcd with the default options: short for `solver().gcd(a, b)`.
///
/// # Errors
///
/// Those of [`Solver::gcd`].
pub fn gcd<I: BigInt>(a: &Poly<I>, b: &Poly<I>) -> Result<Components<I, Poly<I>>, Error> {
    solver().gcd(a, b)
}
