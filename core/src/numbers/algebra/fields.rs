//! Making a tower of roots a field: each level is factored over those below, and the factor with our point becomes its rule.
//!
//! This is how every hidden relation is found. It leaves the tower as small as the field, and normal forms unique.

use alloc::vec::Vec;

use super::dense::RootLevel;
use super::{Algebra, SymbolKind};
use crate::arithmetic::sorted_map::SortedSet;
use crate::numbers::definition::Definition;
use crate::numbers::integers::Integer;
use crate::numbers::sum::{Sum, Symbol};
use crate::{BigInt, Engine, Error, Lent, Limit, Poly, Tower};

/// What one text or one operation may spend. A unit is some nanoseconds of a lattice.
const FULL_CREDIT: u64 = 1 << 26;
/// Each root adds this, so a run of hard ones gets no more.
const ALLOWANCE: u64 = 1 << 11;
/// What a level costs at least. It is far above the truth, so that a sum of many roots soon stops looking.
const LEAST_PRICE: u64 = 1 << 20;

#[derive(Clone)]
pub(super) struct FieldSearch {
    /// The work that the search for shorter forms may still spend.
    credit: u64,
    /// The towers that are proved to be fields, each as its generators and their degrees; and other searches that are done.
    proved: SortedSet<Vec<u64>>,
}

impl FieldSearch {
    pub(super) fn new() -> Self {
        Self { credit: FULL_CREDIT, proved: SortedSet::new() }
    }

    pub(super) fn refill(&mut self) {
        self.credit = FULL_CREDIT;
    }

    pub(super) fn add_allowance(&mut self) {
        self.credit = FULL_CREDIT.min(self.credit + ALLOWANCE);
    }

    pub(super) fn has_credit(&self) -> bool {
        self.credit >= LEAST_PRICE
    }

    /// False if there is too little left.
    pub(super) fn pay(&mut self, price: u64) -> bool {
        self.credit.checked_sub(price).map(|left| self.credit = left).is_some()
    }

    /// Whether these words, which name no tower, are seen for the first time.
    pub(super) fn is_new(&mut self, search: Vec<u64>) -> bool {
        self.proved.insert(search)
    }

    /// What a copy has spent is spent.
    pub(super) fn settle_with(&mut self, copy: &Self) {
        self.credit = copy.credit;
    }
}

/// How far [`Algebra::make_field`] goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// As far as the limit on a tower allows.
    Whole,
    /// While there is credit.
    Paid,
}

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// Gives the search for shorter forms its whole credit again.
    pub(crate) fn begin_search(&mut self) {
        self.field_search.refill();
    }

    /// The least tower that holds the roots in these sums, once it is a field.
    pub(crate) fn field_for(&mut self, values: &[&Sum<I>]) -> Result<Tower<I>, Error> {
        let allowed = self.limits().get(Limit::TowerDegree);
        self.make_field(values, Effort::Whole)?.ok_or(Error::LimitExceeded { limit: Limit::TowerDegree, allowed })
    }

    /// [`field_for`](Self::field_for), or `None` if the effort has only sufficed for the lower levels.
    pub(super) fn make_field(&mut self, values: &[&Sum<I>], effort: Effort) -> Result<Option<Tower<I>>, Error> {
        self.separate_siblings(values)?;
        if effort == Effort::Whole {
            self.relate_peers(values)?;
        }
        // Each round lowers the degree of some rule.
        'round: loop {
            let sums = values.iter().map(|&value| self.normal(value.clone())).collect::<Result<Vec<_>, _>>()?;
            let Some(levels) = self.levels_within(&sums.iter().collect::<Vec<_>>(), 1 << 62)? else { return Ok(None) };
            let (mut field, mut key) = (Tower::rationals(), Vec::new());
            for (height, level) in levels.iter().enumerate() {
                let (below, degree) = (field.degree() as u64, u64::from(level.degree));
                if below * degree > self.limits().get(Limit::TowerDegree) {
                    return Ok(None);
                }
                let tower = self.with_root_level(&field, level)?;
                key.extend([level.generator.lead.packed(), degree, level.generator.others.len() as u64]);
                key.extend(
                    level.generator.others.iter().flat_map(|&(symbol, exponent)| [symbol.into(), exponent as u64]),
                );
                if !self.is_irreducible_by_theory(&levels[..height], level) && !self.field_search.proved.contains(&key)
                {
                    let polynomial = tower.level(height);
                    // Primes show cheaply that there is no factor. To find one takes a lattice of rank `below`.
                    let words = 1 + polynomial.fractions().bits() / 64;
                    let [to_look, to_find] = [(8 * below * degree).saturating_pow(2), below.saturating_pow(4)]
                        .map(|price| price.saturating_mul(words));
                    let is_paid = effort == Effort::Paid;
                    if is_paid
                        && (self.field_search.credit < to_find
                            || !self.field_search.pay(to_look.saturating_add(LEAST_PRICE)))
                    {
                        return Ok(None);
                    }
                    if self.splits(&tower, &polynomial)? {
                        self.field_search.credit =
                            self.field_search.credit.saturating_sub(if is_paid { to_find } else { 0 });
                        continue 'round;
                    }
                    self.field_search.proved.insert(key.clone());
                }
                tower.mark_field(height + 1);
                field = tower;
            }
            return Ok(Some(field));
        }
    }

    /// Whether the top level has several factors. It has no repeated one, since no radicand is zero in the field below.
    fn splits(&mut self, tower: &Tower<I>, level: &Poly<I>) -> Result<bool, Error> {
        let run = self.solver.run();
        let factors = run.irreducible_factors(level)?;
        if factors.len() == 1 {
            return Ok(false);
        }
        let component = |factor: &Poly<I>| tower.with_factor(tower.height() - 1, factor.tail(), run.budget());
        let components = factors.iter().map(component).collect::<Result<Vec<_>, _>>()?;

        self.choose(components.iter()).map(|_| true)
    }

    /// Radicals are independent. For `p >= 5`, the field of a root of unity of order `p^k` is totally ramified at `p`, so it
    /// meets no field in which `p` is not ramified. Square roots meet those of 2 and 3 only in what their rules hold.
    fn is_irreducible_by_theory(&self, below: &[RootLevel], level: &RootLevel) -> bool {
        let symbol = level.generator.lead.symbol;
        let &Definition::Unity { prime, .. } = self.definition(symbol) else { return self.is_independent(symbol) };
        let is_apart = |RootLevel { generator, degree }: &RootLevel| {
            let symbols = generator.others.iter().map(|&(symbol, _)| symbol).chain([generator.lead.symbol]);
            let is_apart = |symbol: Symbol| match self.definition(symbol) {
                Definition::Radical { index, .. } if prime <= 3 => *index == 2,
                Definition::Radical { base, .. } => {
                    degree % prime != 0 && base.common_factor(&I::from_i64(prime.into())).is_one()
                }
                _ => self.rank(symbol).0 < SymbolKind::Nested,
            };
            symbols.into_iter().all(is_apart)
        };
        below.iter().all(is_apart)
    }
}
