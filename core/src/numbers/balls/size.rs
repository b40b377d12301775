//! Magnitudes of any range, to the accuracy of an `f64`.

use core::ops::{Add, Div, Mul};

use crate::BigInt;
use crate::numbers::integers::Integer;

/// `mantissa * 2^exponent`, with a mantissa of 0 or in `[1/2, 1)`.
///
/// An operation errs by less than 2^-50 of its result, so [`above`](Self::above) and
/// [`below`](Self::below) turn the result of a few hundred into a bound.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) struct Size {
    exponent: i64,
    mantissa: f64,
}

const SLACK: f64 = 1.0 / (1u64 << 40) as f64;

impl Size {
    pub(crate) const ZERO: Self = Self { exponent: i64::MIN / 4, mantissa: 0.0 };

    /// `value * 2^exponent`, for a finite `value >= 0`.
    pub(crate) fn new(value: f64, exponent: i64) -> Self {
        let (mantissa, shift) = libm::frexp(value);
        if value == 0.0 { Self::ZERO } else { Self { exponent: exponent + i64::from(shift), mantissa } }
    }

    /// `|n| * 2^exponent`.
    #[inline(never)]
    pub(crate) fn of<I: BigInt>(n: &I, exponent: i64) -> Self {
        if let Some(word) = n.word() {
            return Self::new(word as f64, exponent);
        }
        let words = n.words();
        let below = words.len() - 2;
        Self::new(libm::ldexp(words[below + 1] as f64, 64) + words[below] as f64, exponent + 64 * below as i64)
    }

    /// The least `e` with `self < 2^e`.
    pub(crate) fn exponent(self) -> i64 {
        self.exponent
    }

    /// `self / 2^exponent`, which may overflow or underflow.
    pub(crate) fn in_units(self, exponent: i64) -> f64 {
        libm::ldexp(self.mantissa, (self.exponent - exponent).clamp(-2000, 2000) as i32)
    }

    #[inline(never)]
    pub(crate) fn hypot(self, other: Self) -> Self {
        let unit = self.exponent.max(other.exponent);
        let (a, b) = (self.in_units(unit), other.in_units(unit));
        Self::new(libm::sqrt(a * a + b * b), unit)
    }

    pub(crate) fn larger(self, other: Self) -> Self {
        if other > self { other } else { self }
    }

    pub(crate) fn above(self) -> Self {
        self * (1.0 + SLACK)
    }

    pub(crate) fn below(self) -> Self {
        self * (1.0 - SLACK)
    }
}

impl Add for Size {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let unit = self.exponent.max(other.exponent);
        Self::new(self.in_units(unit) + other.in_units(unit), unit)
    }
}

impl Mul for Size {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl Mul<f64> for Size {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.mantissa * factor, self.exponent)
    }
}

/// The divisor is not zero.
impl Div for Size {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Self::new(self.mantissa / other.mantissa, self.exponent - other.exponent)
    }
}
