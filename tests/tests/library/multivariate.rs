//! Planted gcds in several variables, beyond the sizes of the random problems.

use cgcd::Stats;
use cgcd_tests::Choices;
use cgcd_tests::oracle::Posed;

use crate::{assert_answer, checked_gcd, inputs};

/// The gcd is `first` where `z = 0` and `second` where `z = 1`.
fn assert_planted(variables: &str, [first, second]: [&str; 2], cofactors: [&str; 2]) {
    let [a, b] = cofactors.map(|cofactor| format!("((1 - z)*({first}) + z*({second}))*({cofactor})"));
    let problem = inputs("z^2 - z, w^2 - 2", variables, &a, &b);
    for solver in [cgcd::solver(), cgcd::solver().primes([2, 3, 5, 7, 11, 1031, 1033])] {
        let (answer, _) = checked_gcd(solver, &problem);
        for (tower, gcd) in [("z, w^2 - 2", first), ("z - 1, w^2 - 2", second)] {
            let tower = crate::Tower::parse(tower).unwrap();
            let found: Vec<_> = answer.iter().filter_map(|component| component.value.project(&tower).ok()).collect();
            assert_eq!(found, [tower.poly_in(problem[0].variables(), gcd).unwrap()]);
        }
    }
}

#[test]
fn components_differ_in_leading_monomial_support_or_content() {
    let gcds = [
        "1",
        "x",
        "y",
        "x*y",
        "x + w*y",
        "x*y + w",
        "x*(y + w)",
        "(x + w)*y",
        "(x + 1)*(y + w)",
        "x^2 + y^2*u + w",
        "x^2*y + x*y^2 + u",
        "x^2*u + x*y + y^2*u^2",
    ];
    for first in gcds {
        for second in gcds {
            assert_planted("x, y, u", [first, second], ["x + y + u + 1", "x - w*u + 2"]);
            assert_planted("x, y, u", [first, second], ["(y + u)*x + 1", "y*u + 3"]);
        }
    }
}

#[test]
fn leading_coefficients_are_not_constant_in_any_variable() {
    let gcd = "(x + y + 1)*(y + u + w)*(u + x + 2)";
    assert_planted("x, y, u", [gcd, "(x + y)*(y + u)*(u + x)"], ["(x + y + 3)*(u - y)", "(x - y)*(u + w*x)"]);
}

#[test]
fn dense_in_three_variables() {
    let gcd = "(x + w*y + 2*u + 3)^4 + y*u";
    assert_planted("x, y, u", [gcd, "(x - y + u + w)^4 + 7^40"], ["(x + y + u + 1)^3 + w", "(x - y + w*u - 2)^3"]);
}

fn sparse(choices: &mut Choices<'_>, variables: usize, terms: usize, degree: usize) -> String {
    let term = |_| {
        let coefficient = format!("({} + {}*z)", choices.between(1, 99), choices.below(9));
        let powers = (0..3).map(|_| format!("*x{}^{}", choices.below(variables), choices.word() as usize % degree));
        coefficient + &powers.collect::<String>()
    };
    (0..terms).map(term).collect::<Vec<_>>().join(" + ")
}

#[test]
fn sparse_in_many_variables_or_of_high_degree() {
    let mut choices = Choices::seeded(2);
    for (variables, terms, degree) in [(8, 25, 5), (50, 12, 3), (4, 4, 334)] {
        let names = (0..variables).map(|i| format!("x{i}")).collect::<Vec<_>>().join(",");
        let [rest, first, second] = [(); 3].map(|()| sparse(&mut choices, variables, terms, degree));
        let gcd = format!("x0^{} + {rest}", 3 * degree);
        let [a, b] = inputs("z^3 - 2", &names, &format!("({gcd})*({first} + 1)"), &format!("({gcd})*({second} + 2)"));
        let stats = Stats::new();
        let answer = cgcd::solver().stats(&stats).cofactors(&a, &b).unwrap();
        let expected = [gcd, format!("{first} + 1"), format!("{second} + 2")];
        let [gcd, first, second] = expected.map(|text| a.tower().poly_in(a.variables(), &text).unwrap());
        assert!(
            answer.len() == 1 && answer[0].value.gcd == gcd && answer[0].value.cofactors == [first.clone(), second]
        );
        assert!(stats.counts().images < 8, "{:?}", stats.counts());
        assert_eq!(cgcd::solver().divide_exact(&a, &gcd).unwrap()[0].value, Some(first));
    }
}

#[test]
fn merging_joins_gcds_with_one_leading_monomial_and_different_supports() {
    let problem = inputs("z^3 - z", "x, y", "(x + z*y + 1)*(z^2*x - x + y)*(y + z)", "(x + z*y + 1)*(y + 1)");
    let expected = [("z - 1", "(x + y + 1)*(y + 1)"), ("z^2 + z", "x + z*y + 1")];
    assert_answer(&checked_gcd(cgcd::solver().merge(true), &problem).0, &expected);
}

#[test]
fn square_free_factors_hide_in_the_content() {
    let [a, b] = inputs("z^2 - 1", "x, y, u", "3*z*(x + y)^2*(y + z*u)^2*(y + u)*(u + 1)^3*x*y^4", "0");
    let answer = cgcd::solver().square_free(&a).unwrap();
    Posed::new(&a, &b).assert_square_free(&answer);
    assert!(answer.len() == 2 && answer.iter().all(|component| component.value.factors.len() == 4));
}

/// Exact on one component, and wrong in the last row or by one degree on the others.
#[test]
fn dense_divisions_in_an_array() {
    for (variables, sum) in [("x", "x"), ("x, y", "x - 2*y"), ("x, y, w", "x + z*y - 3*w")] {
        let power = if variables == "x" { 13 } else { 4 };
        let b = format!("(z + 2)*({sum} + z + 5)^{power}");
        let a = format!("{b}*(({sum} - 7)^3 + z) + z*(z - 1) + z*(z + 1)*x^{}", power + 3);
        let [a, b] = inputs("z^3 - z", variables, &a, &b);
        let answer = cgcd::solver().merge(true).divide_exact(&a, &b).unwrap();
        cgcd_tests::oracle::Posed::new(&a, &b).assert_divide_exact(&answer);
        assert_eq!((answer[0].tower.to_string(), answer[0].value.is_some()), ("z".into(), true));
    }
}
