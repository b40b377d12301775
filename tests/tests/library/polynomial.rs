//! The one value: how rings meet, equality, and each operation on each kind of ring.

use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};
use std::sync::atomic::AtomicBool;

use cgcd::ibig::{BaseRing, Polynomial, Tower};
use cgcd::{Error, Single};
use cgcd_tests::Choices;

fn value(text: &str) -> Polynomial {
    text.parse().unwrap()
}

fn ring(levels: &str) -> BaseRing {
    levels.parse().unwrap()
}

#[track_caller]
fn assert_same(a: &Polynomial, b: &Polynomial) {
    let state = RandomState::new();
    assert_eq!(a, b);
    assert_eq!(state.hash_one(a), state.hash_one(b), "{a:?} and {b:?}");
}

#[test]
fn values_that_were_made_apart_combine() {
    let made = std::thread::scope(|scope| {
        ["sqrt(6)", "sqrt(2)*x", "cbrt(2)", "rootof(x^3 - x - 1, 0)"]
            .map(|text| scope.spawn(move || value(text)).join().unwrap())
    });
    assert_eq!((&made[0] * &made[1]).unwrap().to_string(), "2*sqrt(3)*x");
    assert_eq!((&made[1] * &made[2]).unwrap().to_string(), "2^(5/6)*x");
    assert!((made[3].pow(3) - value("rootof(x^3 - x - 1, 0) + 1")).unwrap().is_zero());
    assert_eq!((2 * &made[0] / &made[0]).unwrap().as_fraction(), Some((2.into(), 1.into())));
}

#[test]
fn a_long_computation_has_the_value_of_its_text() {
    let (mut sum, mut text) = (Polynomial::from(0), "0".to_string());
    for k in 2..150 {
        // Each term cancels a root of the one before, so most of what was known becomes useless.
        let term = format!("sqrt({k} + sqrt(2)) - sqrt({} + sqrt(2))", k - 1);
        sum = (sum + value(&term)).unwrap();
        text += &format!(" + {term}");
    }
    assert_same(&sum, &value("sqrt(149 + sqrt(2)) - sqrt(1 + sqrt(2))"));
    assert_same(&sum, &value(&text));
}

#[test]
fn rings_meet_in_the_one_that_the_others_begin() {
    let (low, high) = (ring("z^2 - 2"), ring("z^2 - 2, w^2 - sqrt(3)*z"));
    let product = (low.poly("z*x").unwrap() * high.poly("w").unwrap() * value("z*w")).unwrap();
    assert_same(&product, &high.poly("2*sqrt(3)*z*x").unwrap());
    assert_eq!((product.ring(), product.variables()), (high.clone(), vec!["x"]));
    assert_eq!(low.poly("z").unwrap() + ring("z^2 - 3").poly("z").unwrap(), Err(Error::TowerMismatch));
    assert_eq!(high.zero() + ring("z^2 - sqrt(2)").zero(), Err(Error::TowerMismatch));
    assert_eq!(high.levels()[0].ring(), BaseRing::rationals());
    assert_eq!(low.extend(&value("w^2 - sqrt(3)*z")), Ok(high));
}

#[test]
fn the_modulus_is_part_of_the_ring() {
    let field = ring("z^2 + 1").modulo(7).unwrap();
    let gcd = field.poly("x^2 + 1").unwrap().gcd(&field.poly("3*x + 4*z").unwrap()).unwrap().single().unwrap();
    assert_eq!((&gcd * &gcd).unwrap().to_string(), "x^2 + 5*z*x + 6");
    assert_eq!((&gcd * value("z/2 + 7*y")).unwrap().to_string(), "4*z*x + 4");
    assert_eq!((1 / field.poly("z + 1").unwrap()).unwrap().to_string(), "3*z + 4");
    assert_eq!((-&gcd).to_string(), "6*x + z");
    assert_eq!((gcd.lifted() * 7).unwrap().to_string(), "7*x + 42*z");
    assert_ne!(gcd, gcd.lifted());
    assert_eq!(&gcd + value("sqrt(2)"), Err(Error::NoResidue));
    assert!(matches!(&gcd + value("1/7"), Err(Error::BadPrime { modulus: 7, .. })));
    assert_eq!(&gcd + BaseRing::rationals().modulo(5).unwrap().zero(), Err(Error::TowerMismatch));
    assert_eq!(field.poly("2").unwrap().root(2), Err(Error::NoResidue));
    let solver = cgcd::solver().modulus(2);
    assert_eq!(value("x + 1").using(&solver).pow(2), BaseRing::rationals().modulo(2).unwrap().poly("x^2 + 1"));
}

