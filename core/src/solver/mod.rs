//! The public face of the operations over Q.

mod answers;
mod checked;
mod coefficients;
mod many;
mod operations;
mod operators;
mod options;
#[cfg(feature = "serde")]
pub(crate) mod stored;
mod substitution;

pub use answers::{Bezout, Cofactors, Component, Components, Division, SquareFree};
pub use checked::Checked;
pub use coefficients::Coefficient;
pub use options::Solver;

use crate::modular::Lent;
