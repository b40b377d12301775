//! The monomials of the polynomial that sparse interpolation is after.
//!
//! That polynomial is one of three *parts*: the gcd, or a cofactor, which gives the gcd by division.

use alloc::vec;
use alloc::vec::Vec;

use super::weights::{Placed, Weights};
use crate::exact::Support;

/// The gcd is part 0, and the cofactor of input `i` is part `i + 1`.
pub(super) const GCD: usize = 0;

/// What it costs to interpolate a part, in images, if its fullest power of `y` has `terms` terms.
pub(super) fn cost(part: usize, terms: usize) -> usize {
    /// About the cost of the division that turns a cofactor into the gcd.
    const DIVISION_IMAGES: usize = 8;
    terms + if part == GCD { 0 } else { DIVISION_IMAGES }
}

/// The images of `part` are those of a polynomial with this support, divided by the monomial `divisor`. That is
/// needed because the gcd's images are monic in `y`.
pub(super) struct Skeleton {
    pub(super) part: usize,
    pub(super) support: Support,
    pub(super) divisor: Vec<u32>,
}

/// How a search for a skeleton ended.
pub(super) enum Found {
    Skeleton(Skeleton),
    /// So many terms share a power of `y` that two of them would take one value at most points. There are at
    /// least this many terms.
    Crowded(u64),
}

/// A skeleton's terms, grouped by their power of `y`.
pub(super) struct PowerGroups {
    /// Each term's distance below the top power, with the term, in order of distance.
    pub(super) places: Vec<(u32, usize)>,
    /// Where each group of `places` starts, and where the last one ends.
    starts: Vec<usize>,
}

impl PowerGroups {
    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn get(&self, group: usize) -> &[(u32, usize)] {
        &self.places[self.starts[group]..self.starts[group + 1]]
    }

    /// The terms in the fullest group.
    #[inline(never)]
    pub(super) fn fullest(&self) -> usize {
        (0..self.len()).map(|group| self.get(group).len()).max().unwrap_or(0)
    }
}

impl Skeleton {
    /// `None` if there is no term, or one lies above the top power.
    #[inline(never)]
    pub(super) fn groups(&self, weights: &Weights, inputs: &[Placed; 2]) -> Option<PowerGroups> {
        let top = self.part.checked_sub(1).map_or(weights.of(&self.divisor), |i| inputs[i].top_weight);
        let mut distances = Vec::with_capacity(self.support.len());
        for monomial in self.support.iter() {
            distances.push(u32::try_from(top.checked_sub(weights.of(monomial))?).ok()?);
        }
        let (mut places, mut starts) = (Vec::with_capacity(distances.len()), Vec::new());
        Support::sorted(1, &distances, |term, is_new| {
            if is_new {
                starts.push(places.len());
            }
            places.push((distances[term], term));
        });
        starts.push(places.len());
        (!places.is_empty()).then_some(PowerGroups { places, starts })
    }

    /// The skeleton of the cheapest part, from the supports that all three had modulo earlier primes.
    #[inline(never)]
    pub(super) fn recall(earlier: &[Support], weights: &Weights, inputs: &[Placed; 2], prime: u64) -> Option<Found> {
        let top = earlier[GCD].iter().max_by_key(|monomial| weights.of(monomial))?;
        let rate = |(part, support): (usize, &Support)| {
            // The monic gcd has lost its top monomial to the cofactors.
            let skeleton = if part == GCD {
                Self { part, support: support.clone(), divisor: top.to_vec() }
            } else {
                Self { part, support: support.mapped(&|i, e| e.saturating_add(top[i])), divisor: vec![0; top.len()] }
            };
            let groups = skeleton.groups(weights, inputs)?;
            let is_crowded = (0..groups.len()).map(|i| (groups.get(i).len() as u64).pow(2)).sum::<u64>() > prime;
            Some(((is_crowded, cost(part, groups.fullest())), skeleton))
        };
        let mut best: Option<((bool, usize), Self)> = None;
        for rated in earlier.iter().enumerate().filter_map(rate) {
            if best.as_ref().is_none_or(|best| rated.0 < best.0) {
                best = Some(rated);
            }
        }
        let ((is_crowded, _), skeleton) = best?;
        Some(if is_crowded { Found::Crowded(skeleton.support.len() as u64) } else { Found::Skeleton(skeleton) })
    }
}
