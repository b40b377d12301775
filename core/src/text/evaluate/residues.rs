//! Reading for a modulus. High powers are taken modulo the prime, where their integers do not grow.

use alloc::vec::Vec;

use super::Evaluator;
use super::factor::Factor;
use super::stack::Stack;
use crate::exact::Characteristic;
use crate::text::syntax::{Expression, Op};
use crate::text::{TextError, TextFault};
use crate::{BigInt, Engine, Error, Poly, Tower};

/// Lower powers are as cheap over Q.
const LEAST_EXPONENT: u64 = 16;

impl<I: BigInt, E: Engine> Evaluator<'_, I, E> {
    /// The value, or a polynomial that is congruent to it.
    pub(in crate::text) fn evaluate_modulo(
        &self,
        expression: &Expression<'_>,
        modulus: Option<u64>,
    ) -> Result<Poly<I>, TextError> {
        let reduced = modulus.and_then(|p| Some((p, self.tower.modulo(Characteristic::new(p).ok()?).ok()?)));
        let Some((modulus, reduced)) = reduced else { return self.evaluate(expression) };
        let mut powers = outer_powers(expression).into_iter().peekable();
        let congruent = self.evaluate_by(expression, |count, op, columns, stack| match op {
            Op::Divide => {
                self.invert(stack)?;
                Ok(self.require_residue(modulus, stack).and_then(|()| stack.multiply())?)
            }
            Op::Power if let Some((_, is_nested)) = powers.next_if(|&(step, _)| step == count) => {
                self.power_modulo((modulus, &reduced), is_nested, stack)
            }
            Op::Number(literal) if literal.decimals() > 0 => {
                Ok(self.push_number(literal, stack).and_then(|()| self.require_residue(modulus, stack))?)
            }
            _ => self.execute(op, columns, stack),
        });
        match congruent.as_ref().map_err(TextError::cause) {
            // The prime may yet cancel, as in `(x^2 + x)*(2/2)` modulo 2.
            Err(TextFault::Arithmetic(Error::BadPrime { .. })) => self.evaluate(expression),
            _ => congruent,
        }
    }

    /// Fails if the prime divides the denominator of the top value.
    fn require_residue(&self, modulus: u64, stack: &mut Stack<'_, I>) -> Result<(), Error> {
        let value = stack.pop()?;
        if value.denominator.divide(&I::from_words(false, &[modulus])).is_some_and(|(_, rest)| rest.is_zero()) {
            return Err(Error::BadPrime { modulus });
        }
        stack.push(Factor::of(value, &self.ring))
    }

    /// `is_nested` says that the base has a power in it, and so may be a residue.
    fn power_modulo(
        &self,
        (modulus, reduced): (u64, &Tower<I>),
        is_nested: bool,
        stack: &mut Stack<'_, I>,
    ) -> Result<(), TextFault> {
        let (negative, exponent) = self.exponent(stack)?;
        if negative && is_nested {
            // A residue may be no unit where the value is one.
            return Err(Error::BadPrime { modulus }.into());
        } else if negative {
            self.invert(stack)?;
            self.require_residue(modulus, stack)?;
        }
        match exponent {
            // A variable of the tower is left to wait only below the tower's degree, where reduction is cheap.
            Some(exponent)
                if (stack.is_main_power() || exponent <= reduced.degree() as u64)
                    && stack.raise_variable(exponent)? =>
            {
                Ok(())
            }
            Some(exponent) if exponent >= LEAST_EXPONENT => {
                let power = self.ring.poly(stack.pop()?)?.modulo(reduced)?.power(exponent, self.run.budget())?;
                Ok(stack.push(Factor::of(self.ring.terms_of(&power), &self.ring))?)
            }
            _ => self.power(stack, false, exponent),
        }
    }
}

/// The numbers of the steps that take a power and are no part of an exponent or a divisor, in order, and whether
/// each has another in its base.
fn outer_powers(expression: &Expression<'_>) -> Vec<(usize, bool)> {
    // For each value on the stack, how many powers had been found before its first step.
    let (mut powers, mut starts) = (Vec::new(), Vec::new());
    for (count, step) in expression.steps().enumerate() {
        match step.op {
            Op::Number(_) | Op::Name(_) | Op::Call(_) => starts.push(powers.len()),
            Op::Negate => {}
            Op::Add | Op::Subtract | Op::Multiply => drop(starts.pop()),
            Op::Divide | Op::Power => powers.truncate(starts.pop().unwrap_or(0)),
        }
        if step.op == Op::Power {
            powers.push((count, starts.last() != Some(&powers.len())));
        }
    }
    powers
}
