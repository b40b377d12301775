//! Z/p in a 64-bit word.

use core::fmt;

use super::divisor::WordDivisor;
use super::primality::passes_miller_rabin;
use super::zp_sum::{self, ZpSum, product};
use super::{Field, Loops, PrimeField, ProductMethod};

/// Z/p for a prime `2 <= p < 2^63`.
///
/// Elements are plain residues in `0..p`; [`Field::element`] reduces any other word. A word outside
/// that range gives meaningless results, but no panic.
///
/// ```
/// use cgcd_core::{Field, Zp};
///
/// let field = Zp::new(13)?;
/// assert_eq!(field.inverse(&5), Some(8));
/// # Ok::<(), cgcd_core::InvalidModulus>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zp {
    p: u64,
    divisor: WordDivisor,
}

/// A modulus that a field cannot take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InvalidModulus {
    /// It is not a prime.
    NotPrime,
    /// It does not fit the field's word.
    TooLarge,
}

impl fmt::Display for InvalidModulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotPrime => "the modulus is not a prime",
            Self::TooLarge => "the modulus is too large for the field's word",
        })
    }
}

impl core::error::Error for InvalidModulus {}

impl Zp {
    /// The field of `p` elements.
    ///
    /// # Errors
    ///
    /// If `p` is not a prime below 2^63.
    pub fn new(p: u64) -> Result<Self, InvalidModulus> {
        let field = Self::from_prime(p.max(2)).ok_or(InvalidModulus::TooLarge)?;
        passes_miller_rabin(p, |a, b| field.mul(&a, &b)).then_some(field).ok_or(InvalidModulus::NotPrime)
    }

    /// `n` modulo `p`, for `n < p * 2^64`.
    #[inline(always)]
    pub(crate) fn reduce_two_words(&self, n: u128) -> u64 {
        self.divisor.divide(n).1
    }

    #[inline(always)]
    fn below_p(&self, below_2p: u64) -> u64 {
        below_2p.min(below_2p.wrapping_sub(self.p))
    }
}

impl Field for Zp {
    type Elem = u64;
    type Acc = ZpSum;

    const PRODUCT_METHOD: ProductMethod = ProductMethod::OnePrime;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.below_p(a.wrapping_add(*b))
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.below_p(self.p.wrapping_sub(*a))
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        word_inverse(*a, self.p)
    }

    #[inline]
    fn zero_acc(&self) -> ZpSum {
        ZpSum::ZERO
    }

    #[inline]
    fn mul_add(&self, acc: &mut ZpSum, a: &u64, b: &u64) {
        acc.add(product(*a, *b));
    }

    #[inline(always)]
    fn reduce(&self, ZpSum([low, mut high, carries]): ZpSum) -> u64 {
        // Each product is below p^2, so fewer than 2^64 of them carry fewer than p times.
        if carries != 0 || high >= self.p {
            high = self.divisor.divide(u128::from(carries) << 64 | u128::from(high)).1;
        }
        self.divisor.divide(u128::from(high) << 64 | u128::from(low)).1
    }

    #[inline]
    fn element(&self, n: u64) -> u64 {
        if n < self.p { n } else { self.divisor.divide(n.into()).1 }
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.divisor.divide(product(*a, *b)).1
    }

    #[inline(always)]
    fn dot(&self, acc: &mut ZpSum, a: &[u64], b: &[u64]) {
        zp_sum::dot(acc, a, b);
    }

    fn inverse_cost(&self) -> usize {
        200
    }

    #[inline(always)]
    fn loops(&self) -> impl Loops<Self> {
        self
    }
}

impl PrimeField for Zp {
    fn from_prime(p: u64) -> Option<Self> {
        (2..1 << 63).contains(&p).then(|| Self { p, divisor: WordDivisor::new(p) })
    }

    #[inline]
    fn modulus(&self) -> u64 {
        self.p
    }

    #[inline]
    fn residue(&self, a: &u64) -> u64 {
        *a
    }
}

/// Whether `n` is a prime below 2^63.
#[cfg(feature = "heap")]
pub(crate) fn is_prime(n: u64) -> bool {
    Zp::new(n).is_ok()
}

/// `1 / a` modulo `p` by extended Euclid. The cofactors alternate in sign and stay at most `p`.
pub(crate) fn word_inverse(a: u64, p: u64) -> Option<u64> {
    let (mut r0, mut r1, mut t0, mut t1, mut negative) = (p, a, 0u64, 1u64, false);
    while r1 > 1 {
        (r0, r1, t0, t1, negative) = (r1, r0 % r1, t1, t0 + r0 / r1 * t1, !negative);
    }
    (r1 == 1).then(|| if negative { p - t1 } else { t1 })
}
