//! What the half of the driver that computes modulo primes needs of long integers.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::crt_leaf::CrtLeaf;
use super::product_tree::{ProductTree, ProductTreeIn};
use super::reconstruct::{Congruences, reconstruct};
use super::reduction::PackedFractions;
use crate::BigInt;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::words::Packed;
use crate::fast::{Long, LongMethods};
use crate::in_place::Stop;
use crate::in_place::ring::Control;

/// Only vectors have a [`Long`], and `F` keeps its code out of programs that have none.
pub(crate) trait BigIntegers<F: Lanes>: Sync {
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

/// The integers `I`.
pub(super) struct Backend<I>(pub(super) PhantomData<I>);

fn methods<'a, I: BigInt, F: Lanes>(long: Option<&'a Long<'_>>) -> Option<&'a dyn LongMethods<I>> {
    if F::IS_VECTOR { Some(long?) } else { None }
}

impl<I: BigInt, F: Lanes> BigIntegers<F> for Backend<I> {
    fn product_tree<'a>(&self, leaves: &[CrtLeaf], long: Option<&'a Long<'a>>) -> Box<dyn ProductTree + 'a> {
        Box::new(ProductTreeIn::new(leaves, methods::<I, F>(long)))
    }

    fn reconstruct(
        &self,
        values: &mut dyn Congruences,
        hardest: &mut usize,
        long: Option<&Long<'_>>,
        control: &dyn Control,
    ) -> Option<PackedFractions> {
        reconstruct(values, hardest, methods::<I, F>(long), control)
    }

    fn residues(&self, long: &Long<'_>, integers: &[&Packed], fields: &[F]) -> Result<Vec<Vec<F::Elem>>, Stop> {
        if F::IS_VECTOR { long.residues::<I, F>(integers, fields) } else { Ok(Vec::new()) }
    }
}
