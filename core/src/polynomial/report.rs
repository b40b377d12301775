//! A whole answer as text or JSON.
//!
//! Polynomials hold letters, digits and operators only, so no JSON string needs an escape.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

use super::frontend::Parts;
use super::{Factors, Polynomial};
use crate::operations::{Count, Recipe, Values};
use crate::{BigInt, Quotient};

/// The answer of a recipe, with the names of its values.
#[derive(Debug)]
pub struct Report<I: BigInt> {
    keys: &'static [(&'static str, Count)],
    omitted: Option<&'static str>,
    is_on_fields: bool,
    pub(super) parts: Parts<I>,
}

/// How a format writes what is not a polynomial.
pub(super) struct Punctuation {
    /// On each side of a polynomial.
    pub quote: &'static str,
    /// Before a factor, between it and its multiplicity, and after that.
    pub factor: [&'static str; 3],
}

impl<I: BigInt> Report<I> {
    /// The `parts` are the answer of the `recipe`.
    #[must_use]
    pub fn new<E>(recipe: &Recipe<I, E>, parts: Parts<I>) -> Self {
        Self { keys: recipe.keys, omitted: None, is_on_fields: recipe.is_on_fields, parts }
    }

    /// Leaves out one key.
    #[must_use]
    pub fn without(self, key: Option<&'static str>) -> Self {
        Self { omitted: key, ..self }
    }

    /// A line for each component. Without a tower, a quotient is written as one, and so is a product of irreducible factors.
    #[must_use]
    pub fn text(&self) -> String {
        const TEXT: Punctuation = Punctuation { quote: "", factor: ["(", ")^", ""] };
        let mut lines = Vec::new();
        for part in &self.parts {
            let is_bare = part.ring.generators().is_empty() && !self.keys.is_empty();
            if is_bare
                && self.keys[0].0 == "numerator"
                && let Some(quotient) = Quotient::<I, _>::of(part.value.polys.clone())
            {
                lines.push(format!("{quotient}\n"));
                continue;
            }
            if is_bare && self.is_on_fields && self.keys[0].0 == "unit" {
                lines.push(format!("{}\n", Factors::of(part.value.clone())));
                continue;
            }
            let fields = self.fields(&printed(&part.ring.levels()), part.value.as_printed(), &TEXT);
            let field = |(key, text): (&str, Option<String>)| format!("{key}: {}", text.as_deref().unwrap_or("none"));
            lines.push(fields.into_iter().skip(is_bare.into()).map(field).collect::<Vec<_>>().join("; ") + "\n");
        }
        lines.concat()
    }

    /// One line.
    #[must_use]
    pub fn json(&self) -> String {
        const JSON: Punctuation = Punctuation { quote: "\"", factor: ["{\"factor\": ", ", \"multiplicity\": ", "}"] };
        let components = self.parts.iter().map(|part| {
            let fields = self.fields(&printed(&part.ring.levels()), part.value.as_printed(), &JSON);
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
        punctuation: &Punctuation,
    ) -> Vec<(&'static str, Option<String>)> {
        let Punctuation { quote, factor: [before, between, after] } = *punctuation;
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
            };
            fields.extend((self.omitted != Some(key)).then_some((key, text)));
        }
        fields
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
