//! The search for the monomials of the gcd or of a cofactor, whichever shows first, modulo one prime.
//!
//! Along a geometric sequence of points, a coefficient in `y` with `t` terms is a sum of `t` geometric sequences, so
//! `2t + 1` images give their ratios. Sequences with other starts give their [exponents](super::exponents). Every
//! lane has the same prime here, and a start of its own.

use alloc::vec::Vec;

use super::crew::{Crew, workspace};
use super::exponents::Digits;
use super::inputs::GcdContext;
use super::recurrence::Recurrence;
use super::sequence::{Progression, Sequences, in_every_lane, parts};
use super::skeleton::{Found, GCD, Skeleton, cost};
use super::vectors::{copied, filled, power};
use crate::arithmetic::BareZp;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::random::Random;
use crate::in_place::{Ring, Shape, Stop, Work};
use crate::modular::Halt;
use crate::{Error, Field, Limits, PrimeField};

/// Looks for a skeleton modulo the first live prime. The gcd has at most the `degrees`.
#[inline(never)]
pub(super) fn search<F: Lanes>(
    ring: &Ring<'_, F>,
    sequences: &Sequences<'_, F::Elem>,
    degrees: &[u32],
    (random, context): (&mut Random, &GcdContext<'_, F>),
    work: &mut Work<'_, F>,
) -> Result<Found, Halt> {
    let lane = ring.field.live_lanes().next().unwrap_or(0);
    let (field, mut tower) = (&ring.field.copy(Some(lane)).ok_or(Halt::Retry)?, Vec::new());
    in_every_lane::<F>(&mut tower, ring.tower(), lane);
    let mut single = Ring::over(field, ring.shape(), ring.shape().levels().len(), &tower);
    single.control = ring.control;
    let shortcuts = (context.shortcuts)(&single)?;
    let mut form = random.point(field, ring.size());
    form.iter_mut().for_each(|x| *x = field.readable(x));
    let search = MonomialSearch {
        ring: &single.with_shortcuts(shortcuts.as_deref()),
        sequences,
        lane,
        form,
        start: random.point(field, degrees.len()),
        ratio: random.point(field, degrees.len()),
        base: field.element(random.word()),
        digits: Digits::new(degrees, sequences.degrees, field.prime(0), F::WIDTH),
    };
    match search.run(degrees, random, context.limits) {
        // The tower can only be split at a zero-divisor modulo all the primes. Unless this one was an accident of
        // its point, any image meets it.
        Err(Halt::Stop(Stop::ZeroDivisor(_))) => {
            let points = Progression { first: None, ratio: &random.point(ring.field, degrees.len()), lane: None };
            parts(ring, sequences.evaluate(ring, &points, 1)?.at(0), 0..0, work)?;
            Err(Halt::Retry)
        }
        found => found,
    }
}

/// For each part, each of its coefficients in `y` as one scalar in each lane.
type Sample<E> = [Vec<E>; 3];

struct MonomialSearch<'a, F: Field> {
    /// Has one prime in every lane.
    ring: &'a Ring<'a, F>,
    sequences: &'a Sequences<'a, F::Elem>,
    /// The lane of the inputs that has that prime.
    lane: usize,
    /// A random linear form takes ring elements to scalars, and almost surely keeps every term.
    form: Vec<F::Elem>,
    start: Vec<F::Elem>,
    ratio: Vec<F::Elem>,
    /// Of the logarithms.
    base: F::Elem,
    digits: Digits,
}

