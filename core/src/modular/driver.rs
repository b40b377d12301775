//! The work list of components, shared by every operation.

use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::batches::{Batches, BatchesIn, BatchesOfOnePrime};
use super::big_integers::Backend;
use super::hensel::Factorization;
use super::one_prime::ModularAnswer;
use super::operation::{Imaging, Operation};
use super::prime_loop::{PrimeLoop, RadicalCheck, Verdict};
use super::primes;
use super::run::{Context, Engine, Run, Usual};
use super::scout::Scouted;
use super::stats::{Event, Phase};
use super::subproblem::{Subproblem, field_products};
use crate::arithmetic::is_prime;
use crate::arithmetic::lanes::Lanes;
use crate::exact::Fractions;
use crate::{BigInt, Error, Poly, PrimeField, Zp};

/// The proved answer on one component.
pub(crate) struct Solved<I> {
    /// The inputs, reduced onto the component.
    pub(crate) inputs: Vec<Poly<I>>,
    /// The wanted parts; none if an image was conclusive.
    pub(crate) parts: Vec<Poly<I>>,
    /// If the first part is the operation's stand-in: how many batches failed to give the real one.
    pub(crate) stood_in: Option<usize>,
}

/// An operation's images in `Zp`, for the primes that vectors cannot take.
pub(crate) type OnePrimeImaging<'a> = (BatchesOfOnePrime, &'a dyn Imaging<Zp>);

type Imagings<'a, E> = (&'a dyn Imaging<Usual<E>>, Option<OnePrimeImaging<'a>>);

/// A component on the work list.
enum WorkItem<I> {
    Open(Vec<Poly<I>>),
    Done(Solved<I>),
}

impl<E: Engine> Run<'_, E> {
    /// ModularC-GCD for `operation`, on one or more inputs that share their tower and variables.
    #[inline(never)]
    pub(crate) fn drive<I: BigInt>(
        &self,
        operation: &dyn Operation<I>,
        imagings: Imagings<'_, E>,
        inputs: Vec<Poly<I>>,
        check: RadicalCheck<'_, I>,
    ) -> Result<Vec<Solved<I>>, Error> {
        if let Some(&modulus) = self.settings.primes.iter().find(|&&p| !is_prime(p)) {
            return Err(Error::InvalidPrime { modulus });
        }
        let advance = |node| match node {
            WorkItem::Done(_) => Ok(vec![node]),
            WorkItem::Open(inputs) => self.advance(operation, imagings, inputs, check),
        };
        let mut nodes = advance(WorkItem::Open(inputs))?;
        loop {
            let open =
                nodes.iter().filter_map(|node| if let WorkItem::Open(inputs) = node { Some(inputs) } else { None });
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
            .filter_map(|node| if let WorkItem::Done(solved) = node { Some(solved) } else { None })
            .collect())
    }

    /// Solves one component, or splits it in two.
    fn advance<I: BigInt>(
        &self,
        operation: &dyn Operation<I>,
        (usual, one_prime): Imagings<'_, E>,
        inputs: Vec<Poly<I>>,
        check: RadicalCheck<'_, I>,
    ) -> Result<Vec<WorkItem<I>>, Error> {
        let (tower, backend) = (inputs[0].tower(), &Backend::<I, E>(PhantomData));
        let fit_lanes = tower.modulus().is_none() && (self.settings.primes.is_empty() || self.settings.primes_in_lanes);
        let mut problem = Subproblem::new(self, operation, &inputs)?;
        if E::HAS_SHORTCUTS && fit_lanes {
            problem.plan_transforms();
        }
        let prime_loop = PrimeLoop { problem: &problem, operation, inputs: &inputs, check };
        let solve = |first_prime: usize| {
            if Usual::<E>::IS_VECTOR && !fit_lanes {
                debug_assert!(one_prime.is_some(), "setting primes or a modulus names it");
                let (BatchesOfOnePrime(new), imaging) = one_prime.ok_or(Error::BrokenArithmetic)?;
                return Self::solve_component(&prime_loop, &mut *new(&problem, imaging, backend), false, first_prime);
            }
            Self::solve_component(&prime_loop, &mut BatchesIn::new(&problem, usual, backend), true, first_prime)
        };
        let verdict = match solve(0) {
            Err(Error::LimitExceeded { .. }) if operation.can_be_unlucky() && tower.modulus().is_none() => {
                solve(prime_loop.second_start())
            }
            verdict => verdict,
        }?;
        match verdict {
            Verdict::Proved { parts, stood_in } => Ok(vec![WorkItem::Done(Solved { inputs, parts, stood_in })]),
            Verdict::Split(Factorization { level, tails }) => {
                self.count(Event::Split, 1);
                let descend = |tail| tower.with_factor(level, tail, self.budget())?.receive(&inputs, self.budget());
                let half = |tail| self.timed(Phase::Splitting, || descend(tail)).map(WorkItem::Open);
                self.map(tails.into(), component_cost(operation, &inputs, self), &half).into_iter().collect()
            }
        }
    }

    /// `is_usual` says that the batches are of the engine's own field. They start at this place in the sequence of primes.
    fn solve_component<I: BigInt>(
        prime_loop: &PrimeLoop<'_, I>,
        batches: &mut dyn Batches,
        is_usual: bool,
        first_prime: usize,
    ) -> Result<Verdict<I>, Error> {
        let PrimeLoop { problem, operation, inputs, .. } = *prime_loop;
        if let Some(field) = inputs[0].tower().modulus() {
            return Ok(modular_verdict(batches.solve_modulo(field.modulus())?, operation, &inputs[0]));
        }
        let suited = if E::HAS_SHORTCUTS { problem.suited_primes() } else { None };
        let mut primes = primes::sequence(&problem.context.settings.primes, suited).skip(first_prime).peekable();
        if E::HAS_SHORTCUTS
            && is_usual
            && operation.is_euclids_gcd()
            && problem.suits_scout()
            && let Some(&prime) = primes.peek()
        {
            match problem.scout(prime)? {
                Scouted::Coprime => return Ok(Verdict::proved(Vec::new())),
                Scouted::Guess(support, guess) => batches.progress().early_guess = Some((support, guess)),
                Scouted::Nothing => {}
            }
        }
        prime_loop.run(batches, &mut primes)
    }
}

/// The parts get the tower and the variables of `input`.
fn modular_verdict<I: BigInt>(answer: ModularAnswer, operation: &dyn Operation<I>, input: &Poly<I>) -> Verdict<I> {
    match answer {
        ModularAnswer::Parts(parts) => {
            let wanted = parts.into_iter().enumerate().filter(|(index, _)| operation.wants(*index));
            let parts =
                wanted.map(|(_, part)| input.sibling(part.support.into_owned(), Fractions::of_residues(part.values)));
            Verdict::proved(parts.collect())
        }
        ModularAnswer::Split { level, tails } => {
            Verdict::Split(Factorization { level, tails: tails.map(Fractions::of_residues) })
        }
    }
}

/// Roughly the field products that a component takes at the least, set-up and a split included.
fn component_cost<I: BigInt>(operation: &dyn Operation<I>, inputs: &[Poly<I>], context: &Context<'_>) -> u64 {
    const SET_UP: u64 = 20_000;
    let ring_products = operation.cost(inputs, &context.settings.limits).unwrap_or(0);
    field_products(ring_products, inputs[0].tower().degree()).saturating_add(SET_UP)
}
