//! The oracles reject wrong answers.

use cgcd_tests::convert::{from_poly, from_tower};
use cgcd_tests::oracle;

use crate::{Tower, inputs};

fn judge_gcd(a: &str, b: &str, gcd: &str) {
    let [a, b] = inputs("z^2 - 1", "x, y", a, b);
    let gcd = a.tower().poly_in(a.variables(), gcd).unwrap();
    oracle::assert_gcd(&from_tower(a.tower()), &[from_poly(&a), from_poly(&b)], &from_poly(&gcd));
}

fn towers<const N: usize>(texts: [&str; N]) -> [cgcd_tests::reference::Tower<cgcd_tests::reference::Q>; N] {
    texts.map(|text| from_tower(&Tower::parse(text).unwrap()))
}

fn judge_partition<const N: usize>(components: [&str; N]) {
    oracle::assert_partition(&towers(["z^3 - z"])[0], &towers(components));
}

#[test]
#[should_panic = "not greatest"]
fn a_gcd_that_is_too_small_at_one_point() {
    judge_gcd("x*(y - z)", "x*(y - 1)", "x");
}

#[test]
#[should_panic = "does not divide"]
fn a_gcd_that_is_too_large_at_one_point() {
    judge_gcd("x - z", "x - 1", "x - 1");
}

#[test]
#[should_panic = "not monic"]
fn a_gcd_that_is_not_monic() {
    judge_gcd("x", "x", "z*x");
}

#[test]
#[should_panic = "overlap"]
fn components_that_overlap() {
    judge_partition(["z^2 - z", "z"]);
}

#[test]
#[should_panic = "missing"]
fn a_missing_component() {
    judge_partition(["z^2 - z"]);
}

#[test]
#[should_panic = "off the tower"]
fn a_foreign_component() {
    judge_partition(["z^2 - z", "z - 2"]);
}

#[test]
#[should_panic = "not merged"]
fn a_fibre_that_is_not_merged() {
    oracle::assert_equiprojectable(&towers(["y, z", "y, z^2 - 1"]).map(|tower| (tower, ())));
}
