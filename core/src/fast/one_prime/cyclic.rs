//! Products of long polynomials over one prime, modulo `x^n - 1`. Over a tower, each coefficient is laid out like an
//! unreduced product, which makes one polynomial over Z/p.

use alloc::vec;
use alloc::vec::Vec;
use core::slice::from_ref;

use super::carrier::Carrier;
use crate::arithmetic::lanes::{Lane8, SpectrumPairs};
use crate::arithmetic::{Addend, Loops, Window};
use crate::fast::Fast;
use crate::fast::cyclic::Cyclic;
use crate::fast::field::CyclicProducts;
use crate::fast::kronecker::spread;
use crate::in_place::Stop;
use crate::{Field, PrimeField, Zp};

pub(in crate::fast) struct CarriedCyclic {
    /// Its place in the list.
    carrier: usize,
    /// The transform in each lane.
    lanes: Cyclic,
    /// The carrier's, with the transform's scale.
    unmixing: [Lane8; 8],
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
        let (carrier, groups) = (&carriers[place], carriers[place].layout.groups());
        let in_lanes = |words: usize| Cyclic::new(carrier.fast(&fast.ring), words.div_ceil(groups));
        let mut lanes = in_lanes(words);
        // The shortest transforms, and those past the carrier's depth, may be longer than was asked.
        while !(lanes.len() * groups).is_multiple_of(stride) {
            lanes = in_lanes(lanes.len() * groups + 1);
        }
        let mut unmixing = [Lane8::default(); 8];
        let scaled = Window::of(Addend::Zero, from_ref(&lanes.scale), &carrier.layout.unmixing);
        carrier.field.loops().product_window(&mut unmixing, scaled);
        Self { carrier: place, len: lanes.len() * groups / stride * size, lanes, unmixing, stride }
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
    fn carrier<'a>(&self, fast: Fast<'a, Zp>) -> &'a Carrier {
        &fast.tables.own.carriers[self.carrier]
    }

    fn forward_words(&self, fast: Fast<'_, Zp>, words: &[u64]) -> Vec<Lane8> {
        let (carrier, len) = (self.carrier(fast), self.lanes.len());
        let ([low, high], is_long) = (&carrier.layout.weights, fast.ring.field.modulus() >> 32 != 0);
        let weights = |count: usize| (&low[..count], &high[..if is_long { count } else { 0 }]);
        let (mut data, whole, more) = (vec![Lane8::default(); len], words.len() / len, words.len() % len);
        if more > 0 {
            carrier.field.spread(&mut data[..more], (words, len), weights(whole + 1));
        }
        if whole > 0 {
            carrier.field.spread(&mut data[more..], (&words[more..], len), weights(whole));
        }
        self.lanes.forward_owned(carrier.fast(&fast.ring), data)
    }

    /// The words from `start` on, which all exist.
    fn sum_of_words(
        &self,
        fast: Fast<'_, Zp>,
        out: &mut [u64],
        terms: &SpectrumPairs<'_>,
        (mut adds, start): (bool, usize),
    ) -> Result<(), Stop> {
        let (carrier, len) = (self.carrier(fast), self.lanes.len());
        let at_once = carrier.room / (len * carrier.layout.groups());
        debug_assert!(at_once > 0 && !terms.is_empty());
        for terms in terms.chunks(at_once) {
            let mut sum = self.lanes.unscaled_sum(carrier.fast(&fast.ring), terms)?;
            let first = start % len;
            let needed = if first + out.len() <= len { first..first + out.len() } else { 0..len };
            carrier.field.mix(&mut sum[needed], &self.unmixing);
            let mut done = 0;
            while done < out.len() {
                let (group, first) = ((start + done) / len, (start + done) % len);
                carrier.join(fast.ring.field, &mut out[done..], (&sum[first..], group), adds);
                done += len - first;
            }
            adds = true;
        }
        Ok(())
    }
}
