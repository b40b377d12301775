//! Discs in the complex plane. Each operation gives a disc that holds every possible result.

use core::cmp::Ordering;

use super::Size;
use crate::BigInt;
use crate::numbers::integers::Integer;

/// The points within `radius` of `(re + im * i) * 2^exponent`.
#[derive(Clone, Debug)]
pub(crate) struct Ball<I> {
    pub re: I,
    pub im: I,
    pub exponent: i64,
    pub radius: Size,
}

impl<I: BigInt> Ball<I> {
    pub(crate) fn point(re: I, im: I, exponent: i64) -> Self {
        Self { re, im, exponent, radius: Size::ZERO }
    }

    #[inline(never)]
    pub(crate) fn integer(n: I) -> Self {
        Self::point(n, I::from_i64(0), 0)
    }

    /// A point near `(re + im * i) * 2^exponent`.
    #[inline(never)]
    pub(crate) fn near([re, im]: [f64; 2], exponent: i64) -> Self {
        let shift = 60 - libm::frexp(re.abs().max(im.abs())).1;
        let [re, im] = [re, im].map(|part| I::from_i64(libm::ldexp(part, shift) as i64));
        Self::point(re, im, exponent - i64::from(shift))
    }

    /// About the centre, divided by `2^exponent`.
    #[inline(never)]
    pub(crate) fn in_units(&self, exponent: i64) -> [f64; 2] {
        [&self.re, &self.im].map(|part| {
            let size = Size::of(part, self.exponent).in_units(exponent);
            if part.is_negative() { -size } else { size }
        })
    }

    pub(crate) fn with_radius(self, radius: Size) -> Self {
        Self { radius, ..self }
    }

    pub(crate) fn centre(self) -> Self {
        self.with_radius(Size::ZERO)
    }

    /// About the magnitude of the centre.
    pub(crate) fn size(&self) -> Size {
        Size::of(&self.re, self.exponent).hypot(Size::of(&self.im, self.exponent))
    }

    /// No point is larger.
    pub(crate) fn largest(&self) -> Size {
        (self.size() + self.radius).above()
    }

    /// No point is smaller. `None` if that bound would be poor, or zero.
    #[inline(never)]
    pub(crate) fn least(&self) -> Option<Size> {
        let size = self.size().below();
        (self.radius * 2.0 < size).then(|| size * 0.5)
    }

    pub(crate) fn excludes_zero(&self) -> bool {
        self.radius < self.size().below()
    }

    /// The sign that the real part has throughout, if it has one.
    pub(crate) fn real_sign(&self) -> Option<Ordering> {
        self.sign(&self.re)
    }

    pub(crate) fn imaginary_sign(&self) -> Option<Ordering> {
        self.sign(&self.im)
    }

    fn sign(&self, part: &I) -> Option<Ordering> {
        let sign = if part.is_negative() { Ordering::Less } else { Ordering::Greater };
        (self.radius < Size::of(part, self.exponent).below()).then_some(sign)
    }

    /// Whether no point is zero or a negative real number.
    pub(crate) fn avoids_cut(&self) -> bool {
        self.real_sign() == Some(Ordering::Greater) || self.imaginary_sign().is_some()
    }

    pub(crate) fn negated(self) -> Self {
        Self { re: self.re.negated(), im: self.im.negated(), ..self }
    }

    pub(crate) fn conjugate(self) -> Self {
        Self { im: self.im.negated(), ..self }
    }

    /// The same disc, or a little more, with its centre in units of `2^exponent`.
    #[inline(never)]
    pub(crate) fn at(&self, exponent: i64) -> Self {
        let [re, im] = [&self.re, &self.im].map(|part| part.shifted(self.exponent - exponent));
        let radius =
            if exponent > self.exponent { (self.radius + Size::new(2.0, exponent)).above() } else { self.radius };
        Self { re, im, exponent, radius }
    }

    fn bits(&self) -> u64 {
        self.re.bit_len().max(self.im.bit_len())
    }

    #[inline(never)]
    pub(crate) fn rounded(self, precision: u64) -> Self {
        match self.bits().saturating_sub(precision) {
            0 => self,
            excess => self.at(self.exponent + excess as i64),
        }
    }

