//! Natural numbers as little-endian words, and lists of integers packed into one buffer.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::Field;

/// `words` without its leading zeros.
#[inline]
pub(crate) fn trimmed(words: &[u64]) -> &[u64] {
    &words[..words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)]
}

pub(crate) fn trim(words: &mut Vec<u64>) {
    words.truncate(trimmed(words).len());
}

#[inline]
pub(crate) fn bit_len(words: &[u64]) -> u64 {
    let words = trimmed(words);
    words.last().map_or(0, |top| 64 * words.len() as u64 - u64::from(top.leading_zeros()))
}

/// A positive number is at most 2 to this power, which is the least such for one word.
pub(crate) fn log2_bound(words: &[u64]) -> u64 {
    match words {
        [word] => bit_len(&[word - 1]),
        _ => bit_len(words),
    }
}

pub(crate) fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The number's image in a field, by Horner's rule.
#[inline(never)]
pub(crate) fn residue<F: Field>(field: &F, words: &[u64]) -> F::Elem {
    match words {
        [] => field.zero(),
        [word] => field.element(*word),
        [rest @ .., top] => {
            let base = field.add(&field.element(u64::MAX), &field.one());
            let step = |sum, word: &u64| field.add(&field.mul(&sum, &base), &field.element(*word));
            rest.iter().rev().fold(field.element(*top), step)
        }
    }
}

/// Both are trimmed.
pub(crate) fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// The 64 bits from bit `shift` up.
pub(crate) fn window(words: &[u64], shift: u64) -> u64 {
    let word = |i: u64| u128::from(words.get(i as usize).copied().unwrap_or(0));
    ((word(shift / 64 + 1) << 64 | word(shift / 64)) >> (shift % 64)) as u64
}

/// `words *= factor`. Returns the word that does not fit.
fn scale(words: &mut [u64], factor: u64) -> u64 {
    let mut carry = 0;
    for word in words {
        (*word, carry) = word.carrying_mul(factor, carry);
    }
    carry
}

#[inline(never)]
pub(crate) fn mul_word(words: &mut Vec<u64>, factor: u64) {
    let carry = scale(words, factor);
    words.extend((carry != 0).then_some(carry));
}

/// `words += other`, which is no longer. The sum fits.
pub(crate) fn add(words: &mut [u64], other: &[u64]) {
    let mut carry = false;
    for (i, word) in words.iter_mut().enumerate() {
        (*word, carry) = word.carrying_add(other.get(i).copied().unwrap_or(0), carry);
    }
    debug_assert!(!carry && other.len() <= words.len());
}

/// Negates in two's complement if `negate` is set, without a branch on it.
#[inline]
pub(crate) fn negate_if(words: &mut [u64], negate: bool) {
    let (flip, mut carry) = (u64::from(negate).wrapping_neg(), negate);
    for word in words {
        (*word, carry) = (*word ^ flip).overflowing_add(u64::from(carry));
    }
}

/// Signed integers, end to end. Reducing them modulo many primes reads this, not the backend.
#[derive(Clone, Debug, Default)]
pub struct Packed {
    words: Vec<u64>,
    /// Where each magnitude ends in `words`, and whether the integer is negative.
    ends: Vec<(usize, bool)>,
    bits: u64,
}

impl Packed {
    pub(crate) fn with_capacity(integers: usize, words: usize) -> Self {
        Self { words: Vec::with_capacity(words), ends: Vec::with_capacity(integers), bits: 0 }
    }

    /// Adds the integer whose magnitude `append` appends.
    #[inline]
    pub(crate) fn push(&mut self, negative: bool, append: impl FnOnce(&mut Vec<u64>)) {
        let start = self.words.len();
        append(&mut self.words);
        self.close(start, self.words.len() - start, negative);
    }

    /// Adds the integer that `fill` writes, in two's complement, into `len` words.
    #[inline(always)]
    pub(crate) fn push_twos_complement(&mut self, len: usize, fill: impl FnOnce(&mut [u64])) {
        let start = self.words.len();
        self.words.resize(start + len, 0);
        let words = &mut self.words[start..][..len];
        fill(words);
        let negative = words.last().is_some_and(|top| top >> 63 == 1);
        negate_if(words, negative);
        self.close(start, len, negative);
    }

    /// Ends the integer whose magnitude is the `len` words from `start`.
    #[inline(always)]
    fn close(&mut self, start: usize, len: usize, negative: bool) {
        let bits = bit_len(&self.words[start..][..len]);
        self.words.truncate(start + bits.div_ceil(64) as usize);
        self.bits = self.bits.max(bits);
        self.ends.push((self.words.len(), negative));
    }

    #[inline]
    pub(crate) fn set_to_words(&mut self, integers: impl ExactSizeIterator<Item = i64>) {
        self.words.resize(integers.len(), 0);
        self.ends.resize(integers.len(), (0, false));
        let (mut end, mut any) = (0, 0);
        for (slot, n) in self.ends.iter_mut().zip(integers) {
            self.words[end] = n.unsigned_abs();
            (end, any) = (end + usize::from(n != 0), any | n.unsigned_abs());
            *slot = (end, n < 0);
        }
        self.words.truncate(end);
        self.bits = bit_len(&[any]);
    }

    pub(crate) fn extend(&mut self, other: &Self) {
        self.ends.extend(other.ends.iter().map(|&(end, negative)| (end + self.words.len(), negative)));
        self.words.extend_from_slice(&other.words);
        self.bits = self.bits.max(other.bits);
    }

    /// The first `count` integers, each times `factor`.
    pub(crate) fn multiples(&self, count: usize, factor: u64) -> Self {
        let mut multiples = Self::with_capacity(self.ends.capacity(), self.words.capacity());
        for (negative, magnitude) in self.iter().take(count) {
            multiples.push(negative, |words| {
                let start = words.len();
                words.extend_from_slice(magnitude);
                let carry = scale(&mut words[start..], factor);
                words.push(carry);
            });
        }
        multiples
    }

    /// Moves the last `count` integers to the front.
    pub(crate) fn rotate_right(&mut self, count: usize) {
        let Some(last_kept) = self.len().checked_sub(count + 1).filter(|_| count > 0) else { return };
        let (cut, total) = (self.ends[last_kept].0, self.words.len());
        for (i, (end, _)) in self.ends.iter_mut().enumerate() {
            *end = if i <= last_kept { *end + total - cut } else { *end - cut };
        }
        self.words.rotate_left(cut);
        self.ends.rotate_right(count);
    }

    pub(crate) fn clear(&mut self) {
        self.words.clear();
        self.ends.clear();
        self.bits = 0;
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    /// The words in all the magnitudes.
    pub(crate) fn words(&self) -> usize {
        self.words.len()
    }

    /// Every magnitude is below 2 to this power.
    pub(crate) fn bits(&self) -> u64 {
        self.bits
    }

    /// Each integer's sign and magnitude.
    #[inline(always)]
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = (bool, &[u64])> {
        let mut start = 0;
        self.ends.iter().map(move |&(end, negative)| (negative, &self.words[core::mem::replace(&mut start, end)..end]))
    }
}
