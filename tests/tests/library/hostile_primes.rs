//! Problems built on N, the product of the first hundred primes that the library picks.

use cgcd::Counts;
use cgcd_tests::oracle::Posed;

use crate::{assert_answer, checked_gcd, inputs, product_of_primes};

/// Solves with `N` replaced, and compares with the expected components.
fn solve(tower: &str, variables: &str, [a, b]: [&str; 2], expected: &[(&str, &str)]) -> Counts {
    let n = product_of_primes(100).to_string();
    let [tower, a, b] = [tower, a, b].map(|text| text.replace('N', &n));
    let (answer, counts) = checked_gcd(cgcd::solver(), &inputs(&tower, variables, &a, &b));
    let expected: Vec<_> = expected.iter().map(|(tower, gcd)| (tower.replace('N', &n), gcd.replace('N', &n))).collect();
    assert_answer(&answer, &expected.iter().map(|(tower, gcd)| (&**tower, &**gcd)).collect::<Vec<_>>());
    counts
}

/// The tower does not split, and the inputs are `gcd` times each cofactor.
fn planted(tower: &str, variables: &str, gcd: &str, cofactors: [&str; 2]) -> Counts {
    let [a, b] = cofactors.map(|cofactor| format!("({gcd})*({cofactor})"));
    solve(tower, variables, [&a, &b], &[(tower, gcd)])
}

const TOWER: &str = "z1^2 - 2, z2^3 - z1 - 1";

#[test]
fn n_as_a_denominator() {
    assert!(planted(TOWER, "x", "x^2 + z2/N*x + z1", ["x + z1", "x - z2"]).bad_primes >= 100);
    assert!(planted("z1^2 - 2/N, z2^3 - z1/N - 1", "x", "x + z2", ["x^2 + z1", "x - z2"]).bad_primes >= 100);
    assert!(planted(TOWER, "x, y", "x*y + z2/N*x + z1", ["x + z1*y", "y - z2"]).bad_primes >= 100);
}

#[test]
fn n_as_a_leading_coefficient() {
    assert!(planted(TOWER, "x", "x + z2/N", ["N*(x + z1)", "N*(x - z2)"]).bad_primes >= 96);
    assert!(planted(TOWER, "x", "x + z2", ["N*x^2 + z1", "N*z1*x - z2"]).bad_primes >= 96);
    // Modulo N the degrees stay, and the leading monomial changes.
    planted(TOWER, "x, y", "x*y + (z1*x + y + z2)/N", ["N*(x + y + z1)", "N*(x - y)"]);
}

#[test]
fn n_as_a_discriminant() {
    assert!(planted("z1^2 - N, z2^2 - z1", "x", "x + z2", ["x + z1", "x - z2"]).bad_primes > 0);
    let counts = solve("z*(z - N)", "x", ["x - z", "x"], &[("z", "x"), ("z - N", "1")]);
    assert!(counts.bad_primes > 0 && counts.splits == 1);
}

#[test]
fn cofactors_that_agree_modulo_n() {
    assert!(planted(TOWER, "x", "x + z2", ["x^2 + z1", "x^2 + z1 + N*z2"]).unlucky_primes >= 96);
    assert!(planted(TOWER, "x", "1", ["x + z1", "x + z1 + N"]).primes > 100);
    assert!(planted(TOWER, "x, y", "x + z2*y", ["x*y + z1", "x*y + z1 + N*y"]).primes > 100);
}

#[test]
fn a_unit_that_is_a_zero_divisor_modulo_n() {
    assert!(planted("z^2 - 1 - N", "x", "x + z", ["x^2 + 1", "(z - 1)*x + 1"]).failed_lifts > 0);
    assert!(planted("z1^2 - 2, z2^2 - 8 - N", "x", "x + z2", ["x^2 + 1", "(z2 - 2*z1)*x + 1"]).failed_lifts > 0);

    let n = product_of_primes(100);
    let [a, inverse] = inputs(&format!("z^2 - 1 - {n}"), "", "z - 1", &format!("(z + 1)/{n}"));
    let answer = cgcd::solver().inverse(&a).unwrap();
    assert_eq!((answer.len(), &answer[0].value), (1, &Some(inverse)));
    assert_eq!(cgcd::solver().is_unit(&a), Ok(true));
}

