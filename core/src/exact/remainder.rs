//! Exact remainders over Q, which keep no quotient, and cross long gaps between exponents by squaring.
//!
//! Each works within an [`Allowance`]. If that runs out, the caller turns to the modular method.

use alloc::borrow::ToOwned;
use alloc::vec;
use alloc::vec::Vec;

use super::rationals::Rational;
use super::{Allowance, ExactRing, Fractions, LikeTerms, Poly, Streams, Support, exact_weight};
use crate::arithmetic::Loops;
use crate::arithmetic::power::by_squaring;
use crate::arithmetic::sorting::sorted_keys;
use crate::in_place::multiply::run;
use crate::limits::Budget;
use crate::{BigInt, Error, Field, Limit};

impl<I: BigInt> Fractions<I> {
    /// The words in all the numerators.
    #[inline(never)]
    pub(crate) fn words(&self) -> u64 {
        self.numerators.iter().map(word_len).sum()
    }
}

fn word_len<I: BigInt>(n: &I) -> u64 {
    n.bit_len().div_ceil(64)
}

impl<I: BigInt> Poly<I> {
    /// What is left after cancelling every multiple of the leading monomial of a monic `divisor`.
    pub(crate) fn remainder(&self, divisor: &Self, allowance: &Allowance, budget: Budget<'_>) -> Result<Self, Error> {
        debug_assert!(divisor.is_monic());
        let lead = divisor.support().leading().unwrap_or_default();
        let Some(variable) = lead.iter().position(|&exponent| exponent > 0) else { return Ok(self.integer(0)) };
        let reduce = |poly: &Self| poly.remainder_by_steps(divisor, allowance, budget);
        let times = |a: &Self, b: &Self| reduce(&a.times_within(b, allowance, budget)?);
        let long_gap = (32 * divisor.support().len() as u64).max(2 * u64::from(lead[variable]));
        let exponents = sorted_keys(self.support().iter().map(|monomial| monomial[variable].into()).chain([0]));
        // Horner's rule, on runs of exponents that have no long gap.
        let (mut sum, mut reached) = (self.integer(0), 0u32);
        for exponents in exponents.chunk_by(|low, high| high.0 - low.0 <= long_gap).rev() {
            let (low, high) = (exponents[0].0 as u32, exponents[exponents.len() - 1].0 as u32);
            if !sum.is_zero() {
                let base = reduce(&self.integer(1).shifted(variable, 0..=0, 1))?;
                sum = times(&sum, &by_squaring(&base, (reached - low).into(), |a, b, _| times(a, b))?)?;
            }
            allowance.spend(8 * self.support().len() as u64)?;
            let run = self.shifted(variable, low..=high, 0);
            (sum, reached) = (reduce(&if sum.is_zero() { run } else { run.plus(&sum) })?, low);
        }
        Ok(sum)
    }

    /// The terms whose exponent of one variable is in `range`, with the start of that moved to `start`.
    #[inline(never)]
    pub(crate) fn shifted(&self, variable: usize, range: core::ops::RangeInclusive<u32>, start: u32) -> Self {
        if *range.start() == start && self.support().iter().all(|monomial| range.contains(&monomial[variable])) {
            return self.clone();
        }
        let (mut support, mut numerators) = (Support::empty(self.width()), Vec::new());
        for (monomial, (_, coefficient)) in self.support().iter().zip(self.terms()) {
            if range.contains(&monomial[variable]) {
                let mut moved = monomial.to_vec();
                moved[variable] = moved[variable] - range.start() + start;
                support.push(&moved);
                numerators.extend_from_slice(coefficient);
            }
        }
        self.sibling(support, Fractions::new(numerators, self.denominator().clone()))
    }

    /// The product, with its estimated cost taken from the allowance.
    #[inline(never)]
    pub(crate) fn times_within(&self, other: &Self, allowance: &Allowance, budget: Budget<'_>) -> Result<Self, Error> {
        let pairs = (self.support().len() as u64).saturating_mul(other.support().len() as u64);
        let weight: u64 = self.fractions().numerators.iter().map(|n| exact_weight(word_len(n))).sum();
        allowance.spend(pairs.saturating_add(8).saturating_mul(self.step_cost()))?;
        allowance.spend(weight.saturating_mul(other.fractions().words() + self.tower_words()))?;
        allowance.spend((word_len(self.denominator()) + word_len(other.denominator())).saturating_pow(2))?;
        self.times(other, budget)
    }

    /// What a product of two terms costs if their integers are all zero.
    fn step_cost(&self) -> u64 {
        400 + 4 * (self.tower().degree() as u64).pow(2)
    }

    #[inline(never)]
    fn tower_words(&self) -> u64 {
        self.tower().tails().iter().map(|tail| tail.words()).sum()
    }

