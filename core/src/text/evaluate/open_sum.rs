//! A value that is still being added to and multiplied.

use alloc::vec::Vec;

use super::ring::ReadingRing;
use crate::exact::{Terms, quotient};
use crate::text::chain::Chain;
use crate::{BigInt, Error};

/// Loose terms are collected once they have this many exponents.
const LOOSE_EXPONENTS: usize = 1 << 15;
/// Loose terms are brought to a common denominator while that has at most this many bits.
const LOOSE_DENOMINATOR_BITS: u64 = 256;

/// A chain, plus the single terms that were added last, as they were written.
pub(super) struct OpenSum<I> {
    chain: Option<Chain<Terms<I>>>,
    exponents: Vec<u32>,
    numerators: Vec<I>,
    denominator: I,
    /// About the bits that the chain takes, and the loose terms.
    sizes: [u64; 2],
}

impl<I: BigInt> OpenSum<I> {
    pub(super) fn zero() -> Self {
        Self { chain: None, exponents: Vec::new(), numerators: Vec::new(), denominator: I::from_i64(1), sizes: [0; 2] }
    }

    pub(super) fn of(chain: Chain<Terms<I>>, ring: &ReadingRing<'_, I>) -> Self {
        Self { sizes: [chain.size(&ring), 0], chain: Some(chain), ..Self::zero() }
    }

    /// About the bits that it takes.
    pub(super) fn size(&self) -> u64 {
        self.sizes[0] + self.sizes[1]
    }

    /// Adds a fraction, and returns the exponents of its monomial to be filled in.
    pub(super) fn add_term(
        &mut self,
        numerator: I,
        denominator: &I,
        ring: &ReadingRing<'_, I>,
    ) -> Result<&mut [u32], Error> {
        if self.exponents.len() >= LOOSE_EXPONENTS {
            self.collect(ring)?;
        }
        let numerator = if *denominator == self.denominator {
            numerator
        } else {
            numerator.times(&self.make_room(denominator, ring)?)
        };
        self.sizes[1] += numerator.bit_len() + 32 * ring.width() as u64;
        self.numerators.push(numerator);
        let start = self.exponents.len();
        self.exponents.resize(start + ring.width(), 0);
        Ok(&mut self.exponents[start..])
    }

    /// Makes our denominator a multiple of this one, and returns their ratio.
    fn make_room(&mut self, denominator: &I, ring: &ReadingRing<'_, I>) -> Result<I, Error> {
        if self.denominator.bit_len() + denominator.bit_len() > LOOSE_DENOMINATOR_BITS {
            self.collect(ring)?;
            self.denominator = denominator.clone();
            return Ok(I::from_i64(1));
        }
        if let Some((ratio, remainder)) = self.denominator.divide(denominator)
            && remainder.is_zero()
        {
            return Ok(ratio);
        }
        let factor = quotient(denominator.clone(), &denominator.gcd(&self.denominator));
        self.numerators.iter_mut().chain([&mut self.denominator]).for_each(|n| *n = n.times(&factor));
        Ok(quotient(self.denominator.clone(), denominator))
    }

    /// Moves the loose terms into the chain.
    fn collect(&mut self, mut ring: &ReadingRing<'_, I>) -> Result<(), Error> {
        if !self.numerators.is_empty() {
            let numerators = core::mem::take(&mut self.numerators);
            let terms = Terms::collected(ring.width(), &self.exponents, numerators, self.denominator.clone());
            let terms = Chain::from(ring.settled(terms)?);
            self.exponents.clear();
            let chain = match self.chain.take() {
                Some(chain) => chain.plus(terms, &mut ring)?,
                None => terms,
            };
            (self.sizes, self.chain) = ([chain.size(&ring), 0], Some(chain));
        }
        Ok(())
    }

    pub(super) fn into_chain(mut self, ring: &ReadingRing<'_, I>) -> Result<Chain<Terms<I>>, Error> {
        self.collect(ring)?;
        Ok(self.chain.unwrap_or_else(|| ring.number(I::from_i64(0), I::from_i64(1)).into()))
    }
}
