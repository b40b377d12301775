//! Exact division of sparse polynomials, row by row from the top. This file has the coefficients, and
//! [`schedule`](super::schedule) has the monomials.

use alloc::vec::Vec;

use super::refutation::{obstruction, trials};
use super::schedule::{RowPair, Schedule};
use super::vectors::{copied, without_zeros};
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::{Addend, Loops, Window, diagonal};
use crate::in_place::multiply::run;
use crate::in_place::{Divisor, Ring, Stop, Work};
use crate::modular::{Halt, Residues};
use crate::{Error, Field, Limits};

/// How a division ended.
pub(crate) enum Trial<E> {
    Exact(Residues<'static, E>),
    /// A nonzero element that is zero at each point of the tower where the division is exact.
    Obstructed(Vec<E>),
}

/// Is asked for an obstruction while the quotient is longer than the dividend. It is told the field products spent so
/// far, or `u64::MAX` if the quotient has passed a limit.
type Refuter<'a, F> = &'a mut dyn FnMut(u64, &mut Work<'_, F>) -> Result<Option<Vec<<F as Field>::Elem>>, Stop>;

/// `a / b`, where the quotient may have at most the given degrees. `b` is not zero, and `lead_inverse` is `None` if
/// it is monic.
#[inline(never)]
pub(crate) fn trial_division<F: Lanes>(
    ring: &Ring<'_, F>,
    [a, b]: [&Residues<'_, F::Elem>; 2],
    lead_inverse: Option<&[F::Elem]>,
    degrees: &[u32],
    limits: &Limits,
    work: &mut Work<'_, F>,
) -> Result<Trial<F::Elem>, Halt> {
    // A division that is not exact can go on for very long. The quick test is run once, when the division has cost as
    // much as the test does.
    let (mut planned, mut is_tested) = (None, false);
    let refuter = &mut |spent, work: &mut Work<'_, F>| {
        let trials = planned.get_or_insert_with(|| trials(ring.size(), [&a.support, &b.support], limits));
        if is_tested || spent < trials.iter().map(|(_, cost)| cost).sum::<u64>() {
            return Ok(None);
        }
        is_tested = true;
        obstruction(ring, [a, b], trials, work)
    };
    divide(ring, [a, b], lead_inverse, (degrees, limits), refuter, work)
}

/// `a / b`, where `b` is known to divide `a`. Programs that need no other division do not link the refutation.
#[inline(never)]
pub(crate) fn known_quotient<F: Field>(
    ring: &Ring<'_, F>,
    [a, b]: [&Residues<'_, F::Elem>; 2],
    limits: &Limits,
    work: &mut Work<'_, F>,
) -> Result<Residues<'static, F::Elem>, Halt> {
    let inverse = super::units::lead_inverse(ring, &b.values, work)?;
    match divide(ring, [a, b], Some(&inverse), (&a.support.degrees(), limits), &mut |_, _| Ok(None), work)? {
        Trial::Exact(quotient) => Ok(quotient),
        Trial::Obstructed(_) => Err(Error::BrokenArithmetic.into()),
    }
}

#[inline(never)]
fn divide<F: Field>(
    ring: &Ring<'_, F>,
    [a, b]: [&Residues<'_, F::Elem>; 2],
    lead_inverse: Option<&[F::Elem]>,
    (degrees, limits): (&[u32], &Limits),
    refuter: Refuter<'_, F>,
    work: &mut Work<'_, F>,
) -> Result<Trial<F::Elem>, Halt> {
    debug_assert!(!b.values.is_empty());
    let (size, mut schedule) = (ring.size(), Schedule::new([&a.support, &b.support], degrees)?);
    let dividend = schedule.dividend.padded(&a.values, size, ring.field.zero());
    let divisor = schedule.divisor.padded(&b.values, size, ring.field.zero());
    let (dividend, divisor) = (&*dividend, &*divisor);
    let lead = run(divisor, schedule.leading_row(), size);
    let tail = &lead[..lead.len() - size];
    let by_lead = lead_inverse.map_or(Divisor::monic(tail), |inverse| Divisor::new(lead, inverse));
    // The rows of the quotient from the highest down, negated.
    let mut negated = Vec::new();
    let (mut row, mut sums, mut products, mut polled) = (Vec::new(), Vec::new(), 0u64, 0);
    while let Some(span) = schedule.next_row() {
        row.clear();
        row.extend_from_slice(run(dividend, span, size));
        products += 1 + add_products(ring, &mut row, [&negated, divisor], &schedule.pairs, &mut sums, work)?;
        if (products - polled).saturating_mul((size as u64).pow(2) + 16) >= 1 << 20 {
            polled = products;
            ring.poll()?;
        }
        let len = ring.trimmed_len(&row);
        if len == 0 {
            continue;
        }
        let obstructed = |rest: &[F::Elem]| Ok(Trial::Obstructed(copied(&rest[rest.len() - size..])));
        let (row, start) = (&mut row[..len], negated.len() / size);
        let terms = start + len.saturating_sub(tail.len()) / size;
        if !schedule.add_quotient_row(start..terms) {
            return obstructed(row);
        }
        let room = limits.check_size(terms as u64, size, 0).and_then(|()| limits.check_monomials(terms, degrees.len()));
        if terms > a.support.len() + 64 || room.is_err() {
            let spent = if room.is_ok() { products.saturating_mul((size as u64).pow(2) + 128) } else { u64::MAX };
            if let Some(coefficient) = refuter(spent, work)? {
                return Ok(Trial::Obstructed(coefficient));
            }
            room?;
        }
        ring.divide(row, by_lead, work)?;
        let (remainder, quotient) = row.split_at(tail.len());
        if let left @ 1.. = ring.trimmed_len(remainder) {
            return obstructed(&remainder[..left]);
        }
        negated.extend_from_slice(quotient);
    }
    ring.field.loops().neg_slice(&mut negated);
    let mut values = Vec::with_capacity(negated.len());
    let support = schedule.quotient(&mut |span| values.extend_from_slice(run(&negated, span, size)));
    Ok(Trial::Exact(without_zeros(ring, support, values)))
}

/// Adds the products of pairs of rows to `row`, and counts the products of coefficients. `sums` stays zero.
#[inline]
fn add_products<F: Field>(
    ring: &Ring<'_, F>,
    row: &mut Vec<F::Elem>,
    [a, b]: [&[F::Elem]; 2],
    pairs: &[RowPair],
    sums: &mut Vec<F::Acc>,
    work: &mut Work<'_, F>,
) -> Result<u64, Stop> {
    const PAIRS_AT_ONCE: usize = 64;
    /// Longer rows go to the ring's own product, which polls and may use transforms.
    const LONG_ROW: usize = 1 << 10;
    let (field, size) = (ring.field, ring.size());
    let (len, products) = pairs.iter().fold((0, 0), |(len, products), [left, right]| {
        ((left.len() + right.len() - 1).max(len), products + (left.len() * right.len()) as u64)
    });
    if row.len() < len * size {
        row.resize(len * size, field.zero());
    }
    if len > LONG_ROW {
        for [left, right] in pairs {
            let window = Window::of(Addend::Kept, run(a, left.clone(), size), run(b, right.clone(), size));
            ring.poll()?;
            ring.product_window(&mut row[..(left.len() + right.len() - 1) * size], window, work)?;
        }
        return Ok(products);
    }
    if size == 1 {
        if sums.len() < len {
            sums.resize(len, field.zero_acc());
        }
        for (count, pairs) in pairs.chunks(PAIRS_AT_ONCE).enumerate() {
            ring.poll_every(count, PAIRS_AT_ONCE * len * len)?;
            field.loops().add_row_products(sums, [a, b], pairs);
        }
        field.loops().add_reduced(row, &mut sums[..len]);
        return Ok(products);
    }
    let ((sum, work), mut count) = (work.take(size), 0);
    for (power, out) in row.chunks_exact_mut(size).enumerate().take(len) {
        for [left, right] in pairs.iter().filter(|[left, right]| power + 1 < left.len() + right.len()) {
            let (from_left, from_right) = diagonal(power, left.len(), right.len());
            count += 1;
            ring.poll_every(count, (size * size).saturating_mul(len))?;
            let (left, right) = (run(a, left.clone(), size), run(b, right.clone(), size));
            ring.accumulate(work.wide, run(left, from_left, size), run(right, from_right, size));
        }
        ring.reduce(sum, work.wide);
        field.loops().add_slice(out, sum);
    }
    Ok(products)
}
