//! An operation as a value, for what serves all operations alike: typed numbers, `Polynomial` and the frontends.

use alloc::vec::Vec;
use core::fmt;
use core::ops::RangeInclusive;

use super::Piece;
use crate::modular::Run;
use crate::{BigInt, Error, Poly};

/// Runs an operation on inputs that share their tower and variables, and are as many as it takes.
type Solve<I, E> = fn(&Run<'_, E>, Vec<Poly<I>>) -> Result<Vec<Piece<I>>, Error>;

/// An operation. Each file of this layer makes its own, so a program links only those that it names.
pub struct Recipe<I, E> {
    /// How many polynomials it takes.
    pub arity: RangeInclusive<usize>,
    /// Whether it singles out the first main variable.
    pub has_first_variable: bool,
    pub(crate) solve: Solve<I, E>,
    /// The names of its values, in their order.
    pub(crate) keys: &'static [(&'static str, Count)],
    /// Those of the values after the first, if they are factors.
    pub(crate) multiplicities: fn(&Piece<I>) -> Vec<u32>,
    /// Whether the tower may have repeated factors.
    pub(crate) takes_any_tower: bool,
    /// Whether its components are fields. Every level then counts, and nothing is merged.
    pub is_on_fields: bool,
    pub(crate) tower_free: Option<TowerFree>,
}

/// How many values a key names. A key that finds none left has no value on that component.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Count {
    One,
    Pair,
    Rest,
    /// The rest, each with its multiplicity.
    Factors,
    /// The same for roots, each perhaps with its digits.
    Roots,
}

/// How typed numbers can have an operation's answer without the tower of all their roots.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TowerFree {
    Gcd,
    Cofactors,
    Lcm,
    Cancel,
    Division,
    ExactDivision,
    Inverse,
    ZeroTest,
    SquareFree,
    /// The answer is a polynomial in the coefficients.
    Formula,
    /// That of a number over Q, which is no polynomial over its tower.
    MinimalPolynomial,
}

/// The answer of a [`Recipe`] on one component.
#[derive(Clone, Debug)]
pub struct Values<P> {
    /// In the order of the recipe's keys.
    pub polys: Vec<P>,
    /// Of those after the first, if they are factors.
    pub multiplicities: Vec<u32>,
}

impl<I: BigInt, E> Recipe<I, E> {
    pub(super) fn new(
        arity: RangeInclusive<usize>,
        keys: &'static [(&'static str, Count)],
        solve: Solve<I, E>,
    ) -> Self {
        let multiplicities = |_: &Piece<I>| Vec::new();
        Self {
            arity,
            has_first_variable: false,
            solve,
            keys,
            multiplicities,
            takes_any_tower: false,
            is_on_fields: false,
            tower_free: None,
        }
    }

    /// Whether it needs more than the tower of its operand.
    pub fn takes_polynomials(&self) -> bool {
        !self.keys.is_empty()
    }

    /// How many polynomials a problem states for it. Numbers for its field come beside those.
    pub fn written_arity(&self) -> RangeInclusive<usize> {
        let count = usize::from(self.takes_polynomials());
        if self.is_on_fields || count == 0 { count..=count } else { self.arity.clone() }
    }

    pub(super) fn or_without_tower(self, method: TowerFree) -> Self {
        Self { tower_free: Some(method), ..self }
    }
}

impl<I, E> fmt::Debug for Recipe<I, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recipe").field("keys", &self.keys).finish_non_exhaustive()
    }
}

/// The inputs of a recipe whose arity is `N`.
pub(super) fn exactly<I, const N: usize>(inputs: Vec<Poly<I>>) -> Result<[Poly<I>; N], Error> {
    inputs.try_into().or(Err(Error::WrongLength))
}

impl<P> From<Vec<P>> for Values<P> {
    fn from(polys: Vec<P>) -> Self {
        Self { polys, multiplicities: Vec::new() }
    }
}

impl<P> Values<P> {
    pub(crate) fn try_map<Q>(self, convert: impl FnMut(P) -> Result<Q, Error>) -> Result<Values<Q>, Error> {
        Ok(Values {
            polys: self.polys.into_iter().map(convert).collect::<Result<_, _>>()?,
            multiplicities: self.multiplicities,
        })
    }
}
