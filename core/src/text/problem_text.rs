//! A problem before it is read: a file, or its parts.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use super::syntax::{self, Grammar, POLYNOMIAL_KEYS, Source, Statement, Undeclared};
use crate::Auto;
use crate::error::{TextError, TextFault};
use crate::modular::Settings;
use crate::solver::set_modulus;

/// The text of a problem, for [`Solver::read`](crate::Solver::read) or, with typed numbers,
/// [`Numbers::read`](crate::Numbers::read).
#[derive(Clone, Debug)]
pub struct ProblemText<'a> {
    form: Form<'a>,
    is_ordered: bool,
    /// More numbers for the key `over`.
    over: &'a str,
    pub(super) modulus: Option<u64>,
    /// Gives a solver that modulus. Only a program that asks for one links its arithmetic.
    pub(super) set_modulus: fn(&mut Settings, u64),
}

#[derive(Clone, Debug)]
enum Form<'a> {
    File(Cow<'a, str>),
    /// The tower, the variables, and the polynomials.
    Parts(Vec<Source<'a>>),
}

impl<'a> ProblemText<'a> {
    /// A problem file, in UTF-8 or UTF-16.
    #[must_use]
    pub fn file(bytes: &'a [u8]) -> Self {
        Self::of(Form::File(syntax::decode(bytes)))
    }

    /// The values of the keys `tower` and `vars`, which may be empty, and those of `a`, `b` and so on.
    pub fn parts(tower: &'a str, vars: &'a str, polys: impl IntoIterator<Item = &'a str>) -> Self {
        let keys =
            ["tower", "vars"].into_iter().chain(POLYNOMIAL_KEYS).chain(core::iter::repeat("a polynomial after z"));
        let texts = [tower, vars].into_iter().chain(polys);
        Self::of(Form::Parts(texts.zip(keys).map(|(text, key)| Source { text, part: Some(key) }).collect()))
    }

    /// For an operation whose answer depends on the first main variable. Without `vars` that is then `x`, if it occurs.
    #[must_use]
    pub fn ordered(self) -> Self {
        Self { is_ordered: true, ..self }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn over(self, over: &'a str) -> Self {
        Self { over, ..self }
    }

    /// For polynomials that are wanted only modulo the prime `p`. [`Solver::read`](crate::Solver::read) may then
    /// give others with the same residues, and so takes powers and products that would be too large over Q.
    #[must_use]
    #[inline]
    pub fn modulo(self, p: u64) -> Self {
        Self { modulus: Some(p), set_modulus: set_modulus::<Auto>, ..self }
    }

    pub(super) fn over_rationals(&self) -> Self {
        Self { modulus: None, ..self.clone() }
    }

    fn of(form: Form<'a>) -> Self {
        Self { form, is_ordered: false, over: "", modulus: None, set_modulus: |_, _| () }
    }

    /// One polynomial, which is no part of anything.
    pub(super) fn whole(text: &'a str) -> Self {
        Self::of(Form::Parts(["", "", text].map(|text| Source { text, part: None }).into()))
    }

    /// Levels, which are no part of anything.
    pub(crate) fn of_levels(text: &'a str) -> Self {
        Self::of(Form::Parts([text, ""].map(|text| Source { text, part: None }).into()))
    }

    /// At least one.
    pub(super) fn sources(&self) -> Vec<Source<'_>> {
        let mut sources = match &self.form {
            Form::File(text) => vec![Source { text, part: None }],
            Form::Parts(parts) => parts.clone(),
        };
        sources.extend(self.more_numbers());
        sources
    }

    fn more_numbers(&self) -> Option<Source<'_>> {
        (!self.over.is_empty()).then_some(Source { text: self.over, part: Some("over") })
    }

    pub(super) fn statement(&self, grammar: Grammar) -> Result<Statement<'_>, TextError> {
        let mut statement = match &self.form {
            Form::File(text) => syntax::statement(Source { text, part: None }, grammar)?,
            Form::Parts(parts) => Statement {
                tower: syntax::tower(parts[0], grammar)?,
                vars: syntax::vars(parts[1])?,
                polynomials: parts[2..]
                    .iter()
                    .map(|&part| syntax::polynomial(part, grammar))
                    .collect::<Result<_, _>>()?,
                over: Vec::new(),
            },
        };
        if let Some(source) = self.more_numbers() {
            statement.over.append(&mut syntax::over(source, grammar)?);
        }
        Ok(statement)
    }

    /// The one rule for names: over a tower, a second undeclared one is more likely a typo.
    pub(super) fn undeclared(&self, has_tower: bool, has_constants: bool) -> Undeclared {
        Undeclared { has_constants, may_be_several: !has_tower, x_leads: self.is_ordered }
    }

    pub(super) fn lacks_polynomial(&self) -> TextError {
        let source = self.sources()[0];
        source.error(source.text.trim_end().len(), TextFault::MissingKey("a"))
    }
}
