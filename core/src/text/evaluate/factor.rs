//! What multiplies a monomial, in the cheapest form that holds it.

use alloc::boxed::Box;

use super::open_sum::OpenSum;
use super::ring::ReadingRing;
use crate::exact::Terms;
use crate::text::chain::Chain;
use crate::{BigInt, Error};

/// Integers are multiplied at once up to this many bits. Longer products are balanced by a chain.
const SHORT_BITS: u64 = 1024;

pub(super) enum StackFactor<I> {
    /// Never `i64::MIN`.
    Word(i64),
    /// A numerator and a positive denominator, perhaps not in lowest terms.
    Fraction(Box<(I, I)>),
    Sum(Box<OpenSum<I>>),
}

impl<I: BigInt> StackFactor<I> {
    pub(super) fn fraction(numerator: I, denominator: I) -> Self {
        Self::Fraction(Box::new((numerator, denominator)))
    }

    pub(super) fn of(value: Terms<I>, ring: &ReadingRing<'_, I>) -> Self {
        match value.as_number() {
            Some((numerator, denominator)) => Self::fraction(numerator, denominator),
            None => Self::of_chain(value.into(), ring),
        }
    }

    pub(super) fn of_chain(chain: Chain<Terms<I>>, ring: &ReadingRing<'_, I>) -> Self {
        Self::Sum(Box::new(OpenSum::of(chain, ring)))
    }

    /// About the bits that it takes on the heap.
    #[inline]
    pub(super) fn size(&self) -> u64 {
        match self {
            Self::Word(_) => 0,
            Self::Fraction(parts) => parts.0.bit_len() + parts.1.bit_len(),
            Self::Sum(sum) => sum.size(),
        }
    }

    /// The numerator and the denominator of a number, or else the sum.
    #[inline]
    pub(super) fn into_parts(self) -> Result<(I, I), Box<OpenSum<I>>> {
        match self {
            Self::Word(n) => Ok((I::from_i64(n), I::from_i64(1))),
            Self::Fraction(parts) => Ok(*parts),
            Self::Sum(sum) => Err(sum),
        }
    }

    pub(super) fn into_chain(self, ring: &ReadingRing<'_, I>) -> Result<Chain<Terms<I>>, Error> {
        match self.into_parts() {
            Ok((numerator, denominator)) => Ok(ring.number(numerator, denominator).into()),
            Err(sum) => sum.into_chain(ring),
        }
    }

    #[inline]
    pub(super) fn times(self, other: Self, ring: &ReadingRing<'_, I>) -> Result<Self, Error> {
        match (self, other) {
            (factor, Self::Word(1)) | (Self::Word(1), factor) => Ok(factor),
            (Self::Word(a), Self::Word(b)) if (i128::from(a) * i128::from(b)).unsigned_abs() < 1 << 63 => {
                Ok(Self::Word(a * b))
            }
            (Self::Fraction(mut parts), Self::Word(-1)) => {
                parts.0.negate();
                Ok(Self::Fraction(parts))
            }
            (left, right) => left.times_slowly(right, ring),
        }
    }

    fn times_slowly(self, other: Self, mut ring: &ReadingRing<'_, I>) -> Result<Self, Error> {
        let is_quick = |a: &I, b: &I| a.bit_len().min(b.bit_len()) <= 1 || a.bit_len() + b.bit_len() <= SHORT_BITS;
        let [left, right] = match (self.into_parts(), other.into_parts()) {
            (Ok(a), Ok(b)) if is_quick(&a.0, &b.0) && is_quick(&a.1, &b.1) => {
                let product = |a: I, b: I| {
                    if b.is_one() {
                        a
                    } else if a.is_one() {
                        b
                    } else {
                        a.times(&b)
                    }
                };
                return Ok(Self::fraction(product(a.0, b.0), product(a.1, b.1)));
            }
            (a, b) => [a, b].map(|parts| parts.map_or_else(Self::Sum, |(n, d)| Self::fraction(n, d)).into_chain(ring)),
        };
        Ok(Self::of_chain(left?.times(right?, &mut ring)?, ring))
    }
}
