//! Principal roots.

use alloc::vec;
use core::cmp::Ordering;

use super::{Ball, Size};
use crate::limits::Budget;
use crate::numbers::integers::Integer;
use crate::{BigInt, Error};

impl<I: BigInt> Ball<I> {
    /// A disc with the principal root of each of our points, for an index from 2 to 2^30. `None`
    /// asks for more precision, which helps unless the true value is zero or a negative real.
    pub(crate) fn root(&self, index: u32, precision: u64, budget: Budget<'_>) -> Result<Option<Self>, Error> {
        if !self.avoids_cut() {
            return Ok(None);
        }
        let precision = precision + u64::from(index.ilog2());
        Ok(self.approximate_root(index, precision, budget)?.and_then(|root| self.certified(root, index, precision)))
    }

    fn approximate_root(&self, index: u32, precision: u64, budget: Budget<'_>) -> Result<Option<Self>, Error> {
        let (unit, n) = (self.size().exponent(), f64::from(index));
        let [re, im] = self.in_units(unit);
        let logarithm = libm::log2(libm::hypot(re, im)) + unit.rem_euclid(index.into()) as f64;
        let (size, angle) = (libm::exp2(logarithm / n), libm::atan2(im, re) / n);
        let mut root = Self::near([size * libm::cos(angle), size * libm::sin(angle)], unit.div_euclid(index.into()));
        // A step of Newton's doubles the good bits, of which we start with 50, and loses log2(index).
        let mut stages = vec![precision];
        while let Some(&last) = stages.last().filter(|&&last| last > 70 + u64::from(index.ilog2())) {
            stages.push((last + u64::from(index.ilog2())) / 2 + 4);
        }
        for precision in stages.into_iter().rev() {
            budget.poll()?;
            let power = root.power(index, precision);
            let Some(excess) = self.minus(&power, precision).ratio(&power, precision) else { return Ok(None) };
            let step = excess.times(&root, precision).over(&I::from_i64(index.into()), precision);
            root = root.plus(&step, precision).centre();
        }
        Ok(Some(root))
    }

    fn certified(&self, point: Self, index: u32, precision: u64) -> Option<Self> {
        // With a = y^n (1 + t) and |t| <= 1/2, one root of a is y (1 + t)^(1/n), within 2|ty|/n of y.
        let power = point.power(index, precision);
        let excess = self.minus(&power, precision).largest() / power.least()?;
        if excess > Size::new(0.25, 0) {
            return None;
        }
        let radius = (point.size() * excess * (2.0 / f64::from(index))).above();
        let root = point.with_radius(radius);
        // Powers that stay in the right half plane show that n times the root's angle is within 3π/2.
        let mut stays_right = true;
        root.power_visiting(index, precision, |power| stays_right &= power.real_sign() == Some(Ordering::Greater));
        let same_side = self.imaginary_sign().is_some() && self.imaginary_sign() == root.imaginary_sign();
        (stays_right && (self.real_sign() == Some(Ordering::Greater) || same_side)).then_some(root)
    }
}

/// The integer whose power to `index >= 2` is `n > 0`, if there is one.
pub(crate) fn exact_root<I: BigInt>(n: &I, index: u32, budget: Budget<'_>) -> Result<Option<I>, Error> {
    let bits = n.bit_len().div_ceil(index.into());
    let candidate = match n.word() {
        _ if bits == 1 => I::from_i64(1),
        Some(word) => I::from_i64(libm::round(libm::pow(word as f64, 1.0 / f64::from(index))) as i64),
        None => {
            let precision = bits + 64;
            let disc = Ball::integer(n.clone()).rounded(precision).root(index, precision, budget)?;
            disc.filter(|disc| disc.radius < Size::new(0.125, 0))
                .ok_or(Error::BrokenArithmetic)?
                .at(-2)
                .re
                .rounded_shift(2)
        }
    };
    Ok((candidate.to_the(index.into()) == *n).then_some(candidate))
}
