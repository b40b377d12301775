//! The problems in `tests/cases`, judged by the oracles.

use cgcd_tests::oracle::Posed;

use crate::{Poly, case};

/// Calls `check` on each problem in a folder, with and without merging.
fn each(folder: &str, check: impl Fn(&cgcd::Solver, &Posed, &Poly, &Poly)) {
    let files = std::fs::read_dir(format!("{}/cases/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let names: Vec<_> = files.map(|file| file.unwrap().path().file_stem().unwrap().to_owned()).collect();
    assert!(!names.is_empty());
    for name in names {
        println!("{}", name.display());
        let problem = case(&format!("{folder}/{}", name.display()));
        let (a, b) = (problem.a(), problem.b().unwrap_or(problem.a()));
        for merge in [false, true] {
            check(&cgcd::solver().merge(merge), &Posed::new(a, b), a, b);
        }
    }
}

#[test]
fn gcd() {
    each("gcd", |solver, posed, a, b| {
        posed.assert_gcd(&solver.gcd(a, b).unwrap());
        posed.assert_cofactors(&solver.cofactors(a, b).unwrap());
        posed.assert_bezout(&solver.bezout(a, b).unwrap());
        posed.assert_lcm(&solver.lcm(a, b).unwrap());
        posed.assert_resultant(&solver.resultant(a, b).unwrap());
    });
}

#[test]
fn inverse() {
    each("inverse", |solver, posed, a, _| posed.assert_inverse(&solver.inverse(a).unwrap()));
}

#[test]
fn square_free() {
    each("squarefree", |solver, posed, a, _| posed.assert_square_free(&solver.square_free(a).unwrap()));
}

#[test]
fn multivariate() {
    each("multivariate", |solver, posed, a, b| posed.assert_cofactors(&solver.cofactors(a, b).unwrap()));
}

/// Where `z = 0` the inputs are associates, so `b` counts as the divisor, though it is the longer.
#[test]
fn bezout_coefficients_follow_the_degrees_at_each_point() {
    let [a, b] = crate::inputs("z^2 - z", "x", "x + 1", "(x + 1)*(z*x + 1)");
    Posed::new(&a, &b).assert_bezout(&cgcd::solver().bezout(&a, &b).unwrap());
}
