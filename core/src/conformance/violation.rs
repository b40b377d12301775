//! What a failed check reports.

use core::fmt;

/// A part of a trait's contract.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Law {
    /// `zero` is zero and `one` is not.
    Constants,
    /// Addition is that of a commutative group, or of the integers.
    Addition,
    /// Negation and subtraction undo addition.
    Negation,
    /// Multiplication is that of a commutative ring, or of the integers.
    Multiplication,
    /// Exactly the nonzero elements have an inverse.
    Inverse,
    /// `element` and `from_i64` give the image of their argument.
    FromInteger,
    /// An accumulator holds any number of products, and `add_product` adds one.
    Accumulation,
    /// `dot` pairs the first entry of one slice with the last of the other.
    Dot,
    /// Arithmetic modulo a tower gives what the required methods alone give.
    Towers,
    /// `from_prime` takes every odd prime below 2^28, and `modulus` gives it back.
    Modulus,
    /// `residue` gives the representative in `0..p`.
    Residue,
    /// `from_words` and `append_words` agree, with no leading zero word and no negative zero.
    Words,
    /// Two integers are `==` exactly if they have the same value.
    Equality,
    /// `bit_len`, `is_zero` and `is_one` agree with the words.
    Size,
    /// `divide` rounds toward zero, and refuses only zero.
    Division,
    /// `gcd` is the greatest common divisor, and is not negative.
    Gcd,
    /// Decimal text is read and written exactly, and only digits are read.
    Decimal,
}

/// The first law that an implementation was found to break.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The law.
    pub law: Law,
    /// The statement that turned out false, for people to read.
    pub claim: &'static str,
    /// The prime that it failed for, from [`check_prime_field`](super::check_prime_field).
    pub modulus: Option<u64>,
}

impl Law {
    pub(super) fn requires(self, claim: &'static str, holds: bool) -> Result<(), Violation> {
        if holds { Ok(()) } else { Err(self.broken(claim)) }
    }

    pub(super) fn broken(self, claim: &'static str) -> Violation {
        Violation { law: self, claim, modulus: None }
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the law {:?} is broken: `{}` fails", self.law, self.claim)?;
        self.modulus.map_or(Ok(()), |p| write!(f, " modulo {p}"))
    }
}

impl core::error::Error for Violation {}
