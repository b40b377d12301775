//! Reading towers, polynomials and problems.

use alloc::vec::Vec;
use core::cell::Cell;
use core::str::FromStr;

use super::evaluate::{Evaluator, evaluate_modulo, lacks_residue};
use super::problem_text::ProblemText;
use super::syntax::{self, Declared, Expression, Grammar, Source, Statement, Undeclared};
use crate::error::{Place, TextError, TextFault};
use crate::in_place::{self, Shape};
use crate::modular::Run;
use crate::{BigInt, Engine, Error, Lent, Limit, Poly, Solver, Tower};

/// A tower with one or more polynomials over it, as a problem file gives them.
///
/// ```text
/// # comment
/// tower: z1^2 + 1, z2^2 + 1
/// vars: x
/// a: x^2 + 1
/// b: (x - z1)*(x - z2)
/// ```
///
/// `tower` and `b` may be absent. So may `vars`: without a tower the names then go in alphabetical order, and with
/// one there may be one other name. Further polynomials have the keys `c`, `d` and so on.
#[derive(Clone, Debug)]
pub struct Problem<I: BigInt> {
    /// At least one.
    polys: Vec<Poly<I>>,
    pub(crate) level_places: Vec<Place>,
}

impl<I: BigInt> Problem<I> {
    /// Reads a problem file, in UTF-8 or UTF-16, under the default limits.
    ///
    /// # Errors
    ///
    /// [`Error::Text`].
    pub fn parse(file: impl AsRef<[u8]>) -> Result<Self, Error> {
        Solver::portable().parse_problem(file)
    }

    /// Reads a problem from the values of its four keys, under the default limits. `tower` and
    /// `vars` may be empty.
    ///
    /// # Errors
    ///
    /// [`Error::Text`], whose place names the part.
    pub fn from_parts(tower: &str, vars: &str, a: &str, b: Option<&str>) -> Result<Self, Error> {
        Solver::portable().parse_parts(tower, vars, a, b)
    }

    /// The tower, monic and reduced.
    #[must_use]
    pub fn tower(&self) -> &Tower<I> {
        self.a().tower()
    }

    /// The first polynomial.
    #[must_use]
    pub fn a(&self) -> &Poly<I> {
        &self.polys[0]
    }

    /// The second polynomial, in the same variables as the first.
    #[must_use]
    pub fn b(&self) -> Option<&Poly<I>> {
        self.polys.get(1)
    }

    /// All the polynomials, in the same variables.
    #[must_use]
    pub fn polys(&self) -> &[Poly<I>] {
        &self.polys
    }

    /// Gives an operation's [`Error::NotRadical`] the place where its level was written. Any other
    /// error is returned as it is.
    #[must_use]
    pub fn locate(&self, error: Error) -> Error {
        located(error, &self.level_places)
    }
}

/// Gives [`Error::NotRadical`] the place of its level.
pub(crate) fn located(error: Error, level_places: &[Place]) -> Error {
    match error {
        Error::NotRadical { level, .. } if level < level_places.len() => {
            TextError::new(error.into(), level_places[level]).into()
        }
        _ => error,
    }
}

/// Evaluates an expression over a tower and in main variables.
type Evaluate<'a, I, E> = &'a dyn Fn(&Run<'_, E>, (&Tower<I>, &[&str]), &Expression<'_>) -> Result<Poly<I>, TextError>;

#[inline(never)]
fn exactly<I: BigInt, E: Engine>(
    run: &Run<'_, E>,
    (tower, variables): (&Tower<I>, &[&str]),
    expression: &Expression<'_>,
) -> Result<Poly<I>, TextError> {
    Evaluator::new(run, tower, variables).evaluate(expression)
}

impl<I: BigInt> Tower<I> {
    /// Reads levels separated by commas, such as `z1^2 + 1, z2^2 = z1`, under the default limits.
    ///
    /// Each level brings in one new variable. Levels may come in any order, and are made monic and
    /// reduced. That the tower is radical is checked by the first operation.
    ///
    /// # Errors
    ///
    /// [`Error::Text`].
    pub fn parse(levels: &str) -> Result<Self, Error> {
        Solver::portable().parse_tower(levels)
    }

    /// Reads a polynomial over this tower, under the default limits. Its other names are the main
    /// variables: at most one over a tower with levels, and any number over Q, in alphabetical order.
    ///
    /// # Errors
    ///
    /// [`Error::Text`].
    pub fn poly(&self, text: &str) -> Result<Poly<I>, Error> {
        self.poly_in(&[""; 0], text)
    }

    /// Reads a polynomial in these main variables, highest first, under the default limits. With no
    /// variables this is [`poly`](Self::poly).
    ///
    /// # Errors
    ///
    /// [`Error::Text`] or [`Error::InvalidName`].
    pub fn poly_in(&self, variables: &[impl AsRef<str>], text: &str) -> Result<Poly<I>, Error> {
        Solver::portable().parse_poly(self, variables, text)
    }
}

