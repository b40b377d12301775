//! What the half of the driver that computes modulo primes needs of long integers.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::crt_leaf::CrtLeaf;
use super::product_tree::{ProductTree, ProductTreeIn};
use super::reconstruct::{Congruences, reconstruct};
use super::reduction::PackedFractions;
use super::run::{Context, Engine};
use crate::BigInt;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::words::Packed;
use crate::fast::{Long, LongMethods};
use crate::in_place::Stop;
use crate::in_place::ring::Control;

pub(crate) trait BigIntegers<F: Lanes>: Sync {
    /// [`Context::long`], if the engine and the field have those methods.
    fn long<'a>(&self, context: &'a Context<'_>, bits: u64) -> Option<Long<'a>>;

    fn product_tree<'a>(&self, leaves: &[CrtLeaf], long: Option<&'a Long<'a>>) -> Box<dyn ProductTree + 'a>;

    /// [`reconstruct`].
    fn reconstruct(
        &self,
        values: &mut dyn Congruences,
        hardest: &mut usize,
        long: Option<&Long<'_>>,
        control: &dyn Control,
    ) -> Option<PackedFractions>;

    /// [`Long::residues`].
    fn residues(&self, long: &Long<'_>, integers: &[&Packed], fields: &[F]) -> Result<Vec<Vec<F::Elem>>, Stop>;
}

/// The integers `I`, under the engine `E`.
pub(super) struct Backend<I, E>(pub(super) PhantomData<fn() -> (I, E)>);

impl<I: BigInt, E: Engine> Backend<I, E> {
    fn methods<'a>(long: Option<&'a Long<'_>>) -> Option<&'a dyn LongMethods<I>> {
        if E::HAS_SHORTCUTS { Some(long?) } else { None }
    }
}

impl<I: BigInt, E: Engine, F: Lanes> BigIntegers<F> for Backend<I, E> {
    fn long<'a>(&self, context: &'a Context<'_>, bits: u64) -> Option<Long<'a>> {
        if E::HAS_SHORTCUTS && F::IS_VECTOR { context.long(bits) } else { None }
    }

    fn product_tree<'a>(&self, leaves: &[CrtLeaf], long: Option<&'a Long<'a>>) -> Box<dyn ProductTree + 'a> {
        Box::new(ProductTreeIn::new(leaves, Self::methods(long)))
    }

    fn reconstruct(
        &self,
        values: &mut dyn Congruences,
        hardest: &mut usize,
        long: Option<&Long<'_>>,
        control: &dyn Control,
    ) -> Option<PackedFractions> {
        reconstruct(values, hardest, Self::methods(long), control)
    }

    fn residues(&self, long: &Long<'_>, integers: &[&Packed], fields: &[F]) -> Result<Vec<Vec<F::Elem>>, Stop> {
        if E::HAS_SHORTCUTS && F::IS_VECTOR { long.residues::<I, F>(integers, fields) } else { Ok(Vec::new()) }
    }
}
