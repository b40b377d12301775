//! A sparse polynomial as dense rows in its last variable, each with a word as its key.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::ops::Range;

use super::vectors::filled;
use crate::exact::Support;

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
    /// For `product / factor`, with a quotient of at most these degrees. There are rows if both supports are dense in
    /// the last variable.
    #[inline(never)]
    pub(super) fn new([product, factor]: [&Support; 2], quotient: &[u32]) -> Self {
        let (of_product, of_factor) = (product.degrees(), factor.degrees());
        let highest = |i: usize| (u64::from(quotient[i]) + u64::from(of_factor[i])).max(of_product[i].into());
        let degrees: Vec<u64> = (0..quotient.len()).map(highest).collect();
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
pub(super) struct Rows<'a> {
    support: &'a Support,
    monomials: Cow<'a, [u32]>,
    width: usize,
    /// Where each row starts, in coefficients, and where the last one ends. Empty if rows are terms.
    starts: Vec<usize>,
}

impl<'a> Rows<'a> {
    /// Also gives the key of each row.
    #[inline(never)]
    pub(super) fn new(support: &'a Support, packing: &Packing) -> (Self, Vec<u64>) {
        let width = packing.width;
        let (mut monomials, mut starts) = (Cow::Borrowed(support.exponents()), Vec::new());
        if width < support.width() {
            let (mut heads, mut len) = (Vec::new(), 0);
            for end in row_ends(support, width) {
                heads.extend_from_slice(&support.get(end - 1)[..width]);
                starts.push(len);
                len += support.get(end - 1)[width] as usize + 1;
            }
            starts.push(len);
            monomials = heads.into();
        }
        let rows = starts.len().checked_sub(1).unwrap_or(support.len());
        let keys = (0..rows).map(|row| packing.key(&monomials[row * width..][..width])).collect();
        (Self { support, monomials, width, starts }, keys)
    }

    /// The coefficients of our support's terms, `size` values each, with the gaps in the rows filled in.
    #[inline(never)]
    pub(super) fn padded<'b, E: Clone>(&self, values: &'b [E], size: usize, zero: E) -> Cow<'b, [E]> {
        let Some(&len) = self.starts.last().filter(|&&len| len > self.support.len()) else { return values.into() };
        let (mut padded, mut row) = (filled(zero, len * size), 0);
        for (monomial, coefficient) in self.support.iter().zip(values.chunks_exact(size)) {
            let place = self.starts[row] + monomial[self.width] as usize;
            padded[place * size..][..size].clone_from_slice(coefficient);
            row += usize::from(place + 1 == self.starts[row + 1]);
        }
        padded.into()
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
