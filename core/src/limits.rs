//! Bounds on sizes, checked before anything of that size is allocated.

use crate::in_place::ring::Control;
use crate::{Error, Limit};

/// The largest inputs and answers to accept. Past them, operations return
/// [`Error::LimitExceeded`].
///
/// They also bound what an operation needs on the way: the cofactors that prove a gcd, and in several
/// variables the degree of the inputs along a curve, which is a small multiple of their total degree.
///
/// ```
/// use cgcd_core::{Limit, Limits};
///
/// let limits = Limits::default().with(Limit::Degree, 500);
/// assert_eq!(limits.get(Limit::Degree), 500);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Limits([u64; 7]);

impl Default for Limits {
    fn default() -> Self {
        Self([1 << 14, 4_000_000, 1 << 24, 1 << 22, 1 << 28, 100_000, 1 << 29])
    }
}

impl Limits {
    /// These limits with one changed. A value is lowered to what the target can index.
    #[must_use]
    pub fn with(mut self, limit: Limit, value: u64) -> Self {
        let ceiling = match limit {
            // The sum of two exponents fits 32 bits.
            Limit::Degree => 1 << 30,
            // Several buffers of 64-byte coefficients fit the address space.
            Limit::Coefficients => (usize::MAX >> 10) as u64,
            _ => (usize::MAX >> 3) as u64,
        };
        self.0[limit as usize] = value.min(ceiling);
        self
    }

    /// As high as each can be.
    pub(crate) fn highest() -> Self {
        Self::default().raised(
            &[Limit::TowerDegree, Limit::Degree, Limit::IntegerBits, Limit::Coefficients, Limit::Bytes]
                .map(|limit| (limit, u64::MAX)),
        )
    }

    pub(crate) fn raised(self, least: &[(Limit, u64)]) -> Self {
        least.iter().fold(
            self,
            |limits, &(limit, value)| if value > limits.get(limit) { limits.with(limit, value) } else { limits },
        )
    }

    /// The value of one limit.
    #[must_use]
    pub fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }

    pub(crate) fn check(&self, limit: Limit, size: u64) -> Result<(), Error> {
        let allowed = self.get(limit);
        if size <= allowed { Ok(()) } else { Err(Error::LimitExceeded { limit, allowed }) }
    }

    /// Checks the room for `terms` monomials in `width` variables.
    pub(crate) fn check_monomials(&self, terms: usize, width: usize) -> Result<(), Error> {
        self.check(Limit::Bytes, (terms as u64).saturating_mul(4 * width as u64))
    }

    /// Checks a polynomial of `terms` terms over a tower of degree `size`, with integers of `bits`.
    pub(crate) fn check_size(&self, terms: u64, size: usize, bits: u64) -> Result<(), Error> {
        let coefficients = terms.saturating_mul(size as u64);
        self.check(Limit::Coefficients, coefficients)?;
        self.check(Limit::IntegerBits, bits)?;
        self.check(Limit::Bytes, coefficients.saturating_mul(bits) / 8)
    }
}

/// The limits and the cancellation that exact arithmetic works under.
#[derive(Clone, Copy)]
pub(crate) struct Budget<'a> {
    pub(crate) limits: &'a Limits,
    pub(crate) control: &'a dyn Control,
}

impl<'a> Budget<'a> {
    /// A budget that nothing cancels.
    pub(crate) fn of(limits: &'a Limits) -> Self {
        Self { limits, control: &|| core::ops::ControlFlow::Continue(()) }
    }

    pub(crate) fn poll(&self) -> Result<(), Error> {
        if self.control.interrupted() { Err(Error::Cancelled) } else { Ok(()) }
    }
}
