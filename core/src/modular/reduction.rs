//! Rational data, packed once and then reduced modulo each batch of primes.

use alloc::vec;
use alloc::vec::Vec;
use core::slice::{from_mut, from_ref};

use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::words::{Packed, bit_len};
use crate::arithmetic::{Addend, Loops, Window};
use crate::exact::Fractions;
use crate::{BigInt, Tower};

/// Fractions over one denominator, as words.
#[derive(Clone)]
pub(crate) struct PackedFractions {
    pub(crate) numerators: Packed,
    /// `None` for 1.
    pub(crate) denominator: Option<Packed>,
    /// Whether some numerator is known to be coprime to the denominator.
    pub(crate) is_reduced: bool,
}

#[inline(never)]
pub(super) fn pack<I: BigInt>(integers: &[I]) -> Packed {
    let small = integers.iter().take_while(|integer| integer.small_value().is_some()).count();
    let words: u64 = integers[small..].iter().map(|integer| integer.bit_len() / 64 + 1).sum();
    let mut packed = Packed::with_capacity(integers.len(), small + words as usize);
    packed.set_to_words(integers[..small].iter().map(|integer| integer.small_value().unwrap_or(0)));
    for integer in &integers[small..] {
        packed.push(integer.is_negative(), |words| integer.append_words(words));
    }
    packed
}

#[inline(never)]
pub(super) fn unpack<I: BigInt>(packed: &Packed) -> Vec<I> {
    packed.iter().map(|(negative, words)| I::from_words(negative, words)).collect()
}

/// The one integer in `packed`, modulo the field's primes.
#[inline(never)]
pub(super) fn residue<F: Lanes>(field: &F, packed: &Packed) -> F::Elem {
    let mut value = field.zero();
    field.residues(from_mut(&mut value), packed, &field.one());
    value
}

impl PackedFractions {
    pub(crate) fn new<I: BigInt>(fractions: &Fractions<I>) -> Self {
        Self::over(pack(&fractions.numerators), &fractions.denominator)
    }

    pub(super) fn over<I: BigInt>(numerators: Packed, denominator: &I) -> Self {
        Self {
            numerators,
            denominator: (!denominator.is_one()).then(|| pack(from_ref(denominator))),
            is_reduced: false,
        }
    }

    pub(crate) fn denominator_words(&self) -> &[u64] {
        self.denominator.as_ref().and_then(|packed| packed.iter().next()).map_or(&[1], |(_, words)| words)
    }

    /// The bits in the longest of the integers.
    pub(crate) fn bits(&self) -> u64 {
        self.numerators.bits().max(bit_len(self.denominator_words()))
    }

    /// In field products, for one batch.
    pub(super) fn reduction_cost(&self) -> u64 {
        self.numerators.len() as u64 * (self.numerators.bits() / 32)
    }

    #[inline(never)]
    pub(crate) fn fractions<I: BigInt>(&self) -> Fractions<I> {
        let (numerators, denominator) = (unpack(&self.numerators), I::from_words(false, self.denominator_words()));
        if self.is_reduced { Fractions { numerators, denominator } } else { Fractions::new(numerators, denominator) }
    }

    /// Its integers, in the order in which they are reduced.
    pub(super) fn integers(&self) -> impl Iterator<Item = &Packed> {
        self.denominator.iter().chain([&self.numerators])
    }

    /// Drops the lanes whose prime divides the denominator, and fails if that is all of them.
    #[inline(never)]
    fn reduce_into<F: Lanes>(&self, field: &F, out: &mut [F::Elem], known: &mut &[F::Elem]) -> Option<()> {
        let scale = match &self.denominator {
            None => field.one(),
            Some(denominator) => {
                field.inverse(&known.split_off_first().cloned().unwrap_or_else(|| residue(field, denominator)))?
            }
        };
        match known.split_off(..out.len()).filter(|_| F::IS_VECTOR) {
            Some(numerators) => {
                field.loops().product_window(out, Window::of(Addend::Zero, from_ref(&scale), numerators))
            }
            None => field.residues(out, &self.numerators, &scale),
        }
        Some(())
    }

    pub(crate) fn reduce<F: Lanes>(&self, field: &F) -> Option<Vec<F::Elem>> {
        self.reduce_from(field, &mut &[][..])
    }

    /// Unless `known` is empty, it begins with the residues of our integers, which are taken off.
    #[inline(never)]
    pub(super) fn reduce_from<F: Lanes>(&self, field: &F, known: &mut &[F::Elem]) -> Option<Vec<F::Elem>> {
        let mut values = vec![field.zero(); self.numerators.len()];
        self.reduce_into(field, &mut values, known).map(|()| values)
    }
}

/// The tails of a tower's levels.
pub(crate) struct PackedTower(pub(crate) Vec<PackedFractions>);

impl PackedTower {
    pub(crate) fn new<I: BigInt>(tower: &Tower<I>) -> Self {
        Self(tower.tails().iter().map(|tail| PackedFractions::new(tail)).collect())
    }

    /// The coefficients that a `Ring` takes.
    pub(crate) fn reduce<F: Lanes>(&self, field: &F) -> Option<Vec<F::Elem>> {
        let mut values = vec![field.zero(); self.0.iter().map(|tail| tail.numerators.len()).sum()];
        self.reduce_into(field, &mut values, &mut &[][..]).map(|()| values)
    }

    pub(super) fn reduce_into<F: Lanes>(
        &self,
        field: &F,
        values: &mut [F::Elem],
        known: &mut &[F::Elem],
    ) -> Option<()> {
        let mut start = 0;
        for tail in &self.0 {
            tail.reduce_into(field, &mut values[start..][..tail.numerators.len()], known)?;
            start += tail.numerators.len();
        }
        Some(())
    }
}
