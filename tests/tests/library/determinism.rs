//! The answer, and the order of its components, depend on neither the kernel nor the threads.

use std::collections::HashSet;
use std::ops::ControlFlow::Continue;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use cgcd::backend::Threads;
use cgcd::{Solver, Stats};
use cgcd_tests::problem::Generator;
use cgcd_tests::{Choices, Int};

use crate::{Poly, inputs, property};

fn printed(answer: &cgcd::Components<Int, Poly>) -> Vec<String> {
    answer.iter().map(|component| format!("{}: {}", component.tower, component.value)).collect()
}

#[test]
fn every_kernel_takes_the_same_path() {
    let shares = property(150, |bytes| {
        let mut runs = cgcd::kernels().map(|kernel| {
            let (mut generator, stats) = (Generator::new(Choices::new(bytes)), Stats::new());
            let problem = generator.problem(1 + bytes.len() % 3);
            (generator.options.solver(&stats).kernel(kernel).cofactors(&problem.a, &problem.b), stats.counts())
        });
        let first = runs.next().unwrap();
        assert!(runs.all(|run| run == first));
        first.1
    });
    assert!(shares.split > 30);
}

/// Claims to be several threads, and runs each pair backwards on one: a schedule that a real pool
/// only rarely takes.
struct Backwards(AtomicUsize);

impl Threads for Backwards {
    fn count(&self) -> usize {
        5
    }

    fn join(&self, left: &mut (dyn FnMut() + Send), right: &mut (dyn FnMut() + Send)) {
        self.0.fetch_add(1, Relaxed);
        right();
        left();
    }
}

#[test]
fn large_jobs_give_the_same_answer_on_any_number_of_threads() {
    static BACKWARDS: Backwards = Backwards(AtomicUsize::new(0));
    let (field, split) = ("z1^8 - 3*z1 - 1, z2^8 - z1*z2 - 2", "(z1^4 - 2)*(z1^4 - 3)*(z1^2 + 1), z2^6 - z1 - 5");
    let gcd = "(x^3 + 7^1200*z1*x + z2^5 + z1^7)";
    let problems = [
        (field, "x", format!("{gcd}*(x + z1 + z2)^14"), format!("{gcd}*(x - z1*z2 + 1)^13"), 1),
        (split, "x", format!("{gcd}*(x + z2)^24*(x - z1^4)"), format!("{gcd}*(x - z2)^23*(x - 2)*(x - 1)^2"), 2),
        (split, "x, y", format!("({gcd} + y)*(x + y + z2)^5*(y - z1^4)"), format!("({gcd} + y)*(x - y)^5*(y - 2)"), 2),
    ];
    let workers = Arc::new(Mutex::new(HashSet::new()));
    for (tower, variables, a, b, components) in &problems {
        let solve = |solver: Solver| {
            let [a, b] = inputs(tower, variables, a, b);
            printed(&solver.gcd(&a, &b).unwrap())
        };
        let expected = solve(Solver::portable());
        assert_eq!(expected.len(), *components);
        let joins = BACKWARDS.0.load(Relaxed);
        assert_eq!(solve(cgcd::solver().threads(&BACKWARDS)), expected);
        assert!(BACKWARDS.0.load(Relaxed) > joins, "the job is too small for threads");
        for (threads, kernel) in [2, 3, 8].into_iter().zip(cgcd::kernels().collect::<Vec<_>>().into_iter().cycle()) {
            let workers = workers.clone();
            let solver = cgcd::solver().kernel(kernel).on_progress(move |_| {
                workers.lock().unwrap().insert(rayon::current_thread_index());
                Continue(())
            });
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            assert_eq!(pool.install(|| solve(solver)), expected);
        }
    }
    assert!(workers.lock().unwrap().len() > 1, "one thread did everything");
}

#[test]
fn a_job_of_a_few_milliseconds_stays_on_its_thread() {
    static BACKWARDS: Backwards = Backwards(AtomicUsize::new(0));
    let (tower, gcd) = ("z1^8 - 3*z1 - 1, z2^8 - z1*z2 - 2", "(x^3 + 7^90*z1*x + z2^5 + z1^7)");
    let [a, b] = inputs(tower, "x", &format!("{gcd}*(x + z1 + z2)^14"), &format!("{gcd}*(x - z1*z2 + 1)^13"));
    cgcd::solver().threads(&BACKWARDS).gcd(&a, &b).unwrap();
    assert_eq!(BACKWARDS.0.load(Relaxed), 0);
}

#[test]
fn a_tower_that_has_been_used_gives_the_same_components() {
    let n = crate::product_of_primes(8);
    for tower in ["z1^2 - 1, z2^3 + z1*z2 + z2 + 1".into(), format!("z1^2 - 1, z2^3 + {n}*(z1*z2 + z2 + 1)")] {
        let [a, b] = inputs(&tower, "x", "x - z2", "x^2 - z2^2");
        assert_eq!(printed(&cgcd::gcd(&a, &b).unwrap()), printed(&cgcd::gcd(&a, &b).unwrap()));
    }
}
