//! Typed numbers: the cases, many roots, the user's towers, refusals, and control.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use cgcd::{Error, Limit, Limits, ProblemText, Stats, TextFault};
use cgcd_tests::reference::Complex;
use cgcd_tests::targets::{self, numbers::evaluate};
use cgcd_tests::{Choices, Int};

use crate::property;

type Numbers = cgcd::Numbers<Int>;
type IsRight = fn(&Error) -> bool;

const PRIMES: [u32; 20] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71];

fn numbers() -> Numbers {
    Numbers::new(cgcd::solver())
}

fn simplified(text: &str) -> String {
    numbers().simplify(text).unwrap_or_else(|error| panic!("{text}: {error}")).to_string()
}

fn joined(terms: impl IntoIterator<Item = String>, operator: &str) -> String {
    format!("({})", terms.into_iter().collect::<Vec<_>>().join(operator))
}

#[test]
fn random_expressions_have_the_references_values() {
    let shares = property(300, targets::numbers);
    assert!(shares.split > 20, "{shares}");
    let within = |seed| targets::numbers::stays_within_limits(&Choices::seeded(seed).word().to_le_bytes());
    assert!((0..40).filter(|&seed| within(seed)).count() > 30);
}

#[test]
fn known_identities_hold() {
    for (text, value) in [
        ("cos(pi/7) - cos(2*pi/7) + cos(3*pi/7)", "1/2"),
        ("tan(3*pi/11) + 4*sin(2*pi/11) - sqrt(11)", "0"),
        ("tan(pi/9)*tan(2*pi/9)*tan(4*pi/9)", "sqrt(3)"),
        (
            "16*cos(2*pi/17) + 1 - sqrt(17) - sqrt(34 - 2*sqrt(17)) - 2*sqrt(17 + 3*sqrt(17) - sqrt(34 - 2*sqrt(17)) - 2*sqrt(34 + 2*sqrt(17)))",
            "0",
        ),
        ("root((3 + 2*5^(1/4))/(3 - 2*5^(1/4)), 4) - (5^(1/4) + 1)/(5^(1/4) - 1)", "0"),
        ("sqrt(cbrt(28) - 3) - (cbrt(98) - cbrt(28) - 1)/3", "0"),
        ("cbrt(20 + 14*sqrt(2)) + cbrt(20 - 14*sqrt(2))", "4"),
        ("cbrt(2 + 11*I) + cbrt(2 - 11*I)", "4"),
        ("sqrt(2)*2^(1/3)*2^(1/6)", "2"),
        ("sqrt(1009^2*1013*1019) - 1009*sqrt(1013)*sqrt(1019)", "0"),
        ("(1009^6)^(1/4) - 1009*sqrt(1009)", "0"),
        ("E(64)^16 + E(9)^3 + E(3)^2", "-1 + I"),
        ("(1 + I)^(1/2)*(1 - I)^(1/2)", "sqrt(2)"),
        (
            "sqrt(-1 + I/10^400)/abs(sqrt(-1 + I/10^400)) + sqrt(-1 - I/10^400)/abs(sqrt(-1 - I/10^400)) - 2*re(sqrt(-1 + I/10^400))/abs(sqrt(-1 + I/10^400))",
            "0",
        ),
        ("E(7)^(10^18)/E(7)^1", "1"),
        ("0^(1/3) + 0^0", "1"),
        ("pi*cos(pi)", "-pi"),
    ] {
        assert_eq!(simplified(text), value, "{text}");
    }
}

#[test]
fn roots_of_polynomials_come_in_order_and_count_their_multiplicity() {
    let all =
        |polynomial: &str, degree: usize| (0..degree).map(|k| format!("rootof({polynomial}, {k})")).collect::<Vec<_>>();
    for (polynomial, roots) in [
        ("x*(x - 1)^2*(x^2 - 2)", "-sqrt(2), 0, 1, 1, sqrt(2)"),
        ("(x^2 + 4)*(x^2 + 1)*(2*x + 1)", "-1/2, -2*I, -I, I, 2*I"),
        (
            "((x^2 + 3)^2 - 8*x^2)*((x^2 + 6)^2 - 8*x^2)",
            "-√2 - 2*I, -√2 - I, -√2 + I, -√2 + 2*I, √2 - 2*I, √2 - I, √2 + I, √2 + 2*I",
        ),
        ("(x - 1)*(x - 1 - 1/10^80)*(x + 10^90)", "-10^90, 1, 1 + 1/10^80"),
        ("(x^2 + 1)*((x - 1/10^60)^2 + 4)", "-I, I, 1/10^60 - 2*I, 1/10^60 + 2*I"),
        ("(x - 1)*((x - 1)^2 + 1/10^50)", "1, 1 - I/10^25, 1 + I/10^25"),
    ] {
        let roots: Vec<_> = roots.split(", ").collect();
        for (ours, expected) in all(polynomial, roots.len()).iter().zip(roots) {
            assert_eq!(simplified(&format!("{ours} - ({expected})")), "0", "{ours}");
        }
    }
    assert_eq!(simplified(&joined(all("x^12 + 3*x^11 - x + 1", 12), " + ")), "-3");
    assert_eq!(simplified("rootof(x^130 - 2, 1) - 2^(1/130)"), "0");
    assert_eq!(simplified("abs(rootof(x^130 - 2, 1) - 2^(1/130) - 1/10^3000)*10^3000"), "1");
}

