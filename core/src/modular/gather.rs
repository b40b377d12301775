//! The images of one component so far, and the parts reconstructed from them.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::crt::{Crt, modulus_bits};
use super::lifted::Lifted;
use super::reconstruct::reconstruct;
use super::small_integers::SmallIntegers;
use super::{Event, Image, Residues, Run, Source};
use crate::arithmetic::lanes::Lanes;
use crate::exact::Support;
use crate::{BigInt, Error, Limit, Limits};

pub(super) struct Gathered<F: Lanes> {
    rank: Vec<i64>,
    /// The batches of the least rank seen.
    fields: Vec<F>,
    /// For each batch, [`Image::divided_by`].
    divided_by: Vec<Option<usize>>,
    /// The product of their live primes is at least 2 to this power.
    bits: u64,
    parts: Vec<Part<F::Elem>>,
    /// Whether the last part only stands in for the first.
    has_stand_in: bool,
    /// A guess at the first part that has come before any image.
    pub(super) proposal: Option<Proposal>,
}

pub(super) type Proposal = (Support, Source);

struct Part<E> {
    support: Support,
    /// One for each batch, until there is a guess.
    images: Vec<Vec<E>>,
    /// Congruent to the image of every batch, so those are not kept.
    guess: Option<Source>,
    /// The coefficient that last failed to reconstruct.
    witness: usize,
}

/// A batch's image, and for each part whether it agrees with the guess that the batch was given.
pub(super) struct Checked<F: Lanes> {
    pub(super) field: F,
    pub(super) image: Image<F::Elem>,
    pub(super) confirms: Vec<bool>,
}

impl<F: Lanes> Gathered<F> {
    pub(super) fn new() -> Self {
        Self {
            rank: Vec::new(),
            fields: Vec::new(),
            divided_by: Vec::new(),
            bits: 0,
            parts: Vec::new(),
            has_stand_in: false,
            proposal: None,
        }
    }

    pub(super) fn batches(&self) -> usize {
        self.fields.len()
    }

    pub(super) fn bits(&self) -> u64 {
        self.bits
    }

    pub(super) fn supports(&self) -> Vec<&Support> {
        self.parts.iter().map(|part| &part.support).collect()
    }

    pub(super) fn first_guess(&self) -> Option<(&Support, &Source)> {
        self.parts.first().and_then(|part| Some((&part.support, part.guess.as_ref()?)))
    }

    /// The coefficients in one image, over a tower of degree `size`.
    pub(super) fn coefficients(&self, size: usize) -> u64 {
        self.parts.iter().map(|part| (part.support.len() * size) as u64).sum()
    }

    /// The batches that bring this many more bits.
    pub(super) fn batches_for(&self, bits: u64) -> u64 {
        bits.div_ceil(self.bits.div_ceil(self.batches().max(1) as u64).max(1))
    }

    pub(super) fn guessed_sources(&self) -> impl Iterator<Item = &Source> {
        self.all_guesses().flatten().map(|(_, guess)| guess)
    }

    fn all_guesses(&self) -> impl Iterator<Item = Option<(&Support, &Source)>> {
        let proposal = self.proposal.iter().map(|(support, guess)| Some((support, guess)));
        proposal.chain(self.parts.iter().map(|part| Some((&part.support, part.guess.as_ref()?))))
    }

