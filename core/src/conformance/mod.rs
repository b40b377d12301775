//! Checks that an implementation of [`Field`](crate::Field), [`PrimeField`](crate::PrimeField) or
//! `BigInt` keeps its contract. Answers are proved only as far as the arithmetic is right, so run
//! these in the tests of your own.
//!
//! The checks are deterministic and take a fraction of a second. Those of fields need no heap, and
//! can run on the target itself. Later releases may check more of the same contracts.
//!
//! ```
//! use cgcd_core::{Zp32, conformance};
//!
//! conformance::check_prime_field::<Zp32>()?;
//! # Ok::<(), conformance::Violation>(())
//! ```

#[cfg(feature = "heap")]
mod big_int;
mod field;
mod prime_field;
#[cfg(feature = "heap")]
mod schoolbook;
mod towers;
mod violation;

#[cfg(feature = "heap")]
pub use big_int::check_big_int;
pub use field::check_field;
pub use prime_field::check_prime_field;
pub use violation::{Law, Violation};

/// Words without a pattern, the same on every run.
fn scattered_words() -> impl Iterator<Item = u64> {
    (1..).map(|i: u64| {
        let word = i.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (word ^ word >> 31).wrapping_mul(word | 1).rotate_left(29)
    })
}