    /// Long division by the divisor's numerators, so that an exact quotient mostly has integers.
    #[inline(never)]
    fn remainder_by_steps(&self, divisor: &Self, allowance: &Allowance, budget: Budget<'_>) -> Result<Self, Error> {
        let (size, top, b) = (self.tower().degree(), divisor.support().len() - 1, divisor.fractions().integers());
        let (lead, words) = (divisor.support().get(top), divisor.fractions().words() + self.tower_words());
        let mut exact = ExactRing::new(self.tower(), self.tower().shape());
        let (ring, work) = exact.open(budget);
        // A term of the quotient is held, negated, until it has met the whole divisor. Its slot is then free.
        let (mut quotient, mut free) = (Vec::<(Vec<u32>, Vec<Rational<I>>)>::new(), Vec::new());
        let (mut streams, mut unread, mut held_bits) = (Streams::descending(self.width()), self.support().len(), 0);
        let (mut exponents, mut remainder, mut like) = (Vec::<u32>::new(), Vec::new(), LikeTerms::default());
        loop {
            budget.poll()?;
            let next = unread.checked_sub(1).map(|term| self.support().get(term));
            if streams.greatest() < next {
                like.pairs.clear();
                next.unwrap_or_default().clone_into(&mut like.monomial);
            } else if !streams.pop(&mut like) {
                break;
            }
            let LikeTerms { monomial, pairs } = &like;
            allowance.spend((pairs.len() as u64 + 1).saturating_mul(self.step_cost()))?;
            let mut coefficient = vec![ring.field.zero(); size];
            for &(slot, j) in pairs {
                ring.accumulate(work.wide, &quotient[slot].1, run(&b, j..j + 1, size));
                if j > 0 {
                    streams.push(&quotient[slot].0, divisor.support().get(j - 1), (slot, j - 1));
                } else {
                    held_bits -= bits(&core::mem::take(&mut quotient[slot].1));
                    free.push(slot);
                }
            }
            if !pairs.is_empty() {
                ring.reduce(&mut coefficient, work.wide);
            }
            if next == Some(&monomial[..]) {
                unread -= 1;
                let term = run(&self.fractions().numerators, unread..unread + 1, size);
                ring.field
                    .loops()
                    .add_slice(&mut coefficient, &term.iter().cloned().map(Rational::from).collect::<Vec<_>>());
            }
            if ring.is_zero(&coefficient) {
                continue;
            }
            budget.limits.check(Limit::Bytes, held_bits / 8)?;
            budget.limits.check(Limit::Coefficients, (quotient.len() * size + remainder.len()) as u64)?;
            let Some(rest) =
                monomial.iter().zip(lead).map(|(e, lead)| e.checked_sub(*lead)).collect::<Option<Vec<_>>>()
            else {
                held_bits += bits(&coefficient);
                exponents.extend_from_slice(monomial);
                remainder.extend(coefficient.into_iter().rev());
                continue;
            };
            if top == 0 {
                continue;
            }
            for x in &mut coefficient {
                // Each product with a fraction brings a gcd.
                let gcd_words = x.denominator.as_ref().map_or(0, word_len).saturating_mul(4 * top as u64);
                allowance.spend(exact_weight(word_len(&x.numerator)).saturating_mul(words + gcd_words))?;
                budget.limits.check(Limit::IntegerBits, x.numerator.bit_len())?;
                divide_and_negate(x, divisor.denominator());
            }
            held_bits += bits(&coefficient);
            let slot = free.pop().unwrap_or(quotient.len());
            streams.push(&rest, divisor.support().get(top - 1), (slot, top - 1));
            quotient.resize(quotient.len().max(slot + 1), Default::default());
            quotient[slot] = (rest, coefficient);
        }
        let mut support = Support::empty(self.width());
        exponents.rchunks_exact(self.width()).for_each(|monomial| support.push(monomial));
        remainder.reverse();
        Ok(self.sibling(support, Fractions::from_rationals(remainder, self.denominator())))
    }
}

/// The memory that values take, with a word added for each so that small ones count too.
#[inline(never)]
fn bits<I: BigInt>(values: &[Rational<I>]) -> u64 {
    values.iter().map(|x| 64 + x.numerator.bit_len() + x.denominator.as_ref().map_or(0, I::bit_len)).sum()
}

fn divide_and_negate<I: BigInt>(x: &mut Rational<I>, divisor: &I) {
    if !divisor.is_one() {
        match x.numerator.divide(divisor) {
            Some((quotient, remainder)) if remainder.is_zero() => x.numerator = quotient,
            _ => *x = Rational::reduced(x.numerator.clone(), x.denominator().times(divisor)),
        }
    }
    x.numerator.negate();
}
