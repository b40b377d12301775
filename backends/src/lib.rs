#![doc = include_str!("../README.md")]
#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(any(feature = "dashu", feature = "gmp", feature = "ibig", feature = "num-bigint"))]
mod integers;
#[cfg(feature = "alloc")]
mod machine;
#[cfg(all(feature = "simd", target_arch = "x86_64"))]
mod simd;

pub use cgcd_core::*;
#[cfg(feature = "dashu")]
pub use integers::dashu;
#[cfg(feature = "gmp")]
pub use integers::gmp;
#[cfg(feature = "ibig")]
pub use integers::ibig;
#[cfg(feature = "num-bigint")]
pub use integers::num_bigint;
#[cfg(feature = "alloc")]
pub use machine::{gcd, kernels, solver};
