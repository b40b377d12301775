//! The context that values belong to, and the values that it makes from nothing.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use super::{Algebraic, Scope};
use crate::exact::checked_names;
use crate::numbers::algebra::{Algebra, Levels};
use crate::numbers::integers::Integer;
use crate::numbers::sum::Sum;
use crate::{Auto, BigInt, Engine, Error, Lent, Solver, Tower};

/// Algebraic numbers as people write them, and polynomials with such coefficients.
///
/// Every root has its principal value, so that an answer has one component. A `Numbers` holds the
/// roots that it has met and what it has proved about them. Use one for each problem, or for each
/// group of problems whose values meet; it only grows.
///
/// ```
/// let mut numbers = cgcd::ibig::numbers();
/// let (a, b) = (numbers.parse("x^4 - 10*x^2 + 1")?, numbers.parse("x^2 - 5 - sqrt(24)")?);
/// assert_eq!(numbers.gcd([&a, &b])?.to_string(), "x^2 - 5 - 2*sqrt(6)");
/// assert_eq!(numbers.simplify("sqrt(5 + 2*sqrt(6)) - sqrt(2)")?.to_string(), "sqrt(3)");
/// # Ok::<(), cgcd::Error>(())
/// ```
///
/// Without text:
///
/// ```
/// let mut numbers = cgcd::ibig::numbers();
/// let (two, three) = (numbers.integer(2), numbers.integer(3));
/// let (a, b) = (numbers.root(&two, 2)?, numbers.root(&three, 3)?);
/// assert!(numbers.compare(&a, &b)?.is_lt());
/// let square = numbers.mul(&a, &a)?;
/// let difference = numbers.sub(&square, &two)?;
/// assert!(numbers.is_zero(&difference)?);
/// assert_eq!(numbers.enclose(&a, 100)?.to_string(), "1.41421356237309504880168872421");
/// # Ok::<(), cgcd::Error>(())
/// ```
///
/// Every method that can fail does so with [`Error::LimitExceeded`] or [`Error::Cancelled`] as the
/// solver's options say, and with [`Error::TowerMismatch`] for a value of another `Numbers` or for
/// values over different towers. These are *the usual errors* below. Values stay valid after any
/// error, and in a clone.
pub struct Numbers<I, E = Auto, L = Lent<'static>> {
    pub(crate) algebra: Algebra<I, E, L>,
    pub(crate) merge: bool,
}

impl<'l, I: BigInt, E: Engine> Numbers<I, E, Lent<'l>> {
    /// A context that computes with this solver, under its limits and callback. A modulus does not
    /// apply: the numbers are complex.
    #[must_use]
    pub fn new(solver: Solver<E, Lent<'l>>) -> Self {
        Self { merge: solver.settings.merge, algebra: Algebra::new(solver) }
    }

    /// Computes with another solver from now on.
    pub fn set_solver(&mut self, solver: Solver<E, Lent<'l>>) {
        self.merge = solver.settings.merge;
        self.algebra.solver = solver.merge(false).over_rationals();
    }

    /// The integer `n`.
    pub fn integer(&self, n: impl Into<I>) -> Algebraic<I> {
        self.number(Sum::integer(n.into()))
    }

    /// A rational number.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`].
    pub fn fraction(&self, numerator: impl Into<I>, denominator: impl Into<I>) -> Result<Algebraic<I>, Error> {
        Ok(self.number(Sum::fraction(numerator.into(), nonzero(denominator.into())?)))
    }

    /// A main variable. In a result, the first operand's variables come first.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidName`].
    pub fn variable(&mut self, name: &str) -> Result<Algebraic<I>, Error> {
        checked_names(&Tower::<I>::rationals(), &[name])?;
        let symbol = self.algebra.variable(name)?;
        Ok(self.value(Sum::power(symbol, 1), Scope { variables: Arc::new([symbol]), ..Scope::default() }))
    }

    /// `I`.
    pub fn imaginary_unit(&mut self) -> Algebraic<I> {
        let unit = self.algebra.imaginary_unit();
        self.number(unit)
    }

    /// `exp(2*pi*I * k/n)`. Its real and imaginary parts are the cosine and the sine of that angle.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::DivisionByZero`].
    pub fn root_of_unity(&mut self, k: impl Into<I>, n: impl Into<I>) -> Result<Algebraic<I>, Error> {
        let (k, n) = (k.into(), nonzero(n.into())?);
        let root = self.algebra.turn(&if n.is_negative() { k.negated() } else { k }, &n.absolute())?;
        Ok(self.number(root))
    }

