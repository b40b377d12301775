//! The monomials of a polynomial in the main variables.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use crate::arithmetic::sorting::{sort_positions, sorted_keys};

/// Monomials in ascending lex order, the highest variable first in each. An element of the ring
/// counts as a polynomial in one variable, so `width` is at least 1.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Support {
    width: usize,
    len: usize,
    exponents: Cow<'static, [u32]>,
}

/// Short dense supports borrow this, which saves small problems a dozen allocations.
const POWERS: [u32; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

impl Clone for Support {
    #[inline(never)]
    fn clone(&self) -> Self {
        Self { exponents: self.exponents.clone(), ..*self }
    }
}

impl Support {
    pub(crate) fn empty(width: usize) -> Self {
        debug_assert!(width > 0);
        Self { width, len: 0, exponents: Cow::Borrowed(&[]) }
    }

    /// The monomial 1.
    #[inline(never)]
    pub(crate) fn constant(width: usize) -> Self {
        if width == 1 { Self::dense(1) } else { Self { width, len: 1, exponents: vec![0; width].into() } }
    }

    /// The powers of one variable below `len`.
    #[inline(never)]
    pub(crate) fn dense(len: usize) -> Self {
        Self { width: 1, len, exponents: POWERS.get(..len).map_or_else(|| (0..len as u32).collect(), Cow::Borrowed) }
    }

    /// Sorts monomials that are in any order. `merge(i, is_new)` is told each one's old position, in
    /// the new order, and whether it differs from the one before.
    pub(crate) fn sorted(width: usize, exponents: &[u32], mut merge: impl FnMut(usize, bool)) -> Self {
        let (support, order) = Self::sorted_with_order(width, exponents);
        order.into_iter().for_each(|entry| merge(entry >> 1, entry & 1 == 1));
        support
    }

    /// Each entry of the order is twice an old position, plus 1 for a new monomial. Not generic, so that one copy
    /// serves every caller.
    #[inline(never)]
    fn sorted_with_order(width: usize, exponents: &[u32]) -> (Self, Vec<usize>) {
        debug_assert!(exponents.len().is_multiple_of(width));
        let (mut order, mut sorted) = (ascending_order(width, exponents), Vec::with_capacity(exponents.len()));
        let mut previous = &[][..];
        for entry in &mut order {
            let monomial = &exponents[*entry * width..][..width];
            let is_new = previous.is_empty() || previous.iter().zip(monomial).any(|(x, y)| x != y);
            if is_new {
                sorted.extend_from_slice(monomial);
            }
            (*entry, previous) = (*entry << 1 | usize::from(is_new), monomial);
        }
        (Self { width, len: sorted.len() / width, exponents: sorted.into() }, order)
    }

    /// The image under a map that keeps the order, such as a product or a quotient by one monomial.
    /// `map(variable, exponent)` is the new exponent.
    #[inline(never)]
    pub(crate) fn mapped(&self, map: &dyn Fn(usize, u32) -> u32) -> Self {
        let mut exponents = self.exponents.to_vec();
        for monomial in exponents.chunks_exact_mut(self.width) {
            monomial.iter_mut().enumerate().for_each(|(variable, exponent)| *exponent = map(variable, *exponent));
        }
        Self { exponents: exponents.into(), ..*self }
    }

    /// Appends a monomial; the caller keeps the order.
    #[inline(never)]
    pub(crate) fn push(&mut self, monomial: &[u32]) {
        debug_assert_eq!(monomial.len(), self.width);
        self.exponents.to_mut().extend_from_slice(monomial);
        self.len += 1;
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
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

    pub(crate) fn exponents(&self) -> &[u32] {
        &self.exponents
    }

    /// The degree in each variable.
    pub(crate) fn degrees(&self) -> Vec<u32> {
        if let Some(&[degree]) = self.leading() {
            return vec![degree];
        }
        highest(self.width, &self.exponents, 0)
    }

    /// The least exponent of each variable.
    pub(crate) fn lowest(&self) -> Vec<u32> {
        highest(self.width, &self.exponents, u32::MAX)
    }

    #[inline(never)]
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
        debug_assert_eq!(values.len(), self.len() * size);
        let Some(mut kept) = values.chunks_exact(size).position(|term| term.iter().all(&is_zero)) else { return };
        for term in kept + 1..self.len {
            if values[term * size..][..size].iter().all(&is_zero) {
                continue;
            }
            self.move_down(term, kept);
            (0..size).for_each(|place| values.swap(kept * size + place, term * size + place));
            kept += 1;
        }
        self.truncate(kept);
        values.truncate(kept * size);
    }

    #[inline]
    fn move_down(&mut self, from: usize, to: usize) {
        let exponents = self.exponents.to_mut();
        (0..self.width).for_each(|place| exponents[to * self.width + place] = exponents[from * self.width + place]);
    }

    #[inline(never)]
    fn truncate(&mut self, len: usize) {
        self.exponents.to_mut().truncate(len * self.width);
        self.len = len;
    }
}

/// The greatest entry of each column, where entries are compared with the bits of `flip` inverted.
#[inline(never)]
fn highest(width: usize, exponents: &[u32], flip: u32) -> Vec<u32> {
    if exponents.len() <= 64 * width {
        let column = |i: usize| exponents.iter().skip(i).step_by(width).fold(0, |high, e| (e ^ flip).max(high));
        return (0..width).map(|i| column(i) ^ flip).collect();
    }
    // Several monomials side by side make a loop that is long enough for vectors.
    let mut highest = vec![0; 16 * width];
    for block in exponents.chunks(highest.len()) {
        highest.iter_mut().zip(block).for_each(|(high, exponent)| *high = (exponent ^ flip).max(*high));
    }
    for i in (width..highest.len()).rev() {
        highest[i - width] = highest[i - width].max(highest[i]);
    }
    highest.truncate(width);
    highest.iter_mut().for_each(|high| *high ^= flip);
    highest
}

/// A stable sort: by counting if the keys are dense, and otherwise by comparison.
fn ascending_order(width: usize, exponents: &[u32]) -> Vec<usize> {
    let (monomial, len) = (|i: usize| &exponents[i * width..][..width], exponents.len() / width);
    let mut order: Vec<usize> = (0..len).collect();
    if (1..len).all(|i| monomial(i - 1) <= monomial(i)) {
        return order;
    }
    // A key packs as many of the first exponents as fit a word.
    let (mut radices, mut range) = (Vec::new(), 1u64);
    for radix in highest(width, exponents, 0).into_iter().map(|degree| u64::from(degree) + 1) {
        let Some(wider) = range.checked_mul(radix) else { break };
        radices.push(radix);
        range = wider;
    }
    let key = |i: usize| radices.iter().zip(monomial(i)).fold(0, |key, (radix, &e)| key * radix + u64::from(e));
    let keys: Vec<u64> = (0..len).map(key).collect();
    if radices.len() < width || range / 8 > len as u64 {
        order = sorted_keys(keys.iter().copied()).into_iter().map(|(_, i)| i).collect();
        for tied in order.chunk_by_mut(|&i, &j| keys[i] == keys[j]).filter(|_| radices.len() < width) {
            sort_positions(tied, &|i, j| monomial(i).cmp(monomial(j)));
        }
        return order;
    }
    let mut starts = vec![0; range as usize + 1];
    keys.iter().for_each(|&key| starts[key as usize + 1] += 1);
    (1..starts.len()).for_each(|key| starts[key] += starts[key - 1]);
    for (i, &key) in keys.iter().enumerate() {
        order[starts[key as usize]] = i;
        starts[key as usize] += 1;
    }
    order
}
