//! Sums of terms as they were written: in no order, not collected, and not reduced.

use alloc::vec;
use alloc::vec::Vec;

use crate::over_q::exact::quotient;
use crate::{BigInt, Error, Limit, Limits};

/// A fraction, perhaps not in lowest terms, times a monomial.
#[derive(Clone, Debug)]
pub(super) struct Term<I> {
    pub numerator: I,
    /// Positive. `None` stands for 1.
    pub denominator: Option<I>,
    /// Each variable that occurs, once, with its exponent. The tower's variables are numbered first.
    pub powers: Vec<(usize, u64)>,
}

impl<I: BigInt> Term<I> {
    pub fn integer(numerator: I) -> Self {
        Self { numerator, denominator: None, powers: Vec::new() }
    }

    pub fn variable(index: usize) -> Self {
        Self { powers: vec![(index, 1)], ..Self::integer(I::from_i64(1)) }
    }

    /// The bits that the term holds.
    pub fn weight(&self) -> u64 {
        self.numerator.bit_len() + self.denominator.as_ref().map_or(0, I::bit_len) + 32 * self.powers.len() as u64
    }

    /// A power makes no exponent above 2^30, so no text is long enough to saturate one.
    pub fn multiply(&mut self, factor: &Self) {
        if !factor.numerator.is_one() {
            self.numerator = self.numerator.times(&factor.numerator);
        }
        if let Some(theirs) = &factor.denominator {
            self.denominator =
                Some(self.denominator.as_ref().map_or_else(|| theirs.clone(), |ours| ours.times(theirs)));
        }
        for &(variable, exponent) in &factor.powers {
            match self.powers.iter_mut().find(|(ours, _)| *ours == variable) {
                Some((_, ours)) => *ours = ours.saturating_add(exponent),
                None => self.powers.push((variable, exponent)),
            }
        }
    }

    /// The reciprocal of a number, unless it is zero.
    pub fn reciprocal(&self) -> Result<Self, Error> {
        if self.numerator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let mut numerator = self.denominator.clone().unwrap_or_else(|| I::from_i64(1));
        let mut denominator = self.numerator.clone();
        if denominator.is_negative() {
            numerator.negate();
            denominator.negate();
        }
        Ok(Self { denominator: Some(denominator), ..Self::integer(numerator) })
    }

    pub fn in_lowest_terms(mut self) -> Self {
        if let Some(denominator) = self.denominator.take() {
            let common = self.numerator.gcd(&denominator);
            self.numerator = quotient(self.numerator, &common);
            self.denominator = Some(quotient(denominator, &common)).filter(|d| !d.is_one());
        }
        self
    }
}

/// Terms, and the bits that they hold together.
#[derive(Clone, Debug)]
pub(super) struct Sum<I> {
    terms: Vec<Term<I>>,
    /// Every term has yet to change its sign. Never set on a single term.
    negated: bool,
    weight: u64,
}

impl<I: BigInt> Sum<I> {
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn into_terms(mut self) -> Vec<Term<I>> {
        if self.negated {
            self.terms.iter_mut().for_each(|term| term.numerator.negate());
        }
        self.terms
    }

    pub fn weight(&self) -> u64 {
        self.weight
    }

    /// The term, if there is exactly one.
    pub fn as_term(&self) -> Option<&Term<I>> {
        self.terms.first().filter(|_| self.len() == 1)
    }

    pub fn as_number(&self) -> Option<&Term<I>> {
        self.as_term().filter(|term| term.powers.is_empty())
    }

    pub fn negated(mut self) -> Self {
        match &mut self.terms[..] {
            [term] => term.numerator.negate(),
            [] => {}
            _ => self.negated ^= true,
        }
        self
    }

    /// The shorter sum moves, so a long one costs linear time however it is bracketed.
    pub fn plus(self, other: Self) -> Self {
        let (mut long, mut short) = if self.len() >= other.len() { (self, other) } else { (other, self) };
        short.negated ^= long.negated;
        long.weight += short.weight;
        long.terms.append(&mut short.into_terms());
        long
    }

    pub fn scaled(mut self, factor: &Term<I>, limits: &Limits) -> Result<Self, Error> {
        let growth = factor.weight().saturating_mul(self.terms.len() as u64);
        limits.check(Limit::Bytes, self.weight.saturating_add(growth) / 8)?;
        for term in &mut self.terms {
            limits
                .check(Limit::IntegerBits, (term.numerator.bit_len() + factor.numerator.bit_len()).saturating_sub(1))?;
            if let Some((ours, theirs)) = term.denominator.as_ref().zip(factor.denominator.as_ref()) {
                limits.check(Limit::IntegerBits, ours.bit_len() + theirs.bit_len() - 1)?;
            }
            term.multiply(factor);
        }
        Ok(Self { negated: self.negated, ..self.terms.into() })
    }
}

impl<I: BigInt> From<Vec<Term<I>>> for Sum<I> {
    fn from(terms: Vec<Term<I>>) -> Self {
        Self { weight: terms.iter().map(Term::weight).sum(), negated: false, terms }
    }
}

impl<I: BigInt> From<Term<I>> for Sum<I> {
    fn from(term: Term<I>) -> Self {
        vec![term].into()
    }
}
