//! Euclid's first steps over Q itself. Their cost depends on the number of terms, while that of an image modulo primes
//! depends on the degree. They stop once they have cost more than they could save.

use alloc::vec::Vec;

use crate::exact::{Allowance, attempt};
use crate::modular::Run;
use crate::{BigInt, Engine, Error, Limit, Poly};

/// Below this degree, Euclid modulo a prime is too cheap to be worth avoiding.
const LEAST_DEGREE: usize = 128;
/// An inverse is about δ times as long as its element, so only small towers take irrational ones.
const LARGEST_INVERTING_TOWER: usize = 64;

/// The pair after some steps, each of which turns `[a, b]` into `[b / lc(b), a mod b]`.
pub(super) struct Shortened<I> {
    pub(super) pair: [Poly<I>; 2],
    /// For each step, `lc(b)` and the two degrees.
    pub(super) steps: Vec<(Poly<I>, [u64; 2])>,
}

pub(super) fn degree<I: BigInt>(poly: &Poly<I>) -> u64 {
    poly.support().dense_len().saturating_sub(1) as u64
}

/// Whether the inputs are long in the first variable, and mostly zeros.
#[inline(never)]
pub(super) fn are_sparse<I: BigInt>([a, b]: &[Poly<I>; 2]) -> bool {
    let len = a.support().dense_len().max(b.support().dense_len());
    len > LEAST_DEGREE && len / 16 > a.support().len() + b.support().len()
}

/// Whether the first step would shorten a long input by far.
pub(super) fn are_lopsided<I: BigInt>([a, b]: &[Poly<I>; 2]) -> bool {
    degree(a).max(degree(b)) > (LEAST_DEGREE as u64).max(8 * degree(a).min(degree(b)))
}

impl<E: Engine> Run<'_, E> {
    /// The limits on inputs that the driver checks, for work that comes before it.
    #[inline(never)]
    pub(super) fn check_inputs<I: BigInt>(&self, inputs: &[Poly<I>]) -> Result<(), Error> {
        let (tower, limits) = (inputs[0].tower(), &self.settings.limits);
        limits.check(Limit::TowerDegree, tower.degree() as u64)?;
        for input in inputs {
            limits.check(Limit::Degree, input.support().degrees().into_iter().max().unwrap_or(0).into())?;
            limits.check(Limit::Coefficients, input.fractions().numerators.len() as u64)?;
            limits.check(Limit::IntegerBits, input.fractions().bits())?;
        }
        tower.tails().iter().try_for_each(|tail| limits.check(Limit::IntegerBits, tail.bits()))
    }

    /// Takes steps for as long as the allowance lasts and there is a cost to save, and gives the pair of least `cost` among those met.
    pub(super) fn shorten<I: BigInt>(
        &self,
        mut pair: [Poly<I>; 2],
        allowance: &Allowance,
        cost: fn(&[Poly<I>; 2]) -> u64,
    ) -> Result<Shortened<I>, Error> {
        let (mut best, mut steps) = ((pair.clone(), 0), Vec::new());
        // In several variables the leading coefficient in the first must be free of the others.
        let is_divisor =
            |b: &Poly<I>| degree(b) > 0 && b.support().leading().into_iter().flatten().skip(1).all(|&e| e == 0);
        while is_divisor(&pair[1]) && cost(&pair) > 0 {
            let lead = pair[1].leading_coefficient();
            let Some(next) = attempt(self.exact_step(&pair, &lead, allowance))?.flatten() else { break };
            steps.push((lead, pair.each_ref().map(degree)));
            pair = next;
            if degree(&pair[1]) == 0 || cost(&pair) < cost(&best.0) {
                best = (pair.clone(), steps.len());
            }
        }
        steps.truncate(best.1);
        Ok(Shortened { pair: best.0, steps })
    }

    /// `None` if the leading coefficient is no unit, or is too costly to invert.
    pub(super) fn exact_step<I: BigInt>(
        &self,
        [a, b]: &[Poly<I>; 2],
        lead: &Poly<I>,
        allowance: &Allowance,
    ) -> Result<Option<[Poly<I>; 2]>, Error> {
        if !lead.is_rational() {
            let size = lead.tower().degree();
            if size > LARGEST_INVERTING_TOWER {
                return Ok(None);
            }
            let words = lead.fractions().words() + lead.tower().tails().iter().map(|tail| tail.words()).sum::<u64>();
            allowance.spend(words.saturating_pow(2).saturating_add(256).saturating_mul(64 * size as u64))?;
        }
        let inverse = match self.unit_inverse(lead) {
            Ok(Some(inverse)) => inverse,
            // The driver refuses such a tower, and names the level among all of them.
            Ok(None) | Err(Error::NotRadical { .. }) => return Ok(None),
            Err(error) => return Err(error),
        };
        let monic = b.times_within(&inverse, allowance, self.budget())?;
        let remainder = a.remainder(&monic, allowance, self.budget())?;
        Ok(Some([monic, remainder]))
    }
}
