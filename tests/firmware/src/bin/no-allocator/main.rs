//! A splitting c-gcd modulo a prime, over a [4, 4] tower at degree 10, in static buffers. The image
//! has no allocator, so it would not link if anything asked for one.
#![no_std]
#![no_main]

mod planted;

use core::ops::ControlFlow;

use cgcd::Zp32;
use cgcd::in_place::{Ring, Scratch, Shape};
use cgcd_firmware::{Budget, finish, told_to_spoil};
use cortex_m_rt::entry;
use cortex_m_semihosting::hprintln;
use planted::{LEVEL_DEGREE, P, Problem};

// Somewhat more than `Shape::scratch` asks for. With too few, the call would fail.
const ELEMENTS: usize = 1536;
const ACCUMULATORS: usize = 64;

#[entry]
fn main() -> ! {
    // `entry` turns these into `&'static mut`.
    static mut PROBLEM: Problem = Problem::EMPTY;
    static mut ELEMENT_BUFFER: [u32; ELEMENTS] = [0; ELEMENTS];
    static mut ACCUMULATOR_BUFFER: [cgcd::Zp32Sum; ACCUMULATORS] = [cgcd::Zp32Sum::ZERO; ACCUMULATORS];

    PROBLEM.plant();
    PROBLEM.a[0] ^= u32::from(told_to_spoil());
    let verdict = solve(PROBLEM, &mut Scratch::new(ELEMENT_BUFFER, ACCUMULATOR_BUFFER));
    finish(verdict, &Budget { flash_kib: 32, ram_kib: 16 })
}

fn solve(problem: &Problem, scratch: &mut Scratch<'_, Zp32>) -> Result<(), &'static str> {
    let field = Zp32::new(P).or(Err("the prime is refused"))?;
    let shape = Shape::new(&[LEVEL_DEGREE; 2]).or(Err("the shape is refused"))?;
    let ring = Ring::new(&field, &shape, &problem.tower).or(Err("the tower is refused"))?;
    let (mut components, mut covered, mut verdict) = (0, 0u16, Ok(()));
    ring.component_gcds(&problem.a, &problem.b, scratch, |component, gcd| {
        components += 1;
        let degree = component.shape().degrees().next().unwrap_or(0);
        match planted::points_of(degree, component.tower(), gcd) {
            Ok(points) if points & covered == 0 => covered |= points,
            Ok(_) => verdict = Err("components overlap"),
            Err(reason) => verdict = Err(reason),
        }
        ControlFlow::Continue(())
    })
    .or(Err("the c-gcd failed"))?;
    hprintln!("{} components", components);
    verdict.and((covered == u16::MAX).then_some(()).ok_or("a point is on no component"))
}
