//! A solver's operations on any number of polynomials.

use alloc::vec::Vec;

use super::operations::{components, led_by, only_value, x_leads};
use super::{Components, Lent, Solver};
use crate::operations::{Piece, Recipe, Values};
use crate::{BigInt, Engine, Error, Poly};

impl<E: Engine> Solver<E, Lent<'_>> {
    /// The [`gcd`](Self::gcd) of one or more polynomials.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let tower = Tower::parse("z^2 - 2")?;
    /// let polys = [tower.poly("x^4 - 4")?, tower.poly("x^3 - 2*z")?, tower.poly("x^2 - 2")?];
    /// assert_eq!(cgcd::solver().gcd_all(&polys)?.single()?, tower.poly("x - z")?);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::WrongLength`] if there is no polynomial.
    #[inline(never)]
    pub fn gcd_all<I: BigInt>(&self, polys: &[Poly<I>]) -> Result<Components<I, Poly<I>>, Error> {
        self.answer(aligned(polys)?, |run, inputs| run.gcd_all(inputs), only_value)
    }

    /// The [`lcm`](Self::lcm) of one or more polynomials.
    ///
    /// # Errors
    ///
    /// As for [`gcd_all`](Self::gcd_all).
    #[inline(never)]
    pub fn lcm_all<I: BigInt>(&self, polys: &[Poly<I>]) -> Result<Components<I, Poly<I>>, Error> {
        self.answer(aligned(polys)?, |run, inputs| run.lcm_all(inputs), only_value)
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
            |mut piece| (piece.values.remove(0), piece.values),
        )
    }

    /// Any operation, with its values in one list.
    #[doc(hidden)]
    #[inline(never)]
    pub fn perform<I: BigInt>(
        &self,
        recipe: &Recipe<I, E>,
        polys: &[Poly<I>],
    ) -> Result<Components<I, Values<Poly<I>>>, Error> {
        if !recipe.arity.contains(&polys.len()) {
            return Err(Error::WrongLength);
        }
        let mut inputs = if let [a, b] = polys { a.aligned(b)?.into() } else { aligned(polys)? };
        if recipe.has_first_variable && x_leads(&inputs) {
            inputs = inputs.iter().map(|input| led_by(input, "x")).collect::<Result<_, _>>()?;
        }
        let values = |piece: Piece<I>| Values { multiplicities: (recipe.multiplicities)(&piece), polys: piece.values };
        if !recipe.is_on_fields {
            return self.answer(inputs, recipe.solve, values);
        }
        let (run, is_alphabetical) = (self.run(), inputs[0].is_alphabetical());
        run.reduce_inputs(&mut inputs)?;
        let mut pieces = (recipe.solve)(&run, inputs)?;
        pieces.iter_mut().for_each(Piece::lift);
        Ok(components(pieces, is_alphabetical, values))
    }
}

/// All in one list of variables.
fn aligned<I: BigInt>(polys: &[Poly<I>]) -> Result<Vec<Poly<I>>, Error> {
    let zero = polys.first().ok_or(Error::WrongLength)?.integer(0);
    let zero = polys.iter().try_fold(zero, |zero, poly| zero.aligned(&poly.integer(0)).map(|[zero, _]| zero))?;
    polys.iter().map(|poly| zero.aligned(poly).map(|[_, poly]| poly)).collect()
}
