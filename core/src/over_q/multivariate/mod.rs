//! Gcds and exact division in several main variables, modulo a batch of primes.
//!
//! Interpolation only proposes a gcd. Division checks it, and univariate images bound its degrees,
//! so a bad evaluation point costs a retry and never a wrong answer.

mod dense;
mod division;
mod evaluation;
mod gcd;
mod line;
mod recurrence;
mod refutation;
mod sparse;
mod vandermonde;

pub(super) use division::{Quotient, divide};
pub(super) use gcd::{Candidate, gcd};
