//! The prime loop of ModularC-GCD, on one component.
//!
//! Primes are taken in rounds whose sizes depend on the problem alone, and results are read in the
//! primes' order, so the answer does not depend on the kernel or the number of threads.

use alloc::vec;
use alloc::vec::Vec;

use super::batches::{Batches, Finding};
use super::exact_proof::prove_exactly;
use super::height::{Growth, Height};
use super::hensel::{Factorization, Lifter};
use super::operation::Operation;
use super::progress::{Guess, Progress};
use super::reconstruct::reconstruction_cost;
use super::reduction::PackedFractions;
use super::run::WORTH_A_THREAD;
use super::stats::Phase;
use super::subproblem::{Subproblem, field_products};
use crate::{BigInt, Error, Poly, Tower};

/// Decides over Q whether a level that has a repeated factor modulo a prime has one, and fails if
/// so. The levels below it are radical.
pub(crate) type RadicalCheck<'a, I> = &'a (dyn Fn(&Tower<I>, usize) -> Result<(), Error> + Sync);

pub(super) enum Verdict<I> {
    /// As in [`Solved`](super::Solved).
    Proved {
        parts: Vec<Poly<I>>,
        stood_in: Option<usize>,
    },
    Split(Factorization<I>),
}

impl<I> Verdict<I> {
    pub(super) fn proved(parts: Vec<Poly<I>>) -> Self {
        Self::Proved { parts, stood_in: None }
    }
}

pub(super) struct PrimeLoop<'a, I> {
    pub(super) problem: &'a Subproblem<'a>,
    pub(super) operation: &'a dyn Operation<I>,
    pub(super) inputs: &'a [Poly<I>],
    pub(super) check: RadicalCheck<'a, I>,
}

