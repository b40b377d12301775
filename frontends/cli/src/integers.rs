//! The integer backend, chosen by cargo features.

#[cfg(feature = "ibig")]
pub type Int = cgcd::ibig::Int;

#[cfg(not(feature = "ibig"))]
compile_error!("turn on the feature of one integer backend, such as `ibig`");

pub type Poly = cgcd::Poly<Int>;
pub type Problem = cgcd::Problem<Int>;
pub type Tower = cgcd::Tower<Int>;
