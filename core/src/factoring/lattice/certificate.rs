//! The proof that no short vector of a lattice involves its last rows.
//!
//! Let `B` be the rows, and `X` a lower triangle of integers. A vector whose last nonzero coefficient is that of row `j` is a
//! combination of the rows of `X * B` in which row `j` occurs at least `1 / X[j][j]` times. So it is at least `σ / X[j][j]`
//! long, where `σ` is the least singular value of `X * B`. Floating point proposes an `X` that makes those rows nearly
//! orthogonal. The product is exact, and Gershgorin's circles for its Gram matrix bound `σ`.

use alloc::vec;
use alloc::vec::Vec;

use super::reduction::{EXACT, Lattice, dot, largest, subtract};
use crate::Error;
use crate::limits::Budget;

/// The entries of `X` are below 2 to this power.
const FACTOR_BITS: i32 = 56;
/// Each row of `X * B` is cut to a length of about 2 to this power, so that floating point holds their products exactly.
const LENGTH_BITS: i32 = 24;

impl Lattice {
    /// How many of the first rows span every vector whose squared length is at most `bound`. All entries and weights
    /// are integers. `triangle` is as [`reduce`](Self::reduce) gives it; a wrong one only keeps more rows.
    pub(super) fn rows_within(&self, triangle: &[Vec<f64>], bound: u128, budget: Budget<'_>) -> Result<usize, Error> {
        let (count, width) = (self.rows.len(), self.weights.len());
        // A sum of `count` products then fits two words.
        let most = largest(self.rows.iter().flatten().copied()) * largest(self.weights.iter().copied());
        if most >= (1u64 << 62) as f64 || most * count as f64 >= (1u128 << (126 - FACTOR_BITS)) as f64 {
            return Ok(count);
        }
        let column =
            |(place, &weight): (usize, &f64)| self.rows.iter().map(|row| row[place] as i64 * weight as i64).collect();
        let columns: Vec<Vec<i64>> = self.weights.iter().enumerate().map(column).collect();
        let (mut cut, mut scales) = (Vec::<Vec<f64>>::with_capacity(count), Vec::with_capacity(count));
        // For each row of the Gram matrix, its diagonal entry less the magnitudes of the others.
        let mut margins = vec![0i128; count];
        for i in 0..count {
            if i % 64 == 63 {
                budget.poll()?;
            }
            let Some((factors, shift)) = orthogonalising(&triangle[..=i]) else { return Ok(count) };
            cut.push(columns.iter().map(|column| rounded_down(exact_dot(&factors, column), shift)).collect());
            scales.push((factors[i].unsigned_abs(), shift));
            // By Cauchy's inequality no partial sum of a product is larger than these squares.
            let square = dot(&cut[i], &cut[i]);
            if square >= EXACT {
                return Ok(count);
            }
            for j in 0..i {
                let product = i128::from(dot(&cut[i], &cut[j]).abs() as i64);
                (margins[i], margins[j]) = (margins[i] - product, margins[j] - product);
            }
            margins[i] += i128::from(square as i64);
        }
        // The cut has changed each entry by less than 1.
        let least = margins.into_iter().min().map_or(0, |margin| margin.max(0).unsigned_abs().isqrt());
        let singular = least.saturating_sub((count as u128 * width as u128).isqrt() + 1);
        let may_occur = |&(diagonal, shift): &(u64, u32)| {
            (singular << shift).checked_div(diagonal.into()).is_none_or(|length| length.saturating_pow(2) <= bound)
        };
        Ok(scales.iter().rposition(may_occur).map_or(0, |last| last + 1))
    }
}

/// The last row of `X`, which is a multiple of that of the triangle's inverse, and the bits to cut off its row of `X * B`.
fn orthogonalising(triangle: &[Vec<f64>]) -> Option<(Vec<i64>, u32)> {
    let mut inverse = vec![0.0; triangle.len()];
    *inverse.last_mut()? = 1.0;
    for (j, row) in triangle.iter().enumerate().rev() {
        let factor = inverse[j] / row[j];
        subtract(&mut inverse[..j], factor, row);
        inverse[j] = factor;
    }
    let most = Some(largest(inverse.iter().copied())).filter(|most| most.is_normal())?;
    let exponent = FACTOR_BITS - 1 - libm::ilogb(most);
    let shift = u32::try_from(exponent - LENGTH_BITS).ok().filter(|&shift| shift < 100)?;
    let scale = (1u128 << exponent) as f64;
    Some((inverse.iter().map(|x| (x * scale) as i64).collect(), shift))
}

fn exact_dot(a: &[i64], b: &[i64]) -> i128 {
    a.iter().zip(b).map(|(&x, &y)| i128::from(x) * i128::from(y)).sum()
}

/// `n / 2^shift`, or something huge if that does not fit a word.
fn rounded_down(n: i128, shift: u32) -> f64 {
    i64::try_from(n >> shift).unwrap_or(i64::MAX) as f64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limits;

    fn within(rows: &[Vec<f64>], triangle: &[Vec<f64>], bound: u128) -> usize {
        let lattice = Lattice { rows: rows.to_vec(), weights: vec![1.0; rows[0].len()], exact: 0 };
        lattice.rows_within(triangle, bound, Budget::of(&Limits::default())).unwrap()
    }

    #[test]
    fn a_row_goes_only_if_its_projection_is_longer_than_the_bound() {
        // The projections have the lengths 5, 1000 and 7.
        let rows = [vec![5.0, 0.0, 0.0], vec![2.0, 1000.0, 0.0], vec![1.0, 400.0, 7.0]];
        assert_eq!([15, 25, 35, 49, 50].map(|bound| within(&rows, &rows, bound)), [0, 1, 1, 3, 3]);
    }

    #[test]
    fn a_wrong_triangle_drops_no_short_vector() {
        let long = (1u64 << 45) as f64;
        let rows = [vec![long, 0.0], vec![long, 1.0]];
        for last in [[long, 1.0], [long, 100.0], [0.0, long], [long / 2.0, long], [long, 0.0], [f64::NAN, long]] {
            assert_eq!(within(&rows, &[rows[0].clone(), last.to_vec()], 1), 2);
        }
    }

    #[test]
    fn a_badly_conditioned_basis_loses_its_long_row() {
        // Each row has minus half of every earlier projection, so the inverse has entries of 1.5^48, or 2^28.
        let entry = |i: usize, j: usize| if i == j { 1024.0 } else { -512.0 * f64::from(j < i) };
        let mut rows: Vec<Vec<_>> = (0..50).map(|i| (0..50).map(|j| entry(i, j)).collect()).collect();
        rows[49][49] = 4096.0;
        assert_eq!([4000, 4096].map(|length| within(&rows, &rows, length * length)), [49, 50]);
    }
}
