//! Timing and random data for the benchmarks.

use std::time::{Duration, Instant};

use cgcd::Field;

/// The median over about 0.3 s, and at least three runs.
pub fn median_milliseconds(mut work: impl FnMut()) -> f64 {
    let (start, mut times) = (Instant::now(), Vec::new());
    while times.len() < 3 || start.elapsed() < Duration::from_millis(300) {
        let before = Instant::now();
        work();
        times.push(before.elapsed());
    }
    times.sort();
    times[times.len() / 2].as_secs_f64() * 1e3
}

pub fn random_elements<F: Field>(field: &F, len: usize, seed: u64) -> Vec<F::Elem> {
    let step = |x: &u64| Some((x ^ x >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(1));
    std::iter::successors(Some(seed), step).skip(4).take(len).map(|word| field.element(word)).collect()
}
