//! The gcd in several variables modulo a batch of primes: degree bounds, and then a candidate.

use alloc::vec;
use alloc::vec::Vec;

use super::crew::{Crew, map_in_ring};
use super::evaluation::{Powers, Random, TERMS_AT_ONCE, collect, monomial_values, reduced, regroup};
use super::line::{Line, image_gcd};
use super::{dense, sparse};
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::{Column, Loops};
use crate::exact::Support;
use crate::in_place::{Ring, Stop, Work};
use crate::modular::{Halt, MakeShortcuts, Residues};
use crate::{Field, Limits};

/// A polynomial that is the gcd times a unit if it divides both inputs and has the `degrees`.
pub(crate) struct Candidate<E> {
    pub(crate) poly: Residues<'static, E>,
    /// At no point of the tower, even over Q, has the gcd a higher degree in any variable.
    pub(crate) degrees: Vec<u32>,
}

pub(crate) struct Setting<'a, F: Field> {
    pub(crate) limits: &'a Limits,
    pub(crate) shortcuts: MakeShortcuts<'a, F>,
}

/// An input, with its lowest and highest exponent in each variable.
pub(super) struct Input<'a, E> {
    pub(super) terms: &'a Residues<'a, E>,
    lowest: Vec<u32>,
    pub(super) highest: Vec<u32>,
}

impl<'a, E> Input<'a, E> {
    fn new(terms: &'a Residues<'a, E>) -> Self {
        Self { terms, lowest: terms.support.lowest(), highest: terms.support.degrees() }
    }

    pub(super) fn spans(&self) -> Vec<u32> {
        self.highest.iter().zip(&self.lowest).map(|(high, low)| high - low).collect()
    }
}

/// Below this, a prime has too few points for sparse interpolation to be worth a try.
const LEAST_SPARSE_PRIME: u64 = 1 << 10;

/// Neither input is zero. `earlier` has the supports of the gcd and its cofactors modulo other primes, or none.
pub(crate) fn gcd<F: Lanes>(
    ring: &Ring<'_, F>,
    inputs: [&Residues<'_, F::Elem>; 2],
    earlier: &[&Support],
    setting: &Setting<'_, F>,
    work: &mut Work<'_, F>,
) -> Result<Candidate<F::Elem>, Halt> {
    let (field, width) = (ring.field, inputs[0].support.width());
    let (mut random, inputs) = (Random::seeded_by(field), inputs.map(Input::new));
    let content: Vec<u32> = inputs[0].lowest.iter().zip(&inputs[1].lowest).map(|(a, b)| *a.min(b)).collect();
    let excess = degrees_beyond(ring, &inputs, &content, (&mut random, setting.limits), work)?;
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
    let specialise = |Input { terms, .. }: &Input<'_, F::Elem>| {
        let ((support, targets), scalars) = (to_active(&terms.support), monomial_values(field, &terms.support, &point));
        let values = collect(ring, &terms.values, targets.into_iter().zip(&scalars), support.len());
        Residues::new(support, values)
    };
    let specialised = (active.len() < width).then(|| inputs.each_ref().map(specialise));
    let inputs = specialised.as_ref().map_or(inputs, |inputs| inputs.each_ref().map(Input::new));
    let active_degrees: Vec<u32> = active.iter().map(|&i| excess[i]).collect();
    let found = match grid(ring, &inputs, &active_degrees, (&mut random, setting.limits), work)? {
        Some(found) => found,
        None if ring.field.live_lanes().any(|lane| field.prime(lane) < LEAST_SPARSE_PRIME) => return Err(Halt::Retry),
        None => {
            let earlier: Vec<_> = earlier.iter().map(|support| to_active(support).0).collect();
            sparse::interpolate(ring, inputs.each_ref(), (&active_degrees, &earlier), (&mut random, setting), work)?
        }
    };
    let mut full = content.clone();
    for monomial in found.support.iter() {
        active.iter().zip(monomial).for_each(|(&i, exponent)| full[i] = content[i].saturating_add(*exponent));
        support.push(&full);
    }
    Ok(Candidate { poly: Residues::new(support, found.values), degrees })
}

