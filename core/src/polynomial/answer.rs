//! What an operation on [`Polynomial`](crate::Polynomial)s returns.

use alloc::vec::Vec;
use core::ops::Deref;

use super::BaseRing;
use crate::solver::only;
use crate::{BigInt, Error};

/// An answer on every component of a ring, as a slice of [`Part`]s. They are disjoint and make up the whole ring. Only a
/// tower can split, so without one there is a [`single`](Self::single) value.
///
/// In one release, the same calls give the same components in the same order, whatever the integers, the kernel and
/// the threads. Only with [`Solver::merge`](crate::Solver::merge) do they depend on nothing but the problem.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Answer<I: BigInt, V>(pub(super) Vec<Part<I, V>>);

/// An answer on one component of a ring.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Part<I: BigInt, V> {
    /// The component. It can be the ring of the next problem; see [`project`](crate::Polynomial::project).
    pub ring: BaseRing<I>,
    /// The answer there. Its polynomials are over `ring`.
    pub value: V,
}

impl<I: BigInt, V> Answer<I, V> {
    /// The value on the only component.
    ///
    /// # Errors
    ///
    /// [`Error::SeveralComponents`].
    pub fn single(self) -> Result<V, Error> {
        only(self.0).map(|part| part.value)
    }

    pub(super) fn map<W>(self, convert: impl Fn(V) -> W) -> Answer<I, W> {
        Answer(self.0.into_iter().map(|Part { ring, value }| Part { ring, value: convert(value) }).collect())
    }
}

impl<I: BigInt, V> Deref for Answer<I, V> {
    type Target = [Part<I, V>];

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<I: BigInt, V> IntoIterator for Answer<I, V> {
    type Item = Part<I, V>;
    type IntoIter = alloc::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, I: BigInt, V> IntoIterator for &'a Answer<I, V> {
    type Item = &'a Part<I, V>;
    type IntoIter = core::slice::Iter<'a, Part<I, V>>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}
