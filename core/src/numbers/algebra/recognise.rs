//! Numbers of degree 2 and roots of unity, however they are written. Digits suggest the value, and the zero test proves it.

use core::f64::consts::TAU;

use super::Algebra;
use super::denest::unless_refused;
use super::enclose::FIRST_PRECISION;
use crate::numbers::balls::{Ball, Size};
use crate::numbers::integers::Integer;
use crate::numbers::sum::Sum;
use crate::{BigInt, Engine, Error, Lent};

/// A number that is not of degree 2 passes for one about once in 2 to this power.
const SPARE_BITS: u64 = 20;
/// The most products of words for the digits of one number.
const MOST_WORK: u64 = 1 << 20;
/// Each of them has to be found again with more digits.
const MOST_ROOTS: usize = 256;
const LARGEST_ORDER: u64 = 1 << 22;

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// An irrational sum without variables as `a + b*sqrt(d)`, if it is that. `rough` is a ball around its product with its
    /// [scale](Self::scale).
    pub(super) fn as_quadratic(&mut self, value: &Sum<I>, rough: &Ball<I>) -> Result<Option<Sum<I>>, Error> {
        // `w` is an algebraic integer with no conjugate above `2^height`. It is to be a root of `x^2 - trace*x + norm`.
        let scale = self.scale(value)?;
        let w = value.clone().scaled(&scale, &I::from_i64(1));
        let height = (self.house_bits(&w) as u64).saturating_add(1);
        if (height / 16 + 1).saturating_pow(2).saturating_mul(value.len() as u64) > MOST_WORK
            || value.degrees().len() > MOST_ROOTS
        {
            return Ok(None);
        }
        let (places, precision) = (3 * height + SPARE_BITS, 5 * height + 2 * SPARE_BITS);
        let twice_real_part = |ball: &Ball<I>| ball.plus(&ball.clone().conjugate(), precision).nearest_integer();
        if rough.imaginary_sign().is_some() && twice_real_part(rough).is_none() {
            return Ok(None);
        }
        let ball = self.ball_to(&w, height, places)?;
        let square = ball.times(&ball, precision);
        let traces = match ball.imaginary_sign() {
            Some(_) => [twice_real_part(&ball), None],
            None => real_traces(&ball, &square, height, places).map_or([None, None], |traces| traces.map(Some)),
        };
        for trace in traces.into_iter().flatten().filter(|trace| trace.bit_len() <= height + 1) {
            let norm = ball.times(&Ball::integer(trace.clone()), precision).minus(&square, precision);
            let is_within = |n: &I| !norm.minus(&Ball::integer(n.clone()), precision).excludes_zero();
            let Some(norm) = norm.nearest_integer().filter(is_within) else { continue };
            let mut discriminant = trace.times(&trace);
            discriminant.add_product(&norm, &I::from_i64(-4));
            let offset = ball.plus(&ball, precision).minus(&Ball::integer(trace.clone()), precision);
            let sign = if discriminant.is_negative() { offset.imaginary_sign() } else { offset.real_sign() };
            let Some(sign) = sign else { continue };
            let root = self.root(&Sum::integer(discriminant), 2)?.scaled(&I::from_i64(sign as i64), &I::from_i64(1));
            let candidate = root.plus(Sum::integer(trace)).scaled(&I::from_i64(1), &scale.shifted(1));
            if let Some(quadratic) = self.if_equal(candidate, value)? {
                return Ok(Some(quadratic));
            }
        }
        Ok(None)
    }

    /// A ball with so many binary places, around a number whose terms are below `2^height`.
    fn ball_to(&mut self, value: &Sum<I>, height: u64, places: u64) -> Result<Ball<I>, Error> {
        self.refine(|algebra, precision| {
            let precision = precision.max((height + places + 8).next_multiple_of(FIRST_PRECISION));
            Ok(algebra.ball(value, precision)?.filter(|ball| ball.radius < Size::new(1.0, -(places as i64))))
        })
    }

    /// The angle of a sum without variables in turns, from above -1/2 to 1/2, if it is a root of unity.
    pub(super) fn as_turn(&mut self, value: &Sum<I>) -> Result<Option<(I, I)>, Error> {
        let Some((steps, order)) = self.apparent_turn(value)? else { return Ok(None) };
        let turn = unless_refused(self.turn(&steps, &order).and_then(|turn| self.if_equal(turn, value)))?;
        Ok(turn.map(|_| (steps, order)))
    }

    /// The same, without proof.
    pub(super) fn apparent_turn(&mut self, value: &Sum<I>) -> Result<Option<(I, I)>, Error> {
        let one = Ball::integer(I::from_i64(1));
        if self.ball(value, FIRST_PRECISION)?.as_ref().is_some_and(misses_circle) {
            return Ok(None);
        }
        let precision = self.careful_precision(value);
        let Some(ball) = self.ball(value, precision)?.filter(|ball| ball.radius < Size::new(1.0, -100)) else {
            return Ok(None);
        };
        let [re, im] = ball.in_units(0);
        let angle = libm::atan2(im, re) / TAU;
        // The denominators of the continued fraction.
        let (mut rest, mut before, mut order) = (angle.abs(), 0u64, 1u64);
        while order <= LARGEST_ORDER {
            let steps = libm::round(angle * order as f64);
            if (angle - steps / order as f64).abs() < 1e-14 {
                let steps = if order == 2 { 1 } else { steps as i64 };
                let returns = !ball.power(order as u32, precision).minus(&one, precision).excludes_zero();
                return Ok(returns.then(|| (I::from_i64(steps), I::from_i64(order as i64))));
            }
            let whole = libm::floor(1.0 / rest);
            (rest, before, order) =
                (1.0 / rest - whole, order, (whole as u64).max(1).saturating_mul(order).saturating_add(before));
        }
        Ok(None)
    }

    fn if_equal(&mut self, candidate: Sum<I>, value: &Sum<I>) -> Result<Option<Sum<I>>, Error> {
        let is_equal = unless_refused(self.is_zero(&value.clone().minus(candidate.clone())).map(Some))?;
        Ok((is_equal == Some(true)).then_some(candidate))
    }
}

pub(super) fn misses_circle<I: BigInt>(ball: &Ball<I>) -> bool {
    ball.times(&ball.clone().conjugate(), 64).minus(&Ball::integer(I::from_i64(1)), 64).excludes_zero()
}

/// One of these is the `trace` for which `trace * w - w^2` is an integer, if there is such a one within `2^(height + 1)`.
///
/// Let `p/q` be the first convergent of `w` with `q > 2^(height + 3)`, and `r` the denominator before. Then
/// `trace * p = round(q * w^2)` and `p * r = ±1` modulo `q` (Baker and Davenport).
fn real_traces<I: BigInt>(w: &Ball<I>, square: &Ball<I>, height: u64, places: u64) -> Option<[I; 2]> {
    let (mut dividend, mut divisor) = (w.at(-(places as i64)).re.absolute(), I::from_i64(1).shifted(places as i64));
    let (mut r, mut q) = (I::from_i64(1), I::from_i64(0));
    while q.bit_len() <= height + 3 {
        let (quotient, remainder) = dividend.divide(&divisor)?;
        r.add_product(&quotient, &q);
        core::mem::swap(&mut r, &mut q);
        dividend = core::mem::replace(&mut divisor, remainder);
    }
    let rounded = square.at(-(places as i64)).re.times(&q).rounded_shift(places);
    let (_, mut trace) = rounded.times(&r).divide(&q)?;
    if trace.bit_len() > height + 1 {
        trace.add_in_place(&q.negated());
    }
    Some([trace.clone(), trace.negated()])
}