impl<I: BigInt> PrimeLoop<'_, I> {
    /// The place in the sequence of primes from which a refusal is confirmed. Unlucky primes can have far larger
    /// images than the answer, so it lies past as many primes as the problem's integers could be multiples of.
    pub(super) fn second_start(&self) -> usize {
        let bits = longest(&self.problem.packed_inputs) + longest(&self.problem.packed_tower.0);
        self.problem.context.settings.primes.len() + 8 + (bits / 24).min(1 << 20) as usize
    }

    /// Takes rounds of batches until the answer is proved or the tower splits.
    pub(super) fn run(
        &self,
        batches: &mut dyn Batches,
        primes: &mut dyn Iterator<Item = u64>,
    ) -> Result<Verdict<I>, Error> {
        let Self { problem, operation, inputs, .. } = *self;
        let (context, term_bytes) = (problem.context, problem.size() * batches.element_bytes());
        let mut lifter = Lifter::new(context, inputs[0].tower());
        let mut round = operation.too_few_batches() as u64 + 1;
        let (mut proof_bits, mut exact_allowance) = (0, 0);
        let by_division = |progress: &Progress, batches: u64, tried: &mut u64| match progress.first_guess() {
            Some(guess) if operation.wants_only_a_divisor() => {
                prove_exactly(problem, inputs, guess, progress, batches, tried)
            }
            _ => Ok(None),
        };
        loop {
            let progress = &*batches.progress();
            if let Err(refusal) = progress.check_room(round as usize, term_bytes, &context.settings.limits) {
                // There is no room for more images, so an exact proof may take far longer than they would have.
                let needed = progress.batches_for(longest(&problem.packed_inputs)).max(progress.batches() as u64);
                return Ok(Verdict::proved(vec![by_division(progress, 64 * needed, &mut 0)?.ok_or(refusal)?]));
            }
            batches.run_round(round, primes)?;
            let mut has_images = false;
            while let Some(finding) = batches.next_finding()? {
                match finding {
                    Finding::Conclusive => return Ok(Verdict::proved(Vec::new())),
                    Finding::Image => has_images = true,
                    Finding::ZeroDivisor(image) => {
                        if let Some(factorization) = context.timed(Phase::Lifting, || lifter.handle(image))? {
                            return Ok(Verdict::Split(factorization));
                        }
                    }
                    Finding::RepeatedFactor { level } => self.require_radical(level)?,
                    Finding::BadPrimes => {}
                }
            }
            if batches.progress().first_guess().is_none() {
                exact_allowance = 0;
            }
            let has_changed = has_images && context.timed(Phase::Reconstruction, || batches.reconstruct())?;
            let progress = &*batches.progress();
            let answer = progress.answer();
            match &answer {
                // No proof by cofactors takes fewer bits than the inputs have.
                None => proof_bits = longest(&problem.packed_inputs),
                Some(answer) if has_changed => {
                    proof_bits = context.timed(Phase::Proof, || self.proof_bits(answer, progress))
                }
                Some(_) => {}
            }
            let mut missing = progress.batches_for(proof_bits.saturating_sub(progress.bits));
            match answer {
                None => {
                    round = self.search_round(progress);
                    // Until every part has a guess, as many batches again are to be expected.
                    missing = missing.max(progress.batches() as u64);
                }
                Some(_) if missing > 0 => round = self.proof_round(missing),
                Some(answer) => {
                    debug_assert!(progress.bits >= proof_bits);
                    let parts = context.timed(Phase::Reconstruction, || self.wanted_parts(&answer));
                    return Ok(Verdict::Proved {
                        parts,
                        stood_in: progress.uses_stand_in().then(|| progress.batches()),
                    });
                }
            }
            if let Some(divisor) = by_division(progress, missing, &mut exact_allowance)? {
                return Ok(Verdict::proved(vec![divisor]));
            }
        }
    }

    /// A prime has shown the levels below this one radical, and this one not. Either the prime is bad, or the tower.
    fn require_radical(&self, level: usize) -> Result<(), Error> {
        let tower = self.inputs[0].tower();
        if level >= tower.radical_levels() {
            tower.mark_radical(level);
            (self.check)(tower, level)?;
            tower.mark_radical(level + 1);
        }
        Ok(())
    }

    /// The batches to take before the next attempt at reconstruction.
    ///
    /// They are to cost about as much as an attempt, so that neither is wasted by more than a constant factor. With
    /// `n` batches done, there are at least `n/4`, which keeps the attempts logarithmic in number, and at most
    /// `n/3 + 4`, which bounds the excess of primes. A long modulus makes attempts dear enough to allow `n`.
    fn search_round(&self, progress: &Progress) -> u64 {
        let (done, batch_cost) = (progress.batches() as u64, self.problem.batch_cost);
        let is_long = progress.bits >= self.problem.context.crossovers().long_bits;
        let most = if is_long { done } else { done.min(4 + done / 3) };
        let round = (reconstruction_cost(progress.bits) / batch_cost.max(1)).clamp(done / 4, most).max(1);
        // An even number keeps two threads busy.
        if done > 0 && batch_cost >= 4 * WORTH_A_THREAD { round.next_multiple_of(2) } else { round }
    }

    /// The batches that complete the proof, or as many of them as are fit to hold at once.
    fn proof_round(&self, missing: u64) -> u64 {
        const COEFFICIENTS_AT_ONCE: u64 = 1 << 17;
        let inputs = self.problem.packed_inputs.iter();
        let coefficients = inputs.clone().map(|input| input.numerators.len() as u64).sum::<u64>().max(1);
        let words: u64 = inputs.map(|input| input.numerators.words() as u64).sum();
        // A remainder tree is at its best on about as many bits of primes as the integers have: a batch for 4 words.
        let most = (COEFFICIENTS_AT_ONCE / coefficients).clamp(2, 256).max(words / coefficients / 4);
        missing.min(most.next_multiple_of(2))
    }

    /// The bits of modulus that prove this answer: from the tower's worst case, or from the products that the
    /// identities really have, if the batches that this could save cost more than finding out.
    fn proof_bits(&self, answer: &[Guess<'_>], progress: &Progress) -> u64 {
        let (problem, tower, size) = (self.problem, self.inputs[0].tower(), self.problem.size());
        let all = || self.inputs.iter().map(Poly::support).zip(&problem.packed_inputs).chain(answer.iter().copied());
        let heights: Vec<_> = all().map(|(support, packed)| Height::new(packed, support)).collect();
        let (inputs, parts) = heights.split_at(self.inputs.len());
        let bound = if progress.uses_stand_in() { Operation::stand_in_bits } else { Operation::proof_bits };
        let worst = bound(self.operation, &Growth::of(tower, &problem.packed_tower), inputs, parts);
        // No bound is below the inputs' own bits.
        let at_stake = progress.batches_for(worst.saturating_sub(progress.bits.max(longest(&problem.packed_inputs))));
        if at_stake < 2 {
            return worst;
        }
        let cost = field_products(200, size).saturating_add(64 * progress.coefficients(size));
        // If every polynomial has the tower's highest monomial, the worst case is most often near, and little is saved.
        let has_highest =
            |(_, packed): Guess<'_>| packed.numerators.iter().skip(size - 1).step_by(size).any(|(_, n)| !n.is_empty());
        let cost = if size > 1 && all().all(has_highest) { cost.saturating_mul(16) } else { cost };
        if at_stake.saturating_mul(problem.batch_cost.saturating_add(2000)) < cost {
            return worst;
        }
        worst.min(bound(self.operation, &Growth::closer(tower, &problem.packed_tower), inputs, parts))
    }

    fn wanted_parts(&self, answer: &[Guess<'_>]) -> Vec<Poly<I>> {
        let wanted = answer.iter().enumerate().filter(|(index, _)| self.operation.wants(*index));
        wanted.map(|(_, &(support, packed))| self.inputs[0].sibling(support.clone(), packed.fractions())).collect()
    }
}

/// The bits in the longest of these integers.
fn longest(lists: &[PackedFractions]) -> u64 {
    lists.iter().map(PackedFractions::bits).max().unwrap_or(0)
}
