//! The value, and what can be read off it.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use super::solver_choice::unlimited;
use super::{BaseRing, UsualSolver};
use crate::arithmetic::sorting::sort_by;
use crate::numbers::Scope;
use crate::numbers::notation::Notation;
use crate::numbers::sum::{Sum, exponent_in};
use crate::{Algebraic, BigInt, Engine, Error, Lent, Numbers, Poly, Quotient, Solver, Tower};

/// A polynomial in any number of variables, or a number. Its coefficients lie in a [`BaseRing`]: Q with any typed
/// numbers such as `sqrt(2)`, a tower over those, or a tower modulo a prime.
///
/// ```
/// use cgcd::ibig::Polynomial;
///
/// let (a, b): (Polynomial, Polynomial) = ("x^2 - 2".parse()?, "x - sqrt(2)".parse()?);
/// assert_eq!(a.gcd(&b)?.single()?, b);
/// assert_eq!((&a / &b + &b)?.to_string(), "2*x");
/// # Ok::<(), cgcd::Error>(())
/// ```
///
/// - **Values combine** wherever they were made, if the ring of one begins with that of the other. So a value over Q
///   combines with any, but a typed number has no residue modulo a prime.
/// - **Variables** go in alphabetical order, unless [`in_variables`](Self::in_variables) or
///   [`BaseRing::poly_in`] gave another. An operation that singles out the first takes `x` if that occurs and no order
///   was given.
/// - **`+ - * /`** give a `Result`. One operand may be such a `Result`, or an `i64`. `/` is exact division.
/// - **`==`** is [`equals`](Self::equals) with no limits, and equal values hash equally, however they are written.
/// - **Options** such as limits come from a [`Solver`]: see [`using`](Self::using).
///
/// Every method that can fail does so with [`Error::LimitExceeded`] or [`Error::Cancelled`] as the solver says; one
/// with several operands with [`Error::TowerMismatch`], [`Error::NoResidue`] or [`Error::BadPrime`] if their rings do not
/// fit; and one that gives an [`Answer`](crate::Answer) with [`Error::NotRadical`]. These are *the usual errors* below.
///
/// Clones share their data.
#[derive(Clone)]
pub struct Polynomial<I, S = UsualSolver> {
    pub(super) held: Held<I>,
    /// Whether someone gave the order of the variables.
    pub(super) is_ordered: bool,
    pub(super) solver: S,
}

#[derive(Clone)]
pub(super) enum Held<I> {
    /// Its tower may have a modulus.
    Plain(Poly<I>),
    /// A tidy value with a root in it or in its levels, and what has been proved about its roots.
    Typed(Arc<Algebraic<I>>, Arc<Numbers<I>>),
}

impl<I: BigInt, S> Polynomial<I, S> {
    pub(super) fn usual(&self) -> Polynomial<I> {
        Polynomial::new(self.held.clone(), self.is_ordered)
    }
}

impl<I: BigInt> Polynomial<I> {
    pub(super) fn new(mut held: Held<I>, is_ordered: bool) -> Self {
        // At this level `is_ordered` alone says so.
        if let Held::Plain(poly) = &mut held {
            poly.set_alphabetical(false);
        }
        Self { held, is_ordered, solver: UsualSolver }
    }

    /// This value with methods that run on `solver`: under its limits and callback, in its field, and so on. Their
    /// results are ordinary values again. If the solver has a modulus, so has their ring.
    ///
    /// ```
    /// use cgcd::{Limit, Limits, ibig::Polynomial};
    ///
    /// let x: Polynomial = "x".parse()?;
    /// let solver = cgcd::solver().limits(Limits::default().with(Limit::Degree, 10));
    /// assert!(x.using(&solver).pow(10).is_ok() && x.using(&solver).pow(11).is_err());
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    #[must_use]
    pub fn using<'s, 'l, E: Engine>(&self, solver: &'s Solver<E, Lent<'l>>) -> Polynomial<I, &'s Solver<E, Lent<'l>>> {
        Polynomial { held: self.held.clone(), is_ordered: self.is_ordered, solver }
    }

    /// The ring that the coefficients lie in.
    #[must_use]
    pub fn ring(&self) -> BaseRing<I> {
        BaseRing::of_zero(match &self.held {
            Held::Plain(poly) => Self::new(Held::Plain(poly.tower().zero()), false),
            Held::Typed(value, _) => {
                let scope = Scope { levels: value.scope.levels.clone(), ..Scope::default() };
                self.relatives(alloc::vec![Algebraic {
                    sum: Sum::small(0),
                    definitions: value.definitions.clone(),
                    scope
                }])
                .swap_remove(0)
            }
        })
    }

