//! One component's inputs, and one run of an operation on them modulo a batch of primes.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::Vec;

use super::gather::{Checked, Gathered};
use super::hensel::ZeroDivisor;
use super::suited_primes::{Binomial, suited_primes};
use super::{Event, Halt, Imaging, Job, Operation, Phase, Residues, Run, Source, TowerSource};
use crate::arithmetic::Loops;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::words::bit_len;
use crate::exact::{Support, Workspace};
use crate::fast::{Accelerated, Plan};
use crate::in_place::ring::Control;
use crate::in_place::shape::Level;
use crate::in_place::{Ring, Stop};
use crate::{BigInt, Error, Limit, Poly, Tower};

pub(super) fn field_products(ring_products: u64, size: usize) -> u64 {
    const OVERHEAD: u64 = 16;
    ring_products.saturating_mul((size as u64).pow(2) + OVERHEAD)
}

/// About the most coefficients in a dense polynomial on the way. In several variables a high degree
/// counts only if there are the terms to go with it.
fn longest_dense<I: BigInt>(inputs: &[Poly<I>]) -> usize {
    let len = |support: &Support| {
        if support.width() == 1 { support.dense_len() } else { support.dense_len().min(support.len()) }
    };
    inputs.iter().map(|input| len(input.support())).max().unwrap_or(0)
}

pub(super) enum Outcome<F: Lanes> {
    Image(Checked<F>),
    ZeroDivisor(ZeroDivisor<F>),
    RepeatedFactor { level: usize },
    BadPrimes,
}

/// One component's inputs, ready to be reduced modulo primes.
pub(super) struct Component<'a, I, E, F> {
    pub(super) run: &'a Run<'a, E>,
    pub(super) operation: &'a dyn Operation<I>,
    imaging: &'a dyn Imaging<F>,
    pub(super) inputs: &'a [Poly<I>],
    pub(super) tower: &'a Tower<I>,
    pub(super) tower_source: TowerSource,
    pub(super) sources: Vec<Source>,
    /// The field products in one batch.
    pub(super) batch_cost: u64,
    plan: Option<Plan>,
}

impl<'a, I: BigInt, E, F: Accelerated> Component<'a, I, E, F> {
    pub(super) fn new(
        run: &'a Run<'a, E>,
        operation: &'a dyn Operation<I>,
        imaging: &'a dyn Imaging<F>,
        inputs: &'a [Poly<I>],
    ) -> Result<Self, Error> {
        let (tower, limits) = (inputs[0].tower(), &run.settings.limits);
        limits.check(Limit::TowerDegree, tower.degree() as u64)?;
        let ring_products = operation.cost(inputs, limits)?;
        let pack =
            || (TowerSource::new(tower), inputs.iter().map(|input| Source::new(input.fractions())).collect::<Vec<_>>());
        let (tower_source, sources) = run.timed(Phase::Reduction, pack);
        let is_binomial = || Binomial::levels(tower.shape(), &tower_source).is_some();
        let plan = || Plan::new(tower.shape(), is_binomial, (longest_dense(inputs), ring_products), run.crossovers());
        let plan = if F::IS_VECTOR { plan() } else { None };
        let mut batch_cost = plan.as_ref().map_or(field_products(ring_products, tower.degree()), |plan| plan.products);
        // A remainder tree makes every long integer as cheap as one at its crossover.
        let longest_reduced = if F::IS_VECTOR { run.crossovers().long_bits } else { u64::MAX };
        let by_tree = |source: &Source| (source.numerators.len() as u64 + 1).saturating_mul(longest_reduced / 16);
        for source in sources.iter().chain(&tower_source.0) {
            limits.check(Limit::IntegerBits, source.numerators.bits().max(bit_len(source.denominator_words())))?;
            batch_cost = batch_cost.saturating_add(source.reduction_cost().min(by_tree(source)));
        }
        Ok(Self { run, operation, imaging, inputs, tower, tower_source, sources, batch_cost, plan })
    }

    /// `None` unless the problem is large enough for transforms. The test keeps those out of programs
    /// that use no vectors.
    fn plan(&self) -> Option<&Plan> {
        self.plan.as_ref().filter(|_| F::IS_VECTOR)
    }

    /// Whether one prime across the lanes is far cheaper than a batch.
    #[inline]
    pub(super) fn suits_scout(&self) -> bool {
        let (crossovers, size) = (self.run.crossovers(), self.tower.degree());
        // A gcd that is not monic lengthens both leading coefficients, and one prime would not find it.
        let has_short_lead =
            |input: &Poly<I>| input.terms().next_back().is_none_or(|(_, lead)| lead.iter().all(|n| n.bit_len() <= 32));
        let beats = |plan: &Plan| {
            plan.products.saturating_mul(crossovers.scout_gain) > field_products(plan.ring_products, size)
        };
        F::IS_VECTOR
            && size >= crossovers.scout
            && self.operation.is_euclids_gcd()
            && (size >= crossovers.sure_scout || self.inputs.iter().any(has_short_lead))
            && self.plan.as_ref().is_none_or(beats)
            && self.tower.shape().levels().iter().all(Level::suits_baby_steps)
    }

