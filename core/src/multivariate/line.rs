//! The substitution `x_i -> x_i * y^w_i` that makes a gcd in several variables one in `y`.
//!
//! The weights are chosen so that one input has a single term of top weight; this is the "separating
//! terms" idea of Huang and Monagan. Then so has the gcd `h`, and the monic gcd in `y` is `h` divided
//! by that term. No content in `y` and no leading coefficient has to be recovered.
//!
//! One weighted variable, the pivot, is set to 1, since the power of `y` gives its exponent back. The
//! others are *free*, and are interpolated.

use alloc::vec;
use alloc::vec::Vec;

use super::evaluation::{Random, regroup};
use crate::exact::Support;
use crate::in_place::{Ring, Work};
use crate::modular::{Halt, Residues};
use crate::{Error, Field, Limit, Limits};

/// Monomials here list the free variables and then a power of `y`, or, in the gcd, the distance
/// of that power below the top one.
pub(super) struct Line {
    pub(super) weights: Vec<u32>,
    pivot: usize,
    /// The monic gcd times the free variables to these powers is a polynomial.
    pub(super) offsets: Vec<u32>,
    /// Its exponents are below these.
    pub(super) ranges: Vec<u32>,
}

/// An input after the substitution.
pub(super) struct Substituted<E> {
    pub(super) terms: Residues<'static, E>,
    /// The number of coefficients in `y`.
    pub(super) len: usize,
    /// The term of top weight, if there is only one.
    pub(super) top: Option<usize>,
}

/// The weights of the heaviest and the lightest term, and the heaviest if it is alone.
struct Spread<'a> {
    top: u64,
    bottom: u64,
    alone: Option<&'a [u32]>,
}

#[inline]
fn weight(weights: &[u32], monomial: &[u32]) -> u64 {
    weights.iter().zip(monomial).fold(0, |sum, (&w, &e)| sum.saturating_add(u64::from(w) * u64::from(e)))
}

fn spread<'a>(support: &'a Support, weigh: impl Fn(&[u32]) -> u64) -> Spread<'a> {
    let mut spread = Spread { top: 0, bottom: u64::MAX, alone: None };
    for (term, monomial) in support.iter().enumerate() {
        let weight = weigh(monomial);
        if term == 0 || weight >= spread.top {
            (spread.alone, spread.top) = ((term == 0 || weight > spread.top).then_some(monomial), weight);
        }
        spread.bottom = spread.bottom.min(weight);
    }
    spread
}

impl Line {
    /// For a gcd with the given degrees, all positive.
    pub(super) fn choose(supports: [&Support; 2], degrees: &[u32], random: &mut Random) -> Self {
        let terms = (supports[0].len() + supports[1].len()) as u64;
        // An image costs an evaluation and a Euclid, and more powers of y mean fewer images.
        let rate = |weights: Vec<u32>, spreads: [Spread<'_>; 2]| {
            let [a, b] = spreads.each_ref().map(|spread| spread.top - spread.bottom);
            let cost = a.saturating_mul(b).saturating_add(terms) / weight(&weights, degrees).clamp(1, 16);
            let top = spreads
                .iter()
                .filter_map(|spread| spread.alone)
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
                let spreads = supports.map(|support| spread(support, |monomial| weight(&weights, monomial)));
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

    fn free<'a>(&self, monomial: &'a [u32]) -> impl Iterator<Item = u32> + 'a {
        monomial[..self.pivot].iter().chain(&monomial[self.pivot + 1..]).copied()
    }

    pub(super) fn substitute<E: Clone>(
        &self,
        input: &Residues<'_, E>,
        size: usize,
        limits: &Limits,
    ) -> Result<Substituted<E>, Error> {
        let Spread { top, bottom, alone } = spread(&input.support, |monomial| weight(&self.weights, monomial));
        limits.check(Limit::Degree, top - bottom)?;
        limits.check_size(top - bottom + 1, size, 0)?;
        let (support, targets) = regroup(&input.support, self.weights.len(), |monomial, image| {
            image.extend(self.free(monomial).chain([(weight(&self.weights, monomial) - bottom) as u32]));
        });
        let terms = Residues::new(support, permuted(&input.values, &targets, size));
        let term_of = |top: &[u32]| input.support.iter().position(|monomial| core::ptr::eq(monomial, top));
        let top_term = alone.and_then(term_of).map(|term| targets[term]);
        Ok(Substituted { terms, len: (top - bottom) as usize + 1, top: top_term })
    }

    /// The number of coefficients in `y` that an input has.
    pub(super) fn len(&self, support: &Support) -> usize {
        let Spread { top, bottom, .. } = spread(support, |monomial| weight(&self.weights, monomial));
        usize::try_from(top - bottom).map_or(usize::MAX, |degree| degree.saturating_add(1))
    }

    /// The polynomial without monomial factor that has these terms, in any order, on the line.
    pub(super) fn restore<E: Clone>(&self, terms: &Support, values: &[E], size: usize) -> Option<Residues<'static, E>> {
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
        let mut sorted = Vec::with_capacity(values.len());
        let support = Support::sorted(width, &shifted.collect::<Option<Vec<_>>>()?, |term, is_new| {
            if is_new {
                sorted.extend_from_slice(&values[term * size..][..size]);
            }
        });
        Some(Residues::new(support, sorted))
    }
}

fn permuted<E: Clone>(values: &[E], targets: &[usize], size: usize) -> Vec<E> {
    let mut sources = vec![0; targets.len()];
    targets.iter().enumerate().for_each(|(source, &target)| sources[target] = source);
    let mut permuted = Vec::with_capacity(values.len());
    sources.into_iter().for_each(|source| permuted.extend_from_slice(&values[source * size..][..size]));
    permuted
}

/// The monic gcd of two images, top coefficient first. `len` is that of the earlier images, or 0.
/// A point that lowers an input's degree, or changes the gcd's, is bad.
pub(super) fn image_gcd<F: Field>(
    ring: &Ring<'_, F>,
    [mut a, mut b]: [Vec<F::Elem>; 2],
    len: &mut usize,
    work: &mut Work<'_, F>,
) -> Result<Vec<F::Elem>, Halt> {
    ring.poll()?;
    if ring.trimmed_len(&a) < a.len() || ring.trimmed_len(&b) < b.len() {
        return Err(Halt::Retry);
    }
    let gcd = ring.monic_gcd(&mut a, &mut b, work)?;
    if *len != 0 && *len != gcd.len() {
        return Err(Halt::Retry);
    }
    *len = gcd.len();
    Ok(reversed(gcd, ring.size()))
}

/// Coefficients of `size` field elements, in the opposite order.
pub(super) fn reversed<E: Clone>(poly: &[E], size: usize) -> Vec<E> {
    let mut reversed: Vec<E> = poly.iter().rev().cloned().collect();
    if size > 1 {
        reversed.chunks_exact_mut(size).for_each(<[_]>::reverse);
    }
    reversed
}
