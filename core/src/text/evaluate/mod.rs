//! From postfix form to polynomials.
//!
//! Values are plain sums of terms, so expanded input costs time linear in its length. Only products
//! and powers of sums, and division by ring elements, use the ring's arithmetic.

mod power;
mod reduce;
mod sum;

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use sum::{Sum, Term};

use super::syntax::{Expression, Literal, Op};
use super::{TextError, TextFault};
use crate::over_q::modular::Run;
use crate::{BigInt, Engine, Error, Limit, Limits, Poly, Tower};

/// Evaluates expressions over one tower, in one list of main variables.
pub(super) struct Evaluator<'a, I, E> {
    run: &'a Run<'a, E>,
    tower: &'a Tower<I>,
    variables: Arc<[String]>,
    /// The degree of each level, and the step that its variable makes within an element.
    degrees: Vec<u64>,
    strides: Vec<usize>,
}

/// The values in waiting. The limits on one polynomial bound them all together.
struct Stack<I> {
    values: Vec<Sum<I>>,
    terms: usize,
    weight: u64,
}

impl<I: BigInt> Stack<I> {
    fn push(&mut self, value: Sum<I>, limits: &Limits) -> Result<(), Error> {
        self.terms += value.len();
        self.weight += value.weight();
        self.values.push(value);
        limits.check(Limit::Coefficients, self.terms as u64)?;
        limits.check(Limit::Bytes, self.weight / 8)
    }

    fn pop(&mut self) -> Sum<I> {
        let value = self.values.pop().unwrap_or_else(|| Vec::new().into());
        self.terms -= value.len();
        self.weight -= value.weight();
        value
    }
}

impl<'a, I: BigInt, E: Engine> Evaluator<'a, I, E> {
    pub fn new(run: &'a Run<'a, E>, tower: &'a Tower<I>, variables: &[&str]) -> Self {
        let strides =
            tower.degrees().scan(1, |stride, degree| Some(core::mem::replace(stride, *stride * degree))).collect();
        let degrees = tower.degrees().map(|degree| degree as u64).collect();
        Self { run, tower, variables: variables.iter().copied().map(String::from).collect(), degrees, strides }
    }

    pub fn evaluate(&self, expression: &Expression<'_>) -> Result<Poly<I>, TextError> {
        const STEPS_PER_POLL: usize = 64;
        let source = expression.source;
        let indices = self.indices(expression)?;
        let mut stack = Stack { values: Vec::new(), terms: 0, weight: 0 };
        for (count, step) in expression.steps().enumerate() {
            if count % STEPS_PER_POLL == 0 {
                self.run.budget().poll().map_err(|error| source.error(step.at, error.into()))?;
            }
            self.execute(step.op, &indices, &mut stack).map_err(|fault| source.error(step.at, fault))?;
        }
        self.reduce(stack.pop()).map_err(|error| source.error(expression.at, error.into()))
    }

    /// Our number for each of the expression's names.
    fn indices(&self, expression: &Expression<'_>) -> Result<Vec<usize>, TextError> {
        let names = self.tower.variables().iter().chain(self.variables.iter());
        let known: BTreeMap<&str, usize> = names.map(String::as_str).zip(0..).collect();
        let unknown = |name: &str, at| expression.source.error(at, TextFault::UnknownName(name.into()));
        expression
            .names
            .iter()
            .map(|used| known.get(used.name).copied().ok_or_else(|| unknown(used.name, used.at)))
            .collect()
    }

    fn execute(&self, op: Op<'_>, indices: &[usize], stack: &mut Stack<I>) -> Result<(), TextFault> {
        let value = match op {
            Op::Number(literal) => self.number(literal)?.into(),
            Op::Name(name) => Term::variable(indices[name]).into(),
            Op::Call(_) => return Err(TextFault::Root),
            Op::Negate => stack.pop().negated(),
            Op::Add => stack.pop().plus(stack.pop()),
            Op::Subtract => stack.pop().negated().plus(stack.pop()),
            Op::Multiply => {
                let right = stack.pop();
                self.product(stack.pop(), right)?
            }
            Op::Divide => {
                let reciprocal = self.reciprocal(stack.pop())?;
                self.product(stack.pop(), reciprocal)?
            }
            Op::Power => {
                let exponent = stack.pop();
                self.power(stack.pop(), exponent)?
            }
        };
        Ok(stack.push(value, self.limits())?)
    }

    fn number(&self, literal: Literal<'_>) -> Result<Term<I>, Error> {
        let digits = literal.decimal();
        // log2(10) > 3.32
        let significant = digits.trim_start_matches('0').len() as u64;
        self.limits().check(Limit::IntegerBits, significant.saturating_sub(1) * 332 / 100)?;
        let mut term = Term::integer(I::from_decimal(&digits).ok_or(Error::BrokenArithmetic)?);
        if let decimals @ 1.. = literal.decimals() {
            term.denominator = Some(self.term_power(Term::integer(I::from_i64(10)), decimals as u64)?.numerator);
        }
        Ok(term)
    }

    fn limits(&self) -> &'a Limits {
        &self.run.settings.limits
    }
}
