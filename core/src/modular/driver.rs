//! The work list of components, shared by every operation.

use alloc::vec;
use alloc::vec::Vec;

use super::component::{Component, field_products};
use super::hensel::Factorization;
use super::prime_loop::{RadicalCheck, Verdict};
use super::{Engine, Event, Imaging, Operation, Phase, Run, Supplied, Usual};
use crate::arithmetic::is_prime;
use crate::fast::Accelerated;
use crate::{BigInt, Error, Poly, PrimeField};

/// The proved answer on one component.
pub(crate) struct Solved<I> {
    /// The inputs, reduced onto the component.
    pub(crate) inputs: Vec<Poly<I>>,
    /// The wanted parts; none if an image was conclusive.
    pub(crate) parts: Vec<Poly<I>>,
    /// If the first part is the operation's stand-in: the batches that did not give the real one.
    pub(crate) stood_in: Option<usize>,
}

enum Node<I> {
    Open(Vec<Poly<I>>),
    Done(Solved<I>),
}

impl<E: Engine> Run<'_, E> {
    /// ModularC-GCD for `operation`, on one or more inputs that share their tower and variables.
    pub(crate) fn drive<I: BigInt>(
        &self,
        operation: &dyn Operation<I>,
        (usual, supplied): (&dyn Imaging<Usual<E>>, &dyn Imaging<Supplied<E>>),
        inputs: Vec<Poly<I>>,
        check: RadicalCheck<'_, I>,
    ) -> Result<Vec<Solved<I>>, Error> {
        if let Some(&modulus) = self.settings.primes.iter().find(|&&p| !is_prime(p)) {
            return Err(Error::InvalidPrime { modulus });
        }
        let takes_lanes = self.settings.primes.is_empty() || self.settings.primes_in_lanes;
        let advance = |node| match node {
            Node::Done(_) => Ok(vec![node]),
            Node::Open(inputs) if takes_lanes && inputs[0].tower().modulus().is_none() => {
                self.advance(operation, usual, inputs, check)
            }
            Node::Open(inputs) => self.advance(operation, supplied, inputs, check),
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
    fn advance<I: BigInt, F: Accelerated>(
        &self,
        operation: &dyn Operation<I>,
        imaging: &dyn Imaging<F>,
        inputs: Vec<Poly<I>>,
        check: RadicalCheck<'_, I>,
    ) -> Result<Vec<Node<I>>, Error> {
        let component = Component::new(self, operation, imaging, &inputs)?;
        let verdict = match component.tower.modulus() {
            Some(field) => component.solve_modulo(field.modulus())?,
            None => component.prime_loop(check)?,
        };
        match verdict {
            Verdict::Proved { parts, stood_in } => Ok(vec![Node::Done(Solved { inputs, parts, stood_in })]),
            Verdict::Split(Factorization { level, tails }) => {
                self.count(Event::Split, 1);
                let descend =
                    |tail| component.tower.with_factor(level, tail, self.budget())?.receive(&inputs, self.budget());
                let half = |tail| self.timed(Phase::Splitting, || descend(tail)).map(Node::Open);
                self.map(tails.into(), component_cost(operation, &inputs, self), &half).into_iter().collect()
            }
        }
    }
}

/// Roughly the field products that a component takes at the least, set-up and a split included.
fn component_cost<I: BigInt, E>(operation: &dyn Operation<I>, inputs: &[Poly<I>], run: &Run<'_, E>) -> u64 {
    const SET_UP: u64 = 20_000;
    let ring_products = operation.cost(inputs, &run.settings.limits).unwrap_or(0);
    field_products(ring_products, inputs[0].tower().degree()).saturating_add(SET_UP)
}
