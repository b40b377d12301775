//! One component's tower and inputs, packed for reduction modulo primes, and what a batch of those costs.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::operation::Operation;
use super::reduction::{PackedFractions, PackedTower};
use super::run::Context;
use super::stats::Phase;
use super::suited_primes::{Binomial, suited_primes};
use crate::exact::Support;
use crate::fast::{Plan, expect_blocks};
use crate::in_place::Shape;
use crate::{BigInt, Error, Limit, Poly};

/// Roughly the field products in this many products of elements of `size` coefficients.
pub(super) fn field_products(ring_products: u64, size: usize) -> u64 {
    const OVERHEAD: u64 = 16;
    ring_products.saturating_mul((size as u64).pow(2) + OVERHEAD)
}

/// What work modulo primes asks of the inputs over Q, whatever their integers are.
pub(super) trait Inputs: Sync {
    fn support(&self, input: usize) -> &Support;
    /// This many of the lowest levels are proved radical.
    fn radical_levels(&self) -> usize;
    /// Notes that all are.
    fn mark_radical(&self);
}

impl<I: BigInt> Inputs for Vec<Poly<I>> {
    fn support(&self, input: usize) -> &Support {
        self[input].support()
    }

    fn radical_levels(&self) -> usize {
        self[0].tower().radical_levels()
    }

    fn mark_radical(&self) {
        self[0].tower().mark_radical(self[0].tower().height());
    }
}

pub(crate) struct Subproblem<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) shape: &'a Shape,
    pub(super) inputs: &'a dyn Inputs,
    pub(super) packed_tower: PackedTower,
    pub(super) packed_inputs: Vec<PackedFractions>,
    /// [`Operation::extra_stack`].
    pub(super) extra_stack: usize,
    /// [`Operation::cost`].
    pub(super) ring_products: u64,
    /// The field products in one batch.
    pub(super) batch_cost: u64,
    /// `None` unless the primes are taken on vectors, and the problem is large enough for transforms.
    pub(super) plan: Option<Plan>,
}

impl<'a> Subproblem<'a> {
    /// Set up for the base cases. The inputs share their tower.
    pub(super) fn new<I: BigInt>(
        context: &'a Context<'a>,
        operation: &dyn Operation<I>,
        inputs: &'a Vec<Poly<I>>,
    ) -> Result<Self, Error> {
        let (tower, limits) = (inputs[0].tower(), &context.settings.limits);
        debug_assert!(inputs.iter().all(|input| input.tower().shape() == tower.shape()));
        limits.check(Limit::TowerDegree, tower.degree() as u64)?;
        let ring_products = operation.cost(inputs, limits)?;
        let pack = |input: &Poly<I>| PackedFractions::new(input.fractions());
        let (packed_tower, packed_inputs) =
            context.timed(Phase::Reduction, || (PackedTower::new(tower), inputs.iter().map(pack).collect()));
        let (shape, extra_stack) = (tower.shape(), operation.extra_stack(inputs));
        let mut problem = Self {
            context,
            shape,
            inputs,
            packed_tower,
            packed_inputs,
            extra_stack,
            ring_products,
            batch_cost: 0,
            plan: None,
        };
        problem.packed().try_for_each(|packed| limits.check(Limit::IntegerBits, packed.bits()))?;
        problem.set_batch_cost(field_products(ring_products, tower.degree()), u64::MAX);
        Ok(problem)
    }

    /// Sets it up for transforms too, which need eight primes at a time.
    pub(super) fn plan_transforms(&mut self) {
        let (crossovers, ring_products) = (self.context.crossovers(), self.ring_products);
        let is_binomial = || Binomial::levels(self.shape, &self.packed_tower).is_some();
        self.plan = Plan::new(self.shape, is_binomial, (self.longest_dense(), ring_products), crossovers);
        let coefficients = self.packed_inputs.iter().map(|input| input.numerators.len()).sum();
if self.plan.is_none() && coefficients >= 256 {
expect_blocks(coefficients);
}
let image = self.plan.as_ref().map_or(field_products(ring_products, self.size()), |plan| plan.products);
        // A remainder tree makes every long integer as cheap as one at its crossover.
        self.set_batch_cost(image, crossovers.long_bits / 16);
    }

    /// A batch takes an image, and the reduction of each integer, which costs no more than `most`.
    fn set_batch_cost(&mut self, image: u64, most: u64) {
        let reduction = |packed: &PackedFractions| {
            packed.reduction_cost().min((packed.numerators.len() as u64 + 1).saturating_mul(most))
        };
        self.batch_cost = self.packed().map(reduction).fold(image, u64::saturating_add);
    }

    /// δ.
    pub(super) fn size(&self) -> usize {
        self.shape.element_len()
    }

    pub(super) fn height(&self) -> usize {
        self.shape.levels().len()
    }

    /// The levels and then the inputs: the order in which a batch reduces them.
    pub(super) fn packed(&self) -> impl Iterator<Item = &PackedFractions> {
        self.packed_tower.0.iter().chain(&self.packed_inputs)
    }

    /// About the most coefficients in a dense polynomial on the way. In several variables a high degree
    /// counts only if there are the terms to go with it.
    fn longest_dense(&self) -> usize {
        let len = |support: &Support| {
            if support.width() == 1 { support.dense_len() } else { support.dense_len().min(support.len()) }
        };
        (0..self.packed_inputs.len()).map(|input| len(self.inputs.support(input))).max().unwrap_or(0)
    }

    /// The library's primes, if the plan wants them in another order.
    pub(super) fn suited_primes(&self) -> Option<Box<dyn Iterator<Item = u64>>> {
        let plan = self.plan.as_ref()?;
        let levels = if plan.at_points { Binomial::levels(self.shape, &self.packed_tower)? } else { Vec::new() };
        Some(Box::new(suited_primes(plan.depth, levels)))
    }
}
