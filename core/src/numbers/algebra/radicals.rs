//! Roots of positive rationals, on a basis of pairwise coprime integers.
//!
//! No base is a `p`-th power for a prime `p` of its index. The radicals then generate a field of
//! full degree, so that their normal forms are unique, and nothing is ever factored.

use alloc::vec;
use alloc::vec::Vec;

use super::product::too_fine;
use super::{Algebra, Rule};
use crate::arithmetic::words::gcd;
use crate::numbers::balls::exact_root;
use crate::numbers::definition::Definition;
use crate::numbers::integers::{Integer, prime_powers};
use crate::numbers::sum::{Factor, Monomial, Sum, Summand, Symbol, insert};
use crate::{BigInt, Engine, Error, Lent};

/// `base^(1/index)`.
#[derive(Clone, PartialEq, Eq)]
struct Radical<I> {
    base: I,
    index: u64,
}

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// `(numerator / denominator)^(1/index)`, for positive integers.
    pub(super) fn rational_root(&mut self, numerator: &I, denominator: &I, index: u32) -> Result<Sum<I>, Error> {
        let above = self.integer_root(numerator, index)?;
        if denominator.is_one() {
            return Ok(above);
        }
        let below = self.integer_root(denominator, index)?;
        let rationalised = self.power(&below, u64::from(index) - 1)?.scaled(&I::from_i64(1), denominator);
        self.sparse_product(&above, &rationalised)
    }

    fn integer_root(&mut self, n: &I, index: u32) -> Result<Sum<I>, Error> {
        let (outside, inside) = self.without_evident_powers(n, index)?;
        let root = self.on_the_basis(Radical { base: inside, index: index.into() })?;
        Ok(root.scaled(&outside, &I::from_i64(1)))
    }

    /// `n = outside^index * inside`, so that `sqrt(8)` is written `2*sqrt(2)`.
    fn without_evident_powers(&self, n: &I, index: u32) -> Result<(I, I), Error> {
        const SMALL_PRIMES_BELOW: i64 = 1000;
        let (mut outside, mut inside, mut rough) = (I::from_i64(1), I::from_i64(1), n.clone());
        for divisor in (2..SMALL_PRIMES_BELOW).filter(|&p| p == 2 || p % 2 == 1) {
            if rough.word().is_some_and(|rough| rough < (divisor * divisor) as u64) {
                break;
            }
            self.poll()?;
            let divisor = I::from_i64(divisor);
            let count;
            (count, rough) = rough.without_powers_of(&divisor);
            if count > 0 {
                outside = outside.times(&divisor.to_the(count / u64::from(index)));
                inside = inside.times(&divisor.to_the(count % u64::from(index)));
            }
        }
        Ok(match exact_root(&rough, index, self.solver.run().budget())? {
            Some(root) => (outside.times(&root), inside),
            None => (outside, inside.times(&rough)),
        })
    }

    fn on_the_basis(&mut self, new: Radical<I>) -> Result<Sum<I>, Error> {
        let (mut symbols, mut wanted) = (Vec::new(), Vec::new());
        for &symbol in &self.radicals {
            if let Definition::Radical { base, index } = self.definition(symbol)
                && !base.common_factor(&new.base).is_one()
            {
                symbols.push(symbol);
                wanted.push(Radical { base: base.clone(), index: (*index).into() });
            }
        }
        wanted.push(new.clone());
        let bases = self.coprime_basis(wanted.iter().map(|radical| radical.base.clone()).collect())?;
        let basis = bases.into_iter().map(|base| self.finest(base, &wanted)).collect::<Result<Vec<_>, _>>()?;

        // Nothing fails from here on, so that the radicals in use stay coprime.
        let mut symbol_of = |radical: &Radical<I>| match symbols.iter().zip(&wanted).find(|(_, old)| *old == radical) {
            Some((&symbol, _)) => Some(symbol),
            None => (radical.index > 1).then(|| self.define_radical(radical)),
        };
        let basis: Vec<_> = basis.iter().map(|radical| (radical, symbol_of(radical))).collect();
        for (&symbol, old) in symbols.iter().zip(&wanted) {
            if !basis.iter().any(|(radical, _)| *radical == old) {
                self.radicals.retain(|&other| other != symbol);
                self.retire(symbol, expressed(old, &basis));
            }
        }
        Ok(expressed(&new, &basis))
    }

    /// Pairwise coprime integers above 1, of whose powers each of `waiting` is a product.
    fn coprime_basis(&self, mut waiting: Vec<I>) -> Result<Vec<I>, Error> {
        let mut basis: Vec<I> = Vec::new();
        while let Some(n) = waiting.pop() {
            self.poll()?;
            match basis.iter().map(|base| base.common_factor(&n)).enumerate().find(|(_, common)| !common.is_one()) {
                Some((place, common)) => {
                    waiting.extend([basis.swap_remove(place), n].map(|n| n.without_powers_of(&common).1));
                    waiting.push(common);
                }
                None => basis.extend((!n.is_one()).then_some(n)),
            }
        }
        Ok(basis)
    }

    /// The radical on one element of the basis, or on a root of it, that all the wanted ones need.
    fn finest(&self, mut base: I, wanted: &[Radical<I>]) -> Result<Radical<I>, Error> {
        'lowered: loop {
            let mut index = 1;
            for radical in wanted {
                let needed = radical.index / gcd(radical.index, radical.base.clone().without_powers_of(&base).0);
                index *= needed / gcd(index, needed);
                if index > 1 << 30 {
                    return Err(too_fine());
                }
            }
            for (prime, _) in prime_powers(index, base.bit_len()).0 {
                if let Some(root) = exact_root(&base, prime as u32, self.solver.run().budget())? {
                    base = root;
                    continue 'lowered;
                }
            }
            return Ok(Radical { base, index });
        }
    }

    fn define_radical(&mut self, Radical { base, index }: &Radical<I>) -> Symbol {
        let index = *index as u32;
        let rule = Rule { degree: index, tail: Sum::integer(base.clone()) };
        let symbol = self.define(Definition::Radical { base: base.clone(), index }, Some(rule));
        let facts = self.facts_mut(symbol);
        (facts.period, facts.is_real, facts.footprint) = (Some((index, base.clone())), true, 1 << (symbol % 64));
        self.radicals.push(symbol);
        symbol
    }
}

fn expressed<I: BigInt>(wanted: &Radical<I>, basis: &[(&Radical<I>, Option<Symbol>)]) -> Sum<I> {
    let mut term = Summand { monomial: Monomial::new(), coefficient: I::from_i64(1) };
    for &(Radical { base, index }, symbol) in basis {
        let count = wanted.base.clone().without_powers_of(base).0;
        let exponent = (count % wanted.index * index / wanted.index) as u32;
        term.coefficient = term.coefficient.times(&base.to_the(count / wanted.index));
        if let Some(symbol) = symbol.filter(|_| exponent > 0) {
            insert(&mut term.monomial, Factor { symbol, exponent });
        }
    }
    Sum::new(vec![term], I::from_i64(1))
}
