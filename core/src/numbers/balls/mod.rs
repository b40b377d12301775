//! Certified arithmetic on complex numbers. Floating point only suggests values and bounds radii.

mod ball;
mod common_roots;
mod horner;
mod isolate;
mod order;
mod root;
mod secular;
mod size;

pub(crate) use ball::Ball;
pub(crate) use common_roots::common_roots_bound;
pub(crate) use isolate::{Isolated, evaluate, isolate, refine_root};
pub(crate) use order::{sort_by_centre, unseparated};
pub(crate) use root::exact_root;
pub(crate) use size::Size;
