//! The substitution `x_i -> x_i * y^w_i` that makes a gcd in several variables one in `y`.
//!
//! The weights are chosen so that one input has a single term of top weight; this is the "separating
//! terms" idea of Huang and Monagan. Then so has the gcd `h`, and the monic gcd in `y` is `h` divided
//! by that term. No content in `y` and no leading coefficient has to be recovered.
//!
//! One weighted variable, the pivot, is set to 1, since the power of `y` gives its exponent back. The
//! others are *free*, and are interpolated.

use alloc::vec::Vec;

use super::units::require_unit;
use super::vectors::{reversed, sorted_terms};
use crate::arithmetic::random::Random;
use crate::exact::Support;
use crate::in_place::{Ring, Stop, Work};
use crate::modular::{Halt, Residues};
use crate::{Error, Field, Limit, Limits};

/// The substitution. After it, a monomial lists the exponents of the free variables and then that of `y`. For the
/// gcd, the last entry is instead the distance below the top power of `y`.
pub(super) struct Line {
    pub(super) weights: Vec<u32>,
    pivot: usize,
    /// The monic gcd times the free variables to these powers is a polynomial.
    pub(super) offsets: Vec<u32>,
    /// That polynomial's exponents are below these.
    pub(super) ranges: Vec<u32>,
}

/// An input after the substitution.
pub(super) struct Substituted<E> {
    pub(super) terms: Residues<'static, E>,
    /// The number of coefficients in `y`.
    pub(super) len: usize,
    /// The term of top weight, if there is only one, by its number before the substitution.
    top: Option<usize>,
}

impl<E> Substituted<E> {
    /// If `input` has only one term of top weight, that must not vanish at any point of the tower, or others would
    /// take its place there.
    pub(super) fn require_unit_top<F: Field<Elem = E>>(
        &self,
        ring: &Ring<'_, F>,
        input: &Residues<'_, E>,
        work: &mut Work<'_, F>,
    ) -> Result<(), Stop> {
        self.top.map_or(Ok(()), |top| require_unit(ring, &input.values, top, work))
    }
}

/// The weights of the heaviest and the lightest term, and the heaviest term if no other has its weight.
struct Spread {
    top: u64,
    bottom: u64,
    alone: Option<usize>,
}

#[inline]
fn weight(weights: &[u32], monomial: &[u32]) -> u64 {
    weights.iter().zip(monomial).fold(0, |sum, (&w, &e)| sum.saturating_add(u64::from(w) * u64::from(e)))
}

fn spread(support: &Support, weigh: impl Fn(&[u32]) -> u64) -> Spread {
    let mut spread = Spread { top: 0, bottom: u64::MAX, alone: None };
    for (term, monomial) in support.iter().enumerate() {
        let weight = weigh(monomial);
        if term == 0 || weight >= spread.top {
            (spread.alone, spread.top) = ((term == 0 || weight > spread.top).then_some(term), weight);
        }
        spread.bottom = spread.bottom.min(weight);
    }
    spread
}

#[inline(never)]
fn weighted_spread(support: &Support, weights: &[u32]) -> Spread {
    spread(support, |monomial| weight(weights, monomial))
}

impl Line {
    /// For a gcd with at most the given degrees, not all zero.
    #[inline(never)]
    pub(super) fn choose(supports: [&Support; 2], degrees: &[u32], random: &mut Random) -> Self {
        let terms = (supports[0].len() + supports[1].len()) as u64;
        // An image costs an evaluation and a Euclid, and more powers of y mean fewer images.
        let rate = |weights: Vec<u32>, spreads: [Spread; 2]| {
            let [a, b] = spreads.each_ref().map(|spread| spread.top - spread.bottom);
            let cost = a.saturating_mul(b).saturating_add(terms) / weight(&weights, degrees).clamp(1, 16);
            let top = (0..2)
                .filter_map(|i| Some(supports[i].get(spreads[i].alone?)))
                .min_by_key(|top| top.iter().map(|&e| u64::from(e)).sum::<u64>())?;
            weights.iter().any(|&w| w > 0).then(|| (cost, weights, top.to_vec()))
        };
        let unit = |i: usize| {
            rate(
                (0..degrees.len()).map(|j| (i == j).into()).collect(),
                supports.map(|support| spread(support, |m| m[i].into())),
            )
        };
        let mut best = (0..degrees.len()).filter_map(unit).min();
        // By the isolation lemma, a try succeeds with probability one half or more once the weights
        // range over twice the number of variables.
        let mut range = 2;
        let (_, weights, top) = loop {
            if let Some(best) = best {
                break best;
            }
            let attempt = |_| {
                let weights: Vec<u32> = degrees.iter().map(|_| (random.word() % range) as u32).collect();
                let spreads = supports.map(|support| weighted_spread(support, &weights));
                rate(weights, spreads)
            };
            best = (0..12).filter_map(attempt).min();
            range += range.div_ceil(2);
        };
        let pivot = (0..degrees.len()).filter(|&i| weights[i] > 0).max_by_key(|&i| degrees[i]).unwrap_or(0);
        let free = (0..degrees.len()).filter(|&i| i != pivot);
        // The gcd's top term divides the input's.
        let offsets: Vec<u32> = free.clone().map(|i| top[i].min(degrees[i])).collect();
        let ranges = free.zip(&offsets).map(|(i, offset)| degrees[i] + offset + 1).collect();
        Self { weights, pivot, offsets, ranges }
    }

