//! Reading values and problems with typed numbers.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::evaluate::TypedEvaluator;
use crate::arithmetic::sorted_map::SortedSet;
use crate::error::{Place, TextError};
use crate::exact::checked_names;
use crate::in_place::{self, Shape};
use crate::numbers::Scope;
use crate::numbers::algebra::Levels;
use crate::numbers::sum::Sum;
use crate::text::syntax::{self, Declared, Expression, Function, Grammar, Source, Statement, Vocabulary};
use crate::text::{ProblemText, located};
use crate::{Algebraic, BigInt, Engine, Error, Lent, Numbers, Quotient, Tower};

/// A problem whose tower has been built and whose names are settled.
struct Prepared<'a, I> {
    scope: Scope<I>,
    /// The names in `tower` and `vars`, which are nothing else.
    declared: Vec<&'a str>,
    polynomials: Vec<Expression<'a>>,
    over: Vec<Expression<'a>>,
}

struct UserTower<'a, I> {
    levels: Levels<I>,
    names: Vec<&'a str>,
    places: Vec<Place>,
}

impl<I: BigInt, E: Engine> Numbers<I, E, Lent<'_>> {
    /// Reads a number or a polynomial. Its names, but for `I`, are main variables in alphabetical order.
    ///
    /// # Errors
    ///
    /// [`Error::Text`] or [`Error::Cancelled`].
    #[inline(never)]
    pub fn parse(&mut self, text: &str) -> Result<Algebraic<I>, Error> {
        Ok(self.read(&ProblemText::whole(text))?.swap_remove(0))
    }

    /// Reads any expression in `+ - * / ^`, and gives it in lowest terms with a monic denominator.
    ///
    /// ```
    /// let mut numbers = cgcd::ibig::numbers();
    /// assert_eq!(numbers.simplify("1/(x - sqrt(2)) - 1/(x + sqrt(2))")?.to_string(), "2*sqrt(2)/(x^2 - 2)");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Text`], and the usual errors.
    #[inline(never)]
    pub fn simplify(&mut self, text: &str) -> Result<Quotient<I>, Error> {
        let Quotient { numerator, denominator, .. } = self.read_quotients(&ProblemText::whole(text))?.swap_remove(0);
        self.cancel(&numerator, &denominator)?.pop().and_then(|part| part.value).ok_or(Error::DivisionByZero)
    }

    /// Reads the polynomials of a problem, of which there is at least one. They share their variables
    /// and the user's tower, whose levels may have typed numbers too.
    ///
    /// # Errors
    ///
    /// [`Error::Text`] or [`Error::Cancelled`].
    #[inline(never)]
    pub fn read(&mut self, text: &ProblemText<'_>) -> Result<Vec<Algebraic<I>>, Error> {
        let prepared = self.prepare(text, false)?;
        self.polynomials(&prepared)
    }

    /// Reads one polynomial over the levels of a value, in these main variables if there are any.
    pub(crate) fn read_over(
        &mut self,
        ring: &Algebraic<I>,
        variables: &[&str],
        text: &str,
    ) -> Result<Algebraic<I>, Error> {
        let prepared = self.prepare_over(ring, variables, text, false)?;
        Ok(self.polynomials(&prepared)?.swap_remove(0))
    }

    /// As [`read`](Self::read), and then the numbers of `over` and perhaps those that are written in the first polynomial.
    pub(crate) fn read_with_field(
        &mut self,
        text: &ProblemText<'_>,
        with_written: bool,
    ) -> Result<[Vec<Algebraic<I>>; 2], Error> {
        let prepared = self.prepare(text, false)?;
        self.with_field(&prepared, with_written)
    }

    /// The same as [`read_over`](Self::read_over).
    pub(crate) fn read_over_with_field(
        &mut self,
        ring: &Algebraic<I>,
        variables: &[&str],
        text: &str,
    ) -> Result<[Vec<Algebraic<I>>; 2], Error> {
        let prepared = self.prepare_over(ring, variables, text, false)?;
        self.with_field(&prepared, true)
    }

    fn with_field(
        &mut self,
        Prepared { scope, declared, polynomials, over }: &Prepared<'_, I>,
        with_written: bool,
    ) -> Result<[Vec<Algebraic<I>>; 2], Error> {
        let (mut values, mut numbers, mut written) = (Vec::new(), Vec::new(), with_written.then(Vec::new));
        for expression in over {
            let number = self.polynomial(expression, declared, &mut None)?;
            if self.algebra.has_main_variable(&number) {
                self.algebra.number(number.clone()).map_err(|error| expression.error(error))?;
            }
            numbers.push(number);
        }
        for expression in polynomials {
            let sum = self.polynomial(expression, declared, &mut written)?;
            values.push(self.value(sum, scope.clone()));
            numbers.extend(written.take().into_iter().flatten());
        }
        let mut seen = SortedSet::new();
        numbers.retain(|number| seen.insert(number.key()));
        let tidy = |number| self.algebra.tidy(number).map(|number| self.value(number, scope.clone()));
        Ok([values, numbers.into_iter().map(tidy).collect::<Result<_, _>>()?])
    }

    /// As [`read_over`](Self::read_over), for an expression that [`read_quotients`](Self::read_quotients) takes.
    pub(crate) fn read_quotient_over(
        &mut self,
        ring: &Algebraic<I>,
        variables: &[&str],
        text: &str,
    ) -> Result<Quotient<I>, Error> {
        let prepared = self.prepare_over(ring, variables, text, true)?;
        self.embed(&[], &prepared.scope)?;
        Ok(self.quotients(&prepared)?.swap_remove(0))
    }

    fn polynomials(
        &mut self,
        Prepared { scope, declared, polynomials, .. }: &Prepared<'_, I>,
    ) -> Result<Vec<Algebraic<I>>, Error> {
        let mut read = |expression: &Expression<'_>| {
            let sum = self.polynomial(expression, declared, &mut None)?;
            Ok(self.value(sum, scope.clone()))
        };
        polynomials.iter().map(&mut read).collect()
    }

    /// As [`read`](Self::read), for expressions that may divide by anything but zero. They are not
    /// in lowest terms, and a denominator is zero just where one of the divisors is;
    /// [`cancel`](Self::cancel) takes it from there.
    ///
    /// # Errors
    ///
    /// [`Error::Text`] or [`Error::Cancelled`].
    #[inline(never)]
    pub fn read_quotients(&mut self, text: &ProblemText<'_>) -> Result<Vec<Quotient<I>>, Error> {
        let prepared = self.prepare(text, true)?;
        self.quotients(&prepared)
    }

    fn quotients(
        &mut self,
        Prepared { scope, declared, polynomials, .. }: &Prepared<'_, I>,
    ) -> Result<Vec<Quotient<I>>, Error> {
        let mut quotients = Vec::new();
        for expression in polynomials {
            let mut evaluator = TypedEvaluator::new(&mut self.algebra, true);
            let names = evaluator.names(expression, declared)?;
            let ratio = evaluator.evaluate(expression, &names)?;
            let mut parts = [ratio.above, ratio.below.unwrap_or_else(|| Sum::small(1))];
            for divisor in evaluator.doubtful_divisors.unwrap_or_default() {
                for part in &mut parts {
                    *part = self.algebra.times(part, &divisor).map_err(|error| expression.error(error))?;
                }
            }
            let [numerator, denominator] =
                parts.map(|part| self.checked_value(part, scope.clone()).map_err(|error| expression.error(error)));
            quotients.push(Quotient::new(numerator?, denominator?));
        }
        Ok(quotients)
    }

    /// Only the tower of a problem, as [`polys`](Self::polys) would give it, but perhaps with repeated
    /// factors in the user's levels. The problem need not have any polynomial.
    ///
    /// # Errors
    ///
    /// [`Error::Text`], and the usual errors.
    #[inline(never)]
    pub fn read_tower(&mut self, text: &ProblemText<'_>) -> Result<Tower<I>, Error> {
        self.read_levels(text)?;
        Ok(self.algebra.embed(&[], &[])?.0)
    }

    /// Zero over the user's tower of a problem, which is left in force.
    pub(crate) fn read_levels(&mut self, text: &ProblemText<'_>) -> Result<Algebraic<I>, Error> {
        let statement = self.statement(text)?;
        let levels = self.build_levels(statement.tower)?.levels;
        Ok(self.value(Sum::small(0), Scope { levels, ..Scope::default() }))
    }

    fn statement<'a>(&self, text: &'a ProblemText<'_>) -> Result<Statement<'a>, TextError> {
        let sources = text.sources();
        let grammar = Grammar::for_sources(&sources, self.algebra.limits())?;
        text.statement(Grammar { numbers: Some(Vocabulary::of(&sources)), ..grammar })
    }

    fn prepare<'a>(&mut self, text: &'a ProblemText<'_>, takes_quotients: bool) -> Result<Prepared<'a, I>, Error> {
        let Statement { tower, vars, polynomials, over } = self.statement(text)?;
        if polynomials.is_empty() {
            return Err(text.lacks_polynomial().into());
        }
        let UserTower { levels, names, places } = self.build_levels(tower)?;
        let undeclared = text.undeclared(!levels.is_empty() && !takes_quotients, true);
        let prepared = Prepared { over, ..self.with_names((levels, names), &vars, polynomials, undeclared)? };
        if !places.is_empty() {
            self.embed(&[], &prepared.scope).map_err(|error| located(error, &places))?;
        }
        Ok(prepared)
    }

    fn prepare_over<'a>(
        &mut self,
        ring: &'a Algebraic<I>,
        variables: &[&'a str],
        text: &'a str,
        takes_quotients: bool,
    ) -> Result<Prepared<'a, I>, Error> {
        let (levels, names) = (self.enter([ring])?.levels, ring.generators().collect::<Vec<_>>());
        checked_names(&Tower::<I>::rationals(), &[&names, variables].concat())?;
        let sources: Vec<_> =
            [text].iter().chain(&names).chain(variables).map(|&text| Source { text, part: None }).collect();
        let grammar = Grammar::for_sources(&sources[..1], self.algebra.limits())?;
        let expression =
            syntax::polynomial(sources[0], Grammar { numbers: Some(Vocabulary::of(&sources)), ..grammar })?;
        let undeclared = ProblemText::whole(text).undeclared(!levels.is_empty() && !takes_quotients, true);
        self.with_names((levels, names), &Declared::all(variables), alloc::vec![expression], undeclared)
    }

    fn with_names<'a>(
        &mut self,
        (levels, mut declared): (Levels<I>, Vec<&'a str>),
        vars: &[Declared<'a>],
        polynomials: Vec<Expression<'a>>,
        undeclared: syntax::Undeclared,
    ) -> Result<Prepared<'a, I>, Error> {
        let names = syntax::main_variables(&declared, vars, &polynomials.iter().collect::<Vec<_>>(), undeclared)?;
        self.algebra.begin_search();
        declared.extend(vars.iter().map(|variable| variable.name));
        let variables = names.iter().map(|name| self.algebra.variable(name)).collect::<Result<_, _>>()?;
        Ok(Prepared { scope: Scope { levels, variables }, declared, polynomials, over: Vec::new() })
    }

    /// Builds the user's tower and leaves it in force.
    fn build_levels<'a>(&mut self, levels: Vec<Expression<'a>>) -> Result<UserTower<'a, I>, TextError> {
        if let Some(excess) = levels.get(Shape::MAX_LEVELS) {
            return Err(excess.error(in_place::Error::ShapeTooLarge.into()));
        }
        let (mut built, mut names, mut places) = (Levels::default(), Vec::new(), Vec::new());
        self.algebra.enter(&built);
        for syntax::WrittenLevel { name, polynomial } in syntax::order_levels(levels, true)? {
            names.push(name);
            places.push(polynomial.source.place(polynomial.at));
            let level = self.polynomial(&polynomial, &names, &mut None)?;
            let level = self.monic_level(level, name, &built).map_err(|error| polynomial.error(error))?;
            built = built.iter().cloned().chain([level]).collect::<Arc<[_]>>();
            self.algebra.enter(&built);
        }
        Ok(UserTower { levels: built, names, places })
    }

    /// Adds to `written`, if that is given, the roots and the like that the expression has.
    fn polynomial(
        &mut self,
        expression: &Expression<'_>,
        declared: &[&str],
        written: &mut Option<Vec<Sum<I>>>,
    ) -> Result<Sum<I>, TextError> {
        let mut evaluator = TypedEvaluator::new(&mut self.algebra, false);
        let names = evaluator.names(expression, declared)?;
        evaluator.written = written.take();
        let value = evaluator.evaluate(expression, &names)?;
        *written = evaluator.written.take();
        let sum = evaluator.collect(value).and_then(|sum| self.algebra.shortened(sum));
        sum.and_then(|sum| self.algebra.check_size(&sum).and(self.algebra.check_text(&sum)).map(|()| sum))
            .map_err(|error| expression.error(error))
    }
}

impl<I: BigInt, E: Engine> TypedEvaluator<'_, '_, I, E> {
    /// The value of each of the expression's names.
    fn names(&mut self, expression: &Expression<'_>, declared: &[&str]) -> Result<Vec<Sum<I>>, TextError> {
        let mut value = |&syntax::Mention { name, in_angle, is_unknown, .. }| {
            if is_unknown {
                return self.call(Function::Unknown);
            }
            let unit = syntax::names_imaginary_unit(name).then_some(Function::ImaginaryUnit);
            match syntax::angle_constant(name).filter(|_| in_angle).or(unit).filter(|_| !declared.contains(&name)) {
                Some(constant) => self.call(constant),
                None => Ok(Sum::power(self.algebra.variable(name)?, 1)),
            }
        };
        let located = |mention| value(mention).map_err(|fault| expression.source.error(mention.at, fault));
        expression.names.iter().map(located).collect()
    }
}
