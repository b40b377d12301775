//! Products and powers that users ask for, refused early if they would pass a limit.

use super::Poly;
use super::forecast::{Extent, bits_per_term};
use crate::over_q::Budget;
use crate::{BigInt, Error, Limit};

impl<I: BigInt> Poly<I> {
    pub(crate) fn foreseen_times(&self, other: &Self, budget: Budget<'_>) -> Result<Self, Error> {
        let extent = Extent::of(self).times(&Extent::of(other));
        extent.check(budget.limits)?;
        extent.check_bytes(bits_per_term(self) + bits_per_term(other), budget.limits)?;
        self.times(other, budget)
    }

    /// How fast coefficients grow depends on the points of the tower: powers of a root of unity do
    /// not grow at all. So the growth is measured on the way, and extrapolated once it is steady.
    pub(crate) fn power(&self, exponent: u64, budget: Budget<'_>) -> Result<Self, Error> {
        if exponent == 0 {
            return Ok(self.integer(1));
        }
        // An element's powers may only fluctuate. A polynomial's do grow, and each step costs far more.
        let steady_bits = if self.is_constant() { 128 } else { 24 };
        let extent = Extent::of(self).power(exponent);
        extent.check(budget.limits)?;
        let tower_bits: u64 = self.tower().tails().iter().map(|tail| tail.bits()).sum();
        by_squaring(self, exponent, |a, b, reached| {
            let product = a.times(b, budget)?;
            let (before, after) = (a.fractions().bits(), product.fractions().bits());
            // Early growth may be only that of the tower's own coefficients coming in.
            let past_the_tower = reached >= 2 * self.tower().degree() as u64 || after >= 4 * tower_bits;
            if past_the_tower && after >= steady_bits && 2 * after >= 3 * before {
                let bits = after as f64 + (after - before) as f64 * 2.0 * (exponent - reached) as f64 / reached as f64;
                budget.limits.check(Limit::IntegerBits, bits as u64)?;
                extent.check_bytes(bits_per_term(&product) * bits / after as f64, budget.limits)?;
            }
            Ok(product)
        })
    }
}

/// A power with a positive exponent. `multiply` is also told the exponent that its product reaches.
pub(crate) fn by_squaring<T: Clone>(
    base: &T,
    exponent: u64,
    multiply: impl Fn(&T, &T, u64) -> Result<T, Error>,
) -> Result<T, Error> {
    (0..exponent.checked_ilog2().unwrap_or(0)).rev().try_fold(base.clone(), |power, bit| {
        let reached = exponent >> bit;
        let square = multiply(&power, &power, reached & !1)?;
        if reached & 1 == 1 { multiply(&square, base, reached) } else { Ok(square) }
    })
}