    /// The main variables, highest first. Some may not occur.
    #[must_use]
    pub fn variables(&self) -> Vec<&str> {
        match &self.held {
            Held::Plain(poly) => poly.variables().iter().map(String::as_str).collect(),
            Held::Typed(value, _) => value.variables().collect(),
        }
    }

    /// Whether this is zero on the whole ring. [`zero_test`](Self::zero_test) finds the components where it is.
    #[must_use]
    pub fn is_zero(&self) -> bool {
        self.degree().is_none()
    }

    /// Whether this is the constant 1.
    #[must_use]
    pub fn is_one(&self) -> bool {
        self.as_fraction().is_some_and(|(numerator, denominator)| numerator == denominator)
    }

    /// The total degree in the main variables, or `None` for zero.
    #[must_use]
    pub fn degree(&self) -> Option<u64> {
        match &self.held {
            Held::Plain(poly) => poly.degree(),
            Held::Typed(value, _) => {
                let degrees = value.sum.terms().iter().map(|term| {
                    let main = term.monomial.iter().filter(|factor| value.scope.variables.contains(&factor.symbol));
                    main.map(|factor| u64::from(factor.exponent)).sum()
                });
                degrees.max()
            }
        }
    }

    /// The degree in one main variable, which is 0 if that does not occur, or `None` for zero.
    #[must_use]
    pub fn degree_in(&self, variable: &str) -> Option<u32> {
        match &self.held {
            Held::Plain(poly) => poly.degree_in(variable),
            Held::Typed(value, _) => {
                let place = value.variables().position(|name| name == variable);
                (!value.sum.is_empty())
                    .then(|| place.map_or(0, |place| value.sum.degree_in(value.scope.variables[place])))
            }
        }
    }

    /// The terms that are not zero, in descending lex order: an exponent for each variable, and an element of the ring.
    ///
    /// ```
    /// let a: cgcd::ibig::Polynomial = "x^2/2 + sqrt(8)*y".parse()?;
    /// let terms: Vec<_> = a.terms().into_iter().map(|(exponents, value)| (exponents, value.to_string())).collect();
    /// assert_eq!(terms, [(vec![2, 0], "1/2".into()), (vec![0, 1], "2*sqrt(2)".into())]);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    #[must_use]
    pub fn terms(&self) -> Vec<(Vec<u32>, Self)> {
        let value = match &self.held {
            Held::Typed(value, _) => value,
            Held::Plain(poly) => {
                let term = |(exponents, element)| (exponents, Self::new(Held::Plain(element), false));
                return poly
                    .coefficients_in(poly.variables().len(), &Arc::default())
                    .into_iter()
                    .rev()
                    .map(term)
                    .collect();
            }
        };
        let Scope { levels, variables } = &value.scope;
        let (mut monomials, mut elements) = (Vec::new(), Vec::new());
        for (monomial, sum) in value.sum.clone().coefficients(&|symbol| variables.contains(&symbol)) {
            monomials.push(variables.iter().map(|&symbol| exponent_in(&monomial, symbol)).collect::<Vec<_>>());
            let scope = Scope { levels: levels.clone(), ..Scope::default() };
            elements.push(Algebraic { sum, definitions: value.definitions.clone(), scope });
        }
        let mut terms: Vec<_> = monomials.into_iter().zip(self.relatives(elements)).collect();
        sort_by(&mut terms, |a, b| b.0.cmp(&a.0));
        terms
    }

    /// The numerator and the positive denominator, if this is a rational number. Modulo `p` the numerator is in `0..p`.
    #[must_use]
    pub fn as_fraction(&self) -> Option<(I, I)> {
        match &self.held {
            Held::Plain(poly) if poly.is_constant() && poly.is_rational() => Some((
                poly.fractions().numerators.first().cloned().unwrap_or_else(|| I::from_i64(0)),
                poly.denominator().clone(),
            )),
            Held::Plain(_) => None,
            Held::Typed(value, _) => value.as_fraction(),
        }
    }

    /// The same polynomial with no modulus: each coefficient, in the ring's levels too, is its integer in `0..p`.
    #[must_use]
    pub fn lifted(&self) -> Self {
        self.to_poly().map_or_else(|| self.clone(), |poly| Self::new(Held::Plain(poly), self.is_ordered))
    }

