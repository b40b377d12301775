//! How an operation over Q can fail.

mod limit;
mod text;

use alloc::string::String;
use core::fmt;

pub use limit::Limit;
pub use text::{Place, TextError, TextFault};

use crate::in_place::{self, Stop};

/// Why an operation gave no answer. Levels are counted from 0, and from 1 in messages.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A text could not be read. [`underlying`](Self::underlying) finds the arithmetic error behind
    /// it, if there is one.
    Text(crate::TextError),
    /// A denominator or a divisor is zero.
    DivisionByZero,
    /// A level of the tower has a repeated factor. [`Solver::radical`](crate::Solver::radical)
    /// removes it.
    #[non_exhaustive]
    NotRadical {
        /// Such a level. Those below it have none on the component where it was found.
        level: usize,
        /// Its gcd with its derivative, on some component of the levels below. Empty when working
        /// modulo a prime.
        factor: String,
    },
    /// A level's leading coefficient is zero or a zero-divisor modulo the levels below.
    #[non_exhaustive]
    LeadingCoefficientNotUnit {
        /// The level.
        level: usize,
    },
    /// A level is not a polynomial of positive degree in one new variable.
    #[non_exhaustive]
    NotTriangular {
        /// The level.
        level: usize,
    },
    /// Two operands belong to different towers.
    TowerMismatch,
    /// The target of a projection is not a component of the polynomial's tower.
    NotAComponent,
    /// The parts to recombine overlap, or do not add up to one tower.
    NotAPartition,
    /// A variable's name is not an identifier, or is in use.
    #[non_exhaustive]
    InvalidName {
        /// The name.
        name: String,
    },
    /// A list of coefficients or exponents does not fit the tower and the variables.
    WrongLength,
    /// The operation has a meaning in one main variable only.
    #[non_exhaustive]
    NotUnivariate {
        /// What was asked for.
        operation: &'static str,
    },
    /// The operation takes an element of the ring, and was given a polynomial of positive degree.
    NotAnElement,
    /// The input or the answer is larger than the [`Limits`](crate::Limits) allow.
    #[non_exhaustive]
    LimitExceeded {
        /// Which limit.
        limit: Limit,
        /// Its value.
        allowed: u64,
    },
    /// The progress callback asked to stop.
    Cancelled,
    /// A modulus is not a prime, or the field in use cannot take it.
    #[non_exhaustive]
    InvalidPrime {
        /// The modulus.
        modulus: u64,
    },
    /// The modulus divides a denominator of the problem.
    #[non_exhaustive]
    BadPrime {
        /// The modulus.
        modulus: u64,
    },
    /// The options in force do not apply to this operation.
    #[non_exhaustive]
    Unsupported {
        /// The combination.
        what: &'static str,
    },
    /// The answer needs more primes than the library has.
    PrimesExhausted,
    /// A [`Field`](crate::Field) or [`BigInt`](crate::BigInt) broke its contract.
    BrokenArithmetic,
    /// A root or another function of a number was asked of something with a variable in it, or with
    /// a generator of the user's tower.
    #[non_exhaustive]
    NotANumber {
        /// That variable.
        name: String,
    },
    /// The value is not known to be an algebraic number, such as `cos(1)` or `2^sqrt(2)`.
    NotAlgebraic,
    /// A number that is not real was to be ordered.
    NotReal,
    /// `rootof` was given no rational polynomial in one variable, or an index that is not below its
    /// degree; or a root was given the index 0.
    NoSuchRoot,
    /// Complex roots were asked of zero, or in a ring with levels or a modulus.
    NoComplexRoots,
    /// One answer was asked for, and the tower has split.
    #[non_exhaustive]
    SeveralComponents {
        /// Into how many.
        count: usize,
    },
    /// `/` was given a divisor by which the quotient is not one polynomial on the whole ring.
    NotDivisible,
    /// A typed number, such as `sqrt(2)`, met a modulus.
    NoResidue,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(error) => error.fmt(f),
            Self::DivisionByZero => f.write_str("division by zero"),
            Self::NotRadical { level, factor } if factor.is_empty() => {
                write!(f, "the tower is not radical modulo the prime: level {} has a repeated factor", level + 1)
            }
            Self::NotRadical { level, factor } => write!(
                f,
                "the tower is not radical: level {} has the repeated factor {factor}; the `radical` operation gives radical towers with the same points",
                level + 1
            ),
            Self::LeadingCoefficientNotUnit { level } => {
                write!(f, "the leading coefficient of level {} is not a unit modulo the levels below", level + 1)
            }
            Self::NotTriangular { level } => {
                write!(
                    f,
                    "the tower is not triangular: level {} must have positive degree in exactly one new variable",
                    level + 1
                )
            }
            Self::TowerMismatch => f.write_str("the operands belong to different towers; project one onto the other's"),
            Self::NotAComponent => f.write_str("the target is not a component of the polynomial's tower"),
            Self::NotAPartition => f.write_str("the components overlap or do not add up to one tower"),
            Self::InvalidName { name } => {
                write!(f, "`{name}` cannot name a variable: it is not an identifier or is in use")
            }
            Self::WrongLength => {
                f.write_str("the number of coefficients or exponents does not fit the tower and the variables")
            }
            Self::NotUnivariate { operation } => write!(f, "{operation} is defined for one main variable only"),
            Self::NotAnElement => f.write_str("expected an element of the ring, not a polynomial in a main variable"),
            Self::LimitExceeded { limit, allowed } => write!(f, "the limit on {limit} ({allowed}) is exceeded"),
            Self::Cancelled => f.write_str("the computation was cancelled"),
            Self::InvalidPrime { modulus } => write!(f, "{modulus} is not a prime, or is too large for the field"),
            Self::BadPrime { modulus } => write!(f, "division by zero: the modulus {modulus} divides a denominator"),
            Self::Unsupported { what } => write!(f, "{what} is not supported"),
            Self::PrimesExhausted => f.write_str("the answer needs more primes than the library has"),
            Self::NotANumber { name } => {
                write!(f, "roots and other functions take numbers only, and this has the variable `{name}`")
            }
            Self::NotAlgebraic => f.write_str(
                "this is not an algebraic number that can be read: exponents must be rational, and angles rational multiples of pi",
            ),
            Self::NotReal => f.write_str("only real numbers have an order"),
            Self::NoComplexRoots => f.write_str("`roots` takes a polynomial that is not zero, with no tower and no modulus: with those, `factor` gives the linear factors"),