#[test]
fn many_square_roots_need_no_tower() {
    let stats = Stats::new();
    let mut numbers = Numbers::new(cgcd::solver().stats(&stats).limits(Limits::default().with(Limit::TowerDegree, 32)));
    let mut simplified = |text: &str| numbers.simplify(text).unwrap().to_string();
    let sum = joined(PRIMES.map(|p| format!("sqrt({p})")), " + ");
    let pairs = PRIMES.iter().flat_map(|p| PRIMES.map(|q| format!("sqrt({})", p * q)));
    assert_eq!(simplified(&format!("{sum}^2 - {}", joined(pairs, " + "))), "0");
    assert_eq!(simplified(&format!("3*{sum}/{sum}")), "3");
    let product = |sign: char| joined(PRIMES.map(|p| format!("(sqrt({p}) {sign} sqrt({p}))")), "*");
    assert_eq!(simplified(&format!("{}/2^20", product('+'))), "sqrt(557940830126698960967415390)");
    let fourier = |k: usize| joined((0..64).map(|j| format!("sqrt({})*E(64)^{}", j + 2, j * k)), " + ");
    let inverse = joined((0..64).map(|k| format!("{}/E(64)^{}", fourier(k), 5 * k)), " + ");
    assert_eq!(simplified(&format!("{inverse}/64")), "sqrt(7)");
    assert_eq!(stats.counts().primes, 0);
    assert_eq!(simplified(&format!("(cbrt(2 + sqrt(5)) - (1 + sqrt(5))/2)*{sum}^2")), "0");
}

