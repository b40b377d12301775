//! What is wrong with a text, and where.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::Error;

/// A position in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// `"tower"`, `"vars"`, `"a"`, `"b"` and so on, if the problem was given in parts.
    pub part: Option<&'static str>,
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(part) = self.part {
            write!(f, "in {part}, ")?;
        }
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// A text that could not be read: the cause and the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextError(Box<(TextFault, Place)>);

impl TextError {
    pub(crate) fn new(cause: TextFault, place: Place) -> Self {
        Self(Box::new((cause, place)))
    }

    /// What is wrong.
    pub fn cause(&self) -> &TextFault {
        &self.0.0
    }

    /// Where it is.
    pub fn place(&self) -> Place {
        self.0.1
    }
}

impl fmt::Display for TextError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place(), self.cause())
    }
}

impl core::error::Error for TextError {}

impl From<TextError> for Error {
    fn from(error: TextError) -> Self {
        match error.cause() {
            // That is no fault of the text.
            TextFault::Arithmetic(Error::Cancelled) => Self::Cancelled,
            _ => Self::Text(error),
        }
    }
}

impl From<Error> for TextFault {
    fn from(error: Error) -> Self {
        Self::Arithmetic(error)
    }
}

impl Error {
    /// This error without its place in a text: the [`Error::LimitExceeded`] behind
    /// `x^99999999999`, say. Any other error is returned as it is.
    #[must_use]
    pub fn underlying(&self) -> &Self {
        if let Self::Text(error) = self
            && let TextFault::Arithmetic(inner) = error.cause()
        {
            return inner;
        }
        self
    }
}

