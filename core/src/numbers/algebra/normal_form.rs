//! Reduction by the rules, highest symbol first.

use super::{Algebra, Rule};
use crate::arithmetic::power::by_squaring;
use crate::numbers::sum::{Sum, Symbol};
use crate::{BigInt, Engine, Error, Lent};

#[derive(Clone, Copy)]
struct Reduction {
    /// Whether to apply the rules of symbols that have a period.
    is_full: bool,
    /// How much deeper it may recurse. Recursion only keeps things small; the loops do the work.
    depth: u32,
}

const FULL: Reduction = Reduction { is_full: true, depth: 24 };
const QUICK: Reduction = Reduction { is_full: false, ..FULL };

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// The sum of the same value in which every exponent is below its rule's degree.
    pub(crate) fn normal(&self, value: Sum<I>) -> Result<Sum<I>, Error> {
        self.reduce(value, FULL)
    }

    /// Normal but for the roots of unity, whose powers stay as they are.
    pub(crate) fn reduced(&self, value: Sum<I>) -> Result<Sum<I>, Error> {
        self.reduce(value, QUICK)
    }

    pub(super) fn sparse_product(&self, a: &Sum<I>, b: &Sum<I>) -> Result<Sum<I>, Error> {
        self.product_under(a, b, QUICK)
    }

    pub(super) fn normal_product(&self, a: &Sum<I>, b: &Sum<I>) -> Result<Sum<I>, Error> {
        self.product_under(a, b, FULL)
    }

    fn product_under(&self, a: &Sum<I>, b: &Sum<I>, how: Reduction) -> Result<Sum<I>, Error> {
        let product = self.reduce(self.unreduced_product(a, b)?, how)?;
        self.check_size(&product).map(|()| product)
    }

    fn reduce(&self, mut value: Sum<I>, how: Reduction) -> Result<Sum<I>, Error> {
        while let Some((symbol, rule)) = self.highest_reducible(&value, how) {
            value = self.remainder(value, symbol, rule, how)?;
            self.check_size(&value)?;
        }
        Ok(value)
    }

    fn highest_reducible(&self, value: &Sum<I>, how: Reduction) -> Option<(Symbol, &Rule<I>)> {
        let reducible = value.factors().filter_map(|factor| {
            let facts = self.facts(factor.symbol);
            let rule = facts.rule.as_ref().filter(|rule| factor.exponent >= rule.degree)?;
            (how.is_full || facts.period.is_none()).then_some((factor.symbol, rule))
        });
        reducible.max_by_key(|&(symbol, _)| self.rank(symbol))
    }

    /// Long division by one rule.
    fn remainder(&self, value: Sum<I>, symbol: Symbol, rule: &Rule<I>, how: Reduction) -> Result<Sum<I>, Error> {
        let deeper = how.depth.checked_sub(1).map(|depth| Reduction { depth, ..how });
        let (mut powers, tail) = (value.by_powers_of(symbol), rule.tail.clone().by_powers_of(symbol));
        while powers.keys().next_back().is_some_and(|&top| top >= rule.degree)
            && let Some((exponent, mut coefficient)) = powers.pop_last()
        {
            self.poll()?;

            if coefficient.is_empty() {
                continue;
            }
            let mut steps = 1;
            if let Some(deeper) = deeper {
                coefficient = self.reduce(coefficient, deeper)?;
                // A tail without the symbol takes all the steps at once.
                if exponent / rule.degree > 1 && tail.keys().all(|&power| power == 0) {
                    steps = exponent / rule.degree;
                    let power =
                        by_squaring(&rule.tail, (steps - 1).into(), |a, b, _| self.product_under(a, b, deeper))?;
                    coefficient = self.product_under(&coefficient, &power, deeper)?;
                }
            }
            for (power, part) in tail.iter() {
                let (lower, product) =
                    (exponent - steps * rule.degree + power, self.unreduced_product(&coefficient, part)?);
                let sum = powers.remove(&lower).into_iter().fold(product, Sum::plus);
                powers.insert(lower, sum);
            }
        }
        Ok(Sum::from_powers_of(symbol, powers))
    }
}
