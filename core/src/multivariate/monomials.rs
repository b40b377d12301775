//! The monomials of the gcd or of a cofactor, whichever shows first, modulo one prime.
//!
//! A coefficient in `y` with `t` terms is a sum of `t` geometric sequences, so `2t + 1` images give
//! their ratios. Moving the start of the sequence multiplies each by a power that spells out its
//! exponents in a group of variables. Every lane has the same prime here, and a start of its own.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::crew::workspace;
use super::evaluation::{Random, power};
use super::recurrence::{Logarithms, Recurrence};
use super::sequence::{GCD, Points, Sequences, parts};
use super::vandermonde;
use crate::arithmetic::lanes::Lanes;
use crate::exact::Support;
use crate::in_place::{Ring, Shape};
use crate::modular::Halt;
use crate::{Field, Limits, PrimeField, Zp};

/// The monomials that one group of variables can tell apart: far fewer than a prime has powers.
const GROUP_RANGE: u64 = 1 << 18;

/// A cofactor has to save this many images to be worth the division that turns it into the gcd.
pub(super) const DIVISION_IMAGES: usize = 8;

/// The images of a part are those of a polynomial with this support, divided by a monomial.
pub(super) struct Skeleton {
    pub(super) part: usize,
    pub(super) support: Support,
    pub(super) divisor: Vec<u32>,
}

pub(super) enum Found {
    Skeleton(Skeleton),
    /// So many terms share a power of `y` that two of them would take one value at most points. There are at
    /// least this many terms.
    Crowded(u64),
}

/// For each part, each of its coefficients in `y` as one scalar in each lane.
type Sample<E> = [Vec<E>; 3];

pub(super) struct Search<'a, F: Field> {
    /// Has one prime in every lane.
    ring: &'a Ring<'a, F>,
    scalars: Zp,
    sequences: &'a Sequences<'a, F::Elem>,
    /// The lane of the inputs that has that prime.
    lane: usize,
    /// The gcd's.
    degrees: &'a [u32],
    /// A random linear form takes ring elements to scalars, and almost surely keeps every term.
    form: Vec<F::Elem>,
    start: Vec<F::Elem>,
    ratio: Vec<F::Elem>,
    /// In every part, the exponents are below these.
    ranges: Vec<u64>,
    /// The exponents of each are the digits of one logarithm to the `base`.
    groups: Vec<Range<usize>>,
    base: F::Elem,
}

impl<'a, F: Lanes> Search<'a, F> {
    pub(super) fn new(
        (ring, lane): (&'a Ring<'a, F>, usize),
        sequences: &'a Sequences<'a, F::Elem>,
        degrees: &'a [u32],
        random: &mut Random,
    ) -> Option<Self> {
        let (field, width) = (ring.field, degrees.len());
        let range = |(&gcd, &input): (&u32, &u32)| (2 * u64::from(gcd)).max(input.into()) + 1;
        let ranges: Vec<u64> = degrees.iter().zip(sequences.degrees).map(range).collect();
        // Small logarithms are cheap, and so are groups for as long as there are lanes.
        let most = GROUP_RANGE.min(field.prime(0) / 8);
        let mut narrow = [most >> 9, most >> 6, most >> 3].into_iter().map(|range| variable_groups(&ranges, range));
        let groups = narrow.find(|groups| groups.len() < F::WIDTH).unwrap_or_else(|| variable_groups(&ranges, most));
        let form = random.point(field, ring.size()).iter().map(|x| field.readable(x)).collect();
        let (start, ratio, base) =
            (random.point(field, width), random.point(field, width), field.element(random.word()));
        let scalars = Zp::from_prime(field.prime(0))?;
        Some(Self { ring, scalars, sequences, lane, degrees, form, start, ratio, ranges, groups, base })
    }

