//! Products and reductions of rows that do not fit in registers: a long row is swept past a few
//! coefficients of the other factor at a time.

use super::montgomery::{Lane8, Moduli, Register};
use crate::arithmetic::for_each_row_pair;
use crate::arithmetic::vectors::{Vector, unrolled};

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
            for index in 0..V::REGISTERS {
                let register = Register::<V>::new(moduli, index);
                let mut done = 0;
                if V::BLOCK >= 8 {
                    sweep_groups::<V, 8>(&register, wide, a, b, &mut done);
                }
                sweep_groups::<V, 4>(&register, wide, a, b, &mut done);
                sweep_groups::<V, 2>(&register, wide, a, b, &mut done);
                sweep_groups::<V, 1>(&register, wide, a, b, &mut done);
            }
        },
    );
}

/// Multiplies `b` by the coefficients of `a` from `done` on, for as long as `B` are left.
#[inline(always)]
fn sweep_groups<V: Vector, const B: usize>(
    register: &Register<V>,
    wide: &mut [Lane8],
    a: &[Lane8],
    b: &[Lane8],
    done: &mut usize,
) {
    for group in a[*done..].as_chunks::<B>().0 {
        let mut held = [V::splat(0); B];
        for i in 0..B {
            held[i] = register.load(&group[i]);
        }
        sweep(register, &mut wide[*done..], &held, b);
        *done += B;
    }
}

/// `wide += held * row`, with one load and one store of an accumulator for `B` products.
#[inline(always)]
fn sweep<V: Vector, const B: usize>(register: &Register<V>, wide: &mut [Lane8], held: &[V; B], row: &[Lane8]) {
    let wide = &mut wide[..row.len() + B - 1];
    // sums[i] is the accumulator i places ahead.
    let mut sums = [V::splat(0); B];
    unrolled!(i < B - 1, at most 8 => {
        sums[i] = register.load(&wide[i]);
    });
    // After B steps each sum is back in its register, so a group of them needs no moves.
    let (groups, rest) = row.as_chunks::<B>();
    for (number, group) in groups.iter().enumerate() {
        let wide = &mut wide[number * B..][..2 * B - 1];
        unrolled!(i < B, at most 8 => {
            step(register, &mut sums, &mut wide[i..], held, &group[i]);
        });
    }
    for (i, x) in rest.iter().enumerate() {
        step(register, &mut sums, &mut wide[groups.len() * B + i..], held, x);
    }
    unrolled!(i < B - 1, at most 8 => {
        register.store(&mut wide[row.len() + i], register.fold(sums[i]));
    });
}

/// Adds `held * x` to the sums, stores the first, which is complete, and moves the others down.
#[inline(always)]
fn step<V: Vector, const B: usize>(
    register: &Register<V>,
    sums: &mut [V; B],
    wide: &mut [Lane8],
    held: &[V; B],
    x: &Lane8,
) {
    let x = register.load(x);
    sums[B - 1] = register.load(&wide[B - 1]);
    register.store(&mut wide[0], register.fold(sums[0].add_small_product(held[0], x)));
    unrolled!(i < B - 1, at most 8 => {
        sums[i] = sums[i + 1].add_small_product(held[i + 1], x);
    });
}

#[inline(always)]
pub(super) fn reduce_long_row<V: Vector>(moduli: &Moduli, out: &mut [Lane8], wide: &mut [Lane8], tail: &[Lane8]) {
    let d = out.len();
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        let mut left = d - 1;
        if V::BLOCK >= 8 {
            eliminate_groups::<V, 8>(&register, wide, tail, d, &mut left);
        }
        eliminate_groups::<V, 4>(&register, wide, tail, d, &mut left);
        eliminate_groups::<V, 2>(&register, wide, tail, d, &mut left);
        eliminate_groups::<V, 1>(&register, wide, tail, d, &mut left);
        for (x, acc) in out.iter_mut().zip(wide.iter_mut()) {
            register.store(x, register.reduce(register.take(acc)));
        }
    }
}

/// Finds the top `left` coefficients of the quotient, `B` at a time, and subtracts their multiples.
#[inline(always)]
fn eliminate_groups<V: Vector, const B: usize>(
    register: &Register<V>,
    wide: &mut [Lane8],
    tail: &[Lane8],
    d: usize,
    left: &mut usize,
) {
    while *left >= B {
        *left -= B;
        let wide = &mut wide[*left..][..d + B];
        let mut negated = [V::splat(0); B];
        // Each coefficient waits for the one above, so that passes on only partly reduced, below 17p.
        let mut sums = [V::splat(0); B];
        unrolled!(i < B, at most 8 => {
            sums[i] = register.load(&wide[d + i]);
        });
        unrolled!(down j < B, at most 8 => {
            let quotient = register.reduce_partly(sums[j]);
            unrolled!(down i < B, at most 8 => {
                if i < j && let Some(coefficient) = tail.get(d + i - j) {
                    sums[i] = sums[i].add_product(quotient, register.complement(register.load(coefficient)));
                }
            });
            negated[j] = register.complement(register.reduce(sums[j]));
        });
        sweep(register, wide, &negated, tail);
        for acc in &mut wide[d..] {
            register.store(acc, V::splat(0));
        }
    }
}
