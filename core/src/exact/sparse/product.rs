//! Products in the free ring, by a method that suits the factors.

use alloc::vec;
use alloc::vec::Vec;

use super::Terms;
use super::convolution::convolve;
use super::terms::check_room;
use crate::arithmetic::words;
use crate::exact::word_integers::WordInteger;
use crate::exact::{LikeTerms, Streams};
use crate::limits::Budget;
use crate::{BigInt, Error, Limit};

/// The most words in one dense product. A larger one is taken in halves, which bounds the scratch.
const MOST_WORDS: f64 = (1 << 22) as f64;

/// Costs, in products of two words: one pair of terms in a table, the same in streams, and one entry of
/// a convolution at one level of its transforms.
const TABLE_PAIR: f64 = 12.0;
const STREAM_PAIR: f64 = 150.0;
const TRANSFORM_STEP: f64 = 8.0;

impl<I: BigInt> Terms<I> {
    /// The caller sees to it that the exponents' sums fit.
    pub(super) fn times(&self, other: &Self, budget: Budget<'_>) -> Result<Self, Error> {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        if short.len() == 0 {
            return Ok(Self::zero(self.width));
        }
        let (limits, heights) = (budget.limits, [short.height(), long.height()]);
        // The product may yet shrink, in lowest terms and modulo the tower.
        limits.check(Limit::IntegerBits, (heights[0] + heights[1]) / 2)?;
        limits.check(Limit::IntegerBits, (short.denominator.bit_len() + long.denominator.bit_len()) / 2)?;
        check_room(limits, long.len(), long.bits + short.bits / short.len() as u64 * long.len() as u64)?;
        let mut product = Self::with_capacity(self.width, long.len(), self.denominator.times(&other.denominator));
        if short.len() == 1 {
            return product.add_multiple(short, long, budget).map(|()| product);
        }
        let Some(flat) = Flattening::through(short, long) else {
            return product.add_streams(short, long, budget).map(|()| product);
        };
        let slot = (heights[0].div_ceil(64) + heights[1].div_ceil(64) - 1) as usize;
        let (pairs, words) = (short.len() as f64 * long.len() as f64, flat.len as f64 * slot as f64);
        let word_products = short.words() * long.words();
        let by_transform = (words + 100.0) * f64::from((words as u64).ilog2() + 4) * TRANSFORM_STEP;
        let by_table = (pairs + flat.len as f64) * TABLE_PAIR + word_products;
        if pairs * STREAM_PAIR + word_products < by_transform.min(by_table)
            || (words > MOST_WORDS && flat.len as f64 > pairs / 8.0)
        {
            return product.add_streams(short, long, budget).map(|()| product);
        }
        if words > MOST_WORDS {
            let mut low = long.clone();
            let high = low.split_off(low.len() / 2);
            return low.times(short, budget)?.plus(high.times(short, budget)?, limits);
        }
        let (left, right) = (flat.place(0, short), flat.place(1, long));
        let coefficients = if by_transform < by_table {
            convolve([&left, &right], flat.len as usize, slot, budget)?
        } else {
            tabulate(&left, &right, flat.len as usize, budget)?
        };
        let mut monomial = vec![0; self.width];
        for (index, coefficient) in (0..).zip(coefficients).filter(|(_, coefficient)| !I::is_zero(coefficient)) {
            flat.monomial(index, &mut monomial);
            product.push(&monomial, coefficient);
        }
        Ok(product)
    }

    /// About the words in all the numerators.
    fn words(&self) -> f64 {
        self.bits as f64 / 64.0 + self.len() as f64 / 2.0
    }

    /// Fills in the product of one term with many.
    fn add_multiple(&mut self, term: &Self, long: &Self, budget: Budget<'_>) -> Result<(), Error> {
        let (mut shifted, factor) = (vec![0; self.width], &term.numerators[0]);
        for (monomial, numerator) in long.monomials().zip(&long.numerators) {
            if numerator.bit_len() + term.bits > 1 << 12 {
                budget.poll()?;
            }
            shifted.iter_mut().zip(monomial.iter().zip(&term.exponents)).for_each(|(sum, (x, y))| *sum = x + y);
            self.push(&shifted, if factor.is_one() { numerator.clone() } else { numerator.times(factor) });
        }
        Ok(())
    }

    /// Fills in a product term by term, in memory that follows the factors and the result.
    fn add_streams(&mut self, short: &Self, long: &Self, budget: Budget<'_>) -> Result<(), Error> {
        let (mut streams, mut like) = (Streams::ascending(self.width), LikeTerms::default());
        (0..short.len()).for_each(|i| streams.push(short.monomial(i), long.monomial(0), (i, 0)));
        while streams.pop(&mut like) {
            budget.poll()?;
            let mut sum = I::from_i64(0);
            for &(i, j) in &like.pairs {
                sum.add_product(&short.numerators[i], &long.numerators[j]);
                if j + 1 < long.len() {
                    streams.push(short.monomial(i), long.monomial(j + 1), (i, j + 1));
                }
            }
            self.push(&like.monomial, sum);
            check_room(budget.limits, self.len(), self.bits.max(32 * self.exponents.len() as u64))?;
        }
        Ok(())
    }
}

