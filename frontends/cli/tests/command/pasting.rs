use crate::run;

const CLEAN: &str = "tower: z1^2 - 2, z2^2 - z1
vars: x
a: (x - 1/2*z2)*(x + 3*z1)*(x^2 - 5/4)
b: (x - 1/2*z2)*(x + 3*z1)*(2*x + 1)
";
const ANSWER: &str = "tower: [z1^2 - 2, z2^2 - z1]; gcd: x^2 + (-1/2*z2 + 3*z1)*x - 3/2*z1*z2\n";

fn gcd(file: impl AsRef<[u8]>) -> String {
    run(&["gcd", "-"], file).answer()
}

#[test]
fn every_spelling_gives_the_clean_answer() {
    let tower = "z1^2 - 2, z2^2 - z1";
    let changes: &[&[(&str, &str)]] = &[
        &[],
        &[("^", "**")],
        &[("/", "//")],
        &[("1/2", "0.5"), ("5/4", "1.250")],
        &[("*", " ")],
        &[(")*(", ")("), ("3*", "3"), ("2*x", "2x")],
        &[("-", "−"), ("*", "·"), ("^2", "²")],
        &[("-", "–"), ("*", "⋅"), ("/", "⁄")],
        &[("*", "×"), (" ", "\u{a0}")],
        &[("^2", "^{2}"), (" ", "\t")],
        &[(":", " :="), ("\n", "; ")],
        &[(":", " :="), ("\n", ":\n")],
        &[(":", " =")],
        &[("tower", "TOWER"), ("vars", "Vars"), ("a:", "A:"), ("b:", "B:")],
        &[("vars: x\n", "")],
        &[(tower, "[z1^2 - 2, z2^2 - z1]")],
        &[(tower, "{z2^2 - z1, z1^2 - 2}")],
        &[(tower, "<z1^2 = 2, z2^2 = z1>")],
        &[(tower, "\n  3*z1^2 == 6\n  z1*z2^2 - 2\n")],
        &[(" - ", "\n - "), (")*", ")*\n"), (", ", ",\n")],
        &[("\n", "\r\n\r\n")],
        &[("\n", " # a: comment\r")],
        &[("tower", "\u{feff}tower")],
    ];
    for change in changes {
        let file = change.iter().fold(CLEAN.to_owned(), |file, (from, to)| {
            assert!(file.contains(from));
            file.replace(from, to)
        });
        assert_eq!(gcd(&file), ANSWER, "{file}");
    }
}

#[test]
fn names_are_the_users_own() {
    let rename = |text: &str| text.replace("z1", "α").replace("z2", "β₂").replace('x', "X");
    assert_eq!(gcd(rename(CLEAN)), rename(ANSWER));
}

#[test]
fn every_encoding_gives_the_clean_answer() {
    assert_eq!(gcd([b"# B\xe9zout\n", CLEAN.as_bytes()].concat()), ANSWER);
    for mark in ["", "\u{feff}"] {
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(gcd([mark, CLEAN].concat().encode_utf16().flat_map(bytes).collect::<Vec<_>>()), ANSWER);
        }
    }
}
