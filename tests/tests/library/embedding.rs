//! What another kernel reaches for.

use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use cgcd::{Checked, Error, Threads};
use cgcd_tests::Int;

use crate::{Poly, Tower, inputs};

#[test]
fn every_primitive_and_fraction_is_a_coefficient() {
    let tower = Tower::rationals();
    let text = |poly: Result<Poly, Error>| poly.unwrap().to_string();
    assert_eq!(text(tower.univariate("x", [i128::MIN, 1])), format!("x - {}", 1u128 << 127));
    assert_eq!(text(tower.univariate("x", [&u128::MAX])), u128::MAX.to_string());
    assert_eq!(text(tower.univariate("x", [(i8::MIN, 6usize), (3, 4)].iter())), "3/4*x - 64/3");
    assert_eq!(text(tower.constant(((1, -2), (3, 4)))), "-2/3");
    assert_eq!(text(Poly::from_coefficients(&tower, "x", &[Int::from(1), Int::from(2)], 2)), "x + 1/2");
    assert_eq!(tower.univariate("x", [(1, 2), (1, 0)]), Err(Error::DivisionByZero));
    assert_eq!(tower.constant((1, (1, 0))), Err(Error::DivisionByZero));
    assert_eq!(tower.multivariate(&["x"], [([1], [1, 2])]), Err(Error::WrongLength));
}

#[test]
fn substitution_is_that_of_the_text() {
    let tower = Tower::parse("z^3 - z - 1").unwrap();
    let poly = |text: &str| tower.poly_in(&["x", "y", "t", "u"], text).unwrap();
    let text = "x^13*y - z*x^6*y^5*t + 2/3*x^6*t^2 + y^2 - z^2";
    for (x, y) in [("y", "x"), ("z*u + 1/2", "x - t"), ("0", "3"), ("x", "0")] {
        let expected: String = text
            .chars()
            .map(|c| {
                if c == 'x' {
                    format!("({x})")
                } else if c == 'y' {
                    format!("({y})")
                } else {
                    c.into()
                }
            })
            .collect();
        assert_eq!(poly(text).substitute(&[("y", &poly(y)), ("x", &poly(x))]), Ok(poly(&expected)));
    }
    assert_eq!(poly(text).evaluate([(-1, 1), (1, 2), (3, 1), (7, 1)]), Ok(poly("-1/2 - 3/32*z + 6 + 1/4 - z^2")));
    assert_eq!(poly("0").evaluate([1, 2, 3, 4]), Ok(poly("0")));
    assert_eq!(poly("z").substitute(&[("absent", &poly("x"))]), Ok(poly("z")));
    assert_eq!(poly(text).evaluate([1]), Err(Error::WrongLength));
    assert!(matches!(poly(text).substitute(&[("z", &poly("1"))]), Err(Error::InvalidName { .. })));
    let huge = poly("x^3000000").substitute(&[("x", &poly("x^2"))]);
    assert!(matches!(huge, Err(Error::LimitExceeded { .. })));
}

#[test]
fn equal_polynomials_hash_alike() {
    let tower = || Tower::parse("z^2 - 2").unwrap();
    let same = [&["x", "y"][..], &["y", "t", "x"]].map(|variables| tower().poly_in(variables, "x^2 + z*y/3").unwrap());
    let others = ["y^2 + z*x/3", "x^2 + z*y", "0"].map(|text| tower().poly_in(&["x", "y"], text).unwrap());
    #[expect(clippy::mutable_key_type, reason = "a tower's caches do not enter its hash")]
    let polys: HashSet<_> = same.into_iter().chain(others).chain([tower().poly("0").unwrap()]).collect();
    assert_eq!(polys.len(), 4);
}

#[test]
fn checked_expressions_keep_their_first_error() {
    let [a, b] = inputs("z^2 - 2", "x", "x + z", "x - z").map(|poly| poly.checked());
    assert_eq!((-(&a * &b) + (a.pow(2) - &b * &a)).result().unwrap().to_string(), "-x^2 + 2*z*x + 6");
    let stranger = Checked::from(Tower::rationals().poly("x"));
    assert_eq!((&a * &a + (&a - stranger) * b).result(), Err(Error::TowerMismatch));
}

/// Runs both halves on the calling thread, and raises the flag after some joins.
struct Pool<'a> {
    joins: AtomicUsize,
    flag: Option<&'a AtomicBool>,
}

impl Threads for Pool<'_> {
    fn count(&self) -> usize {
        2
    }

    fn join(&self, left: &mut (dyn FnMut() + Send), right: &mut (dyn FnMut() + Send)) {
        self.joins.fetch_add(1, Relaxed);
        self.flag.inspect(|flag| flag.store(true, Relaxed));
        right();
        left();
    }
}

#[test]
fn threads_and_a_flag_may_live_on_the_stack() {
    let common = "(x^3 + 7^3000*(z + 1)^90*x + 1)";
    let [a, b] = inputs("z^100 - z - 1", "x", &format!("{common}*(x^9 + z)"), &format!("{common}*(x^8 - z^3*x + 2)"));
    let flag = AtomicBool::new(false);
    let (calm, alarming) = (Pool { joins: 0.into(), flag: None }, Pool { joins: 0.into(), flag: Some(&flag) });
    let solver = cgcd::solver().cancel_flag(&flag);
    assert_eq!(solver.clone().threads(&calm).gcd(&a, &b).unwrap()[0].value, a.tower().poly(common).unwrap());
    assert!(calm.joins.load(Relaxed) > 0);
    assert_eq!(solver.threads(&alarming).gcd(&a, &b), Err(Error::Cancelled));
}
