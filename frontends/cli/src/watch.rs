//! The time limit and the progress line.
//!
//! They have a thread of their own, so that they work during one long multiplication or a blocked
//! read as well.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use cgcd::{Solver, Stats};

use crate::failure::Failure;

const PROGRESS_DELAY: Duration = Duration::from_secs(1);
const PROGRESS_PERIOD: Duration = Duration::from_millis(200);

/// Watches until it is dropped.
pub struct Watch(Option<(Sender<()>, JoinHandle<()>)>);

impl Watch {
    /// Ends the process after `timeout`, and shows the counts of `progress` on standard error.
    ///
    /// If the system refuses a thread, `solver` keeps the time limit between its steps.
    pub fn start(timeout: Option<Duration>, progress: Option<Stats>, solver: &mut Solver) -> Self {
        if timeout.is_none() && progress.is_none() {
            return Self(None);
        }
        let (stop, stopped) = mpsc::channel();
        let watcher =
            thread::Builder::new().spawn(move || watch(&stopped, timeout.unwrap_or(Duration::MAX), progress.as_ref()));
        if let (Err(_), Some(timeout)) = (&watcher, timeout) {
            let start = Instant::now();
            *solver = solver.clone().on_progress(move |_| {
                if start.elapsed() >= timeout { time_out(timeout) } else { ControlFlow::Continue(()) }
            });
        }
        Self(watcher.ok().map(|watcher| (stop, watcher)))
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        if let Some((stop, watcher)) = self.0.take() {
            drop(stop);
            let _ = watcher.join();
        }
    }
}

fn watch(stopped: &Receiver<()>, timeout: Duration, progress: Option<&Stats>) {
    let (start, mut width) = (Instant::now(), 0);
    let mut pause = PROGRESS_DELAY;
    let timed_out = loop {
        if stopped.recv_timeout(pause.min(timeout.saturating_sub(start.elapsed()))) != Err(RecvTimeoutError::Timeout) {
            break false;
        }
        if start.elapsed() >= timeout {
            break true;
        }
        if let Some(counts) = progress.map(Stats::counts) {
            let seconds = start.elapsed().as_secs();
            let line = format!(
                "cgcd: {seconds} s, {} primes, {} splits, {} Hensel lifts",
                counts.primes, counts.splits, counts.lifts
            );
            width = line.len();
            note(&format!("\r{line}"));
            pause = PROGRESS_PERIOD;
        }
    };
    if width > 0 {
        note(&format!("\r{:width$}\r", ""));
    }
    if timed_out {
        time_out(timeout);
    }
}

fn time_out(timeout: Duration) -> ! {
    let failure = Failure::Other(format!("timed out after {} s (--timeout)", timeout.as_secs_f64()));
    note(&format!("{failure}\n"));
    std::process::exit(failure.status().into())
}

/// Writes to standard error. If that is closed, there is nobody to tell.
pub fn note(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
