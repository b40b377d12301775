//! The conformance suite on a 32-bit machine, where the backends have other limbs than on the host.
#![no_std]
#![no_main]

use core::mem::MaybeUninit;

use cgcd::conformance::{check_big_int, check_prime_field};
use cgcd::{Zp, Zp32};
use cgcd_firmware::{Budget, MeasuredHeap, finish};
use cortex_m_rt::entry;
use cortex_m_semihosting::hprintln;

const HEAP_BYTES: usize = 128 << 10;

#[global_allocator]
static HEAP: MeasuredHeap = MeasuredHeap::empty();

#[entry]
fn main() -> ! {
    static mut MEMORY: [MaybeUninit<u8>; HEAP_BYTES] = [MaybeUninit::uninit(); HEAP_BYTES];
    HEAP.init(MEMORY);
    let outcomes = [
        ("Zp", check_prime_field::<Zp>()),
        ("Zp32", check_prime_field::<Zp32>()),
        ("ibig", check_big_int::<cgcd::ibig::Int>()),
        ("dashu", check_big_int::<cgcd::dashu::Int>()),
        ("num-bigint", check_big_int::<cgcd::num_bigint::Int>()),
    ];
    let verdict = outcomes
        .into_iter()
        .try_for_each(|(name, outcome)| outcome.inspect_err(|violation| hprintln!("{}", violation)).or(Err(name)));
    finish(verdict, &Budget { flash_kib: 1024, ram_kib: 256 })
}
