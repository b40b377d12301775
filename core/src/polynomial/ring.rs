//! The ring that a polynomial's coefficients lie in.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;
use core::hash::{Hash, Hasher};

use super::meeting::Operands;
use super::value::Held;
use super::{Polynomial, SolverChoice, UsualSolver};
use crate::exact::{Characteristic, write_padded};
use crate::numbers::Scope;
use crate::numbers::notation::Notation;
use crate::numbers::sum::Sum;
use crate::operations::Recipe;
use crate::{BigInt, Coefficient, Engine, Error, Lent, PrimeField, Solver, Tower};

/// The ring of a [`Polynomial`]'s coefficients: a tower of algebraic extensions, which may have no levels, over the typed
/// numbers or modulo a prime.
///
/// Each level is a polynomial in one new generator, monic and reduced modulo those below. It need not be irreducible.
///
/// ```
/// use cgcd::ibig::BaseRing;
///
/// let ring: BaseRing = "z^2 + 1".parse()?;
/// assert_eq!(ring.poly("(x + z)^2")?.to_string(), "x^2 + 2*z*x - 1");
/// assert_eq!(ring.modulo(2)?.poly("(x + z)^2")?.to_string(), "x^2 + 1");
/// # Ok::<(), cgcd::Error>(())
/// ```
#[derive(Clone)]
pub struct BaseRing<I, S = UsualSolver> {
    /// It has no variables.
    pub(super) zero: Polynomial<I, S>,
}

impl<I: BigInt> BaseRing<I> {
    /// The ring with no levels and no modulus. Typed numbers are at home in it too.
    #[must_use]
    pub fn rationals() -> Self {
        Tower::rationals().into()
    }

    pub(super) fn of_zero(zero: Polynomial<I>) -> Self {
        debug_assert!(zero.is_zero() && zero.variables().is_empty());
        Self { zero: Polynomial { is_ordered: false, ..zero } }
    }

    /// This ring with methods that run on `solver`, as for [`Polynomial::using`].
    #[must_use]
    pub fn using<'s, 'l, E: Engine>(&self, solver: &'s Solver<E, Lent<'l>>) -> BaseRing<I, &'s Solver<E, Lent<'l>>> {
        BaseRing { zero: self.zero.using(solver) }
    }

    /// The same levels modulo a prime below 2^63.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidPrime`], [`Error::BadPrime`], [`Error::NoResidue`], or [`Error::TowerMismatch`] if the ring has
    /// another modulus.
    pub fn modulo(&self, p: u64) -> Result<Self, Error> {
        self.zero.in_characteristic(Characteristic::new(p)?).map(Self::of_zero)
    }

    /// The prime, if there is one.
    #[must_use]
    pub fn modulus(&self) -> Option<u64> {
        self.zero.plain()?.tower().modulus().map(|field| field.modulus())
    }

    /// The names that the levels bring in, lowest first.
    #[must_use]
    pub fn generators(&self) -> Vec<&str> {
        self.zero.generators()
    }

    /// The levels, lowest first, each as a polynomial over the ring below it.
    #[must_use]
    pub fn levels(&self) -> Vec<Polynomial<I>> {
        match &self.zero.held {
            Held::Plain(zero) => {
                zero.tower().levels().map(|level| Polynomial::new(Held::Plain(level), false)).collect()
            }
            Held::Typed(zero, _) => self.zero.relatives(zero.levels().collect()),
        }
    }

    /// Zero.
    #[must_use]
    pub fn zero(&self) -> Polynomial<I> {
        self.zero.clone()
    }

    /// LaTeX for math mode.
    #[must_use]
    pub fn latex(&self) -> String {
        let field = match (self.modulus(), self.zero.plain()) {
            (Some(p), _) => format!(r"\mathbb{{F}}_{{{p}}}"),
            (None, Some(_)) => r"\mathbb{Q}".into(),
            (None, None) => r"\overline{\mathbb{Q}}".into(),
        };
        let names: Vec<_> = self.generators().into_iter().map(|name| Notation::Latex.name(name)).collect();
        let levels: Vec<_> = self.levels().iter().map(Polynomial::latex).collect();
        if levels.is_empty() {
            return field;
        }
        format!(r"{field}[{}] / \left\langle {} \right\rangle", names.join(", "), levels.join(", "))
    }
}

