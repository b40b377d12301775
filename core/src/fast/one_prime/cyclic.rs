//! Products of long polynomials over one prime, modulo `x^n - 1`. Over a tower, each coefficient is laid out like an
//! unreduced product, which makes one polynomial over Z/p.

use alloc::vec;
use alloc::vec::Vec;

use super::carrier::WordCyclic;
use super::residues::ResidueCarrier;
use crate::arithmetic::lanes::{Lane8, SpectrumPairs};
use crate::arithmetic::{Addend, Loops};
use crate::fast::Fast;
use crate::fast::field::CyclicProducts;
use crate::fast::kronecker::spread;
use crate::in_place::Stop;
use crate::{Field, PrimeField, Zp};

pub(in crate::fast) struct CarriedCyclic {
    /// Its place in the list.
    carrier: usize,
    words: WordCyclic,
    /// The words for each coefficient.
    stride: usize,
    len: usize,
}

/// The least number from `n` on that is 4, 5, 6 or 7 times a power of two, or is smaller than those.
fn leaves_for(n: usize) -> usize {
    n.next_multiple_of(1 << n.max(4).ilog2().saturating_sub(2))
}

impl CyclicProducts<Zp> for CarriedCyclic {
    fn new(fast: Fast<'_, Zp>, len: usize) -> Self {
        let (size, wide) = (fast.ring.size(), fast.ring.wide_len());
        // The stride divides the length of the transform, so only one of the two factors may have an odd part.
        let shapes =
            [(leaves_for(len / size), wide.next_power_of_two()), ((len / size).next_power_of_two(), leaves_for(wide))];
        let [first, second] = shapes.map(|(count, stride)| (count * stride, stride));
        let ((words, stride), carriers) = (first.min(second), &fast.tables.own.carriers);
        // The shortest transform has 64 words.
        let place = carriers.iter().position(|carrier| carrier.room / 2 >= words.max(64)).unwrap_or(carriers.len() - 1);
        let words = carriers[place].words.cyclic(words, stride);
        Self { carrier: place, len: words.len / stride * size, words, stride }
    }

    fn len(&self) -> usize {
        self.len
    }

    fn forward(&self, fast: Fast<'_, Zp>, poly: &[u64]) -> Vec<Lane8> {
        if poly.len() > self.len {
            let mut wrapped = poly[..self.len].to_vec();
            poly.chunks(self.len).skip(1).for_each(|turn| fast.ring.field.loops().add_slice(&mut wrapped, turn));
            return self.forward(fast, &wrapped);
        } else if fast.ring.size() == 1 {
            return self.forward_words(fast, poly);
        }
        let mut words = Vec::with_capacity(poly.len() / fast.ring.size() * self.stride);
        for (place, coefficient) in poly.chunks(fast.ring.size()).enumerate() {
            words.resize(place * self.stride, 0);
            spread(fast.ring.levels, coefficient, &mut words);
        }
        self.forward_words(fast, &words)
    }

    fn sum_of_products(
        &self,
        fast: Fast<'_, Zp>,
        out: &mut [u64],
        terms: &SpectrumPairs<'_>,
        (addend, start): (Addend<'_, u64>, usize),
    ) -> Result<(), Stop> {
        debug_assert!(!matches!(addend, Addend::Scaled(_)));
        let (size, adds) = (fast.ring.size(), matches!(addend, Addend::Kept));
        let (out, beyond) = out.split_at_mut(self.len.saturating_sub(start).min(out.len()));
        if !adds {
            beyond.fill(0);
        }
        if size == 1 {
            return self.sum_of_words(fast, out, terms, (adds, start));
        }
        let mut buffer = vec![0; out.len() / size * self.stride + out.len()];
        let (reduced, wide) = buffer.split_at_mut(out.len());
        self.sum_of_words(fast, wide, terms, (false, start / size * self.stride))?;
        if !adds {
            return fast.reduce_each(out, wide, self.stride);
        }
        fast.reduce_each(reduced, wide, self.stride)?;
        fast.ring.field.loops().add_slice(out, reduced);
        Ok(())
    }
}

impl CarriedCyclic {
    fn carrier<'a>(&self, fast: Fast<'a, Zp>) -> &'a ResidueCarrier {
        &fast.tables.own.carriers[self.carrier]
    }

    fn forward_words(&self, fast: Fast<'_, Zp>, words: &[u64]) -> Vec<Lane8> {
        let are_long = fast.ring.field.modulus() >> 32 != 0;
        self.carrier(fast).words.forward(&self.words, words, (are_long, 0), fast.ring.control)
    }

    /// The words from `start` on, which all exist.
    fn sum_of_words(
        &self,
        fast: Fast<'_, Zp>,
        out: &mut [u64],
        terms: &SpectrumPairs<'_>,
        (mut adds, start): (bool, usize),
    ) -> Result<(), Stop> {
        let (carrier, range) = (self.carrier(fast), start..start + out.len());
        debug_assert!(carrier.room >= self.words.len && !terms.is_empty());
        for terms in terms.chunks(carrier.room / self.words.len) {
            let join =
                &mut |done, entries: &_, group| carrier.join(fast.ring.field, &mut out[done..], (entries, group), adds);
            carrier.words.sum_of_products(&self.words, (terms, range.clone()), fast.ring.control, join)?;
            adds = true;
        }
        Ok(())
    }
}
