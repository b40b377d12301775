//! Reading values and rings: plainly if the text allows it, and otherwise with typed numbers.

use alloc::vec;
use alloc::vec::Vec;
use core::str::FromStr;

use super::solver_choice::sealed::Choice;
use super::value::Held;
use super::{Answer, BaseRing, Polynomial, SolverChoice, UsualSolver};
use crate::operations::{Recipe, TowerFree, Values};
use crate::{BigInt, Engine, Error, Lent, Numbers, Place, ProblemText, Quotient, Solver, TextFault};

impl<I: BigInt, S: SolverChoice> BaseRing<I, S> {
    /// Reads a polynomial or a number, in the command's notation. Its names, but for the generators and `I`, are the main
    /// variables: any number of them without levels, and at most one with, since a second is more likely a typo.
    ///
    /// Under a modulus nothing is expanded over Q first. The generators of a ring that has one cannot stand in an exponent,
    /// or beside a root or a divisor without an inverse.
    ///
    /// # Errors
    ///
    /// [`Error::Text`], [`Error::InvalidName`], [`Error::Cancelled`], or under a modulus [`Error::NoResidue`] or
    /// [`Error::BadPrime`].
    pub fn poly(&self, text: &str) -> Result<Polynomial<I>, Error> {
        self.poly_in(&[""; 0], text)
    }

    /// Reads a polynomial in these main variables, highest first. With none this is [`poly`](Self::poly).
    ///
    /// # Errors
    ///
    /// As for `poly`.
    pub fn poly_in(&self, variables: &[impl AsRef<str>], text: &str) -> Result<Polynomial<I>, Error> {
        let variables: Vec<_> = variables.iter().map(AsRef::as_ref).collect();
        Ok(self.zero.solver.solver::<I>().read_in(self.zero.usual(), &variables, text, false)?.swap_remove(0))
    }

    /// Reads any expression in `+ - * / ^`, and gives it in lowest terms with a monic denominator, or `None` where a
    /// divisor is zero.
    ///
    /// ```
    /// let answer = cgcd::ibig::BaseRing::rationals().simplify("1/(x - sqrt(2)) - 1/(x + sqrt(2))")?;
    /// assert_eq!(answer.single()?.unwrap().to_string(), "2*sqrt(2)/(x^2 - 2)");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Text`], the usual errors of a [`Polynomial`], and [`Error::Unsupported`] under a modulus, where
    /// [`cancel`](Polynomial::cancel) serves.
    #[expect(clippy::type_complexity)]
    pub fn simplify(&self, text: &str) -> Result<Answer<I, Option<Quotient<I, Polynomial<I>>>>, Error> {
        Ok(self
            .zero
            .solver
            .solver::<I>()
            .simplify_in(self.zero.usual(), &[], text)?
            .map(|values| Quotient::of(values.polys)))
    }
}

/// [`BaseRing::poly`] in the ring with no levels.
impl<I: BigInt> FromStr for Polynomial<I> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        BaseRing::rationals().poly(text)
    }
}

/// Reads levels separated by commas, such as `z1^2 + 1, z2^2 = sqrt(2)*z1`. Each brings in one new generator. They may
/// come in any order, and are made monic and reduced.
impl<I: BigInt> FromStr for BaseRing<I> {
    type Err = Error;

    fn from_str(levels: &str) -> Result<Self, Error> {
        UsualSolver.solver::<I>().parse_ring(levels)
    }
}

/// `None` for a refusal that reading typed numbers may mend, or explain better. That reading knows no modulus, and would
/// answer a stray name with whatever is too large over Q.
fn if_plain<T>(result: Result<T, Error>, has_modulus: bool) -> Result<Option<T>, Error> {
    let is_stray = |fault: &TextFault| matches!(fault, TextFault::SeveralVariables(_) | TextFault::UnknownName(_));
    match result {
        Err(error) if matches!(error.underlying(), Error::Text(text) if !(has_modulus && is_stray(text.cause()))) => {
            Ok(None)
        }
        result => result.map(Some),
    }
}

/// The numbers that an operation wants beside its polynomials.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FieldOf {
    Nothing,
    /// Those of the key `over`.
    Over,
    /// Those, and the roots and the like that are written in the first polynomial.
    OverAndWritten,
}

impl FieldOf {
    pub(super) fn for_recipe<I, E>(recipe: &Recipe<I, E>) -> Self {
        match recipe.tower_free {
            Some(TowerFree::MinimalPolynomial) => Self::Over,
            _ if recipe.is_on_fields => Self::OverAndWritten,
            _ => Self::Nothing,
        }
    }
}