impl<F: Lanes> MonomialSearch<'_, F> {
    fn run(&self, degrees: &[u32], random: &mut Random, limits: &Limits) -> Result<Found, Halt> {
        let (field, size, crew) = (self.ring.field, self.ring.size(), self.sequences.crew);
        let (scalars, shape) = (BareZp::from_prime(field.prime(0)).ok_or(Halt::Retry)?, Shape::default());
        let words = self.ring.over_other(&scalars, &shape);
        // A *sweep* has one sequence in each lane. The first goes on until the recurrences of one part have settled.
        let (mut sweeps, mut race) = (Vec::new(), Race::default());
        sweeps.resize_with((self.digits.groups.len() + 1).div_ceil(F::WIDTH), Vec::new);
        let part = loop {
            let (done, samples) = (sweeps[0].len(), &mut sweeps[0]);
            self.extend(samples, 0, done + self.sequences.cheap_points(size).max(done / 4))?;
            let reading = |part: usize, power: usize, k: usize| field.read(&samples[k][part][power], 0);
            race.advance((&words, crew), samples[0].each_ref().map(Vec::len), done..samples.len(), &reading)?;
            match race.result(done, (size, field.prime(0)), limits)? {
                Lap::Won(part) => break part,
                Lap::Crowded(terms) => return Ok(Found::Crowded(terms)),
                Lap::Open => {}
            }
        };
        for (sweep, samples) in sweeps.iter_mut().enumerate().skip(1) {
            self.extend(samples, sweep, race.longest(part))?;
            if samples.first().is_some_and(|sample| sample[GCD].len() != race.0[GCD].len()) {
                return Err(Halt::Retry);
            }
        }
        // The monic gcd has been divided by its top term. Multiplied by this monomial, it has no negative exponent.
        let divisor = if part == GCD { copied(degrees) } else { filled(0, degrees.len()) };
        let readings =
            |power: usize, k: usize, s: usize| field.read(&sweeps[s / F::WIDTH][k][part][power], s % F::WIDTH);
        let base = field.residue_in(&self.base, 0);
        let support = self.digits.read((&words, crew), (&race.0[part], &readings), (base, &divisor), random.word())?;
        Ok(Found::Skeleton(Skeleton { part, support, divisor }))
    }

    /// The first point of each sequence of a sweep, in its lane. Sequence 0 has the plain start, and sequence `g + 1`
    /// has the variables of group `g` multiplied.
    fn starts(&self, sweep: usize) -> Vec<F::Elem> {
        let (field, mut starts) = (self.ring.field, copied(&self.start));
        for lane in 0..F::WIDTH {
            let Some(group) = self.digits.groups.get((sweep * F::WIDTH + lane).wrapping_sub(1)) else { continue };
            let mut shift = self.base.clone();
            for i in group.clone() {
                let moved = field.mul(&starts[i], &shift);
                set_lane::<F>(&mut starts[i], &moved, lane);
                shift = power(field, &shift, self.digits.radices[i]);
            }
        }
        starts
    }

    /// Takes a sweep on to `len` samples, in all of which the gcd has one degree.
    #[inline(never)]
    fn extend(&self, samples: &mut Vec<Sample<F::Elem>>, sweep: usize, len: usize) -> Result<(), Halt> {
        let (field, starts) = (self.ring.field, self.starts(sweep));
        while samples.len() < len {
            let (done, mut first) = (samples.len(), copied(&starts));
            first
                .iter_mut()
                .zip(&self.ratio)
                .for_each(|(x, ratio)| *x = field.mul(x, &power(field, ratio, done as u64)));
            let count = (len - done).min(self.sequences.most_points());
            let points = Progression { first: Some(&first), ratio: &self.ratio, lane: Some(self.lane) };
            let evaluated = self.sequences.evaluate(self.ring, &points, count)?;
            samples.resize_with(done + count, Default::default);
            self.sequences
                .crew
                .update(&mut samples[done..], &|point, sample| self.sample(evaluated.at(point), sample))?;
        }
        if samples.iter().all(|sample| sample[GCD].len() == samples[0][GCD].len()) { Ok(()) } else { Err(Halt::Retry) }
    }

    /// A lane whose Euclid takes other steps than the rest is run again, by itself.
    fn sample(&self, inputs: [&[F::Elem]; 2], sample: &mut Sample<F::Elem>) -> Result<(), Halt> {
        let live = self.sample_in_step(inputs, sample)?;
        for lane in (0..F::WIDTH).filter(|lane| F::WIDTH > 1 && live >> lane & 1 == 0) {
            let (mut a, mut b, mut alone) = (Vec::new(), Vec::new(), Sample::default());
            in_every_lane::<F>(&mut a, inputs[0], lane);
            in_every_lane::<F>(&mut b, inputs[1], lane);
            self.sample_in_step([&a, &b], &mut alone)?;
            if alone[GCD].len() != sample[GCD].len() {
                return Err(Halt::Retry);
            }
            for (ours, theirs) in sample.iter_mut().zip(&alone) {
                ours.iter_mut().zip(theirs).for_each(|(x, y)| set_lane::<F>(x, y, lane));
            }
        }
        Ok(())
    }

    /// Fills in the sample, and gives the lanes in which it is right.
    #[inline(never)]
    fn sample_in_step(&self, inputs: [&[F::Elem]; 2], sample: &mut Sample<F::Elem>) -> Result<u8, Halt> {
        let field = self.ring.field.copy(None).ok_or(Halt::Retry)?;
        let ring = self.ring.with_field(&field);
        let project = |element: &[F::Elem]| {
            let mut sum = field.zero_acc();
            field.dot(&mut sum, element, &self.form);
            field.reduce(sum)
        };
        for (scalars, part) in sample.iter_mut().zip(&parts(&ring, inputs, 1..3, &mut workspace(&ring).work())?) {
            *scalars = part.chunks_exact(ring.size()).map(project).collect();
        }
        Ok(field.live_mask())
    }
}

