//! Reading values and problems with typed numbers.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::evaluate::Evaluator;
use crate::in_place::{self, Shape};
use crate::numbers::Setting;
use crate::numbers::algebra::Levels;
use crate::numbers::sum::Sum;
use crate::text::syntax::{self, Expression, Grammar, Statement, Undeclared, Vocabulary};
use crate::text::{Place, ProblemText, TextError, TextFault};
use crate::{Algebraic, BigInt, Engine, Error, Numbers, Quotient, Tower};

/// A problem whose tower has been built and whose names are settled.
struct Prepared<'a, I> {
    setting: Setting<I>,
    /// The names in `tower` and `vars`, which are nothing else.
    declared: Vec<&'a str>,
    polynomials: Vec<Expression<'a>>,
}

struct UserTower<'a, I> {
    levels: Levels<I>,
    names: Vec<&'a str>,
    places: Vec<Place>,
}

impl<I: BigInt, E: Engine> Numbers<I, E> {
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
        let Quotient { numerator, denominator } = self.read_quotients(&ProblemText::whole(text))?.swap_remove(0);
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
        let Prepared { setting, declared, polynomials } = self.prepare(text, false)?;
        let mut read = |expression: &Expression<'_>| {
            let sum = self.polynomial(expression, &declared)?;
            Ok(self.value(sum, setting.clone()))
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
        let Prepared { setting, declared, polynomials } = self.prepare(text, true)?;
        let mut quotients = Vec::new();
        for expression in &polynomials {
            let mut evaluator = Evaluator::new(&mut self.algebra, true);
            let names = evaluator.names(expression, &declared)?;
            let ratio = evaluator.evaluate(expression, &names)?;
            let mut parts = [ratio.above, ratio.below.unwrap_or_else(|| Sum::small(1))];
            for divisor in evaluator.doubtful_divisors.unwrap_or_default() {
                for part in &mut parts {
                    *part = self.algebra.times(part, &divisor).map_err(|error| at_start(expression, error))?;
                }
            }
            let [numerator, denominator] = parts
                .map(|part| self.checked_value(part, setting.clone()).map_err(|error| at_start(expression, error)));
            quotients.push(Quotient { numerator: numerator?, denominator: denominator? });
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
        let statement = self.statement(text)?;
        self.build_levels(statement.tower)?;
        Ok(self.algebra.embed(&[], &[])?.0)
    }

    fn statement<'a>(&self, text: &'a ProblemText<'_>) -> Result<Statement<'a>, TextError> {
        let sources = text.sources();
        let grammar = Grammar::for_sources(&sources, self.algebra.limits())?;
        text.statement(Grammar { numbers: Some(Vocabulary::of(&sources)), ..grammar })
    }

    fn prepare<'a>(&mut self, text: &'a ProblemText<'_>, takes_quotients: bool) -> Result<Prepared<'a, I>, Error> {
        let Statement { tower, vars, polynomials } = self.statement(text)?;
        if polynomials.is_empty() {
            return Err(text.lacks_polynomial().into());
        }
        let UserTower { levels, names: mut declared, places } = self.build_levels(tower)?;
        // Over a tower, a second undeclared name is more likely a typo.
        let undeclared = if !text.is_ordered && (levels.is_empty() || takes_quotients) {
            Undeclared::AllBesideConstants
        } else {
            Undeclared::OneBesideConstants
        };
        let names = syntax::main_variables(&declared, &vars, &polynomials.iter().collect::<Vec<_>>(), undeclared)?;
        declared.extend(vars.iter().map(|variable| variable.name));
        let variables = names.iter().map(|name| self.algebra.variable(name)).collect::<Result<_, _>>()?;
        let setting = Setting { levels, variables };
        if !setting.levels.is_empty() {
            self.embed(&[], &setting).map_err(|error| match error {
                Error::NotRadical { level, .. } if level < places.len() => {
                    TextError::new(error.into(), places[level]).into()
                }
                _ => error,
            })?;
        }
        Ok(Prepared { setting, declared, polynomials })
    }

    /// Builds the user's tower and leaves it in force.
    fn build_levels<'a>(&mut self, levels: Vec<Expression<'a>>) -> Result<UserTower<'a, I>, TextError> {
        if let Some(excess) = levels.get(Shape::MAX_LEVELS) {
            return Err(at_start(excess, in_place::Error::ShapeTooLarge.into()));
        }
        let (mut built, mut names, mut places) = (Levels::default(), Vec::new(), Vec::new());
        self.algebra.enter(&built);
        for syntax::Level { name, polynomial } in syntax::order_levels(levels, true)? {
            names.push(name);
            places.push(polynomial.source.place(polynomial.at));
            let level = self.polynomial(&polynomial, &names)?;
            let level = self.monic_level(level, name, &built).map_err(|error| at_start(&polynomial, error))?;
            built = built.iter().cloned().chain([level]).collect::<Arc<[_]>>();
            self.algebra.enter(&built);
        }
        Ok(UserTower { levels: built, names, places })
    }

    fn polynomial(&mut self, expression: &Expression<'_>, declared: &[&str]) -> Result<Sum<I>, TextError> {
        let mut evaluator = Evaluator::new(&mut self.algebra, false);
        let names = evaluator.names(expression, declared)?;
        let value = evaluator.evaluate(expression, &names)?;
        let sum = evaluator.collect(value).and_then(|sum| self.algebra.tidy(sum));
        sum.and_then(|sum| self.algebra.check_size(&sum).and(self.algebra.check_text(&sum)).map(|()| sum))
            .map_err(|error| at_start(expression, error))
    }
}

impl<I: BigInt, E: Engine> Evaluator<'_, I, E> {
    /// The value of each of the expression's names.
    fn names(&mut self, expression: &Expression<'_>, declared: &[&str]) -> Result<Vec<Sum<I>>, TextError> {
        let mut value = |&syntax::Mention { name, in_angle, .. }| {
            let is_constant = (in_angle || syntax::names_imaginary_unit(name)) && !declared.contains(&name);
            match is_constant {
                true if in_angle => self.pi(),
                true => Ok(self.algebra.imaginary_unit()),
                false => self.algebra.variable(name).map(|symbol| Sum::power(symbol, 1)),
            }
        };
        let located = |mention| value(mention).map_err(|error| expression.source.error(mention.at, error.into()));
        expression.names.iter().map(located).collect()
    }
}

fn at_start(expression: &Expression<'_>, error: Error) -> TextError {
    expression.source.error(expression.at, TextFault::Arithmetic(error))
}
