//! What a computation did, and where its time went.

use alloc::sync::Arc;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use core::time::Duration;

/// How often things happened. The figures depend on the method, which may change between releases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Primes tried. A prime counts again on each component.
    pub primes: usize,
    /// Runs of an operation modulo primes. On the vector kernels one run covers several primes.
    pub images: usize,
    /// Primes dropped because they divide a denominator or a leading coefficient, or make the tower
    /// non-radical.
    pub bad_primes: usize,
    /// Primes dropped because their image had the wrong shape.
    pub unlucky_primes: usize,
    /// Rounds of rational reconstruction.
    pub reconstructions: usize,
    /// Reconstructed polynomials that a later prime refuted.
    pub refuted: usize,
    /// Hensel lifts begun.
    pub lifts: usize,
    /// Hensel lifts that found no factor over Q.
    pub failed_lifts: usize,
    /// Splits of a tower in two.
    pub splits: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum Event {
    Prime,
    Image,
    BadPrime,
    UnluckyPrime,
    Reconstruction,
    Refuted,
    Lift,
    FailedLift,
    Split,
}

#[derive(Debug, Default)]
pub(super) struct Counters([AtomicUsize; 9]);

impl Counters {
    pub(super) fn add(&self, event: Event, count: usize) {
        if count > 0 {
            self.0[event as usize].fetch_add(count, Relaxed);
        }
    }

    pub(super) fn read(&self) -> Counts {
        let [primes, images, bad_primes, unlucky_primes, reconstructions, refuted, lifts, failed_lifts, splits] =
            self.0.each_ref().map(|counter| counter.load(Relaxed));
        Counts { primes, images, bad_primes, unlucky_primes, reconstructions, refuted, lifts, failed_lifts, splits }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Phase {
    Reduction,
    RadicalTest,
    Images,
    Reconstruction,
    Proof,
    Lifting,
    Splitting,
}

const PHASE_NAMES: [&str; 7] =
    ["reduction", "radical test", "images", "reconstruction", "proof", "lifting", "splitting"];

/// Totals over every operation of the solvers that it is given to. Clones share the totals.
#[derive(Clone, Debug, Default)]
pub struct Stats(Arc<Totals>);

#[derive(Debug, Default)]
struct Totals {
    counters: Counters,
    clock: Option<fn() -> Duration>,
    /// Whole seconds, and nanoseconds below one second, so that 32 bits hold them.
    times: [[AtomicUsize; 2]; PHASE_NAMES.len()],
}

const NANOS_PER_SECOND: usize = 1_000_000_000;

impl Stats {
    /// Statistics that count, and time nothing.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Statistics that also time each phase. `clock` gives the time since any fixed moment.
    #[must_use]
    pub fn with_clock(clock: fn() -> Duration) -> Self {
        Self(Arc::new(Totals { clock: Some(clock), ..Totals::default() }))
    }

    /// The counts so far.
    #[must_use]
    pub fn counts(&self) -> Counts {
        self.0.counters.read()
    }

    /// The time in each phase, summed over threads. Phases and their names may change between
    /// releases.
    pub fn phases(&self) -> impl Iterator<Item = (&'static str, Duration)> + '_ {
        let total = |[seconds, nanos]: &[AtomicUsize; 2]| {
            Duration::new(seconds.load(Relaxed) as u64, nanos.load(Relaxed) as u32)
        };
        PHASE_NAMES.into_iter().zip(self.0.times.iter().map(total))
    }

    pub(super) fn counters(&self) -> &Counters {
        &self.0.counters
    }

    pub(super) fn now(&self) -> Option<Duration> {
        self.0.clock.map(|clock| clock())
    }

    pub(super) fn add_time_since(&self, start: Duration, phase: Phase) {
        let elapsed = self.now().unwrap_or(start).saturating_sub(start);
        let [seconds, nanos] = &self.0.times[phase as usize];
        let more = elapsed.subsec_nanos() as usize;
        let before = nanos.fetch_update(Relaxed, Relaxed, |nanos| Some((nanos + more) % NANOS_PER_SECOND)).unwrap_or(0);
        seconds.fetch_add(elapsed.as_secs() as usize + (before + more) / NANOS_PER_SECOND, Relaxed);
    }
}
