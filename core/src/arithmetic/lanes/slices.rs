//! Vector loops over plain slices of field elements.

use super::montgomery::{HEADROOM, Lane8, Moduli, PRIME_BITS, Register};
use crate::arithmetic::vectors::Vector;
use crate::arithmetic::words::Packed;
use crate::arithmetic::{Addend, Window};

#[inline(always)]
pub(super) fn add<V: Vector>(moduli: &Moduli, a: &mut [Lane8], b: &[Lane8]) {
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        for (x, y) in a.iter_mut().zip(b) {
            let sum = register.add(register.load(x), register.load(y));
            register.store(x, sum);
        }
    }
}

#[inline(always)]
pub(super) fn add_sums<V: Vector>(moduli: &Moduli, a: &mut [Lane8], b: &[Lane8]) {
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        for (x, y) in a.iter_mut().zip(b) {
            let sum = register.fold(register.load(x).add(register.load(y)));
            register.store(x, sum);
        }
    }
}

#[inline(always)]
pub(super) fn neg<V: Vector>(moduli: &Moduli, a: &mut [Lane8]) {
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        for x in a.iter_mut() {
            let negated = register.neg(register.load(x));
            register.store(x, negated);
        }
    }
}

#[inline(always)]
pub(super) fn product_window<V: Vector>(moduli: &Moduli, out: &mut [Lane8], window: &Window<'_, Lane8>) {
    let Window { addend, start, a, b } = *window;
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        let scale = match addend {
            Addend::Zero => V::splat(0),
            Addend::Kept => register.radix,
            Addend::Scaled(scale) => register.load(&scale[0]),
        };
        match a {
            // A multiple of a row, or none.
            [] | [_] if start == 0 => {
                let (a0, b) = a.first().map_or(
                    (V::splat(0), a),
                    #[inline(always)]
                    |a0| (register.load(a0), b),
                );
                let (met, rest) = out.split_at_mut(b.len().min(out.len()));
                for (x, y) in met.iter_mut().zip(b) {
                    let sum = scale.mul(register.load(x)).add(a0.mul(register.load(y)));
                    register.store(x, register.reduce_short(sum));
                }
                for x in rest {
                    let product = register.mul(scale, register.load(x));
                    register.store(x, product);
                }
            }
            // A step of Euclid.
            [a0, a1] if start == 0 => {
                let (a0, a1, mut previous) = (register.load(a0), register.load(a1), V::splat(0));
                for (i, x) in out.iter_mut().enumerate() {
                    let y = if i < b.len() { register.load(&b[i]) } else { V::splat(0) };
                    let sum = scale.mul(register.load(x)).add_small_product(a0, y).add_small_product(a1, previous);
                    register.store(x, register.reduce_short(sum));
                    previous = y;
                }
            }
            _ => {
                for (i, x) in out.iter_mut().enumerate() {
                    let (a, b) = window.runs(i, 1);
                    let mut sum = scale.mul(register.load(x));
                    for (a, b) in a.chunks(HEADROOM).zip(b.rchunks(HEADROOM)) {
                        for (x, y) in a.iter().zip(b.iter().rev()) {
                            sum = sum.add(register.load(x).mul(register.load(y)));
                        }
                        sum = register.fold(sum);
                    }
                    register.store(x, register.reduce(sum));
                }
            }
        }
    }
}

/// `x^(p - 2)` in each lane.
#[inline(always)]
pub(super) fn invert<V: Vector>(moduli: &Moduli, x: &mut Lane8) {
    // From the low bit up, so that the squarings and the multiplications overlap in time.
    let (one, two) = (V::splat(1), V::splat(2));
    let mut states = [[one; 3]; 8];
    for (index, state) in states.iter_mut().enumerate().take(V::REGISTERS) {
        *state = [V::load(&x.0, index), V::load(&moduli.radix, index), V::load(&moduli.p, index).sub(two)];
    }
    for _ in 0..PRIME_BITS {
        for (index, [square, result, exponent]) in states.iter_mut().enumerate().take(V::REGISTERS) {
            let register = Register::<V>::new(moduli, index);
            let rest = exponent.mul(V::splat(1 << 31)).high();
            let bit = exponent.sub(rest).sub(rest);
            let factor = square.mul(bit).add(register.radix.mul(one.sub(bit)));
            (*square, *result, *exponent) = (register.mul(*square, *square), register.mul(*result, factor), rest);
        }
    }
    for (index, state) in states.iter().enumerate().take(V::REGISTERS) {
        state[1].store(&mut x.0, index);
    }
}

