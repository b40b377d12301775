use crate::{cgcd, run};

/// Components in any order.
#[track_caller]
fn assert_rows(line: &str, expected: &[&str]) {
    let answer = cgcd(line).answer();
    let (mut rows, mut expected) = (answer.lines().collect::<Vec<_>>(), expected.to_vec());
    rows.sort_unstable();
    expected.sort_unstable();
    assert_eq!(rows, expected, "{line}");
}

#[test]
fn every_command_answers_in_text() {
    assert_rows("gcd --tower z^2-1 x-z x-1", &["tower: [z - 1]; gcd: x - 1", "tower: [z + 1]; gcd: 1"]);
    assert_rows("gcd 0 0", &["gcd: 0"]);
    assert_rows("gcd --cofactors --bezout x^2 x^2+2x", &["gcd: x; cofactors: [x, x + 2]; bezout: [-1/2, 1/2]"]);
    assert_rows("gcd --modulus 2 x^2+1 x+3", &["gcd: x + 1"]);
    assert_rows("gcd --primes 13,17 --kernel portable --threads 2 x^2-1 x+1", &["gcd: x + 1"]);
    assert_rows("lcm x^2-1 2x+2", &["lcm: x^2 - 1"]);
    assert_rows("divide x^2+1 2x-2", &["quotient: 1/2*x + 1/2; remainder: 2"]);
    assert_rows("divide --exact x^2+1 x", &["quotient: none"]);
    assert_rows("resultant --tower z^2-2 x^2-3 x-z", &["tower: [z^2 - 2]; resultant: -1"]);
    assert_rows("inverse --tower z^2-1 z-1", &["tower: [z - 1]; inverse: none", "tower: [z + 1]; inverse: -1/2"]);
    assert_rows("resultant --vars x,y x^2+y^2-1 x-y", &["resultant: 2*y^2 - 1"]);
    assert_rows("resultant --vars x,y y^2-1 y-2", &["resultant: 1"]);
    assert_rows("resultant --vars x,y x^2-y x-sqrt(2)", &["resultant: -y + 2"]);
    assert_rows("discriminant x^3+x+1", &["discriminant: -31"]);
    assert_rows("lcm --modulus 2 x^2+1 x+1 x", &["lcm: x^3 + x"]);
    assert_rows("squarefree --modulus 3 x^4+x", &["unit: 1; factors: [(x)^1, (x + 1)^3]"]);
    assert_rows("radical --modulus 2 --tower z^2+1", &["tower: [z + 1]"]);
    assert_rows("gcd --modulus 5 --merge --tower z^2+1 x^2 (z-2)*x+1", &["tower: [z^2 + 1]; gcd: 1"]);
    assert_rows("inverse --modulus 7 3", &["inverse: 5"]);
    assert_rows("squarefree 3x^3+3x^2", &["unit: 3; factors: [(x + 1)^1, (x)^2]"]);
    assert_rows("radical --tower (z^2-2)^3", &["tower: [z^2 - 2]"]);
}

