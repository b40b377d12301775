//! Products and reductions in a ring of one or two levels whose rows fit in registers.
//!
//! `D` is the width of a row, and `R` the number of rows, or 0 if that is known only at run time.
//! Everything is inlined into the function that enables the instruction set.

use super::montgomery::{HEADROOM, Lane8, Moduli, Part, SHORT_SUM, Vector};
use super::unroll::unrolled;
use crate::arithmetic::{Addend, Block, Window, diagonal};

type Row<const D: usize> = [Lane8; D];

/// The `2D - 1` sums of a product of rows.
struct Sums<V, const D: usize> {
    part: Part<V>,
    sums: [V; 15],
    /// No sum is larger than this many products.
    products: usize,
}

impl<V: Vector, const D: usize> Sums<V, D> {
    /// Leaves room for one more row, an addend, and a reduction. That leaves each coefficient of its
    /// quotient at up to `17p`, which shortens its chain of dependent instructions.
    const FULL: usize = 2 * HEADROOM - 18 * D;
    /// Up to here that quotient is below `2p`, and the sums stay short.
    const SHORT: usize = SHORT_SUM - 2 * D;

    #[inline(always)]
    fn zero(part: Part<V>) -> Self {
        Self { part, sums: [V::splat(0); 15], products: 0 }
    }

    #[inline(always)]
    fn load(part: Part<V>, wide: &[Lane8]) -> Self {
        let mut this = Self { products: HEADROOM, ..Self::zero(part) };
        unrolled!(i < 2 * D - 1 => {
            this.sums[i] = part.load(&wide[i]);
        });
        this
    }

    /// Adds `a[0] * b[n-1] + ... + a[n-1] * b[0]`.
    #[inline(always)]
    fn add_rows(&mut self, a: &[Row<D>], b: &[Row<D>]) {
        let b = &b[..a.len()];
        for i in 0..a.len() {
            if self.products > Self::FULL {
                self.products = HEADROOM;
                unrolled!(k < 2 * D - 1 => {
                    self.sums[k] = self.part.fold(self.sums[k]);
                });
            }
            self.products += D;
            let mut held = [V::splat(0); D];
            unrolled!(k < D => {
                held[k] = self.part.load(&b[a.len() - 1 - i][k]);
            });
            unrolled!(down j < D => {
                let x = self.part.load(&a[i][j]);
                unrolled!(down k < D => {
                    let sum = &mut self.sums[j + k];
                    *sum = if D >= 4 { sum.add_small_product(x, held[k]) } else { sum.add_product(x, held[k]) };
                });
            });
        }
    }

    /// Adds row `m` of the like sum over two runs of blocks.
    #[inline(always)]
    fn add_blocks(&mut self, mut a: &[Row<D>], mut b: &[Row<D>], m: usize, rows: usize) {
        if rows == 1 {
            return self.add_rows(a, b);
        }
        let (left, right) = diagonal(m, rows, rows);
        while let (Some(x), Some(at)) = (a.split_off(..rows), b.len().checked_sub(rows)) {
            self.add_rows(&x[left.clone()], &b[at..][right.clone()]);
            b = &b[..at];
        }
    }

    /// Finishes row `m` of the reduction of a block. The negated quotient waits in `out`, each row
    /// until its last use.
    #[inline(always)]
    fn reduce(&mut self, block: &Block<'_, Lane8>, out: &mut [Row<D>], m: usize, rows: usize) {
        let part = self.part;
        if rows > 1 {
            let tail = block.block_tail.as_chunks::<D>().0;
            let (quotient, divisor) = diagonal(m, rows - 1, tail.len());
            self.add_rows(&out[quotient], &tail[divisor]);
        }
        let mut negated_tail = [V::splat(0); D];
        unrolled!(i < D => {
            if let Some(coefficient) = block.row_tail.get(i) {
                negated_tail[i] = part.complement(part.load(coefficient));
            }
        });
        unrolled!(down shift < D - 1 => {
            let quotient = part.reduce_partly(self.sums[shift + D]);
            // Top first, since the next step waits for that one.
            unrolled!(down k < D => {
                self.sums[shift + k] = self.sums[shift + k].add_product(quotient, negated_tail[k]);
            });
        });
        if self.products > Self::SHORT {
            unrolled!(down i < D => {
                self.sums[i] = part.shorten(self.sums[i]);
            });
        }
        let is_quotient = m >= rows;
        let out = &mut out[if is_quotient { m - rows } else { m }];
        unrolled!(down i < D => {
            let value = part.reduce_short(self.sums[i]);
            part.store(&mut out[i], if is_quotient { part.complement(value) } else { value });
        });
    }
}

