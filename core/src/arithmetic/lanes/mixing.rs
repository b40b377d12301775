//! The vector loops that take a polynomial in words to one in each lane, and back.

use super::montgomery::{Lane8, Moduli, Register};
use crate::arithmetic::vectors::{Vector, unrolled};

/// `out[i]` is the sum of `words[i + j * stride]` times `weights[j]`, for at most eight `j`, and is below `17p`.
/// The low half of a word meets the first of its weights, and the high half the second, unless that is missing.
#[inline(always)]
pub(super) fn spread<V: Vector>(
    moduli: &Moduli,
    out: &mut [Lane8],
    (words, stride): (&[u64], usize),
    (low, high): (&[Lane8], &[Lane8]),
) {
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        for (i, x) in out.iter_mut().enumerate() {
            let mut sum = V::splat(0);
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
