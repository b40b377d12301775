//! Sparse interpolation along geometric sequences of points, after Hu and Monagan.
//!
//! A coefficient in `y` with `t` terms is a sum of `t` geometric sequences, so `2t + 1` images give
//! their ratios. Moving the start of the sequence multiplies each by a power that spells out its
//! exponents in a group of variables, for `t` more images a group. That finds the monomials, in one
//! lane. With the monomials known, as they are for later primes, `t` images give the coefficients.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::evaluation::{Random, collect, monomial_values, power};
use super::line::{Line, Substituted, image_gcd};
use super::recurrence::{Logarithms, Recurrence};
use super::vandermonde;
use crate::arithmetic::lanes::Lanes;
use crate::in_place::{Ring, Shape, Work};
use crate::over_q::exact::{Support, Workspace};
use crate::over_q::modular::Halt;
use crate::{Error, Field, Limits, PrimeField, Zp};

/// The monomials that one group of variables can tell apart: far fewer than a prime has powers.
const GROUP_RANGE: u64 = 1 << 18;

/// With more terms than this in one coefficient, two of them would take one value at most points.
const MOST_TERMS: usize = 1 << 13;

pub(super) struct Interpolation<'a, F: Field> {
    ring: &'a Ring<'a, F>,
    line: &'a Line,
    limits: &'a Limits,
    inputs: &'a [Substituted<F::Elem>; 2],
    /// The monomial that clears the gcd's negative exponents.
    offset: Support,
    /// The first point, and the ratio from each point to the next.
    start: Vec<F::Elem>,
    ratio: Vec<F::Elem>,
    /// The monomials of both inputs, and the offset, at `ratio`.
    steps: [Vec<F::Elem>; 3],
    gcd_len: usize,
}

/// The images along one sequence of points, and the monomials' values at the next point.
struct Sequence<E> {
    images: Vec<Vec<E>>,
    values: [Vec<E>; 3],
}

