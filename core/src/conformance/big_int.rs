//! The laws of a [`BigInt`].

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::schoolbook::Exact;
use super::{Law, Violation, scattered_words};
use crate::BigInt;
use crate::arithmetic::words;

/// Compares every method with schoolbook arithmetic, on both signs, at the edges of words, and on
/// integers of up to 16,000 bits.
///
/// # Errors
///
/// The first law found broken.
pub fn check_big_int<I: BigInt>() -> Result<(), Violation> {
    let samples = samples();
    samples.iter().try_for_each(check_representation::<I>)?;
    for n in [0, 1, -1, 1 << 32, i64::MAX, i64::MIN] {
        let expected = Exact::new(n < 0, vec![n.unsigned_abs()]);
        Law::FromInteger.requires("from_i64(n) = n", is(&I::from_i64(n), &expected))?;
    }
    // One law at a time, so that a default method is not blamed for a method that it calls.
    for check in [check_sum::<I>, check_product::<I>, check_division::<I>, check_gcd::<I>] {
        samples.iter().try_for_each(|a| samples.iter().try_for_each(|b| check(a, b)))?;
    }
    samples.iter().try_for_each(check_decimal::<I>)?;
    let not_digits = ["", "-1", "+1", " 1", "1 ", "1 1", "1_000", "1.0", "1e3", "0x1f", "\u{661}"];
    Law::Decimal.requires("from_decimal takes only digits", not_digits.iter().all(|s| I::from_decimal(s).is_none()))
}

fn samples() -> Vec<Exact> {
    let mut magnitudes: Vec<Vec<u64>> =
        [0, 1, 2, 6, (1 << 32) - 1, 1 << 32, 1 << 63, 10u64.pow(19)].map(|word| vec![word]).into();
    for len in [1, 2, 3, 33] {
        magnitudes.push(vec![u64::MAX; len]);
        magnitudes.push([vec![0; len], vec![1]].concat());
    }
    let mut words = scattered_words();
    magnitudes.extend([1, 2, 5, 32, 70, 250].map(|len| words.by_ref().take(len).collect()));
    magnitudes.into_iter().flat_map(|words| [false, true].map(|sign| Exact::new(sign, words.clone()))).collect()
}

fn import<I: BigInt>(n: &Exact) -> I {
    I::from_words(n.negative, &n.words)
}

/// As the integer gives it, not normalised.
fn export<I: BigInt>(n: &I) -> Exact {
    let mut words = Vec::new();
    n.append_words(&mut words);
    Exact { negative: n.is_negative(), words }
}

fn is<I: BigInt>(n: &I, expected: &Exact) -> bool {
    export(n) == *expected && *n == import(expected)
}

fn check_representation<I: BigInt>(a: &Exact) -> Result<(), Violation> {
    let mut n = import::<I>(a);
    Law::Words.requires("the words and the sign come back", export(&n) == *a)?;
    Law::Equality.requires("a == a", n == import(a) && n == n.clone())?;
    let padded = I::from_words(a.negative || a.words.is_empty(), &[&a.words[..], &[0, 0]].concat());
    Law::Words.requires("leading zeros and the sign of zero are dropped", is(&padded, a))?;
    let mut appended = vec![0];
    n.append_words(&mut appended);
    Law::Words.requires("append_words keeps what it finds", appended == [&[0], &a.words[..]].concat())?;
    Law::Size.requires("bit_len counts the bits of |a|", n.bit_len() == words::bit_len(&a.words))?;
    Law::Words.requires("small_value is None or a", n.small_value().is_none_or(|small| is(&I::from_i64(small), a)))?;
    Law::Size.requires("is_zero(a) if and only if a = 0", n.is_zero() == a.words.is_empty())?;
    Law::Size.requires("is_one(a) if and only if a = 1", n.is_one() == (!a.negative && a.words == [1]))?;
    n.negate();
    Law::Negation.requires("negate gives -a", is(&n, &a.negated()))
}

fn check_sum<I: BigInt>(a: &Exact, b: &Exact) -> Result<(), Violation> {
    let (mut m, n) = (import::<I>(a), import::<I>(b));
    Law::Equality.requires("different values are not ==", (m == n) == (a == b))?;
    m.add_in_place(&n);
    Law::Addition.requires("add_in_place gives a + b", is(&m, &a.plus(b)))
}

fn check_product<I: BigInt>(a: &Exact, b: &Exact) -> Result<(), Violation> {
    let (m, n, product) = (import::<I>(a), import::<I>(b), a.times(b));
    Law::Multiplication.requires("times gives a * b", is(&m.times(&n), &product))?;
    [a, &product.negated()].into_iter().try_for_each(|c| {
        let mut sum = import::<I>(c);
        sum.add_product(&m, &n);
        Law::Accumulation.requires("add_product gives c + a * b", is(&sum, &c.plus(&product)))
    })
}

fn check_division<I: BigInt>(a: &Exact, b: &Exact) -> Result<(), Violation> {
    let Some((quotient, remainder)) = import::<I>(a).divide(&import(b)) else {
        return Law::Division.requires("only division by 0 is refused", b.words.is_empty());
    };
    let [q, r] = [&quotient, &remainder].map(|n| Exact::new(n.is_negative(), export(n).words));
    Law::Division.requires("q and r are normalised", is(&quotient, &q) && is(&remainder, &r))?;
    Law::Division.requires("a = q * b + r", q.times(b).plus(&r) == *a)?;
    Law::Division.requires("|r| < |b|", r.is_smaller_than(b))?;
    Law::Division.requires("r has the sign of a", r.words.is_empty() || r.negative == a.negative)
}

/// Against Euclid on `divide`, with a planted factor, where that is quick.
fn check_gcd<I: BigInt>(a: &Exact, b: &Exact) -> Result<(), Violation> {
    if a.words.len().min(b.words.len()) > 32 {
        return Ok(());
    }
    let (mut m, mut n) = (import::<I>(a), import::<I>(b));
    while let Some((_, remainder)) = m.divide(&n) {
        Law::Division.requires("|r| < |b|", export(&remainder).is_smaller_than(&export(&n)))?;
        (m, n) = (n, remainder);
    }
    let gcd = Exact::new(false, export(&m).words);
    [vec![1], scattered_words().take(3).collect()].into_iter().try_for_each(|words| {
        let factor = Exact::new(false, words);
        let found = import::<I>(&a.times(&factor)).gcd(&import(&b.times(&factor)));
        Law::Gcd.requires("gcd agrees with Euclid", is(&found, &gcd.times(&factor)))
    })
}

fn check_decimal<I: BigInt>(a: &Exact) -> Result<(), Violation> {
    let (digits, mut text) = (a.decimal(), String::from("="));
    import::<I>(a).append_decimal(&mut text);
    Law::Decimal.requires("append_decimal appends the sign and the digits", text == format!("={digits}"))?;
    let reads = |text: &str| a.negative || I::from_decimal(text).is_some_and(|n| is(&n, a));
    Law::Decimal.requires("from_decimal reads the digits", reads(&digits) && reads(&format!("00{digits}")))
}
