//! From postfix form to polynomials, in time and memory that follow the text and the result.
//!
//! Single terms are collected in batches. All else goes through a [`Chain`](super::chain::Chain), which
//! balances sums, products and Horner forms, and is reduced modulo the tower late.

mod factor;
mod open_sum;
mod residues;
mod ring;
mod stack;

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use factor::StackFactor;
pub(super) use residues::{evaluate_modulo, lacks_residue};
use ring::ReadingRing;
use stack::Stack;

use super::factorial::{factorial, operand};
use super::syntax::{Expression, Function, Literal, Op};
use crate::arithmetic::sorting::sort_by;
use crate::error::{TextError, TextFault};
use crate::exact::{SparseRing, Terms};
use crate::modular::Run;
use crate::{BigInt, Engine, Error, Limit, Poly, Tower};

/// Evaluates expressions over one tower, in one list of main variables.
pub(super) struct Evaluator<'a, I, E> {
    run: &'a Run<'a, E>,
    ring: ReadingRing<'a, I>,
}

impl<'a, I: BigInt, E: Engine> Evaluator<'a, I, E> {
    pub(super) fn new(run: &'a Run<'a, E>, tower: &'a Tower<I>, variables: &[&str]) -> Self {
        Self {
            run,
            ring: SparseRing::new(tower, variables.iter().copied().map(String::from).collect(), run.budget()).into(),
        }
    }

    pub(super) fn evaluate(&self, expression: &Expression<'_>) -> Result<Poly<I>, TextError> {
        self.evaluate_by(expression, |_, op, columns, stack| self.execute(op, columns, stack))
    }

