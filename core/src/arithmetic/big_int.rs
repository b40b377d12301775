//! The integers that the algorithms over Q are generic over.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Debug;

use super::power::power;
use super::{lehmer, words};

/// The largest power of ten in a word is 10 to this power.
const DIGITS_PER_WORD: usize = 19;

/// A signed integer of any size.
///
/// Seven methods are required. The others have defaults built on those, and are worth overriding
/// where the underlying crate has them.
pub trait BigInt: Clone + Eq + Debug + Send + Sync + 'static {
    /// The integer with this sign and magnitude, least significant word first. The magnitude may
    /// be empty or have leading zeros, and zero is not negative whatever the sign says.
    fn from_words(negative: bool, magnitude: &[u64]) -> Self;
    /// Appends the magnitude, least significant word first and with no leading zero word.
    fn append_words(&self, magnitude: &mut Vec<u64>);
    /// Whether `self < 0`.
    fn is_negative(&self) -> bool;
    /// `self = -self`.
    fn negate(&mut self);
    /// `self += other`.
    fn add_in_place(&mut self, other: &Self);
    /// `self * other`.
    fn times(&self, other: &Self) -> Self;
    /// The quotient rounded toward zero and the remainder, or `None` if `divisor` is zero.
    fn divide(&self, divisor: &Self) -> Option<(Self, Self)>;

    /// The integer `n`.
    fn from_i64(n: i64) -> Self {
        Self::from_words(n < 0, &[n.unsigned_abs()])
    }

    /// The integer as a word, if that is quick to tell. `None` is always allowed.
    fn small_value(&self) -> Option<i64> {
        None
    }

    /// The number of bits in the magnitude: 0 for zero.
    fn bit_len(&self) -> u64 {
        words::bit_len(&magnitude(self))
    }

    /// Whether `self == 0`.
    fn is_zero(&self) -> bool {
        self.bit_len() == 0
    }

    /// Whether `self == 1`.
    fn is_one(&self) -> bool {
        !self.is_negative() && self.bit_len() == 1
    }

    /// `self += a * b`.
    fn add_product(&mut self, a: &Self, b: &Self) {
        self.add_in_place(&a.times(b));
    }

    /// The greatest common divisor, never negative. That of two zeros is zero.
    fn gcd(&self, other: &Self) -> Self {
        lehmer::gcd(self, other)
    }

    /// The number written by `digits`, or `None` unless they are one or more ASCII digits.
    fn from_decimal(digits: &str) -> Option<Self> {
        (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
            .then(|| read_decimal(digits.as_bytes()))
    }

    /// Appends the number in decimal, after a `-` if it is negative.
    fn append_decimal(&self, text: &mut String) {
        let mut positive = self.clone();
        if self.is_negative() {
            text.push('-');
            positive.negate();
        }
        // log10(2) < 0.302
        let mut digits = alloc::vec![0; (self.bit_len() * 302 / 1000) as usize + 1];
        write_decimal(&positive, &mut digits);
        let first = digits.iter().position(|&digit| digit != 0).unwrap_or(digits.len() - 1);
        text.extend(digits[first..].iter().map(|digit| char::from(b'0' + digit)));
    }

    /// What a `Polynomial` over these integers computes on by default. This is how the `cgcd` crate, which knows
    /// the processor, tells this one.
    #[doc(hidden)]
    fn machine() -> super::Machine {
        super::Machine::default()
    }
}

/// The number written by ASCII digits after an optional sign.
pub fn from_signed_decimal<I: BigInt>(text: &str) -> Option<I> {
    let mut n = I::from_decimal(text.strip_prefix(['+', '-']).unwrap_or(text))?;
    if text.starts_with('-') {
        n.negate();
    }
    Some(n)
}

#[inline(never)]
pub(crate) fn magnitude<I: BigInt>(n: &I) -> Vec<u64> {
    let mut words = Vec::new();
    n.append_words(&mut words);
    words
}

fn power_of_ten<I: BigInt>(exponent: usize) -> I {
    if exponent <= DIGITS_PER_WORD {
        return I::from_words(false, &[10u64.pow(exponent as u32)]);
    }
    power(&I::from_i64(10), exponent as u64, I::times).unwrap_or_else(|| I::from_i64(1))
}

fn read_decimal<I: BigInt>(digits: &[u8]) -> I {
    if digits.len() <= DIGITS_PER_WORD {
        return I::from_words(false, &[digits.iter().fold(0, |n, digit| 10 * n + u64::from(digit - b'0'))]);
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let mut n = read_decimal::<I>(low);
    n.add_product(&read_decimal(high), &power_of_ten(low.len()));
    n
}

fn write_decimal<I: BigInt>(n: &I, digits: &mut [u8]) {
    if digits.len() <= DIGITS_PER_WORD {
        let mut word = words::window(&magnitude(n), 0);
        for digit in digits.iter_mut().rev() {
            (word, *digit) = (word / 10, (word % 10) as u8);
        }
        return;
    }
    let (high, low) = digits.split_at_mut(digits.len() / 2);
    if let Some((quotient, remainder)) = n.divide(&power_of_ten(low.len())) {
        write_decimal(&quotient, high);
        write_decimal(&remainder, low);
    }
}
