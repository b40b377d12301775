//! Irreducible factors of polynomials, over finite fields and over number fields.
//!
//! Over a number field K the method is one for Q and for every tower. The polynomial is factored modulo a prime ideal,
//! the factors are lifted, and those that belong together are found. `docs/correctness.md` has the argument.
//!
//! | Folder | Holds |
//! | --- | --- |
//! | `finite` | factoring over a finite field |
//! | `padic` | polynomials modulo a power of a prime, and Hensel lifting |
//! | `lattice` | lattice reduction, and its two uses |
//! | `global` | the method over K, in one variable |
//! | `sparse` | from one variable to several, modulo a prime |
//!
//! Nothing here knows a type of integers. Exact division over K is asked of the caller.

pub(crate) mod finite;
mod global;
mod lattice;
mod padic;
pub(crate) mod sparse;

pub(crate) use global::Factorer;
