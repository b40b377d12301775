//! Products and reductions of rows for [`Zp`].

use core::mem::take;
use core::ops::Range;

use super::loops::DefaultLoops;
use super::zp_sum::{GROUP, ZpSum, coefficient, product};
use super::{Addend, Column, Field, Loops, PrimeField, Window, Zp, for_each_row_pair};

/// On narrower targets the unrolled loops over rows would take a dozen kibibytes of flash.
const UNROLLS: bool = usize::BITS >= 64;

impl Loops<Zp> for &Zp {
    #[inline(always)]
    fn paired_dot(&self, acc: &mut ZpSum, a: &[u64], b: &[u64]) {
        paired_dot(self, acc, a, b);
    }

    fn pair_excess(&self, a: &[u64]) -> u64 {
        let mut sum = ZpSum::ZERO;
        a.as_chunks().0.iter().for_each(|&[x, y]| sum.add(product(x, y)));
        self.reduce(sum)
    }

    fn dot_blocks(&self, wide: &mut [ZpSum], a: &[u64], b: &[u64], width: usize, rows: usize) {
        match width {
            _ if !UNROLLS => DefaultLoops(*self).dot_blocks(wide, a, b, width, rows),
            1 => self.dot(&mut wide[0], a, b),
            2 => for_each_row_pair(wide, a, b, (2, rows), short_product::<2>),
            3 => for_each_row_pair(wide, a, b, (3, rows), short_product::<3>),

            _ => for_each_row_pair(wide, a, b, (width, rows), |wide, a, b| long_product(self, wide, a, b)),
        }
    }

