//! Certified arithmetic on complex numbers. Floating point only suggests values and bounds radii.

mod ball;
mod isolate;
mod root;
mod size;

pub(crate) use ball::Ball;
pub(crate) use isolate::{Isolated, evaluate, isolate, refine_root};
pub(crate) use root::exact_root;
pub(crate) use size::Size;
