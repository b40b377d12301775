//! Reading for a modulus. All but exponents is computed on residues, so no integer grows.

use alloc::vec::Vec;
use core::ops::Range;

use super::Evaluator;
use super::factor::StackFactor;
use super::ring::Shorten;
use super::stack::Stack;
use crate::error::{TextError, TextFault};
use crate::exact::{Characteristic, SparseRing, Terms};
use crate::modular::Run;
use crate::text::syntax::{Expression, Function, Mention, Op};
use crate::{BigInt, Engine, Error, Field, Limit, Poly, PrimeField, Tower, Zp};

/// A product is left as it is while its integers have at most this many bits on average.
const SHORT_BITS: u64 = 256;

/// The value over a tower over Q, or a polynomial that is congruent to it.
///
/// If the tower `is_congruent` only, its generators have no value over Q. A text that needs one fails with
/// [`Error::BadPrime`].
#[inline(never)]
pub(in crate::text) fn evaluate_modulo<I: BigInt, E: Engine>(
    run: &Run<'_, E>,
    (tower, variables): (&Tower<I>, &[&str]),
    expression: &Expression<'_>,
    (modulus, is_congruent): (u64, bool),
) -> Result<Poly<I>, TextError> {
    let is_unknown = |mention: &Mention<'_>| is_congruent && tower.variables().iter().any(|name| name == mention.name);
    let has_unknown = expression.names.iter().any(is_unknown);
    if has_unknown {
        let integers = integer_operands(expression);
        for (count, step) in expression.steps().enumerate() {
            let next = integers.get(integers.partition_point(|steps| steps.end <= count));
            if matches!(step.op, Op::Name(name) if is_unknown(&expression.names[name]))
                && next.is_some_and(|steps| steps.contains(&count))
            {
                return Err(TextError::new(Error::BadPrime { modulus }.into(), expression.source.place(step.at)));
            }
        }
    }
    if let Ok(field) = Characteristic::new(modulus)
        && let Ok(reduced) = tower.modulo(field)
    {
        let shorten = |ring: &SparseRing<'_, I>, value: Terms<I>| {
            let is_short = value.size() <= (value.len() as u64 + 1) * (SHORT_BITS + 32 * ring.width() as u64);
            if is_short { Ok(value) } else { Ok(ring.terms_of(&ring.poly(value)?.modulo(&reduced)?)) }
        };
        let residues = Residual { exact: Evaluator::new(run, tower, variables), field: &field, reduced: &reduced };
        match residues.evaluate(expression, &shorten) {
            // A divisor without an inverse may yet cancel, as in `(x^2 + x)*(2/2)` modulo 2.
            Err(error) if lacks_residue(&error) && !has_unknown => {}
            congruent => return congruent,
        }
    }
    Evaluator::new(run, tower, variables).evaluate(expression)
}

pub(in crate::text) fn lacks_residue(error: &TextError) -> bool {
    matches!(error.cause(), TextFault::Arithmetic(Error::BadPrime { .. }))
}

/// Evaluates modulo a prime. Whatever has no residue fails with [`Error::BadPrime`].
struct Residual<'a, I, E> {
    exact: Evaluator<'a, I, E>,
    field: &'a Zp,
    /// The tower modulo the prime.
    reduced: &'a Tower<I>,
}

impl<'a, I: BigInt, E: Engine> Residual<'a, I, E> {
    fn evaluate(&self, expression: &Expression<'_>, shorten: Shorten<'a, I>) -> Result<Poly<I>, TextError> {
        let (exact, mut integers) = (&self.exact, integer_operands(expression).into_iter().peekable());
        exact.evaluate_by(expression, |count, op, columns, stack| {
            // The step that ends such a range takes its value, and so is the last to work exactly.
            let ends_integer = integers.next_if(|steps| steps.end == count).is_some();
            let is_in_integer = integers.peek().is_some_and(|steps| steps.contains(&count));
            exact.ring.shorten.set((!ends_integer && !is_in_integer).then_some(shorten));
            match op {
                _ if is_in_integer => exact.execute(op, columns, stack),
                Op::Divide => Ok(self.invert(stack).and_then(|()| stack.multiply())?),
                Op::Power => {
                    let exponent = exact.exponent(stack)?;
                    exact.ring.shorten.set(Some(shorten));
                    self.power(exponent, stack)
                }
                Op::Call(Function::Factorial) => {
                    let n = exact.pop_natural(stack)?;
                    exact.ring.shorten.set(Some(shorten));
                    Ok(self.factorial(n).map(|residue| stack.push_word(residue as i64))?)
                }
                Op::Number(literal) if literal.decimals() > 0 && matches!(self.field.modulus(), 2 | 5) => {
                    exact.push_number(literal, stack)?;
                    Ok(self.pop_residue(stack).and_then(|residue| self.push(&residue, stack))?)
                }
                _ => exact.execute(op, columns, stack),
            }
        })
    }

