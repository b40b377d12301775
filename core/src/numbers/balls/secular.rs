//! Approximate roots in hardware floating point, however badly the coefficients cancel. Nothing here proves anything.
//!
//! Given nodes `z_j`, a monic polynomial is `Π (x - z_j) * (1 + Σ w_j / (x - z_j))`. Only the weights `w_j` take long
//! integers, and the nearer the nodes are to the roots, the less this form cancels. So Aberth's iteration runs on it, and its
//! results are the next nodes, as in Bini and Robol's "Solving secular and polynomial equations".

use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Add, Mul, Sub};

use super::isolate::evaluate_one;
use super::{Ball, Size};
use crate::limits::Budget;
use crate::{BigInt, Error};

const FIRST_PRECISION: u64 = 96;
/// The most sweeps over one set of nodes.
const SWEEPS: usize = 50;
/// The nodes stay within 2 to the power of plus or minus this.
const RANGE: i64 = 200;

#[derive(Clone, Copy, PartialEq)]
struct Complex(f64, f64);

/// Better points, and a precision at which the polynomial can be evaluated there. Points of a wide range stay as they are.
pub(super) fn improved_in_floats<I: BigInt>(
    polynomial: &[I],
    start: Vec<Ball<I>>,
    budget: Budget<'_>,
) -> Result<(Vec<Ball<I>>, u64), Error> {
    let mut precision = FIRST_PRECISION;
    if start.iter().any(|point| point.excludes_zero() && point.size().exponent().abs() > RANGE) {
        return Ok((start, precision));
    }
    let mut nodes: Vec<_> = start.iter().map(|point| Complex::of(point, 0)).collect();
    let mut values = vec![None; nodes.len()];
    for _ in 0..16 + nodes.len() / 4 {
        let mut weights = Vec::with_capacity(nodes.len());
        for (place, value) in values.iter_mut().enumerate() {
            budget.poll()?;
            let value = value.get_or_insert_with(|| value_at(polynomial, nodes[place], &mut precision));
            weights.push(weight(*value, &nodes, place));
        }
        let points = iterated(&nodes, &weights, budget)?;
        let moved = |place: &usize| points[*place] != nodes[*place];
        (0..nodes.len()).filter(moved).for_each(|place| values[place] = None);
        nodes = points;
        if values.iter().all(Option::is_some) {
            break;
        }
    }
    // Real points would stay real in later sweeps, though their roots may not be.
    let nudged = |(k, Complex(re, im))| Ball::near([re, im + re * 1e-15 * libm::sin(k as f64 + 1.0)], 0);
    Ok((nodes.into_iter().enumerate().map(nudged).collect(), precision))
}

/// The value of the monic polynomial, as a number near 1 and a power of 2. The precision rises as far as that needs.
fn value_at<I: BigInt>(polynomial: &[I], Complex(re, im): Complex, precision: &mut u64) -> (Complex, i64) {
    let (point, lead) = (Ball::near([re, im], 0), &polynomial[polynomial.len() - 1]);
    // At this many bits a value is all but exact, unless the node is a root.
    let most = 64 * polynomial.len() as u64 + polynomial.iter().map(I::bit_len).max().unwrap_or(0);
    let mut tried = *precision;
    while tried < 2 * most {
        let value = evaluate_one(polynomial, &point, tried, false);
        if value.radius < value.size() * 1e-15 {
            *precision = tried;
            let (above, below) = (value.size().exponent(), Size::of(lead, 0));
            return (
                Complex::of(&value, above) * Complex(below.in_units(below.exponent()).recip(), 0.0),
                above - below.exponent(),
            );
        }
        tried += tried / 2;
    }
    (Complex(0.0, 0.0), 0)
}

/// The value at a node over its differences from the others.
fn weight((value, mut exponent): (Complex, i64), nodes: &[Complex], place: usize) -> Complex {
    let mut product = Complex(1.0, 0.0);
    for (_, &other) in nodes.iter().enumerate().filter(|&(other, _)| other != place) {
        product = product * (nodes[place] - other);
        if !(1e-40..1e40).contains(&product.size()) {
            let shift = libm::frexp(product.size()).1;
            (product, exponent) = (product.shifted(-shift), exponent - i64::from(shift));
        }
    }
    (value * product.inverse()).shifted(exponent.clamp(-2000, 2 * RANGE) as i32)
}

/// Aberth's iteration from the nodes. A point stops where the form's rounding errors outweigh its value.
fn iterated(nodes: &[Complex], weights: &[Complex], budget: Budget<'_>) -> Result<Vec<Complex>, Error> {
    let (mut points, zero) = (nodes.to_vec(), Complex(0.0, 0.0));
    let mut active: Vec<usize> = (0..points.len()).collect();
    for _ in 0..SWEEPS {
        for i in core::mem::take(&mut active) {
            budget.poll()?;
            let x = points[i];
            // The pole at the point's own node is multiplied out.
            let (mut sum, mut slope, mut pull, mut magnitude) = (Complex(1.0, 0.0), zero, zero, 1.0);
            for j in (0..nodes.len()).filter(|&j| j != i) {
                let pole = (x - nodes[j]).inverse();
                let term = weights[j] * pole;
                (sum, slope, magnitude) = (sum + term, slope - term * pole, magnitude + term.size());
                pull = pull + pole - (x - points[j]).inverse();
            }
            let offset = x - nodes[i];
            let value = offset * sum + weights[i];
            let step = ((sum + offset * slope) * value.inverse() + pull).inverse();
            let is_noise = value.size() < 1e-14 * offset.size() * magnitude || step.size() < 1e-15 * x.size();
            let moved = x - step;
            if !is_noise && (1e-90..1e90).contains(&moved.size()) && !points.contains(&moved) {
                points[i] = moved;
                active.push(i);
            }
        }
    }
    Ok(points)
}

impl Complex {
    fn of<I: BigInt>(ball: &Ball<I>, exponent: i64) -> Self {
        let [re, im] = ball.in_units(exponent);
        Self(re, im)
    }

    /// Within a factor 2 of the magnitude.
    fn size(self) -> f64 {
        self.0.abs() + self.1.abs()
    }

    fn inverse(self) -> Self {
        let scale = (self.0 * self.0 + self.1 * self.1).recip();
        Self(self.0 * scale, -self.1 * scale)
    }

    fn shifted(self, bits: i32) -> Self {
        Self(libm::ldexp(self.0, bits), libm::ldexp(self.1, bits))
    }
}

impl Add for Complex {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Complex {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul for Complex {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self(self.0 * other.0 - self.1 * other.1, self.0 * other.1 + self.1 * other.0)
    }
}
