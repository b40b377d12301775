//! Extensions of Z/p of small degree, whose elements are polynomials packed into a word.

use core::array::from_fn;

use super::field::Representation;
use super::primitive::primitive_polynomial;
use crate::arithmetic::random::Random;
use crate::multivariate::vectors::power;
use crate::{Field, PrimeField, Zp};

/// `Z/p[t]` modulo an irreducible polynomial of degree `D`, which is 2 or 3.
pub(super) struct SmallDegree<const D: usize> {
    p: u64,
    /// `floor(2^64 / p)`, or one less.
    reciprocal: u64,
    /// `t^D`.
    overflow: [u64; D],
}

impl<const D: usize> SmallDegree<D> {
    /// The bits that each coefficient has in the word.
    const BITS: usize = 64 / D;
    /// The primes are below this, so a product of two residues is below 2^48.
    const PRIME_BOUND: u64 = 1 << if D == 2 { 24 } else { Self::BITS };

    pub(super) fn new(base: &Zp, random: &mut Random) -> Self {
        debug_assert!(base.modulus() < Self::PRIME_BOUND);
        let (p, tail) = (base.modulus(), primitive_polynomial(base, D, random));
        Self { p, reciprocal: u64::MAX / p, overflow: from_fn(|i| base.neg(&tail[i])) }
    }

    #[inline(always)]
    fn coefficient(a: u64, i: usize) -> u64 {
        a >> (i * Self::BITS) & ((1 << Self::BITS) - 1)
    }

    #[inline(always)]
    fn packed(mut coefficient: impl FnMut(usize) -> u64) -> u64 {
        (0..D).fold(0, |word, i| word | coefficient(i) << (i * Self::BITS))
    }

    #[inline(always)]
    fn below_p(&self, below_2p: u64) -> u64 {
        below_2p.min(below_2p.wrapping_sub(self.p))
    }

    /// By Barrett's method, whose quotient is at most one too small.
    #[inline(always)]
    fn modulo_p(&self, n: u64) -> u64 {
        self.below_p(n - ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64 * self.p)
    }

    /// Adds less than 2^50 to each sum.
    #[inline(always)]
    fn add_product(sums: &mut [[u64; D]; 2], a: u64, b: u64) {
        for k in 0..D * D {
            sums.as_flattened_mut()[k / D + k % D] += Self::coefficient(a, k / D) * Self::coefficient(b, k % D);
        }
    }
}

impl<const D: usize> Field for SmallDegree<D> {
    type Elem = u64;
    /// The powers below `D`, and the others. Each sum stays below 2^63.
    type Acc = [[u64; D]; 2];

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn element(&self, n: u64) -> u64 {
        self.modulo_p(n)
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        Self::packed(|i| self.below_p(Self::coefficient(*a, i) + Self::coefficient(*b, i)))
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        Self::packed(|i| self.below_p(self.p - Self::coefficient(*a, i)))
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        let mut sums = self.zero_acc();
        Self::add_product(&mut sums, *a, *b);
        self.reduce(sums)
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        (*a != 0).then(|| power(self, a, self.p.pow(D as u32) - 2))
    }

    fn inverse_cost(&self) -> usize {
        100
    }

    #[inline]
    fn zero_acc(&self) -> Self::Acc {
        [[0; D]; 2]
    }

    #[inline(always)]
    fn mul_add(&self, acc: &mut Self::Acc, a: &u64, b: &u64) {
        Self::add_product(acc, *a, *b);
        if acc.as_flattened().iter().fold(0, |bits, sum| bits | sum) >> 63 != 0 {
            acc.as_flattened_mut().iter_mut().for_each(|sum| *sum %= self.p);
        }
    }

    #[inline(always)]
    fn reduce(&self, mut acc: Self::Acc) -> u64 {
        for shift in (0..D - 1).rev() {
            let top = self.modulo_p(acc[1][shift]);
            (0..D).for_each(|i| acc.as_flattened_mut()[shift + i] += top * self.overflow[i]);
        }
        Self::packed(|i| self.modulo_p(acc[0][i]))
    }
}

impl<const D: usize> Representation for SmallDegree<D> {
    fn point(&self, random: &mut Random) -> u64 {
        Self::packed(|_| self.modulo_p(random.word())).max(1)
    }

    fn in_prime_field(&self, a: u64) -> Option<u64> {
        (a < self.p).then_some(a)
    }
}
