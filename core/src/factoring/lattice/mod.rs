//! Lattices whose bases are short enough for floating point. Long integers enter a few bits at a time, so each
//! reduction starts from a basis that is nearly reduced.
//!
//! Floating point only steers. The rows stay exact, and `certificate` proves what is concluded from them.

mod certificate;
mod ideal;
mod knapsack;
mod reduction;

pub(super) use ideal::IdealLattice;
pub(super) use knapsack::Knapsack;
