//! The prime loop and the work list of components, shared by every operation.
//!
//! Primes are taken in rounds whose sizes depend on the problem alone, and results are read in the
//! primes' order, so the answer does not depend on the kernel or the number of threads.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use super::gather::{Checked, Gathered, reconstruction_cost};
use super::hensel::{Factorization, Lifter, ZeroDivisor};
use super::run::WORTH_A_THREAD;
use super::{Engine, Event, Growth, Halt, Height, Job, Operation, Phase, Residues, Run, Source, TowerSource, primes};
use crate::arithmetic::is_prime;
use crate::arithmetic::lanes::Lanes;
use crate::in_place::{Ring, Stop};
use crate::over_q::exact::{Support, Workspace};
use crate::{BigInt, Error, Limit, Poly, Tower};

/// The proved answer on one component.
pub(crate) struct Solved<I> {
    /// The inputs, reduced onto the component.
    pub(crate) inputs: Vec<Poly<I>>,
    /// The wanted parts; none if an image was conclusive.
    pub(crate) parts: Vec<Poly<I>>,
    /// Whether the first part is the operation's stand-in for it.
    pub(crate) stood_in: bool,
}

enum Node<I> {
    Open(Vec<Poly<I>>),
    Done(Solved<I>),
}

/// Decides over Q whether a level that has a repeated factor modulo a prime has one, and fails if
/// so. The levels below it are radical.
pub(crate) type RadicalCheck<'a, I> = &'a (dyn Fn(&Tower<I>, usize) -> Result<(), Error> + Sync);

impl<E: Engine> Run<'_, E> {
    /// ModularC-GCD for `operation`, on one or more inputs that share their tower and variables.
    pub(crate) fn drive<I: BigInt>(
        &self,
        operation: &impl Operation,
        inputs: Vec<Poly<I>>,
        check: RadicalCheck<'_, I>,
    ) -> Result<Vec<Solved<I>>, Error> {
        if let Some(&modulus) = self.settings.primes.iter().find(|&&p| !is_prime(p)) {
            return Err(Error::InvalidPrime { modulus });
        }
        let advance = |node| match node {
            Node::Done(_) => Ok(vec![node]),
            Node::Open(inputs) if self.settings.primes.is_empty() || self.settings.primes_in_lanes => {
                self.advance::<I, E::Usual>(operation, inputs, check)
            }
            Node::Open(inputs) => self.advance::<I, E::Supplied>(operation, inputs, check),
        };
        let mut nodes = advance(Node::Open(inputs))?;
        loop {
            let open = nodes.iter().filter_map(|node| if let Node::Open(inputs) = node { Some(inputs) } else { None });
            let Some(products) = open.map(|inputs| component_cost(operation, inputs, self)).reduce(u64::saturating_add)
            else {
                break;
            };
            let wave = self.map(nodes, products, &advance);
            nodes = Vec::with_capacity(2 * wave.len());
            for outcome in wave {
                nodes.extend(outcome?);
            }
        }
        Ok(nodes
            .into_iter()
            .filter_map(|node| if let Node::Done(solved) = node { Some(solved) } else { None })
            .collect())
    }

    /// Solves one component, or splits it in two.
    fn advance<I: BigInt, F: Lanes>(
        &self,
        operation: &impl Operation,
        inputs: Vec<Poly<I>>,
        check: RadicalCheck<'_, I>,
    ) -> Result<Vec<Node<I>>, Error> {
        match Component::new(self, operation, &inputs)?.prime_loop::<F>(check)? {
            Verdict::Proved { parts, stood_in } => Ok(vec![Node::Done(Solved { inputs, parts, stood_in })]),
            Verdict::Split(Factorization { level, tails }) => {
                self.count(Event::Split, 1);
                let half = |tail| {
                    let project =
                        || inputs[0].tower().with_factor(level, tail, self.budget())?.receive(&inputs, self.budget());
                    self.timed(Phase::Splitting, project).map(Node::Open)
                };
                self.map(tails.into(), component_cost(operation, &inputs, self), &half).into_iter().collect()
            }
        }
    }
}