/// The schoolbook's product, summed in place.
fn tabulate<I: BigInt>(
    left: &[(usize, WordInteger)],
    right: &[(usize, WordInteger)],
    len: usize,
    budget: Budget<'_>,
) -> Result<Vec<I>, Error> {
    let mut sums = vec![WordInteger::default(); len];
    for (i, x) in left {
        budget.poll()?;
        right.iter().for_each(|(j, y)| sums[i + j].add_product(x, y));
    }
    Ok(sums.into_iter().map(|sum| sum.to_backend()).collect())
}

/// Kronecker's substitution: the monomials of two factors and of their product as powers of one variable.
///
/// A monomial's *key* has its exponents as digits. Keys count from the least, in the largest step that
/// meets them all, so that polynomials in `x^k` and homogeneous ones are dense too.
struct Flattening {
    radices: Vec<u64>,
    /// The least key of each factor.
    starts: [u64; 2],
    step: u64,
    /// The places that the product takes.
    len: u64,
}

impl Flattening {
    /// `None` if keys do not fit a word. Each factor has several terms.
    fn through<I: BigInt>(left: &Terms<I>, right: &Terms<I>) -> Option<Self> {
        let degrees = left.degrees(0..left.width).into_iter().zip(right.degrees(0..left.width));
        let radices: Vec<u64> = degrees.map(|(x, y)| u64::from(x) + u64::from(y) + 1).collect();
        radices.iter().try_fold(1_u64, |size, &radix| size.checked_mul(radix))?;
        let mut flat = Self { radices, starts: [0; 2], step: 0, len: 0 };
        for (side, factor) in [left, right].into_iter().enumerate() {
            flat.starts[side] = flat.key(factor.monomial(0));
            flat.len += flat.key(factor.monomial(factor.len() - 1)) - flat.starts[side];
            for monomial in factor.monomials() {
                if flat.step == 1 {
                    break;
                }
                flat.step = words::gcd(flat.key(monomial) - flat.starts[side], flat.step);
            }
        }
        flat.len = flat.len / flat.step + 1;
        Some(flat)
    }

    fn key(&self, monomial: &[u32]) -> u64 {
        monomial.iter().zip(&self.radices).fold(0, |key, (&exponent, radix)| key * radix + u64::from(exponent))
    }

    /// The place and the numerator of each term of one factor.
    fn place<I: BigInt>(&self, side: usize, factor: &Terms<I>) -> Vec<(usize, WordInteger)> {
        let places = factor.monomials().map(|monomial| ((self.key(monomial) - self.starts[side]) / self.step) as usize);
        places.zip(factor.numerators.iter().map(WordInteger::of)).collect()
    }

    /// The monomial at a place of the product.
    fn monomial(&self, index: u64, monomial: &mut [u32]) {
        let mut key = self.starts[0] + self.starts[1] + index * self.step;
        for (exponent, radix) in monomial.iter_mut().zip(&self.radices).rev() {
            (key, *exponent) = (key / radix, (key % radix) as u32);
        }
    }
}
