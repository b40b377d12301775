//! Evaluation at points of the prime field, which are seeded by the primes.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use core::slice::from_ref;

use crate::Field;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::{Addend, Column, Loops, Window};
use crate::exact::Support;
use crate::in_place::Ring;

/// SplitMix64.
pub(super) struct Random(u64);

impl Random {
    pub(super) fn seeded_by<F: Lanes>(field: &F) -> Self {
        Self(field.prime(0))
    }

    pub(super) fn numbered(seed: u64) -> Self {
        Self(seed)
    }

    /// An unrelated sequence.
    pub(super) fn forked(mut self) -> Self {
        Self(self.word())
    }

    pub(super) fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let x = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        x ^ x >> 31
    }

    pub(super) fn point<F: Field>(&mut self, field: &F, len: usize) -> Vec<F::Elem> {
        (0..len).map(|_| field.element(self.word())).collect()
    }
}

pub(super) fn power<F: Field>(field: &F, base: &F::Elem, exponent: u64) -> F::Elem {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(field.one(), |power, bit| {
        let square = field.mul(&power, &power);
        if exponent >> bit & 1 == 1 { field.mul(&square, base) } else { square }
    })
}

/// `1, base, ..., base^degree`.
pub(super) fn powers<F: Field>(field: &F, base: &F::Elem, degree: usize) -> Vec<F::Elem> {
    let mut powers = vec![field.one(); degree + 1];
    let mut known = 1;
    while known <= degree {
        let (low, high) = powers.split_at_mut(known);
        let (step, len) = (field.mul(&low[known - 1], base), known.min(high.len()));
        field.loops().product_window(&mut high[..len], Window::of(Addend::Zero, from_ref(&step), &low[..len]));
        known += len;
    }
    powers
}

/// Terms are evaluated in chunks of this many, whose values stay in the first cache.
pub(super) const TERMS_AT_ONCE: usize = 64;

/// A point, with tables of the values of monomials in runs of its variables.
pub(super) struct Powers<'a, E> {
    point: &'a [E],
    degrees: &'a [u32],
    /// A table's index has the exponents as digits. A variable whose degree the terms cannot repay has no table.
    runs: Vec<(Range<usize>, Option<Vec<E>>)>,
}

impl<'a, E: Clone> Powers<'a, E> {
    /// For about this many terms, of at most these degrees.
    pub(super) fn new<F: Field<Elem = E>>(field: &F, point: &'a [E], degrees: &'a [u32], terms: usize) -> Self {
        /// Larger tables would leave the cache.
        const MOST_ENTRIES: usize = 400;
        let mut runs: Vec<(Range<usize>, Option<Vec<E>>)> = Vec::new();
        for (i, (base, &degree)) in point.iter().zip(degrees).enumerate().filter(|(_, (_, degree))| **degree > 0) {
            let own = (degree as usize / 8 <= terms).then(|| powers(field, base, degree as usize));
            match (runs.last_mut(), own) {
                (Some((run, Some(table))), Some(own))
                    if run.end == i && table.len().saturating_mul(own.len()) <= MOST_ENTRIES.min(terms / 4) =>
                {
                    let mut joined = vec![field.zero(); table.len() * own.len()];
                    for (block, scalar) in joined.chunks_exact_mut(own.len()).zip(&*table) {
                        add_multiple(field, block, scalar, &own);
                    }
                    (run.end, *table) = (i + 1, joined);
                }
                (_, own) => runs.push((i..i + 1, own)),
            }
        }
        Self { point, degrees, runs }
    }