/// Why a text could not be read. Its `Display` form also says how to mend the text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TextFault {
    /// Bytes outside a comment are neither UTF-8 nor UTF-16.
    Encoding,
    /// A character that has no meaning in a problem.
    Character(char),
    /// A token is out of place.
    #[non_exhaustive]
    Expected {
        /// What could stand here, in words.
        expected: &'static str,
        /// The token, or `None` at the end of the text.
        found: Option<String>,
    },
    /// A bracket is never closed.
    Unclosed,
    /// A bracket closes nothing.
    Unopened,
    /// This number follows an operand directly, as in `x 2`.
    MissingOperator(String),
    /// A line continues the one before with no operator between them.
    LineWithoutOperator,
    /// A form such as `1e5`, which may be a number or a product.
    AmbiguousNumber(String),
    /// A form such as `1/2x`, where the divisor has no clear end.
    AmbiguousDivision,
    /// A power of a superscript power, such as `x²^3`.
    AmbiguousPower,
    /// A root such as `sqrt(2)` or `2^(1/3)` in a polynomial over a tower. `Numbers` reads those.
    Root,
    /// This name for the imaginary unit is not declared.
    ImaginaryUnit(String),
    /// This name is used as a function.
    Function(String),
    /// This name is indexed, as in `z[1]`.
    Indexed(String),
    /// An undeclared name is other names run together, as in `z1z2`.
    #[non_exhaustive]
    JoinedNames {
        /// The name as written.
        name: String,
        /// The product that it may stand for.
        product: String,
    },
    /// This name is neither the tower's nor a declared variable.
    UnknownName(String),
    /// These names are outside the tower, and nothing declares them.
    SeveralVariables(Vec<String>),
    /// This variable is declared twice, or is the tower's as well.
    RepeatedName(String),
    /// A level brings in these new names, and not exactly one.
    NotTriangular(Vec<String>),
    /// A key that problem files do not have.
    UnknownKey(String),
    /// This key is given twice.
    RepeatedKey(&'static str),
    /// This key is needed.
    MissingKey(&'static str),
    /// An exponent is not a rational number below 2^64 in magnitude.
    Exponent,
    /// A divisor has a main variable in it.
    DivisionByPolynomial,
    /// A divisor is zero on some components of the tower, though not on all.
    DivisionByZeroDivisor,
    /// The text is well formed, but what it says fails with this error: it divides by zero, passes a
    /// limit, or is no valid level.
    Arithmetic(Error),
    /// This name writes roots in another system, with its own choice of branch or order of roots.
    AmbiguousRoot(String),
    /// This undeclared name is a function's, and no bracket follows it.
    MissingArgument(String),
    /// What stands before `!` is no integer from 0 on, or is itself a factorial.
    Factorial,
}

impl fmt::Display for TextFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Encoding => f.write_str("the text here is neither UTF-8 nor UTF-16; save it as UTF-8"),
            Self::Character(c) => {
                write!(f, "unexpected character `{}` (U+{:04X})", c.escape_debug(), u32::from(*c))
            }
            Self::Expected { expected, found: Some(found) } => write!(f, "expected {expected}, found `{found}`"),
            Self::Expected { expected, found: None } => write!(f, "expected {expected}, but the text ends"),
            Self::Unclosed => f.write_str("this bracket is never closed"),
            Self::Unopened => f.write_str("this bracket closes nothing"),
            Self::MissingOperator(number) => write!(f, "an operator such as `*` or `^` is missing before `{number}`"),
            Self::LineWithoutOperator => f.write_str(
                "this line has no key, and no operator joins it to the line before; \
                 begin it with a key such as `b:`, or with `+`, `-` or `*`",
            ),
            Self::AmbiguousNumber(text) => write!(
                f,
                "`{text}` is ambiguous: write a number in plain digits or with `*10^`, and a product with `*`"
            ),
            Self::AmbiguousDivision => {
                f.write_str("the divisor is ambiguous: for a form like `1/2x` write `1/2*x` or `1/(2*x)`")
            }
            Self::AmbiguousPower => f.write_str("a power of a power is ambiguous: add parentheses"),
            Self::Root => f.write_str(
                "a root must be a variable of the tower: for sqrt(2) add the level `z^2 - 2` and write `z`, \
                 or read the text as typed numbers",
            ),
            Self::AmbiguousRoot(name) => write!(
                f,
                "`{name}` here is ambiguous: write `sqrt(v)` or `v^(1/n)` for a principal root, or `rootof(p, k)`, \
                 which counts from 0 the real roots in ascending order and then the others"
            ),
            Self::MissingArgument(name) => write!(
                f,
                "`{name}` looks like a function without its argument: write forms such as `sqrt(2)` and `sin(pi/5)^2`, \
                 or list it in `vars`"
            ),
            Self::ImaginaryUnit(name) => write!(
                f,
                "`{name}` is not declared: for the imaginary unit write `I` among typed numbers, or add the level `{name}^2 + 1` to the tower, \
                 for a variable list it in `vars`"
            ),
            Self::Function(name) => {
                write!(
                    f,
                    "`{name}(...)` reads as a function, and is none that gives algebraic numbers here; for a product write `{name}*(...)`"
                )
            }
            Self::Indexed(name) => {
                write!(
                    f,
                    "`{name}` has an index or an argument; write a plain name such as `z1`, or `*(...)` for a product"
                )
            }
            Self::JoinedNames { name, product } => {
                write!(f, "`{name}` is not declared: write `{product}` for the product, or list it in `vars`")
            }
            Self::UnknownName(name) => write!(f, "`{name}` is neither a variable of the tower nor listed in `vars`"),
            Self::SeveralVariables(names) => write!(
                f,
                "several names are outside the tower: {}; mend the typo, or list them in `vars`, highest first",
                listed(names)
            ),
            Self::RepeatedName(name) => write!(f, "`{name}` is already a variable of the tower or of `vars`"),
            Self::NotTriangular(names) => {
                f.write_str(
                    "the tower is not triangular: each level must bring in one new variable, and this one has ",
                )?;
                if names.is_empty() { f.write_str("none") } else { f.write_str(&listed(names)) }
            }
            Self::UnknownKey(key) => {
                write!(f, "unknown key `{key}`; the keys are `tower`, `vars`, and `a`, `b`, `c` and so on with no gap")
            }
            Self::RepeatedKey(key) => write!(f, "`{key}` is given twice"),
            Self::MissingKey(key) => write!(f, "the polynomial `{key}` is missing"),
            Self::Exponent => f.write_str(
                "an exponent must be a rational number, below 2^64 in magnitude; a root of unity is `exp(2*pi*I/n)`",
            ),
            Self::DivisionByPolynomial => {
                f.write_str("division by a polynomial: only numbers and units of the ring can be divisors")
            }
            Self::DivisionByZeroDivisor => {
                f.write_str("division by a zero-divisor: the divisor is zero at some points of the tower")
            }
            Self::Factorial => {
                f.write_str("`!` takes an integer that is not negative; for the factorial of a factorial write `(n!)!`")
            }
            Self::Arithmetic(error) => error.fmt(f),
        }
    }
}

/// The first names of a list that may be very long.
fn listed(names: &[String]) -> String {
    const SHOWN: usize = 64;
    let more = if names.len() > SHOWN { ", ..." } else { "" };
    names[..names.len().min(SHOWN)].join(", ") + more
}
