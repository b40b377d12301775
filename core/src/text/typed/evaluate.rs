//! From postfix form to quotients of sums.

use alloc::vec::Vec;

use super::ratio::{Ratio, times};
use crate::error::{TextError, TextFault};
use crate::numbers::algebra::Algebra;
use crate::numbers::integers::Integer;
use crate::numbers::sum::Sum;
use crate::text::chain::Chain;
use crate::text::syntax::{Expression, Function, Literal, Op};
use crate::{BigInt, Engine, Error, Lent, Limit};

/// Evaluates expressions under the levels that are in force.
pub(super) struct TypedEvaluator<'a, 'l, I, E> {
    pub algebra: &'a mut Algebra<I, E, Lent<'l>>,
    /// `None` refuses to divide by what has a main variable, or is zero on a part of the user's tower.
    /// Otherwise these are the divisors so far that may be.
    pub doubtful_divisors: Option<Vec<Sum<I>>>,
    /// If they are wanted: the roots, roots of unity and values of other functions so far.
    pub written: Option<Vec<Sum<I>>>,
    /// Each value with its bytes, and with how many had been written before it began.
    stack: Vec<(Chain<Ratio<I>>, u64, usize)>,
    /// That count for the value last taken off the stack.
    written_before: usize,
    /// Of all the values in waiting.
    bytes: u64,
}

impl<'a, 'l, I: BigInt, E: Engine> TypedEvaluator<'a, 'l, I, E> {
    pub(super) fn new(algebra: &'a mut Algebra<I, E, Lent<'l>>, takes_quotients: bool) -> Self {
        Self {
            algebra,
            doubtful_divisors: takes_quotients.then(Vec::new),
            written: None,
            stack: Vec::new(),
            written_before: 0,
            bytes: 0,
        }
    }

    /// `names` has the value of each of the expression's names.
    pub(super) fn evaluate(&mut self, expression: &Expression<'_>, names: &[Sum<I>]) -> Result<Ratio<I>, TextError> {
        expression.run(self, |this| this.algebra.poll(), |this, _, op| this.execute(op, names))?;
        self.pop_value().map_err(|error| expression.error(error))
    }

    fn execute(&mut self, op: Op<'_>, names: &[Sum<I>]) -> Result<(), TextFault> {
        let constant = |sum: Sum<I>| Chain::from(Ratio::from(sum));
        self.written_before = self.written.as_ref().map_or(0, Vec::len);
        let value = match op {
            Op::Number(literal) => constant(self.literal(literal)?),
            Op::Name(name) => constant(self.noted(names[name].clone())),
            Op::Call(function) => {
                let value = self.call(function)?;
                // The `I` of an angle is not in the value.
                if let Some(written) = self.written.as_mut().filter(|_| function == Function::Exp) {
                    written.truncate(self.written_before);
                }
                constant(self.noted(value))
            }
            Op::Negate => self.pop().times(constant(Sum::small(-1)), self.algebra)?,
            Op::Add => self.pop().plus(self.pop(), self.algebra)?,
            Op::Subtract => {
                let negated = self.pop().times(constant(Sum::small(-1)), self.algebra)?;
                self.pop().plus(negated, self.algebra)?
            }
            Op::Multiply => self.pop().times(self.pop(), self.algebra)?,
            Op::Divide => {
                let divisor = self.pop_value()?;
                let reciprocal = self.reciprocal(divisor)?;
                self.pop().times(reciprocal.into(), self.algebra)?
            }
            Op::Power => self.power()?.into(),
        };
        let bytes = value.size(self.algebra);
        self.bytes += bytes;
        self.stack.push((value, bytes, self.written_before));
        // Values in waiting hold up to twice what they will collect to.
        Ok(self.algebra.limits().check(Limit::Bytes, self.bytes / 2)?)
    }

    /// Counts a value as written, if it is an irrational number.
    fn noted(&mut self, value: Sum<I>) -> Sum<I> {
        if let Some(written) = &mut self.written
            && value.numerator().is_none()
            && self.algebra.variable_in(&value).is_none()
        {
            written.push(value.clone());
        }
        value
    }

