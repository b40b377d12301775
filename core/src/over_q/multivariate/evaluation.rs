//! Evaluation at points of the prime field, which are seeded by the primes.

use alloc::vec;
use alloc::vec::Vec;
use core::slice::from_ref;

use crate::Field;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::{Addend, Window};
use crate::in_place::Ring;
use crate::over_q::exact::Support;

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
    core::iter::successors(Some(field.one()), |power| Some(field.mul(power, base))).take(degree + 1).collect()
}

/// The value of each monomial at `point`.
pub(super) fn monomial_values<F: Field>(field: &F, support: &Support, point: &[F::Elem]) -> Vec<F::Elem> {
    let mut values = vec![field.one(); support.len()];
    for (variable, (base, degree)) in point.iter().zip(support.degrees()).enumerate() {
        // A table only as long as the terms can repay.
        let table = powers(field, base, (degree as usize).min(8 * support.len()));
        for (value, monomial) in values.iter_mut().zip(support.iter()).filter(|(_, monomial)| monomial[variable] > 0) {
            *value = match table.get(monomial[variable] as usize) {
                Some(power) => field.mul(value, power),
                None => field.mul(value, &power(field, base, monomial[variable].into())),
            };
        }
    }
    values
}

/// `out += scalar * values`.
#[inline]
pub(super) fn add_multiple<F: Field>(field: &F, out: &mut [F::Elem], scalar: &F::Elem, values: &[F::Elem]) {
    field.product_window(out, Window::of(Addend::Kept, from_ref(scalar), values));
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
