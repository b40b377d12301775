//! Exact gcds of polynomials over `Q[z1..zn]/T`, where the tower `T` of algebraic extensions need
//! not be irreducible.
#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;

mod integers;
#[cfg(feature = "alloc")]
mod machine;
#[cfg(all(feature = "simd", target_arch = "x86_64"))]
mod simd;

pub use cgcd_core::*;
#[cfg(feature = "ibig")]
pub use integers::ibig;
#[cfg(feature = "alloc")]
pub use machine::{gcd, kernels, solver};
