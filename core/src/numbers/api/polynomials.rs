//! Operations on polynomials, and the tower underneath, through which every other one is reached.

use alloc::string::ToString;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::{Algebraic, Numbers, Scope};
use crate::numbers::algebra::Rule;
use crate::numbers::sum::Sum;
use crate::operations::{Recipe, TowerFree, Values};
use crate::{BigInt, Components, Engine, Error, Lent, Poly, Tower};

/// A quotient of polynomials. It prints as the numerator alone if the denominator is 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Quotient<I: BigInt, P = Algebraic<I>> {
    /// What is divided.
    pub numerator: P,
    /// What it is divided by.
    pub denominator: P,
    integers: PhantomData<fn() -> I>,
}

impl<I: BigInt, P> Quotient<I, P> {
    pub(crate) fn new(numerator: P, denominator: P) -> Self {
        Self { numerator, denominator, integers: PhantomData }
    }

    /// From the values of [`Recipe::cancel`].
    pub(crate) fn of(values: Vec<P>) -> Option<Self> {
        <[P; 2]>::try_from(values).ok().map(|[numerator, denominator]| Self::new(numerator, denominator))
    }
}

/// Zero over a component of the user's tower, and an operation's values there.
pub(crate) type TypedPart<I> = (Algebraic<I>, Values<Algebraic<I>>);

/// A quotient in lowest terms, on one component of the user's tower.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Simplified<I: BigInt> {
    /// The component's levels, lowest first. There are none without a tower.
    pub levels: Vec<Algebraic<I>>,
    /// Coprime, with a monic denominator; or `None` where the denominator is zero.
    pub value: Option<Quotient<I>>,
}

