//! The zero test for a tower that is too large to build: a nonzero number cannot be arbitrarily small.
//!
//! The conjugates of a nonzero algebraic integer multiply to at least 1. So if there are at most `d` of
//! them, none above `H`, it is at least `H^-(d - 1)`.

use super::Algebra;
use crate::numbers::balls::Size;
use crate::numbers::definition::Definition;
use crate::numbers::sum::Sum;
use crate::{BigInt, Engine, Error, Lent};

/// The most binary places that this test looks at. That takes seconds.
const MOST_PLACES: f64 = (1 << 18) as f64;
/// The places that it looks at if the most would not do, in the hope of a nonzero digit.
const PLACES_IN_HOPE: f64 = (1 << 15) as f64;

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// Whether a normal sum with terms and without variables is zero, if that can be told in this way.
    pub(super) fn is_zero_by_separation(&mut self, value: &Sum<I>) -> Result<Option<bool>, Error> {
        let content = value.terms().iter().fold(I::from_i64(0), |content, term| content.gcd(&term.coefficient));
        let integral = value.clone().scaled(&self.scale(value)?, &content);
        let levels = self.levels_within(&[value], MOST_PLACES as u64)?;
        let degree =
            levels.map_or(f64::INFINITY, |levels| levels.iter().map(|level| f64::from(level.degree)).product());
        let places = degree * self.house_bits(&integral).max(1.0) + 1.0;
        let is_decisive = places <= MOST_PLACES;
        let least = Size::new(1.0, -(if is_decisive { places } else { PLACES_IN_HOPE } as i64));
        self.judge(&integral, |ball| {
            if ball.excludes_zero() {
                Some(Some(false))
            } else {
                (ball.largest() < least).then_some(is_decisive.then_some(true))
            }
        })
    }

    /// No conjugate of the value is above 2 to this power, which is not negative: the bits in the largest term, and those
    /// in their number.
    pub(super) fn house_bits(&self, value: &Sum<I>) -> f64 {
        let terms = value.terms().iter().map(|term| {
            let factors =
                term.monomial.iter().map(|factor| self.facts(factor.symbol).house_bits * f64::from(factor.exponent));
            term.coefficient.bit_len() as f64 + factors.sum::<f64>()
        });
        let above = terms.fold(0.0, f64::max) + f64::from(value.len().next_power_of_two().ilog2());
        (above - (value.denominator().bit_len() - 1) as f64).max(0.0) * ROUNDED_UP
    }

    /// The same for a new symbol.
    pub(super) fn house_bits_of(&self, definition: &Definition<I>) -> f64 {
        let bits = match definition {
            Definition::Radical { base, index } => base.bit_len() as f64 / f64::from(*index),
            Definition::Root { radicand, index } => self.house_bits(radicand) / f64::from(*index),
            Definition::RootOf { polynomial, .. } => self.ordered_roots(polynomial).map_or(f64::INFINITY, |roots| {
                roots.discs().fold(0.0, |bits: f64, disc| bits.max(disc.largest().exponent() as f64))
            }),
            _ => 0.0,
        };
        bits * ROUNDED_UP
    }
}

/// More than covers the rounding in a sum of 2^25 numbers that are not negative.
const ROUNDED_UP: f64 = 1.000_001;
