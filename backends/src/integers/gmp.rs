//! The integers of GMP, through the `rug` crate. Both are under the LGPL.

use alloc::string::String;
use alloc::vec::Vec;

pub use ::rug as native;
use rug::Integer;
use rug::integer::Order;
use rug::ops::NegAssign;

use super::{append, only_digits};
use crate::BigInt;

/// A [`rug::Integer`] as a [`BigInt`]. Converting either way moves the digits and copies none.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Int(Integer);

wraps!(Integer);
companions!(Integer);
precompiled!();

impl BigInt for Int {
    #[inline]
    fn from_words(negative: bool, magnitude: &[u64]) -> Self {
        let magnitude = Integer::from_digits(magnitude, Order::Lsf);
        Self(if negative { -magnitude } else { magnitude })
    }

    #[inline]
    fn append_words(&self, magnitude: &mut Vec<u64>) {
        let start = magnitude.len();
        magnitude.resize(start + self.0.significant_digits::<u64>(), 0);
        self.0.write_digits(&mut magnitude[start..], Order::Lsf);
    }

    #[inline]
    fn is_negative(&self) -> bool {
        self.0.cmp0().is_lt()
    }

    #[inline]
    fn negate(&mut self) {
        self.0.neg_assign();
    }

    #[inline]
    fn add_in_place(&mut self, other: &Self) {
        self.0 += &other.0;
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self((&self.0 * &other.0).into())
    }

    fn divide(&self, divisor: &Self) -> Option<(Self, Self)> {
        let (quotient, remainder) = (!divisor.is_zero()).then(|| self.0.div_rem_ref(&divisor.0).into())?;
        Some((Self(quotient), Self(remainder)))
    }

    #[inline]
    fn from_i64(n: i64) -> Self {
        Self(n.into())
    }

    #[inline]
    fn bit_len(&self) -> u64 {
        // `significant_bits` would panic past 32 bits.
        self.0.significant_digits::<bool>() as u64
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0.cmp0().is_eq()
    }

    #[inline]
    fn add_product(&mut self, a: &Self, b: &Self) {
        self.0 += &a.0 * &b.0;
    }

    fn gcd(&self, other: &Self) -> Self {
        Self(self.0.gcd_ref(&other.0).into())
    }

    fn from_decimal(digits: &str) -> Option<Self> {
        Integer::from_str_radix(only_digits(digits)?, 10).ok().map(Self)
    }

    fn append_decimal(&self, text: &mut String) {
        append(text, &self.0);
    }

    fn machine() -> crate::backend::Machine {
        crate::machine::machine()
    }
}
