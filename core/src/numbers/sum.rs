//! Sparse polynomials over Q in numbered symbols, with no relation among those.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use smallvec::SmallVec;

use super::integers::Integer;
<<<<<<< HEAD
use crate::arithmetic::sorted_map::SortedMap;
use crate::arithmetic::sorting::sort_by;
=======
use crate::arithmetic::sorting::{sort_by, sorted_keys};
>>>>>>> main
use crate::exact::quotient;
use crate::{BigInt, Poly};

/// A variable or a root, by its place in the list of definitions.
pub(crate) type Symbol = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Factor {
    pub symbol: Symbol,
    /// Positive, and at most 2^30 between operations.
    pub exponent: u32,
}

/// By ascending symbol.
pub(crate) type Monomial = SmallVec<[Factor; 4]>;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Summand<I> {
    pub monomial: Monomial,
    pub coefficient: I,
}

impl<I: Clone> Clone for Summand<I> {
    fn clone(&self) -> Self {
        Self { monomial: Monomial::from_slice(&self.monomial), coefficient: self.coefficient.clone() }
    }
}

/// Nonzero terms by ascending monomial, over their least positive common denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sum<I> {
    terms: Vec<Summand<I>>,
    denominator: I,
}

impl<I: BigInt> Sum<I> {
    /// The terms may come in any order and repeat. The denominator is not zero.
<<<<<<< HEAD
    pub(crate) fn new(mut terms: Vec<Term<I>>, denominator: I) -> Self {
        sort_by(&mut terms, |a, b| a.monomial.cmp(&b.monomial));
=======
    pub(crate) fn new(mut terms: Vec<Summand<I>>, denominator: I) -> Self {
        terms.sort_unstable_by(|a, b| a.monomial.cmp(&b.monomial));
>>>>>>> main
        terms.dedup_by(|next, kept| {
            let is_like = next.monomial == kept.monomial;
            if is_like {
                kept.coefficient.add_in_place(&next.coefficient);
            }
            is_like
        });
        terms.retain(|term| !term.coefficient.is_zero());
        Self::in_lowest_terms(terms, denominator)
    }

    fn in_lowest_terms(mut terms: Vec<Summand<I>>, mut denominator: I) -> Self {
        if denominator.is_one() {
            return Self { terms, denominator };
        }
        let mut common = denominator.absolute();
        for term in &terms {
            if !common.is_one() {
                common = term.coefficient.common_factor(&common);
            }
        }
        if denominator.is_negative() {
            common.negate();
        }
        if !common.is_one() {
            for n in terms.iter_mut().map(|term| &mut term.coefficient).chain([&mut denominator]) {
                *n = quotient(core::mem::replace(n, I::from_i64(0)), &common);
            }
        }
        Self { terms, denominator }
    }

    /// The denominator is not zero.
    pub(crate) fn fraction(numerator: I, denominator: I) -> Self {
        Self::new(vec![Summand { monomial: Monomial::new(), coefficient: numerator }], denominator)
    }

    pub(crate) fn integer(n: I) -> Self {
        Self::fraction(n, I::from_i64(1))
    }

    pub(crate) fn small(n: i64) -> Self {
        Self::integer(I::from_i64(n))
    }

    pub(crate) fn power(symbol: Symbol, exponent: u32) -> Self {
        Self::monomial((exponent > 0).then_some(Factor { symbol, exponent }).into_iter().collect())
    }

    pub(crate) fn monomial(monomial: Monomial) -> Self {
        Self { terms: vec![Summand { monomial, coefficient: I::from_i64(1) }], denominator: I::from_i64(1) }
    }

    /// A polynomial whose tower's names, and then its own, stand for these powers.
    pub(crate) fn of_poly(poly: &Poly<I>, names: &[Factor]) -> Self {
        let mut terms = Vec::new();
        for (exponents, numerators) in poly.terms() {
            for (mut slot, numerator) in numerators.iter().enumerate().filter(|(_, numerator)| !numerator.is_zero()) {
                let digits = poly.tower().degrees().map(|degree| {
                    let digit = slot % degree;
                    slot /= degree;
                    digit as u32
                });
                let powers = names.iter().zip(digits.chain(exponents.iter().copied())).filter(|&(_, power)| power > 0);
                let mut monomial = Monomial::new();
                for (&Factor { symbol, exponent }, power) in powers {
                    insert(&mut monomial, Factor { symbol, exponent: exponent.saturating_mul(power) });
                }
                terms.push(Summand { monomial, coefficient: numerator.clone() });
            }
        }
        Self::new(terms, poly.denominator().clone())
    }

    pub(crate) fn terms(&self) -> &[Summand<I>] {
        &self.terms
    }

    pub(crate) fn denominator(&self) -> &I {
        &self.denominator
    }

    pub(crate) fn len(&self) -> usize {
        self.terms.len()
    }

    /// Whether it has no terms. Other sums may be zero too.
    pub(crate) fn is_empty(&self) -> bool {
        self.terms.is_empty()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.denominator.is_one() && self.numerator().is_some_and(|numerator| numerator.is_one())
    }

    /// The numerator, if no symbol occurs.
    pub(crate) fn numerator(&self) -> Option<I> {
        match &self.terms[..] {
            [] => Some(I::from_i64(0)),
            [only] if only.monomial.is_empty() => Some(only.coefficient.clone()),
            _ => None,
        }
    }

    pub(crate) fn factors(&self) -> impl Iterator<Item = Factor> + '_ {
        self.terms.iter().flat_map(|term| term.monomial.iter().copied())
    }

<<<<<<< HEAD
    /// The degree in each symbol that occurs.
    pub(crate) fn degrees(&self) -> SortedMap<Symbol, u32> {
        let mut degrees = SortedMap::new();
        for Factor { symbol, exponent } in self.factors() {
            let degree = degrees.get_or_insert_with(symbol, || 0);
            *degree = exponent.max(*degree);
        }
        degrees
=======
    /// The degree in each symbol that occurs, by ascending symbol.
    pub(crate) fn degrees(&self) -> Vec<(Symbol, u32)> {
        let packed = sorted_keys(self.factors().map(Factor::packed));
        let highest = packed.chunk_by(|a, b| a.0 >> 32 == b.0 >> 32).filter_map(<[_]>::last);
        highest.map(|&(factor, _)| ((factor >> 32) as Symbol, factor as u32)).collect()
>>>>>>> main
    }

    pub(crate) fn degree_in(&self, symbol: Symbol) -> u32 {
        self.terms.iter().map(|term| exponent_in(&term.monomial, symbol)).max().unwrap_or(0)
    }

    pub(crate) fn derivative(&self, variable: Symbol) -> Self {
        let lowered = |(exponent, sum): (u32, Self)| {
            Some((exponent.checked_sub(1)?, sum.scaled(&I::from_i64(exponent.into()), &I::from_i64(1))))
        };
        Self::from_powers_of(variable, self.clone().by_powers_of(variable).into_iter().filter_map(lowered))
    }

    /// The bits in the longest integer.
    pub(crate) fn bits(&self) -> u64 {
        self.terms.iter().map(|term| term.coefficient.bit_len()).fold(self.denominator.bit_len(), u64::max)
    }

    /// The bytes in all integers and exponents.
    pub(crate) fn bytes(&self) -> u64 {
        self.terms.iter().map(Summand::bytes).sum::<u64>() + self.denominator.bit_len() / 8
    }

    pub(crate) fn negated(mut self) -> Self {
        self.terms.iter_mut().for_each(|term| term.coefficient.negate());
        self
    }

    /// `self * numerator / denominator`, neither of which is zero.
    pub(crate) fn scaled(self, numerator: &I, denominator: &I) -> Self {
        let denominator = self.denominator.times(denominator);
        Self::in_lowest_terms(self.terms_times(numerator), denominator)
    }

    fn terms_times(mut self, factor: &I) -> Vec<Summand<I>> {
        if !factor.is_one() {
            self.terms.iter_mut().for_each(|term| term.coefficient = term.coefficient.times(factor));
        }
        self.terms
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        let (ours, theirs) = self.denominator.without_common_factor(&other.denominator);
        let denominator = self.denominator.times(&theirs);
        let mut terms = Vec::with_capacity(self.len() + other.len());
        let (mut left, mut right) = (self.terms_times(&theirs).into_iter(), other.terms_times(&ours).into_iter());
        while let ([a, ..], [b, ..]) = (left.as_mut_slice(), right.as_slice()) {
            match a.monomial.cmp(&b.monomial) {
                Ordering::Less => terms.extend(left.next()),
                Ordering::Greater => terms.extend(right.next()),
                Ordering::Equal => {
                    a.coefficient.add_in_place(&b.coefficient);
                    terms.extend(left.next().filter(|term| !term.coefficient.is_zero()));
                    right.next();
                }
            }
        }
        terms.extend(left.chain(right));
        Self::in_lowest_terms(terms, denominator)
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        self.plus(other.negated())
    }

    /// The sum of any number of sums, added in pairs.
    pub(crate) fn total(mut sums: Vec<Self>) -> Self {
        while sums.len() > 1 {
            let mut rest = sums.into_iter();
            sums = core::iter::from_fn(|| rest.next().map(|first| rest.next().into_iter().fold(first, Self::plus)))
                .collect();
        }
        sums.pop().unwrap_or_else(|| Self::small(0))
    }

    /// The product with a monomial whose symbols do not occur here.
    pub(crate) fn beside(mut self, monomial: &[Factor]) -> Self {
        for term in &mut self.terms {
            monomial.iter().for_each(|&factor| insert(&mut term.monomial, factor));
        }
        Self::new(self.terms, self.denominator)
    }

<<<<<<< HEAD
    /// The coefficient of each monomial in the symbols that `is_outer` accepts.
    pub(crate) fn coefficients(self, is_outer: &dyn Fn(Symbol) -> bool) -> SortedMap<Monomial, Self> {
        let mut groups: SortedMap<Monomial, Vec<Term<I>>> = SortedMap::new();
=======
    /// The coefficient of each monomial in the symbols that `is_outer` accepts, by ascending monomial.
    pub(crate) fn coefficients(self, is_outer: &dyn Fn(Symbol) -> bool) -> Vec<(Monomial, Self)> {
        let mut parted = Vec::with_capacity(self.len());
>>>>>>> main
        for mut term in self.terms {
            let outer: Monomial = term.monomial.iter().copied().filter(|factor| is_outer(factor.symbol)).collect();
            term.monomial.retain(|factor| !is_outer(factor.symbol));
<<<<<<< HEAD
            groups.get_or_insert_with(outer, Vec::new).push(term);
=======
            parted.push((outer, term));
>>>>>>> main
        }
        sort_by(&mut parted, |a, b| a.0.cmp(&b.0));
        let (mut parted, mut groups) = (parted.into_iter().peekable(), Vec::new());
        while let Some((outer, first)) = parted.next() {
            let mut terms = vec![first];
            terms.extend(core::iter::from_fn(|| parted.next_if(|(next, _)| *next == outer)).map(|(_, term)| term));
            groups.push((outer, Self::new(terms, self.denominator.clone())));
        }
        groups
    }

    /// The coefficient of each power of one symbol.
    pub(crate) fn by_powers_of(self, symbol: Symbol) -> SortedMap<u32, Self> {
        let exponent = |outer: Monomial| outer.first().map_or(0, |factor| factor.exponent);
        let mut powers = BTreeMap::new();
        // `collect` would link a sort.
        for (outer, sum) in self.coefficients(&|other| other == symbol) {
            powers.insert(exponent(outer), sum);
        }
        powers
    }

    /// The way back from [`by_powers_of`](Self::by_powers_of).
    pub(crate) fn from_powers_of(symbol: Symbol, powers: impl IntoIterator<Item = (u32, Self)>) -> Self {
        let part =
            |(exponent, sum): (u32, Self)| if exponent > 0 { sum.beside(&[Factor { symbol, exponent }]) } else { sum };
        Self::total(powers.into_iter().map(part).collect())
    }

    /// Words that only equal sums share.
    pub(crate) fn key(&self) -> Vec<u64> {
        let mut key = Vec::new();
        let terms = self.terms.iter().map(|term| (&term.monomial[..], &term.coefficient));
        for (monomial, n) in terms.chain([(&[][..], &self.denominator)]) {
            key.extend([monomial.len() as u64, 2 * n.bit_len() + u64::from(n.is_negative())]);
            key.extend(monomial.iter().map(|factor| factor.packed()));
            n.append_words(&mut key);
        }
        key
    }
}

pub(crate) fn exponent_in(monomial: &[Factor], symbol: Symbol) -> u32 {
    monomial.iter().find(|factor| factor.symbol == symbol).map_or(0, |factor| factor.exponent)
}

/// Multiplies by a factor whose symbol does not occur.
pub(crate) fn insert(monomial: &mut Monomial, factor: Factor) {
    monomial.insert(monomial.partition_point(|other| other.symbol < factor.symbol), factor);
}

impl Factor {
    pub(crate) fn packed(self) -> u64 {
        u64::from(self.symbol) << 32 | u64::from(self.exponent)
    }
}

impl<I: BigInt> Summand<I> {
    pub(crate) fn bytes(&self) -> u64 {
        self.coefficient.bit_len() / 8 + 8 * self.monomial.len() as u64
    }
}
