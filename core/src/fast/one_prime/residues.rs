//! Products on a carrier, as residues modulo the one prime.

use alloc::vec::Vec;

use super::carrier::{Carrier, LAYOUTS, Layout, turns};
use crate::arithmetic::lanes::Lane8;
use crate::fast::Crossovers;
use crate::fast::transform::FIXED_PRIMES;
use crate::{Field, Kernel, PrimeField, Zp};

pub(super) struct ResidueCarrier {
    pub(super) words: Carrier,
    /// [`Layout::room`].
    pub(super) room: usize,
    /// Modulo `p`: for each fixed prime the product of the others, and minus the product of all.
    cofactors: [u64; 8],
    negated_product: u64,
}

impl ResidueCarrier {
    /// Those worth having for products of up to `words` coefficients, and one that has room for any.
    pub(super) fn all(field: &Zp, words: usize, machine: (Kernel, &'static Crossovers), shares: bool) -> Vec<Self> {
        /// A carrier for shorter products only would not repay its tables.
        const SHORTEST: usize = 1 << 10;
        let (mut carriers, mut served) = (Vec::new(), 0);
        for layout in &LAYOUTS {
            let room = layout.room(field.modulus());
            // A length is rounded up, and a sum has two terms.
            let (is_needed, longest) = (served < words, words.min(room / 4));
            if room == usize::MAX || (is_needed && longest >= SHORTEST.min(words.max(64))) {
                let words = Carrier::new(layout, if is_needed { longest } else { 0 }, machine, shares);
                carriers.extend(words.map(|words| Self::new(field, layout, words)));
                served = longest;
            }
            if room == usize::MAX {
                break;
            }
        }
        carriers
    }

    fn new(field: &Zp, layout: &Layout, words: Carrier) -> Self {
        // From the products of the primes before each, and of those after.
        let (mut cofactors, mut before, mut after) = ([1; 8], 1, 1);
        for (low, high) in (0..layout.primes).zip((0..layout.primes).rev()) {
            cofactors[low] = field.mul(&cofactors[low], &before);
            cofactors[high] = field.mul(&cofactors[high], &after);
            before = field.mul(&before, &field.element(FIXED_PRIMES[low]));
            after = field.mul(&after, &field.element(FIXED_PRIMES[high]));
        }
        Self { words, room: layout.room(field.modulus()), cofactors, negated_product: field.neg(&before) }
    }

    /// Chinese remaindering of one group of each entry. The results are put into `out` or added to it.
    pub(super) fn join(&self, field: &Zp, out: &mut [u64], entries: (&[Lane8], usize), adds: bool) {
        match self.words.layout.primes {
            1 => self.join_primes::<1>(field, out, entries, adds),
            2 => self.join_primes::<2>(field, out, entries, adds),
            4 => self.join_primes::<4>(field, out, entries, adds),
            _ => self.join_primes::<8>(field, out, entries, adds),
        }
    }

    fn join_primes<const PRIMES: usize>(
        &self,
        field: &Zp,
        out: &mut [u64],
        (entries, group): (&[Lane8], usize),
        adds: bool,
    ) {
        let (p, cofactors) = (field.modulus(), self.cofactors);
        let each = out.iter_mut().zip(entries).map(|(x, entry)| (x, &entry.0.as_chunks::<PRIMES>().0[group]));
        if PRIMES == 8 || p >> 32 != 0 {
            for (x, residues) in each {
                let terms = residues.iter().zip(cofactors).map(|(&y, cofactor)| u128::from(y) * u128::from(cofactor));
                let start = u128::from(turns(residues)) * u128::from(self.negated_product)
                    + u128::from(if adds { *x } else { 0 });
                *x = field.reduce_two_words(terms.fold(start, |sum, term| sum + term));
            }
            return;
        }
        // The sum fits a word, and Barrett's quotient is at most 1 short.
        let reciprocal = u128::from(u64::MAX / p);
        for (x, residues) in each {
            let sum = match residues[..] {
                [y] => y,
                _ => residues
                    .iter()
                    .zip(cofactors)
                    .fold(turns(residues) * self.negated_product, |sum, (y, c)| sum + y * c),
            } + if adds { *x } else { 0 };
            let remainder = sum - ((u128::from(sum) * reciprocal) >> 64) as u64 * p;
            *x = remainder.min(remainder.wrapping_sub(p));
        }
    }
}
