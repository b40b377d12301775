//! Small routines on vectors of coefficients, each compiled once for a field.

use alloc::vec;
use alloc::vec::Vec;
use core::slice::from_ref;

use crate::Field;
use crate::arithmetic::{Addend, Loops, Window};
use crate::exact::Support;
use crate::in_place::{Divisor, Ring, Stop, Work};
use crate::modular::Residues;

#[inline(never)]
pub(super) fn filled<E: Clone>(value: E, len: usize) -> Vec<E> {
    vec![value; len]
}

#[inline(never)]
pub(super) fn zeros<F: Field>(field: &F, len: usize) -> Vec<F::Elem> {
    filled(field.zero(), len)
}

#[inline(never)]
pub(super) fn copied<E: Clone>(values: &[E]) -> Vec<E> {
    values.to_vec()
}

/// A copy that borrows nothing.
#[inline(never)]
pub(crate) fn owned<E: Clone>(poly: &Residues<'_, E>) -> Residues<'static, E> {
    Residues::new(Support::clone(&poly.support), copied(&poly.values))
}

/// The polynomial 1 in `width` variables.
#[inline(never)]
pub(super) fn one<F: Field>(ring: &Ring<'_, F>, width: usize) -> Residues<'static, F::Elem> {
    let mut one = zeros(ring.field, ring.size());
    one[0] = ring.field.one();
    Residues::new(Support::constant(width), one)
}

/// The polynomial with these coefficients, less the terms that are zero.
#[inline(never)]
pub(super) fn without_zeros<F: Field>(
    ring: &Ring<'_, F>,
    mut support: Support,
    mut values: Vec<F::Elem>,
) -> Residues<'static, F::Elem> {
    support.drop_zeros(&mut values, ring.size(), |x| ring.field.is_zero(x));
    Residues::new(support, values)
}

/// The polynomial with terms that come in any order, each of `size` values. Of equal monomials the first counts.
#[inline(never)]
pub(super) fn sorted_terms<E: Clone>(
    width: usize,
    exponents: &[u32],
    values: &[E],
    size: usize,
) -> Residues<'static, E> {
    debug_assert_eq!(exponents.len() * size, values.len() * width);
    let mut sorted = Vec::with_capacity(values.len());
    let support = Support::sorted(width, exponents, |term, is_new| {
        if is_new {
            sorted.extend_from_slice(&values[term * size..][..size]);
        }
    });
    Residues::new(support, sorted)
}

/// Coefficients of `size` field elements, in the opposite order.
#[inline(never)]
pub(super) fn reversed<E: Clone>(poly: &[E], size: usize) -> Vec<E> {
    let mut reversed: Vec<E> = poly.iter().rev().cloned().collect();
    if size > 1 {
        reversed.chunks_exact_mut(size).for_each(<[_]>::reverse);
    }
    reversed
}

#[inline(never)]
pub(super) fn power<F: Field>(field: &F, base: &F::Elem, exponent: u64) -> F::Elem {
    crate::arithmetic::power::power(base, exponent, |a, b| field.mul(a, b)).unwrap_or_else(|| field.one())
}

/// `1, base, ..., base^degree`.
#[inline(never)]
pub(super) fn powers<F: Field>(field: &F, base: &F::Elem, degree: usize) -> Vec<F::Elem> {
    let mut powers = filled(field.one(), degree + 1);
    let mut known = 1;
    while known <= degree {
        let (low, high) = powers.split_at_mut(known);
        let (step, len) = (field.mul(&low[known - 1], base), known.min(high.len()));
        window(field, &mut high[..len], Window::of(Addend::Zero, from_ref(&step), &low[..len]));
        known += len;
    }
    powers
}

#[inline(never)]
fn window<F: Field>(field: &F, out: &mut [F::Elem], window: Window<'_, F::Elem>) {
    field.loops().product_window(out, window);
}

/// `out += scalar * values`.
#[inline]
pub(super) fn add_multiple<F: Field>(field: &F, out: &mut [F::Elem], scalar: &F::Elem, values: &[F::Elem]) {
    window(field, out, Window::of(Addend::Kept, from_ref(scalar), values));
}

/// `values *= scalar`.
#[inline]
pub(super) fn scale<F: Field>(field: &F, values: &mut [F::Elem], scalar: &F::Elem) {
    window(field, values, Window::scaling(from_ref(scalar)));
}

/// Multiplies each block of `size` values by its own scalar.
#[inline(never)]
pub(super) fn scale_blocks<F: Field>(field: &F, values: &mut [F::Elem], scalars: &[F::Elem], size: usize) {
    debug_assert_eq!(values.len(), scalars.len() * size);
    if size == 1 {
        return field.loops().scale_each(values, scalars, None);
    }
    values.chunks_exact_mut(size).zip(scalars).for_each(|(block, scalar)| scale(field, block, scalar));
}

/// The elements that accumulators stand for.
#[inline(never)]
pub(super) fn reduced<F: Field>(field: &F, mut sums: Vec<F::Acc>) -> Vec<F::Elem> {
    let mut values = zeros(field, sums.len());
    field.loops().add_reduced(&mut values, &mut sums);
    values
}

/// Inverts all the values by one inversion, of their product. `None` if one of them is zero.
#[inline(never)]
pub(super) fn invert_each<F: Field>(field: &F, values: &mut [F::Elem]) -> Option<()> {
    let (mut product, mut before) = (field.one(), zeros(field, values.len()));
    for (value, before) in values.iter().zip(&mut before) {
        (product, *before) = (field.mul(&product, value), product);
    }
    let mut inverse = field.inverse(&product)?;
    for (value, before) in values.iter_mut().zip(&before).rev() {
        (inverse, *value) = (field.mul(&inverse, value), field.mul(&inverse, before));
    }
    Some(())
}

/// `a * b * x^shift` modulo the divisor, for polynomials in one variable.
#[inline(never)]
pub(super) fn product_modulo<F: Field>(
    ring: &Ring<'_, F>,
    [a, b]: [&[F::Elem]; 2],
    shift: usize,
    divisor: Divisor<'_, F::Elem>,
    work: &mut Work<'_, F>,
) -> Result<Vec<F::Elem>, Stop> {
    let size = ring.size();
    let mut product = zeros(ring.field, a.len() + b.len() + shift * size - size);
    ring.product_window(&mut product[shift * size..], Window::of(Addend::Zero, a, b), work)?;
    ring.divide(&mut product, divisor, work)?;
    product.truncate(divisor.tail.len());
    Ok(product)
}