/// Calls `body` on the rows of an unreduced product from the top down, unrolled if they are few.
#[inline(always)]
fn for_each_wide_row<const R: usize>(rows: usize, mut body: impl FnMut(usize, usize)) {
    match R {
        1 => body(0, 1),
        2 => {
            body(2, 2);
            body(1, 2);
            body(0, 2);
        }
        _ => {
            for m in (0..2 * rows - 1).rev() {
                body(m, rows);
            }
        }
    }
}

/// [`Field::dot_blocks`](crate::Field::dot_blocks).
#[inline(always)]
pub(super) fn dot<V: Vector, const D: usize, const R: usize>(
    moduli: &Moduli,
    wide: &mut [Lane8],
    a: &[Lane8],
    b: &[Lane8],
    rows: usize,
) {
    for index in 0..V::PARTS {
        let part = Part::<V>::new(moduli, index);
        for_each_wide_row::<R>(
            rows,
            #[inline(always)]
            |m, rows| {
                let wide = &mut wide[m * (2 * D - 1)..][..2 * D - 1];
                let mut sums = Sums::<V, D>::load(part, wide);
                sums.add_blocks(a.as_chunks().0, b.as_chunks().0, m, rows);
                unrolled!(i < 2 * D - 1 => {
                    part.store(&mut wide[i], part.fold(sums.sums[i]));
                });
            },
        );
    }
}

/// [`Field::reduce_block`](crate::Field::reduce_block).
#[inline(always)]
pub(super) fn reduce<V: Vector, const D: usize, const R: usize>(
    moduli: &Moduli,
    block: &Block<'_, Lane8>,
    out: &mut [Lane8],
    wide: &mut [Lane8],
) {
    for index in 0..V::PARTS {
        let part = Part::<V>::new(moduli, index);
        for_each_wide_row::<R>(
            block.rows,
            #[inline(always)]
            |m, rows| {
                let wide = &mut wide[m * (2 * D - 1)..][..2 * D - 1];
                let mut sums = Sums::<V, D>::load(part, wide);
                for acc in wide {
                    part.store(acc, V::splat(0));
                }
                sums.reduce(block, out.as_chunks_mut().0, m, rows);
            },
        );
    }
}

/// [`Field::block_window`](crate::Field::block_window). No accumulator is ever in memory.
#[inline(always)]
pub(super) fn window<V: Vector, const D: usize, const R: usize>(
    moduli: &Moduli,
    block: &Block<'_, Lane8>,
    out: &mut [Lane8],
    window: &Window<'_, Lane8>,
    spare: &mut [Lane8],
) {
    let size = D * if R > 0 { R } else { block.rows };
    // Row m of a sum reads the old rows from m - rows + 1 up, so new rows wait in `spare`.
    let spare = &mut spare[..size];
    for index in 0..V::PARTS {
        let part = Part::<V>::new(moduli, index);
        let mut offset = 0;
        while let Some(out) = out.get_mut(offset..offset + size) {
            let (a, b) = window.runs(offset, size);
            offset += size;
            for_each_wide_row::<R>(
                block.rows,
                #[inline(always)]
                |m, rows| {
                    let mut sums = Sums::<V, D>::zero(part);
                    sums.add_blocks(a.as_chunks().0, b.as_chunks().0, m, rows);
                    match window.addend {
                        Addend::Scaled(scale) => {
                            sums.add_blocks(out.as_chunks().0, scale[..size].as_chunks().0, m, rows)
                        }
                        Addend::Kept if m < rows => {
                            unrolled!(i < D => {
                                sums.sums[i] =
                                    sums.sums[i].add_product(part.load(&out[m * D + i]), part.radix);
                            });
                        }
                        _ => {}
                    }
                    sums.reduce(block, if R == 1 { &mut *out } else { &mut *spare }.as_chunks_mut().0, m, rows);
                },
            );
            if R != 1 {
                for (x, new) in out.iter_mut().zip(spare.iter_mut()) {
                    part.store(x, part.take(new));
                }
            }
        }
    }
}
