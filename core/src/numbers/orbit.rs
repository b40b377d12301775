//! The minimal polynomial of a sum of roots of unity, from its conjugates modulo primes at which those roots exist.
//!
//! A norm down a cyclotomic level costs the cube of its degree, and this only the square. `docs/correctness.md` has the proof.

use alloc::vec;
use alloc::vec::Vec;

use super::definition::Definitions;
use super::integers::{Integer, prime_powers};
use super::sum::Sum;
use super::turns::with_all_square_roots;
use crate::arithmetic::is_prime;
use crate::arithmetic::power::power;
use crate::arithmetic::sorting::sorted_keys;
use crate::arithmetic::words::gcd;
use crate::exact::residue;
use crate::limits::Budget;
use crate::{BigInt, Error, Field, Limit, Limits, PrimeField, Zp};

/// The largest order, for which a table of powers is kept.
const LARGEST_ORDER: u64 = 1 << 20;
/// Each prime has this many bits, and one more.
const PRIME_BITS: u64 = 61;

/// `Σ coefficient * ζ^exponent`, for a primitive root `ζ` of this order.
struct Cyclotomic<I> {
    order: u64,
    terms: Vec<(u64, I)>,
}

/// The coefficients, constant first, of the minimal polynomial of the value's numerator. `None` leaves it to the norms.
pub(super) fn minimal_polynomial<I: BigInt>(
    definitions: &Definitions<I>,
    value: &Sum<I>,
    limits: &Limits,
    budget: Budget<'_>,
) -> Result<Option<Vec<I>>, Error> {
    let Some(number) = Cyclotomic::of(definitions, value) else { return Ok(None) };
    let order = number.order;
    let mut fields = (1..(1 << (PRIME_BITS + 1)) / order)
        .rev()
        .map(|k| k * order + 1)
        .filter(|&p| is_prime(p))
        .filter_map(|p| Zp::new(p).ok());
    let first = fields.next().ok_or(Error::PrimesExhausted)?;
    // Conjugates that the first prime does not tell apart have to agree at all the others.
    let sorted = sorted_keys(number.conjugates(&first, budget)?.into_iter());
    let classes: Vec<_> = sorted.chunk_by(|a, b| a.0 == b.0).collect();
    let (degree, house_bits) = (classes.len() as u64, number.house_bits());
    let bits = degree as f64 * (house_bits + 1.0) + f64::from(degree.ilog2()) + 8.0;
    limits.check(Limit::TowerDegree, degree)?;
    limits.check(Limit::IntegerBits, bits as u64)?;
    limits.check(Limit::Bytes, (bits as u64 / 8).saturating_mul(degree))?;
    let (mut coefficients, mut modulus) = (vec![I::from_i64(0); degree as usize + 1], I::from_i64(1));
    for field in [first].into_iter().chain(fields).take((bits as u64 / PRIME_BITS + 1) as usize) {
        let conjugates = number.conjugates(&field, budget)?;
        if classes.iter().any(|class| class.iter().any(|other| conjugates[other.1] != conjugates[class[0].1])) {
            return Ok(None);
        }
        let image = with_roots(&field, classes.iter().map(|class| conjugates[class[0].1]), budget)?;
        let inverse = field.inverse(&residue(&modulus, &field)).ok_or(Error::BrokenArithmetic)?;
        for (coefficient, image) in coefficients.iter_mut().zip(image) {
            let step = field.mul(&field.sub(&image, &residue(coefficient, &field)), &inverse);
            let balanced = if step > field.modulus() / 2 { step as i64 - field.modulus() as i64 } else { step as i64 };
            coefficient.add_product(&modulus, &I::from_i64(balanced));
        }
        modulus = modulus.times(&I::from_i64(field.modulus() as i64));
    }
    // The value at the number is a multiple of the modulus, and by this it is smaller than that in every embedding.
    let is_small = |(exponent, coefficient): (usize, &I)| {
        coefficient.bit_len() as f64 + exponent as f64 * house_bits + f64::from(degree.ilog2()) + 4.0 < bits
    };
    Ok(coefficients.iter().enumerate().all(is_small).then_some(coefficients))
}

impl<I: BigInt> Cyclotomic<I> {
    fn of(definitions: &Definitions<I>, value: &Sum<I>) -> Option<Self> {
        let [(others, sum)] = &with_all_square_roots(definitions, value)?[..] else { return None };
        let angles = sum.terms().iter().map(|(turn, _)| {
            let (above, below) = turn.over_pi();
            let common = gcd(above, 2 * below);
            (above / common, 2 * below / common)
        });
        let order = angles.clone().try_fold(1u64, |order, (_, own)| {
            (order / gcd(order, own)).checked_mul(own).filter(|&order| order <= LARGEST_ORDER)
        })?;
        let terms = angles.zip(sum.terms()).map(|((steps, own), (_, n))| (order / own * steps, n.clone())).collect();
        others.is_empty().then_some(Self { order, terms })
    }

    /// No conjugate is above 2 to this power, which is not negative.
    fn house_bits(&self) -> f64 {
        let mut total = I::from_i64(0);
        self.terms.iter().for_each(|(_, coefficient)| total.add_in_place(&coefficient.absolute()));
        total.word().map_or(total.bit_len() as f64, |total| libm::log2(total.max(1) as f64) * 1.000_001)
    }

    /// The value at each primitive root, by its exponent in one of them. The prime is 1 modulo the order.
    fn conjugates(&self, field: &Zp, budget: Budget<'_>) -> Result<Vec<u64>, Error> {
        let (order, primes) = (self.order, prime_powers(self.order, self.order).0);
        let raised = |base: u64, exponent: u64| power(&base, exponent, |a, b| field.mul(a, b)).unwrap_or(1);
        let is_primitive = |&root: &u64| primes.iter().all(|(prime, _)| raised(root, order / prime) != 1);
        let root = (1..).map(|base| raised(base, (field.modulus() - 1) / order)).find(is_primitive).unwrap_or(1);
        let powers: Vec<_> =
            core::iter::successors(Some(1), |last| Some(field.mul(last, &root))).take(order as usize).collect();
        let terms: Vec<_> =
            self.terms.iter().map(|(exponent, coefficient)| (exponent, residue(coefficient, field))).collect();
        let conjugate = |unit: u64| {
            let mut sum = field.zero_acc();
            terms
                .iter()
                .for_each(|(exponent, n)| field.mul_add(&mut sum, n, &powers[(*exponent * unit % order) as usize]));
            budget.poll().map(|()| field.reduce(sum))
        };
        (1..=order).filter(|unit| primes.iter().all(|(prime, _)| unit % prime != 0)).map(conjugate).collect()
    }
}

/// The monic polynomial with these roots, constant first.
fn with_roots(field: &Zp, roots: impl Iterator<Item = u64>, budget: Budget<'_>) -> Result<Vec<u64>, Error> {
    // From the top down, so that a new coefficient comes at the end.
    let mut product = vec![1];
    for root in roots {
        budget.poll()?;
        product.push(0);
        let mut above = 0;
        for coefficient in &mut product {
            (above, *coefficient) = (*coefficient, field.sub(coefficient, &field.mul(&above, &root)));
        }
    }
    product.reverse();
    Ok(product)
}
