//! Eight primes as one field.

use core::ops::Range;
use core::slice::{from_mut, from_ref};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::montgomery::{Lane8, Moduli};
use super::{Lanes, LimbTable, Pass, SpectrumPairs, WordSums, karatsuba};
use crate::arithmetic::words::Packed;
use crate::arithmetic::{
    Addend, Block, Column, Field, Kernel, Loops, ProductMethod, ThreeLevels, Window, for_each_row_pair,
};

/// Z/p for eight odd primes below 2^26, in Montgomery's form.
#[derive(Debug)]
pub struct Octet {
    moduli: Moduli,
    kernel: Kernel,
    /// A bit for each lane that still counts; never 0. Only inversion clears bits, and that never
    /// runs beside other work on the same field.
    live: AtomicU8,
}

impl Octet {
    /// `wide += sums`, accumulator by accumulator.
    pub(super) fn add_sums(&self, wide: &mut [Lane8], sums: &[Lane8]) {
        (self.kernel.routines.general.add_sums)(&self.moduli, wide, sums);
    }

    /// The element with this residue, below 2^32, in each lane.
    pub(crate) fn with_residues(&self, residues: [u64; 8]) -> Lane8 {
        self.mul(&Lane8(residues), &Lane8(self.moduli.radix_squared))
    }

    /// Turns elements into the accumulators that stand for them.
    pub(crate) fn turn_into_sums(elements: &mut [Lane8]) {
        for Lane8(words) in elements {
            words.iter_mut().for_each(|word| *word <<= 32);
        }
    }

    pub(crate) fn forward_pass(&self, data: &mut [Lane8], pass: &Pass<'_>) {
        (self.kernel.routines.general.forward_pass)(&self.moduli, data, pass);
    }

    pub(crate) fn backward_pass(&self, data: &mut [Lane8], pass: &Pass<'_>) {
        (self.kernel.routines.general.backward_pass)(&self.moduli, data, pass);
    }

    /// Sums products of spectra, or returns `false` if there is no loop for leaves of this length.
    pub(crate) fn leaf_products(
        &self,
        out: &mut [Lane8],
        terms: &SpectrumPairs<'_>,
        leaf: usize,
        roots: &[Lane8],
    ) -> bool {
        let Some(leaves) = self.kernel.routines.leaves(leaf) else { return false };
        (leaves.products)(&self.moduli, out, terms, roots);
        true
    }

    pub(crate) fn chunks(&self, out: &mut [Lane8], magnitude: &[u64]) {
        (self.kernel.routines.general.chunks)(&self.moduli, out, magnitude);
    }

