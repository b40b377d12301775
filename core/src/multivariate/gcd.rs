//! The gcd in several variables modulo a batch of primes: degree bounds, and then a candidate.

use alloc::vec::Vec;
use core::ops::Range;

use super::crew::{Crew, map_in_ring};
use super::evaluation::{PowerTables, TERMS_AT_ONCE, collect, monomial_values};
use super::inputs::{ExponentRanges, GcdContext, pairwise};
use super::line::image_gcd;
use super::regrouping::regroup;
use super::vectors::{copied, filled, one, reduced, zeros};
use super::{dense, sparse};
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::random::Random;
use crate::arithmetic::{Column, Loops};
use crate::exact::Support;
use crate::in_place::{Ring, Work};
use crate::modular::{Halt, Residues};
use crate::{Error, Field, Limits};

/// A polynomial that is the gcd times a unit if it divides both inputs and has the `degrees`.
pub(crate) struct Candidate<E> {
    pub(crate) poly: Residues<'static, E>,
    /// At no point of the tower, even over Q, has the gcd a higher degree in any variable.
    pub(crate) degrees: Vec<u32>,
}

/// Below this, a prime has too few points for sparse interpolation to be worth a try.
const LEAST_SPARSE_PRIME: u64 = 1 << 10;

/// What is known of the gcd before it is interpolated.
struct Outline {
    /// Its monomial factor.
    content: Vec<u32>,
    /// The variables that may occur in the rest of it, with bounds on its degrees in them.
    active: Vec<usize>,
    active_degrees: Vec<u32>,
    /// Bounds on its degrees in all variables, with the monomial factor.
    degrees: Vec<u32>,
}

impl Outline {
    /// `excess` bounds the degrees less those of `content`.
    #[inline(never)]
    fn new(content: Vec<u32>, mut excess: Vec<u32>) -> Self {
        let active = (0..excess.len()).filter(|&i| excess[i] > 0).collect();
        let degrees = pairwise(&content, &excess, u32::saturating_add);
        excess.retain(|&degree| degree > 0);
        Self { content, active, active_degrees: excess, degrees }
    }

    #[inline(never)]
    fn in_active_variables(&self, supports: &[&Support]) -> Vec<Support> {
        supports.iter().map(|support| regroup(support, &self.active).0).collect()
    }

    /// Monomials in the active variables, times the monomial factor.
    #[inline(never)]
    fn in_all_variables(&self, found: &Support) -> Support {
        let (mut support, mut full) = (Support::empty(self.content.len()), self.content.clone());
        for monomial in found.iter() {
            self.active.iter().zip(monomial).for_each(|(&i, &e)| full[i] = self.content[i].saturating_add(e));
            support.push(&full);
        }
        support
    }
}

/// Neither input is zero. `earlier` has the supports of the gcd and its cofactors modulo other primes, or none.
#[inline(never)]
pub(crate) fn gcd<F: Lanes>(
    ring: &Ring<'_, F>,
    inputs: [&Residues<'_, F::Elem>; 2],
    earlier: &[&Support],
    context: &GcdContext<'_, F>,
    work: &mut Work<'_, F>,
) -> Result<Candidate<F::Elem>, Halt> {
    debug_assert!(inputs.iter().all(|input| !input.values.is_empty()));
    let (random, width) = (&mut Random::seeded_by(ring.field), inputs[0].support.width());
    let ranges = ExponentRanges::of([&inputs[0].support, &inputs[1].support]);
    let outline = outline(ring, (inputs, &ranges), (random, context.limits), work)?;
    let found = if outline.active.is_empty() {
        one(ring, 1)
    } else {
        // A variable that the gcd lacks can have any value.
        let mut point = random.point(ring.field, width);
        outline.active.iter().for_each(|&i| point[i] = ring.field.one());
        if outline.active.len() == width {
            interpolate(ring, (inputs, &ranges), (&outline, earlier), (random, context), work)?
        } else {
            let a = specialised(ring, inputs[0], &point, &outline.active);
            let b = specialised(ring, inputs[1], &point, &outline.active);
            let ranges = ExponentRanges::of([&a.support, &b.support]);
            interpolate(ring, ([&a, &b], &ranges), (&outline, earlier), (random, context), work)?
        }
    };
    let poly = Residues::new(outline.in_all_variables(&found.support), found.values);
    Ok(Candidate { poly, degrees: outline.degrees })
}

/// The input in the `kept` variables, with the others at `point`.
#[inline(never)]
fn specialised<F: Field>(
    ring: &Ring<'_, F>,
    input: &Residues<'_, F::Elem>,
    point: &[F::Elem],
    kept: &[usize],
) -> Residues<'static, F::Elem> {
    let (support, targets) = regroup(&input.support, kept);
    let scalars = monomial_values(ring.field, &input.support, point);
    let values = collect(ring, &input.values, &scalars, Column::of(&targets, 1), support.len());
    Residues::new(support, values)
}