#[test]
fn equal_values_hash_alike_in_any_form() {
    let forms = [
        ["sqrt(2) + sqrt(3)", "sqrt(5 + 2*sqrt(6))", "rootof(x^4 - 10*x^2 + 1, 3)"],
        ["x*y*cos(pi/5) - 1", "y*x*(1 + sqrt(5))/4 - 1 + 0*a", "x*y*sin(3*pi/10) - cos(0)"],
        ["1", "cbrt(2 + sqrt(5)) - cbrt(sqrt(5) - 2)", "x - x + 1"],
        ["1 + sqrt(2)/10^40", "1 + sqrt(2/10^80)", "(10^40 + sqrt(2))/10^40"],
        ["-I", "1/I", "exp(3*pi*I/2)"],
    ];
    forms.iter().for_each(|texts| texts.iter().for_each(|text| assert_same(&value(text), &value(texts[0]))));
    let state = RandomState::new();
    let hashes: HashSet<_> = (2..200).map(|n| state.hash_one(value(&format!("sqrt({n})")))).collect();
    assert_eq!(hashes.len(), 198);
    assert_ne!(value("1 + sqrt(2)/10^400"), value("1 + sqrt(3)/10^400"));
    assert_same(&value("x + 2*y").in_variables(&["y", "x"]).unwrap(), &value("x + 2*y"));
    assert_same(
        &ring("z^2 - sqrt(3 + sqrt(8))").poly("z^2*x").unwrap(),
        &ring("z^2 - 1 - sqrt(2)").poly("x + sqrt(2)*x").unwrap(),
    );
    // Equal on one component, or over another ring, is not equal.
    let split = ring("z^2 - 2");
    assert_ne!(split.poly("z").unwrap(), split.poly("sqrt(2)").unwrap());
    assert_ne!(split.poly("sqrt(2)").unwrap(), value("sqrt(2)"));
}

#[test]
fn names_go_in_alphabetical_order_unless_listed() {
    assert_eq!((value("y") + value("z10 + z2") + value("x")).unwrap().variables(), ["x", "y", "z2", "z10"]);
    let listed = value("x + y").in_variables(&["y", "x"]).unwrap();
    assert_eq!((value("b + a + x") * listed).unwrap().variables(), ["y", "x", "a", "b"]);
    assert_eq!(value("x*y").in_variables(&["x"]), Err(Error::WrongLength));
    // Elimination goes on to the next variable.
    let eliminate = |a: &Polynomial, b: &Polynomial| a.resultant(b).unwrap().single().unwrap();
    let first = eliminate(&value("x - y - z"), &value("x - 1"));
    assert_eq!(eliminate(&first, &value("y - 2")), value("-z - 1"));
    // The lower level has the same rule.
    let poly = |text| Tower::rationals().poly(text).unwrap();
    let quadratic = (poly("a*x^2 + b*x") + poly("c")).unwrap();
    assert_eq!(poly("y + a + x").variables(), ["a", "x", "y"]);
    assert_eq!(cgcd::solver().discriminant(&quadratic).unwrap().single(), Ok(poly("b^2 - 4*a*c")));
    assert_eq!(cgcd::solver().resultant(&poly("a*x - 1"), &poly("x - 2")).unwrap().single(), Ok(poly("1 - 2*a")));
    assert!(Tower::parse("z^2 - 2").unwrap().poly("x*y").is_err() && Tower::rationals().poly("x - sqrt(2)").is_err());
}

#[test]
fn single_refuses_a_tower_that_splits() {
    let ring = ring("z^2 - 2");
    let answer = ring.poly("x - z").unwrap().gcd(&value("x - sqrt(2)")).unwrap();
    let found: Vec<_> = answer.iter().map(|part| format!("{}: {}", part.ring, part.value)).collect();
    assert_eq!(found, ["z - sqrt(2): x - sqrt(2)", "z + sqrt(2): 1"]);
    let whole = answer[0].value.recombine([&answer[1].value]).unwrap();
    assert!(answer.iter().all(|part| whole.project(&part.ring).as_ref() == Ok(&part.value)) && whole.ring() == ring);
    assert!(matches!(answer.single(), Err(Error::SeveralComponents { count: 2, .. })));
    assert_eq!(value("x^2 + 1") / value("x + 1"), Err(Error::NotDivisible));
    assert_eq!(1 / ring.poly("z - sqrt(2)").unwrap(), Err(Error::DivisionByZero));
    assert_eq!(ring.poly("z").unwrap().project(&self::ring("z - sqrt(3)")), Err(Error::NotAComponent));
}

