//! Products of polynomials whose coefficients are numbers in digits: by the schoolbook, or by Kronecker's substitution.
//!
//! Digits that are zero throughout a factor cost nothing. So a Newton step, whose error is zero in its lower half, is
//! written at full precision and runs at half.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::{PadicSlice, Padics, Radix};
use crate::Error;
use crate::arithmetic::diagonal;
use crate::fast::IntegerProducts;
use crate::modular::Context;

/// What one word of a transformed product costs, and the product itself, in products of digits.
const WORD_COST: usize = 32;
const TRANSFORM_COST: usize = 2500;

pub(super) struct Multiplier<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) radix: Radix,
    transforms: Option<IntegerProducts>,
}

/// A polynomial, and the places of its digits that reach the product.
#[derive(Clone, Copy)]
struct Factor<'a> {
    numbers: PadicSlice<'a>,
    first: usize,
    width: usize,
}

impl<'a> Factor<'a> {
    fn number(&self, index: usize) -> &'a [i64] {
        &self.numbers.data[index * self.numbers.digits + self.first..][..self.width]
    }

    fn spread(&self, stride: usize) -> Vec<i64> {
        let mut words = vec![0; (self.numbers.len() - 1) * stride + self.width];
        words.chunks_mut(stride).enumerate().for_each(|(i, slot)| slot[..self.width].copy_from_slice(self.number(i)));
        words
    }
}

impl<'a> Multiplier<'a> {
    /// For factors of up to about `words` digits in all.
    pub(super) fn new(context: &'a Context<'a>, radix: Radix, words: usize) -> Self {
        let shares = context.threads_for(words as u64 * 1024) > 1;
        let transforms = (words > 4 * WORD_COST).then(|| IntegerProducts::new(4 * words, context.machine(), shares));
        Self { context, radix, transforms: transforms.flatten() }
    }

    /// The coefficients of `a * b` in `range`, with this many digits.
    pub(super) fn window(
        &self,
        a: PadicSlice<'_>,
        b: PadicSlice<'_>,
        range: Range<usize>,
        digits: usize,
    ) -> Result<Padics, Error> {
        let mut out = Padics::zeros(range.len(), digits);
        // Only these coefficients reach the range.
        let reaching =
            |ours: usize, theirs: usize| (range.start + 1).saturating_sub(theirs).min(ours)..ours.min(range.end);
        let (of_a, of_b) = (reaching(a.len(), b.len()), reaching(b.len(), a.len()));
        if of_a.is_empty() || of_b.is_empty() {
            return Ok(out);
        }
        let start = range.start - of_a.start - of_b.start;
        let range = start..(start + range.len()).min(of_a.len() + of_b.len() - 1);
        let (a, b) = (a.part(of_a), b.part(of_b));
        let used = [a.used_digits(), b.used_digits()];
        let room = digits.saturating_sub(used[0].start + used[1].start);
        let [a, b] = [(a, &used[0]), (b, &used[1])].map(|(numbers, used)| Factor {
            numbers,
            first: used.start,
            width: used.len().min(room),
        });
        if a.width == 0 || b.width == 0 {
            return Ok(out);
        }
        let (stride, shorter) = (a.width + b.width - 1, a.numbers.len().min(b.numbers.len()));
        if shorter.saturating_mul(a.width.min(b.width)) > IntegerProducts::LONGEST {
            return Err(Error::Unsupported { what: "a lifted factor of more than 2^25 words" });
        }
        let pairs = (shorter.saturating_mul(range.len())).min(a.numbers.len().saturating_mul(b.numbers.len()));
        let each = (a.width * b.width).min(room * (room + 1) / 2) + 2 * stride.min(room);
        let (cost, words) =
            (pairs.saturating_mul(each), (a.numbers.len() + b.numbers.len() - start).max(range.end) * stride);
        if cost.min(words * WORD_COST) >> 16 != 0 {
            self.context.budget().poll()?;
        }
        let numbers = out.data.chunks_exact_mut(digits).map(|number| &mut number[digits - room..]);
        if let Some(transforms) = self.transforms.as_ref().filter(|_| cost > words * WORD_COST + TRANSFORM_COST) {
            let sums = transforms.window(
                [a.spread(stride), b.spread(stride)],
                start * stride..range.end * stride,
                self.context,
            )?;
            numbers.zip(sums.chunks(stride)).for_each(|(number, sums)| self.radix.carry(sums, number));
        } else {
            let mut sums = vec![0; stride.min(room)];
            for (number, index) in numbers.zip(range) {
                coefficient(&mut sums, [a, b], index);
                self.radix.carry(&sums, number);
            }
        }
        Ok(out)
    }
}

/// The lowest sums of one coefficient of the product.
fn coefficient(sums: &mut [i128], [a, b]: [Factor<'_>; 2], index: usize) {
    let meeting = (index + 1).saturating_sub(b.numbers.len())..a.numbers.len().min(index + 1);
    sums.fill(0);
    if meeting.len() <= a.width.min(b.width) {
        return meeting.for_each(|i| add_product(sums, a.number(i), b.number(index - i)));
    }
    // Short numbers: the inner loop runs along the polynomials.
    let (left, right) =
        (a.numbers.part(meeting.clone()), b.numbers.part(index + 1 - meeting.end..index + 1 - meeting.start));
    for i in 0..a.width {
        for (j, sum) in sums[i..].iter_mut().take(b.width).enumerate() {
            let pairs = left.iter().zip(right.iter().rev());
            *sum += pairs.map(|(x, y)| i128::from(x[a.first + i]) * i128::from(y[b.first + j])).sum::<i128>();
        }
    }
}

/// Adds the product of two numbers to the sums for its lowest places.
#[inline]
pub(super) fn add_product(sums: &mut [i128], a: &[i64], b: &[i64]) {
    for (place, sum) in sums.iter_mut().enumerate() {
        let (left, right) = diagonal(place, a.len(), b.len());
        *sum += a[left].iter().zip(b[right].iter().rev()).map(|(&x, &y)| i128::from(x) * i128::from(y)).sum::<i128>();
    }
}
