//! The laws of a [`PrimeField`].

use super::{Law, Violation, check_field, scattered_words};
use crate::PrimeField;

/// The ends of the range that a field must take, and some between.
const REQUIRED_PRIMES: [u64; 5] = [3, 251, 65_537, (1 << 26) - 5, (1 << 28) - 57];
/// 2, and the largest below the usual word sizes.
const OPTIONAL_PRIMES: [u64; 6] = [2, (1 << 31) - 1, (1 << 32) - 5, (1 << 52) - 47, (1 << 62) - 57, (1 << 63) - 25];

/// Runs [`check_field`] modulo primes of every size that `F` takes, and compares its residues with
/// plain integer arithmetic. `F` must take the odd primes below 2^28.
///
/// # Errors
///
/// The first law found broken, with the prime.
pub fn check_prime_field<F: PrimeField>() -> Result<(), Violation> {
    REQUIRED_PRIMES.into_iter().chain(OPTIONAL_PRIMES).try_for_each(|p| {
        let outcome = match F::from_prime(p) {
            Some(field) => check_modulo(&field, p),
            None => Law::Modulus.requires("from_prime takes an odd prime below 2^28", OPTIONAL_PRIMES.contains(&p)),
        };
        outcome.map_err(|violation| Violation { modulus: Some(p), ..violation })
    })
}

fn check_modulo<F: PrimeField>(field: &F, p: u64) -> Result<(), Violation> {
    Law::Modulus.requires("from_prime(p).modulus() = p", field.modulus() == p)?;
    check_field(field, &[p / 2, p / 2 + 1].map(|n| field.element(n)))?;
    let words = || [0, 1, p - 1, p, p + 1, u64::MAX].into_iter().chain(scattered_words().take(10));
    let is = |a: F::Elem, n: u128| u128::from(field.residue(&a)) == n % u128::from(p);
    for (m, n) in words().flat_map(|m| words().map(move |n| (m, n))) {
        let (a, b, m, n) = (field.element(m), field.element(n), u128::from(m), u128::from(n));
        Law::Residue.requires("residue(element(n)) = n mod p", is(a.clone(), m))?;
        Law::Residue.requires("the residue of -a is in 0..p", is(field.neg(&a), m * u128::from(p - 1)))?;
        Law::Residue.requires("the residue of a + b is in 0..p", is(field.add(&a, &b), m + n))?;
        Law::Residue.requires("the residue of a * b is in 0..p", is(field.mul(&a, &b), m * n))?;
    }
    Ok(())
}
