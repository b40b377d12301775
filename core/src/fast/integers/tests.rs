//! Each method against the backend's own arithmetic, or against its base case.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::ControlFlow;

use super::{Long, PRIMES, magnitude};
use crate::arithmetic::lanes::{Lanes, Octet};
use crate::arithmetic::test_integer::Int;
use crate::arithmetic::words::{self, Packed};
use crate::arithmetic::{is_prime, lehmer};
use crate::fast::{Crossovers, roots};
use crate::{BigInt, Field, Kernel, default_primes};

const BOTH: [&Crossovers; 2] = [&Crossovers::LOWEST, &Crossovers::MEASURED];

fn long(crossovers: &'static Crossovers) -> Long<'static> {
    Long::new(1 << 17, (Kernel::PORTABLE, crossovers), &|| ControlFlow::Continue(()), false).unwrap()
}

/// Its sign is that of an odd seed.
fn random(words: u64, seed: u64) -> Int {
    let next = |state: &u64| Some((state ^ state >> 29).wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    Int::from_words(
        seed % 2 == 1,
        &core::iter::successors(Some(seed), next).skip(2).take(words as usize).collect::<Vec<_>>(),
    )
}

#[test]
fn the_primes_are_as_described() {
    assert!(PRIMES.iter().all(|&p| is_prime(p) && roots::depth(p) >= 18));
    let mut product = vec![1];
    PRIMES.iter().for_each(|&p| words::mul_word(&mut product, p));
    assert!(words::bit_len(&product) > 203);
}

#[test]
fn products_on_both_sides_of_the_crossover() {
    for crossovers in BOTH {
        let (long, at) = (long(crossovers), crossovers.integer_product / 64);
        for (a, b) in (at - 1..at + 9).flat_map(|a| [(a, a), (a, 7 * a + 2)]).chain([(3000, 5000)]) {
            let ones = |words: u64| Int::from_words(false, &vec![u64::MAX; words as usize]);
            for [a, b] in [[random(a, a), random(b, a / 2)], [ones(a), ones(b)]] {
                assert!(long.times(&a, &b) == a.times(&b));
            }
        }
    }
}

#[test]
fn the_tree_gives_the_residues_of_each_batch() {
    let primes: Vec<_> = default_primes().take(8 * 300).collect();
    let fields: Vec<_> = primes.chunks(8).map(|batch| Octet::from_primes(batch, Kernel::PORTABLE).unwrap()).collect();
    let mut integers = Packed::default();
    for words in [2001, 0, 1, 9, 700, 35] {
        integers.push(words % 2 == 1, |out| random(words, words).append_words(out));
    }
    integers.push(false, |out| out.extend([u64::MAX; 1500]));
    for crossovers in BOTH {
        for count in [1, crossovers.tree_leaf, crossovers.tree_leaf + 1, 300] {
            let residues = long(crossovers).residues::<Int, _>(&[&integers], &fields[..count]).unwrap();
            assert_eq!(residues.len(), count);
            for (field, residues) in fields.iter().zip(residues) {
                let mut expected = vec![field.zero(); integers.len()];
                field.residues(&mut expected, &integers, &field.one());
                assert_eq!(residues, expected);
            }
        }
    }
}

#[test]
fn a_planted_fraction_is_found_whatever_its_balance_and_a_random_residue_has_none() {
    for crossovers in BOTH {
        let (long, at) = (long(crossovers), crossovers.integer_halving / 64);
        for words in [at, at + 1, 2 * at + 3, 9 * at] {
            // A power of 3, so that what is 1 modulo 3 is a unit.
            let modulus = (0..words * 64 * 1000 / 1585).fold(Int::from_i64(1), |n, _| n.times(&Int::from_i64(3)));
            let residue = |n: Int| magnitude(&n.divide(&modulus).unwrap().1);
            let found = |x: &[u64]| long.denominator::<Int>(x, &magnitude(&modulus), 36);
            assert_eq!(found(&residue(random(2 * words, 4))), None);
            for (above, below) in [(words / 2, words / 2 - 2), (words - 3, 1), (2, words / 2), (words / 4, words / 4)] {
                let (numerator, mut denominator) = (random(above, 6), Int::from_i64(1));
                denominator.add_product(&random(below, 8), &Int::from_i64(3));
                let x = residue(numerator.times(&lehmer::inverse(&denominator, &modulus).unwrap()));
                let reduced = denominator.divide(&denominator.gcd(&numerator)).unwrap().0;
                assert_eq!(found(&x), Some(reduced), "{above} over {below} words of {words}");
            }
        }
    }
}
