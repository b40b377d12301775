//! Exact equality, and a hash that is the same for all the forms of one value.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use super::meeting::Operands;
use super::solver_choice::unlimited;
use super::value::Held;
use super::{Polynomial, SolverChoice};
use crate::arithmetic::sorting::sort_by;
use crate::exact::hash_integers;
use crate::numbers::Scope;
use crate::numbers::integers::Integer;
use crate::numbers::sum::Sum;
use crate::{Algebraic, BigInt, Engine, Error, Lent, Numbers, Solver};

impl<I: BigInt, S: SolverChoice> Polynomial<I, S> {
    /// Whether both have the same ring, and the same value on each of its components. The order of the variables does
    /// not count.
    ///
    /// ```
    /// # let p = |text: &str| text.parse::<cgcd::ibig::Polynomial>();
    /// assert!(p("sqrt(5 + sqrt(24))*x")?.equals(&p("x*(sqrt(2) + sqrt(3))")?)?);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::LimitExceeded`] or [`Error::Cancelled`]; or [`Error::Unsupported`] if the proof needs a larger tower than
    /// the library can hold under any limits. In that one case `==` is false, whatever the values are.
    pub fn equals(&self, other: &Polynomial<I>) -> Result<bool, Error> {
        self.solver.solver::<I>().are_equal([self.usual(), other.clone()])
    }
}

impl<E: Engine> Solver<E, Lent<'_>> {
    #[inline(never)]
    fn are_equal<I: BigInt>(&self, pair: [Polynomial<I>; 2]) -> Result<bool, Error> {
        let [a, b] = &pair;
        let reduced = self.settings.modulus.map(|_| self.with_one_modulus(&pair)).transpose()?;
        let (a, b) = reduced.as_ref().map_or((a, b), |pair| (&pair[0], &pair[1]));
        match (a.plain(), b.plain()) {
            (Some(ours), Some(theirs)) => Ok(a.ring().modulus() == b.ring().modulus() && ours == theirs),
            // A tidy value shows whether its coefficients are rational.
            (None, None) if a.generators() == b.generators() => {
                match self.clone().over_rationals().meet(&pair, false) {
                    Ok(Operands::Typed(mut numbers, values)) => {
                        numbers.algebra.vanishes(&values[0].sum.clone().minus(values[1].sum.clone()))
                    }
                    Ok(Operands::Plain(_)) | Err(Error::TowerMismatch) => Ok(false),
                    Err(error) => Err(error),
                }
            }
            _ => Ok(false),
        }
    }
}

impl<I: BigInt> PartialEq for Polynomial<I> {
    fn eq(&self, other: &Self) -> bool {
        unlimited::<I>().are_equal([self.clone(), other.clone()]) == Ok(true)
    }
}

impl<I: BigInt> Eq for Polynomial<I> {}

/// What a value remembers from operations does not enter it, whatever Clippy's `mutable_key_type` fears.
impl<I: BigInt> Hash for Polynomial<I> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.held {
            Held::Plain(poly) => (self.ring().modulus(), poly).hash(state),
            Held::Typed(value, known) => hash_typed(value, known, state),
        }
    }
}

/// Rational coefficients count by their value, and the others by where they lie.
#[inline(never)]
fn hash_typed<I: BigInt>(value: &Algebraic<I>, known: &Numbers<I>, mut state: &mut dyn Hasher) {
    let mut numbers = known.on(unlimited::<I>());
    value.generators().for_each(|name| name.hash(&mut state));
    for sum in value.sums() {
        let mut terms = Vec::new();
        for (monomial, coefficient) in sum.clone().coefficients(&|symbol| known.algebra.is_variable(symbol)) {
            let mut powers: Vec<_> = monomial
                .iter()
                .map(|factor| (known.algebra.definition(factor.symbol).name(), factor.exponent))
                .collect();
            sort_by(&mut powers, Ord::cmp);
            let fraction = coefficient.numerator().map(|numerator| [numerator, coefficient.denominator().clone()]);
            terms.push((powers, fraction.or_else(|| cell(&mut numbers, coefficient))));
        }
        sort_by(&mut terms, |a, b| a.0.cmp(&b.0));
        for (powers, integers) in terms {
            powers.hash(&mut state);
            hash_integers(integers.iter().flatten(), &mut state);
        }
    }
}

/// The square of a grid that a number lies in. The grid is shifted by the sum of all `2^-(2^k)`, which is
/// transcendental. So no algebraic number lies on a line of it, and a finer enclosure always settles the square.
fn cell<I: BigInt>(numbers: &mut Numbers<I>, number: Sum<I>) -> Option<[I; 2]> {
    const CELL_BITS: u32 = 32;
    let number = numbers.value(number, Scope::default());
    for spare in (5..31).map(|k| 1u32 << k) {
        let enclosure = numbers.enclose(&number, CELL_BITS + spare).ok()?;
        let [low, high] = [-1, 2].map(|error| {
            [&enclosure.re, &enclosure.im].map(|part| {
                let mut shifted = I::from_i64(error);
                shifted.add_in_place(part);
                (0..=spare.ilog2())
                    .for_each(|k| shifted.add_in_place(&I::from_i64(1).shifted((spare - (1 << k)).into())));
                shifted.shifted(-i64::from(spare))
            })
        });
        if low == high {
            return Some(low);
        }
    }
    None
}
