//! The library against the reference.

mod properties;

use cgcd::Counts;
use cgcd_tests::targets::Shares;
use proptest::prelude::any;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

/// Runs `target` on seeded random bytes, and shrinks any that fail.
fn property(cases: u32, target: impl Fn(&[u8]) -> Counts) -> Shares {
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
