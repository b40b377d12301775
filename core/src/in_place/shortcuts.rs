//! Where faster methods, which need a heap, take over from this layer's on large operands.

use super::euclid::Buffer;
use super::{Divisor, Ring, Stop, Work};
use crate::arithmetic::{ProductMethod, RingArithmetic, Window};

/// Methods for one tower and its prefixes. Each returns whether it has done the work, and leaves
/// its operands alone if not.
pub(crate) trait Shortcuts<F: RingArithmetic>: Sync {
    /// [`Ring::product_window`].
    fn window(&self, ring: &Ring<'_, F>, out: &mut [F::Elem], window: Window<'_, F::Elem>) -> Result<bool, Stop>;

    /// [`Ring::divide`] on a dividend in two parts. Without the lower, [`Ring::negated_quotient`].
    fn divide(
        &self,
        ring: &Ring<'_, F>,
        remainder: Option<&mut [F::Elem]>,
        quotient: &mut [F::Elem],
        divisor: Divisor<'_, F::Elem>,
    ) -> Result<bool, Stop>;

    /// [`Ring::invert`], for a unit.
    fn invert(&self, ring: &Ring<'_, F>, out: &mut [F::Elem], a: &[F::Elem]) -> bool;

    /// Takes a dividend and a divisor many steps of Euclid on, and shows those to `follow`. Every
    /// divisor on the way has positive degree, and its leading coefficient is inverted.
    fn leap(
        &self,
        ring: &Ring<'_, F>,
        pair: [&mut Buffer<'_, F::Elem>; 2],
        follow: &mut Follow<'_, F>,
        work: &mut Work<'_, F>,
    ) -> Result<bool, Stop>;
}

pub(crate) type Follow<'a, F> = dyn FnMut(&dyn Leap<F>, &mut Work<'_, F>) -> Result<(), Stop> + 'a;

/// Several steps of Euclid, none of them scaled, and each followed by a swap.
pub(crate) trait Leap<F: RingArithmetic> {
    /// Does to two polynomials what the steps did to the dividend and the divisor.
    fn apply(&self, pair: [&mut Buffer<'_, F::Elem>; 2]) -> Result<(), Stop>;

    /// The leading coefficient of a step's divisor, and the length of its remainder.
    #[cfg_attr(not(feature = "heap"), expect(dead_code, reason = "only resultants read it"))]
    fn step(&self, index: usize) -> Option<(&[F::Elem], usize)>;
}

impl<'a, F: RingArithmetic> Ring<'a, F> {
    /// Only the field of eight primes has any, so the calls are compiled for no other.
    #[inline(always)]
    pub(super) fn shortcuts(&self) -> Option<&'a dyn Shortcuts<F>> {
        if const { matches!(F::PRODUCT_METHOD, ProductMethod::Lanes) } { self.shortcuts } else { None }
    }

    #[cfg(feature = "heap")]
    pub(crate) fn with_shortcuts(self, shortcuts: Option<&'a dyn Shortcuts<F>>) -> Self {
        Self { shortcuts, ..self }
    }

    /// Fills one element by a shortcut, if there is one. Nothing cancels that, so it cannot fail.
    #[cfg(feature = "heap")]
    #[inline(always)]
    pub(super) fn element_by_shortcut(&self, out: &mut [F::Elem], window: Window<'_, F::Elem>) -> bool {
        self.shortcuts().is_some_and(|fast| fast.window(&Self { control: None, ..*self }, out, window) == Ok(true))
    }
}
