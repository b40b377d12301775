//! The search for factors among the products of a few atoms. Its work is bounded, and its failure proves nothing.

use alloc::vec::Vec;

use super::degrees::Survey;
use super::place::Place;
use super::recombination::{Atoms, Open};
use super::{ExactDivision, NumberField};
use crate::Error;
use crate::arithmetic::sorting::sort_by;
use crate::arithmetic::words::Packed;
use crate::factoring::padic::{LocalRing, Padics};
use crate::modular::{Event, PackedFractions};

/// The most subsets of two or more atoms whose traces are summed, and the most of those that are multiplied out in vain.
const MOST_SUBSETS: usize = 1 << 13;
const MOST_FAILURES: usize = 12;

/// Some fractions of a trace, in units of 2^-64.
type Trace = [i64; 3];

pub(super) struct Search<'r, 'a> {
    field: &'r NumberField<'a>,
    place: &'r Place<'a>,
    ring: &'r LocalRing<'a>,
    /// What is hoped to clear the denominators of a factor.
    multiplier: &'r Padics,
    divide: ExactDivision<'r>,
}

impl<'r, 'a> Search<'r, 'a> {
    pub(super) fn new(
        field: &'r NumberField<'a>,
        place: &'r Place<'a>,
        ring: &'r LocalRing<'a>,
        multiplier: &'r Padics,
        divide: ExactDivision<'r>,
    ) -> Self {
        Self { field, place, ring, multiplier, divide }
    }

    /// The factors that it finds, if any, and what is left.
    pub(super) fn run(&self, whole: &Open, atoms: &Atoms, lifted: &[Padics]) -> Result<Option<Vec<Open>>, Error> {
        let (traces, degree) = (self.traces(lifted)?, |&atom: &usize| self.ring.len(&lifted[atom]) - 1);
        // By chance, a sum is this small once in 2^16 times or less.
        let small = 1 << (60 - 14 / self.field.size().min(3));
        let part = |poly: PackedFractions, chosen: Option<&[usize]>| Open {
            survey: Survey::new(whole.survey.degrees.of_factor(self.field.degree(&poly))),
            poly,
            local: chosen.map(|chosen| Atoms {
                place: atoms.place,
                factors: chosen.iter().map(|&atom| atoms.factors[atom].clone()).collect(),
            }),
            bits: whole.bits,
        };
        let (mut left, mut rest, mut parts): (Vec<_>, _, _) = ((0..lifted.len()).collect(), None, Vec::new());
        sort_by(&mut left, |a, b| degree(a).cmp(&degree(b)));
        // Places in `left`, ascending.
        let (mut subset, mut subsets, mut failures) = (alloc::vec![0], 0, 0);
        while 2 * subset.len() <= left.len() && subsets < MOST_SUBSETS && failures < MOST_FAILURES {
            subsets += usize::from(subset.len() > 1);
            let chosen = || subset.iter().map(|&place| left[place]);
            let is_small =
                |i: usize| chosen().fold(0i64, |sum, atom| sum.wrapping_add(traces[atom][i])).unsigned_abs() < small;
            if (0..3).all(is_small) && whole.survey.degrees.allows(chosen().map(|atom| degree(&atom)).sum()) {
                let chosen: Vec<_> = chosen().collect();
                let monic = self.ring.product_of(&chosen, lifted)?;
                if let Some([factor, quotient]) = self.attempt(rest.as_ref().unwrap_or(&whole.poly), &monic)? {
                    // Its coordinates were only guessed, and may have the prime in their denominator.
                    if self.place.reduce(&factor) != Some(self.ring.radix().residues(monic.all()))
                        || self.place.reduce(&quotient).is_none()
                    {
                        parts.extend([part(factor, None), part(quotient, None)]);
                        return Ok(Some(parts));
                    }
                    parts.push(part(factor, Some(&chosen)));
                    left.retain(|atom| !chosen.contains(atom));
                    // All subsets that begin earlier have failed.
                    let first = subset[0];
                    (rest, subset) = (
                        Some(quotient),
                        if first + subset.len() <= left.len() {
                            first..first + subset.len()
                        } else {
                            0..subset.len() + 1
                        }
                        .collect(),
                    );
                    continue;
                }
                failures += usize::from(subset.len() > 1);
            }
            advance(&mut subset, left.len());
        }
        Ok(rest.map(|rest| parts.into_iter().chain([part(rest, Some(&left))]).collect()))
    }

    /// For each atom, the sum of its roots times the multiplier.
    fn traces(&self, lifted: &[Padics]) -> Result<Vec<Trace>, Error> {
        let (ring, mut sums) = (self.ring, Padics::zeros(0, self.ring.digits));
        lifted.iter().for_each(|factor| sums.extend(ring.top(factor, 2).part(0..ring.size())));
        let (sums, mut traces) =
            (ring.product(sums.all(), self.multiplier.all(), ring.digits)?, alloc::vec![[0; 3]; lifted.len()]);
        for place in 0..self.field.size().min(3) {
            for (trace, number) in traces.iter_mut().zip(self.place.column(ring, &sums, place)?.all().iter()) {
                trace[place] =
                    (ring.radix().fraction(&number[number.len().saturating_sub(3)..]) * (1u128 << 64) as f64) as i64;
            }
        }
        Ok(traces)
    }

    /// The factor with this image and its quotient, if there is one and the precision shows it.
    fn attempt(&self, poly: &PackedFractions, monic: &Padics) -> Result<Option<[PackedFractions; 2]>, Error> {
        let (ring, context) = (self.ring, self.field.context);
        context.budget().poll()?;
        let product = ring.product(monic.all(), self.multiplier.all(), ring.digits)?;
        let (mut integers, bound) = (Packed::default(), 1.0 / f64::from(16 << (10 / self.field.size())));
        for power in 0..ring.len(&product) {
            let Some(element) = self.place.recover(ring, ring.part(&product, power..power + 1), bound)? else {
                return Ok(None);
            };
            if power + 1 == ring.len(&product) && element.all().used_digits().is_empty() {
                return Ok(None);
            }
            element
                .all()
                .iter()
                .try_for_each(|number| ring.radix().push_to(&mut integers, number, context.budget()))?;
        }
        context.count(Event::Reconstruction, 1);
        let found = (self.divide)(poly, integers)?;
        context.count(Event::Refuted, found.is_none().into());
        Ok(found)
    }
}

/// The next subset of as many places below `count`, or else the first of one more.
fn advance(subset: &mut Vec<usize>, count: usize) {
    let len = subset.len();
    match (0..len).rfind(|&i| subset[i] + len - i < count) {
        Some(i) => {
            let start = subset[i] + 1;
            subset[i..].iter_mut().zip(start..).for_each(|(place, next)| *place = next);
        }
        None => *subset = (0..=len).collect(),
    }
}
