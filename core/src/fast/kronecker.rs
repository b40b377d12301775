//! Kronecker substitution: an element laid out like an unreduced product is one polynomial over
//! Z/p, and products of those are unreduced products of elements.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::Fast;
use super::cyclic::depth_for;
use super::elements::{ElementTransform, Spectrum, meeting, terms};
use super::field::{CyclicProducts, FastField};
use super::newton::NewtonDivisor;
use crate::arithmetic::lanes::SpectrumPairs;
use crate::arithmetic::{Addend, Loops};
use crate::in_place::Stop;
use crate::in_place::shape::Level;

/// Whether δ² is at least `ratio` times the length of an unreduced product.
pub(super) fn suits_kronecker(level: &Level, ratio: usize) -> bool {
    level.degree() > 1 && (level.size() as u64).pow(2) >= ratio as u64 * level.wide() as u64
}

pub(super) struct Kronecker<F: FastField> {
    cyclic: F::Cyclic,
    reduction: LevelReduction<F>,
    /// Otherwise it serves only the reduction by the level above.
    pub(super) serves_products: bool,
}

/// How a product is reduced by the top level.
enum LevelReduction<F: FastField> {
    /// By Proposition 3, on all levels.
    Plain,
    /// As Proposition 3 does, but on the spectra of the level's coefficients, which are these.
    Elimination(Vec<Spectrum>),
    Newton(Box<NewtonDivisor<F>>),
}

impl<F: FastField> Kronecker<F> {
    pub(super) fn new(fast: Fast<'_, F>) -> Result<Option<Self>, Stop> {
        /// Leaves that are longer than the kernels' by more levels than this are too slow.
        const MISSING_LEVELS: u32 = 3;
        let (crossovers, level) = (fast.tables.crossovers, fast.ring.levels.len() - 1);
        let top = &fast.ring.levels[level];
        let serves_products = suits_kronecker(top, crossovers.kronecker);
        let above = fast.ring.shape().degrees().skip(level + 1).find(|&degree| degree > 1);
        let serves_above = above.is_some_and(|degree| suits_kronecker(top, crossovers.elimination.at(degree)));
        let has_roots = fast.tables.depth > 0 && depth_for(top.wide(), 1) <= fast.tables.depth + MISSING_LEVELS;
        if !(has_roots && (serves_products || serves_above)) {
            return Ok(None);
        }
        let (lower, tail) = (fast.below(level), fast.ring.tail(level));
        let reduction = if lower.suits_newton(tail) {
            LevelReduction::Newton(Box::new(NewtonDivisor::new(lower, tail, tail.len() - lower.ring.size())?))
        } else if let Some(below) = lower.kronecker() {
            let spectrum = |coefficient| below.forward(lower, coefficient);
            LevelReduction::Elimination(tail.chunks(lower.ring.size()).map(spectrum).collect())
        } else {
            LevelReduction::Plain
        };
        Ok(Some(Self { cyclic: F::Cyclic::new(fast.below(0), top.wide()), reduction, serves_products }))
    }
}

impl<F: FastField> ElementTransform<F> for Kronecker<F> {
    fn len(&self) -> usize {
        self.cyclic.len()
    }

    fn forward(&self, fast: Fast<'_, F>, element: &[F::Elem]) -> Spectrum {
        (!fast.ring.is_zero(element)).then(|| {
            let mut data = Vec::with_capacity(self.len());
            spread(fast.ring.levels, element, &mut data);
            self.cyclic.forward_owned(fast.below(0), data)
        })
    }

    fn add_products(&self, fast: Fast<'_, F>, out: &mut [F::Elem], terms: &SpectrumPairs<'_>) -> Result<(), Stop> {
        if terms.is_empty() {
            return Ok(());
        }
        let mut buffer = vec![Default::default(); fast.ring.wide_len() + out.len()];
        let (sum, wide) = buffer.split_at_mut(out.len());
        self.cyclic.sum_of_products(fast.below(0), wide, terms, (Addend::Zero, 0))?;
        fast.reduce(sum, wide)?;
        fast.ring.field.loops().add_slice(out, sum);
        Ok(())
    }
}

/// Appends an element in the layout of an unreduced product, up to its last coefficient.
pub(super) fn spread<E: Copy + Default>(levels: &[Level], element: &[E], data: &mut Vec<E>) {
    match levels {
        [lower @ .., top] if top.size() > top.degree() => {
            let (start, stride) = (data.len(), top.wide() / (2 * top.degree() - 1));
            for (i, coefficient) in element.chunks(top.size() / top.degree()).enumerate() {
                data.resize(start + i * stride, Default::default());
                spread(lower, coefficient, data);
            }
        }
        _ => data.extend_from_slice(element),
    }
}

impl<'a, F: FastField> Fast<'a, F> {
    pub(super) fn kronecker(&self) -> Option<&'a Kronecker<F>> {
        self.tables.kroneckers.get(self.ring.levels.len())?.as_ref()
    }

    /// [`reduce`](Self::reduce) on products that start `stride` apart.
    pub(super) fn reduce_each(&self, out: &mut [F::Elem], wide: &mut [F::Elem], stride: usize) -> Result<(), Stop> {
        if self.kronecker().is_none_or(|kronecker| matches!(kronecker.reduction, LevelReduction::Plain)) {
            F::reduce_each(*self, out, wide, stride);
            return Ok(());
        }
        let mut pairs = out.chunks_mut(self.ring.size()).zip(wide.chunks_mut(stride));
        pairs.try_for_each(|(out, wide)| self.reduce(out, &mut wide[..self.ring.wide_len()]))
    }

    /// Reduces an unreduced product, given as field elements, which are destroyed.
    fn reduce(&self, out: &mut [F::Elem], wide: &mut [F::Elem]) -> Result<(), Stop> {
        let lower = self.below(self.ring.levels.len().saturating_sub(1));
        let (size, stride) = (lower.ring.size(), lower.ring.wide_len());
        match (self.kronecker().map(|kronecker| &kronecker.reduction), lower.kronecker()) {
            (Some(LevelReduction::Newton(level)), _) => {
                let mut reduced = lower.zeros(if size == 1 { 0 } else { wide.len() / stride });
                if size > 1 {
                    lower.reduce_each(&mut reduced, wide, stride)?;
                }
                let poly = if size == 1 { wide } else { &mut reduced[..] };
                level.divide(lower, poly, true)?;
                out.copy_from_slice(&poly[..out.len()]);
            }
            (Some(LevelReduction::Elimination(tail)), Some(below)) => {
                let degree = tail.len();
                let mut quotient = vec![None; degree - 1];
                for (m, wide) in wide.chunks_mut(stride).enumerate().rev() {
                    let terms = terms(meeting(m, &quotient, tail));
                    if !terms.is_empty() {
                        below.cyclic.sum_of_products(self.below(0), wide, &terms, (Addend::Kept, 0))?;
                    }
                    let slot = &mut out[m % degree * size..][..size];
                    lower.reduce(slot, wide)?;
                    if m >= degree {
                        self.ring.field.loops().neg_slice(slot);
                        quotient[m - degree] = below.forward(lower, slot);
                    }
                }
            }
            _ => F::reduce_each(*self, out, wide, wide.len()),
        }
        Ok(())
    }
}
