//! Long integers, by the same transform: products, residues modulo many primes, and fractions.
//!
//! An integer is cut into chunks, which are the coefficients of a polynomial. Eight fixed primes
//! determine each coefficient of a product.

mod fractions;
mod remainders;
#[cfg(test)]
mod tests;

use alloc::vec;
use alloc::vec::Vec;

use super::cyclic::{Cyclic, depth_for};
use super::transform::Twiddles;
use super::{Crossovers, Fast, LongMethods, Tables, roots};
use crate::arithmetic::lanes::{CHUNK_BITS, FRACTION_BITS, LIMB_BITS, Lane8, Lanes, LimbTable, Octet, SpectrumPairs};
use crate::arithmetic::{Addend, magnitude, words};
use crate::in_place::ring::Control;
use crate::in_place::{Ring, Shape};
use crate::{BigInt, Field, Kernel};

/// The largest below 2^26 with roots of unity of order 2^18. Their product is above 2^203.
const PRIMES: [u64; 8] =
    [64_749_569, 63_700_993, 52_166_657, 42_729_473, 41_680_897, 40_370_177, 38_535_169, 37_224_449];
/// Integers of up to this many bits have fewer than 2^21 chunks, so a sum of as many products of two
/// chunks is below a quarter of that product.
const MOST_BITS: u64 = 1 << 27;

pub(crate) struct Long<'a> {
    field: Octet,
    shape: Shape,
    tables: Tables,
    control: &'a dyn Control,
    /// `(M/p)^-1` in each lane, as a readable multiplier.
    weight: Lane8,
    limbs: LimbTable,
}

fn chunks_in(words: usize) -> usize {
    (64 * words as u64).div_ceil(CHUNK_BITS) as usize
}

/// `n` times 2^64 to the power `up - down`, rounded toward zero.
fn shifted<I: BigInt>(n: &I, up: usize, down: usize) -> I {
    let mut words = vec![0; up];
    n.append_words(&mut words);
    I::from_words(n.is_negative(), words.get(down..).unwrap_or_default())
}

fn limbs_of_product(primes: impl Iterator<Item = u64>) -> [u64; 8] {
    let mut product = vec![1];
    primes.for_each(|p| words::mul_word(&mut product, p));
    core::array::from_fn(|i| words::window(&product, i as u64 * LIMB_BITS) & ((1 << LIMB_BITS) - 1))
}

impl<'a> Long<'a> {
    /// Set up for integers of about `bits`, if those are long. `shares` allows a second thread.
    pub(crate) fn new(
        bits: u64,
        (kernel, crossovers): (Kernel, &'static Crossovers),
        control: &'a dyn Control,
        shares: bool,
    ) -> Option<Self> {
        if !(crossovers.long_bits..=MOST_BITS).contains(&bits) {
            return None;
        }
        super::expect_blocks((bits / CHUNK_BITS) as usize * 4);
        let field = Octet::from_primes(&PRIMES, kernel)?;
        let others = |p: u64| PRIMES.into_iter().filter(move |&q| q != p);
        let weight = PRIMES.map(|p| roots::power(others(p).fold(1, |product, q| product * q % p), p - 2, p));
        let mut limbs = [limbs_of_product(PRIMES.into_iter()); 9];
        for (row, p) in limbs.iter_mut().zip(PRIMES) {
            *row = limbs_of_product(others(p));
            row[7] = (1 << FRACTION_BITS) / p;
        }
        let twiddles = Twiddles::of_unity(&field, depth_for((2 * bits / CHUNK_BITS) as usize + 8, 1));
        let tables = Tables { crossovers, twiddles, transforms: vec![None], shares };
        Some(Self { field, shape: Shape::default(), tables, control, weight: Lane8(weight), limbs })
    }

    /// Whether reducing an integer batch by batch, under a modulus of `bits`, beats combining its residues.
    pub(crate) fn suits_checking(&self, bits: u64) -> bool {
        bits <= self.tables.crossovers.checking
    }

    /// The bare field. Nothing cancels its work.
    fn fast(&self) -> Fast<'_> {
        Fast::new(&self.tables, &Ring::over(&self.field, &self.shape, 0, &[]))
    }

