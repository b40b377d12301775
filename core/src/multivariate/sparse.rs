//! Sparse interpolation along geometric sequences of points, after Hu and Monagan.
//!
//! What is interpolated is the gcd or a cofactor, whichever takes fewer images. Its monomials are found modulo
//! one prime, or are known from earlier ones. With `t` of them in a coefficient in `y`, `t` images modulo all the
//! primes then give the coefficients.

use alloc::vec::Vec;

use super::crew::{Crew, map_in_ring};
use super::division::{Trial, trial_division};
use super::evaluation::monomial_values;
use super::inputs::{ExponentRanges, GcdContext, pairwise};
use super::monomials::search;
use super::sequence::{Progression, Sequences, parts};
use super::skeleton::{Found, GCD, PowerGroups, Skeleton};
use super::units::{find_zero_divisor, lead_inverse, require_unit};
use super::vandermonde;
use super::vectors::{invert_each, power, scale, scale_blocks, without_zeros, zeros};
use super::weights::WeightChoice;
use crate::Limits;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::random::Random;
use crate::exact::Support;
use crate::in_place::{Ring, Work};
use crate::modular::{Halt, Residues};

/// The library's own primes are at least this. If a smaller one cannot tell the terms apart, a later one may.
const USUAL_PRIME: u64 = 1 << 25;

