#![doc = include_str!("../README.md")]
#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "heap")]
extern crate alloc;
#[cfg(feature = "threads")]
extern crate std;

#[cfg(any(
    feature = "dashu",
    feature = "gmp",
    feature = "ibig-lean",
    feature = "num-bigint",
    feature = "num-bigint-04"
))]
mod integers;
mod kernels;
#[cfg(feature = "heap")]
mod machine;
#[cfg(feature = "simd-no-alloc")]
mod simd;
#[cfg(feature = "threads")]
mod threads;

pub use cgcd_core::*;
#[cfg(any(
    feature = "dashu",
    feature = "gmp",
    feature = "ibig-lean",
    feature = "num-bigint",
    feature = "num-bigint-04"
))]
pub use integers::ParseIntError;
#[cfg(feature = "dashu")]
pub use integers::dashu;
#[cfg(feature = "gmp")]
pub use integers::gmp;
#[cfg(feature = "ibig-lean")]
pub use integers::ibig;
#[cfg(feature = "num-bigint")]
pub use integers::num_bigint;
#[cfg(feature = "num-bigint-04")]
pub use integers::num_bigint_04;
pub use kernels::{kernel, kernels};
#[cfg(feature = "heap")]
pub use machine::{gcd, solver};
