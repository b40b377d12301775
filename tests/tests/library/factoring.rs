//! Products of polynomials that are known to be irreducible come apart again.

use cgcd::ibig::BaseRing;
use cgcd::{Solver, Stats};
use cgcd_tests::Choices;
use cgcd_tests::irreducibles::{cyclotomic, swinnerton_dyer, written};
use cgcd_tests::targets::factor::{assert_factors, over_finite_fields, over_number_fields};

use crate::property;

/// Over a tower that is a field.
fn assert_over(solver: &Solver, tower: &str, factors: &[impl ToString]) -> Vec<String> {
    let ring: BaseRing = tower.parse().unwrap();
    let powers: Vec<_> = factors.iter().map(|factor| (factor.to_string(), 1)).collect();
    assert_factors(solver, (&ring, std::slice::from_ref(&ring)), "1", &powers)
}

/// The same with the methods for large problems too, and with first primes that are tiny or fit no digit.
fn assert_found(tower: &str, factors: &[impl ToString]) {
    let bad = [2, 3, 3, 5, 7, (1 << 63) - 25, 11, 13, 274_877_906_899, 17, 19, 23];
    let answers = [cgcd::solver(), cgcd::solver().low_crossovers(true), cgcd::solver().primes(bad)]
        .map(|solver| assert_over(&solver, tower, factors));
    assert!(answers.iter().all(|answer| *answer == answers[0]));
}

fn shifted(primes: &[u32], shift: &str) -> String {
    written(&swinnerton_dyer(primes)).replace('x', &format!("(x + {shift})"))
}

#[test]
fn planted_factors_over_number_fields() {
    let shares = property(400, |bytes| over_number_fields(Choices::new(bytes)));
    assert!(shares.split > 40, "{shares}");
}

#[test]
fn planted_factors_over_tiny_fields() {
    let shares = property(300, |bytes| over_finite_fields(Choices::new(bytes)));
    assert!(shares.split > 30, "{shares}");
}

/// The prime is 3 modulo 4 and 1 modulo 3.
#[test]
fn the_largest_modulus() {
    let modulo = |tower: &str| tower.parse::<BaseRing>().unwrap().modulo((1 << 63) - 25).unwrap();
    let (prime, square) = (modulo(""), modulo("i^2 + 1"));
    let powers = |texts: &[&str]| texts.iter().map(|text| text.to_string()).zip(1..).collect::<Vec<_>>();
    for solver in [cgcd::solver(), cgcd::solver().low_crossovers(true)] {
        let factors = powers(&["(x + 3^39)^2 + 1", "x^2 + 4", "x - 2^62", "x"]);
        assert_factors(&solver, (&prime, &[modulo("")]), "-1", &factors);
        let factors: Vec<_> = (0..40).map(|k| (format!("x + 3^{k}*i + 5^{k}"), 1)).collect();
        assert_factors(&solver, (&square, &[modulo("i^2 + 1")]), "i", &factors);
    }
}

#[test]
fn denominators_that_the_input_does_not_show() {
    assert_found("z^2 - 5", &["x - (1 + z)/2", "x - (1 - z)/2"]);
    assert_found("z^2 - 5*4099^6", &["x - (1 + z/4099^3)/2", "x - (1 - z/4099^3)/2"]);
    assert_found("z^3 - 2*15^60", &["x - z/15^20", "x^2 + z*x/15^20 + z^2/15^40"]);
    assert_found(
        "a^2 - 5/9^40, l - a/7, b^2 - 3*a^2/11^50",
        &["x - b*11^25/a", "x + b*11^25/a"].map(|f| f.replace("/a", "*a*9^40/5")),
    );
    // No prime shows these irreducible, so a bound that forgot the denominator would join them.
    assert_found("z^2 - 7*3^200", &["z/3^100", "-z/3^100"].map(|shift| shifted(&[2, 3, 5, 11], shift)));
}

#[test]
fn swinnerton_dyer_polynomials_need_no_exponential_search() {
    assert_found("", &[shifted(&[2, 3, 5, 7, 11, 13], "1")]);
    assert_found(
        "",
        &[shifted(&[2, 3, 5, 7, 11], "1/3"), shifted(&[2, 3, 5, 7, 13], "0"), shifted(&[3, 5, 7], "2^80")],
    );
}

