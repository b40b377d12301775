//! Towers and polynomials over Q, and the arithmetic on them that needs no inverse.

mod arithmetic;
mod fractions;
mod poly;
mod projection;
mod rationals;
mod streams;
mod support;
mod tower;
mod workspace;

pub(crate) use fractions::Fractions;
pub use poly::Poly;
pub(crate) use poly::checked_names;
pub(crate) use projection::{ExactRing, divide_monic, embed};
pub(crate) use rationals::quotient;
pub use rationals::{Rational, Rationals};
pub(crate) use streams::Streams;
pub(crate) use support::Support;
pub use tower::Tower;
pub(crate) use workspace::Workspace;
