//! Coefficients and points modulo one prime.
//!
//! A coefficient is an element of a tower, which over Q need not stay a field. A *point* is what a variable is set to: one word
//! if the prime is large, and else a coefficient.

use alloc::vec;
use alloc::vec::Vec;

use super::Setback;
use crate::arithmetic::Loops;
use crate::arithmetic::random::Random;
use crate::factoring::finite::{FiniteField, QuotientRing};
use crate::{Error, Field, Limits, Zp};

pub(crate) struct Arithmetic<'a> {
    field: &'a FiniteField<'a>,
    /// Only for its polynomials, which may be as long as its modulus.
    pub(crate) ring: QuotientRing<'a>,
    /// The words in a point.
    pub(super) point_len: usize,
}

impl<'a> Arithmetic<'a> {
    /// For polynomials in `y` up to this degree.
    pub(crate) fn new(field: &'a FiniteField<'a>, degree: usize, has_long_points: bool) -> Result<Self, Error> {
        let ring = QuotientRing::new(field, &field.monic(&vec![0; degree * field.size()]))?;
        Ok(Self { field, ring, point_len: if has_long_points { field.size() } else { 1 } })
    }

    pub(crate) fn prime(&self) -> &Zp {
        &self.field.prime
    }

    /// The words in a coefficient.
    pub(crate) fn size(&self) -> usize {
        self.field.size()
    }

    pub(super) fn limits(&self) -> &Limits {
        &self.field.context.settings.limits
    }

    pub(super) fn poll(&self) -> Result<(), Error> {
        self.field.context.budget().poll()
    }

    /// So many that are not zero, end to end.
    pub(crate) fn points(&self, random: &mut Random, count: usize) -> Vec<u64> {
        let points = core::iter::repeat_with(|| random.point(self.prime(), self.point_len));
        points.filter(|point| point.iter().any(|&word| word != 0)).take(count).flatten().collect()
    }

    /// 1, in so many words.
    pub(super) fn one(&self, len: usize) -> Vec<u64> {
        (0..len).map(|place| u64::from(place == 0)).collect()
    }

    pub(super) fn add(&self, sum: &mut [u64], values: &[u64]) {
        self.prime().loops().add_slice(sum, values);
    }

    pub(super) fn negated(&self, mut values: Vec<u64>) -> Vec<u64> {
        self.prime().loops().neg_slice(&mut values);
        values
    }

    /// `sum += values * factor`, where the factor is one word or one coefficient.
    #[inline]
    pub(super) fn add_scaled(&self, sum: &mut [u64], values: &[u64], factor: &[u64]) -> Result<(), Error> {
        let prime = self.prime();
        match factor {
            [0] => {}
            [word] => {
                sum.iter_mut().zip(values).for_each(|(sum, value)| *sum = prime.add(sum, &prime.mul(value, word)))
            }
            _ => self.ring.add_product(&mut sum[..values.len()], values, factor)?,
        }
        Ok(())
    }

    /// `values *= factor`, likewise.
    #[inline]
    pub(super) fn scale(&self, values: &mut [u64], factor: &[u64]) -> Result<(), Error> {
        match factor {
            [word] => values.iter_mut().for_each(|value| *value = self.prime().mul(value, word)),
            _ => values.copy_from_slice(&self.ring.product(values, factor)?),
        }
        Ok(())
    }

    /// Multiplies each block of `size` words by its own point.
    pub(super) fn scale_each(&self, values: &mut [u64], size: usize, points: &[u64]) -> Result<(), Error> {
        if size == 1 {
            self.prime().loops().scale_each(values, points, None);
            return Ok(());
        }
        values
            .chunks_mut(size)
            .zip(points.chunks(self.point_len))
            .try_for_each(|(value, point)| self.scale(value, point))
    }

    /// Of one word or one coefficient.
    pub(crate) fn inverse(&self, value: &[u64]) -> Result<Vec<u64>, Setback> {
        match value {
            [word] => self.prime().inverse(word).map(|inverse| vec![inverse]).ok_or(Setback::Unlucky),
            _ => self.inverse_modulo(value, &self.field.monic(&vec![0; value.len()])),
        }
    }

    /// Of a polynomial, modulo a monic one.
    pub(super) fn inverse_modulo(&self, poly: &[u64], monic: &[u64]) -> Result<Vec<u64>, Setback> {
        self.ring
            .inverse_modulo(poly, monic)
            .map_err(|error| if error == Error::Cancelled { error.into() } else { Setback::Unlucky })
    }

    /// Of at least one polynomial.
    pub(crate) fn product_of(&self, polys: &[Vec<u64>]) -> Result<Vec<u64>, Error> {
        match polys {
            [only] => Ok(only.clone()),
            _ => self
                .ring
                .product(&self.product_of(&polys[..polys.len() / 2])?, &self.product_of(&polys[polys.len() / 2..])?),
        }
    }

    /// The combinations of the rows that have these words as their coefficients, which are given row by row.
    pub(super) fn combinations(&self, factors: &[Vec<u64>], rows: &[u64], len: usize) -> Result<Vec<u64>, Error> {
        self.limits().check_size(factors.len() as u64, len.div_ceil(8), 0)?;
        let (prime, count) = (self.prime(), factors.first().map_or(0, Vec::len));
        let (mut out, mut column) = (vec![0; factors.len() * len], vec![0; count]);
        for place in 0..len {
            if place % 64 == 63 {
                self.poll()?;
            }
            // `dot` runs through its second operand backwards.
            column.iter_mut().rev().zip(rows[place..].iter().step_by(len)).for_each(|(entry, word)| *entry = *word);
            if column.iter().any(|&word| word != 0) {
                for (factors, word) in factors.iter().zip(out[place..].iter_mut().step_by(len)) {
                    let mut sum = prime.zero_acc();
                    prime.dot(&mut sum, factors, &column);
                    *word = prime.reduce(sum);
                }
            }
        }
        Ok(out)
    }
}
