//! Numerical values, with proved bounds.

use alloc::string::String;
use core::fmt;

use super::{Algebraic, Numbers};
use crate::numbers::balls::{Ball, Size};
use crate::numbers::integers::Integer;
use crate::{BigInt, Engine, Error, Lent, Limit};

/// A number's real and imaginary parts, each strictly within `2^-bits` of an integer over `2^bits`.
///
/// It prints in decimal, each part within one unit of its last digit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Enclosure<I> {
    /// The real part lies between `(re - 1) / 2^bits` and `(re + 1) / 2^bits`.
    pub re: I,
    /// Likewise the imaginary part.
    pub im: I,
    /// The binary places.
    pub bits: u32,
}

impl<I: BigInt, E: Engine> Numbers<I, E, Lent<'_>> {
    /// The value to this many binary places.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotANumber`].
    #[inline(never)]
    pub fn enclose(&mut self, value: &Algebraic<I>, bits: u32) -> Result<Enclosure<I>, Error> {
        let number = self.enter_number(value)?;
        self.algebra.limits().check(Limit::IntegerBits, bits.into())?;
        let unit = -i64::from(bits);
        self.algebra.judge(&number, |ball| {
            // The radius, the cut to eighths and the rounding add up to less than a unit.
            let Ball { re, im, .. } = (ball.radius < Size::new(0.25, unit)).then(|| ball.at(unit - 3))?;
            let [re, im] = [re, im].map(|eighths| eighths.rounded_shift(3));
            Some(Enclosure { re, im, bits })
        })
    }

    /// The real and imaginary parts in floating point, each within a few units of its last place. A
    /// part that is zero is exactly so.
    ///
    /// ```
    /// let mut numbers = cgcd::ibig::numbers();
    /// let value = numbers.parse("sqrt(10^40 + 1) - 10^20")?;
    /// assert_eq!(numbers.approximate(&value)?, [5e-21, 0.0]);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotANumber`].
    pub fn approximate(&mut self, value: &Algebraic<I>) -> Result<[f64; 2], Error> {
        let number = self.enter_number(value)?;
        let mut parts = [0.0; 2];
        for (index, part) in parts.iter_mut().enumerate() {
            let accurate = |ball: &Ball<I>| {
                (ball.radius < Size::of([&ball.re, &ball.im][index], ball.exponent - 64))
                    .then(|| ball.in_units(0)[index])
            };
            *part = match self.algebra.ball(&number, 120)?.as_ref().and_then(accurate) {
                Some(part) => part,
                None => {
                    let exact = if index == 0 {
                        self.algebra.real_part(&number)?
                    } else {
                        self.algebra.imaginary_part(&number)?
                    };
                    if self.algebra.is_zero(&exact)? { 0.0 } else { self.algebra.judge(&number, accurate)? }
                }
            };
        }
        Ok(parts)
    }
}

impl<I: BigInt> Enclosure<I> {
    /// With places of more than twice the error, rounding to the nearest errs by less than one.
    fn decimal(&self, part: &I) -> String {
        // log10(2) > 0.301
        let places = (u64::from(self.bits.saturating_sub(1)) * 301 / 1000) as usize;
        let scaled = part.absolute().times(&I::from_i64(10).to_the(places as u64)).rounded_shift(self.bits.into());
        let mut digits = String::new();
        scaled.append_decimal(&mut digits);
        digits.insert_str(0, &"0".repeat((places + 1).saturating_sub(digits.len())));
        if places > 0 {
            digits.insert(digits.len() - places, '.');
        }
        digits
    }
}

impl<I: BigInt> fmt::Display for Enclosure<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.re.is_negative() { "-" } else { "" }, self.decimal(&self.re))?;
        if self.im.is_zero() {
            return Ok(());
        }
        write!(f, " {} {}*I", if self.im.is_negative() { '-' } else { '+' }, self.decimal(&self.im))
    }
}
