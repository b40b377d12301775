//! Brown's interpolation: a grid of points, one free variable after another.

use alloc::vec;
use alloc::vec::Vec;

use super::crew::{Crew, map_in_ring};
use super::layer::{self, Layer};
use super::line::{Line, Substituted, image_gcd};
use super::vectors::{add_multiple, filled, invert_each, power, scale, without_zeros};
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::random::Random;
use crate::exact::Support;
use crate::in_place::{Ring, Stop, Work};
use crate::modular::{Halt, Residues};
use crate::{Field, Limits};

/// The line for a gcd with these degrees, if a grid on it costs less than sparse interpolation would.
#[inline(never)]
pub(super) fn suitable_line(supports: [&Support; 2], degrees: &[u32], random: &mut Random) -> Option<Line> {
    let shorter = supports[usize::from(supports[1].len() < supports[0].len())];
    // A grid is cheap for each point, so it wins unless it is far larger than the inputs are.
    let suits = |points: u64, len: usize| points <= 4 + 8 * (shorter.len() / len) as u64;
    let cells = degrees.iter().fold(1u64, |cells, &degree| cells.saturating_mul(u64::from(degree) + 1));
    let (low, high) = degrees.iter().fold((u32::MAX, 0), |(low, high), &degree| (low.min(degree), high.max(degree)));
    // No line does better than this, and choosing one takes passes over the terms.
    if !suits(cells / (u64::from(high) + 1), low as usize + 1) {
        return None;
    }
    let line = Line::choose(supports, degrees, random);
    let points = line.ranges.iter().fold(1u64, |points, &range| points.saturating_mul(range.into()));
    suits(points, line.len(shorter)).then_some(line)
}

struct GcdGrid<'a, F: Field> {
    line: &'a Line,
    limits: &'a Limits,
    /// For each input and free variable.
    layers: [Vec<Layer>; 2],
    /// For each free variable: a random start plus 0, 1, 2 and so on.
    points: Vec<Vec<F::Elem>>,
    /// `1 / k` for `k` from 1.
    reciprocals: Vec<F::Elem>,
}

/// The gcd without its monomial factor, up to a unit.
#[inline(never)]
pub(super) fn interpolate<F: Lanes>(
    ring: &Ring<'_, F>,
    line: &Line,
    inputs: [&Residues<'_, F::Elem>; 2],
    (random, limits): (&mut Random, &Limits),
    work: &mut Work<'_, F>,
) -> Result<Residues<'static, F::Elem>, Halt> {
    let (field, size, free) = (ring.field, ring.size(), line.ranges.len());
    let mut prepared: [Option<(Substituted<_>, _)>; 2] = [None, None];
    Crew::of(ring, work).update(&mut prepared, &|i, prepared| {
        let input = line.substitute(inputs[i], size, limits)?;
        let layers = Layer::stack(&input.terms.support, &mut core::iter::repeat_n(0, free));
        *prepared = Some((input, layers));
        Ok(())
    })?;
    let [Some((a, of_a)), Some((b, of_b))] = prepared else { return Err(Halt::Retry) };
    a.require_unit_top(ring, inputs[0], work)?;
    b.require_unit_top(ring, inputs[1], work)?;
    let widest = line.ranges.iter().fold(1, |widest, &range| range.max(widest));
    let mut reciprocals = counting_from(field, field.one(), widest - 1);
    invert_each(field, &mut reciprocals).ok_or(Stop::Vanished)?;
    let points = line.ranges.iter().map(|&range| counting_from(field, field.element(random.word()), range)).collect();
    let values = if free == 0 {
        image_gcd(ring, [a.terms.dense(ring).into_owned(), b.terms.dense(ring).into_owned()], work)?
    } else {
        let grid = GcdGrid { line, limits, layers: [of_a, of_b], points, reciprocals };
        grid.fill(ring, 0, [&a.terms.values, &b.terms.values], work)?
    };
    line.restore(&without_zeros(ring, cells(&line.ranges, values.len() / size), values), size)
}

