//! Principal roots of any number.

use core::cmp::Ordering;

use super::denest::{DEEPEST, unless_refused};
use super::enclose::FIRST_PRECISION;
use super::{Algebra, Rule};
use crate::arithmetic::words::gcd;
use crate::numbers::definition::Definition;
use crate::numbers::integers::Integer;
use crate::numbers::sum::{Factor, Sum, Symbol};
use crate::{BigInt, Engine, Error, Lent, Limit};

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// The root of a sum without variables whose angle is in `(-π/index, π/index]`.
    pub(crate) fn root(&mut self, value: &Sum<I>, index: u64) -> Result<Sum<I>, Error> {
        if index <= 1 {
            return if index == 1 { Ok(value.clone()) } else { Err(Error::NoSuchRoot) };
        }
        let value = self.reduced(value.clone())?;
        if value.is_empty() || value.is_one() {
            return Ok(value);
        }
        // A root of a rational is held as a power of a radical, whatever its index.
        if value.numerator().is_none() {
            self.limits().check(Limit::TowerDegree, index)?;
        }
        let index = u32::try_from(index).ok().filter(|&index| index <= 1 << 30).ok_or_else(super::product::too_fine)?;
        let key = (index, value.key());
        if let Some(known) = self.roots.get(&key) {
            return Ok(known.clone());
        }
        let root = if self.is_zero(&value)? {
            Sum::small(0)
        } else if let Some(turn) = self.root_of_turn(&value, index)? {
            turn
        } else if self.is_negative(&value)? {
            let turn = self.turn(&I::from_i64(1), &I::from_i64(2 * i64::from(index)))?;
            let positive =
                self.shortened_radicand(value.negated()).and_then(|value| self.root_off_the_cut(value, index))?;
            self.sparse_product(&positive, &turn)?
        } else {
            self.shortened_radicand(value).and_then(|value| self.root_off_the_cut(value, index))?
        };
        self.roots.insert(key, root.clone());
        Ok(root)
    }

    /// The root of a root of unity, which is one too.
    fn root_of_turn(&mut self, value: &Sum<I>, index: u32) -> Result<Option<Sum<I>>, Error> {
        if self.is_evidently_real(value) || self.depth(value) > DEEPEST {
            return Ok(None);
        }
        let Some((steps, order)) = self.as_turn(value)? else { return Ok(None) };
        unless_refused(self.turn(&steps, &order.times(&I::from_i64(index.into()))).map(Some))
    }

    /// Whether a nonzero number is real and negative. No ball can show that it is.
    fn is_negative(&mut self, value: &Sum<I>) -> Result<bool, Error> {
        if let Some(numerator) = value.numerator() {
            return Ok(numerator.is_negative());
        }
        if self.ball(value, FIRST_PRECISION)?.is_some_and(|ball| ball.avoids_cut()) {
            return Ok(false);
        }
        Ok(!self.judge(value, |ball| ball.excludes_zero().then(|| ball.avoids_cut()))?
            && self.is_real(value)?
            && self.real_sign(value)? == Ordering::Less)
    }

    /// The root of a number that is neither zero nor a negative real.
    pub(super) fn root_off_the_cut(&mut self, mut value: Sum<I>, mut index: u32) -> Result<Sum<I>, Error> {
        loop {
            let normal = self.normal(value.clone())?;
            if let Some(root) = self.root_of_radicals(&normal, index)? {
                return Ok(root);
            }
            if let Some(root) = self.recent_root(&normal, index)? {
                return Ok(root);
            }
            match if index.is_multiple_of(2) { self.square_root_within(&normal)? } else { None } {
                Some(root) if index == 2 => {
                    // The name may well be shorter than the value in other roots as nested.
                    if self.depth(&root) > self.depth(&normal) {
                        let namesake = self.define_root(normal, index)?;
                        self.retire(namesake, root.clone());
                    }
                    return Ok(root);
                }
                Some(root) => (value, index) = (root, index / 2),
                None => {
                    let symbol = self.define_root(if value.len() < normal.len() { value } else { normal }, index)?;
                    self.field_search.add_allowance();
                    unless_refused(self.denest(symbol).map(Some))?;
                    return self.reduced(Sum::power(symbol, 1));
                }
            }
        }
    }

    /// The root of a positive rational times radicals, which is again of that kind.
    fn root_of_radicals(&mut self, value: &Sum<I>, index: u32) -> Result<Option<Sum<I>>, Error> {
        let [term] = value.terms() else { return Ok(None) };
        let mut parts = alloc::vec::Vec::new();
        for &Factor { symbol, exponent } in &term.monomial {
            let Definition::Radical { base, index: inner } = self.definition(symbol) else { return Ok(None) };
            let whole = u64::from(*inner) * u64::from(index);
            let common = gcd(whole, exponent.into());
            if whole / common > self.limits().get(Limit::TowerDegree).min(1 << 30) {
                return Ok(None);
            }
            parts.push((base.clone(), (whole / common) as u32, u64::from(exponent) / common));
        }
        let mut root = self.rational_root(&term.coefficient.absolute(), value.denominator(), index)?;
        for (base, index, exponent) in parts {
            let part = self.rational_root(&base, &I::from_i64(1), index)?;
            let part = self.power(&part, exponent)?;
            root = self.sparse_product(&root, &part)?;
        }
        Ok(Some(root))
    }

    /// One of the last roots, if rules have since brought its radicand to this normal form.
    fn recent_root(&mut self, value: &Sum<I>, wanted: u32) -> Result<Option<Sum<I>>, Error> {
        const RECENT: usize = 32;
        for symbol in (0..self.facts.len() as u32).rev().take(RECENT) {
            if let Definition::Root { radicand, index } = self.definition(symbol)
                && *index == wanted
                && !self.has_outdated(radicand)
                && self.normal(radicand.clone())? == *value
            {
                return self.reduced(Sum::power(symbol, 1)).map(Some);
            }
        }
        Ok(None)
    }

    fn define_root(&mut self, radicand: Sum<I>, index: u32) -> Result<Symbol, Error> {
        let (scale, footprint) = (self.scale(&radicand)?, self.footprint(&radicand));
        let is_real = self.is_evidently_real(&radicand);
        let rule = Rule { degree: index, tail: radicand.clone() };
        let symbol = self.define(Definition::Root { radicand, index }, Some(rule));
        let facts = self.facts_mut(symbol);
        (facts.scale, facts.footprint, facts.is_real) = (scale, footprint, is_real);
        Ok(symbol)
    }

    pub(super) fn footprint(&self, value: &Sum<I>) -> u64 {
        value.factors().fold(0, |bits, factor| bits | self.facts(factor.symbol).footprint)
    }
}
