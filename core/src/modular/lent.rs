//! What a solver borrows from its caller.

use core::fmt;
use core::sync::atomic::AtomicBool;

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
/// let x = cgcd::ibig::Tower::rationals().poly("x")?;
/// assert_eq!(cgcd::solver().threads(&Scoped).gcd(&x, &x)?[0].value, x);
/// # Ok::<(), cgcd::Error>(())
/// ```
pub trait Threads: Sync {
    /// How many can run at once. This is asked only when there is work for several.
    fn count(&self) -> usize;
    /// Runs each exactly once, perhaps at the same time, and returns when both have. Either may call
    /// `join` again, and neither waits for the other.
    fn join(&self, left: &mut (dyn FnMut() + Send), right: &mut (dyn FnMut() + Send));
}

/// The borrowed options of a [`Solver`](crate::Solver). Name it to write the type of a solver that
/// borrows for less than `'static`: `Solver<Auto, Lent<'a>>`.
#[derive(Clone, Copy, Default)]
pub struct Lent<'a> {
    pub(crate) threads: Option<&'a dyn Threads>,
    pub(crate) flag: Option<&'a AtomicBool>,
}

impl fmt::Debug for Lent<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lent").field("flag", &self.flag).finish_non_exhaustive()
    }
}
