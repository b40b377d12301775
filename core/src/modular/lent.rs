//! What a solver borrows from its caller.

use core::fmt;
use core::sync::atomic::AtomicBool;

pub use crate::arithmetic::Threads;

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
