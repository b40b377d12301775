//! The sizes that can be too large.

use core::fmt;

/// A size that [`Limits`](crate::Limits) bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// δ, the product of the degrees of the levels. By default 16,384.
    TowerDegree,
    /// The degree in a main variable. By default 4,000,000, and never more than 2^30.
    Degree,
    /// The bits in one integer of an input or an answer. By default 2^24.
    IntegerBits,
    /// The rational coefficients of one polynomial: its terms times δ. Euclid counts every power up
    /// to the degree as a term. By default 2^22.
    Coefficients,
    /// The bytes in all the integers, or all the exponents, of one polynomial. The images modulo
    /// primes that an operation holds may take twice as many. By default 2^28.
    Bytes,
    /// The depth of parentheses in text. By default 100,000.
    Nesting,
    /// The bytes in one text or problem file. By default 2^29.
    InputBytes,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TowerDegree => "the tower's degree",
            Self::Degree => "the degree in a main variable",
            Self::IntegerBits => "the bits in an integer",
            Self::Coefficients => "the coefficients in a polynomial",
            Self::Bytes => "the bytes in a polynomial",
            Self::Nesting => "nesting",
            Self::InputBytes => "the bytes in the input",
        })
    }
}
