//! The user's tower, without text.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::{Algebraic, Numbers, Scope};
use crate::exact::checked_names;
use crate::numbers::algebra::{Levels, Rule};
use crate::numbers::sum::Sum;
use crate::{BigInt, Engine, Error, Lent, Limit, Poly, Tower};

impl<I: BigInt, E: Engine> Numbers<I, E, Lent<'_>> {
    /// The values, tidy, over the tower with these levels and in these main variables. A level is the
    /// name of its generator and a polynomial in that and the generators before it.
    ///
    /// ```
    /// let mut numbers = cgcd::ibig::numbers();
    /// let (level, value) = (numbers.parse("2*z^2 - sqrt(8)")?, numbers.parse("x*z^3")?);
    /// let reduced = numbers.over([&value], &[("z", &level)], &["x"])?;
    /// assert_eq!(reduced[0].to_string(), "sqrt(2)*z*x");
    /// assert!(numbers.over([&value], &[("z", &level)], &["y"]).is_err());
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, [`Error::InvalidName`], [`Error::NotTriangular`],
    /// [`Error::LeadingCoefficientNotUnit`], and [`Error::WrongLength`] if a value has a further variable.
    pub fn over<'a>(
        &mut self,
        values: impl IntoIterator<Item = &'a Algebraic<I>>,
        levels: &[(&str, &Algebraic<I>)],
        variables: &[&str],
    ) -> Result<Vec<Algebraic<I>>, Error> {
        let names: Vec<_> = levels.iter().map(|&(name, _)| name).chain(variables.iter().copied()).collect();
        checked_names(&Tower::<I>::rationals(), &names)?;
        let symbols = names.iter().map(|name| self.algebra.variable(name)).collect::<Result<Vec<_>, _>>()?;
        let reduced = |numbers: &mut Self, value: &Algebraic<I>, levels: &Levels<I>, known: usize| {
            numbers.enter([value])?;
            numbers.algebra.enter(levels);
            let sum = numbers.algebra.shortened(value.sum.clone())?;
            let is_known = |symbol| !numbers.algebra.is_variable(symbol) || symbols[..known].contains(&symbol);
            let are_known = sum.factors().all(|factor| is_known(factor.symbol));
            numbers.algebra.check_size(&sum).map(|()| are_known.then_some(sum))
        };
        let mut built = Levels::default();
        for (level, &(name, polynomial)) in levels.iter().enumerate() {
            let sum = reduced(self, polynomial, &built, level + 1)?.ok_or(Error::NotTriangular { level })?;
            let top = self.monic_level(sum, name, &built)?;
            built = built.iter().cloned().chain([top]).collect();
        }
        let scope = Scope { levels: built, variables: Arc::from(&symbols[levels.len()..]) };
        let mut arranged = Vec::new();
        for value in values {
            let sum = reduced(self, value, &scope.levels, symbols.len())?.ok_or(Error::WrongLength)?;
            arranged.push(self.checked_value(sum, scope.clone())?);
        }
        Ok(arranged)
    }

    /// One value as [`polys`](Self::polys) would give it, but the user's levels may have repeated factors.
    /// If neither the value nor those levels have a root in them, its tower is just the user's.
    ///
    /// # Errors
    ///
    /// The usual errors.
    #[inline(never)]
    pub fn poly(&mut self, value: &Algebraic<I>) -> Result<Poly<I>, Error> {
        let scope = self.enter([value])?;
        Ok(self.algebra.embed(&[&value.sum], &scope.variables)?.1.swap_remove(0))
    }

    /// The levels `below` are in force.
    pub(crate) fn monic_level(
        &mut self,
        polynomial: Sum<I>,
        name: &str,
        below: &Levels<I>,
    ) -> Result<(u32, Rule<I>), Error> {
        let (symbol, level) = (self.algebra.variable(name)?, below.len());
        let mut powers = polynomial.by_powers_of(symbol);
        let (degree, lead) =
            powers.pop_last().filter(|&(degree, _)| degree > 0).ok_or(Error::NotTriangular { level })?;
        let size = below.iter().fold(u64::from(degree), |size, (_, rule)| size.saturating_mul(rule.degree.into()));
        self.algebra.limits().check(Limit::TowerDegree, size)?;
        let inverse = self.algebra.unit_inverse(&lead)?.ok_or(Error::LeadingCoefficientNotUnit { level })?;
        let tail = self.algebra.times(&Sum::from_powers_of(symbol, powers), &inverse.negated())?;
        Ok((symbol, Rule { degree, tail: self.algebra.shortened(tail)? }))
    }
}
