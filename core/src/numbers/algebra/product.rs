//! Products of sums, term by term.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::Algebra;
use crate::exact::MonomialTable;
use crate::numbers::sum::{Factor, Monomial, Sum, Summand};
use crate::{BigInt, Engine, Error, Lent, Limit};

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// The product, in which only a symbol's period (a power of it that is an integer) is applied, and no other rule.
    pub(super) fn unreduced_product(&self, a: &Sum<I>, b: &Sum<I>) -> Result<Sum<I>, Error> {
        const PAIRS_PER_CHECK: usize = 1 << 12;
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        // Like terms are added up as they come, so that memory follows the result.
        let (mut terms, mut table) = (Vec::<Summand<I>>::with_capacity(long.len()), MonomialTable::default());
        table.clear(long.len());
        let (mut bytes, mut unchecked) = (0, 0);
        for left in short.terms() {
            table.reserve(long.len())?;
            for right in long.terms() {
                let (monomial, scaled) = self.monomial_product(left, &right.monomial)?;
                let factor = scaled.as_ref().unwrap_or(&left.coefficient);
                match table.find_or_add(key(&monomial), |place| terms[place].monomial == monomial) {
                    Some(place) => terms[place].coefficient.add_product(factor, &right.coefficient),
                    None => {
                        let term = Summand { monomial, coefficient: factor.times(&right.coefficient) };
                        bytes += term.bytes();
                        terms.push(term);
                    }
                }
                unchecked += 1 + (left.coefficient.bit_len() + right.coefficient.bit_len()) as usize / 256;
                if unchecked >= PAIRS_PER_CHECK {
                    unchecked = 0;
                    self.poll()?;
                    self.limits().check(Limit::Coefficients, terms.len() as u64)?;
                    self.limits().check(Limit::Bytes, bytes)?;
                }
            }
        }
        Ok(Sum::new(terms, a.denominator().times(b.denominator())))
    }

    /// Also the term's coefficient, if a period changed it.
    fn monomial_product(&self, term: &Summand<I>, other: &[Factor]) -> Result<(Monomial, Option<I>), Error> {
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

#[inline]
fn key(monomial: &[Factor]) -> u64 {
    monomial.iter().fold(0, |key, factor| (key.rotate_left(26) ^ factor.packed()).wrapping_mul(0x9E37_79B9_7F4A_7C15))
}
