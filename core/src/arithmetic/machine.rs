//! What a program has to compute on, beside its integers.

use core::fmt;

use super::Kernel;

/// Threads that a [`Solver`](crate::Solver) may share large jobs among. Answers do not depend on them.
///
/// ```
/// struct Scoped;
///
/// impl cgcd::Threads for Scoped {
///     fn count(&self) -> usize {
///         2
///     }
///
///     fn join(&self, left: &mut (dyn FnMut() + Send), right: &mut (dyn FnMut() + Send)) {
///         std::thread::scope(|scope| {
///             scope.spawn(left);
///             right();
///         });
///     }
/// }
///
/// # use cgcd::Single;
/// let x = cgcd::ibig::Tower::rationals().poly("x")?;
/// assert_eq!(cgcd::solver().threads(&Scoped).gcd(&x, &x)?.single()?, x);
/// # Ok::<(), cgcd::Error>(())
/// ```
pub trait Threads: Sync {
    /// How many can run at once. This is asked only when there is work for several.
    fn count(&self) -> usize;
    /// Runs each exactly once, perhaps at the same time, and returns when both have. Either may call
    /// `join` again, and neither waits for the other.
    fn join(&self, left: &mut (dyn FnMut() + Send), right: &mut (dyn FnMut() + Send));
}

/// The kernel and the threads for operations that are given no solver.
#[derive(Clone, Copy, Default)]
pub struct Machine {
    /// `None` is the portable one.
    pub kernel: Option<Kernel>,
    /// `None` keeps all work on the calling thread.
    pub threads: Option<&'static dyn Threads>,
}

impl fmt::Debug for Machine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Machine").field("kernel", &self.kernel).finish_non_exhaustive()
    }
}
