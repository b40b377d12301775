//! `factor`, `fields` and `--over`.

use crate::numbers::are_equal;
use crate::{cgcd, root, run};

#[test]
fn the_cases_have_their_factors() {
    let cases = std::fs::read_to_string(root().join("tests/cases/factor.txt")).unwrap();
    for line in cases.lines().filter(|line| !line.starts_with('#')) {
        let [command, polynomial, factors] = line.split(" | ").collect::<Vec<_>>()[..] else { panic!("{line}") };
        let json = run(&[&command.split(' ').collect::<Vec<_>>()[..], &["--format", "json", polynomial]].concat(), "")
            .answer();
        let mut expected: Vec<_> = factors.split(" ; ").collect();
        for entry in json.split(r#"{"factor": ""#).skip(1) {
            let (factor, rest) = entry.split_once(r#"", "multiplicity": "#).unwrap();
            for _ in 0..rest[..1].parse().unwrap() {
                let place = expected.iter().position(|other| are_equal(factor, other));
                expected.swap_remove(place.unwrap_or_else(|| panic!("{line}: {json}")));
            }
        }
        assert!(expected.is_empty(), "{line}: {json}");
    }
}

#[test]
fn without_a_tower_the_text_is_a_product() {
    for (line, product) in [
        ("'2*x^6 - 2*x^2'", "2*x^2*(x - 1)*(x + 1)*(x^2 + 1)"),
        ("'1 - x^2/4'", "-1/4*(x - 2)*(x + 2)"),
        ("0", "0"),
        ("6", "6"),
        ("--modulus 2 'x^4 + x^2'", "x^2*(x + 1)^2"),
        ("--over 'sqrt(2)' 'x^4 + 1'", "(x^2 - sqrt(2)*x + 1)*(x^2 + sqrt(2)*x + 1)"),
        ("--over 'sqrt(6)' 'x^2 - 2'", "x^2 - 2"),
        ("--over 'sqrt(6),sqrt(3)' 'x^2 - 2'", "(x - sqrt(2))*(x + sqrt(2))"),
        ("--over 'cos(pi/7)' 'x^2 + 1'", "x^2 + 1"),
        // A root that is written counts, even where it cancels.
        ("'(x - sqrt(3))*(x + sqrt(3))'", "(x - sqrt(3))*(x + sqrt(3))"),
    ] {
        assert_eq!(cgcd(&format!("factor {line}")).answer(), format!("{product}\n"));
    }
}

#[test]
fn over_a_tower_each_field_has_a_line() {
    assert_eq!(
        cgcd("factor --tower 'z^2 - 1' '3*(x^2 - z)^2'").answer(),
        "tower: [z - 1]; unit: 3; factors: [(x - 1)^2, (x + 1)^2]\ntower: [z + 1]; unit: 3; factors: [(x^2 + 1)^2]\n"
    );
    assert_eq!(cgcd("fields --tower 'z^4 - 1'").answer(), "tower: [z - 1]\ntower: [z + 1]\ntower: [z^2 + 1]\n");
    assert_eq!(cgcd("fields --modulus 5 --tower 'z^2 + 1'").answer(), "tower: [z + 2]\ntower: [z + 3]\n");
}

#[test]
fn json_has_monic_factors() {
    assert_eq!(
        cgcd("factor --format json --over I '4*x^2 + 1'").answer().trim_end(),
        concat!(
            r#"{"components": [{"tower": [], "unit": "4", "factors": [{"factor": "x - 1/2*I", "multiplicity": 1}, "#,
            r#"{"factor": "x + 1/2*I", "multiplicity": 1}]}]}"#
        )
    );
    assert_eq!(
        cgcd("fields --format json --tower 'a^2 + 1, b^2 + 1'").answer().trim_end(),
        r#"{"components": [{"tower": ["a^2 + 1", "b - a"]}, {"tower": ["a^2 + 1", "b + a"]}]}"#
    );
}

#[test]
fn a_file_may_name_the_field() {
    let answer = run(&["factor", "-"], "over: sqrt(2), I\na: x^2 + 2\n").answer();
    assert_eq!(answer, "(x - sqrt(2)*I)*(x + sqrt(2)*I)\n");
    assert_eq!(run(&["fields", "-"], "tower: z^2 - 1\n").answer(), "tower: [z - 1]\ntower: [z + 1]\n");
}

#[test]
fn what_names_no_field_is_refused() {
    cgcd("factor --over y 'x^2 - 2'").assert_fails(2, "in over, line 1, column 1");
    cgcd("factor --over 'sqrt(2)' --modulus 7 'x^2 - 2'").assert_fails(2, "no value modulo a prime");
    cgcd("gcd --over I x x").assert_fails(2, "--over is an option of `factor`");
    cgcd("fields --tower 'z^2'").assert_fails(2, "not radical");
}
