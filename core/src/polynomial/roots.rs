//! From a number to its polynomial, and from a polynomial to its numbers.

use alloc::vec::Vec;

use super::{Answer, Polynomial, SolverChoice};
use crate::numbers::Scope;
use crate::operations::Recipe;
use crate::{Algebraic, BigInt, Engine, Error, Lent, Numbers, Solver};

impl<I: BigInt, S: SolverChoice> Polynomial<I, S> {
    /// The monic minimal polynomial of a number or of an element of the ring, over Q or modulo the ring's prime, on each
    /// component that is a field. Its variable is `x`, or the first of `x1`, `x2`, … that is no generator.
    ///
    /// ```
    /// let a: cgcd::ibig::Polynomial = "sqrt(2) + sqrt(3)".parse()?;
    /// assert_eq!(a.minimal_polynomial()?.single()?.to_string(), "x^4 - 10*x^2 + 1");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`factor`](Self::factor), and [`Error::NotAnElement`].
    pub fn minimal_polynomial(&self) -> Result<Answer<I, Polynomial<I>>, Error> {
        self.minimal_polynomial_over([])
    }

    /// As [`minimal_polynomial`](Self::minimal_polynomial), over the field that these numbers or elements generate.
    ///
    /// ```
    /// # let p = |text: &str| text.parse::<cgcd::ibig::Polynomial>();
    /// let answer = p("sqrt(2) + sqrt(3)")?.minimal_polynomial_over([&p("sqrt(2)")?])?;
    /// assert_eq!(answer.single()?.to_string(), "x^2 - 2*sqrt(2)*x - 1");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for `minimal_polynomial`, and [`Error::NotANumber`].
    pub fn minimal_polynomial_over<'a>(
        &self,
        numbers: impl IntoIterator<Item = &'a Polynomial<I>>,
    ) -> Result<Answer<I, Polynomial<I>>, Error> {
        let operands: Vec<_> = [self.usual()].into_iter().chain(numbers.into_iter().cloned()).collect();
        let answer = self.solver.solver::<I>().solve_over_field(&Recipe::minimal_polynomial(), &operands)?;
        Ok(answer.map(|mut values| values.polys.swap_remove(0)))
    }

    /// Every complex root of a polynomial in one variable, with its multiplicity: the real ones ascending, and then the
    /// others by real and then imaginary part. A root is in radicals where its factor is linear, quadratic or a binomial,
    /// and is otherwise the `rootof` of its minimal polynomial.
    ///
    /// ```
    /// let a: cgcd::ibig::Polynomial = "(x^2 - 2*sqrt(2)*x + 3)*(x - 1)^2".parse()?;
    /// let roots: Vec<_> = a.roots()?.iter().map(|(root, count)| format!("{count} at {root}")).collect();
    /// assert_eq!(roots, ["2 at 1", "1 at sqrt(2) - I", "1 at sqrt(2) + I"]);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`factor`](Self::factor), and [`Error::NoComplexRoots`] for zero, or in a ring with levels or a modulus.
    pub fn roots(&self) -> Result<Vec<(Polynomial<I>, u32)>, Error> {
        self.solver.solver::<I>().roots_of(self.usual())
    }
}

impl<E: Engine> Solver<E, Lent<'_>> {
    #[inline(never)]
    pub(super) fn roots_of<I: BigInt>(&self, value: Polynomial<I>) -> Result<Vec<(Polynomial<I>, u32)>, Error> {
        if value.is_zero()
            || !value.generators().is_empty()
            || self.settings.modulus.is_some()
            || value.ring().modulus().is_some()
        {
            return Err(Error::NoComplexRoots);
        }
        let mut numbers = Numbers::knowing(core::slice::from_ref(&value), self.clone());
        let value = numbers.import(&value.as_sum())?;
        let (roots, multiplicities): (Vec<_>, Vec<_>) = numbers.roots(&value)?.into_iter().unzip();
        Ok(numbers.release(roots, false)?.into_iter().zip(multiplicities).collect())
    }
}

impl<I: BigInt, E: Engine> Numbers<I, E, Lent<'_>> {
    /// [`Polynomial::roots`] within this context.
    pub(super) fn roots(&mut self, value: &Algebraic<I>) -> Result<Vec<(Algebraic<I>, u32)>, Error> {
        let scope = self.enter([value])?;
        let sum = self.algebra.tidy(value.sum.clone())?;
        let used: Vec<_> = scope.variables.iter().copied().filter(|&variable| sum.degree_in(variable) > 0).collect();
        let roots = match used[..] {
            _ if sum.is_empty() || !scope.levels.is_empty() => return Err(Error::NoComplexRoots),
            [] => Vec::new(),
            [variable] => self.algebra.all_roots(&sum, variable)?,
            _ => return Err(Error::NotUnivariate { operation: "finding roots" }),
        };
        let shown = |(root, multiplicity)| Ok((self.checked_value(root, Scope::default())?, multiplicity));
        roots.into_iter().map(shown).collect()
    }
}
