//! Products and powers of any size: large ones go to the dense arithmetic, where their tower is small.

use alloc::vec::Vec;

use super::Algebra;
use super::dense::RootLevel;
use crate::arithmetic::power::by_squaring;
use crate::numbers::integers::Integer;
use crate::numbers::sum::{Factor, Sum, Summand, Symbol};
use crate::{BigInt, Engine, Error, Lent, Limit};

/// Below this many pairs of terms, building a tower costs more than it saves.
const DENSE_PAIRS: u64 = 1 << 14;
/// A dense element of more coefficients than this is mostly zeros, in a polynomial that was typed.
const DENSE_DEGREE: u64 = 16;

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    #[inline(never)]
    pub(crate) fn times(&mut self, a: &Sum<I>, b: &Sum<I>) -> Result<Sum<I>, Error> {
        if a.len().min(b.len()) > 8
            && a.len() as u64 * b.len() as u64 >= DENSE_PAIRS
            && let Some((levels, variables)) = self.small_tower(&[a, b])?
        {
            let tower = self.tower(&levels)?;
            let (a, b) = (self.to_poly(a, &tower, &variables)?, self.to_poly(b, &tower, &variables)?);
            return self.sum_of(&self.solver.mul(&a, &b)?);
        }
        self.sparse_product(a, b)
    }

    pub(crate) fn power(&mut self, base: &Sum<I>, exponent: u64) -> Result<Sum<I>, Error> {
        if exponent == 0 {
            return Ok(Sum::small(1));
        }
        if base.is_empty() {
            return Ok(base.clone());
        }
        if let [term] = base.terms()
            && let Some(power) = self.term_power(term, base.denominator(), exponent)?
        {
            return Ok(power);
        }
        for (symbol, degree) in base.degrees() {
            if self.facts(symbol).rule.is_none() {
                self.limits().check(Limit::Degree, exponent.saturating_mul(degree.into()))?;
            }
        }
        if exponent > 8
            && let Some((levels, variables)) = self.small_tower(&[base])?
        {
            let tower = self.tower(&levels)?;
            return self.sum_of(&self.to_poly(base, &tower, &variables)?.power(exponent, self.solver.run().budget())?);
        }
        self.sparse_power(base, exponent)
    }

    fn sparse_power(&self, base: &Sum<I>, exponent: u64) -> Result<Sum<I>, Error> {
        by_squaring(base, exponent, |a, b, reached| {
            self.poll()?;
            let product = self.sparse_product(a, b)?;
            // Powers of a root of unity do not grow, so growth counts only once it is steady.
            let (before, after) = (a.bits(), product.bits());
            if after >= 128 + 4 * base.bits() && 2 * after >= 3 * before {
                let bits = (after - before) as f64 * exponent as f64 / reached as f64;
                self.limits().check(Limit::IntegerBits, bits as u64)?;
                self.limits().check(Limit::Bytes, (product.bytes() as f64 * bits / after as f64) as u64)?;
            }
            Ok(product)
        })
    }

    /// The power of one term, if all its roots have periods.
    fn term_power(&self, term: &Summand<I>, denominator: &I, exponent: u64) -> Result<Option<Sum<I>>, Error> {
        let mut power = Summand { monomial: term.monomial.clone(), coefficient: I::from_i64(1) };
        for Factor { symbol, exponent: ours } in &mut power.monomial {
            let (facts, total) = (self.facts(*symbol), u128::from(*ours) * u128::from(exponent));
            if let Some((period, value)) = &facts.period {
                let turns = (total / u128::from(*period)).try_into().unwrap_or(u64::MAX);
                power.coefficient = power.coefficient.times(&self.integer_power(value, turns)?);
                *ours = (total % u128::from(*period)) as u32;
            } else if facts.rule.is_none() {
                self.limits().check(Limit::Degree, total.try_into().unwrap_or(u64::MAX))?;
                *ours = total as u32;
            } else {
                return Ok(None);
            }
        }
        power.monomial.retain(|factor| factor.exponent > 0);
        power.coefficient = power.coefficient.times(&self.integer_power(&term.coefficient, exponent)?);
        let power = Sum::new(alloc::vec![power], self.integer_power(denominator, exponent)?);
        self.check_size(&power).map(|()| Some(power))
    }

    pub(super) fn integer_power(&self, base: &I, exponent: u64) -> Result<I, Error> {
        if base.bit_len() <= 1 || exponent <= 1 {
            return Ok(base.to_the(if exponent == 0 { 0 } else { 2 - exponent % 2 }));
        }
        // Each power on the way gives a lower bound on the last, and a sharper one than the power before.
        let checked = |power: I, reached: u64| {
            let bits = u128::from(power.bit_len() - 1) * u128::from(exponent) / u128::from(reached);
            self.limits().check(Limit::IntegerBits, bits.try_into().unwrap_or(u64::MAX))?;
            self.poll().map(|()| power)
        };
        by_squaring(&checked(base.clone(), 1)?, exponent, |a, b, reached| checked(a.times(b), reached))
    }

    /// The levels and the main variables for dense work on polynomials, if that is apt.
    #[expect(clippy::type_complexity)]
    fn small_tower(&mut self, values: &[&Sum<I>]) -> Result<Option<(Vec<RootLevel>, Vec<Symbol>)>, Error> {
        let variables = self.variables_in(values);
        let is_normal = |value: &&Sum<I>| {
            value
                .factors()
                .all(|factor| self.facts(factor.symbol).rule.as_ref().is_none_or(|rule| factor.exponent < rule.degree))
        };
        if variables.is_empty()
            || variables.len() > 64
            || variables.iter().any(|&symbol| self.facts(symbol).rule.is_some())
            || !values.iter().all(is_normal)
        {
            return Ok(None);
        }
        Ok(self.levels_within(values, DENSE_DEGREE)?.map(|levels| (levels, variables)))
    }
}