/// Roughly the field products that a component takes at the least, set-up and a split included.
fn component_cost<I: BigInt, E>(operation: &impl Operation, inputs: &[Poly<I>], run: &Run<'_, E>) -> u64 {
    const SET_UP: u64 = 20_000;
    let ring_products = operation.cost(inputs, &run.settings.limits).unwrap_or(0);
    field_products(ring_products, inputs[0].tower().degree()).saturating_add(SET_UP)
}

fn field_products(ring_products: u64, size: usize) -> u64 {
    const OVERHEAD: u64 = 16;
    ring_products.saturating_mul((size as u64).pow(2) + OVERHEAD)
}

enum Verdict<I> {
    Proved { parts: Vec<Poly<I>>, stood_in: bool },
    Split(Factorization<I>),
}

enum Outcome<F: Lanes> {
    Image(Checked<F>),
    ZeroDivisor(ZeroDivisor<F>),
    RepeatedFactor { level: usize },
    BadPrimes,
}

/// One component's inputs, ready to be reduced modulo primes.
struct Component<'a, I, E, O> {
    run: &'a Run<'a, E>,
    operation: &'a O,
    inputs: &'a [Poly<I>],
    tower: &'a Tower<I>,
    tower_source: TowerSource,
    sources: Vec<Source>,
    /// The field products in one batch.
    batch_cost: u64,
}

impl<'a, I: BigInt, E, O: Operation> Component<'a, I, E, O> {
    fn new(run: &'a Run<'a, E>, operation: &'a O, inputs: &'a [Poly<I>]) -> Result<Self, Error> {
        let (tower, limits) = (inputs[0].tower(), &run.settings.limits);
        limits.check(Limit::TowerDegree, tower.degree() as u64)?;
        let ring_products = operation.cost(inputs, limits)?;
        let pack =
            || (TowerSource::new(tower), inputs.iter().map(|input| Source::new(input.fractions())).collect::<Vec<_>>());
        let (tower_source, sources) = run.timed(Phase::Reduction, pack);
        let mut batch_cost = field_products(ring_products, tower.degree());
        for source in sources.iter().chain(&tower_source.0) {
            limits.check(Limit::IntegerBits, source.numerators.bits())?;
            batch_cost = batch_cost.saturating_add(source.numerators.len() as u64 * (source.numerators.bits() / 32));
        }
        Ok(Self { run, operation, inputs, tower, tower_source, sources, batch_cost })
    }

