//! Karatsuba's product of long rows, above the schoolbook product of Proposition 3.

use super::{Lane8, Octet};
use crate::Field;
use crate::arithmetic::Loops;

/// From this length on, three half products and their sums beat four. Measured with IFMA, where
/// products are cheapest.
const CROSSOVER: usize = 128;

/// Each level of the recursion takes a row's length, rounded up, and halves it.
pub(super) fn spare_sums(width: usize) -> usize {
    if width < CROSSOVER { 0 } else { 2 * width + usize::BITS as usize }
}

/// `wide += a * b` for two rows of one length. `spare` is zero before and after.
pub(super) fn add_product(field: &Octet, wide: &mut [Lane8], spare: &mut [Lane8], a: &[Lane8], b: &[Lane8]) {
    if a.len() < CROSSOVER {
        return field.loops().dot_blocks(wide, a, b, a.len(), 1);
    }
    let half = a.len().div_ceil(2);
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
    let (ours, spare) = spare.split_at_mut(2 * half);
    // The middle part is a0 * b0 + a1 * b1 + (a0 - a1) * (b1 - b0), which subtracts no accumulators.
    for (x, y, place) in [(a0, b0, 0), (a1, b1, 2 * half)] {
        let product = &mut ours[..2 * x.len() - 1];
        add_product(field, product, spare, x, y);
        field.add_sums(&mut wide[place..], product);
        field.add_sums(&mut wide[half..], product);
        product.fill(field.zero());
    }
    let (left, right) = ours.split_at_mut(half);
    left[..a1.len()].copy_from_slice(a1);
    right.copy_from_slice(b0);
    field.loops().neg_slice(ours);
    let (left, right) = ours.split_at_mut(half);
    field.loops().add_slice(left, a0);
    field.loops().add_slice(right, b1);
    add_product(field, &mut wide[half..], spare, left, right);
    ours.fill(field.zero());
}
