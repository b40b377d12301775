//! What operations return.

use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::operations::Values;
use crate::{BigInt, Error, Poly, Tower};

/// An answer on one component of a tower.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(bound = "V: serde::Serialize"))]
#[non_exhaustive]
pub struct Component<I: BigInt, V> {
    /// The component: a monic, reduced tower with the same variables. It can be the tower of the
    /// next problem; see [`Poly::project`].
    pub tower: Tower<I>,
    /// The answer there. Its polynomials are over `tower`.
    pub value: V,
}

/// An answer on every component. The components are disjoint and make up the whole tower.
///
/// In one release, the same calls give the same components in the same order, whatever the integers,
/// the kernel and the threads. Only with [`Solver::merge`](crate::Solver::merge) do they depend on
/// nothing but the problem.
pub type Components<I, V> = Vec<Component<I, V>>;

/// The value of an answer that is known to have one component.
pub trait Single<V>: sealed::Sealed {
    /// The value on the only component.
    ///
    /// # Errors
    ///
    /// [`Error::SeveralComponents`].
    fn single(self) -> Result<V, Error>;
}

mod sealed {
    pub trait Sealed {}
}

impl<I: BigInt, V> sealed::Sealed for Components<I, V> {}

impl<I: BigInt, V> Single<V> for Components<I, V> {
    fn single(self) -> Result<V, Error> {
        only(self).map(|component| component.value)
    }
}

pub(crate) fn only<T>(components: Vec<T>) -> Result<T, Error> {
    <[T; 1]>::try_from(components).map(|[only]| only).map_err(|all| Error::SeveralComponents { count: all.len() })
}

/// A gcd, and the inputs divided by it. All three are zero where both inputs are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(bound = "P: serde::Serialize"))]
#[non_exhaustive]
pub struct Cofactors<I: BigInt, P = Poly<I>> {
    /// The monic gcd.
    pub gcd: P,
    /// `a / gcd` and `b / gcd`.
    pub cofactors: [P; 2],
    #[cfg_attr(feature = "serde", serde(skip))]
    integers: PhantomData<fn() -> I>,
}

/// A gcd as a combination of the inputs: `s * a + t * b = gcd`.
///
/// `deg s < deg(b / gcd)` and `deg t < deg(a / gcd)`. Where one input divides the other, the
/// divisor's coefficient is a constant and the other is zero; `b` counts as the divisor if both do.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(bound = "P: serde::Serialize"))]
#[non_exhaustive]
pub struct Bezout<I: BigInt, P = Poly<I>> {
    /// The monic gcd, or zero.
    pub gcd: P,
    /// `a / gcd` and `b / gcd`.
    pub cofactors: [P; 2],
    /// The coefficient of `a`.
    pub s: P,
    /// The coefficient of `b`.
    pub t: P,
    #[cfg_attr(feature = "serde", serde(skip))]
    integers: PhantomData<fn() -> I>,
}

/// `a = quotient * b + remainder`, with `deg remainder < deg b`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(bound = "P: serde::Serialize"))]
#[non_exhaustive]
pub struct Division<I: BigInt, P = Poly<I>> {
    /// The quotient.
    pub quotient: P,
    /// The remainder.
    pub remainder: P,
    #[cfg_attr(feature = "serde", serde(skip))]
    integers: PhantomData<fn() -> I>,
}

/// A polynomial as a unit times powers of monic, square-free, pairwise coprime factors.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(bound = "P: serde::Serialize"))]
#[non_exhaustive]
pub struct SquareFree<I: BigInt, P = Poly<I>> {
    /// The leading coefficient: a unit, or zero for the zero polynomial.
    pub unit: P,
    /// Each factor with its multiplicity, in strictly ascending order of that.
    pub factors: Vec<(P, u32)>,
    #[cfg_attr(feature = "serde", serde(skip))]
    integers: PhantomData<fn() -> I>,
}

// Each of these takes the values of its operation, in their order.

impl<I: BigInt, P: Clone> Cofactors<I, P> {
    pub(crate) fn of(values: &[P]) -> Self {
        let [gcd, first, second] = core::array::from_fn(|place| values[place].clone());
        Self { gcd, cofactors: [first, second], integers: PhantomData }
    }
}

impl<I: BigInt, P: Clone> Bezout<I, P> {
    pub(crate) fn of(values: &[P]) -> Self {
        let [gcd, first, second, s, t] = core::array::from_fn(|place| values[place].clone());
        Self { gcd, cofactors: [first, second], s, t, integers: PhantomData }
    }
}

impl<I: BigInt, P> Division<I, P> {
    pub(crate) fn of(mut values: Vec<P>) -> Option<Self> {
        Some(Self { remainder: values.pop()?, quotient: values.pop()?, integers: PhantomData })
    }
}

impl<I: BigInt, P> SquareFree<I, P> {
    pub(crate) fn of(Values { mut polys, multiplicities }: Values<P>) -> Self {
        Self { unit: polys.remove(0), factors: polys.into_iter().zip(multiplicities).collect(), integers: PhantomData }
    }
}
