//! A quick proof that one polynomial does not divide another: a remainder in one variable, with the
//! others at a random point.

use alloc::vec::Vec;

use super::evaluation::{collect, monomial_values};
use super::regrouping::regroup;
use super::units::lead_inverse;
use super::vectors::{copied, one, product_modulo, zeros};
use crate::Field;
use crate::Limits;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::power::by_squaring;
use crate::arithmetic::random::Random;
use crate::arithmetic::{Column, Loops};
use crate::exact::Support;
use crate::in_place::{Divisor, Ring, Stop, Work};
use crate::modular::Residues;

/// A gap between exponents of more than this many times the divisor's degree is crossed by repeated squaring.
const LONG_GAP: usize = 32;
/// A variable whose remainder takes more field products than this, about a second, is not tried.
const MOST_PRODUCTS: u64 = 1 << 31;

/// The variables that are worth trying, each with its cost in field products.
#[inline(never)]
pub(super) fn trials(size: usize, [a, b]: [&Support; 2], limits: &Limits) -> Vec<(usize, u64)> {
    let trial = |(variable, (long, short)): (usize, (u32, u32))| {
        let (long, short) = (u64::from(long), u64::from(short));
        let steps = long.min((a.len() as u64).saturating_mul(short).saturating_mul(2 * LONG_GAP as u64));
        let cost = (steps * short + 16 * a.len() as u64).saturating_mul((size as u64).pow(2));
        (short > 0 && cost <= MOST_PRODUCTS && limits.check_size(short, size, 0).is_ok()).then_some((variable, cost))
    };
    a.degrees().into_iter().zip(b.degrees()).enumerate().filter_map(trial).collect()
}

/// A nonzero coefficient of a remainder. It is zero at each point of the tower where `b` divides `a`.
#[inline(never)]
pub(super) fn obstruction<F: Lanes>(
    ring: &Ring<'_, F>,
    inputs: [&Residues<'_, F::Elem>; 2],
    trials: &[(usize, u64)],
    work: &mut Work<'_, F>,
) -> Result<Option<Vec<F::Elem>>, Stop> {
    // Not the points that proposed the divisor.
    let (size, mut random) = (ring.size(), Random::seeded_by(ring.field).forked());
    // Scaling a variable keeps divisibility, so one value of each monomial serves for all variables.
    let point = random.point(ring.field, inputs[0].support.width());
    let scalars = inputs.map(|input| monomial_values(ring.field, &input.support, &point));
    for &(variable, _) in trials {
        let [a, b] = [0, 1].map(|i| {
            let (support, targets) = regroup(&inputs[i].support, &[variable]);
            let values = collect(ring, &inputs[i].values, &scalars[i], Column::of(&targets, 1), support.len());
            Residues::new(support, values)
        });
        let b = b.dense(ring);
        let b = &b[..ring.trimmed_len(&b)];
        if b.len() <= size {
            continue;
        }
        let inverse = lead_inverse(ring, b, work)?;
        let remainder = remainder(ring, &a, Divisor::new(b, &inverse), work)?;
        if let Some(top) = ring.trimmed_len(&remainder).checked_sub(size) {
            return Ok(Some(copied(&remainder[top..][..size])));
        }
    }
    Ok(None)
}

/// Horner's rule on a sparse dividend. The divisor has positive degree.
fn remainder<F: Field>(
    ring: &Ring<'_, F>,
    a: &Residues<'_, F::Elem>,
    divisor: Divisor<'_, F::Elem>,
    work: &mut Work<'_, F>,
) -> Result<Vec<F::Elem>, Stop> {
    let (size, len) = (ring.size(), divisor.tail.len());
    let (mut sum, one) = (zeros(ring.field, len), one(ring, 1).values);
    for (term, coefficient) in a.values.chunks_exact(size).enumerate().rev() {
        ring.poll_every(term, len.saturating_mul(size).saturating_mul(64))?;
        ring.field.loops().add_slice(&mut sum[..size], coefficient);
        let gap = (a.support.get(term)[0] - term.checked_sub(1).map_or(0, |next| a.support.get(next)[0])) as usize;
        sum = if gap / LONG_GAP <= len / size {
            product_modulo(ring, [&sum, &one], gap, divisor, work)?
        } else {
            let x = product_modulo(ring, [&one, &one], 1, divisor, work)?;
            let power = by_squaring(&x, gap as u64, |a, b, _| product_modulo(ring, [a, b], 0, divisor, work))?;
            product_modulo(ring, [&sum, &power], 0, divisor, work)?
        };
    }
    Ok(sum)
}