    #[inline(never)]
    pub(super) fn substitute<E: Clone>(
        &self,
        input: &Residues<'_, E>,
        size: usize,
        limits: &Limits,
    ) -> Result<Substituted<E>, Error> {
        let Spread { top, bottom, alone } = weighted_spread(&input.support, &self.weights);
        limits.check(Limit::Degree, top - bottom)?;
        limits.check_size(top - bottom + 1, size, 0)?;
        let terms = sorted_terms(self.weights.len(), &self.substituted(&input.support, bottom), &input.values, size);
        debug_assert_eq!(terms.values.len(), input.values.len());
        Ok(Substituted { terms, len: (top - bottom) as usize + 1, top: alone })
    }

    /// The monomials after the substitution, divided by `y^bottom`.
    #[inline(never)]
    fn substituted(&self, support: &Support, bottom: u64) -> Vec<u32> {
        let mut exponents = support.exponents().to_vec();
        for monomial in exponents.chunks_exact_mut(support.width()) {
            let mut next = (weight(&self.weights, monomial) - bottom) as u32;
            monomial[self.pivot..].iter_mut().rev().for_each(|exponent| core::mem::swap(exponent, &mut next));
        }
        exponents
    }

    /// The number of coefficients in `y` that an input has.
    pub(super) fn len(&self, support: &Support) -> usize {
        let Spread { top, bottom, .. } = weighted_spread(support, &self.weights);
        usize::try_from(top - bottom).map_or(usize::MAX, |degree| degree.saturating_add(1))
    }

    /// Undoes the substitution on the gcd's terms, which come in any order, and drops the monomial factor. Terms
    /// that no polynomial gives come of bad points.
    #[inline(never)]
    pub(super) fn restore<E: Clone>(&self, gcd: &Residues<'_, E>, size: usize) -> Result<Residues<'static, E>, Halt> {
        Ok(sorted_terms(self.weights.len(), &self.restored(&gcd.support).ok_or(Halt::Retry)?, &gcd.values, size))
    }

    #[inline(never)]
    fn restored(&self, terms: &Support) -> Option<Vec<u32>> {
        let width = self.weights.len();
        let mut exponents: Vec<i64> = Vec::with_capacity(terms.len() * width);
        for monomial in terms.iter() {
            let start = exponents.len();
            exponents.extend(
                monomial.iter().zip(&self.offsets).map(|(&exponent, &offset)| i64::from(exponent) - i64::from(offset)),
            );
            exponents.insert(start + self.pivot, 0);
            let mut weighted = exponents[start..].iter().zip(&self.weights);
            let rest = weighted
                .try_fold(i64::from(monomial[width - 1]), |sum, (&e, &w)| sum.checked_add(e.checked_mul(w.into())?))?;
            let pivot_weight = i64::from(self.weights[self.pivot]);
            exponents[start + self.pivot] = (rest % pivot_weight == 0).then(|| -(rest / pivot_weight))?;
        }
        let lowest: Vec<i64> =
            (0..width).map(|i| exponents.iter().skip(i).step_by(width).copied().min()).collect::<Option<_>>()?;
        let shifted =
            exponents.iter().zip(lowest.iter().cycle()).map(|(e, lowest)| u32::try_from(e.checked_sub(*lowest)?).ok());
        shifted.collect()
    }
}

/// The monic gcd of two images, top coefficient first. A point that lowers an input's degree is bad.
#[inline(never)]
pub(super) fn image_gcd<F: Field>(
    ring: &Ring<'_, F>,
    [mut a, mut b]: [Vec<F::Elem>; 2],
    work: &mut Work<'_, F>,
) -> Result<Vec<F::Elem>, Halt> {
    ring.poll()?;
    if ring.trimmed_len(&a) < a.len() || ring.trimmed_len(&b) < b.len() {
        return Err(Halt::Retry);
    }
    Ok(reversed(ring.monic_gcd(&mut a, &mut b, work)?, ring.size()))
}
