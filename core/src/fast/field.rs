//! What this layer's methods ask of a field. Eight primes and one differ only in this.

use alloc::vec::Vec;

use super::Fast;
use super::half_gcd::{PolyPair, StepMatrix, Trail};
use crate::Field;
use crate::arithmetic::lanes::{Lane8, SpectrumPairs};
use crate::arithmetic::{Addend, Window};
use crate::in_place::Stop;
use crate::in_place::euclid::Buffer;

pub(super) trait FastField: Field<Elem: Copy + Default> + Sized + 'static {
    /// What it computes once for a ring.
    type Own: Send + Sync;
    type Cyclic: CyclicProducts<Self>;

    /// Reduces unreduced products, which are given as field elements and start `stride` apart, by Proposition 3.
    fn reduce_each(fast: Fast<'_, Self>, out: &mut [Self::Elem], wide: &mut [Self::Elem], stride: usize);

    /// A window that is too small for transforms, if the field has a better method than the base case.
    fn small_window(_: Fast<'_, Self>, _out: &mut [Self::Elem], _: Window<'_, Self::Elem>) -> Result<bool, Stop> {
        Ok(false)
    }

    /// Takes a dividend and a divisor some steps of Euclid on, up to units, if the field has a loop for that.
    fn scaled_steps(_: Fast<'_, Self>, _: [&mut Buffer<'_, Self::Elem>; 2]) -> bool {
        false
    }

    /// Some steps of the half-gcd's base case, as long as the divisor has more than `stop` coefficients.
    fn base_steps(
        _: Fast<'_, Self>,
        _: (&mut StepMatrix<Self::Elem>, &mut Trail<Self::Elem>),
        _: &mut PolyPair<Self::Elem>,
        _stop: usize,
    ) -> bool {
        false
    }
}

/// Products of polynomials over a ring modulo `x^n - 1`, for one `n`.
pub(super) trait CyclicProducts<F: FastField>: Send + Sync {
    /// With room for `len` field elements.
    fn new(fast: Fast<'_, F>, len: usize) -> Self;
    /// `n`, in field elements.
    fn len(&self) -> usize;
    /// The spectrum of a polynomial of any length.
    fn forward(&self, fast: Fast<'_, F>, poly: &[F::Elem]) -> Vec<Lane8>;

    /// The same for one that is no longer than [`len`](Self::len).
    fn forward_owned(&self, fast: Fast<'_, F>, poly: Vec<F::Elem>) -> Vec<Lane8> {
        self.forward(fast, &poly)
    }

    /// Puts the coefficients of a sum of products, from `start` on, into `out` or adds them to it.
    fn sum_of_products(
        &self,
        fast: Fast<'_, F>,
        out: &mut [F::Elem],
        terms: &SpectrumPairs<'_>,
        addend_and_start: (Addend<'_, F::Elem>, usize),
    ) -> Result<(), Stop>;
}
