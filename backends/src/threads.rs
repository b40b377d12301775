//! Rayon's current pool, as far as it has threads.
//!
//! Rayon panics if its global pool cannot start, and waits for ever if a `fork` has left the pool's
//! threads behind. So work goes there only once one of them has answered in this process.

use std::error::Error as _;
use std::io::ErrorKind;
use std::panic::catch_unwind;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use rayon::{ThreadBuilder, ThreadPoolBuilder};

use crate::backend::Threads;

/// The first large job waits this long for an answer. After that it works alone until one comes.
const PATIENCE: Duration = Duration::from_millis(50);

/// The process that called the global pool, and the one in which it answered, or 0. No lock guards them,
/// since a `fork` could leave it held.
static CALLED_IN: AtomicU32 = AtomicU32::new(0);
static ANSWERED_IN: AtomicU32 = AtomicU32::new(0);

pub(crate) struct Rayon;

impl Threads for Rayon {
    fn count(&self) -> usize {
        if has_threads() { rayon::current_num_threads() } else { 1 }
    }

    fn join(&self, left: &mut (dyn FnMut() + Send), right: &mut (dyn FnMut() + Send)) {
        if has_threads() {
            rayon::join(left, right);
        } else {
            left();
            right();
        }
    }
}

fn has_threads() -> bool {
    // A pool's own thread takes back the work that no other has taken.
    if rayon::current_thread_index().is_some() {
        return true;
    }
    let process = process();
    if CALLED_IN.compare_exchange(0, process, Relaxed, Relaxed).is_ok() {
        call_global_pool();
    }
    ANSWERED_IN.load(Relaxed) == process
}

fn call_global_pool() {
    if !start_global_pool() {
        return;
    }
    let (answer, answered) = mpsc::channel();
    let call = move || {
        ANSWERED_IN.store(process(), Relaxed);
        let _ = answer.send(());
    };
    // Only a panic tells that the program itself has tried to start the pool, and failed.
    if catch_unwind(|| rayon::spawn(call)).is_ok() {
        let _ = answered.recv_timeout(PATIENCE);
    }
}

/// Tells whether the pool has started, or the program has tried to start it before.
///
/// Rayon allows one attempt, and only its own falls back to the calling thread on a target without threads. So a
/// thread is started first, to leave that attempt to the program there. It becomes the first worker, since the
/// system may have none to spare.
fn start_global_pool() -> bool {
    let (hire, hired) = mpsc::channel();
    let mut first = match thread::Builder::new().spawn(move || hired.recv().map(ThreadBuilder::run)) {
        Err(error) if error.kind() == ErrorKind::Unsupported => return false,
        first => first.ok(),
    };
    let pool = ThreadPoolBuilder::new().spawn_handler(|worker| match first.take() {
        Some(_) => hire.send(worker).map_err(|_| ErrorKind::BrokenPipe.into()),
        None => thread::Builder::new().spawn(|| worker.run()).map(drop),
    });
    // The error of a pool that was started before has no source.
    !pool.build_global().is_err_and(|error| error.source().is_some())
}

/// Never 0. Other systems do not fork, and some have no such number.
fn process() -> u32 {
    if cfg!(unix) { std::process::id() } else { 1 }
}