    fn no_residue(&self) -> Error {
        Error::BadPrime { modulus: self.field.modulus() }
    }

    fn pop_residue(&self, stack: &mut Stack<'_, '_, I>) -> Result<Poly<I>, Error> {
        self.exact.ring.poly(stack.pop()?)?.modulo(self.reduced)
    }

    fn push(&self, residue: &Poly<I>, stack: &mut Stack<'_, '_, I>) -> Result<(), Error> {
        stack.push(StackFactor::of(self.exact.ring.terms_of(residue), &self.exact.ring))
    }

    fn invert(&self, stack: &mut Stack<'_, '_, I>) -> Result<(), Error> {
        if let Some(word) = stack.pop_word() {
            let inverse =
                self.field.inverse(&self.field.element(word.unsigned_abs())).ok_or_else(|| self.no_residue())?;
            stack.push_word(inverse as i64 * word.signum());
            return Ok(());
        }
        let divisor = self.pop_residue(stack)?;
        match divisor.is_constant().then(|| self.exact.run.unit_inverse(&divisor)) {
            Some(Ok(Some(inverse))) => self.push(&inverse, stack),
            Some(Err(Error::Cancelled)) => Err(Error::Cancelled),
            _ => Err(self.no_residue()),
        }
    }

    fn power(
        &self,
        (is_negative, exponent): (bool, Option<u64>),
        stack: &mut Stack<'_, '_, I>,
    ) -> Result<(), TextFault> {
        if is_negative {
            self.invert(stack)?;
        }
        let exponent = exponent.ok_or(TextFault::Exponent)?;
        // A variable of the tower is left to wait only below the tower's degree, where reduction is cheap.
        if (stack.is_main_power() || exponent <= self.reduced.degree() as u64) && stack.raise_variable(exponent)? {
            return Ok(());
        }
        let power = self.pop_residue(stack)?.power(exponent, self.exact.run.budget())?;
        Ok(self.push(&power, stack)?)
    }

    fn factorial(&self, n: u64) -> Result<u64, Error> {
        if n >= self.field.modulus() {
            return Ok(0);
        }
        // This takes no room, and the limit bounds its time.
        self.exact.run.settings.limits.check(Limit::IntegerBits, n)?;
        (2..=n).try_fold(1, |product, k| {
            if k % 4096 == 0 {
                self.exact.run.budget().poll()?;
            }
            Ok(self.field.mul(&product, &k))
        })
    }
}

/// The steps that make up each exponent and each operand of `!`, in order, but for those within another.
fn integer_operands(expression: &Expression<'_>) -> Vec<Range<usize>> {
    // The first step of each value on the stack.
    let (mut ranges, mut starts) = (Vec::<Range<usize>>::new(), Vec::new());
    for (count, step) in expression.steps().enumerate() {
        let start = match step.op {
            Op::Power => starts.pop(),
            Op::Call(_) => starts.last().copied(),
            Op::Number(_) | Op::Name(_) => {
                starts.push(count);
                None
            }
            Op::Negate => None,
            Op::Add | Op::Subtract | Op::Multiply | Op::Divide => starts.pop().and(None),
        };
        if let Some(start) = start {
            while ranges.pop_if(|inner| inner.start >= start).is_some() {}
            ranges.push(start..count);
        }
    }
    ranges
}
