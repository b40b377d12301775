//! Reduction of elements onto a component of their tower.

use super::shape::Level;
use super::{Divisor, Ring, Stop, Work};
use crate::arithmetic::RingArithmetic;

impl<F: RingArithmetic> Ring<'_, F> {
    /// Reduces `elements`, laid out for the levels `source`, modulo this ring's lowest as many
    /// levels. No degree of ours is above the source's. Takes three source elements of the stack.
    #[inline(never)]
    pub(crate) fn project(
        &self,
        out: &mut [F::Elem],
        elements: &[F::Elem],
        source: &[Level],
        work: &mut Work<'_, F>,
    ) -> Result<(), Stop> {
        let Some((top, lower_source)) = source.split_last().filter(|_| out.len() != elements.len()) else {
            out.clone_from_slice(elements);
            return Ok(());
        };
        let level = lower_source.len();
        let target = self.shape.levels()[level];
        debug_assert!(target.degree() <= top.degree());
        if target.degree() == top.degree() {
            return self.project(out, elements, lower_source, work);
        }
        let lower = self.below(level);
        let (poly, mut work) = work.take(top.degree() * lower.size());
        let pairs = out.chunks_exact_mut(target.size()).zip(elements.chunks_exact(top.size()));
        for (count, (out, element)) in pairs.enumerate() {
            self.poll_every(count, top.size().saturating_mul(top.size()))?;
            self.project(poly, element, lower_source, &mut work)?;
            let len = lower.trimmed_len(poly);
            lower.divide(&mut poly[..len], Divisor::monic(self.tail(level)), &mut work)?;
            out.swap_with_slice(&mut poly[..target.size()]);
        }
        Ok(())
    }
}
