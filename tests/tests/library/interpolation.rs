//! Sparse interpolation of a gcd or a cofactor, and division by rows, on planted problems.

use cgcd::{Solver, Stats};
use cgcd_tests::Choices;
use cgcd_tests::oracle::Posed;

use crate::{Tower, checked_gcd, inputs, product_of_primes};

fn names(variables: usize) -> String {
    (0..variables).map(|i| format!("x{i}")).collect::<Vec<_>>().join(",")
}

/// Terms in all the variables, with exponents up to `degree` and coefficients times the `units` in turn.
fn terms(choices: &mut Choices<'_>, (variables, degree): (usize, u64), count: usize, units: &[&str]) -> String {
    let term = |number: usize| {
        let powers: String = (0..variables).map(|i| format!("*x{i}^{}", choices.word() % (degree + 1))).collect();
        format!("{}*({}){powers}", choices.between(1, 99), units[number % units.len()])
    };
    (0..count).map(term).collect::<Vec<_>>().join(" + ")
}

/// Vectors, scalars, and vectors whose primes are so small that lanes part ways.
fn solvers() -> [Solver; 3] {
    let small = (5000..5400).filter(|n| (2..75).all(|d| n % d != 0));
    [cgcd::solver(), cgcd::solver().primes([65_537, (1 << 61) - 1]), cgcd::solver().primes(small).primes_in_lanes(true)]
}

/// Each of the three parts is the short one in turn.
const LENGTHS: [[usize; 3]; 3] = [[4, 50, 50], [250, 3, 12], [250, 12, 3]];

#[test]
fn supports_differ_between_components() {
    let mut choices = Choices::seeded(3);
    for lengths in LENGTHS {
        for units in [&["1", "w"][..], &["z", "w + 1", "1 - z"], &["z", "1 - z"]] {
            let [g, u, v] = lengths.map(|count| terms(&mut choices, (6, 3), count, units));
            let problem = inputs("z^2 - z, w^2 - 2", &names(6), &format!("({g})*({u})"), &format!("({g})*({v})"));
            for solver in solvers() {
                checked_gcd(solver, &problem);
            }
        }
    }
}

#[test]
fn terms_vanish_modulo_the_first_primes() {
    let mut choices = Choices::seeded(4);
    let [one, batch, many] = [1, 8, 20].map(|count| product_of_primes(count).to_string());
    for lengths in LENGTHS {
        for hostile in [&one, &batch, &many, &format!("1/{one}"), &format!("{batch} + z")] {
            let [g, u, v] = lengths.map(|count| terms(&mut choices, (6, 3), count, &["z", hostile, "1"]));
            let [a, b] = inputs("z^2 - 3", &names(6), &format!("({g})*({u})"), &format!("({g})*({v})"));
            Posed::new(&a, &b).assert_cofactors(&cgcd::solver().cofactors(&a, &b).unwrap());
        }
    }
}

#[test]
fn the_gcd_lacks_variables_or_has_a_monomial_factor() {
    let mut choices = Choices::seeded(5);
    for lengths in LENGTHS {
        let g = terms(&mut choices, (6, 3), lengths[0], &["7^90", "z"]);
        let [u, v] = [1, 2].map(|i| terms(&mut choices, (8, 2), lengths[i], &["1", "z"]));
        let (a, b) = (format!("x1^2*x7*({g})*({u})"), format!("x1*x2^5*x7^3*({g})*({v})"));
        for solver in solvers() {
            checked_gcd(solver, &inputs("z^2 + 1", &names(8), &a, &b));
        }
    }
}

/// The gcd is `g`, which is monic, and a few batches find it.
fn assert_found(solver: Solver, variables: usize, [g, u, v]: [&str; 3]) {
    let [a, b] = inputs("", &names(variables), &format!("({g})*({u})"), &format!("({g})*({v})"));
    let stats = Stats::new();
    let answer = solver.stats(&stats).gcd(&a, &b).unwrap();
    assert!(answer.len() == 1 && answer[0].value == Tower::rationals().poly_in(a.variables(), g).unwrap());
    assert!(stats.counts().images < 8, "{:?}", stats.counts());
}

