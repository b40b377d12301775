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
//! | one value for all of these | the `alloc` feature | `Polynomial` |
#![no_std]
#![forbid(unsafe_code)]
#![warn(unreachable_pub)]

#[cfg(feature = "alloc")]
extern crate alloc;

// Each layer imports only from those before it.
mod arithmetic;

pub mod in_place;

#[cfg(feature = "alloc")]
mod fast;

#[cfg(feature = "alloc")]
mod error;
#[cfg(feature = "alloc")]
mod limits;

#[cfg(feature = "alloc")]
mod exact;

#[cfg(feature = "alloc")]
mod modular;

#[cfg(feature = "alloc")]
mod multivariate;

#[cfg(feature = "alloc")]
mod operations;

#[cfg(feature = "alloc")]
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
#[cfg(feature = "alloc")]
pub use {
    arithmetic::BigInt,
    error::{Error, Limit, Place, TextError, TextFault},
    exact::{Poly, Rational, RationalSum, Rationals, Tower},
    limits::Limits,
    modular::{Auto, BaseCases, Counts, Engine, Lent, Stats, Threads, default_primes},
    numbers::{Algebraic, Atom, Enclosure, Numbers, Quotient, Simplified, Term},
    polynomial::{Answer, BaseRing, Part, Polynomial, SolverChoice, UsualSolver},
    solver::{Bezout, Checked, Coefficient, Cofactors, Component, Components, Division, Single, Solver, SquareFree},
    text::{Problem, ProblemText},
};

/// What the `cgcd` crate needs to supply kernels and threads. It changes without notice.
#[doc(hidden)]
pub mod backend {
    pub use crate::arithmetic::Loops;
    pub use crate::arithmetic::vectors::{InstructionSet, Vector};
    #[cfg(feature = "serde")]
    pub use crate::solver::stored::Decimal;
    #[cfg(feature = "alloc")]
    pub use crate::{
        arithmetic::lanes::{Lane8, Lanes, Octet},
        arithmetic::{Machine, from_signed_decimal},
        modular::Threads,
        precompile::mention_all,
    };
}

/// What the command, the C library and the Python package are built on. It changes without notice.
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub mod frontend {
    pub use crate::operations::{Task, Values};
    pub use crate::polynomial::frontend::*;
    pub use crate::polynomial::report::Report;
}
