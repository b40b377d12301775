//! Where the problem comes from: a file, standard input, or the command line.

use std::ffi::OsStr;
use std::io::{self, Read};
use std::path::Path;

use cgcd::{Error, Solver};

use crate::failure::Failure;
use crate::integers::{Poly, Problem, Tower};
use crate::options::Options;

pub enum Input<'a> {
    File { name: String, bytes: Vec<u8> },
    Inline { tower: &'a str, vars: &'a str, polys: Vec<&'a str> },
}

impl<'a> Input<'a> {
    /// The input of a command that takes `arity` polynomials.
    pub fn new(options: &'a Options, arity: usize) -> Result<Self, Failure> {
        let has_parts = options.tower.is_some() || options.vars.is_some();
        match &options.operands[..] {
            [path] if !has_parts && (arity != 1 || names_file(path)) => Self::read(path),
            polys if polys.len() == arity && (arity > 0 || options.tower.is_some()) => {
                let polys = polys.iter().map(|poly| poly.to_str()).collect::<Option<_>>();
                Ok(Self::Inline {
                    tower: options.tower.as_deref().unwrap_or_default(),
                    vars: options.vars.as_deref().unwrap_or_default(),
                    polys: polys.ok_or_else(|| Failure::usage("a polynomial on the command line is not UTF-8"))?,
                })
            }
            operands => {
                let inline = ["--tower alone", "one polynomial", "two polynomials"][arity];
                let count = operands.len();
                Err(Failure::usage(format!(
                    "expected a file, without --tower and --vars, or {inline}, but the number of operands is {count}"
                )))
            }
        }
    }

    fn read(path: &OsStr) -> Result<Self, Failure> {
        let (name, bytes) = if path == "-" {
            let mut bytes = Vec::new();
            ("standard input".into(), io::stdin().read_to_end(&mut bytes).map(|_| bytes))
        } else {
            (path.display().to_string(), std::fs::read(path))
        };
        let bytes = bytes.map_err(|error| Failure::BadInput(format!("cannot read the file `{name}`: {error}")))?;
        Ok(Self::File { name, bytes })
    }

    pub fn tower(&self, solver: &Solver) -> Result<Tower, Error> {
        match self {
            Self::File { bytes, .. } => solver.parse_problem_tower(bytes),
            Self::Inline { tower, .. } => solver.parse_tower(tower),
        }
    }

    /// The problem and its first `arity` polynomials, where `arity` is 1 or 2.
    pub fn problem(&self, solver: &Solver, arity: usize) -> Result<(Problem, Vec<Poly>), Failure> {
        let problem = match self {
            Self::File { bytes, .. } => solver.parse_problem(bytes),
            Self::Inline { tower, vars, polys } => solver.parse_parts(tower, vars, polys[0], polys.get(1).copied()),
        };
        let problem = problem.map_err(|error| self.failure(&error))?;
        let operands: Vec<_> = [problem.a()].into_iter().chain(problem.b()).take(arity).cloned().collect();
        match self {
            Self::File { name, .. } if operands.len() < arity => {
                Err(Failure::BadInput(format!("{name}: the polynomial `b` is missing, and this command takes two")))
            }
            _ => Ok((problem, operands)),
        }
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
    let has_operator = text.contains(['+', '*', '^', '(']);
    text == "-" || Path::new(text).exists() || (!has_operator && (has_extension || has_word))
}
