//! What the frontends need beyond the public interface.

use alloc::string::String;
use alloc::vec::Vec;

use super::meeting::Operands;
use super::read::FieldOf;
use super::value::Held;
use super::{Answer, BaseRing, Factors, Part, Polynomial};
use crate::numbers::Scope;
use crate::numbers::integers::Integer;
use crate::operations::{Recipe, Values};
use crate::text::located;
use crate::{
    Algebraic, BigInt, Engine, Error, Lent, Limit, Limits, Numbers, Place, Poly, ProblemText, Quotient, Solver, Tower,
};

/// The answer of any recipe.
pub type Parts<I> = Answer<I, Values<Polynomial<I>>>;

/// Runs a recipe. For one whose components are fields, the operands after the first are numbers that those are to hold.
///
/// # Errors
///
/// Those of its operation, and [`Error::WrongLength`] for a wrong number of operands.
pub fn solve<I: BigInt, E: Engine>(
    solver: &Solver<E, Lent<'_>>,
    recipe: &Recipe<I, E>,
    operands: &[Polynomial<I>],
) -> Result<Parts<I>, Error> {
    if recipe.is_on_fields { solver.solve_over_field(recipe, operands) } else { solver.solve(recipe, operands) }
}

/// The values of [`Recipe::factor`], for their product as text.
#[must_use]
pub fn factors<I: BigInt>(values: Values<Polynomial<I>>) -> Factors<I> {
    Factors::of(values)
}

/// [`Polynomial::roots`], as the one component of an answer.
///
/// # Errors
///
/// As for that.
pub fn roots<I: BigInt>(solver: &Solver, value: &Polynomial<I>) -> Result<Parts<I>, Error> {
    let (polys, multiplicities) = solver.roots_of(value.clone())?.into_iter().unzip();
    Ok(Answer(alloc::vec![Part { ring: BaseRing::rationals(), value: Values { polys, multiplicities } }]))
}

/// [`Polynomial::roots`] within a context.
///
/// # Errors
///
/// As for that.
pub fn roots_within<I: BigInt>(
    numbers: &mut Numbers<I>,
    value: &Algebraic<I>,
) -> Result<Vec<(Algebraic<I>, u32)>, Error> {
    numbers.roots(value)
}

/// [`Polynomial::decimal`] within a context.
///
/// # Errors
///
/// As for that.
pub fn decimal_within<I: BigInt>(numbers: &mut Numbers<I>, value: &Algebraic<I>, digits: u32) -> Result<String, Error> {
    numbers.decimal(value, digits)
}

/// The value as it is printed, to be taken apart and for nothing else. Its atoms may be `Atom::Wave`, and those in a
/// radicand may have higher ids than its root.
#[must_use]
pub fn readable<I: BigInt>(value: &Algebraic<I>) -> Algebraic<I> {
    value.readable().into_owned()
}

/// The values of a recipe whose components are fields, within a context. The operands are as for [`solve`].
///
/// # Errors
///
/// As for [`Polynomial::factor_over`].
pub fn solve_within<I: BigInt>(
    numbers: &mut Numbers<I>,
    recipe: &Recipe<I, crate::Auto>,
    operands: &[Algebraic<I>],
) -> Result<Vec<Values<Algebraic<I>>>, Error> {
    numbers.enter(operands)?;
    for number in operands.get(1..).ok_or(Error::WrongLength)? {
        if numbers.algebra.has_main_variable(&number.sum) {
            numbers.algebra.number(number.sum.clone())?;
        }
    }
    Ok(numbers.perform_over_field(recipe, operands)?.into_iter().map(|(_, values)| values).collect())
}

/// [`Solver::parse_ring`], over Q unless that is costly. A text that is read in it under the solver's modulus may then
/// divide by the prime.
///
/// # Errors
///
/// As for [`BaseRing::poly`].
pub fn ring_to_read_in<I: BigInt>(solver: &Solver, levels: &str) -> Result<BaseRing<I>, Error> {
    solver.ring_to_read_in(ProblemText::of_levels(levels))
}

/// [`BaseRing::poly_in`], followed by the roots and the like that are written in the text. Those generate the field of its
/// factors.
///
/// # Errors
///
/// As for `poly_in`.
pub fn read_with_field<I: BigInt>(
    solver: &Solver,
    ring: &BaseRing<I>,
    variables: &[&str],
    text: &str,
) -> Result<Vec<Polynomial<I>>, Error> {
    solver.read_in(ring.zero(), variables, text, true)
}

/// The polynomials of a problem, in one list of variables. The solver's modulus is not yet part of their ring.
#[derive(Debug)]
pub struct Posed<I: BigInt> {
    /// At least one.
    pub operands: Vec<Polynomial<I>>,
    /// For a recipe whose components are fields, the numbers that those are to hold.
    pub numbers: Vec<Polynomial<I>>,
    level_places: Vec<Place>,
}

