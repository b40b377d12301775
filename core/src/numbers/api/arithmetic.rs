//! Arithmetic. Results are exact, and are not searched for hidden zeros until that is asked for.

use alloc::vec::Vec;

use super::{Algebraic, Numbers};
use crate::numbers::algebra::Algebra;
use crate::numbers::sum::Sum;
use crate::{BigInt, Engine, Error, Lent};

impl<'l, I: BigInt, E: Engine> Numbers<I, E, Lent<'l>> {
    /// `a + b`.
    ///
    /// # Errors
    ///
    /// The usual errors.
    #[inline(never)]
    pub fn add(&mut self, a: &Algebraic<I>, b: &Algebraic<I>) -> Result<Algebraic<I>, Error> {
        self.within([a, b], |_| Ok(a.sum.clone().plus(b.sum.clone())))
    }

    /// `a - b`.
    ///
    /// # Errors
    ///
    /// The usual errors.
    #[inline(never)]
    pub fn sub(&mut self, a: &Algebraic<I>, b: &Algebraic<I>) -> Result<Algebraic<I>, Error> {
        self.within([a, b], |_| Ok(a.sum.clone().minus(b.sum.clone())))
    }

    /// The sum of any number of values, in time nearly linear in their terms.
    ///
    /// # Errors
    ///
    /// The usual errors.
    pub fn sum<'a>(&mut self, values: impl IntoIterator<Item = &'a Algebraic<I>>) -> Result<Algebraic<I>, Error> {
        let values: Vec<_> = values.into_iter().collect();
        self.within(values.iter().copied(), |_| Ok(Sum::total(values.iter().map(|value| value.sum.clone()).collect())))
    }

    /// `a * b`.
    ///
    /// # Errors
    ///
    /// The usual errors.
    #[inline(never)]
    pub fn mul(&mut self, a: &Algebraic<I>, b: &Algebraic<I>) -> Result<Algebraic<I>, Error> {
        self.within([a, b], |algebra| algebra.times(&a.sum, &b.sum))
    }

    /// `a / b`, with no root left in a denominator. [`cancel`](Self::cancel) divides by polynomials.
    ///
    /// ```
    /// let mut numbers = cgcd::ibig::numbers();
    /// let (a, b) = (numbers.integer(1), numbers.parse("1 + cbrt(2)")?);
    /// assert_eq!(numbers.div(&a, &b)?.to_string(), "1/3 - 1/3*2^(1/3) + 1/3*2^(2/3)");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors; [`Error::NotAnElement`] if `b` has a main variable in it; and
    /// [`Error::DivisionByZero`] if it is zero, at any point of the user's tower.
    #[inline(never)]
    pub fn div(&mut self, a: &Algebraic<I>, b: &Algebraic<I>) -> Result<Algebraic<I>, Error> {
        self.within([a, b], |algebra| {
            let inverse = inverse(algebra, &b.sum)?;
            algebra.times(&a.sum, &inverse)
        })
    }

    /// A power, which is 1 for the exponent 0.
    ///
    /// # Errors
    ///
    /// The usual errors, and those of [`div`](Self::div) for a negative exponent.
    #[inline(never)]
    pub fn pow(&mut self, base: &Algebraic<I>, exponent: i64) -> Result<Algebraic<I>, Error> {
        self.within([base], |algebra| {
            let base = if exponent < 0 { inverse(algebra, &base.sum)? } else { base.sum.clone() };
            algebra.power(&base, exponent.unsigned_abs())
        })
    }

    /// The principal root, whose angle is in `(-π/index, π/index]`.
    ///
    /// ```
    /// let mut numbers = cgcd::ibig::numbers();
    /// assert_eq!(numbers.root(&numbers.integer(-8), 3)?.to_string(), "1 + sqrt(3)*I");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, [`Error::NotANumber`], and [`Error::NoSuchRoot`] for the index 0.
    #[inline(never)]
    pub fn root(&mut self, value: &Algebraic<I>, index: u32) -> Result<Algebraic<I>, Error> {
        self.of_number(value, |algebra, value| algebra.root(value, index.into()))
    }

    /// The complex conjugate.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotANumber`].
    #[inline(never)]
    pub fn conjugate(&mut self, value: &Algebraic<I>) -> Result<Algebraic<I>, Error> {
        self.of_number(value, Algebra::conjugate)
    }

    /// The real part.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotANumber`].
    #[inline(never)]
    pub fn re(&mut self, value: &Algebraic<I>) -> Result<Algebraic<I>, Error> {
        self.of_number(value, Algebra::real_part)
    }

    /// The imaginary part.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotANumber`].
    #[inline(never)]
    pub fn im(&mut self, value: &Algebraic<I>) -> Result<Algebraic<I>, Error> {
        self.of_number(value, Algebra::imaginary_part)
    }

    /// The absolute value.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotANumber`].
    #[inline(never)]
    pub fn abs(&mut self, value: &Algebraic<I>) -> Result<Algebraic<I>, Error> {
        self.of_number(value, Algebra::absolute)
    }

    pub(crate) fn within<'a>(
        &mut self,
        values: impl IntoIterator<Item = &'a Algebraic<I>>,
        compute: impl FnOnce(&mut Algebra<I, E, Lent<'l>>) -> Result<Sum<I>, Error>,
    ) -> Result<Algebraic<I>, Error> {
        let scope = self.enter(values)?;
        let sum = compute(&mut self.algebra)?;
        self.checked_value(sum, scope)
    }

    fn of_number(
        &mut self,
        value: &Algebraic<I>,
        compute: impl FnOnce(&mut Algebra<I, E, Lent<'l>>, &Sum<I>) -> Result<Sum<I>, Error>,
    ) -> Result<Algebraic<I>, Error> {
        let number = self.enter_number(value)?;
        let result = compute(&mut self.algebra, &number)?;
        self.checked_value(result, super::Scope::default())
    }
}

fn inverse<I: BigInt, E: Engine>(algebra: &mut Algebra<I, E, Lent<'_>>, value: &Sum<I>) -> Result<Sum<I>, Error> {
    let value = if algebra.variable_in(value).is_some() { algebra.tidy(value.clone())? } else { value.clone() };
    if algebra.has_main_variable(&value) {
        return Err(Error::NotAnElement);
    }
    algebra.unit_inverse(&value)?.ok_or(Error::DivisionByZero)
}
