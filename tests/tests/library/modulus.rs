//! Larger problems modulo a prime than the property tests make.

use cgcd_tests::Choices;

use crate::{Tower, assert_answer, inputs};

/// A sum of random terms of at most this degree in each variable.
fn random(variables: &[&str], degree: u64, terms: usize, choices: &mut Choices<'_>) -> String {
    let mut term = || {
        let powers: String =
            variables.iter().map(|name| format!("*{name}^{}", choices.word() % (degree + 1))).collect();
        format!("{}{powers}", 2 * (choices.word() % 50) + 1)
    };
    (0..terms).map(|_| term()).collect::<Vec<_>>().join(" + ")
}

/// The cofactors are `u` and `u + y`, and `u` has the constant term 1.
#[test]
fn degrees_far_above_the_prime() {
    let mut choices = Choices::seeded(1);
    for (tower, p) in [("", 2), ("", 17), ("z^2 + z + 1", 2), ("", 131), ("", 1499), ("", 65_537)] {
        for (variables, terms) in [(&["x", "y"][..], 40), (&["x", "y", "u", "v"], 8)] {
            let [gcd, u] = [(); 2].map(|()| random(variables, 50, terms, &mut choices));
            let gcd = format!("x^51*y + {gcd}{}", if tower.is_empty() { "" } else { " + z*y" });
            let [a, b] = ["1", "1 + y"].map(|rest| format!("({gcd})*(x*({u}) + {rest})"));
            let ([a, b], solver) = (inputs(tower, &variables.join(", "), &a, &b), cgcd::solver().modulus(p));
            let [gcd, one] = inputs(tower, &variables.join(", "), &gcd, "1");
            let reduced = solver.divide_exact(&gcd, &one).unwrap().remove(0).value.unwrap();
            assert_answer(&solver.gcd(&a, &b).unwrap(), &[(tower, &reduced.to_string())]);
        }
    }
}

#[test]
fn powers_of_the_prime_in_multiplicities() {
    let factors = |tower, variables, a, p| {
        let parts =
            cgcd::solver().modulus(p).square_free(&inputs(tower, variables, a, "0")[0]).unwrap().remove(0).value;
        parts.factors.iter().map(|(factor, power)| format!("({factor})^{power}")).collect::<Vec<_>>().join("*")
    };
    assert_eq!(
        factors("z^3 + z + 1", "x", "(x + z)^8*(x + 1)^7*(x + z^2)^2*x", 2),
        "(x)^1*(x + z^2)^2*(x + 1)^7*(x + z)^8"
    );
    assert_eq!(factors("", "x, y", "(x^3 + y)^4*(x + y^3)^3*(x + y)^2", 3), "(x + y)^2*(x + y^3)^3*(x^3 + y)^4");
    for p in [2, 1009, (1 << 61) - 1] {
        assert_eq!(factors("", "x", "x^999999*(x + 1)", p), "(x + 1)^1*(x)^999999");
    }
}

/// Over the integers this power would have 55 million bits. The value is Python's `pow`.
#[test]
fn powers_are_reduced_on_the_way() {
    let [a, b] = inputs("", "x", "x^900000", "3^38");
    let answer = cgcd::solver().modulus((1 << 61) - 1).resultant(&a, &b).unwrap();
    assert_answer(&answer, &[("", "1144721046100232017")]);
}

#[test]
fn the_radical_takes_roots_too() {
    let towers = cgcd::solver().modulus(3).radical(&Tower::parse("z^6 + 1, w^3 - z").unwrap()).unwrap();
    assert_eq!(towers, [Tower::parse("z^2 + 1, w + z").unwrap()]);
}

#[test]
fn components_merge_and_recombine() {
    let ([a, b], solver) = (inputs("z^2 + 1", "x", "x^2", "(z - 2)*x + 1"), cgcd::solver().modulus(5));
    assert_answer(&solver.gcd(&a, &b).unwrap(), &[("z + 3", "1"), ("z + 2", "1")]);
    assert_answer(&solver.clone().merge(true).gcd(&a, &b).unwrap(), &[("z^2 + 1", "1")]);
    let parts = solver.divide_exact(&b, &b).unwrap();
    assert!(solver.recombine(parts.iter().flat_map(|part| &part.value)).unwrap().is_one());
    assert_eq!(solver.is_unit(&a.tower().poly("z - 2").unwrap()), Ok(false));
}
