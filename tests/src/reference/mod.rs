//! Schoolbook algebra on recursive polynomials. Nothing in here calls the library.

mod complex;
mod number;
mod poly;
mod tower;

pub use complex::Complex;
pub use number::{Number, Q, Residue};
pub use poly::Poly;
pub use tower::{Split, Tower};
