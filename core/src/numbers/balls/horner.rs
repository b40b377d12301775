//! A polynomial's value at a point of one word, by Horner's rule on a fixed number of words. Root finding spends most of
//! its time here, and this allocates nothing in a step.

use alloc::vec;
use alloc::vec::Vec;

use super::{Ball, Size};
use crate::BigInt;
use crate::numbers::integers::Integer;

/// The value of the polynomial with these `count` coefficients, from the top down. `None` unless the point is such a one.
pub(super) fn at_short_point<I: BigInt>(
    coefficients: &mut dyn Iterator<Item = I>,
    count: usize,
    at: &Ball<I>,
    precision: u64,
) -> Option<Ball<I>> {
    let [a, b] = [&at.re, &at.im].map(|part| {
        let magnitude = (part.bit_len() <= 61).then(|| part.word()).flatten()? as i64;
        Some(if part.is_negative() { -magnitude } else { magnitude })
    });
    let (a, b) = a.zip(b).filter(|&point| point != (0, 0) && at.radius == Size::ZERO && at.exponent.abs() < 1 << 20)?;
    let growth = libm::log2(libm::hypot(a as f64, b as f64)) + at.exponent as f64;
    // No term so far is above `2^largest`, so the headroom holds their sum, its errors and its sign.
    let (mut largest, mut unit, headroom) = (f64::NEG_INFINITY, 0, i64::from(count.ilog2()) + 5);
    let width = (precision as usize + 2 * headroom as usize).div_ceil(64);
    let (mut value, mut product) = ([0; 2].map(|zero| vec![zero; width]), [0; 2].map(|zero| vec![zero; width + 1]));
    let mut words = Vec::new();
    for coefficient in coefficients {
        let mut carries = [0i128; 2];
        let [product_re, product_im] = &mut product;
        for (k, (out_re, out_im)) in product_re.iter_mut().zip(product_im).enumerate() {
            let [re, im] = value.each_ref().map(|part| i128::from(word_at(part, sign_of(part), 64 * k as i64)));
            carries = [
                carries[0] + re * i128::from(a) - im * i128::from(b),
                carries[1] + re * i128::from(b) + im * i128::from(a),
            ];
            (*out_re, *out_im, carries) = (carries[0] as u64, carries[1] as u64, carries.map(|carry| carry >> 64));
        }
        largest = (largest + growth).max(if coefficient.is_zero() { f64::MIN } else { coefficient.bit_len() as f64 });
        let before = core::mem::replace(&mut unit, largest.max(-1e15) as i64 + headroom - 64 * width as i64);
        for (part, product) in value.iter_mut().zip(&product) {
            let (sign, start) = (sign_of(product), unit - before - at.exponent);
            part.iter_mut().zip(0..).for_each(|(word, k)| *word = word_at(product, sign, start + 64 * k));
        }
        words.clear();
        coefficient.append_words(&mut words);
        let (sign, mut carry) = (if coefficient.is_negative() { -1 } else { 1 }, 0i128);
        for (word, k) in value[0].iter_mut().zip(0..) {
            carry += i128::from(*word) + sign * i128::from(word_at(&words, 0, unit + 64 * k));
            (*word, carry) = (carry as u64, carry >> 64);
        }
    }
    let [re, im] = value.map(|mut part| {
        // The complement of a negative part is one unit off.
        let sign = sign_of(&part);
        part.iter_mut().for_each(|word| *word ^= sign);
        I::from_words(sign != 0, &part)
    });
    // A step errs by less than 3 units, and those come to less than 4 times as many of the last step's.
    Some(Ball::point(re, im, unit).with_radius(Size::new(12.0 * (count + 1) as f64, unit)))
}

/// The word above a number in two's complement.
fn sign_of(words: &[u64]) -> u64 {
    (words[words.len() - 1] as i64 >> 63) as u64
}

/// The 64 bits from `start` on, of a number that goes on with `fill`.
#[inline]
fn word_at(words: &[u64], fill: u64, start: i64) -> u64 {
    let word = |place: i64| usize::try_from(place).map_or(0, |place| words.get(place).copied().unwrap_or(fill));
    ((u128::from(word((start >> 6) + 1)) << 64 | u128::from(word(start >> 6))) >> (start & 63)) as u64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::test_integer::Int;

    #[test]
    fn the_ball_holds_the_exact_value_and_is_small() {
        let mut state = 1u64;
        let mut random = |bits: u32| {
            state = state.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(1);
            state as i64 >> (64 - bits)
        };
        for round in 0..300 {
            let at = Ball::point(Int::from_i64(random(61)), Int::from_i64(random(1 + round % 61)), random(7) - 60);
            let coefficient = |_| Int::from_i64(random(1 + round % 40)).shifted(random(8).abs());
            let coefficients: Vec<_> = (0..1 + round % 20).map(coefficient).collect();
            let (mut exact, mut bound) = (Ball::integer(Int::from_i64(0)), Size::ZERO);
            for n in &coefficients {
                exact = exact.times(&at, 1 << 20).plus(&Ball::integer(n.clone()), 1 << 20);
                bound = bound * at.size() + Size::of(n, 0);
            }
            let found = at_short_point(&mut coefficients.iter().cloned(), coefficients.len(), &at, 100).unwrap();
            assert!(!found.minus(&exact, 1 << 20).excludes_zero(), "{round}");
            assert!(bound == Size::ZERO || found.radius < bound * 1e-26, "{round}");
        }
    }
}
