//! The determinant of Bezout's matrix, by minors. Nothing is divided, and every product has a small factor.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use super::terms::{Multiplier, Sparse, coefficient, degree};
use crate::arithmetic::lanes::Lanes;
use crate::in_place::Work;
use crate::modular::{Halt, Residues};

/// For degrees `m >= n`, with `m` below 32.
///
/// Row `i` is `x^i * b` for `i < m - n`. From there on it is `x * previous + a_k * c - c_k * a`, with
/// `c = x^(m-n) * b` and `k` from `m` down, in which the powers from `x^m` up cancel. Modulo `a` that is
/// `lc(a) * x^i * b` plus multiples of earlier rows, so the determinant is `lc(a)^n` times the norm of `b`.
pub(super) fn resultant<F: Lanes>(
    multiplier: &Multiplier<'_, F>,
    [a, b]: [&Residues<'_, F::Elem>; 2],
    work: &mut Work<'_, F>,
) -> Result<Sparse<F>, Halt> {
    let (m, n) = (degree(a) as usize, degree(b) as usize);
    let [a, b] = [a, b].map(|poly| (0..=degree(poly)).map(|power| coefficient(poly, power, 0)).collect::<Vec<_>>());
    let zero = multiplier.zero();
    let shifted_b = |j: usize, shift: usize| j.checked_sub(shift).and_then(|j| b.get(j)).unwrap_or(&zero);
    let c = |j: usize| shifted_b(j, m - n);
    // Keyed by the set of their columns. Those that are zero are left out.
    let mut minors = BTreeMap::new();
    for i in 0..m {
        let mut entry = |j: usize| {
            let Some(steps) = i.checked_sub(m - n) else { return Ok(shifted_b(j, i).clone()) };
            let k = m - steps;
            let shifts = (0..=steps.min(j)).filter(|t| j - t < k);
            let products = shifts.flat_map(|t| [(&a[k + t], c(j - t), false), (c(k + t), &a[j - t], true)]);
            multiplier.sum(&products.collect::<Vec<_>>(), work)
        };
        let row = (0..m).map(&mut entry).collect::<Result<Vec<_>, _>>()?;
        minors = if i == 0 {
            row.into_iter().enumerate().map(|(j, entry)| (1 << j, entry)).collect()
        } else {
            with_row(multiplier, &minors, &row, work)?
        };
        minors.retain(|_, minor| !minor.values.is_empty());
        let terms = minors.values().map(|minor| minor.support.len() as u64).sum::<u64>();
        multiplier.limits.check_size(terms / 2, multiplier.ring.size(), 0)?;
    }
    Ok(minors.pop_first().map_or(zero, |(_, determinant)| determinant))
}

/// Laplace's expansion along one more row.
fn with_row<F: Lanes>(
    multiplier: &Multiplier<'_, F>,
    minors: &BTreeMap<u32, Sparse<F>>,
    row: &[Sparse<F>],
    work: &mut Work<'_, F>,
) -> Result<BTreeMap<u32, Sparse<F>>, Halt> {
    let entries = || row.iter().enumerate().filter(|(_, entry)| !entry.values.is_empty());
    let larger = |&columns: &u32| entries().map(move |(j, _)| columns | 1 << j).filter(move |&more| more != columns);
    let minor = |columns: u32| {
        // Only a column of the set gives a key, since all keys have one column fewer.
        let product = |(j, entry): (usize, _)| {
            Some((entry, minors.get(&(columns ^ 1 << j))?, (columns >> j).count_ones().is_multiple_of(2)))
        };
        Ok((columns, multiplier.sum(&entries().filter_map(product).collect::<Vec<_>>(), work)?))
    };
    minors.keys().flat_map(larger).collect::<BTreeSet<_>>().into_iter().map(minor).collect()
}
