//! The elements of a number field that vanish at a point modulo `p^k`, as a lattice of their coordinates. With a
//! reduced basis, a short element is found again from its value at the point, as Belabas does.
//!
//! A basis `M` has a *dual* vector `y` with `y * M = (p^k, 0, ..., 0)`. For an element `v` of value `a`, the fractions of
//! `a * y / p^k` are then `v / M`, which is small if `v` is short. Nothing rests on the basis: the bounds that
//! proofs use are taken from `y` itself.

use alloc::vec;
use alloc::vec::Vec;

use super::reduction::{Lattice, largest, nearest, subtract};
use crate::Error;
use crate::factoring::padic::{LocalRing, PadicSlice, Padics, Radix};
use crate::limits::Budget;

/// The rows are brought up to date in long integers once their combinations have grown to this.
const MOST_COMBINED: f64 = (1 << 17) as f64;
/// The floating copies of the rows start this large, which leaves the rounding of the remainders well below them.
const SCALE: f64 = 256.0;

pub(crate) struct IdealLattice {
    /// That of the modulus.
    digits: usize,
    rows: Vec<Padics>,
    /// `y`.
    dual: Padics,
    /// The columns of the basis, each from the last row up.
    columns: Vec<Padics>,
}

impl IdealLattice {
    /// All of Z^δ.
    pub(crate) fn new(size: usize) -> Self {
        let rows = (0..size).map(|row| Padics::small((0..size).map(|place| i64::from(place == row)))).collect();
        Self { digits: 0, rows, dual: Padics::zeros(0, 1), columns: Vec::new() }
    }

    /// Goes on to the ring's precision, at which the monomials have these values. `false` if the lattice is too skew for the
    /// floating point, and it is then of no further use.
    pub(crate) fn extend(&mut self, ring: &LocalRing<'_>, monomials: &Padics) -> Result<bool, Error> {
        let (radix, size) = (ring.radix(), self.rows.len());
        // The old modulus, as an element, has the remainder 1, so it stays as it is while the other rows grow to the
        // δ-th root of the new one. Each stage therefore ends before they are half a digit longer than it.
        while self.digits < ring.digits {
            if !self.refine(ring, monomials, (size * self.digits + size / 2).min(ring.digits))? {
                return Ok(false);
            }
        }
        let digits = self.rows[0].digits;
        let column = |place: usize| {
            let data = self.rows.iter().rev().flat_map(|row| row.part(place..place + 1).data).copied().collect();
            Padics { digits, data }
        };
        self.columns = (0..size).map(column).collect();
        Ok(self.find_dual(radix, ring.context().budget())?.map(|dual| self.dual = dual).is_some())
    }

    /// Replaces the rows by a reduced basis for a modulus of this many digits. `false` if the floating point fails.
    fn refine(&mut self, ring: &LocalRing<'_>, monomials: &Padics, precision: usize) -> Result<bool, Error> {
        let (radix, size, gained) = (ring.radix(), self.rows.len(), precision - self.digits);
        let (reversed, mut remainders) = (monomials.all().reversed(), Vec::with_capacity(size + 1));
        // As in Lehmer's gcd, each row has a remainder, and the new modulus is one more row.
        remainders
            .push(Padics { digits: gained + 1, data: (0..=gained).map(|place| i64::from(place == gained)).collect() });
        for row in &self.rows {
            let value = ring.number_window(row.all(), reversed.all(), size - 1..size, precision)?;
            remainders.push(value.all().high_digits(self.digits).all().with_digits(gained + 1));
        }
        self.rows.insert(0, Padics::zeros(size, self.rows[0].digits));
        let is_zero = |remainder: &Padics| remainder.data.iter().all(|&digit| digit == 0);
        let mut phases = radix.bits(gained) / 4 + 8;
        while remainders.iter().filter(|remainder| !is_zero(remainder)).count() > 1 {
            ring.context().budget().poll()?;
            let Some(combinations) = leading_steps(radix, &self.rows, &remainders, ring.context().budget())? else {
                return Ok(false);
            };
            (self.rows, remainders) =
                (combined(radix, &combinations, &self.rows), combined(radix, &combinations, &remainders));
            phases -= 1;
            if phases == 0 {
                return Ok(false);
            }
        }
        let mut kept = remainders.iter().map(is_zero);
        self.rows.retain(|_| kept.next() == Some(true));
        let digits = self.rows.iter().map(|row| row.all().used_digits().end).fold(1, usize::max);
        self.rows.iter_mut().for_each(|row| *row = row.all().with_digits(digits));
        self.digits = precision;
        Ok(true)
    }

