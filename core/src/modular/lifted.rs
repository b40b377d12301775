//! The integers that a part's images stand for.
//!
//! Once the denominator is known, numerators need about half of the primes. They are combined from
//! that many, and checked against the rest on vectors, which costs far less.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::crt::{Crt, modulus_bits};
use super::reconstruct::Congruences;
use super::small_integers::agreeing;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::words::{self, Packed};

/// What numerators may exceed the largest so far by, in bits, before all primes are needed again.
const SLACK: u64 = 40;
/// From this many integers on, a [`Crt`] with larger tables repays its set-up even under a very long modulus.
const MANY: usize = 64;

pub(super) struct Lifted<'a, F: Lanes> {
    crt: &'a Crt<'a, F>,
    /// For each batch.
    images: &'a [Vec<F::Elem>],
    /// For each batch, the product of the factors so far.
    factors: Option<Vec<F::Elem>>,
    /// The size of the latest integers that were small.
    bits: Option<u64>,
    /// Over the first few batches, and set up for many integers.
    narrow: Option<Crt<'a, F>>,
}

impl<'a, F: Lanes> Lifted<'a, F> {
    pub(super) fn new(crt: &'a Crt<'a, F>, images: &'a [Vec<F::Elem>]) -> Self {
        Self { crt, images, factors: None, bits: None, narrow: None }
    }

    /// Appends the integers for as long as the first few batches give them, and returns how many.
    fn append_narrowly(&mut self, range: Range<usize>, out: &mut Packed) -> Option<usize> {
        let fields = self.crt.fields;
        // The check against the other primes is quadratic, and a new set-up costs as much as a few integers.
        let is_checked = self.crt.long.is_none_or(|long| long.suits_checking(words::bit_len(self.modulus())));
        let needed = self.bits.filter(|_| is_checked || self.len() >= MANY)?.saturating_add(SLACK);
        if self.narrow.as_ref().is_none_or(|narrow| words::bit_len(narrow.modulus()) + SLACK < needed + 2) {
            let mut bits = 0;
            let last = fields[..if is_checked { fields.len() * 2 / 3 } else { 0 }].iter().position(|field| {
                bits += modulus_bits(field);
                bits >= needed
            });
            let last = last.or_else(|| self.crt.is_slow_for(self.len()).then(|| fields.len() - 1))?;
            self.narrow = self.crt.prefix(last + 1, self.len());
        }
        let (narrow, mut integers) = (self.narrow.as_ref()?, Packed::default());
        narrow.append(self.images, self.factors.as_deref(), range.clone(), &mut integers);
        let (used, mut buffer) = (narrow.fields.len(), vec![fields[0].zero(); range.len()]);
        let factors = self.factors.as_ref().map(|factors| &factors[used..]);
        let count = agreeing(&fields[used..], &self.images[used..], factors, (&integers, range), &mut buffer);
        out.extend(&if count < integers.len() { integers.multiples(count, 1) } else { integers });
        Some(count)
    }
}

impl<F: Lanes> Congruences for Lifted<'_, F> {
    fn modulus(&self) -> &[u64] {
        self.crt.modulus()
    }

    fn len(&self) -> usize {
        self.images[0].len()
    }

    fn multiply(&mut self, factor: &Packed) -> Option<()> {
        let mut residues = self.crt.residues(factor)?;
        let product = |(batch, field): (usize, &F)| {
            let factor = residues(field);
            let readable = field.readable(&factor);
            let is_unit = field.live_lanes().all(|lane| field.read(&readable, lane) != 0);
            is_unit.then(|| self.factors.as_ref().map_or_else(|| factor.clone(), |old| field.mul(&old[batch], &factor)))
        };
        self.factors = Some(self.crt.fields.iter().enumerate().map(product).collect::<Option<_>>()?);
        Some(())
    }

    fn append(&mut self, range: Range<usize>, out: &mut Packed) {
        let rest = match self.append_narrowly(range.clone(), out) {
            // The first that disagrees most likely has another denominator, and so have those after it. Only it takes all
            // the primes, and the caller then finds that denominator.
            Some(count) => range.start + count..range.end.min(range.start + count + 1),
            None => range,
        };
        if !rest.is_empty() {
            self.crt.append(self.images, self.factors.as_deref(), rest, out);
        }
        if out.bits() + 16 < words::bit_len(self.modulus()) {
            self.bits = Some(out.bits());
        }
    }
}
