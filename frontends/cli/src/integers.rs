//! The integers that the command computes with. Features only add, so any other backend that is
//! asked for wins over the default one.

#[cfg(feature = "gmp")]
pub type Int = cgcd::gmp::Int;
#[cfg(all(feature = "dashu", not(feature = "gmp")))]
pub type Int = cgcd::dashu::Int;
#[cfg(all(feature = "num-bigint", not(any(feature = "gmp", feature = "dashu"))))]
pub type Int = cgcd::num_bigint::Int;
#[cfg(all(feature = "ibig", not(any(feature = "gmp", feature = "dashu", feature = "num-bigint"))))]
pub type Int = cgcd::ibig::Int;

#[cfg(not(any(feature = "gmp", feature = "dashu", feature = "num-bigint", feature = "ibig")))]
compile_error!("turn on the feature of an integer backend: `ibig`, `dashu`, `num-bigint` or `gmp`");

pub type Polynomial = cgcd::Polynomial<Int>;
pub type Recipe = cgcd::frontend::Recipe<Int, cgcd::Auto>;
pub type Tower = cgcd::Tower<Int>;
