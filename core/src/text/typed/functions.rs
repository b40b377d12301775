//! The functions of typed numbers.

use super::evaluate::TypedEvaluator;
use crate::error::TextFault;
use crate::numbers::integers::Integer;
use crate::numbers::sum::Sum;
use crate::text::factorial::{factorial, operand};
use crate::text::syntax::Function;
use crate::{BigInt, Engine, Error, Limit};

/// π in an angle and the variable of a `rootof` are variables that no text can name.
const PI: &str = "%pi";
const UNKNOWN: &str = "%x";

impl<I: BigInt, E: Engine> TypedEvaluator<'_, '_, I, E> {
    /// Takes the arguments from the stack.
    pub(super) fn call(&mut self, function: Function) -> Result<Sum<I>, TextFault> {
        Ok(match function {
            Function::SquareRoot => self.root(2),
            Function::CubeRoot => self.root(3),
            Function::FourthRoot => self.root(4),
            Function::Root => self.pop_natural().and_then(|index| self.root(index)),
            Function::RootOf => self.root_of(),
            Function::RootOfUnity => {
                let (order, _) = self
                    .pop_rational()?
                    .filter(|(n, d)| d.is_one() && !n.is_negative() && !n.is_zero())
                    .ok_or(Error::NoSuchRoot)?;
                self.algebra.turn(&I::from_i64(1), &order)
            }
            Function::Exp
            | Function::Cos
            | Function::Sin
            | Function::Tan
            | Function::Cot
            | Function::Sec
            | Function::Csc => self.of_angle(function),
            Function::Factorial => {
                let value = self.pop_sum().and_then(|value| self.as_rational(value))?;
                factorial(operand(value)?, self.algebra.solver.run().budget()).map(Sum::integer)
            }
            Function::Abs => self.pop_number().and_then(|value| self.algebra.absolute(&value)),
            Function::Conjugate => self.pop_number().and_then(|value| self.algebra.conjugate(&value)),
            Function::Re => self.pop_number().and_then(|value| self.algebra.real_part(&value)),
            Function::Im => self.pop_number().and_then(|value| self.algebra.imaginary_part(&value)),
            Function::ImaginaryUnit => Ok(self.algebra.imaginary_unit()),
            Function::Pi => self.pi(),
            Function::Degree => self.pi().map(|pi| pi.scaled(&I::from_i64(1), &I::from_i64(180))),
            Function::Unknown => Ok(Sum::power(self.algebra.variable(UNKNOWN)?, 1)),
        }?)
    }

    fn pi(&mut self) -> Result<Sum<I>, Error> {
        Ok(Sum::power(self.algebra.variable(PI)?, 1))
    }

    pub(super) fn pop_number(&mut self) -> Result<Sum<I>, Error> {
        self.pop_sum().and_then(|value| self.algebra.number(value)).map_err(without_hidden_names)
    }

    /// The numerator and the denominator, if the number is rational.
    pub(super) fn pop_rational(&mut self) -> Result<Option<(I, I)>, Error> {
        self.pop_number().and_then(|value| self.as_rational(value))
    }

    fn as_rational(&mut self, value: Sum<I>) -> Result<Option<(I, I)>, Error> {
        let value = self.algebra.tidy(value)?;
        Ok(value.numerator().map(|numerator| (numerator, value.denominator().clone())))
    }

    /// One that does not fit a word is past every limit.
    fn pop_natural(&mut self) -> Result<u64, Error> {
        let (n, _) = self.pop_rational()?.filter(|(n, d)| d.is_one() && !n.is_negative()).ok_or(Error::NoSuchRoot)?;
        Ok(n.word().unwrap_or(u64::MAX))
    }

    fn root(&mut self, index: u64) -> Result<Sum<I>, Error> {
        self.pop_number().and_then(|value| self.algebra.root(&value, index))
    }

    fn root_of(&mut self) -> Result<Sum<I>, Error> {
        let (index, unknown) = (self.pop_natural()?, self.algebra.variable(UNKNOWN)?);
        let polynomial = self.pop_sum().and_then(|value| self.algebra.tidy(value)).map_err(without_hidden_names)?;
        if polynomial.is_empty()
            || polynomial.factors().any(|factor| factor.symbol != unknown && self.algebra.is_variable(factor.symbol))
        {
            return Err(Error::NoSuchRoot);
        }
        if polynomial.factors().any(|factor| factor.symbol != unknown) {
            let mut passed = 0;
            let reaches_index = |(_, multiplicity): &(Sum<I>, u32)| {
                passed += u64::from(*multiplicity);
                passed > index
            };
            let roots = self.algebra.all_roots(&polynomial, unknown)?;
            return roots.into_iter().find(reaches_index).map(|(root, _)| root).ok_or(Error::NoSuchRoot);
        }
        let degree = polynomial.factors().map(|factor| factor.exponent).max().unwrap_or(0);
        self.algebra.limits().check(Limit::TowerDegree, degree.into())?;
        let mut coefficients = alloc::vec![I::from_i64(0); degree as usize + 1];
        for term in polynomial.terms() {
            coefficients[term.monomial.first().map_or(0, |factor| factor.exponent) as usize] = term.coefficient.clone();
        }
        self.algebra.root_of(coefficients, index)
    }

    fn of_angle(&mut self, function: Function) -> Result<Sum<I>, Error> {
        let (one, unit) = (I::from_i64(1), self.algebra.imaginary_unit().negated());
        let mut angle = self.pop_sum().map_err(without_hidden_names)?;
        if function == Function::Exp {
            angle = self.algebra.times(&angle, &unit)?;
        }
        let (k, n) = self.multiple_of_pi(angle)?;
        // The sine, the cotangent and the cosecant are the cosine, the tangent and the secant of the complement.
        let mut steps = k.shifted(1);
        if matches!(function, Function::Sin | Function::Cot | Function::Csc) {
            steps.negate();
            steps.add_in_place(&n);
        }
        if matches!(function, Function::Tan | Function::Cot) {
            // With w = exp(2*I*angle), the tangent is -I*(w - 1)/(w + 1).
            let w = self.algebra.turn(&steps, &n.shifted(1))?;
            let inverse = self.algebra.inverse(&w.clone().plus(Sum::small(1)))?;
            let above = self.algebra.times(&w.minus(Sum::small(1)), &unit)?;
            return self.algebra.times(&above, &inverse);
        }
        let turn = self.algebra.turn(&steps, &n.shifted(2))?;
        if function == Function::Exp {
            return Ok(turn);
        }
        let cosine = self.algebra.turn(&steps.negated(), &n.shifted(2))?.plus(turn).scaled(&one, &I::from_i64(2));
        if matches!(function, Function::Sec | Function::Csc) { self.algebra.inverse(&cosine) } else { Ok(cosine) }
    }

    fn multiple_of_pi(&mut self, angle: Sum<I>) -> Result<(I, I), Error> {
        let pi = self.algebra.variable(PI)?;
        let mut powers = self.algebra.tidy(angle)?.by_powers_of(pi);
        for coefficient in powers.values() {
            self.algebra.number(coefficient.clone()).map_err(without_hidden_names)?;
        }
        let multiple = powers.remove(&1).unwrap_or_else(|| Sum::small(0));
        self.as_rational(multiple)?.filter(|_| powers.is_empty()).ok_or(Error::NotAlgebraic)
    }
}

fn without_hidden_names(error: Error) -> Error {
    match &error {
        Error::NotANumber { name } if name == PI => Error::NotAlgebraic,
        Error::NotANumber { name } if name == UNKNOWN => Error::NoSuchRoot,
        _ => error,
    }
}
