//! Exact division of dense polynomials in an array, by whole rows in the last variable.

use alloc::vec;
use alloc::vec::Vec;

use crate::arithmetic::{Addend, Window};
use crate::in_place::multiply::run;
use crate::in_place::{Divisor, Ring, Stop, Work};
use crate::over_q::exact::Support;
use crate::over_q::modular::Residues;
use crate::{Field, Limits};

/// The array may have this many cells for each term of the dividend.
const CELLS_PER_TERM: usize = 16;
/// With fewer terms than this in the divisor, or in its average row, merging terms costs less.
const LEAST_TERMS: usize = 12;
const LEAST_ROW: usize = 3;

/// The terms of the divisor that differ only in the last variable, dense in that from its power 0.
struct Row<E> {
    start: usize,
    values: Vec<E>,
}

/// `a / b`, if both are dense and the quotient has at most these degrees. Otherwise nothing is known.
pub(super) fn quotient<F: Field>(
    ring: &Ring<'_, F>,
    [a, b]: [&Residues<'_, F::Elem>; 2],
    lead_inverse: Option<&[F::Elem]>,
    (degrees, limits): (&[u32], &Limits),
    work: &mut Work<'_, F>,
) -> Result<Option<Residues<'static, F::Elem>>, Stop> {
    if b.support.len() < LEAST_TERMS {
        return Ok(None);
    }
    let (size, last, whole) = (ring.size(), degrees.len() - 1, a.support.degrees());
    let cells = whole.iter().fold(1, |cells: usize, &degree| cells.saturating_mul(degree as usize + 1));
    // Within these no product leaves the array.
    let room =
        whole.iter().zip(b.support.degrees()).zip(degrees).map(|((a, b), &most)| Some(a.checked_sub(b)?.min(most)));
    let Some(room) = room.collect::<Option<Vec<_>>>() else { return Ok(None) };
    if cells / CELLS_PER_TERM > a.support.len() || limits.check_size(cells as u64, size, 0).is_err() {
        return Ok(None);
    }
    let cell =
        |monomial: &[u32]| monomial.iter().zip(&whole).fold(0, |cell, (&e, &d)| cell * (d as usize + 1) + e as usize);
    let mut rows = Vec::<Row<F::Elem>>::new();
    for (monomial, value) in b.support.iter().zip(b.values.chunks_exact(size)) {
        let (power, start) = (monomial[last] as usize, cell(monomial) - monomial[last] as usize);
        let mut values = rows.pop_if(|row| row.start == start).map_or_else(Vec::new, |row| row.values);
        values.resize(power * size, ring.field.zero());
        values.extend_from_slice(value);
        rows.push(Row { start, values });
    }
    let filled = rows.iter().map(|row| row.values.len() / size).sum::<usize>();
    let is_dense = rows.len() * LEAST_ROW <= b.support.len() && filled / 4 <= b.support.len();
    let (Some(top), Some(lead)) = (rows.pop().filter(|_| is_dense), b.support.leading()) else { return Ok(None) };
    let divisor = Divisor { tail: &top.values[..top.values.len() - size], lead_inverse };

    let mut array = vec![ring.field.zero(); cells * size];
    for (monomial, value) in a.support.iter().zip(a.values.chunks_exact(size)) {
        array[cell(monomial) * size..][..size].clone_from_slice(value);
    }
    let (row_len, mut found, mut products) = (whole[last] as usize + 1, Vec::new(), 0);
    for start in (0..cells).step_by(row_len).rev() {
        let (below, row) = array.split_at_mut(start * size);
        let len = ring.trimmed_len(&row[..row_len * size]);
        if len == 0 {
            continue;
        }
        let (mut monomial, mut rest) = (vec![0; last + 1], start / row_len);
        for i in (0..last).rev() {
            let (extent, exponent) = (whole[i] as usize + 1, &mut monomial[i]);
            (*exponent, rest) = (((rest % extent) as u32).wrapping_sub(lead[i]), rest / extent);
        }
        monomial[last] = ((len / size - 1) as u32).wrapping_sub(lead[last]);
        if monomial.iter().zip(&room).any(|(exponent, room)| exponent > room) {
            return Ok(None);
        }
        ring.divide(&mut row[..len], divisor, work)?;
        let (remainder, negated) = row[..len].split_at(divisor.tail.len());
        if !ring.is_zero(remainder) {
            return Ok(None);
        }
        for Row { start: offset, values } in &rows {
            products += 1;
            ring.poll_every(products, negated.len().saturating_mul(values.len()))?;
            let out = &mut below[(start - top.start + offset) * size..][..negated.len() + values.len() - size];
            ring.product_window(out, Window::of(Addend::Kept, negated, values), work)?;
        }
        found.push((monomial, start + lead[last] as usize));
    }
    let (mut support, mut values) = (Support::empty(last + 1), Vec::new());
    for (mut monomial, start) in found.into_iter().rev() {
        let len = monomial[last] + 1;
        values.extend_from_slice(run(&array, start..start + len as usize, size));
        for power in 0..len {
            monomial[last] = power;
            support.push(&monomial);
        }
    }
    ring.field.neg_slice(&mut values);
    support.drop_zeros(&mut values, size, |x| ring.field.is_zero(x));
    Ok(Some(Residues::new(support, values)))
}