    pub(crate) fn join_lanes(&self, data: &mut [Lane8], table: &LimbTable) {
        (self.kernel.routines.general.join_lanes)(data, table);
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn spread(&self, out: &mut [Lane8], words: (&[u64], usize), weights: &super::mixing::Weights<'_>) {
        (self.kernel.routines.one_prime.spread)(&self.moduli, out, words, weights);
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn mix(&self, data: &mut [Lane8], matrix: &[Lane8; 8]) {
        (self.kernel.routines.one_prime.mix)(&self.moduli, data, matrix);
    }

    #[inline]
    fn live_and_nonzero(&self, a: &Lane8) -> u8 {
        let nonzero = a.0.iter().rev().fold(0, |mask, &word| mask << 1 | u8::from(word != 0));
        nonzero & self.live.load(Relaxed)
    }
}

impl Field for Octet {
    type Elem = Lane8;
    type Acc = Lane8;

    const PRODUCT_METHOD: ProductMethod = ProductMethod::Lanes;

    #[inline]
    fn zero(&self) -> Lane8 {
        Lane8::default()
    }

    #[inline]
    fn one(&self) -> Lane8 {
        Lane8(self.moduli.radix)
    }

    /// Whether `a` is zero in every live lane.
    #[inline]
    fn is_zero(&self, a: &Lane8) -> bool {
        match self.live.load(Relaxed) {
            u8::MAX => a.0[0] == 0 && a.0.iter().fold(0, |any, word| any | word) == 0,
            _ => self.live_and_nonzero(a) == 0,
        }
    }

    #[inline]
    fn add(&self, a: &Lane8, b: &Lane8) -> Lane8 {
        let mut sum = *a;
        self.add_slice(from_mut(&mut sum), from_ref(b));
        sum
    }

    #[inline]
    fn neg(&self, a: &Lane8) -> Lane8 {
        let mut negated = *a;
        self.neg_slice(from_mut(&mut negated));
        negated
    }

    /// Drops the lanes where `a` is zero, unless that is all of them.
    fn inverse(&self, a: &Lane8) -> Option<Lane8> {
        let survivors = self.live_and_nonzero(a);
        if survivors == 0 {
            return None;
        }
        self.live.store(survivors, Relaxed);
        let mut inverse = *a;
        if inverse != self.one() {
            (self.kernel.routines.general.invert)(&self.moduli, &mut inverse);
        }
        Some(inverse)
    }

    #[inline]
    fn zero_acc(&self) -> Lane8 {
        Lane8::default()
    }

    #[inline]
    fn mul_add(&self, acc: &mut Lane8, a: &Lane8, b: &Lane8) {
        self.dot(acc, from_ref(a), from_ref(b));
    }

    #[inline]
    fn reduce(&self, mut acc: Lane8) -> Lane8 {
        let mut value = self.zero();
        self.reduce_block(&Block::FIELD, from_mut(&mut value), from_mut(&mut acc));
        value
    }

    #[inline]
    fn mul(&self, a: &Lane8, b: &Lane8) -> Lane8 {
        let mut product = self.zero();
        self.product_window(from_mut(&mut product), Window::of(Addend::Zero, from_ref(a), from_ref(b)));
        product
    }

    fn element(&self, n: u64) -> Lane8 {
        // A product of a half word and an element is below p * 2^32, as reduction needs.
        let half = |n: u64| self.mul(&Lane8([n & 0xffff_ffff; 8]), &Lane8(self.moduli.radix_squared));
        match n >> 32 {
            0 => half(n),
            high => self.add(&half(n), &self.mul(&half(high), &Lane8(self.moduli.radix_squared))),
        }
    }

    #[inline]
    fn dot(&self, acc: &mut Lane8, a: &[Lane8], b: &[Lane8]) {
        self.dot_blocks(from_mut(acc), a, b, 1, 1);
    }

    #[inline]
    fn inverse_cost(&self) -> usize {
        500
    }

    #[inline(always)]
    fn loops(&self) -> impl Loops<Self> {
        self
    }
}

impl Loops<Octet> for &Octet {
    #[inline]
    fn spare_sums(&self, width: usize) -> usize {
        karatsuba::spare_sums(width)
    }

    fn dot_long_rows(&self, wide: &mut [Lane8], spare: &mut [Lane8], a: &[Lane8], b: &[Lane8], shape: (usize, usize)) {
        for_each_row_pair(wide, a, b, shape, |wide, a, b| karatsuba::add_product(self, wide, spare, a, b));
    }

    #[inline]
    fn add_slice(&self, a: &mut [Lane8], b: &[Lane8]) {
        (self.kernel.routines.general.add)(&self.moduli, a, b);
    }

    #[inline]
    fn neg_slice(&self, a: &mut [Lane8]) {
        (self.kernel.routines.general.neg)(&self.moduli, a);
    }

    #[inline]
    fn scale_each(&self, values: &mut [Lane8], factors: &[Lane8], picks: Option<Column<'_>>) {
        (self.kernel.routines.general.scale_each)(&self.moduli, values, factors, picks);
    }

    #[inline]
    fn add_at(
        &self,
        sums: (&mut [Lane8], Column<'_>),
        blocks: (&[Lane8], usize),
        factors: (&[Lane8], Option<Column<'_>>),
    ) {
        (self.kernel.routines.general.add_at)(&self.moduli, sums, blocks, factors);
    }

    #[inline]
    fn add_row_products(&self, sums: &mut [Lane8], rows: [&[Lane8]; 2], pairs: &[[Range<usize>; 2]]) {
        (self.kernel.routines.general.add_row_products)(&self.moduli, sums, rows, pairs);
    }

    #[inline]
    fn add_reduced(&self, out: &mut [Lane8], sums: &mut [Lane8]) {
        (self.kernel.routines.general.add_reduced)(&self.moduli, out, sums);
    }

    #[inline]
    fn dot_blocks(&self, wide: &mut [Lane8], a: &[Lane8], b: &[Lane8], width: usize, rows: usize) {
        match self.kernel.routines.short_rows(width, rows) {
            Some(short) => (short.block.dot)(&self.moduli, wide, a, b, rows),
            None => (self.kernel.routines.general.dot_long_blocks)(&self.moduli, wide, a, b, width, rows),
        }
    }

    #[inline]
    fn reduce_row(&self, out: &mut [Lane8], wide: &mut [Lane8], tail: &[Lane8]) {
        (self.kernel.routines.general.reduce_long_row)(&self.moduli, out, wide, tail);
    }

    #[inline]
    fn product_window(&self, out: &mut [Lane8], window: Window<'_, Lane8>) {
        (self.kernel.routines.general.product_window)(&self.moduli, out, &window);
    }

    #[inline]
    fn levels_window(
        &self,
        levels: &ThreeLevels<'_, Lane8>,
        out: &mut [Lane8],
        window: &Window<'_, Lane8>,
        wide: &mut [Lane8],
    ) -> bool {
        let short = self.kernel.routines.short_rows(levels.block.width, levels.block.rows);
        let Some(loops) = short.and_then(|short| short.window) else { return false };
        (loops.window)(&self.moduli, levels, out, window, wide);
        true
    }

    #[inline]
    fn reduce_block(&self, block: &Block<'_, Lane8>, out: &mut [Lane8], wide: &mut [Lane8]) -> bool {
        let Some(short) = self.kernel.routines.short_rows(block.width, block.rows) else { return false };
        (short.block.reduce)(&self.moduli, block, out, wide);
        true
    }
}

impl Lanes for Octet {
    const WIDTH: usize = 8;

    fn from_primes(primes: &[u64], kernel: Kernel) -> Option<Self> {
        let primes: &[u64; 8] = primes.try_into().ok()?;
        Some(Self { moduli: Moduli::new(primes)?, kernel, live: AtomicU8::new(u8::MAX) })
    }

    fn copy(&self, lane: Option<usize>) -> Option<Self> {
        match lane {
            Some(lane) => Self::from_primes(&[self.prime(lane); 8], self.kernel),
            None => Some(Self { moduli: self.moduli.clone(), kernel: self.kernel, live: self.live_mask().into() }),
        }
    }

    #[inline]
    fn shuffle<'a>(source: impl Fn(usize) -> (&'a Lane8, usize)) -> Lane8 {
        let mut shuffled = Lane8::default();
        for lane in 0..8 {
            let (element, from) = source(lane);
            shuffled.0[lane] = element.0[from % 8];
        }
        shuffled
    }

    fn live_mask(&self) -> u8 {
        self.live.load(Relaxed)
    }

    fn keep_lanes(&self, mask: u8) -> bool {
        let survivors = self.live_mask() & mask;
        if survivors != 0 {
            self.live.store(survivors, Relaxed);
        }
        survivors != 0
    }

    #[inline]
    fn prime(&self, lane: usize) -> u64 {
        self.moduli.p[lane]
    }

    #[inline]
    fn is_live(&self, lane: usize) -> bool {
        self.live.load(Relaxed) >> lane & 1 == 1
    }

    #[inline]
    fn residues(&self, out: &mut [Lane8], integers: &Packed, scale: &Lane8) {
        (self.kernel.routines.general.residues)(&self.moduli, out, integers, scale);
    }

    fn word_products(&self, out: &mut [WordSums], rows: (&[u64], usize), table: &[[u64; 8]], digits: usize) {
        (self.kernel.routines.general.word_products)(out, rows, table, digits);
    }

    #[inline]
    fn readable(&self, multiplier: &Lane8) -> Lane8 {
        self.mul(multiplier, &Lane8([1; 8]))
    }

    #[inline]
    fn read(&self, product: &Lane8, lane: usize) -> u64 {
        product.0[lane % 8]
    }
}
