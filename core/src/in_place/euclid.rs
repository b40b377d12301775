//! MonicEuclideanC-GCD: the one Euclidean loop, for gcds, inverses, cofactors and resultants.
//!
//! An inversion costs about ten products, so a short divisor is not made monic: the step is a pseudo-division, which
//! scales the dividend by the divisor's leading coefficient. That coefficient must still be shown to be a unit. At a
//! point of the tower where it vanishes, so does every remainder from the second next on. One inversion, of the product
//! of the last two leading coefficients, therefore shows all to be units. If it fails they are inverted one by one, so
//! the zero-divisor reported is the first that the monic algorithm would meet.

use core::mem::swap;

use super::shortcuts::{Follow, Leap};
use super::{Divisor, Ring, Stop, Work};
use crate::arithmetic::{Addend, Field, Loops, Window};

/// One division: `remainder = scale * dividend + negated_quotient * divisor`.
pub(crate) struct EuclidStep<'a, E> {
    /// `None` stands for 1.
    pub(crate) scale: Option<&'a [E]>,
    pub(crate) negated_quotient: &'a [E],
    #[cfg_attr(not(feature = "heap"), expect(dead_code, reason = "only resultants read it"))]
    pub(crate) divisor: &'a [E],
    /// In field elements. The last step leaves 0.
    pub(crate) remainder_len: usize,
}

/// Something computed alongside the remainders.
pub(crate) trait Follower<F: Field> {
    /// Whether it does nothing at all.
    const IS_IDLE: bool = false;

    /// The two polynomials change places.
    fn swap(&mut self) {}

    fn step(&mut self, _: &Ring<'_, F>, _: &EuclidStep<'_, F::Elem>, _: &mut Work<'_, F>) -> Result<(), Stop> {
        Ok(())
    }

    /// Stands for many steps and their swaps.
    fn leap(&mut self, _: &Ring<'_, F>, _: &dyn Leap<F>, _: &mut Work<'_, F>) -> Result<(), Stop> {
        Ok(())
    }
}

impl<F: Field> Follower<F> for () {
    const IS_IDLE: bool = true;
}

impl<F: Field, A: Follower<F>, B: Follower<F>> Follower<F> for (A, B) {
    fn swap(&mut self) {
        self.0.swap();
        self.1.swap();
    }

    fn step(&mut self, ring: &Ring<'_, F>, step: &EuclidStep<'_, F::Elem>, work: &mut Work<'_, F>) -> Result<(), Stop> {
        self.0.step(ring, step, work)?;
        self.1.step(ring, step, work)
    }

    fn leap(&mut self, ring: &Ring<'_, F>, leap: &dyn Leap<F>, work: &mut Work<'_, F>) -> Result<(), Stop> {
        self.0.leap(ring, leap, work)?;
        self.1.leap(ring, leap, work)
    }
}

/// A polynomial at the start of a longer buffer.
pub(crate) struct Buffer<'a, E> {
    pub(crate) room: &'a mut [E],
    pub(crate) len: usize,
}

impl<E> Buffer<'_, E> {
    pub(crate) fn poly(&self) -> &[E] {
        &self.room[..self.len]
    }
}

/// The multiple of one input that each of the two current remainders contains.
pub(crate) struct Cofactor<'a, E> {
    of_dividend: Buffer<'a, E>,
    /// When Euclid returns, that of the last remainder.
    pub(crate) of_divisor: Buffer<'a, E>,
}

impl<'a, E> Cofactor<'a, E> {
    /// Follows the second input. Each buffer has at least one element, and as many as the first
    /// input has coefficients below its leading one.
    pub(crate) fn of_second<F: Field<Elem = E>>(ring: &Ring<'_, F>, zero: &'a mut [E], one: &'a mut [E]) -> Self {
        ring.clear(zero);
        ring.set_one(one);
        Self { of_dividend: Buffer { room: zero, len: 0 }, of_divisor: Buffer { room: one, len: ring.size() } }
    }

    /// Follows the first input.
    pub(crate) fn of_first<F: Field<Elem = E>>(ring: &Ring<'_, F>, zero: &'a mut [E], one: &'a mut [E]) -> Self {
        let Self { of_dividend, of_divisor } = Self::of_second(ring, zero, one);
        Self { of_dividend: of_divisor, of_divisor: of_dividend }
    }
}

