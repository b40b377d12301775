//! The field that factors are taken over, and how they are printed.

use cgcd::Error;
use cgcd::ibig::{BaseRing, Polynomial};

fn p(text: &str) -> Polynomial {
    text.parse().unwrap()
}

fn ring(text: &str) -> BaseRing {
    text.parse().unwrap()
}

/// The product is these factors over the field of `over` and its coefficients, and its text reads back.
fn assert_over(over: &[&str], product: &str, factors: &[&str]) {
    let over: Vec<_> = over.iter().map(|number| p(number)).collect();
    let answer = p(product).factor_over(&over).unwrap().single().unwrap();
    assert_eq!(answer.factors.len(), factors.len(), "{answer}");
    for factor in factors {
        assert!(answer.factors.iter().any(|found| found.0.equals(&p(factor)).unwrap()), "no {factor} in {answer}");
    }
    assert!(p(&answer.to_string()).equals(&p(product)).unwrap(), "{answer}");
}

#[test]
fn the_field_is_exactly_that_of_the_numbers() {
    for (over, irreducible) in [
        ("sqrt(6)", "x^2 - 2"),
        ("sqrt(6)", "x^2 - 3"),
        ("cos(pi/7)", "x^2 + 1"),
        ("cos(pi/7)", "x^2 + 7"),
        ("sqrt(2)*I", "x^2 + 1"),
        ("exp(2*pi*I/3)*cbrt(2)", "x^2 + 3"),
        ("sqrt(5 + 2*sqrt(6)) - sqrt(3)", "x^2 - 3"),
        ("0", "x^2 - 2"),
        ("1", "x^2 - 5 - 2*sqrt(6)"),
    ] {
        assert_over(&[over], irreducible, &[irreducible]);
    }
    assert_over(&["sqrt(2) + sqrt(3)"], "x^2 - 2", &["x - sqrt(2)", "x + sqrt(2)"]);
    assert_over(&["sqrt(6)", "sqrt(10)"], "x^2 - 15", &["x - sqrt(15)", "x + sqrt(15)"]);
    assert_over(&["sin(pi/7)"], "x^2 - 7", &["x - sqrt(7)", "x + sqrt(7)"]);
    assert_over(&["sqrt(2)"], "x^4 + 1", &["x^2 + sqrt(2)*x + 1", "x^2 - sqrt(2)*x + 1"]);
    assert_over(&["sqrt(6)"], "x^4 - 10*x^2 + 1", &["x^2 - 5 - 2*sqrt(6)", "x^2 - 5 + 2*sqrt(6)"]);
    assert_over(
        &["cos(2*pi/7)"],
        "x^7 - 1",
        &["x - 1", "x^2 - 2*cos(2*pi/7)*x + 1", "x^2 - 2*cos(4*pi/7)*x + 1", "x^2 - 2*cos(6*pi/7)*x + 1"],
    );
    assert_over(&[], "(x^3 - 2)*(x + cbrt(2))", &["x + cbrt(2)", "x - cbrt(2)", "x^2 + cbrt(2)*x + cbrt(4)"]);
}

#[test]
fn only_numbers_generate_a_field() {
    assert!(matches!(p("x^2 - 2").factor_over([&p("y + 1")]), Err(Error::NotANumber { .. })));
}

#[test]
fn zero_and_constants_have_no_factors() {
    for constant in ["0", "1", "-1", "-3/4", "1 + sqrt(2)", "x - x"] {
        assert_over(&[], constant, &[]);
        assert_over(&["sqrt(6)"], constant, &[]);
    }
    let answer = ring("z^2 - 1").poly("(z - 1)*(x^2 - 4)").unwrap().factor().unwrap();
    let texts: Vec<_> = answer.iter().map(|part| part.value.to_string()).collect();
    assert_eq!(texts, ["0", "-2*(x - 2)*(x + 2)"]);
}

#[test]
fn products_are_printed_with_integer_factors_and_read_back() {
    for text in [
        "x",
        "-x",
        "x^2",
        "-(x + 1)",
        "2*x + 1",
        "-(2*x + 1)^3",
        "1/4*x^2*(3*x - 2)^2*(x^2 + 1)",
        "(1 + sqrt(2))*(x - sqrt(2))^2",
    ] {
        let printed = p(text).factor().unwrap().single().unwrap().to_string();
        assert!(p(&printed).equals(&p(text)).unwrap(), "{printed}");
        assert!(printed == text || text.contains("sqrt"), "{printed}");
    }
    let field = ring("z^2 + 1").modulo(7).unwrap();
    let poly = field.poly("(3 + z)*(x^2 + 1)^7*x").unwrap();
    assert_eq!(field.poly(&poly.factor().unwrap().single().unwrap().to_string()).unwrap(), poly);
}

#[test]
fn a_tower_falls_into_its_fields() {
    let assert_fields = |tower: BaseRing, expected: &[BaseRing]| {
        let fields = tower.fields().unwrap();
        assert!(fields.len() == expected.len() && expected.iter().all(|field| fields.contains(field)), "{fields:?}");
    };
    assert_fields(ring(""), &[ring("")]);
    assert_fields(ring("z^4 - 1"), &["z - 1", "z + 1", "z^2 + 1"].map(ring));
    assert_fields(ring("a^3 - 2, b^3 - 2"), &["a^3 - 2, b - a", "a^3 - 2, b^2 + a*b + a^2"].map(ring));
    assert_fields(ring("a^2 - 1, b^2 - a"), &["a - 1, b - 1", "a - 1, b + 1", "a + 1, b^2 + 1"].map(ring));
    let expected = ["z^2 - sqrt(2)*z + 1", "z^2 + sqrt(2)*z + 1"].map(|level| ring(&format!("a - sqrt(2), {level}")));
    assert_fields(ring("a - sqrt(2), z^4 + 1"), &expected);
    assert_fields(ring("a - sqrt(6), z^2 - 2"), &[ring("a - sqrt(6), z^2 - 2")]);
    assert!(matches!(ring("z^2").fields(), Err(Error::NotRadical { .. })));

    // What is proved over Q says nothing modulo a prime, and the reverse.
    let gaussian = ring("z^2 + 1");
    for _ in 0..2 {
        assert_fields(gaussian.clone(), &[ring("z^2 + 1")]);
        assert_fields(gaussian.modulo(5).unwrap(), &["z + 2", "z + 3"].map(|level| ring(level).modulo(5).unwrap()));
        assert_eq!(gaussian.using(&cgcd::solver().modulus(5)).fields().unwrap().len(), 2);
        assert_eq!(gaussian.using(&cgcd::solver().modulus(7)).fields().unwrap().len(), 1);
    }
}
