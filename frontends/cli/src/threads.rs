//! A thread pool that starts only when a job is large enough to ask for it.

use std::num::NonZeroUsize;
use std::sync::OnceLock;

use cgcd::Solver;
use cgcd::backend::Threads;

/// No job is divided further than this.
const MOST_THREADS: usize = 1024;

struct LazyPool {
    /// Zero leaves the choice to rayon, which takes every core.
    requested: usize,
    started: OnceLock<usize>,
}

impl Threads for LazyPool {
    fn count(&self) -> usize {
        // Where the system grants no threads, the work stays on this one.
        let start = || rayon::ThreadPoolBuilder::new().num_threads(self.requested).build_global();
        *self.started.get_or_init(|| start().map_or(1, |()| rayon::current_num_threads()))
    }

    fn join(&self, left: &mut (dyn FnMut() + Send), right: &mut (dyn FnMut() + Send)) {
        if self.count() > 1 {
            rayon::join(left, right);
        } else {
            left();
            right();
        }
    }
}

/// The solver on this many threads, or on every core.
pub fn sized(solver: Solver, threads: Option<NonZeroUsize>) -> Solver {
    static POOL: OnceLock<LazyPool> = OnceLock::new();
    match threads.map_or(0, NonZeroUsize::get).min(MOST_THREADS) {
        1 => solver.single_threaded(),
        requested => solver.threads(POOL.get_or_init(|| LazyPool { requested, started: OnceLock::new() })),
    }
}
