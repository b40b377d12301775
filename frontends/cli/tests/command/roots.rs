//! `minpoly`, `roots`, `--digits`, and the forms of numbers.

use crate::numbers::are_equal;
use crate::{cgcd, root, run};

#[test]
fn the_cases_have_their_values_in_short_forms() {
    let cases = std::fs::read_to_string(root().join("tests/cases/forms.txt")).unwrap();
    for line in cases.lines().filter(|line| !line.starts_with('#')) {
        let mut words: Vec<_> = line.split('|').map(str::trim).collect();
        let expected = words.pop().unwrap();
        let command: Vec<_> = words[0].split(' ').collect();
        let printed = run(&[&command, &words[1..]].concat(), "").answer();
        let mut answers = Vec::new();
        for line in printed.lines() {
            let (value, count) = line.split_once("; multiplicity: ").unwrap_or((line, "1"));
            answers.extend([value.rsplit(": ").next().unwrap()].repeat(count.parse().unwrap()));
        }
        let values: Vec<_> = expected.trim_start_matches("~ ").split(" ; ").collect();
        assert_eq!(answers.len(), values.len(), "{line}: {printed}");
        for (answer, value) in answers.into_iter().zip(values) {
            assert!(are_equal(answer, value), "{line}: {printed}");
            let is_short = answer.len() <= value.len() + 4 && (value.contains('I') || !answer.contains('I'));
            assert!(is_short || !expected.starts_with('~'), "{line}: {printed}");
        }
    }
}

#[test]
fn a_minimal_polynomial_has_a_line_for_each_field() {
    for (line, answer) in [
        ("0", "minpoly: x"),
        ("-2/3", "minpoly: x + 2/3"),
        (
            "--tower 'z^4 - 1' 'z + 1'",
            "tower: [z - 1]; minpoly: x - 2\ntower: [z + 1]; minpoly: x\ntower: [z^2 + 1]; minpoly: x^2 - 2*x + 2",
        ),
        ("--tower 'x^2 - 2, x1^2 - 3' 'x*x1'", "tower: [x^2 - 2, x1^2 - 3]; minpoly: x2^2 - 6"),
        ("--tower 'a^2 - 2, b^2 - 3' --over b 'a + b'", "tower: [a^2 - 2, b^2 - 3]; minpoly: x^2 - 2*b*x + 1"),
        ("--tower 'z^2 - sqrt(2)' 'z + 1'", "tower: [z^2 - sqrt(2)]; minpoly: x^4 - 4*x^3 + 6*x^2 - 4*x - 1"),
        ("--tower 'z^2 - 2' 'z + sqrt(2)'", "tower: [z - sqrt(2)]; minpoly: x^2 - 8\ntower: [z + sqrt(2)]; minpoly: x"),
        ("--over 'sqrt(6)' 'sqrt(2)'", "minpoly: x^2 - 2"),
        ("--over 'sqrt(6)' 'sqrt(2) + sqrt(3)'", "minpoly: x^2 - 5 - 2*sqrt(6)"),
        ("--over 'cos(2*pi/7)' 'exp(2*pi*I/7)'", "minpoly: x^2 - 2*cos(2*pi/7)*x + 1"),
        ("--over 'sqrt(2),sqrt(3)' 'sqrt(6)'", "minpoly: x - sqrt(6)"),
        ("--modulus 7 10", "minpoly: x + 4"),
        ("--modulus 2 --tower 'a^4 + a + 1' --over 'a^2 + a' a", "tower: [a^4 + a + 1]; minpoly: x^2 + x + a^2 + a"),
        ("--format gp 'sqrt(2)'", "x = 'x;\n[Map(Mat([\"tower\", []; \"minpoly\", x^2 - 2]))]"),
        ("--format json 'sqrt(2)'", r#"{"components": [{"tower": [], "minpoly": "x^2 - 2"}]}"#),
    ] {
        assert_eq!(cgcd(&format!("minpoly {line}")).answer(), format!("{answer}\n"), "{line}");
    }
}

#[test]
fn digits_stand_beside_roots_and_numbers() {
    for (line, answer) in [
        (
            "roots --digits 4 --format json '(x^3 + 1)*(x + 1)'",
            concat!(
                r#"{"components": [{"tower": [], "roots": [{"root": "-1", "multiplicity": 2, "decimal": "-1.000"}, "#,
                r#"{"root": "1/2 - 1/2*sqrt(3)*I", "multiplicity": 1, "decimal": "0.5000 - 0.8660*I"}, "#,
                r#"{"root": "1/2 + 1/2*sqrt(3)*I", "multiplicity": 1, "decimal": "0.5000 + 0.8660*I"}]}]}"#
            ),
        ),
        ("roots --format json 7", r#"{"components": [{"tower": [], "roots": []}]}"#),
        (
            "roots --digits 3 'x^3 + 2*x'",
            "root: 0; multiplicity: 1; decimal: 0\nroot: -sqrt(2)*I; multiplicity: 1; decimal: -1.41*I\nroot: sqrt(2)*I; multiplicity: 1; decimal: 1.41*I",
        ),
        ("simplify --digits 20 'sqrt(2)'", "sqrt(2); decimal: 1.4142135623730950488"),
        ("simplify --digits 3 'x + sqrt(2)'", "x + sqrt(2)"),
        ("simplify --digits 3 '1/(x + sqrt(2))'", "1/(x + sqrt(2))"),
        (
            "inverse --digits 3 --format json 'sqrt(2)'",
            r#"{"components": [{"tower": [], "inverse": "1/2*sqrt(2)", "decimal": "0.707"}]}"#,
        ),
        ("inverse --digits 3 0", "inverse: none"),
    ] {
        assert_eq!(cgcd(line).answer(), format!("{answer}\n"), "{line}");
    }
}

#[test]
fn what_has_no_answer_is_refused() {
    cgcd("roots --tower 'z^2 - 2' 'x^2 - z'").assert_fails(2, "`factor`");
    cgcd("roots --modulus 7 'x^2 - 2'").assert_fails(2, "`factor`");
    cgcd("roots 0").assert_fails(2, "not zero");
    cgcd("roots 'x*y - 1'").assert_fails(2, "one main variable");
    cgcd("minpoly 'x + 1'").assert_fails(2, "an element of the ring");
    cgcd("minpoly 'x + sqrt(2)'").assert_fails(2, "an element of the ring");
    cgcd("gcd --digits 3 x x").assert_fails(2, "--digits is an option of");
    cgcd("roots --digits 0 x").assert_fails(2, "a positive integer");
    cgcd("roots --digits 4000000000 'x^2 - 2'").assert_fails(2, "--max-integer-bits");
}
