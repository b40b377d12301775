//! The gcd over Q of short polynomials whose integers fit a word. One large prime gives a candidate, and exact division
//! in words proves it, in less time than the driver takes to set up.

use alloc::vec;
use alloc::vec::Vec;

use super::Piece;
use crate::arithmetic::{BareZp, words};
use crate::exact::{Fractions, Support};
use crate::in_place::{Ring, Shape, Work};
use crate::modular::{Event, Phase, Run};
use crate::{BigInt, Engine, Error, Field, Poly, PrimeField, ZpSum};

const PRIME: u64 = (1 << 63) - 25;

impl<E: Engine> Run<'_, E> {
    /// As [`gcd`](Self::gcd) for nonzero inputs, or `None` if they or the answer are too large. The caller's own
    /// field or primes are left to the driver.
    pub(super) fn gcd_in_words<I: BigInt>(
        &self,
        inputs: &[Poly<I>; 2],
        cofactors: bool,
    ) -> Result<Option<Piece<I>>, Error> {
        let is_over_q = inputs[0].tower().degree() == 1 && self.settings.modulus.is_none();
        let is_short = |input: &Poly<I>| input.width() == 1 && input.support().dense_len() <= self.crossovers().words;
        if !(E::HAS_SHORTCUTS && self.settings.primes.is_empty() && is_over_q && inputs.iter().all(is_short)) {
            return Ok(None);
        }
        let Some((a, b)) = words(&inputs[0]).zip(words(&inputs[1])) else { return Ok(None) };
        self.check_inputs(inputs)?;
        self.budget().poll()?;
        self.count(Event::Prime, 1);
        self.count(Event::Image, 1);
        let Some(gcd) = self.timed(Phase::Images, || propose(&a, &b)) else { return Ok(None) };
        let divide = || exact_quotient(a, &gcd).zip(exact_quotient(b, &gcd));
        let Some((u, v)) = self.timed(Phase::Proof, divide) else { return Ok(None) };
        let poly = |words: &[i64], times: Option<&I>, denominator: I| {
            let integer = |&word| times.map_or(I::from_i64(word), |factor| factor.times(&I::from_i64(word)));
            inputs[0]
                .sibling(Support::dense(words.len()), Fractions::new(words.iter().map(integer).collect(), denominator))
        };
        let lead = I::from_i64(gcd[gcd.len() - 1]);
        let mut values = vec![poly(&gcd, None, lead.clone())];
        let quotients = [u, v].into_iter().zip(inputs).filter(|_| cofactors);
        values.extend(quotients.map(|(words, input)| poly(&words, Some(&lead), input.denominator().clone())));
        Ok(Some(Piece::led_by(values)))
    }
}

/// The numerators, densely, if each is below the prime in magnitude.
fn words<I: BigInt>(poly: &Poly<I>) -> Option<Vec<i64>> {
    let mut words = vec![0; poly.support().dense_len()];
    for (&exponent, numerator) in poly.support().exponents().iter().zip(&poly.fractions().numerators) {
        words[exponent as usize] = numerator.small_value().filter(|word| word.unsigned_abs() < PRIME)?;
    }
    Some(words)
}

/// A primitive polynomial with the degree of the gcd modulo the prime, which divides no leading coefficient. So
/// it is the gcd if it divides both inputs.
#[inline]
fn propose(a: &[i64], b: &[i64]) -> Option<Vec<i64>> {
    let (field, shape) = (BareZp::from_prime(PRIME)?, Shape::default());
    let residue = |&word: &i64| (word as u64).wrapping_add(if word < 0 { PRIME } else { 0 });
    let mut residues: Vec<_> = a.iter().chain(b).map(residue).collect();
    let (first, second) = residues.split_at_mut(a.len());
    let work = &mut Work { wide: &mut [ZpSum::ZERO], factor: &mut [], stack: &mut [0; 8] };
    let monic = Ring::over(&field, &shape, 0, &[]).monic_gcd(first, second, work).ok()?;
    // The gcd's leading coefficient divides this.
    let lead = words::gcd(a.last()?.unsigned_abs(), b.last()?.unsigned_abs());
    let nearest_zero = |x: u64| x.wrapping_sub(if x > PRIME / 2 { PRIME } else { 0 }) as i64;
    let mut gcd: Vec<_> = monic.iter().map(|x| nearest_zero(field.mul(x, &lead))).collect();
    let content = gcd.iter().rev().fold(0, |content, word| words::gcd(word.unsigned_abs(), content)) as i64;
    gcd.iter_mut().for_each(|word| *word /= content);
    Some(gcd)
}

/// The quotient over Z, if there is one and no step overflows. The divisor is not the longer.
fn exact_quotient(mut dividend: Vec<i64>, divisor: &[i64]) -> Option<Vec<i64>> {
    let (&lead, tail) = divisor.split_last()?;
    for top in (tail.len()..dividend.len()).rev() {
        dividend[top].checked_rem(lead).filter(|&rest| rest == 0)?;
        let quotient = dividend[top] / lead;
        dividend[top] = quotient;
        for (word, factor) in dividend[top - tail.len()..].iter_mut().zip(tail) {
            *word = word.checked_sub(quotient.checked_mul(*factor)?)?;
        }
    }
    let is_exact = dividend.drain(..tail.len()).all(|word| word == 0);
    is_exact.then_some(dividend)
}
