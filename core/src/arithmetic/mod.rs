//! The first layer: the `Field` and `BigInt` traits, and fields of word size.

#[cfg(feature = "heap")]
mod bare_zp;
#[cfg(feature = "heap")]
mod big_int;
mod column;
mod divisor;
mod field;
mod kernel;
#[cfg(feature = "heap")]
pub(crate) mod lanes;
mod layout;
#[cfg(feature = "heap")]
pub(crate) mod lehmer;
mod loops;
#[cfg(feature = "heap")]
mod machine;
pub(crate) mod matrix_product;
pub(crate) mod power;
mod primality;
#[cfg(feature = "heap")]
pub(crate) mod random;
mod ring_arithmetic;
#[cfg(feature = "heap")]
pub(crate) mod sorted_map;
#[cfg(feature = "heap")]
pub(crate) mod sorting;
#[cfg(all(test, feature = "alloc"))]
pub(crate) mod test_integer;
mod vector_zp32;
pub(crate) mod vectors;
#[cfg(feature = "heap")]
pub(crate) mod words;
mod zp;
mod zp32;
mod zp_rows;
mod zp_sum;

#[cfg(feature = "heap")]
pub(crate) use bare_zp::BareZp;
#[cfg(feature = "heap")]
pub(crate) use big_int::magnitude;
#[cfg(feature = "heap")]
pub use big_int::{BigInt, from_signed_decimal};
pub(crate) use column::Column;
#[cfg(feature = "heap")]
pub(crate) use divisor::WordDivisor;
pub use field::{Field, PrimeField};
pub use kernel::Kernel;
pub(crate) use layout::{Addend, Block, ThreeLevels, Window};
pub(crate) use layout::{copy_for_any_element, diagonal, for_each_row_pair};
pub use loops::Loops;
#[cfg(feature = "heap")]
pub use machine::{Machine, Threads};
pub(crate) use ring_arithmetic::{ProductMethod, RingArithmetic};
pub use vector_zp32::VectorZp32;
pub use zp::{InvalidModulus, Zp};
#[cfg(feature = "heap")]
pub(crate) use zp::{is_prime, word_inverse};
pub use zp_sum::ZpSum;
pub use zp32::{Zp32, Zp32Sum};
