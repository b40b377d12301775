//! Reading towers, polynomials and problems.
//!
//! `syntax` turns text into postfix form, `evaluate` turns that into polynomials, and `read` is what users call.
//! `typed` does the same for typed numbers.

mod chain;
mod evaluate;
mod factorial;
mod problem_text;
mod read;
mod syntax;
mod typed;

pub use problem_text::ProblemText;
pub use read::Problem;
pub(crate) use read::located;
pub(crate) use syntax::natural_order;
