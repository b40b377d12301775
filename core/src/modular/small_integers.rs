//! The commonest parts: integers of one word. Two primes give each, and the rest check it on vectors.

use alloc::vec::Vec;
use core::slice::from_ref;

use super::reduction::PackedFractions;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::words::Packed;
use crate::arithmetic::{Addend, Loops, Window, word_inverse};

/// Recovers integers that are below half the product of the first two live primes.
pub(super) struct SmallIntegers<'a, F: Lanes> {
    fields: &'a [F],
    /// Those two, and a third that refutes most of what is not small.
    lanes: [usize; 3],
    /// 1 / q modulo p, and 1 / p modulo q, as a readable multiplier.
    weight: F::Elem,
    group: Packed,
    buffer: [F::Elem; GROUP],
}

const GROUP: usize = 16;

impl<'a, F: Lanes> SmallIntegers<'a, F> {
    /// `None` without a third prime, since nothing would be checked.
    pub(super) fn new(fields: &'a [F]) -> Option<Self> {
        let (field, mut live) = (&fields[0], fields[0].live_lanes());
        let lanes = [live.next()?, live.next()?, live.next()?];
        let [p, q, _] = lanes.map(|lane| field.prime(lane));
        let weight = field.readable(&field.element(word_inverse((p + q) % (p * q), p * q)?));
        let buffer = core::array::from_fn(|_| field.zero());
        Some(Self { fields, lanes, weight, group: Packed::with_capacity(GROUP, GROUP), buffer })
    }

    /// The integers with these residues, if all are small.
    pub(super) fn of(&mut self, images: &[Vec<F::Elem>]) -> Option<PackedFractions> {
        let Self { fields, lanes, ref weight, ref mut group, ref mut buffer } = *self;
        let (field, len) = (&fields[0], images[0].len());
        let [p, q, third] = lanes.map(|lane| field.prime(lane));
        let integer = |y: &F::Elem| {
            let (sum, modulus) = ((field.read(y, lanes[0]) * q + field.read(y, lanes[1]) * p) as i64, (p * q) as i64);
            sum - modulus * (i64::from(2 * sum > modulus) + i64::from(2 * sum > 3 * modulus))
        };
        if let Some(first) = images[0].first() {
            let expected = integer(&field.mul(weight, first)).rem_euclid(third as i64);
            (field.residue_in(first, lanes[2]) == expected as u64).then_some(())?;
        }
        let mut numerators = Packed::with_capacity(len, len);
        for start in (0..len).step_by(GROUP) {
            let range = start..len.min(start + GROUP);
            let buffer = &mut buffer[..range.len()];
            field.loops().product_window(buffer, Window::of(Addend::Zero, from_ref(weight), &images[0][range.clone()]));
            group.set_to_words(buffer.iter().map(integer));
            if agreeing(fields, images, None, (group, range), buffer) < group.len() {
                return None;
            }
            numerators.extend(group);
        }
        Some(PackedFractions { numerators, denominator: None, is_reduced: true })
    }
}

/// How many of `integers`, from the first on, are `factors[batch] * images[batch][range]` in every
/// batch. `buffer` is as long as the range.
pub(super) fn agreeing<F: Lanes>(
    fields: &[F],
    images: &[Vec<F::Elem>],
    factors: Option<&[F::Elem]>,
    (integers, range): (&Packed, core::ops::Range<usize>),
    mut buffer: &mut [F::Elem],
) -> usize {
    for (batch, (field, image)) in fields.iter().zip(images).enumerate() {
        let image = &image[range.start..][..buffer.len()];
        field.residues(buffer, integers, &field.neg(&field.one()));
        match factors {
            Some(factors) => {
                field.loops().product_window(buffer, Window::of(Addend::Kept, from_ref(&factors[batch]), image))
            }
            None => field.loops().add_slice(buffer, image),
        }
        let count = buffer.iter().take_while(|difference| field.is_zero(difference)).count();
        if count == 0 {
            return 0;
        }
        buffer = &mut buffer[..count];
    }
    buffer.len()
}
