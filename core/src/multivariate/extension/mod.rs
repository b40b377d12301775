//! A candidate for the gcd modulo one fixed prime, however small. The points come from an extension of Z/p.
//!
//! A gcd does not change when the field grows, so the monic one has its coefficients in Z/p again.

mod field;
mod polynomials;
mod primitive;
#[cfg(test)]
mod tests;
mod zech;
mod zippel;

use alloc::borrow::Cow;
use alloc::vec::Vec;

use self::field::PointField;
use self::polynomials::SmallDegree;
use self::zech::ZechField;
use super::evaluation::{collect, monomial_values};
use super::inputs::{ExponentRanges, pairwise};
use super::line::{Line, image_gcd};
use super::units::make_monic;
use super::vectors::one;
use crate::arithmetic::Column;
use crate::arithmetic::random::Random;
use crate::exact::Workspace;
use crate::in_place::{Ring, Stop, Work};
use crate::limits::Budget;
use crate::modular::{Halt, Proposal, Residues};
use crate::{Error, Limits, PrimeField, Zp};

/// Zech's tables serve fields up to this size.
const TABLE_SIZE: u64 = 1 << 21;
/// Above degree 3 there is no other representation, and they serve up to this size.
const LARGEST_TABLE: u64 = 1 << 24;

/// Neither input is zero. Each `attempt` has other points, and at least twice as many to choose from. A factor of
/// a level is left in `factor`.
#[inline]
pub(crate) fn propose_gcd(
    base: &Ring<'_, Zp>,
    inputs: [&Residues<'_, u64>; 2],
    attempt: u32,
    budget: Budget<'_>,
    factor: &mut [u64],
) -> Result<Proposal, Halt> {
    let weight = |input: &Residues<'_, u64>| {
        input.values.len() as u64 + input.support.degrees().into_iter().map(u64::from).sum::<u64>() * base.size() as u64
    };
    // The chance of a bad point grows with the terms and the degrees. Tables must not cost more than the gcd.
    let weight = weight(inputs[0]).saturating_add(weight(inputs[1]));
    let wanted = (weight.clamp(64, 1 << 13) << (4 + attempt.min(2) + attempt.min(16))).min(1 << 26);
    let random = &mut Random::numbered(attempt.into());
    let field = &point_field(base.field, wanted, random, budget)?;
    let (shape, tails) = (base.shape(), field.embed(base.tower()));
    let ring = Ring::over(field, shape, shape.levels().len(), &tails).controlled_by(budget.control);
    let embed =
        |i: usize| Residues { support: Cow::Borrowed(&*inputs[i].support), values: field.embed(&inputs[i].values) };
    let mut workspace = Workspace::new(field, shape, shape.euclid_elements() + 2 * ring.size(), 1);
    // What lies outside Z/p comes of bad points.
    let restrict = |values: &[u64]| field.restrict(values).ok_or(Halt::Retry);
    match candidate(&ring, [&embed(0), &embed(1)], (random, budget.limits), &mut workspace.work()) {
        Ok((Residues { support, values }, degrees)) => Ok((Residues { support, values: restrict(&values)? }, degrees)),
        Err(Halt::Stop(Stop::ZeroDivisor(found))) => {
            let len = found.degree * ring.below(found.level).size();
            factor[..len].copy_from_slice(&restrict(&workspace.work().factor[..len])?);
            Err(Stop::ZeroDivisor(found).into())
        }
        Err(Halt::Stop(Stop::Vanished)) => Err(Halt::Retry),
        Err(halt) => Err(halt),
    }
}

/// An extension of `base` with not far fewer than `wanted` elements, which is at most 2^26.
#[inline]
fn point_field(base: &Zp, wanted: u64, random: &mut Random, budget: Budget<'_>) -> Result<PointField, Error> {
    let p = base.modulus();
    let (mut degree, mut size) = (1, p);
    while size < wanted / p.min(32) && (degree < 3 || size * p <= LARGEST_TABLE) {
        (degree, size) = (degree + 1, size * p);
    }
    // Degree 2 is reached only for p < 2^23, and degree 3 for p^2 < 2^23.
    Ok(match degree {
        1 => PointField::new(*base),
        2 if size > TABLE_SIZE => PointField::new(SmallDegree::<2>::new(base, random)),
        3 if size > TABLE_SIZE => PointField::new(SmallDegree::<3>::new(base, random)),
        _ => PointField::new(ZechField::new(base, degree, random, budget)?),
    })
}

/// A monic candidate, and proved bounds on the gcd's degrees.
#[inline]
fn candidate(
    ring: &Ring<'_, PointField>,
    inputs: [&Residues<'_, u64>; 2],
    (random, limits): (&mut Random, &Limits),
    work: &mut Work<'_, PointField>,
) -> Result<Proposal, Halt> {
    let (size, supports) = (ring.size(), inputs.map(|input| &*input.support));
    let (width, ranges) = (supports[0].width(), ExponentRanges::of(supports));
    // A gcd in each variable alone bounds the degree in it, less that of the monomial factor.
    let (point, content, mut excess) = (ring.field.points(random, width), ranges.content(), Vec::new());
    let scalars = supports.map(|support| monomial_values(ring.field, support, &point));
    for (i, &low) in content.iter().enumerate() {
        let len = |k: usize| (ranges.highest[k][i] - low) as usize + 1;
        limits.check_size(len(0).max(len(1)) as u64, size, 0)?;
        let image = |k: usize| {
            let targets = Column { words: &supports[k].exponents()[i..], stride: width, low };
            collect(ring, &inputs[k].values, &scalars[k], targets, len(k))
        };
        excess.push((image_gcd(ring, [image(0), image(1)], work)?.len() / size - 1) as u32);
    }
    let Residues { support, mut values } = if excess.iter().all(|&degree| degree == 0) {
        one(ring, width)
    } else {
        zippel::interpolate(ring, &Line::choose(supports, &excess, random), inputs, (random, limits), work)?
    };
    make_monic(ring, &mut values, work)?;
    let support = support.mapped(&|i, exponent| exponent.saturating_add(content[i]));
    Ok((Residues::new(support, values), pairwise(&content, &excess, u32::saturating_add)))
}
