//! A sparse polynomial as dense rows in its last variable, and a table that finds a row by its monomial.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::exact::Support;
use crate::modular::Residues;

/// Rows may have this many coefficients for each term, with their gaps filled in.
const CELLS_PER_TERM: u64 = 4;

/// How the monomials of a product and its factors are split and packed.
pub(super) struct Packing {
    /// The variables in a row's monomial: all but the last, or all, so that each term is a row.
    pub(super) width: usize,
    /// A monomial's key is its product with these, so keys add as monomials multiply.
    strides: Vec<u64>,
    /// Whether keys fit their word, and so tell monomials apart and keep their order.
    pub(super) is_exact: bool,
}

impl Packing {
    /// For monomials of at most these degrees, with rows if both supports are dense in the last variable.
    pub(super) fn new([product, factor]: [&Support; 2], degrees: &[u64]) -> Self {
        let is_dense = |support: &Support, least_row: usize| {
            let (rows, len) = row_ends(support, degrees.len() - 1).fold((0, 0), |(rows, len), end| {
                (rows + 1, len + u64::from(support.get(end - 1)[degrees.len() - 1]) + 1)
            });
            len <= CELLS_PER_TERM * support.len() as u64 && least_row * rows <= support.len()
        };
        let has_rows = is_dense(factor, 1) && is_dense(product, 2);
        let width = degrees.len() - usize::from(has_rows);
        let (mut strides, mut stride, mut is_exact) = (Vec::with_capacity(width), 1u64, true);
        for degree in degrees[..width].iter().rev() {
            strides.push(stride);
            // An odd radix loses no variable when keys wrap around.
            let (next, wraps) = stride.overflowing_mul((degree + 1) | 1);
            (stride, is_exact) = (next, is_exact && !wraps);
        }
        strides.reverse();
        Self { width, strides, is_exact }
    }

    #[inline]
    pub(super) fn key(&self, monomial: &[u32]) -> u64 {
        self.strides.iter().zip(monomial).fold(0, |key, (stride, &e)| key.wrapping_add(stride.wrapping_mul(e.into())))
    }
}

/// Where each run of terms that agree in their first `width` exponents ends.
fn row_ends(support: &Support, width: usize) -> impl Iterator<Item = usize> {
    let differs = move |end: usize| (0..width).rev().any(|i| support.get(end - 1)[i] != support.get(end)[i]);
    (1..=support.len()).filter(move |&end| end == support.len() || differs(end))
}

/// Rows in ascending order, each with every power from 0 to its degree.
pub(super) struct Rows<'a, E: Clone> {
    monomials: Cow<'a, [u32]>,
    width: usize,
    pub(super) keys: Vec<u64>,
    /// Where each row starts in `values`, in coefficients, and where the last one ends. Empty if rows are terms.
    starts: Vec<usize>,
    pub(super) values: Cow<'a, [E]>,
}

impl<'a, E: Clone> Rows<'a, E> {
    pub(super) fn new(poly: &'a Residues<'_, E>, packing: &Packing, size: usize, zero: &E) -> Self {
        let (support, width) = (&*poly.support, packing.width);
        let (mut monomials, mut starts) = (Cow::Borrowed(support.exponents()), Vec::new());
        let mut values = Cow::Borrowed(&poly.values[..]);
        if width < support.width() {
            let (mut heads, mut ends, mut len) = (Vec::new(), Vec::new(), 0);
            for end in row_ends(support, width) {
                heads.extend_from_slice(&support.get(end - 1)[..width]);
                starts.push(len);
                ends.push(end);
                len += support.get(end - 1)[width] as usize + 1;
            }
            starts.push(len);
            if len > support.len() {
                let (mut padded, mut row) = (vec![zero.clone(); len * size], 0);
                for (term, coefficient) in poly.values.chunks_exact(size).enumerate() {
                    row += usize::from(term == ends[row]);
                    let place = starts[row] + support.get(term)[width] as usize;
                    padded[place * size..][..size].clone_from_slice(coefficient);
                }
                values = padded.into();
            }
            monomials = heads.into();
        }
        let rows = starts.len().checked_sub(1).unwrap_or(support.len());
        let keys = (0..rows).map(|row| packing.key(&monomials[row * width..][..width])).collect();
        Self { monomials, width, keys, starts, values }
    }

    #[inline]
    pub(super) fn monomial(&self, row: usize) -> &[u32] {
        &self.monomials[row * self.width..][..self.width]
    }

    /// In coefficients.
    #[inline]
    pub(super) fn span(&self, row: usize) -> Range<usize> {
        if self.starts.is_empty() { row..row + 1 } else { self.starts[row]..self.starts[row + 1] }
    }
}

/// Open addressing on keys. A key's high bits choose a stretch of slots and its hash a slot there, so a division that
/// moves down the monomials stays in the cache.
pub(super) struct Table {
    /// Each holds a row's number plus one, or 0.
    slots: Vec<u32>,
    /// Where each stretch starts, and where the last one ends.
    starts: Vec<usize>,
    shift: u32,
}

impl Table {
    /// There are fewer than 2^32 keys.
    pub(super) fn new(keys: &[u64]) -> Self {
        const SLOTS_PER_KEY: usize = 4;
        let highest = keys.iter().copied().max().unwrap_or(0);
        let shift = (highest | 1).ilog2().saturating_sub((keys.len() / 64 + 1).ilog2());
        let mut starts = vec![0; (highest >> shift) as usize + 2];
        keys.iter().for_each(|key| starts[(key >> shift) as usize + 1] += SLOTS_PER_KEY);
        (1..starts.len()).for_each(|stretch| starts[stretch] += starts[stretch - 1]);
        let mut table = Self { slots: vec![0; SLOTS_PER_KEY * keys.len() + 1], starts, shift };
        for (&key, number) in keys.iter().zip(1..=u32::MAX) {
            let mut slot = table.first_slot(key).unwrap_or(0);
            while table.slots[slot] != 0 {
                slot = table.after(slot);
            }
            table.slots[slot] = number;
        }
        table
    }

    #[inline]
    fn first_slot(&self, key: u64) -> Option<usize> {
        let &[start, end] = self.starts.get(usize::try_from(key >> self.shift).ok()?..)?.first_chunk()?;
        // Keys lie on a lattice, which one multiplication would not scatter.
        let mixed = key.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = (mixed ^ mixed >> 32).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        Some(start + ((u128::from(hash) * (end - start) as u128) >> 64) as usize)
    }

    #[inline]
    fn after(&self, slot: usize) -> usize {
        if slot + 1 == self.slots.len() { 0 } else { slot + 1 }
    }

    /// The row, among those that may have this key, that `is_wanted`.
    #[inline]
    pub(super) fn find(&self, key: u64, is_wanted: impl Fn(usize) -> bool) -> Option<usize> {
        let mut slot = self.first_slot(key)?;
        loop {
            let row = (self.slots[slot] as usize).checked_sub(1)?;
            if is_wanted(row) {
                return Some(row);
            }
            slot = self.after(slot);
        }
    }
}
