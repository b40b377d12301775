//! Enclosures of numbers. They rest on the definitions alone, never on a rule.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::Algebra;
use crate::numbers::balls::{Ball, refine_root};
use crate::numbers::definition::Definition;
use crate::numbers::sum::{Factor, Sum, Symbol};
use crate::{BigInt, Engine, Error, Lent, Limit};

/// The precision that is tried first. With a few guard bits it fits two words.
pub(super) const FIRST_PRECISION: u64 = 60;

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// Doubles the precision until `attempt` has an answer.
    pub(crate) fn refine<T>(
        &mut self,
        mut attempt: impl FnMut(&mut Self, u64) -> Result<Option<T>, Error>,
    ) -> Result<T, Error> {
        let mut precision = FIRST_PRECISION;
        loop {
            if let Some(answer) = attempt(self, precision)? {
                return Ok(answer);
            }
            precision *= 2;
            self.limits().check(Limit::IntegerBits, precision.saturating_sub(1 << 13) / 2)?;
        }
    }

    /// The first answer that `judge` gives on ever smaller balls around a number.
    pub(crate) fn judge<T>(&mut self, value: &Sum<I>, judge: impl Fn(&Ball<I>) -> Option<T>) -> Result<T, Error> {
        self.refine(|algebra, precision| Ok(algebra.ball(value, precision)?.as_ref().and_then(&judge)))
    }

    /// The sign of a real part that is not zero.
    pub(crate) fn real_sign(&mut self, value: &Sum<I>) -> Result<Ordering, Error> {
        self.judge(value, Ball::real_sign)
    }

    /// Whether this precision fails to show that a number is not zero.
    pub(super) fn may_vanish(&mut self, value: &Sum<I>, precision: u64) -> Result<bool, Error> {
        Ok(self.ball(value, precision)?.is_none_or(|ball| !ball.excludes_zero()))
    }

    /// A ball around a sum without variables. `None` asks for more precision.
    pub(crate) fn ball(&mut self, value: &Sum<I>, precision: u64) -> Result<Option<Ball<I>>, Error> {
        for symbol in self.ancestry(&[value], &|facts| facts.ball.as_ref().is_none_or(|(known, _)| *known < precision))
        {
            let Some(ball) = self.symbol_ball(symbol, precision)? else { return Ok(None) };
            // This keeps the exponents of all products far within 64 bits.
            if ball.largest().exponent().unsigned_abs() > 1 << 32 && ball.excludes_zero() {
                return Err(Error::Unsupported { what: "a root of a magnitude beyond 2^(2^32)" });
            }
            self.facts_mut(symbol).ball = Some((precision, ball));
        }
        self.evaluate(value, precision)
    }

    fn symbol_ball(&self, symbol: Symbol, precision: u64) -> Result<Option<Ball<I>>, Error> {
        let run = self.solver.run();
        let imaginary_unit = || Ball::point(I::from_i64(0), I::from_i64(1), 0);
        match self.definition(symbol) {
            Definition::Radical { base, index } => {
                Ball::integer(base.clone()).rounded(precision).root(*index, precision, run.budget())
            }
            Definition::ImaginaryUnit => Ok(Some(imaginary_unit())),
            Definition::Unity { order, .. } => {
                Ok(imaginary_unit().root(*order, precision, run.budget())?.map(|root| root.power(4, precision + 32)))
            }
            Definition::Root { radicand, index } => match self.evaluate(radicand, precision)? {
                Some(ball) => ball.root(*index, precision, run.budget()),
                None => Ok(None),
            },
            Definition::RootOf { polynomial, index } => {
                let isolating = self.ordered_roots(polynomial)?.get(*index as usize)?.0;
                let known = self.facts(symbol).ball.as_ref().map_or(isolating, |(_, ball)| ball);
                refine_root(polynomial, isolating, known, precision, run.budget()).map(Some)
            }
            Definition::Variable(name) => Err(Error::NotANumber { name: name.clone() }),
            Definition::Wave(_) => Err(Error::TowerMismatch),
        }
    }

    fn evaluate(&self, value: &Sum<I>, precision: u64) -> Result<Option<Ball<I>>, Error> {
        // Neighbouring terms share their first factors, so each keeps the partial products for the next.
        // Each is a factor, its ball, and the product so far.
        let mut partial: Vec<(Factor, Ball<I>, Ball<I>)> = Vec::new();
        let mut total = Ball::integer(I::from_i64(0));
        for (count, term) in value.terms().iter().enumerate() {
            if count % 64 == 0 || precision > 1 << 12 {
                self.poll()?;
            }
            let shared = partial.iter().zip(&term.monomial).take_while(|(kept, factor)| kept.0 == **factor).count();
            let mut before = partial.drain(shared..).next();
            for &factor in &term.monomial[shared..] {
                let Some((_, ball)) = &self.facts(factor.symbol).ball else { return Ok(None) };
                let working = precision + u64::from(factor.exponent.ilog2());
                let raised = |exponent: u32| ball.clone().rounded(working).power(exponent, working);
                let power = match before
                    .take()
                    .filter(|(last, ..)| last.symbol == factor.symbol && last.exponent < factor.exponent)
                {
                    Some((last, power, _)) => power.times(&raised(factor.exponent - last.exponent), working),
                    None => raised(factor.exponent),
                };
                let product =
                    partial.last().map_or_else(|| power.clone(), |(.., product)| product.times(&power, precision));
                partial.push((factor, power, product));
            }
            let coefficient = Ball::integer(term.coefficient.clone()).rounded(precision);
            let product =
                partial.last().map_or_else(|| coefficient.clone(), |(.., ball)| ball.times(&coefficient, precision));
            total = total.plus(&product, precision);
        }
        Ok(Some(total.over(value.denominator(), precision)))
    }
}