impl<F: Field> Follower<F> for Cofactor<'_, F::Elem> {
    fn swap(&mut self) {
        swap(&mut self.of_dividend, &mut self.of_divisor);
    }

    fn step(&mut self, ring: &Ring<'_, F>, step: &EuclidStep<'_, F::Elem>, work: &mut Work<'_, F>) -> Result<(), Stop> {
        if step.remainder_len == 0 {
            return Ok(());
        }
        let (older, newer) = (&mut self.of_dividend, self.of_divisor.poly());
        if !newer.is_empty() {
            older.len = older.len.max(step.negated_quotient.len() + newer.len() - ring.size());
        }
        let addend = step.scale.map_or(Addend::Kept, Addend::Scaled);
        ring.product_window(&mut older.room[..older.len], Window::of(addend, step.negated_quotient, newer), work)
    }

    fn leap(&mut self, _: &Ring<'_, F>, leap: &dyn Leap<F>, _: &mut Work<'_, F>) -> Result<(), Stop> {
        leap.apply([&mut self.of_dividend, &mut self.of_divisor])
    }
}

/// The two latest remainders. Above each, its buffer holds zeros and the leading coefficients of
/// earlier divisors that have not been inverted.
struct Remainders<'a, E> {
    dividend: Buffer<'a, E>,
    divisor: Buffer<'a, E>,
    /// Whether any inversion has been put off.
    deferred: bool,
}

