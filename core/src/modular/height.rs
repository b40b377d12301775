//! Height bounds, which turn a congruence into an equality. `docs/correctness.md` has the argument.
//!
//! Every figure here is an upper bound on a base-2 logarithm.

use alloc::boxed::Box;
use alloc::vec;

use super::magnitude::{Magnitude, Magnitudes};
use super::products::{Products, magnitudes};
use super::reduction::{PackedFractions, PackedTower};
use crate::arithmetic::{RingArithmetic, words};
use crate::exact::Support;
use crate::in_place::{Ring, Shape};
use crate::{BigInt, Tower};

/// The size of a polynomial `P / D` with integer `P`.
#[derive(Clone, Copy)]
pub(crate) struct Height<'a> {
    source: &'a PackedFractions,
    pub(crate) numerator_bits: u64,
    denominator: &'a [u64],
    pub(crate) terms: usize,
    /// In the highest variable.
    pub(crate) degree: u64,
}

impl<'a> Height<'a> {
    pub(super) fn new(source: &'a PackedFractions, support: &Support) -> Self {
        let (terms, degree) = (support.len(), support.dense_len().saturating_sub(1) as u64);
        Self {
            source,
            numerator_bits: source.numerators.bits(),
            denominator: source.denominator_words(),
            terms,
            degree,
        }
    }

    /// A bound for any one coefficient of the polynomial.
    pub(crate) fn one_term(self) -> Self {
        Self { terms: 1, degree: 0, ..self }
    }

    pub(crate) fn denominator_bits(&self) -> u64 {
        words::log2_bound(self.denominator)
    }

    pub(crate) fn term_bits(&self) -> u64 {
        log2(self.terms)
    }
}

fn log2(n: usize) -> u64 {
    n.next_power_of_two().ilog2().into()
}

/// What reduction modulo a tower can do to a product of two elements with integer coefficients of
/// magnitude at most 1.
pub(crate) struct Growth {
    /// Bounds the magnitude of each coefficient.
    magnitude_bits: u64,
    /// Bounds one common denominator, which is made of the tower's denominators.
    denominator_bits: u64,
    /// If set, it bounds each product by itself, more closely than those do, at the cost of a few ring products.
    products: Option<Box<Products>>,
}

impl Growth {
    pub(super) fn of<I: BigInt>(tower: &Tower<I>, source: &PackedTower) -> Self {
        // A level's reduction is a chain of d reductions below, with a product by its tail between.
        let denominator_bits = tower.degrees().zip(&source.0).fold(0u64, |below, (degree, tail)| {
            below
                .saturating_mul(degree as u64)
                .saturating_add(words::log2_bound(tail.denominator_words()).saturating_mul(degree as u64 - 1))
        });
        let magnitude_bits = tower.cached_growth_bits(|| magnitude_growth(tower.shape(), source));
        Self { magnitude_bits, denominator_bits, products: None }
    }

    /// Closer bounds, from the monomials that the factors really have.
    pub(super) fn closer<I: BigInt>(tower: &Tower<I>, source: &PackedTower) -> Self {
        Self { products: Some(Box::new(Products::new(tower.shape(), source))), ..Self::of(tower, source) }
    }

    /// For a product of powers of numerators: the bits in the sum of the magnitudes of all its terms,
    /// and in the denominator that the tower brings.
    pub(crate) fn power_bits(&self, [(a, m), (b, n)]: [(Height<'_>, u64); 2]) -> [u64; 2] {
        let worst_denominator = self.denominator_bits.saturating_mul(m + n);
        if let Some(products) = &self.products {
            let [magnitude, denominator] = products.bits(&[(a.source, m), (b.source, n)]);
            return [magnitude, denominator.min(worst_denominator)];
        }
        let each = |factor: Height<'_>| factor.numerator_bits + factor.term_bits() + self.magnitude_bits;
        [each(a).saturating_mul(m).saturating_add(each(b).saturating_mul(n)), worst_denominator]
    }

    /// The proof that the first part divides both inputs, with the next two as quotients.
    pub(crate) fn divisibility_bits(&self, inputs: &[Height<'_>], parts: &[Height<'_>]) -> u64 {
        let bits = |i: usize| self.identity_bits(&[&[parts[0], parts[i + 1]], &[inputs[i]]]);
        bits(0).max(bits(1))
    }

    /// Bounds the coefficients of a sum of terms, each a product of at most two polynomials, once
    /// its denominators are cleared. The bound is strict.
    pub(crate) fn identity_bits(&self, terms: &[&[Height<'_>]]) -> u64 {
        // The common denominator takes each distinct factor as often as some term has it.
        let times_in = |term: &[Height<'_>], factor: &Height<'_>| {
            term.iter().filter(|other| other.denominator == factor.denominator).count()
        };
        let mut common_bits = 0;
        for (t, term) in terms.iter().enumerate() {
            for (f, factor) in term.iter().enumerate() {
                if terms[..t].iter().all(|earlier| times_in(earlier, factor) < times_in(&term[..=f], factor)) {
                    common_bits += factor.denominator_bits();
                }
            }
        }
        let (mut largest, mut tower_bits) = (0, 0);
        for term in terms {
            let numerator_bits: u64 = term.iter().map(|factor| factor.numerator_bits).sum();
            let [magnitude, denominator] = match (term, &self.products) {
                ([left, right], Some(products)) => products.bits(&[(left.source, 1), (right.source, 1)]),
                ([left, right], None) => {
                    [numerator_bits + self.magnitude_bits + left.term_bits().min(right.term_bits()), u64::MAX]
                }
                _ => [numerator_bits, 0],
            };
            largest = largest.max(common_bits + magnitude - term.iter().map(Height::denominator_bits).sum::<u64>());
            tower_bits = tower_bits.max(denominator.min(self.denominator_bits));
        }
        (largest + log2(terms.len()) + 1).saturating_add(tower_bits)
    }
}

/// Runs the reduction of Proposition 3 on magnitudes.
fn magnitude_growth(shape: &Shape, source: &PackedTower) -> u64 {
    // Before reduction, a coefficient is a sum of at most δ products.
    let mut wide = vec![Magnitude::rounded_up(shape.element_len() as u64, 0); shape.wide_len()];
    let mut reduced = vec![Magnitudes.zero(); shape.element_len()];
    Ring::over(&Magnitudes, shape, shape.levels().len(), &magnitudes(source)).reduce(&mut reduced, &mut wide);
    reduced.iter().map(Magnitude::bits).max().unwrap_or(1)
}
