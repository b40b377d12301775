//! Brown's interpolation: a grid of points, one free variable after another.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use super::crew::{Crew, map_in_ring};
use super::evaluation::{Random, add_multiple, invert_each, power, powers, reduced, regroup};
use super::line::{Line, Substituted, image_gcd};
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::{Column, Loops};
use crate::exact::Support;
use crate::in_place::{Ring, Stop, Work};
use crate::modular::Halt;
use crate::{Field, Limits};

/// How one input's terms combine when its first remaining variable gets a value.
struct Layer {
    /// For each term, that variable's exponent and the term it becomes. After the last layer, terms are the powers
    /// of `y`.
    terms: Vec<[u32; 2]>,
    degree: usize,
    len: usize,
}

fn layers<E>(input: &Substituted<E>) -> Vec<Layer> {
    let mut support = Cow::Borrowed(&*input.terms.support);
    let layer = |width| {
        let (degree, monomials) = (support.dense_len() - 1, support.iter());
        if width == 1 {
            return Layer { terms: monomials.map(|m| [m[0], m[1]]).collect(), degree, len: input.len };
        }
        let (rest, targets) = regroup(&support, width, |monomial, image| image.extend(&monomial[1..]));
        let terms = monomials.zip(targets).map(|(monomial, target)| [monomial[0], target as u32]).collect();
        support = Cow::Owned(rest);
        Layer { terms, degree, len: support.len() }
    };
    (1..input.terms.support.width()).rev().map(layer).collect()
}

struct Grid<'a, F: Field> {
    line: &'a Line,
    limits: &'a Limits,
    /// For each input.
    layers: Vec<Vec<Layer>>,
    /// For each variable: a random start plus 0, 1, 2 and so on.
    points: Vec<Vec<F::Elem>>,
    /// `1 / k` for `k` from 1.
    reciprocals: Vec<F::Elem>,
}

/// The gcd's terms on the line. The ranges are at least 2 and their product is within the limit on
/// coefficients, so the recursion is shallow.
pub(super) fn interpolate<F: Lanes>(
    ring: &Ring<'_, F>,
    line: &Line,
    inputs: [&Substituted<F::Elem>; 2],
    (random, limits): (&mut Random, &Limits),
    work: &mut Work<'_, F>,
) -> Result<(Support, Vec<F::Elem>), Halt> {
    let (field, size) = (ring.field, ring.size());
    let from = |start: F::Elem, count: u32| -> Vec<_> {
        core::iter::successors(Some(start), |x| Some(field.add(x, &field.one()))).take(count as usize).collect()
    };
    let mut reciprocals = from(field.one(), line.ranges.iter().max().map_or(0, |widest| widest - 1));
    invert_each(field, &mut reciprocals).ok_or(Stop::Vanished)?;
    let points = line.ranges.iter().map(|&range| from(field.element(random.word()), range)).collect();
    let layers = Crew::of(ring, work).map(2, &|i| Ok::<_, Halt>(layers(inputs[i])))?;
    let grid = Grid { line, limits, layers, points, reciprocals };
    let mut values = if line.ranges.is_empty() {
        image_gcd(ring, inputs.map(|input| input.terms.dense(ring).into_owned()), &mut 0, work)?
    } else {
        grid.fill(ring, 0, inputs.map(|input| &input.terms.values[..]), work)?
    };
    let cells = values.len() / size;
    let gcd_len = line.ranges.iter().fold(cells, |cells, &range| cells / range as usize);
    let ranges: Vec<u32> = line.ranges.iter().copied().chain([gcd_len as u32]).collect();
    let (mut support, mut monomial) = (Support::empty(ranges.len()), vec![0; ranges.len()]);
    for _ in 0..cells {
        support.push(&monomial);
        for (exponent, range) in monomial.iter_mut().zip(&ranges).rev() {
            *exponent = (*exponent + 1) % range;
            if *exponent != 0 {
                break;
            }
        }
    }
    support.drop_zeros(&mut values, size, |x| field.is_zero(x));
    Ok((support, values))
}

impl<F: Lanes> Grid<'_, F> {
    /// The gcd as a dense array in the variables from `variable` on, given the inputs in those.
    fn fill(
        &self,
        ring: &Ring<'_, F>,
        variable: usize,
        inputs: [&[F::Elem]; 2],
        work: &mut Work<'_, F>,
    ) -> Result<Vec<F::Elem>, Halt> {
        let points = &self.points[variable];
        let block = |ring: &Ring<'_, F>, point: usize, work: &mut Work<'_, F>| {
            let (field, size, layers) = (ring.field, ring.size(), [0, 1].map(|i| &self.layers[i][variable]));
            let table = powers(field, &points[point], layers[0].degree.max(layers[1].degree));
            let evaluated = [0, 1].map(|i| {
                let (mut sums, terms) = (vec![field.zero_acc(); layers[i].len * size], layers[i].terms.as_flattened());
                let (exponents, targets) = (Column::of(terms, 2), Column::of(&terms[1..], 2));
                field.loops().add_at((&mut sums, targets), (inputs[i], size), (&table, Some(exponents)));
                reduced(field, sums)
            });
            let mut block = if variable + 1 < self.points.len() {
                self.fill(ring, variable + 1, [&evaluated[0], &evaluated[1]], work)?
            } else {
                image_gcd(ring, evaluated, &mut 0, work)?
            };
            self.limits.check_size(points.len() as u64, block.len(), 0)?;
            if self.line.offsets[variable] > 0 {
                ring.scale_by_scalar(&mut block, &power(field, &points[point], self.line.offsets[variable].into()));
            }
            Ok(block)
        };
        let blocks = match variable {
            0 => map_in_ring(ring, points.len(), work, &block)?,
            _ => (0..points.len()).map(|point| block(ring, point, work)).collect::<Result<_, _>>()?,
        };
        // A point that changes the gcd's degree is bad.
        if blocks.iter().any(|block| block.len() != blocks[0].len()) {
            return Err(Halt::Retry);
        }
        let mut blocks = blocks.concat();
        self.newton(ring, &mut blocks, points)?;
        Ok(blocks)
    }

    /// From a block of values at each point to a block of coefficients for each power.
    fn newton(&self, ring: &Ring<'_, F>, blocks: &mut [F::Elem], points: &[F::Elem]) -> Result<(), Stop> {
        let (field, count) = (ring.field, points.len());
        let len = blocks.len() / count;
        let minus_one = field.neg(&field.one());
        for order in 1..count {
            ring.poll_every(order, blocks.len())?;
            for i in (order..count).rev() {
                let (below, block) = blocks[(i - 1) * len..][..2 * len].split_at_mut(len);
                add_multiple(field, block, &minus_one, below);
                ring.scale_by_scalar(block, &self.reciprocals[order - 1]);
            }
        }
        for (k, point) in points.iter().enumerate().rev().skip(1) {
            ring.poll_every(k, blocks.len())?;
            let negated = field.neg(point);
            for i in k..count - 1 {
                let (block, above) = blocks[i * len..][..2 * len].split_at_mut(len);
                add_multiple(field, block, &negated, above);
            }
        }
        Ok(())
    }
}
