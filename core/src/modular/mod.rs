//! ModularC-GCD for any operation: images modulo primes, reconstruction, proof, and splitting.
//!
//! It has two halves, which meet through `dyn`. The one over Q, from [`driver`] down, is generic over the integers
//! and knows no field. The one modulo primes, from [`batches`] down, is generic over the field and knows no integer
//! type. So each is compiled once, and a program links a field only if it can ask for it.

// What both halves use.
mod crt_leaf;
mod height;
mod lent;
mod magnitude;
mod operation;
mod primes;
mod products;
mod progress;
mod reduction;
mod run;
mod stats;
mod subproblem;
mod suited_primes;

// Long integers, which the first half lends to the second.
mod big_integers;
mod product_tree;
mod reconstruct;

// Modulo primes.
mod batch;
mod batches;
mod crt;
mod factor_image;
mod gather;
mod lifted;
mod one_prime;
mod scout;
mod small_integers;

// Over Q.
mod driver;
mod exact_proof;
mod hensel;
mod integers_mod;
mod prime_loop;

pub(crate) use batches::BatchesOfOnePrime;
pub(crate) use driver::{OnePrimeImaging, Solved};
pub(crate) use height::{Growth, Height};
pub use lent::{Lent, Threads};
pub(crate) use operation::{Halt, Image, Imaging, Job, MakeShortcuts, Modulus, Operation, Proposal, Residues};
pub use primes::default_primes;
pub(crate) use reduction::{PackedFractions, PackedTower};
pub use run::{Auto, Engine};
pub(crate) use run::{Context, Run, Settings, Usual};
pub use stats::{Counts, Stats};
pub(crate) use stats::{Event, Phase};
