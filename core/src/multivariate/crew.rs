//! Sharing the work on one batch of primes between threads. The results do not depend on their number.

use alloc::vec::Vec;
use core::ops::Range;

use crate::Field;
use crate::arithmetic::Loops;
use crate::arithmetic::lanes::Lanes;
use crate::exact::Workspace;
use crate::in_place::ring::Control;
use crate::in_place::{Ring, Work};
use crate::modular::Halt;

/// The threads that one batch of primes may use.
#[derive(Clone, Copy)]
pub(super) struct Crew<'a> {
    control: Option<&'a dyn Control>,
    pub(super) threads: usize,
}

/// Fills in the item with a given number.
type ItemTask<'a, T> = &'a (dyn Fn(usize, &mut T) -> Result<(), Halt> + Sync);

impl<'a> Crew<'a> {
    /// As many threads as `work` has accumulators for.
    #[inline(never)]
    pub(super) fn of<F: Field>(ring: &Ring<'a, F>, work: &Work<'_, F>) -> Self {
        let each = ring.shape().wide_len() + ring.field.loops().spare_sums(ring.shape().first_degree());
        Self { control: ring.control, threads: (work.wide.len() / each).max(1) }
    }

    /// More pieces than threads even out their sizes.
    fn pieces(self) -> usize {
        if self.threads > 1 { 4 * self.threads } else { 1 }
    }

    #[inline(never)]
    fn join(self, left: &mut (dyn FnMut() + Send), right: &mut (dyn FnMut() + Send)) {
        match self.control.filter(|_| self.threads > 1) {
            Some(control) => control.join(left, right),
            None => {
                left();
                right();
            }
        }
    }

    /// Runs both tasks. If both fail, the first says why.
    #[inline(never)]
    fn try_join(
        self,
        left: &mut (dyn FnMut() -> Result<(), Halt> + Send),
        right: &mut (dyn FnMut() -> Result<(), Halt> + Send),
    ) -> Result<(), Halt> {
        let (mut first, mut second) = (Ok(()), Ok(()));
        self.join(&mut || first = left(), &mut || second = right());
        first.and(second)
    }

    /// `task` on each item, up to the first failure.
    #[inline]
    pub(super) fn update<T: Send>(self, items: &mut [T], task: ItemTask<'_, T>) -> Result<(), Halt> {
        self.update_pieces(0, items, self.pieces(), task)
    }

    #[inline(never)]
    fn update_pieces<T: Send>(
        self,
        first: usize,
        items: &mut [T],
        pieces: usize,
        task: ItemTask<'_, T>,
    ) -> Result<(), Halt> {
        if pieces < 2 || items.len() < 2 {
            return items.iter_mut().zip(first..).try_for_each(|(item, number)| task(number, item));
        }
        let (low, high) = items.split_at_mut(items.len() / 2);
        let middle = first + low.len();
        self.try_join(&mut || self.update_pieces(first, low, pieces / 2, task), &mut || {
            self.update_pieces(middle, high, pieces / 2, task)
        })
    }
}

pub(super) type RingTask<'a, F, U> = &'a (dyn Fn(&Ring<'_, F>, usize, &mut Work<'_, F>) -> Result<U, Halt> + Sync);

/// Scratch for one thread's Euclid or division.
#[inline(never)]
pub(super) fn workspace<F: Field>(ring: &Ring<'_, F>) -> Workspace<F> {
    Workspace::new(ring.field, ring.shape(), ring.shape().euclid_elements() + ring.size(), 1)
}

/// `task` on each number below `count`, or the first failure, for tasks that invert and so may drop lanes. Each has
/// its own copy of the field, so that none sees what another drops. Afterwards those lanes are dropped in ours.
#[inline(never)]
pub(crate) fn map_in_ring<F: Lanes, U: Send>(
    ring: &Ring<'_, F>,
    count: usize,
    work: &mut Work<'_, F>,
    task: RingTask<'_, F, U>,
) -> Result<Vec<U>, Halt> {
    let (crew, mut results) = (Crew::of(ring, work), Vec::with_capacity(count));
    let (lanes, outcome) = RingJobs { ring, crew, task }.run(0..count, crew.pieces(), &mut results, work);
    if ring.field.keep_lanes(lanes) { outcome.map(|()| results) } else { Err(Halt::Retry) }
}

struct RingJobs<'a, F: Field, U> {
    ring: &'a Ring<'a, F>,
    crew: Crew<'a>,
    task: RingTask<'a, F, U>,
}

impl<F: Lanes, U: Send> RingJobs<'_, F, U> {
    /// Also gives the lanes that every task kept, or after a failure those that the failed task kept.
    #[inline(never)]
    fn run(
        &self,
        items: Range<usize>,
        pieces: usize,
        results: &mut Vec<U>,
        work: &mut Work<'_, F>,
    ) -> (u8, Result<(), Halt>) {
        if pieces < 2 || items.len() < 2 {
            let mut lanes = u8::MAX;
            for item in items {
                let Some(field) = self.ring.field.copy(None) else { return (u8::MAX, Err(Halt::Retry)) };
                match (self.task)(&self.ring.with_field(&field), item, work) {
                    Ok(result) => results.push(result),
                    Err(halt) => return (field.live_mask(), Err(halt)),
                }
                lanes &= field.live_mask();
            }
            return (lanes, Ok(()));
        }
        let (middle, mut spare, mut later) = (items.start.midpoint(items.end), workspace(self.ring), Vec::new());
        let (mut first, mut second) = ((0, Ok(())), (0, Ok(())));
        self.crew.join(&mut || first = self.run(items.start..middle, pieces / 2, results, work), &mut || {
            second = self.run(middle..items.end, pieces / 2, &mut later, &mut spare.work());
        });
        if first.1.is_err() {
            return first;
        }
        if second.1.is_err() {
            // A zero-divisor leaves its factor there.
            work.factor.swap_with_slice(spare.work().factor);
            return second;
        }
        results.append(&mut later);
        (first.0 & second.0, Ok(()))
    }
}
