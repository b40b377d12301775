//! Threads that belong to one solver, and are gone when it is.

use std::thread::{self, JoinHandle};

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

pub(crate) struct Pool {
    // Fields drop in this order: the pool tells its threads to end, and then they are joined.
    pool: ThreadPool,
    _threads: Joined,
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
        Ok(Self { pool: builder.build()?, _threads: threads })
    }

    pub(crate) fn install<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        self.pool.install(work)
    }
}

impl Drop for Joined {
    fn drop(&mut self) {
        self.0.drain(..).for_each(|thread| drop(thread.join()));
    }
}