    fn prime_loop<F: Lanes>(&self, check: RadicalCheck<'_, I>) -> Result<Verdict<I>, Error> {
        let run = self.run;
        let mut primes = primes::sequence(&run.settings.primes);
        let mut lifter = Lifter::new(run, self.tower, &self.tower_source);
        let mut gathered = Gathered::<F>::new(O::HAS_STAND_IN);
        let mut round = 1;
        loop {
            let fields = (0..round).map(|_| self.next_field(&mut primes)).collect::<Result<Vec<F>, _>>()?;
            let threads = if round == 1 { run.threads_for(self.batch_cost) } else { 1 };
            let outcomes = run
                .map(fields, self.batch_cost.saturating_mul(round), &|field| self.evaluate(field, &gathered, threads));
            let mut has_news = false;
            for outcome in outcomes {
                match outcome? {
                    Outcome::Image(checked) if checked.image.parts.is_empty() => {
                        return Ok(Verdict::Proved { parts: Vec::new(), stood_in: false });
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
                0 => return Ok(Verdict::Proved { parts: self.wanted_parts(&answer), stood_in }),
                missing_bits => round = self.proof_round(&gathered, missing_bits),
            }
        }
    }

    fn next_field<F: Lanes>(&self, primes: &mut impl Iterator<Item = u64>) -> Result<F, Error> {
        let mut batch = [0; 8];
        for slot in &mut batch[..F::WIDTH] {
            *slot = primes.next().ok_or(Error::PrimesExhausted)?;
        }
        F::from_primes(&batch[..F::WIDTH], self.run.settings.kernel).ok_or(Error::InvalidPrime { modulus: batch[0] })
    }

    /// The batches to take before reconstructing again: a quarter more, or up to twice as many if
    /// that costs less than an attempt. Costly batches come in pairs, for a second thread.
    fn search_round<F: Lanes>(&self, gathered: &Gathered<F>) -> u64 {
        let done = gathered.batches() as u64;
        let round = (reconstruction_cost(gathered.bits()) / self.batch_cost.max(1)).clamp(done / 4, done).max(1);
        if done > 0 && self.batch_cost >= 4 * WORTH_A_THREAD { round.next_multiple_of(2) } else { round }
    }

    /// The batches that complete the proof, or as many of them as are fit to hold at once.
    fn proof_round<F: Lanes>(&self, gathered: &Gathered<F>, missing_bits: u64) -> u64 {
        const COEFFICIENTS_AT_ONCE: u64 = 1 << 17;
        let coefficients: u64 = self.sources.iter().map(|source| source.numerators.len() as u64).sum();
        let bits_per_batch = gathered.bits().div_ceil(gathered.batches() as u64);
        missing_bits
            .div_ceil(bits_per_batch)
            .min((COEFFICIENTS_AT_ONCE / coefficients.max(1)).clamp(8, 256).next_multiple_of(8))
    }

    fn proof_bits(&self, answer: &[(&Support, &Source)], stood_in: bool) -> u64 {
        self.run.timed(Phase::Proof, || {
            let inputs = self.inputs.iter().map(Poly::support).zip(&self.sources).chain(answer.iter().copied());
            let heights: Vec<_> = inputs.map(|(support, source)| Height::new(source, support)).collect();
            let (inputs, parts) = heights.split_at(self.inputs.len());
            let bits = if stood_in { O::stand_in_bits } else { O::proof_bits };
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

    /// Runs the operation modulo one batch.
    fn evaluate<F: Lanes>(&self, field: F, gathered: &Gathered<F>, threads: usize) -> Result<Outcome<F>, Error> {
        let run = self.run;
        run.budget().poll()?;
        run.count(Event::Prime, F::WIDTH);
        let shape = self.tower.shape();
        let stack = shape.euclid_elements()
            + (self.operation.extra_stack(self.inputs) + 2 * (threads - 1)) * shape.element_len();
        let mut workspace = Workspace::new(&field, shape, stack, threads.next_power_of_two());
        let result = self.image(&field, gathered, &mut workspace);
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
    fn image<F: Lanes>(
        &self,
        field: &F,
        gathered: &Gathered<F>,
        workspace: &mut Workspace<F>,
    ) -> Result<Result<(super::Image<F::Elem>, Vec<bool>), usize>, Halt> {
        let run = self.run;
        let reduce = || {
            let input = |(source, input): (&Source, &'a Poly<I>)| {
                Some(Residues { support: Cow::Borrowed(input.support()), values: source.reduce(field)? })
            };
            Some((
                self.tower_source.reduce(field)?,
                self.sources.iter().zip(self.inputs).map(input).collect::<Option<_>>()?,
                gathered.guesses(field)?,
            ))
        };
        let (tails, inputs, guesses) = run.timed(Phase::Reduction, reduce).ok_or(Halt::Retry)?;
        let ring = Ring::over(field, self.tower.shape(), self.tower.height(), &tails).controlled_by(run);
        let mut job = Job {
            ring,
            work: workspace.work(),
            limits: &run.settings.limits,
            inputs,
            guesses,
            earlier: gathered.first_support(),
        };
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
            run.timed(if only_checks { Phase::Proof } else { Phase::Images }, || self.operation.image(&mut job))?;
        let agrees = |(guess, part): (Option<Residues<'_, F::Elem>>, &Residues<'_, F::Elem>)| {
            guess.is_some_and(|mut guess| {
                field.neg_slice(&mut guess.values);
                field.add_slice(&mut guess.values, &part.values);
                guess.support == part.support && ring.is_zero(&guess.values)
            })
        };
        let confirms = job.guesses.into_iter().zip(&image.parts).map(agrees).collect();
        Ok(Ok((image, confirms)))
    }
}
