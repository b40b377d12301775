//! The zero test for nested roots whose tower is far larger than their field: raise both sides to a power.
//!
//! If `a^m = b^m`, then `a` is `b` times a root of unity, so either `a = b` or `|a - b| >= 4|b|/m`. Once an
//! enclosure rules out the second, `a - b` is zero just if `a^m - b^m` is, and that may have one root less.

use alloc::vec::Vec;

use super::{Algebra, Rule, SymbolKind};
use crate::arithmetic::words::gcd;
use crate::numbers::sum::{Sum, Symbol};
use crate::{BigInt, Engine, Error, Lent};

/// A tower up to this degree is quick to split, which teaches more than elimination does.
const SMALL_TOWER: u64 = 256;
/// The most terms that a power may come to have.
const MOST_TERMS: u64 = 1 << 12;

/// `factor * symbol^exponent = side`.
struct Equation<I> {
    symbol: Symbol,
    exponent: u32,
    factor: Sum<I>,
    side: Sum<I>,
}

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// Whether a normal sum without variables is zero, if that can be told in this way.
    pub(super) fn is_zero_by_elimination(&mut self, value: &Sum<I>) -> Result<Option<bool>, Error> {
        match self.eliminate_all(value.clone()) {
            Err(Error::LimitExceeded { .. } | Error::Unsupported { .. }) => Ok(None),
            answer => answer,
        }
    }

    fn eliminate_all(&mut self, mut value: Sum<I>) -> Result<Option<bool>, Error> {
        let mut equations = Vec::new();
        while self.levels_within(&[&value], SMALL_TOWER)?.is_none()
            && let Some((equation, raised)) = self.eliminate_highest(&value)?
        {
            equations.push(equation);
            value = raised;
        }
        if equations.is_empty() {
            return Ok(None);
        }
        let is_zero = self.is_zero_exactly(value, false)?;
        if is_zero {
            equations.into_iter().rev().try_for_each(|equation| self.learn(equation))?;
        }
        Ok(Some(is_zero))
    }

    /// An equation that holds just if `value` is zero, and a normal sum without its symbol that is zero just then.
    #[expect(clippy::type_complexity)]
    fn eliminate_highest(&mut self, value: &Sum<I>) -> Result<Option<(Equation<I>, Sum<I>)>, Error> {
        let Some(symbol) = self.highest_symbol(value).filter(|&symbol| self.rank(symbol).0 == SymbolKind::Nested)
        else {
            return Ok(None);
        };
        let (Rule { degree, tail }, mut powers) = (self.normal_rule(symbol)?, value.clone().by_powers_of(symbol));
        let (Some((low, side)), Some((high, factor)), true) =
            (powers.pop_first(), powers.pop_last(), powers.is_empty())
        else {
            return Ok(None);
        };
        let (exponent, side) = (high - low, side.negated());
        let order = degree / gcd(degree.into(), exponent.into()) as u32;
        let turns = u64::from(exponent) * u64::from(order) / u64::from(degree);
        let terms = terms_in_power(&factor, order.into()).saturating_mul(terms_in_power(&tail, turns));
        if tail.factors().any(|other| other.symbol == symbol)
            || terms.max(terms_in_power(&side, order.into())) > MOST_TERMS
        {
            return Ok(None);
        }
        let difference = self.sparse_product(&factor, &Sum::power(symbol, exponent))?.minus(side.clone());
        let precision = self.careful_precision(&difference);
        let least = self.ball(&side, precision)?.and_then(|ball| ball.least());
        let largest = self.ball(&difference, precision)?.map(|ball| ball.largest());
        if !least.zip(largest).is_some_and(|(least, largest)| largest * f64::from(order) < least)
            || (low > 0 && self.may_vanish(&Sum::power(symbol, 1), precision)?)
        {
            return Ok(None);
        }
        let (left, power) = (self.power(&factor, order.into())?, self.power(&tail, turns)?);
        let raised = self.sparse_product(&left, &power)?.minus(self.power(&side, order.into())?);
        Ok(Some((Equation { symbol, exponent, factor, side }, self.normal(raised)?)))
    }

    /// Makes a rule of an equation that holds, where that takes no long inverse.
    fn learn(&mut self, Equation { symbol, exponent, factor, side }: Equation<I>) -> Result<(), Error> {
        let degree = self.normal_rule(symbol)?.degree;
        if exponent < degree
            && degree.is_multiple_of(exponent)
            && self.has_only_independent(&factor)
            && self.has_short_inverse(&factor)?
        {
            let inverse = self.inverse(&factor)?;
            self.facts_mut(symbol).rule = Some(Rule { degree: exponent, tail: self.normal_product(&side, &inverse)? });
        }
        Ok(())
    }
}

/// The monomials of this degree in as many variables as `value` has terms, or any number past [`MOST_TERMS`].
fn terms_in_power<I: BigInt>(value: &Sum<I>, exponent: u64) -> u64 {
    let next = |count: u64, k: u64| Some(count * (exponent + k) / k).filter(|&count| count <= MOST_TERMS);
    (1..value.len() as u64).try_fold(1, next).unwrap_or(u64::MAX)
}
