//! Questions about values. Each answer is proved; none rests on a tolerance.

use core::cmp::Ordering;

use super::{Algebraic, Numbers};
use crate::{BigInt, Engine, Error, Lent};

impl<I: BigInt, E: Engine> Numbers<I, E, Lent<'_>> {
    /// Whether a number is zero, or every coefficient of a polynomial.
    ///
    /// # Errors
    ///
    /// The usual errors.
    #[inline(never)]
    pub fn is_zero(&mut self, value: &Algebraic<I>) -> Result<bool, Error> {
        self.enter([value])?;
        self.algebra.vanishes(&value.sum)
    }

    /// Whether the imaginary part is zero.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotANumber`].
    #[inline(never)]
    pub fn is_real(&mut self, value: &Algebraic<I>) -> Result<bool, Error> {
        let number = self.enter_number(value)?;
        self.algebra.is_real(&number)
    }

    /// The order of two real numbers.
    ///
    /// # Errors
    ///
    /// The usual errors, [`Error::NotANumber`] and [`Error::NotReal`].
    #[inline(never)]
    pub fn compare(&mut self, a: &Algebraic<I>, b: &Algebraic<I>) -> Result<Ordering, Error> {
        let (a, b) = (self.enter_number(a)?, self.enter_number(b)?);
        if !self.algebra.is_real(&a)? || !self.algebra.is_real(&b)? {
            return Err(Error::NotReal);
        }
        self.algebra.sign(&a.minus(b))
    }

    /// The same value with no coefficient that is zero, and each rational one written as a fraction.
    /// What is read from text, and every answer of an operation on polynomials, is tidy already.
    ///
    /// # Errors
    ///
    /// The usual errors.
    #[inline(never)]
    pub fn tidy(&mut self, value: &Algebraic<I>) -> Result<Algebraic<I>, Error> {
        self.within([value], |algebra| algebra.shortened(value.sum.clone()))
    }
}