impl<E: Engine> Solver<E, Lent<'_>> {
    /// `levels.parse::<BaseRing>()` under this solver's options. If it has a modulus, so has the ring.
    ///
    /// # Errors
    ///
    /// As for [`BaseRing::poly`].
    #[inline(never)]
    pub fn parse_ring<I: BigInt>(&self, levels: &str) -> Result<BaseRing<I>, Error> {
        self.read_ring(ProblemText::of_levels(levels))
    }

    /// Only the tower of a problem.
    pub(super) fn read_ring<I: BigInt>(&self, text: ProblemText<'_>) -> Result<BaseRing<I>, Error> {
        Ok(BaseRing::of_zero(self.with_one_modulus(&[self.ring_to_read_in(text)?.zero])?.swap_remove(0)))
    }

    /// The same, which has our modulus only if it would be costly over Q.
    pub(super) fn ring_to_read_in<I: BigInt>(&self, text: ProblemText<'_>) -> Result<BaseRing<I>, Error> {
        let text = self.for_our_modulus(text);
        Ok(BaseRing::of_zero(match if_plain(self.read_levels(&text), false)? {
            Some((tower, true)) => self.with_one_modulus(&[tower.zero().into()])?.swap_remove(0),
            Some((tower, false)) => tower.zero().into(),
            None => {
                let mut numbers = Numbers::new(self.clone());
                let zero = numbers.read_levels(&text)?;
                numbers.release(vec![zero], false)?.swap_remove(0)
            }
        }))
    }

    /// The polynomials of a problem, in one list of variables; the numbers of its field, if they are wanted; and where its
    /// levels were written, if that may be needed.
    #[expect(clippy::type_complexity)]
    pub(super) fn read_all<I: BigInt>(
        &self,
        text: ProblemText<'_>,
        field: FieldOf,
    ) -> Result<([Vec<Polynomial<I>>; 2], Vec<Place>), Error> {
        let text = self.for_our_modulus(text);
        if let Some(problem) = if_plain(self.read(&text), self.settings.modulus.is_some())? {
            let value = |poly: &crate::Poly<I>| Polynomial::new(Held::Plain(poly.clone()), true);
            return Ok(([problem.polys().iter().map(value).collect(), Vec::new()], problem.level_places));
        }
        let mut numbers = Numbers::new(self.clone());
        let [values, field] = if field == FieldOf::Nothing {
            [numbers.read(&text)?, Vec::new()]
        } else {
            numbers.read_with_field(&text, field == FieldOf::OverAndWritten)?
        };
        let (count, mut values) = (values.len(), numbers.release([values, field].concat(), true)?);
        let field = values.split_off(count);
        Ok(([values, field], Vec::new()))
    }

    fn for_our_modulus<'a>(&self, text: ProblemText<'a>) -> ProblemText<'a> {
        self.settings.modulus.into_iter().fold(text, |text, modulus| text.modulo(modulus.prime))
    }

    /// The value, and then the numbers of its field if they are wanted.
    #[inline(never)]
    pub(super) fn read_in<I: BigInt>(
        &self,
        zero: Polynomial<I>,
        variables: &[&str],
        text: &str,
        wants_field: bool,
    ) -> Result<Vec<Polynomial<I>>, Error> {
        let reduced = self.with_one_modulus(core::slice::from_ref(&zero))?.swap_remove(0);
        // The generators of a ring that has its own modulus have no value over Q.
        let is_congruent = zero.ring().modulus().is_some() && !zero.generators().is_empty();
        let modulus = reduced.ring().modulus();
        let plain = zero.to_poly().map(|lifted| match modulus {
            Some(p) => self.parse_poly_modulo(lifted.tower(), variables, text, (p, is_congruent)),
            None => self.parse_poly(lifted.tower(), variables, text),
        });
        let settled =
            |plain: Result<_, _>| if is_congruent { plain.map(Some) } else { if_plain(plain, modulus.is_some()) };
        let mut values = match plain.map_or(Ok(None), settled)? {
            Some(poly) => vec![Polynomial::new(Held::Plain(poly), !variables.is_empty())],
            None => {
                let mut numbers = Numbers::knowing(core::slice::from_ref(&zero), self.clone());
                let ring = numbers.import(&zero.as_sum())?;
                let values = match wants_field {
                    true => numbers.read_over_with_field(&ring, variables, text)?.concat(),
                    false => vec![numbers.read_over(&ring, variables, text)?],
                };
                numbers.release(values, !variables.is_empty())?
            }
        };
        values.push(reduced);
        self.with_one_modulus(&values).map(|mut values| values.drain(..values.len() - 1).collect())
    }

    #[inline(never)]
    pub(super) fn simplify_in<I: BigInt>(
        &self,
        zero: Polynomial<I>,
        variables: &[&str],
        text: &str,
    ) -> Result<Answer<I, Values<Polynomial<I>>>, Error> {
        if self.settings.modulus.is_some() || zero.ring().modulus().is_some() {
            return Err(Error::Unsupported { what: "`simplify` modulo a prime" });
        }
        let mut numbers = Numbers::knowing(core::slice::from_ref(&zero), self.clone());
        let ring = numbers.import(&zero.as_sum())?;
        let quotient = numbers.read_quotient_over(&ring, variables, text)?;
        numbers.into_lowest_terms(&quotient, !variables.is_empty())
    }
}

impl<I: BigInt, E: Engine> Numbers<I, E, Lent<'_>> {
    pub(super) fn into_lowest_terms(
        mut self,
        quotient: &Quotient<I>,
        is_ordered: bool,
    ) -> Result<Answer<I, Values<Polynomial<I>>>, Error> {
        let parts = self.perform(&Recipe::cancel(), &[&quotient.numerator, &quotient.denominator], self.merge)?;
        self.release_parts(parts, is_ordered).map(Answer)
    }
}
