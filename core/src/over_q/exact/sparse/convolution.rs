//! Products in Z[t] by number-theoretic transforms of the coefficients' words.
//!
//! With `w = 2^64`, both factors are polynomials in `t` and `w` whose coefficients are signed words.
//! Kronecker's substitution `t = w^slot` makes that one convolution. Its entries are below 2^128 times
//! its length, so three primes of 62 bits determine them.

use alloc::vec;
use alloc::vec::Vec;

use crate::arithmetic::words;
use crate::over_q::Budget;
use crate::over_q::exact::word_integers::WordInteger;
use crate::{BigInt, Error};

/// Primes that are 1 modulo 2^32, each with a number that is not a square.
const PRIMES: [(u64, u64); 3] = [(0x3fff_ffee_0000_0001, 3), (0x3fff_ffb4_0000_0001, 17), (0x3fff_ffa0_0000_0001, 3)];

/// The `len` coefficients of a product, from the exponents and coefficients of its factors. The words
/// of any two coefficients are at most `slot + 1` together, and `len * slot` is at most 2^30.
pub(super) fn convolve<I: BigInt>(
    factors: [&[(usize, WordInteger)]; 2],
    len: usize,
    slot: usize,
    budget: Budget<'_>,
) -> Result<Vec<I>, Error> {
    let size = (len * slot).next_power_of_two().max(2);
    let moduli = PRIMES.map(|(p, _)| Modulus::new(p));
    let mut images = Vec::new();
    for (modulus, (_, non_square)) in moduli.into_iter().zip(PRIMES) {
        let roots = modulus.roots(non_square, size);
        let transform = |factor: &[(usize, WordInteger)]| {
            let mut values = vec![0; size];
            for (exponent, n) in factor {
                for (value, &word) in values[exponent * slot..].iter_mut().zip(n.magnitude()) {
                    let residue = modulus.mul(word, modulus.one);
                    *value = if n.is_negative() { 2 * modulus.p - residue } else { residue };
                }
            }
            modulus.forward(&mut values, &roots, 0);
            budget.poll().map(|()| values)
        };
        let (mut image, other) = (transform(factors[0])?, transform(factors[1])?);
        let scale = modulus.encode(modulus.inverse(size as u64));
        for (x, y) in image.iter_mut().zip(other) {
            *x = modulus.mul(*x, modulus.below_p(modulus.mul(y, scale)));
        }
        modulus.transposed(&mut image, &roots, 0);
        // With the same roots and not their inverses, the indices come out negated.
        image[1..].reverse();
        images.push(image);
    }
    Ok(recombine(moduli, &images, len, slot))
}

/// Garner's remaindering of each entry, and the carries within each coefficient.
fn recombine<I: BigInt>([a, b, c]: [Modulus; 3], images: &[Vec<u64>], len: usize, slot: usize) -> Vec<I> {
    let (a_in_b, a_in_c, b_in_c) = (b.inverse(a.p), c.inverse(a.p), c.inverse(b.p));
    let both = u128::from(a.p) * u128::from(b.p);
    let mut digits = Vec::new();
    let coefficient = |index: usize| {
        digits.clear();
        let mut carry = 0_i128;
        for at in index * slot..(index + 1) * slot {
            // Each prime is less than twice any other, which keeps the differences positive.
            let first = a.below_p(images[0][at]);
            let second = b.below_p(b.mul(images[1][at] + 2 * b.p - first, a_in_b));
            let third = c.below_p(c.mul(c.mul(images[2][at] + 2 * c.p - first, a_in_c) + 2 * c.p - second, b_in_c));
            let third = i128::from(third as i64 - if third > c.p / 2 { c.p as i64 } else { 0 });
            carry += i128::from(first) + i128::from(a.p) * i128::from(second) + third * i128::from(both as u64);
            digits.push(carry as u64);
            carry = (carry >> 64) + third * (both >> 64) as i128;
        }
        digits.extend([carry as u64, (carry >> 64) as u64]);
        words::negate_if(&mut digits, carry < 0);
        I::from_words(carry < 0, words::trimmed(&digits))
    };
    (0..len).map(coefficient).collect()
}

/// Montgomery's arithmetic modulo `p < 2^62`. A constant `c` is *encoded* as `c * 2^64`, below `p`.
#[derive(Clone, Copy)]
struct Modulus {
    p: u64,
    /// The inverse of `p` modulo 2^64.
    p_inverse: u64,
    /// Encoded.
    one: u64,
}

