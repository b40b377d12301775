//! Roots of unity, as products of those of prime-power order. Each prime has one symbol at a time.
//!
//! The orders that divide 24 are written in square roots, and the higher powers of 2 and 3 are
//! roots of those. So the rules hold every relation among square roots of 2 and 3 and these.

use super::{Algebra, Rule};
use crate::arithmetic::words::gcd;
use crate::numbers::definition::Definition;
use crate::numbers::integers::{Integer, inverse_modulo, prime_powers};
use crate::numbers::sum::{Factor, Sum, Summand, Symbol};
use crate::{BigInt, Engine, Error, Lent, Limit};

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    pub(crate) fn imaginary_unit(&mut self) -> Sum<I> {
        let symbol = self.imaginary_unit.unwrap_or_else(|| {
            let symbol = self.define(Definition::ImaginaryUnit, Some(Rule { degree: 2, tail: Sum::small(-1) }));
            self.facts_mut(symbol).period = Some((2, I::from_i64(-1)));
            *self.imaginary_unit.insert(symbol)
        });
        Sum::power(symbol, 1)
    }

    /// `exp(2*pi*I * numerator/denominator)`, for a positive denominator.
    #[inline(never)]
    pub(crate) fn turn(&mut self, numerator: &I, denominator: &I) -> Result<Sum<I>, Error> {
        let allowed = self.limits().get(Limit::TowerDegree).min(1 << 24);
        let too_large = Error::LimitExceeded { limit: Limit::TowerDegree, allowed };
        let (numerator, denominator) = numerator.without_common_factor(denominator);
        let order = denominator.word().ok_or(too_large.clone())?;
        let magnitude = numerator.divide(&denominator).and_then(|(_, remainder)| remainder.word()).unwrap_or(0);
        let steps = if numerator.is_negative() { order - magnitude } else { magnitude };
        let key = (0, alloc::vec![steps, order]);
        if let Some(known) = self.roots.get(&key) {
            return Ok(known.clone());
        }
        let (powers, rest) = prime_powers(order, allowed + 1);
        if rest > 1 || powers.iter().any(|(prime, power)| power / prime * (prime - 1) > allowed) {
            return Err(too_large);
        }
        let root = powers.into_iter().try_fold(Sum::small(1), |product, (prime, power)| {
            let ours = steps % power * inverse_modulo(order / power % power, power) % power;
            let factor = self.prime_power_turn(ours as u32, prime as u32, power as u32)?;
            self.sparse_product(&product, &factor)
        })?;
        self.roots.insert(key, root.clone());
        Ok(root)
    }

    /// `steps` is coprime to `order`.
    fn prime_power_turn(&mut self, steps: u32, prime: u32, order: u32) -> Result<Sum<I>, Error> {
        let one = I::from_i64(1);
        let (real, imaginary) = match order {
            2 => return Ok(Sum::small(-1)),
            3 => (Sum::small(-1), self.rational_root(&I::from_i64(3), &one, 2)?),
            4 => (Sum::small(0), Sum::small(2)),
            8 => {
                let root = self.rational_root(&I::from_i64(2), &one, 2)?;
                (if matches!(steps, 1 | 7) { root.clone() } else { root.clone().negated() }, root)
            }
            _ => {
                let (symbol, finest) = self.primitive_root(prime, order)?;
                return self.power(&Sum::power(symbol, 1), (finest / order * steps).into());
            }
        };
        let unit = self.imaginary_unit();
        let imaginary = self.sparse_product(&imaginary, &if 2 * steps < order { unit } else { unit.negated() })?;
        Ok(real.plus(imaginary).scaled(&one, &I::from_i64(2)))
    }

    /// The prime's symbol and its order, which is made a multiple of `order`.
    fn primitive_root(&mut self, prime: u32, order: u32) -> Result<(Symbol, u32), Error> {
        let current = self.unity.iter().find_map(|&symbol| match *self.definition(symbol) {
            Definition::Unity { prime: its, order } if its == prime => Some((symbol, order)),
            _ => None,
        });
        if let Some(fine_enough) = current.filter(|&(_, finest)| finest >= order) {
            return Ok(fine_enough);
        }
        let in_square_roots = gcd(order.into(), 24) as u32;
        let below = (in_square_roots > 1).then(|| self.prime_power_turn(1, prime, in_square_roots)).transpose()?;
        let symbol = self.define(Definition::Unity { prime, order }, None);
        let rule = match below {
            Some(tail) => Rule { degree: order / in_square_roots, tail },
            None => cyclotomic(symbol, prime, order / prime),
        };
        let facts = self.facts_mut(symbol);
        facts.rule = Some(rule);
        facts.period = Some(if prime == 2 { (order / 2, I::from_i64(-1)) } else { (order, I::from_i64(1)) });
        self.unity.push(symbol);
        if let Some((coarser, its_order)) = current {
            self.unity.retain(|&other| other != coarser);
            self.retire(coarser, Sum::power(symbol, order / its_order));
        }
        Ok((symbol, order))
    }
}

/// The powers of `symbol^stride` below the `prime`-th add up to zero.
fn cyclotomic<I: BigInt>(symbol: Symbol, prime: u32, stride: u32) -> Rule<I> {
    let term = |k: u32| Summand {
        monomial: (k > 0).then_some(Factor { symbol, exponent: k * stride }).into_iter().collect(),
        coefficient: I::from_i64(-1),
    };
    Rule { degree: (prime - 1) * stride, tail: Sum::new((0..prime - 1).map(term).collect(), I::from_i64(1)) }
}
