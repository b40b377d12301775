//! Values, and their parts.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use crate::numbers::algebra::{Levels, Rule};
use crate::numbers::definition::{Definition, Definitions};
use crate::numbers::integers::Integer;
use crate::numbers::sum::{Factor, Sum, Symbol};
use crate::{BigInt, Poly};

/// An algebraic number, or a polynomial with such coefficients, made by one [`Numbers`](crate::Numbers).
///
/// It prints in the notation that [`Numbers::parse`](crate::Numbers::parse) reads. One value has
/// many forms, so there is no `==`: ask [`is_zero`](crate::Numbers::is_zero) of a difference.
#[derive(Clone)]
pub struct Algebraic<I> {
    pub(crate) sum: Sum<I>,
    pub(crate) definitions: Definitions<I>,
    pub(crate) scope: Scope<I>,
}

/// The variables that a value may have.
#[derive(Clone)]
pub(crate) struct Scope<I> {
    pub levels: Levels<I>,
    /// The main variables, highest first.
    pub variables: Arc<[Symbol]>,
}

impl<I> Default for Scope<I> {
    fn default() -> Self {
        Self { levels: Arc::default(), variables: Arc::default() }
    }
}

/// `numerator / denominator` times a product of powers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Term<I: BigInt> {
    /// Not zero.
    pub numerator: I,
    /// Positive, and coprime to the numerator.
    pub denominator: I,
    /// Each with its positive exponent.
    pub factors: Vec<(Atom<I>, u32)>,
    /// A number for each factor's atom, the same in all values of one `Numbers`. The atoms of a radicand have
    /// lower ones than its root. With these, a walk visits a root once, however often it occurs.
    #[doc(hidden)]
    pub ids: Vec<u32>,
}

/// What the terms of an [`Algebraic`] are made of.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Atom<I: BigInt> {
    /// A main variable, or a generator of the user's tower.
    Variable(String),
    /// `I`.
    ImaginaryUnit,
    /// `exp(2*pi*I/n)` for this `n`.
    RootOfUnity(u32),
    /// The principal root of this index of this number.
    Root(Algebraic<I>, u32),
    /// `rootof(p, k)`: the coefficients of a square-free `p`, constant first, and `k`.
    RootOf(Vec<I>, u32),
    /// `cos`, `sin` or `exp`, the last of `I` times the angle, and the angle over π. Only a frontend meets it.
    #[doc(hidden)]
    Wave(&'static str, i64, u64),
}

impl<I: BigInt> Algebraic<I> {
    /// The terms whose sum this is, in no particular order.
    ///
    /// ```
    /// use cgcd::Atom;
    ///
    /// let value = cgcd::ibig::numbers().parse("sqrt(12)")?;
    /// let term = value.terms().next().unwrap();
    /// assert_eq!(term.numerator, 2.into());
    /// assert!(matches!(&term.factors[..], [(Atom::Root(radicand, 2), 1)] if radicand.to_string() == "3"));
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    pub fn terms(&self) -> impl ExactSizeIterator<Item = Term<I>> + '_ {
        self.sum.terms().iter().map(|term| {
            let (numerator, denominator) = term.coefficient.without_common_factor(self.sum.denominator());
            let factors =
                term.monomial.iter().map(|&Factor { symbol, exponent }| (self.atom(symbol), exponent)).collect();
            Term { numerator, denominator, factors, ids: term.monomial.iter().map(|factor| factor.symbol).collect() }
        })
    }

    fn atom(&self, symbol: Symbol) -> Atom<I> {
        let number = |sum| Self { sum, definitions: self.definitions.clone(), scope: Scope::default() };
        match &*self.definitions[symbol as usize] {
            Definition::Radical { base, index } => Atom::Root(number(Sum::integer(base.clone())), *index),
            Definition::ImaginaryUnit => Atom::ImaginaryUnit,
            Definition::Unity { order, .. } => Atom::RootOfUnity(*order),
            Definition::Root { radicand, index } => Atom::Root(number(radicand.clone()), *index),
            Definition::RootOf { polynomial, index } => Atom::RootOf(polynomial.to_vec(), *index),
            Definition::Variable(name) => Atom::Variable(name.clone()),
            Definition::Wave(wave) => Atom::Wave(wave.kind.name(), wave.steps, wave.order),
        }
    }

    /// The numerator and the positive denominator, if this is written as a fraction. After
    /// [`tidy`](crate::Numbers::tidy), every rational number is.
    #[must_use]
    pub fn as_fraction(&self) -> Option<(I, I)> {
        self.sum.numerator().map(|numerator| (numerator, self.sum.denominator().clone()))
    }

    /// The main variables, highest first.
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        self.scope.variables.iter().filter_map(|&symbol| self.definitions[symbol as usize].name())
    }

    /// The names of the user's levels, lowest first.
    pub(crate) fn generators(&self) -> impl Iterator<Item = &str> {
        self.scope.levels.iter().filter_map(|(symbol, _)| self.definitions[*symbol as usize].name())
    }

    /// The sum, and then the tails of the user's levels.
    pub(crate) fn sums(&self) -> Vec<&Sum<I>> {
        [&self.sum].into_iter().chain(self.scope.levels.iter().map(|(_, rule)| &rule.tail)).collect()
    }

    /// Whether a root occurs, here or in the user's levels.
    pub(crate) fn has_roots(&self) -> bool {
        self.sums()
            .into_iter()
            .flat_map(Sum::factors)
            .any(|factor| self.definitions[factor.symbol as usize].name().is_none())
    }

    /// A polynomial as a value of no context, under other names if need be.
    pub(crate) fn of_poly<'a>(poly: &'a Poly<I>, rename: &dyn Fn(&'a String) -> &'a String) -> Self {
        let (tower, names) = (poly.tower(), poly.tower().variables().iter().chain(poly.variables()));
        let definitions: Vec<_> = names.map(|name| Arc::new(Definition::Variable(rename(name).clone()))).collect();
        let powers: Vec<_> = (0..definitions.len() as Symbol).map(|symbol| Factor { symbol, exponent: 1 }).collect();
        let rule = |((level, degree), symbol): ((Poly<I>, usize), Symbol)| {
            (
                symbol,
                Rule {
                    degree: degree as u32,
                    tail: Sum::power(symbol, degree as u32).minus(Sum::of_poly(&level, &powers)),
                },
            )
        };
        let levels = tower.levels().zip(tower.degrees()).zip(0..).map(rule).collect();
        let scope = Scope { levels, variables: (tower.height() as Symbol..definitions.len() as Symbol).collect() };
        Self { sum: Sum::of_poly(poly, &powers), definitions: Arc::new(definitions), scope }
    }

    /// The levels of the user's tower that this is over, lowest first. Each is monic in its one main
    /// variable.
    pub fn levels(&self) -> impl ExactSizeIterator<Item = Self> + '_ {
        self.scope.levels.iter().enumerate().map(|(height, (symbol, rule))| Self {
            sum: Sum::power(*symbol, rule.degree).minus(rule.tail.clone()),
            definitions: self.definitions.clone(),
            scope: Scope { levels: self.scope.levels[..height].into(), variables: Arc::new([*symbol]) },
        })
    }
}
