//! Products and reductions in a ring of a few levels whose rows are at most eight wide. The sums of
//! a row stay in registers, as far as there are enough.
//!
//! `D` is the width of a row, and `R` the number of rows, or 0 if that is known only at run time.
//! Everything is inlined into the function that enables the instruction set.

use core::ops::Range;

use super::montgomery::{HEADROOM, Lane8, Moduli, Register, SHORT_SUM};
use crate::arithmetic::vectors::{Vector, unrolled};
use crate::arithmetic::{Addend, Block, ThreeLevels, Window, diagonal};

type ShortRow<const D: usize> = [Lane8; D];

/// The `2D - 1` sums of a product of rows.
struct Sums<V, const D: usize> {
    register: Register<V>,
    sums: [V; 15],
    /// No sum is larger than this many products.
    products: usize,
}

impl<V: Vector, const D: usize> Sums<V, D> {
    /// A sum holds `2 * HEADROOM` products. One more row adds `D`, an addend at most 1, and a reduction `17 * (D - 1)`: its
    /// `D - 1` quotients are only reduced to below `17p`, which shortens the chain of dependent instructions.
    const FULL: usize = 2 * HEADROOM - 18 * D;
    /// Up to this many products the quotients are below `2p`, and the sums stay within [`SHORT_SUM`].
    const SHORT: usize = SHORT_SUM - 2 * D;

    #[inline(always)]
    fn zero(register: Register<V>) -> Self {
        Self { register, sums: [V::splat(0); 15], products: 0 }
    }

    #[inline(always)]
    fn load(register: Register<V>, wide: &[Lane8]) -> Self {
        let mut this = Self { products: HEADROOM, ..Self::zero(register) };
        unrolled!(i < 2 * D - 1, at most 15 => {
            this.sums[i] = register.load(&wide[i]);
        });
        this
    }

    /// Adds `a[0] * b[n-1] + ... + a[n-1] * b[0]`.
    #[inline(always)]
    fn add_rows(&mut self, a: &[ShortRow<D>], b: &[ShortRow<D>]) {
        let b = &b[..a.len()];
        for i in 0..a.len() {
            if self.products > Self::FULL {
                self.products = HEADROOM;
                unrolled!(k < 2 * D - 1, at most 15 => {
                    self.sums[k] = self.register.fold(self.sums[k]);
                });
            }
            self.products += D;
            let mut held = [V::splat(0); D];
            unrolled!(k < D, at most 8 => {
                held[k] = self.register.load(&b[a.len() - 1 - i][k]);
            });
            unrolled!(down j < D, at most 8 => {
                let x = self.register.load(&a[i][j]);
                unrolled!(down k < D, at most 8 => {
                    let sum = &mut self.sums[j + k];
                    *sum = if D >= 4 { sum.add_small_product(x, held[k]) } else { sum.add_product(x, held[k]) };
                });
            });
        }
    }

    /// Adds row `m` of `a[0] * b[n-1] + ... + a[n-1] * b[0]`, for two runs of `n` blocks.
    #[inline(always)]
    fn add_blocks<const R: usize>(&mut self, mut a: &[ShortRow<D>], mut b: &[ShortRow<D>], m: usize, rows: usize) {
        if R == 1 {
            return self.add_rows(a, b);
        }
        let (left, right) = diagonal(m, rows, rows);
        while let (Some(x), Some(at)) = (a.split_off(..rows), b.len().checked_sub(rows)) {
            self.add_rows(&x[left.clone()], &b[at..][right.clone()]);
            b = &b[..at];
        }
    }

    /// Adds row `m` of the plane in which the rows `left` of each element of `a` meet the rows `right`
    /// of its partner in `b`. An element is `span` rows.
    #[inline(always)]
    fn add_planes<const R: usize>(
        &mut self,
        (mut a, mut b): (&[ShortRow<D>], &[ShortRow<D>]),
        span: usize,
        [left, right]: &[Range<usize>; 2],
        m: usize,
        rows: usize,
    ) {
        while let (Some(x), Some(at)) = (a.split_off(..span), b.len().checked_sub(span)) {
            self.add_blocks::<R>(&x[left.clone()], &b[at..][right.clone()], m, rows);
            b = &b[..at];
        }
    }

