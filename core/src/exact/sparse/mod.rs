//! Polynomials that are sparse in the tower's variables too, for what users multiply out.
//!
//! A [`Poly`](super::Poly) pays for all δ coefficients of every term. Here a product is taken in the
//! free ring, by a method that suits its shape, and is reduced modulo the tower when that shortens it.

mod convolution;
mod power;
mod product;
mod reduce;
mod ring;
mod terms;
mod transform;

pub(crate) use ring::SparseRing;
pub(crate) use terms::Terms;