    fn controlled(&self) -> Fast<'_> {
        Fast::new(&self.tables, &self.fast().ring.controlled_by(self.control))
    }

    /// The transform for products of integers that have these numbers of words.
    fn cyclic(&self, [a, b]: [usize; 2]) -> Cyclic {
        Cyclic::new(self.fast(), chunks_in(a) + chunks_in(b)).scaled(&self.field, &self.weight)
    }

    fn forward(&self, cyclic: &Cyclic, magnitude: &[u64]) -> Vec<Lane8> {
        let mut data = vec![self.field.zero(); cyclic.len()];
        self.field.chunks(&mut data[..chunks_in(magnitude.len())], magnitude);
        cyclic.forward_in_place(self.fast(), &mut data);
        data
    }

    /// The sum of the terms, in `len` words, which are enough.
    fn sum_of_products(&self, cyclic: &Cyclic, terms: &SpectrumPairs<'_>, len: usize) -> Vec<u64> {
        let mut chunks = vec![self.field.zero(); chunks_in(len) + 2];
        let finished = cyclic.sum_of_products(self.fast(), &mut chunks[2..], terms, (Addend::Zero, 0));
        debug_assert!(finished.is_ok(), "nothing cancels it");
        self.field.join_lanes(&mut chunks[2..], &self.limbs);
        let (mut sum, mut carry) = (vec![0; len + 4], 0i128);
        for (j, [Lane8(earliest), Lane8(previous), Lane8(latest)]) in chunks.array_windows().enumerate() {
            let limb = |i: usize| i128::from(latest[i].wrapping_add(previous[i + 3]) as i64) << (i as u64 * LIMB_BITS);
            carry += limb(0) + limb(1) + limb(2) + i128::from(earliest[6] as i64);
            let (low, high) = (carry as u64, (carry >> 64) as u64 & ((1 << (CHUNK_BITS - 64)) - 1));
            carry >>= CHUNK_BITS;
            let (word, shift) = ((j as u64 * CHUNK_BITS / 64) as usize, j as u64 * CHUNK_BITS % 64);
            let spilled = |half: u64| half >> 1 >> (63 - shift);
            let joined = [sum[word] | low << shift, spilled(low) | high << shift, spilled(high)];
            sum[word..word + 3].copy_from_slice(&joined);
        }
        sum.truncate(len);
        sum
    }

    /// `a * b`.
    pub(crate) fn times<I: BigInt>(&self, a: &I, b: &I) -> I {
        if !(self.tables.crossovers.integer_product..=MOST_BITS).contains(&a.bit_len().min(b.bit_len())) {
            return a.times(b);
        }
        let factors = [a, b].map(magnitude);
        let lengths = factors.each_ref().map(Vec::len);
        let cyclic = self.cyclic(lengths);
        let [x, y] = factors.map(|factor| self.forward(&cyclic, &factor));
        I::from_words(
            a.is_negative() != b.is_negative(),
            &self.sum_of_products(&cyclic, &[(&x, &y)], lengths[0] + lengths[1]),
        )
    }

    /// `a[0] * b[0] + a[1] * b[1]`.
    pub(crate) fn dot<I: BigInt>(&self, a: [&I; 2], b: [&I; 2]) -> I {
        let mut sum = self.times(a[0], b[0]);
        sum.add_in_place(&self.times(a[1], b[1]));
        sum
    }
}

impl<I: BigInt> LongMethods<I> for Long<'_> {
    fn times(&self, a: &I, b: &I) -> I {
        self.times(a, b)
    }

    fn dot(&self, a: [&I; 2], b: [&I; 2]) -> I {
        self.dot(a, b)
    }

    fn denominator(&self, x: &[u64], modulus: &[u64], margin: u64) -> Option<I> {
        self.denominator(x, modulus, margin)
    }
}
