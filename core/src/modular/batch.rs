//! One run of an operation on a component, modulo one batch of primes.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;

use super::operation::{Halt, Image, Imaging, Job, Residues};
use super::progress::Progress;
use super::stats::{Event, Phase};
use super::subproblem::Subproblem;
use crate::arithmetic::Loops;
use crate::exact::Workspace;
use crate::fast::Accelerated;
use crate::in_place::shortcuts::Shortcuts;
use crate::in_place::{Ring, Stop};
use crate::{Error, Field};

/// How a batch computes.
pub(super) struct Methods<'a, F: Accelerated> {
    pub(super) imaging: &'a dyn Imaging<F>,
    pub(super) shortcuts: SetUp<F>,
}

/// Sets up the faster methods for a problem's ring. The flag allows a second thread.
pub(super) type SetUp<F> = fn(&Subproblem<'_>, &Ring<'_, F>, bool) -> Result<Option<Box<dyn Shortcuts<F>>>, Stop>;

pub(super) enum BatchOutcome<F: Field> {
    Image(BatchImage<F>),
    ZeroDivisor(FoundFactor<F>),
    RepeatedFactor { level: usize },
    BadPrimes,
}

pub(super) struct BatchImage<F: Field> {
    pub(super) field: F,
    pub(super) image: Image<F::Elem>,
    /// For each part, whether it agrees with the guess that the batch was given.
    pub(super) confirms: Vec<bool>,
}

/// A monic proper factor of a level, modulo the live primes of a batch.
pub(super) struct FoundFactor<F: Field> {
    pub(super) field: F,
    pub(super) level: usize,
    pub(super) tail: Vec<F::Elem>,
}

/// An image and its [`confirms`](BatchImage::confirms), or the level that has a repeated factor.
type Attempt<E> = Result<(Image<E>, Vec<bool>), usize>;

impl Subproblem<'_> {
    /// `known` has the residues of the tower, the inputs and the guesses, or is empty.
    pub(super) fn run_batch<F: Accelerated>(
        &self,
        methods: &Methods<'_, F>,
        (field, known): (F, Vec<F::Elem>),
        progress: &Progress,
        threads: usize,
    ) -> Result<BatchOutcome<F>, Error> {
        let (context, shape) = (self.context, self.shape);
        context.budget().poll()?;
        context.count(Event::Prime, F::WIDTH);
        let stack = shape.euclid_elements() + (self.extra_stack + 2 * (threads - 1)) * self.size();
        let mut workspace = Workspace::new(&field, shape, shape.tower_len() + stack, threads.next_power_of_two());
        let mut result = Err(Halt::Retry);
        let mut compute = || result = self.image(methods, (&field, &known), progress, &mut workspace, threads);
        // Sharing out a step is far cheaper from within the pool than from outside.
        if threads > 1 {
            context.budget().control.join(&mut compute, &mut || {})
        } else {
            compute()
        }
        let lost = if matches!(result, Ok(Err(_)) | Err(Halt::Retry | Halt::Stop(Stop::Vanished))) {
            F::WIDTH
        } else {
            F::WIDTH - field.live_lanes().count()
        };
        context.count(Event::BadPrime, lost);
        match result {
            Ok(Ok((image, confirms))) => Ok(BatchOutcome::Image(BatchImage { field, image, confirms })),
            Ok(Err(level)) => Ok(BatchOutcome::RepeatedFactor { level }),
            Err(Halt::Stop(Stop::ZeroDivisor(factor))) => {
                debug_assert!((1..shape.levels()[factor.level].degree()).contains(&factor.degree), "a proper factor");
                let len = factor.degree * shape.degrees().take(factor.level).product::<usize>();
                let tail = workspace.work().factor[..len].to_vec();
                Ok(BatchOutcome::ZeroDivisor(FoundFactor { field, level: factor.level, tail }))
            }
            Err(Halt::Retry | Halt::Stop(Stop::Vanished)) => Ok(BatchOutcome::BadPrimes),
            Err(Halt::Stop(Stop::Cancelled)) => Err(Error::Cancelled),
            Err(Halt::Error(error)) => Err(error),
        }
    }

    #[inline(never)]
    fn image<F: Accelerated>(
        &self,
        methods: &Methods<'_, F>,
        (field, mut known): (&F, &[F::Elem]),
        progress: &Progress,
        workspace: &mut Workspace<F>,
        threads: usize,
    ) -> Result<Attempt<F::Elem>, Halt> {
        let context = self.context;
        let mut work = workspace.work();
        let (tails, work) = work.take(self.shape.tower_len());
        let reduce = || {
            self.packed_tower.reduce_into(field, tails, &mut known)?;
            let mut inputs = Vec::with_capacity(self.inputs.count());
            for index in 0..self.inputs.count() {
                let values = match self.packed_inputs.get(index) {
                    Some(packed) => packed.reduce_from(field, &mut known)?,
                    None if F::IS_VECTOR => return None,
                    None => self.inputs.residues(index)?.into_iter().map(|word| field.element(word)).collect(),
                };
                inputs.push(Residues { support: Cow::Borrowed(self.inputs.support(index)), values });
            }
            let mut guesses = Vec::new();
            for guess in progress.guesses() {
                guesses.push(match guess {
                    Some((support, packed)) => Some(Residues {
                        support: Cow::Borrowed(support),
                        values: packed.reduce_from(field, &mut known)?,
                    }),
                    None => None,
                });
            }
            debug_assert!(known.is_empty());
            Some((inputs, guesses))
        };
        let (inputs, guesses) = context.timed(Phase::Reduction, reduce).ok_or(Halt::Retry)?;
        let ring = Ring::over(field, self.shape, self.height(), tails).controlled_by(context);
        let make = |ring: &Ring<'_, F>| (methods.shortcuts)(self, ring, threads > 1);
        let shortcuts = make(&ring)?;
        let (ring, limits) = (ring.with_shortcuts(shortcuts.as_deref()), &context.settings.limits);
        let (earlier, is_answer) = (progress.supports(), self.packed_inputs.is_empty());
        let mut job = Job { ring, work, limits, inputs, guesses, earlier, shortcuts: &make, is_answer };
        // One radical prime proves the tower radical, and no other prime needs to be.
        let proved = self.inputs.radical_levels();
        if proved < self.height() {
            if let Some(factor) = context.timed(Phase::RadicalTest, || ring.repeated_factor(proved, &mut job.work))? {
                return Ok(Err(factor.level));
            }
            self.inputs.mark_radical();
        }
        context.count(Event::Image, 1);
        let phase = if progress.has_answer() { Phase::Proof } else { Phase::Images };
        let image = context.timed(phase, || methods.imaging.image(&mut job))?;
        debug_assert!(image.parts.iter().all(|part| part.values.len() == part.support.len() * self.size()));
        let agrees = |(guess, part): (&mut Option<Residues<'_, F::Elem>>, &Residues<'_, F::Elem>)| {
            guess.as_mut().is_some_and(|guess| {
                field.loops().neg_slice(&mut guess.values);
                field.loops().add_slice(&mut guess.values, &part.values);
                guess.support == part.support && ring.is_zero(&guess.values)
            })
        };
        let confirms = job.guesses.iter_mut().zip(&image.parts).map(agrees).collect();
        Ok(Ok((image, confirms)))
    }
}