Self::NoSuchRoot => f.write_str(
                "no such root: `rootof` takes a polynomial in one variable and an index from 0 to below its degree, and other roots a positive integer",
            ),
            Self::SeveralComponents { count } => write!(f, "the answer has {count} components, not one"),
Self::NotDivisible => f.write_str("the quotient is not one polynomial on the whole tower: see `divide_exact` and `cancel`"),
Self::NoResidue => f.write_str("typed numbers are complex numbers, and have no value modulo a prime: give them as a tower"),
Self::BrokenArithmetic => f.write_str("the field or the integers in use broke their contract"),
        }
    }
}

impl core::error::Error for Error {}

/// For kernels that invert nothing, and so can only be cancelled.
impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        in_place::Error::from(stop).into()
    }
}

impl From<in_place::Error> for Error {
    fn from(error: in_place::Error) -> Self {
        match error {
            in_place::Error::Cancelled => Self::Cancelled,
            in_place::Error::DivisionByZero => Self::DivisionByZero,
            in_place::Error::NotRadical { level } => Self::NotRadical { level, factor: String::new() },
            in_place::Error::ZeroDegree | in_place::Error::WrongLength | in_place::Error::ScratchTooSmall => {
                Self::WrongLength
            }
            in_place::Error::ShapeTooLarge => Self::Unsupported {
                what: "a tower of more than 64 levels, or whose products have more than 2^25 coefficients before reduction,",
            },
            in_place::Error::NotAField => Self::BrokenArithmetic,
        }
    }
}
