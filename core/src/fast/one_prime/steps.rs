//! Euclid over Z/p itself, by the loop that inverts nothing.

use alloc::vec;
use alloc::vec::Vec;

use crate::arithmetic::lanes::scaled_steps::{PADDING, ScaledPair, ScaledSteps};
use crate::fast::half_gcd::{PolyPair, StepMatrix, Trail};
use crate::in_place::euclid::Buffer;
use crate::{Field, Zp};

/// Two buffers for polynomials of up to `len` coefficients.
fn padded(len: usize) -> Vec<u64> {
    vec![0; 2 * (len + 3 * PADDING)]
}

fn halves(buffer: &mut [u64]) -> [&mut [u64]; 2] {
    buffer.split_at_mut(buffer.len() / 2).into()
}

/// Goes on to the last divisor of positive degree, or to a long quotient. Returns whether it took a step.
pub(super) fn without_record(steps: &ScaledSteps, pair: [&mut Buffer<'_, u64>; 2]) -> bool {
    let lengths = [pair[0].len, pair[1].len];
    if lengths[0] - lengths[1] >= PADDING {
        return false;
    }
    let mut buffer = padded(lengths[0]);
    let mut scaled = ScaledPair { buffers: halves(&mut buffer), lengths, stop: 1, scales: [1; 2], log: None };
    for (buffer, poly) in scaled.buffers.iter_mut().zip(&pair) {
        buffer[PADDING..][..poly.len].copy_from_slice(poly.poly());
    }
    steps.run(&mut scaled);
    for ((poly, buffer), len) in pair.into_iter().zip(scaled.buffers).zip(scaled.lengths) {
        poly.room[..poly.len].copy_from_slice(&buffer[PADDING..][..poly.len]);
        poly.len = len;
    }
    true
}

/// The steps while the divisor is longer than `stop`, up to a long quotient, with the scalings undone. No entry of the
/// matrix then has a degree above `stop`.
///
/// Each remainder carries its row of the matrix as its lowest coefficients, so one loop updates both.
pub(super) fn recorded(
    field: &Zp,
    steps: &ScaledSteps,
    (matrix, trail): (&mut StepMatrix<u64>, &mut Trail<u64>),
    pair: &mut PolyPair<u64>,
    stop: usize,
) -> bool {
    if pair[0].len() - pair[1].len() >= PADDING {
        return false;
    }
    let (entry, log) = (stop + 1, Some(Vec::with_capacity(stop + 1)));
    let lengths = pair.each_ref().map(|poly| 2 * entry + poly.len());
    let (mut buffer, stop) = (padded(lengths[0]), 2 * entry + stop);
    let mut scaled = ScaledPair { buffers: halves(&mut buffer), lengths, stop, scales: [1; 2], log };
    for (row, buffer) in scaled.buffers.iter_mut().enumerate() {
        for (place, poly) in [&matrix.columns[0][row], &matrix.columns[1][row], &pair[row]].into_iter().enumerate() {
            buffer[PADDING + place * entry..][..poly.len()].copy_from_slice(poly);
        }
    }
    steps.run(&mut scaled);
    let ScaledPair { buffers, lengths, scales, log, .. } = scaled;
    let log = log.unwrap_or_default();
    let inverses = inverses(field, &log.iter().map(|divisor| divisor.scale).chain(scales).collect::<Vec<_>>());
    for (divisor, inverse) in log.iter().zip(&inverses) {
        trail.push(&[field.mul(&divisor.lead, inverse)], divisor.quotient_degree);
        matrix.fall += divisor.quotient_degree;
    }
    for (row, buffer) in buffers.into_iter().enumerate() {
        let (entries, remainder) = buffer[PADDING..][..lengths[row].max(2 * entry)].split_at(2 * entry);
        let unscaled = |poly: &[u64]| {
            let len = poly.iter().rposition(|&x| x != 0).map_or(0, |top| top + 1);
            poly[..len].iter().map(|x| field.mul(x, &inverses[log.len() + row])).collect()
        };
        (matrix.columns[0][row], matrix.columns[1][row]) = (unscaled(&entries[..entry]), unscaled(&entries[entry..]));
        // Only a long quotient can follow, and nothing reads the coefficients of a divisor that ends the steps.
        pair[row] = if lengths[1] > stop { unscaled(remainder) } else { Vec::new() };
    }
    true
}

/// The inverses of nonzero elements, from that of their product.
fn inverses(field: &Zp, values: &[u64]) -> Vec<u64> {
    let mut product = 1;
    let mut inverses: Vec<_> = values.iter().map(|x| (product, product = field.mul(&product, x)).0).collect();
    let mut inverse = field.inverse(&product).unwrap_or(0);
    for (before, x) in inverses.iter_mut().zip(values).rev() {
        (*before, inverse) = (field.mul(before, &inverse), field.mul(&inverse, x));
    }
    inverses
}
