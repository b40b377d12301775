//! What the fuzz binaries share. The checks are in `cgcd_tests::targets`.

use std::cell::RefCell;

use cgcd_tests::targets::{Shares, Target};

const RUNS_PER_REPORT: usize = 1000;

thread_local! {
    static SHARES: RefCell<Shares> = RefCell::default();
}

/// Runs `target`, and now and then prints what share of the runs reached each hard part.
pub fn run(target: Target, bytes: &[u8]) {
    let counts = target(bytes);
    SHARES.with_borrow_mut(|shares| {
        shares.record(&counts);
        if shares.split > 0 && shares.runs % RUNS_PER_REPORT == 0 {
            eprintln!("{shares}");
        }
    });
}
