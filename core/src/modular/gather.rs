//! The images of one component so far, and the guesses reconstructed from them.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::batch::BatchImage;
use super::big_integers::BigIntegers;
use super::crt::{Crt, modulus_bits};
use super::lifted::Lifted;
use super::operation::Residues;
use super::progress::{GatheredPart, Progress};
use super::reconstruct::reconstruction_cost;
use super::reduction::PackedFractions;
use super::run::Context;
use super::small_integers::SmallIntegers;
use super::stats::Event;
use crate::Error;
use crate::arithmetic::lanes::Lanes;
use crate::exact::Support;

pub(super) struct Gathered<F: Lanes> {
    pub(super) progress: Progress,
    /// One for each batch that is kept.
    fields: Vec<F>,
    /// For each part that has no guess, its residues in each of those. Empty for the others.
    images: Vec<Vec<Vec<F::Elem>>>,
}

/// A part that has no guess, with its images.
type OpenPart<'a, E> = (&'a mut GatheredPart, &'a mut Vec<Vec<E>>);

impl<F: Lanes> Gathered<F> {
    pub(super) fn new() -> Self {
        Self { progress: Progress::default(), fields: Vec::new(), images: Vec::new() }
    }

    /// Keeps an image unless it is unlucky, and drops what it shows to be unlucky or wrong. `size` is δ.
    pub(super) fn absorb(
        &mut self,
        BatchImage { field, image, confirms }: BatchImage<F>,
        size: usize,
        context: &Context<'_>,
    ) -> Result<(), Error> {
        let Self { progress, fields, images } = self;
        match if fields.is_empty() { Ordering::Less } else { image.rank.cmp(&progress.rank) } {
            Ordering::Greater => {
                context.count(Event::UnluckyPrime, field.live_lanes().count());
                return Ok(());
            }
            Ordering::Less => {
                context.count(Event::UnluckyPrime, fields.iter().flat_map(F::live_lanes).count());
                let start = |part: &Residues<'_, _>| GatheredPart {
                    support: Support::clone(&part.support),
                    guess: None,
                    hardest: 0,
                };
                let early_guess = progress.early_guess.take().filter(|_| image.divided_by == Some(0));
                let parts = image.parts.iter().map(start).collect();
                *progress = Progress { rank: image.rank, parts, has_stand_in: image.stand_in, ..Progress::default() };
                progress.parts[0].guess = early_guess.map(|(_, guess)| guess);
                fields.clear();
                images.clear();
                images.resize_with(image.parts.len(), Vec::new);
            }
            Ordering::Equal => {}
        }
        // Another batch of this round has refuted the guess that the image rests on.
        if image.divided_by.is_some_and(|index| progress.parts[index].guess.is_none()) {
            return Ok(());
        }
        if progress.has_stand_in && !image.stand_in {
            progress.has_stand_in = false;
            progress.parts.pop();
            images.pop();
        }
        for (index, confirmed) in confirms.iter().enumerate() {
            if !confirmed && self.progress.divided_by.contains(&Some(index)) {
                self.drop_batches_divided_by(index);
            }
        }
        let Self { progress, fields, images } = self;
        for (index, ((part, images), new)) in progress.parts.iter_mut().zip(images).zip(image.parts).enumerate() {
            if part.guess.is_some() && confirms[index] {
                continue;
            }
            if let Some(guess) = part.guess.take() {
                context.count(Event::Refuted, 1);
                for field in &*fields {
                    images.push(guess.reduce(field).ok_or(Error::BrokenArithmetic)?);
                }
            }
            debug_assert_eq!(images.len(), fields.len());
            push((part, images), new, size, &field.zero());
        }
        progress.bits += modulus_bits(&field);
        progress.divided_by.push(image.divided_by);
        fields.push(field);
        Ok(())
    }

    /// Modulo an unlucky prime a wrong guess can divide the inputs too. Such an image has the right
    /// rank and wrong values, and nothing could be reconstructed while it was kept.
    fn drop_batches_divided_by(&mut self, part: usize) {
        fn retain<T>(batches: &mut Vec<T>, divided_by: &[Option<usize>], part: usize) {
            let mut divided_by = divided_by.iter();
            batches.retain(|_| divided_by.next() != Some(&Some(part)));
        }
        let Self { progress, fields, images } = self;
        retain(fields, &progress.divided_by, part);
        images.iter_mut().for_each(|each| retain(each, &progress.divided_by, part));
        progress.divided_by.retain(|&index| index != Some(part));
        progress.bits = fields.iter().map(modulus_bits).sum();
    }

    /// Tries to guess each part that has no guess, and says whether there was such a part.
    pub(super) fn reconstruct(&mut self, integers: &dyn BigIntegers<F>, context: &Context<'_>) -> Result<bool, Error> {
        let Self { progress: Progress { parts, has_stand_in, bits, .. }, fields, images } = self;
        let count = parts.len() - usize::from(*has_stand_in);
        let ((parts, stand_in), (images, stand_in_images)) = (parts.split_at_mut(count), images.split_at_mut(count));
        let mut open: Vec<OpenPart<'_, _>> =
            parts.iter_mut().zip(images).filter(|(part, _)| part.guess.is_none()).collect();
        if open.is_empty() {
            return Ok(false);
        }
        context.count(Event::Reconstruction, 1);
        if F::IS_VECTOR
            && let Some(mut small) = SmallIntegers::new(fields)
        {
            open.retain_mut(|(part, images)| !settle(small.of(images), (part, images)));
        }
        if open.is_empty() {
            return Ok(true);
        }
        let long = integers.long(context, *bits);
        let Some(crt) = Crt::new(fields, 1, integers, long.as_ref()) else {
            return context.budget().poll().and(Err(Error::BrokenArithmetic));
        };
        let attempt = |(part, images): OpenPart<'_, F::Elem>| {
            let guess = integers.reconstruct(&mut Lifted::new(&crt, images), &mut part.hardest, long.as_ref(), context);
            settle(guess, (part, images));
        };
        let products = open.iter().map(|(_, images)| reconstruction_cost(*bits) + *bits * images[0].len() as u64).sum();
        context.map(open, products, &attempt);
        // The proof needs the other parts anyway, and a stand-in is hardly ever smaller than they are.
        if let ([stand_in], [images], [first, rest @ ..]) = (stand_in, stand_in_images, parts)
            && first.guess.is_none()
            && stand_in.guess.is_none()
            && rest.iter().all(|part| part.guess.is_some())
        {
            attempt((stand_in, images));
        }
        Ok(true)
    }
}

/// Takes a guess, if there is one, in place of the images.
fn settle<E>(guess: Option<PackedFractions>, (part, images): OpenPart<'_, E>) -> bool {
    part.guess = guess;
    if part.guess.is_some() {
        *images = Vec::new();
    }
    part.guess.is_some()
}

/// Terms that vanish modulo some primes are missing from their image, so supports are joined.
fn push<E: Clone>(
    (part, images): OpenPart<'_, E>,
    Residues { support, mut values }: Residues<'_, E>,
    size: usize,
    zero: &E,
) {
    if *support != part.support {
        let union = part.support.union(&support);
        values = support.spread(values, size, &union, zero);
        for image in images.iter_mut() {
            *image = part.support.spread(core::mem::take(image), size, &union, zero);
        }
        part.support = union;
    }
    images.push(values);
}