    /// `execute` is also told the number of each step.
    fn evaluate_by(
        &self,
        expression: &Expression<'_>,
        mut execute: impl FnMut(usize, Op<'_>, &[u32], &mut Stack<'_, '_, I>) -> Result<(), TextFault>,
    ) -> Result<Poly<I>, TextError> {
        let columns = self.columns(expression)?;
        let mut stack = Stack::new(&self.ring, &self.run.settings.limits);
        expression.run(
            &mut stack,
            |_| self.run.budget().poll(),
            |stack, count, op| execute(count, op, &columns, stack),
        )?;
        stack.pop().and_then(|value| self.ring.poly(value)).map_err(|error| expression.error(error))
    }

    /// The ring's column for each of the expression's names.
    fn columns(&self, expression: &Expression<'_>) -> Result<Vec<u32>, TextError> {
        let mut known: Vec<(&str, u32)> = self.ring.names().zip(0..).collect();
        sort_by(&mut known, Ord::cmp);
        let column = |name| known.binary_search_by_key(&name, |&(name, _)| name).map(|place| known[place].1);
        let unknown = |name: &str, at| expression.source.error(at, TextFault::UnknownName(name.into()));
        expression.names.iter().map(|used| column(used.name).map_err(|_| unknown(used.name, used.at))).collect()
    }

    #[inline]
    fn execute(&self, op: Op<'_>, columns: &[u32], stack: &mut Stack<'_, '_, I>) -> Result<(), TextFault> {
        match op {
            Op::Number(literal) => self.push_number(literal, stack)?,
            Op::Name(name) => stack.push_variable(columns[name]),
            Op::Call(Function::Factorial) => {
                let n = self.pop_natural(stack)?;
                stack.push(StackFactor::fraction(factorial(n, self.run.budget())?, I::from_i64(1)))?;
            }
            Op::Call(_) => return Err(TextFault::Root),
            Op::Negate => stack.negate()?,
            Op::Add => stack.add()?,
            Op::Subtract => stack.negate().and_then(|()| stack.add())?,
            Op::Multiply => stack.multiply()?,
            Op::Divide => self.invert(stack).and_then(|()| Ok(stack.multiply()?))?,
            Op::Power => {
                let (negative, exponent) = self.exponent(stack)?;
                self.power(stack, negative, exponent)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn push_number(&self, literal: Literal<'_>, stack: &mut Stack<'_, '_, I>) -> Result<(), Error> {
        match literal.decimal() {
            // Digits are borrowed where there is nothing else, such as a decimal point.
            Cow::Borrowed(digits) if digits.len() <= 18 => {
                stack.push_word(digits.bytes().fold(0, |word, digit| 10 * word + i64::from(digit - b'0')));
                Ok(())
            }
            digits => stack.push(self.long_number(literal, &digits)?),
        }
    }

    fn long_number(&self, literal: Literal<'_>, digits: &str) -> Result<StackFactor<I>, Error> {
        // log2(10) > 3.32
        let significant = digits.trim_start_matches('0').len() as u64;
        self.run.settings.limits.check(Limit::IntegerBits, significant.saturating_sub(1) * 332 / 100)?;
        let denominator = match literal.decimals() {
            0 => I::from_i64(1),
            decimals => self.ring.raise(I::from_i64(10), decimals as u64)?,
        };
        Ok(StackFactor::fraction(I::from_decimal(digits).ok_or(Error::BrokenArithmetic)?, denominator))
    }

    fn pop_natural(&self, stack: &mut Stack<'_, '_, I>) -> Result<u64, TextFault> {
        operand(self.ring.reduce(stack.pop()?)?.as_number())
    }

    /// Replaces the top value by its reciprocal.
    fn invert(&self, stack: &mut Stack<'_, '_, I>) -> Result<(), TextFault> {
        let reciprocal = match stack.pop_word() {
            Some(word) => reciprocal(I::from_i64(word), I::from_i64(1))?,
            None => self.reciprocal(self.ring.reduce(stack.pop()?)?)?,
        };
        Ok(stack.push(reciprocal)?)
    }

    fn reciprocal(&self, divisor: Terms<I>) -> Result<StackFactor<I>, TextFault> {
        if let Some((numerator, denominator)) = divisor.as_number() {
            return Ok(reciprocal(numerator, denominator)?);
        }
        if !self.ring.is_element(&divisor) {
            return Err(TextFault::DivisionByPolynomial);
        }
        let inverse = self.run.unit_inverse(&self.ring.poly(divisor)?)?.ok_or(TextFault::DivisionByZeroDivisor)?;
        Ok(StackFactor::of(self.ring.terms_of(&inverse), &self.ring))
    }

    /// Takes the top value as an exponent: its sign, and its magnitude if that fits a word.
    #[inline]
    fn exponent(&self, stack: &mut Stack<'_, '_, I>) -> Result<(bool, Option<u64>), TextFault> {
        match stack.pop_word() {
            Some(word) => Ok((word < 0, Some(word.unsigned_abs()))),
            None => self.computed_exponent(stack),
        }
    }

    fn computed_exponent(&self, stack: &mut Stack<'_, '_, I>) -> Result<(bool, Option<u64>), TextFault> {
        let (exponent, denominator) = self.ring.reduce(stack.pop()?)?.as_number().ok_or(TextFault::Exponent)?;
        if !denominator.is_one() {
            return Err(TextFault::Root);
        }
        let mut words = Vec::new();
        exponent.append_words(&mut words);
        Ok((exponent.is_negative(), (words.len() <= 1).then(|| words.first().copied().unwrap_or(0))))
    }

    /// Raises the top value. The exponent's magnitude is `None` if it does not fit a word.
    #[inline]
    fn power(&self, stack: &mut Stack<'_, '_, I>, negative: bool, exponent: Option<u64>) -> Result<(), TextFault> {
        if negative {
            self.invert(stack)?;
        }
        match exponent {
            Some(1) => Ok(()),
            Some(exponent) if stack.raise_variable(exponent)? => Ok(()),
            _ => self.multiply_out(stack, exponent),
        }
    }

    fn multiply_out(&self, stack: &mut Stack<'_, '_, I>, exponent: Option<u64>) -> Result<(), TextFault> {
        // Most bases pass a limit before an exponent that is too long, and that makes the better message.
        let power = self.ring.power(stack.pop()?, exponent.unwrap_or(u64::MAX))?;
        exponent.ok_or(TextFault::Exponent)?;
        Ok(stack.push(StackFactor::of(power, &self.ring))?)
    }
}

fn reciprocal<I: BigInt>(mut numerator: I, mut denominator: I) -> Result<StackFactor<I>, Error> {
    if numerator.is_negative() {
        numerator.negate();
        denominator.negate();
    }
    if numerator.is_zero() { Err(Error::DivisionByZero) } else { Ok(StackFactor::fraction(denominator, numerator)) }
}
