//! Finding a square root among the square roots already known, so that it needs no level of its own.
//!
//! This only keeps towers small. It may give up, and what it finds is checked by squaring.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::Algebra;
use crate::numbers::balls::exact_root;
use crate::numbers::definition::Definition;
use crate::numbers::integers::Integer;
use crate::numbers::sum::{Factor, Sum, Symbol};
use crate::{BigInt, Engine, Error, Lent};

/// In products of words. Each search adds its allowance, and a run of hard ones gets no more.
pub(super) const FULL_CREDIT: u64 = 1 << 19;
const ALLOWANCE: u64 = 1 << 9;
/// A search has up to three branches at each level.
const MOST_LEVELS: u32 = 12;

/// A level `generator^2 = square`.
struct Quadratic<I> {
    generator: Factor,
    square: Sum<I>,
}

/// `rational * root^2`.
struct Class<I> {
    rational: I,
    root: Sum<I>,
}

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// The principal square root of a normal sum off the cut, if it needs no new root but of a rational.
    pub(super) fn square_root_within(&mut self, value: &Sum<I>) -> Result<Option<Sum<I>>, Error> {
        self.credit = FULL_CREDIT.min(self.credit + ALLOWANCE);
        let Some(mut levels) = self.quadratic_levels(&[value])? else { return Ok(None) };
        let mut related = Vec::from([value.clone()]);
        for symbol in self.related_square_roots(value) {
            related.push(self.normal(Sum::power(symbol, 1))?);
            match self.quadratic_levels(&related.iter().collect::<Vec<_>>())? {
                Some(more) => levels = more,
                None => drop(related.pop()),
            }
        }
        let Class { rational, root } = match self.class(value.clone(), &levels) {
            Ok(Some(class)) => class,
            Err(Error::Cancelled) => return Err(Error::Cancelled),
            Ok(None) | Err(_) => return Ok(None),
        };
        let mut factor = self.rational_root(&rational.absolute(), &I::from_i64(1), 2)?;
        if rational.is_negative() {
            let unit = self.imaginary_unit();
            factor = self.sparse_product(&factor, &unit)?;
        }
        let root = self.normal_product(&root, &factor)?;
        if !self.normal(self.normal_product(&root, &root)?.minus(value.clone()))?.is_empty() {
            return Ok(None);
        }
        Ok(Some(if self.real_sign(&root)? == Ordering::Less { root.negated() } else { root }))
    }

    /// The last square roots that are built on no other radicals than `value` is.
    fn related_square_roots(&self, value: &Sum<I>) -> Vec<Symbol> {
        // A real root is not to be written in others that are not.
        let (footprint, is_real) = (self.footprint(value), self.is_evidently_real(value));
        let is_related = |&symbol: &Symbol| {
            matches!(self.definition(symbol), Definition::Root { index: 2, .. })
                && self.facts(symbol).footprint & !footprint == 0
                && self.replacement(symbol).is_none()
                && (self.facts(symbol).is_real || !is_real)
        };
        (0..self.facts.len() as Symbol).rev().take(64).filter(is_related).take(MOST_LEVELS as usize).collect()
    }

    fn quadratic_levels(&mut self, values: &[&Sum<I>]) -> Result<Option<Vec<Quadratic<I>>>, Error> {
        let Some(levels) = self.levels_joining(1, values, 1 << MOST_LEVELS)? else { return Ok(None) };
        let quadratic = |level: super::dense::RootLevel| {
            let square = self.facts(level.generator.lead.symbol).rule.as_ref()?.tail.clone();
            let is_pure =
                level.degree == 2 && square.factors().all(|factor| factor.symbol != level.generator.lead.symbol);
            is_pure.then_some(Quadratic { generator: level.generator.lead, square })
        };
        Ok(levels.into_iter().map(quadratic).collect())
    }

    /// `value` as an integer times a square over these levels.
    fn class(&mut self, value: Sum<I>, levels: &[Quadratic<I>]) -> Result<Option<Class<I>>, Error> {
        let Some((top, lower)) = levels.split_last() else {
            let root = Sum::fraction(I::from_i64(1), value.denominator().clone());
            let numerator = value.numerator().filter(|numerator| !numerator.is_zero());
            return Ok(numerator.map(|numerator| Class { rational: numerator.times(value.denominator()), root }));
        };
        let mut parts = value.clone().by_powers_of(top.generator.symbol);
        let u = parts.remove(&0).unwrap_or_else(|| Sum::small(0));
        let Some(v) = parts.remove(&top.generator.exponent) else { return self.class_from_below(u, top, lower) };
        // If u + v*g has the norm n², then (u + v*g) * 2(u + n) = (u + v*g + n)².
        let scaled = self.paid_product(&v, &top.square)?;
        let norm = self.paid_product(&u, &u)?.minus(self.paid_product(&v, &scaled)?);
        let Some(n) = self.exact_square_root(norm, lower)? else { return Ok(None) };
        let trace = u.plus(n.clone()).scaled(&I::from_i64(2), &I::from_i64(1));
        let Some(Class { rational, root }) = self.class_from_below(trace, top, lower)? else { return Ok(None) };
        let inverse = self.inverse(&root)?.scaled(&I::from_i64(1), &rational);
        Ok(Some(Class { rational, root: self.paid_product(&value.plus(n), &inverse)? }))
    }

    /// A number without the top generator `g` is the square of another, or of `g` times another.
    fn class_from_below(
        &mut self,
        value: Sum<I>,
        top: &Quadratic<I>,
        lower: &[Quadratic<I>],
    ) -> Result<Option<Class<I>>, Error> {
        let direct = self.class(value.clone(), lower)?;
        if direct.is_some() || top.square.numerator().is_some() {
            return Ok(direct);
        }
        let twisted = self.paid_product(&value, &top.square)?;
        let Some(Class { rational, root }) = self.class(twisted, lower)? else { return Ok(None) };
        let inverse = self.inverse(&Sum::power(top.generator.symbol, top.generator.exponent))?;
        Ok(Some(Class { rational, root: self.paid_product(&root, &inverse)? }))
    }

    /// A square root over these levels.
    fn exact_square_root(&mut self, value: Sum<I>, levels: &[Quadratic<I>]) -> Result<Option<Sum<I>>, Error> {
        let Some(Class { mut rational, mut root }) = self.class(value, levels)? else { return Ok(None) };
        let mut powers = Vec::new();
        for Quadratic { generator, square } in levels {
            let Some(base) = square.numerator().filter(|_| self.is_independent(generator.symbol)) else { continue };
            let count;
            (count, rational) = if base.is_negative() {
                (rational.is_negative().into(), rational.absolute())
            } else {
                rational.without_powers_of(&base)
            };
            powers.push((generator, count));
        }
        let rest = (!rational.is_negative()).then(|| exact_root(&rational, 2, self.solver.run().budget()));
        let Some(rest) = rest.transpose()?.flatten() else { return Ok(None) };
        for (generator, count) in powers {
            let power = self.power(&Sum::power(generator.symbol, generator.exponent), count)?;
            root = self.paid_product(&root, &power)?;
        }
        Ok(Some(root.scaled(&rest, &I::from_i64(1))))
    }

    fn paid_product(&mut self, a: &Sum<I>, b: &Sum<I>) -> Result<Sum<I>, Error> {
        let words = |value: &Sum<I>| value.len() as u64 * (1 + value.bits() / 256);
        let price = words(a).saturating_mul(words(b)).saturating_add(16);
        self.credit = self.credit.checked_sub(price).ok_or(Error::Unsupported { what: "a longer search" })?;
        self.normal_product(a, b)
    }
}
