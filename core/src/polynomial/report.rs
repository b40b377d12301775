//! A whole answer as text or JSON.
//!
//! Polynomials hold letters, digits and operators only, so no JSON string needs an escape.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

use super::frontend::Parts;
use super::{Factors, Part, Polynomial};
use crate::operations::{Count, Recipe, Values};
use crate::{BigInt, Error, Numbers, Quotient, Solver};

/// The answer of a recipe, with the names of its values.
#[derive(Debug)]
pub struct Report<I: BigInt> {
    keys: &'static [(&'static str, Count)],
    omitted: Option<&'static str>,
    pub(super) is_on_fields: bool,
    pub(super) parts: Parts<I>,
    /// For each component, the digits of its first values.
    decimals: Vec<Vec<String>>,
}

/// How a format writes what is not a polynomial.
pub(super) struct Punctuation {
    /// On each side of a polynomial.
    pub quote: &'static str,
    /// Before a factor, between it and its multiplicity, and after that.
    pub factor: [&'static str; 3],
    /// Before a root, between it and its multiplicity, before its digits, and at the end.
    pub root: [&'static str; 4],
}

impl<I: BigInt> Report<I> {
    /// The `parts` are the answer of the `recipe`.
    #[must_use]
    pub fn new<E>(recipe: &Recipe<I, E>, parts: Parts<I>) -> Self {
        Self { keys: recipe.keys, omitted: None, is_on_fields: recipe.is_on_fields, parts, decimals: Vec::new() }
    }

    /// The `parts` are those of [`roots`](super::frontend::roots).
    #[must_use]
    pub fn of_roots(parts: Parts<I>) -> Self {
        Self { keys: &[("roots", Count::Roots)], omitted: None, is_on_fields: false, parts, decimals: Vec::new() }
    }

    /// Adds so many digits to each root, or else to each answer that is a complex number.
    ///
    /// # Errors
    ///
    /// [`Error::LimitExceeded`] or [`Error::Cancelled`].
    pub fn with_digits(mut self, solver: &Solver, digits: u32) -> Result<Self, Error> {
        for Part { ring, value: Values { polys, .. } } in &self.parts {
            let is_number = ring.modulus().is_none() && polys.iter().all(Polynomial::is_number);
            let count = if self.keys[0].0 == "roots" { polys.len() } else { usize::from(is_number) };
            let mut numbers = Numbers::knowing(polys, solver.clone());
            let decimal = |value: &Polynomial<I>| {
                numbers.import(&value.as_sum()).and_then(|value| numbers.decimal(&value, digits))
            };
            self.decimals.push(polys.iter().take(count).map(decimal).collect::<Result<_, _>>()?);
        }
        Ok(self)
    }

    /// Leaves out one key.
    #[must_use]
    pub fn without(self, key: Option<&'static str>) -> Self {
        Self { omitted: key, ..self }
    }

    /// A line for each component. Without a tower, a quotient is written as one, and so is a product of irreducible factors.
    #[must_use]
    pub fn text(&self) -> String {
        const TEXT: Punctuation = Punctuation { quote: "", factor: ["(", ")^", ""], root: [""; 4] };
        let mut lines = Vec::new();
        for (place, part) in self.parts.iter().enumerate() {
            let is_bare = part.ring.generators().is_empty() && !self.keys.is_empty();
            if is_bare
                && self.keys[0].0 == "numerator"
                && let Some(quotient) = Quotient::<I, _>::of(part.value.polys.clone())
            {
                let decimal = self.decimals(place).iter().map(|decimal| format!("; decimal: {decimal}"));
                lines.push(format!("{quotient}{}\n", decimal.collect::<String>()));
                continue;
            }
            if is_bare && self.keys[0].0 == "roots" {
                for (index, (root, multiplicity)) in part.value.polys.iter().zip(&part.value.multiplicities).enumerate()
                {
                    let decimal = self.decimals(place).get(index).map(|decimal| format!("; decimal: {decimal}"));
                    lines.push(format!("root: {root}; multiplicity: {multiplicity}{}\n", decimal.unwrap_or_default()));
                }
                continue;
            }
            if is_bare && self.is_on_fields && self.keys[0].0 == "unit" {
                lines.push(format!("{}\n", Factors::of(part.value.clone())));
                continue;
            }
            let fields = self.fields(&printed(&part.ring.levels()), part.value.as_printed(), place, &TEXT);
            let field = |(key, text): (&str, Option<String>)| format!("{key}: {}", text.as_deref().unwrap_or("none"));
            lines.push(fields.into_iter().skip(is_bare.into()).map(field).collect::<Vec<_>>().join("; ") + "\n");
        }
        lines.concat()
    }

    /// One line.
    #[must_use]
    pub fn json(&self) -> String {
        const JSON: Punctuation = Punctuation {
            quote: "\"",
            factor: ["{\"factor\": ", ", \"multiplicity\": ", "}"],
            root: ["{\"root\": ", ", \"multiplicity\": ", ", \"decimal\": ", "}"],
        };
        let components = self.parts.iter().enumerate().map(|(place, part)| {
            let fields = self.fields(&printed(&part.ring.levels()), part.value.as_printed(), place, &JSON);
            let field =
                |(key, text): (&str, Option<String>)| format!("\"{key}\": {}", text.as_deref().unwrap_or("null"));
            format!("{{{}}}", fields.into_iter().map(field).collect::<Vec<_>>().join(", "))
        });
        format!("{{\"components\": {}}}\n", list(components))
    }

    /// The key `tower` and then the recipe's, each with its text if it has a value on this component.
    pub(super) fn fields(
        &self,
        levels: &[String],
        values: Values<String>,
        place: usize,
        punctuation: &Punctuation,
    ) -> Vec<(&'static str, Option<String>)> {
        let Punctuation { quote, factor: [before, between, after], root } = *punctuation;
        let mut decimals = self.decimals(place).iter();
        let quoted = |text: &String| [quote, text, quote].concat();
        let (mut fields, mut polys) =
            (vec![("tower", Some(list(levels.iter().map(quoted))))], values.polys.iter().map(quoted));
        for &(key, count) in self.keys {
            let factor = |(factor, multiplicity)| format!("{before}{factor}{between}{multiplicity}{after}");
            let text = match count {
                Count::One => polys.next(),
                Count::Pair => Some(list(polys.by_ref().take(2))),
                Count::Rest => Some(list(&mut polys)),
                Count::Factors => Some(list(polys.by_ref().zip(&values.multiplicities).map(factor))),
                Count::Roots => Some(list(polys.by_ref().zip(&values.multiplicities).map(|(value, multiplicity)| {
                    let decimal = decimals.next().map(|decimal| format!("{}{}", root[2], quoted(decimal)));
                    format!("{}{value}{}{multiplicity}{}{}", root[0], root[1], decimal.unwrap_or_default(), root[3])
                }))),
            };
            fields.extend((self.omitted != Some(key)).then_some((key, text)));
        }
        fields.extend(decimals.next().map(|decimal| ("decimal", Some(quoted(decimal)))));
        fields
    }

    fn decimals(&self, place: usize) -> &[String] {
        self.decimals.get(place).map_or(&[], Vec::as_slice)
    }
}

impl<I: BigInt> Values<Polynomial<I>> {
    fn as_printed(&self) -> Values<String> {
        Values { polys: printed(&self.polys), multiplicities: self.multiplicities.clone() }
    }
}

fn printed<I: BigInt>(values: &[Polynomial<I>]) -> Vec<String> {
    values.iter().map(Polynomial::to_string).collect()
}

pub(super) fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}
