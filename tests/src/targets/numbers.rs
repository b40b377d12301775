//! Typed numbers, against their values in fixed point.

use std::collections::HashMap;

use cgcd::{Atom, Counts, Error, Limit, Limits, Stats};

use crate::convert::from_int;
use crate::expressions::{Expressions, Typed};
use crate::reference::Complex;
use crate::{Choices, Int};

type Numbers = cgcd::Numbers<Int>;
type Algebraic = cgcd::Algebraic<Int>;

/// The bytes choose nested expressions with hidden zeros, near misses, and radicands on the branch
/// cut or zero on a conjugate. Their values, and gcds with them as roots, are the reference's.
pub fn numbers(bytes: &[u8]) -> Counts {
    let stats = Stats::new();
    let mut numbers = context(&stats);
    match check(&mut Expressions::new(Choices::new(bytes)), &mut numbers) {
        Err(error) if !matches!(error.underlying(), Error::LimitExceeded { limit: Limit::TowerDegree, .. }) => {
            panic!("{error}")
        }
        _ => stats.counts(),
    }
}

/// Whether [`numbers`] gets through these bytes within its limit on towers.
pub fn stays_within_limits(bytes: &[u8]) -> bool {
    check(&mut Expressions::new(Choices::new(bytes)), &mut context(&Stats::new())).is_ok()
}

fn context(stats: &Stats) -> Numbers {
    Numbers::new(cgcd::solver().single_threaded().stats(stats).limits(Limits::default().with(Limit::TowerDegree, 150)))
}

fn check(make: &mut Expressions<'_>, numbers: &mut Numbers) -> Result<(), Error> {
    let kind = make.choices.below(7);
    let a = make.number(if kind == 0 { 4 } else { 2 });
    let twin = make.disguised(&a);
    let zero = twin.minus(&a);
    match kind {
        0 => check_value(numbers, &a),
        1 => {
            let rational = Typed::fraction(make.choices.below(7) as i64 - 3, 5);
            assert!(check_number(numbers, &zero.plus(&rational))?.as_fraction().is_some(), "{}", zero.text);
            let refusal = numbers.simplify(&format!("1/{}", zero.text)).map(drop);
            assert_eq!(refusal.as_ref().map_err(Error::underlying), Err(&Error::DivisionByZero), "{}", zero.text);
            Ok(())
        }
        2 => check_value(numbers, &zero.plus(&make.near_miss())),
        3 => {
            // On the cut, or just to one side of it.
            let negative = zero.minus(&Typed::fraction(make.choices.between(1, 5) as i64, 1));
            let radicand = if make.choices.one_in(2) { negative } else { negative.plus(&make.near_miss()) };
            check_value(numbers, &make.root(&radicand, 2))
        }
        4 => {
            let root = make.root_vanishing_on_a_conjugate(&a);
            let twin = make.disguised(&root);
            check_gcd(numbers, [&root, &a], [&twin, &Typed::fraction(0, 1)])
        }
        5 => check_gcd(numbers, [&a, &make.number(1)], [&twin, &make.number(1)]),
        _ => check_gcd(numbers, [&a, &make.number(1)], [&twin.plus(&make.near_miss()), &make.number(0)]),
    }
}

/// The value is right, in its terms and when its text is read afresh.
fn check_number(numbers: &mut Numbers, number: &Typed) -> Result<Algebraic, Error> {
    let value = numbers.simplify(&number.text)?.numerator;
    let reread = context(&Stats::new()).parse(&value.to_string())?;
    for value in [&value, &reread] {
        assert!((&evaluate(value, &[]) - &number.value).is_zero(), "{} is not {value}", number.text);
    }
    assert_eq!(value.terms().len() == 0, number.value.is_zero(), "{}", number.text);
    Ok(value)
}

fn check_value(numbers: &mut Numbers, number: &Typed) -> Result<(), Error> {
    let (value, text) = (check_number(numbers, number)?, &number.text);
    assert_eq!(numbers.is_zero(&value)?, number.value.is_zero(), "{text}");
    match numbers.compare(&value, &numbers.integer(0)) {
        Err(Error::NotReal) => assert!(!number.value.is_real(), "{text}"),
        order => assert_eq!((order?, true), (number.value.real_sign(), number.value.is_real()), "{text}"),
    }
    let enclosure = numbers.enclose(&value, 1500)?;
    let centre = Complex::dyadic(from_int(&enclosure.re), from_int(&enclosure.im), 1500);
    assert!((&centre - &number.value).is_within(1500), "{text}");
    Ok(())
}

/// The gcd of the two quadratics with these roots.
fn check_gcd(numbers: &mut Numbers, first: [&Typed; 2], second: [&Typed; 2]) -> Result<(), Error> {
    let [a, b] = [first, second].map(|[r, s]| format!("(x - {})*(x - {})", r.text, s.text));
    let polys = [numbers.parse(&a)?, numbers.parse(&b)?];
    let gcd = numbers.gcd(&polys)?;
    let (point, mut unmatched) = (Complex::fraction(1009, 97), second.to_vec());
    let mut expected = Complex::integer(1);
    for root in first {
        if let Some(place) = unmatched.iter().position(|other| (&other.value - &root.value).is_zero()) {
            expected = &expected * &(&point - &unmatched.swap_remove(place).value);
        }
    }
    assert!((&evaluate(&gcd, &[("x", point)]) - &expected).is_zero(), "the gcd of {a} and {b} is not {gcd}");
    Ok(())
}

/// The reference's value of the library's terms, at a point of its variables.
pub fn evaluate(value: &Algebraic, point: &[(&str, Complex)]) -> Complex {
    evaluate_with(value, point, &mut HashMap::new())
}

fn evaluate_with(value: &Algebraic, point: &[(&str, Complex)], known: &mut HashMap<String, Complex>) -> Complex {
    let mut sum = Complex::integer(0);
    for term in value.terms() {
        let mut product = Complex::integer(from_int(&term.numerator));
        for (atom, exponent) in term.factors {
            let key = format!("{atom:?}");
            let base = known.get(&key).cloned().unwrap_or_else(|| match atom {
                Atom::Variable(name) => {
                    point.iter().find(|(ours, _)| *ours == name).expect("a known variable").1.clone()
                }
                Atom::ImaginaryUnit => Complex::turn(1, 4),
                Atom::RootOfUnity(order) => Complex::turn(1, order),
                Atom::Root(radicand, index) => evaluate_with(&radicand, point, known).root(index),
                Atom::RootOf(polynomial, index) => {
                    Complex::roots_of(&polynomial.iter().map(from_int).collect::<Vec<_>>()).swap_remove(index as usize)
                }
                _ => panic!("the reference does not know {key}"),
            });
            product = &product * &base.power(exponent);
            known.insert(key, base);
        }
        sum = &sum + &product.over(&Complex::integer(from_int(&term.denominator)));
    }
    sum
}
