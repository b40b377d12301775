//! Polynomials in `x^k`. The short one is factored, and then `x^q` is put for `x` in each factor, for one prime `q` of `k`
//! after another.
//!
//! For an irreducible `h` with the root `α`, the factors of `h(x^q)` are those of `x^q - α` over `K(α)`, by Capelli's
//! lemma. So their degrees are multiples of that of `h`, and there is only one unless `α` is a q-th power there.

use alloc::vec;
use alloc::vec::Vec;

use super::degrees::Degrees;
use super::points::Points;
use super::recombination::Open;
use super::{ExactDivision, Factorer, NumberField, cyclotomic};
use crate::arithmetic::words::{self, Packed};
use crate::factoring::finite::{FiniteField, QuotientRing};
use crate::modular::PackedFractions;
use crate::{Error, PrimeField};

/// With multiplicity, ascending.
pub(super) fn prime_factors(mut n: usize) -> Vec<usize> {
    let (mut primes, mut divisor) = (Vec::new(), 2);
    while n > 1 {
        if n.is_multiple_of(divisor) {
            primes.push(divisor);
            n /= divisor;
        } else {
            divisor = if divisor * divisor > n { n } else { divisor + 1 };
        }
    }
    primes
}

impl Factorer<'_> {
    /// The monic irreducible factors of a square-free polynomial that does not vanish at 0. Their degrees are known to
    /// be multiples of `step`.
    pub(crate) fn factors(
        &mut self,
        poly: PackedFractions,
        step: usize,
        divide: ExactDivision<'_>,
    ) -> Result<Vec<PackedFractions>, Error> {
        let (size, degree) = (self.field.size(), self.field.degree(&poly));
        let powers = poly
            .numerators
            .iter()
            .enumerate()
            .filter(|(_, (_, words))| !words.is_empty())
            .map(|(place, _)| place / size);
        let stride = powers.fold(0, |stride, power| words::gcd(power as u64, stride)) as usize;
        if step == degree {
            return Ok(vec![poly]);
        }
        let (mut factors, step) = (Vec::new(), step / words::gcd(step as u64, stride as u64) as usize);
        let short = rescaled(&poly, size, [1, stride]);
        self.recombine(Open::new(short, Degrees::multiples(step, degree / stride)), divide, &mut factors)?;
        for q in prime_factors(stride).into_iter().rev() {
            for factor in core::mem::take(&mut factors) {
                self.inflate(&factor, q, divide, &mut factors)?;
            }
        }
        Ok(factors)
    }

    /// Appends the factors of `h(x^q)`.
    fn inflate(
        &mut self,
        h: &PackedFractions,
        q: usize,
        divide: ExactDivision<'_>,
        factors: &mut Vec<PackedFractions>,
    ) -> Result<(), Error> {
        let (size, degree) = (self.field.size(), self.field.degree(h));
        self.field.context.budget().poll()?;
        let poly = rescaled(h, size, [q, 1]);
        if let Some(order) = cyclotomic::order(h).filter(|_| size == 1) {
            if order.is_multiple_of(q) {
                factors.push(poly);
                return Ok(());
            } else if let Some(next) = cyclotomic::polynomial(order * q) {
                factors.extend([h.clone(), next]);
                return Ok(());
            }
        }
        let mut open = Open::new(poly, Degrees::multiples(degree, degree * q));
        // A few points settle most cases. Where they do not, more are worth a share of the knapsack that would follow.
        let mut seen = 0;
        // Only a prime that is 1 modulo `q` tells anything. For a large `q` those are sought, if enough of them fit a digit.
        let is_settled = if q > 16 && (q as u64 * size as u64) >> 24 == 0 {
            self.field.is_no_power(&mut Points::with_roots_of_unity(q as u64), h, q, &mut 0, 8)?
        } else {
            // Over a field with q-th roots in it, most points lie at the other primes.
            self.field.is_no_power(&mut self.points, h, q, &mut seen, 4 * q.min(4))?
                || (q > 2
                    && (16..1 << 20).contains(&size)
                    && self.field.is_no_power(&mut Points::with_roots_of_unity(q as u64), h, q, &mut 0, 24)?)
        };
        if !is_settled {
            self.settle(&mut open)?;
            let count = open.local.as_ref().filter(|_| !open.is_irreducible()).map_or(0, |atoms| atoms.factors.len());
            let end = (count.saturating_mul(count) / (8 * size)).min((degree * q).saturating_mul(16));
            if !self.field.is_no_power(&mut self.points, h, q, &mut seen, end)? {
                return self.recombine(open, divide, factors);
            }
        }
        factors.push(open.poly);
        Ok(())
    }
}

impl NumberField<'_> {
    /// Looks at the points from number `seen` up to `end`, for a simple root of `h` that is no q-th power there. That lifts
    /// to a conjugate of `α` which is no q-th power either.
    fn is_no_power(
        &self,
        points: &mut Points,
        h: &PackedFractions,
        q: usize,
        seen: &mut usize,
        end: usize,
    ) -> Result<bool, Error> {
        while *seen < end {
            let point = points.get(self, *seen, self.degree(h) * q)?;
            *seen += 1;
            let (p, q) = (point.radix.prime.modulus(), q as u64);
            let Some(image) = (p % q == 1).then(|| point.values(h)).flatten() else { continue };
            let residues = FiniteField::of_prime(self.context, point.radix.prime);
            let ring = QuotientRing::new(&residues, &image)?;
            let character = ring.power_of_variable((p - 1) / q)?;
            let units = ring.common_factor(&ring.minus(&ring.power(&character, q)?, &ring.one()))?.len();
            if units > 1
                && ring.common_factor(&ring.minus(&character, &ring.one()))?.len() < units
                && ring.is_reduced()?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The polynomial with each exponent times `up / down`.
fn rescaled(poly: &PackedFractions, size: usize, [up, down]: [usize; 2]) -> PackedFractions {
    let mut numerators = Packed::default();
    for (place, (negative, magnitude)) in
        poly.numerators.iter().enumerate().filter(|(place, _)| (place / size).is_multiple_of(down))
    {
        while numerators.len() < place / size / down * up * size {
            numerators.push(false, |_| {});
        }
        numerators.push(negative, |words| words.extend_from_slice(magnitude));
    }
    PackedFractions { numerators, denominator: poly.denominator.clone(), is_reduced: poly.is_reduced }
}
