//! Rational reconstruction of a list of fractions over one denominator.
//!
//! One coefficient is tried first, and its denominator carried to the rest, which then are small
//! integers and need no Euclid. A result is a guess: the caller proves it.

use alloc::vec::Vec;

use super::Source;
use crate::BigInt;
use crate::arithmetic::lehmer;
use crate::arithmetic::words::{self, Packed};
use crate::in_place::ring::Control;

/// Integers known modulo one number.
pub(super) trait Congruences<I> {
    fn modulus(&self) -> &[u64];
    fn len(&self) -> usize;
    /// Multiplies them all by `factor`. Fails if that is found not to be a unit.
    fn multiply(&mut self, factor: &I) -> Option<()>;
    /// Appends the magnitude of the representative nearest zero, and returns whether it is negative.
    fn append(&mut self, index: usize, out: &mut Vec<u64>) -> bool;
}

/// A fraction counts as small if a random residue would pass once in 2 to this power.
const SAFETY_BITS: u64 = 16;

/// Fractions congruent to `values`, if there are small ones. `witness` is the index to try first,
/// and is set to one that failed.
pub(super) fn reconstruct<I: BigInt>(
    values: &mut impl Congruences<I>,
    witness: &mut usize,
    control: &dyn Control,
) -> Option<Source> {
    let modulus_bits = words::bit_len(values.modulus());
    // Euclid takes fewer steps than the modulus has bits, and each may show a large quotient.
    let margin = SAFETY_BITS + u64::from(modulus_bits.ilog2());
    let mut search = Search {
        denominator: I::from_i64(1),
        magnitude: Vec::new(),
        margin,
        small_bits: modulus_bits.checked_sub(margin)?,
        control,
    };
    if *witness < values.len() {
        search.make_small(values, *witness)?;
    }
    let mut numerators =
        Packed::with_capacity(values.len(), values.len() * search.magnitude.len().min(16) + values.modulus().len());
    // The first pass finds the denominator, and is the only one if the witness had all of it.
    for _ in 0..2 {
        numerators.clear();
        let mut is_consistent = true;
        for index in 0..values.len() {
            *witness = index;
            let (negative, grew) = search.make_small(values, index)?;
            is_consistent &= !grew || index == 0;
            numerators.push(negative, |words| words.extend_from_slice(&search.magnitude));
        }
        if is_consistent {
            return Some(Source::over(numerators, &search.denominator));
        }
    }
    None
}

struct Search<'a, I> {
    denominator: I,
    magnitude: Vec<u64>,
    margin: u64,
    small_bits: u64,
    control: &'a dyn Control,
}

impl<I: BigInt> Search<'_, I> {
    /// Leaves a numerator's magnitude in `self.magnitude`. Returns its sign, and whether the
    /// denominator had to grow.
    #[inline]
    fn make_small(&mut self, values: &mut impl Congruences<I>, index: usize) -> Option<(bool, bool)> {
        const WORDS_WORTH_A_POLL: usize = 64;
        if values.modulus().len() >= WORDS_WORTH_A_POLL && self.control.interrupted() {
            return None;
        }
        self.magnitude.clear();
        let negative = values.append(index, &mut self.magnitude);
        if words::bit_len(&self.magnitude) <= self.small_bits {
            return Some((negative, false));
        }
        let factor: I =
            lehmer::denominator(&self.magnitude, values.modulus(), self.margin, &|| self.control.interrupted())?;
        values.multiply(&factor)?;
        self.denominator = self.denominator.times(&factor);
        self.magnitude.clear();
        Some((values.append(index, &mut self.magnitude), true))
    }
}

/// [`Congruences::append`] for an integer and a positive modulus.
pub(super) fn symmetric<I: BigInt>(value: &I, modulus: &I, out: &mut Vec<u64>) -> bool {
    let mut remainder = value.divide(modulus).map_or_else(|| value.clone(), |(_, remainder)| remainder);
    let negative = remainder.is_negative();
    if !negative {
        remainder.negate();
    }
    let mut complement = modulus.clone();
    complement.add_in_place(&remainder);
    let is_nearer = complement.bit_len() < remainder.bit_len();
    if is_nearer { &complement } else { &remainder }.append_words(out);
    negative != is_nearer
}
