//! Sums and products of [`Terms`] modulo a tower, within the limits.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::cell::OnceCell;

use super::Terms;
use crate::exact::{Fractions, Support};
use crate::limits::Budget;
use crate::{BigInt, Error, Limit, Poly, Tower};

/// A sum may have this many times the terms that it could have when reduced. Reducing many summands
/// together costs little more than reducing one.
const SLACK_OF_SUMS: usize = 8;

/// Polynomials over one tower, in one list of main variables.
///
/// A monomial has a *column* for each level, the highest first, and then for each main variable. Values
/// need not be reduced modulo the tower. Their exponents are at most 2^30.
pub(crate) struct SparseRing<'a, I> {
    tower: &'a Tower<I>,
    variables: Arc<[String]>,
    pub(super) budget: Budget<'a>,
    /// The degree of the level in each of the first columns.
    pub(super) degrees: Vec<u32>,
    tops: Vec<OnceCell<Terms<I>>>,
}

impl<'a, I: BigInt> SparseRing<'a, I> {
    /// The greatest exponent in a value.
    pub(crate) const MAX_EXPONENT: u32 = 1 << 30;

    pub(crate) fn new(tower: &'a Tower<I>, variables: Arc<[String]>, budget: Budget<'a>) -> Self {
        let degrees = tower.degrees().rev().map(|degree| degree as u32).collect();
        Self { tower, variables, budget, degrees, tops: vec![OnceCell::new(); tower.height()] }
    }

