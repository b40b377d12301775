//! Quotients of sums, as the values of expressions.

use crate::numbers::algebra::Algebra;
use crate::numbers::sum::Sum;
use crate::text::chain::ChainRing;
use crate::{BigInt, Engine, Error, Lent};

/// Not in lowest terms. The denominator is nonzero wherever all the expression's divisors are.
pub(crate) struct Ratio<I> {
    pub above: Sum<I>,
    pub below: Option<Sum<I>>,
}

impl<I> From<Sum<I>> for Ratio<I> {
    fn from(above: Sum<I>) -> Self {
        Self { above, below: None }
    }
}

impl<I: BigInt, E: Engine> ChainRing for Algebra<I, E, Lent<'_>> {
    type Value = Ratio<I>;
    type Error = Error;

    /// In bytes, judged by one term of each part.
    fn size(&self, value: &Ratio<I>) -> u64 {
        let size = |sum: &Sum<I>| {
            let term = sum.terms().get(sum.len() / 2).map_or(0, |term| term.coefficient.bit_len() / 8);
            sum.len() as u64 * (8 + term) + sum.denominator().bit_len() / 8
        };
        1 + size(&value.above) + value.below.as_ref().map_or(0, size)
    }

    fn terms(&self, value: &Ratio<I>) -> usize {
        value.above.len() + value.below.as_ref().map_or(0, Sum::len)
    }

    fn add(&mut self, left: Ratio<I>, right: Ratio<I>) -> Result<Ratio<I>, Error> {
        let (above, below) = match (left.below, right.below) {
            (a, b) if a == b => (left.above.plus(right.above), a),
            (Some(a), Some(b)) => {
                let [for_right, for_left] = multipliers(self, &a, &b)?;
                let above = self.times(&left.above, &for_left)?.plus(self.times(&right.above, &for_right)?);
                (above, Some(self.times(&a, &for_left)?))
            }
            (a, b) => (times(self, left.above, b.as_ref())?.plus(times(self, right.above, a.as_ref())?), a.or(b)),
        };
        Ok(Ratio { above, below })
    }

    fn multiply(&mut self, left: &Ratio<I>, right: &Ratio<I>) -> Result<Ratio<I>, Error> {
        let below = match (&left.below, &right.below) {
            (Some(a), b) | (b, Some(a)) => Some(times(self, a.clone(), b.as_ref())?),
            (None, None) => None,
        };
        Ok(Ratio { above: self.times(&left.above, &right.above)?, below })
    }
}

pub(super) fn times<I: BigInt, E: Engine>(
    algebra: &mut Algebra<I, E, Lent<'_>>,
    value: Sum<I>,
    factor: Option<&Sum<I>>,
) -> Result<Sum<I>, Error> {
    factor.map_or_else(|| Ok(value.clone()), |factor| algebra.times(&value, factor))
}

/// Two denominators without their common factor, where that can be had.
fn multipliers<I: BigInt, E: Engine>(
    algebra: &mut Algebra<I, E, Lent<'_>>,
    a: &Sum<I>,
    b: &Sum<I>,
) -> Result<[Sum<I>; 2], Error> {
    if algebra.variable_in(a).is_some() && algebra.variable_in(b).is_some() {
        match algebra.cofactors(a, b) {
            Err(Error::LimitExceeded { .. } | Error::Unsupported { .. }) => {}
            cofactors => return cofactors,
        }
    }
    Ok([a.clone(), b.clone()])
}
