//! Towers modulo a prime. Everything over one is held as integers from 0 to below the prime, so exact
//! arithmetic serves as it is, with each result reduced.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::characteristic::Characteristic;
use super::{Fractions, Poly, Tower};
use crate::in_place::Shape;
use crate::limits::Budget;
use crate::{BigInt, Error, Field, PrimeField, Zp};

pub(crate) fn residue<I: BigInt>(n: &I, field: &Zp) -> u64 {
    let magnitude = n.small_value().map_or_else(
        || {
            let mut magnitude = Vec::new();
            n.append_words(&mut magnitude);
            crate::arithmetic::words::residue(field, &magnitude)
        },
        |n| field.element(n.unsigned_abs()),
    );
    if n.is_negative() { field.neg(&magnitude) } else { magnitude }
}

impl<I: BigInt> Fractions<I> {
    pub(crate) fn of_residues(residues: impl IntoIterator<Item = u64>) -> Self {
        Self { numerators: residues.into_iter().map(|x| I::from_i64(x as i64)).collect(), denominator: I::from_i64(1) }
    }

    /// The prime does not divide the denominator.
    pub(crate) fn residues(&self, field: &Zp) -> impl Iterator<Item = u64> {
        let scale = field.inverse(&residue(&self.denominator, field)).unwrap_or(0);
        self.numerators.iter().map(move |n| field.mul(&residue(n, field), &scale))
    }

    /// Whether these are known to be residues already.
    pub(super) fn are_reduced(&self, field: &Zp) -> bool {
        let is_residue = |n: &I| n.small_value().is_some_and(|word| (word as u64) < field.modulus());
        self.denominator.is_one() && self.numerators.iter().all(is_residue)
    }

    /// For residues.
    pub(crate) fn residue_words(&self, field: &Zp) -> Vec<u64> {
        self.numerators.iter().map(|n| n.small_value().map_or_else(|| residue(n, field), |word| word as u64)).collect()
    }

    pub(crate) fn modulo(&self, field: &Zp) -> Self {
        Self::of_residues(self.residues(field))
    }

    fn check_prime(&self, field: &Zp) -> Result<(), Error> {
        if residue(&self.denominator, field) == 0 { Err(Error::BadPrime { modulus: field.modulus() }) } else { Ok(()) }
    }
}

impl<I: BigInt> Tower<I> {
    /// This tower over Q, read modulo a prime.
    pub(crate) fn modulo(&self, field: Characteristic) -> Result<Self, Error> {
        let tail = |tail: &Arc<Fractions<I>>| tail.check_prime(&field).map(|()| Arc::new(tail.modulo(&field)));
        let tails = self.tails().iter().map(tail).collect::<Result<_, _>>()?;
        Ok(self.sibling(self.shape().clone(), tails, 0).with_modulus(Some(field)))
    }

    /// The same integers as a tower over Q, of which nothing is known.
    pub(crate) fn lifted(&self) -> Self {
        self.sibling(self.shape().clone(), self.tails().to_vec(), 0).with_modulus(None)
    }

    /// The coefficients that a `Ring` takes.
    pub(crate) fn residues(&self, field: &Zp) -> Vec<u64> {
        self.tails().iter().flat_map(|tail| tail.residues(field)).collect()
    }

    /// Reduces elements of a ring that maps onto ours, and has the lowest levels of `source`. Over the
    /// integers they would grow with the degree.
    pub(super) fn project_modulo(
        &self,
        field: &Characteristic,
        elements: &Fractions<I>,
        source: &Shape,
        budget: Budget<'_>,
    ) -> Result<Fractions<I>, Error> {
        let (tails, elements): (_, Vec<_>) = (self.residues(field), elements.residues(field).collect());
        let projected = (field.project)(field, (self.shape(), self.height(), &tails), &elements, source, budget)?;
        Ok(Fractions::of_residues(projected))
    }
}

impl<I: BigInt> Poly<I> {
    /// This polynomial over Q on `tower`, which is its own modulo a prime.
    pub(crate) fn modulo(&self, tower: &Tower<I>) -> Result<Self, Error> {
        let Some(field) = tower.modulus().filter(|field| !self.fractions().are_reduced(field)) else {
            return Ok(self.with_tower(tower));
        };
        self.fractions().check_prime(field)?;
        Ok(self.relocated(tower, self.support().clone(), self.fractions().modulo(field)))
    }
}
