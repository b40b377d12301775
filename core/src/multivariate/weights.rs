//! Weights for sparse interpolation, under the substitution that [`line`](super::line) describes.
//!
//! Larger weights spread the gcd's terms over more powers of `y`, so that fewer images tell them apart, and make
//! each image's Euclid longer. Candidates are rated on a sample of the inputs' terms.

use alloc::vec;
use alloc::vec::Vec;

use super::crew::Crew;
use super::inputs::ExponentRanges;
use super::line::Line;
use crate::arithmetic::random::Random;
use crate::arithmetic::sorting::sorted_keys;
use crate::exact::Support;
use crate::modular::Halt;
use crate::{Error, Limit, Limits};

/// Variables with their weights, which are not 0.
pub(super) struct Weights(Vec<(usize, u32)>);

/// Where an input's terms go.
#[derive(Default)]
pub(super) struct Placed {
    /// For each term, its power of `y` above the lowest.
    pub(super) powers: Vec<u32>,
    /// The number of coefficients in `y`.
    pub(super) len: usize,
    pub(super) top_weight: u64,
    /// The term of top weight, if there is only one.
    pub(super) top: Option<usize>,
}

impl Weights {
    #[inline]
    pub(super) fn of(&self, monomial: &[u32]) -> u64 {
        self.0.iter().fold(0, |sum, &(i, w)| sum.saturating_add(u64::from(w) * u64::from(monomial[i])))
    }

    fn place(&self, support: &Support, size: usize, limits: &Limits) -> Result<Placed, Error> {
        let (mut top_weight, mut bottom, mut top) = (0, u64::MAX, None);
        let weigh = |(term, monomial)| {
            let weight = self.of(monomial);
            if weight >= top_weight {
                (top, top_weight) = ((term == 0 || weight > top_weight).then_some(term), weight);
            }
            bottom = bottom.min(weight);
            weight as u32
        };
        let mut powers: Vec<u32> = support.iter().enumerate().map(weigh).collect();
        limits.check(Limit::Degree, top_weight - bottom)?;
        limits.check_size(top_weight - bottom + 1, size, 0)?;
        // The differences fit, though the weights may not.
        powers.iter_mut().for_each(|power| *power = power.wrapping_sub(bottom as u32));
        Ok(Placed { powers, len: (top_weight - bottom) as usize + 1, top_weight, top })
    }

    /// `count` of the `width` variables, with weights from 1 to `range`. The first two take those extremes.
    fn random(count: usize, width: usize, range: u64, random: &mut Random) -> Self {
        let (mut variables, range): (Vec<usize>, _) = ((0..width).collect(), range.min(u32::MAX.into()));
        let pick = |i: usize| {
            variables.swap(i, i + (random.word() % (width - i) as u64) as usize);
            let weight = match i {
                0 => 1,
                1 => range,
                _ => 1 + random.word() % range,
            };
            (variables[i], weight as u32)
        };
        Self((0..count.min(width)).map(pick).collect())
    }
}

pub(super) struct WeightChoice<'a> {
    pub(super) supports: [&'a Support; 2],
    pub(super) ranges: &'a ExponentRanges,
    /// The gcd's, all positive.
    pub(super) degrees: &'a [u32],
    pub(super) size: usize,
    pub(super) limits: &'a Limits,
    pub(super) crew: Crew<'a>,
}

