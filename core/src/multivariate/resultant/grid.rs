//! Resultants in one variable on a grid of values for the others, and interpolation within proved degrees.

use alloc::vec;
use alloc::vec::Vec;

use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::random::Random;
use crate::exact::Support;
use crate::in_place::multiply::run;
use crate::in_place::{Ring, Stop, Work};
use crate::modular::{Halt, Residues};
use crate::multivariate::layer::{self, Layer};
use crate::multivariate::vandermonde;
use crate::multivariate::vectors::{powers, scale_blocks, sorted_terms, without_zeros};
use crate::{Field, Limit, Limits};

/// The resultant of two dense polynomials that are not zero. It fails unless both leading
/// coefficients are units.
pub(crate) type InOneVariable<F> =
    fn(&Ring<'_, F>, [Vec<<F as Field>::Elem>; 2], &mut Work<'_, F>) -> Result<Vec<<F as Field>::Elem>, Stop>;

/// What an inversion costs, in products.
const INVERSION: u64 = 200;

pub(super) struct ResultantGrid {
    /// For each variable, the resultant's degree is below this.
    ranges: Vec<usize>,
    degrees: [u64; 2],
    terms: [u64; 2],
}

/// One variable's points, `start` times each of `nodes`, and the layers that take them.
struct Axis<'a, E> {
    start: E,
    nodes: Vec<E>,
    layers: [&'a Layer; 2],
}

impl ResultantGrid {
    /// `None` if a degree is 0, or the grid is too large for the limits or the prime. `size` is the tower's degree.
    #[inline(never)]
    pub(super) fn new(supports: [&Support; 2], (size, prime): (usize, u64), limits: &Limits) -> Option<Self> {
        let [m, n] = supports.map(|support| support.dense_len() as u64 - 1);
        let mut points = u64::from(m > 0 && n > 0);
        let mut ranges = vec![1];
        for i in 1..supports[0].width() {
            // Bounds on the degree in variable i: with weight 0 that of Sylvester's determinant by its rows, and with
            // weight 1 Bezout's, from the total degrees in it and the first variable.
            let by_rows = |weight: u32| {
                let [a, b] = supports.map(|support| support.iter().map(|e| e[i] + weight * e[0]).max().unwrap_or(0));
                n * u64::from(a) + m * u64::from(b) - u64::from(weight) * m * n
            };
            let degree = by_rows(0).min(by_rows(1));
            points = points.saturating_mul(degree + 1);
            (points > 0 && limits.check(Limit::Degree, degree).is_ok()).then_some(())?;
            limits.check_size(points, size, 0).ok()?;
            ranges.push(degree as usize + 1);
        }
        limits.check_size(m.max(n) + 1, size, 0).ok()?;
        let terms = supports.map(|support| support.len() as u64);
        // Cells and terms are numbered in 32 bits.
        (prime / 8 > points && points.max(terms[0]).max(terms[1]) <= u64::from(u32::MAX)).then_some(Self {
            ranges,
            degrees: [m, n],
            terms,
        })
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

    #[inline(never)]
    pub(super) fn resultant<F: Lanes>(
        &self,
        ring: &Ring<'_, F>,
        inputs: [&Residues<'_, F::Elem>; 2],
        in_one_variable: InOneVariable<F>,
        work: &mut Work<'_, F>,
    ) -> Result<Residues<'static, F::Elem>, Halt> {
        let (field, width) = (ring.field, self.ranges.len());
        debug_assert!(width > 1);
        let [a, b] = inputs.map(|input| Layer::stack(&input.support, &mut (1..width).rev()));
        let (mut random, mut axes) = (Random::seeded_by(field), Vec::new());
        for (i, &range) in self.ranges[1..].iter().rev().enumerate() {
            let (start, ratio) = (field.element(random.word()), field.element(random.word()));
            axes.push(Axis { start, nodes: powers(field, &ratio, range - 1), layers: [&a[i], &b[i]] });
        }
        let found = match fill(ring, &axes, [&inputs[0].values, &inputs[1].values], in_one_variable, work) {
            Err(Stop::Vanished) => return Err(Halt::Retry),
            found => found?,
        };
        let terms = without_zeros(ring, Support::dense(found.len() / ring.size()), found);
        Ok(sorted_terms(width, &self.monomials(terms.support.exponents()), &terms.values, ring.size()))
    }

    /// The monomials at these cells of a dense array, in which the last variable varies slowest.
    #[inline(never)]
    fn monomials(&self, cells: &[u32]) -> Vec<u32> {
        let mut exponents = Vec::with_capacity(cells.len() * self.ranges.len());
        for &cell in cells {
            self.ranges.iter().fold(cell as usize, |rest, range| {
                exponents.push((rest % range) as u32);
                rest / range
            });
        }
        exponents
    }
}

/// The resultant as a dense array in the variables of one or more `axes`, given the inputs in those and the first.
/// Every range is at least 2, so the recursion is shallow.
#[inline(never)]
fn fill<F: Field>(
    ring: &Ring<'_, F>,
    axes: &[Axis<'_, F::Elem>],
    inputs: [&[F::Elem]; 2],
    in_one_variable: InOneVariable<F>,
    work: &mut Work<'_, F>,
) -> Result<Vec<F::Elem>, Stop> {
    let (Axis { start, nodes, layers }, inner) = (&axes[0], &axes[1..]);
    let (field, mut samples) = (ring.field, Vec::new());
    let mut sums = Vec::new();
    for node in nodes {
        ring.poll()?;
        let evaluated = layer::evaluate(ring, *layers, inputs, &field.mul(start, node), &mut sums);
        samples.append(&mut match inner {
            [] => in_one_variable(ring, evaluated, work)?,
            _ => fill(ring, inner, [&evaluated[0], &evaluated[1]], in_one_variable, work)?,
        });
    }
    // The sample at `start * ratio^k` is the sum of `c_e * start^e * (ratio^e)^k`.
    let len = samples.len() / nodes.len();
    let mut blocks = vandermonde::solve(ring, nodes, &|k| run(&samples, k..k + 1, len), len)?;
    scale_blocks(
        field,
        &mut blocks,
        &powers(field, &field.inverse(start).ok_or(Stop::Vanished)?, nodes.len() - 1),
        len,
    );
    Ok(blocks)
}
