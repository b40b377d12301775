use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

use super::*;

const DEPTH: usize = 20_000;
const PLAIN: Grammar = Grammar { max_depth: DEPTH, numbers: None };

fn source(text: &str) -> Source<'_> {
    Source { text, part: None }
}

fn postfix(expression: &Expression<'_>) -> String {
    let words = expression.steps().map(|step| match step.op {
        Op::Number(number) => number.decimal().into_owned() + &"%".repeat(number.decimals()),
        Op::Name(index) => expression.names[index].name.into(),
        Op::Negate => "neg".into(),
        Op::Add => "+".into(),
        Op::Subtract => "-".into(),
        Op::Multiply => "*".into(),
        Op::Divide => "/".into(),
        Op::Power => "^".into(),
        Op::Call(function) => format!("{function:?}"),
    });
    words.collect::<Vec<_>>().join(" ")
}

/// The levels, the main variables and the polynomials of a file, in one line.
fn outline(bytes: &[u8]) -> Result<String, TextError> {
    let text = decode(bytes);
    let Statement { tower, vars, polynomials, .. } = statement(source(&text), PLAIN)?;
    let levels = order_levels(tower, false)?;
    let names: Vec<_> = levels.iter().map(|level| level.name).collect();
    let polynomials: Vec<_> = polynomials.iter().collect();
    let mut parts: Vec<_> = levels.iter().map(|l| format!("{}: {}", l.name, postfix(&l.polynomial))).collect();
    parts.push(
        main_variables(
            &names,
            &vars,
            &polynomials,
            Undeclared { has_constants: false, may_be_several: false, x_leads: false },
        )?
        .join(","),
    );
    parts.extend(polynomials.into_iter().map(postfix));
    Ok(parts.join(" | "))
}

#[test]
fn expressions_become_postfix() {
    for (text, expected) in [
        ("1 - 2 - 3*x", "1 2 - 3 x * -"),
        ("-x^2", "x 2 ^ neg"),
        ("2^3^4", "2 3 4 ^ ^"),
        ("z^-2*x", "z 2 neg ^ x *"),
        ("2*-x + +1", "2 x neg * 1 +"),
        ("1/2/3*x", "1 2 / 3 / x *"),
        ("x**2 + 1//2", "x 2 ^ 1 2 / +"),
        ("1.25 + .5 + 3.", "125%% 5% + 3 +"),
        ("2x^2y", "2 x 2 ^ * y *"),
        ("3 z1 (x+1)(x-1)", "3 z1 * x 1 + * x 1 - *"),
        ("1/2 x", "1 2 / x *"),
        ("(1/2)x", "1 2 / x *"),
        ("2e + 1", "2 e * 1 +"),
        ("−α²³\u{a0}·\u{202f}β₁⁻¹×2", "α 23 ^ neg β₁ 1 neg ^ * 2 *"),
        ("(x+1)²x", "x 1 + 2 ^ x *"),
        ("x^{10}", "x 10 ^"),
        ("12\\\r\n  34 + \\\n x", "1234 x +"),
        ("x # one\n - 1 *\n (2\n y);", "x 1 2 y * * -"),
    ] {
        assert_eq!(postfix(&polynomial(source(text), PLAIN).unwrap()), expected, "{text}");
    }
}

#[test]
fn layouts_of_a_file_agree() {
    let expected = "z: z 2 ^ 2 - | w: w 2 ^ z - | x | x z - | x w +";
    for text in [
        "tower: z^2 - 2, w^2 - z\nvars: x\na: x - z\nb: x + w\n",
        "# note\r\n\r\nTOWER : [w^2 = z, z^2 == 2]\r\nB: x + w # note\r\nA: x - z",
        "tower: <z^2 - 2, w^2 - z>\ra: x - z\rb: x + w",
        "Tower := {z^2 - 2,\n w^2 - z}; Vars := [x]; a := x - z; b := x + w;",
        "tower := ⟨z^2 - 2, w^2 - z⟩:\nvars := x:\na := x -\n z:\nb := x\n + w:",
        "tower = (z^2 - 2, w^2 - z)\nvars = x\na = x - z\nb = x + w",
        "tower:\n  (z^2 - 2)\n  w^2 - z,\na:\n  x - z,\nb: x + w,",
    ] {
        assert_eq!(outline(text.as_bytes()).unwrap(), expected, "{text}");
    }
}

#[test]
fn encodings_agree() {
    let text = "# 塔\ntower: α² − 2\na: x − α\n";
    let utf16 = |bom: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        bom.encode_utf16().chain(text.encode_utf16()).flat_map(bytes).collect()
    };
    for bytes in [
        ["\u{feff}", text].concat().into_bytes(),
        [b"# caf\xe9 \x93\xe2\n", text.as_bytes()].concat(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        utf16("", u16::to_be_bytes),
    ] {
        assert_eq!(outline(&bytes).unwrap(), "α: α 2 ^ 2 - | x | x α -");
    }
    assert_eq!(outline(b"a: x\xb2").unwrap_err().cause(), &TextFault::Encoding);
}

