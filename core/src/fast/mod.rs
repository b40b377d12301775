//! Quasi-linear arithmetic modulo a tower, on vectors of primes.
//!
//! It rests on one transform, along `x` for long polynomials and along the levels for large
//! elements. The routines of [`in_place`](crate::in_place) are its base cases, and call it through
//! [`Shortcuts`], so every operation is served.

mod crossovers;
mod cyclic;
mod elements;
mod half_gcd;
mod integers;
mod kronecker;
mod newton;
mod plan;
mod points;
pub(crate) mod roots;
#[cfg(test)]
mod tests;
mod traits;
mod transform;

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

pub(crate) use crossovers::Crossovers;
use elements::ElementTransform;
pub(crate) use integers::Long;
pub(crate) use plan::Plan;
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
        let twiddles = Twiddles::of_unity(ring.field, plan.depth);
        let mut tables = Tables { crossovers: plan.crossovers, twiddles, transforms: vec![None], shares };
        for levels in 1..=ring.levels.len() {
            let transform = ElementTransform::new(Fast::new(&tables, &ring.below(levels)), levels, plan)?;
            tables.transforms.push(transform);
        }
        Ok(Some(Box::new(tables)))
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
struct Tables {
    crossovers: &'static Crossovers,
    twiddles: Twiddles,
    /// For each number of levels, if that ring's elements are worth transforming.
    transforms: Vec<Option<ElementTransform>>,
    shares: bool,
}

/// A ring with its tables. The routines of this layer are its methods.
#[derive(Clone, Copy)]
struct Fast<'a> {
    tables: &'a Tables,
    ring: Ring<'a, Octet>,
}

impl<'a> Fast<'a> {
    fn new(tables: &'a Tables, ring: &Ring<'a, Octet>) -> Self {
        Self { tables, ring: ring.with_shortcuts(Some(tables)) }
    }

    fn below(&self, level: usize) -> Self {
        Self { ring: self.ring.below(level), ..*self }
    }

    fn zeros(&self, coefficients: usize) -> Vec<Lane8> {
        vec![Lane8::default(); coefficients * self.ring.size()]
    }

    /// Runs `task` with scratch of its own, enough for products and for division by monic polynomials.
    fn with_work<T>(&self, task: impl FnOnce(&mut Work<'_, Octet>) -> T) -> T {
        let wide = if self.transform().is_some() { 0 } else { self.ring.wide_len() };
        task(&mut Work { wide: &mut vec![Lane8::default(); wide], factor: &mut [], stack: &mut self.zeros(1) })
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

impl Shortcuts<Octet> for Tables {
    fn window(&self, ring: &Ring<'_, Octet>, out: &mut [Lane8], window: Window<'_, Lane8>) -> Result<bool, Stop> {
        let fast = Fast { tables: self, ring: *ring };
        if fast.is_long(out.len().min(window.a.len()).min(window.b.len())) && self.twiddles.depth >= 2 {
            fast.long_window(out, window)?;
        } else if let Some(transform) = fast.transform() {
            fast.short_window(transform, out, window)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn divide(
        &self,
        ring: &Ring<'_, Octet>,
        remainder: Option<&mut [Lane8]>,
        quotient: &mut [Lane8],
        Divisor { tail, lead_inverse }: Divisor<'_, Lane8>,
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

    fn invert(&self, ring: &Ring<'_, Octet>, out: &mut [Lane8], a: &[Lane8]) -> bool {
        let fast = Fast { tables: self, ring: *ring };
        matches!(fast.transform(), Some(ElementTransform::AtPoints(points)) if points.invert(fast, out, a).is_some())
    }

    fn leap(
        &self,
        ring: &Ring<'_, Octet>,
        pair: [&mut Buffer<'_, Lane8>; 2],
        follow: &mut Follow<'_, Octet>,
        work: &mut Work<'_, Octet>,
    ) -> Result<bool, Stop> {
        Fast { tables: self, ring: *ring }.leap(pair, follow, work)
    }
}
