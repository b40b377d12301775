//! Quasi-linear arithmetic modulo a tower, on a vector of primes or on one.
//!
//! It rests on one transform, along `x` for long polynomials and along the levels for large
//! elements. The routines of [`in_place`](crate::in_place) are its base cases, and call it through
//! [`Shortcuts`], so every operation is served.

mod crossovers;
mod cyclic;
mod elements;
mod field;
mod half_gcd;
mod integers;
mod kronecker;
mod newton;
mod one_prime;
mod plan;
mod points;
pub(crate) mod roots;
#[cfg(test)]
mod tests;
mod traits;
mod transform;
mod windows;

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

pub(crate) use crossovers::Crossovers;
use elements::ElementTransform;
use field::FastField;
pub(crate) use integers::Long;
use kronecker::Kronecker;
pub(crate) use one_prime::{IntegerProducts, ResidueMatrix, one_prime_shortcuts};
pub(crate) use plan::Plan;
use points::AtPoints;
pub(crate) use traits::{Accelerated, LongMethods};
use transform::Twiddles;

use crate::arithmetic::Window;
use crate::arithmetic::lanes::{Lane8, Octet};
use crate::in_place::euclid::Buffer;
use crate::in_place::shortcuts::{Follow, Shortcuts};
use crate::in_place::{Divisor, Ring, Stop, Work};

#[expect(private_interfaces, reason = "the trait is public only as a bound of a sealed one")]
impl Accelerated for Octet {
    fn shortcuts(ring: &Ring<'_, Self>, plan: &Plan, shares: bool) -> Result<Option<Box<dyn Shortcuts<Self>>>, Stop> {
        let mut tables = Tables::of_twiddles(Twiddles::of_unity(ring.field, plan.depth), plan.crossovers, shares);
        if plan.at_points {
            let boxed = |points: Option<AtPoints>| points.map(|points| Box::new(points) as _);
            tables.points = AtPoints::of_each(ring, &tables.own).into_iter().map(boxed).collect();
        }
        tables.completed(ring).map(Some)
    }
}

/// Asks for a block the size of many spectra of `len` field elements, and frees it untouched.
///
/// Until it has seen such a block, glibc's allocator hands the memory of each product back to the
/// system, and faulting it in again takes as long as the product does.
pub(crate) fn expect_blocks(len: usize) {
    /// It takes no notice of a block of 32 MiB or more.
    const MOST: usize = (31 << 20) / size_of::<Lane8>();
    let mut block = Vec::<Lane8>::new();
    if block.try_reserve_exact(len.saturating_mul(32).min(MOST)).is_ok() {
        core::hint::black_box(&block);
    }
}

/// What is computed once for a tower and a batch of primes.
struct Tables<F: FastField> {
    crossovers: &'static Crossovers,
    own: F::Own,
    /// The most levels of butterflies. With none there are no transforms.
    depth: u32,
    /// For each number of levels, as far as these go: how that ring's elements are transformed, if they are worth it.
    points: Vec<Option<Box<dyn ElementTransform<F>>>>,
    kroneckers: Vec<Option<Kronecker<F>>>,
    shares: bool,
}

impl Tables<Octet> {
    fn of_twiddles(own: Twiddles, crossovers: &'static Crossovers, shares: bool) -> Self {
        Self { crossovers, depth: own.depth, own, points: Vec::new(), kroneckers: Vec::new(), shares }
    }
}

impl<F: FastField> Tables<F> {
    /// With Kronecker's substitution for the levels that it suits, and that have no points.
    fn completed(mut self, ring: &Ring<'_, F>) -> Result<Box<dyn Shortcuts<F>>, Stop> {
        for levels in 1..=if self.depth > 0 { ring.levels.len() } else { 0 } {
            let fast = Fast::new(&self, &ring.below(levels));
            // A ring is known by its highest level that is not linear.
            let is_open = fast.ring.levels.len() == levels && self.points.get(levels).is_none_or(Option::is_none);
            let kronecker = if is_open { Kronecker::new(fast)? } else { None };
            self.kroneckers.resize_with(levels, || None);
            self.kroneckers.push(kronecker);
        }
        Ok(Box::new(self))
    }
}

/// A ring with its tables. The routines of this layer are its methods.
struct Fast<'a, F: FastField> {
    tables: &'a Tables<F>,
    ring: Ring<'a, F>,
}

impl<F: FastField> Clone for Fast<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: FastField> Copy for Fast<'_, F> {}

impl<'a, F: FastField> Fast<'a, F> {
    fn new(tables: &'a Tables<F>, ring: &Ring<'a, F>) -> Self {
        Self { tables, ring: ring.with_shortcuts(Some(tables)) }
    }

    fn below(&self, level: usize) -> Self {
        Self { ring: self.ring.below(level), ..*self }
    }

    #[inline(never)]
    fn zeros(&self, coefficients: usize) -> Vec<F::Elem> {
        vec![Default::default(); coefficients * self.ring.size()]
    }

