//! Linux on aarch64, without a C library.

use core::arch::asm;

const WRITE: usize = 64;
const EXIT: usize = 93;

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    crate::main();
    exit(0)
}

pub fn print(text: &str) {
    write(1, text.as_bytes());
}

pub fn note(text: &str) {
    write(2, text.as_bytes());
}

pub fn exit(status: usize) -> ! {
    // SAFETY: the call ends the process.
    unsafe { asm!("svc 0", in("x8") EXIT, in("x0") status, options(noreturn)) }
}

fn write(file: usize, mut bytes: &[u8]) {
    while !bytes.is_empty() {
        let written: usize;
        // SAFETY: the call only reads the slice.
        unsafe {
            asm!("svc 0", in("x8") WRITE, inout("x0") file => written, in("x1") bytes.as_ptr(), in("x2") bytes.len())
        };
        bytes = bytes.get(written..).unwrap_or_else(|| exit(2));
    }
}