/// The gcd without its monomial factor, up to a unit. It has at most the `degrees`, all positive. `earlier` has the
/// supports of the gcd and its cofactors modulo other primes, or none.
#[inline(never)]
pub(super) fn interpolate<F: Lanes>(
    ring: &Ring<'_, F>,
    (inputs, ranges): ([&Residues<'_, F::Elem>; 2], &ExponentRanges),
    (degrees, earlier): (&[u32], &[Support]),
    (random, context): (&mut Random, &GcdContext<'_, F>),
    work: &mut Work<'_, F>,
) -> Result<Residues<'static, F::Elem>, Halt> {
    let (size, limits, crew, highest) = (ring.size(), context.limits, Crew::of(ring, work), ranges.degrees());
    let choice =
        WeightChoice { supports: [&inputs[0].support, &inputs[1].support], ranges, degrees, size, limits, crew };
    let lane = ring.field.live_lanes().next().unwrap_or(0);
    let (prime, mut least_len) = (ring.field.prime(lane), 0);
    loop {
        let (weights, placed) = match choice.choose(least_len, random) {
            Err(_) if least_len > 0 && prime < USUAL_PRIME => return Err(Halt::Retry),
            chosen => chosen?,
        };
        for (input, placed) in inputs.iter().zip(&placed) {
            // The only term of top weight must not vanish at any point of the tower, or others take its place there.
            placed.top.map_or(Ok(()), |top| require_unit(ring, &input.values, top, work))?;
        }
        let sequences = Sequences { inputs, placed: &placed, degrees: &highest, crew };
        let found = match earlier {
            [] => search(ring, &sequences, degrees, (random, context), work)?,
            _ => Skeleton::recall(earlier, &weights, &placed, prime).ok_or(Halt::Retry)?,
        };
        let skeleton = match found {
            Found::Skeleton(skeleton) => skeleton,
            Found::Crowded(terms) if prime < USUAL_PRIME && terms > prime / 8 => return Err(Halt::Retry),
            Found::Crowded(_) => {
                least_len = 3 * placed[0].len.max(placed[1].len) as u64;
                continue;
            }
        };
        let (groups, input) = (skeleton.groups(&weights, &placed).ok_or(Halt::Retry)?, skeleton.part.checked_sub(1));
        let mut part = coefficients(ring, &sequences, (skeleton, &groups), (random, limits), work)?;
        drop_monomial_factor(part.support.to_mut());
        return match input {
            _ if part.values.is_empty() => Err(Halt::Retry),
            None => Ok(part),
            Some(i) => from_cofactor(ring, (inputs[i], &ranges.highest[i]), &part, (earlier.is_empty(), limits), work),
        };
    }
}

/// The input, which has these degrees, divided by its cofactor. If the cofactor's monomials came from a search, a
/// failure may show a zero-divisor.
fn from_cofactor<F: Lanes>(
    ring: &Ring<'_, F>,
    (input, degrees): (&Residues<'_, F::Elem>, &[u32]),
    cofactor: &Residues<'_, F::Elem>,
    (was_searched, limits): (bool, &Limits),
    work: &mut Work<'_, F>,
) -> Result<Residues<'static, F::Elem>, Halt> {
    let room = pairwise(degrees, &cofactor.support.degrees(), u32::saturating_sub);
    let inverse = lead_inverse(ring, &cofactor.values, work)?;
    match trial_division(ring, [input, cofactor], Some(&inverse), &room, limits, work)? {
        Trial::Exact(mut gcd) if !gcd.values.is_empty() => {
            drop_monomial_factor(gcd.support.to_mut());
            Ok(gcd)
        }
        _ if was_searched => Err(find_zero_divisor(ring, &cofactor.values, work)),
        _ => Err(Halt::Retry),
    }
}

/// The part that has this skeleton, by one Vandermonde system for each power of `y`.
#[inline(never)]
fn coefficients<F: Lanes>(
    ring: &Ring<'_, F>,
    sequences: &Sequences<'_, F::Elem>,
    (skeleton, groups): (Skeleton, &PowerGroups),
    (random, limits): (&mut Random, &Limits),
    work: &mut Work<'_, F>,
) -> Result<Residues<'static, F::Elem>, Halt> {
    let (field, size, places) = (ring.field, ring.size(), &groups.places);
    let ratio = random.point(field, skeleton.divisor.len());
    let images = images(ring, sequences, (skeleton.part, groups.fullest()), (&ratio, limits), work)?;
    if places[places.len() - 1].0 as usize >= images[0].len() / size {
        return Err(Halt::Retry);
    }
    let mut divisor = Support::empty(ratio.len());
    divisor.push(&skeleton.divisor);
    let mut nodes = monomial_values(field, &skeleton.support, &ratio);
    scale(field, &mut nodes, &field.inverse(&monomial_values(field, &divisor, &ratio)[0]).ok_or(Halt::Retry)?);
    let solved = map_in_ring(ring, groups.len(), work, &|ring, number, _| {
        let group = groups.get(number);
        let nodes: Vec<_> = group.iter().map(|&(_, term)| nodes[term].clone()).collect();
        Ok(vandermonde::solve(ring, &nodes, &|k| &images[k][group[0].0 as usize * size..][..size], size)?)
    })?;
    let mut values = zeros(field, places.len() * size);
    for (number, blocks) in solved.iter().enumerate() {
        for (&(_, term), block) in groups.get(number).iter().zip(blocks.chunks_exact(size)) {
            values[term * size..][..size].clone_from_slice(block);
        }
    }
    // The sequence began at the ratio, not at 1.
    invert_each(field, &mut nodes).ok_or(Halt::Retry)?;
    scale_blocks(field, &mut values, &nodes, size);
    Ok(without_zeros(ring, skeleton.support, values))
}

/// The images of a part at `ratio`, `ratio^2`, up to `ratio^len`. They have one length.
fn images<F: Lanes>(
    ring: &Ring<'_, F>,
    sequences: &Sequences<'_, F::Elem>,
    (part, len): (usize, usize),
    (ratio, limits): (&[F::Elem], &Limits),
    work: &mut Work<'_, F>,
) -> Result<Vec<Vec<F::Elem>>, Halt> {
    let mut images = Vec::new();
    while images.len() < len {
        let first: Vec<_> = ratio.iter().map(|x| power(ring.field, x, images.len() as u64 + 1)).collect();
        let points = Progression { first: (!images.is_empty()).then_some(&first), ratio, lane: None };
        let count = (len - images.len()).min(sequences.most_points());
        let evaluated = sequences.evaluate(ring, &points, count)?;
        images.append(&mut map_in_ring(ring, count, work, &|ring, point, work| {
            let cofactors = part.max(GCD + 1)..part + 1;
            Ok(core::mem::take(&mut parts(ring, evaluated.at(point), cofactors, work)?[part]))
        })?);
        limits.check_size(images.len() as u64 / 2, images[0].len(), 0)?;
    }
    if images.iter().all(|image| image.len() == images[0].len()) { Ok(images) } else { Err(Halt::Retry) }
}

#[inline(never)]
fn drop_monomial_factor(support: &mut Support) {
    let lowest = support.lowest();
    if lowest.iter().any(|&exponent| exponent > 0) {
        *support = support.mapped(&|i, exponent| exponent - lowest[i]);
    }
}
