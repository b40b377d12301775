//! Collected sums of terms in a free ring over Q.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use crate::exact::rationals::to_common;
use crate::exact::{Fractions, Support};
use crate::{BigInt, Error, Limit, Limits};

/// Nonzero terms with distinct monomials, in ascending lex order.
#[derive(Clone, Debug)]
pub(crate) struct Terms<I> {
    pub(super) width: usize,
    pub(super) exponents: Vec<u32>,
    pub(super) numerators: Vec<I>,
    /// Positive. It may share a factor with all the numerators.
    pub(crate) denominator: I,
    /// The bits in all the numerators.
    pub(super) bits: u64,
}

impl<I: BigInt> Terms<I> {
    #[inline(never)]
    pub(super) fn zero(width: usize) -> Self {
        Self::with_capacity(width, 0, I::from_i64(1))
    }

    #[inline(never)]
    pub(super) fn with_capacity(width: usize, terms: usize, denominator: I) -> Self {
        let (exponents, numerators) = (Vec::with_capacity(terms * width), Vec::with_capacity(terms));
        Self { width, exponents, numerators, denominator, bits: 0 }
    }

    /// One term, whose denominator is positive.
    pub(crate) fn term(monomial: &[u32], numerator: I, denominator: I) -> Self {
        let mut term = Self::with_capacity(monomial.len(), 1, denominator);
        term.push(monomial, numerator);
        term
    }

    /// Adds up terms that come in any order, over one positive denominator.
    pub(crate) fn collected(width: usize, exponents: &[u32], mut numerators: Vec<I>, denominator: I) -> Self {
        let mut sums: Vec<I> = Vec::new();
        let support = Support::sorted(width, exponents, |term, is_new| match sums.last_mut() {
            Some(sum) if !is_new => sum.add_in_place(&numerators[term]),
            _ => sums.push(core::mem::replace(&mut numerators[term], I::from_i64(0))),
        });
        let mut collected = Self::with_capacity(width, sums.len(), denominator);
        support.iter().zip(sums).for_each(|(monomial, sum)| collected.push(monomial, sum));
        collected
    }

    /// Appends a term unless it is zero; the caller keeps the order.
    #[inline]
    pub(super) fn push(&mut self, monomial: &[u32], numerator: I) {
        if let bits @ 1.. = numerator.bit_len() {
            debug_assert!(monomial.len() == self.width && self.monomials().next_back() < Some(monomial));
            self.bits += bits;
            self.exponents.extend_from_slice(monomial);
            self.numerators.push(numerator);
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.numerators.len()
    }

    /// About the bits that it takes.
    pub(crate) fn size(&self) -> u64 {
        self.bits + self.denominator.bit_len() + 32 * self.exponents.len() as u64
    }

    /// The numerator and the denominator, if this is a rational number.
    pub(crate) fn as_number(&self) -> Option<(I, I)> {
        (self.len() <= 1 && self.exponents.iter().all(|&exponent| exponent == 0))
            .then(|| (self.numerators.first().cloned().unwrap_or_else(|| I::from_i64(0)), self.denominator.clone()))
    }

    pub(super) fn monomial(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.width..][..self.width]
    }

    pub(super) fn monomials(&self) -> core::slice::ChunksExact<'_, u32> {
        self.exponents.chunks_exact(self.width)
    }

    /// The degree in each of some variables.
    #[inline(never)]
    pub(super) fn degrees(&self, columns: Range<usize>) -> Vec<u32> {
        let mut degrees = vec![0; columns.len()];
        for monomial in self.monomials() {
            degrees.iter_mut().zip(&monomial[columns.clone()]).for_each(|(degree, &e)| *degree = e.max(*degree));
        }
        degrees
    }

    /// The bits in the longest numerator.
    #[inline(never)]
    pub(super) fn height(&self) -> u64 {
        self.numerators.iter().map(I::bit_len).max().unwrap_or(0)
    }

    #[inline(never)]
    pub(super) fn in_lowest_terms(mut self) -> Self {
        if !self.denominator.is_one() {
            Fractions { numerators: self.numerators, denominator: self.denominator } =
                Fractions::new(self.numerators, self.denominator);
            self.bits = self.numerators.iter().map(I::bit_len).sum();
        }
        self
    }

    /// Takes the terms from `first` on.
    #[inline(never)]
    pub(super) fn split_off(&mut self, first: usize) -> Self {
        let (exponents, numerators) = (self.exponents.split_off(first * self.width), self.numerators.split_off(first));
        let bits = numerators.iter().map(I::bit_len).sum();
        self.bits -= bits;
        Self { width: self.width, exponents, numerators, denominator: self.denominator.clone(), bits }
    }

    /// Multiplies by a power of one variable, which may be negative if it divides every term.
    #[inline(never)]
    pub(super) fn shifted(mut self, column: usize, by: i64) -> Self {
        for monomial in self.exponents.chunks_exact_mut(self.width) {
            monomial[column] = (i64::from(monomial[column]) + by) as u32;
        }
        self
    }

    pub(super) fn plus(self, other: Self, limits: &Limits) -> Result<Self, Error> {
        if self.len() == 0 || other.len() == 0 {
            return Ok(if self.len() == 0 { other } else { self });
        }
        let (for_self, for_other) = to_common(&self.denominator, &other.denominator);
        for (terms, factor) in [(&self, &for_self), (&other, &for_other)] {
            check_room(limits, terms.len(), terms.bits + (factor.bit_len() - 1) * terms.len() as u64)?;
        }
        let (width, denominator) = (self.width, self.denominator.times(&for_self));
        let mut sum = Self::with_capacity(width, self.len() + other.len(), denominator);
        let [mut left, mut right] =
            [(&self.exponents, self.numerators, for_self), (&other.exponents, other.numerators, for_other)].map(
                |(exponents, mut numerators, factor)| {
                    if !factor.is_one() {
                        numerators.iter_mut().for_each(|numerator| *numerator = numerator.times(&factor));
                    }
                    exponents.chunks_exact(width).zip(numerators).peekable()
                },
            );
        loop {
            let order = match (left.peek(), right.peek()) {
                (Some((x, _)), Some((y, _))) => x.cmp(y),
                (Some(_), None) => Ordering::Less,
                (None, _) => Ordering::Greater,
            };
            let side = if order.is_le() { &mut left } else { &mut right };
            let Some((monomial, mut numerator)) = side.next() else { break };
            if let Some((_, addend)) = order.is_eq().then(|| right.next()).flatten() {
                numerator.add_in_place(&addend);
            }
            sum.push(monomial, numerator);
        }
        check_room(limits, sum.len(), sum.bits).map(|()| sum)
    }
}

/// Checks an intermediate value. It may yet shrink, so it is allowed twice the limits and a little more.
#[inline(never)]
pub(super) fn check_room(limits: &Limits, terms: usize, bits: u64) -> Result<(), Error> {
    limits.check(Limit::Coefficients, (terms as u64).saturating_sub(1 << 16) / 2)?;
    limits.check(Limit::Bytes, (bits / 8).saturating_sub(1 << 20) / 2)
}
