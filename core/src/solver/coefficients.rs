//! Polynomials from whatever numbers a program has.

use alloc::vec::Vec;

use crate::exact::{Fractions, quotient};
use crate::{BigInt, Error, Poly, Rational, Tower};

/// An integer or a fraction, by value or by reference: a primitive integer, an `I` or the integer of
/// its crate, a [`Rational`], or a pair of a numerator and a denominator.
pub trait Coefficient<I> {
    /// The numerator and the denominator, which need not be coprime or positive.
    fn into_fraction(self) -> (I, I);
}

impl<I: BigInt> Coefficient<I> for I {
    fn into_fraction(self) -> (I, I) {
        (self, I::from_i64(1))
    }
}

impl<I: BigInt> Coefficient<I> for &I {
    fn into_fraction(self) -> (I, I) {
        (self.clone(), I::from_i64(1))
    }
}

impl<I: BigInt> Coefficient<I> for Rational<I> {
    fn into_fraction(self) -> (I, I) {
        (&self).into_fraction()
    }
}

impl<I: BigInt> Coefficient<I> for &Rational<I> {
    fn into_fraction(self) -> (I, I) {
        (self.numerator().clone(), self.denominator())
    }
}

impl<I: BigInt, N: Coefficient<I>, D: Coefficient<I>> Coefficient<I> for (N, D) {
    fn into_fraction(self) -> (I, I) {
        let ((a, b), (c, d)) = (self.0.into_fraction(), self.1.into_fraction());
        // A zero denominator inside the divisor stays one.
        (a.times(&d), if d.is_zero() { d } else { b.times(&c) })
    }
}

impl<I: BigInt, N: Coefficient<I> + Clone, D: Coefficient<I> + Clone> Coefficient<I> for &(N, D) {
    fn into_fraction(self) -> (I, I) {
        self.clone().into_fraction()
    }
}

macro_rules! primitives {
    ($($primitive:ty),*) => {$(
        impl<I: BigInt> Coefficient<I> for $primitive {
            fn into_fraction(self) -> (I, I) {
                let magnitude = self.abs_diff(0) as u128;
                let is_negative = self.cmp(&0).is_lt();
                (I::from_words(is_negative, &[magnitude as u64, (magnitude >> 64) as u64]), I::from_i64(1))
            }
        }

        impl<I: BigInt> Coefficient<I> for &$primitive {
            fn into_fraction(self) -> (I, I) {
                <$primitive as Coefficient<I>>::into_fraction(*self)
            }
        }
    )*};
}

primitives!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl<I: BigInt> Tower<I> {
    /// A rational number as an element of this tower's ring.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`].
    pub fn constant(&self, value: impl Coefficient<I>) -> Result<Poly<I>, Error> {
        let (numerator, denominator) = value.into_fraction();
        let zeros = core::iter::repeat_n(I::from_i64(0), self.degree() - 1);
        Poly::element(self, [numerator].into_iter().chain(zeros), denominator)
    }

    /// The polynomial in `variable` with these coefficients, constant first and δ numbers each.
    ///
    /// ```
    /// let tower = cgcd::ibig::Tower::rationals();
    /// assert_eq!(tower.univariate("x", &[1u8, 0, 3])?.to_string(), "3*x^2 + 1");
    /// assert_eq!(tower.univariate("x", [(1, 2), (-2, 3)])?.to_string(), "-2/3*x + 1/2");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Poly::from_coefficients`].
    pub fn univariate(
        &self,
        variable: &str,
        coefficients: impl IntoIterator<Item: Coefficient<I>>,
    ) -> Result<Poly<I>, Error> {
        let Fractions { numerators, denominator } =
            over_one_denominator(coefficients.into_iter().map(Coefficient::into_fraction).collect())?;
        Poly::from_coefficients(self, variable, numerators, denominator)
    }

    /// The sum of `terms`, each with one exponent for each variable and δ numbers.
    ///
    /// ```
    /// let tower = cgcd::ibig::Tower::parse("z^2 - 2")?;
    /// let poly = tower.multivariate(&["x", "y"], [([1, 2], [(0, 1), (1, 3)]), ([0, 0], [(5, 1), (0, 1)])])?;
    /// assert_eq!(poly.to_string(), "1/3*z*x*y^2 + 5");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Poly::from_terms`].
    pub fn multivariate(
        &self,
        variables: &[impl AsRef<str>],
        terms: impl IntoIterator<Item = (impl AsRef<[u32]>, impl IntoIterator<Item: Coefficient<I>>)>,
    ) -> Result<Poly<I>, Error> {
        let (mut monomials, mut fractions) = (Vec::new(), Vec::new());
        for (monomial, coefficient) in terms {
            monomials.push(monomial);
            fractions.extend(coefficient.into_iter().take(self.degree() + 1).map(Coefficient::into_fraction));
            if fractions.len() != monomials.len() * self.degree() {
                return Err(Error::WrongLength);
            }
        }
        let Fractions { numerators, denominator } = over_one_denominator(fractions)?;
        let coefficients = numerators.chunks(self.degree()).map(|coefficient| coefficient.iter().cloned());
        Poly::from_terms(self, variables, monomials.into_iter().zip(coefficients), denominator)
    }
}

fn over_one_denominator<I: BigInt>(fractions: Vec<(I, I)>) -> Result<Fractions<I>, Error> {
    let mut common = I::from_i64(1);
    for (_, denominator) in fractions.iter().filter(|(_, denominator)| !denominator.is_one()) {
        if denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        common = common.times(&quotient(denominator.clone(), &denominator.gcd(&common)));
    }
    let scaled = |(numerator, denominator): (I, I)| numerator.times(&quotient(common.clone(), &denominator));
    Ok(Fractions::new(fractions.into_iter().map(scaled).collect(), common))
}
