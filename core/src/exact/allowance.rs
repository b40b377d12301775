//! Trying a method whose cost is not known beforehand, for as long as it stays cheaper than another.

use core::cell::Cell;

use crate::{Error, Limit};

/// The work that an attempt may still do, counted in products modulo a batch of primes.
pub(crate) struct Allowance(Cell<u64>);

impl Allowance {
    pub(crate) fn new(products: u64) -> Self {
        Self(products.into())
    }

    /// Running out is reported as a passed limit, which [`attempt`] absorbs.
    pub(crate) fn spend(&self, products: u64) -> Result<(), Error> {
        let left = self.0.get().checked_sub(products);
        left.map(|left| self.0.set(left)).ok_or(Error::LimitExceeded { limit: Limit::Bytes, allowed: 0 })
    }
}

/// `None` if the work met a limit, which says nothing about the answer's size.
pub(crate) fn attempt<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(Error::LimitExceeded { .. }) => Ok(None),
        result => result.map(Some),
    }
}

/// What it costs, in an allowance's unit, to multiply an integer of this many words by one word.
pub(crate) fn exact_weight(words: u64) -> u64 {
    if words == 0 { 0 } else { 128 + 6 * words }
}
