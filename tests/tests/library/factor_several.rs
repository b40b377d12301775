//! Factoring in several variables.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use cgcd::ibig::{BaseRing, Polynomial};
use cgcd::{Error, Limit, Limits};
use cgcd_tests::Choices;
use cgcd_tests::targets::factor_several::in_several_variables;

use crate::property;

fn p(text: &str) -> Polynomial {
    text.parse().unwrap()
}

/// Their product has just these factors, over Q for the prime 0.
fn assert_found(prime: u64, factors: &[impl AsRef<str>]) {
    let ring = if prime > 0 { BaseRing::rationals().modulo(prime).unwrap() } else { BaseRing::rationals() };
    let factors: Vec<_> = factors.iter().map(|factor| ring.poly(factor.as_ref()).unwrap()).collect();
    let product = factors.iter().try_fold(p("1"), |product, factor| product * factor).unwrap();
    let answer = product.factor().unwrap().single().unwrap();
    assert_eq!(answer.factors.len(), factors.len(), "{answer}");
    for factor in factors {
        let is_multiple = |(found, _): &(Polynomial, u32)| (&factor / found).is_ok_and(|unit| unit.degree() == Some(0));
        assert!(answer.factors.iter().any(is_multiple), "no {factor} in {answer}");
    }
}

#[test]
fn planted_factors_come_back() {
    let shares = property(500, |bytes| in_several_variables(Choices::new(bytes)));
    assert!(shares.split > 30, "{shares}");
}

#[test]
fn vandermondes_determinant_has_all_differences() {
    let differences: Vec<_> = (1..6).flat_map(|i| (0..i).map(move |j| format!("x{i} - x{j}"))).collect();
    for prime in [0, 2, 3, 101] {
        assert_found(prime, &differences);
    }
}

#[test]
fn few_terms_may_have_many_variables_or_a_high_degree() {
    let sum = |step: usize| {
        (0..20).map(|i| format!("{}*x{i}^{}*x{}", i + 1, 1 + i % 3, (i + step) % 20)).collect::<Vec<_>>().join(" + ")
    };
    // Each is linear in its last variable.
    let sparse = [1, 7].map(|step| format!("y*({}) + z{step} + 1", sum(step)));
    for prime in [0, 2, (1 << 61) - 1] {
        assert_found(prime, &sparse);
    }
    assert_found(0, &["x^1000 + y + 1", "y^1000 + x + 1"]);
    assert_found(0, &["x^300*y + z^250 + 3", "x*y^299 - 7*z^300 + 5"]);
    assert_found(2, &["x^100 + y + 1", "y^100 + x + 1"]);
}

#[test]
fn monomials_on_a_line_are_those_of_one_variable() {
    assert_found(0, &["x^2 - y^3", "x^4 + x^2*y^3 + y^6"]);
    assert_found(0, &["x*y*z - 2", "x^2*y^2*z^2 + 1"]);
    assert_found(2, &["x + y", "x^3 + x*y^2 + y^3", "x^3 + x^2*y + y^3"]);
}

#[test]
fn a_coefficient_may_vanish_at_every_point_of_the_field() {
    assert_found(2, &["x^2 + y^2 + y", "x^3 + x*y + y^2 + y"]);
    assert_found(2, &["x + y^2 + y", "x + z^2 + z + 1", "x*y + z^2 + z"]);
    assert_found(3, &["x^2 + y^3 - y", "x + z*(y^3 - y) + 1"]);
}

#[test]
fn long_integers_take_many_primes() {
    assert_found(0, &["3^200*x*y + 5^100*z + 1", "7^150*x^2 - 11^99*y*z^3/13^50 + 2"]);
}

#[test]
fn typed_numbers_give_the_field() {
    let shown = |text: &str, over: &str| p(text).factor_over([&p(over)]).unwrap().single().unwrap().to_string();
    assert_eq!(shown("x^2 + y^2", "I"), "(x - I*y)*(x + I*y)");
    assert_eq!(shown("(x + z)^2 - 2*y^2", "sqrt(6)"), "x^2 + 2*x*z - 2*y^2 + z^2");
    assert_eq!(shown("(x + z)^2 - 6*y^2", "sqrt(6)"), "(x - sqrt(6)*y + z)*(x + sqrt(6)*y + z)");
}

#[test]
fn it_can_be_cancelled_and_limited() {
    let product = p("((1 + x + y + z)^6 + x)*((1 + x + y + z)^6 + y)");
    for allowed in [0, 3, 10, 30] {
        let calls = AtomicUsize::new(0);
        let stop = move |_: &_| {
            if calls.fetch_add(1, Ordering::Relaxed) < allowed {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        };
        assert_eq!(product.using(&cgcd::solver().on_progress(stop)).factor().map(drop), Err(Error::Cancelled));
    }
    let solver = cgcd::solver().limits(Limits::default().with(Limit::Coefficients, 1000));
    assert!(matches!(p("x^5000 + x*y^5000 + y").using(&solver).factor(), Err(Error::LimitExceeded { .. })));
}
