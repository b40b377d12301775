//! A solver fitted to the machine: its fastest kernel, and its threads.

use crate::{BigInt, Components, Error, Kernel, Poly, Solver};

/// The kernels that this CPU can run, fastest first. The last is [`Kernel::PORTABLE`].
pub fn kernels() -> impl Iterator<Item = Kernel> {
    #[cfg(all(feature = "simd", target_arch = "x86_64"))]
    let vector = crate::simd::detected();
    #[cfg(not(all(feature = "simd", target_arch = "x86_64")))]
    let vector = [None::<Kernel>];
    vector.into_iter().flatten().chain([Kernel::PORTABLE])
}

/// A solver on the fastest kernel. With the `threads` feature, large jobs use rayon's current pool.
#[must_use]
pub fn solver() -> Solver {
    let solver = Solver::portable().kernel(kernels().next().unwrap_or(Kernel::PORTABLE));
    #[cfg(feature = "threads")]
    let solver = solver.threads(&Rayon);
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

#[cfg(feature = "threads")]
struct Rayon;

#[cfg(feature = "threads")]
impl crate::backend::Threads for Rayon {
    fn count(&self) -> usize {
        rayon::current_num_threads()
    }

    fn join(&self, left: &mut (dyn FnMut() + Send), right: &mut (dyn FnMut() + Send)) {
        rayon::join(left, right);
    }
}
