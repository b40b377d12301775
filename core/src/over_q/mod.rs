//! The third layer: operations over Q. Each folder uses only those listed before it.
//!
//! `exact` holds towers and polynomials; `modular` is the driver that computes with them modulo
//! primes; `multivariate` has the images in several variables; `operations` plug into the driver;
//! `api` is what users call.

pub(crate) mod api;
mod error;
pub(crate) mod exact;
mod limits;
pub(crate) mod modular;
mod multivariate;
mod operations;

pub use api::{Bezout, Checked, Coefficient, Cofactors, Component, Components, Division, Solver, SquareFree};
pub use error::Error;
pub use exact::{Poly, Rational, RationalSum, Rationals, Tower};
pub(crate) use limits::Budget;
pub use limits::{Limit, Limits};
pub use modular::{Auto, Counts, Engine, Lent, Stats, Threads, default_primes};
