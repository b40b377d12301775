//! Resultants in one variable on a grid of values for the others, and interpolation within proved degrees.

use alloc::vec;
use alloc::vec::Vec;

use crate::arithmetic::lanes::Lanes;
use crate::exact::Support;
use crate::in_place::multiply::run;
use crate::in_place::{Ring, Stop, Work};
use crate::modular::{Halt, Residues};
use crate::multivariate::evaluation::{Random, collect, powers, regroup};
use crate::multivariate::vandermonde;
use crate::{Field, Limit, Limits};

/// The resultant of two dense polynomials that are not zero. It fails unless both leading
/// coefficients are units.
pub(crate) type InOneVariable<F> =
    fn(&Ring<'_, F>, [Vec<<F as Field>::Elem>; 2], &mut Work<'_, F>) -> Result<Vec<<F as Field>::Elem>, Stop>;

/// What an inversion costs, in products.
const INVERSION: u64 = 200;

pub(super) struct Grid<'a, F: Field> {
    ring: &'a Ring<'a, F>,
    /// For each variable, the resultant's degree is below this.
    ranges: Vec<usize>,
    degrees: [u64; 2],
    terms: [u64; 2],
}

/// How one input's terms combine when its last remaining variable gets a value.
struct Layer {
    /// For each term, that variable's exponent and the term it becomes.
    terms: Vec<(usize, usize)>,
    rest: Support,
}

/// One variable's points, `start` times each of `nodes`, and the layers that take them.
struct Axis<E> {
    start: E,
    nodes: Vec<E>,
    layers: [Layer; 2],
}

impl<'a, F: Lanes> Grid<'a, F> {
    /// `None` if a degree is 0, or the grid is too large for the limits or the primes.
    pub(super) fn new(ring: &'a Ring<'a, F>, supports: [&Support; 2], limits: &Limits) -> Option<Self> {
        let [m, n] = supports.map(|support| support.dense_len() as u64 - 1);
        let mut points = u64::from(m > 0 && n > 0);
        let mut ranges = vec![1];
        for i in 1..supports[0].width() {
            // Of Sylvester's determinant, by its rows; and Bezout's bound in the plane of the two variables.
            let by_rows = |weight: u32| {
                let [a, b] = supports.map(|support| support.iter().map(|e| e[i] + weight * e[0]).max().unwrap_or(0));
                n * u64::from(a) + m * u64::from(b) - u64::from(weight) * m * n
            };
            let degree = by_rows(0).min(by_rows(1));
            points = points.saturating_mul(degree + 1);
            (points > 0 && limits.check(Limit::Degree, degree).is_ok()).then_some(())?;
            limits.check_size(points, ring.size(), 0).ok()?;
            ranges.push(degree as usize + 1);
        }
        limits.check_size(m.max(n) + 1, ring.size(), 0).ok()?;
        let has_points = |lane| ring.field.prime(lane) / 8 > points;
        let terms = supports.map(|support| support.len() as u64);
        ring.field.live_lanes().all(has_points).then_some(Self { ring, ranges, degrees: [m, n], terms })
    }

    fn points(&self) -> u64 {
        self.ranges.iter().product::<usize>() as u64
    }

    /// Whether the inputs are dense in two variables.
    pub(super) fn is_surely_best(&self) -> bool {
        self.ranges.len() == 2 && self.degrees[1] > 2 && self.points() <= self.terms[0].saturating_mul(self.terms[1])
    }

    /// In ring products.
    pub(super) fn cost(&self) -> u64 {
        let [m, n] = self.degrees;
        let interpolation = 4 * self.ranges.iter().sum::<usize>() as u64;
        self.points().saturating_mul((m + INVERSION) * (n + 2) + interpolation)
    }

    pub(super) fn resultant(
        &self,
        inputs: [&Residues<'_, F::Elem>; 2],
        in_one_variable: InOneVariable<F>,
        work: &mut Work<'_, F>,
    ) -> Result<Residues<'static, F::Elem>, Halt> {
        let (field, size) = (self.ring.field, self.ring.size());
        let (mut random, mut axes) = (Random::seeded_by(field), Vec::<Axis<F::Elem>>::new());
        for &range in self.ranges[1..].iter().rev() {
            let layers = [0, 1].map(|i| Layer::of(axes.last().map_or(&inputs[i].support, |axis| &axis.layers[i].rest)));
            let [start, ratio] = [(); 2].map(|()| field.element(random.word()));
            axes.push(Axis { start, nodes: powers(field, &ratio, range - 1), layers });
        }
        let found = match self.fill(&axes, inputs.map(|input| &input.values[..]), in_one_variable, work) {
            Err(Stop::Vanished) => return Err(Halt::Retry),
            found => found?,
        };
        // In the array the last variable varies slowest.
        let (mut exponents, mut kept) = (Vec::new(), Vec::new());
        for (index, value) in found.chunks_exact(size).enumerate().filter(|(_, value)| !self.ring.is_zero(value)) {
            kept.push(value);
            self.ranges.iter().fold(index, |rest, range| {
                exponents.push((rest % range) as u32);
                rest / range
            });
        }
        let mut values = Vec::with_capacity(kept.len() * size);
        let support = Support::sorted(self.ranges.len(), &exponents, |term, _| values.extend_from_slice(kept[term]));
        Ok(Residues::new(support, values))
    }

    /// The resultant as a dense array in the variables of `axes`, given the inputs in those and the first.
    /// Every range is at least 2, so the recursion is shallow.
    fn fill(
        &self,
        axes: &[Axis<F::Elem>],
        inputs: [&[F::Elem]; 2],
        in_one_variable: InOneVariable<F>,
        work: &mut Work<'_, F>,
    ) -> Result<Vec<F::Elem>, Stop> {
        let (ring, field) = (self.ring, self.ring.field);
        let Some((Axis { start, nodes, layers }, inner)) = axes.split_first() else {
            ring.poll()?;
            return in_one_variable(ring, inputs.map(<[_]>::to_vec), work);
        };
        let degree = layers.iter().flat_map(|layer| &layer.terms).map(|&(exponent, _)| exponent).max().unwrap_or(0);
        let mut samples = Vec::new();
        for node in nodes {
            let table = powers(field, &field.mul(start, node), degree);
            let [a, b] = [0, 1].map(|i| {
                let terms = layers[i].terms.iter().map(|&(exponent, target)| (target, &table[exponent]));
                collect(ring, inputs[i], terms, layers[i].rest.len())
            });
            samples.append(&mut self.fill(inner, [&a, &b], in_one_variable, work)?);
        }
        // The sample at `start * ratio^k` is the sum of `c_e * start^e * (ratio^e)^k`.
        let len = samples.len() / nodes.len();
        let mut blocks = vandermonde::solve(ring, nodes, |k| run(&samples, k..k + 1, len), len)?;
        let unscale = powers(field, &field.inverse(start).ok_or(Stop::Vanished)?, nodes.len() - 1);
        blocks.chunks_exact_mut(len).zip(&unscale).for_each(|(block, scalar)| ring.scale_by_scalar(block, scalar));
        Ok(blocks)
    }
}

impl Layer {
    /// What is left in the first variable alone is dense.
    fn of(support: &Support) -> Self {
        let last = support.width() - 1;
        let (rest, targets) = match last {
            1 => (Support::dense(support.dense_len()), support.iter().map(|monomial| monomial[0] as usize).collect()),
            _ => regroup(support, last, |monomial, image| image.extend(&monomial[..last])),
        };
        Self { terms: support.iter().map(|monomial| monomial[last] as usize).zip(targets).collect(), rest }
    }
}
