//! Division of polynomials whose coefficients are sums, in lex order. Only a leading coefficient is inverted.

use alloc::vec::Vec;

use super::Algebra;
use crate::numbers::sum::{Factor, Monomial, Sum, Summand, Symbol, exponent_in, insert};
use crate::{BigInt, Engine, Error, Lent, Limit};

/// A polynomial as `coefficient * monomial + rest`, with the highest monomial in the main variables.
pub(super) struct Led<I> {
    /// One for each main variable.
    pub exponents: Vec<u32>,
    pub coefficient: Sum<I>,
    rest: Sum<I>,
}

impl<I: BigInt> Led<I> {
    /// `None` for a sum without terms.
    pub(super) fn of(value: &Sum<I>, variables: &[Symbol]) -> Option<Self> {
        let exponents_of =
            |term: &Summand<I>| variables.iter().map(|&symbol| exponent_in(&term.monomial, symbol)).collect::<Vec<_>>();
        let exponents = value.terms().iter().map(exponents_of).max()?;
        let (mut leading, rest): (Vec<_>, _) =
            value.terms().iter().cloned().partition(|term| exponents_of(term) == exponents);
        leading.iter_mut().for_each(|term| term.monomial.retain(|factor| !variables.contains(&factor.symbol)));
        let [coefficient, rest] = [leading, rest].map(|terms| Sum::new(terms, value.denominator().clone()));
        Some(Self { exponents, coefficient, rest })
    }
}

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// A tidy polynomial over its leading coefficient, and the inverse of that; or two zeros.
    pub(super) fn monic(&mut self, value: &Sum<I>, variables: &[Symbol]) -> Result<[Sum<I>; 2], Error> {
        let Some(Led { exponents, coefficient, rest }) = Led::of(value, variables) else {
            return Ok([0, 0].map(Sum::small));
        };
        let inverse = self.inverse(&coefficient)?;
        let rest = self.times(&rest, &inverse)?;
        Ok([self.tidy(rest)?.plus(Sum::monomial(monomial(variables, exponents))), inverse])
    }

    /// The quotient and the remainder by a monic polynomial, whose lead divides no term of the remainder. Both are tidy.
    pub(super) fn div_rem(
        &mut self,
        value: &Sum<I>,
        monic: &Sum<I>,
        variables: &[Symbol],
    ) -> Result<[Sum<I>; 2], Error> {
        let divisor = Led::of(monic, variables).ok_or(Error::DivisionByZero)?;
        debug_assert!(divisor.coefficient.is_one());
        let (mut left, mut parts, mut bytes) = (value.clone(), [Vec::new(), Vec::new()], 0);
        while let Some(Led { exponents, coefficient, rest }) = Led::of(&left, variables) {
            self.poll()?;
            let lower: Option<Vec<_>> =
                exponents.iter().zip(&divisor.exponents).map(|(a, b)| a.checked_sub(*b)).collect();
            let (is_divisible, coefficient) = (lower.is_some(), self.tidy(coefficient)?);
            let term = coefficient.beside(&monomial(variables, lower.unwrap_or(exponents)));
            left = if is_divisible { rest.minus(self.times(&term, &divisor.rest)?) } else { rest };
            bytes += term.bytes();
            self.limits().check(Limit::Bytes, bytes).and(self.check_size(&left))?;
            parts[usize::from(!is_divisible)].push(term);
        }
        Ok(parts.map(Sum::total))
    }

    /// The quotient by a monic divisor of `value`, or zero if both are.
    pub(super) fn cofactor(&mut self, value: &Sum<I>, monic: &Sum<I>, variables: &[Symbol]) -> Result<Sum<I>, Error> {
        if value.is_empty() || monic.is_one() {
            return Ok(value.clone());
        }
        let [quotient, remainder] = self.div_rem(value, monic, variables)?;
        if remainder.is_empty() { Ok(quotient) } else { Err(Error::BrokenArithmetic) }
    }
}

fn monomial(variables: &[Symbol], exponents: Vec<u32>) -> Monomial {
    let mut monomial = Monomial::new();
    for (&symbol, exponent) in variables.iter().zip(exponents).filter(|&(_, exponent)| exponent > 0) {
        insert(&mut monomial, Factor { symbol, exponent });
    }
    monomial
}
