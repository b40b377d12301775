//! A [`BigInt`](crate::BigInt) for each supported crate, behind the feature of its name.

#[cfg(feature = "ibig")]
pub mod ibig;
