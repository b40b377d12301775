//! Factoring over a number field K, which is Q or a tower whose levels are irreducible.
//!
//! A polynomial here is monic and dense, as [`PackedFractions`]. Two things prove one irreducible: the degrees of its
//! factors modulo several primes (`degrees`), or that all its local factors belong together (`recombination`). A factor
//! is only ever guessed, and then proved by division.

mod bounds;
mod cyclotomic;
mod degrees;
mod inflation;
mod place;
mod points;
mod recombination;
mod subsets;

use alloc::vec::Vec;

use place::Place;
use points::Points;

use crate::Error;
use crate::arithmetic::words::Packed;
use crate::in_place::Shape;
use crate::modular::{Context, PackedFractions, PackedTower};

/// Takes a polynomial, and the integer coordinates of a candidate whose leading coefficient is not zero. If that divides,
/// gives it made monic, and the quotient.
pub(crate) type ExactDivision<'a> = &'a dyn Fn(&PackedFractions, Packed) -> Result<Option<[PackedFractions; 2]>, Error>;

/// A number field, with the primes and the lattices that have been found for it.
pub(crate) struct Factorer<'a> {
    field: NumberField<'a>,
    points: Points,
    places: Vec<Place<'a>>,
}

struct NumberField<'a> {
    context: &'a Context<'a>,
    shape: Shape,
    tower: PackedTower,
}

impl NumberField<'_> {
    /// δ.
    fn size(&self) -> usize {
        self.shape.element_len()
    }

    fn degree(&self, poly: &PackedFractions) -> usize {
        poly.numerators.len() / self.size() - 1
    }
}

impl<'a> Factorer<'a> {
    pub(crate) fn new(context: &'a Context<'a>, shape: &Shape, tower: PackedTower) -> Self {
        Self {
            field: NumberField { context, shape: shape.clone(), tower },
            points: Points::default(),
            places: Vec::new(),
        }
    }
}
