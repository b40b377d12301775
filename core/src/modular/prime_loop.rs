//! The prime loop of ModularC-GCD, on one component.
//!
//! Primes are taken in rounds whose sizes depend on the problem alone, and results are read in the
//! primes' order, so the answer does not depend on the kernel or the number of threads.

use alloc::vec::Vec;

use super::component::{Component, Outcome, field_products};
use super::gather::{Gathered, reconstruction_cost};
use super::hensel::{Factorization, Lifter};
use super::run::WORTH_A_THREAD;
use super::scout::Scouted;
use super::{Growth, Height, Operation, Phase, Source, primes};
use crate::arithmetic::words::bit_len;
use crate::exact::Support;
use crate::fast::Accelerated;
use crate::{BigInt, Error, Kernel, Poly, Tower};

/// Decides over Q whether a level that has a repeated factor modulo a prime has one, and fails if
/// so. The levels below it are radical.
pub(crate) type RadicalCheck<'a, I> = &'a (dyn Fn(&Tower<I>, usize) -> Result<(), Error> + Sync);

pub(super) enum Verdict<I> {
    Proved { parts: Vec<Poly<I>>, stood_in: Option<usize> },
    Split(Factorization<I>),
}

impl<I: BigInt, E, F: Accelerated> Component<'_, I, E, F> {
    pub(super) fn prime_loop(&self, check: RadicalCheck<'_, I>) -> Result<Verdict<I>, Error> {
        match self.loop_from(0, check) {
            // Unlucky primes can have far larger images than the answer is. So a refusal needs a second
            // opinion, from past as many primes as the problem's integers could be multiples of.
            Err(Error::LimitExceeded { .. }) if self.operation.can_be_unlucky() => {
                let bits = longest(&self.sources) + longest(&self.tower_source.0);
                self.loop_from(self.run.settings.primes.len() + 8 + (bits / 24).min(1 << 20) as usize, check)
            }
            verdict => verdict,
        }
    }

    fn loop_from(&self, first_prime: usize, check: RadicalCheck<'_, I>) -> Result<Verdict<I>, Error> {
        let run = self.run;
        let mut primes = primes::sequence(&run.settings.primes, self.suited_primes()).skip(first_prime).peekable();
        let mut lifter = Lifter::new(run, self.tower, &self.tower_source);
        let mut gathered = Gathered::<F>::new();
        if let Some(&prime) = primes.peek().filter(|_| self.suits_scout()) {
            match self.scout(prime)? {
                Scouted::Coprime => return Ok(Verdict::Proved { parts: Vec::new(), stood_in: None }),
                Scouted::Proposal(proposal) => gathered.proposal = Some(proposal),
                Scouted::Nothing => {}
            }
        }
        let mut round = self.operation.too_few_batches() as u64 + 1;
        let (mut proof_bits, mut exact_allowance) = (0, 0);
        let proved = |divisor| Verdict::Proved { parts: alloc::vec![divisor], stood_in: None };
        loop {
            if let Err(refusal) = gathered.check_room(round as usize, self.tower.degree(), &run.settings.limits) {
                let batches = gathered.batches_for(longest(&self.sources)).max(gathered.batches() as u64);
                return self.prove_exactly(&gathered, 64 * batches, &mut 0)?.map(proved).ok_or(refusal);
            }
            let fields = (0..round).map(|_| self.next_field(&mut primes)).collect::<Result<Vec<F>, _>>()?;
            let outcomes = self.evaluate_round(fields, &gathered)?;
            let mut has_news = false;
            for outcome in outcomes {
                match outcome? {
                    Outcome::Image(checked) if checked.image.parts.is_empty() => {
                        return Ok(Verdict::Proved { parts: Vec::new(), stood_in: None });
                    }
                    Outcome::Image(checked) => {
                        gathered.absorb(checked, self.tower.degree(), run)?;
                        has_news = true;
                    }
                    Outcome::ZeroDivisor(found) => {
                        if let Some(factorization) = run.timed(Phase::Lifting, || lifter.handle(found))? {
                            return Ok(Verdict::Split(factorization));
                        }
                    }
                    Outcome::RepeatedFactor { level } if level >= self.tower.radical_levels() => {
                        self.tower.mark_radical(level);
                        check(self.tower, level)?;
                        self.tower.mark_radical(level + 1);
                    }
                    Outcome::RepeatedFactor { .. } | Outcome::BadPrimes => {}
                }
            }
            if gathered.first_guess().is_none() {
                exact_allowance = 0;
            }
            let has_changed = has_news && run.timed(Phase::Reconstruction, || gathered.reconstruct::<I, E>(run))?;
            let (answer, stood_in) = (gathered.answer(), gathered.uses_stand_in());
            match &answer {
                // No proof by cofactors takes fewer bits than the inputs have.
                None => proof_bits = longest(&self.sources),
                Some(answer) if has_changed => proof_bits = self.proof_bits(answer, &gathered),
                Some(_) => {}
            }
            let missing = gathered.batches_for(proof_bits.saturating_sub(gathered.bits()));
            round = match answer {
                None => self.search_round(&gathered),
                Some(_) if missing > 0 => self.proof_round(missing),
                Some(answer) => {
                    let (parts, stood_in) = (self.wanted_parts(&answer), stood_in.then(|| gathered.batches()));
                    return Ok(Verdict::Proved { parts, stood_in });
                }
            };
            // Until the cofactors are found, as many batches again are to be expected.
            let expected = missing.max(if gathered.answer().is_some() { 0 } else { gathered.batches() as u64 });
            if let Some(divisor) = self.prove_exactly(&gathered, expected, &mut exact_allowance)? {
                return Ok(proved(divisor));
            }
        }
    }

    fn next_field(&self, primes: &mut impl Iterator<Item = u64>) -> Result<F, Error> {
        let mut batch = [0; 8];
        for slot in &mut batch[..F::WIDTH] {
            *slot = primes.next().ok_or(Error::PrimesExhausted)?;
        }
        let kernel = self.run.settings.kernel.unwrap_or(Kernel::PORTABLE);
        F::from_primes(&batch[..F::WIDTH], kernel).ok_or(Error::InvalidPrime { modulus: batch[0] })
    }

    /// The batches to take before reconstructing again: a quarter more, or a third more and
    /// a few if that costs less than an attempt; for a long modulus, up to as many again. Costly
    /// batches come in pairs, for a second thread.
    fn search_round(&self, gathered: &Gathered<F>) -> u64 {
        let done = gathered.batches() as u64;
        let most = if gathered.bits() >= self.run.crossovers().long_bits { done } else { done.min(4 + done / 3) };
        let round = (reconstruction_cost(gathered.bits()) / self.batch_cost.max(1)).clamp(done / 4, most).max(1);
        if done > 0 && self.batch_cost >= 4 * WORTH_A_THREAD { round.next_multiple_of(2) } else { round }
    }

    /// The batches that complete the proof, or as many of them as are fit to hold at once.
    fn proof_round(&self, missing: u64) -> u64 {
        const COEFFICIENTS_AT_ONCE: u64 = 1 << 17;
        let coefficients: u64 = self.sources.iter().map(|source| source.numerators.len() as u64).sum();
        let words: u64 = self.sources.iter().map(|source| source.numerators.words() as u64).sum();
        // A remainder tree is at its best on about as many bits of primes as the integers have.
        let most = (COEFFICIENTS_AT_ONCE / coefficients.max(1)).clamp(2, 256).max(words / coefficients.max(1) / 4);
        missing.min(most.next_multiple_of(2))
    }

    fn proof_bits(&self, answer: &[(&Support, &Source)], gathered: &Gathered<F>) -> u64 {
        self.run.timed(Phase::Proof, || {
            let inputs = self.inputs.iter().map(Poly::support).zip(&self.sources).chain(answer.iter().copied());
            let heights: Vec<_> = inputs.map(|(support, source)| Height::new(source, support)).collect();
            let (inputs, parts) = heights.split_at(self.inputs.len());
            let bound = if gathered.uses_stand_in() { Operation::stand_in_bits } else { Operation::proof_bits };
            let worst = bound(self.operation, &Growth::of(self.tower, &self.tower_source), inputs, parts);
            // The closer bound takes a few products of magnitudes, which are slow, and cannot undercut the inputs.
            let at_stake = gathered.batches_for(worst.saturating_sub(gathered.bits().max(longest(&self.sources))));
            let size = self.tower.degree();
            let cost = field_products(200, size).saturating_add(64 * gathered.coefficients(size));
            // Polynomials that all have the tower's highest powers most often come near its worst case.
            let is_full =
                |source: &Source| source.numerators.iter().skip(size - 1).step_by(size).any(|(_, n)| !n.is_empty());
            let are_full = || self.sources.iter().chain(answer.iter().map(|part| part.1)).all(is_full);
            let cost = if at_stake >= 2 && size > 1 && are_full() { cost.saturating_mul(16) } else { cost };
            if at_stake < 2 || at_stake.saturating_mul(self.batch_cost.saturating_add(2000)) < cost {
                return worst;
            }
            worst.min(bound(self.operation, &Growth::followed(self.tower, &self.tower_source), inputs, parts))
        })
    }

    fn wanted_parts(&self, answer: &[(&Support, &Source)]) -> Vec<Poly<I>> {
        let wanted = answer.iter().enumerate().filter(|(index, _)| self.operation.wants(*index));
        let convert = |(_, &(support, source)): (usize, &(&Support, &Source))| {
            self.inputs[0].sibling(support.clone(), source.fractions())
        };
        self.run.timed(Phase::Reconstruction, || wanted.map(convert).collect())
    }
}

/// The bits in the longest of these integers.
fn longest(sources: &[Source]) -> u64 {
    sources.iter().map(|source| source.numerators.bits().max(bit_len(source.denominator_words()))).max().unwrap_or(0)
}
