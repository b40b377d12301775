//! The half of the driver that computes modulo primes, as the half over Q sees it.

use alloc::boxed::Box;
use alloc::vec::{self, Vec};

use super::batch::{BatchOutcome, Methods, SetUp};
use super::big_integers::BigIntegers;
use super::factor_image::{FactorImage, FactorImageIn};
use super::gather::Gathered;
use super::one_prime::ModularAnswer;
use super::operation::Imaging;
use super::progress::Progress;
use super::stats::Phase;
use super::subproblem::Subproblem;
use crate::arithmetic::words::Packed;
use crate::fast::Accelerated;
use crate::{Error, Kernel, Zp};

/// The batches of one operation on one component.
pub(crate) trait Batches {
    fn progress(&mut self) -> &mut Progress;
    /// The bytes in one field element.
    fn element_bytes(&self) -> usize;
    /// Runs the next `count` batches, whose findings then wait to be read.
    fn run_round(&mut self, count: u64, primes: &mut dyn Iterator<Item = u64>) -> Result<(), Error>;
    /// Reads them in the order of their primes.
    fn next_finding(&mut self) -> Result<Option<Finding<'_>>, Error>;
    /// [`Gathered::reconstruct`].
    fn reconstruct(&mut self) -> Result<bool, Error>;
    /// The one batch of a component whose ring has this characteristic.
    fn solve_modulo(&self, prime: u64) -> Result<ModularAnswer, Error>;
}

pub(crate) enum Finding<'a> {
    /// An image that proves the answer by itself.
    Conclusive,
    /// Any other, which the progress now accounts for.
    Image,
    ZeroDivisor(Box<dyn FactorImage + 'a>),
    RepeatedFactor {
        level: usize,
    },
    BadPrimes,
}

pub(super) struct BatchesIn<'a, F: Accelerated> {
    problem: &'a Subproblem<'a>,
    methods: Methods<'a, F>,
    integers: &'a dyn BigIntegers<F>,
    gathered: Gathered<F>,
    unread: vec::IntoIter<Result<BatchOutcome<F>, Error>>,
}

/// Makes batches of one prime each, in `Zp`. Only a program that names [`NEW`](Self::NEW) links their code.
#[derive(Clone, Copy)]
pub(crate) struct BatchesOfOnePrime(pub(super) NewBatches);

type NewBatches = for<'a> fn(&'a Subproblem<'a>, &'a dyn Imaging<Zp>, &'a dyn BigIntegers<Zp>) -> Box<dyn Batches + 'a>;

impl BatchesOfOnePrime {
    pub(crate) const NEW: Self = Self(|problem, imaging, integers| {
        let batches = BatchesIn::new(problem, imaging, integers);
        #[cfg(feature = "alloc")]
        let batches = {
            let shortcuts: SetUp<Zp> = |problem, ring, shares| {
                let (sizes, machine) = ((problem.longest_dense(), problem.ring_products), problem.context.machine());
                crate::fast::one_prime_shortcuts(ring, sizes, machine, shares).map(Some)
            };
            BatchesIn { methods: Methods { shortcuts, ..batches.methods }, ..batches }
        };
        Box::new(batches)
    });
}

impl<'a, F: Accelerated> BatchesIn<'a, F> {
    pub(super) fn new(
        problem: &'a Subproblem<'a>,
        imaging: &'a dyn Imaging<F>,
        integers: &'a dyn BigIntegers<F>,
    ) -> Self {
        let shortcuts: SetUp<F> =
            |problem, ring, shares| problem.plan.as_ref().map_or(Ok(None), |plan| F::shortcuts(ring, plan, shares));
        let methods = Methods { imaging, shortcuts };
        Self { problem, methods, integers, gathered: Gathered::new(), unread: Default::default() }
    }

    fn next_field(&self, primes: &mut dyn Iterator<Item = u64>) -> Result<F, Error> {
        let mut batch = [0; 8];
        for slot in &mut batch[..F::WIDTH] {
            *slot = primes.next().ok_or(Error::PrimesExhausted)?;
        }
        let kernel = if F::IS_VECTOR { self.problem.context.kernel() } else { Kernel::PORTABLE };
        F::from_primes(&batch[..F::WIDTH], kernel).ok_or(Error::InvalidPrime { modulus: batch[0] })
    }