/// Bounds the gcd's degree in each variable, less that of the monomial `content`, by a gcd in that
/// variable alone at a random point.
fn degrees_beyond<F: Lanes>(
    ring: &Ring<'_, F>,
    inputs: &[Input<'_, F::Elem>; 2],
    content: &[u32],
    (random, limits): (&mut Random, &Limits),
    work: &mut Work<'_, F>,
) -> Result<Vec<u32>, Halt> {
    /// One pass over the terms makes the images in as many variables as have about this many coefficients.
    const COEFFICIENTS_AT_ONCE: usize = 1 << 16;
    let (field, size, width) = (ring.field, ring.size(), content.len());
    let len = |input: usize, i: usize| (inputs[input].highest[i] - content[i]) as usize + 1;
    // Scaling a variable changes no degree, so one value of each monomial serves for all variables.
    let (point, mut degrees) = (random.point(field, width), Vec::with_capacity(width));
    while degrees.len() < width {
        let (first, mut end, mut held) = (degrees.len(), degrees.len(), 0);
        while end < width && held < COEFFICIENTS_AT_ONCE {
            limits.check_size(len(0, end).max(len(1, end)) as u64, size, 0)?;
            (held, end) = (held + (len(0, end) + len(1, end)) * size, end + 1);
        }
        let evaluate = |input: usize| {
            let Input { terms, highest, .. } = &inputs[input];
            let (powers, mut scalars) = (Powers::new(field, &point, highest, terms.support.len()), Vec::new());
            let mut sums: Vec<_> = (first..end).map(|i| vec![field.zero_acc(); len(input, i) * size]).collect();
            let chunks = terms.support.exponents().chunks(TERMS_AT_ONCE * width);
            for (done, (exponents, coefficients)) in chunks.zip(terms.values.chunks(TERMS_AT_ONCE * size)).enumerate() {
                ring.poll_every(done, (4 * TERMS_AT_ONCE * size).saturating_mul(width))?;
                powers.evaluate(field, exponents, &mut scalars);
                for (i, sums) in (first..).zip(&mut sums) {
                    let targets = Column { words: &exponents[i..], stride: width, low: content[i] };
                    field.loops().add_at((sums, targets), (coefficients, size), (&scalars, None));
                }
            }
            Ok::<_, Stop>(sums.into_iter().map(|sums| reduced(field, sums)).collect::<Vec<_>>())
        };
        let images = Crew::of(ring, work).map(2, &evaluate)?;
        let degree = |ring: &Ring<'_, F>, i: usize, work: &mut Work<'_, F>| {
            Ok((image_gcd(ring, [images[0][i].clone(), images[1][i].clone()], &mut 0, work)?.len() / size - 1) as u32)
        };
        // A lone Euclid keeps the threads for its own steps.
        if end - first == 1 {
            degrees.push(degree(ring, 0, work)?);
        } else {
            degrees.extend(map_in_ring(ring, end - first, work, &degree)?);
        }
    }
    Ok(degrees)
}

/// The gcd without its monomial factor, up to a unit, if a grid suits it. It has positive degree in every variable.
fn grid<F: Lanes>(
    ring: &Ring<'_, F>,
    inputs: &[Input<'_, F::Elem>; 2],
    degrees: &[u32],
    (random, limits): (&mut Random, &Limits),
    work: &mut Work<'_, F>,
) -> Result<Option<Residues<'static, F::Elem>>, Halt> {
    let (size, supports) = (ring.size(), inputs.each_ref().map(|input| &*input.terms.support));
    let shorter = usize::from(supports[1].len() < supports[0].len());
    // A grid is cheap for each point, so it wins unless it is far larger than the inputs are.
    let suits = |points: u64, len: usize| points <= 4 + 8 * (supports[shorter].len() / len) as u64;
    let cells = degrees.iter().fold(1u64, |cells, &degree| cells.saturating_mul(u64::from(degree) + 1));
    let [low, high] = [degrees.iter().min(), degrees.iter().max()].map(|degree| degree.map_or(1, |&d| d as usize + 1));
    if !suits(cells / high as u64, low) {
        return Ok(None);
    }
    let line = Line::choose(supports, degrees, random);
    if !suits(
        line.ranges.iter().fold(1, |points, &range| points.saturating_mul(range.into())),
        line.len(supports[shorter]),
    ) {
        return Ok(None);
    }
    let inputs = Crew::of(ring, work).map(2, &|i| line.substitute(inputs[i].terms, size, limits))?;
    // A lone top term must be one at every point of the tower.
    for (input, top) in inputs.iter().filter_map(|input| Some((input, input.top?))) {
        let (inverse, mut work) = work.take(size);
        ring.invert(inverse, &input.terms.values[top * size..][..size], &mut work)?;
    }
    let (terms, values) = dense::interpolate(ring, &line, [&inputs[0], &inputs[1]], (random, limits), work)?;
    line.restore(&terms, &values, size).map(Some).ok_or(Halt::Retry)
}

/// A candidate fails for every prime if the gcd's support differs between components, and then one
/// of its coefficients is a zero-divisor. Otherwise the points were bad.
pub(crate) fn find_zero_divisor<F: Field>(
    ring: &Ring<'_, F>,
    coefficients: &[F::Elem],
    work: &mut Work<'_, F>,
) -> Halt {
    let (inverse, mut work) = work.take(ring.size());
    let mut invert = |coefficient| ring.poll().and_then(|()| ring.invert(inverse, coefficient, &mut work));
    coefficients
        .chunks_exact(ring.size())
        .find_map(|coefficient| invert(coefficient).err())
        .map_or(Halt::Retry, Halt::Stop)
}
