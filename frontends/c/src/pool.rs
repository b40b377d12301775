//! Threads that belong to one solver, and are gone when it is.

use std::thread::{self, JoinHandle};
use std::{mem, process};

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

pub(crate) struct Pool {
    /// The pool and its threads drop in this order: it tells them to end, and then they are joined.
    running: Option<(ThreadPool, Joined)>,
    /// A child of `fork` inherits the pool, but not its threads.
    owner: u32,
}

struct Joined(Vec<JoinHandle<()>>);

impl Pool {
    /// With 0 threads, there is one for each core.
    pub(crate) fn new(count: usize) -> Result<Self, ThreadPoolBuildError> {
        let mut threads = Joined(Vec::new());
        let builder = ThreadPoolBuilder::new().num_threads(count).spawn_handler(|worker| {
            threads.0.push(thread::Builder::new().name("cgcd".into()).spawn(|| worker.run())?);
            Ok(())
        });
        Ok(Self { running: Some((builder.build()?, threads)), owner: process::id() })
    }

    /// The pool, if its threads are in this process.
    pub(crate) fn here(&self) -> Option<&ThreadPool> {
        self.running.as_ref().filter(|_| self.owner == process::id()).map(|(pool, _)| pool)
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        if self.here().is_none() {
            // There is nobody to wait for, and the pool's locks may be held.
            mem::forget(self.running.take());
        }
    }
}

impl Drop for Joined {
    fn drop(&mut self) {
        self.0.drain(..).for_each(|thread| drop(thread.join()));
    }
}
