//! Lenstra, Lenstra and Lovász's reduction, on the factors of Gram and Schmidt, which rotations keep up to date.
//!
//! A row is orthogonalised only once it has been shortened by those before it. So no long row's rounding stays in the factors, and they
//! are computed afresh when they have drifted.

use alloc::vec;
use alloc::vec::Vec;

use crate::Error;
use crate::limits::Budget;

/// Above this rank a basis is kept as well reduced as can be, since its condition would otherwise outgrow the floating point.
const LARGE_RANK: usize = 100;
/// A row is reduced by another if it holds that more often than this.
const TIGHT: f64 = 0.51;
/// Sums and products of integers below this are exact.
pub(super) const EXACT: f64 = (1u64 << 52) as f64;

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
    /// The bits by which a column may outgrow the rows before they are reduced. They and the condition share a word.
    pub(super) fn feed_bits(&self) -> u32 {
        26u32.saturating_sub(self.rows.len() as u32 / 7).clamp(7, 20)
    }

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

    /// Reduces the basis, and gives the rows in Gram and Schmidt's orthonormal basis. `None` if the floating point has
    /// not sufficed; the rows are then still a basis.
    pub(super) fn reduce(&mut self, budget: Budget<'_>) -> Result<Option<Vec<Vec<f64>>>, Error> {
        let (count, exact) = (self.rows.len(), self.exact);
        let heights = self.rows.iter().map(|row| largest(row[exact..].iter().copied())).collect();
        let (rows, weights) = (&mut self.rows[..], &self.weights[..]);
        let mut state = Reduction { rows, weights, exact, heights, triangle: Vec::new(), units: Vec::new() };
        let (gain, slack) = if count > LARGE_RANK { (0.99, 0.55) } else { (0.9, 0.8) };
        // Each exchange takes a share off a potential that entries of one word bound.
        let (mut row, mut steps, mut has_moved) = (0, 1024 * count as u64 * count as u64, false);
        while row < count {
            steps -= 1;
            if steps % 4096 == 0 || (count > LARGE_RANK && row == state.units.len()) {
                budget.poll()?;
            }
            if (row == state.units.len() || steps % 512 == 0) && core::mem::take(&mut has_moved) && state.has_drifted()
            {
                (row, state.units, state.triangle) = (0, Vec::new(), Vec::new());
            }
            let is_shortened =
                if row == state.units.len() { state.enter(row) } else { state.shorten(row, slack).map(drop) };
            if steps == 0 || is_shortened.is_none() {
                return Ok(None);
            }
            (row, has_moved) =
                if row > 0 && state.exchange(row, gain) { ((row - 1).max(1), true) } else { (row + 1, has_moved) };
        }
        let is_exact = (1..count).all(|row| state.shorten(row, TIGHT).is_some());
        Ok(is_exact.then_some(state.triangle))
    }
}

struct Reduction<'a> {
    rows: &'a mut [Vec<f64>],
    weights: &'a [f64],
    exact: usize,
    /// For each row, a bound on its exact entries.
    heights: Vec<f64>,
    /// The rows that have been reached, in an orthonormal basis of their span; and that basis.
    triangle: Vec<Vec<f64>>,
    units: Vec<Vec<f64>>,
}

