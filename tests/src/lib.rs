//! A plain reference, oracles and problem generators, shared by the tests and the fuzz targets.
//!
//! Every check panics when it fails.

extern crate alloc;

mod choices;
pub mod convert;
pub mod expressions;
pub mod irreducibles;
pub mod oracle;
pub mod problem;
pub mod reference;
pub mod targets;

pub use choices::Choices;

/// The integers under test. To test another backend, name it here.
pub type Int = cgcd::ibig::Int;
/// The field under test beside `Zp` and the vector kernels. To test another, name it here.
pub type OtherField = cgcd::Zp32;

/// Runs the Rust examples of the README, as `Embedding` does those of its page.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../../docs/embedding.md")]
struct Embedding;
