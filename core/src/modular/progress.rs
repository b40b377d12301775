//! What the batches of one component have shown so far, apart from their residues.

use alloc::vec::Vec;

use super::reduction::PackedFractions;
use crate::exact::Support;
use crate::{Error, Limit, Limits};

/// A part over Q that has been reconstructed and not yet proved.
pub(super) type Guess<'a> = (&'a Support, &'a PackedFractions);

#[derive(Default)]
pub(crate) struct Progress {
    /// The least [`rank`](super::Image::rank) seen. Only batches of that rank are kept.
    pub(super) rank: Vec<i64>,
    /// For each of those, [`Image::divided_by`](super::Image::divided_by).
    pub(super) divided_by: Vec<Option<usize>>,
    /// The product of their live primes is at least 2 to this power.
    pub(super) bits: u64,
    pub(super) parts: Vec<GatheredPart>,
    /// Whether the last part only stands in for the first.
    pub(super) has_stand_in: bool,
    /// The scout's guess at the first part, until there is an image.
    pub(super) early_guess: Option<(Support, PackedFractions)>,
}

pub(super) struct GatheredPart {
    /// The union of its supports in all the images.
    pub(super) support: Support,
    /// Congruent to the image of every batch, so those are kept only while there is none.
    pub(super) guess: Option<PackedFractions>,
    /// The coefficient that last failed to reconstruct, and is tried first the next time.
    pub(super) hardest: usize,
}

impl GatheredPart {
    fn guess(&self) -> Option<Guess<'_>> {
        Some((&self.support, self.guess.as_ref()?))
    }
}

impl Progress {
    pub(super) fn batches(&self) -> usize {
        self.divided_by.len()
    }

    pub(super) fn supports(&self) -> Vec<&Support> {
        self.parts.iter().map(|part| &part.support).collect()
    }

    pub(super) fn first_guess(&self) -> Option<Guess<'_>> {
        self.parts.first()?.guess()
    }

    /// The coefficients in one image, over a tower of degree `size`.
    pub(super) fn coefficients(&self, size: usize) -> u64 {
        self.parts.iter().map(|part| (part.support.len() * size) as u64).sum()
    }

    /// The batches that bring this many more bits.
    pub(super) fn batches_for(&self, bits: u64) -> u64 {
        bits.div_ceil(self.bits.div_ceil(self.batches().max(1) as u64).max(1))
    }

    /// For each part, what the next batch is to check.
    pub(super) fn guesses(&self) -> impl Iterator<Item = Option<Guess<'_>>> {
        debug_assert!(self.early_guess.is_none() || self.parts.is_empty());
        let early = self.early_guess.iter().map(|(support, guess)| Some((support, guess)));
        early.chain(self.parts.iter().map(GatheredPart::guess))
    }

    /// Whether the answer would now have the stand-in as its first part.
    pub(super) fn uses_stand_in(&self) -> bool {
        self.has_stand_in && self.first_guess().is_none()
    }

    fn parts_of_answer(&self) -> Option<impl Iterator<Item = &GatheredPart>> {
        let first = if self.uses_stand_in() { self.parts.last() } else { self.parts.first() }?;
        Some([first].into_iter().chain(&self.parts[1..self.parts.len() - usize::from(self.has_stand_in)]))
    }

    pub(super) fn has_answer(&self) -> bool {
        self.parts_of_answer().is_some_and(|mut parts| parts.all(|part| part.guess.is_some()))
    }

    /// The parts of the answer, once each has a guess.
    pub(super) fn answer(&self) -> Option<Vec<Guess<'_>>> {
        self.parts_of_answer()?.map(GatheredPart::guess).collect()
    }

    /// Checks that the images so far, and those of `more` batches, stay within the limits. One term of an image
    /// takes `term_bytes`.
    pub(super) fn check_room(&self, more: usize, term_bytes: usize, limits: &Limits) -> Result<(), Error> {
        if !self.has_answer() {
            // A fraction is found once the modulus passes its numerator times its denominator.
            limits.check(Limit::IntegerBits, self.bits.saturating_sub(64) / 2)?;
        }
        let terms = |part: &GatheredPart| {
            let images = more + if part.guess.is_some() { 0 } else { self.batches() };
            (part.support.len() as u64).saturating_mul(images as u64)
        };
        let terms = self.parts.iter().map(terms).fold(0, u64::saturating_add);
        // The limit is on the answer, whose digits take under half the room of their images.
        limits.check(Limit::Bytes, terms.saturating_mul(term_bytes as u64) / 2)
    }
}
