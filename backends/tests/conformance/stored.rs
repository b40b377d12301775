//! The stored form, which later releases keep reading.

use cgcd::ibig::{BaseRing, Int, Poly, Polynomial, Tower};
use cgcd::{Bezout, Cofactors, Component, Components, Division, Limit, Limits, SquareFree};
use serde_json::{Value, from_value, json, to_value};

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

fn stored(tower: &str, text: &str) -> Value {
    to_value(Tower::parse(tower).unwrap().poly(text).unwrap()).unwrap()
}

#[test]
fn a_component_has_its_value_over_its_tower() {
    let tower = to_value(Tower::parse("z^2 - 2").unwrap()).unwrap();
    for (other, fits) in [
        ("z^2 - 2", true),
        ("z^2 - 3", false),
        ("w^2 - 2", false),
        ("z^2 - 1/2", false),
        ("", false),
        ("z^2 - 2, w^2 - z", false),
    ] {
        let (ours, theirs) = (stored("z^2 - 2", "x"), stored(other, "x"));
        let read = from_value::<Component<Int, Option<Poly>>>(json!({"tower": tower, "value": theirs}));
        assert_eq!(read.is_ok(), fits, "{other}");
        let text = format!(r#"{{"value": [{ours}, [{ours}, {theirs}]], "tower": {tower}}}"#);
        assert_eq!(serde_json::from_str::<Component<Int, (Poly, Vec<Poly>)>>(&text).is_ok(), fits, "{other}");
        assert_eq!(from_value::<Division<Int>>(json!({"quotient": ours, "remainder": theirs})).is_ok(), fits);
    }
    // A value of any type still opens.
    assert!(from_value::<Component<Int, Value>>(json!({"tower": tower, "value": stored("z^2 - 2", "x")})).is_ok());
    assert!(from_value::<Component<Int, bool>>(json!({"tower": tower, "value": true})).unwrap().value);
}

#[test]
fn an_answer_has_the_shape_that_its_operation_gives() {
    let [zero, two, x, double, next] = ["0", "2", "x", "2*x", "x + 1"].map(|text| stored("", text));
    for (gcd, first, fits) in
        [(&x, &two, true), (&zero, &zero, true), (&double, &two, false), (&zero, &two, false), (&x, &zero, false)]
    {
        assert_eq!(from_value::<Cofactors<Int>>(json!({"gcd": gcd, "cofactors": [first, zero]})).is_ok(), fits);
    }
    for (unit, factors, fits) in [
        (&two, json!([[x, 1], [next, 3]]), true),
        (&zero, json!([]), true),
        (&two, json!([[x, 3], [next, 3]]), false),
        (&two, json!([[x, 0]]), false),
        (&two, json!([[double, 1]]), false),
        (&x, json!([]), false),
        (&zero, json!([[x, 1]]), false),
    ] {
        assert_eq!(from_value::<SquareFree<Int>>(json!({"unit": unit, "factors": factors})).is_ok(), fits, "{factors}");
    }
}

#[test]
fn limits_bound_what_is_read() {
    let poly = to_value([Some(Tower::parse("z^3 - 2, w^2 - z").unwrap().poly("x^9 + 2^100*w").unwrap())]).unwrap();
    let typed =
        to_value("z^3 - 2^(1/5), w^2 - z".parse::<BaseRing>().unwrap().poly("x^9 + 2^100*w + 1").unwrap()).unwrap();
    let within = |limit, size| Limits::default().with(limit, size);
    for (limit, enough, too_few) in [
        (Limit::TowerDegree, 6, 5),
        (Limit::Degree, 9, 8),
        (Limit::IntegerBits, 101, 90),
        (Limit::Coefficients, 12, 2),
        (Limit::Bytes, 13, 10),
        (Limit::InputBytes, 200, 30),
    ] {
        assert!(within(limit, enough).deserialize::<[Option<Poly>; 1], _>(&poly).is_ok(), "{limit}");
        assert!(within(limit, enough).deserialize::<Polynomial, _>(&typed).is_ok(), "{limit}");
        let refusals = [
            within(limit, too_few).deserialize::<[Option<Poly>; 1], _>(&poly).err(),
            within(limit, too_few).deserialize::<Polynomial, _>(&typed).err(),
        ];
        assert!(
            refusals
                .iter()
                .all(|error| error.as_ref().is_some_and(|error| error.to_string().contains(&limit.to_string()))),
            "{limit}"
        );
    }
}

const TYPED: &str = concat!(
    r#"{"ordered":false,"value":{"typed":{"roots":[{"root":[{"terms":[["2",[],[]]],"denominator":"1"},2]},{"unity":5},"#,
    r#"{"root_of":{"coefficients":["-1","-1","0","1"],"index":0}}],"#,
    r#""levels":[["z",2,{"terms":[["1",[[0,1]],[]]],"denominator":"1"}]],"variables":["x"],"#,
    r#""sum":{"terms":[["3",[[3,1]],[1]],["1",[[1,2]],[0]],["3",[[2,1]],[0]]],"denominator":"3"}}}}"#
);

#[test]
fn a_value_of_any_ring_has_these_forms() {
    let typed = "z^2 - sqrt(2)".parse::<BaseRing>().unwrap().poly("z*x + E(5)^2/3 + rootof(x^3 - x - 1, 0)").unwrap();
    assert_eq!(serde_json::from_str::<Polynomial>(TYPED).unwrap(), typed);
    let plain = Polynomial::from(serde_json::from_str::<Poly>(POLY).unwrap());
    let modular = plain.project(&plain.ring().modulo(7).unwrap()).unwrap();
    for (value, form) in [(&plain, format!(r#""plain":{POLY}"#)), (&modular, format!(r#""modulo":[7,{POLY}]"#))] {
        assert_eq!(
            serde_json::from_str::<Polynomial>(&format!(r#"{{"ordered":true,"value":{{{form}}}}}"#)).unwrap(),
            *value
        );
    }
    let nested =
        "b*sqrt(1 + I*cbrt(2 + cos(pi/7))) + a*E(16)".parse::<Polynomial>().unwrap().in_variables(&["b", "a"]).unwrap();
    for value in [typed, plain, modular, nested] {
        let back: Polynomial = from_value(to_value(&value).unwrap()).unwrap();
        assert_eq!((&back, back.variables()), (&value, value.variables()));
        assert_eq!(from_value::<BaseRing>(to_value(value.ring()).unwrap()).unwrap(), value.ring());
    }
}

#[test]
fn stored_roots_are_not_trusted() {
    for (right, wrong) in [
        (r#""unity":5"#, r#""unity":0"#),
        (r#""index":0"#, r#""index":3"#),
        (r#"["2",[],[]]"#, r#"["2",[[0,1]],[]]"#),
        ("[[1,2]]", "[[1,5]]"),
        ("[[1,2]]", "[[1,2],[1,1]]"),
        ("[[1,2]]", "[[9,2]]"),
        ("[[3,1]],[1]", "[[3,1]],[]"),
        (r#""denominator":"3""#, r#""denominator":"0""#),
        (r#"["x"]"#, r#"["z"]"#),
        (r#"["z",2"#, r#"["z",0"#),
    ] {
        assert!(serde_json::from_str::<Polynomial>(&TYPED.replace(right, wrong)).is_err(), "{wrong}");
    }
    // The root of 4 is taken again, and found to be 2.
    let rational: Polynomial = serde_json::from_str(&TYPED.replace(r#"["2",[],[]]"#, r#"["4",[],[]]"#)).unwrap();
    assert_eq!(rational.ring(), "z^2 - 2".parse().unwrap());
}
