//! Limits and cancellation inside factoring.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use cgcd::ibig::BaseRing;
use cgcd::{Error, Limit, Limits, Solver};
use cgcd_tests::irreducibles::{swinnerton_dyer, written};

/// Each run reads its own tower, since one remembers that it is a field.
fn factor(solver: &Solver, tower: &str, text: &str) -> Result<String, Error> {
    let answer = tower.parse::<BaseRing>()?.poly(text)?.using(solver).factor()?;
    Ok(answer.iter().map(|part| format!("{}: {}\n", part.ring, part.value)).collect())
}

fn limited(limit: Limit, value: u64) -> Solver {
    cgcd::solver().limits(Limits::default().with(limit, value))
}

/// With a knapsack, the lattice of a point, an inert prime, and a tower that splits.
fn problems() -> [(&'static str, String); 4] {
    let hard = |primes: &[u32], shift: &str| written(&swinnerton_dyer(primes)).replace('x', &format!("(x + {shift})"));
    [
        ("", hard(&[2, 3, 5, 7, 11], "1") + "*(x^6 - 1)"),
        ("a^2 - 2, b^2 - 3", hard(&[2, 5, 7, 11], "3^20*b")),
        ("a^4 + 2*a + 2, b^4 + a*b + a", "(x^2 + 3^200*a*b)*(x - b)".into()),
        ("a^3 - 2, b^3 - 2", "x^6 - 4".into()),
    ]
}

#[test]
fn it_stops_at_whichever_poll_says_so() {
    let problems = problems().map(|problem| (problem, cgcd::solver()));
    let modular = (("z^4 + 1", String::from("x^60 + z*x + 1")), cgcd::solver().modulus(101));
    for ((tower, text), solver) in problems.into_iter().chain([modular]) {
        let run = |last: usize| {
            let calls = Arc::new(AtomicUsize::new(0));
            let counter = calls.clone();
            let callback = move |_: &_| if counter.fetch_add(1, Relaxed) == last { Break(()) } else { Continue(()) };
            (factor(&solver.clone().single_threaded().on_progress(callback), tower, &text), calls.load(Relaxed))
        };
        let (result, calls) = run(usize::MAX);
        assert!(result.is_ok() && calls > 0, "{tower}");
        for last in (0..calls).step_by(calls.div_ceil(25)).chain([calls - 1]) {
            assert_eq!(run(last), (Err(Error::Cancelled), last + 1), "{tower}");
        }
    }
}

#[test]
fn a_limit_gives_its_error_or_the_same_answer() {
    for (tower, text) in problems() {
        let expected = factor(&cgcd::solver(), tower, &text);
        for limit in [Limit::Degree, Limit::IntegerBits, Limit::Coefficients, Limit::Bytes] {
            let mut values = (0..).map(|step| 1 << (2 * step));
            let enough = values.find(|&value| match factor(&limited(limit, value), tower, &text) {
                Err(Error::LimitExceeded { limit: met, allowed, .. }) if (met, allowed) == (limit, value) => false,
                result => {
                    assert_eq!(result, expected, "{limit:?} at {value}");
                    true
                }
            });
            assert!(enough > Some(1), "{limit:?}");
        }
    }
}

#[test]
fn tables_that_outgrow_the_polynomial_are_limited() {
    let exceeds = |result| matches!(result, Err(Error::LimitExceeded { limit: Limit::Bytes, .. }));
    // There are 44 baby steps of 32 kB.
    assert!(exceeds(factor(&limited(Limit::Bytes, 1 << 19).modulus(2), "", "x^4000 + x^3 + 1")));
}