    /// Sets `values` to those of at most [`TERMS_AT_ONCE`] monomials.
    pub(super) fn evaluate<F: Field<Elem = E>>(&self, field: &F, exponents: &[u32], values: &mut Vec<E>) {
        let (width, mut indices) = (self.point.len(), [0; TERMS_AT_ONCE]);
        let terms = exponents.len() / width;
        values.clear();
        for (run, table) in &self.runs {
            let mut column = Column::of(&exponents[run.start..], width);
            if run.len() > 1 {
                indices.fill(0);
                for i in run.clone() {
                    for term in 0..terms {
                        indices[term] = indices[term] * (self.degrees[i] + 1) + exponents[term * width + i];
                    }
                }
                column = Column::of(&indices, 1);
            }
            match table {
                Some(table) if values.is_empty() => {
                    values.extend((0..terms).map(|term| table[column.get(term)].clone()))
                }
                Some(table) => field.loops().scale_each(values, table, Some(column)),
                None => {
                    values.resize(terms, field.one());
                    for (term, value) in values.iter_mut().enumerate().filter(|(term, _)| column.get(*term) > 0) {
                        *value = field.mul(value, &power(field, &self.point[run.start], column.get(term) as u64));
                    }
                }
            }
        }
        values.resize(terms, field.one());
    }
}

/// The value of each monomial at `point`, which may leave out the last variables.
pub(super) fn monomial_values<F: Field>(field: &F, support: &Support, point: &[F::Elem]) -> Vec<F::Elem> {
    let (mut degrees, mut point) = (support.degrees(), point.to_vec());
    degrees.iter_mut().skip(point.len()).for_each(|degree| *degree = 0);
    point.resize(support.width(), field.one());
    let powers = Powers::new(field, &point, &degrees, support.len());
    let (mut values, mut chunk) = (Vec::with_capacity(support.len()), Vec::new());
    for exponents in support.exponents().chunks(TERMS_AT_ONCE * support.width()) {
        powers.evaluate(field, exponents, &mut chunk);
        values.append(&mut chunk);
    }
    values
}

/// The elements that accumulators stand for.
pub(super) fn reduced<F: Field>(field: &F, mut sums: Vec<F::Acc>) -> Vec<F::Elem> {
    let mut values = vec![field.zero(); sums.len()];
    field.loops().add_reduced(&mut values, &mut sums);
    values
}

/// Inverts all the values by one inversion, of their product.
pub(super) fn invert_each<F: Field>(field: &F, values: &mut [F::Elem]) -> Option<()> {
    let mut product = field.one();
    let mut before = Vec::with_capacity(values.len());
    for value in &*values {
        let next = field.mul(&product, value);
        before.push(core::mem::replace(&mut product, next));
    }
    let mut inverse = field.inverse(&product)?;
    for (value, before) in values.iter_mut().zip(before).rev() {
        (inverse, *value) = (field.mul(&inverse, value), field.mul(&inverse, &before));
    }
    Some(())
}

/// `out += scalar * values`.
#[inline]
pub(super) fn add_multiple<F: Field>(field: &F, out: &mut [F::Elem], scalar: &F::Elem, values: &[F::Elem]) {
    field.loops().product_window(out, Window::of(Addend::Kept, from_ref(scalar), values));
}

/// `len` ring elements, to which each of `coefficients`, times its scalar, is added at its target.
pub(super) fn collect<'a, F: Field<Elem: 'a>>(
    ring: &Ring<'_, F>,
    coefficients: &[F::Elem],
    terms: impl Iterator<Item = (usize, &'a F::Elem)>,
    len: usize,
) -> Vec<F::Elem> {
    let size = ring.size();
    let mut sums = vec![ring.field.zero(); len * size];
    for (coefficient, (target, scalar)) in coefficients.chunks_exact(size).zip(terms) {
        add_multiple(ring.field, &mut sums[target * size..][..size], scalar, coefficient);
    }
    sums
}

/// The distinct monomials that `image` makes of those of `support`, and which one each term gets.
pub(super) fn regroup(support: &Support, width: usize, image: impl Fn(&[u32], &mut Vec<u32>)) -> (Support, Vec<usize>) {
    let mut exponents = Vec::with_capacity(support.len() * width);
    support.iter().for_each(|monomial| image(monomial, &mut exponents));
    let (mut targets, mut count) = (vec![0; support.len()], 0);
    let images = Support::sorted(width, &exponents, |term, is_new| {
        count += usize::from(is_new);
        targets[term] = count - 1;
    });
    (images, targets)
}
