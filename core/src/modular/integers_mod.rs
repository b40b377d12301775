//! The integers modulo a large number, in which Hensel lifting computes.

use alloc::vec::Vec;
use core::ops::Range;

use super::reconstruct::{Congruences, push_symmetric};
use super::reduction::unpack;
use crate::BigInt;
use crate::arithmetic::words::Packed;
use crate::arithmetic::{RingArithmetic, lehmer};
use crate::exact::Fractions;

/// Elements have either sign, and are below the modulus in magnitude.
pub(super) struct IntegersMod<I> {
    pub(super) modulus: I,
}

impl<I: BigInt> IntegersMod<I> {
    /// `None` if the denominator is no unit.
    pub(super) fn residues(&self, fractions: &Fractions<I>) -> Option<Vec<I>> {
        let denominator = &fractions.denominator;
        let scale = if denominator.is_one() { self.one() } else { lehmer::inverse(denominator, &self.modulus)? };
        Some(fractions.numerators.iter().map(|numerator| self.mul(numerator, &scale)).collect())
    }

    pub(super) fn congruences<'a>(&'a self, values: &'a [I]) -> impl Congruences {
        let mut modulus = Vec::new();
        self.modulus.append_words(&mut modulus);
        Multiples { ring: self, modulus, values, factor: I::from_i64(1) }
    }
}

impl<I: BigInt> RingArithmetic for IntegersMod<I> {
    type Elem = I;
    type Acc = I;

    fn zero(&self) -> I {
        I::from_i64(0)
    }

    fn one(&self) -> I {
        I::from_i64(1)
    }

    fn is_zero(&self, a: &I) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &I, b: &I) -> I {
        let mut sum = a.clone();
        sum.add_in_place(b);
        self.reduce(sum)
    }

    fn neg(&self, a: &I) -> I {
        let mut negated = a.clone();
        negated.negate();
        negated
    }

    fn zero_acc(&self) -> I {
        self.zero()
    }

    fn mul_add(&self, acc: &mut I, a: &I, b: &I) {
        acc.add_product(a, b);
    }

    fn reduce(&self, acc: I) -> I {
        acc.divide(&self.modulus).map_or(acc, |(_, remainder)| remainder)
    }
}

struct Multiples<'a, I> {
    ring: &'a IntegersMod<I>,
    modulus: Vec<u64>,
    values: &'a [I],
    factor: I,
}

impl<I: BigInt> Congruences for Multiples<'_, I> {
    fn modulus(&self) -> &[u64] {
        &self.modulus
    }

    fn len(&self) -> usize {
        self.values.len()
    }

    fn multiply(&mut self, factor: &Packed) -> Option<()> {
        let factor = &unpack::<I>(factor).pop()?;
        self.factor = self.ring.mul(&self.factor, factor);
        factor.gcd(&self.ring.modulus).is_one().then_some(())
    }

    fn append(&mut self, range: Range<usize>, out: &mut Packed) {
        self.values[range].iter().for_each(|value| push_symmetric(&value.times(&self.factor), &self.ring.modulus, out));
    }
}
