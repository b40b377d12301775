//! Towers, polynomials and problems as text.
//!
//! `syntax` turns text into postfix form, `evaluate` turns that into polynomials, `read` is what
//! users call, and `print` is the way back. `typed` does the same for typed numbers.

mod chain;
mod error;
mod evaluate;
mod print;
mod problem_text;
mod read;
mod syntax;
mod typed;

pub use error::{Place, TextError, TextFault};
pub use problem_text::ProblemText;
pub use read::Problem;
