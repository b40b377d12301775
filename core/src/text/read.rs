//! Reading towers, polynomials and problems.

use alloc::vec::Vec;
use core::str::FromStr;

use super::evaluate::Evaluator;
use super::problem_text::ProblemText;
use super::syntax::{self, Declared, Expression, Grammar, Source, Statement, Undeclared};
use super::{Place, TextError, TextFault};
use crate::in_place::{self, Shape};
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
/// `tower` and `b` may be absent, and so may `vars` if at most one name is outside the tower. Further
/// polynomials have the keys `c`, `d` and so on.
#[derive(Clone, Debug)]
pub struct Problem<I: BigInt> {
    /// At least one.
    polys: Vec<Poly<I>>,
    level_places: Vec<Place>,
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
        match error {
            Error::NotRadical { level, .. } if level < self.level_places.len() => {
                TextError::new(error.into(), self.level_places[level]).into()
            }
            _ => error,
        }
    }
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

    /// Reads a polynomial over this tower, under the default limits. At most one of its names may
    /// be outside the tower, and that is the main variable.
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
        Ok(self.build_tower(syntax::tower(whole(levels), grammar)?)?.0)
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
        crate::exact::checked_names(tower, variables)?;
        let declared: Vec<_> =
            variables.iter().map(AsRef::as_ref).map(|name| Declared { name, source: whole(name), at: 0 }).collect();
        let expression = syntax::polynomial(whole(text), Grammar::for_sources(&[whole(text)], &self.settings.limits)?)?;
        Ok(self.build_polys(tower, &declared, &[expression], None)?.swap_remove(0))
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
        let text = ProblemText::file(file.as_ref());
        Ok(self.build_tower(text.statement(Grammar::for_sources(&text.sources(), &self.settings.limits)?)?.tower)?.0)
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
        let Statement { tower, vars, polynomials } = text.statement(grammar)?;
        if polynomials.is_empty() {
            return Err(text.lacks_polynomial().into());
        }
        let (tower, level_places) = self.build_tower(tower)?;
        Ok(Problem { polys: self.build_polys(&tower, &vars, &polynomials, text.modulus)?, level_places })
    }

    #[inline(never)]
    fn build_polys<I: BigInt>(
        &self,
        tower: &Tower<I>,
        vars: &[Declared<'_>],
        polynomials: &[Expression<'_>],
        modulus: Option<u64>,
    ) -> Result<Vec<Poly<I>>, TextError> {
        let names: Vec<_> = tower.variables().iter().map(AsRef::as_ref).collect();
        let variables = syntax::main_variables(&names, vars, &polynomials.iter().collect::<Vec<_>>(), Undeclared::One)?;
        let run = self.run();
        let evaluator = Evaluator::new(&run, tower, &variables);
        polynomials.iter().map(|polynomial| evaluator.evaluate_modulo(polynomial, modulus)).collect()
    }

    /// The tower, and the place of each level.
    #[inline(never)]
    fn build_tower<I: BigInt>(&self, levels: Vec<Expression<'_>>) -> Result<(Tower<I>, Vec<Place>), TextError> {
        if let Some(excess) = levels.get(Shape::MAX_LEVELS) {
            return Err(excess.source.error(excess.at, Error::from(in_place::Error::ShapeTooLarge).into()));
        }
        let (mut tower, mut places) = (Tower::rationals(), Vec::new());
        for level in syntax::order_levels(levels, false)? {
            let place = level.polynomial.source.place(level.polynomial.at);
            let poly = self.build_level(&tower, level.name, &level.polynomial)?;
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
    ) -> Result<Poly<I>, TextError> {
        let limits = &self.settings.limits;
        let allowed = limits.get(Limit::TowerDegree);
        let bounded = self.clone().limits(limits.clone().with(Limit::Degree, allowed / below.degree() as u64));
        Evaluator::new(&bounded.run(), below, &[name]).evaluate(level).map_err(|error| match error.cause() {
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
