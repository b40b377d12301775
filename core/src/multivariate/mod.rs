//! Gcds, exact division and resultants in several main variables, modulo a batch of primes.
//!
//! Interpolation only proposes a gcd. Division checks it, and univariate images bound its degrees,
//! so a bad evaluation point costs a retry and never a wrong answer.

mod crew;
mod dense;
mod division;
mod evaluation;
mod extension;
mod gcd;
mod line;
mod monomials;
mod recurrence;
mod refutation;
mod resultant;
mod rows;
mod sequence;
mod sparse;
mod vandermonde;
mod weights;

pub(super) use crew::map_in_ring;
pub(super) use division::{Quotient, divide};
pub(super) use extension::propose_gcd;
pub(super) use gcd::{Candidate, Setting, find_zero_divisor, gcd};
pub(super) use resultant::resultant;