    /// The residues of the tower, the inputs and the guesses modulo each of the first few batches, if a remainder
    /// tree pays. Otherwise there are none.
    fn residues_by_tree(&self, fields: &[F]) -> Result<Vec<Vec<F::Elem>>, Error> {
        let context = self.problem.context;
        let integers = || {
            let guesses = self.gathered.progress.guesses().flatten().map(|(_, guess)| guess);
            self.problem.packed().chain(guesses).flat_map(|packed| packed.integers())
        };
        let bits = if fields.len() > 1 { integers().map(Packed::bits).max().unwrap_or(0) } else { 0 };
        let Some(long) = self.integers.long(context, bits) else { return Ok(Vec::new()) };
        let integers: Vec<_> = integers().collect();
        // The residues are held all at once, so there are no more of them than words in the integers.
        let [words, count] = [Packed::words, Packed::len].map(|size| integers.iter().copied().map(size).sum::<usize>());
        let fields = &fields[..fields.len().min(words / count)];
        if !long.suits_tree(&integers, fields.len()) {
            return Ok(Vec::new());
        }
        Ok(context.timed(Phase::Reduction, || self.integers.residues(&long, &integers, fields))?)
    }
}

impl<F: Accelerated> Batches for BatchesIn<'_, F> {
    fn progress(&mut self) -> &mut Progress {
        &mut self.gathered.progress
    }

    fn element_bytes(&self) -> usize {
        size_of::<F::Elem>()
    }

    fn run_round(&mut self, count: u64, primes: &mut dyn Iterator<Item = u64>) -> Result<(), Error> {
        debug_assert_eq!(self.unread.len(), 0);
        let Self { problem, ref methods, ref gathered, .. } = *self;
        let (mut fields, mut outcomes) = (Vec::with_capacity(count as usize), Vec::new());
        for _ in 0..count {
            fields.push(self.next_field(primes)?);
        }
        // Threads share the batches, or the steps of a single one.
        let threads = if count == 1 { problem.context.threads_for(problem.batch_cost) } else { 1 };
        let progress = &gathered.progress;
        while !fields.is_empty() {
            let mut known = if F::IS_VECTOR { self.residues_by_tree(&fields)? } else { Vec::new() }.into_iter();
            let now = if known.len() > 0 { known.len() } else { fields.len() };
            let batches = fields.drain(..now).map(|field| (field, known.next().unwrap_or_default())).collect();
            let cost = problem.batch_cost.saturating_mul(now as u64);
            let mut more =
                problem.context.map(batches, cost, &|batch| problem.run_batch(methods, batch, progress, threads));
            if outcomes.is_empty() { outcomes = more } else { outcomes.append(&mut more) }
        }
        self.unread = outcomes.into_iter();
        Ok(())
    }

    fn next_finding(&mut self) -> Result<Option<Finding<'_>>, Error> {
        let Some(outcome) = self.unread.next() else { return Ok(None) };
        Ok(Some(match outcome? {
            BatchOutcome::Image(found) if found.image.parts.is_empty() => Finding::Conclusive,
            BatchOutcome::Image(found) => {
                self.gathered.absorb(found, self.problem.size(), self.problem.context)?;
                Finding::Image
            }
            BatchOutcome::ZeroDivisor(found) => {
                Finding::ZeroDivisor(Box::new(FactorImageIn { problem: self.problem, integers: self.integers, found }))
            }
            BatchOutcome::RepeatedFactor { level } => Finding::RepeatedFactor { level },
            BatchOutcome::BadPrimes => Finding::BadPrimes,
        }))
    }

    fn reconstruct(&mut self) -> Result<bool, Error> {
        self.gathered.reconstruct(self.integers, self.problem.context)
    }

    fn solve_modulo(&self, prime: u64) -> Result<ModularAnswer, Error> {
        if F::IS_VECTOR { Err(Error::BrokenArithmetic) } else { self.problem.solve_modulo(&self.methods, prime) }
    }
}