#[inline(never)]
fn counting_from<F: Field>(field: &F, start: F::Elem, count: u32) -> Vec<F::Elem> {
    let mut values = filled(start, count as usize);
    (1..values.len()).for_each(|i| values[i] = field.add(&values[i - 1], &field.one()));
    values
}

/// The monomials of a dense array with `count` cells, whose last variable is `y`.
#[inline(never)]
fn cells(ranges: &[u32], count: usize) -> Support {
    let gcd_len = ranges.iter().fold(count, |count, &range| count / range as usize);
    let ranges = [ranges, &[gcd_len as u32]].concat();
    let (mut support, mut monomial) = (Support::empty(ranges.len()), vec![0; ranges.len()]);
    for _ in 0..count {
        support.push(&monomial);
        for (exponent, range) in monomial.iter_mut().zip(&ranges).rev() {
            *exponent = (*exponent + 1) % range;
            if *exponent != 0 {
                break;
            }
        }
    }
    support
}

impl<F: Lanes> GcdGrid<'_, F> {
    /// The gcd as a dense array in the variables from `variable` on, given the inputs in those. Every range is at
    /// least 2 and their product is within the limit on coefficients, so the recursion is shallow.
    #[inline(never)]
    fn fill(
        &self,
        ring: &Ring<'_, F>,
        variable: usize,
        inputs: [&[F::Elem]; 2],
        work: &mut Work<'_, F>,
    ) -> Result<Vec<F::Elem>, Halt> {
        let points = &self.points[variable];
        let block = |ring: &Ring<'_, F>, point: usize, work: &mut Work<'_, F>| {
            self.at_point(ring, (variable, &points[point]), inputs, work)
        };
        // Threads share the points of the first variable.
        let mut shared = if variable == 0 { map_in_ring(ring, points.len(), work, &block)? } else { Vec::new() };
        let mut blocks = Vec::new();
        for point in 0..points.len() {
            let mut block = match shared.get_mut(point) {
                Some(block) => core::mem::take(block),
                None => block(ring, point, work)?,
            };
            // A point that changes the gcd's degree is bad.
            if blocks.len() != point * block.len() {
                return Err(Halt::Retry);
            }
            blocks.reserve_exact((points.len() - point) * block.len());
            blocks.append(&mut block);
        }
        self.newton(ring, &mut blocks, points)?;
        Ok(blocks)
    }

    /// [`fill`](Self::fill) for the later variables, where `variable` is `point`.
    #[inline(never)]
    fn at_point(
        &self,
        ring: &Ring<'_, F>,
        (variable, point): (usize, &F::Elem),
        inputs: [&[F::Elem]; 2],
        work: &mut Work<'_, F>,
    ) -> Result<Vec<F::Elem>, Halt> {
        let layers = [&self.layers[0][variable], &self.layers[1][variable]];
        let evaluated = layer::evaluate(ring, layers, inputs, point, &mut Vec::new());
        let mut block = if variable + 1 < self.points.len() {
            self.fill(ring, variable + 1, [&evaluated[0], &evaluated[1]], work)?
        } else {
            image_gcd(ring, evaluated, work)?
        };
        self.limits.check_size(self.points[variable].len() as u64, block.len(), 0)?;
        if self.line.offsets[variable] > 0 {
            scale(ring.field, &mut block, &power(ring.field, point, self.line.offsets[variable].into()));
        }
        Ok(block)
    }

    /// From a block of values at each point to a block of coefficients for each power. Points that are `k` apart in
    /// the list differ by `k`.
    fn newton(&self, ring: &Ring<'_, F>, blocks: &mut [F::Elem], points: &[F::Elem]) -> Result<(), Stop> {
        let (field, count) = (ring.field, points.len());
        let len = blocks.len() / count;
        let minus_one = field.neg(&field.one());
        for order in 1..count {
            ring.poll_every(order, blocks.len())?;
            for i in (order..count).rev() {
                let (below, block) = blocks[(i - 1) * len..][..2 * len].split_at_mut(len);
                add_multiple(field, block, &minus_one, below);
            }
            scale(field, &mut blocks[order * len..], &self.reciprocals[order - 1]);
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
