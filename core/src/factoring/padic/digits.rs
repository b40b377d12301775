//! Lists of numbers in balanced digits, and all that takes linear time in one of them.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::arithmetic::WordDivisor;
use crate::arithmetic::words::{self, Packed};
use crate::fast::IntegerProducts;
use crate::limits::Budget;
use crate::{Error, Field, PrimeField, Zp};

/// A change of base takes quadratic time, so it polls after this many digits.
const DIGITS_PER_POLL: usize = 256;

/// Numbers end to end, each of `digits` digits with the lowest first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Padics {
    pub(crate) digits: usize,
    pub(crate) data: Vec<i64>,
}

/// Some consecutive [`Padics`].
#[derive(Clone, Copy)]
pub(crate) struct PadicSlice<'a> {
    pub(crate) digits: usize,
    pub(crate) data: &'a [i64],
}

impl Padics {
    pub(crate) fn zeros(len: usize, digits: usize) -> Self {
        Self { digits, data: vec![0; len * digits] }
    }

    /// From one digit each.
    pub(crate) fn small(numbers: impl IntoIterator<Item = i64>) -> Self {
        Self { digits: 1, data: numbers.into_iter().collect() }
    }

    pub(crate) fn len(&self) -> usize {
        self.data.len() / self.digits
    }

    pub(crate) fn all(&self) -> PadicSlice<'_> {
        PadicSlice { digits: self.digits, data: &self.data }
    }

    pub(crate) fn part(&self, range: Range<usize>) -> PadicSlice<'_> {
        self.all().part(range)
    }

    /// Appends numbers, with as many digits as ours.
    pub(crate) fn extend(&mut self, numbers: PadicSlice<'_>) {
        let kept = numbers.digits.min(self.digits);
        for number in numbers.iter() {
            self.data.extend_from_slice(&number[..kept]);
            self.data.resize(self.data.len() + self.digits - kept, 0);
        }
    }
}

impl<'a> PadicSlice<'a> {
    pub(crate) fn len(self) -> usize {
        self.data.len() / self.digits
    }

    pub(crate) fn part(self, range: Range<usize>) -> Self {
        Self { data: &self.data[range.start * self.digits..range.end * self.digits], ..self }
    }

    pub(crate) fn iter(self) -> core::slice::ChunksExact<'a, i64> {
        self.data.chunks_exact(self.digits)
    }

    /// The residues with fewer digits, or the same integers with more.
    pub(crate) fn with_digits(self, digits: usize) -> Padics {
        let mut copy = Padics { digits, data: Vec::with_capacity(self.len() * digits) };
        copy.extend(self);
        copy
    }

    /// The digits from `first` on. That divides by a power of the base, and rounds.
    pub(crate) fn high_digits(self, first: usize) -> Padics {
        Padics { digits: self.digits - first, data: self.iter().flat_map(|number| &number[first..]).copied().collect() }
    }

    pub(crate) fn reversed(self) -> Padics {
        Padics { digits: self.digits, data: self.iter().rev().flatten().copied().collect() }
    }

    /// The least range of places outside which every digit is zero.
    pub(crate) fn used_digits(self) -> Range<usize> {
        let is_used = |&place: &usize| self.iter().any(|number| number[place] != 0);
        let end = (0..self.digits).rfind(is_used).map_or(0, |last| last + 1);
        (0..end).find(is_used).unwrap_or(0)..end
    }
}

/// The base: the highest power of a prime whose digits fit the transforms.
#[derive(Clone, Copy)]
pub(crate) struct Radix {
    pub(crate) prime: Zp,
    power: u32,
    base: i64,
    divisor: WordDivisor,
}

impl Radix {
    /// `None` unless the prime is odd and is no more than a base may be.
    pub(crate) fn new(prime: Zp) -> Option<Self> {
        let (p, most) = (prime.modulus(), 2u64 << IntegerProducts::BITS);
        let power = Some(most.ilog(p)).filter(|&power| power > 0 && p > 2)?;
        Some(Self { prime, power, base: p.pow(power) as i64, divisor: WordDivisor::new(p.pow(power)) })
    }

    pub(crate) fn base(&self) -> i64 {
        self.base
    }

    /// The base to this power is at least 2 to the power returned.
    pub(crate) fn bits(&self, digits: usize) -> u64 {
        digits as u64 * u64::from(i128::from(self.base).pow(3).ilog2()) / 3
    }

    /// The fewest digits with that many bits.
    pub(crate) fn digits_for(&self, bits: u64) -> usize {
        bits.saturating_mul(3).div_ceil(self.bits(3)).try_into().unwrap_or(usize::MAX)
    }

    /// Each number is below 2 to this power in magnitude.
    pub(crate) fn height(&self, numbers: PadicSlice<'_>) -> u64 {
        let Some(top) = numbers.used_digits().end.checked_sub(1) else { return 0 };
        let lead = numbers.iter().map(|number| number[top].unsigned_abs()).max().unwrap_or(0);
        (top as u64 * (self.bits(3) + 1)).div_ceil(3) + words::bit_len(&[lead])
    }

