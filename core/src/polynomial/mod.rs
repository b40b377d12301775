//! One value for a polynomial over any ring, and every operation on it.
//!
//! A value is held as a `Poly` unless a root occurs in it or in its ring. `meeting` brings operands into one ring and
//! results back out, and the other files are thin on top of that.

mod answer;
mod arithmetic;
mod equality;
mod factors;
pub(crate) mod frontend;
mod gp;
mod meeting;
mod numbers;
mod operations;
mod operators;
mod read;
pub(crate) mod report;
mod ring;
mod roots;
mod solver_choice;
#[cfg(feature = "serde")]
mod stored;
mod value;

pub use answer::{Answer, Part};
pub use factors::Factors;
pub use ring::BaseRing;
pub use solver_choice::{SolverChoice, UsualSolver};
pub use value::Polynomial;
