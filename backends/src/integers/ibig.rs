//! The integers of the `ibig` crate: pure Rust, and the default.

use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::mem::{ManuallyDrop, take};

pub use ::ibig as native;
use ::ibig::ops::{DivRem, UnsignedAbs};
use ::ibig::{IBig, UBig};

use super::{append, only_digits};
use crate::BigInt;

/// An [`IBig`] as a [`BigInt`]. Converting either way moves the digits and copies none.
// A sign and a `UBig`, because an `IBig` lends out its magnitude only by cloning it.
#[derive(Default, PartialEq, Eq, Hash)]
pub struct Int {
    negative: bool,
    magnitude: Magnitude,
}

/// A `UBig` that is dropped by one call. Inlined at every use, the drop makes the library larger and slower to compile.
#[derive(Default, PartialEq, Eq, Hash)]
struct Magnitude(ManuallyDrop<UBig>);

impl Drop for Magnitude {
    #[inline(always)]
    fn drop(&mut self) {
        // With this calling convention its callers know that it cannot unwind.
        #[inline(never)]
        extern "C" fn free(magnitude: &mut UBig) {
            drop(take(magnitude));
        }
        free(&mut self.0);
    }
}

impl Clone for Int {
    fn clone(&self) -> Self {
        Self::new(self.negative, self.magnitude().clone())
    }
}

impl Int {
    #[inline]
    fn new(negative: bool, magnitude: UBig) -> Self {
        Self { negative, magnitude: Magnitude(ManuallyDrop::new(magnitude)) }
    }

    #[inline]
    fn magnitude(&self) -> &UBig {
        &self.magnitude.0
    }

    #[inline]
    fn signed(negative: bool, magnitude: UBig) -> Self {
        Self::new(negative && magnitude != UBig::default(), magnitude)
    }

    fn add_signed(&mut self, negative: bool, magnitude: &UBig) {
        if self.negative == negative {
            *self.magnitude.0 += magnitude;
        } else if self.magnitude() > magnitude {
            *self.magnitude.0 -= magnitude;
        } else {
            *self = Self::signed(negative, magnitude - take(&mut *self.magnitude.0));
        }
    }
}

impl From<IBig> for Int {
    fn from(n: IBig) -> Self {
        Self::new(n < IBig::from(0u8), n.unsigned_abs())
    }
}

impl From<Int> for IBig {
    fn from(mut n: Int) -> Self {
        let magnitude = Self::from(take(&mut *n.magnitude.0));
        if n.negative { -magnitude } else { magnitude }
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Self) -> Ordering {
        let magnitudes = self.magnitude().cmp(other.magnitude());
        other.negative.cmp(&self.negative).then(if self.negative { magnitudes.reverse() } else { magnitudes })
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

companions!(IBig);
#[cfg(feature = "ibig")]
precompiled!();

impl BigInt for Int {
    fn from_words(negative: bool, magnitude: &[u64]) -> Self {
        const WORDS_ON_STACK: usize = 32;
        let magnitude = match magnitude {
            [] => UBig::default(),
            [word] => UBig::from(*word),
            _ if magnitude.len() <= WORDS_ON_STACK => {
                let mut bytes = [[0; 8]; WORDS_ON_STACK];
                bytes.iter_mut().zip(magnitude).for_each(|(bytes, word)| *bytes = word.to_le_bytes());
                UBig::from_le_bytes(bytes[..magnitude.len()].as_flattened())
            }
            _ => {
                UBig::from_le_bytes(magnitude.iter().map(|word| word.to_le_bytes()).collect::<Vec<_>>().as_flattened())
            }
        };
        Self::signed(negative, magnitude)
    }

    #[inline]
    fn from_i64(n: i64) -> Self {
        Self::new(n < 0, n.unsigned_abs().into())
    }

    fn append_words(&self, magnitude: &mut Vec<u64>) {
        if self.magnitude().bit_len() <= 64 {
            magnitude.extend(u64::try_from(self.magnitude()).ok().filter(|&word| word != 0));
            return;
        }
        if let Ok(double) = u128::try_from(self.magnitude()) {
            return magnitude.extend([double as u64, (double >> 64) as u64]);
        }
        let bytes = self.magnitude().to_le_bytes();
        let (words, rest) = bytes.as_chunks();
        magnitude.extend(words.iter().map(|word| u64::from_le_bytes(*word)));
        if !rest.is_empty() {
            magnitude.push(rest.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)));
        }
    }

    #[inline]
    fn is_negative(&self) -> bool {
        self.negative
    }

    #[inline]
    fn negate(&mut self) {
        self.negative = !self.negative && !self.is_zero();
    }

    fn add_in_place(&mut self, other: &Self) {
        self.add_signed(other.negative, other.magnitude());
    }

    fn times(&self, other: &Self) -> Self {
        Self::signed(self.negative != other.negative, self.magnitude() * other.magnitude())
    }

    fn divide(&self, divisor: &Self) -> Option<(Self, Self)> {
        let (quotient, remainder) = (!divisor.is_zero()).then(|| self.magnitude().div_rem(divisor.magnitude()))?;
        Some((Self::signed(self.negative != divisor.negative, quotient), Self::signed(self.negative, remainder)))
    }

    #[inline]
    fn small_value(&self) -> Option<i64> {
        let magnitude = (self.magnitude().bit_len() < 64).then(|| i64::try_from(self.magnitude()).ok())??;
        Some(if self.negative { -magnitude } else { magnitude })
    }

    #[inline]
    fn bit_len(&self) -> u64 {
        self.magnitude().bit_len() as u64
    }

    #[inline]
    fn is_zero(&self) -> bool {
        *self.magnitude() == UBig::default()
    }

    #[inline]
    fn is_one(&self) -> bool {
        !self.negative && *self.magnitude() == UBig::from(1u8)
    }

    fn from_decimal(digits: &str) -> Option<Self> {
        Some(Self::signed(false, UBig::from_str_radix(only_digits(digits)?, 10).ok()?))
    }

    fn append_decimal(&self, text: &mut String) {
        text.extend(self.negative.then_some('-'));
        append(text, self.magnitude());
    }

    fn machine() -> crate::backend::Machine {
        crate::machine::machine()
    }
}
