//! Cyclotomic polynomials, which are irreducible over Q however many factors they have modulo each prime.

use alloc::vec;
use alloc::vec::Vec;

use super::inflation::prime_factors;
use crate::arithmetic::words::Packed;
use crate::modular::PackedFractions;

/// The `n` for which this is the n-th cyclotomic polynomial, if there is one and its coefficients fit words.
pub(super) fn order(poly: &PackedFractions) -> Option<usize> {
    let word = |(negative, magnitude): (bool, &[u64])| match *magnitude {
        [] => Some(0),
        [word] => i64::try_from(word).ok().map(|word| if negative { -word } else { word }),
        _ => None,
    };
    let ours: Vec<_> =
        poly.numerators.iter().map(word).collect::<Option<_>>().filter(|_| poly.denominator.is_none())?;
    if ours == [-1, 1] {
        return Some(1);
    } else if !ours.iter().eq(ours.iter().rev()) {
        return None;
    }
    // It is a polynomial in the power `order / (product of its primes)`, and has a linear term in that.
    let degree = ours.len() - 1;
    let stride = (1..=degree).find(|&power| ours[power] != 0)?;
    let mut orders = Vec::new();
    with_totient(degree, 1, 1, &mut orders);
    orders.retain(|&order| order / distinct_primes(order).iter().product::<usize>() == stride);
    orders.into_iter().find(|&order| order > 1 && coefficients(order).is_some_and(|theirs| theirs == ours))
}

/// `None` if a coefficient on the way does not fit a word.
pub(super) fn polynomial(order: usize) -> Option<PackedFractions> {
    let mut numerators = Packed::default();
    numerators.set_to_words(coefficients(order)?.into_iter());
    Some(PackedFractions { numerators, denominator: None, is_reduced: true })
}

fn distinct_primes(n: usize) -> Vec<usize> {
    let mut primes = prime_factors(n);
    primes.dedup();
    primes
}

/// Appends `made * n` for each `n` whose totient is `totient`, and whose primes are all above `least`.
fn with_totient(totient: usize, least: usize, made: usize, orders: &mut Vec<usize>) {
    orders.extend((totient == 1).then_some(made));
    let small = (1..=totient.isqrt()).filter(|&divisor| totient.is_multiple_of(divisor));
    let divisors = small.flat_map(|divisor| {
        [divisor, totient / divisor].into_iter().take(2 - usize::from(divisor * divisor == totient))
    });
    for p in divisors.map(|divisor| divisor + 1).filter(|&p| p > least && prime_factors(p).len() == 1) {
        let (mut rest, mut power) = (totient / (p - 1), p);
        with_totient(rest, p, made * power, orders);
        while rest.is_multiple_of(p) {
            (rest, power) = (rest / p, power * p);
            with_totient(rest, p, made * power, orders);
        }
    }
}

/// For an order above 1: the product of `(1 - x^(order / d))^μ(d)` over its divisors `d`, as a power series.
fn coefficients(order: usize) -> Option<Vec<i64>> {
    let primes = distinct_primes(order);
    let mut series = vec![0i64; primes.iter().fold(order, |totient, p| totient / p * (p - 1)) + 1];
    series[0] = 1;
    for subset in 0..1u32 << primes.len() {
        let step = primes.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1).fold(order, |step, (_, p)| step / p);
        if subset.count_ones() % 2 == 0 {
            for power in (step..series.len()).rev() {
                series[power] = series[power].checked_sub(series[power - step])?;
            }
        } else {
            for power in step..series.len() {
                series[power] = series[power].checked_add(series[power - step])?;
            }
        }
    }
    Some(series)
}
