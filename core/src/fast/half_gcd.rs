//! The half-gcd: the steps of Euclid that lower the dividend's degree by at most `k` depend only on
//! its top `2k + 1` coefficients, and are found by halving `k`.
//!
//! They are Euclid's own steps. The same leading coefficients are inverted in the same order, so
//! the same lanes are dropped, and the first zero-divisor is the same.

use alloc::vec::Vec;
use core::mem::swap;

use super::Fast;
use super::field::{CyclicProducts, FastField};
use crate::arithmetic::{Addend, Window};
use crate::in_place::euclid::Buffer;
use crate::in_place::shortcuts::{Follow, Leap};
use crate::in_place::{Divisor, Stop, Work};

pub(super) type PolyPair<E> = [Vec<E>; 2];

/// Some steps, as the matrix that takes a dividend and a divisor to the later ones.
pub(super) struct StepMatrix<E> {
    pub(super) columns: [PolyPair<E>; 2],
    /// The sum of the quotients' degrees.
    pub(super) fall: usize,
}

/// The divisors so far.
#[derive(Default)]
pub(super) struct Trail<E> {
    leads: Vec<E>,
    /// After each of them, the sum of the quotients' degrees.
    falls: Vec<usize>,
}

impl<E: Copy> Trail<E> {
    pub(super) fn push(&mut self, lead: &[E], quotient_degree: usize) {
        self.falls.push(self.falls.last().unwrap_or(&0) + quotient_degree);
        self.leads.extend_from_slice(lead);
    }
}

struct Taken<'a, F: FastField> {
    fast: Fast<'a, F>,
    steps: StepMatrix<F::Elem>,
    trail: Trail<F::Elem>,
    /// The lengths of the first dividend and of the last remainder.
    lengths: [usize; 2],
}

impl<F: FastField> Leap<F> for Taken<'_, F> {
    fn apply(&self, pair: [&mut Buffer<'_, F::Elem>; 2]) -> Result<(), Stop> {
        let len = pair[0].len.max(pair[1].len) + self.steps.fall * self.fast.ring.size();
        self.fast.apply_in_place(&self.steps, pair, len)
    }

    fn step(&self, index: usize) -> Option<(&[F::Elem], usize)> {
        let size = self.fast.ring.size();
        let remainder_len =
            self.trail.falls.get(index + 1).map_or(self.lengths[1], |fall| self.lengths[0] - fall * size);
        Some((self.trail.leads.get(index * size..(index + 1) * size)?, remainder_len))
    }
}

