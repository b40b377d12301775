//! Exact division of sparse polynomials, row by row from the top.
//!
//! Each row of the quotient walks down the rows of the divisor, as in Johnson's method, and waits at the monomial
//! of their product. Nearly all of those are the dividend's, which are sorted already and are found by their keys.
//! Only products that are to cancel go through an ordered map.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::refutation::{obstruction, trials};
use super::rows::{Packing, Rows, Table};
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::{Addend, Loops, Window, diagonal};
use crate::exact::{Streams, Support};
use crate::in_place::multiply::run;
use crate::in_place::{Divisor, Ring, Stop, Work};
use crate::modular::{Halt, Residues};
use crate::{Error, Field, Limit, Limits};

pub(crate) enum Quotient<E> {
    Exact(Residues<'static, E>),
    /// A nonzero element that is zero at each point of the tower where the division is exact.
    Obstructed(Vec<E>),
}

/// Where a row of the quotient and one of the divisor are among their coefficients.
type Pair = [Range<usize>; 2];

/// A row of the quotient.
struct Walker {
    key: u64,
    span: Range<usize>,
    /// The divisor's row that it meets next.
    partner: usize,
    /// The next that waits at the same row of the dividend, plus one, or 0.
    next: usize,
}

struct Division<'a, E: Clone> {
    packing: Packing,
    dividend: Rows<'a, E>,
    divisor: Rows<'a, E>,
    table: Table,
    /// For each row of the dividend, the first walker that waits there, plus one, or 0.
    waiting: Vec<usize>,
    elsewhere: Streams,
    /// The quotient from its highest row down: the rows, their monomials, and their negated coefficients.
    walkers: Vec<Walker>,
    monomials: Vec<u32>,
    negated: Vec<E>,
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
    let size = ring.size();
    let mut division = Division::new(ring, [a, b], degrees)?;
    let (width, top) = (division.packing.width, division.divisor.keys.len() - 1);
    let longest_row = degrees.get(width).map_or(1, |&degree| degree as usize + 1);
    let (mut row, mut sums, mut pairs) = (Vec::new(), Vec::new(), Vec::new());
    let (mut unread, mut products, mut polled) = (division.waiting.len(), 0u64, 0);
    let (mut refutation, mut is_tested) = (None, false);
    loop {
        let next_of_a = unread.checked_sub(1).map(|row| division.dividend.monomial(row));
        let is_elsewhere = division.elsewhere.greatest() > next_of_a;
        let group = if is_elsewhere { division.elsewhere.pop_greatest() } else { None };
        row.clear();
        pairs.clear();
        if let Some((_, walkers)) = &group {
            pairs.extend(walkers.iter().map(|&(walker, _)| division.advance(walker)));
        } else if unread > 0 {
            unread -= 1;
            row.extend_from_slice(run(&division.dividend.values, division.dividend.span(unread), size));
            let mut next = division.waiting[unread];
            while let Some(walker) = next.checked_sub(1) {
                next = division.walkers[walker].next;
                pairs.push(division.advance(walker));
            }
        } else {
            return Ok(Quotient::Exact(division.quotient(ring, degrees.len())));
        }
        products +=
            1 + add_products(ring, &mut row, [&division.negated, &division.divisor.values], &pairs, &mut sums, work)?;
        if (products - polled).saturating_mul((size as u64).pow(2) + 16) >= 1 << 20 {
            polled = products;
            ring.poll()?;
        }
        if ring.is_zero(&row) {
            continue;
        }
        row.truncate(ring.trimmed_len(&row));

        let obstructed = |row: &[F::Elem]| Ok(Quotient::Obstructed(row[row.len() - size..].to_vec()));
        let monomial = group.as_ref().map_or_else(|| division.dividend.monomial(unread), |(monomial, _)| monomial);
        for ((exponent, lead), &degree) in monomial.iter().zip(division.divisor.monomial(top)).zip(degrees) {
            match exponent.checked_sub(*lead) {
                Some(difference) if difference <= degree => division.monomials.push(difference),
                _ => return obstructed(&row),
            }
        }
        let lead = run(&division.divisor.values, division.divisor.span(top), size);
        let tail = &lead[..lead.len() - size];
        if row.len() < lead.len() || (row.len() - tail.len()) / size > longest_row {
            return obstructed(&row);
        }
        let terms = (division.negated.len() + row.len() - tail.len()) / size;
        let room = limits.check_size(terms as u64, size, 0).and_then(|()| limits.check_monomials(terms, degrees.len()));
        // A quotient that outgrows its dividend is suspect. It is tested once it has cost as much as that does.
        if !is_tested && (terms > a.support.len() + 64 || room.is_err()) {
            let trials = refutation.get_or_insert_with(|| trials(size, [&a.support, &b.support], limits));
            let spent = products.saturating_mul((size as u64).pow(2) + 128);
            is_tested = room.is_err() || spent >= trials.iter().map(|(_, cost)| cost).sum::<u64>();
            if is_tested && let Some(coefficient) = obstruction(ring, [a, b], trials, work)? {
                return Ok(Quotient::Obstructed(coefficient));
            }
        }
        room?;
        ring.divide(&mut row, lead_inverse.map_or(Divisor::monic(tail), |inverse| Divisor::new(lead, inverse)), work)?;
        let (remainder, negated) = row.split_at(tail.len());
        if !ring.is_zero(remainder) {
            return obstructed(&remainder[..ring.trimmed_len(remainder)]);
        }
        let key = division.packing.key(&division.monomials[division.monomials.len() - width..]);
        division.walkers.push(Walker { key, span: division.negated.len() / size..terms, partner: top, next: 0 });
        division.negated.extend_from_slice(negated);
        division.advance(division.walkers.len() - 1);
    }
}