    fn pop(&mut self) -> Chain<Ratio<I>> {
        let (value, bytes, written_before) =
            self.stack.pop().unwrap_or_else(|| (Ratio::from(Sum::small(0)).into(), 0, 0));
        (self.bytes, self.written_before) = (self.bytes - bytes, written_before);
        value
    }

    fn pop_value(&mut self) -> Result<Ratio<I>, Error> {
        self.pop().finish(self.algebra)
    }

    /// The top value, whose denominator may have no variable.
    pub(super) fn pop_sum(&mut self) -> Result<Sum<I>, Error> {
        let value = self.pop_value()?;
        self.collect(value)
    }

    pub(super) fn collect(&mut self, Ratio { above, below }: Ratio<I>) -> Result<Sum<I>, Error> {
        let Some(below) = below else { return Ok(above) };
        let below = self.algebra.number(below)?;
        self.algebra.quotient(above, &below)
    }

    fn literal(&self, literal: Literal<'_>) -> Result<Sum<I>, Error> {
        let digits = literal.decimal();
        // log2(10) > 3.32
        let significant = digits.trim_start_matches('0').len().saturating_sub(1).max(literal.decimals()) as u64;
        self.algebra.limits().check(Limit::IntegerBits, significant * 332 / 100)?;
        let numerator = I::from_decimal(&digits).ok_or(Error::BrokenArithmetic)?;
        Ok(Sum::fraction(numerator, I::from_i64(10).to_the(literal.decimals() as u64)))
    }

    fn reciprocal(&mut self, Ratio { above, below }: Ratio<I>) -> Result<Ratio<I>, TextFault> {
        let algebra = &mut *self.algebra;
        let divisor = if algebra.variable_in(&above).is_some() { algebra.tidy(above)? } else { above };
        let is_number = algebra.variable_in(&divisor).is_none();
        if divisor.is_empty() || (is_number && algebra.is_zero(&divisor)?) {
            return Err(Error::DivisionByZero.into());
        }
        let inverse = match &mut self.doubtful_divisors {
            // A long inverse can wait, and is not needed if the numerator turns out to be zero.
            _ if is_number => algebra.has_short_inverse(&divisor)?.then(|| algebra.inverse(&divisor)).transpose()?,
            Some(doubtful) => {
                if algebra.may_vanish_on_levels(&divisor) && !doubtful.contains(&divisor) {
                    doubtful.push(divisor.clone());
                }
                None
            }
            None if algebra.has_main_variable(&divisor) => return Err(TextFault::DivisionByPolynomial),
            None => Some(algebra.unit_inverse(&divisor)?.ok_or(TextFault::DivisionByZeroDivisor)?),
        };
        Ok(match inverse {
            Some(inverse) => times(algebra, inverse, below.as_ref())?.into(),
            None => Ratio { above: below.unwrap_or_else(|| Sum::small(1)), below: Some(divisor) },
        })
    }

    fn power(&mut self) -> Result<Ratio<I>, TextFault> {
        let (numerator, denominator) = match self.pop_rational() {
            Err(Error::NotANumber { .. }) => return Err(TextFault::Exponent),
            exponent => exponent?.ok_or(Error::NotAlgebraic)?,
        };
        let mut base = if denominator.is_one() {
            self.pop_value()?
        } else {
            let radicand = self.pop_number()?;
            let root = self.algebra.root(&radicand, denominator.word().unwrap_or(u64::MAX))?;
            self.noted(root).into()
        };
        // A power of a root is as short as the root, and may be quicker to invert.
        let inverts_last = numerator.is_negative() && !denominator.is_one() && base.above.len() == 1;
        if numerator.is_negative() && !inverts_last {
            base = self.reciprocal(base)?;
        }
        // Most bases pass a limit before an exponent of 2^64, and that makes the better message.
        let exponent = numerator.word().unwrap_or(u64::MAX);
        let above = self.algebra.power(&base.above, exponent)?;
        let below = base.below.map(|below| self.algebra.power(&below, exponent)).transpose()?;
        numerator.word().ok_or(TextFault::Exponent)?;
        if inverts_last { self.reciprocal(Ratio { above, below }) } else { Ok(Ratio { above, below }) }
    }
}
