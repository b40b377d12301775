//! The degrees that a factor can have. Modulo each prime a factor is a product of local ones, so its degree is a sum
//! of theirs. Most irreducible polynomials are proved so by a few primes.

use alloc::vec::Vec;

use super::Factorer;
use crate::Error;
use crate::factoring::finite::{DistinctDegrees, FiniteField};
use crate::modular::{Event, PackedFractions};

/// For each number from 0 to a polynomial's degree, whether a factor may have it as its own.
#[derive(Clone)]
pub(super) struct Degrees(Vec<bool>);

impl Degrees {
    pub(super) fn multiples(step: usize, degree: usize) -> Self {
        Self((0..=degree).map(|n| n % step == 0).collect())
    }

    pub(super) fn allows(&self, degree: usize) -> bool {
        self.0[degree]
    }

    /// Those for a factor of this degree.
    pub(super) fn of_factor(&self, degree: usize) -> Self {
        Self((0..=degree).map(|n| self.0[n] && self.0[degree - n]).collect())
    }

    pub(super) fn are_trivial(&self) -> bool {
        !self.0[1..self.0.len() - 1].contains(&true)
    }

    /// Keeps the sums of some of these.
    pub(super) fn restrict(&mut self, local: impl Iterator<Item = usize>) {
        let mut sums = alloc::vec![0u64; self.0.len() / 64 + 1];
        sums[0] = 1;
        for degree in local {
            let (words, bits) = (degree / 64, degree as u32 % 64);
            for place in (words..sums.len()).rev() {
                let below = (place - words).checked_sub(1).map_or(0, |lower| sums[lower].unbounded_shr(64 - bits));
                sums[place] |= sums[place - words] << bits | below;
            }
        }
        self.0.iter_mut().enumerate().for_each(|(n, is_allowed)| *is_allowed &= sums[n / 64] >> (n % 64) & 1 == 1);
    }
}

/// A polynomial at one point.
pub(super) struct Sighting {
    pub(super) point: usize,
    /// Of the local factors.
    pub(super) count: usize,
    pub(super) parts: DistinctDegrees,
}

/// A walk along the points.
pub(super) struct Survey {
    pub(super) degrees: Degrees,
    next_point: usize,
    /// The points so far at which the polynomial is square-free.
    pub(super) seen: usize,
}

impl Survey {
    pub(super) fn new(degrees: Degrees) -> Self {
        Self { degrees, next_point: 0, seen: 0 }
    }
}

impl Factorer<'_> {
    /// The polynomial at one point, unless it has no image there or one with a repeated factor.
    pub(super) fn sight(&mut self, poly: &PackedFractions, point: usize) -> Result<Option<Sighting>, Error> {
        let (context, at) = (self.field.context, self.points.get(&self.field, point, self.field.degree(poly))?);
        let residues = FiniteField::of_prime(context, at.radix.prime);
        let parts = at.values(poly).map(|image| residues.distinct_degrees(&image)).transpose()?.flatten();
        context.count(if parts.is_some() { Event::Image } else { Event::BadPrime }, 1);
        Ok(parts.map(|parts| Sighting { point, count: parts.degrees(1).count(), parts }))
    }

    /// Looks at a square-free polynomial at the next point that suits it.
    pub(super) fn survey(&mut self, poly: &PackedFractions, survey: &mut Survey) -> Result<Sighting, Error> {
        let size = self.field.size();
        let is_rational =
            poly.numerators.iter().enumerate().all(|(place, (_, words))| place % size == 0 || words.is_empty());
        loop {
            let point = survey.next_point;
            survey.next_point += 1;
            if (self.points.get(&self.field, point, self.field.degree(poly))?.is_first_of_prime || !is_rational)
                && let Some(sighting) = self.sight(poly, point)?
            {
                survey.degrees.restrict(sighting.parts.degrees(1));
                survey.seen += 1;
                return Ok(sighting);
            }
        }
    }
}