#[test]
fn deep_nesting_takes_no_stack() {
    let nested = |depth: usize| format!("{}2{}", "sqrt(2 + ".repeat(depth), ")".repeat(depth));
    let tower = format!("{}3{}", "cbrt(1 + ".repeat(3000), ")".repeat(3000));
    let work = move || {
        assert_eq!(simplified(&nested(5000)), "2");
        let mut numbers = numbers();
        let value = numbers.parse(&tower).unwrap();
        assert_eq!(value.to_string().matches("^(1/3)").count(), 3000);
        // The limit is the real root of x^3 = x + 1.
        assert!((numbers.approximate(&value).unwrap()[0] - 1.324_717_957_244_746).abs() < 1e-15);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_value_whose_text_would_not_fit_is_refused() {
    let mut numbers = numbers();
    let mut pair = [2, 3].map(|n| numbers.integer(n));
    // Each root has the two before it in its radicand.
    let refusal = (0..100).try_for_each(|_| {
        let sum = numbers.add(&pair[0], &pair[1])?;
        pair = [pair[1].clone(), numbers.root(&sum, 3)?];
        Ok(())
    });
    assert!(matches!(refusal, Err(Error::LimitExceeded { limit: Limit::Bytes, .. })));
}

/// The levels and the value on each component.
fn components(tower: &str, text: &str) -> Vec<String> {
    let mut numbers = numbers();
    let quotient = numbers.read_quotients(&ProblemText::parts(tower, "", [text])).unwrap().remove(0);
    let parts = numbers.cancel(&quotient.numerator, &quotient.denominator).unwrap();
    let written = |part: cgcd::Simplified<Int>| {
        format!("{:?}: {}", part.levels, part.value.map_or("none".into(), |value| value.to_string()))
    };
    let mut parts: Vec<_> = parts.into_iter().map(written).collect();
    parts.sort();
    parts
}

#[test]
fn only_the_users_levels_split() {
    assert_eq!(components("z^2 - 2", "1/(z - sqrt(2))"), ["[z + sqrt(2)]: -1/4*sqrt(2)", "[z - sqrt(2)]: none"]);
    assert_eq!(components("z^2 - 1", "0*(1/(1/(z - 1)))"), ["[z + 1]: 0", "[z - 1]: none"]);
    assert_eq!(components("z^2 - 1", "1/(z - 1) + 1/(z + 1)"), ["[z^2 - 1]: none"]);
    assert_eq!(components("z^2 - z", "(x - 1)/(z*x - 1)"), ["[z - 1]: 1", "[z]: -x + 1"]);
    assert_eq!(components("sqrt(3)*z^2 - sqrt(6)", "z^4"), ["[z^2 - sqrt(2)]: 2"]);
    // With c = -1, which is no value of the typed number, the level would not be radical.
    let c = "(cbrt(2 + sqrt(5)) - sqrt(5)/2 - 3/2 + 2)";
    assert_eq!(components(&format!("z^2 - {c} - 1"), "z^2"), ["[z^2 - 2]: 2"]);
    assert_eq!(components("I^2 - 3", "(I*%i)^2 + %i*I"), ["[I^2 - 3]: %i*I - 3"]);
}

#[test]
fn a_level_may_be_degenerate_on_a_conjugate_alone() {
    let (mut numbers, root) = (numbers(), "rootof((x^3 - 2)*(x - 5), 0)");
    let tower = format!("({root} - 5)*z^2 - ({root} - 5)^2");
    let value = numbers.read(&ProblemText::parts(&tower, "", [&*format!("1/z^2*({root} - 5)")])).unwrap().remove(0);
    assert_eq!(value.to_string(), "1");
    let refusal = numbers.read(&ProblemText::parts("(z - sqrt(2))^2", "", ["z"])).unwrap_err();
    assert!(
        matches!(refusal.underlying(), Error::NotRadical { level: 0, factor, .. } if factor == "z - sqrt(2)"),
        "{refusal}"
    );
}

#[test]
fn bad_input_has_its_cause_and_place() {
    let sum = joined(PRIMES.map(|p| format!("sqrt({p})")), "+");
    let has_no_root = |error: &Error| *error == Error::NoSuchRoot;
    let is_too_large = |error: &Error| matches!(error, Error::LimitExceeded { .. });
    let has_variable = |error: &Error| matches!(error, Error::NotANumber { name, .. } if name == "x");
    let cases: [(&str, usize, IsRight); 18] = [
        ("1 + 1/(E(3)^2 + E(3) + 1)", 6, |error| *error == Error::DivisionByZero),
        ("tan(pi/2)", 1, |error| *error == Error::DivisionByZero),
        ("0^(-1/2)", 2, |error| *error == Error::DivisionByZero),
        ("1 + sqrt(x)", 5, has_variable),
        ("(x^2)^(1/2)", 6, has_variable),
        ("cos(x*pi)", 1, has_variable),
        ("cos(1)", 1, |error| *error == Error::NotAlgebraic),
        ("exp(pi)", 1, |error| *error == Error::NotAlgebraic),
        ("sin(sqrt(2)*pi)", 1, |error| *error == Error::NotAlgebraic),
        ("2^sqrt(2)", 2, |error| *error == Error::NotAlgebraic),
        ("rootof(x^2 + 1, 2)", 1, has_no_root),
        ("rootof(x^2 - sqrt(2), 2)", 1, has_no_root),
        ("root(2, 0)", 1, has_no_root),
        ("(1 + I)^(1/10^9)", 8, is_too_large),
        ("cos(pi/10^12)", 1, is_too_large),
        ("rootof(x^100000 - x - 1, 0)", 1, is_too_large),
        ("(1 + sqrt(2))^(10^12)", 14, is_too_large),
        (&format!("1/{sum}"), 1, is_too_large),
    ];
    for (text, column, is_right) in cases {
        let Err(Error::Text(error)) = numbers().parse(text) else { panic!("{text} has no error with a place") };
        assert!(matches!(error.cause(), TextFault::Arithmetic(cause) if is_right(cause)), "{text}: {error}");
        assert_eq!(error.place().column, column, "{text}");
    }
    let Err(Error::Text(error)) = numbers().parse("RootOf(x^2 - 2, 1)") else { panic!("two readings pass") };
    assert_eq!(*error.cause(), TextFault::AmbiguousRoot("RootOf".into()));
}

#[test]
fn values_belong_to_their_context_and_its_clones() {
    let (mut ours, mut theirs) = (numbers(), numbers());
    let (two, three) = (ours.parse("sqrt(2)").unwrap(), theirs.parse("sqrt(3)").unwrap());
    assert_eq!(ours.add(&two, &three).err(), Some(Error::TowerMismatch));
    let mut clone = ours.clone();
    let (five, seven) = (ours.parse("sqrt(5)").unwrap(), clone.parse("sqrt(7)").unwrap());
    assert_eq!(clone.mul(&two, &seven).unwrap().to_string(), "sqrt(14)");
    assert_eq!(clone.mul(&five, &seven).err(), Some(Error::TowerMismatch));
}

#[test]
fn a_cancelled_context_goes_on_to_the_right_answer() {
    let text = "1/(cbrt(6 + sqrt(6)) + sqrt(10) + 6^(1/4)) + rootof(x^3 - x - 1, 1)/cos(pi/7) + cbrt(2 + sqrt(5))";
    let expected = evaluate(&numbers().parse(text).unwrap(), &[]);
    let mut cancelled = 0;
    for allowed in (0..12).map(|step| (1 << step) + step) {
        let polls = Arc::new(AtomicUsize::new(0));
        let stop = move |_: &_| if polls.fetch_add(1, Relaxed) < allowed { Continue(()) } else { Break(()) };
        let mut numbers = Numbers::new(cgcd::solver().on_progress(stop));
        cancelled += usize::from(numbers.parse(text).is_err_and(|error| error == Error::Cancelled));
        numbers.set_solver(cgcd::solver());
        let value: Complex = evaluate(&numbers.parse(text).unwrap(), &[]);
        assert!((&value - &expected).is_zero());
    }
    assert!(cancelled > 6);
}