impl<I: BigInt> Posed<I> {
    /// Reads the problem for a recipe. One that takes no polynomial has zero as its operand.
    ///
    /// # Errors
    ///
    /// As for [`BaseRing::poly`].
    pub fn read(solver: &Solver, recipe: &Recipe<I, crate::Auto>, text: ProblemText<'_>) -> Result<Self, Error> {
        if !recipe.takes_polynomials() {
            return Ok(Self {
                operands: alloc::vec![solver.read_ring(text)?.zero()],
                numbers: Vec::new(),
                level_places: Vec::new(),
            });
        }
        let text = if recipe.has_first_variable { text.ordered() } else { text };
        let ([operands, numbers], level_places) = solver.read_all(text, FieldOf::for_recipe(recipe))?;
        Ok(Self { operands, numbers, level_places })
    }

    /// As [`Problem::locate`](crate::Problem::locate).
    #[must_use]
    pub fn locate(&self, error: Error) -> Error {
        located(error, &self.level_places)
    }
}

/// The expressions of a problem for `simplify`, which have yet to be cancelled.
#[derive(Debug)]
pub struct PosedQuotients<I: BigInt> {
    numbers: Numbers<I>,
    /// At least one.
    pub quotients: Vec<Quotient<I>>,
}

impl<I: BigInt> PosedQuotients<I> {
    /// # Errors
    ///
    /// As for [`Numbers::read_quotients`].
    pub fn read(solver: &Solver, text: &ProblemText<'_>) -> Result<Self, Error> {
        let mut numbers = Numbers::new(solver.clone());
        Ok(Self { quotients: numbers.read_quotients(text)?, numbers })
    }

    /// The values of [`Recipe::cancel`] for the first.
    ///
    /// # Errors
    ///
    /// As for [`BaseRing::simplify`].
    pub fn simplify(self) -> Result<Parts<I>, Error> {
        self.numbers.into_lowest_terms(self.quotients.first().ok_or(Error::WrongLength)?, true)
    }
}

/// [`BaseRing::simplify`] in these variables, with the values of [`Recipe::cancel`].
///
/// # Errors
///
/// As for that.
pub fn simplify<I: BigInt>(
    solver: &Solver,
    ring: &BaseRing<I>,
    variables: &[&str],
    text: &str,
) -> Result<Parts<I>, Error> {
    solver.simplify_in(ring.zero(), variables, text)
}

/// The operands over one tower of all their roots, for [`Solver::perform`].
///
/// # Errors
///
/// The usual errors.
pub fn over_one_tower<I: BigInt>(solver: &Solver, operands: &[Polynomial<I>]) -> Result<Vec<Poly<I>>, Error> {
    match solver.meet(operands, false)? {
        Operands::Plain(polys) => Ok(polys.iter().map(|poly| poly.with_tower(&poly.tower().lifted())).collect()),
        Operands::Typed(mut numbers, values) => numbers.polys(&values),
    }
}

/// Tidy values of a context, free of it.
///
/// # Errors
///
/// [`Error::LimitExceeded`] or [`Error::Cancelled`].
pub fn release<I: BigInt>(numbers: Numbers<I>, values: Vec<Algebraic<I>>) -> Result<Vec<Polynomial<I>>, Error> {
    numbers.release(values, true)
}

/// The value, with the order of its variables taken as given, or as not.
#[must_use]
pub fn with_order<I: BigInt>(value: Polynomial<I>, is_ordered: bool) -> Polynomial<I> {
    Polynomial { is_ordered, ..value }
}

/// The value over the levels up to the highest that occurs in it.
#[must_use]
pub fn lowered<I: BigInt>(value: &Polynomial<I>) -> Polynomial<I> {
    match &value.held {
        Held::Plain(poly) => Polynomial::new(Held::Plain(poly.lowered()), value.is_ordered),
        Held::Typed(typed, _) => {
            let Scope { levels, variables } = &typed.scope;
            let height =
                levels.iter().rposition(|&(symbol, _)| typed.sum.degree_in(symbol) > 0).map_or(0, |top| top + 1);
            let scope = Scope { levels: levels[..height].into(), variables: variables.clone() };
            value.relatives(alloc::vec![Algebraic { scope, ..Algebraic::clone(typed) }]).swap_remove(0)
        }
    }
}

/// The word that a text such as `2^61 - 1` stands for.
#[must_use]
pub fn read_word<I: BigInt>(text: &str) -> Option<u64> {
    let solver = Solver::portable().limits(Limits::default().with(Limit::IntegerBits, 1 << 12).with(Limit::Degree, 1));
    let value = Polynomial::from(solver.parse_poly(&Tower::<I>::rationals(), &[""; 0], text).ok()?);
    value.as_fraction().filter(|(n, d)| d.is_one() && !n.is_negative() && value.variables().is_empty())?.0.word()
}
