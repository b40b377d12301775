//! Whether a number is zero, or rational: by the cheapest test that can tell.

use alloc::vec::Vec;

use super::Algebra;
use super::enclose::FIRST_PRECISION;
use crate::arithmetic::sorting::sort_by;
use crate::numbers::balls::{Ball, Size};
use crate::numbers::definition::Definition;
use crate::numbers::sum::{Monomial, Sum};
use crate::numbers::turns::is_seen_to_vanish;
use crate::{BigInt, Engine, Error, Lent};

/// Up to this degree, a tower costs less than looking for a way around it.
const SMALL_TOWER: u64 = 64;

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// Whether a sum without variables is zero. If so, its normal form is empty afterwards, unless
    /// its tower is large.
    pub(crate) fn is_zero(&mut self, value: &Sum<I>) -> Result<bool, Error> {
        if value.len() > 1 && !self.has_only_independent(value) && !self.may_vanish(value, FIRST_PRECISION)? {
            return Ok(false);
        }
        self.is_zero_exactly(value.clone(), true)
    }

    /// [`is_zero`](Self::is_zero) without its first look. Elimination calls back with `may_eliminate` off.
    pub(super) fn is_zero_exactly(&mut self, mut value: Sum<I>, may_eliminate: bool) -> Result<bool, Error> {
        // Each round lowers the degree of some rule.
        loop {
            value = self.normal(value)?;
            if value.is_empty() || self.has_only_independent(&value) || !self.looks_zero(&value)? {
                return Ok(value.is_empty());
            }
            if self.separate_siblings(&[&value])? {
                continue;
            }
            if self.depth(&value) == 0
                && self.levels_within(&[&value], SMALL_TOWER)?.is_none()
                && is_seen_to_vanish(&self.definitions, &value)
            {
                return Ok(true);
            }
            if may_eliminate && let Some(is_zero) = self.is_zero_by_elimination(&value)? {
                return Ok(is_zero);
            }
            if self.relate_peers(&[&value])? {
                continue;
            }
            let part = self.vanishing_part(&value)?;
            if part != value && self.dense_zero_test(&part)? == Ok(true) {
                continue;
            }
            match self.dense_zero_test(&value)? {
                Ok(true) => {}
                Ok(false) => return Ok(false),
                Err(too_large) => return self.is_zero_by_separation(&value)?.ok_or(too_large),
            }
        }
    }

    /// Whether every coefficient of a polynomial is zero.
    #[inline(never)]
    pub(crate) fn vanishes(&mut self, value: &Sum<I>) -> Result<bool, Error> {
        for coefficient in self.number_coefficients(self.reduced(value.clone())?) {
            if !self.is_zero(&coefficient.1)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The sum without the variables that only seem to occur, if that leaves none.
    pub(crate) fn number(&mut self, value: Sum<I>) -> Result<Sum<I>, Error> {
        let value = if self.variable_in(&value).is_some() { self.tidy(value)? } else { value };
        match self.variable_in(&value) {
            Some(name) => Err(Error::NotANumber { name: name.into() }),
            None => Ok(value),
        }
    }

    pub(super) fn number_coefficients(&self, value: Sum<I>) -> Vec<(Monomial, Sum<I>)> {
        value.coefficients(&|symbol| self.is_variable(symbol))
    }

    pub(super) fn has_only_independent(&self, value: &Sum<I>) -> bool {
        value.factors().all(|factor| self.is_independent(factor.symbol))
    }

    /// Whether the normal form of a polynomial is unique.
    pub(super) fn is_plain(&self, value: &Sum<I>) -> bool {
        value.factors().all(|factor| self.is_independent(factor.symbol) || self.is_variable(factor.symbol))
    }

    /// A precision at which few numbers look zero without being so.
    pub(super) fn careful_precision(&self, value: &Sum<I>) -> u64 {
        (4 * FIRST_PRECISION + value.bits()).next_multiple_of(4 * FIRST_PRECISION).min(1 << 12)
    }

    fn looks_zero(&mut self, value: &Sum<I>) -> Result<bool, Error> {
        Ok(self.may_vanish(value, FIRST_PRECISION)? && self.may_vanish(value, self.careful_precision(value))?)
    }

    /// The inner error says that the tower is too large.
    fn dense_zero_test(&mut self, value: &Sum<I>) -> Result<Result<bool, Error>, Error> {
        match self.at_point(&[value], |solver, polys| solver.zero_test(&polys[0])) {
            Err(error @ (Error::LimitExceeded { .. } | Error::Unsupported { .. })) => Ok(Err(error)),
            answer => answer.map(Ok),
        }
    }

    /// A coefficient, in as many of the roots as can be left out, that looks zero as well. A zero
    /// times a sum of many roots needs only the zero's tower.
    fn vanishing_part(&mut self, value: &Sum<I>) -> Result<Sum<I>, Error> {
        let mut part = value.clone();
        for (symbol, _) in value.degrees().into_iter().rev() {
            if self.levels_within(&[&part], SMALL_TOWER)?.is_some() {
                break;
            }
            let mut coefficients: Vec<_> = part.clone().by_powers_of(symbol).into_values().collect();
            sort_by(&mut coefficients, |a, b| a.len().cmp(&b.len()));
            for coefficient in coefficients.into_iter().filter(|coefficient| coefficient.len() < value.len()) {
                if !self.has_only_independent(&coefficient) && self.looks_zero(&coefficient)? {
                    part = coefficient;
                    break;
                }
            }
        }
        Ok(part)
    }

    /// The same polynomial with no coefficient that is zero, and each rational one written as such.
    #[inline(never)]
    pub(crate) fn tidy(&mut self, value: Sum<I>) -> Result<Sum<I>, Error> {
        if self.is_plain(&value) {
            return self.normal(value);
        }
        let mut terms = Vec::new();
        for (monomial, coefficient) in self.number_coefficients(self.reduced(value)?) {
            terms.push(self.tidy_number(coefficient)?.0.beside(&monomial));
        }
        Ok(Sum::total(terms))
    }

    /// The same for a reduced sum without variables. Where that took a ball around `D * value`, it comes too.
    ///
    /// With `D * value` an algebraic integer, a rational would make that an integer, and a narrow ball leaves one candidate at most.
    pub(super) fn tidy_number(&mut self, value: Sum<I>) -> Result<(Sum<I>, Option<Ball<I>>), Error> {
        const NARROW: i64 = -24;
        let normal = self.normal(value.clone())?;
        if self.has_only_independent(&normal) {
            return Ok((if value.len() < normal.len() && normal.numerator().is_none() { value } else { normal }, None));
        }
        let value = if value.len() < normal.len() { value } else { normal };
        let scale = self.scale(&value)?;
        let integral = value.clone().scaled(&scale, &I::from_i64(1));
        let ball = self.judge(&integral, |ball| {
            (ball.imaginary_sign().is_some() || ball.radius < Size::new(1.0, NARROW)).then(|| ball.clone())
        })?;
        if let Some(nearest) = ball.imaginary_sign().is_none().then(|| ball.nearest_integer()).flatten()
            && self.is_zero(&integral.minus(Sum::integer(nearest.clone())))?
        {
            return Ok((Sum::fraction(nearest, scale), None));
        }
        Ok((value, Some(ball)))
    }

    /// A positive integer whose product with this number is an algebraic integer.
    pub(super) fn scale(&self, value: &Sum<I>) -> Result<I, Error> {
        value.degrees().into_iter().try_fold(value.denominator().clone(), |scale, (symbol, degree)| {
            let span = if let Definition::Root { index, .. } = self.definition(symbol) { *index } else { 1 };
            let scale = scale.times(&self.integer_power(&self.facts(symbol).scale, degree.div_ceil(span).into())?);
            self.limits().check(crate::Limit::IntegerBits, scale.bit_len()).map(|()| scale)
        })
    }
}
