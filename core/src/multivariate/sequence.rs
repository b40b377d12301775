//! The images in `y` of the inputs, their gcd and its cofactors, along a geometric sequence of points.

use alloc::vec::Vec;
use core::ops::Range;

use super::crew::Crew;
use super::evaluation::{PowerTables, TERMS_AT_ONCE};
use super::line::image_gcd;
use super::skeleton::GCD;
use super::vectors::{copied, filled, reduced, reversed, zeros};
use super::weights::Placed;
use crate::Field;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::{Column, Loops};
use crate::in_place::multiply::run;
use crate::in_place::{Divisor, Ring, Work};
use crate::modular::{Halt, Residues};

/// The inputs, ready to be evaluated.
pub(super) struct Sequences<'a, E> {
    pub(super) inputs: [&'a Residues<'a, E>; 2],
    pub(super) placed: &'a [Placed; 2],
    /// The highest exponents in the inputs.
    pub(super) degrees: &'a [u32],
    pub(super) crew: Crew<'a>,
}

/// The points `first * ratio^k`.
pub(super) struct Progression<'a, E> {
    /// `None` stands for the ratio.
    pub(super) first: Option<&'a [E]>,
    pub(super) ratio: &'a [E],
    /// If the field has one prime in every lane, the lane in which the inputs have that prime.
    pub(super) lane: Option<usize>,
}

/// Both inputs at some points.
pub(super) struct Evaluated<E> {
    values: [Vec<E>; 2],
    count: usize,
}

impl<E> Evaluated<E> {
    #[inline(never)]
    pub(super) fn at(&self, point: usize) -> [&[E]; 2] {
        self.values.each_ref().map(|values| &values[values.len() / self.count * point..][..values.len() / self.count])
    }
}

impl<E: Clone + Send + Sync> Sequences<'_, E> {
    fn terms(&self) -> usize {
        self.inputs[0].support.len() + self.inputs[1].support.len()
    }

    /// The most points to evaluate at once, so that their images take about as much room as the inputs.
    pub(super) fn most_points(&self) -> usize {
        (self.terms() / (self.placed[0].len + self.placed[1].len)).max(4)
    }

    /// The fewest points worth one call of [`evaluate`](Self::evaluate), whose tables cost about 16 products a term.
    pub(super) fn cheap_points(&self, size: usize) -> usize {
        let euclid = self.placed[0].len.saturating_mul(self.placed[1].len).saturating_mul(size) / 2;
        (self.terms().saturating_mul(16) / self.terms().saturating_add(euclid)).max(3)
    }

    /// At the first `count` points. Nothing is kept for each term, so memory follows the images.
    #[inline(never)]
    pub(super) fn evaluate<F: Lanes<Elem = E>>(
        &self,
        ring: &Ring<'_, F>,
        points: &Progression<'_, E>,
        count: usize,
    ) -> Result<Evaluated<E>, Halt> {
        let (field, size, width, shares) = (ring.field, ring.size(), self.degrees.len(), self.crew.threads);
        let tables = |point| PowerTables::new(field, point, self.degrees, self.terms());
        let (first, ratio) = (points.first.map(tables), tables(points.ratio));
        // Each thread takes every so many chunks of each input.
        let mut partial = filled(Vec::new(), 2 * shares);
        self.crew.update(&mut partial, &|number, partial| {
            let (input, placed) = (self.inputs[number / shares], &self.placed[number / shares]);
            let mut sums = filled(field.zero_acc(), count * placed.len * size);
            let (mut scalars, mut copies) = (zeros(field, 2 * TERMS_AT_ONCE), Vec::new());
            let (mut start, mut done) = (number % shares * TERMS_AT_ONCE, 0);
            while start < placed.powers.len() {
                ring.poll_every(done, (count * size + 2 * width).saturating_mul(4 * TERMS_AT_ONCE))?;
                let terms = start..placed.powers.len().min(start + TERMS_AT_ONCE);
                let exponents = run(input.support.exponents(), terms.clone(), width);
                let mut coefficients = run(&input.values, terms.clone(), size);
                let (values, steps) = scalars[..2 * terms.len()].split_at_mut(terms.len());
                ratio.evaluate(field, exponents, steps);
                match &first {
                    Some(first) => first.evaluate(field, exponents, values),
                    None => values.clone_from_slice(steps),
                }
                if let Some(lane) = points.lane.filter(|_| F::WIDTH > 1) {
                    in_every_lane::<F>(&mut copies, coefficients, lane);
                    coefficients = &copies;
                }
                let powers = Column::of(&placed.powers[terms], 1);
                for (point, sums) in sums.chunks_exact_mut(placed.len * size).enumerate() {
                    if point > 0 {
                        field.loops().scale_each(values, steps, None);
                    }
                    field.loops().add_at((sums, powers), (coefficients, size), (values, None));
                }
                (start, done) = (start + shares * TERMS_AT_ONCE, done + 1);
            }
            *partial = reduced(field, sums);
            Ok(())
        })?;
        let mut values = [0, shares].map(|number| core::mem::take(&mut partial[number]));
        for (number, partial) in partial.iter().enumerate().filter(|(_, partial)| !partial.is_empty()) {
            field.loops().add_slice(&mut values[number / shares], partial);
        }
        Ok(Evaluated { values, count })
    }
}

/// Sets `out` to the `values`, with one of their lanes copied to all.
#[inline(never)]
pub(super) fn in_every_lane<F: Lanes>(out: &mut Vec<F::Elem>, values: &[F::Elem], lane: usize) {
    out.clear();
    out.extend(values.iter().map(|x| F::shuffle(|_| (x, lane))));
}

/// The images of the gcd and of the parts in `cofactors`, top coefficient first. The gcd is monic, and the
/// cofactors are negated.
#[inline(never)]
pub(super) fn parts<F: Field>(
    ring: &Ring<'_, F>,
    inputs: [&[F::Elem]; 2],
    cofactors: Range<usize>,
    work: &mut Work<'_, F>,
) -> Result<[Vec<F::Elem>; 3], Halt> {
    let mut parts = [image_gcd(ring, inputs.map(copied), work)?, Vec::new(), Vec::new()];
    let tail = reversed(&parts[GCD][ring.size()..], ring.size());
    for part in cofactors {
        let mut quotient = copied(&inputs[part - 1][tail.len()..]);
        ring.negated_quotient(&mut quotient, Divisor::monic(&tail), work)?;
        parts[part] = reversed(&quotient, ring.size());
    }
    Ok(parts)
}
