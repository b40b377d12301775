//! The four-component example of "Resolving zero-divisors using Hensel lifting", over Q with `ibig`.
#![no_std]
#![no_main]

use core::mem::MaybeUninit;

use cgcd::ibig::{Poly, Tower};
use cgcd::{Error, Solver, Zp32};
use cgcd_firmware::{Budget, MeasuredHeap, finish, told_to_spoil};
use cortex_m_rt::entry;
use cortex_m_semihosting::hprintln;

const HEAP_BYTES: usize = 24 << 10;

#[global_allocator]
static HEAP: MeasuredHeap = MeasuredHeap::empty();

/// Numerators, with the lowest variable's power varying fastest, and their denominator.
type Coefficients<'a> = (&'a [i64], i64);

/// `x^3 - x` and `y^2 - 3/2*y*x^2 - 3/2*y*x + y + 2*x^2 - 2`.
const TOWER: [Coefficients; 2] = [(&[0, -1, 0, 1], 1), (&[-4, 0, 4, 2, -3, -3, 2, 0, 0], 2)];
const A: [i64; 18] = [-20, -12, 32, 20, -39, 25, -10, 18, -2, -14, 18, -16, 6, 0, 0, 0, 0, 0];
const B: [i64; 18] = [76, -24, -52, -52, -33, 67, 8, 36, -32, -44, 21, 29, 12, 0, 0, 0, 0, 0];

/// The paper's answer.
const COMPONENTS: [([Coefficients; 2], Coefficients); 4] = [
    // z^2 + (3x - 2)z - 2x + 2 modulo x^2 - 1, y
    ([(&[-1, 0, 1], 1), (&[0, 0, 1, 0], 1)], (&[2, -2, -2, 3, 1, 0], 1)),
    // z + x/2 - 3/2 modulo x^2 - 1, y - 3x/2 - 1/2
    ([(&[-1, 0, 1], 1), (&[-1, -3, 2, 0], 2)], (&[-3, 1, 2, 0], 2)),
    // z + 5 modulo x, y + 2
    ([(&[0, 1], 1), (&[2, 1], 1)], (&[5, 1], 1)),
    // 1 modulo x, y - 1
    ([(&[0, 1], 1), (&[-1, 1], 1)], (&[1], 1)),
];

#[entry]
fn main() -> ! {
    static mut MEMORY: [MaybeUninit<u8>; HEAP_BYTES] = [MaybeUninit::uninit(); HEAP_BYTES];
    HEAP.init(MEMORY);
    let verdict = match agrees_with_the_paper() {
        Ok(true) => Ok(()),
        Ok(false) => Err("the components are not the paper's"),
        Err(_) => Err("the c-gcd failed"),
    };
    hprintln!("heap {} B at the peak, of {} B among the statics", HEAP.peak(), HEAP_BYTES);
    finish(verdict, &Budget { flash_kib: 300, ram_kib: 40 })
}

fn agrees_with_the_paper() -> Result<bool, Error> {
    // One 32-bit prime at a time, not eight.
    let solver = Solver::portable().field::<Zp32>();
    let ring = tower(&solver, TOWER)?;
    let mut a = A;
    a[0] += i64::from(told_to_spoil());
    let components = solver.gcd(&poly(&ring, "z", (&a, 6))?, &poly(&ring, "z", (&B, 12))?)?;
    hprintln!("{} components", components.len());

    COMPONENTS.into_iter().try_fold(components.len() == COMPONENTS.len(), |agrees, (levels, gcd)| {
        let gcd = poly(&tower(&solver, levels)?, "z", gcd)?;
        Ok(agrees && components.iter().any(|component| component.tower == *gcd.tower() && component.value == gcd))
    })
}

fn poly(tower: &Tower, variable: &str, (numerators, denominator): Coefficients<'_>) -> Result<Poly, Error> {
    Poly::from_coefficients(tower, variable, numerators.iter().copied(), denominator)
}

fn tower(solver: &Solver<Zp32>, [lower, upper]: [Coefficients<'_>; 2]) -> Result<Tower, Error> {
    let below = solver.extend(&poly(&Tower::rationals(), "x", lower)?)?;
    solver.extend(&poly(&below, "y", upper)?)
}
