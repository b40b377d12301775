//! What balls and radicals need of an integer, beyond [`BigInt`].

use alloc::vec;
use alloc::vec::Vec;

use crate::BigInt;
use crate::arithmetic::power::power;
use crate::arithmetic::words::gcd;
use crate::exact::quotient;

pub(crate) trait Integer: BigInt {
    fn negated(mut self) -> Self {
        self.negate();
        self
    }

    fn absolute(&self) -> Self {
        if self.is_negative() { self.clone().negated() } else { self.clone() }
    }

    fn words(&self) -> Vec<u64> {
        let mut words = Vec::new();
        self.append_words(&mut words);
        words
    }

    /// The magnitude, if it fits a word.
    fn word(&self) -> Option<u64> {
        match self.small_value() {
            Some(value) => Some(value.unsigned_abs()),
            None => (self.bit_len() <= 64).then(|| self.words().first().copied().unwrap_or(0)),
        }
    }

    /// `self * 2^bits`, rounded toward zero.
    fn shifted(&self, bits: i64) -> Self {
        if bits == 0 || self.is_zero() {
            return self.clone();
        }
        if bits < 0 && bits.unsigned_abs() >= self.bit_len() {
            return Self::from_i64(0);
        }
        let (whole, part) = (bits.div_euclid(64), bits.rem_euclid(64));
        let mut words = vec![0; whole.max(0) as usize];
        self.append_words(&mut words);
        let mut carry = 0;
        for word in &mut words {
            let wide = u128::from(*word) << part | carry;
            (*word, carry) = (wide as u64, wide >> 64);
        }
        words.push(carry as u64);
        Self::from_words(self.is_negative(), &words[(-whole).max(0) as usize..])
    }

    /// The nearest integer to `self / 2^bits`.
    fn rounded_shift(&self, bits: u64) -> Self {
        let mut halves = self.shifted(1 - bits as i64);
        halves.add_in_place(&Self::from_i64(if self.is_negative() { -1 } else { 1 }));
        halves.shifted(-1)
    }

    fn to_the(&self, exponent: u64) -> Self {
        power(self, exponent, Self::times).unwrap_or_else(|| Self::from_i64(1))
    }

    /// [`gcd`](BigInt::gcd), quick on words.
    fn common_factor(&self, other: &Self) -> Self {
        match (self.small_value(), other.small_value()) {
            (Some(a), Some(b)) => Self::from_words(false, &[gcd(a.unsigned_abs(), b.unsigned_abs())]),
            _ => self.gcd(other),
        }
    }

    /// `self / gcd` and `other / gcd`, of which one is not zero.
    fn without_common_factor(&self, other: &Self) -> (Self, Self) {
        let common = self.common_factor(other);
        (quotient(self.clone(), &common), quotient(other.clone(), &common))
    }

    /// How often `factor > 1` divides `self != 0`, and what is left. The depth is the logarithm of that.
    fn without_powers_of(self, factor: &Self) -> (u64, Self) {
        let divided = |n: &Self| n.divide(factor).filter(|(_, remainder)| remainder.is_zero());
        let Some((once, _)) = divided(&self) else { return (0, self) };
        let (squares, rest) = once.without_powers_of(&factor.times(factor));
        divided(&rest).map_or((2 * squares + 1, rest), |(rest, _)| (2 * squares + 2, rest))
    }
}

impl<I: BigInt> Integer for I {}

/// The primes up to `bound` that divide `n > 0`, each with its whole power in `n`; and what is left.
#[inline(never)]
pub(crate) fn prime_powers(mut n: u64, bound: u64) -> (Vec<(u64, u64)>, u64) {
    let (mut powers, mut prime) = (Vec::new(), 2);
    while n > 1 && prime <= bound {
        let mut power = 1;
        while n.is_multiple_of(prime) {
            (n, power) = (n / prime, power * prime);
        }
        if power > 1 {
            powers.push((prime, power));
        }
        prime = if prime >= n / prime { n } else { prime + 1 };
    }
    (powers, n)
}

/// For a unit below a modulus below 2^32.
pub(crate) fn inverse_modulo(unit: u64, modulus: u64) -> u64 {
    let (mut old, mut new) = ((modulus as i64, 0), (unit as i64, 1));
    while new.0 != 0 {
        let quotient = old.0 / new.0;
        (old, new) = (new, (old.0 - quotient * new.0, old.1 - quotient * new.1));
    }
    old.1.rem_euclid(modulus as i64) as u64
}
