//! The resultant in the first of several variables, modulo a batch of primes.
//!
//! All three methods are exact. Expansion by minors suits low degrees with many variables, a grid of
//! points suits dense inputs in few, and subresultants take the rest.

mod grid;
mod minors;
mod subresultants;
mod terms;

use self::grid::{InOneVariable, ResultantGrid};
use self::terms::{Multiplier, degree};
use super::units::require_unit;
use crate::arithmetic::Loops;
use crate::arithmetic::lanes::Lanes;
use crate::exact::Allowance;
use crate::in_place::{Ring, Work};
use crate::modular::{Halt, Residues};
use crate::{Error, Limits};

/// A matrix of order `n` has up to `2^n` minors to expand.
const LARGEST_EXPANDED: u32 = 12;

/// Neither input is zero, and there are at least two variables.
#[inline(never)]
pub(crate) fn resultant<F: Lanes>(
    ring: &Ring<'_, F>,
    [a, b]: [&Residues<'_, F::Elem>; 2],
    in_one_variable: InOneVariable<F>,
    limits: &Limits,
    work: &mut Work<'_, F>,
) -> Result<Residues<'static, F::Elem>, Halt> {
    let (m, n) = (degree(a), degree(b));
    if m < n {
        let mut swapped = resultant(ring, [b, a], in_one_variable, limits, work)?;
        if m & n & 1 == 1 {
            ring.field.loops().neg_slice(&mut swapped.values);
        }
        return Ok(swapped);
    }
    // The degrees enter the definition, so they must be the same at every point.
    for input in [a, b] {
        require_unit(ring, &input.values, input.support.len() - 1, work)?;
    }
    let expand = |products: u64, work: &mut Work<'_, F>| {
        let multiplier = Multiplier::new(ring, a.support.width(), Allowance::new(products), limits);
        if n > 0 && m <= LARGEST_EXPANDED {
            minors::resultant(&multiplier, [a, b], work)
        } else {
            subresultants::resultant(&multiplier, [a, b], work)
        }
    };
    let least_prime = ring.field.live_lanes().map(|lane| ring.field.prime(lane)).min().unwrap_or(0);
    let Some(grid) = ResultantGrid::new([&a.support, &b.support], (ring.size(), least_prime), limits) else {
        return expand(u64::MAX, work);
    };
    // Only the grid's cost is known beforehand, so the others get a part of that to finish in.
    if !grid.is_surely_best() {
        match expand(grid.cost() / 8, work) {
            Err(Halt::Error(Error::LimitExceeded { .. })) => {}
            result => return result,
        }
    }
    match grid.resultant(ring, [a, b], in_one_variable, work) {
        // Under a fixed modulus no next prime would bring other points, so a method without points takes over.
        Err(Halt::Retry) => expand(u64::MAX, work),
        result => result,
    }
}
