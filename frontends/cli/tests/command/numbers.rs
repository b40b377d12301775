use crate::{cgcd, root, run};

/// Whether two expressions have one value. The library's own tests check `simplify` against a reference.
pub fn are_equal(a: &str, b: &str) -> bool {
    run(&["simplify", &format!("({a}) - ({b})")], "").answer() == "0\n"
}

#[test]
fn the_cases_have_their_values_and_read_back() {
    let cases = std::fs::read_to_string(root().join("tests/cases/numbers.txt")).unwrap();
    for line in cases.lines().filter(|line| !line.starts_with('#')) {
        let mut words: Vec<_> = line.split('|').map(str::trim).collect();
        let expected = words.pop().unwrap();
        let command: Vec<_> = words[0].split(' ').collect();
        let outcome = run(&[&command, &words[1..]].concat(), "");
        if let Some(cause) = expected.strip_prefix("refused: ") {
            outcome.assert_fails(2, cause);
            continue;
        }
        let answer = outcome.answer();
        let answer = answer.trim_end().trim_start_matches(&format!("{}: ", command[0]));
        assert!(
            are_equal(answer, expected) && !are_equal(answer, &format!("{expected} + 1/10^400")),
            "{line}: {answer}"
        );
        assert!(expected.parse::<i64>().is_err() || answer == expected, "{line}: {answer}");
    }
}

#[test]
fn every_command_takes_typed_numbers() {
    for (line, answer) in [
        ("gcd --cofactors 'x^2-2' 'x-√2' '2*x-√8'", "gcd: x - sqrt(2); cofactors: [x + sqrt(2), 1, 2]"),
        ("gcd --bezout 'x-√2' 'x+√2'", "gcd: 1; bezout: [-1/4*sqrt(2), 1/4*sqrt(2)]"),
        ("lcm 'x-I' 'x+I' 'x^2+1' x", "lcm: x^3 + x"),
        ("divide 'x^2' 'x-cbrt(2)'", "quotient: x + 2^(1/3); remainder: 2^(2/3)"),
        ("divide 'x^2+y^2' 'x+I*y'", "quotient: x - I*y"),
        ("resultant 'x^2-√2' 'x-√3'", "resultant: 3 - sqrt(2)"),
        ("inverse '1+√2'", "inverse: -1 + sqrt(2)"),
        ("inverse 'sqrt(3+√8)-1-√2'", "inverse: none"),
        ("squarefree '(x^2-2)*(x-√2)*√3'", "unit: sqrt(3); factors: [(x + sqrt(2))^1, (x - sqrt(2))^2]"),
        ("radical --tower '(z-√2)*(z^2-2)'", "tower: [z^2 - 2]"),
        ("gcd --merge --tower 'z^2-2' '(z-√2)*x+1' 'x^2'", "tower: [z^2 - 2]; gcd: 1"),
        ("gcd --vars y,x 'x-I*y' 'x^2+y^2'", "gcd: y + I*x"),
        ("gcd 'pi^2-1' 'pi-1'", "gcd: pi - 1"),
        ("simplify --tower 'z^2-2' '1/z'", "tower: [z^2 - 2]; numerator: 1/2*z; denominator: 1"),
    ] {
        assert_eq!(cgcd(line).answer(), format!("{answer}\n"), "{line}");
    }
}

#[test]
fn a_file_may_have_further_polynomials() {
    let file = "tower: z^2 - 1\na: x^3 - x\nb: x^2 - x\nc: x - z\n";
    assert_eq!(run(&["gcd", "--merge", "-"], file).answer(), "tower: [z - 1]; gcd: x - 1\ntower: [z + 1]; gcd: 1\n");
    assert_eq!(run(&["lcm", "--merge", "-"], file).answer(), "tower: [z^2 - 1]; lcm: x^3 - x\n");
    run(&["resultant", "-"], file).assert_fails(2, "there is a polynomial `c`");
}

#[test]
fn what_has_no_meaning_is_refused() {
    cgcd("gcd --modulus 7 'x-√2' x").assert_fails(2, "no value modulo a prime");
    cgcd("gcd --tower 'z^2-2' 'x-sqrt(z)' x").assert_fails(2, "the variable `z`");
    cgcd("gcd '1/(x-√2)' x").assert_fails(2, "division by a polynomial");
    run(&["gcd", "--max-input-bytes", "10", "-"], "a: x^2 - 1\nb: x")
        .assert_fails(2, "raise it with --max-input-bytes");
}

#[test]
fn what_could_be_misread_is_refused() {
    for (line, message) in [
        ("resultant --tower z^2-3 x^2-a x-sqrt(2)", "several names"),
        ("gcd sec^2(pi/5) x", "`sec` looks like a function"),
        ("gcd 5!! x", "`(n!)!`"),
        ("gcd x! x", "`!` takes an integer"),
        ("simplify (1/2)!", "`!` takes an integer"),
        ("radical --tower z^2!=1", "unexpected character `!`"),
        ("simplify 10000000!", "--max-integer-bits"),
        ("simplify cot(pi)", "division by zero"),
        ("gcd --modulus 2^64+13 x x", "takes a prime"),
        ("simplify sin^2(pi/5)+cos^2(pi/5)", "`sin` looks like a function"),
        ("simplify 'cos pi/5'", "`cos` looks like a function"),
        ("gcd x^2-2 x-sqrt2*sqrt(3)", "`sqrt2` looks like a function"),
        ("simplify exp(2πI/3)", "write `π*I`"),
        ("simplify exp(2*pi*i/3)", "for the imaginary unit write `I`"),
    ] {
        cgcd(line).assert_fails(2, message);
    }
    assert_eq!(cgcd("simplify --vars sin sin*sqrt(4)").answer(), "2*sin\n");
}

#[test]
fn names_go_in_alphabetical_order_and_x_is_singled_out() {
    for (line, answer) in [
        ("gcd x^2-y^2 x-y", "gcd: x - y"),
        ("gcd z10^2-4*z2^2 z10-2*z2", "gcd: z2 - 1/2*z10"),
        ("gcd 2*x-a 4*x^2-a^2", "gcd: a - 2*x"),
        ("gcd --modulus 2 x^2+y^2 x*y+y^2", "gcd: x + y"),
        ("discriminant a*x^2+b*x+c", "discriminant: -4*a*c + b^2"),
        ("discriminant a*x^2+b*x+sqrt(2)", "discriminant: -4*sqrt(2)*a + b^2"),
        ("resultant t^2-u t-sqrt(2)", "resultant: -u + 2"),
        // Words that became functions later still name variables.
        ("gcd real*sec*sqrt(4) sec*Degree", "gcd: sec"),
    ] {
        assert_eq!(cgcd(line).answer(), format!("{answer}\n"), "{line}");
    }
}

#[test]
fn two_terms_are_inverted_without_the_tower_of_their_roots() {
    let inverse = cgcd("simplify 1/(1.05^(1/365)-1)").answer();
    // The sum of the first 365 powers, over 1.05 - 1.
    let powers: Vec<_> = (0..365).map(|k| format!("20*1.05^({k}/365)")).collect();
    let file = format!("a: {inverse} - ({})", powers.join(" + "));
    assert_eq!(run(&["simplify", "-"], file).answer(), "0\n");
    cgcd("simplify 1/(2^(1/61)+10^1000*3^(1/67))").assert_fails(2, "--max-bytes");
}
