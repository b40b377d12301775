//! Bad arguments get the error that names them.

use cgcd::{Error, Zp32};

use crate::{Poly, Tower, inputs};

#[test]
fn constructors_check_lengths_names_and_denominators() {
    let tower = Tower::parse("z^2 - 2").unwrap();
    assert_eq!(Poly::from_coefficients(&tower, "x", [1i64, 2, 0, -4], -6), tower.poly("(4*z*x - 2*z - 1)/6"));
    assert_eq!(Poly::from_coefficients(&tower, "x", [1i64, 2, 3], 1), Err(Error::WrongLength));
    assert_eq!(Poly::element(&tower, std::iter::repeat(1i64), 1), Err(Error::WrongLength));
    assert_eq!(Poly::from_terms(&tower, &["x"], [([1, 1], [1i64, 0])], 1), Err(Error::WrongLength));
    assert_eq!(Poly::element(&tower, [1i64, 2], 0), Err(Error::DivisionByZero));
    for name in ["z", "", "2x", "x y"] {
        assert!(matches!(Poly::from_coefficients(&tower, name, [1i64, 0], 1), Err(Error::InvalidName { .. })));
    }
    let repeated = [([1], [1i64, 2]), ([0], [5, 0]), ([1], [-1, -2])];
    assert_eq!(Poly::from_terms(&tower, &["x"], repeated, 1), tower.poly("5"));
}

#[test]
fn operands_must_fit_the_operation() {
    let solver = cgcd::solver();
    let [a, b] = inputs("z^2 - 1", "x, y", "x + z", "y");
    let [other, _] = inputs("z^2 - 2", "x", "x", "0");
    assert_eq!(solver.gcd(&a, &other), Err(Error::TowerMismatch));
    assert_eq!(&a + &other, Err(Error::TowerMismatch));
    assert_eq!(a.tower().extend(&other), Err(Error::TowerMismatch));
    assert_eq!(solver.inverse(&a), Err(Error::NotAnElement));
    assert!(matches!(solver.bezout(&a, &b), Err(Error::NotUnivariate { .. })));
    assert!(matches!(solver.div_rem(&a, &b), Err(Error::NotUnivariate { .. })));
    assert!(matches!(a.tower().extend(&(&a * &b).unwrap()), Err(Error::NotTriangular { level: 1, .. })));
    assert_eq!(solver.recombine::<cgcd_tests::Int>([]), Err(Error::NotAPartition));
    for target in ["z^2 - 2", "z - 2", "w - 1", "z^3 - z", ""] {
        assert_eq!(a.project(&Tower::parse(target).unwrap()), Err(Error::NotAComponent), "{target}");
    }
    let taller = Tower::parse("z - 1, w^2 - 3").unwrap();
    assert_eq!(a.project(&taller), taller.poly("x + 1"));
    assert!(matches!(a.project(&Tower::parse("z - 1, x^2 - 3").unwrap()), Err(Error::InvalidName { .. })));
}

#[test]
fn moduli_must_be_primes_that_fit() {
    let [a, b] = inputs("z^2 - 2", "x", "x + z", "x/5");
    for p in [0, 1, 15, u64::MAX - 58] {
        for result in [cgcd::solver().primes([p]).gcd(&a, &b), cgcd::solver().gcd_modulo(&a, &b, p)] {
            assert!(matches!(result, Err(Error::InvalidPrime { modulus, .. }) if modulus == p));
        }
    }
    assert!(matches!(cgcd::solver().gcd_modulo(&a, &b, 5), Err(Error::BadPrime { modulus: 5, .. })));
    let narrow = cgcd::solver().primes([(1 << 61) - 1]).field::<Zp32>();
    assert!(matches!(narrow.gcd(&a, &b), Err(Error::InvalidPrime { .. })));
}

#[test]
fn projection_obeys_the_solver() {
    use cgcd::{Limit, Limits};
    let allowed = Limits::default().get(Limit::Coefficients);
    let (rationals, tall) = (Tower::rationals(), Tower::parse("z^4096 - 2").unwrap());
    let terms = allowed as usize / tall.degree() + 1;
    let a = crate::Poly::from_coefficients(&rationals, "x", vec![1; terms], 1).unwrap();
    assert!(matches!(a.project(&tall), Err(Error::LimitExceeded { limit: Limit::Coefficients, .. })));
    let raised = cgcd::solver().limits(Limits::default().with(Limit::Coefficients, 2 * allowed));
    let projection = raised.project(&a, &tall).unwrap();
    assert!(*projection.tower() == tall && projection.terms().len() == terms);
    let cancelled = raised.on_progress(|_| std::ops::ControlFlow::Break(()));
    assert_eq!(cancelled.project(&a, &tall), Err(Error::Cancelled));
}
