//! Products in Z[t] by number-theoretic transforms of the coefficients' words.
//!
//! With `w = 2^64`, both factors are polynomials in `t` and `w` whose coefficients are signed words.
//! Kronecker's substitution `t = w^slot` makes that one convolution. Its entries are below 2^128 times
//! its length, so three primes of 62 bits determine them.

use alloc::vec;
use alloc::vec::Vec;

use super::transform::TransformPrime;
use crate::arithmetic::words;
use crate::exact::word_integers::WordInteger;
use crate::limits::Budget;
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
    debug_assert!(len * slot <= 1 << 30);
    let size = (len * slot).next_power_of_two().max(2);
    let count = (len * slot).next_multiple_of(size.div_ceil(32));
    let moduli = PRIMES.map(|(p, _)| TransformPrime::new(p));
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
            modulus.evaluate(&mut values, count, &roots, 0);
            budget.poll().map(|()| values)
        };
        let (mut image, other) = (transform(factors[0])?, transform(factors[1])?);
        let scale = modulus.encode(modulus.inverse(size as u64));
        for (x, y) in image[..count].iter_mut().zip(other) {
            *x = modulus.mul(*x, modulus.below_p(modulus.mul(y, scale)));
        }
        image[count..].fill(0);
        modulus.interpolate(&mut image, count, &roots, 0);
        images.push(image);
    }
    Ok(recombine(moduli, &images, len, slot))
}

/// Garner's remaindering of each entry, and the carries within each coefficient.
fn recombine<I: BigInt>([a, b, c]: [TransformPrime; 3], images: &[Vec<u64>], len: usize, slot: usize) -> Vec<I> {
    let (a_in_b, a_in_c, b_in_c) = (b.inverse(a.p), c.inverse(a.p), c.inverse(b.p));
    let both = u128::from(a.p) * u128::from(b.p);
    let mut digits = Vec::new();
    let coefficient = |index: usize| {
        digits.clear();
        let mut carry = 0_i128;
        let [in_a, in_b, in_c] = [0, 1, 2].map(|prime| &images[prime][index * slot..][..slot]);
        for ((&in_a, in_b), in_c) in in_a.iter().zip(in_b).zip(in_c) {
            // Each prime is less than twice any other, which keeps the differences positive.
            let first = a.below_p(in_a);
            let second = b.below_p(b.mul(in_b + 2 * b.p - first, a_in_b));
            let third = c.below_p(c.mul(c.mul(in_c + 2 * c.p - first, a_in_c) + 2 * c.p - second, b_in_c));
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