    fn add_at(
        &self,
        (sums, targets): (&mut [ZpSum], Column<'_>),
        (blocks, size): (&[u64], usize),
        (factors, picks): (&[u64], Option<Column<'_>>),
    ) {
        if size > 1 {
            return DefaultLoops(*self).add_at((sums, targets), (blocks, size), (factors, picks));
        }
        // A run with one target is summed in registers.
        let (mut sum, mut target) = (ZpSum::ZERO, usize::MAX);
        for (i, &x) in blocks.iter().enumerate() {
            if targets.get(i) != target {
                sums.get_mut(target).into_iter().for_each(|stored| *stored = sum);
                target = targets.get(i);
                sum = sums[target];
            }
            sum.add(product(x, factors[Column::pick(picks, i)]));
        }
        sums.get_mut(target).into_iter().for_each(|stored| *stored = sum);
    }

    fn add_row_products(&self, sums: &mut [ZpSum], [a, b]: [&[u64]; 2], pairs: &[[Range<usize>; 2]]) {
        for [left, right] in pairs {
            let (a, b) = (&a[left.clone()], &b[right.clone()]);
            if a.len() <= b.len() { long_product(self, sums, a, b) } else { long_product(self, sums, b, a) }
        }
    }

    fn product_window(&self, out: &mut [u64], window: Window<'_, u64>) {
        match window {
            Window { addend: Addend::Scaled(&[scale]), a: [], .. } if UNROLLS => {
                out.iter_mut().for_each(|x| *x = self.mul(x, &scale));
            }
            Window { addend: Addend::Kept, start: 0, a: &[factor], b } if UNROLLS => {
                for (x, &y) in out.iter_mut().zip(b) {
                    *x = self.reduce_two_words(product(factor, y) + u128::from(*x));
                }
            }
            // A step of Euclid.
            Window { addend: Addend::Scaled(&[scale]), start: 0, a: &[low, high], b }
                if UNROLLS && b.len() >= out.len() =>
            {
                let mut below = 0;
                for (x, &y) in out.iter_mut().zip(b) {
                    let sum = product(scale, *x).wrapping_add(product(low, y)).wrapping_add(product(high, below));
                    (*x, below) = (self.reduce(ZpSum([sum as u64, (sum >> 64) as u64, 0])), y);
                }
            }
            _ => DefaultLoops(*self).product_window(out, window),
        }
    }

    fn reduce_row(&self, out: &mut [u64], wide: &mut [ZpSum], tail: &[u64]) {
        match (out.len(), tail.len()) {
            _ if !UNROLLS => DefaultLoops(*self).reduce_row(out, wide, tail),
            (2, 2) => reduce(self, &mut out[..2], wide, &tail[..2]),
            (3, 3) => reduce(self, &mut out[..3], wide, &tail[..3]),

            _ => reduce(self, out, wide, tail),
        }
    }
}

/// Winograd's inner product: `(a0 + b1)(a1 + b0)` holds two of the products wanted. It is below
/// `4p^2`, so one always fits 128 bits, and a group does where `p < 2^62`.
#[inline(always)]
fn paired_dot(field: &Zp, acc: &mut ZpSum, a: &[u64], b: &[u64]) {
    let pair = |(x, y): (&[u64; 2], &[u64; 2])| product(x[0].wrapping_add(y[0]), x[1].wrapping_add(y[1]));
    let (mut a, mut b, mut sum) = (a.as_chunks().0, b.as_chunks().0, *acc);
    if takes_double_groups(field, 2 * a.len()) {
        let ((a_groups, a_rest), (b_rest, b_groups)) = (a.as_chunks::<GROUP>(), b.as_rchunks::<GROUP>());
        for (x, y) in a_groups.iter().zip(b_groups.iter().rev()) {
            sum.add(x.iter().zip(y.iter().rev()).map(pair).fold(0, u128::wrapping_add));
        }
        (a, b) = (a_rest, b_rest);
    }
    a.iter().zip(b.iter().rev()).for_each(|pairs| sum.add(pair(pairs)));
    *acc = sum;
}

#[inline(always)]
fn short_product<const D: usize>(wide: &mut [ZpSum], a: &[u64], b: &[u64]) {
    for (m, acc) in wide[..2 * D - 1].iter_mut().enumerate() {
        acc.add(coefficient(m, &a[..D], &b[..D]));
    }
}

/// Whether twice as many products fit, and the row is long enough to gain by that.
#[inline(always)]
fn takes_double_groups(field: &Zp, len: usize) -> bool {
    field.modulus() < 1 << 62 && len >= 8 * GROUP
}

fn long_product(field: &Zp, wide: &mut [ZpSum], a: &[u64], b: &[u64]) {
    let mut done = 0;
    if takes_double_groups(field, b.len()) {
        sweep_groups::<{ 2 * GROUP }>(wide, a, b, &mut done);
    }
    sweep_groups::<GROUP>(wide, a, b, &mut done);
    sweep_groups::<1>(wide, a, b, &mut done);
}

#[inline(always)]
fn sweep_groups<const B: usize>(wide: &mut [ZpSum], a: &[u64], b: &[u64], done: &mut usize) {
    for group in a[*done..].as_chunks::<B>().0 {
        sweep(&mut wide[*done..], group, b);
        *done += B;
    }
}

/// `wide += held * row`.
#[inline(always)]
fn sweep<const B: usize>(wide: &mut [ZpSum], held: &[u64; B], row: &[u64]) {
    let wide = &mut wide[..row.len() + B - 1];
    if row.len() < B {
        return wide.iter_mut().enumerate().for_each(|(m, acc)| acc.add(coefficient(m, held, row)));
    }
    for m in 0..B - 1 {
        wide[m].add(coefficient(m, held, &row[..B]));
        wide[row.len() + m].add(coefficient(B + m, held, &row[row.len() - B..][..B]));
    }
    for (acc, window) in wide[B - 1..].iter_mut().zip(row.windows(B)) {
        acc.add(coefficient(B - 1, held, window));
    }
}

/// [`Loops::reduce_row`].
#[inline(always)]
fn reduce(field: &Zp, out: &mut [u64], wide: &mut [ZpSum], tail: &[u64]) {
    let d = out.len();
    let mut left = d - 1;
    while takes_double_groups(field, d) && left >= 2 * GROUP {
        left -= 2 * GROUP;
        eliminate::<{ 2 * GROUP }>(field, &mut wide[left..][..d + 2 * GROUP], tail);
    }
    while left >= GROUP {
        left -= GROUP;
        eliminate::<GROUP>(field, &mut wide[left..][..d + GROUP], tail);
    }
    for shift in (0..left).rev() {
        eliminate::<1>(field, &mut wide[shift..][..d + 1], tail);
    }
    for (x, acc) in out.iter_mut().zip(wide) {
        *x = field.reduce(take(acc));
    }
}

/// Finds the quotient's coefficients for the top `B` entries of `wide`, and clears those.
#[inline(always)]
fn eliminate<const B: usize>(field: &Zp, wide: &mut [ZpSum], tail: &[u64]) {
    let d = wide.len() - B;
    let mut negated = [0; B];
    for i in (0..B).rev() {
        let mut acc = wide[d + i];
        for (j, known) in negated.iter().enumerate().skip(i + 1) {
            acc.add(product(*known, tail.get(d + i - j).copied().unwrap_or(0)));
        }
        negated[i] = field.neg(&field.reduce(acc));
    }
    sweep(wide, &negated, tail);
    wide[d..].fill(ZpSum::ZERO);
}
