//! Relations among roots of one index, found without a tower of those roots.
//!
//! By Kummer's theory, an `n`-th root that lies in the field of others is a product of their powers, times a number `b` from
//! below. So `b^n` is a quotient of the radicands, and only the field of that quotient is needed. The powers tried are -1, 0 and 1.

use alloc::vec;
use alloc::vec::Vec;

use super::denest::{RECENT, unless_refused};
use super::fields::Effort;
use super::{Algebra, Rule};
use crate::numbers::sum::{Factor, Sum, Symbol};
use crate::{BigInt, Engine, Error, Lent};

/// A smaller tower is quickly split as a whole.
const SMALL_TOWER: u64 = 1 << 7;
/// The largest degree of the field in which `b` is sought.
const LARGEST_FIELD: u64 = 80;
const MOST_PEERS: usize = 3;

/// `symbol^index = radicand`, which is normal.
#[derive(Clone)]
struct PureRoot<I> {
    symbol: Symbol,
    index: u32,
    radicand: Sum<I>,
    /// The symbols that the radicand is built on, which ascend.
    below: Vec<Symbol>,
}

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// Replaces roots by their values in others, if the tower of these sums is large. False if no rule changed.
    pub(super) fn relate_peers(&mut self, values: &[&Sum<I>]) -> Result<bool, Error> {
        let symbols = self.nested_roots(values);
        if !(2..=RECENT).contains(&symbols.len()) {
            return Ok(false);
        }
        let normal = values.iter().map(|&value| self.normal(value.clone())).collect::<Result<Vec<_>, _>>()?;
        if self.levels_within(&normal.iter().collect::<Vec<_>>(), SMALL_TOWER)?.is_some() {
            return Ok(false);
        }
        let mut changed = false;
        for &widest in &symbols {
            let Some(widest) = self.as_pure(widest)? else { continue };
            // Those over the same field, which are not part of it.
            let mut group = Vec::<PureRoot<I>>::new();
            for &symbol in symbols.iter().filter(|symbol| !widest.below.contains(symbol)) {
                let is_peer = |root: &PureRoot<I>| {
                    root.index == widest.index && root.below.iter().all(|ours| widest.below.contains(ours))
                };
                if let Some(root) = self.as_pure(symbol)?.filter(is_peer) {
                    group.insert(group.partition_point(|other| self.rank(other.symbol) < self.rank(symbol)), root);
                }
            }
            let mut peers = Vec::new();
            for root in group {
                let nearest = &peers[peers.len().saturating_sub(MOST_PEERS)..];
                match unless_refused(self.in_peers(&root, nearest))? {
                    Some(value) => {
                        self.retire(root.symbol, value);
                        changed = true;
                    }
                    None => peers.push(root),
                }
            }
        }
        Ok(changed)
    }

    fn as_pure(&mut self, symbol: Symbol) -> Result<Option<PureRoot<I>>, Error> {
        let Rule { degree: index, tail: radicand } = self.normal_rule(symbol)?;
        let is_pure = index > 1 && radicand.degree_in(symbol) == 0;
        Ok(is_pure.then(|| PureRoot { symbol, index, below: self.ancestry(&[&radicand], &|_| true), radicand }))
    }

    /// The value of a root as such a product, if it is one.
    fn in_peers(&mut self, root: &PureRoot<I>, peers: &[PureRoot<I>]) -> Result<Option<Sum<I>>, Error> {
        let named = |root: &PureRoot<I>| Factor { symbol: root.symbol, exponent: root.index }.packed();
        if peers.is_empty()
            || !self.field_search.is_new([u64::MAX, named(root)].into_iter().chain(peers.iter().map(named)).collect())
        {
            return Ok(None);
        }
        // Each product of peers, with the radicand over its power.
        let mut products = vec![(Sum::small(1), root.radicand.clone())];
        for PureRoot { symbol, index, radicand, .. } in peers {
            if !self.has_short_inverse(radicand)? {
                continue;
            }
            let inverse = self.inverse(radicand)?;
            let mut powers = vec![(Sum::power(*symbol, 1), inverse.clone())];
            powers.extend(
                (*index > 2)
                    .then(|| (inverse.beside(&[Factor { symbol: *symbol, exponent: index - 1 }]), radicand.clone())),
            );
            for (product, quotient) in products.clone() {
                for (power, factor) in &powers {
                    let next = (self.normal_product(&product, power)?, self.normal_product(&quotient, factor)?);
                    for b in self.roots_within(&next.1, root.index)? {
                        let value = self.normal_product(&next.0, &b)?;
                        if self.is_same_root(root, &value)? {
                            return Ok(Some(value));
                        }
                    }
                    products.push(next);
                }
            }
        }
        Ok(None)
    }

    /// The roots of this index that a number has in its own field, if that is small.
    fn roots_within(&mut self, value: &Sum<I>, index: u32) -> Result<Vec<Sum<I>>, Error> {
        if self.levels_within(&[value], LARGEST_FIELD)?.is_none() {
            return Ok(Vec::new());
        }
        let (variable, field) = (self.variable("%x")?, self.make_field(&[value], Effort::Whole)?);
        let binomial = Sum::power(variable, index).minus(self.normal(value.clone())?);
        let binomial = self.to_poly(&binomial, &field.ok_or(Error::BrokenArithmetic)?, &[variable])?;
        let factors = self.solver.run().irreducible_factors(&binomial)?;
        let linear = factors.iter().filter(|factor| factor.degree() == Some(1));
        linear.map(|factor| Ok(Sum::power(variable, 1).minus(self.sum_of(factor)?))).collect()
    }

    /// The two have the same power `index`, so they are equal or differ by `4/index` of their size.
    fn is_same_root(&mut self, root: &PureRoot<I>, value: &Sum<I>) -> Result<bool, Error> {
        let (symbol, precision) = (Sum::power(root.symbol, 1), self.careful_precision(value));
        let least = self.ball(&symbol, precision)?.and_then(|ball| ball.least());
        let largest = self.ball(&symbol.minus(value.clone()), precision)?.map(|ball| ball.largest());
        Ok(least.zip(largest).is_some_and(|(least, largest)| largest * f64::from(root.index) < least))
    }
}
