//! Every operation against its defining identity, on random reducible towers.

use cgcd_tests::Choices;
use cgcd_tests::targets::{self, operations};

use crate::property;

#[test]
fn gcds_are_right_through_splits_unlucky_primes_failed_lifts_and_wrong_guesses() {
    let shares = property(1500, targets::gcd);
    assert!(shares.split > 300 && shares.unlucky > 50 && shares.failed_lift > 100 && shares.refuted > 20, "{shares}");
}

#[test]
fn planted_large_factors_and_fractions_are_found() {
    let shares = property(140, targets::lifting);
    assert!(shares.split > 50 && shares.failed_lift > 10, "{shares}");
}

#[test]
fn the_heap_free_layer_agrees_with_the_reference() {
    assert!(property(400, targets::in_place).split > 100);
}

#[test]
fn kernels_agree_with_scalars_on_random_shapes() {
    property(150, targets::kernels);
}

#[test]
fn text_means_what_the_reference_computes_and_survives_printing() {
    property(1000, targets::text);
}

/// One test for each operation: the number of variables, the cases, and how many must split.
macro_rules! identities {
    ($($name:ident: $check:ident, $variables:expr, $cases:expr, $splits:expr;)*) => {$(
        #[test]
        fn $name() {
            let shares = property($cases, |bytes| operations::run(operations::$check, $variables, Choices::new(bytes)));
            assert!(($splits..).contains(&shares.split), "{shares}");
        }
    )*};
}

identities! {
    cofactors: cofactors, 1, 200, 40;
    bezout: bezout, 1, 200, 40;
    lcm: lcm, 1, 150, 30;
    div_rem: div_rem, 1, 200, 30;
    divide_exact: divide_exact, 1, 200, 30;
    resultant: resultant, 1, 200, 30;
    square_free: square_free, 1, 200, 20;
    inverse: inverse, 1, 200, 30;
    zero_test_and_is_unit: zero_test, 1, 200, 30;
    radical: radical, 1, 200, 10;
    extend: extend, 1, 300, 20;
    recombine_and_project: recombine, 1, 150, 30;
    operators: operators, 1, 150, 0;
    modulo_primes_including_two: modulo_prime, 1, 1200, 100;
    square_free_modulo_small_primes: square_free_modulo_prime, 1, 300, 10;
    two_variables_modulo_primes: several_variables_modulo_prime, 2, 400, 20;
    four_variables_modulo_primes: several_variables_modulo_prime, 4, 200, 10;
    discriminant: discriminant, 1, 150, 5;
    discriminant_in_three_variables: discriminant, 3, 150, 5;
    resultant_in_two_variables: resultant, 2, 200, 20;
    resultant_in_four_variables: resultant, 4, 150, 10;
    operators_in_three_variables: operators, 3, 100, 0;
    cofactors_in_two_variables: cofactors, 2, 300, 50;
    cofactors_in_three_variables: cofactors, 3, 200, 30;
    cofactors_in_six_variables: cofactors, 6, 100, 15;
    lcm_in_two_variables: lcm, 2, 100, 15;
    divide_exact_in_three_variables: divide_exact, 3, 150, 20;
    square_free_in_two_variables: square_free, 2, 150, 15;
    square_free_in_four_variables: square_free, 4, 100, 10;
    recombine_in_two_variables: recombine, 2, 100, 15;
}

#[test]
fn every_fuzz_target_passes_its_seeds() {
    for (name, target) in targets::ALL {
        let seeds = std::fs::read_dir(format!("{}/../fuzz/seeds/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let paths: Vec<_> = seeds.map(|seed| seed.unwrap().path()).collect();
        assert!(!paths.is_empty());
        for path in paths {
            println!("{}", path.display());
            target(&std::fs::read(path).unwrap());
        }
    }
}
