//! The form in which a value is handed out. All of this is bounded by counted work, and keeps the value.

use alloc::vec::Vec;

use super::Algebra;
use super::denest::{DEEPEST, RECENT, unless_refused};
use super::fields::Effort;
use super::recognise::misses_circle;
use crate::numbers::balls::Ball;
use crate::numbers::definition::Definition;
use crate::numbers::sum::{Sum, Summand, Symbol};
use crate::{BigInt, Engine, Error, Lent};

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// [Tidy](Self::tidy), and with each coefficient in the best form that we find.
    #[inline(never)]
    pub(crate) fn shortened(&mut self, value: Sum<I>) -> Result<Sum<I>, Error> {
        if self.is_plain(&value) {
            return self.normal(value);
        }
        unless_refused(self.denest_all(&value).map(Some))?;
        let value = self.reduced(value)?;
        let (field, namesakes) = (self.field_with_relations(&value)?, self.namesakes()?);
        let mut terms = Vec::new();
        for (monomial, number) in self.number_coefficients(value) {
            let (mut number, mut ball) = self.tidy_number(number)?;
            if let Some(field) = field.as_ref().filter(|_| ball.is_some())
                && let Some(shorter) = unless_refused(self.shorter_in(field, &number))?
            {
                (number, ball) = self.tidy_number(shorter)?;
            }
            if let Some(ball) = ball.filter(|_| self.depth(&number) <= DEEPEST) {
                let known = unless_refused(self.recognised(&number, ball))?;
                let renamed = |number, (symbol, value): &(Symbol, Sum<I>)| self.with_namesake(number, *symbol, value);
                number = known.unwrap_or_else(|| namesakes.iter().fold(number, renamed));
            }
            terms.push(number.beside(&monomial));
        }
        Ok(Sum::total(terms))
    }

    /// A radicand, unless finding out about it would take many digits.
    pub(super) fn shortened_radicand(&mut self, value: Sum<I>) -> Result<Sum<I>, Error> {
        const MOST_BITS: u64 = 1 << 10;
        let is_modest = !self.is_plain(&value)
            && self.depth(&value) < DEEPEST
            && self.scale(&value).is_ok_and(|scale| scale.bit_len() <= MOST_BITS);
        let short = is_modest.then(|| unless_refused(self.shortened(value.clone()).map(Some))).transpose()?;
        Ok(short.flatten().unwrap_or(value))
    }

    fn shorter_in(&mut self, field: &Self, number: &Sum<I>) -> Result<Option<Sum<I>>, Error> {
        let normal = field.normal(number.clone())?;
        let is_shorter = field.length(&normal) < self.length(number);
        is_shorter.then(|| Ok(self.import(&field.definitions, &[&normal])?.swap_remove(0))).transpose()
    }

    /// The number as one of degree 2, or as a root of unity. The ball is that of [`tidy_number`](Self::tidy_number).
    fn recognised(&mut self, number: &Sum<I>, ball: Ball<I>) -> Result<Option<Sum<I>>, Error> {
        if let Some(quadratic) = self.as_quadratic(number, &ball)? {
            return Ok(Some(quadratic));
        }
        // Without nested roots, printing finds the root of unity.
        if self.depth(number) == 0 || misses_circle(&ball.over(&self.scale(number)?, 64)) {
            return Ok(None);
        }
        self.as_turn(number)?.map(|(steps, order)| self.turn(&steps, &order)).transpose()
    }

    /// A copy of all this, whose rules hold the relations among the value's nested roots, if it has any.
    fn field_with_relations(&mut self, value: &Sum<I>) -> Result<Option<Self>, Error> {
        let roots = self.nested_roots(&[value]);
        let depth = |&symbol: &Symbol| self.facts(symbol).depth;
        let split: Vec<_> = roots.iter().copied().filter(|&symbol| self.facts(symbol).search.has_factors).collect();
        // Each root has been sought among the less nested ones.
        let has_peers = (1..=DEEPEST).any(|level| roots.iter().filter(|root| depth(root) == level).count() > 1);
        let Some(mut field) = (has_peers || !split.is_empty()).then(|| self.trial()).flatten() else { return Ok(None) };
        let mut values: Vec<_> = roots.iter().map(|&symbol| Sum::power(symbol, 1)).collect();
        unless_refused(field.make_field(&values.iter().collect::<Vec<_>>(), Effort::Paid))?;
        self.field_search = field.field_search.clone();
        // With a root of unity beside it, a root whose polynomial has factors is no longer needed.

        for symbol in split {
            if let Definition::Root { index, .. } = *self.definition(symbol) {
                values.extend(unless_refused(field.turn(&I::from_i64(1), &I::from_i64(index.into())).map(Some))?);
            }
        }
        if values.len() > roots.len() {
            unless_refused(field.make_field(&values.iter().collect::<Vec<_>>(), Effort::Paid))?;
            self.field_search.settle_with(&field.field_search);
        }
        let degree = |algebra: &Self, symbol: Symbol| algebra.facts(symbol).rule.as_ref().map(|rule| rule.degree);
        Ok(roots.into_iter().any(|symbol| degree(&field, symbol) < degree(self, symbol)).then_some(field))
    }

    /// The roots that were typed and have since been expressed in others as nested, each with that value.
    fn namesakes(&self) -> Result<Vec<(Symbol, Sum<I>)>, Error> {
        let is_namesake = |&symbol: &Symbol| {
            self.facts(symbol).depth > 0 && self.replacement(symbol).is_some() && !self.is_outdated(symbol)
        };
        let symbols = (0..self.facts.len() as Symbol).rev().take(RECENT).filter(is_namesake);
        symbols.map(|symbol| Ok((symbol, self.normal(Sum::power(symbol, 1))?))).collect()
    }

    /// The number with a rational multiple of `value` written as `symbol`, if that is shorter.
    fn with_namesake(&self, number: Sum<I>, symbol: Symbol, value: &Sum<I>) -> Sum<I> {
        const MOST_RATIOS: usize = 8;
        let difference = Sum::power(symbol, 1).minus(value.clone());
        let other = |theirs: &Summand<I>| {
            let ours = number.terms().iter().find(|term| term.monomial == theirs.monomial)?;
            let ratio = [ours.coefficient.times(value.denominator()), theirs.coefficient.times(number.denominator())];
            Some(number.clone().plus(difference.clone().scaled(&ratio[0], &ratio[1])))
        };
        let best = value.terms().iter().take(MOST_RATIOS).filter_map(other).min_by_key(|other| self.length(other));
        best.filter(|best| self.length(best) < self.length(&number)).unwrap_or(number)
    }

    /// About the length of the text.
    fn length(&self, value: &Sum<I>) -> u64 {
        let digits =
            value.terms().iter().map(|term| term.coefficient.bit_len() + value.denominator().bit_len()).sum::<u64>()
                / 3;
        self.text_len(value).saturating_add(digits + 8 * value.factors().count() as u64 + 3 * value.len() as u64)
    }
}