    /// The library's primes, if the plan wants them in another order.
    #[inline]
    pub(super) fn suited_primes(&self) -> Option<Box<dyn Iterator<Item = u64>>> {
        let plan = self.plan()?;
        let levels = if plan.splits { Binomial::levels(self.tower.shape(), &self.tower_source)? } else { Vec::new() };
        Some(Box::new(suited_primes(plan.depth, levels)))
    }

    /// Runs the operation modulo one batch. `known` has the residues of all our integers, or none.
    pub(super) fn evaluate(
        &self,
        (field, known): (F, Vec<F::Elem>),
        gathered: &Gathered<F>,
        threads: usize,
    ) -> Result<Outcome<F>, Error> {
        let run = self.run;
        run.budget().poll()?;
        run.count(Event::Prime, F::WIDTH);
        let shape = self.tower.shape();
        let stack = shape.euclid_elements()
            + (self.operation.extra_stack(self.inputs) + 2 * (threads - 1)) * shape.element_len();
        let mut workspace = Workspace::new(&field, shape, shape.tower_len() + stack, threads.next_power_of_two());
        let mut result = Err(Halt::Retry);
        let mut compute = || result = self.image((&field, &known), gathered, &mut workspace, threads);
        // Sharing out a step is far cheaper from within the pool than from outside.
        if threads > 1 {
            run.join(&mut compute, &mut || {})
        } else {
            compute()
        }
        let lost = if matches!(result, Ok(Err(_)) | Err(Halt::Retry | Halt::Stop(Stop::Vanished))) {
            F::WIDTH
        } else {
            F::WIDTH - field.live_lanes().count()
        };
        run.count(Event::BadPrime, lost);
        match result {
            Ok(Ok((image, confirms))) => Ok(Outcome::Image(Checked { field, image, confirms })),
            Ok(Err(level)) => Ok(Outcome::RepeatedFactor { level }),
            Err(Halt::Stop(Stop::ZeroDivisor(factor))) => {
                let len = factor.degree * shape.degrees().take(factor.level).product::<usize>();
                Ok(Outcome::ZeroDivisor(ZeroDivisor {
                    field,
                    level: factor.level,
                    tail: workspace.work().factor[..len].to_vec(),
                }))
            }
            Err(Halt::Retry | Halt::Stop(Stop::Vanished)) => Ok(Outcome::BadPrimes),
            Err(Halt::Stop(Stop::Cancelled)) => Err(Error::Cancelled),
            Err(Halt::Error(error)) => Err(error),
        }
    }

    /// The image and which guesses it confirms, or the level that has a repeated factor.
    #[expect(clippy::type_complexity, reason = "evaluate takes it apart at once")]
    fn image(
        &self,
        (field, mut known): (&F, &[F::Elem]),
        gathered: &Gathered<F>,
        workspace: &mut Workspace<F>,
        threads: usize,
    ) -> Result<Result<(super::Image<F::Elem>, Vec<bool>), usize>, Halt> {
        let run = self.run;
        let mut work = workspace.work();
        let (tails, work) = work.take(self.tower.shape().tower_len());
        let reduce = || {
            self.tower_source.reduce_into(field, tails, &mut known)?;
            let input = |(source, input): (&Source, &'a Poly<I>)| {
                Some(Residues {
                    support: Cow::Borrowed(input.support()),
                    values: source.reduce_from(field, &mut known)?,
                })
            };
            Some((
                self.sources.iter().zip(self.inputs).map(input).collect::<Option<_>>()?,
                gathered.guesses(field, &mut known)?,
            ))
        };
        let (inputs, guesses) = run.timed(Phase::Reduction, reduce).ok_or(Halt::Retry)?;
        let ring = Ring::over(field, self.tower.shape(), self.tower.height(), tails).controlled_by(run);
        let make = |ring: &Ring<'_, F>| self.plan().map_or(Ok(None), |plan| F::shortcuts(ring, plan, threads > 1));
        let shortcuts = make(&ring)?;
        let (ring, limits) = (ring.with_shortcuts(shortcuts.as_deref()), &run.settings.limits);
        let mut job = Job { ring, work, limits, inputs, guesses, earlier: gathered.supports(), shortcuts: &make };
        // One radical prime proves the tower radical, and no other prime needs to be.
        let proved = self.tower.radical_levels();
        if proved < self.tower.height() {
            if let Some(factor) = run.timed(Phase::RadicalTest, || ring.repeated_factor(proved, &mut job.work))? {
                return Ok(Err(factor.level));
            }
            self.tower.mark_radical(self.tower.height());
        }
        run.count(Event::Image, 1);
        let only_checks = gathered.answer().is_some();
        let image =
            run.timed(if only_checks { Phase::Proof } else { Phase::Images }, || self.imaging.image(&mut job))?;
        let agrees = |(guess, part): (Option<Residues<'_, F::Elem>>, &Residues<'_, F::Elem>)| {
            guess.is_some_and(|mut guess| {
                field.loops().neg_slice(&mut guess.values);
                field.loops().add_slice(&mut guess.values, &part.values);
                guess.support == part.support && ring.is_zero(&guess.values)
            })
        };
        let confirms = job.guesses.into_iter().zip(&image.parts).map(agrees).collect();
        Ok(Ok((image, confirms)))
    }
}
