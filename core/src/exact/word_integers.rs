//! The integers as plain words, for long sums of products in which one factor is short.
//!
//! A backend allocates for each such product, which costs more than the product does.

use alloc::vec::Vec;
use core::slice::{from_mut, from_ref};

use crate::BigInt;
use crate::arithmetic::{Addend, Loops, RingArithmetic, Window, words};

/// Z.
pub(super) struct WordIntegers;

#[derive(Debug, Default)]
pub(super) struct WordInteger {
    negative: bool,
    /// Trimmed.
    magnitude: Vec<u64>,
}

impl WordInteger {
    pub(super) fn of<I: BigInt>(n: &I) -> Self {
        let mut words = Self::default();
        words.assign(n);
        words
    }

    /// Becomes zero, and keeps its room.
    pub(super) fn clear(&mut self) {
        self.magnitude.clear();
    }

    pub(super) fn assign<I: BigInt>(&mut self, n: &I) {
        self.negative = n.is_negative();
        self.magnitude.clear();
        n.append_words(&mut self.magnitude);
        words::trim(&mut self.magnitude);
    }

    pub(super) fn to_backend<I: BigInt>(&self) -> I {
        I::from_words(self.negative, &self.magnitude)
    }

    pub(super) fn is_negative(&self) -> bool {
        self.negative
    }

    pub(super) fn magnitude(&self) -> &[u64] {
        &self.magnitude
    }

    /// `self += a * b`.
    pub(super) fn add_product(&mut self, a: &Self, b: &Self) {
        self.add_products(from_ref(a), from_ref(b));
    }

    /// `self += a[0] * b[n-1] + ... + a[n-1] * b[0]`.
    fn add_products(&mut self, a: &[Self], b: &[Self]) {
        let pairs = || a.iter().zip(b.iter().rev());
        let Some(longest) = pairs().map(|(a, b)| a.magnitude.len() + b.magnitude.len()).max() else { return };
        let sum = &mut self.magnitude;
        // The sum is in two's complement meanwhile, and the spare word takes its carries and its sign.
        sum.resize(sum.len().max(longest) + 1, 0);
        for (a, b) in pairs() {
            let (short, long) = if a.magnitude.len() <= b.magnitude.len() { (a, b) } else { (b, a) };
            for (shift, &factor) in short.magnitude.iter().enumerate() {
                add_multiple(&mut sum[shift..], &long.magnitude, factor, self.negative ^ a.negative ^ b.negative);
            }
        }
        if sum[sum.len() - 1] >> 63 == 1 {
            words::negate_if(sum, true);
            self.negative ^= true;
        }
        words::trim(sum);
    }
}

/// `sum ± factor * row`, wrapping.
#[inline(always)]
fn add_multiple(sum: &mut [u64], row: &[u64], factor: u64, subtract: bool) {
    // Signs are as good as random, so there is no branch on them: s - p is !(!s + p).
    let (flip, mut carry) = (u64::from(subtract).wrapping_neg(), 0);
    let (low, high) = sum.split_at_mut(row.len());
    for (word, x) in low.iter_mut().zip(row) {
        let (total, above) = x.carrying_mul_add(factor, *word ^ flip, carry);
        (*word, carry) = (total ^ flip, above);
    }
    for word in high {
        let (total, overflow) = (*word ^ flip).overflowing_add(carry);
        (*word, carry) = (total ^ flip, 1);
        if !overflow {
            break;
        }
    }
}

impl Clone for WordInteger {
    fn clone(&self) -> Self {
        Self { negative: self.negative, magnitude: self.magnitude.clone() }
    }

    fn clone_from(&mut self, source: &Self) {
        self.negative = source.negative;
        self.magnitude.clone_from(&source.magnitude);
    }
}

impl RingArithmetic for WordIntegers {
    type Elem = WordInteger;
    type Acc = WordInteger;

    fn zero(&self) -> WordInteger {
        WordInteger::default()
    }

    fn one(&self) -> WordInteger {
        WordInteger { negative: false, magnitude: [1].into() }
    }

    fn is_zero(&self, a: &WordInteger) -> bool {
        a.magnitude.is_empty()
    }

    fn add(&self, a: &WordInteger, b: &WordInteger) -> WordInteger {
        let mut sum = a.clone();
        self.add_slice(from_mut(&mut sum), from_ref(b));
        sum
    }

    fn neg(&self, a: &WordInteger) -> WordInteger {
        WordInteger { negative: !a.negative, ..a.clone() }
    }

    fn zero_acc(&self) -> WordInteger {
        self.zero()
    }

    fn mul_add(&self, acc: &mut WordInteger, a: &WordInteger, b: &WordInteger) {
        acc.add_product(a, b);
    }

    fn dot(&self, acc: &mut WordInteger, a: &[WordInteger], b: &[WordInteger]) {
        acc.add_products(a, b);
    }

    fn reduce(&self, acc: WordInteger) -> WordInteger {
        acc
    }

    #[inline(always)]
    fn loops(&self) -> impl Loops<Self> {
        self
    }
}

impl Loops<WordIntegers> for &WordIntegers {
    fn add_slice(&self, a: &mut [WordInteger], b: &[WordInteger]) {
        let one = self.one();
        a.iter_mut().zip(b).for_each(|(x, y)| self.mul_add(x, y, &one));
    }

    fn neg_slice(&self, a: &mut [WordInteger]) {
        a.iter_mut().for_each(|x| x.negative ^= true);
    }

    fn product_window(&self, out: &mut [WordInteger], window: Window<'_, WordInteger>) {
        // Inside the loop, this compiles to a branch on the scale even where there is none, which valgrind reports.
        match window.addend {
            Addend::Kept => {}
            Addend::Zero => out.iter_mut().for_each(|x| x.magnitude.clear()),
            Addend::Scaled(scale) => out.iter_mut().for_each(|x| *x = self.mul(x, &scale[0])),
        }
        for (i, x) in out.iter_mut().enumerate() {
            let (a, b) = window.runs(i, 1);
            self.dot(x, a, b);
        }
    }
}
