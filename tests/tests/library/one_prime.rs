//! The gcds that start from a single prime: in words over Q, and across the lanes over larger towers.

use cgcd::{Counts, Error, Solver, Zp};
use cgcd_tests::Choices;

use crate::{Poly, Tower, assert_answer, checked_gcd, inputs, product_of_primes};

const TOWER: &str = "z1^4 - 2, z2^4 - z1 - 1";

/// `P` is the first prime, and `M` the product of the next 99.
fn planted(tower: &str, gcd: &str, cofactors: [&str; 2]) -> Counts {
    let (p, m) = (product_of_primes(1), product_of_primes(100) / product_of_primes(1));
    let fill = |text: &str| text.replace('P', &p.to_string()).replace('M', &m.to_string());
    // Every level occurs, so that none is left out.
    let [a, b] = cofactors.map(|cofactor| fill(&format!("({gcd})*({cofactor})*(z1 + z2)")));
    let (answer, counts) = checked_gcd(cgcd::solver(), &inputs(&fill(tower), "x", &a, &b));
    assert_answer(&answer, &[(&fill(tower), &fill(gcd))]);
    counts
}

#[test]
fn coprime_inputs_take_one_prime() {
    assert_eq!(planted(TOWER, "1", ["x^3 + z1*x + z2", "z2*x^2/3 - 7^50"]).primes, 1);
    assert_eq!(planted("z1^15 - 2, z2 - 1", "1", ["x^3 + z1*x + z2", "x^2 - 7"]).primes, 8);
}

#[test]
fn a_first_prime_that_is_bad_or_unlucky() {
    planted(TOWER, "x + z2/P", ["P*(x + z1)", "P*(x - z2)"]);
    planted(TOWER, "x + z2/P", ["x + z1", "x - z2"]);
    planted(TOWER, "x + z2", ["x + z1", "x + z1 + P"]);
    planted("z1^4 - P, z2^4 - z1 - 1", "x + z2", ["x + z1", "x - z2"]);
    planted("z1^4 - 1 - P, z2^4 - z1 - 2", "x + z2", ["x^2 + 1", "(z1 - 1)*x + 1"]);
    assert!(planted(TOWER, "x + z2", ["x + z1", "x + z1 + P*M"]).unlucky_primes >= 96);
}

#[test]
fn a_wrong_proposal() {
    planted(TOWER, "x + z2 + P", ["x + z1", "x - z2"]);
    assert!(planted(TOWER, "x + z2 + P*M", ["x + z1", "x - z2"]).refuted > 0);
    // It has the right degree, and divides both inputs modulo a hundred primes.
    planted(TOWER, "x + z2 + P", ["x + z2 + M", "x + z2 + 2*M"]);
}

#[test]
fn the_first_prime_hides_no_split_and_no_repeated_factor() {
    let (answer, _) = checked_gcd(cgcd::solver(), &inputs("(z^8 - 2)*(z^8 - 3)", "x", "x - z^8", "x - 2"));
    assert_answer(&answer, &[("z^8 - 2", "x - 2"), ("z^8 - 3", "1")]);
    let [a, b] = inputs("(z^8 - 2)^2", "x", "x - z", "x - 2");
    assert!(matches!(cgcd::gcd(&a, &b), Err(Error::NotRadical { level: 0, .. })));
}

fn random(degree: usize, bits: usize, choices: &mut Choices<'_>) -> Poly {
    let coefficients: Vec<_> = (0..=degree).map(|_| choices.word() as i64 >> (64 - bits) | 1).collect();
    Poly::from_coefficients(&Tower::rationals(), "x", coefficients, choices.pick(&[1, -1, 6])).unwrap()
}

#[test]
fn words_agree_with_the_driver_on_both_sides_of_each_bound() {
    let choices = &mut Choices::seeded(1);
    for (degrees, bits) in [[0, 3], [5, 5], [1, 62], [32, 31], [32, 32]].into_iter().flat_map(|degrees| {
        [[2, 2], [16, 16], [30, 30], [32, 32], [60, 2], [2, 62], [64, 1]].map(|bits| (degrees, bits))
    }) {
        let [gcd, u, v] = [0, 1, 1].map(|i| random(degrees[i], bits[i], choices));
        let pair = [&gcd * &u, &gcd * &v].map(Result::unwrap);
        let expected = Solver::portable().field::<Zp>().cofactors(&pair[0], &pair[1]);
        assert_eq!(cgcd::solver().cofactors(&pair[0], &pair[1]), expected);
        let primes = checked_gcd(cgcd::solver(), &pair).1.primes;
        assert!(bits != [16, 16] || (primes == 1) == (degrees[0] + degrees[1] < 64), "{degrees:?}");
    }
}

#[test]
fn words_that_mislead_the_large_prime() {
    for (a, b, gcd) in [
        // The inputs agree modulo 2^63 - 25.
        ("x + 2^62", "x + 2^62 - (2^63 - 25)", "1"),
        ("(2^63 - 25)*x + 1", "(2^63 - 25)*x^2 + x", "x + 1/(2^63 - 25)"),
        ("x*(x + 2^62 + 1)", "x + 2^62 + 1", "x + 2^62 + 1"),
        ("(x - 2^63)*x", "x - 2^63", "x - 2^63"),
    ] {
        assert_answer(&checked_gcd(cgcd::solver(), &inputs("", "x", a, b)).0, &[("", gcd)]);
    }
}

#[test]
fn the_univariate_gcd_refuses_several_variables() {
    let [a, b] = inputs("z^2 - 1", "x, y", "(y - z)*(y + 2)", "y - 1");
    assert_eq!(cgcd::solver().univariate_gcd(&a, &b), cgcd::gcd(&a, &b));
    let [a, b] = inputs("", "x, y", "x*y", "y");
    assert!(matches!(cgcd::solver().univariate_gcd(&a, &b), Err(Error::NotUnivariate { .. })));
}
