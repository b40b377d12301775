//! The images in `y` of the inputs, their gcd and its cofactors, along a geometric sequence of points.

use alloc::vec;
use alloc::vec::Vec;

use super::crew::Crew;
use super::evaluation::{Powers, TERMS_AT_ONCE, reduced};
use super::line::{image_gcd, reversed};
use super::weights::Placed;
use crate::Field;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::{Column, Loops};
use crate::in_place::{Divisor, Ring, Stop, Work};
use crate::modular::{Halt, Residues};

/// The gcd is part 0, and the cofactor of input `i` is part `i + 1`.
pub(super) const GCD: usize = 0;

pub(super) struct Sequences<'a, E> {
    pub(super) inputs: [&'a Residues<'a, E>; 2],
    pub(super) placed: &'a [Placed; 2],
    /// The highest exponents in the inputs.
    pub(super) degrees: &'a [u32],
    pub(super) crew: Crew<'a>,
}

/// The points `first * ratio^k`.
pub(super) struct Points<'a, E> {
    /// `None` stands for the ratio.
    pub(super) first: Option<&'a [E]>,
    pub(super) ratio: &'a [E],
    /// The lane of the inputs whose prime the field has in every lane, if it is not the inputs' own.
    pub(super) lane: Option<usize>,
}

/// Both inputs at some points.
pub(super) struct Evaluated<E> {
    values: [Vec<E>; 2],
    count: usize,
}

impl<E> Evaluated<E> {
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

    /// As many images as cost about as much as starting an evaluation does.
    pub(super) fn cheap_points(&self, size: usize) -> usize {
        let euclid = self.placed[0].len.saturating_mul(self.placed[1].len).saturating_mul(size) / 2;
        (self.terms().saturating_mul(16) / self.terms().saturating_add(euclid)).max(3)
    }

    /// At the first `count` points. Nothing is kept for each term, so memory follows the images.
    pub(super) fn evaluate<F: Lanes<Elem = E>>(
        &self,
        ring: &Ring<'_, F>,
        points: &Points<'_, E>,
        count: usize,
    ) -> Result<Evaluated<E>, Stop> {
        let (field, size, width) = (ring.field, ring.size(), self.degrees.len());
        let tables = |point| Powers::new(field, point, self.degrees, self.terms());
        let (first, ratio, pieces) = (points.first.map(tables), tables(points.ratio), self.crew.threads);
        let piece = |number: usize| {
            let (input, placed) = (self.inputs[number / pieces], &self.placed[number / pieces]);
            let mut sums = vec![field.zero_acc(); count * placed.len * size];
            let (mut values, mut steps, mut copies) = (Vec::new(), Vec::new(), Vec::new());
            let chunks = placed.powers.chunks(TERMS_AT_ONCE).zip(input.values.chunks(TERMS_AT_ONCE * size));
            let chunks = chunks.zip(input.support.exponents().chunks(TERMS_AT_ONCE * width));
            for (done, ((powers, mut coefficients), exponents)) in
                chunks.skip(number % pieces).step_by(pieces).enumerate()
            {
                ring.poll_every(done, (count * size + 2 * width).saturating_mul(4 * TERMS_AT_ONCE))?;
                ratio.evaluate(field, exponents, &mut steps);
                match &first {
                    Some(first) => first.evaluate(field, exponents, &mut values),
                    None => values.clone_from(&steps),
                }
                if let Some(lane) = points.lane.filter(|_| F::WIDTH > 1) {
                    copies.clear();
                    copies.extend(coefficients.iter().map(|x| F::shuffle(|_| (x, lane))));
                    coefficients = &copies;
                }
                for (point, sums) in sums.chunks_exact_mut(placed.len * size).enumerate() {
                    if point > 0 {
                        field.loops().scale_each(&mut values, &steps, None);
                    }
                    field.loops().add_at((sums, Column::of(powers, 1)), (coefficients, size), (&values, None));
                }
            }
            Ok(reduced(field, sums))
        };
        let mut values = [Vec::new(), Vec::new()];
        for (number, piece) in self.crew.map(2 * pieces, &piece)?.into_iter().enumerate() {
            match number % pieces {
                0 => values[number / pieces] = piece,
                _ => field.loops().add_slice(&mut values[number / pieces], &piece),
            }
        }
        Ok(Evaluated { values, count })
    }
}

/// The images of the wanted parts, top coefficient first, and of the gcd in any case. The gcd is monic, and the
/// cofactors are negated.
pub(super) fn parts<F: Field>(
    ring: &Ring<'_, F>,
    inputs: [&[F::Elem]; 2],
    wants: impl Fn(usize) -> bool,
    work: &mut Work<'_, F>,
) -> Result<[Vec<F::Elem>; 3], Halt> {
    let mut parts = [image_gcd(ring, inputs.map(<[_]>::to_vec), &mut 0, work)?, Vec::new(), Vec::new()];
    let tail = reversed(&parts[GCD][ring.size()..], ring.size());
    for part in (1..3).filter(|&part| wants(part)) {
        let mut quotient = inputs[part - 1][tail.len()..].to_vec();
        ring.negated_quotient(&mut quotient, Divisor::monic(&tail), work)?;
        parts[part] = reversed(&quotient, ring.size());
    }
    Ok(parts)
}
