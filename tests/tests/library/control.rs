//! Limits, progress and cancellation.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use cgcd::{Error, Limit, Limits, Solver, Stats};

use crate::heap_free::allocating;
use crate::{Poly, Tower, assert_answer, inputs};

type Operation = fn(&Solver, &Poly, &Poly) -> Result<(), Error>;

const OPERATIONS: [(&str, Operation); 11] = [
    ("gcd", |solver, a, b| solver.gcd(a, b).map(drop)),
    ("bezout", |solver, a, b| solver.bezout(a, b).map(drop)),
    ("lcm", |solver, a, b| solver.lcm(a, b).map(drop)),
    ("div_rem", |solver, a, b| solver.div_rem(a, b).map(drop)),
    ("divide_exact", |solver, a, b| solver.divide_exact(a, b).map(drop)),
    ("resultant", |solver, a, b| solver.resultant(a, b).map(drop)),
    ("square_free", |solver, a, _| solver.square_free(a).map(drop)),
    ("discriminant", |solver, a, _| solver.discriminant(a).map(drop)),
    ("gcd_modulo", |solver, a, b| solver.gcd_modulo(a, b, 65_537).map(drop)),
    ("lcm modulo 13", |solver, a, b| solver.clone().modulus(13).lcm(a, b).map(drop)),
    ("square_free modulo 13", |solver, a, _| solver.clone().modulus(13).square_free(a).map(drop)),
];

fn exceeded<T>(result: Result<T, Error>) -> Option<(Limit, u64)> {
    if let Err(Error::LimitExceeded { limit, allowed, .. }) = result { Some((limit, allowed)) } else { None }
}

fn limited(limit: Limit, value: u64) -> Solver {
    cgcd::solver().limits(Limits::default().with(limit, value))
}

#[test]
fn every_operation_names_the_limit_that_its_input_passes() {
    let [a, b] = inputs("z^4 - 2", "x", "(x + z + 1)^20 + 2^300", "x^3 - z");
    for (name, operation) in OPERATIONS {
        for (limit, value) in
            [(Limit::TowerDegree, 3), (Limit::Degree, 19), (Limit::IntegerBits, 299), (Limit::Coefficients, 40)]
        {
            assert_eq!(exceeded(operation(&limited(limit, value), &a, &b)), Some((limit, value)), "{name}");
        }
        assert_eq!(operation(&limited(Limit::TowerDegree, 4), &a, &b), Ok(()), "{name}");
    }
    assert!(limited(Limit::Degree, 20).gcd(&a, &b).is_ok());
}

#[test]
fn denominators_count_towards_the_limit_on_integers() {
    for (tower, a) in [("z^4 - 2", "(x^4 + z)/2^300"), ("z^4 - 1/2^300", "x^4 + z")] {
        let [a, b] = inputs(tower, "x", a, "x^3 - z");
        let limit = Limit::IntegerBits;
        for (name, operation) in OPERATIONS {
            assert_eq!(exceeded(operation(&limited(limit, 299), &a, &b)), Some((limit, 299)), "{name}");
        }
    }
}

#[test]
fn an_answer_past_the_limits_is_refused() {
    let [a, _] = inputs("z^16 - 3", "", "2^100*z^5 + 3^60*z + 1", "0");
    for (limit, value) in [(Limit::IntegerBits, 300), (Limit::Bytes, 500)] {
        assert_eq!(exceeded(limited(limit, value).inverse(&a)), Some((limit, value)));
    }
}

#[test]
fn a_refusal_comes_before_anything_large_is_allocated() {
    let tower = Tower::parse("z^100 - 2").unwrap();
    let sparse = |variables: &[&str], exponents: [&[u32]; 2]| {
        Poly::from_terms(&tower, variables, exponents.map(|exponents| (exponents, [1i64; 100])), 1).unwrap()
    };
    let (huge, long) = (sparse(&["x"], [&[1 << 30], &[0]]), sparse(&["x"], [&[4_000_000], &[0]]));
    let wide = sparse(&["x", "y"], [&[1_000_000, 1], &[0, 1_000_000]]);
    let solver = cgcd::solver().single_threaded();
    let (limits, bytes) = allocating(|| {
        [
            exceeded(solver.gcd(&huge, &long)),
            exceeded(solver.gcd(&long, &long)),
            exceeded(solver.gcd_modulo(&long, &long, 5)),
            exceeded(solver.gcd(&wide, &wide)),
            exceeded(tower.extend(&huge)),
            exceeded(&long * &long),
            exceeded(long.pow(u32::MAX)),
        ]
    });
    let [degree, coefficients] = [Limit::Degree, Limit::Coefficients];
    let expected = [degree, coefficients, coefficients, coefficients, Limit::TowerDegree, degree, degree];
    assert_eq!(limits.map(|limit| limit.map(|(limit, _)| limit)), expected.map(Some));
    assert!(bytes < 4 << 20, "{bytes}");
}

