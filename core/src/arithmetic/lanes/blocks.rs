//! The two lowest levels of a product modulo a tower, on vectors.
//!
//! Short rows are multiplied whole in registers. A long row is swept past a few coefficients of the
//! other factor at a time. Everything must be inlined into the function that enables the instruction
//! set.
#![expect(clippy::needless_range_loop, reason = "loops with constant bounds unroll into registers")]

use super::montgomery::{HEADROOM, Lane8, Moduli, Part, Vector};
use crate::arithmetic::{diagonal, for_each_row_pair};

/// Room for the product of two short rows.
const SUMS: usize = 15;

#[inline(always)]
pub(super) fn dot_short_blocks<V: Vector, const D: usize>(
    moduli: &Moduli,
    wide: &mut [Lane8],
    a: &[Lane8],
    b: &[Lane8],
    rows: usize,
) {
    let (a, b) = (a.as_chunks::<D>().0, b.as_chunks::<D>().0);
    for index in 0..V::PARTS {
        let part = Part::<V>::new(moduli, index);
        for m in 0..2 * rows - 1 {
            let wide = &mut wide[m * (2 * D - 1)..][..2 * D - 1];
            let mut sums = [V::splat(0); SUMS];
            for i in 0..2 * D - 1 {
                sums[i] = part.load(&wide[i]);
            }
            let mut room = HEADROOM / D;
            if rows == 1 {
                add_row_products(&part, &mut sums, &mut room, a, b);
            } else {
                let (left, right) = diagonal(m, rows, rows);
                let mut start = 0;
                while start < a.len() {
                    let (a, b) = (&a[start..], &b[b.len() - start - rows..]);
                    add_row_products(&part, &mut sums, &mut room, &a[left.clone()], &b[right.clone()]);
                    start += rows;
                }
            }
            for i in 0..2 * D - 1 {
                part.store(&mut wide[i], part.fold(sums[i]));
            }
        }
    }
}

/// `room` counts the pairs of rows that the sums can take before a fold.
#[inline(always)]
fn add_row_products<V: Vector, const D: usize>(
    part: &Part<V>,
    sums: &mut [V; SUMS],
    room: &mut usize,
    a: &[[Lane8; D]],
    b: &[[Lane8; D]],
) {
    for (a, b) in a.iter().zip(b.iter().rev()) {
        if *room == 0 {
            *room = HEADROOM / D;
            for i in 0..2 * D - 1 {
                sums[i] = part.fold(sums[i]);
            }
        }
        *room -= 1;
        let mut held = [V::splat(0); D];
        for j in 0..D {
            held[j] = part.load(&b[j]);
        }
        for i in 0..D {
            let x = part.load(&a[i]);
            for j in 0..D {
                sums[i + j] = sums[i + j].add(x.mul(held[j]));
            }
        }
    }
}

#[inline(always)]
pub(super) fn dot_long_blocks<V: Vector>(
    moduli: &Moduli,
    wide: &mut [Lane8],
    a: &[Lane8],
    b: &[Lane8],
    width: usize,
    rows: usize,
) {
    for_each_row_pair(
        wide,
        a,
        b,
        (width, rows),
        #[inline(always)]
        |wide, a, b| {
            for index in 0..V::PARTS {
                let part = Part::<V>::new(moduli, index);
                let mut done = 0;
                if V::BLOCK >= 8 {
                    sweep_groups::<V, 8>(&part, wide, a, b, &mut done);
                }
                sweep_groups::<V, 4>(&part, wide, a, b, &mut done);
                sweep_groups::<V, 2>(&part, wide, a, b, &mut done);
                sweep_groups::<V, 1>(&part, wide, a, b, &mut done);
            }
        },
    );
}

/// Multiplies `b` by the coefficients of `a` from `done` on, for as long as `B` are left.
#[inline(always)]
fn sweep_groups<V: Vector, const B: usize>(
    part: &Part<V>,
    wide: &mut [Lane8],
    a: &[Lane8],
    b: &[Lane8],
    done: &mut usize,
) {
    for group in a[*done..].as_chunks::<B>().0 {
        let mut held = [V::splat(0); B];
        for i in 0..B {
            held[i] = part.load(&group[i]);
        }
        sweep(part, &mut wide[*done..], &held, b);
        *done += B;
    }
}