    /// Divides `p^k * (1, 0, ..., 0)` by the basis, a digit at a time.
    fn find_dual(&self, radix: &Radix, budget: Budget<'_>) -> Result<Option<Padics>, Error> {
        const MOST_CORRECTIONS: usize = 8;
        let (size, top) = (self.rows.len(), self.rows[0].digits);
        let Some(inverse) = inverse(self.rows.iter().map(|row| floating(radix, row, top)).collect()) else {
            return Ok(None);
        };
        let (mut rest, mut sums) = (Padics::zeros(size, top + 3), vec![0; size * self.digits]);
        rest.data[0] = 1;
        let enlarged = (0..3).fold(1.0, |scale, _| scale * radix.base() as f64);
        for place in (0..=self.digits).rev() {
            budget.poll()?;
            for correction in 0.. {
                let mut multiples = vec![0.0; size];
                for (x, row) in floating_in(radix, &rest, top + 3, 7).into_iter().zip(&inverse) {
                    subtract(&mut multiples, -x * enlarged, row);
                }
                let most = largest(multiples.iter().copied());
                if most < if place > 0 { 4.0 } else { 0.5 } {
                    break;
                } else if correction == MOST_CORRECTIONS || most.is_nan() || most > (1u64 << 50) as f64 {
                    return Ok(None);
                }
                multiples.iter_mut().for_each(|multiple| *multiple = nearest(*multiple));
                radix.add(&mut rest, 0, combination(radix, &multiples, &self.rows, top + 3).all(), -1);
                for (sums, multiple) in sums.chunks_mut(self.digits).zip(multiples).filter(|_| place < self.digits) {
                    sums[place] += i128::from(multiple as i64);
                }
            }
            rest.data.chunks_mut(top + 3).filter(|_| place > 0).for_each(|number| number.rotate_right(1));
        }
        let mut dual = Padics::zeros(size, self.digits);
        sums.chunks(self.digits)
            .zip(dual.data.chunks_mut(self.digits))
            .for_each(|(sums, number)| radix.carry(sums, number));
        Ok(rest.data.iter().all(|&digit| digit == 0).then_some(dual))
    }

    /// One entry of `y`.
    pub(crate) fn dual(&self, place: usize) -> PadicSlice<'_> {
        self.dual.part(place..place + 1)
    }

    /// The fractions of an element, from its value.
    pub(crate) fn fractions(&self, ring: &LocalRing<'_>, value: PadicSlice<'_>) -> Result<Padics, Error> {
        ring.scaled(self.dual.all(), value)
    }

    /// The coordinates of the element that has these small fractions.
    pub(crate) fn element(&self, ring: &LocalRing<'_>, fractions: &Padics) -> Result<Padics, Error> {
        let (size, digits) = (self.rows.len(), self.rows[0].digits + 1);
        let kept = digits.min(self.digits);
        let (fractions, mut element) = (fractions.all().high_digits(self.digits - kept), Padics::zeros(0, digits));
        for column in &self.columns {
            let sum = ring.number_window(fractions.all(), column.all(), size - 1..size, kept + digits)?;
            element.extend(sum.all().high_digits(kept).all());
        }
        Ok(element)
    }
}

/// The numbers over the base to the power `digits`.
fn floating(radix: &Radix, numbers: &Padics, digits: usize) -> Vec<f64> {
    floating_in(radix, numbers, digits, 4)
}

/// The same from this many of the top digits.
fn floating_in(radix: &Radix, numbers: &Padics, digits: usize, count: usize) -> Vec<f64> {
    numbers.all().iter().map(|number| radix.fraction(&number[digits.saturating_sub(count)..digits])).collect()
}