#[test]
fn towers_without_an_inert_prime() {
    let signs = |k: usize| {
        ["a", "b", "c", "d"].into_iter().enumerate().map(move |(i, z)| format!("{}{z}", ["+", "-"][k >> i & 1]))
    };
    let sums = |count: usize| (0..1 << count).map(move |k| signs(k).take(count).collect::<String>());
    let tower = "a^2 - 2, b^2 - 3, c^2 - 5, d^2 - 7";
    assert_found(tower, &sums(4).map(|sum| format!("x {sum}")).collect::<Vec<_>>());
    assert_found(tower, &sums(2).map(|sum| shifted(&[11, 13, 17], &format!("c*d {sum}"))).collect::<Vec<_>>());
}

/// Its degree is 27, and a polynomial over Q whose degree is prime to 27 stays irreducible.
#[test]
fn a_tower_in_which_an_inert_prime_saves_the_lattice() {
    let tower = "a^3 + 2*a + 2/3, l - a - 1, b^3 + a*b/5 + a, c^3 + b*c + b";
    let factors = [shifted(&[2, 3, 5], "3^20*c + b*l"), shifted(&[2, 7], "a*c^2/11"), "x - 5^200*a*b*c".into()];
    assert_found(tower, &factors);
}

#[test]
fn a_large_tower_is_climbed_a_level_at_a_time() {
    let factors = ["x - a", "x^2 + a*x + a^2", "x - b", "x + b", "x^2 + b^2", "x - d", "x + d", "x^5 - 11"];
    assert_over(&cgcd::solver(), "a^3 - 2, b^4 - 3, c^3 - 5, d^2 - 7", &factors);
}

/// The precision more than doubles in one step, while the degree makes an inert prime look dear.
#[test]
fn long_coefficients_over_a_quadratic_field() {
    for bits in [60, 200, 600] {
        let linear = format!("x - 2^{bits}*z");
        assert_found("z^2 - 7", &[&linear, "x^2 + z", "x^4 - 10*x^2 + 1", "x^20 + 3*x + 3"]);
    }
}

/// High powers of the first primes divide `z - 1`, so their lattices are as skew as can be.
#[test]
fn a_field_that_spoils_the_first_primes() {
    let tower = "z^2 - 1 - (4099*4111*4127*4129*4133*4139)^30";
    assert_found(tower, &["x - z", "x - 2*z - 3^40", "x^21 + 3*x + 3"]);
}

#[test]
fn polynomials_in_a_power_of_the_variable() {
    for n in [1usize, 64, 105, 360] {
        let divisors = (1..=n).filter(|&d| n.is_multiple_of(d));
        assert_found("", &divisors.map(|d| written(&cyclotomic(d))).collect::<Vec<_>>());
    }
    assert_found("", &["x^6 + 2*x^3 + 2", "x^6 - 2*x^3 + 2"]);
    assert_found("", &[written(&cyclotomic(105)), "x^12 - 1/3".into()]);
    assert_found("z^2 - 2", &["x^4 + z*x^2 + 1", "x^4 - z*x^2 + 1"]);
    // A 17th power, and a number that is none.
    let cofactor = written(&(0..17).rev().map(|power| format!("(1 + z)^{power}")).collect::<Vec<_>>());
    assert_found("z^2 - 2", &["x - 1 - z", &cofactor, "x^17 - z"]);
}

#[test]
fn a_binomial_of_large_prime_degree_needs_no_lifting() {
    let stats = Stats::new();
    assert_over(&cgcd::solver().stats(&stats), "", &["x^10007 - 2"]);
    assert_eq!(stats.counts().lifts, 0);
}

#[test]
fn many_factors() {
    assert_found("", &(1..=100).map(|k| format!("x - {k}/7")).collect::<Vec<_>>());
    assert_found("i^2 + 1", &(1..=40).map(|k| format!("(x + {k}*i)^2 - 3")).collect::<Vec<_>>());
}

#[test]
fn every_kernel_and_thread_count_gives_the_same_text() {
    let (tower, factors) = ("a^2 - 7, b^3 - a - 1", ["a*b", "3^30*b", "-a*b"].map(|shift| shifted(&[2, 3, 5], shift)));
    let expected = assert_over(&cgcd::solver(), tower, &factors);
    for kernel in cgcd::kernels() {
        let solver = cgcd::solver().kernel(kernel).single_threaded().low_crossovers(true);
        assert_eq!(assert_over(&solver, tower, &factors), expected);
    }
}
