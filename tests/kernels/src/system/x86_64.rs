//! An x86-64 with no system and no firmware, as the script `bochs` starts it. Booting Linux there
//! would take a minute.

use core::arch::{asm, global_asm};

/// Serial ports, which the script connects to files.
const OUTPUT: u16 = 0x3f8;
const NOTES: u16 = 0x2f8;
const STATUS: u16 = 0x3e8;
/// Bochs ends when it is sent the word "Shutdown".
const POWER: u16 = 0x8900;

global_asm!(include_str!("x86_64.s"), start = sym start, options(att_syntax));

extern "C" fn start() -> ! {
    for port in [OUTPUT, NOTES, STATUS] {
        // The top speed, and eight bits.
        for (register, value) in [(3, 0x80), (0, 1), (1, 0), (3, 3)] {
            set(port + register, value);
        }
    }
    crate::main();
    exit(0)
}

pub fn print(text: &str) {
    write(OUTPUT, text.as_bytes());
}

pub fn note(text: &str) {
    write(NOTES, text.as_bytes());
}

pub fn exit(status: u8) -> ! {
    write(STATUS, &[b'0' + status]);
    loop {
        b"Shutdown".iter().for_each(|&byte| set(POWER, byte));
    }
}

fn write(port: u16, bytes: &[u8]) {
    const ALL_SENT: u8 = 0x40;
    for &byte in bytes {
        set(port, byte);
        while get(port + 5) & ALL_SENT == 0 {}
    }
}

fn set(port: u16, value: u8) {
    // SAFETY: none of these devices touches memory.
    unsafe { asm!("out dx, al", in("dx") port, in("al") value, options(nomem, nostack)) }
}

fn get(port: u16) -> u8 {
    let value;
    // SAFETY: none of these devices touches memory.
    unsafe { asm!("in al, dx", in("dx") port, out("al") value, options(nomem, nostack)) }
    value
}
