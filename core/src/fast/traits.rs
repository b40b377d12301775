//! What the driver asks of this layer.

use alloc::boxed::Box;

use super::Plan;
use crate::PrimeField;
use crate::arithmetic::lanes::Lanes;
use crate::in_place::shortcuts::Shortcuts;
use crate::in_place::{Ring, Stop};

/// Lanes that may have faster methods.
#[expect(private_interfaces, reason = "the trait is public only as a bound of a sealed one")]
pub trait Accelerated: Lanes {
    /// Sets them up for a ring. `shares` allows a second thread.
    fn shortcuts(_: &Ring<'_, Self>, _: &Plan, _shares: bool) -> Result<Option<Box<dyn Shortcuts<Self>>>, Stop> {
        Ok(None)
    }
}

impl<F: PrimeField> Accelerated for F {}

/// The methods of [`Long`](super::Long) on one type of integers, for code that is also compiled without them.
pub(crate) trait LongMethods<I>: Sync {
    fn times(&self, a: &I, b: &I) -> I;
    fn dot(&self, a: [&I; 2], b: [&I; 2]) -> I;
    fn denominator(&self, x: &[u64], modulus: &[u64], margin: u64) -> Option<I>;
}
