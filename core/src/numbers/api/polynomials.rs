//! Operations on polynomials, and the tower underneath, through which every other one is reached.

use alloc::string::ToString;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::{Algebraic, Numbers, Setting};
use crate::numbers::algebra::Rule;
use crate::numbers::sum::Sum;
use crate::{BigInt, Components, Engine, Error, Poly, Solver, Tower};

/// A quotient of polynomials. It prints as the numerator alone if the denominator is 1.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Quotient<I: BigInt> {
    /// What is divided.
    pub numerator: Algebraic<I>,
    /// What it is divided by.
    pub denominator: Algebraic<I>,
}

/// A quotient in lowest terms, on one component of the user's tower.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Simplified<I: BigInt> {
    /// The component's levels, lowest first. There are none without a tower.
    pub levels: Vec<Algebraic<I>>,
    /// Coprime, with a monic denominator; or `None` where the denominator is zero.
    pub value: Option<Quotient<I>>,
}

impl<I: BigInt, E: Engine> Numbers<I, E> {
    /// The monic gcd of any number of polynomials, or zero if all are.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::Unsupported`] if the user's tower splits:
    /// [`polys`](Self::polys) gives the components.
    pub fn gcd<'a>(&mut self, values: impl IntoIterator<Item = &'a Algebraic<I>>) -> Result<Algebraic<I>, Error> {
        self.only_value(values, 0, |solver, polys| solver.gcd_all(polys))
    }

    /// The monic lcm of any number of polynomials, or zero if one is.
    ///
    /// # Errors
    ///
    /// As for [`gcd`](Self::gcd).
    pub fn lcm<'a>(&mut self, values: impl IntoIterator<Item = &'a Algebraic<I>>) -> Result<Algebraic<I>, Error> {
        self.only_value(values, 1, |solver, polys| solver.lcm_all(polys))
    }

    fn only_value<'a>(
        &mut self,
        values: impl IntoIterator<Item = &'a Algebraic<I>>,
        of_none: i64,
        operation: impl FnOnce(&Solver<E>, &[Poly<I>]) -> Result<Components<I, Poly<I>>, Error>,
    ) -> Result<Algebraic<I>, Error> {
        let polys = self.polys(values)?;
        if polys.is_empty() {
            return Ok(self.number(Sum::small(of_none)));
        }
        let has_levels = self.algebra.has_levels();
        let parts = operation(&self.algebra.solver.clone().merge(has_levels), &polys)?;
        match &self.select(parts)?[..] {
            [only] => self.value_of(&only.value),
            _ => Err(Error::Unsupported { what: "a single answer over a tower that splits" }),
        }
    }

    /// `numerator / denominator` in lowest terms, on each component of the user's tower. Without a
    /// tower there is exactly one.
    ///
    /// # Errors
    ///
    /// The usual errors, [`Error::NotRadical`], and [`Error::DivisionByZero`] if there is no tower and
    /// the denominator is zero.
    #[inline(never)]
    pub fn cancel(
        &mut self,
        numerator: &Algebraic<I>,
        denominator: &Algebraic<I>,
    ) -> Result<Vec<Simplified<I>>, Error> {
        let setting = self.enter([numerator, denominator])?;
        let divisor = self.algebra.tidy(denominator.sum.clone())?;
        if divisor.is_empty() && setting.levels.is_empty() {
            return Err(Error::DivisionByZero);
        }
        if self.algebra.variable_in(&divisor).is_none()
            || (setting.levels.is_empty() && self.algebra.vanishes(&numerator.sum)?)
        {
            let one = self.value(Sum::small(1), setting.clone());
            let mut value = None;
            if !divisor.is_empty() {
                let quotient = self.algebra.quotient(numerator.sum.clone(), &divisor)?;
                let tidy = self.algebra.tidy(quotient)?;
                value = Some(Quotient { numerator: self.checked_value(tidy, setting)?, denominator: one.clone() });
            }
            return Ok(alloc::vec![Simplified { levels: one.levels().collect(), value }]);
        }
        let polys = self.embed(&[&numerator.sum, &divisor], &setting)?;
        let parts = self.algebra.solver.clone().merge(self.merge).cancel(&polys[0], &polys[1])?;
        let mut simplified = Vec::new();
        for part in self.select(parts)? {
            let value = part.value.map(|[a, b]| {
                Ok::<_, Error>(Quotient { numerator: self.value_of(&a)?, denominator: self.value_of(&b)? })
            });
            simplified.push(Simplified { value: value.transpose()?, levels: self.levels_of(&part.tower)? });
        }
        Ok(simplified)
    }

    /// The values as polynomials over one radical tower, for any operation of a [`Solver`].
    ///
    /// The tower has a level for each root that they need, and above those the user's own. It has the
    /// conjugates of the roots among its points, so keep the components that [`select`](Self::select)
    /// finds, and read them with [`value_of`](Self::value_of).
    ///
    /// ```
    /// let mut numbers = cgcd::ibig::numbers();
    /// let (a, b) = (numbers.parse("x^2 - sqrt(2)")?, numbers.parse("x - sqrt(3)")?);
    /// let polys = numbers.polys([&a, &b])?;
    /// assert_eq!(polys[0].tower().degree(), 4);
    /// let answer = numbers.select(cgcd::solver().resultant(&polys[0], &polys[1])?)?;
    /// assert_eq!(numbers.value_of(&answer[0].value)?.to_string(), "3 - sqrt(2)");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotRadical`] for a level of the user's.
    pub fn polys<'a>(&mut self, values: impl IntoIterator<Item = &'a Algebraic<I>>) -> Result<Vec<Poly<I>>, Error> {
        let values: Vec<_> = values.into_iter().collect();
        let setting = self.enter(values.iter().copied())?;
        let sums: Vec<_> = values.iter().map(|value| &value.sum).collect();
        self.embed(&sums, &setting)
    }

    /// The setting's levels are in force.
    #[inline(never)]
    pub(crate) fn embed(&mut self, sums: &[&Sum<I>], setting: &Setting<I>) -> Result<Vec<Poly<I>>, Error> {
        let mut refused = None;
        loop {
            let (tower, polys) = self.algebra.embed(sums, &setting.variables)?;
            let (level, factor) = match self.algebra.check_radical(&tower) {
                Err(Error::NotRadical { level, factor }) => (level, factor),
                checked => return checked.map(|()| polys),
            };
            if refused.replace(tower.clone()).is_some_and(|before| before == tower) {
                let factor =
                    self.algebra.solver.parse_poly(&tower.prefix(level), &tower.variables()[level..=level], &factor)?;
                let level = level + setting.levels.len() - tower.height();
                return Err(Error::NotRadical { level, factor: self.value_of(&factor)?.to_string() });
            }
            // The repeated factor may be at another point of the roots, and these tests then drop that.
            for component in self.algebra.solver.radical(&tower)? {
                self.algebra.holds(&component)?;
            }
        }
    }

    /// Whether the roots have their true values on a component of a tower from [`polys`](Self::polys).
    ///
    /// # Errors
    ///
    /// The usual errors.
    #[inline(never)]
    pub fn holds(&mut self, component: &Tower<I>) -> Result<bool, Error> {
        self.algebra.adopt_names(component.variables());
        self.algebra.enter(&Arc::default());
        self.algebra.holds(component)
    }

    /// The components that [`hold`](Self::holds) the roots. Without a tower of the user's, a whole
    /// answer has exactly one.
    ///
    /// # Errors
    ///
    /// The usual errors.
    pub fn select<V>(&mut self, components: Components<I, V>) -> Result<Components<I, V>, Error> {
        let mut selected = Vec::new();
        for component in components {
            if self.holds(&component.tower)? {
                selected.push(component);
            }
        }
        Ok(selected)
    }

    /// A polynomial over such a component, as a tidy value over the user's levels of that. Names that
    /// are not those of our roots are the user's, so this also brings in any other [`Poly`].
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotAComponent`] if its tower does not hold the roots.
    #[inline(never)]
    pub fn value_of(&mut self, poly: &Poly<I>) -> Result<Algebraic<I>, Error> {
        let mut setting = self.setting_of(poly.tower())?;
        setting.variables =
            poly.variables().iter().map(|name| self.algebra.variable(name)).collect::<Result<_, _>>()?;
        let sum = self.algebra.tidy(self.algebra.sum_of(poly)?)?;
        self.checked_value(sum, setting)
    }

    /// The user's levels of such a component, lowest first.
    ///
    /// # Errors
    ///
    /// As for [`value_of`](Self::value_of).
    #[inline(never)]
    pub fn levels_of(&mut self, component: &Tower<I>) -> Result<Vec<Algebraic<I>>, Error> {
        let setting = self.setting_of(component)?;
        Ok(self.value(Sum::small(0), setting).levels().collect())
    }

    fn setting_of(&mut self, component: &Tower<I>) -> Result<Setting<I>, Error> {
        if !self.holds(component)? {
            return Err(Error::NotAComponent);
        }
        let mut levels = Vec::new();
        for (symbol, Rule { degree, tail }) in self.algebra.rules_of(component)? {
            if self.algebra.is_variable(symbol) {
                levels.push((symbol, Rule { degree, tail: self.algebra.tidy(tail)? }));
            }
        }
        Ok(Setting { levels: levels.into(), ..Setting::default() })
    }
}
