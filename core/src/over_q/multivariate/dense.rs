//! Brown's interpolation: a grid of points, one free variable after another.

use alloc::vec;
use alloc::vec::Vec;

use super::evaluation::{Random, add_multiple, collect, power, powers, regroup};
use super::line::{Line, Substituted, image_gcd};
use crate::in_place::{Ring, Stop, Work};
use crate::over_q::exact::Support;
use crate::over_q::modular::Halt;
use crate::{Field, Limits};

/// How one input's terms combine when its first remaining variable gets a value.
struct Layer {
    /// For each term, that variable's exponent and the term it becomes.
    terms: Vec<(usize, usize)>,
    degree: usize,
    len: usize,
}

fn layers(mut support: Support, free: usize) -> (Vec<Layer>, Support) {
    let layer = |_| {
        let (rest, targets) = regroup(&support, support.width() - 1, |monomial, image| image.extend(&monomial[1..]));
        let terms = support.iter().map(|monomial| monomial[0] as usize).zip(targets).collect();
        let layer = Layer { terms, degree: support.dense_len() - 1, len: rest.len() };
        support = rest;
        layer
    };
    ((0..free).map(layer).collect(), support)
}

struct Grid<'a, F: Field> {
    ring: &'a Ring<'a, F>,
    line: &'a Line,
    limits: &'a Limits,
    /// For each input, its layers and the powers of `y` that are left after them.
    inputs: [(Vec<Layer>, Support); 2],
    /// Each variable's points are this plus 0, 1, 2 and so on.
    origins: Vec<F::Elem>,
    /// `1 / k` for `k` from 1.
    reciprocals: Vec<F::Elem>,
    gcd_len: usize,
}

/// The gcd's terms on the line. The ranges are at least 2 and their product is within the limit on
/// coefficients, so the recursion is shallow.
pub(super) fn interpolate<F: Field>(
    ring: &Ring<'_, F>,
    line: &Line,
    inputs: &[Substituted<F::Elem>; 2],
    (random, limits): (&mut Random, &Limits),
    work: &mut Work<'_, F>,
) -> Result<(Support, Vec<F::Elem>), Halt> {
    let (field, free) = (ring.field, line.ranges.len());
    let widest = line.ranges.iter().copied().max().unwrap_or(1);
    let reciprocals =
        (1..widest).map(|k| field.inverse(&field.element(k.into()))).collect::<Option<_>>().ok_or(Stop::Vanished)?;
    let layers = inputs.each_ref().map(|input| layers(Support::clone(&input.terms.support), free));
    let mut grid =
        Grid { ring, line, limits, inputs: layers, origins: random.point(field, free), reciprocals, gcd_len: 0 };
    let mut values = grid.fill(0, inputs.each_ref().map(|input| input.terms.values.clone()), work)?;
    let ranges: Vec<u32> = line.ranges.iter().copied().chain([(grid.gcd_len / ring.size()) as u32]).collect();
    let (mut support, mut monomial) = (Support::empty(ranges.len()), vec![0; ranges.len()]);
    for _ in 0..values.len() / ring.size() {
        support.push(&monomial);
        for (exponent, range) in monomial.iter_mut().zip(&ranges).rev() {
            *exponent = (*exponent + 1) % range;
            if *exponent != 0 {
                break;
            }
        }
    }
    support.drop_zeros(&mut values, ring.size(), |x| field.is_zero(x));
    Ok((support, values))
}

impl<F: Field> Grid<'_, F> {
    /// The gcd as a dense array in the variables from `variable` on, given the inputs in those.
    fn fill(
        &mut self,
        variable: usize,
        [a, b]: [Vec<F::Elem>; 2],
        work: &mut Work<'_, F>,
    ) -> Result<Vec<F::Elem>, Halt> {
        let (ring, field) = (self.ring, self.ring.field);
        let Some(&range) = self.line.ranges.get(variable) else {
            let dense = |values, (_, support): &(_, Support)| {
                support.spread(values, ring.size(), &Support::dense(support.dense_len()), &field.zero())
            };
            return image_gcd(ring, [dense(a, &self.inputs[0]), dense(b, &self.inputs[1])], &mut self.gcd_len, work);
        };
        let points: Vec<_> = (0..range).map(|k| field.add(&self.origins[variable], &field.element(k.into()))).collect();
        let mut blocks = Vec::new();
        for point in &points {
            let evaluate = |values: &[F::Elem], layer: &Layer| {
                let table = powers(field, point, layer.degree);
                collect(
                    ring,
                    values,
                    layer.terms.iter().map(|&(exponent, target)| (target, &table[exponent])),
                    layer.len,
                )
            };
            let evaluated = [evaluate(&a, &self.inputs[0].0[variable]), evaluate(&b, &self.inputs[1].0[variable])];
            let mut block = self.fill(variable + 1, evaluated, work)?;
            self.limits.check_size(range.into(), block.len(), 0)?;
            ring.scale_by_scalar(&mut block, &power(field, point, self.line.offsets[variable].into()));
            blocks.append(&mut block);
        }
        self.newton(&mut blocks, &points)?;
        Ok(blocks)
    }

    /// From a block of values at each point to a block of coefficients for each power.
    fn newton(&self, blocks: &mut [F::Elem], points: &[F::Elem]) -> Result<(), Stop> {
        let (field, count) = (self.ring.field, points.len());
        let len = blocks.len() / count;
        let minus_one = field.neg(&field.one());
        for order in 1..count {
            self.ring.poll_every(order, blocks.len())?;
            for i in (order..count).rev() {
                let (below, block) = blocks[(i - 1) * len..][..2 * len].split_at_mut(len);
                add_multiple(field, block, &minus_one, below);
                self.ring.scale_by_scalar(block, &self.reciprocals[order - 1]);
            }
        }
        for (k, point) in points.iter().enumerate().rev().skip(1) {
            self.ring.poll_every(k, blocks.len())?;
            let negated = field.neg(point);
            for i in k..count - 1 {
                let (block, above) = blocks[i * len..][..2 * len].split_at_mut(len);
                add_multiple(field, block, &negated, above);
            }
        }
        Ok(())
    }
}
