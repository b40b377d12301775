//! What `--stats` prints.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use cgcd::{Kernel, Stats};

/// The time since the first call.
pub fn clock() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}

pub fn milliseconds(time: Duration) -> f64 {
    time.as_nanos() as f64 / 1e6
}

/// The counts, the solver's phases, and then the command's own `stages`.
pub fn summary(stats: &Stats, kernel: Kernel, stages: &[(&'static str, Duration)]) -> String {
    let counts = stats.counts();
    let times = |times: &mut dyn Iterator<Item = (&str, Duration)>| {
        times.map(|(name, time)| format!("{name} {:.3} ms", milliseconds(time))).collect::<Vec<_>>().join(", ")
    };
    [
        format!("kernel: {}\n", kernel.name()),
        format!("primes: {} ({} bad, {} unlucky)\n", counts.primes, counts.bad_primes, counts.unlucky_primes),
        format!("reconstructions: {} ({} refuted)\n", counts.reconstructions, counts.refuted),
        format!("splits: {}\n", counts.splits),
        format!("Hensel lifts: {} ({} failed)\n", counts.lifts, counts.failed_lifts),
        format!("time by phase: {}\n", times(&mut stats.phases())),
        format!("time: {}\n", times(&mut stages.iter().copied())),
    ]
    .concat()
}