impl<'a, E: Clone> Division<'a, E> {
    fn new<F: Field<Elem = E>>(
        ring: &Ring<'_, F>,
        [a, b]: [&'a Residues<'_, E>; 2],
        degrees: &[u32],
    ) -> Result<Self, Error> {
        if u32::try_from(a.support.len()).is_err() {
            return Err(Error::LimitExceeded { limit: Limit::Coefficients, allowed: u32::MAX.into() });
        }
        let of_products = degrees.iter().zip(b.support.degrees()).map(|(&q, b)| u64::from(q) + u64::from(b));
        let highest: Vec<u64> =
            of_products.zip(a.support.degrees()).map(|(product, a)| product.max(a.into())).collect();
        let packing = Packing::new([&a.support, &b.support], &highest);
        let [dividend, divisor] = [a, b].map(|poly| Rows::new(poly, &packing, ring.size(), &ring.field.zero()));
        let (table, waiting) = (Table::new(&dividend.keys), vec![0; dividend.keys.len()]);
        let (elsewhere, walkers, monomials, negated) = Default::default();
        Ok(Self { packing, dividend, divisor, table, waiting, elsewhere, walkers, monomials, negated })
    }

    /// The rows that a walker was waiting with. It goes on to wait with the divisor's next row.
    #[inline(always)]
    fn advance(&mut self, number: usize) -> Pair {
        let walker = &mut self.walkers[number];
        let pair = [walker.span.clone(), self.divisor.span(walker.partner)];
        let Some(partner) = walker.partner.checked_sub(1) else { return pair };
        let (key, width) = (walker.key.wrapping_add(self.divisor.keys[partner]), self.packing.width);
        let factors = || (&self.monomials[number * width..][..width], self.divisor.monomial(partner));
        let is_product = |row: usize| {
            let (left, right) = factors();
            left.iter().zip(right).map(|(x, y)| x + y).eq(self.dividend.monomial(row).iter().copied())
        };
        walker.partner = partner;
        match self.table.find(key, |row| self.dividend.keys[row] == key && (self.packing.is_exact || is_product(row))) {
            Some(row) => walker.next = core::mem::replace(&mut self.waiting[row], number + 1),
            None => self.elsewhere.push(factors().0, factors().1, (number, partner)),
        }
        pair
    }

    fn quotient<F: Field<Elem = E>>(mut self, ring: &Ring<'_, F>, width: usize) -> Residues<'static, E> {
        let (mut support, mut values) = (Support::empty(width), Vec::with_capacity(self.negated.len()));
        let mut monomial = vec![0; width + 1];
        ring.field.loops().neg_slice(&mut self.negated);
        for (number, walker) in self.walkers.iter().enumerate().rev() {
            let head = run(&self.monomials, number..number + 1, self.packing.width);
            monomial[..head.len()].copy_from_slice(head);
            let row = run(&self.negated, walker.span.clone(), ring.size()).chunks_exact(ring.size());
            for (coefficient, power) in row.zip(0..).filter(|(coefficient, _)| !ring.is_zero(coefficient)) {
                monomial[head.len()] = power;
                support.push(&monomial[..width]);
                values.extend_from_slice(coefficient);
            }
        }
        Residues::new(support, values)
    }
}

/// Adds the products of pairs of rows to `row`, and counts the products of coefficients. `sums` stays zero.
#[inline]
fn add_products<F: Field>(
    ring: &Ring<'_, F>,
    row: &mut Vec<F::Elem>,
    [a, b]: [&[F::Elem]; 2],
    pairs: &[Pair],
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
