//! The first layer: the `Field` and `BigInt` traits, and fields of word size.

#[cfg(feature = "alloc")]
mod big_int;
mod divisor;
mod field;
#[cfg(feature = "alloc")]
pub(crate) mod lanes;
#[cfg(feature = "alloc")]
pub(crate) mod lehmer;
mod primality;
#[cfg(feature = "alloc")]
pub(crate) mod words;
mod zp;
mod zp32;

#[cfg(feature = "alloc")]
pub use big_int::BigInt;
#[cfg(feature = "alloc")]
pub(crate) use divisor::Divisor;
pub(crate) use field::diagonal;
pub use field::{Addend, Field, PrimeField};
#[cfg(feature = "alloc")]
pub(crate) use primality::is_prime;
pub use zp::{InvalidModulus, Zp};
pub use zp32::Zp32;