#[test]
fn json_has_the_documented_keys() {
    for (line, component) in [
        ("gcd --tower z^2-2,w-z x^2-2 x-w", r#"{"tower": ["z^2 - 2", "w - z"], "gcd": "x - z"}"#),
        ("gcd --cofactors x^2 2x", r#"{"tower": [], "gcd": "x", "cofactors": ["x", "2"]}"#),
        ("gcd --bezout x x+1", r#"{"tower": [], "gcd": "1", "bezout": ["-1", "1"]}"#),
        ("inverse 0", r#"{"tower": [], "inverse": null}"#),
        ("squarefree 2x^2", r#"{"tower": [], "unit": "2", "factors": [{"factor": "x", "multiplicity": 2}]}"#),
        ("radical --tower z^2", r#"{"tower": ["z"]}"#),
    ] {
        assert_eq!(cgcd(&format!("{line} --format json")).answer(), format!("{{\"components\": [{component}]}}\n"));
    }
}

#[test]
fn operands_may_begin_with_a_minus() {
    assert_rows("gcd --tower -z^2+2 -x^2+2 -x-z", &["tower: [z^2 - 2]; gcd: x + z"]);
    assert_rows("inverse -2", &["inverse: -1/2"]);
    assert_rows("gcd -- -h --h", &["gcd: h"]);
}

#[test]
fn radical_needs_only_a_tower() {
    assert_eq!(run(&["radical", "-"], "tower: z^3 - z^2").answer(), "tower: [z^2 - z]\n");
}

#[test]
fn statistics_stay_off_standard_output() {
    let outcome = cgcd("gcd --stats --kernel portable --tower z^2-1 x-z x-1");
    assert_eq!(outcome.out, cgcd("gcd --tower z^2-1 x-z x-1").answer());
    for line in ["kernel: portable\n", "primes: ", "splits: 1\n", "Hensel lifts: ", "time by phase: "] {
        assert!(outcome.err.contains(line), "{}", outcome.err);
    }
}

#[test]
fn bench_reports_a_median() {
    let json = cgcd("bench --kernel portable --tower z^2-1 x-z x-1").answer();
    let number = |key: &str| -> f64 {
        let (_, rest) = json.split_once(&format!("\"{key}\": ")).unwrap();
        rest.split([',', '}']).next().unwrap().parse().unwrap()
    };
    assert!(number("milliseconds") > 0.0 && number("repeats") >= 3.0 && number("primes") >= 1.0, "{json}");
    assert_eq!(number("components"), 2.0);
    assert!(json.contains(r#""kernel": "portable""#), "{json}");
    // The last run still had to test its tower, so no repeat inherits the work of another.
    assert!(number("radical test") > 0.0, "{json}");
}

#[test]
fn help_and_version() {
    assert_eq!(cgcd("--version").answer(), format!("cgcd {}\n", env!("CARGO_PKG_VERSION")));
    let help = cgcd("gcd --help").answer();
    let examples: Vec<_> = help.lines().filter_map(|line| line.strip_prefix("  cgcd ")).collect();
    assert!(examples.len() >= 3);
    for example in examples {
        let answer = cgcd(example).answer();
        let words = if example.contains("--tower") { &["tower"][..] } else { &["sqrt", "minpoly", "rootof"] };
        assert!(words.iter().any(|word| answer.contains(word)), "{example}");
    }
}

#[test]
fn high_powers_are_taken_modulo_the_prime() {
    for (line, expected) in [
        ("lcm --modulus 2 --vars x,y (x+y+1)^1024 1", "lcm: x^1024 + y^1024 + 1"),
        ("lcm --modulus 3 (x^2+x/2+2)^3^10 1", "lcm: x^118098 + 2*x^59049 + 2"),
        // Modulo 7 the number 3 has the order 6.
        ("gcd --modulus 7 x-3^100000000 x-4", "gcd: x + 3"),
        // The field has 256 elements, and 2^32 is 1 modulo 255.
        ("inverse --modulus 2 --tower z^8+z^4+z^3+z+1 z^(2^32)", "inverse: z^7 + z^3 + z^2 + 1"),
        ("lcm --modulus 7 3^(6*10^12)*x+2^(-1) 1", "lcm: x + 4"),
        ("lcm --modulus 7 --tower z^2-3 x+z^(12*10^7+1) 1", "lcm: x + z"),
        // Exponents are integers, and the prime may cancel.
        ("lcm --modulus 5 x^(2^20-2^20+2^17-2*2^16+3) 1", "lcm: x^3"),
        ("lcm --modulus 2 ((x+1)^16-x^16-1)/2 1", "lcm: x^8"),
        ("lcm --modulus 2 ((x+1)^16-x^16-1)*0.5 1", "lcm: x^8"),
        ("lcm --modulus 2 x+2^20*(2^20)^-1 1", "lcm: x + 1"),
    ] {
        assert!(cgcd(line).answer().ends_with(&format!("{expected}\n")), "{line}");
    }
}
