//! The gcd in several variables modulo a batch of primes: degree bounds, and then a candidate.

use alloc::vec;
use alloc::vec::Vec;

use super::evaluation::{Random, collect, monomial_values, regroup};
use super::line::{Line, image_gcd};
use super::{dense, sparse};
use crate::arithmetic::lanes::Lanes;
use crate::in_place::{Ring, Work};
use crate::over_q::exact::Support;
use crate::over_q::modular::{Halt, Residues};
use crate::{Field, Limits};

/// A polynomial that is the gcd times a unit if it divides both inputs and has the `degrees`.
pub(crate) struct Candidate<E> {
    pub(crate) poly: Residues<'static, E>,
    /// At no point of the tower, even over Q, has the gcd a higher degree in any variable.
    pub(crate) degrees: Vec<u32>,
}

/// Below this, a prime has too few points for sparse interpolation to be worth a try.
const LEAST_SPARSE_PRIME: u64 = 1 << 10;

/// Neither input is zero. `earlier` is the support that the gcd had modulo other primes.
pub(crate) fn gcd<F: Lanes>(
    ring: &Ring<'_, F>,
    inputs: [&Residues<'_, F::Elem>; 2],
    earlier: Option<&Support>,
    limits: &Limits,
    work: &mut Work<'_, F>,
) -> Result<Candidate<F::Elem>, Halt> {
    let (field, width) = (ring.field, inputs[0].support.width());
    let mut random = Random::seeded_by(field);
    let lowest =
        |i: usize| inputs.iter().flat_map(|input| input.support.iter()).map(|monomial| monomial[i]).min().unwrap_or(0);
    let content: Vec<u32> = (0..width).map(lowest).collect();
    let excess = degrees_beyond(ring, inputs, &content, (&mut random, limits), work)?;
    let degrees = content.iter().zip(&excess).map(|(low, excess)| low + excess).collect();
    let active: Vec<usize> = (0..width).filter(|&i| excess[i] > 0).collect();
    let mut support = Support::empty(width);
    if active.is_empty() {
        let mut one = vec![field.zero(); ring.size()];
        ring.set_one(&mut one);
        support.push(&content);
        return Ok(Candidate { poly: Residues::new(support, one), degrees });
    }

    // The variables that the gcd lacks get one value for good.
    let mut point = random.point(field, width);
    active.iter().for_each(|&i| point[i] = field.one());
    let to_active = |support: &Support| {
        regroup(support, active.len(), |monomial, image| image.extend(active.iter().map(|&i| monomial[i])))
    };
    let inputs = inputs.map(|input| {
        let (support, targets) = to_active(&input.support);
        if active.len() == width {
            return Residues::new(support, input.values.clone());
        }
        let scalars = monomial_values(field, &input.support, &point);
        let values = collect(ring, &input.values, targets.into_iter().zip(&scalars), support.len());
        Residues::new(support, values)
    });
    let active_degrees: Vec<u32> = active.iter().map(|&i| excess[i]).collect();
    let earlier = earlier.map(|earlier| {
        let lowered = |monomial: &[u32], image: &mut Vec<u32>| {
            image.extend(active.iter().map(|&i| monomial[i].saturating_sub(content[i])))
        };
        regroup(earlier, active.len(), lowered).0
    });
    let found = interpolate(ring, &inputs, (&active_degrees, earlier), (&mut random, limits), work)?;
    let mut full = content.clone();
    for monomial in found.support.iter() {
        active.iter().zip(monomial).for_each(|(&i, exponent)| full[i] = content[i].saturating_add(*exponent));
        support.push(&full);
    }
    Ok(Candidate { poly: Residues::new(support, found.values), degrees })
}

/// Bounds the gcd's degree in each variable, less that of the monomial `content`, by a gcd in that
/// variable alone at a random point.
fn degrees_beyond<F: Field>(
    ring: &Ring<'_, F>,
    inputs: [&Residues<'_, F::Elem>; 2],
    content: &[u32],
    (random, limits): (&mut Random, &Limits),
    work: &mut Work<'_, F>,
) -> Result<Vec<u32>, Halt> {
    // Scaling a variable changes no degree, so one value of each monomial serves for all variables.
    let point = random.point(ring.field, content.len());
    let evaluated =
        inputs.map(|input| (input, monomial_values(ring.field, &input.support, &point), input.support.degrees()));
    let degree = |(i, &low): (usize, &u32)| {
        let mut images = [Vec::new(), Vec::new()];
        for (image, (input, scalars, degrees)) in images.iter_mut().zip(&evaluated) {
            let len = (degrees[i] - low) as usize + 1;
            limits.check_size(len as u64, ring.size(), 0)?;
            *image = collect(
                ring,
                &input.values,
                input.support.iter().map(|monomial| (monomial[i] - low) as usize).zip(scalars),
                len,
            );
        }
        Ok((image_gcd(ring, images, &mut 0, work)?.len() / ring.size() - 1) as u32)
    };
    content.iter().enumerate().map(degree).collect()
}

/// The gcd without its monomial factor, up to a unit. It has positive degree in every variable.
fn interpolate<F: Lanes>(
    ring: &Ring<'_, F>,
    [a, b]: &[Residues<'_, F::Elem>; 2],
    (degrees, earlier): (&[u32], Option<Support>),
    (random, limits): (&mut Random, &Limits),
    work: &mut Work<'_, F>,
) -> Result<Residues<'static, F::Elem>, Halt> {
    let size = ring.size();
    let line = Line::choose([&a.support, &b.support], degrees, random);
    let inputs = [line.substitute(a, size, limits)?, line.substitute(b, size, limits)?];
    // A lone top term must be one at every point of the tower.
    for input in &inputs {
        if let Some(top) = input.top {
            let (inverse, mut work) = work.take(size);
            ring.invert(inverse, &input.terms.values[top * size..][..size], &mut work)?;
        }
    }
    // A grid is cheap for each point, so it wins unless it is far larger than the inputs are.
    let points = line.ranges.iter().fold(1u64, |points, &range| points.saturating_mul(range.into()));
    let shorter = inputs.iter().min_by_key(|input| input.terms.support.len()).unwrap_or(&inputs[0]);
    let (terms, values) = if points <= 4 + 8 * (shorter.terms.support.len() / shorter.len) as u64 {
        dense::interpolate(ring, &line, &inputs, (random, limits), work)?
    } else if ring.field.live_lanes().all(|lane| ring.field.prime(lane) >= LEAST_SPARSE_PRIME) {
        let skeleton = earlier.and_then(|earlier| line.skeleton(&earlier));
        sparse::Interpolation::new(ring, &line, &inputs, (random, limits)).terms(skeleton, random, work)?
    } else {
        return Err(Halt::Retry);
    };
    line.restore(&terms, &values, size).ok_or(Halt::Retry)
}