    /// `rootof(p, index)`, for the `p` with these coefficients, constant first. The real roots come
    /// first, ascending, then the others by real and then imaginary part; each as often as its
    /// multiplicity.
    ///
    /// ```
    /// let mut numbers = cgcd::ibig::numbers();
    /// assert_eq!(numbers.root_of([-1, -1, 0, 0, 0, 1], 0)?.to_string(), "rootof(x^5 - x - 1, 0)");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NoSuchRoot`].
    pub fn root_of(
        &mut self,
        coefficients: impl IntoIterator<Item: Into<I>>,
        index: u32,
    ) -> Result<Algebraic<I>, Error> {
        let root = self.algebra.root_of(coefficients.into_iter().map(Into::into).collect(), index.into())?;
        Ok(self.number(root))
    }

    pub(crate) fn value(&self, sum: Sum<I>, scope: Scope<I>) -> Algebraic<I> {
        Algebraic { sum, definitions: self.algebra.definitions.clone(), scope }
    }

    /// As [`value`](Self::value), for a sum that may be too large to hand out.
    pub(crate) fn checked_value(&self, sum: Sum<I>, scope: Scope<I>) -> Result<Algebraic<I>, Error> {
        self.algebra.check_size(&sum)?;
        self.algebra.check_text(&sum).map(|()| self.value(sum, scope))
    }

    pub(super) fn number(&self, sum: Sum<I>) -> Algebraic<I> {
        self.value(sum, Scope::default())
    }

    /// Checks that the values are ours, and puts the levels that they share in force.
    pub(crate) fn enter<'a>(&mut self, values: impl IntoIterator<Item = &'a Algebraic<I>>) -> Result<Scope<I>, Error> {
        let mut shared = Scope::default();
        for Algebraic { definitions, scope, .. } in values {
            let ours = definitions.len().checked_sub(1).map(|last| self.algebra.definitions.get(last));
            if ours
                .zip(definitions.last())
                .is_some_and(|(ours, theirs)| !ours.is_some_and(|ours| Arc::ptr_eq(ours, theirs)))
            {
                return Err(Error::TowerMismatch);
            }
            if shared.levels.is_empty() {
                shared.levels = scope.levels.clone();
            } else if !scope.levels.is_empty() && !self.are_equal(&shared.levels, &scope.levels)? {
                return Err(Error::TowerMismatch);
            }
            if shared.variables.is_empty() {
                shared.variables = scope.variables.clone();
            } else if shared.variables != scope.variables {
                let new = scope.variables.iter().filter(|symbol| !shared.variables.contains(symbol));
                shared.variables = shared.variables.iter().chain(new).copied().collect::<Vec<_>>().into();
            }
        }
        if shared.levels.iter().any(|(symbol, _)| shared.variables.contains(symbol)) {
            return Err(Error::TowerMismatch);
        }
        self.algebra.enter(&shared.levels);
        Ok(shared)
    }

    pub(crate) fn are_equal(&mut self, ours: &Levels<I>, theirs: &Levels<I>) -> Result<bool, Error> {
        if ours == theirs {
            return Ok(true);
        }
        self.algebra.enter(&Levels::default());
        let mut are_equal = ours.len() == theirs.len();
        for ((a, first), (b, second)) in ours.iter().zip(theirs.iter()) {
            are_equal = are_equal
                && (a, first.degree) == (b, second.degree)
                && self.algebra.vanishes(&first.tail.clone().minus(second.tail.clone()))?;
        }
        Ok(are_equal)
    }

    /// The value as a sum without variables.
    pub(super) fn enter_number(&mut self, value: &Algebraic<I>) -> Result<Sum<I>, Error> {
        self.enter([value])?;
        self.algebra.number(value.sum.clone())
    }
}

fn nonzero<I: BigInt>(n: I) -> Result<I, Error> {
    if n.is_zero() { Err(Error::DivisionByZero) } else { Ok(n) }
}

impl<I: BigInt, E> Clone for Numbers<I, E, Lent<'_>> {
    fn clone(&self) -> Self {
        Self { algebra: self.algebra.clone(), merge: self.merge }
    }
}

impl<I, E> fmt::Debug for Numbers<I, E, Lent<'_>> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Numbers").field("solver", &self.algebra.solver).finish_non_exhaustive()
    }
}
