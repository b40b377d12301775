//! The syntax of problems. Nothing here does arithmetic.

mod decode;
mod expression;
mod file;
mod functions;
mod keys;
mod lexer;
mod names;
mod postfix;
#[cfg(test)]
mod tests;

use alloc::string::String;

pub(crate) use decode::decode;
pub(crate) use file::{Declared, Statement, over, polynomial, statement, tower, vars};
pub(crate) use functions::{Function, Vocabulary, angle_constant, names_imaginary_unit};
pub(crate) use keys::POLYNOMIAL_KEYS;
pub(crate) use names::{Undeclared, WrittenLevel, main_variables, natural_order, order_levels};
pub(crate) use postfix::{Expression, Literal, Mention, Op};

use crate::error::{Place, TextError, TextFault};
use crate::{Limit, Limits};

/// What a text may hold.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grammar {
    pub max_depth: usize,
    /// `None` refuses typed numbers.
    pub numbers: Option<Vocabulary>,
}

impl Grammar {
    /// Without typed numbers, for texts that are within the limit on their size.
    pub(super) fn for_sources(sources: &[Source<'_>], limits: &Limits) -> Result<Self, TextError> {
        for source in sources {
            limits.check(Limit::InputBytes, source.text.len() as u64).map_err(|error| source.error(0, error.into()))?;
        }
        Ok(Self { max_depth: limits.get(Limit::Nesting) as usize, numbers: None })
    }
}

/// A text being read: a file, or one named part of a problem.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Source<'a> {
    pub text: &'a str,
    pub part: Option<&'static str>,
}

impl Source<'_> {
    /// The place of a byte offset.
    pub(super) fn place(self, at: usize) -> Place {
        let before = &self.text[..at];
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let last_line = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        Place { part: self.part, line: breaks + 1, column: last_line.chars().count() + 1 }
    }

    pub(super) fn error(self, at: usize, cause: TextFault) -> TextError {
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
