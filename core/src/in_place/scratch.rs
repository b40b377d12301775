//! The caller's working memory, and how much of it each operation needs.

use super::Shape;
use crate::arithmetic::{Field, RingArithmetic};

/// Working memory, lent by the caller. Its contents do not matter.
#[derive(Debug)]
pub struct Scratch<'a, F: Field> {
    pub(super) elements: &'a mut [F::Elem],
    pub(super) accumulators: &'a mut [F::Acc],
}

impl<'a, F: Field> Scratch<'a, F> {
    /// Wraps two buffers, at least as long as [`Shape::scratch`] asks.
    pub fn new(elements: &'a mut [F::Elem], accumulators: &'a mut [F::Acc]) -> Self {
        Self { elements, accumulators }
    }
}

/// The lengths of the two buffers in a [`Scratch`]. A length that overflows is `usize::MAX`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScratchSize {
    /// The number of field elements.
    pub elements: usize,
    /// The number of accumulators.
    pub accumulators: usize,
}

/// A call on a [`Ring`](super::Ring), for [`Shape::scratch`]. Lengths count coefficients in `x`:
/// the degree plus one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// [`Ring::mul`](super::Ring::mul).
    Mul,
    /// [`Ring::div_rem`](super::Ring::div_rem).
    DivRem,
    /// [`Ring::inverse`](super::Ring::inverse).
    Inverse,
    /// [`Ring::is_radical`](super::Ring::is_radical).
    IsRadical,
    /// [`Ring::gcd`](super::Ring::gcd).
    Gcd,
    /// [`Ring::extended_gcd`](super::Ring::extended_gcd), with the lengths of its inputs.
    ExtendedGcd(usize, usize),
    /// [`Ring::component_gcds`](super::Ring::component_gcds), with the lengths of its inputs.
    ComponentGcds(usize, usize),
    /// [`Ring::component_inverses`](super::Ring::component_inverses).
    ComponentInverses,
}

impl Shape {
    /// The scratch that `task` needs on a tower of this shape. No later release will ask for
    /// more, so buffers of a fixed size stay large enough.
    #[must_use]
    pub fn scratch(&self, task: Task) -> ScratchSize {
        let size = self.element_len();
        let euclid = self.euclid_elements();
        let polys = |a: usize, b: usize| a.saturating_add(b).saturating_mul(size);
        // Each frame holds a tower and the inputs. Going into the smaller half first halves the
        // inputs from frame to frame, and one more frame is the working copy.
        let frames = |inputs: usize| {
            let towers = self.tower_len().saturating_mul(size.ilog2() as usize + 2);
            inputs.saturating_mul(3).saturating_add(towers).saturating_add(euclid).saturating_add(2 * size)
        };
        let stack = match task {
            Task::Mul => 0,
            Task::DivRem | Task::Inverse | Task::IsRadical | Task::Gcd => euclid,
            Task::ExtendedGcd(a, b) => polys(a, b).saturating_add(2 * size).saturating_add(euclid),
            Task::ComponentGcds(a, b) => frames(polys(a, b)),
            Task::ComponentInverses => frames(size),
        };
        ScratchSize { elements: stack.saturating_add(size), accumulators: self.wide_len() }
    }

    /// The stack of one Euclid over this ring. It also covers a division and the radical test.
    pub(crate) fn euclid_elements(&self) -> usize {
        // Euclid holds EUCLID_ELEMENTS elements, and an inversion 4d + 1 of the level below.
        const EUCLID_ELEMENTS: usize = 6;
        let levels = self.levels().iter().filter(|level| level.degree() > 1);
        levels.fold(EUCLID_ELEMENTS, |below, level| {
            below.saturating_add((EUCLID_ELEMENTS + 4) * level.size() + level.size() / level.degree())
        })
    }
}

/// Scratch whose size has been checked. The accumulators are zero between operations.
pub(crate) struct Work<'a, F: RingArithmetic> {
    pub(crate) wide: &'a mut [F::Acc],
    /// One element's room, where a zero-divisor is left.
    pub(crate) factor: &'a mut [F::Elem],
    pub(crate) stack: &'a mut [F::Elem],
}

impl<F: RingArithmetic> Work<'_, F> {
    /// Splits `len` field elements off the stack.
    #[inline]
    pub(crate) fn take(&mut self, len: usize) -> (&mut [F::Elem], Work<'_, F>) {
        let (taken, stack) = self.stack.split_at_mut(len);
        (taken, Work { wide: self.wide, factor: self.factor, stack })
    }

    /// Two halves for two threads, which meet no zero-divisors.
    pub(crate) fn halve(&mut self) -> (Work<'_, F>, Work<'_, F>) {
        let (left_wide, right_wide) = self.wide.split_at_mut(self.wide.len() / 2);
        let (left_stack, right_stack) = self.stack.split_at_mut(self.stack.len() / 2);
        (
            Work { wide: left_wide, factor: &mut [], stack: left_stack },
            Work { wide: right_wide, factor: &mut [], stack: right_stack },
        )
    }
}
