//! A deterministic primality test for words.

use super::power::power;

/// No composite below 2^64 is a strong pseudoprime to all of these.
const BASES: [u8; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Miller-Rabin. The caller's `mul` multiplies modulo `n`, so that a 32-bit target can keep
/// 128-bit arithmetic out of its image.
pub(super) fn passes_miller_rabin(n: u64, mul: impl Fn(u64, u64) -> u64) -> bool {
    if n <= 37 {
        return BASES.contains(&(n as u8));
    }
    let twos = (n - 1).trailing_zeros();
    let odd = (n - 1) >> twos;
    let passes = |&base: &u8| {
        let mut x = power(&u64::from(base), odd, |&a, &b| mul(a, b)).unwrap_or(1);
        x == 1
            || (0..twos).any(|_| {
                let is_minus_one = x == n - 1;
                x = mul(x, x);
                is_minus_one
            })
    };
    n % 2 == 1 && BASES.iter().all(passes)
}
