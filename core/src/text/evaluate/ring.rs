//! The ring that a text is evaluated in.

use core::cell::Cell;
use core::ops::Deref;

use crate::exact::{SparseRing, Terms};
use crate::text::chain::ChainRing;
use crate::{BigInt, Error};

/// Replaces a value by a congruent one with shorter integers.
pub(super) type Shorten<'a, I> = &'a dyn Fn(&SparseRing<'_, I>, Terms<I>) -> Result<Terms<I>, Error>;

pub(super) struct ReadingRing<'a, I> {
    exact: SparseRing<'a, I>,
    /// For each product, while only its residue matters.
    pub shorten: Cell<Option<Shorten<'a, I>>>,
}

impl<'a, I> From<SparseRing<'a, I>> for ReadingRing<'a, I> {
    fn from(exact: SparseRing<'a, I>) -> Self {
        Self { exact, shorten: Cell::new(None) }
    }
}

impl<'a, I> Deref for ReadingRing<'a, I> {
    type Target = SparseRing<'a, I>;

    fn deref(&self) -> &Self::Target {
        &self.exact
    }
}

impl<I: BigInt> ChainRing for &ReadingRing<'_, I> {
    type Value = Terms<I>;
    type Error = Error;

    fn size(&self, value: &Terms<I>) -> u64 {
        value.size()
    }

    fn terms(&self, value: &Terms<I>) -> usize {
        self.main_terms(value)
    }

    fn add(&mut self, left: Terms<I>, right: Terms<I>) -> Result<Terms<I>, Error> {
        self.exact.add(left, right)
    }

    fn multiply(&mut self, left: &Terms<I>, right: &Terms<I>) -> Result<Terms<I>, Error> {
        let product = self.exact.multiply(left, right)?;
        match self.shorten.get() {
            Some(shorten) => shorten(&self.exact, product),
            None => Ok(product),
        }
    }
}
