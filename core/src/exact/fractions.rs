//! Rational numbers over one denominator.

use alloc::vec::Vec;

use super::rationals::{Rational, quotient, to_common};
use crate::BigInt;

/// The denominator is positive, and no prime divides it and every numerator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fractions<I> {
    pub(crate) numerators: Vec<I>,
    pub(crate) denominator: I,
}

impl<I: BigInt> Fractions<I> {
    /// `denominator` is not zero.
    #[inline(never)]
    pub(crate) fn new(mut numerators: Vec<I>, mut denominator: I) -> Self {
        debug_assert!(!denominator.is_zero());
        if denominator.is_negative() {
            denominator.negate();
            numerators.iter_mut().for_each(I::negate);
        }
        if denominator.is_one() {
            return Self { numerators, denominator };
        }
        let mut common = denominator.clone();
        for numerator in numerators.iter().filter(|numerator| !numerator.is_zero()) {
            common = numerator.gcd(&common);
            if common.is_one() {
                return Self { numerators, denominator };
            }
        }
        Self {
            numerators: numerators.into_iter().map(|n| quotient(n, &common)).collect(),
            denominator: quotient(denominator, &common),
        }
    }

    /// `values`, each divided by `divisor`, which is not zero.
    #[inline(never)]
    pub(crate) fn from_rationals(values: Vec<Rational<I>>, divisor: &I) -> Self {
        let mut common = I::from_i64(1);
        for denominator in values.iter().filter_map(|value| value.denominator.as_ref()) {
            common = common.times(&to_common(&common, denominator).0);
        }
        let is_integral = common.is_one();
        let numerator = |value: Rational<I>| match value.denominator {
            None if is_integral => value.numerator,
            None => value.numerator.times(&common),
            Some(denominator) => value.numerator.times(&quotient(common.clone(), &denominator)),
        };
        Self::new(values.into_iter().map(numerator).collect(), common.times(divisor))
    }

    pub(crate) fn rationals(&self) -> impl Iterator<Item = Rational<I>> {
        self.numerators.iter().map(|n| Rational::reduced(n.clone(), self.denominator.clone()))
    }

    /// The numerators alone, as elements of Q.
    #[inline(never)]
    pub(crate) fn integers(&self) -> Vec<Rational<I>> {
        self.numerators.iter().cloned().map(Rational::from).collect()
    }

    /// Every numerator is below 2 to this power, and so is the denominator.
    #[inline(never)]
    pub(crate) fn bits(&self) -> u64 {
        self.numerators.iter().map(I::bit_len).fold(self.denominator.bit_len(), u64::max)
    }

    /// The sum, entry by entry, of two lists of one length.
    #[inline(never)]
    pub(crate) fn plus(mut self, other: &Self) -> Self {
        debug_assert_eq!(self.numerators.len(), other.numerators.len());
        let (for_self, for_other) = to_common(&self.denominator, &other.denominator);
        for (x, y) in self.numerators.iter_mut().zip(&other.numerators) {
            if !for_self.is_one() {
                *x = x.times(&for_self);
            }
            if for_other.is_one() { x.add_in_place(y) } else { x.add_product(y, &for_other) }
        }
        Self::new(self.numerators, self.denominator.times(&for_self))
    }

    pub(crate) fn negated(mut self) -> Self {
        self.numerators.iter_mut().for_each(I::negate);
        self
    }

    /// The same denominator under numerators that only move, or gain or lose zeros.
    pub(crate) fn rearranged(&self, numerators: Vec<I>) -> Self {
        Self { numerators, denominator: self.denominator.clone() }
    }
}