impl Modulus {
    fn new(p: u64) -> Self {
        // (1 + k)(1 - k) is 1 modulo 2^64 if 2^32 divides k.
        Self { p, p_inverse: 2_u64.wrapping_sub(p), one: p.wrapping_neg() % p }
    }

    fn encode(self, n: u64) -> u64 {
        ((u128::from(n) << 64) % u128::from(self.p)) as u64
    }

    /// Any word times an encoded constant, strictly between 0 and `2p`.
    #[inline(always)]
    fn mul(self, x: u64, constant: u64) -> u64 {
        let multiple = x.wrapping_mul(constant.wrapping_mul(self.p_inverse));
        x.carrying_mul(constant, 0).1 + self.p - multiple.carrying_mul(self.p, 0).1
    }

    #[inline(always)]
    fn below_p(self, x: u64) -> u64 {
        x.min(x.wrapping_sub(self.p))
    }

    #[inline(always)]
    fn below_2p(self, x: u64) -> u64 {
        x.min(x.wrapping_sub(2 * self.p))
    }

    /// Encoded.
    fn power(self, base: u64, exponent: u64) -> u64 {
        let base = self.encode(base);
        (0..62).rev().fold(self.one, |power, bit| {
            let square = self.mul(power, power);
            self.below_p(if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square })
        })
    }

    /// Encoded.
    fn inverse(self, n: u64) -> u64 {
        self.power(n, self.p - 2)
    }

    /// Half of the roots of unity of order `size`, encoded, in bit-reversed order.
    fn roots(self, non_square: u64, size: usize) -> Vec<u64> {
        let mut roots = Vec::with_capacity(size / 2);
        roots.push(self.one);
        while roots.len() < size / 2 {
            let step = self.power(non_square, (self.p - 1) / (4 * roots.len() as u64));
            (0..roots.len()).for_each(|i| roots.push(self.below_p(self.mul(roots[i], step))));
        }
        roots
    }

    /// Evaluates block `index` of its level at the roots, in bit-reversed order. Values stay below `4p`.
    fn forward(self, values: &mut [u64], roots: &[u64], index: usize) {
        let butterfly = |x: u64, y: u64, root: u64| {
            let (x, y) = (self.below_2p(x), self.mul(y, root));
            (x + y, x + 2 * self.p - y)
        };
        let half = values.len() / 2;
        if values.len() <= CACHED {
            return (0..=half.ilog2())
                .for_each(|depth| pass(values, half >> depth, &roots[index << depth..], butterfly));
        }
        pass(values, half, &roots[index..], butterfly);
        values.chunks_exact_mut(half).zip(2 * index..).for_each(|(block, index)| self.forward(block, roots, index));
    }

    /// The transpose of [`forward`](Self::forward). Values stay below `2p`.
    fn transposed(self, values: &mut [u64], roots: &[u64], index: usize) {
        let butterfly = |x: u64, y: u64, root: u64| (self.below_2p(x + y), self.mul(x + 2 * self.p - y, root));
        let half = values.len() / 2;
        if values.len() <= CACHED {
            let depths = (0..=half.ilog2()).rev();
            return depths.for_each(|depth| pass(values, half >> depth, &roots[index << depth..], butterfly));
        }
        values.chunks_exact_mut(half).zip(2 * index..).for_each(|(block, index)| self.transposed(block, roots, index));
        pass(values, half, &roots[index..], butterfly);
    }
}

/// This many values and their roots fit the first cache.
const CACHED: usize = 1 << 10;

/// Joins the halves of each block, with one root to a block.
#[inline(always)]
fn pass(values: &mut [u64], half: usize, roots: &[u64], butterfly: impl Fn(u64, u64, u64) -> (u64, u64)) {
    let mut blocks = |half: usize| {
        for (block, &root) in values.chunks_exact_mut(2 * half).zip(roots) {
            let (low, high) = block.split_at_mut(half);
            low.iter_mut().zip(high).for_each(|(x, y)| (*x, *y) = butterfly(*x, *y, root));
        }
    };
    // The shortest loops are unrolled.
    match half {
        1 => blocks(1),
        2 => blocks(2),
        _ => blocks(half),
    }
}
