//! How the parts of a value are spelt.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;

use super::definition::{Wave, WaveKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notation {
    /// What the library reads back.
    Text,
    /// The same with long sums cut into brackets, since PARI's parser recurses on each summand.
    Gp,
    /// For math mode.
    Latex,
}

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon \
                     phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";

impl Notation {
    fn either<T>(self, text: T, latex: T) -> T {
        if self == Self::Latex { latex } else { text }
    }

    pub(super) fn longest_sum(self) -> usize {
        if self == Self::Gp { 200 } else { usize::MAX }
    }

    pub(super) fn brackets(self) -> [&'static str; 2] {
        self.either(["(", ")"], [r"\left(", r"\right)"])
    }

    pub(super) fn times(self, before_digit: bool) -> &'static str {
        self.either("*", if before_digit { r" \cdot " } else { " " })
    }

    pub(super) fn imaginary_unit(self, spelling: &str) -> &str {
        self.either(spelling, "i")
    }

    pub(super) fn fraction(self, above: String, below: Option<String>) -> String {
        match (self, below) {
            (_, None) => above,
            (Self::Latex, Some(below)) => format!(r"\frac{{{above}}}{{{below}}}"),
            (_, Some(below)) => format!("{above}/{below}"),
        }
    }

    pub(super) fn power(self, base: String, exponent: u32) -> String {
        let [open, close] = self.either(["", ""], ["{", "}"]);
        if exponent == 1 { base } else { format!("{base}^{open}{exponent}{close}") }
    }

    /// What stands before and after the radicand of a power to `exponent / index`, which is below 1.
    pub(super) fn root(self, exponent: u32, index: u32, is_sum: bool) -> [Cow<'static, str>; 2] {
        if index == 2 {
            return self.either(["sqrt(", ")"], [r"\sqrt{", "}"]).map(Cow::from);
        }
        let ([before, after], [open, close]) =
            (if is_sum { self.brackets() } else { ["", ""] }, self.either(["(", ")"], ["{", "}"]));
        [before.into(), format!("{after}^{open}{exponent}/{index}{close}").into()]
    }

    /// With these spellings of the constants.
    pub(super) fn wave(self, Wave { kind, order, steps }: Wave, [pi, unit]: [&str; 2]) -> String {
        let (name, times) = (kind.name(), self.times(false));
        let count = match steps {
            1 => String::new(),
            -1 => "-".into(),
            _ => format!("{steps}{times}"),
        };
        match (self, kind) {
            (Self::Latex, WaveKind::Exp) => format!(r"e^{{{count}\pi i/{order}}}"),
            (Self::Latex, _) => format!(r"\{name}\left(\frac{{{count}\pi}}{{{order}}}\right)"),
            (_, WaveKind::Exp) => format!("exp({count}{pi}*{unit}/{order})"),
            _ => format!("{name}({count}{pi}/{order})"),
        }
    }

    pub(super) fn root_of(self, polynomial: &str, index: u32) -> String {
        let [open, close] = self.brackets();
        format!("{}{open}{polynomial}, {index}{close}", self.either("rootof", r"\operatorname{rootof}"))
    }

    /// In LaTeX, digits at the end are an index, and the names of Greek letters are those letters.
    pub(crate) fn name(self, name: &str) -> String {
        if self != Self::Latex {
            return name.into();
        }
        let (mut stem, index) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        if !index.is_empty() && stem != "_" {
            stem = stem.strip_suffix('_').unwrap_or(stem);
        }
        let stem = if GREEK.split(' ').any(|letter| letter == stem) {
            format!(r"\{stem}")
        } else if stem.chars().count() > 1 || stem == "_" {
            format!(r"\mathit{{{}}}", stem.replace('_', r"\_"))
        } else {
            stem.into()
        };
        if index.is_empty() { stem } else { format!("{stem}_{{{index}}}") }
    }
}