#[inline(never)]
fn set_lane<F: Lanes>(x: &mut F::Elem, from: &F::Elem, lane: usize) {
    *x = F::shuffle(|i| (if i == lane { from } else { &*x }, i));
}

/// For each part, the recurrence of each of its coefficients in `y`.
#[derive(Default)]
struct Race([Vec<Recurrence>; 3]);

enum Lap {
    /// All the recurrences of this part have settled.
    Won(usize),
    /// As [`Found::Crowded`], for every part.
    Crowded(u64),
    Open,
}

impl Race {
    /// Takes in the `points`, at which the parts have `lens` coefficients. `reading` takes a part, a power of `y` and
    /// a point.
    #[inline(never)]
    fn advance(
        &mut self,
        (ring, crew): (&Ring<'_, BareZp>, Crew<'_>),
        lens: [usize; 3],
        points: core::ops::Range<usize>,
        reading: &(dyn Fn(usize, usize, usize) -> u64 + Sync),
    ) -> Result<(), Halt> {
        for (part, recurrences) in self.0.iter_mut().enumerate() {
            recurrences.resize_with(lens[part], Recurrence::new);
            crew.update(recurrences, &|power, recurrence| {
                ring.poll_every(power, points.end.saturating_mul(16 * points.len()))?;
                points.clone().for_each(|k| recurrence.push(ring.field, reading(part, power, k)));
                Ok(())
            })?;
        }
        Ok(())
    }

    #[inline(never)]
    fn longest(&self, part: usize) -> usize {
        self.0[part].iter().map(Recurrence::order).max().unwrap_or(0)
    }

    /// `earlier` counts the points before the latest ones, and `size` is the tower's degree.
    #[inline(never)]
    fn result(&self, earlier: usize, (size, prime): (usize, u64), limits: &Limits) -> Result<Lap, Error> {
        let (mut terms, mut pairs, mut best) = (u64::MAX, u64::MAX, None);
        for (part, recurrences) in self.0.iter().enumerate() {
            let orders = recurrences.iter().map(|recurrence| recurrence.order() as u64);
            let (sum, squares) = orders.fold((0, 0), |(sum, squares), order| (sum + order, squares + order * order));
            (terms, pairs) = (terms.min(sum), pairs.min(squares));
            if recurrences.iter().all(Recurrence::is_settled) {
                let rated = (cost(part, self.longest(part)), part);
                best = Some(best.map_or(rated, |best| rated.min(best)));
            }
        }
        limits.check_size(terms, size, 0)?;
        limits.check_size(earlier as u64 / 2, self.0[GCD].len(), 0)?;
        Ok(match best {
            Some((_, part)) => Lap::Won(part),
            None if pairs > prime / 2 => Lap::Crowded(terms),
            None => Lap::Open,
        })
    }
}
