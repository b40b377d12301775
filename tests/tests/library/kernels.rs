//! Every kernel against scalar Z/p, where its accumulators come nearest to overflow.

use cgcd::Field;
use cgcd::backend::{Lanes, Octet};
use cgcd_tests::Choices;
use cgcd_tests::targets::kernels::{Operands, assert_kernels, assert_one_prime};

fn assert_shape(degrees: &[usize], lengths: [usize; 2]) {
    let primes: Vec<_> = cgcd::default_primes().take(8).collect();
    let mut choices = Choices::seeded(degrees.iter().sum::<usize>() as u64);
    // The largest operands come with either sign of the tower.
    for (operands, bytes) in [(Operands::Largest, [0]), (Operands::Largest, [1])] {
        assert_kernels(&primes, degrees, lengths, operands, &mut Choices::new(&bytes));
    }
    assert_kernels(&primes, degrees, lengths, Operands::Sparse, &mut choices);
    for operands in [Operands::NearlyLargest, Operands::Random] {
        assert_eq!(assert_kernels(&primes, degrees, lengths, operands, &mut choices), 8, "{degrees:?}");
    }
    // A sum takes two products of the first prime between folds, and three of the second.
    for (prime, operands) in
        [((1 << 31) - 1, Operands::NearlyLargest), (1_431_655_751, Operands::Random), (3, Operands::Random)]
    {
        assert_one_prime(prime, degrees, lengths, operands, &mut choices);
    }
}

#[test]
fn every_row_width() {
    for width in (1..=20).chain([37, 64, 129, 300]) {
        assert_shape(&[width], [3, 3]);
    }
}

#[test]
fn several_levels() {
    for width in 1..=10 {
        assert_shape(&[width, 3], [2, 3]);
        assert_shape(&[2, width, 2], [2, 2]);
    }
    for degrees in [
        &[8, 8][..],
        &[4, 4, 4],
        &[2; 5],
        &[1, 3, 1, 2, 1],
        &[2, 70],
        &[17, 5],
        &[131, 2],
        &[3, 3, 3],
        &[2, 2, 5],
        &[8, 2, 3],
        &[3, 2, 2, 2],
    ] {
        assert_shape(degrees, [2, 2]);
    }
}

#[test]
fn a_long_polynomial_times_a_short_one() {
    // `Zp` multiplies these by a matrix, and the kernels do not.
    for width in [2, 3, 7, 16, 33] {
        (1..=3).for_each(|short| assert_shape(&[width], [short, 50]));
    }
}

#[test]
fn one_prime_beyond_its_tables() {
    // Runs over the bare field, a short factor too long for one, and a lower ring too large for baby steps.
    for (degrees, lengths) in [(&[][..], [64, 200]), (&[], [200, 65]), (&[17, 16, 2], [2, 2]), (&[70], [2, 30])] {
        assert_one_prime((1 << 31) - 1, degrees, lengths, Operands::NearlyLargest, &mut Choices::seeded(1));
    }
}

#[test]
fn sums_that_would_overflow_without_folds() {
    // That takes 4,096 products.
    let primes: Vec<_> = cgcd::default_primes().take(8).collect();
    for width in [1, 4, 8] {
        assert_kernels(&primes, &[width], [4400 / width; 2], Operands::NearlyLargest, &mut Choices::seeded(1));
    }
}

#[test]
fn the_longest_sums() {
    for width in [2, 3, 4, 5, 9] {
        assert_shape(&[width], [1100 / width; 2]);
    }
    assert_shape(&[4, 2], [150, 150]);
}

#[test]
fn lanes_hold_the_residues_of_their_primes_and_drop_where_they_vanish() {
    let primes = [3, 5, 7, 65_537, 67_108_859, 67_108_837, 11, 13];
    for kernel in cgcd::kernels() {
        let field = Octet::from_primes(&primes, kernel).unwrap();
        for word in [0, 1, 35, u32::MAX.into(), 1 << 32, u64::MAX] {
            assert!((0..8).all(|lane| field.residue_in(&field.element(word), lane) == word % primes[lane]));
        }
        let inverse = field.inverse(&field.element(35)).unwrap();
        assert_eq!(field.live_lanes().collect::<Vec<_>>(), [0, 3, 4, 5, 6, 7]);
        assert!(field.live_lanes().all(|lane| field.residue_in(&inverse, lane) * 35 % primes[lane] == 1));
        assert!(field.inverse(&field.zero()).is_none() && field.live_lanes().count() == 6);
    }
}
