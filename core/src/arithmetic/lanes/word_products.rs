//! Small digits times long integers, summed: the matrix product of Chinese remaindering.

use crate::arithmetic::vectors::{Vector, unrolled};

/// The most bits in a digit.
pub(crate) const DIGIT_BITS: u32 = 28;
/// This many products of a digit and half a word fit a lane.
const TERMS_PER_FLUSH: usize = 16;

/// Eight sums, each in three pieces of weights 1, 2^32 and 2^64.
#[derive(Clone, Copy, Debug)]
pub struct WordSums([[u64; 8]; 3]);

impl WordSums {
    pub(crate) const ZERO: Self = Self([[0; 8]; 3]);

    #[inline(always)]
    pub(crate) fn get(&self, i: usize) -> u128 {
        let [low, middle, high] = &self.0;
        (u128::from(high[i]) << 64 | u128::from(low[i])) + (u128::from(middle[i]) << 32)
    }
}

/// [`Lanes::word_products`](super::Lanes::word_products).
#[inline(always)]
pub(super) fn word_products<V: Vector>(
    out: &mut [WordSums],
    (rows, stride): (&[u64], usize),
    table: &[[u64; 8]],
    digits: usize,
) {
    let (mut out, mut start) = (out, 0);
    let chunks = table.len() / digits;
    while !out.is_empty() {
        let done = if V::BLOCK >= 8 && out.len() >= 4 * chunks {
            some_rows::<V, 4>(out, (&rows[start..], stride), table, (digits, chunks))
        } else if out.len() >= 2 * chunks {
            some_rows::<V, 2>(out, (&rows[start..], stride), table, (digits, chunks))
        } else {
            some_rows::<V, 1>(out, (&rows[start..], stride), table, (digits, chunks))
        };
        (out, start) = (&mut out[done * chunks..], start + done * stride);
    }
}

/// Does the first `R` rows, which share each load of the table, and returns `R`.
#[inline(always)]
fn some_rows<V: Vector, const R: usize>(
    out: &mut [WordSums],
    (rows, stride): (&[u64], usize),
    table: &[[u64; 8]],
    (digits, chunks): (usize, usize),
) -> usize {
    for chunk in 0..chunks {
        for register in 0..V::REGISTERS {
            let mut totals = [[V::splat(0); 3]; R];
            let mut start = 0;
            while start < digits {
                let len = TERMS_PER_FLUSH.min(digits - start);
                let mut pieces = [&rows[..0]; R];
                unrolled!(r < R, at most 4 => {
                    pieces[r] = &rows[r * stride + start..][..len];
                });
                let mut sums = [[V::splat(0); 2]; R];
                for (j, words) in table[chunk * digits + start..][..len].iter().enumerate() {
                    let low_halves = V::load(words, register);
                    let high_halves = low_halves.high();
                    unrolled!(r < R, at most 4 => {
                        let digit = V::splat(pieces[r][j]);
                        sums[r] = [sums[r][0].add_product(digit, low_halves), sums[r][1].add_product(digit, high_halves)];
                    });
                }
                unrolled!(r < R, at most 4 => {
                    let ([low, middle, high], [even, odd]) = (totals[r], sums[r]);
                    totals[r] = [low.add(even.low()), middle.add(even.high()).add(odd.low()), high.add(odd.high())];
                });
                start += len;
            }
            unrolled!(r < R, at most 4 => {
                let WordSums([low, middle, high]) = &mut out[r * chunks + chunk];
                totals[r][0].store(low, register);
                totals[r][1].store(middle, register);
                totals[r][2].store(high, register);
            });
        }
    }
    R
}
