//! Chinese remaindering for up to a few hundred primes, as a matrix product.
//!
//! With `y_p = x * (M/p)^-1` modulo `p`, the integer is the sum of all `y_p * M/p`, less `k * M`.
//! The product gives that sum, and in one more word the sum of all `y_p / p`, which rounds to `k`.

use alloc::vec;
use alloc::vec::Vec;

use crate::arithmetic::WordDivisor;
use crate::arithmetic::lanes::{DIGIT_BITS, Lanes, WordSums};
use crate::arithmetic::words::{self, Packed};

/// The bits of one `y_p` from `shift` up, as many as a vector product takes.
#[derive(Clone, Copy)]
pub(super) struct Digit {
    pub(super) prime: u64,
    pub(super) lane: usize,
    pub(super) shift: u32,
}

impl Digit {
    /// Those of every live lane.
    pub(super) fn all_of<F: Lanes>(field: &F) -> impl Iterator<Item = Self> {
        field.live_lanes().flat_map(|lane| {
            let prime = field.prime(lane);
            (0..=(prime - 1).ilog2() / DIGIT_BITS).map(move |i| Self { prime, lane, shift: i * DIGIT_BITS })
        })
    }

    #[inline(always)]
    pub(super) fn of(&self, y: u64) -> u64 {
        y >> self.shift & ((1 << DIGIT_BITS) - 1)
    }
}

/// The primes that one matrix product combines.
pub(crate) struct CrtLeaf {
    pub(super) digits: usize,
    /// `M`, with a spare bit on top for the sign of a result.
    pub(super) modulus: Vec<u64>,
    /// For each digit, its weight times `2^64 / p` in one word and then times `M/p`. They are cut
    /// into chunks of eight words, and the chunks at one place lie together.
    table: Vec<[u64; 8]>,
}

impl CrtLeaf {
    pub(super) fn new(digits: &[Digit]) -> Self {
        let mut modulus = Vec::with_capacity(digits.len() / 2 + 2);
        modulus.push(1);
        digits.iter().filter(|digit| digit.shift == 0).for_each(|digit| words::mul_word(&mut modulus, digit.prime));
        modulus.resize(words::bit_len(&modulus) as usize / 64 + 1, 0);
        let mut table = vec![[0; 8]; (modulus.len() + 1).div_ceil(8) * digits.len()];
        // Several divisions at a time, since each is one long chain.
        for (group, group_digits) in digits.chunks(4).enumerate() {
            let mut chains =
                [0, 1, 2, 3].map(|i| (WordDivisor::new(group_digits[i.min(group_digits.len() - 1)].prime), 0));
            for (i, &word) in modulus.iter().enumerate().rev() {
                let row = &mut table[(i + 1) / 8 * digits.len() + 4 * group..][..group_digits.len()];
                for (chunk, (divisor, remainder)) in row.iter_mut().zip(&mut chains) {
                    (chunk[(i + 1) % 8], *remainder) = divisor.divide(u128::from(*remainder) << 64 | u128::from(word));
                }
            }
            for ((chunk, digit), (divisor, _)) in table[4 * group..].iter_mut().zip(group_digits).zip(chains) {
                chunk[0] = divisor.divide(1 << (64 + digit.shift)).0;
            }
        }
        for (j, digit) in digits.iter().enumerate().filter(|(_, digit)| digit.shift > 0) {
            let mut carry = 0;
            for i in 1..=modulus.len() {
                let word = &mut table[i / 8 * digits.len() + j][i % 8];
                (*word, carry) = (*word << digit.shift | carry, *word >> (64 - digit.shift));
            }
        }
        Self { digits: digits.len(), modulus, table }
    }

    /// Appends an integer of about half the modulus or less for each row. A row begins with our
    /// digits, and the next begins `stride` later.
    pub(super) fn combine<F: Lanes>(&self, field: &F, rows: &[u64], stride: usize, out: &mut Packed) {
        const ROWS_AT_ONCE: usize = 4;
        let chunks = (self.modulus.len() + 1).div_ceil(8);
        let (mut on_stack, mut on_heap) = ([WordSums::ZERO; ROWS_AT_ONCE], Vec::new());
        let room = if chunks == 1 {
            &mut on_stack[..]
        } else {
            on_heap.resize(ROWS_AT_ONCE * chunks, WordSums::ZERO);
            &mut on_heap[..]
        };
        let (mut start, mut count) = (0, rows.len().div_ceil(stride));
        while count > 0 {
            let now = count.min(ROWS_AT_ONCE);
            field.word_products(&mut room[..now * chunks], (&rows[start..], stride), &self.table, self.digits);
            (0..now).for_each(|row| self.push(&room[row * chunks..][..chunks], out));
            (start, count) = (start + now * stride, count - now);
        }
    }

    #[inline(always)]
    fn push(&self, sums: &[WordSums], out: &mut Packed) {
        // Rounding error can only choose another representative near half the modulus.
        let multiple = ((sums[0].get(0) + (1 << 63)) >> 64) as u64;
        out.push_twos_complement(self.modulus.len(), |result| {
            let mut carry = 0i128;
            for (i, (word, &modulus)) in result.iter_mut().zip(&self.modulus).enumerate() {
                carry +=
                    sums[(i + 1) / 8].get((i + 1) % 8) as i128 - (u128::from(multiple) * u128::from(modulus)) as i128;
                (*word, carry) = (carry as u64, carry >> 64);
            }
        });
    }
}
