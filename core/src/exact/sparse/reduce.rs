//! Reduction modulo the tower, of all the coefficients at once and in the levels that need it.

use alloc::vec;
use alloc::vec::Vec;

use super::terms::check_room;
use super::{SparseRing, Terms};
use crate::arithmetic::words;
use crate::exact::projection::SHORT_BITS;
use crate::exact::word_integers::WordInteger;
use crate::{BigInt, Error};

/// Long division multiplies by the level's own short coefficients, and not by those of a high power. That
/// makes it the faster up to this many times the level's degree.
const MOST_BLOCKS_DIVIDED: u32 = 32;

impl<I: BigInt> SparseRing<'_, I> {
    /// The normal form, in lowest terms.
    pub(crate) fn reduce(&self, value: Terms<I>) -> Result<Terms<I>, Error> {
        Ok(Reducer { ring: self, known: Vec::new() }.reduce(value, 0)?.in_lowest_terms())
    }
}

/// Below, `z` is the variable of `column` and `d` the degree of its level. The columns before it are the
/// same in all terms, so terms are in order of their power of `z`.
struct Reducer<'a, I> {
    ring: &'a SparseRing<'a, I>,
    /// Some powers of `z^d`, reduced, in order of column and exponent.
    known: Vec<((usize, u32), Terms<I>)>,
}

