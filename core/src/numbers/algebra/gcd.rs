//! The gcd of polynomials whose roots together have a large tower, though the gcd itself may need few of them.
//!
//! Enclosures bound the gcd's degree in each variable. Whatever divides every coefficient of the inputs in
//! the powers of one root divides the inputs, and is found without that root. A common divisor that meets
//! the bounds is the gcd.

use alloc::vec;
use alloc::vec::Vec;

use super::Algebra;
use super::division::Led;
use crate::numbers::balls::{Ball, common_roots_bound};
use crate::numbers::definition::ancestry;
use crate::numbers::sum::{Sum, Symbol, exponent_in};
use crate::{BigInt, Engine, Error, Lent};

/// No root is left out of a tower of this degree.
const SMALL_TOWER: u64 = 64;
/// Each has other values for the variables, and twice the precision.
const ATTEMPTS: u32 = 4;

/// How the inputs are looked at.
#[derive(Clone, Copy)]
struct View<'a> {
    variables: &'a [Symbol],
    precision: u64,
    attempt: u32,
}

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// The monic gcd of tidy polynomials in these main variables. `None` leaves it to their whole tower.
    pub(super) fn gcd_without_tower(
        &mut self,
        values: &[&Sum<I>],
        variables: &[Symbol],
    ) -> Result<Option<Sum<I>>, Error> {
        let values = values.iter().filter(|value| !value.is_empty()).map(|&value| self.normal(value.clone()));
        let values = values.collect::<Result<Vec<_>, _>>()?;
        let degree = values.iter().flat_map(|value| variables.iter().map(|&x| value.degree_in(x))).max().unwrap_or(0);
        // Euclid on discs loses some bits in each step.
        let precision = 128 + 8 * u64::from(degree) + 2 * values.iter().map(Sum::bits).max().unwrap_or(0).min(1 << 12);
        for attempt in 0..if values.len() > 1 { ATTEMPTS } else { 0 } {
            let view = View { variables, precision: precision << attempt, attempt };
            let Some(bounds) = self.degree_bounds(&values, view)? else { continue };
            if bounds.iter().all(|&bound| bound == 0) {
                return Ok(Some(Sum::small(1)));
            }
            let parts = self.with_fewer_roots(values.clone(), &bounds, view)?;
            let divisor = match self.sole_generator(parts.clone(), variables)? {
                Some(divisor) => divisor,
                None if parts == values => continue,
                None => self.dense_gcd(&parts, variables)?,
            };
            if parts == values || variables.iter().zip(&bounds).all(|(&x, &bound)| divisor.degree_in(x) == bound) {
                return Ok(Some(divisor));
            }
        }
        self.sole_generator(values, variables)
    }

    /// The gcd has at most these degrees: each is bounded on a line on which some input keeps its own.
    fn degree_bounds(&mut self, values: &[Sum<I>], view: View<'_>) -> Result<Option<Vec<u32>>, Error> {
        let View { variables, precision, attempt } = view;
        let zero = Ball::integer(I::from_i64(0));
        let mut lines: Vec<Vec<_>> = variables
            .iter()
            .map(|&x| values.iter().map(|value| vec![zero.clone(); value.degree_in(x) as usize + 1]).collect())
            .collect();
        for (input, value) in values.iter().enumerate() {
            for (monomial, coefficient) in value.clone().coefficients(&|symbol| self.is_variable(symbol)) {
                let Some(disc) = self.ball(&coefficient, precision)? else { return Ok(None) };
                for (&x, line) in variables.iter().zip(&mut lines) {
                    let at_point =
                        monomial.iter().filter(|factor| factor.symbol != x).fold(disc.clone(), |disc, factor| {
                            disc.times(
                                &value_near_one(factor.symbol, attempt).power(factor.exponent, precision),
                                precision,
                            )
                        });
                    let sum = &mut line[input][exponent_in(&monomial, x) as usize];
                    *sum = sum.plus(&at_point, precision);
                }
            }
        }
        let (run, mut bounds) = (self.solver.run(), Vec::new());
        for line in lines {
            let Some(bound) = common_roots_bound(line, precision, run.budget())? else { return Ok(None) };
            bounds.push(bound as u32);
        }
        Ok(Some(bounds))
    }

    /// The coefficients of normal polynomials in each root that their gcd seems not to need.
    fn with_fewer_roots(
        &mut self,
        mut values: Vec<Sum<I>>,
        bounds: &[u32],
        view: View<'_>,
    ) -> Result<Vec<Sum<I>>, Error> {
        let roots =
            ancestry(&self.definitions, &values.iter().collect::<Vec<_>>(), &|symbol| !self.is_variable(symbol));
        for symbol in roots.into_iter().rev() {
            if self.levels_within(&values.iter().collect::<Vec<_>>(), SMALL_TOWER)?.is_some() {
                break;
            }
            let mut parts: Vec<_> =
                values.iter().flat_map(|value| value.clone().by_powers_of(symbol).into_values()).collect();
            parts.dedup();
            if parts != values && self.degree_bounds(&parts, view)?.as_deref() == Some(bounds) {
                values = parts;
            }
        }
        Ok(values)
    }

    /// The monic gcd, if dividing the polynomials by each other leaves only one, and takes no long inverse.
    fn sole_generator(&mut self, values: Vec<Sum<I>>, variables: &[Symbol]) -> Result<Option<Sum<I>>, Error> {
        let mut values = values.into_iter().map(|value| self.tidy(value)).collect::<Result<Vec<_>, _>>()?;
        let mut last: Option<Vec<u32>> = None;
        loop {
            values.retain(|value| !value.is_empty());
            let leads = values.iter().filter_map(|value| Led::of(value, variables)).enumerate();
            let Some((place, lowest)) = leads.min_by_key(|(_, lead)| (lead.exponents.clone(), lead.coefficient.len()))
            else {
                return Ok(Some(Sum::small(0)));
            };
            if last.replace(lowest.exponents.clone()) == Some(lowest.exponents)
                || !self.has_short_inverse(&lowest.coefficient)?
            {
                return Ok(None);
            }
            let [divisor, _] = self.monic(&values.swap_remove(place), variables)?;
            for value in &mut values {
                [_, *value] = self.div_rem(value, &divisor, variables)?;
            }
            if values.iter().all(Sum::is_empty) {
                return Ok(Some(divisor));
            }
            values.push(divisor);
        }
    }

    fn dense_gcd(&mut self, values: &[Sum<I>], variables: &[Symbol]) -> Result<Sum<I>, Error> {
        let values: Vec<_> = values.iter().collect();
        self.separate_siblings(&values)?;
        let gcd = self.at_point(&values, |solver, polys| solver.gcd_all(polys))?;
        let gcd = self.tidy(self.sum_of(&gcd)?)?;
        self.monic(&gcd, variables).map(|[monic, _]| monic)
    }
}

/// An arbitrary value for a variable, whose powers stay moderate.
fn value_near_one<I: BigInt>(variable: Symbol, attempt: u32) -> Ball<I> {
    let mixed = (u64::from(variable) << 8 | u64::from(attempt + 1)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    Ball::point(I::from_i64((3 << 20) + (mixed.wrapping_mul(mixed) >> 43) as i64), I::from_i64(0), -22)
}
