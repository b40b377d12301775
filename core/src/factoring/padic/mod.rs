//! Integers modulo a power of an odd prime, polynomials over them, and Hensel lifting.
//!
//! A number is held in *digits* to a base that is itself a power of the prime. They are balanced, so to cut a number
//! short is to take its residue nearest zero, and no product needs a division of long integers.

mod digits;
mod hensel;
mod product;
mod ring;
mod truncated;

pub(super) use digits::{PadicSlice, Padics, Radix};
pub(super) use hensel::FactorTree;
pub(super) use ring::LocalRing;
