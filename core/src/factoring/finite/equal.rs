//! Equal-degree factoring, after Cantor and Zassenhaus.
//!
//! The trace of a random element down to Z/p is a residue modulo each factor. A shift of it is a square modulo about
//! half of them, so one trace serves until it is the same modulo all that are left.

use alloc::vec;
use alloc::vec::Vec;

use super::distinct::DegreeClass;
use super::frobenius::Frobenius;
use super::{FiniteField, QuotientRing};
use crate::arithmetic::random::Random;
use crate::{Error, Field, PrimeField};

/// Appends the factors. `frobenius` is that of any multiple of the product; linear factors over Z/p need none.
pub(super) fn split(
    field: &FiniteField<'_>,
    DegreeClass { degree, product }: DegreeClass,
    frobenius: Option<&Frobenius>,
    factors: &mut Vec<Vec<u64>>,
) -> Result<(), Error> {
    let (prime, mut random) = (&field.prime, Random::seeded_by(&field.prime));
    let mut open = vec![(product, Vec::new(), frobenius.filter(|_| degree * field.size() > 1).cloned())];
    while let Some((product, trace, frobenius)) = open.pop() {
        if field.degree(&product) == degree {
            factors.push(product);
            continue;
        }
        let ring = QuotientRing::new(field, &product)?;
        let (mut trace, frobenius) = (ring.remainder(trace)?, frobenius.map(|map| map.restricted(&ring)).transpose()?);
        let factor = loop {
            while trace[1..].iter().all(|&x| x == 0) {
                trace = match &frobenius {
                    Some(map) => map.trace(&ring, degree * field.size(), &random.point(prime, ring.len()))?,
                    None => ring.variable()?,
                };
            }
            trace[0] = prime.element(random.word());
            let factor = match prime.modulus() {
                2 => ring.common_factor(&trace)?,
                p => ring.common_factor(&ring.minus(&ring.power(&trace, p / 2)?, &ring.one()))?,
            };
            if (1..ring.degree()).contains(&field.degree(&factor)) {
                break factor;
            }
        };
        open.push((ring.quotient(&product, &factor)?, trace.clone(), frobenius.clone()));
        open.push((factor, trace, frobenius));
    }
    Ok(())
}
