//! The minimal polynomial of a number.

use alloc::vec::Vec;

use super::Algebra;
use crate::numbers::definition::Definition;
use crate::numbers::orbit;
use crate::numbers::sum::{Factor, Sum};
use crate::{BigInt, Engine, Error, Lent, Poly, Tower};

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// Over Q and in `x`, for a sum without variables.
    pub(crate) fn minimal_polynomial(&mut self, value: &Sum<I>) -> Result<Poly<I>, Error> {
        let is_unity = |factor: Factor| matches!(self.definition(factor.symbol), Definition::Unity { .. });
        if value.factors().any(is_unity)
            && let Some(integral) =
                orbit::minimal_polynomial(&self.definitions, value, self.limits(), self.solver.run().budget())?
        {
            let lead = self.integer_power(value.denominator(), integral.len() as u64 - 1)?;
            let powers = core::iter::successors(Some(I::from_i64(1)), |power| Some(power.times(value.denominator())));
            let coefficients: Vec<_> = integral.iter().zip(powers).map(|(n, power)| n.times(&power)).collect();
            return Poly::from_coefficients(&Tower::rationals(), "x", coefficients, lead);
        }
        let field = self.field_for(&[value])?;
        let element = self.to_poly(&self.normal(value.clone())?, &field, &[])?;
        self.solver.run().over_prime_field(element.as_root("x"))
    }
}