    /// Runs `task` with scratch of its own, enough for products and for division by monic polynomials.
    fn with_work<T>(&self, task: impl FnOnce(&mut Work<'_, F>) -> T) -> T {
        let wide = if self.transform().is_some() { 0 } else { self.ring.wide_len() };
        task(&mut Work {
            wide: &mut vec![self.ring.field.zero_acc(); wide],
            factor: &mut [],
            stack: &mut self.zeros(1),
        })
    }

    /// `task` on each item, in order. Each transforms about `elements` field elements.
    #[inline(never)]
    fn map<T: Send, U: Send>(&self, mut items: Vec<T>, elements: usize, task: &(dyn Fn(T) -> U + Sync)) -> Vec<U> {
        let is_shared = self.tables.shares && items.len() / 2 * elements >= self.tables.crossovers.thread;
        let Some(control) = self.ring.control.filter(|_| is_shared) else {
            let mut results = Vec::with_capacity(items.len());
            items.into_iter().for_each(|item| results.push(task(item)));
            return results;
        };
        let mut rest = items.split_off(items.len() / 2);
        let (mut first, mut second) = (Vec::new(), Vec::new());
        let half = |items: &mut Vec<T>| self.map(core::mem::take(items), elements, task);
        control.join(&mut || first = half(&mut items), &mut || second = half(&mut rest));
        first.append(&mut second);
        first
    }

    /// `task` on each of `count` equal pieces of one transform, with its number.
    fn for_each_piece(&self, data: &mut [Lane8], count: usize, task: &(impl Fn(usize, &mut [Lane8]) + Sync)) {
        let len = data.len() / count;
        let pieces = data.chunks_exact_mut(len).enumerate();
        // A piece has fewer levels than a whole transform, and the other thread has to fetch it.
        if self.tables.shares && len >= 2 * self.tables.crossovers.thread {
            self.map(pieces.collect(), len, &|(i, piece)| task(i, piece));
        } else {
            pieces.for_each(|(i, piece)| task(i, piece));
        }
    }

    /// [`map`](Self::map) for a task that can be cancelled.
    fn try_map<T: Send, U: Send>(
        &self,
        items: impl IntoIterator<Item = T>,
        elements: usize,
        task: impl Fn(T) -> Result<U, Stop> + Sync,
    ) -> Result<Vec<U>, Stop> {
        const ELEMENTS_PER_POLL: usize = 1 << 13;
        let items: Vec<T> = items.into_iter().collect();
        let polls = items.len() * elements >= ELEMENTS_PER_POLL;
        let polled = |item| if polls { self.ring.poll().and_then(|()| task(item)) } else { task(item) };
        self.map(items, elements, &polled).into_iter().collect()
    }
}

impl<F: FastField> Shortcuts<F> for Tables<F> {
    fn window(&self, ring: &Ring<'_, F>, out: &mut [F::Elem], window: Window<'_, F::Elem>) -> Result<bool, Stop> {
        let fast = Fast { tables: self, ring: *ring };
        if fast.is_long(out.len().min(window.a.len()).min(window.b.len())) && self.depth >= 2 {
            fast.long_window(out, window)?;
        } else if let Some(transform) = fast.transform() {
            fast.short_window(transform, out, window)?;
        } else {
            return F::small_window(fast, out, window);
        }
        Ok(true)
    }

    fn divide(
        &self,
        ring: &Ring<'_, F>,
        remainder: Option<&mut [F::Elem]>,
        quotient: &mut [F::Elem],
        Divisor { tail, lead_inverse }: Divisor<'_, F::Elem>,
    ) -> Result<bool, Stop> {
        let fast = Fast { tables: self, ring: *ring };
        // This much of the divisor reaches only the remainder. If it is long, that is left to a product.
        let low = (tail.len() + ring.size()).saturating_sub(quotient.len()).min(tail.len());
        let tail = if remainder.is_some() { tail } else { &tail[low..] };
        if remainder.is_some() && fast.is_long(low) {
            return Ok(false);
        } else if fast.suits_newton(tail) {
            fast.divide_by_newton(remainder, quotient, tail, lead_inverse)?;
        } else if let Some(transform) = fast.transform() {
            fast.divide_short(transform, remainder, quotient, tail, lead_inverse)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn invert(&self, ring: &Ring<'_, F>, out: &mut [F::Elem], a: &[F::Elem]) -> bool {
        let fast = Fast { tables: self, ring: *ring };
        fast.transform().is_some_and(|transform| transform.invert(fast, out, a))
    }

    fn leap(
        &self,
        ring: &Ring<'_, F>,
        pair: [&mut Buffer<'_, F::Elem>; 2],
        follow: Option<&mut Follow<'_, F>>,
        work: &mut Work<'_, F>,
    ) -> Result<bool, Stop> {
        Fast { tables: self, ring: *ring }.leap(pair, follow, work)
    }
}
