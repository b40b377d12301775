//! The proof that no short vector of a lattice involves its last rows.
//!
//! Let `G` be the Gram matrix, and `L` a lower triangle of integers. If `G - L * L^T` is diagonally dominant, it is positive
//! semidefinite. A vector whose last nonzero coefficient is that of row `j` is then at least `L[j][j]` long.
//! Floating point proposes `L`, and the test is in integers.

use alloc::vec::Vec;

use super::reduction::{Lattice, dot, nearest};
use crate::Error;
use crate::limits::Budget;

/// Each row is scaled by a power of two to a length below about 2 to this power.
const SCALED_BITS: i32 = 50;

fn exact_dot(a: &[i64], b: &[i64]) -> i128 {
    a.iter().zip(b).map(|(&x, &y)| i128::from(x) * i128::from(y)).sum()
}

impl Lattice {
    /// How many of the first rows span every vector whose squared length is at most `bound`. All entries and weights
    /// are integers.
    pub(super) fn rows_within(&self, bound: u128, budget: Budget<'_>) -> Result<usize, Error> {
        let count = self.rows.len();
        let Some((rows, shifts)) = self.scaled_rows() else { return Ok(count) };
        // The diagonal gives up this share, which covers the errors of the factorisation.
        let kept = 1.0 - count as f64 / (1u64 << 46) as f64;
        let (mut rough, mut triangle) = (Vec::<Vec<f64>>::with_capacity(count), Vec::<Vec<i64>>::with_capacity(count));
        // For each row of the difference, its diagonal entry less the magnitudes of the others.
        let mut dominance = alloc::vec![0i128; count];
        for (i, row) in rows.iter().enumerate() {
            if i % 64 == 63 {
                budget.poll()?;
            }
            let (gram, mut ours) =
                (rows[..=i].iter().map(|other| exact_dot(row, other)).collect::<Vec<_>>(), Vec::with_capacity(i + 1));
            for (entry, theirs) in gram.iter().zip(&rough) {
                ours.push((*entry as f64 - dot(&ours, theirs)) / theirs[ours.len()]);
            }
            let square = gram[i] as f64 * kept - dot(&ours, &ours);
            if square.is_nan() || square < 1.0 {
                return Ok(count);
            }
            ours.push(libm::sqrt(square));
            triangle.push(ours.iter().map(|&x| nearest(x) as i64).collect());
            rough.push(ours);
            for j in 0..i {
                let excess = (gram[j] - exact_dot(&triangle[i], &triangle[j])).abs();
                (dominance[i], dominance[j]) = (dominance[i] - excess, dominance[j] - excess);
            }
            dominance[i] += gram[i] - exact_dot(&triangle[i], &triangle[i]);
        }
        if dominance.iter().any(|&margin| margin < 0) {
            return Ok(count);
        }
        let may_occur = |&j: &usize| u128::from(triangle[j][j].unsigned_abs() >> shifts[j]).pow(2) <= bound;
        Ok((0..count).rfind(may_occur).map_or(0, |last| last + 1))
    }

    /// The weighted rows, each times 2 to the power of its shift. `None` if one is too long.
    fn scaled_rows(&self) -> Option<(Vec<Vec<i64>>, Vec<u32>)> {
        let scaled = |row: &Vec<f64>| {
            let square: f64 = row.iter().zip(&self.weights).map(|(x, weight)| (x * weight) * (x * weight)).sum();
            let shift = u32::try_from(SCALED_BITS - libm::ilogb(square.max(1.0)) / 2 - 1).ok()?;
            Some((
                row.iter().zip(&self.weights).map(|(&x, &weight)| (x as i64 * weight as i64) << shift).collect(),
                shift,
            ))
        };
        self.rows.iter().map(scaled).collect()
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;
    use crate::Limits;

    fn within(rows: &[[f64; 3]], bound: u128) -> usize {
        let lattice = Lattice { rows: rows.iter().map(|row| row.to_vec()).collect(), weights: vec![1.0; 3], exact: 0 };
        lattice.rows_within(bound, Budget::of(&Limits::default())).unwrap()
    }

    #[test]
    fn a_row_goes_only_if_its_projection_is_longer_than_the_bound() {
        // The projections have the lengths 5, 1000 and 7.
        let rows = [[5.0, 0.0, 0.0], [2.0, 1000.0, 0.0], [1.0, 400.0, 7.0]];
        assert_eq!([24, 35, 49, 50].map(|bound| within(&rows, bound)), [1, 1, 3, 3]);
        assert_eq!(within(&rows, 15), 0);
    }

    #[test]
    fn long_rows_that_are_nearly_parallel_stay() {
        let long = (1u64 << 45) as f64;
        assert_eq!(within(&[[long, 0.0, 0.0], [long, 1.0, 0.0]], 1), 2);
    }
}
