//! The algorithms of cgcd: exact gcds of polynomials over `Q[z1..zn]/T`, where the tower `T` need
//! not be irreducible. Most programs depend on the `cgcd` crate, which re-exports this one and adds
//! integers, SIMD kernels and threads.
//!
//! | Layer | Needs | Start at |
//! | --- | --- | --- |
//! | traits and word-size fields | nothing | [`Field`], [`Zp`] |
//! | arithmetic modulo a tower | no heap | [`in_place`] |
//! | operations over Q | the `heap` feature | `Solver`, `Tower`, `Poly` |
//! | typed numbers, such as `sqrt(2)` | the `alloc` feature | `Numbers` |
//! | one value for all of these | the `alloc` feature | `Polynomial` |
#![no_std]
#![forbid(unsafe_code)]
#![warn(unreachable_pub)]
#![cfg_attr(
    all(feature = "heap", not(feature = "alloc")),
    allow(dead_code, unused_imports, unreachable_pub, reason = "the lower layers also serve those that are left out")
)]

#[cfg(feature = "heap")]
extern crate alloc;

// Each layer imports only from those before it.
mod arithmetic;

pub mod in_place;

#[cfg(feature = "heap")]
#[cfg_attr(not(feature = "alloc"), path = "fast/absent.rs")]
mod fast;

#[cfg(feature = "heap")]
mod error;
#[cfg(feature = "heap")]
mod limits;

#[cfg(feature = "heap")]
mod exact;

#[cfg(feature = "heap")]
mod modular;

#[cfg(feature = "heap")]
mod multivariate;

#[cfg(feature = "alloc")]
mod factoring;

#[cfg(feature = "heap")]
mod operations;

#[cfg(feature = "heap")]
mod solver;

#[cfg(feature = "alloc")]
mod numbers;

#[cfg(feature = "alloc")]
mod text;

#[cfg(feature = "alloc")]
mod polynomial;

#[cfg(feature = "conformance")]
pub mod conformance;
#[cfg(feature = "alloc")]
mod precompile;

pub use arithmetic::{Field, InvalidModulus, Kernel, PrimeField, VectorZp32, Zp, Zp32, Zp32Sum, ZpSum};
#[cfg(feature = "heap")]
pub use {
    arithmetic::BigInt,
    error::{Error, Limit, Place, TextError, TextFault},
    exact::{Poly, Rational, RationalSum, Rationals, Tower},
    limits::Limits,
    modular::{Auto, Counts, Engine, Lent, Stats, Threads, default_primes},
    solver::{Bezout, Checked, Coefficient, Cofactors, Component, Components, Division, Single, Solver, SquareFree},
};
#[cfg(feature = "alloc")]
pub use {
    numbers::{Algebraic, Atom, Enclosure, Numbers, Quotient, Simplified, Term},
    polynomial::{Answer, BaseRing, Factors, Part, Polynomial, SolverChoice, UsualSolver},
    text::{Problem, ProblemText},
};

/// What the `cgcd` crate needs to supply kernels and threads. It changes without notice.
#[doc(hidden)]
pub mod backend {
    pub use crate::arithmetic::Loops;
    pub use crate::arithmetic::vectors::{InstructionSet, Vector};
    #[cfg(feature = "alloc")]
    pub use crate::precompile::mention_all;
    #[cfg(feature = "serde")]
    pub use crate::solver::stored::Decimal;
    #[cfg(feature = "heap")]
    pub use crate::{
        arithmetic::lanes::{Lane8, Lanes, Octet},
        arithmetic::{Machine, from_signed_decimal},
        modular::Threads,
    };
}

/// What the command, the C library and the Python package are built on. It changes without notice.
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub mod frontend {
    pub use crate::operations::{Recipe, Values};
    pub use crate::polynomial::frontend::*;
    pub use crate::polynomial::report::Report;
}