impl WeightChoice<'_> {
    /// Weights under which one input has a single top term, and one has at least `least_len` coefficients.
    #[inline(never)]
    pub(super) fn choose(&self, least_len: u64, random: &mut Random) -> Result<(Weights, [Placed; 2]), Halt> {
        let spans = [self.ranges.spans(0), self.ranges.spans(1)];
        let (width, terms) = (self.degrees.len(), (self.supports[0].len() + self.supports[1].len()) as u64);
        let samples = self.supports.map(|support| {
            let count = 16 + terms.isqrt().min(1024) / 4 + least_len.isqrt();
            (0..count).map(|_| support.get((random.word() % support.len() as u64) as usize)).collect::<Vec<_>>()
        });
        let mut candidates: Vec<_> = (0..width).map(|i| Weights(vec![(i, 1)])).collect();
        let narrowest = (0..width).map(|i| spans[0][i].max(spans[1][i])).min().unwrap_or(1).max(1);
        let widest = (2 * (terms / self.size as u64).isqrt() + 4 * least_len) / u64::from(narrowest);
        let mut range = 1;
        while range <= widest.max(2) {
            candidates.extend([2, 2, 3, 5, width].map(|count| Weights::random(count, width, range, random)));
            range += range.div_ceil(2);
        }
        let rate = |weights| Some((self.cost(&weights, (&samples, &spans), least_len)?, weights));
        let mut rated: Vec<_> = candidates.into_iter().filter_map(rate).collect();
        let place = |weights: Weights| {
            let mut placed = <[Placed; 2]>::default();
            self.crew.update(&mut placed, &|i, placed| {
                *placed = weights.place(self.supports[i], self.size, self.limits)?;
                Ok(())
            })?;
            Ok::<_, Halt>((weights, placed))
        };
        let serves = |(_, [a, b]): &(_, [Placed; 2])| a.top.or(b.top).is_some() && a.len.max(b.len) as u64 >= least_len;
        // The sample does not show whether the top term is alone, so the best few are tried in turn.
        let allowed = rated.iter().map(|(cost, _)| cost.saturating_mul(8)).min().unwrap_or(0);
        while let Some(best) = (0..rated.len()).filter(|&i| rated[i].0 <= allowed).min_by_key(|&i| rated[i].0) {
            if let Some(found) = place(rated.swap_remove(best).1).ok().filter(serves) {
                return Ok(found);
            }
        }
        if least_len == 0 {
            let weights = Line::choose(self.supports, self.degrees, random).weights.into_iter().enumerate();
            return place(Weights(weights.filter(|&(_, weight)| weight > 0).collect()));
        }
        // This ends at the limit on degrees, if not before.
        let mut range = 2;
        loop {
            let found = place(Weights::random(width, width, range, random))?;
            if serves(&found) {
                return Ok(found);
            }
            range = range.saturating_add(range.div_ceil(8));
        }
    }

    /// The expected number of images times the products in one, or `None` if the inputs stay below `least_len`.
    fn cost(
        &self,
        weights: &Weights,
        (samples, spans): (&[Vec<&[u32]>; 2], &[Vec<u32>; 2]),
        least_len: u64,
    ) -> Option<u64> {
        let terms = (self.supports[0].len() + self.supports[1].len()) as u64;
        let (mut lens, mut meetings, mut pairs) = ([0; 2], 1, 0);
        for ((len, sample), spans) in lens.iter_mut().zip(samples).zip(spans) {
            let sampled = sorted_keys(sample.iter().map(|monomial| weights.of(monomial)));
            // A sample can miss the one term with a high power, which the spans do not.
            let of_one = weights.0.iter().map(|&(i, w)| u64::from(w) * u64::from(spans[i])).max()?;
            *len = of_one.max(sampled[sampled.len() - 1].0 - sampled[0].0).saturating_add(1);
            meetings +=
                sampled.chunk_by(|a, b| a.0 == b.0).map(|run| (run.len() * (run.len() - 1)) as u64).sum::<u64>();
            pairs += (sampled.len() as u64).pow(2);
        }
        let monomials =
            weights.0.iter().fold(1u64, |count, &(i, _)| count.saturating_mul(u64::from(self.degrees[i]) + 1));
        // The powers of y that the terms are spread over, estimated from how often two sampled terms meet.
        let powers = (pairs / meetings).min(monomials).min(weights.of(self.degrees)).max(1);
        // In sixteenths. A factor has about the square root of its product's terms, and its fullest power of y
        // several times an even share of those.
        let images = 16 * 6 + 16 * 8 * (terms.isqrt() + least_len) / powers;
        let euclid = lens[0].saturating_mul(lens[1]).saturating_add(64 * lens[0].min(1 << 32));
        let image = (euclid.saturating_mul(self.size as u64) / 2).saturating_add(terms);
        (lens[0].max(lens[1]) >= least_len).then(|| image.saturating_mul(images))
    }
}
