//! A [`BigInt`] with the seven required methods and nothing more.

use alloc::vec;
use alloc::vec::Vec;

use cgcd::BigInt;

/// A sign and digits in base 2^32, least significant first and without leading zeros.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Integer {
    negative: bool,
    digits: Vec<u32>,
}

impl Integer {
    fn new(negative: bool, mut digits: Vec<u32>) -> Self {
        digits.truncate(digits.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1));
        Self { negative: negative && !digits.is_empty(), digits }
    }
}

impl From<i64> for Integer {
    fn from(n: i64) -> Self {
        Self::from_i64(n)
    }
}

impl BigInt for Integer {
    fn from_words(negative: bool, magnitude: &[u64]) -> Self {
        Self::new(negative, magnitude.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect())
    }

    fn append_words(&self, magnitude: &mut Vec<u64>) {
        magnitude.extend(self.digits.chunks(2).map(|pair| digit(pair, 1) << 32 | digit(pair, 0)));
    }

    fn is_negative(&self) -> bool {
        self.negative
    }

    fn negate(&mut self) {
        self.negative = !self.negative && !self.digits.is_empty();
    }

    fn add_in_place(&mut self, other: &Self) {
        let (large, small) = if is_less(&self.digits, &other.digits) { (other, &*self) } else { (&*self, other) };
        let mut digits = [&large.digits[..], &[0]].concat();
        add_multiple(&mut digits, &small.digits, if large.negative == small.negative { 1 } else { -1 });
        *self = Self::new(large.negative, digits);
    }

    fn times(&self, other: &Self) -> Self {
        let mut digits = vec![0; self.digits.len() + other.digits.len()];
        for (i, &factor) in self.digits.iter().enumerate() {
            add_multiple(&mut digits[i..=i + other.digits.len()], &other.digits, factor.into());
        }
        Self::new(self.negative != other.negative, digits)
    }

    fn divide(&self, divisor: &Self) -> Option<(Self, Self)> {
        let top = divisor.digits.len().checked_sub(1)?;
        let mut rest = [&self.digits[..], &[0]].concat();
        let mut quotient = vec![0; self.digits.len().saturating_sub(top)];
        let leading =
            |digits: &[u32]| digits[top.saturating_sub(1)..].iter().rev().fold(0, |n, &d| n << 32 | i128::from(d));
        for (i, quotient_digit) in quotient.iter_mut().enumerate().rev() {
            let window = &mut rest[i..=i + top + 1];
            while !is_less(window, &divisor.digits) {
                // Rounding the divisor up never takes too much.
                let factor = (leading(window) / (leading(&divisor.digits) + i128::from(top > 0))).max(1);
                add_multiple(window, &divisor.digits, -factor);
                *quotient_digit += factor as u32;
            }
        }
        Some((Self::new(self.negative != divisor.negative, quotient), Self::new(self.negative, rest)))
    }
}

fn digit(digits: &[u32], i: usize) -> u64 {
    digits.get(i).map_or(0, |&digit| digit.into())
}

fn is_less(a: &[u32], b: &[u32]) -> bool {
    let places = (0..a.len().max(b.len())).rev();
    places.clone().map(|i| digit(a, i)).lt(places.map(|i| digit(b, i)))
}

/// `sum += factor * term`. The result is not negative, and fits.
fn add_multiple(sum: &mut [u32], term: &[u32], factor: i128) {
    let mut carry = 0;
    for (i, slot) in sum.iter_mut().enumerate() {
        carry = (carry >> 32) + i128::from(*slot) + factor * i128::from(digit(term, i));
        *slot = carry as u32;
    }
}
