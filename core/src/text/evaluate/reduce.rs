//! Between sums of terms and polynomials that are reduced modulo the tower.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::Evaluator;
use super::sum::{Sum, Term};
use crate::over_q::exact::{Fractions, Support, quotient};
use crate::{BigInt, Engine, Error, Limit, Poly};

/// For each level `z` of degree `d` that a term overshoots, the level and the exponent of `z^d`.
type Excess = Vec<(usize, u64)>;

impl<I: BigInt, E: Engine> Evaluator<'_, I, E> {
    /// Terms that overshoot the tower's degrees alike are reduced together, by one product.
    pub(super) fn reduce(&self, sum: Sum<I>) -> Result<Poly<I>, Error> {
        let mut groups: BTreeMap<Excess, Vec<Term<I>>> = BTreeMap::new();
        let mut reduced = Vec::with_capacity(sum.len());
        for mut term in sum.into_terms() {
            match self.take_excess(&mut term) {
                excess if excess.is_empty() => reduced.push(term),
                excess => groups.entry(excess).or_default().push(term),
            }
        }
        let (mut sum, mut powers) = (Sum::from(reduced), BTreeMap::new());
        let mut collected_len = sum.len();
        for (excess, terms) in groups {
            let mut group = self.collect(terms)?;
            for (level, exponent) in excess {
                group = group.foreseen_times(&self.top_power(level, exponent, &mut powers)?, self.run.budget())?;
            }
            sum = sum.plus(self.expand(&group)?);
            // Groups mostly share their monomials: collecting at each doubling keeps the sum short.
            if sum.len() > 2 * collected_len + 1024 {
                sum = self.expand(&self.collect(sum.into_terms())?)?;
                collected_len = sum.len();
            }
            self.limits().check(Limit::Bytes, sum.weight() / 8)?;
        }
        self.collect(sum.into_terms())
    }

    fn take_excess(&self, term: &mut Term<I>) -> Excess {
        let mut excess = Vec::new();
        for (variable, exponent) in &mut term.powers {
            if let Some(&degree) = self.degrees.get(*variable).filter(|&&degree| *exponent >= degree) {
                excess.push((*variable, *exponent / degree));
                *exponent %= degree;
            }
        }
        excess.sort_unstable();
        excess
    }

    /// `(z^d)^exponent` for the level `z` of degree `d`, from the nearest power that is `known`.
    fn top_power(
        &self,
        level: usize,
        exponent: u64,
        known: &mut BTreeMap<(usize, u64), Poly<I>>,
    ) -> Result<Poly<I>, Error> {
        let top = || {
            let mut tail = Fractions::clone(&self.tower.tails()[level]).negated();
            tail.numerators.resize(self.tower.degree(), I::from_i64(0));
            self.poly(Support::constant(self.width()), tail)
        };
        let power = match known.range((level, 0)..=(level, exponent)).next_back() {
            Some((&(_, nearest), power)) if nearest == exponent => return Ok(power.clone()),
            Some((&(_, nearest), power)) => {
                power.foreseen_times(&top().power(exponent - nearest, self.run.budget())?, self.run.budget())?
            }
            None => top().power(exponent, self.run.budget())?,
        };
        // Exponents come in ascending runs, so a bounded memory loses little.
        if known.len() >= 256 {
            known.clear();
        }
        known.insert((level, exponent), power.clone());
        Ok(power)
    }

    /// Adds up terms whose exponents are below the tower's degrees.
    fn collect(&self, terms: Vec<Term<I>>) -> Result<Poly<I>, Error> {
        let (limits, width, size) = (self.limits(), self.width(), self.tower.degree());
        let exponent_count = (terms.len() as u64).saturating_mul(width as u64);
        limits.check(Limit::Bytes, exponent_count.saturating_mul(4))?;
        let mut exponents = vec![0; exponent_count as usize];
        let mut slots = vec![0; terms.len()];
        for ((term, monomial), slot) in terms.iter().zip(exponents.chunks_exact_mut(width)).zip(&mut slots) {
            for &(variable, exponent) in &term.powers {
                match variable.checked_sub(self.degrees.len()) {
                    None => *slot += exponent as usize * self.strides[variable],
                    Some(main) => monomial[main] = limits.check(Limit::Degree, exponent).map(|()| exponent as u32)?,
                }
            }
        }
        let mut len = 0_usize;
        let support = Support::sorted(width, &exponents, |term, is_new| {
            len = len.saturating_add(if is_new { size } else { 0 });
            slots[term] = slots[term].saturating_add(len - size);
        });
        limits.check(Limit::Coefficients, len as u64)?;
        let common = self.common_denominator(&terms, len.min(terms.len()))?;
        let mut numerators = vec![I::from_i64(0); len];
        for (Term { numerator, denominator, .. }, slot) in terms.into_iter().zip(slots) {
            let sum = &mut numerators[slot];
            match denominator {
                Some(denominator) if denominator != common => {
                    sum.add_product(&numerator, &quotient(common.clone(), &denominator))
                }
                None if !common.is_one() => sum.add_product(&numerator, &common),
                _ if sum.is_zero() => *sum = numerator,
                _ => sum.add_in_place(&numerator),
            }
        }
        let fractions = Fractions::new(numerators, common);
        limits.check(Limit::IntegerBits, fractions.bits())?;
        Ok(self.poly(support, fractions))
    }

    /// The lcm of the denominators, by which up to `count` numerators will grow.
    fn common_denominator(&self, terms: &[Term<I>], count: usize) -> Result<I, Error> {
        let mut common = I::from_i64(1);
        for denominator in terms.iter().filter_map(|term| term.denominator.as_ref()) {
            if *denominator != common
                && let Some((_, remainder)) = common.divide(denominator)
                && !remainder.is_zero()
            {
                self.run.budget().poll()?;
                common = common.times(&quotient(denominator.clone(), &denominator.gcd(&remainder)));
                self.limits().check(Limit::IntegerBits, common.bit_len())?;
                self.limits().check(Limit::Bytes, common.bit_len().saturating_mul(count as u64) / 8)?;
            }
        }
        Ok(common)
    }

    /// The nonzero terms of a polynomial.
    pub(super) fn expand(&self, poly: &Poly<I>) -> Result<Sum<I>, Error> {
        let denominator = Some(poly.denominator()).filter(|denominator| !denominator.is_one());
        let count = poly.fractions().numerators.iter().filter(|numerator| !numerator.is_zero()).count();
        self.limits().check(Limit::Bytes, poly.denominator().bit_len().saturating_mul(count as u64) / 8)?;
        let mut terms = Vec::with_capacity(count);
        for (monomial, numerators) in poly.terms() {
            for (slot, numerator) in numerators.iter().enumerate().filter(|(_, numerator)| !numerator.is_zero()) {
                let in_tower =
                    self.strides.iter().zip(&self.degrees).map(|(stride, degree)| (slot / stride) as u64 % degree);
                let exponents = in_tower.chain(monomial.iter().copied().map(u64::from));
                let powers = exponents.enumerate().filter(|&(_, exponent)| exponent > 0).collect();
                terms.push(Term { numerator: numerator.clone(), denominator: denominator.cloned(), powers });
            }
        }
        Ok(terms.into())
    }

    fn width(&self) -> usize {
        self.variables.len().max(1)
    }

    fn poly(&self, support: Support, fractions: Fractions<I>) -> Poly<I> {
        Poly::from_parts(self.tower.clone(), self.variables.clone(), support, fractions)
    }
}
