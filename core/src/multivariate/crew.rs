//! Sharing the work on one batch of primes between threads. The results do not depend on their number.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use crate::Field;
use crate::arithmetic::Loops;
use crate::arithmetic::lanes::Lanes;
use crate::exact::Workspace;
use crate::in_place::ring::Control;
use crate::in_place::{Ring, Work};
use crate::modular::Halt;

#[derive(Clone, Copy)]
pub(super) struct Crew<'a> {
    control: Option<&'a dyn Control>,
    pub(super) threads: usize,
}

impl<'a> Crew<'a> {
    /// As many threads as `work` has accumulators for.
    pub(super) fn of<F: Field>(ring: &Ring<'a, F>, work: &Work<'_, F>) -> Self {
        let each = ring.shape().wide_len() + ring.field.loops().spare_sums(ring.shape().first_degree());
        Self { control: ring.control, threads: (work.wide.len() / each).max(1) }
    }

    /// `task` on each number below `count`, or the first failure.
    pub(super) fn map<U: Send, X: Send>(
        self,
        count: usize,
        task: &(dyn Fn(usize) -> Result<U, X> + Sync),
    ) -> Result<Vec<U>, X> {
        // More pieces than threads even out their sizes.
        self.map_pieces(0..count, if self.threads > 1 { 4 * self.threads } else { 1 }, task)
    }

    fn map_pieces<U: Send, X: Send>(
        self,
        items: Range<usize>,
        pieces: usize,
        task: &(dyn Fn(usize) -> Result<U, X> + Sync),
    ) -> Result<Vec<U>, X> {
        let Some(control) = self.control.filter(|_| pieces > 1 && items.len() > 1) else {
            let mut results = Vec::with_capacity(items.len());
            for item in items {
                results.push(task(item)?);
            }
            return Ok(results);
        };
        let (middle, mut first, mut second) = (items.start.midpoint(items.end), Ok(Vec::new()), Ok(Vec::new()));
        let half = |items| self.map_pieces(items, pieces / 2, task);
        control.join(&mut || first = half(items.start..middle), &mut || second = half(middle..items.end));
        let mut results = first?;
        results.append(&mut second?);
        Ok(results)
    }
}

pub(super) type RingTask<'a, F, U> = &'a (dyn Fn(&Ring<'_, F>, usize, &mut Work<'_, F>) -> Result<U, Halt> + Sync);

/// Scratch for one thread's Euclid or division.
pub(super) fn workspace<F: Field>(ring: &Ring<'_, F>) -> Workspace<F> {
    Workspace::new(ring.field, ring.shape(), ring.shape().euclid_elements() + ring.size(), 1)
}

/// [`Crew::map`] for tasks that invert. Each drops lanes in a copy of the field, and afterwards those are dropped
/// in ours.
pub(crate) fn map_in_ring<F: Lanes, U: Send>(
    ring: &Ring<'_, F>,
    count: usize,
    work: &mut Work<'_, F>,
    task: RingTask<'_, F, U>,
) -> Result<Vec<U>, Halt> {
    let crew = Crew::of(ring, work);
    let keep = |lanes| if ring.field.keep_lanes(lanes) { Ok(()) } else { Err(Halt::Retry) };
    let merge =
        |results: Vec<(u8, U)>| results.into_iter().map(|(lanes, result)| keep(lanes).map(|()| result)).collect();
    if crew.threads == 1 {
        let mut results = Vec::with_capacity(count);
        for item in 0..count {
            let field = ring.field.copy(None).ok_or(Halt::Retry)?;
            match task(&ring.with_field(&field), item, work) {
                Ok(result) => results.push((field.live_mask(), result)),
                Err(halt) => return keep(field.live_mask()).and(Err(halt)),
            }
        }
        return merge(results);
    }
    let apart = |item| {
        let (field, mut workspace) = (ring.field.copy(None).ok_or(None)?, workspace(ring));
        match task(&ring.with_field(&field), item, &mut workspace.work()) {
            Ok(result) => Ok((field.live_mask(), result)),
            Err(halt) => Err(Some(Box::new((field.live_mask(), halt, workspace)))),
        }
    };
    match crew.map(count, &apart) {
        Ok(results) => merge(results),
        Err(None) => Err(Halt::Retry),
        Err(Some(failure)) => {
            let (lanes, halt, mut workspace) = *failure;
            keep(lanes)?;
            work.factor.clone_from_slice(workspace.work().factor);
            Err(halt)
        }
    }
}
