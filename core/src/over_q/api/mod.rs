//! The public face of the operations over Q.

mod answers;
mod many;
mod operators;
mod options;
mod solver;

pub use answers::{Bezout, Cofactors, Component, Components, Division, SquareFree};
pub use options::Solver;
