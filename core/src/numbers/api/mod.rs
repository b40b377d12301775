//! Typed numbers as users see them.

mod arithmetic;
mod context;
mod decisions;
mod enclosure;
mod fields;
mod levels;
mod polynomials;
mod value;

pub use context::Numbers;
pub use enclosure::Enclosure;
pub(crate) use polynomials::TypedPart;
pub use polynomials::{Quotient, Simplified};
pub(crate) use value::Scope;
pub use value::{Algebraic, Atom, Term};
