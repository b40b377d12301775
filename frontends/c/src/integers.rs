//! The integers that the library computes with. Features only add, so any other backend that is
//! asked for wins over the default one.

use std::ffi::CStr;

#[cfg(feature = "gmp")]
pub(crate) use cgcd::gmp::{Algebraic, Int, Numbers, Poly, Tower};

#[cfg(all(feature = "dashu", not(feature = "gmp")))]
pub(crate) use cgcd::dashu::{Algebraic, Int, Numbers, Poly, Tower};

#[cfg(all(feature = "num-bigint", not(any(feature = "gmp", feature = "dashu"))))]
pub(crate) use cgcd::num_bigint::{Algebraic, Int, Numbers, Poly, Tower};

#[cfg(all(feature = "ibig", not(any(feature = "gmp", feature = "dashu", feature = "num-bigint"))))]
pub(crate) use cgcd::ibig::{Algebraic, Int, Numbers, Poly, Tower};

#[cfg(not(any(feature = "gmp", feature = "dashu", feature = "num-bigint", feature = "ibig")))]
compile_error!("turn on the feature of an integer backend: `ibig`, `dashu`, `num-bigint` or `gmp`");

/// cbindgen:ignore
pub(crate) const NAME: &CStr = if cfg!(feature = "gmp") {
    c"gmp"
} else if cfg!(feature = "dashu") {
    c"dashu"
} else if cfg!(feature = "num-bigint") {
    c"num-bigint"
} else {
    c"ibig"
};
/// cbindgen:ignore
pub(crate) type Recipe = cgcd::frontend::Recipe<Int, cgcd::Auto>;
