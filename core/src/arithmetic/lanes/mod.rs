//! Several primes at once, one in each lane of a vector.
//!
//! All lanes run the same Euclid, and an element counts as zero only if it is so in every *live* lane. To invert one
//! that is zero in some, those lanes are dropped: their primes are lost, and no later test looks at them.

mod butterflies;
mod karatsuba;
mod limbs;
mod long_rows;
#[cfg(feature = "alloc")]
pub(crate) mod mixing;
mod montgomery;
mod octet;
pub(super) mod routines;
#[cfg(feature = "alloc")]
pub(crate) mod scaled_steps;
mod scattered;
mod short_rows;
mod slices;
mod word_products;

pub(crate) use butterflies::{Pass, SHORT_LEAVES, SpectrumPairs};
pub(crate) use limbs::{CHUNK_BITS, FRACTION_BITS, LIMB_BITS, LimbTable};
pub use montgomery::Lane8;
pub use octet::Octet;
pub(crate) use word_products::DIGIT_BITS;
pub(crate) use word_products::WordSums;

use super::vectors::Portable;
use super::words::{self, Packed};
use super::{Field, Kernel, PrimeField};

/// A product of prime fields that computes as one field.
pub trait Lanes: Field + Send + Sized {
    /// The number of lanes, at most 8.
    const WIDTH: usize;
    /// Code under a test of this constant is not compiled for the other fields.
    const IS_VECTOR: bool = Self::WIDTH > 1;

    /// From `WIDTH` distinct primes, or `None` if one of them does not suit this type.
    fn from_primes(primes: &[u64], kernel: Kernel) -> Option<Self>;
    /// A copy whose dropped lanes are not ours. Given a `lane`, it has that lane's prime in every lane. A lane's
    /// value means the same in both fields wherever their primes agree.
    fn copy(&self, lane: Option<usize>) -> Option<Self>;
    /// The element that has, in each lane, the given lane of the given element.
    fn shuffle<'a>(source: impl Fn(usize) -> (&'a Self::Elem, usize)) -> Self::Elem
    where
        Self::Elem: 'a;
    /// The prime of a lane.
    fn prime(&self, lane: usize) -> u64;
    /// Whether a lane has not been dropped.
    fn is_live(&self, lane: usize) -> bool;
    /// `out[i] = scale * integers[i]`.
    fn residues(&self, out: &mut [Self::Elem], integers: &Packed, scale: &Self::Elem);
    /// `multiplier`, with the conversion out of Montgomery's form folded in. A product by the result is no element:
    /// its lanes hold plain residues, so many elements are scaled and converted with one product each.
    fn readable(&self, multiplier: &Self::Elem) -> Self::Elem;
    /// The residue in one lane of a product by a [`readable`](Self::readable) multiplier.
    fn read(&self, product: &Self::Elem, lane: usize) -> u64;

    /// The matrix product of Chinese remaindering, over Z; the field only brings its kernel. Each row has `digits`
    /// digits, and they start at the given stride. The table is a list of chunks of eight columns, each `digits` long.
    /// `out` gets one sum for each row and chunk, row by row.
    fn word_products(&self, out: &mut [WordSums], rows: (&[u64], usize), table: &[[u64; 8]], digits: usize) {
        word_products::word_products::<Portable>(out, rows, table, digits);
    }

    /// A bit for each live lane.
    fn live_mask(&self) -> u8 {
        1
    }

    /// Drops the lanes outside `mask`, or returns `false` if that is all of them.
    fn keep_lanes(&self, _mask: u8) -> bool {
        true
    }

    /// At least one lane is always live.
    fn live_lanes(&self) -> impl Iterator<Item = usize> {
        (0..Self::WIDTH).filter(|&lane| self.is_live(lane))
    }

    /// The residue of `a` in one lane.
    fn residue_in(&self, a: &Self::Elem, lane: usize) -> u64 {
        self.read(&self.readable(a), lane)
    }
}

impl<F: PrimeField> Lanes for F {
    const WIDTH: usize = 1;

    fn from_primes(primes: &[u64], _: Kernel) -> Option<Self> {
        Self::from_prime(primes[0])
    }

    fn copy(&self, _: Option<usize>) -> Option<Self> {
        Self::from_prime(self.modulus())
    }

    fn shuffle<'a>(source: impl Fn(usize) -> (&'a F::Elem, usize)) -> F::Elem
    where
        F::Elem: 'a,
    {
        source(0).0.clone()
    }

    fn prime(&self, _: usize) -> u64 {
        self.modulus()
    }

    fn is_live(&self, _: usize) -> bool {
        true
    }

    fn residues(&self, out: &mut [F::Elem], integers: &Packed, scale: &F::Elem) {
        for (x, (negative, magnitude)) in out.iter_mut().zip(integers.iter()) {
            let value = self.mul(&words::residue(self, magnitude), scale);
            *x = if negative { self.neg(&value) } else { value };
        }
    }

    fn readable(&self, multiplier: &F::Elem) -> F::Elem {
        multiplier.clone()
    }

    fn read(&self, product: &F::Elem, _: usize) -> u64 {
        self.residue(product)
    }
}