    pub(super) fn run(&self, random: &mut Random, limits: &Limits) -> Result<Found, Halt> {
        let (field, crew) = (self.ring.field, self.sequences.crew);
        let (mut samples, mut recurrences) = (Vec::new(), <[Vec<Recurrence>; 3]>::default());
        let longest = |recurrences: &[Recurrence]| recurrences.iter().map(Recurrence::order).max().unwrap_or(0);
        let part = loop {
            let done = samples.len();
            self.extend(&mut samples, 0, done + self.sequences.cheap_points(self.ring.size()).max(done / 4))?;
            for (part, recurrences) in recurrences.iter_mut().enumerate() {
                recurrences.resize(samples[0][part].len(), Recurrence::new());
                let advance = |power: usize| {
                    let mut recurrence = recurrences[power].clone();
                    self.ring.poll_every(power, 16 * samples.len().saturating_mul(samples.len() - done))?;
                    for sample in &samples[done..] {
                        recurrence.push(&self.scalars, field.read(&sample[part][power], 0));
                    }
                    Ok::<_, Halt>(recurrence)
                };
                *recurrences = crew.map(recurrences.len(), &advance)?;
            }
            let sum =
                |part: usize, exponent| recurrences[part].iter().map(|r| (r.order() as u64).pow(exponent)).sum::<u64>();
            let terms = (0..3).map(|part| sum(part, 1)).min().unwrap_or(0);
            limits.check_size(terms, self.ring.size(), 0)?;
            limits.check_size(done as u64 / 2, recurrences[GCD].len(), 0)?;
            let settled = (0..3).filter(|&part| recurrences[part].iter().all(Recurrence::is_settled));
            match settled.min_by_key(|&part| longest(&recurrences[part]) + part.min(1) * DIVISION_IMAGES) {
                Some(part) => break part,
                None if (0..3).all(|part| sum(part, 2) > field.prime(0) / 2) => return Ok(Found::Crowded(terms)),
                None => {}
            }
        };
        let mut sweeps = vec![samples];
        for sweep in 1..(self.groups.len() + 1).div_ceil(F::WIDTH) {
            let mut samples = Vec::new();
            self.extend(&mut samples, sweep, longest(&recurrences[part]))?;
            if samples.iter().any(|sample| sample[GCD].len() != recurrences[GCD].len()) {
                return Err(Halt::Retry);
            }
            sweeps.push(samples);
        }
        self.read_exponents(part, &recurrences[part], &sweeps, random).map(Found::Skeleton)
    }

    /// Sequence 0 has the plain start, and sequence `g + 1` has it moved for group `g`. A sweep has one in each lane.
    fn extend(&self, samples: &mut Vec<Sample<F::Elem>>, sweep: usize, len: usize) -> Result<(), Halt> {
        let field = self.ring.field;
        let mut starts = vec![self.start.clone(); F::WIDTH];
        for (sequence, start) in (sweep * F::WIDTH..).zip(&mut starts) {
            let mut shift = self.base.clone();
            for i in self.groups.get(sequence.wrapping_sub(1)).cloned().unwrap_or_default() {
                start[i] = field.mul(&start[i], &shift);
                shift = power(field, &shift, self.ranges[i]);
            }
        }
        while samples.len() < len {
            let coordinate = |(i, ratio)| {
                field.mul(&F::shuffle(|lane| (&starts[lane][i], lane)), &power(field, ratio, samples.len() as u64))
            };
            let first: Vec<_> = self.ratio.iter().enumerate().map(coordinate).collect();
            let count = (len - samples.len()).min(self.sequences.most_points());
            let points = Points { first: Some(&first), ratio: &self.ratio, lane: Some(self.lane) };
            let evaluated = self.sequences.evaluate(self.ring, &points, count)?;
            samples.extend(self.sequences.crew.map(count, &|point| self.sample(evaluated.at(point)))?);
        }
        if samples.iter().all(|sample| sample[GCD].len() == samples[0][GCD].len()) { Ok(()) } else { Err(Halt::Retry) }
    }

    /// A lane whose Euclid takes other steps than the rest is run again, by itself.
    fn sample(&self, inputs: [&[F::Elem]; 2]) -> Result<Sample<F::Elem>, Halt> {
        let (mut sample, live) = self.sample_in_step(inputs)?;
        for lane in (0..F::WIDTH).filter(|lane| live >> lane & 1 == 0) {
            let [a, b] = inputs.map(|input| input.iter().map(|x| F::shuffle(|_| (x, lane))).collect::<Vec<_>>());
            let (alone, _) = self.sample_in_step([&a, &b])?;
            if alone[GCD].len() != sample[GCD].len() {
                return Err(Halt::Retry);
            }
            for (x, y) in sample.iter_mut().flatten().zip(alone.iter().flatten()) {
                *x = F::shuffle(|i| (if i == lane { y } else { &*x }, i));
            }
        }
        Ok(sample)
    }

