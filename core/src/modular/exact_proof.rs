//! Proving a guess at the gcd by two exact remainders, where that costs less than the cofactors do.

use super::progress::{Guess, Progress};
use super::reduction::PackedFractions;
use super::run::WORTH_A_THREAD;
use super::stats::Phase;
use super::subproblem::Subproblem;
use crate::exact::{Allowance, attempt, exact_weight};
use crate::{BigInt, Error, Poly};

/// The guess, if it divides the inputs and that can be shown for the price of `batches` batches.
/// `tried` is the last allowance for this guess; each is at least twice that, so failures cost a constant factor.
pub(super) fn prove_exactly<I: BigInt>(
    problem: &Subproblem<'_>,
    inputs: &[Poly<I>],
    (support, guess): Guess<'_>,
    progress: &Progress,
    batches: u64,
    tried: &mut u64,
) -> Result<Option<Poly<I>>, Error> {
    // A batch reduces the inputs, divides them by the guess, and has its share of reconstruction.
    let division = progress.coefficients(problem.size()).saturating_mul(guess.numerators.len() as u64 + 64);
    let reduction = problem.packed_inputs.iter().map(PackedFractions::reduction_cost).sum();
    let allowed = division.saturating_add(reduction).saturating_mul(batches);
    if allowed < WORTH_A_THREAD.max(tried.saturating_mul(2)) {
        return Ok(None);
    }
    // A quotient is taken to be as large as its dividend.
    let weight: u64 = problem.packed_inputs.iter().flat_map(word_lengths).map(exact_weight).sum();
    if weight.saturating_mul(problem.packed_tower.0.iter().chain([guess]).flat_map(word_lengths).sum()) > allowed {
        return Ok(None);
    }
    *tried = allowed;
    let (divisor, allowance) = (inputs[0].sibling(support.clone(), guess.fractions()), Allowance::new(allowed));
    if !divisor.is_monic() || divisor.support().leading() != support.leading() {
        return Ok(None);
    }
    for input in inputs {
        let remainder =
            problem.context.timed(Phase::Proof, || input.remainder(&divisor, &allowance, problem.context.budget()));
        if !attempt(remainder)?.is_some_and(|remainder| remainder.is_zero()) {
            return Ok(None);
        }
    }
    Ok(Some(divisor))
}

fn word_lengths(source: &PackedFractions) -> impl Iterator<Item = u64> {
    source.numerators.iter().map(|(_, words)| crate::arithmetic::words::trimmed(words).len() as u64)
}
