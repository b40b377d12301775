//! The functions and constants of typed numbers, and their spellings.

use super::Source;
use super::lexer::{Bracket, Gap, Kind, Lexer};

/// What a call computes. A constant is a function of no arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    SquareRoot,
    CubeRoot,
    FourthRoot,
    Root,
    RootOf,
    RootOfUnity,
    Exp,
    Cos,
    Sin,
    Tan,
    Cot,
    Sec,
    Csc,
    Abs,
    Conjugate,
    Re,
    Im,
    Factorial,
    ImaginaryUnit,
    Pi,
    Degree,
    /// The variable of the polynomial in a `rootof`.
    Unknown,
}

use Function::*;

impl Function {
    /// In the order of declaration.
    pub(super) const ALL: [Self; 22] = [
        SquareRoot,
        CubeRoot,
        FourthRoot,
        Root,
        RootOf,
        RootOfUnity,
        Exp,
        Cos,
        Sin,
        Tan,
        Cot,
        Sec,
        Csc,
        Abs,
        Conjugate,
        Re,
        Im,
        Factorial,
        ImaginaryUnit,
        Pi,
        Degree,
        Unknown,
    ];

    pub(crate) fn arity(self) -> usize {
        match self {
            ImaginaryUnit | Pi | Degree | Unknown => 0,
            Root | RootOf => 2,
            _ => 1,
        }
    }

    pub(super) fn takes_angle(self) -> bool {
        matches!(self, Exp | Cos | Sin | Tan | Cot | Sec | Csc)
    }
}

/// The spellings from here on are also plain words, such as `sec` for seconds, that may name a variable undeclared.
const FIRST_WORD: usize = 25;

const SPELLINGS: [(&str, Function); 33] = [
    ("sqrt", SquareRoot),
    ("Sqrt", SquareRoot),
    ("cbrt", CubeRoot),
    ("root", Root),
    ("nthRoot", Root),
    ("rootof", RootOf),
    ("E", RootOfUnity),
    ("exp", Exp),
    ("Exp", Exp),
    ("cos", Cos),
    ("Cos", Cos),
    ("sin", Sin),
    ("Sin", Sin),
    ("tan", Tan),
    ("Tan", Tan),
    ("abs", Abs),
    ("Abs", Abs),
    ("conjugate", Conjugate),
    ("Conjugate", Conjugate),
    ("conj", Conjugate),
    ("re", Re),
    ("Re", Re),
    ("im", Im),
    ("Im", Im),
    ("SQRT", SquareRoot),
    ("cot", Cot),
    ("Cot", Cot),
    ("sec", Sec),
    ("Sec", Sec),
    ("csc", Csc),
    ("Csc", Csc),
    ("real", Re),
    ("imag", Im),
];

/// The spellings that are functions in one problem: those that name no variable there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vocabulary(u64);

impl Vocabulary {
    /// A name that stands anywhere without a bracket after it is a variable, as those in `vars`
    /// do, and `E(x + 1)` is then a product.
    pub(crate) fn of(sources: &[Source<'_>]) -> Self {
        let bit = |name: &str| SPELLINGS.iter().position(|&(known, _)| known == name).map_or(0, |index| 1 << index);
        let mut variables = 0u64;
        for mut lexer in sources.iter().filter_map(|&source| Lexer::new(source).ok()) {
            while let Ok(token) = lexer.advance()
                && token.kind != Kind::End
            {
                let is_key = token.gap == Gap::Line && matches!(lexer.token.kind, Kind::Colon | Kind::ColonEquals);
                if token.kind == Kind::Name && !opens_arguments(&lexer) && !is_key {
                    variables |= bit(token.text);
                }
            }
        }
        Self(!variables)
    }

    pub(super) fn function(self, name: &str) -> Option<Function> {
        let index = SPELLINGS.iter().position(|&(known, _)| known == name)?;
        (self.0 >> index & 1 == 1).then_some(SPELLINGS[index].1)
    }
}

/// Whether the lexer, just past a name, stands at a bracket that could hold its arguments.
pub(super) fn opens_arguments(lexer: &Lexer<'_>) -> bool {
    matches!(lexer.token.kind, Kind::Open(Bracket::Round | Bracket::Square | Bracket::Curly))
        && lexer.token.gap != Gap::Line
}

/// The constant that a name stands for within an angle.
pub(crate) fn angle_constant(name: &str) -> Option<Function> {
    match name {
        "pi" | "Pi" | "π" => Some(Pi),
        "Degree" => Some(Degree),
        _ => None,
    }
}

pub(crate) fn names_imaginary_unit(name: &str) -> bool {
    matches!(name, "I" | "ⅈ")
}

/// Whether this is a function's name, perhaps run together with a number, as in `sqrt2`. A plain word counts
/// only `beside_pi`, as in `sec^2(pi/5)`.
pub(super) fn looks_like_function(name: &str, beside_pi: bool) -> bool {
    let word = name.trim_end_matches(char::is_numeric);
    let is_spelt = |(place, &(known, function)): (usize, &(&str, Function))| {
        known == word && (place < FIRST_WORD || (beside_pi && function.takes_angle()))
    };
    (word.len() > 2 && SPELLINGS.iter().enumerate().any(is_spelt)) || matches!(word, "log" | "ln")
}

/// Whether any system writes roots with a function of this name.
pub(super) fn takes_root(name: &str) -> bool {
    ["sqrt", "sqrtn", "cbrt", "CubeRoot", "surd", "root", "RootOf", "CRootOf"]
        .iter()
        .any(|root| root.eq_ignore_ascii_case(name))
}
