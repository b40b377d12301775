//! The primes at which a number field is looked at: those at which its tower has a simple point, and one at which it
//! stays a field.

use alloc::vec;
use alloc::vec::Vec;

use super::NumberField;
use crate::arithmetic::is_prime;
use crate::factoring::finite::FiniteField;
use crate::factoring::padic::Radix;
use crate::modular::{Event, PackedFractions};
use crate::{Error, Field, PrimeField, Zp, default_primes};

/// A prime that has many points need not show them all.
const POINTS_OF_A_PRIME: usize = 4;

/// A root of each level modulo a prime, none of them repeated. It lifts to an embedding of the field in the p-adic numbers.
#[derive(Clone)]
pub(super) struct Point {
    pub(super) radix: Radix,
    pub(super) roots: Vec<u64>,
    /// The value of each monomial, the last first.
    monomials: Vec<u64>,
    pub(super) is_first_of_prime: bool,
}

#[derive(Default)]
pub(super) struct Points {
    found: Vec<Point>,
    /// How many of the caller's primes have been tried, and the last of ours.
    supplied: usize,
    last_prime: u64,
    /// If there is one, all the primes are ours, and are 1 modulo this odd number.
    modulus: Option<u64>,
    /// How many primes have been tried for staying a field.
    pub(super) inert_tries: usize,
}

impl Point {
    /// The elements' values, unless the prime divides their denominator.
    pub(super) fn values(&self, elements: &PackedFractions) -> Option<Vec<u64>> {
        let (prime, residues) = (&self.radix.prime, elements.reduce(&self.radix.prime)?);
        let value = |element: &[u64]| {
            let mut sum = prime.zero_acc();
            prime.dot(&mut sum, element, &self.monomials);
            prime.reduce(sum)
        };
        Some(if self.monomials.len() == 1 {
            residues
        } else {
            residues.chunks(self.monomials.len()).map(value).collect()
        })
    }
}

impl Points {
    /// Those at the primes that are 1 modulo an odd `q`.
    pub(super) fn with_roots_of_unity(q: u64) -> Self {
        Self { modulus: Some(q), last_prime: 1, ..Self::default() }
    }

    /// The point with this number, for work on a polynomial of this degree.
    pub(super) fn get(&mut self, field: &NumberField<'_>, index: usize, degree: usize) -> Result<&Point, Error> {
        while self.found.len() <= index {
            field.context.budget().poll()?;
            field.context.count(Event::Prime, 1);
            let (prime, known) = (self.next_prime(field, degree), self.found.len());
            let Some(radix) = Zp::from_prime(prime).and_then(Radix::new) else { continue };
            let start = Point { radix, roots: Vec::new(), monomials: vec![1], is_first_of_prime: false };
            field.extend(start, &mut self.found, known + POINTS_OF_A_PRIME)?;
            self.found.get_mut(known).into_iter().for_each(|first| first.is_first_of_prime = true);
        }
        Ok(&self.found[index])
    }

    /// The caller's first. A small prime makes long products cheap, and a larger one saves steps of lifting.
    fn next_prime(&mut self, field: &NumberField<'_>, degree: usize) -> u64 {
        if let Some(&prime) = field.context.settings.primes.get(self.supplied).filter(|_| self.modulus.is_none()) {
            self.supplied += 1;
            return prime;
        }
        let least = match (field.size(), degree) {
            (1, 256..) => 17,
            (1, _) => 521,
            _ => 4099,
        };
        let is_prime = |&n: &u64| {
            if n >> 22 == 0 {
                (3..).step_by(2).take_while(|d| d * d <= n as u32).all(|d| !(n as u32).is_multiple_of(d))
            } else {
                is_prime(n)
            }
        };
        let stride = 2 * self.modulus.unwrap_or(1);
        let first = if self.last_prime == 0 { least } else { self.last_prime + stride };
        self.last_prime = (first..).step_by(stride as usize).find(is_prime).unwrap_or(first);
        self.last_prime
    }

    /// Goes on with the search for a prime at which the tower stays a field, up to this many tries in all.
    pub(super) fn find_inert<'a>(
        &mut self,
        field: &NumberField<'a>,
        tries: usize,
    ) -> Result<Option<FiniteField<'a>>, Error> {
        for prime in default_primes().take(tries).skip(self.inert_tries).filter_map(Zp::from_prime) {
            self.inert_tries += 1;
            field.context.budget().poll()?;
            field.context.count(Event::Prime, 1);
            if let Some(residues) = field.modulo(prime)? {
                return Ok(Some(residues));
            }
        }
        Ok(None)
    }
}

impl<'a> NumberField<'a> {
    /// Appends the points above one of the lower levels, until there are `most`.
    fn extend(&self, point: Point, found: &mut Vec<Point>, most: usize) -> Result<(), Error> {
        let Some(tail) = self.tower.0.get(point.roots.len()) else {
            found.push(point);
            return Ok(());
        };
        let (prime, Some(tail)) = (point.radix.prime, point.values(tail)) else { return Ok(()) };
        let residues = FiniteField::of_prime(self.context, prime);
        for root in residues.simple_roots(&residues.monic(&tail))? {
            if found.len() >= most {
                break;
            }
            let mut monomials = point.monomials.clone();
            monomials.reverse();
            for lower in 0..monomials.len() * (tail.len() - 1) {
                monomials.push(prime.mul(&monomials[lower], &root));
            }
            monomials.reverse();
            self.extend(Point { roots: [&point.roots[..], &[root]].concat(), monomials, ..point }, found, most)?;
        }
        Ok(())
    }

    /// The tower modulo a prime, if that is a field.
    fn modulo(&self, prime: Zp) -> Result<Option<FiniteField<'a>>, Error> {
        let mut residues = FiniteField::of_prime(self.context, prime);
        for (tail, degree) in self.tower.0.iter().zip(self.shape.degrees()) {
            let Some(mut tail) = tail.reduce(&prime) else { return Ok(None) };
            if !residues.is_irreducible(&residues.monic(&tail))? {
                return Ok(None);
            }
            residues.shape.push(degree)?;
            residues.tower.append(&mut tail);
        }
        Ok(Some(residues))
    }
}
