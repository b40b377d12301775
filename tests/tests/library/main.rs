//! The library against the reference.

mod arithmetic;
mod cases;
mod control;
mod determinism;
mod elimination;
mod embedding;
mod factor_control;
mod factor_fields;
mod factor_several;
mod factoring;
mod faults;
mod forms;
mod heap_free;
mod hostile_primes;
mod interpolation;
mod kernels;
mod large;
mod many_roots;
mod modulus;
mod multivariate;
mod numbers;
mod one_prime;
mod oracles;
mod paper;
mod plain_euclid;
mod polynomial;
mod properties;
mod reading_modulo;
mod refusals;
#[path = "../../released/0.1.0/client.rs"]
mod release_0_1_0;
#[path = "../../released/0.1.1/client.rs"]
mod release_0_1_1;
mod roots;
mod traps;
mod unused_levels;

use cgcd::{Components, Counts, Solver, Stats};
use cgcd_tests::Int;
use cgcd_tests::oracle::Posed;
use cgcd_tests::targets::Shares;
use proptest::prelude::any;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

type Poly = cgcd::Poly<Int>;
type Tower = cgcd::Tower<Int>;

/// Two polynomials in the given main variables, over one tower.
fn inputs(tower: &str, variables: &str, a: &str, b: &str) -> [Poly; 2] {
    let problem = cgcd::Problem::from_parts(tower, variables, a, Some(b)).unwrap();
    [problem.a().clone(), problem.b().unwrap().clone()]
}

fn case(name: &str) -> cgcd::Problem<Int> {
    cgcd::Problem::parse(std::fs::read(format!("{}/cases/{name}.txt", env!("CARGO_MANIFEST_DIR"))).unwrap()).unwrap()
}

/// The c-gcd, which the oracle has accepted, and what it took.
fn checked_gcd(solver: Solver, [a, b]: &[Poly; 2]) -> (Components<Int, Poly>, Counts) {
    let stats = Stats::new();
    let answer = solver.stats(&stats).gcd(a, b).unwrap();
    Posed::new(a, b).assert_gcd(&answer);
    (answer, stats.counts())
}

/// The answer consists of these towers and values, in any order.
fn assert_answer(answer: &Components<Int, Poly>, expected: &[(&str, &str)]) {
    assert_eq!(answer.len(), expected.len());
    for (tower, value) in expected {
        let value = Tower::parse(tower).unwrap().poly_in(answer[0].value.variables(), value).unwrap();
        assert!(answer.iter().any(|component| component.value == value), "{value} modulo {tower} is missing");
    }
}

/// The product of the first `count` primes that the library picks.
fn product_of_primes(count: usize) -> dashu_int::UBig {
    cgcd::default_primes().take(count).map(dashu_int::UBig::from).product()
}

/// Runs `target` on seeded random bytes, and shrinks any that fail. `CGCD_CASES_FACTOR` multiplies
/// the number of cases.
fn property(cases: u32, target: impl Fn(&[u8]) -> Counts) -> Shares {
    let cases = cases * std::env::var("CGCD_CASES_FACTOR").map_or(1, |factor| factor.parse().unwrap());
    let config = Config { cases, failure_persistence: None, max_shrink_iters: 200, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let shares = std::cell::RefCell::new(Shares::default());
    let result = runner.run(&proptest::collection::vec(any::<u8>(), 4..100), |bytes| {
        let counts = target(&bytes);
        shares.borrow_mut().record(&counts);
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
    println!("{}", shares.borrow());
    shares.into_inner()
}
