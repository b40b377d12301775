//! Evaluating monomials and polynomials at a point.

use alloc::vec::Vec;
use core::ops::Range;

use super::vectors::{add_multiple, filled, power, powers, reduced, zeros};
use crate::Field;
use crate::arithmetic::{Column, Loops};
use crate::exact::Support;
use crate::in_place::Ring;

/// Terms are evaluated in chunks of this many, whose values stay in the first cache.
pub(super) const TERMS_AT_ONCE: usize = 64;

/// A point, with tables of the values of monomials in runs of its variables.
pub(super) struct PowerTables<'a, E> {
    point: &'a [E],
    degrees: &'a [u32],
    /// A table's index has the exponents as digits. It is empty for a variable with far more powers than there are
    /// terms.
    runs: Vec<(Range<usize>, Vec<E>)>,
}

impl<'a, E: Clone> PowerTables<'a, E> {
    /// For about this many terms, of at most these degrees. Variables beyond the point's last count as 1.
    #[inline(never)]
    pub(super) fn new<F: Field<Elem = E>>(field: &F, point: &'a [E], degrees: &'a [u32], terms: usize) -> Self {
        /// Larger tables would leave the cache.
        const MOST_ENTRIES: usize = 400;
        let mut runs: Vec<(Range<usize>, Vec<E>)> = Vec::new();
        for (i, (base, &degree)) in point.iter().zip(degrees).enumerate().filter(|(_, (_, degree))| **degree > 0) {
            let own = if degree as usize / 8 <= terms { powers(field, base, degree as usize) } else { Vec::new() };
            match runs.last_mut() {
                Some((run, table))
                    if run.end == i
                        && (1..=MOST_ENTRIES.min(terms / 4)).contains(&table.len().saturating_mul(own.len())) =>
                {
                    let mut joined = zeros(field, table.len() * own.len());
                    for (block, scalar) in joined.chunks_exact_mut(own.len()).zip(&*table) {
                        add_multiple(field, block, scalar, &own);
                    }
                    (run.end, *table) = (i + 1, joined);
                }
                _ => runs.push((i..i + 1, own)),
            }
        }
        Self { point, degrees, runs }
    }

    /// Sets `values` to those of as many monomials, at most [`TERMS_AT_ONCE`].
    #[inline(never)]
    pub(super) fn evaluate<F: Field<Elem = E>>(&self, field: &F, exponents: &[u32], values: &mut [E]) {
        let (width, mut indices) = (self.degrees.len(), [0; TERMS_AT_ONCE]);
        debug_assert_eq!(exponents.len(), values.len() * width);
        if self.runs.first().is_none_or(|(_, table)| table.is_empty()) {
            values.fill(field.one());
        }
        for (number, (run, table)) in self.runs.iter().enumerate() {
            let mut column = Column::of(&exponents[run.start..], width);
            if run.len() > 1 {
                table_indices(&mut indices[..values.len()], exponents, self.degrees, run.clone());
                column = Column::of(&indices, 1);
            }
            if table.is_empty() {
                for (term, value) in values.iter_mut().enumerate().filter(|(term, _)| column.get(*term) > 0) {
                    *value = field.mul(value, &power(field, &self.point[run.start], column.get(term) as u64));
                }
            } else if number == 0 {
                values.iter_mut().enumerate().for_each(|(term, value)| value.clone_from(&table[column.get(term)]));
            } else {
                field.loops().scale_each(values, table, Some(column));
            }
        }
    }
}

/// For each monomial, the number whose digits are its exponents in the variables of `run`.
#[inline(never)]
fn table_indices(indices: &mut [u32], exponents: &[u32], degrees: &[u32], run: Range<usize>) {
    indices.fill(0);
    for i in run {
        let radix = degrees[i] + 1;
        for (index, monomial) in indices.iter_mut().zip(exponents.chunks_exact(degrees.len())) {
            *index = *index * radix + monomial[i];
        }
    }
}

/// The value of each monomial at `point`. Variables beyond its last count as 1.
#[inline(never)]
pub(super) fn monomial_values<F: Field>(field: &F, support: &Support, point: &[F::Elem]) -> Vec<F::Elem> {
    let (degrees, mut values) = (support.degrees(), zeros(field, support.len()));
    let tables = PowerTables::new(field, point, &degrees, support.len());
    let monomials = support.exponents().chunks(TERMS_AT_ONCE * support.width());
    monomials.zip(values.chunks_mut(TERMS_AT_ONCE)).for_each(|(chunk, values)| tables.evaluate(field, chunk, values));
    values
}

/// `len` ring elements, to which each of `coefficients`, times its scalar, is added at its target.
#[inline(never)]
pub(super) fn collect<F: Field>(
    ring: &Ring<'_, F>,
    coefficients: &[F::Elem],
    scalars: &[F::Elem],
    targets: Column<'_>,
    len: usize,
) -> Vec<F::Elem> {
    let mut sums = filled(ring.field.zero_acc(), len * ring.size());
    ring.field.loops().add_at((&mut sums, targets), (coefficients, ring.size()), (scalars, None));
    reduced(ring.field, sums)
}
