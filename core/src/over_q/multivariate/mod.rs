//! Gcds, exact division and resultants in several main variables, modulo a batch of primes.
//!
//! Interpolation only proposes a gcd. Division checks it, and univariate images bound its degrees,
//! so a bad evaluation point costs a retry and never a wrong answer.

mod dense;
mod division;
mod evaluation;
mod extension;
mod gcd;
mod line;
mod recurrence;
mod refutation;
mod resultant;
mod rows;
mod sparse;
mod vandermonde;

pub(super) use division::{Quotient, divide};
pub(super) use extension::propose_gcd;
pub(super) use gcd::{Candidate, gcd};
pub(super) use resultant::resultant;
