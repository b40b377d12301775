//! Sums, products and derivatives. Operands share their tower and their variables.

use alloc::borrow::ToOwned;
use alloc::vec::Vec;

use super::{ExactRing, Fractions, LikeTerms, Poly, Streams, Support};
use crate::in_place::multiply::run;
use crate::limits::Budget;
use crate::{BigInt, Error, Field, Limit};

impl<I: BigInt> Poly<I> {
    #[inline(never)]
    pub(crate) fn plus(&self, other: &Self) -> Self {
        debug_assert_eq!(self.width(), other.width());
        let support = self.support().union(other.support());
        let sum = self.spread(&support).plus(&other.spread(&support));
        self.sibling(support, sum)
    }

    #[inline(never)]
    pub(crate) fn negated(&self) -> Self {
        self.sibling(self.support().clone(), self.fractions().clone().negated())
    }

    #[inline(never)]
    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    /// Term by term, with one reduction modulo the tower for each term of the product.
    pub(crate) fn times(&self, other: &Self, budget: Budget<'_>) -> Result<Self, Error> {
        let (short, long) = if self.support().len() <= other.support().len() { (self, other) } else { (other, self) };
        if short.is_zero() {
            return Ok(short.clone());
        }
        let (left, right) = (short.support(), long.support());
        for (x, y) in left.degrees().into_iter().zip(right.degrees()) {
            budget.limits.check(Limit::Degree, u64::from(x) + u64::from(y))?;
        }
        budget
            .limits
            .check(Limit::IntegerBits, (short.fractions().bits() + long.fractions().bits()).saturating_sub(2))?;
        let size = self.tower().degree();
        let (a, b) = (short.fractions().integers(), long.fractions().integers());
        let mut exact = ExactRing::new(self.tower(), self.tower().shape());
        let (ring, work) = exact.open(budget);
        let (mut streams, mut support, mut product) =
            (Streams::ascending(self.width()), Support::empty(self.width()), Vec::new());
        let (mut like, mut bits) = (LikeTerms::default(), 0);
        (0..left.len()).for_each(|i| streams.push(left.get(i), right.get(0), (i, 0)));
        while streams.pop(&mut like) {
            budget.limits.check(Limit::Coefficients, (product.len() + size) as u64)?;
            budget.limits.check_monomials(support.len() + 1, self.width())?;
            for &(i, j) in &like.pairs {
                budget.poll()?;
                ring.accumulate(work.wide, run(&a, i..i + 1, size), run(&b, j..j + 1, size));
                if j + 1 < right.len() {
                    streams.push(left.get(i), right.get(j + 1), (i, j + 1));
                }
            }
            let start = product.len();
            product.resize(start + size, ring.field.zero());
            ring.reduce(&mut product[start..], work.wide);
            support.push(&like.monomial);
            bits += product[start..].iter().map(|x| x.numerator().bit_len()).sum::<u64>();
            budget.limits.check(Limit::Bytes, bits / 8)?;
        }
        Ok(self.sibling(support, Fractions::from_rationals(product, &short.denominator().times(long.denominator()))))
    }

    /// The derivative in the variable with this index.
    #[inline(never)]
    pub(crate) fn differentiated(&self, variable: usize) -> Self {
        let (mut support, mut numerators, mut lowered) = (Support::empty(self.width()), Vec::new(), Vec::new());
        for (monomial, (_, coefficient)) in
            self.support().iter().zip(self.terms()).filter(|(monomial, _)| monomial[variable] > 0)
        {
            monomial.clone_into(&mut lowered);
            lowered[variable] -= 1;
            support.push(&lowered);
            let exponent = I::from_i64(monomial[variable].into());
            numerators.extend(coefficient.iter().map(|numerator| numerator.times(&exponent)));
        }
        self.sibling(support, Fractions::new(numerators, self.denominator().clone()))
    }
}
