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

pub(crate) use answers::only;
pub use answers::{Bezout, Cofactors, Component, Components, Division, Single, SquareFree};
pub use checked::Checked;
pub use coefficients::Coefficient;
pub use options::Solver;
pub(crate) use options::set_modulus;

use crate::modular::Lent;