/// The gcd without its monomial factor, up to a unit, of inputs in the active variables.
#[inline(never)]
fn interpolate<F: Lanes>(
    ring: &Ring<'_, F>,
    (inputs, ranges): ([&Residues<'_, F::Elem>; 2], &ExponentRanges),
    (outline, earlier): (&Outline, &[&Support]),
    (random, context): (&mut Random, &GcdContext<'_, F>),
    work: &mut Work<'_, F>,
) -> Result<Residues<'static, F::Elem>, Halt> {
    let degrees = &outline.active_degrees;
    if let Some(line) = dense::suitable_line([&inputs[0].support, &inputs[1].support], degrees, random) {
        return dense::interpolate(ring, &line, inputs, (random, context.limits), work);
    }
    if ring.field.live_lanes().any(|lane| ring.field.prime(lane) < LEAST_SPARSE_PRIME) {
        return Err(Halt::Retry);
    }
    sparse::interpolate(
        ring,
        (inputs, ranges),
        (degrees, &outline.in_active_variables(earlier)),
        (random, context),
        work,
    )
}

/// Bounds the gcd's degree in each variable by a gcd in that variable alone, with the others at a random point.
#[inline(never)]
fn outline<F: Lanes>(
    ring: &Ring<'_, F>,
    (inputs, ranges): ([&Residues<'_, F::Elem>; 2], &ExponentRanges),
    (random, limits): (&mut Random, &Limits),
    work: &mut Work<'_, F>,
) -> Result<Outline, Halt> {
    let (content, size) = (ranges.content(), ring.size());
    // Scaling a variable changes no degree, so one value of each monomial serves for all variables.
    let (point, mut excess) = (random.point(ring.field, content.len()), Vec::with_capacity(content.len()));
    while excess.len() < content.len() {
        let variables = next_pass(excess.len(), ranges, &content, size, limits)?;
        let mut images = [Vec::new(), Vec::new()];
        Crew::of(ring, work).update(&mut images, &|i, images| {
            images_in_each(ring, inputs[i], [&content, &ranges.highest[i]], (&point, variables.clone()), images)
        })?;
        let gcds = map_in_ring(ring, variables.len(), work, &|ring, i, work| {
            image_gcd(ring, [copied(&images[0][i]), copied(&images[1][i])], work)
        })?;
        gcds.iter().for_each(|gcd| excess.push((gcd.len() / size - 1) as u32));
    }
    Ok(Outline::new(content, excess))
}

/// The variables from `first` on whose images are made in one pass over the terms.
#[inline(never)]
fn next_pass(
    first: usize,
    ranges: &ExponentRanges,
    content: &[u32],
    size: usize,
    limits: &Limits,
) -> Result<Range<usize>, Error> {
    const COEFFICIENTS_AT_ONCE: usize = 1 << 16;
    let (mut end, mut held) = (first, 0);
    while end < content.len() && held < COEFFICIENTS_AT_ONCE {
        let [a, b] = ranges.highest.each_ref().map(|highest| (highest[end] - content[end]) as usize + 1);
        limits.check_size(a.max(b) as u64, size, 0)?;
        (held, end) = (held + (a + b) * size, end + 1);
    }
    Ok(first..end)
}

/// For each of `variables`, appends the input as a dense polynomial in it, from its `lowest` power to its `highest`.
fn images_in_each<F: Field>(
    ring: &Ring<'_, F>,
    input: &Residues<'_, F::Elem>,
    [lowest, highest]: [&[u32]; 2],
    (point, variables): (&[F::Elem], Range<usize>),
    images: &mut Vec<Vec<F::Elem>>,
) -> Result<(), Halt> {
    let (field, size, width, terms) = (ring.field, ring.size(), point.len(), input.support.len());
    let (tables, mut scalars) =
        (PowerTables::new(field, point, highest, terms), zeros(field, terms.min(TERMS_AT_ONCE)));
    let empty = |i: usize| filled(field.zero_acc(), ((highest[i] - lowest[i]) as usize + 1) * size);
    let mut sums: Vec<_> = variables.clone().map(empty).collect();
    let chunks = input.support.exponents().chunks(TERMS_AT_ONCE * width);
    for (done, (exponents, coefficients)) in chunks.zip(input.values.chunks(TERMS_AT_ONCE * size)).enumerate() {
        ring.poll_every(done, (4 * TERMS_AT_ONCE * size).saturating_mul(width))?;
        tables.evaluate(field, exponents, &mut scalars[..exponents.len() / width]);
        for (i, sums) in variables.clone().zip(&mut sums) {
            let targets = Column { words: &exponents[i..], stride: width, low: lowest[i] };
            field.loops().add_at((sums, targets), (coefficients, size), (&scalars, None));
        }
    }
    sums.into_iter().for_each(|sums| images.push(reduced(field, sums)));
    Ok(())
}
