//! Complex conjugates, and what is made of them.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::Algebra;
use super::enclose::FIRST_PRECISION;
use crate::numbers::definition::Definition;
use crate::numbers::sum::{Factor, Sum, Symbol};
use crate::{BigInt, Engine, Error, Lent};

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    pub(super) fn is_evidently_real(&self, value: &Sum<I>) -> bool {
        value.factors().all(|factor| self.facts(factor.symbol).is_real)
    }

    pub(crate) fn is_real(&mut self, value: &Sum<I>) -> Result<bool, Error> {
        if self.is_evidently_real(value) {
            return Ok(true);
        }
        if self.ball(value, FIRST_PRECISION)?.is_some_and(|ball| ball.imaginary_sign().is_some()) {
            return Ok(false);
        }
        let difference = self.conjugate(value)?.minus(value.clone());
        self.is_zero(&difference)
    }

    /// The sign of a real number.
    pub(crate) fn sign(&mut self, value: &Sum<I>) -> Result<Ordering, Error> {
        if self.is_zero(value)? { Ok(Ordering::Equal) } else { self.real_sign(value) }
    }

    pub(crate) fn conjugate(&mut self, value: &Sum<I>) -> Result<Sum<I>, Error> {
        for symbol in self.ancestry(&[value], &|facts| !facts.is_real && facts.conjugate.is_none()) {
            self.poll()?;
            self.facts_mut(symbol).conjugate = Some(self.conjugate_symbol(symbol)?);
        }
        self.with_known_conjugates(value)
    }

    pub(crate) fn real_part(&mut self, value: &Sum<I>) -> Result<Sum<I>, Error> {
        Ok(self.conjugate(value)?.plus(value.clone()).scaled(&I::from_i64(1), &I::from_i64(2)))
    }

    pub(crate) fn imaginary_part(&mut self, value: &Sum<I>) -> Result<Sum<I>, Error> {
        let difference = self.conjugate(value)?.minus(value.clone()).scaled(&I::from_i64(1), &I::from_i64(2));
        let unit = self.imaginary_unit();
        self.sparse_product(&difference, &unit)
    }

    pub(crate) fn absolute(&mut self, value: &Sum<I>) -> Result<Sum<I>, Error> {
        if self.is_real(value)? {
            return Ok(if self.sign(value)? == Ordering::Less { value.clone().negated() } else { value.clone() });
        }
        let conjugate = self.conjugate(value)?;
        let norm = self.sparse_product(value, &conjugate)?;
        self.root_off_the_cut(norm, 2)
    }

    fn conjugate_symbol(&mut self, symbol: Symbol) -> Result<Sum<I>, Error> {
        match &*self.definitions[symbol as usize].clone() {
            Definition::Radical { .. } => Ok(Sum::power(symbol, 1)),
            Definition::ImaginaryUnit => Ok(Sum::power(symbol, 1).negated()),
            Definition::Unity { order, .. } => self.power(&Sum::power(symbol, 1), u64::from(*order) - 1),
            // Off the cut, the principal root commutes with conjugation.
            Definition::Root { radicand, index } => {
                let mirrored = self.with_known_conjugates(radicand)?;
                if self.normal(mirrored.clone().minus(radicand.clone()))?.is_empty() {
                    return Ok(Sum::power(symbol, 1));
                }
                let root = self.root_off_the_cut(mirrored, *index)?;
                if let Some(partner) = root.factors().next().map(|factor| factor.symbol)
                    && root == Sum::power(partner, 1)
                {
                    self.facts_mut(partner).conjugate = Some(Sum::power(symbol, 1));
                }
                Ok(root)
            }
            Definition::RootOf { polynomial, index } => self.conjugate_root_of(polynomial, *index),
            Definition::Variable(name) => Err(Error::NotANumber { name: name.clone() }),
        }
    }

    fn with_known_conjugates(&mut self, value: &Sum<I>) -> Result<Sum<I>, Error> {
        let mut parts = Vec::new();
        for (monomial, real) in value.clone().coefficients(&|symbol| !self.facts(symbol).is_real) {
            self.poll()?;
            let mut part = real;
            for Factor { symbol, exponent } in monomial {
                let conjugate = self.facts(symbol).conjugate.clone().ok_or(Error::BrokenArithmetic)?;
                let power = self.power(&conjugate, exponent.into())?;
                part = self.sparse_product(&part, &power)?;
            }
            parts.push(part);
        }
        Ok(Sum::total(parts))
    }
}
