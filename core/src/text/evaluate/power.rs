//! Products and powers, refused early if they would pass a limit.

use alloc::vec;
use alloc::vec::Vec;

use super::Evaluator;
use super::sum::{Sum, Term};
use crate::over_q::exact::{Extent, by_squaring, quotient};
use crate::text::TextFault;
use crate::{BigInt, Engine, Error, Limit};

impl<I: BigInt, E: Engine> Evaluator<'_, I, E> {
    pub(super) fn product(&self, left: Sum<I>, right: Sum<I>) -> Result<Sum<I>, Error> {
        let (long, short) = if left.len() >= right.len() { (left, right) } else { (right, left) };
        if let Some(factor) = short.as_term() {
            return long.scaled(factor, self.limits());
        }
        // One product in the ring costs δ², however few of the coefficients are not zero.
        if long.len().saturating_mul(short.len()) <= self.tower.degree() {
            return short.into_terms().iter().try_fold(Vec::new().into(), |sum: Sum<I>, factor| {
                let sum = sum.plus(long.clone().scaled(factor, self.limits())?);
                self.limits().check(Limit::Bytes, sum.weight() / 8).map(|()| sum)
            });
        }
        self.expand(&self.reduce(long)?.foreseen_times(&self.reduce(short)?, self.run.budget())?)
    }

    pub(super) fn reciprocal(&self, divisor: Sum<I>) -> Result<Sum<I>, TextFault> {
        if let Some(number) = divisor.as_number() {
            return Ok(number.reciprocal()?.into());
        }
        match self.reduce(divisor)? {
            zero if zero.is_zero() => Err(Error::DivisionByZero.into()),
            poly if !poly.is_constant() => Err(TextFault::DivisionByPolynomial),
            element => Ok(self.expand(&self.run.unit_inverse(&element)?.ok_or(TextFault::DivisionByZeroDivisor)?)?),
        }
    }

    pub(super) fn power(&self, base: Sum<I>, exponent: Sum<I>) -> Result<Sum<I>, TextFault> {
        let exponent = self.integer(exponent)?;
        let base = if exponent.is_negative() { self.reciprocal(base)? } else { base };
        let mut words = Vec::new();
        exponent.append_words(&mut words);
        match words[..] {
            [] => Ok(Term::integer(I::from_i64(1)).into()),
            [exponent] => Ok(self.positive_power(base, exponent)?),
            // Most bases pass a limit by then, and that makes the better message.
            _ => self
                .reduce(base)?
                .power(u64::MAX, self.run.budget())
                .map_or_else(|error| Err(error.into()), |_| Err(TextFault::Exponent)),
        }
    }

    fn integer(&self, value: Sum<I>) -> Result<I, TextFault> {
        let value = if value.as_number().is_some() { value } else { self.expand(&self.reduce(value)?)? };
        if value.len() == 0 {
            return Ok(I::from_i64(0));
        }
        match value.as_number().ok_or(TextFault::Exponent)?.clone().in_lowest_terms() {
            Term { numerator, denominator: None, .. } => Ok(numerator),
            _ => Err(TextFault::Root),
        }
    }

    fn positive_power(&self, base: Sum<I>, exponent: u64) -> Result<Sum<I>, Error> {
        // A modest power of the tower's variables can wait, and be reduced with others like it.
        let can_wait = |&(variable, ours): &(usize, u64)| {
            variable >= self.degrees.len() || ours.saturating_mul(exponent) < 1 << 16
        };
        if let Some(term) = base.as_term().filter(|term| term.powers.iter().all(can_wait)) {
            return Ok(self.term_power(term.clone(), exponent)?.into());
        }
        let base = self.reduce(base)?;
        match <[_; 2]>::try_from(self.expand(&base)?.into_terms()) {
            Ok(terms) if base.support().len() == 2 => {
                self.binomial(terms, &Extent::of(&base).power(exponent), exponent)
            }
            _ => self.expand(&base.power(exponent, self.run.budget())?),
        }
    }

    /// `(a + b)^n` by the binomial theorem, which takes `n` products where squaring takes `n²`.
    fn binomial(&self, terms: [Term<I>; 2], extent: &Extent, n: u64) -> Result<Sum<I>, Error> {
        let [a, b] = terms.map(Term::in_lowest_terms);
        let least_bits = |term: &Term<I>| {
            [&term.numerator].into_iter().chain(&term.denominator).map(|part| (part.bit_len() - 1) as f64).sum::<f64>()
        };
        extent.check(self.limits())?;
        // An average binomial coefficient has 0.72 n bits.
        extent.check_bytes(n as f64 * (0.72 + (least_bits(&a) + least_bits(&b)) / 2.0), self.limits())?;
        self.limits().check(Limit::IntegerBits, (n as f64 * least_bits(&a).max(least_bits(&b)) / 2.0) as u64)?;
        let mut terms = vec![Term::integer(I::from_i64(1))];
        for k in 0..n {
            self.run.budget().poll()?;
            let mut next = terms[k as usize].clone();
            next.multiply(&a);
            next.numerator = quotient(next.numerator.times(&I::from_i64((n - k) as i64)), &I::from_i64(k as i64 + 1));
            terms.push(next);
        }
        let mut power = Term::integer(I::from_i64(1));
        for term in terms.iter_mut().rev().skip(1) {
            self.run.budget().poll()?;
            power.multiply(&b);
            term.multiply(&power);
        }
        self.expand(&self.reduce(terms.into())?)
    }

    pub(super) fn term_power(&self, term: Term<I>, exponent: u64) -> Result<Term<I>, Error> {
        let Term { numerator, denominator, mut powers } = term.in_lowest_terms();
        for (variable, ours) in &mut powers {
            *ours = ours.saturating_mul(exponent);
            if *variable >= self.degrees.len() {
                self.limits().check(Limit::Degree, *ours)?;
            }
        }
        let denominator = denominator.map(|denominator| self.integer_power(denominator, exponent)).transpose()?;
        Ok(Term { numerator: self.integer_power(numerator, exponent)?, denominator, powers })
    }

    fn integer_power(&self, base: I, exponent: u64) -> Result<I, Error> {
        if base.is_one() {
            return Ok(base);
        }
        // Each power on the way gives a lower bound on the last, and a sharper one than the power before.
        let checked = |power: I, reached: u64| {
            self.run.budget().poll()?;
            let bits = u128::from(power.bit_len().saturating_sub(1)) * u128::from(exponent) / u128::from(reached);
            self.limits().check(Limit::IntegerBits, bits.try_into().unwrap_or(u64::MAX)).map(|()| power)
        };
        by_squaring(&checked(base, 1)?, exponent, |a, b, reached| checked(a.times(b), reached))
    }
}