impl<I: BigInt> FromStr for Tower<I> {
    type Err = Error;

    fn from_str(levels: &str) -> Result<Self, Error> {
        Self::parse(levels)
    }
}

/// Reading text under this solver's limits and callback, and with its kernel for divisions.
impl<E: Engine> Solver<E, Lent<'_>> {
    /// As [`Tower::parse`].
    ///
    /// # Errors
    ///
    /// [`Error::Text`] or [`Error::Cancelled`].
    #[inline(never)]
    pub fn parse_tower<I: BigInt>(&self, levels: &str) -> Result<Tower<I>, Error> {
        let grammar = Grammar::for_sources(&[whole(levels)], &self.settings.limits)?;
        Ok(self.build_tower(syntax::tower(whole(levels), grammar)?, &exactly)?.0)
    }

    /// As [`Tower::poly_in`].
    ///
    /// # Errors
    ///
    /// [`Error::Text`], [`Error::InvalidName`] or [`Error::Cancelled`].
    pub fn parse_poly<I: BigInt>(
        &self,
        tower: &Tower<I>,
        variables: &[impl AsRef<str>],
        text: &str,
    ) -> Result<Poly<I>, Error> {
        self.read_over(tower, &variables.iter().map(AsRef::as_ref).collect::<Vec<_>>(), text, &exactly)
    }

    /// As [`parse_poly`](Self::parse_poly), but perhaps only congruent to the text.
    pub(crate) fn parse_poly_modulo<I: BigInt>(
        &self,
        tower: &Tower<I>,
        variables: &[&str],
        text: &str,
        (p, is_congruent): (u64, bool),
    ) -> Result<Poly<I>, Error> {
        self.clone().modulus(p).read_over(tower, variables, text, &|run, ring, expression| {
            evaluate_modulo(run, ring, expression, (p, is_congruent))
        })
    }

    #[inline(never)]
    fn read_over<I: BigInt>(
        &self,
        tower: &Tower<I>,
        variables: &[&str],
        text: &str,
        evaluate: Evaluate<'_, I, E>,
    ) -> Result<Poly<I>, Error> {
        crate::exact::checked_names(tower, variables)?;
        let expression = syntax::polynomial(whole(text), Grammar::for_sources(&[whole(text)], &self.settings.limits)?)?;
        let undeclared = ProblemText::whole(text).undeclared(tower.height() > 0, false);
        Ok(self.build_polys(tower, &Declared::all(variables), &[expression], undeclared, evaluate)?.swap_remove(0))
    }

    /// As [`Problem::parse`].
    ///
    /// # Errors
    ///
    /// [`Error::Text`] or [`Error::Cancelled`].
    pub fn parse_problem<I: BigInt>(&self, file: impl AsRef<[u8]>) -> Result<Problem<I>, Error> {
        self.read(&ProblemText::file(file.as_ref()))
    }

    /// Only the tower of a problem file, which need not have any polynomial.
    ///
    /// # Errors
    ///
    /// [`Error::Text`] or [`Error::Cancelled`].
    pub fn parse_problem_tower<I: BigInt>(&self, file: impl AsRef<[u8]>) -> Result<Tower<I>, Error> {
        Ok(self.read_levels(&ProblemText::file(file.as_ref()))?.0)
    }

    /// Only the tower of a problem that has no typed numbers there, and whether it is only congruent to that.
    pub(crate) fn read_levels<I: BigInt>(&self, text: &ProblemText<'_>) -> Result<(Tower<I>, bool), Error> {
        let levels = text.statement(Grammar::for_sources(&text.sources(), &self.settings.limits)?)?.tower;
        let is_congruent = Cell::new(false);
        match self.fit_for(text).build_tower_for(levels, text.modulus, &is_congruent) {
            Err(error) if is_congruent.get() && lacks_residue(&error) => self.read_levels(&text.over_rationals()),
            tower => Ok((tower?.0, is_congruent.get())),
        }
    }

    fn fit_for(&self, text: &ProblemText<'_>) -> Self {
        let mut solver = self.clone();
        text.modulus.into_iter().for_each(|p| (text.set_modulus)(&mut solver.settings, p));
        solver
    }

    /// As [`Problem::from_parts`].
    ///
    /// # Errors
    ///
    /// [`Error::Text`] or [`Error::Cancelled`].
    pub fn parse_parts<I: BigInt>(
        &self,
        tower: &str,
        vars: &str,
        a: &str,
        b: Option<&str>,
    ) -> Result<Problem<I>, Error> {
        self.read(&ProblemText::parts(tower, vars, [a].into_iter().chain(b)))
    }

    /// Reads a problem that has no typed numbers.
    ///
    /// # Errors
    ///
    /// [`Error::Text`] or [`Error::Cancelled`].
    #[inline(never)]
    pub fn read<I: BigInt>(&self, text: &ProblemText<'_>) -> Result<Problem<I>, Error> {
        let grammar = Grammar::for_sources(&text.sources(), &self.settings.limits)?;
        let Statement { tower, vars, polynomials, over } = text.statement(grammar)?;
        if let Some(number) = over.first() {
            return Err(number.source.error(number.at, TextFault::Root).into());
        }
        if polynomials.is_empty() {
            return Err(text.lacks_polynomial().into());
        }
        let (solver, is_congruent) = (self.fit_for(text), Cell::new(false));
        let problem = solver.build_tower_for(tower, text.modulus, &is_congruent).and_then(|(tower, level_places)| {
            let undeclared = text.undeclared(tower.height() > 0, false);
            let evaluate: Evaluate<'_, I, E> = &|run, ring, expression| match text.modulus {
                Some(p) => evaluate_modulo(run, ring, expression, (p, is_congruent.get())),
                None => exactly(run, ring, expression),
            };
            Ok(Problem { polys: solver.build_polys(&tower, &vars, &polynomials, undeclared, evaluate)?, level_places })
        });
        match problem {
            Err(error) if is_congruent.get() && lacks_residue(&error) => self.read(&text.over_rationals()),
            problem => Ok(problem?),
        }
    }

    #[inline(never)]
    fn build_polys<I: BigInt>(
        &self,
        tower: &Tower<I>,
        vars: &[Declared<'_>],
        polynomials: &[Expression<'_>],
        undeclared: Undeclared,
        evaluate: Evaluate<'_, I, E>,
    ) -> Result<Vec<Poly<I>>, TextError> {
        let names: Vec<_> = tower.variables().iter().map(AsRef::as_ref).collect();
        let variables = syntax::main_variables(&names, vars, &polynomials.iter().collect::<Vec<_>>(), undeclared)?;
        let (run, is_alphabetical) = (self.run(), vars.is_empty() && variables.len() > 1 && !undeclared.x_leads);
        let poly = |polynomial| Ok(evaluate(&run, (tower, &variables), polynomial)?.alphabetical(is_alphabetical));
        polynomials.iter().map(poly).collect()
    }

    /// Under a modulus, a level is still read exactly while that is cheap: its degree over Q is then the one that counts.
    /// Otherwise `is_congruent` is set.
    fn build_tower_for<I: BigInt>(
        &self,
        levels: Vec<Expression<'_>>,
        modulus: Option<u64>,
        is_congruent: &Cell<bool>,
    ) -> Result<(Tower<I>, Vec<Place>), TextError> {
        const CHEAP_BITS: u64 = 1 << 12;
        let Some(p) = modulus else { return self.build_tower(levels, &exactly) };
        self.build_tower(levels, &|run, ring, expression| {
            if is_congruent.get() {
                return evaluate_modulo(run, ring, expression, (p, true));
            }
            let limits = &run.settings.limits;
            let cheap = self
                .clone()
                .limits(limits.clone().with(Limit::IntegerBits, CHEAP_BITS.min(limits.get(Limit::IntegerBits))));
            exactly(&cheap.run(), ring, expression).or_else(|error| match error.cause() {
                TextFault::Arithmetic(Error::LimitExceeded { .. }) => {
                    evaluate_modulo(run, ring, expression, (p, is_congruent.replace(true)))
                }
                _ => Err(error),
            })
        })
    }

    /// The tower, and the place of each level.
    #[inline(never)]
    fn build_tower<I: BigInt>(
        &self,
        levels: Vec<Expression<'_>>,
        evaluate: Evaluate<'_, I, E>,
    ) -> Result<(Tower<I>, Vec<Place>), TextError> {
        if let Some(excess) = levels.get(Shape::MAX_LEVELS) {
            return Err(excess.error(in_place::Error::ShapeTooLarge.into()));
        }
        let (mut tower, mut places) = (Tower::rationals(), Vec::new());
        for level in syntax::order_levels(levels, false)? {
            let place = level.polynomial.source.place(level.polynomial.at);
            let poly = self.build_level(&tower, level.name, &level.polynomial, evaluate)?;
            tower = self.extend(&poly).map_err(|error| TextError::new(error.into(), place))?;
            places.push(place);
        }
        Ok((tower, places))
    }

    /// The room that δ has left bounds the level's degree, so that one too large is not expanded.
    fn build_level<I: BigInt>(
        &self,
        below: &Tower<I>,
        name: &str,
        level: &Expression<'_>,
        evaluate: Evaluate<'_, I, E>,
    ) -> Result<Poly<I>, TextError> {
        let limits = &self.settings.limits;
        let allowed = limits.get(Limit::TowerDegree);
        let bounded = self.clone().limits(limits.clone().with(Limit::Degree, allowed / below.degree() as u64));
        evaluate(&bounded.run(), (below, &[name]), level).map_err(|error| match error.cause() {
            TextFault::Arithmetic(Error::LimitExceeded { limit: Limit::Degree, .. }) => {
                TextError::new(Error::LimitExceeded { limit: Limit::TowerDegree, allowed }.into(), error.place())
            }
            _ => error,
        })
    }
}

fn whole(text: &str) -> Source<'_> {
    Source { text, part: None }
}
