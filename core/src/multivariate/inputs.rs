//! What the methods for a gcd are given.

use alloc::vec::Vec;

use crate::exact::Support;
use crate::modular::MakeShortcuts;
use crate::{Field, Limits};

pub(crate) struct GcdContext<'a, F: Field> {
    pub(crate) limits: &'a Limits,
    pub(crate) shortcuts: MakeShortcuts<'a, F>,
}

/// For each of two inputs, the range of its exponents in each variable.
pub(super) struct ExponentRanges {
    pub(super) lowest: [Vec<u32>; 2],
    pub(super) highest: [Vec<u32>; 2],
}

impl ExponentRanges {
    #[inline(never)]
    pub(super) fn of([a, b]: [&Support; 2]) -> Self {
        Self { lowest: [a.lowest(), b.lowest()], highest: [a.degrees(), b.degrees()] }
    }

    /// The greatest monomial that divides both inputs.
    pub(super) fn content(&self) -> Vec<u32> {
        pairwise(&self.lowest[0], &self.lowest[1], u32::min)
    }

    /// The degrees of the two inputs together.
    pub(super) fn degrees(&self) -> Vec<u32> {
        pairwise(&self.highest[0], &self.highest[1], u32::max)
    }

    /// An input's highest exponents less its lowest.
    pub(super) fn spans(&self, input: usize) -> Vec<u32> {
        pairwise(&self.highest[input], &self.lowest[input], u32::saturating_sub)
    }
}

#[inline(never)]
pub(super) fn pairwise(a: &[u32], b: &[u32], combine: fn(u32, u32) -> u32) -> Vec<u32> {
    debug_assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(&x, &y)| combine(x, y)).collect()
}
