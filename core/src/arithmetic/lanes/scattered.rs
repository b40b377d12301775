//! Vector loops over the terms of sparse polynomials.

use core::ops::Range;

use super::montgomery::{Lane8, Moduli, Register};
use crate::arithmetic::Column;
use crate::arithmetic::vectors::Vector;

#[inline(always)]
pub(super) fn scale_each<V: Vector>(
    moduli: &Moduli,
    values: &mut [Lane8],
    factors: &[Lane8],
    picks: Option<Column<'_>>,
) {
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        for (i, x) in values.iter_mut().enumerate() {
            let product = register.mul(register.load(x), register.load(&factors[Column::pick(picks, i)]));
            register.store(x, product);
        }
    }
}

#[inline(always)]
pub(super) fn add_at<V: Vector>(
    moduli: &Moduli,
    (sums, targets): (&mut [Lane8], Column<'_>),
    (blocks, size): (&[Lane8], usize),
    (factors, picks): (&[Lane8], Option<Column<'_>>),
) {
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        if size == 1 {
            for (i, x) in blocks.iter().enumerate() {
                let (sum, factor) = (&mut sums[targets.get(i)], register.load(&factors[Column::pick(picks, i)]));
                let total = register.fold(register.load(sum).add(register.load(x).mul(factor)));
                register.store(sum, total);
            }
            continue;
        }
        for (i, block) in blocks.chunks_exact(size).enumerate() {
            let factor = register.load(&factors[Column::pick(picks, i)]);
            for (sum, x) in sums[targets.get(i) * size..][..size].iter_mut().zip(block) {
                let total = register.fold(register.load(sum).add_small_product(register.load(x), factor));
                register.store(sum, total);
            }
        }
    }
}

#[inline(always)]
pub(super) fn add_reduced<V: Vector>(moduli: &Moduli, out: &mut [Lane8], sums: &mut [Lane8]) {
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        for (x, sum) in out.iter_mut().zip(sums.iter_mut()) {
            let total = register.add(register.load(x), register.reduce(register.take(sum)));
            register.store(x, total);
        }
    }
}

#[inline(always)]
pub(super) fn add_row_products<V: Vector>(
    moduli: &Moduli,
    sums: &mut [Lane8],
    [a, b]: [&[Lane8]; 2],
    pairs: &[[Range<usize>; 2]],
) {
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        for [left, right] in pairs {
            let (a, b) = (&a[left.clone()], &b[right.clone()]);
            let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
            for (i, block) in short.chunks(V::BLOCK).enumerate() {
                let sums = &mut sums[i * V::BLOCK..];
                match block.len() {
                    1 => slide::<V, 1>(&register, sums, block, long),
                    2 => slide::<V, 2>(&register, sums, block, long),
                    3 => slide::<V, 3>(&register, sums, block, long),
                    5 if V::BLOCK > 4 => slide::<V, 5>(&register, sums, block, long),
                    6 if V::BLOCK > 4 => slide::<V, 6>(&register, sums, block, long),
                    7 if V::BLOCK > 4 => slide::<V, 7>(&register, sums, block, long),
                    8 if V::BLOCK > 4 => slide::<V, 8>(&register, sums, block, long),
                    _ => slide::<V, 4>(&register, sums, block, long),
                }
            }
        }
    }
}

/// `sums += block * row`, with the `N` coefficients of `block` in registers. A sum takes at most `N`
/// products between folds.
#[inline(always)]
fn slide<V: Vector, const N: usize>(register: &Register<V>, sums: &mut [Lane8], block: &[Lane8], row: &[Lane8]) {
    let (mut factors, mut pending) = ([V::splat(0); N], [V::splat(0); N]);
    for (factor, x) in factors.iter_mut().zip(&block[..N]) {
        *factor = register.load(x);
    }
    let (met, rest) = sums.split_at_mut(row.len());
    for (sum, y) in met.iter_mut().zip(row) {
        let y = register.load(y);
        let total = register.fold(register.load(sum).add(pending[0].add_small_product(factors[0], y)));
        register.store(sum, total);
        for i in 1..N {
            pending[i - 1] = pending[i].add_small_product(factors[i], y);
        }
    }
    for (sum, pending) in rest[..N - 1].iter_mut().zip(pending) {
        let total = register.fold(register.load(sum).add(pending));
        register.store(sum, total);
    }
}
