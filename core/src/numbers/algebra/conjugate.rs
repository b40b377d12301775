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
        self.in_real_roots(value).and_then(|value| self.part(&value, false))
    }

    pub(crate) fn imaginary_part(&mut self, value: &Sum<I>) -> Result<Sum<I>, Error> {
        self.in_real_roots(value).and_then(|value| self.part(&value, true))
    }

    /// The real or the imaginary part, from the conjugate.
    pub(crate) fn part(&mut self, value: &Sum<I>, is_imaginary: bool) -> Result<Sum<I>, Error> {
        let (conjugate, half) = (self.conjugate(value)?, Sum::fraction(I::from_i64(1), I::from_i64(2)));
        if !is_imaginary {
            return self.sparse_product(&conjugate.plus(value.clone()), &half);
        }
        let unit = self.imaginary_unit();
        self.sparse_product(&conjugate.minus(value.clone()), &self.sparse_product(&unit, &half)?)
    }

    pub(crate) fn absolute(&mut self, value: &Sum<I>) -> Result<Sum<I>, Error> {
        let value = self.in_real_roots(value)?;
        self.modulus(&value)
    }

    fn modulus(&mut self, value: &Sum<I>) -> Result<Sum<I>, Error> {
        if self.is_real(value)? {
            return Ok(if self.sign(value)? == Ordering::Less { value.clone().negated() } else { value.clone() });
        }
        let conjugate = self.conjugate(value)?;
        let norm = self.sparse_product(value, &conjugate).and_then(|norm| self.shortened_radicand(norm))?;
        self.root_off_the_cut(norm, 2)
    }

    /// The same value with `I` outside of its roots, if those that are not real are a few square roots.
    fn in_real_roots(&mut self, value: &Sum<I>) -> Result<Sum<I>, Error> {
        const MOST_SQUARE_ROOTS: u32 = 4;
        let (mut roots, mut count) = (Vec::new(), 0);
        for symbol in self.ancestry(&[value], &|facts| !facts.is_real && facts.depth > 0) {
            match self.definition(symbol) {
                Definition::Root { radicand, index }
                    if index.is_power_of_two() && count + index.ilog2() <= MOST_SQUARE_ROOTS =>
                {
                    count += index.ilog2();
                    roots.push((symbol, radicand.clone(), index.ilog2()));
                }
                _ => return Ok(value.clone()),
            }
        }
        let mut images: Vec<(Symbol, Sum<I>)> = Vec::new();
        let substituted = |algebra: &mut Self, value: &Sum<I>, images: &[(Symbol, Sum<I>)]| {
            algebra
                .substituted(value, &|symbol| images.iter().find(|(ours, _)| *ours == symbol).map(|(_, image)| image))
        };
        for (symbol, radicand, halvings) in roots {
            let radicand = substituted(self, &radicand, &images)?;
            images.push((symbol, (0..halvings).try_fold(radicand, |value, _| self.square_root_in_parts(&value))?));
        }
        substituted(self, value, &images)
    }

    /// `sqrt(a) = sqrt((abs(a) + re(a))/2) ± I*sqrt((abs(a) - re(a))/2)`, with the sign of `im(a)`, off the cut.
    fn square_root_in_parts(&mut self, value: &Sum<I>) -> Result<Sum<I>, Error> {
        let [re, im] = [self.part(value, false)?, self.part(value, true)?];
        let sign = self.sign(&im)?;
        if sign == Ordering::Equal {
            return self.root(&re, 2);
        }
        let (modulus, one, two) = (self.modulus(value)?, I::from_i64(1), I::from_i64(2));
        let real = self.root(&modulus.clone().plus(re.clone()).scaled(&one, &two), 2)?;
        let imaginary = self.root(&modulus.minus(re).scaled(&one, &two), 2)?;
        let unit = self.imaginary_unit().scaled(&I::from_i64(sign as i64), &one);
        Ok(real.plus(self.sparse_product(&imaginary, &unit)?))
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
            Definition::Wave(_) => Err(Error::TowerMismatch),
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
