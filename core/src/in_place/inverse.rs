//! Inverses in the ring and IsRadicalPrime: both are a gcd with a level's polynomial.

use super::euclid::{Buffer, Cofactor};
use super::{LevelFactor, Ring, Stop, Work};
use crate::arithmetic::{Field, ProductMethod};

impl<F: Field> Ring<'_, F> {
    /// `out = 1 / a`, or the monic factor of a level that shows why not.
    #[inline(never)]
    pub(crate) fn invert(&self, out: &mut [F::Elem], a: &[F::Elem], work: &mut Work<'_, F>) -> Result<(), Stop> {
        if const { matches!(F::PRODUCT_METHOD, ProductMethod::NoTower) } || self.levels.is_empty() {
            out[0] = self.field.inverse(&a[0]).ok_or(Stop::Vanished)?;
            return Ok(());
        }
        let level = self.levels.len() - 1;
        let lower = self.below(level);
        let size = lower.size();
        if self.is_zero(&a[size..]) {
            self.clear(&mut out[size..]);
            return lower.invert(&mut out[..size], &a[..size], work);
        }
        if self.shortcuts().is_some_and(|fast| fast.invert(self, out, a)) {
            return Ok(());
        }
        let (copy, mut work) = work.take(a.len());
        copy.clone_from_slice(a);
        lower.invert_modulo(out, copy, (level, self.tail(level)), &mut work)
    }

    /// `out = 1 / a` modulo the monic polynomial with the given tail, which is a level's or divides
    /// it. `out` is as long as the tail and `a` no longer; `a` is destroyed.
    #[inline(never)]
    pub(crate) fn invert_modulo(
        &self,
        out: &mut [F::Elem],
        a: &mut [F::Elem],
        (level, tail): (usize, &[F::Elem]),
        work: &mut Work<'_, F>,
    ) -> Result<(), Stop> {
        debug_assert!(out.len() == tail.len() && a.len() <= tail.len());
        let size = self.size();
        let (buffers, mut work) = work.take(3 * tail.len() + 2 * size);
        let (modulus, buffers) = buffers.split_at_mut(tail.len() + size);
        let (lead_inverse, buffers) = buffers.split_at_mut(size);
        let (zero, one) = buffers.split_at_mut(tail.len());
        self.set_monic(modulus, tail);
        let mut cofactor = Cofactor::of_second(self, zero, one);
        let Buffer { room, len } = self.euclid((modulus, a), lead_inverse, &mut cofactor, &mut work)?;
        if len > tail.len() {
            return Err(Stop::Vanished);
        }
        if len > size {
            self.make_monic(&mut room[..len], lead_inverse, &mut work)?;
            return Err(Stop::ZeroDivisor(self.keep_factor(level, &room[..len], &mut work)));
        }
        let Buffer { room, len } = cofactor.of_divisor;
        out.clone_from_slice(room);
        self.scale_poly(&mut out[..len], lead_inverse, &mut work)
    }

    /// IsRadicalPrime, on the levels from `first` up: the gcd of the lowest level and its
    /// derivative that is not 1. Its lower coefficients are left in `work.factor`.
    #[inline(never)]
    pub(crate) fn repeated_factor(&self, first: usize, work: &mut Work<'_, F>) -> Result<Option<LevelFactor>, Stop> {
        for level in (first..self.levels.len()).filter(|&level| self.levels[level].degree() > 1) {
            let (lower, tail) = (self.below(level), self.tail(level));
            let size = lower.size();
            let (buffers, mut work) = work.take(2 * tail.len() + size);
            let (poly, derivative) = buffers.split_at_mut(tail.len() + size);
            lower.set_monic(poly, tail);
            derivative.clone_from_slice(&poly[size..]);
            for (coefficient, exponent) in derivative.chunks_exact_mut(size).zip(1..).skip(1) {
                self.scale_by_scalar(coefficient, &self.field.element(exponent));
            }
            let gcd = lower.monic_gcd(poly, derivative, &mut work)?;
            if gcd.len() > size {
                return Ok(Some(lower.keep_factor(level, gcd, &mut work)));
            }
        }
        Ok(None)
    }

    fn keep_factor(&self, level: usize, monic: &[F::Elem], work: &mut Work<'_, F>) -> LevelFactor {
        let tail = &monic[..monic.len() - self.size()];
        work.factor[..tail.len()].clone_from_slice(tail);
        LevelFactor { level, degree: tail.len() / self.size() }
    }
}
