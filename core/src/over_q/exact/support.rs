//! The monomials of a polynomial in the main variables.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

/// Monomials in ascending lex order, the highest variable first in each. An element of the ring
/// counts as a polynomial in one variable, so `width` is at least 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Support {
    width: usize,
    exponents: Cow<'static, [u32]>,
}

/// Short dense supports borrow this, which saves small problems a dozen allocations.
const POWERS: [u32; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

impl Support {
    pub(crate) fn empty(width: usize) -> Self {
        Self { width, exponents: Cow::Borrowed(&[]) }
    }

    /// The monomial 1.
    pub(crate) fn constant(width: usize) -> Self {
        if width == 1 { Self::dense(1) } else { Self { width, exponents: vec![0; width].into() } }
    }

    /// The powers of one variable below `len`.
    pub(crate) fn dense(len: usize) -> Self {
        Self { width: 1, exponents: POWERS.get(..len).map_or_else(|| (0..len as u32).collect(), Cow::Borrowed) }
    }

    /// Sorts monomials that are in any order. `merge(i, is_new)` is told each one's old position, in
    /// the new order, and whether it differs from the one before.
    pub(crate) fn sorted(width: usize, exponents: &[u32], mut merge: impl FnMut(usize, bool)) -> Self {
        let monomial = |i: usize| &exponents[i * width..][..width];
        let mut support = Self::empty(width);
        for i in ascending_order(width, exponents) {
            let is_new = support.leading() != Some(monomial(i));
            if is_new {
                support.push(monomial(i));
            }
            merge(i, is_new);
        }
        support
    }

    /// Appends a monomial; the caller keeps the order.
    pub(crate) fn push(&mut self, monomial: &[u32]) {
        self.exponents.to_mut().extend_from_slice(monomial);
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        if self.width == 1 { self.exponents.len() } else { self.exponents.len() / self.width }
    }

    #[inline]
    pub(crate) fn get(&self, term: usize) -> &[u32] {
        &self.exponents[term * self.width..][..self.width]
    }

    pub(crate) fn iter(&self) -> core::slice::ChunksExact<'_, u32> {
        self.exponents.chunks_exact(self.width)
    }

    pub(crate) fn leading(&self) -> Option<&[u32]> {
        self.exponents.get(self.exponents.len().checked_sub(self.width)?..)
    }

    /// The degree in the highest variable plus one, or 0 if there are no terms.
    pub(crate) fn dense_len(&self) -> usize {
        self.leading().map_or(0, |monomial| monomial[0] as usize + 1)
    }

    /// The degree in each variable.
    pub(crate) fn degrees(&self) -> Vec<u32> {
        let mut degrees = vec![0; self.width];
        for monomial in self.iter() {
            degrees.iter_mut().zip(monomial).for_each(|(degree, &exponent)| *degree = exponent.max(*degree));
        }
        degrees
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        if self == other {
            return self.clone();
        }
        Self::sorted(self.width, &[&self.exponents[..], &other.exponents[..]].concat(), |_, _| {})
    }

    /// Lays `values`, `size` for each of our terms, out for a support that contains ours.
    pub(crate) fn spread<T: Clone>(&self, values: Vec<T>, size: usize, onto: &Self, zero: &T) -> Vec<T> {
        if self.len() == onto.len() {
            return values;
        }
        let (mut ours, mut values) = (self.iter().peekable(), values.into_iter());
        let mut spread = Vec::with_capacity(onto.len() * size);
        for monomial in onto.iter() {
            match ours.next_if_eq(&monomial) {
                Some(_) => spread.extend(values.by_ref().take(size)),
                None => spread.resize(spread.len() + size, zero.clone()),
            }
        }
        spread
    }

    /// Drops the terms whose `size` values are all zero.
    pub(crate) fn drop_zeros<T>(&mut self, values: &mut Vec<T>, size: usize, is_zero: impl Fn(&T) -> bool) {
        let mut kept = 0;
        for term in 0..self.len() {
            if values[term * size..][..size].iter().all(&is_zero) {
                continue;
            }
            if kept != term {
                self.exponents.to_mut().copy_within(term * self.width..(term + 1) * self.width, kept * self.width);
                (0..size).for_each(|i| values.swap(kept * size + i, term * size + i));
            }
            kept += 1;
        }
        if kept < self.len() {
            self.exponents.to_mut().truncate(kept * self.width);
            values.truncate(kept * size);
        }
    }
}

/// Not generic, so that one copy of the sort serves every caller.
#[inline(never)]
fn ascending_order(width: usize, exponents: &[u32]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..exponents.len() / width).collect();
    order.sort_by_key(|&i| &exponents[i * width..][..width]);
    order
}
