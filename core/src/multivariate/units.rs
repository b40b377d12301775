//! Coefficients that have to be units.
//!
//! The ring is a product of fields. A coefficient that is zero in some of them gives the polynomial another support
//! there, and no one computation serves for all. Inverting it rules that out, or finds where to split the tower.

use alloc::vec::Vec;

use super::vectors::zeros;
use crate::Field;
use crate::in_place::{Ring, Stop, Work};
use crate::modular::Halt;

/// Fails unless the coefficient of `term` is a unit.
#[inline(never)]
pub(super) fn require_unit<F: Field>(
    ring: &Ring<'_, F>,
    coefficients: &[F::Elem],
    term: usize,
    work: &mut Work<'_, F>,
) -> Result<(), Stop> {
    let (inverse, mut work) = work.take(ring.size());
    ring.invert(inverse, &coefficients[term * ring.size()..][..ring.size()], &mut work)
}

/// The inverse of the last coefficient.
#[inline(never)]
pub(crate) fn lead_inverse<F: Field>(
    ring: &Ring<'_, F>,
    coefficients: &[F::Elem],
    work: &mut Work<'_, F>,
) -> Result<Vec<F::Elem>, Stop> {
    let top = coefficients.len().checked_sub(ring.size()).ok_or(Stop::Vanished)?;
    let mut inverse = zeros(ring.field, ring.size());
    ring.invert(&mut inverse, &coefficients[top..], work).map(|()| inverse)
}

/// Divides the coefficients by the last one.
#[inline(never)]
pub(crate) fn make_monic<F: Field>(
    ring: &Ring<'_, F>,
    coefficients: &mut [F::Elem],
    work: &mut Work<'_, F>,
) -> Result<(), Stop> {
    let inverse = lead_inverse(ring, coefficients, work)?;
    ring.make_monic(coefficients, &inverse, work)
}

/// Why a candidate with these coefficients failed. If the gcd's support differs between components, every prime
/// fails, and one of them is a zero-divisor. Otherwise the points were bad.
#[inline(never)]
pub(crate) fn find_zero_divisor<F: Field>(
    ring: &Ring<'_, F>,
    coefficients: &[F::Elem],
    work: &mut Work<'_, F>,
) -> Halt {
    let check = |term| ring.poll().and_then(|()| require_unit(ring, coefficients, term, work));
    (0..coefficients.len() / ring.size()).try_for_each(check).map_or_else(Halt::Stop, |()| Halt::Retry)
}
