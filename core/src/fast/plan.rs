//! Whether a problem is large enough for transforms, and what they then ask of its primes.

use super::Crossovers;
use super::cyclic::depth_for;
use super::kronecker::suits_kronecker;
use crate::in_place::Shape;

pub(crate) struct Plan {
    pub(super) crossovers: &'static Crossovers,
    /// Primes serve best if they have roots of unity of order 2 to this power.
    pub(crate) depth: u32,
    /// Whether they are to be such that the tower has all its points.
    pub(crate) at_points: bool,
    /// Roughly the time of one batch, in field products.
    pub(crate) products: u64,
    /// About the longest product over the bare field, if every level is substituted into it.
    pub(super) words: usize,
}

impl Plan {
    /// For polynomials of up to `longest` coefficients, on which the base cases would take about
    /// `products` products in the ring. `is_binomial` says that every level is `z^d - c` for a rational `c`, or is a quadratic over Q.
    pub(crate) fn new(
        shape: &Shape,
        is_binomial: impl FnOnce() -> bool,
        (longest, products): (usize, u64),
        crossovers: &'static Crossovers,
    ) -> Option<Self> {
        let size = shape.element_len();
        let at_points = size >= crossovers.at_points
            && products.saturating_mul(size as u64) >= crossovers.search
            && shape.degrees().all(usize::is_power_of_two)
            && is_binomial();
        // A long polynomial that meets only short ones is transformed in pieces, or not at all.
        let longest = (longest as u64).min(products / crossovers.product.at(size) as u64 * 2) as usize;
        let longest = if longest < crossovers.shortest_planned && size == 1 { 0 } else { longest };
        // Short of Newton's division no operation gains.
        let along = |len: usize, size: usize| {
            (len >= crossovers.newton * crossovers.product.at(size)).then(|| depth_for(2 * len, size))
        };
        let levels = shape.levels().iter().flat_map(|level| {
            let is_evaluated = suits_kronecker(level, crossovers.kronecker);
            match at_points {
                true => [Some(level.degree().ilog2()), None],
                false => [
                    is_evaluated.then(|| depth_for(level.wide(), 1)),
                    along(level.degree(), level.size() / level.degree()),
                ],
            }
        });
        let depth = levels.chain([along(longest, size)]).flatten().max()?;
        super::expect_blocks(longest.saturating_mul(size).max(if at_points { size } else { shape.wide_len() }));
        let each = match at_points {
            true => 32 * size as u64,
            false => (size as u64).pow(2).min(crossovers.kronecker as u64 * shape.wide_len() as u64) + 16,
        };
        // The half-gcd takes some dozens of products for each coefficient and each halving.
        let by_halves = 64 * longest as u64 * u64::from(longest.max(2).ilog2());

        let products = if along(longest, size).is_some() { products.min(by_halves) } else { products };
        let words = along(longest, size).map_or(1, |_| 2 * longest).saturating_mul(shape.wide_len());
        Some(Self { crossovers, depth, at_points, products: products.saturating_mul(each), words })
    }
}
