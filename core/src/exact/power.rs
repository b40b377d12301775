//! Products and powers that users ask for, refused early if they would pass a limit.

use super::{Poly, SparseRing};
use crate::arithmetic::power::by_squaring;
use crate::limits::Budget;
use crate::{BigInt, Error};

impl<I: BigInt> Poly<I> {
    /// As [`times`](Self::times), by the methods for large operands.
    #[inline(never)]
    pub(crate) fn foreseen_times(&self, other: &Self, budget: Budget<'_>) -> Result<Self, Error> {
        let ring = SparseRing::new(self.tower(), self.shared_variables().clone(), budget);
        Ok(ring.poly(ring.multiply(&ring.terms_of(self), &ring.terms_of(other))?)?.alphabetical(self.is_alphabetical()))
    }

    #[inline(never)]
    pub(crate) fn power(&self, exponent: u64, budget: Budget<'_>) -> Result<Self, Error> {
        // Modulo a prime each product is reduced, so that the integers do not grow.
        if self.tower().modulus().is_some() && exponent > 0 {
            return by_squaring(self, exponent, |a, b, _| a.foreseen_times(b, budget));
        }
        let ring = SparseRing::new(self.tower(), self.shared_variables().clone(), budget);
        Ok(ring.poly(ring.power(ring.terms_of(self), exponent)?)?.alphabetical(self.is_alphabetical()))
    }
}
