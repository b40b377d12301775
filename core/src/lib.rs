//! The algorithms of cgcd: exact gcds of polynomials over `Q[z1..zn]/T`, where the tower `T` need
//! not be irreducible. Most programs depend on the `cgcd` crate, which re-exports this one and adds
//! integers, SIMD kernels and threads.
//!
//! | Layer | Needs | Start at |
//! | --- | --- | --- |
//! | traits and word-size fields | nothing | [`Field`], [`Zp`] |
//! | arithmetic modulo a tower | no heap | [`in_place`] |
//! | operations over Q | the `alloc` feature | `Solver`, `Tower`, `Poly` |
//! | typed numbers, such as `sqrt(2)` | the `alloc` feature | `Numbers` |
#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

mod arithmetic;
#[cfg(feature = "conformance")]
pub mod conformance;
#[cfg(feature = "alloc")]
mod fast;
pub mod in_place;
#[cfg(feature = "alloc")]
mod numbers;
#[cfg(feature = "alloc")]
mod over_q;
#[cfg(feature = "alloc")]
mod precompile;
#[cfg(feature = "alloc")]
mod text;

#[cfg(feature = "alloc")]
pub use arithmetic::{BigInt, lanes::Kernel};
pub use arithmetic::{Field, InvalidModulus, PrimeField, Zp, Zp32, Zp32Sum, ZpSum};
#[cfg(feature = "alloc")]
pub use numbers::{Algebraic, Atom, Enclosure, Numbers, Quotient, Simplified, Term};
#[cfg(feature = "alloc")]
pub use over_q::{
    Auto, Bezout, Checked, Coefficient, Cofactors, Component, Components, Counts, Division, Engine, Error, Lent, Limit,
    Limits, Poly, Rational, RationalSum, Rationals, Solver, SquareFree, Stats, Threads, Tower, default_primes,
};
#[cfg(feature = "alloc")]
pub use text::{Place, Problem, ProblemText, TextError, TextFault};

/// What the `cgcd` crate needs to supply kernels and threads. It changes without notice.
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub mod backend {
    pub use crate::arithmetic::from_signed_decimal;
    pub use crate::arithmetic::lanes::{InstructionSet, Lane8, Lanes, Octet, Vector};
    pub use crate::over_q::Threads;
    #[cfg(feature = "serde")]
    pub use crate::over_q::api::stored::Decimal;
    pub use crate::precompile::mention_all;
}
