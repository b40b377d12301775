//! Jobs where rayon's global pool has no threads, or none yet. That is a state of the process, so each
//! case runs in one of its own.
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

/// On a busy machine a job can end before a second thread wakes.
fn gets_help() -> bool {
    (0..500).any(|_| solve())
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
fn the_program_failed_to_start_the_pool() {
    alone("the_program_failed_to_start_the_pool", false, || {
        assert!(rayon::ThreadPoolBuilder::new().stack_size(usize::MAX / 4).build_global().is_err());
        assert!(!solve());
    });
}

#[test]
fn small_jobs_leave_the_pool_to_the_program() {
    alone("small_jobs_leave_the_pool_to_the_program", false, || {
        let (tower, solver) = (Tower::parse("z1^2 - 1, z2^3 - z1 - 2").unwrap(), cgcd::solver());
        for [a, b] in [["(x + z2)^9*(x - z1)", "(x + z2)^7*(x - 1)"], ["(x + 3^900*z2)^2", "x^2 - 9^900*z2^2"]] {
            let [a, b] = [a, b].map(|text| tower.poly(text).unwrap());
            solver.cofactors(&a, &b).unwrap();
            solver.resultant(&a, &b).unwrap();
            solver.square_free(&a).unwrap();
        }
        let problem = "tower: z^2 - 2\nvars: x, y\na: (x + z*y)^4*(x - y)\nb: (x + z*y)^3*(x + 1)";
        let problem = cgcd::Problem::<cgcd::ibig::Int>::parse(problem).unwrap();
        solver.gcd(problem.a(), problem.b().unwrap()).unwrap();

        rayon::ThreadPoolBuilder::new().num_threads(3).build_global().unwrap();
        assert!(gets_help());
    });
}

#[test]
fn a_large_job_starts_the_whole_pool() {
    alone("a_large_job_starts_the_whole_pool", false, || {
        assert!(gets_help());
        assert!(rayon::ThreadPoolBuilder::new().build_global().is_err());
        assert_eq!(rayon::broadcast(|worker| worker.index()), [0, 1]);
    });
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
        assert!(gets_help());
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

/// Systems that give a few threads, or have none at all.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod rationed {
    use std::ffi::{c_char, c_void};
    use std::io::ErrorKind;
    use std::sync::Mutex;

    use super::{alone, gets_help, solve};

    type Pointer = *mut c_void;

    unsafe extern "C" {
        fn dlsym(library: Pointer, name: *const c_char) -> Pointer;
    }

    /// How many more threads may start, and the error after that.
    static RATION: Mutex<(usize, i32)> = Mutex::new((usize::MAX, 0));

    fn ration(threads: usize, then: ErrorKind) {
        let code = (1..200).find(|&code| std::io::Error::from_raw_os_error(code).kind() == then).unwrap();
        *RATION.lock().unwrap() = (threads, code);
    }

    // SAFETY: it has the signature of the C library's function, whose place it takes in this program.
    #[unsafe(no_mangle)]
    unsafe extern "C" fn pthread_create(thread: Pointer, attributes: Pointer, run: Pointer, data: Pointer) -> i32 {
        const RTLD_NEXT: Pointer = usize::MAX as Pointer;
        match &mut *RATION.lock().unwrap() {
            (0, error) => return *error,
            (left, _) => *left -= 1,
        }
        // SAFETY: this is the C library's function, and it gets the caller's arguments.
        unsafe {
            let real: unsafe extern "C" fn(Pointer, Pointer, Pointer, Pointer) -> i32 =
                std::mem::transmute(dlsym(RTLD_NEXT, c"pthread_create".as_ptr()));
            real(thread, attributes, run, data)
        }
    }

    #[test]
    fn unsupported() {
        let errors = alone("rationed::unsupported", false, || {
            ration(0, ErrorKind::Unsupported);
            assert!(!solve());
            assert_eq!(rayon::join(|| 1, || 2), (1, 2));
            // Rayon has now made this thread its pool.
            assert_eq!(rayon::current_thread_index(), Some(0));
            assert!(!solve());
        });
        assert_eq!(errors, "");
    }

    #[test]
    fn unsupported_leaves_the_start_to_the_program() {
        alone("rationed::unsupported_leaves_the_start_to_the_program", false, || {
            ration(0, ErrorKind::Unsupported);
            assert!(!solve());
            // As a browser's program does, with threads that `std` cannot start.
            ration(2, ErrorKind::Unsupported);
            rayon::ThreadPoolBuilder::new().build_global().unwrap();
            assert!(rayon::scope(|_| gets_help()));
        });
    }

    #[test]
    fn the_program_took_the_last_for_the_pool() {
        alone("rationed::the_program_took_the_last_for_the_pool", false, || {
            ration(2, ErrorKind::WouldBlock);
            rayon::broadcast(|_| ());
            assert!(gets_help());
        });
    }

    #[test]
    fn too_few() {
        let errors = alone("rationed::too_few", false, || {
            ration(1, ErrorKind::WouldBlock);
            assert!(!solve() && !solve());
        });
        assert_eq!(errors, "");
    }

    #[test]
    fn just_enough() {
        alone("rationed::just_enough", false, || {
            ration(2, ErrorKind::WouldBlock);
            assert!(gets_help());
        });
    }
}
