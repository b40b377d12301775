//! Looking for a root in the field of the less nested ones.

use alloc::vec;
use alloc::vec::Vec;

use super::fields::Effort;
use super::{Algebra, Rule};
use crate::arithmetic::words::gcd;
use crate::numbers::definition::Definition;
use crate::numbers::sum::{Sum, Symbol};
use crate::{BigInt, Engine, Error, Lent};

/// Roots that are nested deeper have fields far beyond the search.
pub(super) const DEEPEST: u32 = 8;
/// The largest degree of the field in which a root is sought.
const LARGEST_FIELD: u64 = 80;
/// With more symbols than this, a root is sought only in the field of its own radicand.
pub(super) const RECENT: usize = 64;

/// What the search has found out about a root.
#[derive(Clone, Copy, Default)]
pub(super) struct Search {
    /// How many symbols there were at the last one.
    seen: usize,
    /// Its polynomial has factors, as if the value were a root of unity times a less nested one.
    pub has_factors: bool,
    /// It has been taken again, of a simpler radicand.
    is_retaken: bool,
}

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// The nested roots that these sums are built on, unless those are too deep.
    pub(super) fn nested_roots(&self, values: &[&Sum<I>]) -> Vec<Symbol> {
        self.ancestry(values, &|facts| (1..=DEEPEST).contains(&facts.depth))
    }

    /// The value that a symbol has given way to.
    pub(super) fn replacement(&self, symbol: Symbol) -> Option<&Sum<I>> {
        self.facts(symbol).rule.as_ref().filter(|rule| rule.degree == 1).map(|rule| &rule.tail)
    }

    /// Whether a root is no longer to be shown.
    pub(super) fn is_outdated(&self, symbol: Symbol) -> bool {
        let facts = self.facts(symbol);
        facts.search.is_retaken || self.replacement(symbol).is_some_and(|value| self.depth(value) < facts.depth)
    }

    pub(super) fn has_outdated(&self, value: &Sum<I>) -> bool {
        value.factors().any(|factor| self.is_outdated(factor.symbol))
    }

    /// Replaces what roots it can in a sum, and in its radicands.
    pub(super) fn denest_all(&mut self, value: &Sum<I>) -> Result<(), Error> {
        for symbol in self.nested_roots(&[value]) {
            self.denest(symbol)?;
            if let Definition::Root { radicand, index } = &*self.definitions[symbol as usize].clone()
                && self.has_outdated(radicand)
                && !self.is_outdated(symbol)
            {
                let radicand = self.tidy(radicand.clone())?;
                let root = self.root_off_the_cut(radicand, *index)?;
                self.retire(symbol, root);
                self.facts_mut(symbol).search.is_retaken = true;
            }
        }
        Ok(())
    }

    /// Lowers the rule of a root, if that or a power of it lies in the field of the less nested ones.
    pub(super) fn denest(&mut self, symbol: Symbol) -> Result<(), Error> {
        let (depth, seen) = (self.facts(symbol).depth, self.facts(symbol).search.seen);
        if depth > DEEPEST || !self.field_search.has_credit() || self.replacement(symbol).is_some() {
            return Ok(());
        }
        let is_less_nested = |&other: &Symbol| {
            let facts = self.facts(other);
            // A real root is not to be written in nested ones that are not.
            let is_fit = facts.depth == 0 || facts.is_real || !self.facts(symbol).is_real;
            facts.depth < depth && is_fit && !self.is_variable(other) && self.replacement(other).is_none()
        };
        // A level of a coprime degree cannot split ours.
        let degree = |symbol: Symbol| self.facts(symbol).rule.as_ref().map_or(1, |rule| u64::from(rule.degree));
        let may_split = |&other: &Symbol| {
            gcd(degree(other), degree(symbol)) > 1 || matches!(self.definition(symbol), Definition::RootOf { .. })
        };
        let candidates = if self.facts.len() <= RECENT { 0..self.facts.len() as Symbol } else { 0..0 };
        let others: Vec<_> = candidates.rev().filter(is_less_nested).filter(may_split).collect();
        self.facts_mut(symbol).search.seen = self.facts.len();
        if (seen > 0 && others.iter().all(|&other| (other as usize) < seen)) || self.is_settled(symbol, &others) {
            return Ok(());
        }
        let mut roots = vec![Sum::power(symbol, 1)];
        let most = LARGEST_FIELD * u64::from(self.normal_rule(symbol)?.degree);
        for other in others {
            roots.push(Sum::power(other, 1));
            if self.levels_within(&roots.iter().collect::<Vec<_>>(), most)?.is_none() {
                roots.pop();
            }
        }
        let roots: Vec<_> = roots.iter().collect();
        if self.levels_within(&roots, most)?.is_none() {
            return Ok(());
        }
        // In a copy, since other rules would only make sums longer.
        let Some(mut trial) = self.trial() else { return Ok(()) };
        unless_refused(trial.make_field(&roots, Effort::Paid))?;
        let (Rule { degree, tail }, before) = (trial.normal_rule(symbol)?, self.normal_rule(symbol)?.degree);
        self.field_search = trial.field_search;
        if degree < before && tail.degree_in(symbol) == 0 {
            self.facts_mut(symbol).rule = Some(Rule { degree, tail });
        } else {
            self.facts_mut(symbol).search.has_factors |= degree < before;
        }
        Ok(())
    }

    /// Whether the search has nothing to add: to that for squares, or to a `rootof` with no other root beside it.
    fn is_settled(&self, symbol: Symbol, others: &[Symbol]) -> bool {
        let is_square_root = |symbol: Symbol| {
            matches!(self.definition(symbol), Definition::Radical { index: 2, .. } | Definition::ImaginaryUnit)
        };
        match self.definition(symbol) {
            Definition::Root { index, radicand } => {
                *index == 2
                    && radicand.factors().map(|factor| factor.symbol).chain(others.iter().copied()).all(is_square_root)
            }
            _ => others.is_empty(),
        }
    }

    /// A copy to search in, if there is credit for it.
    pub(super) fn trial(&mut self) -> Option<Self> {
        let price = 512 * (self.facts.len() + self.roots.len()) as u64;
        (self.field_search.has_credit() && self.field_search.pay(price)).then(|| self.clone())
    }
}

/// A search for a shorter form may be given up, and must not make a problem fail.
pub(super) fn unless_refused<T>(result: Result<Option<T>, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(Error::LimitExceeded { .. } | Error::Unsupported { .. }) => Ok(None),
        result => result,
    }
}
