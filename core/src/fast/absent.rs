//! This layer without the feature `alloc`. No plan and no set-up for long integers can be made, so the base cases do
//! all the work.

#[path = "crossovers.rs"]
mod crossovers;
#[path = "roots.rs"]
pub(crate) mod roots;
#[path = "traits.rs"]
mod traits;

use alloc::vec::Vec;
use core::convert::Infallible;

pub(crate) use crossovers::Crossovers;
pub(crate) use traits::{Accelerated, LongMethods};

use crate::arithmetic::lanes::Octet;
use crate::arithmetic::words::Packed;
use crate::in_place::ring::Control;
use crate::in_place::{Shape, Stop};
use crate::{Field, Kernel};

impl Accelerated for Octet {}

pub(crate) fn expect_blocks(_: usize) {}

pub(crate) struct Plan {
    pub(crate) depth: u32,
    pub(crate) at_points: bool,
    pub(crate) products: u64,
    never: Infallible,
}

impl Plan {
    pub(crate) fn new(_: &Shape, _: impl FnOnce() -> bool, _: (usize, u64), _: &Crossovers) -> Option<Self> {
        None
    }
}

pub(crate) struct Long<'a>(Infallible, &'a ());

impl Long<'_> {
    pub(crate) fn new(_: u64, _: (Kernel, &Crossovers), _: &dyn Control, _: bool) -> Option<Self> {
        None
    }

    pub(crate) fn suits_checking(&self, _: u64) -> bool {
        match self.0 {}
    }

    pub(crate) fn suits_tree(&self, _: &[&Packed], _: usize) -> bool {
        match self.0 {}
    }

    #[expect(clippy::extra_unused_type_parameters, reason = "it stands for a method that uses them")]
    pub(crate) fn residues<I, F: Field>(&self, _: &[&Packed], _: &[F]) -> Result<Vec<Vec<F::Elem>>, Stop> {
        match self.0 {}
    }
}

impl<I> LongMethods<I> for Long<'_> {
    fn times(&self, _: &I, _: &I) -> I {
        match self.0 {}
    }

    fn dot(&self, _: [&I; 2], _: [&I; 2]) -> I {
        match self.0 {}
    }

    fn denominator(&self, _: &[u64], _: &[u64], _: u64) -> Option<I> {
        match self.0 {}
    }
}
