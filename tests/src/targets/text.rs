//! The parser and the printer.

use std::ops::ControlFlow::{Break, Continue};

use cgcd::{Algebraic, Counts, Error, Limit, Limits, Numbers, ProblemText, Solver};

use crate::convert::{from_poly, main_variables, to_tower};
use crate::problem::Generator;
use crate::reference::{Poly, Q};
use crate::{Choices, Int};

/// Bytes that could begin a text file are read as a problem. Others choose an expression, whose
/// value is compared with the reference's. Whatever is read must survive printing. It counts nothing.
pub fn text(bytes: &[u8]) -> Counts {
    match bytes {
        [0x80..0xe0, rest @ ..] => read_expression(&mut Generator::new(Choices::new(rest))),
        _ => read_file(bytes),
    }
    Counts::default()
}

fn read_file(bytes: &[u8]) {
    let limits =
        [(Limit::TowerDegree, 24), (Limit::Degree, 300), (Limit::IntegerBits, 2000), (Limit::Coefficients, 500)];
    let limits = limits.into_iter().fold(Limits::default(), |limits, (limit, value)| limits.with(limit, value));
    let solver = Solver::portable().limits(limits);
    let solver = solver.on_progress(|counts| if counts.primes < 100_000 { Continue(()) } else { Break(()) });
    match solver.parse_problem::<Int>(bytes) {
        Ok(problem) => [problem.a()].into_iter().chain(problem.b()).for_each(assert_round_trip),
        Err(error @ Error::Text(_)) => assert!(!error.to_string().is_empty()),
        Err(error) => panic!("an error without a place: {error}"),
    }
    let mut numbers = Numbers::<Int>::new(solver);
    for quotient in numbers.read_quotients(&ProblemText::file(bytes)).unwrap_or_default() {
        if let Ok([part]) = numbers.cancel(&quotient.numerator, &quotient.denominator).as_deref()
            && let Some(value) = part.value.as_ref().filter(|_| part.levels.is_empty())
        {
            assert_reads_back(&mut numbers, &value.numerator);
        }
    }
}

fn assert_reads_back(numbers: &mut Numbers<Int>, value: &Algebraic<Int>) {
    let (variables, text) = (value.variables().collect::<Vec<_>>().join(", "), value.to_string());
    let reread = numbers.read(&ProblemText::parts("", &variables, [&*text]));
    match reread.and_then(|reread| numbers.sub(value, &reread[0])).and_then(|gap| numbers.is_zero(&gap)) {
        Ok(is_equal) => assert!(is_equal, "{text}"),
        Err(error) => {
            assert!(matches!(error.underlying(), Error::LimitExceeded { .. } | Error::Cancelled), "{text}: {error}")
        }
    }
}

fn assert_round_trip(poly: &cgcd::Poly<Int>) {
    let tower = poly.tower();
    assert_eq!(cgcd::Tower::parse(&tower.to_string()).as_ref(), Ok(tower), "{tower}");
    assert_eq!(tower.poly_in(poly.variables(), &poly.to_string()).as_ref(), Ok(poly), "{poly}");
}

fn read_expression(generator: &mut Generator<'_>) {
    let height = generator.choices.below(3);
    generator.grow(height, 6, false);
    let (text, value) = expression(generator, 4);
    let poly = to_tower(&generator.tower).poly_in(&main_variables(2), &text);
    let poly = poly.unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(from_poly(&poly), value, "{text}");
    assert_round_trip(&poly);
}

/// An expression in any of the accepted spellings, and its value.
fn expression(generator: &mut Generator<'_>, depth: usize) -> (String, Poly<Q>) {
    let kind = if depth == 0 { 0 } else { generator.choices.below(8) };
    if kind == 0 {
        return atom(generator);
    }
    let (text, value) = expression(generator, depth - 1);
    let (other_text, other) = if kind <= 4 { expression(generator, depth - 1) } else { (String::new(), Poly::Zero) };
    let Generator { choices, tower, .. } = generator;
    match kind {
        1 => (format!("{text}{}{other_text}", choices.pick(&["+", " + ", "\u{a0}+\n "])), value + &other),
        2 => (format!("{text}{}({other_text})", choices.pick(&["-", " - ", " \u{2212} "])), value - &other),
        3 | 4 => {
            (format!("({text}){}({other_text})", choices.pick(&["*", "", " ", "\u{b7}"])), tower.mul(&value, &other))
        }
        5 => (format!("(-({text}))"), -&value),
        6 => {
            let divisor = choices.between(1, 99);
            (format!("({text}){}{divisor}", choices.pick(&["/", "//"])), value.map(&|q| q / Q::from(divisor)))
        }
        _ => {
            let (power, exponent) = choices.pick(&[("^1", 1), ("^2", 2), ("**2", 2), ("\u{b2}", 2), ("^(1+2)", 3)]);
            (format!("({text}){power}"), tower.pow(&value, exponent))
        }
    }
}

fn atom(Generator { choices, tower, .. }: &mut Generator<'_>) -> (String, Poly<Q>) {
    let (n, height) = (choices.below(256), tower.height());
    let variable = n % (height + 2);
    let name = if variable < height { format!("z{}", variable + 1) } else { format!("x{}", height + 2 - variable) };
    let power = |exponent| tower.reduce(&tower.one().shifted(variable, exponent));
    match choices.below(6) {
        0 => (n.to_string(), Poly::constant(Q::from(n))),
        1 => (format!("{}.{:02}", n / 100, n % 100), Poly::constant(Q::from(n) / Q::from(100))),
        // `0x1` would be refused as hexadecimal.
        2 if n > 0 => (format!("{n}{name}"), &Poly::constant(Q::from(n)) * &power(1)),
        3 => (format!("{name}^{}", n / 32), power(n / 32)),
        _ => (name, power(1)),
    }
}
