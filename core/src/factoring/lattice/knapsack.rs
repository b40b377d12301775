//! Van Hoeij's knapsack: a lattice that holds the vector of zeros and ones of every true factor, and shrinks until
//! it holds little else.
//!
//! A *column* gives each of the `r` local factors a fraction, such that those of a true factor sum to nearly an integer.
//! A row has `r` integers, each of weight `r`, and for each column that combination of the fractions times `2^t`, less
//! a multiple of `2^t`. A fraction's rounding is below 1/2 + 1/64, so a true factor's entry is at most `r`.

use alloc::vec;
use alloc::vec::Vec;

use super::reduction::{EXACT, Lattice, dot, largest, nearest};
use crate::arithmetic::sorting::sort_by;
use crate::factoring::padic::{Padics, Radix};
use crate::limits::Budget;
use crate::{Error, Limit};

pub(crate) struct Knapsack {
    lattice: Lattice,
    /// `r`.
    count: usize,
    /// How often the floating point has not sufficed.
    failures: usize,
}

impl Knapsack {
    pub(crate) fn new(count: usize, budget: Budget<'_>) -> Result<Self, Error> {
        // The rows, and three more matrices while they are reduced or certified.
        budget.limits.check(Limit::Bytes, (count as u64).saturating_pow(2).saturating_mul(4 * 8))?;
        let rows = (0..count).map(|row| (0..count).map(|place| f64::from(place == row)).collect()).collect();
        Ok(Self { lattice: Lattice { rows, weights: vec![count as f64; count], exact: 0 }, count, failures: 0 })
    }

    /// A column is of use only if it has this many bits.
    pub(crate) fn least_bits(count: usize) -> u64 {
        20 + u64::from(count.ilog2())
    }

    /// Takes a column in which the sum for a true factor is within `2^-bits` of an integer, and says whether it told
    /// anything new. The fractions are the numbers over their modulus.
    pub(crate) fn feed(
        &mut self,
        radix: &Radix,
        column: &Padics,
        bits: u64,
        budget: Budget<'_>,
    ) -> Result<bool, Error> {
        // That distance then adds at most `r / 4`.
        let mut left = bits + u64::from(self.count.ilog2()) - 2;
        let kept = radix.digits_for(left + 6).min(column.digits);
        let mut fractions = column.all().high_digits(column.digits - kept);
        let mut next = |bits: u32| {
            fractions.data.chunks_mut(kept).map(|number| radix.next_bits(number, bits) as f64).collect::<Vec<_>>()
        };
        // A row is some multiple of `r` long.
        let first = left.min((self.lattice.feed_bits() + self.count.ilog2() + 6).min(30).into()) as u32;
        if !self.open_column(first, &next(first)) {
            return Ok(false);
        }
        left -= u64::from(first);
        while self.reduce(budget)? && left > 0 && !self.has_one_row() {
            budget.poll()?;
            let bits = left.min(self.lattice.feed_bits().into()) as u32;
            let mut refined = Lattice { rows: self.lattice.rows.clone(), weights: Vec::new(), exact: 0 };
            if refined.refine(bits, &next(bits)).is_none() {
                self.failures += 1;
                break;
            }
            (self.lattice.rows, left) = (refined.rows, left - u64::from(bits));
        }
        Ok(true)
    }

    /// Adds a column from its first bits, unless every row nearly satisfies it already.
    fn open_column(&mut self, bits: u32, digits: &[f64]) -> bool {
        let (rows, modulus) = (&mut self.lattice.rows, (1u64 << bits) as f64);
        // No digit is above half the modulus, so such a row's sum is exact.
        let is_short = |row: &Vec<f64>| row[..self.count].iter().map(|x| x.abs()).sum::<f64>() * modulus < EXACT;
        let entry = |row: &Vec<f64>| Some(dot(row, digits)).map(|sum| sum - nearest(sum / modulus) * modulus);
        let entries: Vec<_> = rows.iter().filter(|row| is_short(row)).filter_map(entry).collect();
        self.failures += usize::from(entries.len() < rows.len());
        if entries.len() < rows.len() || largest(entries.iter().copied()) * 256.0 < modulus {
            return false;
        }
        rows.iter_mut().zip(entries).for_each(|(row, entry)| row.push(entry));
        rows.insert(0, self.lattice.weights.iter().map(|_| 0.0).chain([modulus]).collect());
        self.lattice.weights.push(1.0);
        true
    }

    /// Reduces, and drops the rows that no true factor needs. Says whether the floating point has sufficed.
    fn reduce(&mut self, budget: Budget<'_>) -> Result<bool, Error> {
        let Some(triangle) = self.lattice.reduce(budget)? else {
            self.failures += 1;
            return Ok(false);
        };
        // Each entry of a true factor is at most `r`.
        let bound = (self.count as u128).pow(2) * self.lattice.weights.len() as u128;
        let last = triangle[triangle.len() - 1][triangle.len() - 1];
        if last * last > bound as f64 {
            let kept = self.lattice.rows_within(&triangle, bound, budget)?;
            self.lattice.rows.truncate(kept.max(1));
        }
        Ok(true)
    }

    /// The classes of the local factors that no row tells apart, if the lattice knows no more than that some belong
    /// together. Each class lies within one true factor.
    pub(crate) fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let rows = &self.lattice.rows;
        if rows.len() >= self.count {
            return None;
        }
        let compare =
            |&i: &usize, &j: &usize| rows.iter().map(|row| row[i] as i64).cmp(rows.iter().map(|row| row[j] as i64));
        let mut order: Vec<_> = (0..self.count).collect();
        sort_by(&mut order, compare);
        let classes: Vec<_> = order.chunk_by(|i, j| compare(i, j).is_eq()).map(<[usize]>::to_vec).collect();
        (classes.len() <= rows.len()).then_some(classes)
    }

    pub(crate) fn has_one_row(&self) -> bool {
        self.lattice.rows.len() == 1
    }

    /// Whether the floating point has failed so often that more columns will not help.
    pub(crate) fn is_stuck(&self) -> bool {
        self.failures > 16 + self.count / 8
    }
}