    /// The guesses modulo a batch, or `None` if all its primes divide a denominator.
    pub(super) fn guesses(&self, field: &F, known: &mut &[F::Elem]) -> Option<Vec<Option<Residues<'_, F::Elem>>>> {
        let reduce = |guess| {
            let Some((support, guess)): Option<(_, &Source)> = guess else { return Some(None) };
            Some(Some(Residues { support: Cow::Borrowed(support), values: guess.reduce_from(field, known)? }))
        };
        self.all_guesses().map(reduce).collect()
    }

    /// Whether the answer would now have the stand-in as its first part.
    pub(super) fn uses_stand_in(&self) -> bool {
        self.has_stand_in && self.parts.first().is_some_and(|first| first.guess.is_none())
    }

    /// The parts of the answer, once each has a guess.
    pub(super) fn answer(&self) -> Option<Vec<(&Support, &Source)>> {
        let first = if self.uses_stand_in() { self.parts.last() } else { self.parts.first() }?;
        let rest = &self.parts[1..self.parts.len() - usize::from(self.has_stand_in)];
        [first].into_iter().chain(rest).map(|part| Some((&part.support, part.guess.as_ref()?))).collect()
    }

    /// Checks that the images so far, and those of `more` batches, stay within the limits.
    pub(super) fn check_room(&self, more: usize, size: usize, limits: &Limits) -> Result<(), Error> {
        if self.answer().is_none() {
            // A fraction is found once the modulus passes its numerator times its denominator.
            limits.check(Limit::IntegerBits, self.bits.saturating_sub(64) / 2)?;
        }
        let values =
            |part: &Part<_>| ((part.support.len() * size) as u64).saturating_mul((part.images.len() + more) as u64);
        let values = self.parts.iter().map(values).fold(0, u64::saturating_add);
        // An image takes over twice the room of the digits that it gives.
        limits.check(Limit::Bytes, values.saturating_mul(size_of::<F::Elem>() as u64) / 2)
    }

    pub(super) fn absorb<E>(
        &mut self,
        Checked { field, image, confirms }: Checked<F>,
        size: usize,
        run: &Run<'_, E>,
    ) -> Result<(), Error> {
        match if self.fields.is_empty() { Ordering::Less } else { image.rank.cmp(&self.rank) } {
            Ordering::Greater => {
                run.count(Event::UnluckyPrime, field.live_lanes().count());
                return Ok(());
            }
            Ordering::Less => {
                run.count(Event::UnluckyPrime, self.fields.iter().flat_map(F::live_lanes).count());
                let start = |part: &Residues<'_, _>| Part {
                    support: Support::clone(&part.support),
                    images: Vec::new(),
                    guess: None,
                    witness: 0,
                };
                let proposal = self.proposal.take().filter(|_| image.divided_by == Some(0));
                *self = Self {
                    rank: image.rank,
                    parts: image.parts.iter().map(start).collect(),
                    has_stand_in: image.stand_in,
                    ..Self::new()
                };
                self.parts[0].guess = proposal.map(|(_, guess)| guess);
            }
            Ordering::Equal => {}
        }
        // Another batch of this round has refuted the guess that the image rests on.
        if image.divided_by.is_some_and(|index| self.parts[index].guess.is_none()) {
            return Ok(());
        }
        if self.has_stand_in && !image.stand_in {
            self.has_stand_in = false;
            self.parts.pop();
        }
        for (index, confirmed) in confirms.iter().enumerate() {
            if !confirmed && self.divided_by.contains(&Some(index)) {
                self.drop_batches_divided_by(index);
            }
        }
        for (index, (part, new)) in self.parts.iter_mut().zip(image.parts).enumerate() {
            if part.guess.is_some() && confirms[index] {
                continue;
            }
            if let Some(guess) = part.guess.take() {
                run.count(Event::Refuted, 1);
                part.images = self
                    .fields
                    .iter()
                    .map(|field| guess.reduce(field))
                    .collect::<Option<_>>()
                    .ok_or(Error::BrokenArithmetic)?;
            }
            part.push(new, size, &field.zero());
        }
        self.bits += modulus_bits(&field);
        self.fields.push(field);
        self.divided_by.push(image.divided_by);
        Ok(())
    }

    /// Modulo an unlucky prime a wrong guess can divide the inputs too. Such an image has the right
    /// rank and wrong values, and nothing could be reconstructed while it was kept.
    fn drop_batches_divided_by(&mut self, part: usize) {
        fn retain<T>(batches: &mut Vec<T>, divided_by: &[Option<usize>], part: usize) {
            let mut divided_by = divided_by.iter();
            batches.retain(|_| divided_by.next() != Some(&Some(part)));
        }
        retain(&mut self.fields, &self.divided_by, part);
        self.parts.iter_mut().for_each(|each| retain(&mut each.images, &self.divided_by, part));
        self.divided_by.retain(|&index| index != Some(part));
        self.bits = self.fields.iter().map(modulus_bits).sum();
    }

    /// Tries to guess each part that has no guess, and says whether there was one.
    pub(super) fn reconstruct<I: BigInt, E>(&mut self, run: &Run<'_, E>) -> Result<bool, Error> {
        let (parts, stand_in) = match self.parts.split_last_mut() {
            Some((last, parts)) if self.has_stand_in => (parts, Some(last)),
            _ => (&mut self.parts[..], None),
        };
        let mut open: Vec<_> = parts.iter_mut().filter(|part| part.guess.is_none()).collect();
        if open.is_empty() {
            return Ok(false);
        }
        run.count(Event::Reconstruction, 1);
        if let Some(mut small) = SmallIntegers::new(&self.fields) {
            open.retain_mut(|part| !part.settle(small.of(&part.images)));
        }
        if open.is_empty() {
            return Ok(true);
        }
        let long = run.long::<F>(self.bits);
        let Some(crt) = Crt::<I, F>::with_long(&self.fields, 1, long.as_ref()) else {
            return run.budget().poll().and(Err(Error::BrokenArithmetic));
        };
        let attempt = |part: &mut Part<F::Elem>| {
            let guess = reconstruct(&mut Lifted::new(&crt, &part.images), &mut part.witness, run);
            part.settle(guess);
        };
        let cost = |part: &&mut Part<_>| reconstruction_cost(self.bits) + self.bits * part.images[0].len() as u64;
        let products = open.iter().map(cost).sum();
        run.map(open, products, &attempt);
        // The proof needs the other parts anyway, and a stand-in is hardly ever smaller than they are.
        if let (Some(stand_in), [first, rest @ ..]) = (stand_in, parts)
            && first.guess.is_none()
            && stand_in.guess.is_none()
            && rest.iter().all(|part| part.guess.is_some())
        {
            attempt(stand_in);
        }
        Ok(true)
    }
}

/// A failed attempt at this precision, in field products: set-up, Lehmer's steps and their sweeps.
pub(super) fn reconstruction_cost(bits: u64) -> u64 {
    10_000 + 24 * bits + bits.saturating_mul(bits) / 200
}

impl<E: Clone> Part<E> {
    /// Takes a guess, if there is one, in place of the images.
    fn settle(&mut self, guess: Option<Source>) -> bool {
        self.guess = guess;
        if self.guess.is_some() {
            self.images = Vec::new();
        }
        self.guess.is_some()
    }

    /// Terms that vanish modulo some primes are missing from their image, so supports are joined.
    fn push(&mut self, Residues { support, mut values }: Residues<'_, E>, size: usize, zero: &E) {
        if *support != self.support {
            let union = self.support.union(&support);
            values = support.spread(values, size, &union, zero);
            for image in &mut self.images {
                *image = self.support.spread(core::mem::take(image), size, &union, zero);
            }
            self.support = union;
        }
        self.images.push(values);
    }
}
