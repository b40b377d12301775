//! The monomials of an exact division: which rows meet, from the highest monomial down.
//!
//! Each row of the quotient walks down the rows of the divisor, as in Johnson's method, and waits at the monomial
//! of their product. Nearly all of those are the dividend's, which are sorted already and are found by their keys.
//! Only products that are to cancel go through a heap.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::rows::{Packing, Rows};
use crate::Error;
use crate::exact::{LikeTerms, MonomialTable, Streams, Support};

/// Where a row of the quotient and one of the divisor are among their coefficients.
pub(super) type RowPair = [Range<usize>; 2];

/// A row of the quotient.
struct Walker {
    key: u64,
    span: Range<usize>,
    /// The divisor's row that it meets next.
    partner: usize,
    /// The next that waits at the same row of the dividend, plus one, or 0.
    next: usize,
}

pub(super) struct Schedule<'a> {
    packing: Packing,
    /// The most that the quotient may have.
    degrees: &'a [u32],
    pub(super) dividend: Rows<'a>,
    pub(super) divisor: Rows<'a>,
    divisor_keys: Vec<u64>,
    /// Of the dividend's rows.
    table: MonomialTable,
    /// For each row of the dividend, the first walker that waits there, plus one, or 0.
    waiting: Vec<usize>,
    /// The walkers that wait at other monomials.
    elsewhere: Streams,
    /// The quotient's rows from the highest down, and their monomials.
    walkers: Vec<Walker>,
    monomials: Vec<u32>,
    /// The rows of the dividend that are still to come.
    unread: usize,
    /// The current monomial is that of `like` if this is set, and otherwise that of the dividend's row `unread`.
    is_elsewhere: bool,
    like: LikeTerms,
    /// The rows whose products have the current monomial.
    pub(super) pairs: Vec<RowPair>,
}

impl<'a> Schedule<'a> {
    /// For `a / b`, where `b` is not zero and the quotient has at most the `degrees`.
    #[inline(never)]
    pub(super) fn new([a, b]: [&'a Support; 2], degrees: &'a [u32]) -> Result<Self, Error> {
        let packing = Packing::new([a, b], degrees);
        let ((dividend, keys), (divisor, divisor_keys)) = (Rows::new(a, &packing), Rows::new(b, &packing));
        let (unread, elsewhere) = (keys.len(), Streams::descending(packing.width));
        let (table, waiting) = (MonomialTable::of(keys)?, vec![0; unread]);
        let (walkers, monomials, is_elsewhere, like, pairs) = Default::default();
        Ok(Self {
            packing,
            degrees,
            dividend,
            divisor,
            divisor_keys,
            table,
            waiting,
            elsewhere,
            walkers,
            monomials,
            unread,
            is_elsewhere,
            like,
            pairs,
        })
    }

    /// The coefficients of the divisor's highest row.
    pub(super) fn leading_row(&self) -> Range<usize> {
        self.divisor.span(self.divisor_keys.len() - 1)
    }

    /// Goes down to the next monomial, and gives the dividend's coefficients there, which may be none.
    #[inline(never)]
    pub(super) fn next_row(&mut self) -> Option<Range<usize>> {
        self.pairs.clear();
        self.is_elsewhere =
            self.elsewhere.greatest() > self.unread.checked_sub(1).map(|row| self.dividend.monomial(row));
        if self.is_elsewhere {
            self.elsewhere.pop(&mut self.like);
            for i in 0..self.like.pairs.len() {
                let pair = self.advance(self.like.pairs[i].0);
                self.pairs.push(pair);
            }
            return Some(0..0);
        }
        self.unread = self.unread.checked_sub(1)?;
        let mut next = self.waiting[self.unread];
        while let Some(walker) = next.checked_sub(1) {
            next = self.walkers[walker].next;
            let pair = self.advance(walker);
            self.pairs.push(pair);
        }
        Some(self.dividend.span(self.unread))
    }

    /// Gives the quotient a row, with the coefficients in `span`, that cancels the current monomial. Returns `false`
    /// if no quotient of the allowed degrees has such a row.
    #[inline(never)]
    pub(super) fn add_quotient_row(&mut self, span: Range<usize>) -> bool {
        let (top, start) = (self.divisor_keys.len() - 1, self.monomials.len());
        let monomial = if self.is_elsewhere { &self.like.monomial } else { self.dividend.monomial(self.unread) };
        for ((exponent, lead), &degree) in monomial.iter().zip(self.divisor.monomial(top)).zip(self.degrees) {
            match exponent.checked_sub(*lead) {
                Some(difference) if difference <= degree => self.monomials.push(difference),
                _ => return false,
            }
        }
        if span.is_empty() || span.len() > self.degrees.get(self.packing.width).map_or(1, |&degree| degree as usize + 1)
        {
            return false;
        }
        self.walkers.push(Walker { key: self.packing.key(&self.monomials[start..]), span, partner: top, next: 0 });
        self.advance(self.walkers.len() - 1);
        true
    }

    /// The rows that a walker was waiting with. It goes on to wait with the divisor's next row.
    #[inline(always)]
    fn advance(&mut self, number: usize) -> RowPair {
        let walker = &mut self.walkers[number];
        let pair = [walker.span.clone(), self.divisor.span(walker.partner)];
        let Some(partner) = walker.partner.checked_sub(1) else { return pair };
        let (key, width) = (walker.key.wrapping_add(self.divisor_keys[partner]), self.packing.width);
        let factors = || (&self.monomials[number * width..][..width], self.divisor.monomial(partner));
        let is_product = |row: usize| {
            let (left, right) = factors();
            left.iter().zip(right).map(|(x, y)| x + y).eq(self.dividend.monomial(row).iter().copied())
        };
        walker.partner = partner;
        match self.table.find(key, |row| self.packing.is_exact || is_product(row)) {
            Some(row) => {
                debug_assert!(row < self.unread);
                walker.next = core::mem::replace(&mut self.waiting[row], number + 1);
            }
            None => self.elsewhere.push(factors().0, factors().1, (number, partner)),
        }
        pair
    }

    /// The quotient's monomials, with the gaps in its rows. `each_row` is given the rows' coefficients in that order.
    #[inline(never)]
    pub(super) fn quotient(self, each_row: &mut dyn FnMut(Range<usize>)) -> Support {
        let (width, head) = (self.degrees.len(), self.packing.width);
        let (mut support, mut monomial) = (Support::empty(width), vec![0; width + 1]);
        for (number, walker) in self.walkers.iter().enumerate().rev() {
            monomial[..head].copy_from_slice(&self.monomials[number * head..][..head]);
            for power in 0..walker.span.len() {
                monomial[head] = power as u32;
                support.push(&monomial[..width]);
            }
            each_row(walker.span.clone());
        }
        support
    }
}
