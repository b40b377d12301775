//! Running a computation without the GIL, so that a signal or a timeout ends the wait at once.
//!
//! One product of huge integers cannot be interrupted. So a long job has a thread of its own, which is
//! told to stop and then left behind. A thread costs more than most jobs, and so each is first tried on
//! the caller's, under limits that keep every step short.

use std::any::Any;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use cgcd::{Error, Limit, Limits, Solver};
use pyo3::prelude::*;

use crate::errors::{exception, raised};

/// The fields of `cgcd.Limits`, in order.
pub const LIMITS: [(Limit, &str); 7] = [
    (Limit::TowerDegree, "tower_degree"),
    (Limit::Degree, "degree"),
    (Limit::IntegerBits, "integer_bits"),
    (Limit::Coefficients, "coefficients"),
    (Limit::Bytes, "bytes"),
    (Limit::Nesting, "nesting"),
    (Limit::InputBytes, "input_bytes"),
];

/// The bits in all the integers of an input that is tried on the caller's thread.
pub const SMALL_BITS: u64 = 1 << 19;
const FIRST_TRY_LIMITS: [(Limit, u64); 3] =
    [(Limit::IntegerBits, 1 << 16), (Limit::Bytes, 1 << 22), (Limit::InputBytes, 1 << 16)];
const FIRST_TRY: Duration = Duration::from_millis(3);
const SIGNAL_PERIOD: Duration = Duration::from_millis(10);
/// No job is divided further than this.
const MOST_THREADS: usize = 1024;

#[derive(FromPyObject)]
pub struct Settings {
    limits: Option<[u64; 7]>,
    seconds: Option<f64>,
    threads: Option<usize>,
    merge: bool,
    pub modulus: Option<u64>,
}

type Outcome<T> = thread::Result<Result<T, Error>>;
type Job<T> = dyn Fn(&Solver) -> Result<T, Error> + Send + Sync;

impl Settings {
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        is_small: bool,
        job: impl Fn(&Solver) -> Result<T, Error> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let allowed = self.seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds.max(0.0)).ok());
        let deadline = allowed.and_then(|allowed| Instant::now().checked_add(allowed));
        check(py, deadline)?;
        let early = is_small.then(|| py.detach(|| self.first_try(&job))).flatten();
        match early.map_or_else(|| self.on_a_thread(py, Arc::new(job), deadline), Ok)? {
            Ok(answer) => answer.map_err(|error| check(py, deadline).err().unwrap_or_else(|| raised(py, &error))),
            Err(panic) => Err(exception(py, "InternalError", &message(&*panic), |_, _| Ok(()))),
        }
    }

    fn solver(&self) -> Solver {
        self.modulus.into_iter().fold(cgcd::solver().merge(self.merge), Solver::modulus)
    }

    fn limits(&self) -> Limits {
        let values = LIMITS.iter().zip(self.limits.into_iter().flatten());
        values.fold(Limits::default(), |limits, (&(limit, _), value)| limits.with(limit, value))
    }

    fn first_try<T>(&self, job: &Job<T>) -> Option<Outcome<T>> {
        let lower = |limits: Limits, (limit, value): (Limit, u64)| {
            let value = value.min(limits.get(limit));
            limits.with(limit, value)
        };
        let end = Instant::now() + FIRST_TRY;
        let solver = self
            .solver()
            .single_threaded()
            .limits(FIRST_TRY_LIMITS.into_iter().fold(self.limits(), lower))
            .on_progress(move |_| stop_if(Instant::now() > end));
        match catch_unwind(AssertUnwindSafe(|| job(&solver))) {
            Ok(Err(error)) if matches!(error.underlying(), Error::Cancelled | Error::LimitExceeded { .. }) => None,
            outcome => Some(outcome),
        }
    }

    fn on_a_thread<T: Send + 'static>(
        &self,
        py: Python<'_>,
        job: Arc<Job<T>>,
        deadline: Option<Instant>,
    ) -> PyResult<Outcome<T>> {
        let is_abandoned = Arc::new(AtomicBool::new(false));
        let seen = is_abandoned.clone();
        let solver = self.solver().limits(self.limits());
        let watched = solver.clone().on_progress(move |_| stop_if(seen.load(Relaxed)));
        let (sender, mut receiver) = mpsc::channel();
        let (threads, shared) = (self.threads, job.clone());
        let work = move || drop(sender.send(catch_unwind(AssertUnwindSafe(|| in_pool(threads, watched, &*shared)))));
        if thread::Builder::new().name("cgcd".into()).spawn(work).is_err() {
            return Ok(py.detach(|| without_threads(solver, &*job, deadline)));
        }
        loop {
            let receiver = &mut receiver;
            match py.detach(move || receiver.recv_timeout(SIGNAL_PERIOD)) {
                Ok(outcome) => return Ok(outcome),
                Err(RecvTimeoutError::Timeout) => {
                    check(py, deadline).inspect_err(|_| is_abandoned.store(true, Relaxed))?
                }
                Err(gone) => return Ok(Err(Box::new(gone.to_string()))),
            }
        }
    }
}

/// On this many threads, or on rayon's global pool.
fn in_pool<T: Send>(threads: Option<usize>, solver: Solver, job: &Job<T>) -> Result<T, Error> {
    let Some(threads) = threads else { return job(&solver) };
    let pool = (threads > 1).then(|| rayon::ThreadPoolBuilder::new().num_threads(threads.min(MOST_THREADS)).build());
    match pool {
        Some(Ok(pool)) => pool.install(|| job(&solver)),
        _ => job(&solver.single_threaded()),
    }
}

/// Where the system grants no thread, the job itself looks for signals.
fn without_threads<T>(solver: Solver, job: &Job<T>, deadline: Option<Instant>) -> Outcome<T> {
    let solver = solver.single_threaded().on_progress(move |_| {
        stop_if(Python::attach(|py| check(py, deadline).map_err(|error| error.restore(py))).is_err())
    });
    catch_unwind(AssertUnwindSafe(|| job(&solver)))
}

/// Raises what is pending: a signal handler's exception, or the timeout.
fn check(py: Python<'_>, deadline: Option<Instant>) -> PyResult<()> {
    PyErr::take(py).map_or_else(|| py.check_signals(), Err)?;
    if deadline.is_some_and(|deadline| Instant::now() >= deadline) {
        return Err(exception(py, "TimeLimitError", "the time limit has passed", |_, _| Ok(())));
    }
    Ok(())
}

fn stop_if(stop: bool) -> ControlFlow<()> {
    if stop { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}

fn message(panic: &(dyn Any + Send)) -> String {
    let text = panic.downcast_ref::<String>().map(String::as_str).or_else(|| panic.downcast_ref::<&str>().copied());
    format!("a fault in cgcd: {}", text.unwrap_or("no more is known"))
}
