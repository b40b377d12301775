//! Runs the kernel tests and the cases on every kernel of the target, and prints the answers. It
//! needs no standard library, so that it builds wherever `core` does.
#![cfg_attr(bare, no_std, no_main)]

extern crate alloc;

#[path = "../../src/choices.rs"]
mod choices;
#[expect(dead_code)]
#[path = "../../src/targets/kernels.rs"]
mod kernels;

#[cfg(bare)]
mod heap;
#[cfg_attr(all(bare, target_arch = "aarch64"), path = "system/aarch64.rs")]
#[cfg_attr(all(bare, target_arch = "wasm32"), path = "system/wasm32.rs")]
#[cfg_attr(all(bare, target_arch = "x86_64"), path = "system/x86_64.rs")]
#[cfg_attr(not(bare), path = "system/hosted.rs")]
mod system;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use cgcd::ibig::{Int, Poly};
use cgcd::{Error, Problem, Solver};
use choices::Choices;
use kernels::{Operands, assert_kernels, assert_one_prime};

const CASES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));
/// These reach the transforms, the half-gcd and the long integers.
const LARGE_CASES: [&str; 3] = [
    "a: (x^700 + 3*x^41 + 5)*(x^900 - 1 + (x + 2)^40)\nb: (x^700 + 3*x^41 + 5)*(x^800 + (x - 3)^50)",
    "tower: z^2 - 2\na: (x + 3^9000*z + 1/7^4000)*(x^2 + z)\nb: (x + 3^9000*z + 1/7^4000)*(x - 5^3000)",
    "tower: z^96 - z - 1\na: (x + (z + 1)^90)*(x^2 + z^50)\nb: (x + (z + 1)^90)*(x - z^7 + 1)",
];

/// Bochs interprets each instruction, so there the shapes take turns with the kinds of operands.
const KINDS_PER_SHAPE: usize = if cfg!(feature = "bochs") { 1 } else { Operands::ALL.len() };
/// Without folds these sums would overflow. Under Bochs only the dot product is that long.
const LONG_SUMS: [usize; 2] = if cfg!(feature = "bochs") { [550, 2] } else { [550; 2] };

fn main() {
    let primes: Vec<_> = cgcd::default_primes().take(8).collect();
    let rows = (1..=17).chain([37, 129]).map(|width| alloc::vec![width]);
    let shapes = rows.chain((1..=9).map(|width| alloc::vec![width, 3])).chain([[4, 4, 4].into(), [2; 5].into()]);
    for (turn, degrees) in shapes.enumerate() {
        for operands in Operands::ALL.into_iter().cycle().skip(turn).take(KINDS_PER_SHAPE) {
            assert_kernels(&primes, &degrees, [2, 3], operands, &mut Choices::seeded(degrees[0] as u64));
            assert_one_prime((1 << 31) - 1, &degrees, [2, 3], operands, &mut Choices::seeded(degrees[0] as u64));
        }
    }
    assert_kernels(&primes, &[8], LONG_SUMS, Operands::NearlyLargest, &mut Choices::seeded(1));

    let mut answers = cgcd::kernels().map(|kernel| {
        system::note(&format!("ran the kernel {}\n", kernel.name()));
        let cases = CASES.iter().copied().chain(LARGE_CASES.map(|file| ("gcd", file)));
        cases
            .map(|(operation, file)| answer(&cgcd::solver().kernel(kernel), operation, file).expect(file))
            .collect::<String>()
    });
    let first = answers.next().unwrap_or_default();
    assert!(answers.all(|answer| answer == first), "the kernels differ");
    system::print(&first);
}

fn answer(solver: &Solver, operation: &str, file: &str) -> Result<String, Error> {
    let problem: Problem<Int> = solver.parse_problem(file)?;
    let (a, b): (&Poly, _) = (problem.a(), problem.b().unwrap_or(problem.a()));
    Ok(match operation {
        "inverse" => format!("{:?}\n", solver.inverse(a)?),
        "squarefree" => format!("{:?}\n", solver.square_free(a)?),
        _ => format!("{:?}\n", solver.cofactors(a, b)?),
    })
}

#[cfg(bare)]
#[panic_handler]
fn panic(panic: &core::panic::PanicInfo<'_>) -> ! {
    system::note(&format!("{panic}\n"));
    system::exit(1)
}