/// Combinations of the rows that shorten the remainders, found from the leading digits alone.
fn leading_steps(
    radix: &Radix,
    rows: &[Padics],
    remainders: &[Padics],
    budget: Budget<'_>,
) -> Result<Option<Vec<Vec<f64>>>, Error> {
    let (count, size) = (rows.len(), rows[0].len());
    let used = |numbers: &[Padics]| numbers.iter().map(|numbers| numbers.all().used_digits().end).fold(1, usize::max);
    let (top, remainder_top) = (used(rows), used(remainders));
    let mut lattice = Lattice {
        rows: rows.iter().map(|row| floating(radix, row, top)).collect(),
        weights: vec![1.0; size],
        exact: size,
    };
    let scale = SCALE / largest(lattice.rows.iter().flatten().copied());
    for (place, row) in lattice.rows.iter_mut().enumerate() {
        row.iter_mut().for_each(|x| *x *= scale);
        row.extend((0..=count).map(|other| f64::from(other == place)));
    }
    lattice.weights.extend((0..=count).map(|place| f64::from(place == count)));
    // Each bit of the combinations takes `size` bits off the remainders. Of these digits, the last two are spare.
    let kept = (radix.digits_for(20 * size as u64) + 4).min(remainder_top);
    let mut left = if kept < remainder_top { radix.bits(kept - 2) } else { radix.bits(kept) + 256 } as i32;
    let mut fractions: Vec<_> =
        remainders.iter().map(|number| number.data[remainder_top - kept..remainder_top].to_vec()).collect();
    let (feed, mut has_reduced) = (lattice.feed_bits() as i32, false);
    loop {
        let most = |columns: core::ops::Range<usize>| {
            largest(lattice.rows.iter().flat_map(|row| row[columns.clone()].iter().copied()))
        };
        let (length, remainder) = (most(0..size), most(size + count..size + count + 1).max(1.0));
        let bits = (feed + libm::ilogb(length) - libm::ilogb(remainder)).min(left).min(24);
        if has_reduced && (bits <= feed / 4 || most(size..size + count) > MOST_COMBINED) {
            break;
        }
        let digits: Vec<_> =
            fractions.iter_mut().map(|number| radix.next_bits(number, bits.max(0) as u32) as f64).collect();
        if bits <= 0 || lattice.refine(bits as u32, &digits).is_none() {
            return Ok(None);
        }
        left -= bits;
        if largest(lattice.rows.iter().map(|row| row[size + count])) > length * f64::from(1 << (feed * 2 / 3))
            || left == 0
        {
            has_reduced = true;
            if lattice.reduce(budget)?.is_none() {
                return Ok(None);
            }
        }
    }
    Ok(Some(lattice.rows.iter().map(|row| row[size..size + count].to_vec()).collect()))
}

/// The sum of the rows times these integers.
fn combination(radix: &Radix, factors: &[f64], rows: &[Padics], digits: usize) -> Padics {
    let (mut sums, mut out) = (vec![0i128; rows[0].data.len()], Padics::zeros(rows[0].len(), digits));
    for (&factor, row) in factors.iter().zip(rows).filter(|(factor, _)| **factor != 0.0) {
        let factor = i128::from(factor as i64);
        sums.iter_mut().zip(&row.data).for_each(|(sum, &digit)| *sum += factor * i128::from(digit));
    }
    sums.chunks(rows[0].digits).zip(out.data.chunks_mut(digits)).for_each(|(sums, number)| radix.carry(sums, number));
    out
}

/// Each combination, with as few digits as all need.
fn combined(radix: &Radix, combinations: &[Vec<f64>], rows: &[Padics]) -> Vec<Padics> {
    let room = rows[0].digits + radix.digits_for(64);
    let long: Vec<_> = combinations.iter().map(|factors| combination(radix, factors, rows, room)).collect();
    let digits = long.iter().map(|row| row.all().used_digits().end).fold(1, usize::max);
    long.iter().map(|row| row.all().with_digits(digits)).collect()
}

/// By Gauss and Jordan's elimination.
fn inverse(mut rows: Vec<Vec<f64>>) -> Option<Vec<Vec<f64>>> {
    let size = rows.len();
    rows.iter_mut()
        .enumerate()
        .for_each(|(row, entries)| entries.extend((0..size).map(|place| f64::from(place == row))));
    for column in 0..size {
        let best = (column..size).max_by(|&i, &j| rows[i][column].abs().total_cmp(&rows[j][column].abs()))?;
        rows.swap(column, best);
        let scale = Some(rows[column][column].recip()).filter(|scale| scale.is_normal())?;
        let pivot: Vec<_> = rows[column].iter().map(|x| x * scale).collect();
        for row in &mut rows {
            let multiple = row[column];
            subtract(row, multiple, &pivot);
        }
        rows[column] = pivot;
    }
    Some(rows.into_iter().map(|mut row| row.split_off(size)).collect())
}
