//! Inverses of numbers: by conjugates while that keeps sums short, and else in a tower.

use alloc::vec::Vec;

use super::{Algebra, Rule};
use crate::arithmetic::words::gcd;
use crate::numbers::sum::{Factor, Sum, Symbol};
use crate::{BigInt, Engine, Error, Lent, Limit};

/// Past this many terms, a norm costs more than the modular inverse.
const LONGEST_FOR_A_NORM: usize = 256;

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// The inverse of a sum without variables.
    pub(crate) fn inverse(&mut self, value: &Sum<I>) -> Result<Sum<I>, Error> {
        if self.is_zero(value)? {
            return Err(Error::DivisionByZero);
        }
        // `value` times all the multipliers is `rest`, and none of them is zero.
        let (mut rest, mut multipliers) = (self.reduced(value.clone())?, Vec::new());
        let inverse = loop {
            self.poll()?;
            if let Some(numerator) = rest.numerator() {
                break Sum::fraction(rest.denominator().clone(), numerator);
            }
            let multiplier = match self.periodic_multiplier(&rest) {
                Some(multiplier) => multiplier,
                None => {
                    rest = self.normal(rest)?;
                    let Some(top) = self.highest_symbol(&rest) else {
                        continue;
                    };
                    match self.multiplier_without(top, &rest)? {
                        Some(multiplier) if !self.is_zero(&multiplier)? => multiplier,
                        // The test has taught a rule.
                        Some(_) if self.normal(rest.clone())? != rest => continue,
                        _ => match self.geometric_multiplier(&rest)? {
                            Some(multiplier) => multiplier,
                            None => break self.dense_inverse(&rest)?,
                        },
                    }
                }
            };
            rest = self.sparse_product(&rest, &multiplier)?;
            multipliers.push(multiplier);
        };
        multipliers.iter().rev().try_fold(inverse, |inverse, multiplier| self.sparse_product(&inverse, multiplier))
    }

    /// `value / divisor`, for a divisor without variables that is not zero. Its inverse is not needed
    /// if the answer is rational.
    pub(crate) fn quotient(&mut self, value: Sum<I>, divisor: &Sum<I>) -> Result<Sum<I>, Error> {
        if self.vanishes(&value)? {
            return Ok(Sum::small(0));
        }
        let (value, divisor) = (self.normal(value)?, self.normal(divisor.clone())?);
        if let ([a, ..], [b, ..]) = (value.terms(), divisor.terms()) {
            let (above, below) = (a.coefficient.times(divisor.denominator()), b.coefficient.times(value.denominator()));
            if a.monomial == b.monomial && divisor.clone().scaled(&above, &below) == value {
                return Ok(Sum::fraction(above, below));
            }
        }
        let inverse = self.inverse(&divisor)?;
        self.times(&value, &inverse)
    }

    /// Whether an inverse is likely to be short enough to compute with.
    pub(crate) fn has_short_inverse(&mut self, value: &Sum<I>) -> Result<bool, Error> {
        const DEGREE: u64 = 256;
        Ok(value.len() == 1 || self.levels_within(&[&self.normal(value.clone())?], DEGREE)?.is_some())
    }

    /// For a single term, the rest of one period of one of its roots.
    fn periodic_multiplier(&self, value: &Sum<I>) -> Option<Sum<I>> {
        let [term] = value.terms() else { return None };
        term.monomial.iter().find_map(|&Factor { symbol, exponent }| {
            Some(Sum::power(
                symbol,
                self.facts(symbol).period.as_ref()?.0.checked_sub(exponent).filter(|&rest| rest > 0)?,
            ))
        })
    }

    /// For two terms `a - b` whose powers to some `n` are distinct rationals, `(a^n - b^n) / (a - b)`. It has `n`
    /// terms, where a tower would multiply the indices of all their roots.
    fn geometric_multiplier(&mut self, value: &Sum<I>) -> Result<Option<Sum<I>>, Error> {
        const MOST_TERMS: u64 = 1 << 12;
        let [a, b] = value.terms() else { return Ok(None) };
        let order = value.factors().try_fold(1, |order, Factor { symbol, exponent }| {
            let period = u64::from(self.facts(symbol).period.as_ref()?.0);
            let own = period / gcd(period, exponent.into());
            Some(order / gcd(order, own) * own).filter(|&order| order <= MOST_TERMS)
        });
        let Some(order) = order else { return Ok(None) };
        let [a, b] = [a, b].map(|term| Sum::new(alloc::vec![term.clone()], I::from_i64(1)));
        let (b, mut powers) = (b.negated(), alloc::vec![Sum::small(1)]);
        let ends = [self.power(&a, order)?, self.power(&b, order)?];
        if ends[0] == ends[1] {
            return Ok(None);
        }
        // The sizes of the terms run from one end's to the other's.
        self.limits().check(Limit::Bytes, (ends[0].bytes() + ends[1].bytes()).saturating_mul(order) / 2)?;
        for k in 1..order as usize {
            powers.push(self.sparse_product(&powers[k - 1], &a)?);
        }
        let mut of_b = Sum::small(1);
        for term in powers.iter_mut().rev() {
            *term = self.sparse_product(term, &of_b)?;
            of_b = self.sparse_product(&of_b, &b)?;
        }
        Ok(Some(Sum::total(powers)))
    }

    /// A normal sum whose product with the normal `value` is free of its highest symbol, if one is
    /// at hand: the conjugate over a quadratic level, or the rest of a power.
    fn multiplier_without(&mut self, symbol: Symbol, value: &Sum<I>) -> Result<Option<Sum<I>>, Error> {
        let Rule { degree, tail } = self.normal_rule(symbol)?;
        let (mut powers, mut tail) = (value.clone().by_powers_of(symbol), tail.by_powers_of(symbol));
        tail.remove(&0);
        let Some((exponent, lead)) = powers.pop_last() else { return Ok(None) };
        if powers.is_empty() && tail.is_empty() {
            return Ok(Some(Sum::power(symbol, degree - exponent)));
        }
        let (constant, trace) = (powers.remove(&0), tail.remove(&exponent));
        if 2 * exponent != degree || !powers.is_empty() || !tail.is_empty() || value.len() > LONGEST_FOR_A_NORM {
            return Ok(None);
        }
        let other_root = trace.into_iter().fold(Sum::power(symbol, exponent).negated(), Sum::plus);
        Ok(Some(constant.into_iter().fold(self.normal_product(&lead, &other_root)?, Sum::plus)))
    }

    fn dense_inverse(&mut self, value: &Sum<I>) -> Result<Sum<I>, Error> {
        self.separate_siblings(&[value])?;
        self.relate_peers(&[value])?;
        let inverse =
            self.at_point(&[value], |solver, polys| solver.inverse(&polys[0]))?.ok_or(Error::DivisionByZero)?;
        self.sum_of(&inverse)
    }
}
