//! A change of monomials after which a polynomial has one term of the top degree in its first variable, `y`.
//!
//! The degree in `y` is a weighted sum of the exponents. One weight is 1 or -1, so `y` can replace that variable, and the change can
//! be undone. It therefore keeps a factorisation, up to monomials.

use alloc::vec;
use alloc::vec::Vec;

use super::Terms;
use crate::arithmetic::random::Random;
use crate::arithmetic::sorting::sort_by;
use crate::exact::Support;
use crate::limits::Budget;
use crate::{Error, Limit};

/// The exponents that the search for a low degree looks at.
const WORK: usize = 1 << 18;

pub(crate) struct Direction {
    weights: Vec<i64>,
    /// The variable that `y` replaces.
    pivot: usize,
    /// The others, by ascending degree.
    pub(crate) others: Vec<usize>,
    /// Each term's degree in `y`, of which the least is 0.
    pub(crate) degrees: Vec<u32>,
    /// The place of the top term.
    pub(crate) top: usize,
}

pub(super) fn too_large() -> Error {
    Error::Unsupported { what: "factoring in several variables with degrees whose product is above 2^30" }
}

impl Direction {
    /// Every variable occurs, and none divides. Modulo a `prime`, the polynomial is no power with that exponent, and gets a derivative in `y` that
    /// is not zero.
    pub(crate) fn new(support: &Support, prime: Option<u64>, budget: Budget<'_>) -> Result<Self, Error> {
        let (highest, width) = (support.degrees(), support.width());
        let mut variables: Vec<_> = (0..width).collect();
        sort_by(&mut variables, |&a, &b| highest[a].cmp(&highest[b]));
        if highest.iter().any(|&degree| degree >> 30 > 0) {
            return Err(too_large());
        }
        let unit = |pivot: usize, sign: i64| {
            (0..width).map(|variable| if variable == pivot { sign } else { 0 }).collect::<Vec<_>>()
        };
        let starts = || variables.iter().flat_map(|&pivot| [1, -1].map(|sign| (pivot, unit(pivot, sign))));
        let rated = |(pivot, weights): (usize, Vec<i64>)| Self::of(support, weights, pivot, &variables, prime);
        let lowest = |a: Option<Self>, b: Option<Self>| a.into_iter().chain(b).min_by_key(Self::degree);
        let mut best = starts().map(rated).fold(None, lowest);
        for (pivot, weights) in
            starts().take(if best.is_none() { 1 + WORK / (support.len() * width * width) } else { 0 })
        {
            budget.poll()?;
            best = lowest(best, tilted(support, weights, pivot).and_then(|weights| rated((pivot, weights))));
        }
        // Random weights up to twice the sum of the degrees leave one top term half of the time (Klivans and Spielman).
        let mut random = Random::numbered(support.len() as u64);
        for round in 0..1 << 12 {
            if let Some(best) = best {
                return budget.limits.check(Limit::Degree, best.degree() as u64).map(|()| best);
            }
            budget.poll()?;
            let (pivot, most) = (variables[round % width], 2 + (round * round / 16) as u64);
            let weight = |variable: usize| {
                if variable == pivot { 1 } else { (random.word() % (2 * most + 1)) as i64 - most as i64 }
            };
            best = rated((pivot, (0..width).map(weight).collect()));
        }
        Err(too_large())
    }

    fn of(support: &Support, weights: Vec<i64>, pivot: usize, variables: &[usize], prime: Option<u64>) -> Option<Self> {
        let used: Vec<_> = weights.iter().copied().enumerate().filter(|&(_, weight)| weight != 0).collect();
        let heights: Vec<i64> = support
            .iter()
            .map(|monomial| used.iter().map(|&(i, weight)| weight * i64::from(monomial[i])).sum())
            .collect();
        let (&least, &most) =
            heights.iter().min().zip(heights.iter().max()).filter(|(least, most)| (*most - *least) >> 30 == 0)?;
        let top =
            heights.iter().position(|&height| height == most).filter(|&top| !heights[top + 1..].contains(&most))?;
        let degrees: Vec<_> = heights.into_iter().map(|height| (height - least) as u32).collect();
        let has_derivative = prime.is_none_or(|prime| degrees.iter().any(|&degree| u64::from(degree) % prime != 0));
        let others = variables.iter().copied().filter(|&variable| variable != pivot).collect();
        has_derivative.then_some(Self { weights, pivot, others, degrees, top })
    }

    pub(crate) fn degree(&self) -> usize {
        self.degrees[self.top] as usize
    }

    /// The monomials over that of the top term but for its `y`, with no values yet; and the old place of each.
    pub(crate) fn applied(&self, support: &Support) -> (Terms, Vec<usize>) {
        let changed = |(monomial, &degree): (&'_ [u32], &u32)| {
            [degree].into_iter().chain(self.others.iter().map(|&i| monomial[i])).collect::<Vec<_>>()
        };
        let mut exponents = Vec::with_capacity(support.exponents().len());
        support.iter().zip(&self.degrees).for_each(|term| exponents.append(&mut changed(term)));
        let (mut places, width) = (Vec::with_capacity(support.len()), support.width());
        let sorted = Support::sorted(width, &exponents, |place, _| places.push(place));
        let top = [&[0], &exponents[self.top * width + 1..(self.top + 1) * width]].concat();
        let exponents =
            sorted.exponents().iter().zip(top.iter().cycle()).map(|(&ours, &top)| ours as i32 - top as i32).collect();
        (Terms { width, exponents, values: Vec::new() }, places)
    }

    /// The exponents of a factor in the old variables, in the order of its terms, with no variable dividing it.
    pub(crate) fn undone(&self, factor: &Terms) -> Option<Vec<u32>> {
        let (width, mut exponents) = (factor.width, vec![0; factor.exponents.len()]);
        for (old, new) in exponents.chunks_mut(width).zip(factor.exponents.chunks(width)) {
            self.others.iter().zip(&new[1..]).for_each(|(&variable, &exponent)| old[variable] = i64::from(exponent));
            let rest: i64 = old.iter().zip(&self.weights).map(|(exponent, weight)| exponent * weight).sum();
            old[self.pivot] = (i64::from(new[0]) - rest) * self.weights[self.pivot];
        }
        let least: Vec<_> = (0..width)
            .map(|variable| exponents[variable..].iter().step_by(width).copied().min().unwrap_or(0))
            .collect();
        exponents
            .iter()
            .zip(least.iter().cycle())
            .map(|(exponent, least)| u32::try_from(exponent - least).ok())
            .collect()
    }
}

/// Gives each further variable the least weight with which the top terms agree in the variables so far.
fn tilted(support: &Support, mut weights: Vec<i64>, pivot: usize) -> Option<Vec<i64>> {
    let mut heights: Vec<_> = support.iter().map(|monomial| weights[pivot] * i64::from(monomial[pivot])).collect();
    for variable in (0..support.width()).filter(|&variable| variable != pivot) {
        let tilt = |weight: i64| {
            support.iter().zip(&heights).map(move |(monomial, height)| height + weight * i64::from(monomial[variable]))
        };
        let is_sharp = |&weight: &i64| {
            let most = tilt(weight).max();
            let mut top = support
                .iter()
                .zip(tilt(weight))
                .filter(|(_, height)| Some(*height) == most)
                .map(|(monomial, _)| &monomial[..=variable]);
            top.next().is_some_and(|first| top.all(|other| other == first))
        };
        weights[variable] =
            (0..=2 * support.width() as i64).flat_map(|weight| [weight, -weight]).skip(1).find(is_sharp)?;
        heights = tilt(weights[variable]).collect();
    }
    Some(weights)
}
