//! How polynomials are handed to the slice-level methods of a field.

use core::ops::Range;

/// What a product is added to: nothing, the output's old value, or a multiple of that.
#[derive(Debug)]
pub(crate) enum Addend<'a, E> {
    Zero,
    Kept,
    Scaled(&'a [E]),
}

/// Consecutive coefficients of the product of the polynomials `a` and `b`, plus an addend.
#[derive(Debug)]
pub struct Window<'a, E> {
    pub(crate) addend: Addend<'a, E>,
    /// Where in the product they begin, in field elements.
    pub(crate) start: usize,
    pub(crate) a: &'a [E],
    pub(crate) b: &'a [E],
}

/// A ring of at most two levels, whose elements are `rows` rows of `width` field elements.
#[derive(Debug)]
pub struct Block<'a, E> {
    pub(crate) width: usize,
    pub(crate) rows: usize,
    /// The two levels without their leading 1, and without the zero coefficients below it.
    pub(crate) row_tail: &'a [E],
    #[cfg_attr(not(feature = "heap"), expect(dead_code, reason = "only the lanes read it"))]
    pub(crate) block_tail: &'a [E],
}

/// A ring of at most three levels, whose elements are `planes` blocks.
#[derive(Debug)]
#[cfg_attr(not(feature = "heap"), expect(dead_code, reason = "only the lanes read it"))]
pub struct ThreeLevels<'a, E> {
    pub(crate) block: Block<'a, E>,
    pub(crate) planes: usize,
    /// The third level, cut like the others.
    pub(crate) tail: &'a [E],
}

impl<'a, E> Window<'a, E> {
    /// The product from its constant coefficient on.
    pub(crate) fn of(addend: Addend<'a, E>, a: &'a [E], b: &'a [E]) -> Self {
        Self { addend, start: 0, a, b }
    }

    /// The output times `scale`.
    pub(crate) fn scaling(scale: &'a [E]) -> Self {
        Self::of(Addend::Scaled(scale), &[], &[])
    }

    pub(crate) fn skip(self, len: usize) -> Self {
        Self { start: self.start + len, ..self }
    }

    /// The runs of `a` and `b` that meet in the coefficient at `offset`, for coefficients of `size`.
    #[inline(always)]
    pub(crate) fn runs(&self, offset: usize, size: usize) -> (&'a [E], &'a [E]) {
        let end = self.start + offset + size;
        let (low, high) = (end.saturating_sub(self.b.len()), self.a.len().min(end));
        if low >= high { (&[], &[]) } else { (&self.a[low..high], &self.b[end - high..end - low]) }
    }
}

impl<E> Block<'_, E> {
    pub(crate) const FIELD: Self = Self { width: 1, rows: 1, row_tail: &[], block_tail: &[] };
}

/// `derive` would ask for `E: Copy`.
macro_rules! copy_for_any_element {
    ($($name:ident),+) => {$(
        impl<E> Clone for $name<'_, E> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<E> Copy for $name<'_, E> {}
    )+};
}
pub(crate) use copy_for_any_element;

copy_for_any_element!(Addend, Window, Block);

/// The coefficients of two factors, of the given lengths, that meet in coefficient `m` of their
/// product. The ranges have one length, and pair off first with last.
#[inline(always)]
pub(crate) fn diagonal(m: usize, left_len: usize, right_len: usize) -> (Range<usize>, Range<usize>) {
    let start = (m + 1).saturating_sub(right_len);
    let end = left_len.min(m + 1);
    if start >= end { (0..0, 0..0) } else { (start..end, m + 1 - end..m + 1 - start) }
}

/// Calls `multiply` on each pair of rows that [`Loops::dot_blocks`](crate::arithmetic::Loops::dot_blocks) multiplies, with their sums.
#[inline(always)]
pub(crate) fn for_each_row_pair<A, E>(
    wide: &mut [A],
    a: &[E],
    b: &[E],
    (width, rows): (usize, usize),
    mut multiply: impl FnMut(&mut [A], &[E], &[E]),
) {
    let (block, mut start) = (width * rows, 0);
    while start < a.len() {
        let (a, b) = (&a[start..][..block], &b[b.len() - start - block..][..block]);
        for i in 0..rows {
            for j in 0..rows {
                multiply(
                    &mut wide[(i + j) * (2 * width - 1)..][..2 * width - 1],
                    &a[i * width..][..width],
                    &b[j * width..][..width],
                );
            }
        }
        start += block;
    }
}
