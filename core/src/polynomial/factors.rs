//! Irreducible factors, and the fields within a ring.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use super::meeting::{Operands, any_is_ordered};
use super::value::Held;
use super::{Answer, BaseRing, Polynomial, SolverChoice};
use crate::arithmetic::power::power;
use crate::exact::write_padded;
use crate::operations::{Recipe, Values};
use crate::{BigInt, Engine, Error, Lent, Solver};

/// A polynomial as a unit times powers of irreducible ones.
///
/// It prints as a product that reads back, in which a factor with rational coefficients has integer ones.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Factors<I: BigInt> {
    /// The leading coefficient, or zero for the zero polynomial.
    pub unit: Polynomial<I>,
    /// Each with its multiplicity. They are monic in lex order, and go by total degree and then in a fixed way.
    pub factors: Vec<(Polynomial<I>, u32)>,
}

impl<I: BigInt> Factors<I> {
    pub(super) fn of(Values { mut polys, multiplicities }: Values<Polynomial<I>>) -> Self {
        Self { unit: polys.remove(0), factors: polys.into_iter().zip(multiplicities).collect() }
    }
}

impl<I: BigInt, S: SolverChoice> Polynomial<I, S> {
    /// The irreducible factors, on each component of the ring that is a field. Both their product and their irreducibility
    /// are proved. With typed numbers, the field is exactly the one that the ring and the coefficients generate.
    ///
    /// ```
    /// # let p = |text: &str| text.parse::<cgcd::ibig::Polynomial>();
    /// let answer = p("6*x^3 + 5*x^2 + x")?.factor()?.single()?;
    /// assert_eq!(answer.to_string(), "x*(2*x + 1)*(3*x + 1)");
    /// assert_eq!((&answer.unit, &answer.factors[1]), (&p("6")?, &(p("x + 1/2")?, 1)));
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::Unsupported`] for a lattice that floating point cannot reduce.
    pub fn factor(&self) -> Result<Answer<I, Factors<I>>, Error> {
        self.factor_over([])
    }

    /// As [`factor`](Self::factor), over the field that these numbers generate as well.
    ///
    /// ```
    /// # let p = |text: &str| text.parse::<cgcd::ibig::Polynomial>();
    /// let answer = p("x^4 + 1")?.factor_over([&p("sqrt(2)")?])?.single()?;
    /// assert_eq!(answer.to_string(), "(x^2 - sqrt(2)*x + 1)*(x^2 + sqrt(2)*x + 1)");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for `factor`, and [`Error::NotANumber`].
    pub fn factor_over<'a>(
        &self,
        numbers: impl IntoIterator<Item = &'a Polynomial<I>>,
    ) -> Result<Answer<I, Factors<I>>, Error> {
        let operands: Vec<_> = [self.usual()].into_iter().chain(numbers.into_iter().cloned()).collect();
        Ok(self.solver.solver::<I>().solve_over_field(&Recipe::factor(), &operands)?.map(Factors::of))
    }
}

impl<I: BigInt, S: SolverChoice> BaseRing<I, S> {
    /// The components that are fields. With typed numbers, those are the ones that its levels generate.
    ///
    /// ```
    /// let ring: cgcd::ibig::BaseRing = "a^2 + 1, b^2 + 1".parse()?;
    /// assert_eq!(ring.fields()?, ["a^2 + 1, b - a".parse()?, "a^2 + 1, b + a".parse()?]);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Polynomial::factor`].
    pub fn fields(&self) -> Result<Vec<BaseRing<I>>, Error> {
        let answer = self.zero.solver.solver::<I>().solve_over_field(&Recipe::fields(), &[self.zero.usual()])?;
        Ok(answer.into_iter().map(|part| part.ring).collect())
    }
}

impl<E: Engine> Solver<E, Lent<'_>> {
    /// Runs a recipe whose components are fields on the first value. The others are numbers that those are to hold.
    #[inline(never)]
    pub(super) fn solve_over_field<I: BigInt>(
        &self,
        recipe: &Recipe<I, E>,
        values: &[Polynomial<I>],
    ) -> Result<Answer<I, Values<Polynomial<I>>>, Error> {
        let (first, numbers) = values.split_first().ok_or(Error::WrongLength)?;
        let generators = first.generators();
        let main = |number: &Polynomial<I>| {
            number
                .variables()
                .into_iter()
                .find(|name| !generators.contains(name) && number.degree_in(name) > Some(0))
                .map(String::from)
        };
        if let Some(name) = numbers.iter().find_map(main) {
            return Err(Error::NotANumber { name });
        }
        match self.meet(values, false)? {
            Operands::Plain(polys) => {
                let operand = |poly| Polynomial::new(Held::Plain(poly), any_is_ordered(values));
                self.solve(recipe, &polys.into_iter().take(*recipe.arity.end()).map(operand).collect::<Vec<_>>())
            }
            Operands::Typed(mut numbers, operands) => {
                let parts = numbers.perform_over_field(recipe, &operands)?;
                numbers.release_parts(parts, any_is_ordered(values)).map(Answer)
            }
        }
    }
}

impl<I: BigInt> fmt::Display for Factors<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut unit, one, mut texts) = (self.unit.to_algebraic(), I::from_i64(1), vec![]);
        for (factor, multiplicity) in &self.factors {
            let mut value = factor.to_algebraic();
            if value.sum.factors().all(|used| value.scope.variables.contains(&used.symbol)) {
                let scale = value.sum.denominator().clone();
                unit.sum = unit
                    .sum
                    .scaled(&one, &power(&scale, (*multiplicity).into(), I::times).unwrap_or_else(|| one.clone()));
                value.sum = value.sum.scaled(&scale, &one);
            }
            texts.push((value.as_operand(), *multiplicity));
        }
        let sign = if !texts.is_empty() && unit.sum.clone().negated().is_one() { "-" } else { "" };
        if texts.is_empty() || (sign.is_empty() && !unit.sum.is_one()) {
            texts.insert(0, (unit.as_operand(), 1));
        }
        let is_alone = sign.is_empty() && matches!(texts[..], [(_, 1)]);
        let written = |((text, is_sum), multiplicity): ((String, bool), u32)| {
            let base = if is_sum && !is_alone { format!("({text})") } else { text };
            if multiplicity > 1 { format!("{base}^{multiplicity}") } else { base }
        };
        write_padded(f, &format!("{sign}{}", texts.into_iter().map(written).collect::<Vec<_>>().join("*")))
    }
}
