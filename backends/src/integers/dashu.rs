//! The integers of the `dashu-int` crate: pure Rust, and without allocation up to two words.

use alloc::string::String;
use alloc::vec::Vec;

pub use ::dashu_int as native;
use dashu_int::ops::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig, Word};

use super::{append, only_digits};
use crate::BigInt;

/// An [`IBig`] as a [`BigInt`]. Converting either way moves the digits and copies none.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Int(IBig);

wraps!(IBig);
companions!(IBig);
precompiled!();

/// dashu's word is the target's.
const LIMBS_PER_WORD: usize = (u64::BITS / Word::BITS) as usize;

impl BigInt for Int {
    #[inline]
    fn from_words(negative: bool, magnitude: &[u64]) -> Self {
        const LIMBS_ON_STACK: usize = 32;
        // The shift counts modulo 64.
        let limb = |i: usize| magnitude[i / LIMBS_PER_WORD].wrapping_shr((i as u32).wrapping_mul(Word::BITS)) as Word;
        let len = magnitude.len() * LIMBS_PER_WORD;
        let magnitude = match magnitude {
            [word] => UBig::from(*word),
            _ if len <= LIMBS_ON_STACK => {
                let mut limbs = [0; LIMBS_ON_STACK];
                (0..len).for_each(|i| limbs[i] = limb(i));
                UBig::from_words(&limbs[..len])
            }
            _ => UBig::from_words(&(0..len).map(limb).collect::<Vec<_>>()),
        };
        Self(IBig::from_parts(if negative { Sign::Negative } else { Sign::Positive }, magnitude))
    }

    #[inline]
    #[allow(clippy::useless_conversion, reason = "a limb has 64 bits only on some targets")]
    fn append_words(&self, magnitude: &mut Vec<u64>) {
        let join = |limbs: &[Word]| (0..).zip(limbs).map(|(i, &limb)| u64::from(limb) << (i * Word::BITS)).sum::<u64>();
        magnitude.extend(self.0.as_sign_words().1.chunks(LIMBS_PER_WORD).map(join));
    }

    #[inline]
    fn is_negative(&self) -> bool {
        self.0.sign() == Sign::Negative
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
        let (quotient, remainder) = (!divisor.is_zero()).then(|| (&self.0).div_rem(&divisor.0))?;
        Some((Self(quotient), Self(remainder)))
    }

    #[inline]
    fn from_i64(n: i64) -> Self {
        Self(n.into())
    }

    #[inline]
    fn bit_len(&self) -> u64 {
        self.0.bit_len() as u64
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    fn gcd(&self, other: &Self) -> Self {
        // dashu panics on two zeros.
        Self(if other.is_zero() { (&self.0).unsigned_abs() } else { (&self.0).gcd(&other.0) }.into())
    }

    fn from_decimal(digits: &str) -> Option<Self> {
        IBig::from_str_radix(only_digits(digits)?, 10).ok().map(Self)
    }

    fn append_decimal(&self, text: &mut String) {
        append(text, &self.0);
    }

    fn machine() -> crate::backend::Machine {
        crate::machine::machine()
    }
}
