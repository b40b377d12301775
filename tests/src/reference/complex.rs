//! Complex numbers in fixed point, at a precision far beyond any cancellation that the tests plant.

use std::cmp::Ordering;
use std::f64::consts::TAU;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest, UnsignedAbs};

/// The binary places.
const PLACES: usize = 6400;
/// A part below 2^-3200 is rounding noise, and the planted near misses are above 2^-1400.
const NOISE: usize = PLACES / 2;

/// `(re + im * i) / 2^PLACES`.
#[derive(Clone, Debug)]
pub struct Complex {
    re: IBig,
    im: IBig,
}

impl Complex {
    /// A rational number.
    pub fn fraction(numerator: impl Into<IBig>, denominator: impl Into<IBig>) -> Self {
        Self { re: (numerator.into() << PLACES) / denominator.into(), im: IBig::ZERO }
    }

    /// `(re + im * i) / 2^places`.
    pub fn dyadic(re: IBig, im: IBig, places: usize) -> Self {
        Self { re: re << (PLACES - places), im: im << (PLACES - places) }
    }

    /// An integer.
    pub fn integer(n: impl Into<IBig>) -> Self {
        Self::fraction(n, 1)
    }

    /// `exp(2*pi*i * k/n)`.
    pub fn turn(k: i64, n: u32) -> Self {
        Self::polar(0.0, TAU * k as f64 / f64::from(n)).polished(&Self::integer(1), n)
    }

    /// The principal root.
    pub fn root(&self, index: u32) -> Self {
        let value = self.clone().denoised();
        if value.is_zero() {
            return value;
        }
        let shift = value.bits().saturating_sub(60);
        let [re, im] = [&value.re, &value.im].map(|part| (part.clone().abs() >> shift).to_f64().value());
        let angle = im.atan2(if value.re < IBig::ZERO { -re } else { re });
        let logarithm = re.hypot(im).log2() + shift as f64 - PLACES as f64;
        let angle = if value.im < IBig::ZERO { -angle } else { angle };
        Self::polar(logarithm / f64::from(index), angle / f64::from(index)).polished(&value, index)
    }

    /// All roots of a square-free polynomial with small coefficients, constant first: the real ones,
    /// then the others by real and then imaginary part.
    pub fn roots_of(coefficients: &[IBig]) -> Vec<Self> {
        let degree = coefficients.len() - 1;
        let mut roots: Vec<_> =
            (0..degree).map(|k| Self::polar(0.1 * k as f64, 0.4 + TAU * k as f64 / degree as f64)).collect();
        // Weierstrass's iteration.
        for _ in 0..1000 {
            let mut moved = false;
            for k in 0..degree {
                let value = coefficients
                    .iter()
                    .rev()
                    .fold(Self::integer(0), |sum, c| &(&sum * &roots[k]) + &Self::integer(c.clone()));
                let others = (0..degree).filter(|&j| j != k).map(|j| &roots[k] - &roots[j]);
                let step = value
                    .over(&others.fold(Self::integer(coefficients[degree].clone()), |product, gap| &product * &gap));
                moved |= step.bits() > 200;
                roots[k] = &roots[k] - &step;
            }
            if !moved {
                roots.sort_by(|a, b| {
                    b.is_real().cmp(&a.is_real()).then((a - b).real_sign()).then((a - b).imaginary().real_sign())
                });
                return roots;
            }
        }
        panic!("the reference found no roots of {coefficients:?}");
    }

    fn polar(logarithm: f64, angle: f64) -> Self {
        let size = logarithm.fract().exp2() * 2f64.powi(56);
        let part =
            |share: f64| IBig::from((size * share) as i64) << (PLACES as i64 - 56 + logarithm.trunc() as i64) as usize;
        Self { re: part(angle.cos()), im: part(angle.sin()) }
    }

    /// Newton's method for `self^index = value`, from 40 good bits.
    fn polished(self, value: &Self, index: u32) -> Self {
        (0..9).fold(self, |root, _| {
            let sum = &(&root * &Self::integer(index - 1)) + &value.over(&root.power(index - 1));
            sum.over(&Self::integer(index))
        })
    }

    /// A power.
    pub fn power(&self, exponent: u32) -> Self {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(Self::integer(1), |power, bit| {
            let square = &power * &power;
            if exponent >> bit & 1 == 1 { &square * self } else { square }
        })
    }

    /// The quotient by a number that is not zero.
    pub fn over(&self, divisor: &Self) -> Self {
        let (Self { re: a, im: b }, Self { re: c, im: d }) = (self, divisor);
        let norm = c * c + d * d;
        Self { re: ((a * c + b * d) << PLACES) / &norm, im: ((b * c - a * d) << PLACES) / &norm }
    }

    /// The complex conjugate.
    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    /// The real part.
    pub fn real(&self) -> Self {
        Self { re: self.re.clone(), im: IBig::ZERO }
    }

    /// The imaginary part.
    pub fn imaginary(&self) -> Self {
        Self { re: self.im.clone(), im: IBig::ZERO }
    }

    /// Whether this is zero but for rounding.
    pub fn is_zero(&self) -> bool {
        self.bits() < NOISE
    }

    /// Whether this is real but for rounding.
    pub fn is_real(&self) -> bool {
        self.imaginary().is_zero()
    }

    /// The sign of the real part.
    pub fn real_sign(&self) -> Ordering {
        self.clone().denoised().re.cmp(&IBig::ZERO)
    }

    /// Whether both parts are below `2^-places`.
    pub fn is_within(&self, places: usize) -> bool {
        self.bits() <= PLACES - places
    }

    fn bits(&self) -> usize {
        [&self.re, &self.im].map(|part| part.unsigned_abs().bit_len()).into_iter().max().unwrap_or(0)
    }

    fn denoised(self) -> Self {
        let [re, im] =
            [self.re, self.im].map(|part| if (&part).unsigned_abs().bit_len() < NOISE { IBig::ZERO } else { part });
        Self { re, im }
    }
}

impl Add for &Complex {
    type Output = Complex;

    fn add(self, other: Self) -> Complex {
        Complex { re: &self.re + &other.re, im: &self.im + &other.im }
    }
}

impl Sub for &Complex {
    type Output = Complex;

    fn sub(self, other: Self) -> Complex {
        self + &-other
    }
}

impl Neg for &Complex {
    type Output = Complex;

    fn neg(self) -> Complex {
        Complex { re: -&self.re, im: -&self.im }
    }
}

impl Mul for &Complex {
    type Output = Complex;

    fn mul(self, other: Self) -> Complex {
        let (Complex { re: a, im: b }, Complex { re: c, im: d }) = (self, other);
        Complex { re: (a * c - b * d) >> PLACES, im: (a * d + b * c) >> PLACES }
    }
}