    /// The digits of each step of Newton's iteration, from `from` digits to `to`. From none means from the prime.
    pub(crate) fn steps(&self, from: usize, to: usize) -> Vec<usize> {
        let halves = core::iter::successors(Some(to), |&digits| Some(digits.div_ceil(2)));
        let mut steps: Vec<_> = halves.take_while(|&digits| digits > from.max(1)).collect();
        steps.resize(steps.len() + if from == 0 { self.power.next_power_of_two().ilog2() as usize } else { 0 }, 1);
        steps.reverse();
        steps
    }

    /// The carry and the digit of a number below `base * 2^62` in magnitude.
    #[inline(always)]
    pub(crate) fn split(&self, n: i128) -> (i64, i64) {
        let half = self.base / 2;
        let (quotient, remainder) = self.divisor.divide((n + (i128::from(self.base) << 62) + i128::from(half)) as u128);
        (quotient.wrapping_sub(1 << 62) as i64, remainder as i64 - half)
    }

    /// Writes the digits of a number that is given by a sum for each place.
    #[inline]
    pub(crate) fn carry(&self, sums: &[i128], number: &mut [i64]) {
        let mut carry = 0;
        for (place, digit) in number.iter_mut().enumerate() {
            match sums.get(place) {
                None if carry == 0 => return number[place..].fill(0),
                sum => (carry, *digit) = self.split(sum.unwrap_or(&0) + i128::from(carry)),
            }
        }
    }

    /// Adds `factor` times `b` to the numbers of `a` from `first` on.
    pub(crate) fn add(&self, a: &mut Padics, first: usize, b: PadicSlice<'_>, factor: i64) {
        for (x, y) in a.data[first * a.digits..].chunks_exact_mut(a.digits).zip(b.iter()) {
            let (mut carry, half) = (0, self.base / 2);
            for (place, digit) in x.iter_mut().enumerate() {
                let other = y.get(place).copied().unwrap_or(0);
                if factor.abs() > 1 {
                    (carry, *digit) = self.split(i128::from(*digit + carry) + i128::from(other) * i128::from(factor));
                    continue;
                }
                let sum = *digit + carry + other * factor;
                carry = i64::from(sum > half) - i64::from(sum < -half);
                *digit = sum - carry * self.base;
            }
        }
    }

    /// A number over its modulus, roughly.
    pub(crate) fn fraction(&self, number: &[i64]) -> f64 {
        let scale = (self.base as f64).recip();
        number.iter().fold(0.0, |lower, &digit| (lower + digit as f64) * scale)
    }

    /// Reads a number as a fraction of the modulus, multiplies that by `2^bits`, and takes off the nearest integer.
    pub(crate) fn next_bits(&self, number: &mut [i64], bits: u32) -> i64 {
        let mut carry = 0;
        for digit in number {
            (carry, *digit) = self.split((i128::from(*digit) << bits) + i128::from(carry));
        }
        carry
    }

    pub(crate) fn of_residues(&self, residues: &[u64]) -> Padics {
        let p = self.prime.modulus();
        Padics::small(residues.iter().map(|&x| x as i64 - if 2 * x > p { p as i64 } else { 0 }))
    }

    /// Modulo the prime.
    pub(crate) fn residues(&self, numbers: PadicSlice<'_>) -> Vec<u64> {
        numbers.iter().map(|number| self.prime.element((number[0] + self.base) as u64)).collect()
    }

    /// Appends the residue of an integer.
    pub(crate) fn push_integer(
        &self,
        out: &mut Padics,
        (negative, magnitude): (bool, &[u64]),
        rest: &mut Vec<u64>,
        budget: Budget<'_>,
    ) -> Result<(), Error> {
        rest.clear();
        rest.extend_from_slice(magnitude);
        let (end, mut carry) = (out.data.len() + out.digits, 0);
        while out.data.len() < end && (!rest.is_empty() || carry != 0) {
            if (end - out.data.len() + 1).is_multiple_of(DIGITS_PER_POLL) {
                budget.poll()?;
            }
            let mut remainder = 0;
            for word in rest.iter_mut().rev() {
                (*word, remainder) = self.divisor.divide(u128::from(remainder) << 64 | u128::from(*word));
            }
            words::trim(rest);
            let sum = remainder as i64 + carry;
            carry = i64::from(sum > self.base / 2);
            out.data.push((sum - carry * self.base) * if negative { -1 } else { 1 });
        }
        out.data.resize(end, 0);
        Ok(())
    }

    /// Appends a number as an integer.
    pub(crate) fn push_to(&self, out: &mut Packed, number: &[i64], budget: Budget<'_>) -> Result<(), Error> {
        let mut outcome = Ok(());
        let number = &number[..number.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1)];
        out.push_twos_complement(number.len() * (IntegerProducts::BITS as usize + 1) / 64 + 1, |words| {
            for (place, &digit) in number.iter().enumerate().rev() {
                if (place + 1).is_multiple_of(DIGITS_PER_POLL) {
                    outcome = budget.poll();
                    if outcome.is_err() {
                        return;
                    }
                }
                let mut carry = i128::from(digit);
                for word in words.iter_mut() {
                    carry += i128::from(*word) * i128::from(self.base);
                    (*word, carry) = (carry as u64, carry >> 64);
                }
            }
        });
        outcome
    }
}
