//! Products of sums, term by term.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::Algebra;
use crate::numbers::sum::{Factor, Monomial, Sum, Term};
use crate::{BigInt, Engine, Error, Lent, Limit};

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// The product, with periods applied and no rule.
    pub(super) fn unreduced_product(&self, a: &Sum<I>, b: &Sum<I>) -> Result<Sum<I>, Error> {
        const PAIRS_PER_CHECK: usize = 1 << 12;
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let mut collector = Collector::new(long.len(), short.len() > 2);
        let mut unchecked = 0;
        for left in short.terms() {
            for right in long.terms() {
                let (monomial, scaled) = self.monomial_product(left, &right.monomial)?;
                collector.add(monomial, scaled.as_ref().unwrap_or(&left.coefficient), &right.coefficient);
                unchecked += 1 + (left.coefficient.bit_len() + right.coefficient.bit_len()) as usize / 256;
                if unchecked >= PAIRS_PER_CHECK {
                    unchecked = 0;
                    self.poll()?;
                    self.limits().check(Limit::Coefficients, collector.terms.len() as u64)?;
                    self.limits().check(Limit::Bytes, collector.bytes)?;
                }
            }
        }
        Ok(Sum::new(collector.terms, a.denominator().times(b.denominator())))
    }

    /// Also the term's coefficient, if a period changed it.
    fn monomial_product(&self, term: &Term<I>, other: &[Factor]) -> Result<(Monomial, Option<I>), Error> {
        let (mut product, mut scaled) = (Monomial::new(), None::<I>);
        let (mut left, mut right) = (&term.monomial[..], other);
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            match a.symbol.cmp(&b.symbol) {
                Ordering::Less => (left, ()) = (left_rest, product.push(*a)),
                Ordering::Greater => (right, ()) = (right_rest, product.push(*b)),
                Ordering::Equal => {
                    let (facts, mut exponent) = (self.facts(a.symbol), a.exponent.saturating_add(b.exponent));
                    match &facts.period {
                        Some((period, value)) if exponent >= *period => {
                            exponent -= period;
                            scaled = Some(scaled.as_ref().unwrap_or(&term.coefficient).times(value));
                        }
                        None if facts.rule.is_none() => self.limits().check(Limit::Degree, exponent.into())?,
                        _ if exponent == u32::MAX => return Err(too_fine()),
                        _ => {}
                    }
                    product.extend((exponent > 0).then_some(Factor { symbol: a.symbol, exponent }));
                    (left, right) = (left_rest, right_rest);
                }
            }
        }
        product.extend_from_slice(if left.is_empty() { right } else { left });
        Ok((product, scaled))
    }
}

/// Exponents have 32 bits.
pub(super) fn too_fine() -> Error {
    Error::Unsupported { what: "a combination of roots of one number with a common index above 2^30" }
}

/// Adds up like terms as they come, so that memory follows the result.
struct Collector<I> {
    terms: Vec<Term<I>>,
    /// Open addressing, at most half full: one more than a place in `terms`, or 0. Without slots,
    /// like terms are left for the final sort.
    slots: Vec<usize>,
    /// Of the terms as they first came.
    bytes: u64,
}

impl<I: BigInt> Collector<I> {
    fn new(expected: usize, is_hashed: bool) -> Self {
        let slots = if is_hashed { vec![0; (4 * expected).next_power_of_two()] } else { Vec::new() };
        Self { terms: Vec::with_capacity(expected), slots, bytes: 0 }
    }

    fn add(&mut self, monomial: Monomial, a: &I, b: &I) {
        if !self.slots.is_empty() {
            if 2 * self.terms.len() >= self.slots.len() {
                self.slots = vec![0; 4 * self.slots.len()];
                for place in 0..self.terms.len() {
                    let slot = self.slot(&self.terms[place].monomial);
                    self.slots[slot] = place + 1;
                }
            }
            let slot = self.slot(&monomial);
            if let Some(place) = self.slots[slot].checked_sub(1) {
                return self.terms[place].coefficient.add_product(a, b);
            }
            self.slots[slot] = self.terms.len() + 1;
        }
        let term = Term { monomial, coefficient: a.times(b) };
        self.bytes += term.bytes();
        self.terms.push(term);
    }

    /// The slot that has this monomial, or the empty one that should.
    fn slot(&self, monomial: &[Factor]) -> usize {
        let mixed =
            |hash: u64, factor: &Factor| (hash.rotate_left(26) ^ factor.packed()).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut slot = (monomial.iter().fold(0, mixed) >> (u64::BITS - self.slots.len().ilog2())) as usize;
        while self.slots[slot] > 0 && self.terms[self.slots[slot] - 1].monomial[..] != *monomial {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }
}
