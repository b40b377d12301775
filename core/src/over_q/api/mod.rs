//! The public face of the operations over Q.

mod answers;
mod checked;
mod coefficients;
mod many;
mod operators;
mod options;
mod solver;
#[cfg(feature = "serde")]
pub(crate) mod stored;
mod substitution;

pub use answers::{Bezout, Cofactors, Component, Components, Division, SquareFree};
pub use checked::Checked;
pub use coefficients::Coefficient;
pub use options::Solver;

use super::modular::Lent;