impl<F: Field> Ring<'_, F> {
    /// Runs Euclid on `a` and `b`, destroying them. Returns the last nonzero remainder, which is in
    /// one of the two, and puts the inverse of its leading coefficient in `lead_inverse`.
    ///
    /// The first divisor is the shorter input, and `b` if their lengths agree. Every divisor's
    /// leading coefficient is then known to be a unit.
    #[inline(never)]
    pub(crate) fn euclid<'b, T: Follower<F>>(
        &self,
        (a, b): (&'b mut [F::Elem], &'b mut [F::Elem]),
        lead_inverse: &mut [F::Elem],
        follower: &mut T,
        work: &mut Work<'_, F>,
    ) -> Result<Buffer<'b, F::Elem>, Stop> {
        let buffer = |room: &'b mut [F::Elem]| Buffer { len: self.trimmed_len(room), room };
        let mut pair = Remainders { dividend: buffer(a), divisor: buffer(b), deferred: false };
        if pair.divisor.len == 0 || (pair.dividend.len != 0 && pair.dividend.len < pair.divisor.len) {
            swap(&mut pair.dividend, &mut pair.divisor);
            follower.swap();
        }
        if pair.divisor.len > 0
            && let Err(stop) = self.run_divisions(&mut pair, lead_inverse, follower, work)
        {
            if pair.deferred && self.size() > 1 && stop != Stop::Cancelled {
                self.invert_deferred_in_order(&pair, lead_inverse, work)?;
            }
            return Err(stop);
        }
        Ok(pair.divisor)
    }

    fn run_divisions<T: Follower<F>>(
        &self,
        pair: &mut Remainders<'_, F::Elem>,
        lead_inverse: &mut [F::Elem],
        follower: &mut T,
        work: &mut Work<'_, F>,
    ) -> Result<(), Stop> {
        let size = self.size();
        let longest_scaled = self.longest_scaled_divisor();
        let (multipliers, mut work) = work.take(3 * size);
        let scale = 2 * size..3 * size;
        // Where the dividend's leading coefficient is, if it was a divisor's and was not inverted.
        let mut unchecked: Option<usize> = None;
        let (mut has_inverse, mut count) = (false, 0);
        while pair.divisor.len > size && pair.dividend.len > 0 {
            self.poll_every(count, pair.dividend.len.saturating_mul(size))?;
            if self.leap(pair, follower, &mut work)? {
                continue;
            }
            let (dividend, divisor) = (&mut pair.dividend.room[..pair.dividend.len], pair.divisor.poly());
            let (tail, lead) = divisor.split_at(divisor.len() - size);
            debug_assert!(dividend.len() >= divisor.len());
            let top = dividend.len() - size;
            has_inverse = divisor.len() > longest_scaled || top > divisor.len();
            let negated_quotient: &[F::Elem];
            if has_inverse {
                self.invert(lead_inverse, lead, &mut work)?;
                // The quotient is about to overwrite the dividend's leading coefficient.
                multipliers[scale.clone()].clone_from_slice(&dividend[top..]);
                self.divide(dividend, Divisor::new(divisor, lead_inverse), &mut work)?;
                negated_quotient = &dividend[tail.len()..];
            } else {
                pair.deferred = true;
                let len = self.scaled_quotient(multipliers, lead_inverse, [dividend, divisor], &mut work)?;
                negated_quotient = &multipliers[..len];
                let window = Window::of(Addend::Scaled(&multipliers[scale.clone()]), negated_quotient, tail);
                self.product_window(&mut dividend[..tail.len()], window, &mut work)?;
            }
            let scale = &multipliers[scale.clone()];
            let remainder_len = self.trimmed_len(&dividend[..tail.len()]);
            let step = EuclidStep { scale: (!has_inverse).then_some(scale), negated_quotient, divisor, remainder_len };
            follower.step(self, &step, &mut work)?;
            if size > 1 {
                self.clear(&mut dividend[tail.len()..unchecked.unwrap_or(top + size)]);
            }
            if has_inverse && unchecked.is_some() {
                dividend[top..].clone_from_slice(scale);
            }
            pair.dividend.len = remainder_len;
            if remainder_len > 0 {
                (unchecked, has_inverse, count) = ((!has_inverse).then_some(tail.len()), false, count + 1);
                swap(&mut pair.dividend, &mut pair.divisor);
                follower.swap();
            }
        }
        let lead = &pair.divisor.poly()[pair.divisor.len - size..];
        if let Some(top) = unchecked {
            let previous = &pair.dividend.room[top..][..size];
            let scale = &mut multipliers[scale];
            self.product_window(scale, Window::of(Addend::Zero, previous, lead), &mut work)?;
            self.invert(lead_inverse, scale, &mut work)?;
            self.scale_poly(lead_inverse, previous, &mut work)?;
        } else if !has_inverse {
            self.invert(lead_inverse, lead, &mut work)?;
        }
        Ok(())
    }

    /// Takes many steps at once, if there is a shortcut. It inverts as it goes, so none may be put off.
    #[inline]
    fn leap<T: Follower<F>>(
        &self,
        pair: &mut Remainders<'_, F::Elem>,
        follower: &mut T,
        work: &mut Work<'_, F>,
    ) -> Result<bool, Stop> {
        let Some(fast) = self.shortcuts().filter(|_| !pair.deferred) else { return Ok(false) };
        let follow: &mut Follow<'_, F> =
            &mut |leap: &dyn Leap<F>, work: &mut Work<'_, F>| follower.leap(self, leap, work);
        let has_leapt =
            fast.leap(self, [&mut pair.dividend, &mut pair.divisor], (!T::IS_IDLE).then_some(follow), work)?;
        if pair.divisor.len == 0 {
            swap(&mut pair.dividend, &mut pair.divisor);
            follower.swap();
        }
        Ok(has_leapt)
    }

    /// Scaling costs one more product for each coefficient, and saves an inversion: about eight
    /// products in the ring, and one inversion in the field. In field elements.
    fn longest_scaled_divisor(&self) -> usize {
        match self.field.inverse_cost() {
            0 => 0,
            cost => 10 * self.size() + cost.min(1 << 20) * 2 / self.size(),
        }
    }

    /// Cancels the top of a dividend whose degree is at most one above the divisor's. `multipliers` gets the
    /// negated quotient, whose length is returned, and as its third element the scale.
    #[inline(never)]
    fn scaled_quotient(
        &self,
        multipliers: &mut [F::Elem],
        spare: &mut [F::Elem],
        [dividend, divisor]: [&[F::Elem]; 2],
        work: &mut Work<'_, F>,
    ) -> Result<usize, Stop> {
        let (size, loops) = (self.size(), self.field.loops());
        let a_lead = &dividend[dividend.len() - size..];
        let (b_rest, b_lead) = divisor.split_at(divisor.len() - size);
        let (quotient, scale) = multipliers.split_at_mut(2 * size);
        scale.clone_from_slice(b_lead);
        if dividend.len() == divisor.len() {
            quotient[..size].clone_from_slice(a_lead);
            loops.neg_slice(&mut quotient[..size]);
            return Ok(size);
        }
        // For leading coefficients a1, b1 and next ones a0, b0: (a1 * b0 - a0 * b1) - a1 * b1 * x, and b1 * b1.
        loops.neg_slice(scale);
        spare.clone_from_slice(scale);
        quotient.clone_from_slice(&dividend[dividend.len() - 2 * size..]);
        let window = Window::of(Addend::Scaled(spare), a_lead, &b_rest[b_rest.len() - size..]);
        self.product_window(multipliers, window, work).map(|()| 2 * size)
    }

    /// Fails at the earliest leading coefficient that is no unit.
    #[inline(never)]
    fn invert_deferred_in_order(
        &self,
        pair: &Remainders<'_, F::Elem>,
        inverse: &mut [F::Elem],
        work: &mut Work<'_, F>,
    ) -> Result<(), Stop> {
        let size = self.size();
        let buffers = [&pair.dividend, &pair.divisor];
        let longest = pair.dividend.room.len().max(pair.divisor.room.len());
        for start in (0..longest).step_by(size).rev() {
            for buffer in buffers {
                if start + size >= buffer.len
                    && let Some(lead) = buffer.room.get(start..start + size)
                    && !self.is_zero(lead)
                {
                    self.invert(inverse, lead, work)?;
                }
            }
        }
        Ok(())
    }

    /// Makes the last remainder monic, given the inverse of its leading coefficient.
    #[inline(never)]
    pub(crate) fn make_monic(
        &self,
        poly: &mut [F::Elem],
        lead_inverse: &[F::Elem],
        work: &mut Work<'_, F>,
    ) -> Result<(), Stop> {
        let Some(top) = poly.len().checked_sub(self.size()) else { return Ok(()) };
        self.set_one(&mut poly[top..]);
        self.scale_poly(&mut poly[..top], lead_inverse, work)
    }

    /// The monic gcd, in one of the two inputs, which are destroyed.
    #[inline(never)]
    pub(crate) fn monic_gcd<'b>(
        &self,
        a: &'b mut [F::Elem],
        b: &'b mut [F::Elem],
        work: &mut Work<'_, F>,
    ) -> Result<&'b mut [F::Elem], Stop> {
        let (lead_inverse, mut work) = work.take(self.size());
        let Buffer { room, len } = self.euclid((a, b), lead_inverse, &mut (), &mut work)?;
        self.make_monic(&mut room[..len], lead_inverse, &mut work)?;
        Ok(&mut room[..len])
    }

    /// The monic gcd, with `s * a + t * b` equal to it. `s` has at least one element and as many as
    /// `b` has below its leading one, and `t` likewise for `a`. Takes as much again of the stack.
    pub(crate) fn bezout<'b>(
        &self,
        inputs: (&'b mut [F::Elem], &'b mut [F::Elem]),
        s: &mut [F::Elem],
        t: &mut [F::Elem],
        work: &mut Work<'_, F>,
    ) -> Result<&'b mut [F::Elem], Stop> {
        let (spare, mut work) = work.take(s.len() + t.len() + self.size());
        let (lead_inverse, spare) = spare.split_at_mut(self.size());
        let (spare_s, spare_t) = spare.split_at_mut(s.len());
        let starts = [s.as_ptr(), t.as_ptr()];
        let mut cofactors = (Cofactor::of_first(self, spare_s, s), Cofactor::of_second(self, spare_t, t));
        let Buffer { room, len } = self.euclid(inputs, lead_inverse, &mut cofactors, &mut work)?;
        for (Cofactor { of_dividend: other, of_divisor: result }, start) in
            [cofactors.0, cofactors.1].into_iter().zip(starts)
        {
            if len == 0 {
                self.clear(result.room);
            } else {
                self.scale_poly(&mut result.room[..result.len], lead_inverse, &mut work)?;
            }
            if result.room.as_ptr() != start {
                other.room.swap_with_slice(result.room);
            }
        }
        self.make_monic(&mut room[..len], lead_inverse, &mut work)?;
        Ok(&mut room[..len])
    }
}