impl<F: FastField> Fast<'_, F> {
    /// [`Shortcuts::leap`](crate::in_place::shortcuts::Shortcuts::leap).
    pub(super) fn leap(
        &self,
        [a, b]: [&mut Buffer<'_, F::Elem>; 2],
        follow: Option<&mut Follow<'_, F>>,
        work: &mut Work<'_, F>,
    ) -> Result<bool, Stop> {
        let (size, len) = (self.ring.size(), a.len);
        let budget = (len / size - 1) / 2;
        if follow.is_none() && b.len < self.tables.crossovers.scaled_steps && F::scaled_steps(*self, [a, b]) {
            return Ok(true);
        }
        if b.len < self.tables.crossovers.leap.at(size) * size || b.len + budget * size < len {
            return Ok(false);
        }
        let mut trail = Trail::default();
        let steps = self.half_gcd([a.poly(), b.poly()], budget, &mut trail, work)?;
        self.apply_in_place(&steps, [&mut *a, &mut *b], len - steps.fall * size)?;
        follow.map_or(Ok(()), |follow| follow(&Taken { fast: *self, steps, trail, lengths: [len, b.len] }, work))?;
        Ok(true)
    }

    /// The steps whose quotients' degrees sum to at most `budget`. The dividend's degree is at least
    /// twice that, and the divisor is trimmed and no longer.
    fn half_gcd(
        &self,
        pair: [&[F::Elem]; 2],
        budget: usize,
        trail: &mut Trail<F::Elem>,
        work: &mut Work<'_, F>,
    ) -> Result<StepMatrix<F::Elem>, Stop> {
        let size = self.ring.size();
        debug_assert!(pair[0].len() > 2 * budget * size && pair[1].len() <= pair[0].len());
        let skipped = pair[0].len() - (2 * budget + 1) * size;
        let pair = pair.map(|poly| poly.get(skipped..).unwrap_or_default());
        if budget < self.tables.crossovers.halving.at(size) || pair[1].len() <= budget * size {
            let (mut steps, mut pair) = (self.no_steps(), pair.map(<[F::Elem]>::to_vec));
            while pair[1].len() > budget * size {
                if !F::base_steps(*self, (&mut steps, trail), &mut pair, budget) {
                    self.step(&mut steps, &mut pair, trail, work)?;
                }
            }
            return Ok(steps);
        }
        self.ring.poll()?;
        let mut first = self.half_gcd(pair, budget / 2, trail, work)?;
        let mut later = self.times(&first, &[pair], pair[0].len() - first.fall * size)?.remove(0);
        // A long quotient comes next, and would leave the second half as large as the whole.
        if 2 * first.fall < budget / 2 && later[1].len() > budget * size {
            self.step(&mut first, &mut later, trail, work)?;
        }
        if later[1].len() <= budget * size {
            return Ok(first);
        }
        let second = self.half_gcd(slices(&later), budget - first.fall, trail, work)?;
        drop(later);
        let fall = first.fall + second.fall;
        let mut columns = self.times(&second, &first.columns.each_ref().map(slices), (fall + 1) * size)?;
        Ok(StepMatrix { columns: [columns.remove(0), columns.remove(0)], fall })
    }

    fn no_steps(&self) -> StepMatrix<F::Elem> {
        let mut one = self.zeros(1);
        self.ring.set_one(&mut one);
        StepMatrix { columns: [[one.clone(), Vec::new()], [Vec::new(), one]], fall: 0 }
    }

    /// One division. The lowest `steps.fall` coefficients of the pair mean nothing, and are left out.
    fn step(
        &self,
        steps: &mut StepMatrix<F::Elem>,
        [a, b]: &mut PolyPair<F::Elem>,
        trail: &mut Trail<F::Elem>,
        work: &mut Work<'_, F>,
    ) -> Result<(), Stop> {
        let (ring, size) = (self.ring, self.ring.size());
        let (low, top) = (steps.fall * size, b.len() - size);
        let (lead_inverse, mut work) = work.take(size);
        ring.invert(lead_inverse, &b[top..], &mut work)?;
        ring.divide(&mut a[low..], Divisor::new(&b[low..], lead_inverse), &mut work)?;
        let quotient = &a[top..];
        for [older, newer] in &mut steps.columns {
            if !newer.is_empty() {
                older.resize(older.len().max(quotient.len() + newer.len() - size), Default::default());
                ring.product_window(older, Window::of(Addend::Kept, quotient, newer), &mut work)?;
            }
            swap(older, newer);
        }
        let degree = quotient.len() / size - 1;
        steps.fall += degree;
        trail.push(&b[top..], degree);
        a.truncate(ring.trimmed_len(&a[..top]));
        swap(a, b);
        Ok(())
    }

    /// The matrix times each column, trimmed. No result is longer than `len`, so whatever would
    /// wrap around a transform of that length is zero.
    fn times(
        &self,
        steps: &StepMatrix<F::Elem>,
        columns: &[[&[F::Elem]; 2]],
        len: usize,
    ) -> Result<Vec<PolyPair<F::Elem>>, Stop> {
        let entries = (0..columns.len()).flat_map(|column| [(column, 0), (column, 1)]);
        let longest = columns.as_flattened().iter().map(|poly| poly.len()).max().unwrap_or(0);
        let shorter = longest.min((steps.fall + 1) * self.ring.size());
        let zeros = || self.zeros(len / self.ring.size());
        // Each spectrum serves twice, so transforms pay from half the usual length.
        let mut sums = if self.is_long(2 * shorter) && 8 * shorter >= len {
            let cyclic = F::Cyclic::new(*self, len);
            let polys = steps.columns.iter().flat_map(slices).chain(columns.as_flattened().iter().copied());
            let spectra = self.try_map(polys, len, |poly| Ok(cyclic.forward(*self, poly)))?;
            let (matrix, columns) = spectra.split_at(4);
            self.try_map(entries, len, |(column, row)| {
                let (mut sum, terms) =
                    (zeros(), [0, 1].map(|i| (&matrix[2 * i + row][..], &columns[2 * column + i][..])));
                cyclic.sum_of_products(*self, &mut sum, &terms, (Addend::Zero, 0)).map(|()| sum)
            })?
        } else {
            self.try_map(entries, len, |(column, row)| {
                let mut sum = zeros();
                for (of_matrix, poly) in steps.columns.iter().zip(columns[column]) {
                    let window = Window::of(Addend::Kept, &of_matrix[row], poly);
                    self.with_work(|work| self.ring.product_window(&mut sum, window, work))?;
                }
                Ok(sum)
            })?
        };
        sums.iter_mut().for_each(|sum| sum.truncate(self.ring.trimmed_len(sum)));
        Ok(sums.as_chunks_mut().0.iter_mut().map(core::mem::take).collect())
    }

    fn apply_in_place(
        &self,
        steps: &StepMatrix<F::Elem>,
        pair: [&mut Buffer<'_, F::Elem>; 2],
        len: usize,
    ) -> Result<(), Stop> {
        let later = self.times(steps, &[[pair[0].poly(), pair[1].poly()]], len)?.remove(0);
        for (buffer, poly) in pair.into_iter().zip(later) {
            self.ring.clear(&mut buffer.room[poly.len().min(buffer.len)..buffer.len]);
            buffer.room[..poly.len()].copy_from_slice(&poly);
            buffer.len = poly.len();
        }
        Ok(())
    }
}

fn slices<E>(pair: &PolyPair<E>) -> [&[E]; 2] {
    pair.each_ref().map(Vec::as_slice)
}