    /// Finishes row `m` of the reduction of a block. The negated quotient waits in `out`, each row
    /// until its last use.
    #[inline(always)]
    fn reduce(&mut self, block: &Block<'_, Lane8>, out: &mut [ShortRow<D>], m: usize, rows: usize) {
        let register = self.register;
        if rows > 1 {
            let tail = block.block_tail.as_chunks::<D>().0;
            let (quotient, divisor) = diagonal(m, rows - 1, tail.len());
            self.add_rows(&out[quotient], &tail[divisor]);
        }
        let mut negated_tail = [V::splat(0); D];
        unrolled!(i < D, at most 8 => {
            if let Some(coefficient) = block.row_tail.get(i) {
                negated_tail[i] = register.complement(register.load(coefficient));
            }
        });
        unrolled!(down shift < D - 1, at most 8 => {
            let quotient = register.reduce_partly(self.sums[shift + D]);
            // Top first, since the next step waits for that one.
            unrolled!(down k < D, at most 8 => {
                self.sums[shift + k] = self.sums[shift + k].add_product(quotient, negated_tail[k]);
            });
        });
        if self.products > Self::SHORT {
            unrolled!(down i < D, at most 8 => {
                self.sums[i] = register.shorten(self.sums[i]);
            });
        }
        let is_quotient = m >= rows;
        let out = &mut out[if is_quotient { m - rows } else { m }];
        unrolled!(down i < D, at most 8 => {
            let value = register.reduce_short(self.sums[i]);
            register.store(&mut out[i], if is_quotient { register.complement(value) } else { value });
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

/// [`Loops::dot_blocks`](crate::arithmetic::Loops::dot_blocks).
#[inline(always)]
pub(super) fn dot<V: Vector, const D: usize, const R: usize>(
    moduli: &Moduli,
    wide: &mut [Lane8],
    a: &[Lane8],
    b: &[Lane8],
    rows: usize,
) {
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        for_each_wide_row::<R>(
            rows,
            #[inline(always)]
            |m, rows| {
                let wide = &mut wide[m * (2 * D - 1)..][..2 * D - 1];
                let mut sums = Sums::<V, D>::load(register, wide);
                sums.add_blocks::<R>(a.as_chunks().0, b.as_chunks().0, m, rows);
                unrolled!(i < 2 * D - 1, at most 15 => {
                    register.store(&mut wide[i], register.fold(sums.sums[i]));
                });
            },
        );
    }
}

/// Two ranges of blocks as ranges of rows.
#[inline(always)]
fn rows_of((left, right): (Range<usize>, Range<usize>), rows: usize) -> [Range<usize>; 2] {
    [left.start * rows..left.end * rows, right.start * rows..right.end * rows]
}

/// [`Loops::reduce_block`](crate::arithmetic::Loops::reduce_block).
#[inline(always)]
pub(super) fn reduce<V: Vector, const D: usize, const R: usize>(
    moduli: &Moduli,
    block: &Block<'_, Lane8>,
    out: &mut [Lane8],
    wide: &mut [Lane8],
) {
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        for_each_wide_row::<R>(
            block.rows,
            #[inline(always)]
            |m, rows| {
                let wide = &mut wide[m * (2 * D - 1)..][..2 * D - 1];
                let mut sums = Sums::<V, D>::load(register, wide);
                for acc in wide {
                    register.store(acc, V::splat(0));
                }
                sums.reduce(block, out.as_chunks_mut().0, m, rows);
            },
        );
    }
}

/// [`Loops::levels_window`](crate::arithmetic::Loops::levels_window). It keeps no array of accumulators.
#[inline(always)]
pub(super) fn window<V: Vector, const D: usize, const R: usize>(
    moduli: &Moduli,
    ThreeLevels { block, planes, tail }: &ThreeLevels<'_, Lane8>,
    out: &mut [Lane8],
    window: &Window<'_, Lane8>,
    spare: &mut [Lane8],
) {
    let (rows, planes) = (if R > 0 { R } else { block.rows }, if R == 1 { 1 } else { *planes });
    let (span, tail) = (rows * planes, tail.as_chunks::<D>().0);
    // A plane reads the output's old planes up to its own, so it waits in `new` until it is complete.
    // The negated quotient of the third level waits in `quotient`.
    let (new, quotient) = spare.as_chunks_mut::<D>().0[..span].split_at_mut(rows);
    let tail_planes = if tail.len() == span { planes } else { tail.len() / rows };
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        let mut offset = 0;
        while let Some(out) = out.get_mut(offset..offset + span * D) {
            let ((a, b), out) = (window.runs(offset, span * D), out.as_chunks_mut::<D>().0);
            let (a, b) = (a.as_chunks::<D>().0, b.as_chunks::<D>().0);
            offset += span * D;
            for plane in (0..2 * planes - 1).rev() {
                let meeting = rows_of(diagonal(plane, planes, planes), rows);
                let reducing = rows_of(diagonal(plane, planes - 1, tail_planes), rows);
                for_each_wide_row::<R>(
                    rows,
                    #[inline(always)]
                    |m, rows| {
                        let mut sums = Sums::<V, D>::zero(register);
                        let mut runs = (a, b);
                        if R != 1 && planes > 1 {
                            sums.add_planes::<R>(runs, span, &meeting, m, rows);
                            runs = (&quotient[reducing[0].clone()], &tail[reducing[1].clone()]);
                        }
                        let mut scaled = None;
                        match window.addend {
                            Addend::Scaled(scale) => {
                                scaled = Some((&out[meeting[0].clone()], &scale.as_chunks().0[meeting[1].clone()]))
                            }
                            Addend::Kept if m < rows && plane < planes => {
                                unrolled!(i < D, at most 8 => {
                                    let old = register.load(&out[plane * rows + m][i]);
                                    sums.sums[i] = sums.sums[i].add_product(old, register.radix);
                                });
                            }
                            _ => {}
                        }
                        // A loop, so that the products are inlined once for both.
                        loop {
                            sums.add_blocks::<R>(runs.0, runs.1, m, rows);
                            let Some(next) = scaled.take() else { break };
                            runs = next;
                        }
                        sums.reduce(block, if R == 1 { &mut *out } else { &mut *new }, m, rows);
                    },
                );
                if plane >= planes {
                    for (x, y) in
                        quotient[(plane - planes) * rows..].as_flattened_mut().iter_mut().zip(new.as_flattened())
                    {
                        register.store(x, register.complement(register.load(y)));
                    }
                } else if R != 1 {
                    for (x, y) in out[plane * rows..].as_flattened_mut().iter_mut().zip(new.as_flattened()) {
                        register.store(x, register.load(y));
                    }
                }
            }
        }
        if R != 1 {
            for x in new.as_flattened_mut().iter_mut().chain(quotient.as_flattened_mut()) {
                register.store(x, V::splat(0));
            }
        }
    }
}
