use std::io::Write;
use std::process::Stdio;

use crate::{cgcd, finish, run, spawn};

#[test]
fn bad_problems_exit_2_with_cause_and_place() {
    for (file, message) in [
        ("a: x\nb: x +* 1", "standard input, line 2, column 7: expected a number"),
        ("tower: z^2 - 1,\n (w - z)^2\na: x\nb: x", "line 2, column 2: the tower is not radical"),
        ("tower: (z - 1)*w + 1, z^2 - 1\na: x\nb: x", "line 1, column 8: the leading coefficient of level 2"),
        ("tower: z*w - 1\na: x\nb: x", "line 1, column 8: the tower is not triangular"),
        ("a: x/(1 - 1)\nb: x", "line 1, column 5: division by zero"),
        ("a: x - sqrt(x)\nb: x", "line 1, column 8: roots and other functions take numbers only"),
        ("tower: z^2 - 2\na: x + y\nb: x", "line 2, column 8: several names are outside the tower: x, y"),
        ("a: x", "`b` is missing"),
        ("", "`a` is missing"),
    ] {
        run(&["gcd", "-"], file).assert_fails(2, message);
    }
    cgcd("gcd x 1/2x").assert_fails(2, "in b, line 1, column 4: the divisor is ambiguous");
    cgcd("gcd --bezout --vars x,y x+y x").assert_fails(2, "one main variable");
    cgcd("gcd --modulus 6 x x").assert_fails(2, "6 is not a prime");
    cgcd("inverse x").assert_fails(2, "element of the ring");
}

#[test]
fn bad_command_lines_exit_2() {
    for (line, message) in [
        ("", "a command is missing"),
        ("gdc x x", "unknown command `gdc`"),
        ("gcd --fast x x", "--fast"),
        ("resultant x x x", "two polynomials"),
        ("gcd --tower z^2-2 problem.txt", "two polynomials"),
        ("gcd absent.txt", "cannot read the file `absent.txt`"),
        ("squarefree absent", "cannot read the file `absent`"),
        ("gcd --threads 0 x x", "--threads takes a positive integer"),
        ("gcd --timeout nan x x", "--timeout takes"),
        ("gcd --kernel abacus x x", "portable"),
        ("lcm --bezout x x", "--bezout is an option of `gcd`"),
        ("simplify --modulus 5 x", "--modulus applies"),
    ] {
        cgcd(line).assert_fails(2, message);
    }
}

#[test]
fn limits_are_named_and_can_be_raised() {
    let levels: Vec<_> = (1..=30).map(|i| format!("z{i}^9-2")).collect();
    for (line, flag) in [
        ("gcd x^99999999999 x", "--max-degree"),
        ("gcd 9^(9^12) x", "--max-integer-bits"),
        ("gcd (x+1)^1000000 x", "--max-bytes"),
        ("gcd --vars x,y (x+y+1)^2800 x", "--max-bytes"),
        ("gcd --vars x,y,z,u,v (x+y+z+u+v+1)^1000 x", "--max-coefficients"),
        (&format!("gcd --tower {} x x", levels.join(",")), "--max-tower-degree"),
        ("gcd --max-nesting 1 ((x)) x", "--max-nesting"),
    ] {
        cgcd(line).assert_fails(2, flag);
    }
    run(&["gcd", "-"], format!("a: {}", "(".repeat(3_000_000))).assert_fails(2, "--max-nesting");
    assert_eq!(cgcd("gcd --max-degree 8000000 x^8000000-x^8000000 x").answer(), "gcd: x\n");
}

#[test]
fn a_timeout_exits_1() {
    // Standard input stays open, so the command can only end by its timeout.
    let mut child = spawn(&["gcd", "--timeout", "0.05", "-"]);
    let _input = child.stdin.take();
    finish(child).assert_fails(1, "timed out");
    assert_eq!(cgcd("gcd --timeout 1000 x x").answer(), "gcd: x\n");
}

#[test]
fn refused_threads_change_neither_answers_nor_timeouts() {
    let without_threads = |timeout, operands: [&str; 2]| {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_cgcd"));
        command.args(["gcd", "--threads", "2", "--timeout", timeout]).args(operands);
        // No system has room for such a stack.
        command.env("RUST_MIN_STACK", "1000000000000000").stdout(Stdio::piped()).stderr(Stdio::piped());
        finish(command.spawn().unwrap())
    };
    let large = ["(x - 7)*(3*x + 1)^1500", "(x - 7)*(5*x - 1)^1500"];
    assert_eq!(without_threads("1000", large).answer(), "gcd: x - 7\n");
    without_threads("0.000001", large).assert_fails(1, "timed out");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = spawn(&["gcd", "-"]);
    drop(child.stdout.take());
    // More than a pipe holds, in case another test's child has the reading end for a moment.
    child.stdin.take().unwrap().write_all(b"a: x + 10^100000\nb: 0").unwrap();
    assert_eq!(finish(child).answer(), "");
}
