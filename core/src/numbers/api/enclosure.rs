//! Numerical values, with proved bounds.

use alloc::format;
use alloc::string::String;
use core::fmt;

use super::{Algebraic, Numbers};
use crate::numbers::balls::{Ball, Size};
use crate::numbers::integers::Integer;
use crate::numbers::sum::Sum;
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
        let mut part = |index: usize| {
            self.accurate_part(&number, index, 64).map(|ball| ball.map_or(0.0, |ball| ball.in_units(0)[index]))
        };
        Ok([part(0)?, part(1)?])
    }

    /// The text of [`Polynomial::decimal`](crate::Polynomial::decimal).
    pub(crate) fn decimal(&mut self, value: &Algebraic<I>, digits: u32) -> Result<String, Error> {
        let (number, digits) = (self.enter_number(value)?, digits.max(1));
        // log2(10) < 3.33, and the part is within 1/8 of a unit before it is rounded.
        let bits = u64::from(digits) * 333 / 100 + 5;
        self.algebra.limits().check(Limit::IntegerBits, bits)?;
        let mut text = String::new();
        for (index, suffix) in ["", "*I"].into_iter().enumerate() {
            if let Some(ball) = self.accurate_part(&number, index, bits)? {
                self.algebra.limits().check(Limit::IntegerBits, ball.exponent.unsigned_abs() / 4)?;
                let part = [&ball.re, &ball.im][index];
                text += [["", "-"], [" + ", " - "]][usize::from(!text.is_empty())][usize::from(part.is_negative())];
                text += &(significant_digits(&part.absolute(), ball.exponent, digits.into()) + suffix);
            }
        }
        Ok(if text.is_empty() { "0".into() } else { text })
    }

    /// A ball whose centre has so many correct bits in its real or imaginary part. `None` if that part is zero.
    fn accurate_part(&mut self, number: &Sum<I>, index: usize, bits: u64) -> Result<Option<Ball<I>>, Error> {
        let accurate = |ball: &Ball<I>| {
            (ball.radius < Size::of([&ball.re, &ball.im][index], ball.exponent - bits as i64)).then(|| ball.clone())
        };
        if let Some(ball) = self.algebra.ball(number, bits + 56)?.as_ref().and_then(accurate) {
            return Ok(Some(ball));
        }
        let exact = self.algebra.part(number, index == 1)?;
        if self.algebra.is_zero(&exact)? { Ok(None) } else { self.algebra.judge(number, accurate).map(Some) }
    }
}

/// `mantissa * 2^exponent > 0` rounded to so many digits, with an exponent where that would take zeros at the end or many in front.
fn significant_digits<I: BigInt>(mantissa: &I, exponent: i64, count: i64) -> String {
    // Not above the place of the first digit.
    let mut place =
        libm::floor((Size::of(mantissa, exponent).exponent() - 2) as f64 * core::f64::consts::LOG10_2) as i64;
    let mut digits = String::new();
    loop {
        let shift = count - 1 - place;
        let [up, down] = [shift, -shift].map(|power| I::from_i64(10).to_the(power.max(0) as u64));
        let twice = mantissa.times(&up).shifted(exponent + 1).divide(&down).map_or(up, |(quotient, _)| quotient);
        twice.rounded_shift(1).append_decimal(&mut digits);
        if digits.len() as i64 <= count {
            break;
        }
        (place, digits) = (place + 1, String::new());
    }
    if (-5..0).contains(&place) {
        return format!("0.{}{digits}", "0".repeat((-1 - place) as usize));
    }
    let is_positional = (0..count).contains(&place);
    let whole = if is_positional { place as usize + 1 } else { 1 };
    if whole < digits.len() {
        digits.insert(whole, '.');
    }
    if is_positional { digits } else { format!("{digits}e{place}") }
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