impl<'a, F: Lanes> Interpolation<'a, F> {
    pub(super) fn new(
        ring: &'a Ring<'a, F>,
        line: &'a Line,
        inputs: &'a [Substituted<F::Elem>; 2],
        (random, limits): (&mut Random, &'a Limits),
    ) -> Self {
        let mut offset = Support::empty(line.offsets.len());
        offset.push(&line.offsets);
        let [start, ratio] = [(); 2].map(|()| random.point(ring.field, line.offsets.len()));
        let mut this = Self { ring, line, limits, inputs, offset, start, ratio, steps: Default::default(), gcd_len: 0 };
        this.steps = this.sequence_from(&this.ratio).values;
        this
    }

    /// The gcd's terms on the line, on the monomials of `skeleton` if there is one.
    pub(super) fn terms(
        mut self,
        skeleton: Option<Support>,
        random: &mut Random,
        work: &mut Work<'_, F>,
    ) -> Result<(Support, Vec<F::Elem>), Halt> {
        let (ring, size) = (self.ring, self.ring.size());
        let mut sequence = self.sequence_from(&self.start);
        let skeleton = match skeleton {
            Some(skeleton) => skeleton,
            None => self.find_monomials(&mut sequence, random, work)?,
        };
        let mut by_power: Vec<&[u32]> = skeleton.iter().collect();
        by_power.sort_by_key(|monomial| monomial.last());
        let (mut support, mut values) = (Support::empty(skeleton.width()), Vec::new());
        for monomials in by_power.chunk_by(|a, b| a.last() == b.last()) {
            self.extend(&mut sequence, monomials.len(), work)?;
            let mut group = Support::empty(skeleton.width());
            for monomial in monomials {
                group.push(monomial);
                support.push(monomial);
            }
            let first = monomials[0][skeleton.width() - 1] as usize;
            if first >= self.gcd_len / size {
                return Err(Halt::Retry);
            }
            let nodes = monomial_values(ring.field, &group, &self.ratio);
            values.extend(vandermonde::solve(ring, &nodes, |k| &sequence.images[k][first * size..][..size], size)?);
        }
        // The sequence began at `start`, not at 1.
        let inverses: Option<Vec<_>> = self.start.iter().map(|x| ring.field.inverse(x)).collect();
        for (block, scale) in
            values.chunks_exact_mut(size).zip(monomial_values(ring.field, &support, &inverses.ok_or(Halt::Retry)?))
        {
            ring.scale_by_scalar(block, &scale);
        }
        support.drop_zeros(&mut values, size, |x| ring.field.is_zero(x));
        Ok((support, values))
    }

    fn sequence_from(&self, point: &[F::Elem]) -> Sequence<F::Elem> {
        let supports = [&*self.inputs[0].terms.support, &*self.inputs[1].terms.support, &self.offset];
        Sequence {
            images: Vec::new(),
            values: supports.map(|support| monomial_values(self.ring.field, support, point)),
        }
    }

    fn extend(&mut self, sequence: &mut Sequence<F::Elem>, len: usize, work: &mut Work<'_, F>) -> Result<(), Halt> {
        let ring = self.ring;
        while sequence.images.len() < len {
            self.limits.check_size(sequence.images.len() as u64 / 2, self.gcd_len, 0)?;
            let evaluate = |i: usize| {
                let Substituted { terms, len, .. } = &self.inputs[i];
                let powers_of_y = terms.support.iter().map(|monomial| monomial[monomial.len() - 1] as usize);
                collect(ring, &terms.values, powers_of_y.zip(&sequence.values[i]), *len)
            };
            let mut image = image_gcd(ring, [0, 1].map(evaluate), &mut self.gcd_len, work)?;
            ring.scale_by_scalar(&mut image, &sequence.values[2][0]);
            sequence.images.push(image);
            for (value, step) in sequence.values.iter_mut().flatten().zip(self.steps.iter().flatten()) {
                *value = ring.field.mul(value, step);
            }
        }
        Ok(())
    }

    fn find_monomials(
        &mut self,
        sequence: &mut Sequence<F::Elem>,
        random: &mut Random,
        work: &mut Work<'_, F>,
    ) -> Result<Support, Halt> {
        let (field, size) = (self.ring.field, self.ring.size());
        let lane = field.live_lanes().next().unwrap_or(0);
        let scalars = Zp::from_prime(field.prime(lane)).ok_or(Halt::Retry)?;
        // A random linear form takes ring elements to scalars, and almost surely keeps every term.
        let form: Vec<_> = random.point(field, size).iter().map(|x| field.readable(x)).collect();
        let project = |element: &[F::Elem]| {
            let mut sum = field.zero_acc();
            field.dot(&mut sum, element, &form);
            field.read(&field.reduce(sum), lane)
        };
        let mut recurrences = Vec::new();
        while recurrences.is_empty() || !recurrences.iter().all(Recurrence::is_settled) {
            self.extend(sequence, sequence.images.len() + 1, work)?;
            if !field.is_live(lane) {
                return Err(Halt::Retry);
            }
            if sequence.images.len() > 2 * MOST_TERMS + 1 {
                return Err(Error::Unsupported { what: "a sparse gcd with over 8,192 terms in one coefficient" }.into());
            }
            recurrences.resize(self.gcd_len / size, Recurrence::new());
            for (recurrence, element) in
                recurrences.iter_mut().zip(sequence.images[sequence.images.len() - 1].chunks_exact(size))
            {
                recurrence.push(&scalars, project(element));
            }
        }
        let (longest, terms) = recurrences
            .iter()
            .map(Recurrence::order)
            .fold((0, 0), |(longest, terms), order| (order.max(longest), terms + order));
        let mut groups = Vec::new();
        for (variables, range) in variable_groups(&self.line.ranges) {
            let (base, mut start) = (field.element(random.word()), self.start.clone());
            let mut shift = base.clone();
            for i in variables.clone() {
                start[i] = field.mul(&start[i], &shift);
                shift = power(field, &shift, self.line.ranges[i].into());
            }
            let mut shifted = self.sequence_from(&start);
            self.extend(&mut shifted, longest, work)?;
            let samples: Vec<Vec<u64>> =
                shifted.images.iter().map(|image| image.chunks_exact(size).map(project).collect()).collect();
            let logarithms =
                Logarithms::new(&scalars, field.residue_in(&base, lane), range, terms).ok_or(Halt::Retry)?;
            groups.push(Group { variables, samples, logarithms });
        }
        let shape = Shape::default();
        self.read_exponents(&self.ring.over_other(&scalars, &shape), &recurrences, &groups, random)
    }

    fn read_exponents(
        &self,
        ring: &Ring<'_, Zp>,
        recurrences: &[Recurrence],
        groups: &[Group],
        random: &mut Random,
    ) -> Result<Support, Halt> {
        let (field, ranges) = (ring.field, &self.line.ranges);
        let mut workspace = Workspace::new(field, ring.shape(), ring.shape().euclid_elements(), 1);
        let (mut support, mut monomial) = (Support::empty(ranges.len() + 1), vec![0; ranges.len() + 1]);
        for (power_of_y, recurrence) in recurrences.iter().enumerate() {
            let nodes = recurrence.ratios(ring, random, &mut workspace.work())?;
            let row = |k: usize| {
                groups.iter().map(|group| group.samples[k][power_of_y]).chain([recurrence.sequence[k]]).collect()
            };
            let rows: Vec<Vec<u64>> = (0..nodes.len()).map(row).collect();
            monomial[ranges.len()] = power_of_y as u32;
            for weights in
                vandermonde::solve(ring, &nodes, |k| &rows[k], groups.len() + 1)?.chunks_exact(groups.len() + 1)
            {
                let unshifted = field.inverse(&weights[groups.len()]).ok_or(Halt::Retry)?;
                for (group, shifted) in groups.iter().zip(weights) {
                    let mut digits = group.logarithms.of(field, field.mul(shifted, &unshifted)).ok_or(Halt::Retry)?;
                    for i in group.variables.clone() {
                        (monomial[i], digits) = ((digits % u64::from(ranges[i])) as u32, digits / u64::from(ranges[i]));
                    }
                }
                support.push(&monomial);
            }
        }
        Ok(support)
    }
}

/// Variables whose exponents are the digits of one logarithm.
struct Group {
    variables: Range<usize>,
    /// For each point of the shifted sequence, each coefficient of the image as a scalar.
    samples: Vec<Vec<u64>>,
    logarithms: Logarithms,
}

/// Runs of variables, each with the product of their ranges.
fn variable_groups(ranges: &[u32]) -> Vec<(Range<usize>, u64)> {
    let mut groups: Vec<(Range<usize>, u64)> = Vec::new();
    for (i, &range) in ranges.iter().enumerate() {
        match groups.last_mut() {
            Some((variables, product)) if *product * u64::from(range) <= GROUP_RANGE => {
                (variables.end, *product) = (i + 1, *product * u64::from(range))
            }
            _ => groups.push((i..i + 1, range.into())),
        }
    }
    groups
}
