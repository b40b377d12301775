//! The vector loops that take a polynomial in words to one in each lane, and back.

use super::montgomery::{Lane8, Moduli, Register};
use crate::arithmetic::vectors::{Vector, unrolled};

/// What the low halves of up to eight words are multiplied by, and the high halves unless those are zero.
pub(crate) struct Weights<'a> {
    pub(crate) low: &'a [Lane8],
    pub(crate) high: &'a [Lane8],
    /// The accumulator that each sum starts from, below `p * 2^32`.
    pub(crate) base: Lane8,
}

/// `out[i]` is the weighted sum of the `words[i + j * stride]`. With at most 15 halves in all, it is below `17p`.
#[inline(always)]
pub(super) fn spread<V: Vector>(
    moduli: &Moduli,
    out: &mut [Lane8],
    (words, stride): (&[u64], usize),
    &Weights { low, high, ref base }: &Weights<'_>,
) {
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        for (i, x) in out.iter_mut().enumerate() {
            let mut sum = register.load(base);
            for (j, weight) in low.iter().enumerate() {
                let word = V::splat(words[i + j * stride]);
                sum = sum.add_product(word, register.load(weight));
                if let Some(weight) = high.get(j) {
                    sum = sum.add_product(word.high(), register.load(weight));
                }
            }
            register.store(x, register.reduce_partly(sum));
        }
    }
}

/// Each entry becomes the sum of the rows of `matrix`, each times one of its own lanes. Those are below `8p`.
#[inline(always)]
pub(super) fn mix<V: Vector>(moduli: &Moduli, data: &mut [Lane8], matrix: &[Lane8; 8]) {
    for x in data {
        let lanes = x.0;
        for index in 0..V::REGISTERS {
            let (register, mut sum) = (Register::<V>::new(moduli, index), V::splat(0));
            unrolled!(lane < 8, at most 8 => {
                sum = sum.add_product(V::splat(lanes[lane]), register.load(&matrix[lane]));
            });
            register.store(x, register.reduce_short(sum));
        }
    }
}