impl<I: BigInt, S: SolverChoice> BaseRing<I, S> {
    /// An integer or a fraction, as an element of this ring.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`] or [`Error::BadPrime`].
    pub fn constant(&self, value: impl Coefficient<I>) -> Result<Polynomial<I>, Error> {
        self.zero.plus(&Tower::rationals().constant(value)?.into())
    }

    /// This ring with one more level on top: a polynomial in one new variable, which is made monic.
    ///
    /// ```
    /// let ring = cgcd::ibig::BaseRing::rationals();
    /// assert_eq!(ring.extend(&ring.poly("2*z^2 - sqrt(8)")?)?.to_string(), "z^2 - sqrt(2)");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors of a [`Polynomial`], [`Error::NotTriangular`] and [`Error::LeadingCoefficientNotUnit`].
    pub fn extend(&self, level: &Polynomial<I>) -> Result<BaseRing<I>, Error> {
        self.zero.solver.solver::<I>().extended([self.zero.usual(), level.clone()])
    }

    /// Disjoint radical rings with the same points as this one, whose levels may have repeated factors.
    ///
    /// ```
    /// let ring: cgcd::ibig::BaseRing = "(z^2 - 2)^3".parse()?;
    /// assert_eq!(ring.radical()?, ["z^2 - 2".parse()?]);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::LimitExceeded`] or [`Error::Cancelled`].
    pub fn radical(&self) -> Result<Vec<BaseRing<I>>, Error> {
        let answer = self.zero.solver.solver::<I>().solve(&Recipe::radical(), &[self.zero.usual()])?;
        Ok(answer.into_iter().map(|part| part.ring).collect())
    }
}

impl<E: Engine> Solver<E, Lent<'_>> {
    #[inline(never)]
    fn extended<I: BigInt>(&self, pair: [Polynomial<I>; 2]) -> Result<BaseRing<I>, Error> {
        let [zero, level] = &pair;
        let generators = zero.generators();
        let new: Vec<_> = level
            .variables()
            .into_iter()
            .filter(|name| !generators.contains(name) && level.degree_in(name) > Some(0))
            .collect();
        if level.generators().len() > generators.len() {
            return Err(Error::TowerMismatch);
        }
        let [name] = new[..] else { return Err(Error::NotTriangular { level: generators.len() }) };
        match self.meet(&pair, false)? {
            Operands::Plain(polys) => Ok(self.modulo_that_of(polys[1].tower()).extend(&polys[1])?.into()),
            Operands::Typed(mut numbers, mut values) => {
                let below = values[0].scope.levels.clone();
                let level = numbers.algebra.tidy(values.swap_remove(1).sum)?;
                let top = numbers.monic_level(level, name, &below)?;
                let scope = Scope { levels: below.iter().cloned().chain([top]).collect(), ..Scope::default() };
                let zero = numbers.value(Sum::small(0), scope);
                Ok(BaseRing::of_zero(numbers.release(vec![zero], false)?.swap_remove(0)))
            }
        }
    }
}

impl<I: BigInt> From<Tower<I>> for BaseRing<I> {
    fn from(tower: Tower<I>) -> Self {
        Self::of_zero(tower.zero().into())
    }
}

impl<I: BigInt> Default for BaseRing<I> {
    fn default() -> Self {
        Self::rationals()
    }
}

/// Exact, as for a [`Polynomial`].
impl<I: BigInt> PartialEq for BaseRing<I> {
    fn eq(&self, other: &Self) -> bool {
        self.zero == other.zero
    }
}

impl<I: BigInt> Eq for BaseRing<I> {}

impl<I: BigInt> Hash for BaseRing<I> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.zero.hash(state);
    }
}

/// The levels, lowest first and separated by commas, as `parse` reads them. The modulus is not shown.
impl<I: BigInt> fmt::Display for BaseRing<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_padded(f, &self.levels().iter().map(Polynomial::to_string).collect::<Vec<_>>().join(", "))
    }
}

impl<I: BigInt, S> fmt::Debug for BaseRing<I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ring = BaseRing { zero: self.zero.usual() };
        write!(f, "BaseRing[{ring}]")?;
        ring.modulus().map_or(Ok(()), |p| write!(f, " modulo {p}"))
    }
}
