//! The prime loop of ModularC-GCD, on one component.
//!
//! Primes are taken in rounds whose sizes depend on the problem alone, and results are read in the
//! primes' order, so the answer does not depend on the kernel or the number of threads.

use alloc::vec::Vec;

use super::component::{Component, Outcome};
use super::gather::{Gathered, reconstruction_cost};
use super::hensel::{Factorization, Lifter};
use super::run::WORTH_A_THREAD;
use super::{Growth, Height, Operation, Phase, Source, primes};
use crate::arithmetic::lanes::Lanes;
use crate::over_q::exact::Support;
use crate::{BigInt, Error, Kernel, Poly, Tower};

/// Decides over Q whether a level that has a repeated factor modulo a prime has one, and fails if
/// so. The levels below it are radical.
pub(crate) type RadicalCheck<'a, I> = &'a (dyn Fn(&Tower<I>, usize) -> Result<(), Error> + Sync);

pub(super) enum Verdict<I> {
    Proved { parts: Vec<Poly<I>>, stood_in: Option<usize> },
    Split(Factorization<I>),
}

impl<I: BigInt, E, F: Lanes> Component<'_, I, E, F> {
    pub(super) fn prime_loop(&self, check: RadicalCheck<'_, I>) -> Result<Verdict<I>, Error> {
        let run = self.run;
        let mut primes = primes::sequence(&run.settings.primes);
        let mut lifter = Lifter::new(run, self.tower, &self.tower_source);
        let mut gathered = Gathered::<F>::new();
        let mut round = self.operation.too_few_batches() as u64 + 1;
        loop {
            gathered.check_room(round as usize, self.tower.degree(), &run.settings.limits)?;
            let fields = (0..round).map(|_| self.next_field(&mut primes)).collect::<Result<Vec<F>, _>>()?;
            let threads = if round == 1 { run.threads_for(self.batch_cost) } else { 1 };
            let outcomes = run
                .map(fields, self.batch_cost.saturating_mul(round), &|field| self.evaluate(field, &gathered, threads));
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
            if has_news {
                run.timed(Phase::Reconstruction, || gathered.reconstruct::<I, E>(run))?;
            }
            let Some(answer) = gathered.answer() else {
                round = self.search_round(&gathered);
                continue;
            };
            let stood_in = gathered.uses_stand_in();
            match self.proof_bits(&answer, stood_in).saturating_sub(gathered.bits()) {
                0 => {
                    return Ok(Verdict::Proved {
                        parts: self.wanted_parts(&answer),
                        stood_in: stood_in.then(|| gathered.batches()),
                    });
                }
                missing_bits => round = self.proof_round(&gathered, missing_bits),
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
    /// a few if that costs less than an attempt. Costly batches come in pairs, for a second thread.
    fn search_round(&self, gathered: &Gathered<F>) -> u64 {
        let done = gathered.batches() as u64;
        let round = (reconstruction_cost(gathered.bits()) / self.batch_cost.max(1))
            .clamp(done / 4, done.min(4 + done / 3))
            .max(1);
        if done > 0 && self.batch_cost >= 4 * WORTH_A_THREAD { round.next_multiple_of(2) } else { round }
    }

    /// The batches that complete the proof, or as many of them as are fit to hold at once.
    fn proof_round(&self, gathered: &Gathered<F>, missing_bits: u64) -> u64 {
        const COEFFICIENTS_AT_ONCE: u64 = 1 << 17;
        let coefficients: u64 = self.sources.iter().map(|source| source.numerators.len() as u64).sum();
        let bits_per_batch = gathered.bits().div_ceil(gathered.batches() as u64);
        missing_bits
            .div_ceil(bits_per_batch)
            .min((COEFFICIENTS_AT_ONCE / coefficients.max(1)).clamp(2, 256).next_multiple_of(2))
    }

    fn proof_bits(&self, answer: &[(&Support, &Source)], stood_in: bool) -> u64 {
        self.run.timed(Phase::Proof, || {
            let inputs = self.inputs.iter().map(Poly::support).zip(&self.sources).chain(answer.iter().copied());
            let heights: Vec<_> = inputs.map(|(support, source)| Height::new(source, support)).collect();
            let (inputs, parts) = heights.split_at(self.inputs.len());
            let bits = if stood_in { Operation::stand_in_bits } else { Operation::proof_bits };
            bits(self.operation, &Growth::of(self.tower, &self.tower_source), inputs, parts)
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
