// The body of the module for each version of `num-bigint`.

use alloc::string::String;
use alloc::vec::Vec;

use self::native::{BigInt as NumBigInt, BigUint, Sign};
use num_integer::Integer;

use super::append;
use crate::BigInt;

/// A [`num_bigint::BigInt`](NumBigInt) as a [`BigInt`]. Converting either way moves the digits and
/// copies none.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Int(NumBigInt);

wraps!(NumBigInt);
companions!(NumBigInt);
precompiled!();

// `gcd` and `from_decimal` keep their defaults: the crate's own go a bit and a word at a time.
impl BigInt for Int {
    #[inline]
    fn from_words(negative: bool, magnitude: &[u64]) -> Self {
        let magnitude = match magnitude {
            [word] => BigUint::from(*word),
            _ => BigUint::new(magnitude.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect()),
        };
        Self(NumBigInt::from_biguint(if negative { Sign::Minus } else { Sign::Plus }, magnitude))
    }

    #[inline]
    fn append_words(&self, magnitude: &mut Vec<u64>) {
        magnitude.extend(self.0.iter_u64_digits());
    }

    #[inline]
    fn is_negative(&self) -> bool {
        self.0.sign() == Sign::Minus
    }

    #[inline]
    fn negate(&mut self) {
        self.0 = -core::mem::take(&mut self.0);
    }

    #[inline]
    fn add_in_place(&mut self, other: &Self) {
        self.0 += &other.0;
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0)
    }

    fn divide(&self, divisor: &Self) -> Option<(Self, Self)> {
        let (quotient, remainder) = (!divisor.is_zero()).then(|| self.0.div_rem(&divisor.0))?;
        Some((Self(quotient), Self(remainder)))
    }

    #[inline]
    fn from_i64(n: i64) -> Self {
        Self(n.into())
    }

    #[inline]
    fn bit_len(&self) -> u64 {
        self.0.bits()
    }

    fn append_decimal(&self, text: &mut String) {
        append(text, &self.0);
    }

    fn machine() -> crate::backend::Machine {
        crate::machine::machine()
    }
}
