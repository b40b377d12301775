//! Proving a guess at the gcd by two exact remainders, where that costs less than the cofactors do.

use super::component::Component;
use super::gather::Gathered;
use super::run::WORTH_A_THREAD;
use super::{Phase, Source};
use crate::arithmetic::lanes::Lanes;
use crate::exact::{Allowance, attempt, exact_weight};
use crate::{BigInt, Error, Poly};

impl<I: BigInt, E, F: Lanes> Component<'_, I, E, F> {
    /// The guess, if it divides the inputs and that can be shown for the price of `batches` batches.
    /// `tried` is the last allowance for this guess; each is at least twice that, so failures cost a constant factor.
    pub(super) fn prove_exactly(
        &self,
        gathered: &Gathered<F>,
        batches: u64,
        tried: &mut u64,
    ) -> Result<Option<Poly<I>>, Error> {
        let Some((support, guess)) = gathered.first_guess().filter(|_| self.operation.wants_only_a_divisor()) else {
            return Ok(None);
        };
        // A batch reduces the inputs, divides them by the guess, and has its share of reconstruction.
        let division = gathered.coefficients(self.tower.degree()).saturating_mul(guess.numerators.len() as u64 + 64);
        let reduction = self.sources.iter().map(Source::reduction_cost).sum();
        let allowed = division.saturating_add(reduction).saturating_mul(batches);
        if allowed < WORTH_A_THREAD.max(tried.saturating_mul(2)) {
            return Ok(None);
        }
        // A quotient is taken to be as large as its dividend.
        let weight: u64 = self.sources.iter().flat_map(word_lengths).map(exact_weight).sum();
        if weight.saturating_mul(self.tower_source.0.iter().chain([guess]).flat_map(word_lengths).sum()) > allowed {
            return Ok(None);
        }
        *tried = allowed;
        let (divisor, allowance) =
            (self.inputs[0].sibling(support.clone(), guess.fractions()), Allowance::new(allowed));
        if !divisor.is_monic() || divisor.support().leading() != support.leading() {
            return Ok(None);
        }
        for input in self.inputs {
            let remainder = self.run.timed(Phase::Proof, || input.remainder(&divisor, &allowance, self.run.budget()));
            if !attempt(remainder)?.is_some_and(|remainder| remainder.is_zero()) {
                return Ok(None);
            }
        }
        Ok(Some(divisor))
    }
}

fn word_lengths(source: &Source) -> impl Iterator<Item = u64> {
    source.numerators.iter().map(|(_, words)| crate::arithmetic::words::trimmed(words).len() as u64)
}
