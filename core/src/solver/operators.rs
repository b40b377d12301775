//! Ring arithmetic, projection and extension, under the default limits.
//!
//! `+`, `-` and `*` return a `Result`, since towers may differ and products may pass a limit. They
//! also take one as an operand, so that an expression needs one `?`.

use core::ops::{Add, Mul, Neg, Sub};

use crate::limits::Budget;
use crate::{BigInt, Error, Limits, Poly, Solver, Tower};

impl<I: BigInt> Tower<I> {
    /// This tower with one more level on top: a polynomial over it in one variable. The level is
    /// made monic.
    ///
    /// ```
    /// # use cgcd::ibig::Tower;
    /// # use cgcd::ibig::Poly;
    /// let rationals = Tower::rationals();
    /// let tower = rationals.extend(&Poly::from_coefficients(&rationals, "z", [-1, 0, 2], 1)?)?;
    /// assert_eq!(tower.to_string(), "z^2 - 1/2");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::TowerMismatch`], [`Error::NotTriangular`], [`Error::LeadingCoefficientNotUnit`] or
    /// [`Error::LimitExceeded`].
    pub fn extend(&self, level: &Poly<I>) -> Result<Self, Error> {
        if level.tower() != self {
            return Err(Error::TowerMismatch);
        }
        Solver::portable().extend(&level.with_tower(self))
    }
}

impl<I: BigInt> Poly<I> {
    /// This polynomial on a component of its tower. `tower` may also have further levels on top.
    ///
    /// ```
    /// # use cgcd::ibig::Tower;
    /// let tower = Tower::parse("z^2 - 1")?;
    /// let component = Tower::parse("z + 1")?;
    /// assert_eq!(tower.poly("x - z")?.project(&component)?, component.poly("x + 1")?);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotAComponent`], [`Error::LimitExceeded`], or [`Error::InvalidName`] if a further level has
    /// the name of a main variable. [`Solver::project`] takes other limits.
    pub fn project(&self, tower: &Tower<I>) -> Result<Self, Error> {
        self.projected(tower, Budget::of(&Limits::default()))
    }

    #[inline(never)]
    pub(super) fn projected(&self, tower: &Tower<I>, budget: Budget<'_>) -> Result<Self, Error> {
        budget.poll()?;
        let height = self.tower().height();
        let base = tower.prefix(height.min(tower.height()));
        if !base.is_component_of(self.tower(), budget)? {
            return Err(Error::NotAComponent);
        }
        if let Some(name) = tower.variables()[height..].iter().find(|name| self.variables().contains(name)) {
            return Err(Error::InvalidName { name: name.clone() });
        }
        let reduced = self.reduced_onto(&base, budget)?;
        if height == tower.height() {
            return Ok(reduced);
        }
        budget.limits.check_size(reduced.support().len() as u64, tower.degree(), 0)?;
        Ok(reduced.embedded_in(tower))
    }

    /// This polynomial to a power.
    ///
    /// # Errors
    ///
    /// [`Error::LimitExceeded`].
    pub fn pow(&self, exponent: u32) -> Result<Self, Error> {
        self.power(exponent.into(), Budget::of(&Limits::default()))
    }

    /// The derivative in a main variable: zero if it does not occur.
    #[must_use]
    pub fn derivative(&self, variable: &str) -> Self {
        self.variables()
            .iter()
            .position(|name| name == variable)
            .map_or_else(|| self.integer(0), |index| self.differentiated(index))
    }
}

impl<I: BigInt> Neg for &Poly<I> {
    type Output = Poly<I>;

    fn neg(self) -> Poly<I> {
        self.negated()
    }
}

impl<I: BigInt> Neg for Poly<I> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

/// Implements an operator on two references, and on each mix of values, references and results.
macro_rules! operator {
    ($name:ident, $method:ident, |$a:ident, $b:ident| $body:expr) => {
        operator!(@impl $name, $method, &Poly<I>, &Poly<I>, |a, b| a.aligned(b).and_then(|[$a, $b]| $body));
        operator!(@impl $name, $method, Poly<I>, &Poly<I>, |a, b| (&a).$method(b));
        operator!(@impl $name, $method, &Poly<I>, Poly<I>, |a, b| a.$method(&b));
        operator!(@impl $name, $method, Poly<I>, Poly<I>, |a, b| (&a).$method(&b));
        operator!(@impl $name, $method, Result<Poly<I>, Error>, &Poly<I>, |a, b| a?.$method(b));
        operator!(@impl $name, $method, Result<Poly<I>, Error>, Poly<I>, |a, b| a?.$method(b));
        operator!(@impl $name, $method, &Poly<I>, Result<Poly<I>, Error>, |a, b| a.$method(b?));
        operator!(@impl $name, $method, Poly<I>, Result<Poly<I>, Error>, |a, b| a.$method(b?));
    };
    (@impl $name:ident, $method:ident, $left:ty, $right:ty, |$a:ident, $b:ident| $body:expr) => {
        impl<I: BigInt> $name<$right> for $left {
            type Output = Result<Poly<I>, Error>;

            fn $method(self, $b: $right) -> Self::Output {
                let $a = self;
                $body
            }
        }
    };
}

operator!(Add, add, |x, y| Ok(x.plus(&y)));
operator!(Sub, sub, |x, y| Ok(x.minus(&y)));
operator!(Mul, mul, |x, y| x.foreseen_times(&y, Budget::of(&Limits::default())));
