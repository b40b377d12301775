//! The stored form, which later releases keep reading.

use cgcd::ibig::{Int, Poly, Tower};
use cgcd::{Bezout, Components};

const POLY: &str = concat!(
    r#"{"tower":[{"variable":"z","numerators":["-1","0"],"denominator":"2"}],"variables":["x","y"],"#,
    r#""terms":[[[0,1],["0","-100000000000000000000"]],[[2,0],["3","0"]]],"denominator":"3"}"#
);

#[test]
fn a_polynomial_has_this_form() {
    let poly = Tower::parse("2*z^2 - 1").unwrap().poly_in(&["x", "y"], "x^2 - 10^20/3*z*y").unwrap();
    assert_eq!(serde_json::to_string(&poly).unwrap(), POLY);
    assert_eq!(serde_json::from_str::<Poly>(POLY).unwrap(), poly);
    assert_eq!(serde_json::to_string(&Int::from(-5)).unwrap(), r#""-5""#);
    assert_eq!(serde_json::from_str::<Int>(r#""-5""#).unwrap(), Int::from(-5));
}

#[test]
fn answers_come_back() {
    let tower = Tower::parse("z^2 - 1, w^2 - 3 - z").unwrap();
    let answer = cgcd::solver().bezout(&tower.poly("w*(x - z)").unwrap(), &tower.poly("x - 1").unwrap()).unwrap();
    let stored = serde_json::to_string(&answer).unwrap();
    assert_eq!(serde_json::from_str::<Components<Int, Bezout<Int>>>(&stored).unwrap(), answer);
}

#[test]
fn what_is_no_polynomial_is_refused() {
    for (right, wrong) in [
        (r#""denominator":"3""#, r#""denominator":"0""#),
        (r#""denominator":"2""#, r#""denominator":"0""#),
        (r#"["-1","0"]"#, "[]"),
        (r#"["3","0"]"#, r#"["3"]"#),
        (r#"["3","0"]"#, r#"["3","x"]"#),
        ("[2,0]", "[2]"),
        (r#""y""#, r#""z""#),
    ] {
        assert!(serde_json::from_str::<Poly>(&POLY.replace(right, wrong)).is_err(), "{wrong}");
    }
}
