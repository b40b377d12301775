//! The C interface. `include/cgcd.h` is generated from these modules, in this order, and starts with
//! the rules that all functions share.
//!
//! A pointer to one value is an `Option` of a reference or a box, so only text, arrays and callbacks
//! need `unsafe`. The reason for it is always the caller's contract in the header.

mod status;

mod solver;

mod tower;

mod poly;

mod limbs;

mod operations;

mod arithmetic;

mod answer;

mod numbers;

mod values;

mod typed_polys;

mod typed_factors;

mod typed_roots;

mod in_place;

mod boundary;
mod integers;
mod pool;

use std::ffi::c_char;

/// The library's version, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The integers that the library was built with: "ibig", "dashu", "num-bigint" or "gmp".
#[unsafe(no_mangle)]
pub extern "C" fn cgcd_backend() -> *const c_char {
    integers::NAME.as_ptr()
}
