//! A disc around each root of a square-free polynomial over Z. Aberth's iteration suggests them.

use alloc::vec;
use alloc::vec::Vec;

use super::horner::at_short_point;
use super::secular::improved_in_floats;
use super::{Ball, Size, sort_by_centre};
use crate::limits::Budget;
use crate::{BigInt, Error, Limit};

/// A disc with one root in it, which lies within a quarter of its radius from its centre.
#[derive(Clone, Debug)]
pub(crate) struct Isolated<I> {
    pub disc: Ball<I>,
    /// The place of the conjugate root in the list, which is our own for a real one.
    pub conjugate: usize,
}

/// The roots, by the real parts of their centres. The coefficients go constant first.
pub(crate) fn isolate<I: BigInt>(polynomial: &[I], budget: Budget<'_>) -> Result<Vec<Isolated<I>>, Error> {
    let (mut points, mut precision) = improved_in_floats(polynomial, starting_points(polynomial), budget)?;
    loop {
        if let Some(roots) = certified(polynomial, &points, precision, budget)? {
            return Ok(roots);
        }
        // A cluster is approached by a few bits in each sweep.
        for _ in 0..precision / 2 {
            if !sweep(polynomial, &mut points, precision, budget)? {
                break;
            }
        }
        budget.limits.check(Limit::IntegerBits, precision.saturating_sub(4096))?;
        precision *= 2;
    }
}

/// A smaller disc around the root in `isolating`, starting from `known`, which holds it too.
pub(crate) fn refine_root<I: BigInt>(
    polynomial: &[I],
    isolating: &Ball<I>,
    known: &Ball<I>,
    precision: u64,
    budget: Budget<'_>,
) -> Result<Ball<I>, Error> {
    let (mut point, mut best) = (known.clone().centre(), known.clone());
    for _ in 0..precision.ilog2() + 2 {
        budget.poll()?;
        let [value, slope] = evaluate(polynomial, &point, precision);
        if let Some(disc) = inclusion(polynomial, &point, [&value, &slope])
            && disc.radius < best.radius
            && disc.minus(&isolating.clone().centre(), precision).largest() < isolating.radius
        {
            best = disc;
        }
        let Some(step) = value.ratio(&slope, precision).filter(|_| value.excludes_zero()) else { break };
        point = point.minus(&step, precision).centre();
    }
    Ok(best)
}

/// The polynomial and its derivative on a disc.
pub(crate) fn evaluate<I: BigInt>(polynomial: &[I], at: &Ball<I>, precision: u64) -> [Ball<I>; 2] {
    [false, true].map(|is_derivative| evaluate_one(polynomial, at, precision, is_derivative))
}

pub(super) fn evaluate_one<I: BigInt>(polynomial: &[I], at: &Ball<I>, precision: u64, is_derivative: bool) -> Ball<I> {
    let terms = polynomial.iter().enumerate().skip(is_derivative.into()).rev();
    let mut dense =
        terms.map(|(degree, n)| if is_derivative { n.times(&I::from_i64(degree as i64)) } else { n.clone() });
    // Powers skip the gaps of a sparse one.
    if polynomial.len() < 16 * polynomial.iter().filter(|n| !n.is_zero()).count()
        && let Some(value) = at_short_point(&mut dense, polynomial.len(), at, precision)
    {
        return value;
    }
    let (mut value, mut pending) = (Ball::integer(I::from_i64(0)), 0);
    for (degree, coefficient) in polynomial.iter().enumerate().skip(is_derivative.into()).rev() {
        if pending > 0 && (!coefficient.is_zero() || degree == usize::from(is_derivative)) {
            value = value.times(&at.power(core::mem::take(&mut pending), precision), precision);
        }
        if !coefficient.is_zero() {
            let weight = I::from_i64(if is_derivative { degree as i64 } else { 1 });
            value = value.plus(&Ball::integer(coefficient.times(&weight)), precision);
        }
        pending += 1;
    }
    value
}

/// Since `p'/p` is the sum of `1/(z - root)`, some root is within `degree * |p/p'|` of any `z`.
fn inclusion<I: BigInt>(polynomial: &[I], point: &Ball<I>, [value, slope]: [&Ball<I>; 2]) -> Option<Ball<I>> {
    Some(point.clone().with_radius((value.largest() / slope.least()? * (polynomial.len() - 1) as f64).above()))
}

