//! What only a complex number has: roots, parts, an order and digits.

use alloc::string::String;
use core::cmp::Ordering;

use super::{Polynomial, SolverChoice};
use crate::{Algebraic, BigInt, Enclosure, Engine, Error, Lent, Numbers, Solver};

type NumberFunction<'l, I, E> = dyn Fn(&mut Numbers<I, E, Lent<'l>>, &Algebraic<I>) -> Result<Algebraic<I>, Error> + 'l;

impl<I: BigInt, S: SolverChoice> Polynomial<I, S> {
    /// The principal root of a number, whose angle is in `(-π/index, π/index]`.
    ///
    /// ```
    /// assert_eq!(cgcd::ibig::Polynomial::from(-8).root(3)?.to_string(), "1 + sqrt(3)*I");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, [`Error::NotANumber`], and [`Error::NoSuchRoot`] for the index 0.
    pub fn root(&self, index: u32) -> Result<Polynomial<I>, Error> {
        self.solver.solver::<I>().of_number(self.usual(), &move |numbers, value| numbers.root(value, index))
    }

    /// The complex conjugate of a number.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotANumber`].
    pub fn conjugate(&self) -> Result<Polynomial<I>, Error> {
        self.solver.solver::<I>().of_number(self.usual(), &|numbers, value| numbers.conjugate(value))
    }

    /// The real part of a number.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotANumber`].
    pub fn re(&self) -> Result<Polynomial<I>, Error> {
        self.solver.solver::<I>().of_number(self.usual(), &|numbers, value| numbers.re(value))
    }

    /// The imaginary part of a number.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotANumber`].
    pub fn im(&self) -> Result<Polynomial<I>, Error> {
        self.solver.solver::<I>().of_number(self.usual(), &|numbers, value| numbers.im(value))
    }

    /// The absolute value of a number.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotANumber`].
    pub fn abs(&self) -> Result<Polynomial<I>, Error> {
        self.solver.solver::<I>().of_number(self.usual(), &|numbers, value| numbers.abs(value))
    }

    /// Whether the imaginary part of a number is zero.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotANumber`].
    pub fn is_real(&self) -> Result<bool, Error> {
        let (mut numbers, value) = self.solver.solver::<I>().as_number(self.usual())?;
        numbers.is_real(&value)
    }

    /// The order of two real numbers.
    ///
    /// # Errors
    ///
    /// The usual errors, [`Error::NotANumber`] and [`Error::NotReal`].
    pub fn compare(&self, other: &Polynomial<I>) -> Result<Ordering, Error> {
        let (mut numbers, ours) = self.solver.solver::<I>().as_number(self.usual())?;
        let theirs = numbers.import_complex(other)?;
        numbers.compare(&ours, &theirs)
    }

    /// A number to this many binary places.
    ///
    /// ```
    /// let root: cgcd::ibig::Polynomial = "sqrt(2)".parse()?;
    /// assert_eq!(root.enclose(100)?.to_string(), "1.41421356237309504880168872421");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotANumber`].
    pub fn enclose(&self, bits: u32) -> Result<Enclosure<I>, Error> {
        let (mut numbers, value) = self.solver.solver::<I>().as_number(self.usual())?;
        numbers.enclose(&value, bits)
    }

    /// A number in decimal. Each part has so many significant digits, at least one, and is within a unit of the last. A part
    /// that is zero is left out.
    ///
    /// ```
    /// let root: cgcd::ibig::Polynomial = "cbrt(-1)".parse()?;
    /// assert_eq!(root.decimal(4)?, "0.5000 + 0.8660*I");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotANumber`].
    pub fn decimal(&self, digits: u32) -> Result<String, Error> {
        let (mut numbers, value) = self.solver.solver::<I>().as_number(self.usual())?;
        numbers.decimal(&value, digits)
    }

    /// The real and imaginary parts of a number in floating point, each within a few units of its last place.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotANumber`].
    pub fn approximate(&self) -> Result<[f64; 2], Error> {
        let (mut numbers, value) = self.solver.solver::<I>().as_number(self.usual())?;
        numbers.approximate(&value)
    }
}

impl<'l, E: Engine> Solver<E, Lent<'l>> {
    #[expect(clippy::type_complexity)]
    #[inline(never)]
    fn as_number<I: BigInt>(&self, value: Polynomial<I>) -> Result<(Numbers<I, E, Lent<'l>>, Algebraic<I>), Error> {
        let values = self.with_one_modulus(&[value])?;
        let mut numbers = Numbers::knowing(&values, self.clone());
        let value = numbers.import_complex(&values[0])?;
        Ok((numbers, value))
    }

    /// The result keeps the ring and the variables.
    #[inline(never)]
    fn of_number<I: BigInt>(
        &self,
        value: Polynomial<I>,
        function: &NumberFunction<'l, I, E>,
    ) -> Result<Polynomial<I>, Error> {
        let is_ordered = value.is_ordered;
        let (mut numbers, value) = self.as_number(value)?;
        let result = Algebraic { scope: value.scope.clone(), ..function(&mut numbers, &value)? };
        numbers.release_one(&result, is_ordered)
    }
}

impl<I: BigInt, E: Engine> Numbers<I, E, Lent<'_>> {
    #[inline(never)]
    fn import_complex(&mut self, value: &Polynomial<I>) -> Result<Algebraic<I>, Error> {
        if value.ring().modulus().is_some() { Err(Error::NoResidue) } else { self.import(&value.as_sum()) }
    }
}
