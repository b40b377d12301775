//! A solver's operations on any number of polynomials.

use alloc::vec::Vec;

use super::{Components, Lent, Solver};
use crate::{BigInt, Engine, Error, Poly};

impl<E: Engine> Solver<E, Lent<'_>> {
    /// The [`gcd`](Self::gcd) of one or more polynomials.
    ///
    /// ```
    /// # use cgcd::ibig::Tower;
    /// let tower = Tower::parse("z^2 - 2")?;
    /// let polys = [tower.poly("x^4 - 4")?, tower.poly("x^3 - 2*z")?, tower.poly("x^2 - 2")?];
    /// assert_eq!(cgcd::solver().gcd_all(&polys)?[0].value, tower.poly("x - z")?);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::WrongLength`] if there is no polynomial.
    #[inline(never)]
    pub fn gcd_all<I: BigInt>(&self, polys: &[Poly<I>]) -> Result<Components<I, Poly<I>>, Error> {
        self.answer(aligned(polys)?, |run, inputs| run.gcd_all(inputs), |_, mut values| values.swap_remove(0))
    }

    /// The [`lcm`](Self::lcm) of one or more polynomials.
    ///
    /// # Errors
    ///
    /// As for [`gcd_all`](Self::gcd_all).
    #[inline(never)]
    pub fn lcm_all<I: BigInt>(&self, polys: &[Poly<I>]) -> Result<Components<I, Poly<I>>, Error> {
        self.answer(aligned(polys)?, |run, inputs| run.lcm_all(inputs), |_, mut values| values.swap_remove(0))
    }

    /// The gcd of one or more polynomials, and each of them divided by it. All are zero where all
    /// the inputs are.
    ///
    /// # Errors
    ///
    /// As for [`gcd_all`](Self::gcd_all).
    #[expect(clippy::type_complexity)]
    #[inline(never)]
    pub fn cofactors_all<I: BigInt>(&self, polys: &[Poly<I>]) -> Result<Components<I, (Poly<I>, Vec<Poly<I>>)>, Error> {
        self.answer(
            aligned(polys)?,
            |run, inputs| run.cofactors_all(inputs),
            |_, mut values| (values.remove(0), values),
        )
    }

    /// `a / b` in lowest terms with a monic denominator, or `None` where `b` is zero.
    #[expect(clippy::type_complexity)]
    pub(crate) fn cancel<I: BigInt>(
        &self,
        a: &Poly<I>,
        b: &Poly<I>,
    ) -> Result<Components<I, Option<[Poly<I>; 2]>>, Error> {
        self.answer(a.aligned(b)?, |run, inputs| run.cancel(inputs), |_, values| values.try_into().ok())
    }
}

/// All in one list of variables.
fn aligned<I: BigInt>(polys: &[Poly<I>]) -> Result<Vec<Poly<I>>, Error> {
    let zero = polys.first().ok_or(Error::WrongLength)?.integer(0);
    let zero = polys.iter().try_fold(zero, |zero, poly| zero.aligned(&poly.integer(0)).map(|[zero, _]| zero))?;
    polys.iter().map(|poly| zero.aligned(poly).map(|[_, poly]| poly)).collect()
}
