//! Typed numbers: roots with one value each, as the levels of a tower with one chosen point.
//!
//! Each part uses only those listed before it. `balls` is certified complex arithmetic; a `sum` is a
//! polynomial in symbols, each with a `definition`; `root_order` sorts the roots of a polynomial; `algebra` knows
//! the relations among the symbols, and decides what is zero; `api` is what users call. `print` writes a value, in
//! the form that `readable` has found among its sums of `turns`.

pub(crate) mod algebra;
mod api;
pub(crate) mod balls;
pub(crate) mod definition;
pub(crate) mod integers;
pub(crate) mod notation;
mod orbit;
mod print;
mod readable;
mod root_order;
pub(crate) mod sum;
mod turns;

pub use api::{Algebraic, Atom, Enclosure, Numbers, Quotient, Simplified, Term};
pub(crate) use api::{Scope, TypedPart};
