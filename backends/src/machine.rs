//! A solver fitted to the machine: its fastest kernel, and its threads.

use crate::{BigInt, Components, Error, Poly, Solver, kernel};

/// A solver on the fastest kernel. With the `threads` feature, large jobs use rayon's current pool.
///
/// Where that pool has no threads, because the system refused them or the process was forked, the work
/// runs on the calling thread.
#[must_use]
pub fn solver() -> Solver {
    let solver = Solver::portable().kernel(kernel());
    #[cfg(feature = "threads")]
    let solver = solver.threads(&crate::threads::Rayon);
    solver
}

/// The c-gcd with the default options: short for `solver().gcd(a, b)`.
///
/// # Errors
///
/// Those of [`Solver::gcd`].
pub fn gcd<I: BigInt>(a: &Poly<I>, b: &Poly<I>) -> Result<Components<I, Poly<I>>, Error> {
    solver().gcd(a, b)
}
