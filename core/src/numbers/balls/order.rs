//! Sorting discs by their centres, and finding those whose real parts they cannot tell apart.

use core::cmp::Ordering;
use core::ops::Range;

use super::{Ball, Size};
use crate::BigInt;
use crate::arithmetic::sorting::sort_positions;
use crate::numbers::integers::Integer;

/// Sorts places in `discs` by one `part` of their centres, exactly.
pub(crate) fn sort_by_centre<I: BigInt>(places: &mut [usize], discs: &[Ball<I>], part: fn(&Ball<I>) -> &I) {
    sort_positions(places, &|i, j| {
        let unit = discs[i].exponent.min(discs[j].exponent);
        let [mut difference, other] = [&discs[i], &discs[j]].map(|disc| part(disc).shifted(disc.exponent - unit));
        difference.add_in_place(&other.negated());
        if difference.is_negative() { Ordering::Less } else { difference.bit_len().cmp(&0) }
    });
}

/// The run of `places` around `wanted` that no gap in the real parts interrupts. They are sorted by those
/// of the centres. Every point of a disc before the run lies to the left of it, and of one after to the right.
pub(crate) fn unseparated<I: BigInt>(
    places: &[usize],
    discs: &[Ball<I>],
    wanted: usize,
    precision: u64,
) -> Range<usize> {
    let widest = places.iter().fold(Size::ZERO, |widest, &place| widest.larger(discs[place].radius));
    let has_gap_before = |&next: &usize| {
        let [left, right] = [next - 1, next].map(|k| discs[places[k]].clone().with_radius(widest));
        right.minus(&left, precision).real_sign().is_some()
    };
    (1..=wanted).rev().find(has_gap_before).unwrap_or(0)
        ..(wanted + 1..places.len()).find(has_gap_before).unwrap_or(places.len())
}
