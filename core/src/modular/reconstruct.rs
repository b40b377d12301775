//! Rational reconstruction of a list of fractions over one denominator.
//!
//! One coefficient is tried first, and its denominator carried to the rest, which then are small
//! integers and need no Euclid. A result is a guess: the caller proves it.

use core::ops::Range;

use super::reduction::{PackedFractions, pack};
use crate::BigInt;
use crate::arithmetic::lehmer;
use crate::arithmetic::words::{self, Packed};
use crate::fast::LongMethods;
use crate::in_place::ring::Control;

/// Integers known modulo one number.
pub(crate) trait Congruences {
    fn modulus(&self) -> &[u64];
    fn len(&self) -> usize;
    /// Multiplies them all by the one integer in `factor`. Fails if that is no unit.
    fn multiply(&mut self, factor: &Packed) -> Option<()>;
    /// Appends the representatives nearest zero of those in `range`, or of the first few of them.
    fn append(&mut self, range: Range<usize>, out: &mut Packed);
}

/// A fraction counts as small if a random residue would pass once in 2 to this power.
const SAFETY_BITS: u64 = 16;
/// The most coefficients that are combined at once.
const CHUNK: usize = 64;
const BITS_WORTH_A_POLL: u64 = 1 << 12;

/// A failed attempt under a modulus of `bits`, in field products: set-up, Lehmer's steps and their sweeps.
pub(super) fn reconstruction_cost(bits: u64) -> u64 {
    10_000 + 24 * bits + bits.saturating_mul(bits) / 200
}

/// Fractions congruent to `values`, if there are small ones. `hardest` is the index to try first,
/// and is set to one that failed.
#[inline(never)]
pub(super) fn reconstruct<I: BigInt>(
    values: &mut dyn Congruences,
    hardest: &mut usize,
    long: Option<&dyn LongMethods<I>>,
    control: &dyn Control,
) -> Option<PackedFractions> {
    let (len, modulus_bits) = (values.len(), words::bit_len(values.modulus()));
    // Euclid takes fewer steps than the modulus has bits, and each may show a large quotient.
    let margin = SAFETY_BITS + u64::from(modulus_bits.ilog2());
    let small_bits = modulus_bits.checked_sub(margin)?;
    let mut denominator = I::from_i64(1);
    let mut numerators = Packed::with_capacity(len, len.min(CHUNK) * values.modulus().len());
    // The numerators are those from `first` on, and cyclically up to it.
    let (mut first, mut tries, mut later_bits) = (*hardest, 0, 0);
    while numerators.len() < len || numerators.bits() > small_bits {
        if modulus_bits >= BITS_WORTH_A_POLL && control.interrupted() {
            return None;
        }
        if numerators.bits() <= small_bits {
            let (done, start) = (numerators.len(), (first + numerators.len()) % len);
            // A denominator most often turns out to lack a factor within a few coefficients.
            let count = if done > 0 && denominator.is_one() { CHUNK } else { (4 * done).clamp(1, CHUNK) };
            values.append(start..len.min(start + count.min(len - done)), &mut numerators);
            continue;
        }
        let (offset, (_, large)) = numerators.iter().enumerate().find(|(_, (_, n))| words::bit_len(n) > small_bits)?;
        *hardest = (first + offset) % len;
        // Only a product with a factor can have outgrown the modulus.
        words::compare(large, values.modulus()).is_lt().then_some(())?;
        let factor: I = match long {
            Some(long) => long.denominator(large, values.modulus(), margin),
            None => lehmer::denominator(large, values.modulus(), margin, &|| control.interrupted()),
        }?;
        denominator = denominator.times(&factor);
        later_bits += if tries > 0 { factor.bit_len() } else { 0 };
        tries += 1;
        if denominator.bit_len().max(tries) > small_bits {
            return None;
        }
        values.multiply(&pack(core::slice::from_ref(&factor)))?;
        match factor.small_value().filter(|_| offset > 0) {
            Some(factor) => numerators = numerators.multiples(offset, factor.unsigned_abs()),
            None => {
                first = *hardest;
                numerators.clear();
            }
        }
    }
    numerators.rotate_right(first);
    // A remainder and its cofactor share no factor but the modulus's, and `multiply` refuses those.
    // Small later factors cannot make a numerator wrap around, so no prime then divides them all.
    Some(PackedFractions { is_reduced: later_bits + 2 <= margin, ..PackedFractions::over(numerators, &denominator) })
}

/// Appends the representative nearest zero of `value` modulo a positive modulus.
pub(super) fn push_symmetric<I: BigInt>(value: &I, modulus: &I, out: &mut Packed) {
    let mut remainder = value.divide(modulus).map_or_else(|| value.clone(), |(_, remainder)| remainder);
    let negative = remainder.is_negative();
    if !negative {
        remainder.negate();
    }
    let mut complement = modulus.clone();
    complement.add_in_place(&remainder);
    let is_nearer = complement.bit_len() < remainder.bit_len();
    out.push(negative != is_nearer, |words| if is_nearer { &complement } else { &remainder }.append_words(words));
}