/// As many disjoint discs as there are roots, each with a root in it, have exactly one each.
fn certified<I: BigInt>(
    polynomial: &[I],
    points: &[Ball<I>],
    precision: u64,
    budget: Budget<'_>,
) -> Result<Option<Vec<Isolated<I>>>, Error> {
    let mut discs = Vec::new();
    for point in points {
        budget.poll()?;
        let Some(disc) = inclusion(polynomial, point, evaluate(polynomial, point, precision).each_ref()) else {
            return Ok(None);
        };
        discs.push(Ball { radius: disc.radius * 4.0, ..disc });
    }
    let mut places: Vec<_> = (0..discs.len()).collect();
    sort_by_centre(&mut places, &discs, |disc| &disc.re);
    let discs: Vec<_> = places.into_iter().map(|place| discs[place].clone()).collect();
    let widest = discs.iter().fold(Size::ZERO, |widest, disc| widest.larger(disc.radius));
    let mut mirrors = vec![Vec::new(); discs.len()];
    for (i, disc) in discs.iter().enumerate() {
        budget.poll()?;
        for (j, other) in discs.iter().enumerate().skip(i) {
            let apart = other.minus(disc, precision);
            if apart.clone().with_radius((apart.radius + widest).above()).real_sign().is_some() {
                break;
            }
            if j > i && !apart.excludes_zero() {
                return Ok(None);
            }
            if !other.minus(&disc.clone().conjugate(), precision).excludes_zero() {
                mirrors[i].push(j);
                mirrors[j].extend((j > i).then_some(i));
            }
        }
    }
    let only =
        |(disc, mirrors): (Ball<I>, Vec<usize>)| (mirrors.len() == 1).then(|| Isolated { disc, conjugate: mirrors[0] });
    Ok(discs.into_iter().zip(mirrors).map(only).collect())
}

/// Points on circles whose radii the Newton polygon gives, in no symmetric position.
fn starting_points<I: BigInt>(polynomial: &[I]) -> Vec<Ball<I>> {
    let slope = |(i, a): (usize, f64), (j, b): (usize, f64)| (b - a) / (j - i) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for (degree, coefficient) in polynomial.iter().enumerate().filter(|(_, coefficient)| !coefficient.is_zero()) {
        let corner = (degree, coefficient.bit_len() as f64);
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, corner)) {
            hull.pop();
        }
        hull.push(corner);
    }
    let mut points = vec![Ball::integer(I::from_i64(0)); hull[0].0];
    for edge in hull.windows(2) {
        let (count, logarithm) = (edge[1].0 - edge[0].0, -slope(edge[0], edge[1]));
        let size = libm::exp2(logarithm - libm::floor(logarithm));
        for k in 0..count {
            let angle = core::f64::consts::TAU * (k as f64 + 0.23) / count as f64 + edge[0].0 as f64;
            points.push(Ball::near([size * libm::cos(angle), size * libm::sin(angle)], libm::floor(logarithm) as i64));
        }
    }
    points
}

/// One round of Aberth's iteration. False if no point is left that this precision can improve.
fn sweep<I: BigInt>(
    polynomial: &[I],
    points: &mut [Ball<I>],
    precision: u64,
    budget: Budget<'_>,
) -> Result<bool, Error> {
    let (one, mut moved) = (Ball::integer(I::from_i64(1)), false);
    for i in 0..points.len() {
        budget.poll()?;
        let [value, slope] = evaluate(polynomial, &points[i], precision);
        let Some(mut pull) = slope.ratio(&value, precision).filter(|_| value.least().is_some()) else { continue };
        for other in points.iter() {
            if let Some(push) = one.ratio(&points[i].minus(other, precision), precision) {
                pull = pull.minus(&push, precision);
            }
        }
        if let Some(step) = one.ratio(&pull, precision) {
            moved |= step.size().exponent() + precision as i64 > points[i].size().exponent() + 8;
            points[i] = points[i].minus(&step, precision).centre();
        }
    }
    Ok(moved)
}
