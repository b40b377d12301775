//! Where the problem comes from: a file, standard input, or the command line.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::ops::RangeInclusive;
use std::path::Path;

use cgcd::{Error, Limit, ProblemText};

use crate::failure::Failure;
use crate::options::Options;

/// How many polynomials a command takes.
pub type Arity = RangeInclusive<usize>;

pub enum Input<'a> {
    File { name: String, bytes: Vec<u8> },
    Inline { tower: &'a str, vars: &'a str, polys: Vec<&'a str> },
}

impl<'a> Input<'a> {
    pub fn new(options: &'a Options, arity: &Arity) -> Result<Self, Failure> {
        let has_parts = options.tower.is_some() || options.vars.is_some();
        match &options.operands[..] {
            [path] if !has_parts && (!arity.contains(&1) || names_file(path)) => {
                Self::read(path, options.limits.get(Limit::InputBytes))
            }
            polys if arity.contains(&polys.len()) && (!polys.is_empty() || options.tower.is_some()) => {
                let polys = polys.iter().map(|poly| poly.to_str()).collect::<Option<_>>();
                Ok(Self::Inline {
                    tower: options.tower.as_deref().unwrap_or_default(),
                    vars: options.vars.as_deref().unwrap_or_default(),
                    polys: polys.ok_or_else(|| Failure::usage("a polynomial on the command line is not UTF-8"))?,
                })
            }
            operands => {
                let inline = ["--tower alone", "one polynomial", "two polynomials"][*arity.start()];
                let (more, count) = (if *arity.end() > 2 { " or more" } else { "" }, operands.len());
                Err(Failure::usage(format!(
                    "expected a file, without --tower and --vars, or {inline}{more}, but the number of operands is {count}"
                )))
            }
        }
    }

    /// Stops at the limit, since a pipe or a device may have no end.
    fn read(path: &OsStr, allowed: u64) -> Result<Self, Failure> {
        let mut bytes = Vec::new();
        let mut fill = |source: &mut dyn Read| source.take(allowed + 1).read_to_end(&mut bytes);
        let (name, read) = if path == "-" {
            ("standard input".into(), fill(&mut io::stdin()))
        } else {
            (path.display().to_string(), File::open(path).and_then(|mut file| fill(&mut file)))
        };
        read.map_err(|error| Failure::BadInput(format!("cannot read the file `{name}`: {error}")))?;
        if bytes.len() as u64 > allowed {
            let limit = Limit::InputBytes;
            let advice = "raise it with --max-input-bytes";
            return Err(Failure::BadInput(format!("{name}: the limit on {limit} ({allowed}) is exceeded; {advice}")));
        }
        bytes.shrink_to_fit();
        Ok(Self::File { name, bytes })
    }

    pub fn text(&self) -> ProblemText<'_> {
        match self {
            Self::File { bytes, .. } => ProblemText::file(bytes),
            Self::Inline { tower, vars, polys } => ProblemText::parts(tower, vars, polys.iter().copied()),
        }
    }

    /// Keeps those of a file's polynomials that a command takes. One that takes a single polynomial passes over `b`.
    pub fn keep_operands<T>(&self, polys: &mut Vec<T>, arity: &Arity) -> Result<(), Failure> {
        let fault = match self {
            Self::File { name, .. } if polys.len() < *arity.start() => {
                format!("{name}: the polynomial `b` is missing, and this command takes two")
            }
            Self::File { name, .. } if polys.len() > (*arity.end()).max(2) => {
                format!("{name}: there is a polynomial `c`, and only `gcd` without --bezout and `lcm` take so many")
            }
            _ => {
                polys.truncate(*arity.end());
                return Ok(());
            }
        };
        Err(Failure::BadInput(fault))
    }

    pub fn failure(&self, error: &Error) -> Failure {
        match self {
            Self::File { name, .. } => Failure::of(error, Some(name)),
            Self::Inline { .. } => Failure::of(error, None),
        }
    }
}

/// Whether a lone operand is a file. A mistyped path must not pass for a polynomial.
fn names_file(operand: &OsStr) -> bool {
    let Some(text) = operand.to_str() else { return true };
    let has_extension = text.as_bytes().windows(2).any(|pair| pair[0] == b'.' && pair[1].is_ascii_alphabetic());
    let has_word = text.as_bytes().windows(3).any(|letters| letters.iter().all(u8::is_ascii_alphabetic));
    let has_operator = text.contains(['+', '*', '^', '(', '[', '{', '√', '!'])
        || [" - ", "sqrt ", "cos ", "sin ", "tan "].iter().any(|sign| text.contains(sign));
    text == "-" || Path::new(text).exists() || (!has_operator && (has_extension || has_word))
}
