//! How a computation without a heap can fail.

use core::fmt;

/// Why a call was refused or could not finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A level has degree 0.
    ZeroDegree,
    /// The tower has too many levels, or too many coefficients in a product.
    ShapeTooLarge,
    /// A slice is not a whole number of elements, or is not as long as the call requires.
    WrongLength,
    /// The scratch is shorter than [`Shape::scratch`](super::Shape::scratch) asks for.
    ScratchTooSmall,
    /// The divisor is zero.
    DivisionByZero,
    /// A level has a repeated factor.
    #[non_exhaustive]
    NotRadical {
        /// The level, counted from 0.
        level: usize,
    },
    /// The field failed to invert an element that it called nonzero.
    NotAField,
    /// The caller's callback asked to stop.
    Cancelled,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ZeroDegree => "a level of the tower has degree 0",
            Self::ShapeTooLarge => "the tower has too many levels or too high a degree",
            Self::WrongLength => "a slice's length does not fit the tower",
            Self::ScratchTooSmall => "the scratch is too small",
            Self::DivisionByZero => "division by zero",
            Self::NotRadical { level } => {
                return write!(f, "the tower is not radical: level {} has a repeated factor", level + 1);
            }
            Self::NotAField => "the field has a nonzero element without an inverse",
            Self::Cancelled => "the computation was cancelled",
        })
    }
}

impl core::error::Error for Error {}

/// Why a routine stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// A monic proper factor of a level. Its lower coefficients are in `Work::factor`.
    ZeroDivisor(LevelFactor),
    /// An element that had to be inverted is zero: in every live lane, if there are lanes.
    Vanished,
    Cancelled,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LevelFactor {
    pub(crate) level: usize,
    pub(crate) degree: usize,
}
