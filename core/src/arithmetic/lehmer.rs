//! Euclid on integers by Lehmer's steps: the gcd, inverses, and rational reconstruction.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::swap;

use super::big_int::magnitude;
use super::{BigInt, words};

/// Two remainders `a >= b` of a modulus and a residue `x`, and the magnitudes of their
/// cofactors: `b = ±tb * x` and `a = ∓ta * x` modulo the modulus.
struct IntegerRemainders {
    a: Vec<u64>,
    b: Vec<u64>,
    /// `[ta, tb]`, and the like for the modulus, whose signs are the opposite. The two of a pair are
    /// empty when they are not wanted, and otherwise of one length.
    cofactors: [[Vec<u64>; 2]; 2],
    tb_is_negative: bool,
}

/// Several quotients at once. Entries are magnitudes below 2^32.
struct WordSteps {
    rows: [[u64; 2]; 2],
    odd: bool,
}

impl IntegerRemainders {
    fn with_cofactors(modulus: &[u64], x: &[u64]) -> Self {
        let start = |low: u64| {
            let mut cofactor = Vec::with_capacity(modulus.len() + 1);
            cofactor.push(low);
            cofactor
        };
        let mut b = Vec::with_capacity(modulus.len());
        b.extend_from_slice(words::trimmed(x));
        Self { a: modulus.to_vec(), b, cofactors: [[start(0), start(1)], Default::default()], tb_is_negative: false }
    }

    /// The next quotient is between 2^(gap - 1) and 2^(gap + 1).
    fn gap(&self) -> u64 {
        words::bit_len(&self.a) - words::bit_len(&self.b)
    }

    /// Takes one or more steps, or part of one. It passes no quotient of `2^stop_bits` or more but the first.
    fn advance<I: BigInt>(&mut self, stop_bits: u64) {
        debug_assert!(!self.b.is_empty() && words::compare(&self.a, &self.b).is_ge());
        let shift = words::bit_len(&self.a).saturating_sub(64);
        let [x, y] = [&self.a, &self.b].map(|words| words::window(words, shift));
        match leading_steps(x, y, shift == 0, stop_bits) {
            Some(steps) => self.apply(&steps),
            None if y >> 32 != 0 => self.subtract((x / y.saturating_add(1)).max(1)),
            None => self.divide::<I>(),
        }
    }

    /// Part of a step, or all of it: `multiple` is below 2^32, and at most the quotient.
    fn subtract(&mut self, multiple: u64) {
        self.apply(&WordSteps { rows: [[1, multiple], [0, 1]], odd: false });
        if words::compare(&self.a, &self.b).is_lt() {
            swap(&mut self.a, &mut self.b);
            self.cofactors.iter_mut().for_each(|pair| pair.swap(0, 1));
            self.tb_is_negative ^= true;
        }
    }

    fn apply(&mut self, &WordSteps { rows: [[u0, v0], [u1, v1]], odd }: &WordSteps) {
        let times = |factor: u64, word: u64| u128::from(factor) * u128::from(word);
        self.b.resize(self.a.len(), 0);
        // After an odd number of steps the signs are reversed, which exchanging the operands undoes.
        let (plus_a, minus_a, plus_b, minus_b) = if odd { (v0, u0, u1, v1) } else { (u0, v0, v1, u1) };
        if odd {
            swap(&mut self.a, &mut self.b);
        }
        let (mut carry_a, mut carry_b) = (0i128, 0i128);
        for (a, b) in self.a.iter_mut().zip(&mut self.b) {
            carry_a += times(plus_a, *a) as i128 - times(minus_a, *b) as i128;
            carry_b += times(plus_b, *b) as i128 - times(minus_b, *a) as i128;
            (*a, *b) = (carry_a as u64, carry_b as u64);
            (carry_a, carry_b) = (carry_a >> 64, carry_b >> 64);
        }
        words::trim(&mut self.a);
        words::trim(&mut self.b);
        for [ta, tb] in &mut self.cofactors {
            let (mut carry_a, mut carry_b) = (0u128, 0u128);
            for (a, b) in ta.iter_mut().zip(tb.iter_mut()) {
                carry_a += times(u0, *a) + times(v0, *b);
                carry_b += times(u1, *a) + times(v1, *b);
                (*a, *b) = (carry_a as u64, carry_b as u64);
                (carry_a, carry_b) = (carry_a >> 64, carry_b >> 64);
            }
            if carry_a | carry_b != 0 {
                ta.push(carry_a as u64);
                tb.push(carry_b as u64);
            }
        }
        self.tb_is_negative ^= odd;
    }

