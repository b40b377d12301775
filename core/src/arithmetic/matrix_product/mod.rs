//! Products of matrices modulo one prime below 2^31, whose rows lie across the lanes.
//!
//! A sum is *folded* if it is below `p * 2^32`, which Montgomery's reduction accepts.

use core::ops::Range;

use super::vectors::{InstructionSet, Vector, negated_inverse, unrolled};

/// Rows are read and written in whole registers, so their buffers have this many spare entries.
pub(crate) const MARGIN: usize = 8;

/// `rows` rows of `width` entries: an addend, plus a sum of products divided by the field's radix.
#[derive(Debug)]
pub struct MatrixProduct<'a, E> {
    pub(crate) rows: usize,
    pub(crate) width: usize,
    /// Laid out like the result, margin included. The first `skipped` entries of each row count as zero.
    pub(crate) addend: &'a [E],
    pub(crate) skipped: usize,
    pub(crate) terms: &'a [MatrixTerm<'a, E>],
    /// From one row of a term's right factor to the next.
    pub(crate) stride: usize,
}

/// The product of two matrices, over `depth` entries of each row on the left.
#[derive(Debug)]
pub(crate) struct MatrixTerm<'a, E> {
    /// Its rows are as far apart as the result's.
    pub(crate) left: &'a [E],
    /// A margin follows its last row.
    pub(crate) right: &'a [E],
    pub(crate) depth: usize,
}

impl<E> MatrixTerm<'_, E> {
    pub(crate) const EMPTY: Self = Self { left: &[], right: &[], depth: 0 };
}

/// Writes the product, and anything at all to the margin behind it.
pub(super) type MatrixRoutine = fn(&Montgomery, &mut [u32], &MatrixProduct<'_, u32>);

/// What the routine needs to know about its prime.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Montgomery {
    pub(super) p: u32,
    pub(super) negated_inverse: u32,
    /// What a reduction divides by: 2^32 modulo an odd `p`.
    pub(super) radix: u32,
    pub(super) radix_squared: u32,
    /// This many products stay below `p * 2^32`. At least 2.
    headroom: u32,
}

impl Montgomery {
    #[inline]
    pub(super) fn new(p: u32) -> Self {
        if p == 2 {
            // The same steps then move the lowest bit to the high half, which is zero in any sum of fewer than 2^32 products.
            return Self { p, negated_inverse: 1 << 31, radix: 1, radix_squared: 1, headroom: u32::MAX };
        }
        Self {
            p,
            negated_inverse: negated_inverse(p),
            radix: p.wrapping_neg() % p,
            radix_squared: (u64::from(p).wrapping_neg() % u64::from(p)) as u32,
            headroom: u32::MAX / p,
        }
    }
}

pub(super) fn multiply<S: InstructionSet>(modulus: &Montgomery, out: &mut [u32], product: &MatrixProduct<'_, u32>) {
    if product.width >= 2 * S::Vector::LANES {
        all_rows::<S, 2, 4>(modulus, out, product);
    } else {
        all_rows::<S::Narrow, 1, 1>(modulus, out, product);
    }
}

/// A tile of three or four rows has `C` registers in each, and one of fewer rows `D`.
#[inline(always)]
fn all_rows<S: InstructionSet, const C: usize, const D: usize>(
    modulus: &Montgomery,
    out: &mut [u32],
    product: &MatrixProduct<'_, u32>,
) {
    let whole = product.rows / 4 * 4;
    if whole > 0 {
        some_rows::<S, 4, C>(modulus, out, product, 0..whole);
    }
    match product.rows - whole {
        1 => some_rows::<S, 1, D>(modulus, out, product, whole..product.rows),
        2 => some_rows::<S, 2, D>(modulus, out, product, whole..product.rows),
        3 => some_rows::<S, 3, C>(modulus, out, product, whole..product.rows),
        _ => {}
    }
}

