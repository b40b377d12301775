//! Reading and printing, against plain arithmetic on fractions.

use std::ops::ControlFlow;

use cgcd::ibig::{Int, Poly, Tower};
use cgcd::{BigInt as _, Error, Limit, Limits, Problem, TextFault};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Non-monic and unreduced, with six rational points.
const SPLIT_TOWER: &str = "(u - 1)*(u + 2)*(2*u - 3), (v - u^5)*(u*v + 1), w - u*v";
const NAMES: [&str; 5] = ["u", "v", "w", "x", "y"];

fn fraction(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

/// Values for `NAMES`: every point of the tower, beside fixed main variables.
fn points() -> Vec<[BigRational; 5]> {
    let above = |u: BigRational| {
        [u.pow(5), -u.recip()].map(|v| [u.clone(), v.clone(), &u * v, fraction(-101, 7), fraction(1009, 13)])
    };
    [fraction(1, 1), fraction(-2, 1), fraction(3, 2)].into_iter().flat_map(above).collect()
}

fn value_at(poly: &Poly, [u, v, _, x, y]: &[BigRational; 5]) -> BigRational {
    let big = |n: &Int| BigRational::from(n.to_string().parse::<BigInt>().unwrap());
    let mut sum = BigRational::zero();
    for (exponents, numerators) in poly.terms() {
        for (slot, numerator) in (0..).zip(numerators) {
            sum += big(numerator)
                * u.pow(slot % 3)
                * v.pow(slot / 3)
                * x.pow(exponents[0] as i32)
                * y.pow(exponents[1] as i32);
        }
    }
    sum / big(poly.denominator())
}

/// A text, and its value at each of the points.
type Sample = (String, Vec<BigRational>);

fn samples() -> impl Strategy<Value = Sample> {
    let at_points = |value: &dyn Fn(&[BigRational; 5]) -> BigRational| points().iter().map(value).collect::<Vec<_>>();
    let leaf = prop_oneof![
        (0..20_i64, 1..7_i64).prop_map(move |(n, d)| (format!("({n}/{d})"), at_points(&|_| fraction(n, d)))),
        (0..5_usize, 0..9_i32).prop_map(move |(i, e)| (format!("{}^{e}", NAMES[i]), at_points(&|p| p[i].pow(e)))),
        (1..4_i32).prop_map(move |e| (format!("(u + 5)^-{e}"), at_points(&|p| (&p[0] + fraction(5, 1)).pow(-e)))),
    ];
    leaf.prop_recursive(4, 24, 2, |inner| {
        let binary =
            (inner.clone(), 0..3_usize, inner.clone()).prop_map(|((s, a), op, (t, b)): (Sample, _, Sample)| {
                let values = a.iter().zip(&b).map(|(a, b)| [a + b, a - b, a * b][op].clone());
                (format!("({s} {} {t})", ["+", "-", "*"][op]), values.collect())
            });
        let power = (inner.clone(), 0..4_i32)
            .prop_map(|((s, a), e)| (format!("({s})^{e}"), a.iter().map(|a| a.pow(e)).collect()));
        let quotient =
            inner.prop_map(|(s, a)| (format!("(-{s}/v)"), a.iter().zip(points()).map(|(a, p)| -a / &p[1]).collect()));
        prop_oneof![5 => binary, 1 => power, 1 => quotient]
    })
}

/// Products of these share factors, small and large, with each other.
fn integers() -> impl Strategy<Value = Int> {
    let factors = prop::sample::select(vec![-1, 2, 3, 10, (1 << 61) - 1, 1_000_000_007, 998_244_353_i64]);
    let product = |factors: Vec<i64>| factors.into_iter().fold(Int::from(1), |n, factor| n.times(&factor.into()));
    prop::collection::vec(factors, 0..9).prop_map(product)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn expressions_have_their_value_at_every_point((text, values) in samples()) {
        let poly = Tower::parse(SPLIT_TOWER).unwrap().poly_in(&["x", "y"], &text).unwrap();
        prop_assert_eq!(points().iter().map(|point| value_at(&poly, point)).collect::<Vec<_>>(), values);
    }

    #[test]
    fn printing_is_in_lowest_terms_and_reads_back(
        terms in prop::collection::vec(([0..3_u32, 0..3_u32], prop::array::uniform6(prop_oneof![Just(Int::from(0)), integers()])), 0..4),
        denominator in integers(),
    ) {
        let tower = Tower::parse(SPLIT_TOWER).unwrap();
        let poly = Poly::from_terms(&tower, &["x", "y"], terms, denominator).unwrap();
        let text = poly.to_string();
        prop_assert_eq!(tower.poly_in(&["x", "y"], &text).unwrap(), poly);
        for (n, d) in text.split(|c: char| !c.is_ascii_digit() && c != '/').filter_map(|word| word.split_once('/')) {
            let [n, d] = [n, d].map(|digits| digits.parse::<BigInt>().unwrap());
            prop_assert!(n.gcd(&d).is_one() && !d.is_one(), "{}", text);
        }
    }
}

fn normal_form(tower: &str, text: &str) -> String {
    Tower::parse(tower).unwrap().poly(text).unwrap().to_string()
}

#[test]
fn values_are_reduced_and_printed_plainly() {
    for (tower, text, expected) in [
        ("", "x - x", "0"),
        ("", "0^0 - 2^-2 - 0.125x^(4/2)", "-1/8*x^2 + 3/4"),
        ("", "(2x - 1/2)^3", "8*x^3 - 6*x^2 + 3/2*x - 1/8"),
        ("z^2 - 2", "x/(1 + z) - z*x^2 - 1", "-z*x^2 + (z - 1)*x - 1"),
        ("z^2 + 1", "z^99999999999", "-z"),
        ("z^2 + z + 1", "(z + 1)^(6*10^12 + 3)", "-1"),
        ("z^2", "(1 + z)^1000000000000", "1000000000000*z + 1"),
        ("z^2", "1/(1 + z)", "-z + 1"),
        ("z^2 - 2", "z^1000000 - 2^500000", "0"),
    ] {
        assert_eq!(normal_form(tower, text), expected, "{text}");
    }
}

#[test]
fn high_powers_agree_with_repeated_products() {
    for base in ["(x + z)", "(x/3 - z + 1)"] {
        assert_eq!(
            normal_form("z^3 - z/2 - 2", &format!("{base}^200")),
            normal_form("z^3 - z/2 - 2", &base.repeat(200))
        );
    }
}

#[test]
fn towers_are_normalised_and_read_back() {
    let tower: Tower = "u*v^2 = u^4, 2*u^2 - 1, 3*w - v^3".parse().unwrap();
    assert_eq!(tower.to_string(), "u^2 - 1/2, v^2 - 1/2*u, w - 1/6*u*v");
    assert_eq!(Tower::parse(&tower.to_string()).unwrap(), tower);
    assert_eq!(Tower::parse(&Tower::rationals().to_string()).unwrap(), Tower::rationals());
}

#[test]
fn deep_nesting_needs_no_stack() {
    let text = ["1 - (".repeat(50_001), "x".into(), ")".repeat(50_001)].concat();
    assert_eq!(normal_form("", &text), "-x + 1");
}

#[test]
fn faults_of_arithmetic_have_a_place() {
    let tower = Tower::parse("z^2 - 1").unwrap();
    for (text, column, fault) in [
        ("x + 1/(z^2 - 1)", 6, TextFault::Arithmetic(Error::DivisionByZero)),
        ("0^-1", 2, TextFault::Arithmetic(Error::DivisionByZero)),
        ("x/(z - 1)", 2, TextFault::DivisionByZeroDivisor),
        ("x^-1", 2, TextFault::DivisionByPolynomial),
        ("x - 2^(1/3)", 6, TextFault::Root),
        ("2^0.5", 2, TextFault::Root),
        ("2^z", 2, TextFault::Exponent),
        ("z^(2^64)", 2, TextFault::Exponent),
    ] {
        let Err(Error::Text(error)) = tower.poly(text) else { panic!("{text}") };
        assert_eq!((error.cause(), error.place().column), (&fault, column), "{text}");
    }
    assert!(matches!(tower.poly_in(&["z"], "z"), Err(Error::InvalidName { .. })));
}

#[test]
fn limits_refuse_what_passes_them_and_nothing_less() {
    let tower = Tower::parse("z^2 - 2").unwrap();
    for (limit, allowed, within, beyond) in [
        (Limit::Degree, 10, "x^4*(x + 1)^6", "x^5*(x + 1)^6"),
        (Limit::IntegerBits, 1000, "3^630", "3^631"),
        (Limit::IntegerBits, 1000, "z^1998", "z^2000"),
        (Limit::Coefficients, 2 * 21, "(x + y + 1)^5", "(x + y + 1)^6"),
        (Limit::Coefficients, 2 * 21, "(x + y)^10*(x + 2y)^10", "(x + y)^10*(x + 2y)^11"),
        (Limit::Bytes, 10_000, "(x + 1)^200", "(x + 1)^400"),
        (Limit::Nesting, 2, "((x))", "(((x)))"),
    ] {
        let solver = cgcd::solver().limits(Limits::default().with(limit, allowed));
        let read = |text| solver.parse_poly(&tower, &["x", "y"], text);
        assert_eq!(read(within), tower.poly_in(&["x", "y"], within));
        let error = read(beyond).unwrap_err();
        assert!(
            matches!(error.underlying(), Error::LimitExceeded { limit: hit, .. } if *hit == limit),
            "{beyond}: {error}"
        );
    }
}

#[test]
fn reading_can_be_cancelled() {
    let solver = cgcd::solver().on_progress(|_| ControlFlow::Break(()));
    assert_eq!(solver.parse_problem::<Int>("a: (x + 1)^50").unwrap_err(), Error::Cancelled);
}

#[test]
fn a_file_and_its_parts_agree() {
    let file = Problem::<Int>::parse("tower: z^2 - 2\nvars: y, x\na: x - z\nb: y").unwrap();
    let parts = Problem::from_parts("z^2 - 2", "y, x", "x - z", Some("y")).unwrap();
    assert_eq!((file.tower(), file.a(), file.b()), (parts.tower(), parts.a(), parts.b()));
    assert_eq!(file.a().variables(), ["y", "x"]);
}
