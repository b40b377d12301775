//! Kronecker substitution: an element laid out like an unreduced product is one polynomial over
//! Z/p, and products of those are unreduced products of elements.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::Fast;
use super::cyclic::{Cyclic, depth_for};
use super::elements::{ElementTransform, Spectrum, meeting, terms};
use super::newton::NewtonDivisor;
use crate::Field;
use crate::arithmetic::lanes::{Lane8, Octet, SpectrumPairs};
use crate::arithmetic::{Addend, Loops};
use crate::in_place::Stop;
use crate::in_place::shape::Level;

/// Whether δ² is at least `ratio` times the length of an unreduced product.
pub(super) fn suits_kronecker(level: &Level, ratio: usize) -> bool {
    level.degree() > 1 && (level.size() as u64).pow(2) >= ratio as u64 * level.wide() as u64
}

#[derive(Clone)]
pub(super) struct Kronecker {
    cyclic: Cyclic,
    reduction: LevelReduction,
    /// Otherwise it serves only the reduction by the level above.
    pub(super) serves_products: bool,
}

/// How a product is reduced by the top level.
#[derive(Clone)]
enum LevelReduction {
    /// By Proposition 3, on all levels.
    Plain,
    /// As Proposition 3 does, but on the spectra of the level's coefficients, which are these.
    Elimination(Vec<Spectrum>),
    Newton(Box<NewtonDivisor>),
}

impl Kronecker {
    pub(super) fn new(fast: Fast<'_>) -> Result<Option<Self>, Stop> {
        /// Leaves that are longer than the kernels' by more levels than this are too slow.
        const MISSING_LEVELS: u32 = 3;
        let (crossovers, level) = (fast.tables.crossovers, fast.ring.levels.len() - 1);
        let top = &fast.ring.levels[level];
        let serves_products = suits_kronecker(top, crossovers.kronecker);
        let above = fast.ring.shape().degrees().skip(level + 1).find(|&degree| degree > 1);
        let serves_above = above.is_some_and(|degree| suits_kronecker(top, crossovers.elimination.at(degree)));
        if !(serves_products || serves_above) || depth_for(top.wide(), 1) > fast.tables.twiddles.depth + MISSING_LEVELS
        {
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
        Ok(Some(Self { cyclic: Cyclic::new(fast.below(0), top.wide()), reduction, serves_products }))
    }

    pub(super) fn len(&self) -> usize {
        self.cyclic.len()
    }

    pub(super) fn forward(&self, fast: Fast<'_>, element: &[Lane8]) -> Spectrum {
        (!fast.ring.is_zero(element)).then(|| {
            let mut data = Vec::with_capacity(self.len());
            spread(fast.ring.levels, element, &mut data);
            data.resize(self.len(), Lane8::default());
            self.cyclic.forward_in_place(fast.below(0), &mut data);
            data
        })
    }

    /// `out += ` the sum of the terms.
    pub(super) fn add_products(
        &self,
        fast: Fast<'_>,
        out: &mut [Lane8],
        terms: &SpectrumPairs<'_>,
    ) -> Result<(), Stop> {
        let mut buffer = vec![Lane8::default(); fast.ring.wide_len() + out.len()];
        let (sum, wide) = buffer.split_at_mut(out.len());
        self.cyclic.sum_of_products(fast.below(0), wide, terms, (Addend::Zero, 0))?;
        fast.reduce(sum, wide)?;
        fast.ring.field.loops().add_slice(out, sum);
        Ok(())
    }
}

/// Appends an element in the layout of an unreduced product, up to its last coefficient.
fn spread(levels: &[Level], element: &[Lane8], data: &mut Vec<Lane8>) {
    match levels {
        [lower @ .., top] if top.size() > top.degree() => {
            let (start, stride) = (data.len(), top.wide() / (2 * top.degree() - 1));
            for (i, coefficient) in element.chunks(top.size() / top.degree()).enumerate() {
                data.resize(start + i * stride, Lane8::default());
                spread(lower, coefficient, data);
            }
        }
        _ => data.extend_from_slice(element),
    }
}

impl<'a> Fast<'a> {
    fn kronecker(&self) -> Option<&'a Kronecker> {
        match &self.tables.transforms[self.ring.levels.len()] {
            Some(ElementTransform::Kronecker(kronecker)) => Some(kronecker),
            _ => None,
        }
    }

    /// Reduces an unreduced product, given as field elements, which are destroyed.
    fn reduce(&self, out: &mut [Lane8], wide: &mut [Lane8]) -> Result<(), Stop> {
        let lower = self.below(self.ring.levels.len().saturating_sub(1));
        let (size, stride) = (lower.ring.size(), lower.ring.wide_len());
        match (self.kronecker().map(|kronecker| &kronecker.reduction), lower.kronecker()) {
            (Some(LevelReduction::Newton(level)), _) => {
                let mut reduced = lower.zeros(if size == 1 { 0 } else { wide.len() / stride });
                for (out, wide) in reduced.chunks_mut(size).zip(wide.chunks_mut(stride)) {
                    lower.reduce(out, wide)?;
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
            _ => {
                Octet::turn_into_sums(wide);
                self.ring.reduce(out, wide);
            }
        }
        Ok(())
    }
}
