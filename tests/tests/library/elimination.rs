//! Resultants in one of several variables, and discriminants.

use cgcd::Error;
use cgcd_tests::oracle::Posed;

use crate::{assert_answer, inputs};

fn general(letter: char, degree: usize) -> (String, String) {
    let join = |item: &dyn Fn(usize) -> String, separator| (0..=degree).map(item).collect::<Vec<_>>().join(separator);
    (join(&|i| format!("{letter}{i}"), ", "), join(&|i| format!("{letter}{i}*x^{i}"), " + "))
}

/// Every monomial up to a total degree, with small coefficients.
fn dense(variables: &[&str], degree: usize, choices: &mut cgcd_tests::Choices<'_>) -> String {
    let Some((first, rest)) = variables.split_first() else { return format!("{}", choices.word() % 19 + 1) };
    (0..=degree).map(|i| format!("{first}^{i}*({})", dense(rest, degree - i, choices))).collect::<Vec<_>>().join(" - ")
}

/// The counts of terms are FLINT's.
#[test]
fn general_polynomials_of_degree_two_to_six() {
    for (degree, counts) in (2..).zip([(2, 7), (5, 34), (16, 219), (59, 1696), (246, 14869)]) {
        let ((a_names, a), (b_names, b)) = (general('a', degree), general('b', degree));
        let [a, b] = inputs("", &format!("x, {a_names}, {b_names}"), &a, &b);
        let (discriminant, resultant) =
            (cgcd::solver().discriminant(&a).unwrap(), cgcd::solver().resultant(&a, &b).unwrap());
        assert_eq!((discriminant[0].value.terms().len(), resultant[0].value.terms().len()), counts);
        Posed::new(&a, &b).assert_discriminant(&discriminant);
        if degree < 6 {
            Posed::new(&a, &b).assert_resultant(&resultant);
        }
    }
}

#[test]
fn dense_inputs_on_a_grid() {
    let mut choices = cgcd_tests::Choices::seeded(1);
    for (tower, variables, degrees) in
        [("", &["x", "y"][..], [9, 7]), ("z^3 - z", &["x", "y"], [4, 5]), ("", &["x", "y", "w"], [7, 4])]
    {
        let [a, b] = degrees.map(|degree| dense(variables, degree, &mut choices));
        let a = if tower.is_empty() { a } else { format!("z*({a}) + (z - 1)*x*y/7 + 1") };
        let [a, b] = inputs(tower, &variables.join(", "), &a, &b);
        Posed::new(&a, &b).assert_resultant(&cgcd::solver().resultant(&a, &b).unwrap());
        Posed::new(&b, &a).assert_discriminant(&cgcd::solver().discriminant(&b).unwrap());
    }
}

#[test]
fn sparse_inputs_of_high_degree() {
    let [a, expected] = inputs("", "x, p, q", "x^101 + p*x + q", "101^101*q^100 + 100^100*p^101");
    assert_eq!(cgcd::solver().discriminant(&a).unwrap()[0].value, expected);
    for tower in ["z^2 - 2", "z^2 - z"] {
        let [a, b] = inputs(tower, "x, p, q, r", "p*x^14 + z*q*x^9 + r*x^2 + 1", "(z*q + r)*x^6 + (z - 1)*p*x^3 - q*x");
        Posed::new(&a, &b).assert_resultant(&cgcd::solver().resultant(&a, &b).unwrap());
        Posed::new(&b, &a).assert_resultant(&cgcd::solver().resultant(&b, &a).unwrap());
    }
}

#[test]
fn a_leading_coefficient_that_vanishes_on_a_component() {
    let [a, b] = inputs("z^2 - z", "x, y", "z*y*x^2 + x + y", "2*x - y");
    assert_answer(&cgcd::solver().resultant(&a, &b).unwrap(), &[("z", "-3*y"), ("z - 1", "y^3 + 6*y")]);
    assert_answer(&cgcd::solver().discriminant(&a).unwrap(), &[("z", "1"), ("z - 1", "1 - 4*y^2")]);
}

#[test]
fn the_variable_is_the_first_or_the_named_one() {
    let solver = cgcd::solver();
    let [a, b] = inputs("z^2 - 2", "x, y", "y^2 - z", "y - 3");
    assert_answer(&solver.resultant(&a, &b).unwrap(), &[("z^2 - 2", "9 - z")]);
    for (variable, resultant, discriminant) in [("y", "9 - z", "4*z"), ("x", "1", "0"), ("w", "1", "0")] {
        assert_answer(&solver.resultant_in(&a, &b, variable).unwrap(), &[("z^2 - 2", resultant)]);
        assert_answer(&solver.discriminant_in(&a, variable).unwrap(), &[("z^2 - 2", discriminant)]);
    }
    assert!(matches!(solver.resultant_in(&a, &b, "z"), Err(Error::InvalidName { .. })));
}
