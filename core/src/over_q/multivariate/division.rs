//! Exact division of sparse polynomials.

use alloc::vec;
use alloc::vec::Vec;

use super::refutation::{obstruction, trials};
use super::rows;
use crate::Limits;
use crate::arithmetic::lanes::Lanes;
use crate::in_place::multiply::run;
use crate::in_place::{Ring, Work};
use crate::over_q::exact::{Streams, Support};
use crate::over_q::modular::{Halt, Residues};

pub(crate) enum Quotient<E> {
    Exact(Residues<'static, E>),
    /// A nonzero element that is zero at each point of the tower where the division is exact.
    Obstructed(Vec<E>),
}

/// `a / b`, where the quotient may have at most the given degrees. `b` is not zero, and
/// `lead_inverse` is `None` if it is monic.
pub(crate) fn divide<F: Lanes>(
    ring: &Ring<'_, F>,
    [a, b]: [&Residues<'_, F::Elem>; 2],
    lead_inverse: Option<&[F::Elem]>,
    degrees: &[u32],
    limits: &Limits,
    work: &mut Work<'_, F>,
) -> Result<Quotient<F::Elem>, Halt> {
    if let Some(quotient) = rows::quotient(ring, [a, b], lead_inverse, (degrees, limits), work)? {
        return Ok(Quotient::Exact(quotient));
    }
    let (size, width, top) = (ring.size(), degrees.len(), b.support.len() - 1);
    // The quotient grows from its highest term down.
    let (mut exponents, mut quotient) = (Vec::<u32>::new(), Vec::new());
    let (mut streams, mut unread) = (Streams::default(), a.support.len());
    let mut coefficient = vec![ring.field.zero(); size];
    let mut products = 0;
    let (mut refutation, mut is_tested) = (None, false);
    loop {
        let next_of_a = unread.checked_sub(1).map(|term| a.support.get(term));
        let group = if streams.greatest() >= next_of_a { streams.pop_greatest() } else { None };
        let (monomial, pairs) = match (&group, next_of_a) {
            (Some((monomial, pairs)), _) => (&monomial[..], &pairs[..]),
            (None, Some(monomial)) => (monomial, &[][..]),
            (None, None) => break,
        };
        for &(i, j) in pairs {
            products += 1;
            ring.poll_every(products, size * size + 128)?;
            ring.accumulate(work.wide, run(&quotient, i..i + 1, size), run(&b.values, j..j + 1, size));
            if j > 0 {
                streams.push(run(&exponents, i..i + 1, width), b.support.get(j - 1), (i, j - 1));
            }
        }
        ring.reduce(&mut coefficient, work.wide);
        ring.field.neg_slice(&mut coefficient);
        if next_of_a == Some(monomial) {
            unread -= 1;
            ring.field.add_slice(&mut coefficient, run(&a.values, unread..unread + 1, size));
        }
        if ring.is_zero(&coefficient) {
            continue;
        }
        let term = quotient.len() / size;
        for ((exponent, lead), &degree) in monomial.iter().zip(b.support.get(top)).zip(degrees) {
            match exponent.checked_sub(*lead) {
                Some(difference) if difference <= degree => exponents.push(difference),
                _ => return Ok(Quotient::Obstructed(coefficient)),
            }
        }
        let room = limits.check_size(term as u64 + 1, size, 0).and_then(|()| limits.check_monomials(term + 1, width));
        // A quotient that outgrows its dividend is suspect. It is tested once it has cost as much as that does.
        if !is_tested && (term > a.support.len() + 64 || room.is_err()) {
            let trials = refutation.get_or_insert_with(|| trials(size, [&a.support, &b.support], limits));
            let spent = ((products + term) as u64).saturating_mul((size as u64).pow(2) + 128);
            is_tested = room.is_err() || spent >= trials.iter().map(|(_, cost)| cost).sum();
            if is_tested && let Some(coefficient) = obstruction(ring, [a, b], trials, work)? {
                return Ok(Quotient::Obstructed(coefficient));
            }
        }
        room?;
        if let Some(inverse) = lead_inverse {
            ring.scale(&mut coefficient, inverse, work.wide);
        }
        quotient.extend_from_slice(&coefficient);
        if top > 0 {
            streams.push(&exponents[term * width..], b.support.get(top - 1), (term, top - 1));
        }
    }
    let mut support = Support::empty(width);
    exponents.rchunks_exact(width).for_each(|monomial| support.push(monomial));
    quotient.reverse();
    quotient.chunks_exact_mut(size).for_each(<[_]>::reverse);
    Ok(Quotient::Exact(Residues::new(support, quotient)))
}
