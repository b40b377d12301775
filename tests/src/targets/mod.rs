//! The fuzz targets. Each turns any bytes into a problem, solves it, and checks the answer.

pub mod factor;
pub mod factor_several;
mod gcd;
mod in_place;
pub mod kernels;
mod lifting;
mod modulo_prime;
pub mod numbers;
pub mod operations;
mod text;

use std::fmt;

use cgcd::Counts;
pub use factor::factor;
pub use gcd::gcd;
pub use in_place::{assert_in_place, in_place};
pub use kernels::kernels;
pub use lifting::lifting;
pub use numbers::numbers;
pub use operations::operations;
pub use text::text;

/// A target. It returns what the library counted, where it counts.
pub type Target = fn(&[u8]) -> Counts;

/// Every target, by the name of its binary and of its seeds.
pub const ALL: [(&str, Target); 8] = [
    ("factor", factor),
    ("gcd", gcd),
    ("in_place", in_place),
    ("kernels", kernels),
    ("lifting", lifting),
    ("numbers", numbers),
    ("operations", operations),
    ("text", text),
];

/// How many runs reached each hard part.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shares {
    /// All runs.
    pub runs: usize,
    /// Those that split a tower.
    pub split: usize,
    /// Those that met an unlucky prime.
    pub unlucky: usize,
    /// Those in which a Hensel lift failed.
    pub failed_lift: usize,
    /// Those that reconstructed a wrong answer and rejected it.
    pub refuted: usize,
}

impl Shares {
    /// Counts one run.
    pub fn record(&mut self, counts: &Counts) {
        self.runs += 1;
        self.split += usize::from(counts.splits > 0);
        self.unlucky += usize::from(counts.unlucky_primes > 0);
        self.failed_lift += usize::from(counts.failed_lifts > 0);
        self.refuted += usize::from(counts.refuted > 0);
    }
}

impl fmt::Display for Shares {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [split, unlucky, failed, refuted] =
            [self.split, self.unlucky, self.failed_lift, self.refuted].map(|n| 100.0 * n as f64 / self.runs as f64);
        write!(f, "{} runs: {split:.1}% split, {unlucky:.1}% met an unlucky prime, ", self.runs)?;
        write!(f, "{failed:.1}% failed a lift, {refuted:.1}% refuted a guess")
    }
}
