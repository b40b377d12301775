//! A polynomial that defines an extension of Z/p, with a root that generates its units.

use alloc::vec::Vec;

use crate::arithmetic::power::power;
use crate::arithmetic::random::Random;
use crate::multivariate::vectors::zeros;
use crate::{Field, PrimeField, Zp};

/// The lower coefficients of a monic polynomial modulo which `t` has order `p^degree - 1`. That many units
/// show it irreducible. The degree is at least 2, and the order is small enough to factor by trial.
pub(super) fn primitive_polynomial(field: &Zp, degree: usize, random: &mut Random) -> Vec<u64> {
    let order = field.modulus().pow(degree as u32) - 1;
    let (mut primes, mut rest) = (Vec::new(), order);
    while rest > 1 {
        let least = primes.last().copied().unwrap_or(2);
        let prime = (least..=rest.isqrt()).find(|&d| rest.is_multiple_of(d)).unwrap_or(rest);
        primes.push(prime);
        rest /= prime;
    }
    primes.dedup();
    let mut t = zeros(field, degree);
    t[1] = 1;
    loop {
        let tail = random.point(field, degree);
        let is_one = |exponent: u64| {
            let power = power(&t, exponent, |a, b| product(field, a, b, &tail));
            power.is_none_or(|power| power[0] == 1 && power[1..].iter().all(|&x| x == 0))
        };
        if is_one(order) && !primes.iter().any(|prime| is_one(order / prime)) {
            return tail;
        }
    }
}

/// `a * b` modulo the monic polynomial with this tail.
#[inline(never)]
fn product(field: &Zp, a: &[u64], b: &[u64], tail: &[u64]) -> Vec<u64> {
    let mut product = zeros(field, tail.len());
    for x in a.iter().rev() {
        // Horner's rule: `product = product * t + x * b`.
        let (top, mut below) = (product[tail.len() - 1], 0);
        for ((out, y), coefficient) in product.iter_mut().zip(b).zip(tail) {
            (*out, below) = (field.sub(&field.add(&below, &field.mul(x, y)), &field.mul(&top, coefficient)), *out);
        }
    }
    product
}