impl<I: BigInt> Reducer<'_, I> {
    /// Reduces the levels from `column` on, by long division in `z`.
    fn reduce(&mut self, value: Terms<I>, column: usize) -> Result<Terms<I>, Error> {
        if self.ring.is_reduced_from(&value, column) {
            return Ok(value);
        }
        let (ring, limits, degree) = (self.ring, self.ring.budget.limits, self.ring.degrees[column]);
        let mut unread = self.shorten(value, column)?;
        if self.suits_words(&unread, column) {
            return self.divide_in_words(&unread, column);
        }
        // Terms wait in `unread` until a step's product reaches their power, so that no step handles them all.
        let mut window = Terms::zero(ring.width());
        while let Some(exponent) = leading(&window, column).max(leading(&unread, column)).filter(|&e| e >= degree) {
            ring.budget.poll()?;
            // The powers from `lowest` up are replaced at once, since what replaces them lies below `lowest`.
            let top = ring.top(column);
            let lowest = degree.max(exponent - degree + leading(top, column).unwrap_or(0) + 1);
            window = window.plus(split(&mut unread, column, lowest - degree), limits)?;
            let quotient = self.reduce_coefficients(split(&mut window, column, lowest), column)?;
            let quotient = quotient.in_lowest_terms().shifted(column, -i64::from(degree));
            window = window.plus(quotient.times(top, ring.budget)?, limits)?;
        }
        self.reduce_coefficients(window.plus(unread, limits)?, column)
    }

    /// Whether `z` is the lowest level, has short integers as coefficients, and most of its powers occur.
    fn suits_words(&self, value: &Terms<I>, column: usize) -> bool {
        let (ring, powers) = (self.ring, leading(value, column).unwrap_or(0) as usize);
        column + 1 == ring.levels()
            && ring.top(column).denominator.is_one()
            && ring.top(column).height() <= SHORT_BITS
            && powers / 8 <= value.len() / ring.main_terms(value).max(1)
    }

    /// Long division of one coefficient after the other, in place.
    fn divide_in_words(&self, value: &Terms<I>, column: usize) -> Result<Terms<I>, Error> {
        let (ring, top, degree) = (self.ring, self.ring.top(column), self.ring.degrees[column] as usize);
        let tail: Vec<_> = top.monomials().zip(&top.numerators).map(|(m, n)| (m[column], WordInteger::of(n))).collect();
        let mut order = Vec::with_capacity(value.len());
        let support = ring.main_support(value, |term, is_new| order.push((term, is_new)));
        let mut row = vec![WordInteger::default(); leading(value, column).map_or(0, |e| e as usize + 1)];
        let (mut remainders, mut bits): (Vec<Vec<I>>, u64) = (vec![Vec::new(); degree.min(row.len())], 0);
        for terms in order.chunk_by(|_, &(_, is_new)| !is_new) {
            for &(term, _) in terms {
                row[value.monomial(term)[column] as usize].assign(&value.numerators[term]);
            }
            for exponent in (degree..row.len()).rev() {
                let (lower, quotient) = row[exponent - degree..].split_at_mut(degree);
                if !quotient[0].magnitude().is_empty() {
                    ring.budget.poll()?;
                    tail.iter().for_each(|(power, n)| lower[*power as usize].add_product(&quotient[0], n));
                    quotient[0].clear();
                }
            }
            for (remainders, sum) in remainders.iter_mut().zip(&mut row) {
                bits += words::bit_len(sum.magnitude());
                remainders.push(sum.to_backend());
                sum.clear();
            }
            check_room(ring.budget.limits, 0, bits)?;
        }
        let mut reduced = Terms::with_capacity(ring.width(), 0, value.denominator.clone());
        let mut monomial = value.monomials().next().unwrap_or_default().to_vec();
        for (exponent, remainders) in (0..).zip(remainders) {
            for (main, numerator) in support.iter().zip(remainders) {
                monomial[column] = exponent;
                monomial[column + 1..].copy_from_slice(main);
                reduced.push(&monomial, numerator);
            }
        }
        Ok(reduced)
    }

    /// Reduces the levels after `column`.
    fn reduce_coefficients(&mut self, mut value: Terms<I>, column: usize) -> Result<Terms<I>, Error> {
        if self.ring.is_reduced_from(&value, column + 1) {
            return Ok(value);
        }
        match [0, value.len() - 1].map(|term| value.monomial(term)[column]) {
            [first, last] if first == last => self.reduce(value, column + 1),
            [first, last] => {
                let high = self.reduce_coefficients(split(&mut value, column, first.midpoint(last) + 1), column)?;
                self.reduce_coefficients(value, column)?.plus(high, self.ring.budget.limits)
            }
        }
    }

    /// An equal value that long division suits: its degree in `z` is below `2d`, or it is modest and most
    /// powers occur.
    fn shorten(&mut self, mut value: Terms<I>, column: usize) -> Result<Terms<I>, Error> {
        let (ring, degree) = (self.ring, self.ring.degrees[column]);
        let last = leading(&value, column).unwrap_or(0) / degree;
        if last < 2 {
            return Ok(value);
        }
        let per_coefficient = value.len().div_ceil(ring.main_terms(&value)) as u32;
        if last < MOST_BLOCKS_DIVIDED && per_coefficient >= last * degree / 8 {
            return Ok(value);
        }
        if per_coefficient <= degree {
            return self.substitute(value, column);
        }
        let half = 1 << last.ilog2();
        let high = split(&mut value, column, half * degree).shifted(column, -i64::from(half * degree));
        let high = self.reduce(high, column)?.times(self.top_power(column, half)?, ring.budget)?;
        self.shorten(value, column)?.plus(high, ring.budget.limits)
    }

    /// [`shorten`](Self::shorten) for few terms to a coefficient: each power of `z^d` is replaced, in
    /// ascending order.
    fn substitute(&mut self, mut value: Terms<I>, column: usize) -> Result<Terms<I>, Error> {
        let (budget, degree) = (self.ring.budget, self.ring.degrees[column]);
        match [0, value.len() - 1].map(|term| value.monomial(term)[column] / degree) {
            [_, 0] => Ok(value),
            [first, last] if first == last => {
                value.shifted(column, -i64::from(last * degree)).times(self.top_power(column, last)?, budget)
            }
            [first, last] => {
                let high = split(&mut value, column, (first.midpoint(last) + 1) * degree);
                self.substitute(value, column)?.plus(self.substitute(high, column)?, budget.limits)
            }
        }
    }

    /// `(z^d)^exponent`, from the nearest power below that is known. That is then forgotten, unless its
    /// exponent is a power of 2.
    fn top_power(&mut self, column: usize, exponent: u32) -> Result<&Terms<I>, Error> {
        let (ring, key) = (self.ring, (column, exponent));
        let mut place = self.known.partition_point(|(other, _)| *other < key);
        if self.known.get(place).is_none_or(|(other, _)| *other != key) {
            let below = self.known[..place].last().filter(|((other, _), _)| *other == column);
            let nearest = below.map_or(0, |((_, nearest), _)| *nearest);
            let mut power = ring.power(ring.top(column).clone(), (exponent - nearest).into())?;
            if let Some((_, lower)) = below {
                power = ring.multiply(lower, &power)?;
                if !nearest.is_power_of_two() {
                    place -= 1;
                    self.known.remove(place);
                }
            }
            self.known.insert(place, (key, power));
        }
        Ok(&self.known[place].1)
    }
}

fn leading<I: BigInt>(value: &Terms<I>, column: usize) -> Option<u32> {
    value.monomials().next_back().map(|monomial| monomial[column])
}

/// Takes the terms in which `z` has at least this exponent.
#[inline(never)]
fn split<I: BigInt>(value: &mut Terms<I>, column: usize, exponent: u32) -> Terms<I> {
    let taken = value.monomials().rev().take_while(|monomial| monomial[column] >= exponent).count();
    value.split_off(value.len() - taken)
}