#[test]
fn a_gcd_that_looks_small_modulo_n() {
    assert!(planted(TOWER, "x", "x^2 + (z1 + N)*x + z2", ["x + z1", "x - z2"]).refuted > 0);
    assert!(planted(TOWER, "x, y, w", "x*w + (N + 1)*y^2 + z2", ["x + z1*y", "w - z2"]).refuted > 0);
}

/// The inputs and the false answer are tiny, so only the tower's share of the height bound helps.
#[test]
fn a_tower_that_looks_small_modulo_n() {
    for tower in ["z^2 - 2 - N", "z^2 - 2 - N/(N + 1)", "y^2 - 2 - N, z^2 - y^2 + N + N*y"] {
        assert!(solve(tower, "x", ["x^2 - 2", "x - z"], &[(tower, "1")]).primes > 100);
    }
}

/// The first primes suggest a wrong gcd or cofactor, and the next are unlucky in just such a way that
/// it divides.
#[test]
fn a_wrong_guess_that_divides_modulo_unlucky_primes() {
    let solver = cgcd::solver().limits(cgcd::Limits::default().with(cgcd::Limit::IntegerBits, 20_000));
    for count in [8, 16, 24] {
        let (first, next) = (product_of_primes(count), product_of_primes(count + 8) / product_of_primes(count));
        for (variables, x) in [("x", "x"), ("x, y", "x + z*y")] {
            let gcd = format!("{x} + 1 + {first}");
            let [a, b] = [1, 2].map(|k| format!("({gcd})*({x} + 1 + {k}*{next})"));
            assert_answer(&checked_gcd(solver.clone(), &inputs("z^2 - 2", variables, &a, &b)).0, &[("z^2 - 2", &gcd)]);
        }
        // The cofactor of a is x - 1 modulo the first primes. Modulo the next, both inputs are x^2 - 1.
        let gcd = format!("x - 1 + 3^900*{next}");
        let modulus = dashu_int::fast_div::ConstDivisor::new(first);
        let shift = (modulus.reduce(-2) / modulus.reduce(next.clone())).residue() * next;
        let (a, b) = (format!("({gcd})*(x + 1 + {shift})"), format!("({gcd})*(x + 1 + 5^900*{shift})"));
        assert_answer(&checked_gcd(solver.clone(), &inputs("", "x", &a, &b)).0, &[("", &gcd)]);
    }
}

#[test]
fn a_true_factor_with_10000_bit_coefficients() {
    let (first, second) = ("z^2 + 3^6310*z + 5^4307", "z^3 + 7^3563*z - 11^2891");
    let shifted = format!("x + {first}");
    solve(&format!("({first})*({second})"), "x", ["x", &shifted], &[(first, "x"), (second, "1")]);

    let (first, second) = ("z2^2 + 3^6310/7^3563*z1*z2 + 5^4307", "z2^2 - 11^2891*z1 + 1");
    let expected = [(&*format!("z1^2 - 2, {first}"), "x"), (&*format!("z1^2 - 2, {second}"), "1")];
    solve(&format!("z1^2 - 2, ({first})*({second})"), "x", ["x", &format!("x + {first}")], &expected);
}

#[test]
fn the_other_operations_see_through_n() {
    let n = product_of_primes(100);
    let solver = cgcd::solver();
    for tower in ["z^2 - 2".into(), format!("z^2 - 2 - {n}")] {
        for (a, b) in [("x^2 - 2".into(), "x - z".into()), (format!("(x - z)*(x - z + {n})"), format!("x - z - {n}"))] {
            let [a, b]: [String; 2] = [a, b];
            let [a, b] = inputs(&tower, "x", &a, &b);
            let posed = Posed::new(&a, &b);
            posed.assert_bezout(&solver.bezout(&a, &b).unwrap());
            posed.assert_div_rem(&solver.div_rem(&a, &b).unwrap());
            posed.assert_divide_exact(&solver.divide_exact(&a, &b).unwrap());
            posed.assert_resultant(&solver.resultant(&a, &b).unwrap());
            posed.assert_square_free(&solver.square_free(&a).unwrap());
        }
    }
}