impl Reduction<'_> {
    /// Shortens and orthogonalises the first row that has not been reached.
    fn enter(&mut self, row: usize) -> Option<()> {
        /// Multiples up to this leave no rounding that matters.
        const HARMLESS: f64 = 16.0;
        const MOST_ROUNDS: usize = 8;
        self.triangle.push(vec![0.0; self.rows.len()]);
        for _ in 0..MOST_ROUNDS {
            let mut rest = self.weighted(row);
            self.triangle[row].fill(0.0);
            self.project(row, &mut rest);
            if self.shorten(row, TIGHT)? <= HARMLESS {
                // Once is not enough to make the rest orthogonal, if it is much shorter than the row.
                self.project(row, &mut rest);
                self.triangle[row][row] = libm::sqrt(dot(&rest, &rest));
                let scale = Some(self.triangle[row][row].recip()).filter(|scale| scale.is_normal())?;
                rest.iter_mut().for_each(|x| *x *= scale);
                self.units.push(rest);
                return Some(());
            }
        }
        None
    }

    /// Whether the last row that has been reached is no longer what its coordinates say. Exchanges spread an error over
    /// all the rows, and enlarge it.
    fn has_drifted(&self) -> bool {
        const TOLERANCE: f64 = 1.0 / (1u64 << 32) as f64;
        let last = self.units.len() - 1;
        let (along, diagonal) = (dot(&self.weighted(last), &self.units[last]), self.triangle[last][last]);
        (along - diagonal).abs() > TOLERANCE * diagonal.abs()
    }

    fn weighted(&self, row: usize) -> Vec<f64> {
        let mut entries = Vec::with_capacity(self.weights.len());
        let columns = self.rows[row].iter().zip(self.weights).filter(|(_, weight)| **weight != 0.0);
        entries.extend(columns.map(|(x, weight)| x * weight));
        entries
    }

    /// Moves what `rest` has along the units to the row's coordinates.
    fn project(&mut self, row: usize, rest: &mut [f64]) {
        for (coordinate, unit) in self.triangle[row].iter_mut().zip(&self.units) {
            let along = dot(rest, unit);
            *coordinate += along;
            subtract(rest, along, unit);
        }
    }

    /// Takes multiples of the earlier rows off one: of its neighbour fully, and of the others down to `slack`. Gives the
    /// largest multiple, or fails if the row would be inexact.
    #[inline]
    fn shorten(&mut self, row: usize, slack: f64) -> Option<f64> {
        let ((earlier, [ours, ..]), (lower, [coordinates, ..])) =
            (self.rows.split_at_mut(row), self.triangle.split_at_mut(row))
        else {
            return None;
        };
        let (mut allowed, mut most) = (TIGHT, 0.0);
        for other in (0..row).rev() {
            let diagonal = lower[other][other];
            if coordinates[other].abs() > allowed * diagonal.abs() {
                let multiple = nearest(coordinates[other] / diagonal);
                let reach = |heights: &[f64]| heights[row] + multiple.abs() * heights[other];
                if reach(&self.heights) >= EXACT {
                    self.heights[row] = largest(ours[self.exact..].iter().copied());
                    self.heights[other] = largest(earlier[other][self.exact..].iter().copied());
                }
                // Past 2^51 the multiple may be no integer. A NaN fails these comparisons too.
                if !(reach(&self.heights) < EXACT && multiple.abs() < EXACT / 2.0) {
                    return self.shorten_widely(row, other).map(|multiple| largest([most, multiple]));
                }
                self.heights[row] = reach(&self.heights);
                most = largest([most, multiple]);
                subtract(ours, multiple, &earlier[other]);
                subtract(&mut coordinates[..=other], multiple, &lower[other]);
            }
            allowed = slack;
        }
        Some(most)
    }

    /// Goes on with [`shorten`](Self::shorten) from the row `first` down, in integers of two words. The multiples grow
    /// exponentially with the rank, so from about 250 rows on, the partial sums may be far longer than the result.
    #[cold]
    fn shorten_widely(&mut self, row: usize, first: usize) -> Option<f64> {
        let (mut rough, mut most) = (self.rows[row][..self.exact].to_vec(), 0.0);
        let mut sums: Vec<_> = self.rows[row][self.exact..].iter().map(|&x| i128::from(x as i64)).collect();
        let (lower, [coordinates, ..]) = self.triangle.split_at_mut(row) else { return None };
        for other in (0..=first).rev() {
            // Each product is below 2^103, and no lattice has 2^24 rows.
            let multiple = Some(nearest(coordinates[other] / lower[other][other])).filter(|x| x.abs() < EXACT / 2.0)?;
            let (theirs, integers) = self.rows[other].split_at(self.exact);
            let factor = i128::from(multiple as i64);
            sums.iter_mut().zip(integers).for_each(|(sum, &x)| *sum -= factor * i128::from(x as i64));
            subtract(&mut rough, multiple, theirs);
            subtract(&mut coordinates[..=other], multiple, &lower[other]);
            most = largest([most, multiple]);
        }
        self.heights[row] = Some(largest(sums.iter().map(|&sum| sum as f64))).filter(|&height| height < EXACT)?;
        self.rows[row] = rough.into_iter().chain(sums.into_iter().map(|sum| sum as f64)).collect();
        Some(most)
    }

    /// Exchanges a row with the one before, if that shortens the square of the first's projection to less than `gain` times itself.
    #[inline]
    fn exchange(&mut self, row: usize, gain: f64) -> bool {
        let (before, [along, across]) =
            (self.triangle[row - 1][row - 1], [row - 1, row].map(|i| self.triangle[row][i]));
        let square = along * along + across * across;
        if square >= gain * before * before {
            return false;
        }
        self.rows.swap(row - 1, row);
        self.heights.swap(row - 1, row);
        self.triangle.swap(row - 1, row);
        let scale = libm::sqrt(square).recip();
        let (cosine, sine) = (along * scale, across * scale);
        let rotate = |x: &mut f64, y: &mut f64| (*x, *y) = (cosine * *x + sine * *y, cosine * *y - sine * *x);
        for coordinates in &mut self.triangle[row - 1..] {
            if let [.., x, y] = &mut coordinates[..=row] {
                rotate(x, y);
            }
        }
        if let [.., first, second] = &mut self.units[..=row] {
            first.iter_mut().zip(second).for_each(|(x, y)| rotate(x, y));
        }
        self.triangle[row - 1][row] = 0.0;
        true
    }
}