impl<I: BigInt, E: Engine> Numbers<I, E, Lent<'_>> {
    /// The monic gcd of any number of polynomials, or zero if all are.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::Unsupported`] if the user's tower splits:
    /// [`polys`](Self::polys) gives the components.
    pub fn gcd<'a>(&mut self, values: impl IntoIterator<Item = &'a Algebraic<I>>) -> Result<Algebraic<I>, Error> {
        self.only_value(&Recipe::gcd(), &values.into_iter().collect::<Vec<_>>(), 0)
    }

    /// The monic lcm of any number of polynomials, or zero if one is.
    ///
    /// # Errors
    ///
    /// As for [`gcd`](Self::gcd).
    pub fn lcm<'a>(&mut self, values: impl IntoIterator<Item = &'a Algebraic<I>>) -> Result<Algebraic<I>, Error> {
        self.only_value(&Recipe::lcm(), &values.into_iter().collect::<Vec<_>>(), 1)
    }

    #[inline(never)]
    fn only_value(
        &mut self,
        recipe: &Recipe<I, E>,
        values: &[&Algebraic<I>],
        of_none: i64,
    ) -> Result<Algebraic<I>, Error> {
        if values.is_empty() {
            return Ok(self.number(Sum::small(of_none)));
        }
        let has_levels = values.iter().any(|value| !value.scope.levels.is_empty());
        match &mut self.perform(recipe, values, has_levels)?[..] {
            [(_, only)] => Ok(only.polys.swap_remove(0)),
            _ => Err(Error::Unsupported { what: "a single answer over a tower that splits" }),
        }
    }

    /// Any operation, on each component of the user's tower.
    #[inline(never)]
    pub(crate) fn perform(
        &mut self,
        recipe: &Recipe<I, E>,
        values: &[&Algebraic<I>],
        merge: bool,
    ) -> Result<Vec<TypedPart<I>>, Error> {
        let scope = self.enter(values.iter().copied())?;
        let sums: Vec<_> = values.iter().map(|value| &value.sum).collect();
        if let Some(sums) = self.without_tower(recipe, &sums, &scope)? {
            let values =
                sums.try_map(|sum| self.algebra.shortened(sum).and_then(|sum| self.checked_value(sum, scope.clone())))?;
            return Ok(vec![(self.value(Sum::small(0), Scope { levels: scope.levels, ..Scope::default() }), values)]);
        }
        let polys = if recipe.takes_any_tower {
            self.algebra.embed(&sums, &scope.variables)?.1
        } else {
            self.embed(&sums, &scope)?
        };
        let components = self.algebra.solver.clone().merge(merge).perform(recipe, &polys)?;
        let mut parts = Vec::new();
        for component in self.select(components)? {
            let values = component.value.try_map(|poly| self.value_of(&poly))?;
            let scope = self.scope_of(&component.tower)?;
            parts.push((self.value(Sum::small(0), scope), values));
        }
        Ok(parts)
    }

    /// The values on the whole of the user's tower, if they can be had without a tower of the roots.
    fn without_tower(
        &mut self,
        recipe: &Recipe<I, E>,
        sums: &[&Sum<I>],
        scope: &Scope<I>,
    ) -> Result<Option<Values<Sum<I>>>, Error> {
        if let (Some(TowerFree::Cancel), &[numerator, divisor]) = (recipe.tower_free, sums) {
            let divisor = self.algebra.tidy(divisor.clone())?;
            if divisor.is_empty() {
                return if scope.levels.is_empty() { Err(Error::DivisionByZero) } else { Ok(Some(Vec::new().into())) };
            }
            if self.algebra.variable_in(&divisor).is_none()
                || (scope.levels.is_empty() && self.algebra.vanishes(numerator)?)
            {
                return Ok(Some(vec![self.algebra.quotient(numerator.clone(), &divisor)?, Sum::small(1)].into()));
            }
        }
        self.algebra.solve_without_tower(recipe, sums, &scope.variables)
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
        let parts = self.perform(&Recipe::cancel(), &[numerator, denominator], self.merge)?;
        let simplified = |(zero, values): TypedPart<I>| Simplified {
            levels: zero.levels().collect(),
            value: Quotient::of(values.polys),
        };
        Ok(parts.into_iter().map(simplified).collect())
    }

    /// The values as polynomials over one radical tower, for any operation of a [`Solver`](crate::Solver).
    ///
    /// The tower has a level for each root that they need, and above those the user's own. It has the
    /// conjugates of the roots among its points, so keep the components that [`select`](Self::select)
    /// finds, and read them with [`value_of`](Self::value_of).
    ///
    /// ```
    /// # use cgcd::Single;
    /// let mut numbers = cgcd::ibig::numbers();
    /// let (a, b) = (numbers.parse("x^2 - sqrt(2)")?, numbers.parse("x - sqrt(3)")?);
    /// let polys = numbers.polys([&a, &b])?;
    /// assert_eq!(polys[0].tower().degree(), 4);
    /// let answer = numbers.select(cgcd::solver().resultant(&polys[0], &polys[1])?)?;
    /// assert_eq!(numbers.value_of(&answer.single()?)?.to_string(), "3 - sqrt(2)");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotRadical`] for a level of the user's.
    pub fn polys<'a>(&mut self, values: impl IntoIterator<Item = &'a Algebraic<I>>) -> Result<Vec<Poly<I>>, Error> {
        let values: Vec<_> = values.into_iter().collect();
        let scope = self.enter(values.iter().copied())?;
        let sums: Vec<_> = values.iter().map(|value| &value.sum).collect();
        self.embed(&sums, &scope)
    }

    /// The scope's levels are in force.
    #[inline(never)]
    pub(crate) fn embed(&mut self, sums: &[&Sum<I>], scope: &Scope<I>) -> Result<Vec<Poly<I>>, Error> {
        let mut refused = None;
        loop {
            let (tower, polys) = self.algebra.embed(sums, &scope.variables)?;
            let level = match self.algebra.check_radical(&tower) {
                Err(Error::NotRadical { level, .. }) => level,
                checked => return checked.map(|()| polys),
            };
            if refused.replace(tower.clone()).is_some_and(|before| before == tower) {
                let factor = self.repeated_factor(&tower.level(level))?.to_string();
                return Err(Error::NotRadical { level: level + scope.levels.len() - tower.height(), factor });
            }
            // The repeated factor may be at another point of the roots, and these tests then drop that.
            for component in self.algebra.solver.radical(&tower)? {
                self.algebra.holds(&component)?;
            }
        }
    }

    /// The gcd of a level with its derivative, on a component where that is not 1.
    fn repeated_factor(&mut self, level: &Poly<I>) -> Result<Algebraic<I>, Error> {
        let mut gcds = self.algebra.solver.gcd(level, &level.differentiated(0))?;
        gcds.retain(|component| !component.value.is_one());
        let first = self.select(gcds)?.into_iter().next().ok_or(Error::NotAComponent)?;
        self.value_of(&first.value)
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
        let mut scope = self.scope_of(poly.tower())?;
        scope.variables = poly.variables().iter().map(|name| self.algebra.variable(name)).collect::<Result<_, _>>()?;
        let sum = self.algebra.shortened(self.algebra.sum_of(poly)?)?;
        self.checked_value(sum, scope)
    }

    /// The user's levels of such a component, lowest first.
    ///
    /// # Errors
    ///
    /// As for [`value_of`](Self::value_of).
    #[inline(never)]
    pub fn levels_of(&mut self, component: &Tower<I>) -> Result<Vec<Algebraic<I>>, Error> {
        let scope = self.scope_of(component)?;
        Ok(self.value(Sum::small(0), scope).levels().collect())
    }

    pub(super) fn scope_of(&mut self, component: &Tower<I>) -> Result<Scope<I>, Error> {
        if !self.holds(component)? {
            return Err(Error::NotAComponent);
        }
        let mut levels = Vec::new();
        for (symbol, Rule { degree, tail }) in self.algebra.rules_of(component)? {
            if self.algebra.is_variable(symbol) {
                levels.push((symbol, Rule { degree, tail: self.algebra.shortened(tail)? }));
            }
        }
        Ok(Scope { levels: levels.into(), ..Scope::default() })
    }
}
