//! Reading under a modulus, against reading over Q and reducing.

use cgcd::ibig::{BaseRing, Polynomial};
use cgcd::{Error, Limit, Limits};
use cgcd_tests::Choices;

fn expression(choices: &mut Choices<'_>, depth: usize, leaves: &[&str]) -> String {
    if depth == 0 {
        return choices.pick(leaves).into();
    }
    const ELEMENTS: &[&str] = &["z", "2", "7", "0.5", "3", "5!", "123456789012345678901234567890123456789"];
    let left = expression(choices, depth - 1, leaves);
    match choices.below(6) {
        0 => format!("({left} + {})", expression(choices, depth - 1, leaves)),
        1 => format!("({left} - {})", expression(choices, depth - 1, leaves)),
        2 => format!("{left}*{}", expression(choices, depth - 1, leaves)),
        3 => format!("{left}/({})", expression(choices, depth - 1, ELEMENTS)),
        4 => format!("({left})^({})", choices.pick(&["0", "2", "3^2 - 6", "14/7", "3!/2", "(2^300)^2/2^599"])),
        _ => format!("{left}*({})^-{}", expression(choices, depth - 1, ELEMENTS), choices.between(1, 17)),
    }
}

#[test]
fn a_text_has_the_residue_of_its_value() {
    let mut residues = 0;
    for seed in 0..400 {
        let mut choices = Choices::seeded(seed);
        let (ring, p) =
            ("z^2 - z - 1".parse::<BaseRing>().unwrap(), choices.pick(&[2, 5, 7, 11, 1_000_003, (1 << 61) - 1]));
        let text = expression(
            &mut choices,
            3,
            &["x", "y", "z", "7", "0.2", "4!", "98765432109876543210987654321098765432109876543210"],
        );
        let modular = ring.modulo(p).unwrap();
        let Ok(exact) = ring.poly_in(&["x", "y"], &text) else { continue };
        let residue = exact.project(&modular);
        residues += usize::from(residue.is_ok());
        assert_eq!(ring.using(&cgcd::solver().modulus(p)).poly_in(&["x", "y"], &text), residue, "{text} modulo {p}");
    }
    assert!(residues > 200);
}

#[test]
fn no_integer_grows() {
    let solver = cgcd::solver().modulus(1009).limits(Limits::default().with(Limit::IntegerBits, 3000));
    // By Fermat's and Wilson's theorems.
    let all_residues = (0..1009).map(|k| format!("(x - {k})")).collect::<Vec<_>>().join("*");
    for (levels, text, expected) in [
        ("", &all_residues[..], "x^1009 - x"),
        ("", "x/3^(1008*10^9)", "x"),
        ("", "(((x + 2^-(1008*10^9))^1009)^1)", "x^1009 + 1"),
        ("", "((((2^14)^12)^6)^13)^11*x", "x"),
        ("", "1008!*x + 1009!", "-x"),
        ("z^2 - 11^(1008*10^9 + 1)", "z^2 + (z + 3)^-(1009^2 - 1)", "12"),
    ] {
        let ring = solver.parse_ring(levels).unwrap();
        let value: Polynomial = ring.using(&solver).poly(text).unwrap();
        assert_eq!(value, ring.poly(expected).unwrap(), "{text}");
    }
}

#[test]
fn a_level_keeps_its_degree_over_the_rationals() {
    assert!(matches!(
        cgcd::solver().modulus(7).parse_ring::<cgcd::ibig::Int>("7*z^2 + z + 1"),
        Err(Error::BadPrime { .. })
    ));
    assert_eq!(cgcd::solver().modulus(7).parse_ring::<cgcd::ibig::Int>("7*z^2 + 7").unwrap().to_string(), "z^2 + 1");
}

#[test]
fn a_generator_has_its_value_over_the_rationals_or_none() {
    let (solver, ring) = (cgcd::solver().modulus(7), "z^2 - 2".parse::<cgcd::ibig::BaseRing>().unwrap());
    for (text, expected) in [("(z^2 - 2)/7", "0"), ("3^(z^2)", "2"), ("abs(z^2)", "2")] {
        assert_eq!(ring.using(&solver).poly(text).unwrap().to_string(), expected);
        assert!(ring.modulo(7).unwrap().poly(text).is_err(), "{text}");
    }
    // A level that is too long to be read over Q at first.
    let text = cgcd::ProblemText::parts("z^2 - 2^5000", "", ["(z^2 - 2^5000)/7 + 1"]).modulo(7);
    assert!(solver.read::<cgcd::ibig::Int>(&text).unwrap().polys()[0].is_one());
}
