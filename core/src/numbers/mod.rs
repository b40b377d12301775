//! Typed numbers: roots with one value each, as the levels of a tower with one chosen point.
//!
//! Each part uses only those listed before it. `balls` is certified complex arithmetic; a `sum` is a
//! polynomial in symbols, each with a `definition`; `algebra` knows the relations among the symbols,
//! and decides what is zero; `api` is what users call.

pub(crate) mod algebra;
mod api;
mod balls;
pub(crate) mod definition;
pub(crate) mod integers;
pub(crate) mod sum;

pub(crate) use api::Setting;
pub use api::{Algebraic, Atom, Enclosure, Numbers, Quotient, Simplified, Term};