/// Words of an integer that are reduced against one table of powers; Horner's rule joins the runs.
/// A half word times an element is below 2^58, so the 63 products of a run fit a lane.
const RUN: usize = 31;

#[inline(always)]
pub(super) fn residues<V: Vector>(moduli: &Moduli, out: &mut [Lane8], integers: &Packed, scale: &Lane8) {
    let (longest, registers) = (integers.bits().div_ceil(64) as usize, 0..V::REGISTERS);
    // For each register, the weights of the two halves of the lowest word. Each has one factor 2^32 more than its
    // digit, since reduction divides by it.
    let mut lowest = [[V::splat(0); 2]; 8];
    for index in registers.clone() {
        let (register, half_word) = (Register::<V>::new(moduli, index), V::load(&moduli.radix_squared, index));
        let power = register.mul(register.load(scale), half_word);
        lowest[index] = [power, register.mul(power, half_word)];
    }
    if longest <= 1 {
        // The registers share the reading of each integer, which takes as long as its products.
        for (x, (negative, magnitude)) in out.iter_mut().zip(integers.iter()) {
            let word = magnitude.first().copied().unwrap_or(0);
            for index in registers.clone() {
                let register = Register::<V>::new(moduli, index);
                register.store(x, with_sign(&register, negative, register.reduce(weighted(word, &lowest[index]))));
            }
        }
        return;
    }
    // Longer integers need a table of weights, so only two registers at a time share the reading.
    for first in registers.step_by(2) {
        let pair = [first, (first + 1).min(V::REGISTERS - 1)];
        let count = V::REGISTERS.min(2);
        let (mut powers, mut runs) = ([[lowest[pair[0]], lowest[pair[1]]]; RUN], [V::splat(0); 2]);
        for side in 0..count {
            let (register, half_word) =
                (Register::<V>::new(moduli, pair[side]), V::load(&moduli.radix_squared, pair[side]));
            let (word, mut power) = (register.mul(half_word, half_word), lowest[pair[side]][0]);
            for weights in powers.iter_mut().take(longest).skip(1) {
                power = register.mul(power, word);
                weights[side] = [power, register.mul(power, half_word)];
            }
            runs[side] = word;
            for _ in 1..if longest > RUN { RUN } else { 0 } {
                runs[side] = register.mul(runs[side], word);
            }
        }
        for (x, (negative, magnitude)) in out.iter_mut().zip(integers.iter()) {
            let (mut values, mut end) = ([V::splat(0); 2], magnitude.len());
            while end > 0 {
                let words = &magnitude[(end - 1) / RUN * RUN..end];
                let mut sums = [V::splat(0); 2];
                for (&word, weights) in words.iter().zip(&powers) {
                    for side in 0..count {
                        sums[side] = sums[side].add(weighted(word, &weights[side]));
                    }
                }
                for side in 0..count {
                    let register = Register::<V>::new(moduli, pair[side]);
                    values[side] = register.reduce(sums[side].add(values[side].mul(runs[side])));
                }
                end -= words.len();
            }
            for side in 0..count {
                let register = Register::<V>::new(moduli, pair[side]);
                register.store(x, with_sign(&register, negative, values[side]));
            }
        }
    }
}

/// The halves of `word`, each times its weight.
#[inline(always)]
fn weighted<V: Vector>(word: u64, [low, high]: &[V; 2]) -> V {
    let word = V::splat(word);
    word.mul(*low).add(word.high().mul(*high))
}

/// Signs are as good as random, so this chooses without a branch.
#[inline(always)]
fn with_sign<V: Vector>(register: &Register<V>, negative: bool, value: V) -> V {
    value.add(register.neg(value).sub(value).and(V::splat(u64::from(negative).wrapping_neg())))
}

/// The bare multiply-accumulate loop that benchmarks compare with: every `a[i] * b[j]`, summed in
/// registers without reduction.
#[inline(always)]
pub(super) fn bare_products<V: Vector>(sum: &mut Lane8, a: &[Lane8; 8], b: &[Lane8]) {
    for index in 0..V::REGISTERS {
        let mut sums = [V::load(&sum.0, index); 8];
        for y in b {
            for (sum, x) in sums.iter_mut().zip(a) {
                *sum = sum.add_small_product(V::load(&x.0, index), V::load(&y.0, index));
            }
        }
        // Products, so that the compiler cannot factor the sums into one.
        sums.into_iter()
            .fold(
                V::splat(1),
                #[inline(always)]
                |product, sum| product.mul(sum),
            )
            .store(&mut sum.0, index);
    }
}
