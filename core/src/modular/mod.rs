//! ModularC-GCD for any operation: images modulo primes, reconstruction, proof, and splitting.

mod component;
mod crt;
mod crt_leaf;
mod driver;
mod exact_proof;
mod gather;
mod height;
mod hensel;
mod integers_mod;
mod lent;
mod lifted;
mod magnitude;
mod one_prime;
mod operation;
mod prime_loop;
mod primes;
mod products;
mod reconstruct;
mod reduction;
mod round;
mod run;
mod scout;
mod small_integers;
mod stats;
mod suited_primes;

pub(crate) use driver::Solved;
pub(crate) use height::{Growth, Height};
pub use lent::{Lent, Threads};
pub(crate) use one_prime::{Modulus, Proposal};
pub(crate) use operation::{Halt, Image, Imaging, Job, MakeShortcuts, Operation, Residues};
pub use primes::default_primes;
pub(crate) use reduction::{Source, TowerSource};
pub use run::{Auto, Engine};
pub(crate) use run::{Run, Settings, Supplied, Usual};
pub use stats::{Counts, Stats};
pub(crate) use stats::{Event, Phase};