#[test]
fn names_find_their_roles() {
    for (text, expected) in [
        ("tower: z2, z1\na: 1", "z2: z2 | z1: z1 |  | 1"),
        ("tower: w - z2, z10, z2\na: 1", "z2: z2 | w: w z2 - | z10: z10 |  | 1"),
        ("tower: b = 2,\n a = b\na: a\nb: b", "b: b 2 - | a: a b - |  | a | b"),
        ("tower: z(z - 1)\na: z(x)\nb: x(2)", "z: z z 1 - * | x | z x * | x 2 *"),
        ("tower:\nvars: X x I\na: X I", "X,x,I | X I *"),
        ("a: i", "i | i"),
    ] {
        assert_eq!(outline(text.as_bytes()).unwrap(), expected, "{text}");
    }
}

#[test]
fn faults_have_a_cause_and_a_place() {
    let names = |names: &[&str]| names.iter().map(ToString::to_string).collect::<Vec<_>>();
    let operand =
        |found: Option<&str>| TextFault::Expected { expected: "a number, a name or `(`", found: found.map(Into::into) };
    for (text, line, column, cause) in [
        ("a: 1/2x", 1, 7, TextFault::AmbiguousDivision),
        ("a: 1//2(x+1)", 1, 8, TextFault::AmbiguousDivision),
        ("a: 1/-2^3 x", 1, 11, TextFault::AmbiguousDivision),
        ("a: 1/z x", 1, 8, TextFault::AmbiguousDivision),
        ("a: 1/2//3", 1, 7, TextFault::AmbiguousDivision),
        ("a: x²^3", 1, 5, TextFault::AmbiguousPower),
        ("a: 1e5", 1, 4, TextFault::AmbiguousNumber("1e5".into())),
        ("a: x + 2.5E-3*x", 1, 8, TextFault::AmbiguousNumber("2.5E-3".into())),
        ("a: 1_000", 1, 4, TextFault::AmbiguousNumber("1_000".into())),
        ("a: 0x1F", 1, 4, TextFault::AmbiguousNumber("0x1F".into())),
        ("a: 1 000", 1, 6, TextFault::MissingOperator("000".into())),
        ("a: 1.2.3", 1, 7, TextFault::MissingOperator(".3".into())),
        ("a: x - sqrt(2)", 1, 8, TextFault::Root),
        ("a: x - Sqrt[2]", 1, 8, TextFault::Root),
        ("a: α − √2", 1, 8, TextFault::Root),
        ("a: 1 + I", 1, 8, TextFault::ImaginaryUnit("I".into())),
        ("a: x\r\nb: x - 2i", 2, 9, TextFault::ImaginaryUnit("i".into())),
        ("tower: z^2 - I\na: z", 1, 14, TextFault::ImaginaryUnit("I".into())),
        ("a: f(x)", 1, 4, TextFault::Function("f".into())),
        ("a: exp(1)", 1, 4, TextFault::Function("exp".into())),
        ("a: x + Rational(1, 2)", 1, 8, TextFault::Function("Rational".into())),
        ("a: z[1]", 1, 4, TextFault::Indexed("z".into())),
        ("a: xⁿ", 1, 5, TextFault::Character('ⁿ')),
        ("tower: z1, z2\na: z1z2", 2, 4, TextFault::JoinedNames { name: "z1z2".into(), product: "z1*z2".into() }),
        ("tower: z1\na: x\nb: zl", 3, 4, TextFault::SeveralVariables(names(&["x", "zl"]))),
        ("vars: x\na: x + X", 2, 8, TextFault::UnknownName("X".into())),
        ("tower: z\nvars: x, z\na: x", 2, 10, TextFault::RepeatedName("z".into())),
        ("tower: z, u*v\na: 1", 1, 11, TextFault::NotTriangular(names(&["u", "v"]))),
        ("tower: z, z + 1\na: 1", 1, 11, TextFault::NotTriangular(vec![])),
        ("a: x + 1\nx - 1", 2, 1, TextFault::LineWithoutOperator),
        ("a: (x + 1\nb: x", 1, 4, TextFault::Unclosed),
        ("tower: [z\na: x", 1, 8, TextFault::Unclosed),
        ("a: x + 1)", 1, 9, TextFault::Unopened),
        ("a: x +\n\n", 1, 7, operand(None)),
        ("a: x +\rb: x", 2, 1, operand(Some("b"))),
        ("a: x\ntowr: z", 2, 1, TextFault::UnknownKey("towr".into())),
        ("a: x\nA: x", 2, 1, TextFault::RepeatedKey("a")),
    ] {
        let error = outline(text.as_bytes()).unwrap_err();
        assert_eq!((error.cause(), error.place().line, error.place().column), (&cause, line, column), "{text}");
    }
}

#[test]
fn nesting_is_bounded_by_the_limit_alone() {
    let nested = |depth: usize| ["-(".repeat(depth), "x".into(), ")".repeat(depth)].concat();
    assert_eq!(polynomial(source(&nested(DEPTH)), PLAIN).unwrap().steps().count(), DEPTH + 1);
    let error = polynomial(source(&nested(DEPTH + 1)), PLAIN).unwrap_err();
    assert_eq!(error.place().column, 2 * DEPTH + 2);
}
