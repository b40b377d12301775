//! Products and powers, refused early if they would pass a limit.

use alloc::vec;
use alloc::vec::Vec;

use super::Evaluator;
use super::forecast::{Extent, bits_per_term};
use super::sum::{Sum, Term};
use crate::over_q::exact::quotient;
use crate::text::TextFault;
use crate::{BigInt, Engine, Error, Limit, Poly};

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
        self.expand(&self.multiply(&self.reduce(long)?, &self.reduce(short)?)?)
    }

    pub(super) fn multiply(&self, left: &Poly<I>, right: &Poly<I>) -> Result<Poly<I>, Error> {
        let extent = Extent::of(left).times(&Extent::of(right));
        extent.check(self.limits())?;
        extent.check_bytes(bits_per_term(left) + bits_per_term(right), self.limits())?;
        left.times(right, self.run.budget())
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
                .raise(&self.reduce(base)?, u64::MAX)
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
            _ => self.expand(&self.raise(&base, exponent)?),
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

    /// How fast coefficients grow depends on the points of the tower: powers of a root of unity do
    /// not grow at all. So the growth is measured on the way, and extrapolated once it is steady.
    pub(super) fn raise(&self, base: &Poly<I>, exponent: u64) -> Result<Poly<I>, Error> {
        // An element's powers may only fluctuate. A polynomial's do grow, and each step costs far more.
        let steady_bits = if base.is_constant() { 128 } else { 24 };
        let extent = Extent::of(base).power(exponent);
        extent.check(self.limits())?;
        let tower_bits: u64 = self.tower.tails().iter().map(|tail| tail.bits()).sum();
        by_squaring(base, exponent, |a, b, reached| {
            let product = a.times(b, self.run.budget())?;
            let (before, after) = (a.fractions().bits(), product.fractions().bits());
            // Early growth may be only that of the tower's own coefficients coming in.
            let past_the_tower = reached >= 2 * self.tower.degree() as u64 || after >= 4 * tower_bits;
            if past_the_tower && after >= steady_bits && 2 * after >= 3 * before {
                let bits = after as f64 + (after - before) as f64 * 2.0 * (exponent - reached) as f64 / reached as f64;
                self.limits().check(Limit::IntegerBits, bits as u64)?;
                extent.check_bytes(bits_per_term(&product) * bits / after as f64, self.limits())?;
            }
            Ok(product)
        })
    }
}

/// A power with a positive exponent. `multiply` is also told the exponent that its product reaches.
fn by_squaring<T: Clone>(
    base: &T,
    exponent: u64,
    multiply: impl Fn(&T, &T, u64) -> Result<T, Error>,
) -> Result<T, Error> {
    (0..exponent.checked_ilog2().unwrap_or(0)).rev().try_fold(base.clone(), |power, bit| {
        let reached = exponent >> bit;
        let square = multiply(&power, &power, reached & !1)?;
        if reached & 1 == 1 { multiply(&square, base, reached) } else { Ok(square) }
    })
}
