//! Towers with levels that the inputs do not depend on.

use cgcd::Error;
use cgcd_tests::oracle::Posed;

use crate::{assert_answer, inputs};

/// Below, between and above the used levels `a` and `c`; `b` and `d` depend on those.
const TOWER: &str = "u^2 - 3, a^3 - a, b^2 - a - 2, c^2 - (a + 3)*c + 3*a, d^2 - b*c - u - 9";

#[test]
fn they_are_carried_through_splits() {
    let [a, b] = inputs(TOWER, "x", "(x - c)*(a*x + 1)", "(x - 3)*(x - 1)");
    let posed = Posed::new(&a, &b);
    for merge in [false, true] {
        let solver = cgcd::solver().merge(merge);
        posed.assert_cofactors(&solver.cofactors(&a, &b).unwrap());
        posed.assert_bezout(&solver.bezout(&a, &b).unwrap());
        posed.assert_lcm(&solver.lcm(&a, &b).unwrap());
        posed.assert_div_rem(&solver.div_rem(&a, &b).unwrap());
        posed.assert_resultant(&solver.resultant(&a, &b).unwrap());
        posed.assert_square_free(&solver.square_free(&a).unwrap());
    }
}

/// A unit in `d` makes every level used, and changes no gcd.
#[test]
fn merged_answers_are_those_of_the_whole_tower() {
    let [a, b] = inputs(TOWER, "x", "(x - c)*(a*x + 1)", "(x - 3)*(x - 1)");
    let scaled = (&a * &a.tower().poly("d").unwrap()).unwrap();
    let solver = cgcd::solver().merge(true);
    assert_eq!(solver.gcd(&a, &b).unwrap(), solver.gcd(&scaled, &b).unwrap());
}

#[test]
fn they_must_still_be_radical() {
    for (tower, expected, repeated) in [("u^2, a^2 - 2", 0, "u"), ("u^2 - u, a^2 - 2, b^2 - u", 2, "b")] {
        let [a, b] = inputs(tower, "x", "x^2 - 2", "x - a");
        let refusal = cgcd::solver().gcd(&a, &b).unwrap_err();
        assert!(matches!(refusal, Error::NotRadical { level, factor, .. } if level == expected && factor == repeated));
    }
}

#[test]
fn thirteen_square_roots_of_which_two_are_used() {
    let primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
    let tower = primes.map(|p| format!("r{p}^2 - {p}")).join(", ");
    let [a, b] = inputs(&tower, "x", "x^2 - 111", "r3*x - 3*r37");
    assert_answer(&cgcd::solver().gcd(&a, &b).unwrap(), &[(&tower, "x - r3*r37")]);
}