/// `wide += held * row`, with one load and one store of an accumulator for `B` products.
#[inline(always)]
fn sweep<V: Vector, const B: usize>(part: &Part<V>, wide: &mut [Lane8], held: &[V; B], row: &[Lane8]) {
    let (body, end) = wide[..row.len() + B - 1].split_at_mut(row.len());
    // pending[i] is what has been gathered for the accumulator i places ahead; the last stays zero.
    let mut pending = [V::splat(0); B];
    for (acc, x) in body.iter_mut().zip(row) {
        let x = part.load(x);
        let sum = part.load(acc).add(pending[0]).add(held[0].mul(x));
        part.store(acc, part.fold(sum));
        for i in 1..B {
            pending[i - 1] = pending[i].add(held[i].mul(x));
        }
    }
    for i in 0..B - 1 {
        let sum = part.load(&end[i]).add(pending[i]);
        part.store(&mut end[i], part.fold(sum));
    }
}

#[inline(always)]
pub(super) fn reduce_short_row<V: Vector, const D: usize>(
    moduli: &Moduli,
    out: &mut [Lane8],
    wide: &mut [Lane8],
    tail: &[Lane8],
) {
    let (out, wide) = (&mut out[..D], &mut wide[..2 * D - 1]);
    for index in 0..V::PARTS {
        let part = Part::<V>::new(moduli, index);
        let mut negated_tail = [V::splat(0); D];
        for i in 0..D {
            if let Some(coefficient) = tail.get(i) {
                negated_tail[i] = part.complement(part.load(coefficient));
            }
        }
        let mut sums = [V::splat(0); SUMS];
        for i in 0..2 * D - 1 {
            sums[i] = part.take(&mut wide[i]);
        }
        for shift in (0..D - 1).rev() {
            let quotient = part.reduce(sums[shift + D]);
            for i in (0..D).rev() {
                sums[shift + i] = sums[shift + i].add(quotient.mul(negated_tail[i]));
            }
        }
        for i in 0..D {
            part.store(&mut out[i], part.reduce(sums[i]));
        }
    }
}

#[inline(always)]
pub(super) fn reduce_long_row<V: Vector>(moduli: &Moduli, out: &mut [Lane8], wide: &mut [Lane8], tail: &[Lane8]) {
    let d = out.len();
    for index in 0..V::PARTS {
        let part = Part::<V>::new(moduli, index);
        let mut left = d - 1;
        if V::BLOCK >= 8 {
            eliminate_groups::<V, 8>(&part, wide, tail, d, &mut left);
        }
        eliminate_groups::<V, 4>(&part, wide, tail, d, &mut left);
        eliminate_groups::<V, 2>(&part, wide, tail, d, &mut left);
        eliminate_groups::<V, 1>(&part, wide, tail, d, &mut left);
        for (x, acc) in out.iter_mut().zip(wide.iter_mut()) {
            part.store(x, part.reduce(part.take(acc)));
        }
    }
}

/// Finds the top `left` coefficients of the quotient, `B` at a time, and subtracts their multiples.
#[inline(always)]
fn eliminate_groups<V: Vector, const B: usize>(
    part: &Part<V>,
    wide: &mut [Lane8],
    tail: &[Lane8],
    d: usize,
    left: &mut usize,
) {
    while *left >= B {
        *left -= B;
        let wide = &mut wide[*left..][..d + B];
        let mut negated = [V::splat(0); B];
        for i in (0..B).rev() {
            let mut sum = part.load(&wide[d + i]);
            for j in (i + 1..B).rev() {
                if let Some(coefficient) = tail.get(d + i - j) {
                    sum = sum.add(negated[j].mul(part.load(coefficient)));
                }
            }
            negated[i] = part.complement(part.reduce(sum));
        }
        sweep(part, wide, &negated, tail);
        for acc in &mut wide[d..] {
            part.store(acc, V::splat(0));
        }
    }
}