/// `R` rows at a time, by up to `C` registers. It goes from right to left, so that what a row spills into the
/// next is overwritten.
#[inline(always)]
fn some_rows<S: InstructionSet, const R: usize, const C: usize>(
    modulus: &Montgomery,
    out: &mut [u32],
    product: &MatrixProduct<'_, u32>,
    rows: Range<usize>,
) {
    S::enable(
        #[inline(always)]
        move || {
            let (mut row, lanes) = (rows.start, S::Vector::LANES);
            while row < rows.end {
                let (first, mut column) = (row * product.width, product.width.next_multiple_of(lanes));
                while C > 1 && column >= C * lanes {
                    column -= C * lanes;
                    tile::<S::Vector, R, C>(modulus, out, product, first, column);
                }
                while column > 0 {
                    column -= lanes;
                    tile::<S::Vector, R, 1>(modulus, out, product, first, column);
                }
                row += R;
            }
        },
    );
}

/// `R` rows from the entry `first` on, and `C` registers from `column` on.
#[inline(always)]
fn tile<V: Vector, const R: usize, const C: usize>(
    modulus: &Montgomery,
    out: &mut [u32],
    &MatrixProduct { width, addend, skipped, terms, stride, .. }: &MatrixProduct<'_, u32>,
    first: usize,
    column: usize,
) {
    let registers = |row: usize| first + row * width + column..first + row * width + column + C * V::LANES;
    let mut sums = [[V::splat(0); C]; R];
    if skipped < width {
        let mut radix = [V::splat_low(modulus.radix); C];
        if skipped > column {
            unrolled!(c < C, at most 4 => {
                radix[c] = radix[c].and(lanes_from((skipped - column).saturating_sub(c * V::LANES).min(MARGIN)));
            });
        }
        unrolled!(r < R, at most 4 => {
            let words = &addend[registers(r)];
            unrolled!(c < C, at most 4 => {
                sums[r][c] = V::widen(&words[c * V::LANES..]).mul(radix[c]);
            });
        });
    }
    let (bound, mut room) = (V::splat(u64::from(modulus.p) << 32), modulus.headroom);
    for &MatrixTerm { left, right, depth } in terms {
        let mut rows = [left; R];
        unrolled!(r < R, at most 4 => {
            rows[r] = &left[first + r * width..][..depth];
        });
        let (mut right, mut held) = (&right[column..], [bound; C]);
        #[expect(clippy::needless_range_loop, reason = "`k` runs along each of the rows")]
        for k in 0..depth {
            let words = &right[..C * V::LANES];
            unrolled!(c < C, at most 4 => {
                held[c] = V::widen(&words[c * V::LANES..]);
            });
            unrolled!(r < R, at most 4 => {
                let factor = V::splat_low(rows[r][k]);
                unrolled!(c < C, at most 4 => {
                    sums[r][c] = sums[r][c].add_product(factor, held[c]);
                });
            });
            (right, room) = (&right[stride.min(right.len())..], room - 1);
            if room == 0 {
                room = modulus.headroom;
                fold(&mut sums, bound);
            }
        }
    }
    fold(&mut sums, bound);
    let (p, negated_inverse) = (V::splat(modulus.p.into()), V::splat_low(modulus.negated_inverse));
    unrolled!(r < R, at most 4 => {
        let out = &mut out[registers(r)];
        unrolled!(c < C, at most 4 => {
            let sum = sums[r][c];
            sum.add_product(sum.mul(negated_inverse), p).high().below(p).narrow(&mut out[c * V::LANES..]);
        });
    });
}

#[inline(always)]
fn fold<V: Vector, const R: usize, const C: usize>(sums: &mut [[V; C]; R], bound: V) {
    unrolled!(r < R, at most 4 => {
        unrolled!(c < C, at most 4 => {
            sums[r][c] = sums[r][c].below(bound);
        });
    });
}

/// A mask for the low halves from this lane on.
#[inline(always)]
fn lanes_from<V: Vector>(lane: usize) -> V {
    const STEP: [u32; 2 * MARGIN] = [0, 0, 0, 0, 0, 0, 0, 0, !0, !0, !0, !0, !0, !0, !0, !0];
    V::widen(&STEP[MARGIN - lane..])
}

#[cfg(test)]
mod tests;
