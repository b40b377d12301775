//! What the images share: the host's command line and exit status, and measures of memory.
#![no_std]

#[cfg(feature = "heap")]
mod heap;

use core::panic::PanicInfo;

// Linked for its critical sections.
use cortex_m as _;
use cortex_m_rt::{ExceptionFrame, STACK_PAINT_VALUE, exception};
use cortex_m_semihosting::{debug, hprintln, nr, syscall1};
#[cfg(feature = "heap")]
pub use heap::MeasuredHeap;

// The linker script's. Only their addresses mean anything.
unsafe extern "C" {
    static __sidata: u32;
    static __sdata: u32;
    static __edata: u32;
    static _stack_end: u32;
    static _stack_start: u32;
}

/// The most that an image may use.
pub struct Budget {
    pub flash_kib: usize,
    /// Statics, the heap among them, and the stack.
    pub ram_kib: usize,
}

/// Whether the host asks for a changed input, to see the image refuse a wrong answer.
pub fn told_to_spoil() -> bool {
    let mut line = [0u8; 8];
    let mut block = [line.as_mut_ptr() as usize, line.len()];
    // SAFETY: the block names a buffer and its length, and the host writes only to those two.
    unsafe { syscall1(nr::GET_CMDLINE, block.as_mut_ptr() as usize) };
    line.starts_with(b"spoil")
}

/// Reports the verdict and the memory used, and ends the emulation.
pub fn finish(verdict: Result<(), &str>, budget: &Budget) -> ! {
    let (data, stack_end, stack_start) = (&raw const __sdata, &raw const _stack_end, &raw const _stack_start);
    // Flash starts at 0 and ends with the initial values of the statics.
    let flash = (&raw const __sidata).addr() + ((&raw const __edata).addr() - data.addr());
    let statics = stack_end.addr() - data.addr();
    let mut addresses = (stack_end.addr()..stack_start.addr()).step_by(4);
    // SAFETY: this is RAM that the start-up code painted, and the search ends below our own frame.
    let deepest = addresses.find(|&address| unsafe { (address as *const u32).read_volatile() } != STACK_PAINT_VALUE);
    let stack = stack_start.addr() - deepest.unwrap_or(stack_end.addr());
    hprintln!("flash {} B, RAM {} B: statics {} B, stack {} B", flash, statics + stack, statics, stack);

    let fits = flash <= budget.flash_kib << 10 && statics + stack <= budget.ram_kib << 10;
    match verdict {
        Err(reason) => hprintln!("wrong: {}", reason),
        Ok(()) if fits => hprintln!("right"),
        Ok(()) => hprintln!("over the budget of {} KiB of flash and {} KiB of RAM", budget.flash_kib, budget.ram_kib),
    }
    exit(verdict.is_ok() && fits)
}

fn exit(success: bool) -> ! {
    loop {
        debug::exit(if success { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

#[panic_handler]
fn panic(info: &PanicInfo<'_>) -> ! {
    if let Some(place) = info.location() {
        hprintln!("panic at {}:{}", place.file(), place.line());
    }
    exit(false)
}

#[exception]
unsafe fn HardFault(_: &ExceptionFrame) -> ! {
    hprintln!("hard fault");
    exit(false)
}
