//! The determinant of Bezout's matrix, by minors. Nothing is divided, and every product has a small factor.

use alloc::vec::Vec;

use super::terms::{Multiplier, Sparse, coefficient, degree};
use crate::arithmetic::lanes::Lanes;
use crate::exact::Support;
use crate::in_place::Work;
use crate::modular::{Halt, Residues};
use crate::multivariate::vectors::owned;

/// The minors of the rows so far that are not zero, in order of their sets of columns.
struct Minors<F: Lanes> {
    columns: Vec<u32>,
    values: Vec<Sparse<F>>,
}

/// For degrees `m >= n`, with `m` below 32.
///
/// Row `i` is `x^i * b` for `i < m - n`. From there on it is `x * previous + a_k * c - c_k * a`, with
/// `c = x^(m-n) * b` and `k` from `m` down, in which the powers from `x^m` up cancel. Modulo `a` that is
/// `lc(a) * x^i * b` plus multiples of earlier rows, so the determinant is `lc(a)^n` times the norm of `b`.
#[inline(never)]
pub(super) fn resultant<F: Lanes>(
    multiplier: &Multiplier<'_, F>,
    [a, b]: [&Residues<'_, F::Elem>; 2],
    work: &mut Work<'_, F>,
) -> Result<Sparse<F>, Halt> {
    let (m, n) = (degree(a) as usize, degree(b) as usize);
    debug_assert!(n <= m && m < 32);
    let (a, b, zero) = (coefficients(a), coefficients(b), multiplier.zero());
    let shifted_b = |j: usize, shift: usize| j.checked_sub(shift).and_then(|j| b.get(j)).unwrap_or(&zero);
    let c = |j: usize| shifted_b(j, m - n);
    let mut minors = Minors::<F> { columns: Vec::new(), values: Vec::new() };
    let (mut row, mut products) = (Vec::new(), Vec::new());
    for i in 0..m {
        row.clear();
        for j in 0..m {
            let Some(steps) = i.checked_sub(m - n) else {
                row.push(owned(shifted_b(j, i)));
                continue;
            };
            let k = m - steps;
            products.clear();
            for t in (j + 1).saturating_sub(k)..steps.min(j) + 1 {
                products.extend_from_slice(&[(&a[k + t], c(j - t), false), (c(k + t), &a[j - t], true)]);
            }
            row.push(multiplier.sum(&products, work)?);
        }
        minors = with_row(multiplier, (i > 0).then_some(&minors), &row, work)?;
        let terms = minors.values.iter().map(|minor| minor.support.len() as u64).sum::<u64>();
        multiplier.limits.check_size(terms / 2, multiplier.ring.size(), 0)?;
    }
    Ok(minors.values.pop().unwrap_or(zero))
}

#[inline(never)]
fn coefficients<E: Clone>(poly: &Residues<'_, E>) -> Vec<Residues<'static, E>> {
    (0..degree(poly) + 1).map(|power| coefficient(poly, power, 0)).collect()
}

/// Laplace's expansion along one more row. `minors` is `None` before the first.
fn with_row<F: Lanes>(
    multiplier: &Multiplier<'_, F>,
    minors: Option<&Minors<F>>,
    row: &[Sparse<F>],
    work: &mut Work<'_, F>,
) -> Result<Minors<F>, Halt> {
    let nonzero = row.iter().rev().fold(0, |set, entry| set << 1 | u32::from(!entry.values.is_empty()));
    let (mut larger, mut products) = (Minors::<F> { columns: Vec::new(), values: Vec::new() }, Vec::new());
    for columns in with_column(minors.map_or(&[0], |minors| &minors.columns), nonzero) {
        let minor = match minors {
            None => owned(&row[columns.ilog2() as usize]),
            Some(minors) => {
                products.clear();
                for (j, entry) in row.iter().enumerate().filter(|(j, _)| (columns & nonzero) >> j & 1 == 1) {
                    if let Ok(place) = minors.columns.binary_search(&(columns ^ 1 << j)) {
                        products.push((entry, &minors.values[place], (columns >> j).count_ones().is_multiple_of(2)));
                    }
                }
                multiplier.sum(&products, work)?
            }
        };
        if !minor.values.is_empty() {
            larger.columns.push(columns);
            larger.values.push(minor);
        }
    }
    Ok(larger)
}

/// In order, the sets that are one of `sets` with one more column, out of `allowed`.
#[inline(never)]
fn with_column(sets: &[u32], allowed: u32) -> Vec<u32> {
    let mut larger = Vec::new();
    for set in sets {
        let mut open = allowed & !set;
        while open != 0 {
            larger.push(set | 1 << open.trailing_zeros());
            open &= open - 1;
        }
    }
    Support::sorted(1, &larger, |_, _| {}).exponents().to_vec()
}