    /// One step in full precision, for a quotient of half a word or more.
    fn divide<I: BigInt>(&mut self) {
        let integer = |words: &[u64]| I::from_words(false, words);
        let Some((quotient, remainder)) = integer(&self.a).divide(&integer(&self.b)) else { return };
        self.a.clear();
        remainder.append_words(&mut self.a);
        swap(&mut self.a, &mut self.b);
        for [ta, tb] in self.cofactors.iter_mut().filter(|pair| !pair[1].is_empty()) {
            let mut next = integer(ta);
            next.add_product(&quotient, &integer(tb));
            ta.clear();
            next.append_words(ta);
            swap(ta, tb);
            ta.resize(tb.len(), 0);
        }
        self.tb_is_negative ^= true;
    }
}

/// The quotients that the leading words `x >= y` share with the whole numbers, by Jebelean's test.
fn leading_steps(mut x: u64, mut y: u64, exact: bool, stop_bits: u64) -> Option<WordSteps> {
    let (mut rows, mut count) = ([[1, 0], [0, 1]], 0);
    while y != 0 {
        let (quotient, remainder) = (x / y, x % y);
        let [[u0, v0], [u1, v1]] = rows;
        // A cofactor is at most the first x, so it fits.
        let (u2, v2) = (u0 + quotient * u1, v0 + quotient * v1);
        let too_large = v2 >> 32 != 0 || (count > 0 && quotient >> stop_bits.min(63) != 0);
        if too_large || !(exact || (remainder >= v2 && y - remainder >= v2 + v1)) {
            break;
        }
        (x, y, rows, count) = (y, remainder, [[u1, v1], [u2, v2]], count + 1);
    }
    (count > 0).then_some(WordSteps { rows, odd: count % 2 == 1 })
}

#[inline(never)]
pub(super) fn gcd<I: BigInt>(a: &I, b: &I) -> I {
    let (mut a, mut b) = (magnitude(a), magnitude(b));
    if words::compare(&a, &b).is_lt() {
        swap(&mut a, &mut b);
    }
    let mut pair = IntegerRemainders { a, b, cofactors: Default::default(), tb_is_negative: false };
    while !pair.b.is_empty() {
        pair.advance::<I>(64);
    }
    I::from_words(false, &pair.a)
}

/// `1 / x` modulo `modulus`, if there is one, with either sign.
pub(crate) fn inverse<I: BigInt>(x: &I, modulus: &I) -> Option<I> {
    let (_, x) = x.divide(modulus)?;
    let mut pair = IntegerRemainders::with_cofactors(&magnitude(modulus), &magnitude(&x));
    while !pair.b.is_empty() {
        pair.advance::<I>(64);
    }
    (pair.a == [1]).then(|| I::from_words(pair.tb_is_negative == x.is_negative(), &pair.cofactors[0][0]))
}

/// Where the search for a fraction ends. A larger denominator is found with more primes, and every
/// failure is that much quicker.
pub(crate) fn least_bits(modulus: &[u64]) -> u64 {
    words::bit_len(modulus) * 3 / 8
}

/// A remainder `u * a + v * b`, and then `u` and `v`.
pub(crate) type BezoutRow<I> = [I; 3];

/// Euclid on `a >= b >= 0`, until the divisor has at most `target` bits or the next quotient has about
/// `margin` bits or more. Returns the dividend and the divisor.
pub(crate) fn descended<I: BigInt>(a: &I, b: &I, target: u64, margin: u64) -> [BezoutRow<I>; 2] {
    let mut pair = IntegerRemainders::with_cofactors(&magnitude(a), &magnitude(b));
    pair.cofactors[1] = [vec![1], vec![0]];
    while words::bit_len(&pair.b) > target && pair.gap() < margin {
        pair.advance::<I>(margin - 1);
    }
    [(0, &pair.a), (1, &pair.b)].map(|(i, remainder)| {
        let (is_negative, [v, u]) = (pair.tb_is_negative == (i == 1), &pair.cofactors);
        [I::from_words(false, remainder), I::from_words(!is_negative, &u[i]), I::from_words(is_negative, &v[i])]
    })
}

/// The denominator `d` of a fraction `n / d = ±x` modulo `modulus` with `|n| * d` about `2^margin`
/// times smaller than the modulus and `d` within 5/8 of its bits, if there is one. `x` is below the modulus.
///
/// Such a fraction shows as a large quotient, whatever the balance between `n` and `d`. The search
/// gives up when `interrupted` says so.
pub(crate) fn denominator<I: BigInt>(
    x: &[u64],
    modulus: &[u64],
    margin: u64,
    interrupted: &dyn Fn() -> bool,
) -> Option<I> {
    const WORDS_WORTH_A_POLL: usize = 1024;
    let mut pair = IntegerRemainders::with_cofactors(modulus, x);
    let least_bits = least_bits(modulus);
    while !pair.b.is_empty() && words::bit_len(&pair.a) >= least_bits {
        if pair.gap() >= margin {
            return Some(I::from_words(false, &pair.cofactors[0][1]));
        }
        if modulus.len() >= WORDS_WORTH_A_POLL && interrupted() {
            break;
        }
        pair.advance::<I>(margin - 1);
    }
    None
}
