//! Powers, refused early if they would pass a limit.

use alloc::vec;
use alloc::vec::Vec;

use super::{SparseRing, Terms};
use crate::arithmetic::power::by_squaring;
use crate::exact::forecast::Extent;
use crate::exact::quotient;
use crate::{BigInt, Error, Limit};

impl<I: BigInt> SparseRing<'_, I> {
    /// The power of an element comes reduced.
    pub(crate) fn power(&self, base: Terms<I>, exponent: u64) -> Result<Terms<I>, Error> {
        if exponent == 0 {
            return Ok(self.number(I::from_i64(1), I::from_i64(1)));
        }
        let base = self.reduce(base)?;
        if exponent == 1 || base.len() == 0 {
            return Ok(base);
        }
        if let Some((numerator, denominator)) = base.as_number() {
            let (numerator, denominator) = (self.raise(numerator, exponent)?, self.raise(denominator, exponent)?);
            return Ok(self.number(numerator, denominator));
        }
        let support = self.main_support(&base, |_, _| {});
        let extent = Extent::of(&support, self.element_len()).power(exponent);
        extent.check(self.budget.limits)?;
        let fits = |&e: &u32| u64::from(e).saturating_mul(exponent) <= u64::from(Self::MAX_EXPONENT);
        if base.len() == 2 && support.len() == 2 && base.exponents.iter().all(fits) {
            return self.binomial(&base, &extent, exponent);
        }
        self.by_growth(&base, &extent, exponent)
    }

    /// How fast coefficients grow depends on the points of the tower: powers of a root of unity do
    /// not grow at all. So the growth is measured on the way, and extrapolated once it is steady.
    fn by_growth(&self, base: &Terms<I>, extent: &Extent, exponent: u64) -> Result<Terms<I>, Error> {
        // An element's powers may only fluctuate. A polynomial's do grow, and each step costs far more.
        let steady_bits = if self.is_element(base) { 128 } else { 24 };
        let (limits, tower_bits) = (self.budget.limits, self.tower_bits());
        let bits = |value: &Terms<I>| value.height().max(value.denominator.bit_len());
        by_squaring(base, exponent, |a, b, reached| {
            let product = self.reduce(self.multiply(a, b)?)?;
            let (before, after) = (bits(a), bits(&product));
            // The first reductions bring in the tower's own coefficients, and that growth does not go on.
            let past_the_tower = reached >= 2 * self.element_len() as u64 || after >= 4 * tower_bits;
            if past_the_tower && after >= steady_bits && 2 * after >= 3 * before {
                let bits = after as f64 + (after - before) as f64 * 2.0 * (exponent - reached) as f64 / reached as f64;
                let per_term = product.bits as f64 / self.main_terms(&product).max(1) as f64;
                limits.check(Limit::IntegerBits, bits as u64)?;
                extent.check_bytes(per_term * bits / after as f64, limits)?;
            }
            Ok(product)
        })
    }

    /// `(a + b)^n` by the binomial theorem, which takes `n` products of integers and leaves `n + 1` terms.
    fn binomial(&self, base: &Terms<I>, extent: &Extent, n: u64) -> Result<Terms<I>, Error> {
        let (limits, a, b) = (self.budget.limits, &base.numerators[0], &base.numerators[1]);
        let (bits_a, bits_b) = ((a.bit_len() - 1) as f64, (b.bit_len() - 1) as f64);
        // An average binomial coefficient has 0.72 n bits.
        extent.check_bytes(n as f64 * (0.72 + (bits_a + bits_b) / 2.0), limits)?;
        limits.check(Limit::IntegerBits, (n as f64 * bits_a.max(bits_b) / 2.0) as u64)?;
        let mut power = Terms::with_capacity(self.width(), n as usize + 1, self.raise(base.denominator.clone(), n)?);
        let (mut numerator, mut monomial) = (self.raise(a.clone(), n)?, vec![0; self.width()]);
        let steps: Vec<_> = base.monomial(0).iter().zip(base.monomial(1)).collect();
        for k in 0..=n as u32 {
            self.budget.poll()?;
            let rest = n as u32 - k;
            monomial.iter_mut().zip(&steps).for_each(|(exponent, &(x, y))| *exponent = rest * x + k * y);
            let next = numerator.times(&b.times(&I::from_i64(rest.into())));
            power.push(&monomial, numerator);
            numerator = quotient(next, &a.times(&I::from_i64(i64::from(k) + 1)));
        }
        self.admitted(power)
    }

    /// A power of an integer, with a positive exponent.
    pub(crate) fn raise(&self, base: I, exponent: u64) -> Result<I, Error> {
        if base.is_one() {
            return Ok(base);
        }
        // Each power on the way gives a lower bound on the last, and a sharper one than the power before.
        let checked = |power: I, reached: u64| {
            self.budget.poll()?;
            let bits = u128::from(power.bit_len().saturating_sub(1)) * u128::from(exponent) / u128::from(reached);
            self.budget.limits.check(Limit::IntegerBits, bits.try_into().unwrap_or(u64::MAX)).map(|()| power)
        };
        by_squaring(&checked(base, 1)?, exponent, |a, b, reached| checked(a.times(b), reached))
    }
}
