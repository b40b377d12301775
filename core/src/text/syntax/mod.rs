//! The syntax of problems. Nothing here does arithmetic.

mod decode;
mod expression;
mod file;
mod lexer;
mod names;
#[cfg(test)]
mod tests;

use alloc::string::String;

pub(crate) use decode::decode;
pub(crate) use expression::{Expression, Literal, Op};
pub(crate) use file::{Declared, Statement, polynomial, statement, tower, vars};
pub(crate) use names::{main_variables, order_levels};

use super::error::{Place, TextError, TextFault};

/// A text being read: a file, or one named part of a problem.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Source<'a> {
    pub text: &'a str,
    pub part: Option<&'static str>,
}

impl Source<'_> {
    /// The place of a byte offset.
    pub fn place(self, at: usize) -> Place {
        let before = &self.text[..at];
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let last_line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        Place { part: self.part, line: breaks + 1, column: last_line.chars().count() + 1 }
    }

    pub fn error(self, at: usize, cause: TextFault) -> TextError {
        TextError::new(cause, self.place(at))
    }
}

/// As much of a token as a message should quote.
fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => [&text[..end], "..."].concat(),
        None => text.into(),
    }
}
