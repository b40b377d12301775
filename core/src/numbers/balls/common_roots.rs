//! An upper bound on the degree of a gcd, from discs around the coefficients.
//!
//! Euclid's algorithm on discs gives discs around some combination of the inputs. No disc shows a
//! coefficient to be zero, so those that may be are carried along. Rouché's theorem then shows that they
//! add no root in the region where the inputs have theirs.

use alloc::vec::Vec;

use super::Ball;
use crate::limits::Budget;
use crate::{BigInt, Error};

/// At most this many roots, with multiplicity, are common to the polynomials, whose coefficients go constant
/// first. `None` if the discs are too wide to show it, or if every leading coefficient may be zero.
pub(crate) fn common_roots_bound<I: BigInt>(
    mut polys: Vec<Vec<Ball<I>>>,
    precision: u64,
    budget: Budget<'_>,
) -> Result<Option<usize>, Error> {
    let has_lead = |poly: &Vec<Ball<I>>| poly.last().is_some_and(|lead| lead.least().is_some());
    let Some(first) = polys.iter().position(has_lead) else { return Ok(None) };
    let mut divisor = polys.swap_remove(first);
    let mut degree = divisor.len() - 1;
    let inputs_radius = radius_bits(&divisor, degree);
    for mut other in polys {
        while let Some(lower) = reduce(&mut other, &divisor, degree, precision, budget)? {
            core::mem::swap(&mut divisor, &mut other);
            degree = lower;
        }
    }
    // On the circle of this radius, the terms on each side of the lead add up to less than a third of it.
    let (radius, lead) = (inputs_radius.max(radius_bits(&divisor, degree)), least_bits(&divisor[degree]));
    let is_negligible = |(disc, k): (&Ball<I>, i64)| disc.largest().exponent() + (radius + 2) * k <= lead;
    Ok(divisor[degree + 1..].iter().zip(1..).all(is_negligible).then_some(degree))
}

/// Subtracts multiples of `divisor`, taken to have this degree. Gives the degree that the rest seems to have.
fn reduce<I: BigInt>(
    poly: &mut Vec<Ball<I>>,
    divisor: &[Ball<I>],
    degree: usize,
    precision: u64,
    budget: Budget<'_>,
) -> Result<Option<usize>, Error> {
    let zero = Ball::integer(I::from_i64(0));
    for top in (degree..poly.len()).rev() {
        budget.poll()?;
        let Some(factor) = poly[top].least().and_then(|_| poly[top].quotient(&divisor[degree], precision)) else {
            continue;
        };
        poly.resize(poly.len().max(top - degree + divisor.len()), zero.clone());
        for (ours, theirs) in poly[top - degree..].iter_mut().zip(divisor) {
            *ours = ours.minus(&factor.times(theirs, precision), precision);
        }
        poly[top] = zero.clone();
    }
    Ok(poly.iter().take(degree).rposition(|disc| disc.least().is_some()))
}

/// No point of a disc that has a [`least`](Ball::least) is below 2 to this power.
fn least_bits<I: BigInt>(disc: &Ball<I>) -> i64 {
    disc.least().map_or(i64::MIN / 4, |least| least.exponent() - 1)
}

/// A `t >= 0` such that at `|x| = 2^t` the term `k` places below that of `degree` is at most `4^-k` of it.
fn radius_bits<I: BigInt>(poly: &[Ball<I>], degree: usize) -> i64 {
    let lead = least_bits(&poly[degree]);
    let needed = |(disc, k): (&Ball<I>, i64)| (disc.largest().exponent() - lead).div_euclid(k) + 3;
    poly[..degree].iter().rev().zip(1..).map(needed).fold(0, i64::max)
}