#[test]
fn a_coefficient_has_any_number_of_terms() {
    let g = format!("x0^2 + {}", terms(&mut Choices::seeded(6), (18, 1), 30_000, &["1"]));
    assert_found(cgcd::solver(), 18, [&g, "x0*x3 + x7 + 1", "x1*x2 - x17 + 2"]);
}

#[test]
fn weights_grow_until_a_prime_tells_the_terms_apart() {
    let sum = (1..8).map(|i| format!(" + {i}*x{i}")).collect::<String>();
    let [g, u, v] = [1, 2, 3].map(|constant| format!("(x0{sum} + {constant})^4 + {constant}"));
    // These fill more batches than are allowed, so the library's own primes play no part.
    let primes = (4001..4700).filter(|n| (2..70).all(|d| n % d != 0));
    assert_found(cgcd::solver().primes(primes).primes_in_lanes(true), 8, [&g, &u, &v]);
}

#[test]
fn threads_change_neither_the_answer_nor_the_primes() {
    let mut choices = Choices::seeded(7);
    let [g, u, v] = [100, 100, 100].map(|count| terms(&mut choices, (6, 5), count, &["z", "3"]));
    let [g2, u2, v2] = [1, 2, 3].map(|constant| format!("(x0 + z*x1 + 2*x2 + {constant})^14 + {constant}"));
    for [g, u, v] in [[g, u, v], [g2, u2, v2]] {
        let [a, b] = inputs("z^3 - z", &names(6), &format!("({g})*({u})"), &format!("({g})*({v})"));
        let solve = |solver: Solver| {
            let stats = Stats::new();
            (solver.stats(&stats).gcd(&a, &b).unwrap(), stats.counts())
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        assert!(pool.install(|| solve(cgcd::solver())) == solve(cgcd::solver().single_threaded()));
    }
}

#[test]
fn rows_have_gaps_cancel_or_end_in_zero_divisors() {
    let factors = [
        "(x + y + z)^9",
        "(x - y + 1)^4*(y + z)^5",
        "x*(y^3 + z*y + z - 1) + y^3 + y^2 + 1",
        "x^2*(y^2 + y + z) + x*(z*y^4 + y^2 + 1) + y",
        "(x + 1)^3*(y^2 + y + 1)",
        "(x - 1)^3*(y - 1)",
    ];
    for tower in ["z - 3", "z^2 - z"] {
        for (first, second) in factors.iter().flat_map(|first| factors.map(|second| (first, second))) {
            for rest in ["0", "z*y", "(z - 1)*x^2*y^20", "x"] {
                let [a, b] = inputs(tower, "x, y", &format!("({first})*({second}) + {rest}"), second);
                for solver in &solvers()[..2] {
                    Posed::new(&a, &b).assert_divide_exact(&solver.divide_exact(&a, &b).unwrap());
                }
            }
        }
    }
}

#[test]
fn monomials_do_not_fit_a_word() {
    let mut choices = Choices::seeded(8);
    let [g, u, v] = [(); 3].map(|()| terms(&mut choices, (40, 6), 12, &["1"]));
    let g = format!("x0^7 + {g} + 1");
    assert_found(cgcd::solver(), 40, [&g, &format!("({u} + 1)*(x1 - x2)*(x1 + x2)"), &format!("{v} + 2")]);
}

#[test]
fn rows_are_long() {
    let row = |step: usize| (0..700).map(|i| format!("{}*y^{i}", i * step % 19)).collect::<Vec<_>>().join(" + ");
    let (quotient, divisor) = (format!("x*({}) + {}", row(2), row(3)), format!("x*({}) + z*({})", row(5), row(7)));
    for tower in ["z - 2", "z^2 - 2"] {
        let [a, b] = inputs(tower, "x, y", &format!("({quotient})*({divisor})"), &divisor);
        let expected = a.tower().poly_in(a.variables(), &quotient).unwrap();
        assert!(cgcd::solver().divide_exact(&a, &b).unwrap()[0].value == Some(expected));
    }
}
