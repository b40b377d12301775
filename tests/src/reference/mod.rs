//! Schoolbook algebra on recursive polynomials. Nothing in here calls the library.

mod number;
mod poly;
mod tower;

pub use number::{Number, Q, Residue};
pub use poly::Poly;
pub use tower::{Split, Tower};
