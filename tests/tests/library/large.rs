//! Every operation through the methods for large problems, on every kernel, against `Zp`, which has
//! only the base cases. The towers are reducible.

use cgcd::{Solver, Stats, Zp};
use cgcd_tests::Choices;

use crate::{Poly, Tower};

fn element(degrees: &[usize], choices: &mut Choices<'_>) -> String {
    let Some((&degree, lower)) = degrees.split_last() else { return (choices.below(7) as i32 - 3).to_string() };
    let terms: Vec<_> = (0..degree).map(|i| format!("({})*z{}^{i}", element(lower, choices), degrees.len())).collect();
    terms.join("+")
}

fn monic(tower: &Tower, degree: usize, choices: &mut Choices<'_>) -> Poly {
    let degrees: Vec<_> = tower.degrees().collect();
    let terms: String = (0..degree).map(|i| format!("+({})*x^{i}", element(&degrees, choices))).collect();
    tower.poly(&format!("x^{degree}{terms}")).unwrap()
}

/// Inputs whose cofactors agree where the zero-divisor vanishes.
fn inputs(tower: &str, zero_divisor: &str, [gcd, cofactor]: [usize; 2]) -> [Poly; 2] {
    let (tower, choices) = (Tower::parse(tower).unwrap(), &mut Choices::seeded(gcd as u64));
    let [gcd, cofactor, difference] = [gcd, cofactor, cofactor - 1].map(|degree| monic(&tower, degree, choices));
    let other = (&cofactor + &(&difference * &tower.poly(zero_divisor).unwrap()).unwrap()).unwrap();
    [&gcd * &cofactor, &gcd * &other].map(Result::unwrap)
}

fn solvers(low_crossovers: bool) -> impl Iterator<Item = Solver> {
    cgcd::kernels().map(move |kernel| cgcd::solver().kernel(kernel).merge(true).low_crossovers(low_crossovers))
}

fn base_case() -> Solver<Zp> {
    Solver::portable().merge(true).field()
}

#[test]
fn every_operation_with_the_lowest_crossovers() {
    for (tower, zero_divisor) in [
        ("", "1"),
        ("z1^2 - 1", "z1 - 1"),
        ("z1^2 - 2, z2^2 - 8", "z2 - 2*z1"),
        ("z1^2 + z1 + 1, z2^2 - z2, 3*z3^2 - z3 - 5", "z2"),
        ("z1^4 + 1, z2^2 - 2", "z2 - z1 + z1^3"),
        ("(z1^3 - 2)*(z1^2 + z1 + 1)", "z1^3 - 2"),
        ("z1^4 + z1 + 1, (z2^2 - z1)*(z2 + z1^2)", "z2^2 - z1"),
    ] {
        let [a, b] = &inputs(tower, zero_divisor, [7, 6]);
        let [u, v] = &inputs(tower, zero_divisor, [0, 7]);
        let (base, square, element) = (base_case(), &(a * a).unwrap(), &(u - v).unwrap().leading_coefficient());
        let expected = (base.bezout(a, b), base.resultant(u, v), base.div_rem(square, v), base.inverse(element));
        assert!(expected.0.as_ref().is_ok_and(|components| tower.is_empty() || components.len() > 1));
        for solver in solvers(true) {
            assert_eq!(solver.bezout(a, b), expected.0, "{tower}");
            assert_eq!(solver.resultant(u, v), expected.1, "{tower}");
            assert_eq!(solver.div_rem(square, v), expected.2, "{tower}");
            assert_eq!(solver.inverse(element), expected.3, "{tower}");
        }
    }
}

#[test]
fn gcds_past_the_measured_crossovers() {
    for (tower, zero_divisor, degrees) in [
        ("", "1", [700, 700]),
        ("z1^2 - 1", "z1 - 1", [400, 400]),
        ("z1^2 - 2, z2^2 - 3, z3^2 - 5, z4^2 - 7, z5^2 + 1, z6^2 - 11, z7^2 - 6", "z7 - z1*z2", [4, 3]),
        ("z1^2 + z1 + 1, z2^2 - z2 - 1, z3^2 - 2, z4^4 - 1/3, z5^2 - 7*z5 + 1/2, z6^2 - z6", "z6", [4, 3]),
        ("(z1^100 - z1 - 1)*(z1^60 + 2)", "z1^60 + 2", [2, 2]),
    ] {
        let [a, b] = &inputs(tower, zero_divisor, degrees);
        let expected = base_case().merge(false).cofactors(a, b).unwrap();
        for solver in solvers(false) {
            let stats = Stats::new();
            assert!(solver.merge(false).stats(&stats).cofactors(a, b).unwrap() == expected, "{tower}");
            assert_eq!(stats.counts().splits, usize::from(!tower.is_empty()));
        }
    }
}

#[test]
fn the_discriminant_of_a_trinomial_has_its_closed_form() {
    // For x^n + x + 1 and n divisible by 4, it is n^n - (n - 1)^(n - 1).
    let read = |text: &str| text.parse::<cgcd::ibig::Polynomial>().unwrap();
    assert_eq!(read("x^3000 + x + 1").discriminant().unwrap().single().unwrap(), read("3000^3000 - 2999^2999"));
}