/// On each kind of ring, a polynomial with planted roots, which are distinct at every point.
#[test]
fn every_operation_takes_every_ring() {
    let rings = [
        (BaseRing::rationals(), "1/2"),
        (BaseRing::rationals(), "sqrt(2 + I)"),
        (ring("z^2 - 3"), "z"),
        (ring("z^2 - sqrt(2)"), "z + sqrt(3)"),
        (ring("z^2 + 1").modulo(1_000_003).unwrap(), "z"),
    ];
    for (seed, (ring, element)) in (0..).zip(rings) {
        let (mut choices, x) = (Choices::seeded(seed), ring.poly("x").unwrap());
        let [r, s, t] = [1, 10, 100].map(|shift| {
            (ring.poly(element).unwrap() * choices.between(1, 3) as i64 + ring.constant(shift).unwrap()).unwrap()
        });
        let [f, g, h] = [&r, &s, &t].map(|root| (&x - root).unwrap());
        let (a, b) = ((&f * &g).unwrap(), (&f * &h * &r).unwrap());
        let bezout = a.bezout(&b).unwrap().single().unwrap();
        assert_same(&bezout.gcd, &f);
        assert_same(&(&bezout.s * &a + (&bezout.t * &b).unwrap()).unwrap(), &f);
        assert_eq!(
            a.cofactors_all([&b, &f]).unwrap().single().unwrap().1,
            [g.clone(), (&h * &r).unwrap(), ring.constant(1).unwrap()]
        );
        assert_eq!(a.lcm(&b).unwrap().single(), &a * &h);
        assert_eq!(g.resultant(&h).unwrap().single(), &s - &t);
        assert_eq!(a.discriminant().unwrap().single(), (&r - &s).unwrap().pow(2));
        assert_eq!(a.div_rem(&h).unwrap().single().unwrap().unwrap().remainder, a.substitute(&[("x", &t)]).unwrap());
        assert_eq!(
            (&a * &b).unwrap().square_free().unwrap().single().unwrap().factors,
            [((&g * &h).unwrap(), 1), (f.clone(), 2)]
        );
        let quotient = a.cancel(&b).unwrap().single().unwrap().unwrap();
        assert_eq!((&quotient.numerator * &r, quotient.denominator), (Ok(g.clone()), h));
        assert!(
            (r.inverse().unwrap().single().unwrap().unwrap() * &r).unwrap().is_one()
                && (r.pow(-2) * &r * &r).unwrap().is_one()
        );
        assert_eq!(a.derivative("x"), &f + &g);
        assert_eq!(
            a.terms().into_iter().map(|(_, coefficient)| coefficient).collect::<Vec<_>>()[1..],
            [(-&r - &s).unwrap(), (&r * &s).unwrap()]
        );
        assert_eq!(
            (r.is_unit(), f.is_unit(), ring.zero().zero_test().unwrap().single()),
            (Ok(true), Ok(false), Ok(true))
        );
        assert_same(&ring.poly(&b.to_string()).unwrap(), &b);
    }
}

#[test]
fn a_solver_may_borrow_and_have_another_field() {
    let (flag, a) = (AtomicBool::new(true), value("x^2 - 2"));
    assert_eq!(a.using(&cgcd::solver().cancel_flag(&flag)).gcd(&value("x - sqrt(2)")), Err(Error::Cancelled));
    let solver = cgcd::solver().field::<cgcd::Zp>();
    assert_eq!(a.using(&solver).gcd(&value("x - sqrt(2)")).unwrap().single(), Ok(value("x - sqrt(2)")));
}

#[test]
fn latex_has_every_kind_of_number() {
    for (text, latex) in [
        ("(1 + sqrt(2))*x_1^2 - 3*2^(1/3)", r"\left(1 + \sqrt{2}\right) x_{1}^{2} - 3 \cdot 2^{1/3}"),
        ("(1 + I)^(2/5)*foo", r"\left(1 + i\right)^{2/5} \mathit{foo}"),
        (
            "E(7)^2 + rootof(x^3 - x - 1, 0)^2",
            r"e^{4 \pi i/7} + \operatorname{rootof}\left(x^{3} - x - 1, 0\right)^{2}",
        ),
    ] {
        assert_eq!(value(text).latex(), latex);
    }
}

#[test]
fn a_modulus_applies_before_anything_is_decided() {
    let (solver, modular) = (cgcd::solver().modulus(7), ring("z^2 - 2").modulo(7).unwrap());
    assert!(value("7*x + 1").using(&solver).is_unit().unwrap());
    assert!(value("8").using(&solver).equals(&value("1")).unwrap());
    let a = modular.poly("x - z").unwrap();
    let parts = a.gcd(&value("x - 3")).unwrap();
    let mut projections: Vec<_> = parts.iter().map(|part| a.project(&part.ring).unwrap().to_string()).collect();
    projections.sort();
    assert_eq!(projections, ["x + 3", "x + 4"]);
    assert_eq!(a.project(&ring("z - 1").modulo(7).unwrap()), Err(Error::NotAComponent));
    // z^2 = 2 has order 3, and over Q the power would pass the limit.
    let frugal = cgcd::solver().limits(cgcd::Limits::default().with(cgcd::Limit::IntegerBits, 1000));
    assert_eq!(value("z^60000*x").using(&frugal).project(&modular), modular.poly("x"));
}

#[test]
fn a_variable_becomes_a_generator_unless_it_is_replaced() {
    let conjugate = ring("z^2 - 2").poly("-z").unwrap();
    assert_eq!(value("z^3 + x").substitute(&[("z", &conjugate)]), ring("z^2 - 2").poly("x - 2*z"));
    assert_eq!(ring("z^2 - z").poly("1").unwrap().over(&value("z")), Err(Error::DivisionByZero));
    assert_eq!(value("w*z + z_").project(&ring("z^2 - 2, w - 3*z")), ring("z^2 - 2, w - 3*z").poly("z_ + 6"));
}
