//! The library's primes in the order that suits transforms: those with the roots they need first.

use alloc::vec::Vec;

use super::primes::{Descending, TOP};
use super::reduction::{PackedFractions, PackedTower};
use crate::arithmetic::is_prime;
use crate::fast::roots;
use crate::in_place::Shape;

/// Smaller primes give too few bits to be taken early.
const FLOOR: u64 = 1 << 24;
/// From this depth on, testing the candidates one by one is quicker than the sieve.
const SPARSE: u32 = 6;

/// A level `z^degree - c`, where `c` is a nonzero fraction of words.
#[derive(Clone)]
pub(super) struct Binomial {
    degree: u64,
    is_negative: bool,
    fraction: [u64; 2],
}

impl Binomial {
    /// The levels that are not linear, if they are all binomials once squares are completed.
    pub(super) fn levels(shape: &Shape, source: &PackedTower) -> Option<Vec<Self>> {
        shape
            .degrees()
            .zip(&source.0)
            .filter(|(degree, _)| *degree > 1)
            .map(|(degree, tail)| Self::of(degree, tail))
            .collect()
    }

    fn of(degree: usize, tail: &PackedFractions) -> Option<Self> {
        let (&[denominator], mut coefficients) = (tail.denominator_words(), [0i128; 2]) else { return None };
        for (i, (is_negative, words)) in tail.numerators.iter().enumerate().filter(|(_, (_, words))| !words.is_empty())
        {
            let (&[word], true) = (words, i == 0 || (degree == 2 && 2 * i == tail.numerators.len())) else {
                return None;
            };
            coefficients[i.min(1)] = if is_negative { -i128::from(word) } else { word.into() };
        }
        let (c, denominator) = match coefficients {
            [constant, 0] => (-constant, denominator),
            // The discriminant, but for a square.
            [constant, slope] => {
                (slope.checked_pow(2)?.checked_sub((4 * constant).checked_mul(denominator.into())?)?, 1)
            }
        };
        let numerator = u64::try_from(c.unsigned_abs()).ok().filter(|&word| word != 0)?;
        Some(Self { degree: degree as u64, is_negative: c < 0, fraction: [numerator, denominator] })
    }

    fn splits_modulo(&self, p: u64) -> bool {
        let [numerator, denominator] = self.fraction;
        // This differs from the fraction by a power of the level's degree.
        let scale = if denominator == 1 { 1 } else { roots::power(denominator % p, self.degree - 1, p) };
        let c = numerator % p * scale % p;
        roots::has_all_roots(self.degree, if self.is_negative { (p - c) % p } else { c }, p)
    }
}

/// Every prime of the library once. Those above [`FLOOR`] come in two passes: first those modulo which the levels
/// split, and then the others. Each pass goes down by [depth](roots::depth), and counts greater depths as `deepest`.
struct SuitedPrimes {
    levels: Vec<Binomial>,
    deepest: u32,
    wants_split: bool,
    /// The depth now sought, or 0 once both passes are over.
    depth: u32,
    /// What is left to try at that depth: the sieve's primes, or `k * 2^depth + 1` for `k` below this.
    sieved: Descending,
    multiples: u64,
}

impl SuitedPrimes {
    fn start(&mut self, depth: u32) {
        (self.depth, self.sieved, self.multiples) = (depth, Descending::new(), u64::from(TOP) >> depth);
    }

    fn next_candidate(&mut self) -> Option<u64> {
        if self.depth < SPARSE {
            return self.sieved.next();
        }
        self.multiples = self.multiples.checked_sub(1)?;
        Some(self.multiples << self.depth | 1)
    }
}

impl Iterator for SuitedPrimes {
    type Item = u64;

    fn next(&mut self) -> Option<u64> {
        while self.depth > 0 {
            match self.next_candidate().filter(|&n| n > FLOOR) {
                Some(n) => {
                    if roots::depth(n).min(self.deepest) == self.depth
                        && (self.depth < SPARSE || is_prime(n))
                        && self.levels.iter().all(|level| level.splits_modulo(n)) == self.wants_split
                    {
                        return Some(n);
                    }
                }
                None if self.depth == 1 && self.wants_split => {
                    self.wants_split = false;
                    self.start(self.deepest);
                }
                None => self.start(self.depth - 1),
            }
        }
        self.sieved.find(|&p| p <= FLOOR)
    }
}

/// The primes for transforms with `depth` levels of butterflies, over a tower with these levels.
pub(super) fn suited_primes(depth: u32, levels: Vec<Binomial>) -> impl Iterator<Item = u64> {
    let deepest = depth.clamp(1, FLOOR.ilog2());
    let multiples = u64::from(TOP) >> deepest;
    SuitedPrimes { levels, deepest, wants_split: true, depth: deepest, sieved: Descending::new(), multiples }
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;
    use crate::default_primes;

    #[test]
    fn depth_falls_only_when_its_primes_run_out_and_none_comes_twice() {
        let primes: Vec<_> = suited_primes(18, Vec::new()).take(300).collect();
        let mut expected: Vec<_> =
            (FLOOR..TOP.into()).step_by(1 << 13).map(|n| n + 1).filter(|&n| is_prime(n)).collect();
        expected.sort_by_key(|&p| core::cmp::Reverse((roots::depth(p).min(18), p)));
        assert_eq!(primes, expected[..300]);
    }

    #[test]
    fn the_first_primes_split_the_levels() {
        // 2 is a square where p = ±1 modulo 8, and -1/3 where p = 1 modulo 3.
        let level = |is_negative, fraction| Binomial { degree: 2, is_negative, fraction };
        let primes = suited_primes(1, vec![level(false, [2, 1]), level(true, [1, 3])]);
        assert!(primes.take(50).eq(default_primes().filter(|p| matches!(p % 24, 1 | 7)).take(50)));
    }
}