    /// The sample, and the lanes in which it is right.
    fn sample_in_step(&self, inputs: [&[F::Elem]; 2]) -> Result<(Sample<F::Elem>, u8), Halt> {
        let field = self.ring.field.copy(None).ok_or(Halt::Retry)?;
        let ring = self.ring.with_field(&field);
        let project = |element: &[F::Elem]| {
            let mut sum = field.zero_acc();
            field.dot(&mut sum, element, &self.form);
            field.reduce(sum)
        };
        let parts = parts(&ring, inputs, |_| true, &mut workspace(&ring).work())?;
        Ok((parts.map(|part| part.chunks_exact(ring.size()).map(project).collect()), field.live_mask()))
    }

    fn read_exponents(
        &self,
        part: usize,
        recurrences: &[Recurrence],
        sweeps: &[Vec<Sample<F::Elem>>],
        random: &mut Random,
    ) -> Result<Skeleton, Halt> {
        let (field, shape, width) = (&self.scalars, Shape::default(), self.ranges.len());
        let (ring, sequences) = (self.ring.over_other(field, &shape), self.groups.len() + 1);
        // The monic gcd is divided by its top term, so its exponents may be negative.
        let divisor = if part == GCD { self.degrees.to_vec() } else { vec![0; width] };
        let base = self.ring.field.residue_in(&self.base, 0);
        let number = |group: &Range<usize>, digit: &dyn Fn(usize) -> u64| {
            group.clone().rev().fold(0, |number, i| number * self.ranges[i] + digit(i))
        };
        let offset = |group| power(field, &base, number(group, &|i| divisor[i].into()));
        let offsets: Vec<u64> = self.groups.iter().map(offset).collect();
        let bound = self.groups.iter().map(|group| number(group, &|i| self.ranges[i] - 1) + 1).max().unwrap_or(1);
        let terms: usize = recurrences.iter().map(Recurrence::order).sum();
        let logarithms = Logarithms::new(field, base, bound, terms * self.groups.len()).ok_or(Halt::Retry)?;
        let seed = random.word();
        let read = |power_of_y: usize| {
            let mut random = Random::numbered(seed.wrapping_add(power_of_y as u64)).forked();
            let nodes = recurrences[power_of_y].ratios(&ring, &mut random)?;
            let value =
                |k: usize, s: usize| self.ring.field.read(&sweeps[s / F::WIDTH][k][part][power_of_y], s % F::WIDTH);
            let rows: Vec<u64> = (0..nodes.len() * sequences).map(|i| value(i / sequences, i % sequences)).collect();
            let amplitudes = vandermonde::solve(&ring, &nodes, |k| &rows[k * sequences..][..sequences], sequences)?;
            let mut exponents = Vec::with_capacity(nodes.len() * width);
            for amplitudes in amplitudes.chunks_exact(sequences) {
                let unshifted = field.inverse(&amplitudes[0]).ok_or(Halt::Retry)?;
                for ((group, shifted), offset) in self.groups.iter().zip(&amplitudes[1..]).zip(&offsets) {
                    let shift = field.mul(&field.mul(shifted, &unshifted), offset);
                    let mut digits = logarithms.of(field, shift).ok_or(Halt::Retry)?;
                    for range in &self.ranges[group.clone()] {
                        exponents.push((digits % range) as u32);
                        digits /= range;
                    }
                }
            }
            Ok::<_, Halt>(exponents)
        };
        let exponents = self.sequences.crew.map(recurrences.len(), &read)?.concat();
        Ok(Skeleton { part, support: Support::sorted(width, &exponents, |_, _| {}), divisor })
    }
}

/// Runs of variables whose ranges have a product of at most `most`, unless one alone passes that.
fn variable_groups(ranges: &[u64], most: u64) -> Vec<Range<usize>> {
    let (mut groups, mut product): (Vec<Range<usize>>, u64) = (Vec::new(), 1);
    for (i, &range) in ranges.iter().enumerate() {
        match groups.last_mut() {
            Some(group) if product.saturating_mul(range) <= most => (group.end, product) = (i + 1, product * range),
            _ => {
                groups.push(i..i + 1);
                product = range;
            }
        }
    }
    groups
}
