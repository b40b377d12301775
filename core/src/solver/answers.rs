//! What operations return.

use alloc::vec::Vec;

use crate::{BigInt, Poly, Tower};

/// An answer on one component of a tower.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(bound(serialize = "V: serde::Serialize", deserialize = "V: serde::Deserialize<'de>"))
)]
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

/// A gcd, and the inputs divided by it. All three are zero where both inputs are.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(bound = ""))]
#[non_exhaustive]
pub struct Cofactors<I: BigInt> {
    /// The monic gcd.
    pub gcd: Poly<I>,
    /// `a / gcd` and `b / gcd`.
    pub cofactors: [Poly<I>; 2],
}

/// A gcd as a combination of the inputs: `s * a + t * b = gcd`.
///
/// `deg s < deg(b / gcd)` and `deg t < deg(a / gcd)`. Where one input divides the other, the
/// divisor's coefficient is a constant and the other is zero; `b` counts as the divisor if both do.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(bound = ""))]
#[non_exhaustive]
pub struct Bezout<I: BigInt> {
    /// The monic gcd, or zero.
    pub gcd: Poly<I>,
    /// `a / gcd` and `b / gcd`.
    pub cofactors: [Poly<I>; 2],
    /// The coefficient of `a`.
    pub s: Poly<I>,
    /// The coefficient of `b`.
    pub t: Poly<I>,
}

/// `a = quotient * b + remainder`, with `deg remainder < deg b`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(bound = ""))]
#[non_exhaustive]
pub struct Division<I: BigInt> {
    /// The quotient.
    pub quotient: Poly<I>,
    /// The remainder.
    pub remainder: Poly<I>,
}

/// A polynomial as a unit times powers of monic, square-free, pairwise coprime factors.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(bound = ""))]
#[non_exhaustive]
pub struct SquareFree<I: BigInt> {
    /// The leading coefficient: a unit, or zero for the zero polynomial.
    pub unit: Poly<I>,
    /// Each factor with its multiplicity, in strictly ascending order of that.
    pub factors: Vec<(Poly<I>, u32)>,
}
