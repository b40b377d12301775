//! Lenstra, Lenstra and Lovász's reduction, on a triangular factor of the basis that rotations keep up to date.

use alloc::vec;
use alloc::vec::Vec;

use crate::Error;
use crate::limits::Budget;

/// Two rows change places if that shortens the square of the first's projection to less than this share.
const GAIN: f64 = 0.9;
/// While rows still move, one is reduced by a distant other only if it holds that more often than this.
const LOOSE: f64 = 3.0;
/// Sums and products of integers below this are exact.
const EXACT: f64 = (1u64 << 52) as f64;

/// Independent rows. Those of their entries from `exact` on are integers, and stay so.
pub(super) struct Lattice {
    pub(super) rows: Vec<Vec<f64>>,
    /// What each column is multiplied by in a row's length.
    pub(super) weights: Vec<f64>,
    pub(super) exact: usize,
}

/// The nearest integer, for `|x| < 2^51`. Anything larger stays roughly what it is.
#[inline(always)]
pub(super) fn nearest(x: f64) -> f64 {
    const SHIFT: f64 = 1.5 * EXACT;
    x + SHIFT - SHIFT
}

pub(super) fn largest(entries: impl IntoIterator<Item = f64>) -> f64 {
    entries.into_iter().fold(0.0, |most, x| if x.abs() > most { x.abs() } else { most })
}

/// In eight sums side by side, which the compiler may not make of one.
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let len = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest), mut sums) = (a[..len].as_chunks::<8>(), b[..len].as_chunks::<8>(), [0.0; 8]);
    for (x, y) in a.iter().zip(b) {
        (0..8).for_each(|lane| sums[lane] += x[lane] * y[lane]);
    }
    let rest = a_rest.iter().zip(b_rest).fold(0.0, |sum, (x, y)| sum + x * y);
    ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7])) + rest
}

#[inline]
pub(super) fn subtract(a: &mut [f64], multiple: f64, b: &[f64]) {
    a.iter_mut().zip(b).for_each(|(x, y)| *x -= multiple * y);
}

impl Lattice {
    /// The last entry of each row becomes `2^bits` times itself, plus the row's combination of `digits`. That takes the
    /// exact entries for its factors. Fails if it might be inexact.
    pub(super) fn refine(&mut self, bits: u32, digits: &[f64]) -> Option<()> {
        let (scale, most) = ((1u64 << bits) as f64, largest(digits.iter().copied()));
        for row in &mut self.rows {
            let (last, factors) = row[self.exact..].split_last_mut()?;
            let weight: f64 = factors[..digits.len()].iter().map(|x| x.abs()).sum();
            (last.abs() * scale + weight * most < EXACT).then_some(())?;
            *last = *last * scale + dot(factors, digits);
        }
        Some(())
    }

    /// Reduces the basis, and gives the length of the last row's projection. `None` if the floating point has not
    /// sufficed; the rows are then still a basis.
    pub(super) fn reduce(&mut self, budget: Budget<'_>) -> Result<Option<f64>, Error> {
        let (count, exact) = (self.rows.len(), self.exact);
        let heights = self.rows.iter().map(|row| largest(row[exact..].iter().copied())).collect();
        let Some(triangle) = self.triangle(budget)? else { return Ok(None) };
        let mut state = Reduction { rows: &mut self.rows, exact, heights, triangle };
        // Each exchange lowers a potential that starts below 2 to the power of this, over 16.
        let (mut row, mut steps) = (1, 16 * 64 * count as u64 * count as u64);
        while row < count {
            steps -= 1;
            if steps % 4096 == 0 {
                budget.poll()?;
            }
            if steps == 0 || state.shorten(row, LOOSE).is_none() {
                return Ok(None);
            }
            row = if state.exchange(row) { (row - 1).max(1) } else { row + 1 };
        }
        let is_exact = (1..count).all(|row| state.shorten(row, 0.51).is_some());
        Ok(is_exact.then(|| state.triangle[count - 1][count - 1].abs()))
    }

