//! Products and reductions of rows that do not fit in registers: a long row is swept past a few
//! coefficients of the other factor at a time.

use super::montgomery::{Lane8, Moduli, Part, Vector};
use crate::arithmetic::for_each_row_pair;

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
        let sum = part.load(acc).add(pending[0]).add_product(held[0], x);
        part.store(acc, part.fold(sum));
        for i in 1..B {
            pending[i - 1] = pending[i].add_product(held[i], x);
        }
    }
    for i in 0..B - 1 {
        let sum = part.load(&end[i]).add(pending[i]);
        part.store(&mut end[i], part.fold(sum));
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
