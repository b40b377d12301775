//! Sparse interpolation along geometric sequences of points, after Hu and Monagan.
//!
//! What is interpolated is the gcd or a cofactor, whichever takes fewer images. Its monomials are found modulo
//! one prime, or are known from earlier ones. With `t` of them in a coefficient in `y`, `t` images modulo all the
//! primes then give the coefficients.

use alloc::vec;
use alloc::vec::Vec;

use super::crew::{Crew, map_in_ring};
use super::division::{Quotient, divide};
use super::evaluation::{Random, invert_each, monomial_values, power, regroup};
use super::gcd::{Input, Setting, find_zero_divisor};
use super::monomials::{DIVISION_IMAGES, Found, Search, Skeleton};
use super::sequence::{GCD, Points, Sequences, parts};
use super::vandermonde;
use super::weights::{Choice, Weights};
use crate::Limits;
use crate::arithmetic::lanes::Lanes;
use crate::exact::Support;
use crate::in_place::{Ring, Stop, Work};
use crate::modular::{Halt, Residues};

/// From here on, a prime with too few values for the terms has no larger one after it.
const USUAL_PRIME: u64 = 1 << 25;

/// The gcd without its monomial factor, up to a unit. `earlier` has the supports of the gcd and its cofactors
/// modulo other primes, or none.
pub(super) fn interpolate<F: Lanes>(
    ring: &Ring<'_, F>,
    inputs: [&Input<'_, F::Elem>; 2],
    (degrees, earlier): (&[u32], &[Support]),
    (random, setting): (&mut Random, &Setting<'_, F>),
    work: &mut Work<'_, F>,
) -> Result<Residues<'static, F::Elem>, Halt> {
    let (size, limits, spans) = (ring.size(), setting.limits, inputs.map(Input::spans));
    let supports = inputs.map(|input| &*input.terms.support);
    let crew = Crew::of(ring, work);
    let choice = Choice { supports, spans: [&spans[0], &spans[1]], degrees, size, limits, crew };
    let highest: Vec<u32> = inputs[0].highest.iter().zip(&inputs[1].highest).map(|(a, b)| *a.max(b)).collect();
    let lane = ring.field.live_lanes().next().unwrap_or(0);
    let (prime, mut least_len) = (ring.field.prime(lane), 0);
    loop {
        let (weights, placed) = match choice.choose(least_len, random) {
            Err(_) if least_len > 0 && prime < USUAL_PRIME => return Err(Halt::Retry),
            chosen => chosen?,
        };
        // A lone top term must be one at every point of the tower.
        for (input, top) in inputs.iter().zip(&placed).filter_map(|(input, placed)| Some((input, placed.top?))) {
            let (inverse, mut work) = work.take(size);
            ring.invert(inverse, &input.terms.values[top * size..][..size], &mut work)?;
        }
        let sequences = Sequences { inputs: inputs.map(|input| input.terms), placed: &placed, degrees: &highest, crew };
        let found = match earlier {
            [] => search(ring, &sequences, degrees, (random, setting), work)?,
            _ => recall(earlier, &weights, &sequences, prime).ok_or(Halt::Retry)?,
        };
        let skeleton = match found {
            Found::Skeleton(skeleton) => skeleton,
            Found::Crowded(terms) if prime < USUAL_PRIME && terms > prime / 8 => return Err(Halt::Retry),
            Found::Crowded(_) => {
                least_len = 3 * placed[0].len.max(placed[1].len) as u64;
                continue;
            }
        };
        let part =
            without_monomial_factor(coefficients(ring, &sequences, &weights, &skeleton, (random, limits), work)?);
        let Some(top) = part.values.len().checked_sub(size) else { return Err(Halt::Retry) };
        let Some(input) = skeleton.part.checked_sub(1).map(|i| inputs[i]) else { return Ok(part) };
        let room = input.highest.iter().zip(part.support.degrees()).map(|(whole, part)| whole.saturating_sub(part));
        let (inverse, mut work) = work.take(size);
        ring.invert(inverse, &part.values[top..], &mut work)?;
        return match divide(ring, [input.terms, &part], Some(inverse), &room.collect::<Vec<_>>(), limits, &mut work)? {
            Quotient::Exact(gcd) if !gcd.values.is_empty() => Ok(without_monomial_factor(gcd)),
            _ if earlier.is_empty() => Err(find_zero_divisor(ring, &part.values, &mut work)),
            _ => Err(Halt::Retry),
        };
    }
}

/// Looks for the monomials modulo the first live prime.
fn search<F: Lanes>(
    ring: &Ring<'_, F>,
    sequences: &Sequences<'_, F::Elem>,
    degrees: &[u32],
    (random, setting): (&mut Random, &Setting<'_, F>),
    work: &mut Work<'_, F>,
) -> Result<Found, Halt> {
    let lane = ring.field.live_lanes().next().unwrap_or(0);
    let field = ring.field.copy(Some(lane)).ok_or(Halt::Retry)?;
    let tower: Vec<_> = ring.tower().iter().map(|x| F::shuffle(|_| (x, lane))).collect();
    let mut single = Ring::over(&field, ring.shape(), ring.shape().levels().len(), &tower);
    single.control = ring.control;
    let shortcuts = (setting.shortcuts)(&single)?;
    let single = single.with_shortcuts(shortcuts.as_deref());
    match Search::new((&single, lane), sequences, degrees, random).ok_or(Halt::Retry)?.run(random, setting.limits) {
        // One that is no accident shows at any point, and is wanted modulo all the primes.
        Err(Halt::Stop(Stop::ZeroDivisor(_))) => {
            let points = Points { first: None, ratio: &random.point(ring.field, degrees.len()), lane: None };
            parts(ring, sequences.evaluate(ring, &points, 1)?.at(0), |_| false, work)?;
            Err(Halt::Retry)
        }
        found => found,
    }
}

/// The monomials of the cheapest part, from the supports of all three.
fn recall<E>(earlier: &[Support], weights: &Weights, sequences: &Sequences<'_, E>, prime: u64) -> Option<Found> {
    let top = earlier[GCD].iter().max_by_key(|monomial| weights.of(monomial))?;
    let rate = |part: usize| {
        let skeleton = if part == GCD {
            Skeleton { part, support: earlier[GCD].clone(), divisor: top.to_vec() }
        } else {
            let raised = |monomial: &[u32], image: &mut Vec<u32>| {
                image.extend(monomial.iter().zip(top).map(|(x, y)| x.saturating_add(*y)));
            };
            Skeleton { part, support: regroup(&earlier[part], top.len(), raised).0, divisor: vec![0; top.len()] }
        };
        let places = places(&skeleton, weights, sequences)?;
        let counts = || places.chunk_by(|a, b| a.0 == b.0).map(|run| run.len() as u64);
        let is_crowded = counts().map(|count| count * count).sum::<u64>() > prime;
        Some(((is_crowded, counts().max()? + (part.min(1) * DIVISION_IMAGES) as u64), skeleton))
    };
    let ((is_crowded, _), skeleton) = (0..earlier.len()).filter_map(rate).min_by_key(|(cost, _)| *cost)?;
    Some(if is_crowded { Found::Crowded(skeleton.support.len() as u64) } else { Found::Skeleton(skeleton) })
}

/// Each term's distance below the top power of `y`, with the term, in order of distance.
fn places<E>(skeleton: &Skeleton, weights: &Weights, sequences: &Sequences<'_, E>) -> Option<Vec<(u32, usize)>> {
    let top = skeleton.part.checked_sub(1).map_or(weights.of(&skeleton.divisor), |i| sequences.placed[i].top_weight);
    let distance = |monomial| u32::try_from(top.checked_sub(weights.of(monomial))?).ok();
    let distances: Vec<u32> = skeleton.support.iter().map(distance).collect::<Option<_>>()?;
    let mut places = Vec::with_capacity(distances.len());
    Support::sorted(1, &distances, |term, _| places.push((distances[term], term)));
    Some(places)
}

fn coefficients<F: Lanes>(
    ring: &Ring<'_, F>,
    sequences: &Sequences<'_, F::Elem>,
    weights: &Weights,
    skeleton: &Skeleton,
    (random, limits): (&mut Random, &Limits),
    work: &mut Work<'_, F>,
) -> Result<Residues<'static, F::Elem>, Halt> {
    let (field, size) = (ring.field, ring.size());
    let places = places(skeleton, weights, sequences).ok_or(Halt::Retry)?;
    let groups: Vec<_> = places.chunk_by(|a, b| a.0 == b.0).collect();
    let len = groups.iter().map(|group| group.len()).max().ok_or(Halt::Retry)?;
    let (ratio, mut images) = (random.point(field, skeleton.divisor.len()), Vec::new());
    while images.len() < len {
        let first: Vec<_> = ratio.iter().map(|x| power(field, x, images.len() as u64 + 1)).collect();
        let points = Points { first: (!images.is_empty()).then_some(&first), ratio: &ratio, lane: None };
        let count = (len - images.len()).min(sequences.most_points());
        let evaluated = sequences.evaluate(ring, &points, count)?;
        images.extend(map_in_ring(ring, count, work, &|ring, point, work| {
            let mut parts = parts(ring, evaluated.at(point), |part| part == skeleton.part, work)?;
            Ok(core::mem::take(&mut parts[skeleton.part]))
        })?);
        limits.check_size(images.len() as u64 / 2, images[0].len(), 0)?;
    }
    let image_len = images[0].len();
    if images.iter().any(|image| image.len() != image_len) || places[places.len() - 1].0 as usize >= image_len / size {
        return Err(Halt::Retry);
    }
    let mut divisor = Support::empty(ratio.len());
    divisor.push(&skeleton.divisor);
    let mut nodes = monomial_values(field, &skeleton.support, &ratio);
    ring.scale_by_scalar(&mut nodes, &field.inverse(&monomial_values(field, &divisor, &ratio)[0]).ok_or(Halt::Retry)?);
    let solved = map_in_ring(ring, groups.len(), work, &|ring, number, _| {
        let (group, start) = (groups[number], groups[number][0].0 as usize * size);
        let nodes: Vec<_> = group.iter().map(|&(_, term)| nodes[term].clone()).collect();
        Ok(vandermonde::solve(ring, &nodes, |k| &images[k][start..][..size], size)?)
    })?;
    // The sequence began at the ratio, not at 1.
    invert_each(field, &mut nodes).ok_or(Halt::Retry)?;
    let mut values = vec![field.zero(); places.len() * size];
    for (&(_, term), block) in places.iter().zip(solved.iter().flat_map(|blocks| blocks.chunks_exact(size))) {
        values[term * size..][..size].clone_from_slice(block);
        ring.scale_by_scalar(&mut values[term * size..][..size], &nodes[term]);
    }
    let mut support = skeleton.support.clone();
    support.drop_zeros(&mut values, size, |x| field.is_zero(x));
    Ok(Residues::new(support, values))
}

fn without_monomial_factor<E: Clone>(poly: Residues<'static, E>) -> Residues<'static, E> {
    let (lowest, mut support) = (poly.support.lowest(), Support::empty(poly.support.width()));
    let mut lowered = lowest.clone();
    for monomial in poly.support.iter() {
        lowered.iter_mut().zip(monomial.iter().zip(&lowest)).for_each(|(out, (e, low))| *out = e - low);
        support.push(&lowered);
    }
    Residues::new(support, poly.values)
}