    /// Each row in the orthonormal basis of Gram and Schmidt.
    fn triangle(&self, budget: Budget<'_>) -> Result<Option<Vec<Vec<f64>>>, Error> {
        let (count, width) = (self.rows.len(), self.weights.iter().filter(|&&weight| weight != 0.0).count());
        let (mut units, mut triangle) = (Vec::with_capacity(count * width), Vec::with_capacity(count));
        for (place, row) in self.rows.iter().enumerate() {
            if place % 64 == 63 {
                budget.poll()?;
            }
            units.extend(
                row.iter().zip(&self.weights).filter(|(_, weight)| **weight != 0.0).map(|(x, weight)| x * weight),
            );
            let ((earlier, rest), mut coordinates) = (units.split_at_mut(place * width), vec![0.0; count]);
            for (coordinate, unit) in coordinates.iter_mut().zip(earlier.chunks_exact(width)) {
                *coordinate = dot(rest, unit);
                subtract(rest, *coordinate, unit);
            }
            coordinates[place] = libm::sqrt(dot(rest, rest));
            if !coordinates[place].is_normal() {
                return Ok(None);
            }
            let scale = coordinates[place].recip();
            rest.iter_mut().for_each(|x| *x *= scale);
            triangle.push(coordinates);
        }
        Ok(Some(triangle))
    }
}

struct Reduction<'a> {
    rows: &'a mut [Vec<f64>],
    exact: usize,
    /// For each row, a bound on its exact entries.
    heights: Vec<f64>,
    triangle: Vec<Vec<f64>>,
}

impl Reduction<'_> {
    /// Takes multiples of the earlier rows off one: of its neighbour fully, and of the others down to `slack`.
    #[inline]
    fn shorten(&mut self, row: usize, slack: f64) -> Option<()> {
        let ((earlier, [ours, ..]), (lower, [coordinates, ..])) =
            (self.rows.split_at_mut(row), self.triangle.split_at_mut(row))
        else {
            return None;
        };
        let mut allowed = 0.51;
        for other in (0..row).rev() {
            let diagonal = lower[other][other];
            if coordinates[other].abs() > allowed * diagonal.abs() {
                let multiple = nearest(coordinates[other] / diagonal);
                let reach = |heights: &[f64]| heights[row] + multiple.abs() * heights[other];
                if reach(&self.heights) >= EXACT {
                    self.heights[row] = largest(ours[self.exact..].iter().copied());
                    self.heights[other] = largest(earlier[other][self.exact..].iter().copied());
                }
                // A comparison with what is no number fails too.
                self.heights[row] = Some(reach(&self.heights)).filter(|&height| height < EXACT)?;
                subtract(ours, multiple, &earlier[other]);
                subtract(&mut coordinates[..=other], multiple, &lower[other]);
            }
            allowed = slack;
        }
        Some(())
    }

    /// Exchanges a row with the one before, if Lovász's condition asks for that.
    #[inline]
    fn exchange(&mut self, row: usize) -> bool {
        let (before, [along, across]) =
            (self.triangle[row - 1][row - 1], [row - 1, row].map(|i| self.triangle[row][i]));
        let square = along * along + across * across;
        if square >= GAIN * before * before {
            return false;
        }
        self.rows.swap(row - 1, row);
        self.heights.swap(row - 1, row);
        self.triangle.swap(row - 1, row);
        let scale = libm::sqrt(square).recip();
        let (cosine, sine) = (along * scale, across * scale);
        for coordinates in &mut self.triangle[row - 1..] {
            if let [.., x, y] = &mut coordinates[..=row] {
                (*x, *y) = (cosine * *x + sine * *y, cosine * *y - sine * *x);
            }
        }
        self.triangle[row - 1][row] = 0.0;
        true
    }
}
