//! Bounds on what a true factor gives. Every figure is an upper bound on a base-2 logarithm, and the *house* of a number
//! is the greatest absolute value of its conjugates.
//!
//! Let `θ` be the generators, `c` integers that make them integral, and `Δ` the product of the levels' derivatives at
//! `θ`. By Lagrange's formula, `Δ * α` is the trace of `α * Π T(z) / (z - θ)` over the levels `T` that are not linear. So for an
//! algebraic integer `α` the coordinates of `Δ * α * Π c` are integers, by Gauss's lemma, and those of `Δ * α` are at most
//! `δ * house(α) * Π |T|`, where `|T|` is the sum of the houses of a level's coefficients.

use alloc::vec::Vec;

use super::NumberField;
use crate::arithmetic::words::{bit_len, log2_bound};
use crate::modular::PackedFractions;

fn log2(n: usize) -> i64 {
    n.next_power_of_two().ilog2().into()
}

/// The houses of the generators, and what makes them integral.
pub(super) struct FieldBounds {
    /// For each monomial.
    houses: Vec<i64>,
    /// For each level, `c`.
    scales: Vec<i64>,
    /// `δ * Π |T|`.
    interpolation: i64,
}

impl NumberField<'_> {
    /// For each of the lowest `height` levels, the highest power of its generator in elements of their ring.
    pub(super) fn degrees_in(&self, elements: &PackedFractions, height: usize) -> Vec<usize> {
        let mut highest = alloc::vec![0; height];
        for (mut place, _) in elements.numerators.iter().enumerate().filter(|(_, (_, words))| !words.is_empty()) {
            for (highest, degree) in highest.iter_mut().zip(self.shape.degrees()) {
                (*highest, place) = ((place % degree).max(*highest), place / degree);
            }
        }
        highest
    }

    /// The exponent of each level's `c` in the *multiplier* of a polynomial. That is its denominator, times those powers,
    /// times `Δ`. Its product with a coefficient of a monic factor `g`, or of `f * g' / g`, has integer coordinates.
    pub(super) fn multiplier_exponents(&self, poly: &PackedFractions) -> impl Iterator<Item = usize> {
        self.degrees_in(poly, self.tower.0.len())
            .into_iter()
            .zip(self.shape.degrees())
            .map(|(used, degree)| used + usize::from(degree > 1))
    }
}

impl FieldBounds {
    pub(super) fn new(field: &NumberField<'_>) -> Self {
        let mut bounds = Self { houses: alloc::vec![0], scales: Vec::new(), interpolation: log2(field.size()) };
        for (level, (tail, degree)) in field.tower.0.iter().zip(field.shape.degrees()).enumerate() {
            let coefficients = bounds.houses_of(tail);
            // Fujiwara's bound on the roots.
            let each = |(power, house): (usize, &Option<i64>)| Some(-(-(*house)?).div_euclid((degree - power) as i64));
            let root = coefficients.iter().enumerate().filter_map(each).max().unwrap_or(0) + 1;
            if degree > 1 {
                bounds.interpolation +=
                    coefficients.iter().flatten().fold(0, |most, &house| most.max(house)) + log2(degree + 1);
            }
            // `c` is the level's denominator, times what makes its monomials integral.
            let scale = bounds.scale_of(field.degrees_in(tail, level).into_iter());
            bounds.scales.push(scale.saturating_add(log2_bound(tail.denominator_words()) as i64));
            for lower in 0..bounds.houses.len() * (degree - 1) {
                bounds.houses.push(bounds.houses[lower] + root);
            }
        }
        bounds
    }

    fn scale_of(&self, exponents: impl Iterator<Item = usize>) -> i64 {
        exponents
            .zip(&self.scales)
            .fold(0, |sum, (exponent, scale)| sum.saturating_add(scale.saturating_mul(exponent as i64)))
    }

    /// For each element of the ring so far, or `None` if it is zero.
    fn houses_of(&self, elements: &PackedFractions) -> Vec<Option<i64>> {
        let (size, denominator) = (self.houses.len(), bit_len(elements.denominator_words()) as i64 - 1);
        let mut houses = alloc::vec![(None, 0); elements.numerators.len() / size];
        for (place, (_, words)) in elements.numerators.iter().enumerate().filter(|(_, (_, words))| !words.is_empty()) {
            let (most, terms) = &mut houses[place / size];
            (*most, *terms) = (Some(log2_bound(words) as i64 + self.houses[place % size]).max(*most), *terms + 1);
        }
        houses.into_iter().map(|(most, terms)| Some(most? + log2(terms) - denominator)).collect()
    }

    /// For each coefficient of `f * g' / g` from the top down, the coordinates of its product with the multiplier.
    ///
    /// It is a sum over some roots `α` of a coefficient of `f / (x - α)`. That of `x^j` is `Σ f_i * α^(i - j - 1)` over
    /// `i > j`, and is also minus that sum over `i <= j`. One of the two has no term above the concave hull of the
    /// `log |f_i|`, taken at `j + 1`.
    pub(super) fn of_derivatives(&self, field: &NumberField<'_>, poly: &PackedFractions) -> Vec<u64> {
        let degree = field.degree(poly);
        let mut hull: Vec<(i128, i128)> = Vec::new();
        for (power, house) in self.houses_of(poly).into_iter().enumerate() {
            let Some((x, y)) = house.map(|house| (power as i128, i128::from(house))) else { continue };
            while let [.., (x0, y0), (x1, y1)] = hull[..]
                && (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)
            {
                hull.pop();
            }
            hull.push((x, y));
        }
        debug_assert_eq!(hull[0].0, 0, "the constant coefficient is not zero");
        let scale =
            self.scale_of(field.multiplier_exponents(poly)).saturating_add(log2_bound(poly.denominator_words()) as i64);
        let rest = i128::from(scale) + i128::from(self.interpolation + 2 * log2(degree + 1));
        let bound = |x: i128| {
            let right = hull.partition_point(|corner| corner.0 < x);
            let ((x0, y0), (x1, y1)) = (hull[right - 1], hull[right]);
            (y0 + ((y1 - y0) * (x - x0)).div_euclid(x1 - x0) + 1 + rest).clamp(0, 1 << 62) as u64
        };
        (1..=degree as i128).rev().map(bound).collect()
    }
}
