//! Towers, polynomials and problems as text.
//!
//! `syntax` turns text into postfix form, `evaluate` turns that into polynomials, `read` is what
//! users call, and `print` is the way back.

#[allow(dead_code)]
mod chain;
mod error;
mod evaluate;
mod print;
mod problem_text;
mod read;
#[allow(dead_code, unused_imports)]
mod syntax;

pub use error::{Place, TextError, TextFault};
pub use problem_text::ProblemText;
pub use read::Problem;