    /// The [`lifted`](Self::lifted) value at the lower level, unless a typed number occurs in it or in its ring.
    #[must_use]
    pub fn to_poly(&self) -> Option<Poly<I>> {
        let poly = self.plain()?.clone();
        let lifted = if poly.tower().modulus().is_some() { poly.with_tower(&poly.tower().lifted()) } else { poly };
        let is_alphabetical = !self.is_ordered && lifted.variables().len() > 1;
        Some(lifted.alphabetical(is_alphabetical))
    }

    /// The [`lifted`](Self::lifted) value as a sum of products of roots and variables, which
    /// [`Algebraic::terms`] takes apart. It belongs to no [`Numbers`].
    #[must_use]
    pub fn to_algebraic(&self) -> Algebraic<I> {
        self.as_sum().into_owned()
    }

    /// LaTeX for math mode.
    ///
    /// ```
    /// let a: cgcd::ibig::Polynomial = "alpha^2/2 - sqrt(2)".parse()?;
    /// assert_eq!(a.latex(), r"\frac{1}{2} \alpha^{2} - \sqrt{2}");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    #[must_use]
    pub fn latex(&self) -> String {
        self.as_sum().written(Notation::Latex)
    }

    /// Whether neither a main variable nor a generator occurs.
    pub(super) fn is_number(&self) -> bool {
        let value = self.as_sum();
        value.sum.factors().all(|factor| value.definitions[factor.symbol as usize].name().is_none())
    }

    pub(super) fn plain(&self) -> Option<&Poly<I>> {
        if let Held::Plain(poly) = &self.held { Some(poly) } else { None }
    }

    pub(super) fn as_sum(&self) -> Cow<'_, Algebraic<I>> {
        match &self.held {
            Held::Plain(poly) => Cow::Owned(Algebraic::of_poly(poly, &|name| name)),
            Held::Typed(value, _) => Cow::Borrowed(value),
        }
    }

    /// The names of the ring's levels.
    pub(super) fn generators(&self) -> Vec<&str> {
        match &self.held {
            Held::Plain(poly) => poly.tower().variables().iter().map(String::as_str).collect(),
            Held::Typed(value, _) => value.generators().collect(),
        }
    }

    /// Tidy values in the symbols of this typed one.
    pub(super) fn relatives(&self, values: Vec<Algebraic<I>>) -> Vec<Self> {
        let Held::Typed(_, known) = &self.held else { return Vec::new() };
        let mut numbers = None;
        let mut held = |value: Algebraic<I>| {
            let plain =
                (!value.has_roots()).then(|| numbers.get_or_insert_with(|| known.on(unlimited::<I>())).poly(&value));
            // Only a tower that no `Poly` can have fails here, so equal values are still held alike.
            plain.and_then(Result::ok).map_or_else(|| Held::Typed(value.into(), known.clone()), Held::Plain)
        };
        values.into_iter().map(|value| Self::new(held(value), false)).collect()
    }
}

/// Its variables keep their order.
impl<I: BigInt> From<Poly<I>> for Polynomial<I> {
    fn from(poly: Poly<I>) -> Self {
        let is_ordered = !poly.is_alphabetical() && !poly.variables().is_empty();
        Self::new(Held::Plain(poly), is_ordered)
    }
}

impl<I: BigInt> From<i64> for Polynomial<I> {
    fn from(n: i64) -> Self {
        Tower::rationals().zero().integer(n).into()
    }
}

/// Its variables keep their order. It fails only past the default limits.
impl<I: BigInt> TryFrom<&Algebraic<I>> for Polynomial<I> {
    type Error = Error;

    fn try_from(value: &Algebraic<I>) -> Result<Self, Error> {
        Solver::on(I::machine()).adopt(value, !value.scope.variables.is_empty())
    }
}

/// As the command prints it, which [`BaseRing::poly_in`] reads back unless a variable has the name of a function in it.
impl<I: BigInt> fmt::Display for Polynomial<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.held {
            Held::Plain(poly) => poly.fmt(f),
            Held::Typed(value, _) => value.fmt(f),
        }
    }
}

impl<I: BigInt, S> fmt::Debug for Polynomial<I, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.usual();
        write!(f, "{value} over {:?}", value.ring())
    }
}

impl<I: BigInt> fmt::Display for Quotient<I, Polynomial<I>> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.denominator.is_one() {
            return self.numerator.fmt(f);
        }
        Quotient::<I>::new(self.numerator.to_algebraic(), self.denominator.to_algebraic()).fmt(f)
    }
}