#[test]
fn what_an_operation_holds_on_the_way_is_limited() {
    // The cofactor has 3,000 integers of up to 3,000 bits: over half a megabyte.
    let [a, b] = inputs("", "x", "x^3000 - 2^3000", "x - 2");
    let solver = limited(Limit::Bytes, 1 << 18).single_threaded();
    assert_eq!(exceeded(solver.cofactors(&a, &b)), Some((Limit::Bytes, 1 << 18)));
    assert_answer(&solver.gcd(&a, &b).unwrap(), &[("", "x - 2")]);
    // The quotient has 40,000 small terms, with two exponents each.
    let [a, b] = inputs("", "x,y", "(x^200 - 1)*(y^200 - 1)", "(x - 1)*(y - 1)");
    assert_eq!(exceeded(solver.divide_exact(&a, &b)), Some((Limit::Bytes, 1 << 18)));
}

#[test]
fn a_power_is_refused_from_its_growth() {
    let binomial = Tower::rationals().poly("x + 1").unwrap();
    let (refusal, bytes) = allocating(|| exceeded(binomial.pow(1_000_000)));
    assert_eq!(refusal.map(|(limit, _)| limit), Some(Limit::Bytes));
    assert!(bytes < 4 << 20, "{bytes}");
}

#[test]
fn the_defaults_lie_above_real_use() {
    let [a, b] = inputs("z^2 + 1", "x", "x^100000 - 1", "x^2 + (1 - z)*x - z");
    assert_answer(&cgcd::gcd(&a, &b).unwrap(), &[("z^2 + 1", "(x - z)*(x + 1)")]);
    let [a, b] = inputs("z^4096 - 2", "x", "x + 1", "x + 2");
    assert_answer(&cgcd::gcd(&a, &b).unwrap(), &[("z^4096 - 2", "1")]);
    let [a, b] = inputs("z^2 - 2", "x", "x + 2^1000000", "x + z");
    assert_answer(&cgcd::gcd(&a, &b).unwrap(), &[("z^2 - 2", "1")]);
}

#[test]
fn cancelling_at_any_moment_cancels() {
    let tower = "(z1^2 - 3^200)*(z1 - 1/7), z2^2 - z1 - 1";
    let univariate = (tower, "x", "(x - z1)*(x + 5^60*z2)^2*(x - 1/7)", "(x + 5^60*z2)*(x - 3^100)");
    let multivariate = (tower, "x, y", "(x - z1*y)*(x*y + z2)^2", "(x*y + z2)*(x - 3^100*y)");
    for (tower, variables, a, b) in [univariate, multivariate] {
        for (name, operation) in OPERATIONS {
            let run = |last: usize| {
                let calls = Arc::new(AtomicUsize::new(0));
                let counter = calls.clone();
                let callback =
                    move |_: &_| if counter.fetch_add(1, Relaxed) == last { Break(()) } else { Continue(()) };
                let [a, b] = inputs(tower, variables, a, b);
                (
                    operation(&cgcd::solver().single_threaded().merge(true).on_progress(callback), &a, &b),
                    calls.load(Relaxed),
                )
            };
            let (result, calls) = run(usize::MAX);
            if matches!(result, Err(Error::NotUnivariate { .. })) {
                continue;
            }
            assert!(result.is_ok() && calls > 0, "{name}");
            for last in (0..calls).step_by(calls.div_ceil(25)).chain([calls - 1]) {
                assert_eq!(run(last), (Err(Error::Cancelled), last + 1), "{name}");
            }
        }
    }
}

#[test]
fn one_long_euclid_can_be_cancelled() {
    let mut choices = cgcd_tests::Choices::seeded(1);
    let [a, b] = [(); 2].map(|()| {
        let coefficients = (0..200_000).map(|_| choices.word() as i64);
        Poly::from_coefficients(&Tower::rationals(), "x", coefficients, 1).unwrap()
    });
    let (calls, stats) = (AtomicUsize::new(0), Stats::new());
    let solver =
        cgcd::solver().on_progress(move |_| if calls.fetch_add(1, Relaxed) < 20 { Continue(()) } else { Break(()) });
    assert_eq!(solver.stats(&stats).gcd(&a, &b), Err(Error::Cancelled));
    assert_eq!(stats.counts().images, 1);
}

#[test]
fn progress_reports_growing_counts() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let record = seen.clone();
    let solver = cgcd::solver().single_threaded().on_progress(move |counts| {
        record.lock().unwrap().push(counts.primes);
        Continue(())
    });
    let [a, b] = inputs("z^2 - 2", "x", "(x + 3^900*z)*(x + 1)", "(x + 3^900*z)*x");
    solver.gcd(&a, &b).unwrap();
    let seen = seen.lock().unwrap();
    assert!(seen.is_sorted() && seen.first() < seen.last());
}

#[test]
fn the_primes_follow_the_size_of_the_answer() {
    let counts = |a: &str, b: &str| crate::checked_gcd(cgcd::solver(), &inputs("z^3 - 2", "x", a, b)).1;
    let coprime = counts("x^5 + 3^5000*z*x + 1", "x^4 - 5^5000*z^2");
    assert_eq!((coprime.images, coprime.reconstructions), (1, 0));
    // The resultant of these cofactors has tens of thousands of bits, and no answer needs them.
    let planted = counts("(x + z)*(x^40 + 3^60*z*x + 1)", "(x + z)*(x^39 - 5^40*z^2*x^7 + 7)");
    assert!(planted.primes <= 32, "{planted:?}");
}
