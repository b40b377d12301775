//! Towers and polynomials over Q, and the arithmetic on them that needs no inverse.

mod allowance;
mod arithmetic;
mod characteristic;
mod forecast;
mod fractions;
mod hashing;
mod monomial_table;
mod names;
mod poly;
mod power;
mod print;
mod projection;
mod rationals;
mod remainder;
mod residues;
mod sparse;
mod streams;
mod subtower;
mod support;
mod tower;
mod word_integers;
mod workspace;

pub(crate) use allowance::{Allowance, attempt, exact_weight};
pub(crate) use characteristic::Characteristic;
pub(crate) use fractions::Fractions;
pub(crate) use hashing::hash_integers;
pub(crate) use monomial_table::MonomialTable;
pub(crate) use names::{continues_name, starts_name};
pub use poly::Poly;
pub(crate) use poly::checked_names;
pub(crate) use print::write_padded;
pub(crate) use projection::{ExactRing, divide_monic, embed};
pub(crate) use rationals::quotient;
pub use rationals::{Rational, RationalSum, Rationals};
#[cfg(feature = "alloc")]
pub(crate) use residues::residue;
pub(crate) use sparse::{SparseRing, Terms};
pub(crate) use streams::{LikeTerms, Streams};
pub(crate) use subtower::Subtower;
pub(crate) use support::Support;
pub use tower::Tower;
pub(crate) use workspace::Workspace;