    #[inline(never)]
    pub(crate) fn plus(&self, other: &Self, precision: u64) -> Self {
        let nonzero = || [self, other].into_iter().filter(|ball| ball.bits() > 0);
        let top = nonzero().map(|ball| ball.exponent + ball.bits() as i64).max().unwrap_or(0);
        let exponent = nonzero().map(|ball| ball.exponent).min().unwrap_or(0).max(top - precision as i64);
        let [mut sum, addend] = [self, other]
            .map(|ball| if ball.bits() > 0 { ball.at(exponent) } else { Self { exponent, ..ball.clone() } });
        sum.re.add_in_place(&addend.re);
        sum.im.add_in_place(&addend.im);
        sum.radius = (sum.radius + addend.radius).above();
        sum
    }

    #[inline(never)]
    pub(crate) fn minus(&self, other: &Self, precision: u64) -> Self {
        self.plus(&other.clone().negated(), precision)
    }

    #[inline(never)]
    pub(crate) fn times(&self, other: &Self, precision: u64) -> Self {
        let mut re = self.im.times(&other.im).negated();
        re.add_product(&self.re, &other.re);
        let mut im = self.re.times(&other.im);
        im.add_product(&self.im, &other.re);
        let radius = (self.size() * other.radius + (other.size() + other.radius) * self.radius).above();
        let exponent = if re.is_zero() && im.is_zero() { 0 } else { self.exponent + other.exponent };
        Self { re, im, exponent, radius }.rounded(precision)
    }

    /// `exponent` is positive. `visit` sees the powers to `exponent >> k`, for each `k > 0` that
    /// leaves that positive.
    #[inline(never)]
    pub(crate) fn power_visiting(&self, exponent: u32, precision: u64, mut visit: impl FnMut(&Self)) -> Self {
        (0..exponent.ilog2()).rev().fold(self.clone(), |power, bit| {
            visit(&power);
            let square = power.times(&power, precision);
            if exponent >> bit & 1 == 1 { square.times(self, precision) } else { square }
        })
    }

    pub(crate) fn power(&self, exponent: u32, precision: u64) -> Self {
        self.power_visiting(exponent, precision, |_| ())
    }

    /// `divisor` is positive.
    #[inline(never)]
    pub(crate) fn over(self, divisor: &I, precision: u64) -> Self {
        if divisor.is_one() {
            return self;
        }
        let exponent = self.exponent - (precision + divisor.bit_len()).saturating_sub(self.bits()) as i64;
        let Self { re, im, radius, .. } = self.at(exponent);
        let [re, im] = [re, im].map(|part| part.divide(divisor).map_or(part, |(quotient, _)| quotient));
        let radius = (radius / Size::of(divisor, 0) + Size::new(2.0, exponent)).above();
        Self { re, im, exponent, radius }
    }

    /// `None` if the divisor comes close to zero.
    #[inline(never)]
    pub(crate) fn quotient(&self, divisor: &Self, precision: u64) -> Option<Self> {
        // a/b - q = (a - q*b)/b
        let (least, point) = (divisor.least()?, self.ratio(divisor, precision)?);
        let radius = (self.minus(&point.times(divisor, precision), precision).largest() / least).above();
        Some(point.with_radius(radius))
    }

    /// The real parts of our points.
    #[inline(never)]
    pub(crate) fn real_part(&self) -> Self {
        Self { im: I::from_i64(0), ..self.clone() }
    }

    /// The integer nearest to the real part of the centre, if the disc may hold it.
    #[inline(never)]
    pub(crate) fn nearest_integer(&self) -> Option<I> {
        let nearest = self.at(-1).re.rounded_shift(1);
        (!self.minus(&Self::integer(nearest.clone()), nearest.bit_len() + 64).excludes_zero()).then_some(nearest)
    }

    /// A point near the quotient of the centres, unless the divisor's is zero.
    #[inline(never)]
    pub(crate) fn ratio(&self, divisor: &Self, precision: u64) -> Option<Self> {
        let mut norm = divisor.re.times(&divisor.re);
        norm.add_product(&divisor.im, &divisor.im);
        let scaled = Self { exponent: -divisor.exponent, ..divisor.clone().conjugate() };
        (!norm.is_zero()).then(|| self.times(&scaled, precision).over(&norm, precision).centre())
    }
}