    /// The name of each column.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.tower.variables().iter().rev().chain(self.variables.iter()).map(String::as_str)
    }

    /// The columns of the tower.
    pub(crate) fn levels(&self) -> usize {
        self.degrees.len()
    }

    pub(crate) fn width(&self) -> usize {
        self.levels() + self.variables.len().max(1)
    }

    pub(super) fn element_len(&self) -> usize {
        self.tower.degree()
    }

    /// The bits in the largest coefficient of each level, together.
    pub(super) fn tower_bits(&self) -> u64 {
        self.tower.tails().iter().map(|tail| tail.bits()).sum()
    }

    /// A rational number, whose denominator is positive.
    pub(crate) fn number(&self, numerator: I, denominator: I) -> Terms<I> {
        Terms::term(&vec![0; self.width()], numerator, denominator)
    }

    pub(crate) fn terms_of(&self, poly: &Poly<I>) -> Terms<I> {
        self.unpack(poly.support(), poly.fractions(), self.tower.degree())
    }

    /// The reduced value of `z^d`, for the level `z` of degree `d` in this column.
    #[inline(never)]
    pub(super) fn top(&self, column: usize) -> &Terms<I> {
        self.tops[column].get_or_init(|| {
            let tail = Fractions::clone(&self.tower.tails()[self.levels() - 1 - column]).negated();
            self.unpack(&Support::constant(self.width() - self.levels()), &tail, tail.numerators.len())
        })
    }

    /// The terms of coefficients that have `size` numerators each.
    fn unpack(&self, support: &Support, fractions: &Fractions<I>, size: usize) -> Terms<I> {
        let mut terms = Terms::with_capacity(self.width(), support.len(), fractions.denominator.clone());
        let mut monomial = vec![0; self.width()];
        for slot in 0..size {
            let mut rest = slot as u32;
            for (exponent, degree) in monomial.iter_mut().zip(&self.degrees).rev() {
                (rest, *exponent) = (rest / degree, rest % degree);
            }
            for (main, numerator) in support.iter().zip(fractions.numerators.iter().skip(slot).step_by(size)) {
                if !numerator.is_zero() {
                    monomial[self.levels()..].copy_from_slice(main);
                    terms.push(&monomial, numerator.clone());
                }
            }
        }
        terms
    }

    pub(crate) fn poly(&self, value: Terms<I>) -> Result<Poly<I>, Error> {
        let value = self.admitted(self.reduce(value)?)?;
        let (size, mut len, mut slots) = (self.tower.degree(), 0_usize, vec![0; value.len()]);
        let support = self.main_support(&value, |term, is_new| {
            len = len.saturating_add(if is_new { size } else { 0 });
            let in_tower = value.monomial(term).iter().zip(&self.degrees);
            slots[term] = len - size + in_tower.fold(0, |slot, (exponent, degree)| slot * degree + exponent) as usize;
        });
        self.budget.limits.check(Limit::Coefficients, len as u64)?;
        self.budget.limits.check_monomials(support.len(), support.width())?;
        let mut numerators = vec![I::from_i64(0); len];
        slots.into_iter().zip(value.numerators).for_each(|(slot, numerator)| numerators[slot] = numerator);
        let fractions = Fractions { numerators, denominator: value.denominator };
        Ok(Poly::from_parts(self.tower.clone(), self.variables.clone(), support, fractions))
    }

    /// The monomials in the main variables. `merge` is as for [`Support::sorted`].
    pub(super) fn main_support(&self, value: &Terms<I>, merge: impl FnMut(usize, bool)) -> Support {
        let width = self.width() - self.levels();
        let mut exponents = Vec::with_capacity(value.len() * width);
        value.monomials().for_each(|monomial| exponents.extend_from_slice(&monomial[self.levels()..]));
        Support::sorted(width, &exponents, merge)
    }

    /// How many monomials in the main variables occur.
    #[inline(never)]
    pub(crate) fn main_terms(&self, value: &Terms<I>) -> usize {
        if self.levels() == 0 || value.len() < 2 { value.len() } else { self.main_support(value, |_, _| {}).len() }
    }

    /// Whether no main variable occurs.
    #[inline(never)]
    pub(crate) fn is_element(&self, value: &Terms<I>) -> bool {
        value.monomials().all(|monomial| monomial[self.levels()..].iter().all(|&exponent| exponent == 0))
    }

    pub(crate) fn add(&self, left: Terms<I>, right: Terms<I>) -> Result<Terms<I>, Error> {
        self.settled(left.plus(right, self.budget.limits)?)
    }

    /// Puts a sum in lowest terms, reduces it if that shortens it by far, and checks the limits.
    pub(crate) fn settled(&self, sum: Terms<I>) -> Result<Terms<I>, Error> {
        self.admitted(if self.is_bloated(&sum, SLACK_OF_SUMS) { self.reduce(sum)? } else { sum })
    }

    pub(crate) fn multiply(&self, left: &Terms<I>, right: &Terms<I>) -> Result<Terms<I>, Error> {
        self.budget.poll()?;
        if left.len().min(right.len()) > 1 {
            for (factor, other) in [(left, right), (right, left)] {
                if self.is_bloated(factor, 1) {
                    return self.multiply(&self.reduce(factor.clone())?, other);
                }
            }
        }
        let degrees = left.degrees(0..self.width()).into_iter().zip(right.degrees(0..self.width()));
        let degrees: Vec<u32> = degrees.map(|(x, y)| x + y).collect();
        let (in_tower, main) = degrees.split_at(self.levels());
        self.budget.limits.check(Limit::Degree, main.iter().max().map_or(0, |&degree| degree.into()))?;
        if self.is_crowded(left, right, in_tower) {
            return self.multiply_densely(left, right);
        }
        let overshoots = in_tower.iter().zip(&self.degrees).any(|(ours, level)| ours >= level);
        let product = match left.times(right, self.budget) {
            Err(Error::LimitExceeded { limit: Limit::Coefficients | Limit::Bytes, .. }) if overshoots => {
                return self.multiply_densely(left, right);
            }
            product => product?,
        };
        // The product is reduced if it is an element, if an exponent has grown too large, or if that shortens it.
        let is_due = overshoots
            && (main.iter().all(|&degree| degree == 0)
                || in_tower.iter().any(|&degree| degree > Self::MAX_EXPONENT)
                || self.is_bloated(&product, 1));
        self.admitted(if is_due { self.reduce(product)? } else { product })
    }

    /// Whether the coefficients are dense in so many levels that the free product, whose degrees in the
    /// tower are given, would be many times longer than the reduced one.
    fn is_crowded(&self, left: &Terms<I>, right: &Terms<I>, degrees: &[u32]) -> bool {
        let growth = degrees.iter().zip(&self.degrees).map(|(&ours, &level)| f64::from(ours + 1) / f64::from(level));
        let is_dense = |value: &Terms<I>| value.len() / self.main_terms(value).max(1) * 4 > self.tower.degree();
        growth.map(|growth| growth.clamp(1.0, 2.0)).product::<f64>() > 8.0 && is_dense(left) && is_dense(right)
    }

    /// Reduces each coefficient as soon as it is complete.
    fn multiply_densely(&self, left: &Terms<I>, right: &Terms<I>) -> Result<Terms<I>, Error> {
        let (left, right) = (self.poly(left.clone())?, self.poly(right.clone())?);
        left.foresee_product(&right, self.budget.limits)?;
        Ok(self.terms_of(&left.times(&right, self.budget)?))
    }

    /// Whether the value has more than `slack` times the terms that the levels it uses have room for.
    pub(super) fn is_bloated(&self, value: &Terms<I>, slack: usize) -> bool {
        if value.len() <= slack || self.is_reduced_from(value, 0) {
            return false;
        }
        let degrees = value.degrees(0..self.levels()).into_iter().zip(&self.degrees);
        let room = (degrees.map(|(ours, &level)| level.min(ours + 1)).product::<u32>() as usize).saturating_mul(slack);
        value.len() > room && value.len() > room.saturating_mul(self.main_terms(value))
    }

    /// Whether the levels from `column` on need no reduction.
    #[inline(never)]
    pub(super) fn is_reduced_from(&self, value: &Terms<I>, column: usize) -> bool {
        let is_below = |monomial: &[u32]| monomial[column..].iter().zip(&self.degrees[column..]).all(|(e, d)| e < d);
        column == self.levels() || value.monomials().all(is_below)
    }

    /// The value in lowest terms, unless it passes a limit even when reduced.
    pub(super) fn admitted(&self, value: Terms<I>) -> Result<Terms<I>, Error> {
        let (value, limits) = (value.in_lowest_terms(), self.budget.limits);
        let verdict = (limits.check(Limit::Coefficients, value.len() as u64))
            .and_then(|()| limits.check(Limit::IntegerBits, value.height().max(value.denominator.bit_len())))
            .and_then(|()| limits.check(Limit::Bytes, value.bits / 8))
            .and_then(|()| {
                limits.check_monomials(value.len().div_ceil(self.tower.degree()), self.width() - self.levels())
            });
        match verdict {
            Err(_) if !self.is_reduced_from(&value, 0) => self.admitted(self.reduce(value)?),
            _ => verdict.map(|()| value),
        }
    }
}
