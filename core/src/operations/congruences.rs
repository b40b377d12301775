//! A polynomial over Q from its images modulo one prime after another.

use alloc::vec::Vec;

use crate::arithmetic::{lehmer, magnitude};
use crate::exact::{Fractions, residue};
use crate::{BigInt, Error, Field, Limits, Poly, PrimeField, Zp};

/// A wrong integer passes for right about once in 2 to this power.
const MARGIN: u64 = 12;

pub(super) struct Congruences<I> {
    /// The integers nearest to zero that have all the images, and the product of the primes.
    known: Option<(Poly<I>, I)>,
}

impl<I> Default for Congruences<I> {
    fn default() -> Self {
        Self { known: None }
    }
}

impl<I: BigInt> Congruences<I> {
    /// `image` has the residues as its integers.
    pub(super) fn include(&mut self, image: &Poly<I>, prime: &Zp, limits: &Limits) -> Result<(), Error> {
        let (known, modulus) = self.known.take().unwrap_or_else(|| (image.integer(0), I::from_i64(1)));
        let support = known.support().union(image.support());
        limits.check_size(support.len() as u64, image.tower().degree(), modulus.bit_len())?;
        let (mut integers, inverse) =
            (known.spread(&support), prime.inverse(&residue(&modulus, prime)).ok_or(Error::BrokenArithmetic)?);
        for (n, wanted) in integers.numerators.iter_mut().zip(image.spread(&support).residue_words(prime)) {
            let step = prime.mul(&prime.sub(&wanted, &residue(n, prime)), &inverse);
            n.add_product(
                &modulus,
                &I::from_i64(step as i64 - if step > prime.modulus() / 2 { prime.modulus() as i64 } else { 0 }),
            );
        }
        self.known = Some((image.sibling(support, integers), modulus.times(&I::from_i64(prime.modulus() as i64))));
        Ok(())
    }

    /// A multiple with short integers, if there is one. The denominator of `product` is tried first.
    pub(super) fn reconstructed(&self, product: &Poly<I>) -> Option<Poly<I>> {
        let (known, modulus) = self.known.as_ref()?;
        let times = |n: &I, scale: &I| {
            let (_, mut remainder) = n.times(scale).divide(modulus)?;
            if remainder.bit_len() + MARGIN > modulus.bit_len() {
                remainder.add_product(modulus, &I::from_i64(if remainder.is_negative() { 1 } else { -1 }));
            }
            Some(remainder)
        };
        let short = |n: &I, scale: &I| times(n, scale).filter(|n| n.bit_len() + MARGIN <= modulus.bit_len());
        let all = |scale: &I| known.fractions().numerators.iter().map(|n| short(n, scale)).collect::<Option<Vec<_>>>();
        let numerators = all(product.denominator())
            .filter(|_| product.denominator().bit_len() + MARGIN < modulus.bit_len())
            .or_else(|| {
                let mut scale = I::from_i64(1);
                for n in &known.fractions().numerators {
                    if short(n, &scale).is_none() {
                        let more: I =
                            lehmer::denominator(&magnitude(&times(n, &scale)?), &magnitude(modulus), MARGIN, &|| {
                                false
                            })?;
                        scale =
                            Some(scale.times(&more)).filter(|scale| scale.bit_len() + MARGIN < modulus.bit_len())?;
                    }
                }
                all(&scale)
            })?;
        Some(known.sibling(known.support().clone(), Fractions::new(numerators, I::from_i64(1))))
            .filter(|guess| !guess.is_zero())
    }
}
