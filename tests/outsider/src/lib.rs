//! A field and integers that cgcd has never heard of. The tests put them to work.
#![no_std]

extern crate alloc;

mod integer;
mod montgomery;

pub use integer::Integer;
pub use montgomery::Montgomery;
