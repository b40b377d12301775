//! Large jobs where rayon's global pool has no threads. That is a state of the process, so each case
//! runs in one of its own.
#![cfg(unix)]

use std::collections::HashSet;
use std::ops::ControlFlow::Continue;
use std::process::Command;
use std::sync::{Arc, Mutex};

use cgcd::ibig::Tower;

unsafe extern "C" {
    fn fork() -> i32;
    fn waitpid(process: i32, status: &mut i32, options: i32) -> i32;
    safe fn alarm(seconds: u32) -> u32;
    safe fn _exit(status: i32) -> !;
}

/// Checks a gcd that is large enough for threads, and tells whether any but this one worked on it.
fn solve() -> bool {
    let tower = Tower::parse("z1^8 - 3*z1 - 1, z2^8 - z1*z2 - 2").unwrap();
    let gcd = "(x^3 + 7^1200*z1*x + z2^5 + z1^7)";
    let [a, b] = ["(x + z1 + z2)^14", "(x - z1*z2 + 1)^13"].map(|rest| tower.poly(&format!("{gcd}*{rest}")).unwrap());
    let workers = Arc::new(Mutex::new(HashSet::new()));
    let seen = workers.clone();
    let solver = cgcd::solver().on_progress(move |_| {
        seen.lock().unwrap().insert(std::thread::current().id());
        Continue(())
    });
    assert_eq!(solver.gcd(&a, &b).unwrap()[0].value, tower.poly(gcd).unwrap());
    workers.lock().unwrap().len() > 1
}

/// Runs `case` in a new process, as the only test there, and returns what it wrote to standard error.
fn alone(name: &str, refuse_threads: bool, case: fn()) -> String {
    if std::env::var_os("CGCD_ALONE").is_some() {
        alarm(120);
        case();
        return String::new();
    }
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args([name, "--exact", "--nocapture", "--test-threads=1"]).env("CGCD_ALONE", "1");
    // No system has room for such a stack.
    command.env("RAYON_NUM_THREADS", "2").envs(refuse_threads.then_some(("RUST_MIN_STACK", "1000000000000000")));
    let output = command.output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success() && out.contains("1 passed"), "{out}{err}");
    err
}

fn solve_in_a_child() {
    // SAFETY: no other thread of this process holds a lock that the child takes, and the child never returns.
    let child = unsafe { fork() };
    if child == 0 {
        alarm(60);
        _exit(i32::from(!matches!(std::panic::catch_unwind(solve), Ok(false))));
    }
    let mut status = -1;
    // SAFETY: the arguments are as waitpid(2) takes them.
    assert_eq!((unsafe { waitpid(child, &mut status, 0) }, status), (child, 0));
}

#[test]
fn refused() {
    assert_eq!(alone("refused", true, || assert!(!solve() && !solve())), "");
}

#[test]
fn refused_to_the_program_before() {
    alone("refused_to_the_program_before", true, || {
        assert!(rayon::ThreadPoolBuilder::new().build_global().is_err());
        assert!(!solve());
    });
}

#[test]
fn forked_after_a_large_job() {
    alone("forked_after_a_large_job", false, || {
        assert!(solve() || solve());
        solve_in_a_child();
        assert!(solve());
    });
}

#[test]
fn forked_after_the_program_used_the_pool() {
    alone("forked_after_the_program_used_the_pool", false, || {
        rayon::broadcast(|_| ());
        // The threads go to sleep, and hold no lock then.
        std::thread::sleep(std::time::Duration::from_millis(200));
        solve_in_a_child();
    });
}
