//! Gcds, exact division and resultants in several main variables, modulo a batch of primes.
//!
//! Interpolation only gives a *candidate* for the gcd. Division checks it, and gcds in one variable bound its
//! degrees, so a bad evaluation point costs a retry and never a wrong answer.
//!
//! What is generic here is compiled for each field. So work on monomials alone is kept in functions that are not,
//! and shared helpers are not inlined. Work modulo one word-size prime is marked `#[inline]`, which leaves it to be
//! compiled by the programs that call it.

mod crew;
mod dense;
mod division;
mod evaluation;
mod exponents;
mod extension;
mod gcd;
mod inputs;
mod layer;
mod line;
mod monomials;
mod recurrence;
mod refutation;
mod regrouping;
mod resultant;
mod rows;
mod schedule;
mod sequence;
mod skeleton;
mod sparse;
mod units;
mod vandermonde;
mod vectors;
mod weights;

pub(super) use crew::map_in_ring;
pub(super) use division::{Trial, known_quotient, trial_division};
pub(super) use extension::propose_gcd;
pub(super) use gcd::{Candidate, gcd};
pub(super) use inputs::GcdContext;
#[cfg(feature = "alloc")]
pub(super) use recurrence::Recurrence;
pub(super) use resultant::resultant;
pub(super) use units::{find_zero_divisor, lead_inverse, make_monic};
pub(super) use vectors::owned;
