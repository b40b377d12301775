//! The operations whose answer may differ between the components of a ring.

use alloc::vec::Vec;

use super::{Answer, Polynomial, SolverChoice};
use crate::operations::{Recipe, Values};
use crate::{Bezout, BigInt, Cofactors, Division, Error, Quotient, SquareFree};

impl<I: BigInt, S: SolverChoice> Polynomial<I, S> {
    /// The gcd on each component: monic in lex order, or zero where both inputs are.
    ///
    /// ```
    /// let ring: cgcd::ibig::BaseRing = "z^2 - 1".parse()?;
    /// let answer = ring.poly("x - z")?.gcd(&ring.poly("x - 1")?)?;
    /// let lines: Vec<_> = answer.iter().map(|part| format!("{} where {} = 0", part.value, part.ring)).collect();
    /// assert_eq!(lines, ["x - 1 where z - 1 = 0", "1 where z + 1 = 0"]);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors.
    pub fn gcd(&self, other: &Polynomial<I>) -> Result<Answer<I, Polynomial<I>>, Error> {
        self.gcd_all([other])
    }

    /// The [`gcd`](Self::gcd) of this and any number of others.
    ///
    /// # Errors
    ///
    /// The usual errors.
    pub fn gcd_all<'a>(
        &self,
        others: impl IntoIterator<Item = &'a Polynomial<I>>,
    ) -> Result<Answer<I, Polynomial<I>>, Error> {
        self.answer(Recipe::gcd(), others, first)
    }

    /// The monic least common multiple, or zero where an input is zero.
    ///
    /// ```
    /// # let p = |text: &str| text.parse::<cgcd::ibig::Polynomial>();
    /// assert_eq!(p("x - sqrt(2)")?.lcm(&p("3*x + sqrt(18)")?)?.single()?, p("x^2 - 2")?);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors.
    pub fn lcm(&self, other: &Polynomial<I>) -> Result<Answer<I, Polynomial<I>>, Error> {
        self.lcm_all([other])
    }

    /// The [`lcm`](Self::lcm) of this and any number of others.
    ///
    /// # Errors
    ///
    /// The usual errors.
    pub fn lcm_all<'a>(
        &self,
        others: impl IntoIterator<Item = &'a Polynomial<I>>,
    ) -> Result<Answer<I, Polynomial<I>>, Error> {
        self.answer(Recipe::lcm(), others, first)
    }

    /// The gcd, and both inputs divided by it.
    ///
    /// ```
    /// # let p = |text: &str| text.parse::<cgcd::ibig::Polynomial>();
    /// let answer = p("x^2 + 1")?.cofactors(&p("2*x - 2*I")?)?.single()?;
    /// assert_eq!(answer.cofactors, [p("x + I")?, p("2")?]);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors.
    pub fn cofactors(&self, other: &Polynomial<I>) -> Result<Answer<I, Cofactors<I, Polynomial<I>>>, Error> {
        self.answer(Recipe::cofactors(), [other], |values| Cofactors::of(&values.polys))
    }

    /// The gcd of this and any number of others, and each of them divided by it.
    ///
    /// # Errors
    ///
    /// The usual errors.
    #[expect(clippy::type_complexity)]
    pub fn cofactors_all<'a>(
        &self,
        others: impl IntoIterator<Item = &'a Polynomial<I>>,
    ) -> Result<Answer<I, (Polynomial<I>, Vec<Polynomial<I>>)>, Error> {
        self.answer(Recipe::cofactors(), others, |mut values| (values.polys.remove(0), values.polys))
    }

    /// The gcd with the `s` and `t` of least degree for which `s * self + t * other = gcd`.
    ///
    /// ```
    /// # let p = |text: &str| text.parse::<cgcd::ibig::Polynomial>();
    /// let (a, b) = (p("x^2 + 1")?, p("x - sqrt(2)")?);
    /// let cgcd::Bezout { gcd, s, t, .. } = a.bezout(&b)?.single()?;
    /// assert_eq!((s * a + (t * b)?)?, gcd);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotUnivariate`].
    pub fn bezout(&self, other: &Polynomial<I>) -> Result<Answer<I, Bezout<I, Polynomial<I>>>, Error> {
        self.answer(Recipe::bezout(), [other], |values| Bezout::of(&values.polys))
    }

    /// Division with remainder, or `None` where the divisor is zero.
    ///
    /// ```
    /// # let p = |text: &str| text.parse::<cgcd::ibig::Polynomial>();
    /// let division = p("x^2")?.div_rem(&p("x - sqrt(3)")?)?.single()?.unwrap();
    /// assert_eq!((division.quotient, division.remainder), (p("x + sqrt(3)")?, p("3")?));
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, [`Error::NotUnivariate`], and [`Error::DivisionByZero`] if the divisor is zero on the whole ring.
    #[expect(clippy::type_complexity)]
    pub fn div_rem(&self, divisor: &Polynomial<I>) -> Result<Answer<I, Option<Division<I, Polynomial<I>>>>, Error> {
        self.answer(Recipe::div_rem(), [divisor], |values| Division::of(values.polys))
    }

    /// The quotient in any number of variables, or `None` where the divisor is zero or does not divide.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::DivisionByZero`] if the divisor is zero on the whole ring.
    pub fn divide_exact(&self, divisor: &Polynomial<I>) -> Result<Answer<I, Option<Polynomial<I>>>, Error> {
        self.answer(Recipe::divide_exact(), [divisor], |mut values| values.polys.pop())
    }

    /// `self / denominator` in lowest terms with a monic denominator, or `None` where that is zero.
    ///
    /// ```
    /// # let p = |text: &str| text.parse::<cgcd::ibig::Polynomial>();
    /// let quotient = p("x^2 + 1")?.cancel(&p("x^2 - I*x")?)?.single()?.unwrap();
    /// assert_eq!(quotient.to_string(), "(x + I)/x");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::DivisionByZero`] if the denominator is zero and there is no tower.
    #[expect(clippy::type_complexity)]
    pub fn cancel(&self, denominator: &Polynomial<I>) -> Result<Answer<I, Option<Quotient<I, Polynomial<I>>>>, Error> {
        self.answer(Recipe::cancel(), [denominator], |values| Quotient::of(values.polys))
    }

    /// The resultant in the first variable, by the degrees on each component. The other variables stay. To take
    /// another, put it first with [`in_variables`](Self::in_variables).
    ///
    /// ```
    /// # let p = |text: &str| text.parse::<cgcd::ibig::Polynomial>();
    /// let (a, b) = (p("x^2 + y^2 - 1")?, p("y - sqrt(2)*x")?);
    /// assert_eq!(a.resultant(&b)?.single()?, p("3*y^2 - 2")?);
    /// assert_eq!(a.in_variables(&["y", "x"])?.resultant(&b)?.single()?, p("3*x^2 - 1")?);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors.
    pub fn resultant(&self, other: &Polynomial<I>) -> Result<Answer<I, Polynomial<I>>, Error> {
        self.answer(Recipe::resultant(), [other], first)
    }

    /// The discriminant in the first variable: 1 where the degree is 1, and zero where it is lower.
    ///
    /// ```
    /// # let p = |text: &str| text.parse::<cgcd::ibig::Polynomial>();
    /// assert_eq!(p("a*x^2 + b*x + c")?.discriminant()?.single()?, p("b^2 - 4*a*c")?);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors.
    pub fn discriminant(&self) -> Result<Answer<I, Polynomial<I>>, Error> {
        self.answer(Recipe::discriminant(), [], first)
    }

    /// The square-free decomposition, in any number of variables.
    ///
    /// ```
    /// # let p = |text: &str| text.parse::<cgcd::ibig::Polynomial>();
    /// let answer = p("5*(x^2 - 2)*(x - sqrt(2))")?.square_free()?.single()?;
    /// assert_eq!(answer.factors, [(p("x + sqrt(2)")?, 1), (p("x - sqrt(2)")?, 2)]);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors.
    pub fn square_free(&self) -> Result<Answer<I, SquareFree<I, Polynomial<I>>>, Error> {
        self.answer(Recipe::square_free(), [], SquareFree::of)
    }

    /// The inverse of an element of the ring, or `None` where it is zero.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotAnElement`].
    pub fn inverse(&self) -> Result<Answer<I, Option<Polynomial<I>>>, Error> {
        self.answer(Recipe::inverse(), [], |mut values| values.polys.pop())
    }

    /// Splits the ring into components where this is zero (`true`), and others at no point of which it is.
    ///
    /// # Errors
    ///
    /// The usual errors.
    pub fn zero_test(&self) -> Result<Answer<I, bool>, Error> {
        self.answer(Recipe::zero_test(), [], |values| values.polys.is_empty())
    }

    /// Whether this has an inverse on the whole ring.
    ///
    /// # Errors
    ///
    /// The usual errors.
    pub fn is_unit(&self) -> Result<bool, Error> {
        let reduced = self.solver.solver::<I>().with_one_modulus(&[self.usual()])?;
        Ok(self.zero_test()?.iter().all(|part| !part.value) && reduced[0].degree() == Some(0))
    }

    fn answer<'a, V>(
        &self,
        recipe: Recipe<I, S::Engine>,
        others: impl IntoIterator<Item = &'a Polynomial<I>>,
        value: fn(Values<Polynomial<I>>) -> V,
    ) -> Result<Answer<I, V>, Error> {
        let operands: Vec<_> = [self.usual()].into_iter().chain(others.into_iter().cloned()).collect();
        Ok(self.solver.solver::<I>().solve(&recipe, &operands)?.map(value))
    }
}

fn first<P>(mut values: Values<P>) -> P {
    values.polys.swap_remove(0)
}
