//! Hensel lifting of monic factors in `y` to power series in `s`, one power at a time.

use alloc::vec;
use alloc::vec::Vec;

use super::{Arithmetic, Setback};
use crate::Error;

/// From this many powers on, two blocks of them are multiplied as one long polynomial.
const LONG_BLOCK: usize = 16;

/// For each power of `s`, a polynomial in `y` of `len` words. The first is monic, and the others end in zero.
pub(super) struct Series {
    pub(super) len: usize,
    pub(super) words: Vec<u64>,
}

impl Series {
    pub(super) fn order(&self) -> usize {
        self.words.len() / self.len
    }

    pub(super) fn row(&self, power: usize) -> &[u64] {
        &self.words[power * self.len..][..self.len]
    }
}

/// The factors of `whole` that begin with these images.
pub(super) fn lift(arithmetic: &Arithmetic<'_>, whole: Series, images: &[Vec<u64>]) -> Result<Vec<Series>, Setback> {
    if images.len() == 1 {
        return Ok(vec![whole]);
    }
    let (left, right) = images.split_at(images.len() / 2);
    let [first, second] = lift_two(arithmetic, &whole, [arithmetic.product_of(left)?, arithmetic.product_of(right)?])?;
    let mut factors = lift(arithmetic, first, left)?;
    factors.append(&mut lift(arithmetic, second, right)?);
    Ok(factors)
}

fn lift_two(arithmetic: &Arithmetic<'_>, whole: &Series, [a, b]: [Vec<u64>; 2]) -> Result<[Series; 2], Setback> {
    let (ring, size, order) = (&arithmetic.ring, arithmetic.size(), whole.order());
    let (inverse, negated_b) = (arithmetic.inverse_modulo(&b, &a)?, arithmetic.negated(b.clone()));
    let mut factors = [&a, &b].map(|image| Series { len: image.len(), words: image.clone() });
    // The part of each power of the product that the factors' lower powers make, without their first.
    let mut known = vec![0; whole.words.len()];
    for power in 1..order {
        let mut error = arithmetic.negated(known[power * whole.len..][..whole.len].to_vec());
        arithmetic.add(&mut error, whole.row(power));
        // error = step_a * b + step_b * a
        let step_a = ring.remainder_by(ring.product(&ring.remainder_by(error.clone(), &a)?, &inverse)?, &a)?;
        ring.add_product(&mut error[..whole.len - size], &step_a, &negated_b)?;
        let step_b = ring.quotient(&error[..whole.len - size], &a)?;
        for (factor, step) in factors.iter_mut().zip([step_a, step_b]) {
            factor.words.extend(step.into_iter().chain(core::iter::repeat_n(0, size)));
        }
        // Each pair of powers lies in one pair of blocks that is multiplied before their sum is reached (van der Hoeven).
        let blocks = (0..).map(|bit| 1 << bit).take_while(|block| (power + 1) % block == 0 && 2 * block <= power + 1);
        for block in blocks.filter(|_| power + 1 < order) {
            let (late, sums) = (power + 1 - block, &mut known[(power + 1) * whole.len..]);
            add_blocks(arithmetic, sums, &factors, [block, late], block)?;
            if late > block {
                add_blocks(arithmetic, sums, &factors, [late, block], block)?;
            }
        }
    }
    Ok(factors)
}

/// Adds the product of `count` powers of each factor, from `starts` on, as far as `sums` goes.
fn add_blocks(
    arithmetic: &Arithmetic<'_>,
    sums: &mut [u64],
    factors: &[Series; 2],
    starts: [usize; 2],
    count: usize,
) -> Result<(), Error> {
    let (ring, size) = (&arithmetic.ring, arithmetic.size());
    let len = factors[0].len + factors[1].len - size;
    let tail = |side: usize, power: usize| &factors[side].row(starts[side] + power)[..factors[side].len - size];
    let count = count.min(sums.len() / len);
    if count >= LONG_BLOCK {
        let packed = |side: usize| {
            let mut words = vec![0; count * len];
            (0..count)
                .for_each(|power| words[power * len..][..factors[side].len - size].copy_from_slice(tail(side, power)));
            words
        };
        arithmetic.add(sums, &ring.product(&packed(0), &packed(1))?);
        return Ok(());
    }
    let used = |side: usize| (0..count).filter(move |&power| tail(side, power).iter().any(|&word| word != 0));
    for i in used(0) {
        for j in used(1) {
            if let Some(sum) = sums.get_mut((i + j) * len..(i + j + 1) * len) {
                ring.add_product(&mut sum[..len - 2 * size], tail(0, i), tail(1, j))?;
            }
        }
    }
    Ok(())
}
