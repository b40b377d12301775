//! `--format gp` in a real `gp`. `cargo test -- --ignored` runs these, as CI does.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::{finish, run, words};

/// What `gp` prints for `question`, with the answer in `C`, in a session that began with `before`.
fn ask(before: &str, line: &str, file: &str, question: &str) -> String {
    let arguments = words(&format!("{line} --format gp"));
    let script = run(&arguments.iter().map(String::as_str).collect::<Vec<_>>(), file).answer();
    let mut gp = Command::new("gp");
    gp.args(["-q", "-f", "-s", "200M"]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut gp = gp.spawn().unwrap();
    write!(gp.stdin.take().unwrap(), "{before}\n{};\nC = %;\nprint({question})\n", script.trim_end()).unwrap();
    finish(gp).answer().trim_end().into()
}

#[test]
#[ignore = "needs gp"]
fn variables_rank_as_ours_whatever_came_first() {
    let line = "gcd --tower 'x^2 - 2, w^2 - x' 't^4 - 2' 't^2 - x*t + w*t - x*w'";
    let check = concat!(
        r#"[g, T] = [mapget(C[1], "gcd"), mapget(C[1], "tower")]; "#,
        "[variable(g) == t && poldegree(g) == 1, [variable(f) | f <- T] == [x, w], ((t^4 - 2) % g)*Mod(Mod(1, T[1]), T[2]) == 0]"
    );
    for before in ["", "w; t;", "t; w;", "t = 5; w = [];"] {
        assert_eq!(ask(before, line, "", check), "[1, 1, 1]", "{before}");
    }
}

#[test]
#[ignore = "needs gp"]
fn names_that_pari_keeps_are_changed() {
    let line = "squarefree --tower 'theta^2 - 2, I^2 + 1, α^2 - 3, β^2 - 5' '(sum - theta - I - α + β)^2'";
    assert_eq!(ask("", line, "", r#"mapget(C[1], "factors") == [[sum_ - theta_ - I_ - v__ + v_, 2]]"#), "1");
    assert_eq!(
        ask(
            "",
            "simplify '1/(x - sqrt(2))'",
            "",
            r#"[poldegree(mapget(C[1], "tower")[1]), mapget(C[1], "numerator")]"#
        ),
        "[2, 1]"
    );
}

#[test]
#[ignore = "needs gp"]
fn long_sums_are_read() {
    let file = "a: x^50000 - 1\nb: x + 1";
    assert_eq!(ask("", "divide -", file, r#"mapget(C[1], "quotient")*(x + 1) == x^50000 - 1"#), "1");
}

#[test]
#[ignore = "needs gp"]
fn a_script_that_is_read_again_has_the_same_variables() {
    let script = |vars| crate::cgcd(&format!("gcd --format gp --vars {vars} x^2-y^2 x-y")).answer();
    let before = format!(
        "{};\nD = %;\n{};\n{};",
        script("y,x").trim_end(),
        script("x,y").trim_end(),
        script("w,y,x").trim_end()
    );
    assert_eq!(
        ask(
            &before,
            "gcd --vars y,x x^2-y^2 x-y",
            "",
            r#"[mapget(C[1], "gcd") - mapget(D[1], "gcd"), variable(x + y) == y]"#
        ),
        "[0, 1]"
    );
}
