//! Bounds on the products that an identity really has, which may be far below the tower's worst case.

use alloc::vec;
use alloc::vec::Vec;

use super::magnitude::{Magnitude, Magnitudes};
use super::reduction::{PackedFractions, PackedTower};
use crate::arithmetic::power::power;
use crate::arithmetic::{Loops, RingArithmetic, words};
use crate::in_place::{Ring, Shape};

/// Denominators are bounded by the same arithmetic as magnitudes. A coefficient of a level that has a denominator counts
/// as 2 to this power, and any other as 1 or 0. The bits of a reduced product, divided by this, then bound how many such
/// coefficients one of its summands has as factors.
const MARK_BITS: u64 = 1 << 16;

pub(super) struct Products {
    shape: Shape,
    magnitudes: Vec<Magnitude>,
    marks: Vec<Magnitude>,
    /// Of the product of the levels' denominators.
    denominator_bits: u64,
}

impl Products {
    pub(super) fn new(shape: &Shape, tower: &PackedTower) -> Self {
        let marked = |tail| marks(tail, if PackedFractions::denominator_words(tail) == [1] { 0 } else { MARK_BITS });
        Self {
            shape: shape.clone(),
            magnitudes: magnitudes(tower),
            marks: tower.0.iter().flat_map(marked).collect(),
            denominator_bits: tower.0.iter().map(|tail| words::log2_bound(tail.denominator_words())).sum(),
        }
    }

    /// For a product of powers of these numerators: the bits in the sum of the magnitudes of all its
    /// terms, and in a denominator. Such denominators are powers of one number.
    pub(super) fn bits(&self, factors: &[(&PackedFractions, u64)]) -> [u64; 2] {
        let magnitude =
            |source: &PackedFractions| source.numerators.iter().map(|(_, n)| Magnitude::of_ratio(n, &[1])).collect();
        let depth = match self.denominator_bits {
            0 => 0,
            _ => self.largest(&self.marks, factors, &|source| marks(source, 0).collect()) / MARK_BITS,
        };
        [self.largest(&self.magnitudes, factors, &magnitude), depth.saturating_mul(self.denominator_bits)]
    }

    fn largest(
        &self,
        tails: &[Magnitude],
        factors: &[(&PackedFractions, u64)],
        read: &dyn Fn(&PackedFractions) -> Vec<Magnitude>,
    ) -> u64 {
        let ring = Ring::over(&Magnitudes, &self.shape, self.shape.levels().len(), tails);
        let (zero, mut wide) = (vec![Magnitudes.zero(); ring.size()], vec![Magnitudes.zero(); self.shape.wide_len()]);
        let mut times = |a: &[Magnitude], b: &[Magnitude]| {
            let mut product = zero.clone();
            ring.accumulate(&mut wide, a, b);
            ring.reduce(&mut product, &mut wide);
            product
        };
        let mut product: Option<Vec<Magnitude>> = None;
        for &(source, exponent) in factors {
            let mut sum = zero.clone();
            read(source).chunks_exact(ring.size()).for_each(|term| Magnitudes.loops().add_slice(&mut sum, term));
            if let Some(factor) = power(&sum, exponent, |a, b| times(a, b)) {
                product = Some(match product {
                    Some(product) => times(&product, &factor),
                    None => factor,
                });
            }
        }
        product.iter().flatten().map(Magnitude::bits).max().unwrap_or(1)
    }
}

pub(super) fn magnitudes(source: &PackedTower) -> Vec<Magnitude> {
    let tails = source.0.iter();
    tails
        .flat_map(|tail| tail.numerators.iter().map(|(_, n)| Magnitude::of_ratio(n, tail.denominator_words())))
        .collect()
}

fn marks(source: &PackedFractions, bits: u64) -> impl Iterator<Item = Magnitude> {
    let mark = move |n: &[u64]| Magnitude::rounded_up(n.iter().any(|&word| word != 0).into(), bits as i64);
    source.numerators.iter().map(move |(_, n)| mark(n))
}
