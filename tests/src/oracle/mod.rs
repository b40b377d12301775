//! What makes an answer right, decided by the reference alone.
//!
//! Identities are checked exactly. That something is a unit, or that two things are coprime, is
//! checked on [images](crate::reference::Number::image), where Euclid's numbers do not grow.

mod answers;
mod components;
pub mod identities;

pub use answers::Posed;
pub use components::{assert_disjoint, assert_equiprojectable, assert_partition};
pub use identities::{assert_gcd, assert_inverse};
