//! Towers, polynomials and problems as text.
//!
//! `syntax` turns text into postfix form, `evaluate` turns that into polynomials, `read` is what
//! users call, and `print` is the way back.

#[allow(dead_code)]
mod chain;
mod error;
mod evaluate;
mod print;
mod read;
mod syntax;

pub use error::{Place, TextError, TextFault};
pub use read::Problem;
