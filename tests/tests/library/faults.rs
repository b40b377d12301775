//! Small inputs that a plain schedule, bound or division would take very long over. Work is judged by
//! counts, never by time.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use cgcd::{Limit, Limits, Solver};
use cgcd_tests::oracle::Posed;
use dashu_int::UBig;

use crate::{Poly, assert_answer, case, inputs};

/// Cancels once this many primes are spent, or after more polls than a second has.
fn within(primes: usize) -> Solver {
    let polls = AtomicUsize::new(0);
    cgcd::solver().on_progress(move |counts| {
        let is_over = counts.primes > primes || polls.fetch_add(1, Relaxed) > 100_000;
        if is_over { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })
}

fn fault(name: &str) -> [Poly; 2] {
    let problem = case(&format!("faults/{name}"));
    [problem.a().clone(), problem.b().unwrap_or(problem.a()).clone()]
}

#[test]
fn false_zero_divisors_at_any_batches_do_not_hide_a_true_one() {
    let [a, _] = fault("lift-schedule");
    Posed::new(&a, &a).assert_inverse(&within(2000).inverse(&a).unwrap());

    // z - 2 shares a factor with the second part of the level in just the chosen batches.
    let schedules: [fn(usize) -> bool; 4] = [usize::is_power_of_two, |n| n % 2 == 0, |n| n % 4 != 1, |n| n < 40];
    for misleads in schedules {
        let primes = cgcd::default_primes().take(8 * 64).enumerate();
        let n: UBig = primes.filter(|(i, _)| misleads(i / 8 + 1)).map(|(_, p)| UBig::from(p)).product();
        let [a, _] = inputs(&format!("(z - 3^4000)*(z^2 - 4 - {n})"), "", "(z - 3^4000)*(z - 2)", "0");
        let answer = within(8000).zero_test(&a).unwrap();
        let zeros: Vec<_> = answer.iter().filter(|part| part.value).map(|part| part.tower.clone()).collect();
        assert_eq!((answer.len(), zeros), (2, vec![crate::Tower::parse("z - 3^4000").unwrap()]));
    }
}

#[test]
fn a_quotient_that_blows_up_is_refuted() {
    let solver = || within(200).limits(Limits::default().with(Limit::Coefficients, 20_000));
    let [a, b] = fault("does-not-divide");
    assert_eq!(solver().divide_exact(&a, &b).unwrap()[0].value, None);

    let [a, b] = fault("wrong-guess");
    let parts = solver().cofactors(&a, &b).unwrap().remove(0).value;
    assert_eq!(parts.cofactors, inputs("", "x, y, u", "x^400 + y^400 + u^400", "x + 2"));
    assert_eq!((&parts.gcd * &parts.cofactors[1]).unwrap(), b);
    assert_eq!(solver().gcd(&a, &b).unwrap()[0].value, parts.gcd);
    assert_eq!(solver().lcm(&a, &b).unwrap()[0].value, (&a * &parts.cofactors[1]).unwrap());

    let [a, b] = inputs("z^2 - z", "x, y, u", "z*(x^3000 + y^3000 + u^3000)", "x - y - u");
    let answer = solver().merge(true).divide_exact(&a, &b).unwrap();
    let verdicts: Vec<_> = answer.iter().map(|part| (part.tower.to_string(), part.value.is_some())).collect();
    assert_eq!(verdicts, [("z".into(), true), ("z - 1".into(), false)]);
}

#[test]
fn resultants_of_long_inputs_follow_the_answer() {
    let [a, b] = fault("resultant-bound");
    assert_answer(&within(100).resultant(&a, &b).unwrap(), &[("", "1")]);
    // Products of x^300000 + 1 over the roots of b.
    for (tower, b, value) in [("", "x^2 + x + 1", "4"), ("", "x - 2", "2^300000 + 1"), ("z^2 + 1", "x - z", "2")] {
        let [a, b] = inputs(tower, "x", "x^300000 + 1", b);
        assert_answer(&within(100).resultant(&a, &b).unwrap(), &[(tower, value)]);
    }
}

#[test]
fn so_do_resultants_in_several_variables() {
    for (a, b, value) in [
        ("x^300000 + y", "x^2 + x + 1", "(y + 1)^2"),
        ("x - y", "y*x^300001 + 1", "y^300002 + 1"),
        ("y*x^300001 + 1", "x - y", "-y^300002 - 1"),
    ] {
        let [a, b] = inputs("", "x, y", a, b);
        assert_answer(&within(100).resultant(&a, &b).unwrap(), &[("", value)]);
    }
}

#[test]
fn sparse_inputs_agree_with_the_reference() {
    for tower in ["z^2 - 2", "z^2 - z", "2*z^2 - 3*z + 1"] {
        for (a, b) in [
            ("x^201 - z", "x^134 - z^2"),
            ("x^150*(x^3 - z)", "x^7*(z*x^6 - 1)"),
            ("z*x^131 + x^2 - 1", "3*x^3 - z*x"),
            ("x - z", "(z - 1)*x^141 + x^139 - 1"),
        ] {
            let [a, b] = inputs(tower, "x", a, b);
            let (posed, solver) = (Posed::new(&a, &b), cgcd::solver());
            posed.assert_gcd(&solver.gcd(&a, &b).unwrap());
            posed.assert_cofactors(&solver.cofactors(&a, &b).unwrap());
            posed.assert_lcm(&solver.lcm(&a, &b).unwrap());
            if a.degree().min(b.degree()) < Some(10) {
                posed.assert_resultant(&solver.resultant(&a, &b).unwrap());
            }
        }
    }
}

#[test]
fn the_bound_follows_the_powers_that_occur() {
    let tower = "z^2000 - 10^50*z^1999 - 1";
    let [a, b] = fault("tower-bound");
    assert_answer(&within(100).gcd(&a, &b).unwrap(), &[(tower, "x - 1")]);
    let tower = "z^300 - 10^50/7*z^299 - 1";
    let [a, b] = inputs(tower, "x", "x^2 - z^2", "x - z");
    assert_eq!(within(100).cofactors(&a, &b).unwrap()[0].value.cofactors, inputs(tower, "x", "x + z", "1"));
}

#[test]
fn cofactors_that_nobody_wants_are_not_computed() {
    let [a, b] = fault("huge-cofactor");
    assert_answer(&within(100).gcd(&a, &b).unwrap(), &[("", "x - 2")]);
    assert_eq!(within(100).lcm(&a, &b).unwrap()[0].value, a);
    let [a, b] = inputs("z^2 - 2", "x, y", "x^100000 - 2^50000*y^100000", "x - z*y");
    assert_answer(&within(100).gcd(&a, &b).unwrap(), &[("z^2 - 2", "x - z*y")]);
    // Dense, and the first primes take x - 1 for the gcd's factor x - 1 - N.
    let gcd = format!("(x + 3)*(x - 1 - {})", crate::product_of_primes(8));
    let [a, b] = ["(3^900*x + 5^700)^40", "(7^500*x - 2)^40"].map(|cofactor| format!("{gcd}*{cofactor}"));
    let [a, b] = inputs("", "x", &a, &b);
    assert_answer(&within(500).gcd(&a, &b).unwrap(), &[("", &gcd)]);
}

#[test]
fn multiplicities_take_no_step_for_each_unit() {
    let factors = |a: &Poly| -> Vec<_> {
        let parts = within(500).square_free(a).unwrap().remove(0).value;
        parts.factors.iter().map(|(factor, power)| format!("({factor})^{power}")).collect()
    };
    assert_eq!(factors(&fault("high-multiplicity")[0]), ["(x)^1000000"]);
    let [a, b] = inputs("", "x, y", "x^50000*y^30000*(x + y)^2", "x^900000*(x + 1)^3*(x - 1)");
    assert_eq!(factors(&a), ["(x + y)^2", "(y)^30000", "(x)^50000"]);
    assert_eq!(factors(&b), ["(x - 1)^1", "(x + 1)^3", "(x)^900000"]);
}

#[test]
fn sparse_inputs_with_long_integers_are_divided_by_their_terms() {
    for tower in ["", "z^2 - 1"] {
        let c = if tower.is_empty() { "2^50000" } else { "(z + 2)*2^50000" };
        let [a, b] = inputs(tower, "x", "3*x^100000 + x", &format!("2*x^50000 - {c}"));
        let [quotient, remainder] = inputs(tower, "x", &format!("3/2*x^50000 + 3/4*{c}"), &format!("x + 3/4*({c})^2"));
        let division = within(20_000).div_rem(&a, &b).unwrap().remove(0).value.unwrap();
        assert_eq!((division.quotient, division.remainder), (quotient, remainder));
    }
    let [a, b] = inputs("", "x", "x^100000 - 2^100000", "3*x^50000 - 3*2^50000");
    let [zero, third] = inputs("", "x", "0", "1/3");
    for (pair, expected) in [([&a, &b], [&zero, &third]), ([&b, &a], [&third, &zero])] {
        let bezout = within(20_000).bezout(pair[0], pair[1]).unwrap().remove(0).value;
        assert_eq!([&bezout.s, &bezout.t], expected);
    }
}
