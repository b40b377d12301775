//! The levels of a tower that some polynomials depend on, as a tower of their own.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use super::{Fractions, Poly, Tower};
use crate::limits::Budget;
use crate::{BigInt, Error};

/// Bit `k` stands for level `k`.
pub(crate) type LevelSet = u64;

/// Some levels of `whole`, none of which depends on one that is left out.
pub(crate) struct Subtower<I> {
    whole: Tower<I>,
    levels: LevelSet,
    pub(crate) tower: Tower<I>,
}

fn contains(levels: LevelSet, level: usize) -> bool {
    levels >> level & 1 == 1
}

impl<I: BigInt> Tower<I> {
    /// The levels that are not linear. No reduced element has the variable of any other.
    #[inline(never)]
    pub(crate) fn proper_levels(&self) -> LevelSet {
        self.degrees().enumerate().map(|(level, degree)| LevelSet::from(degree > 1) << level).sum()
    }

    /// `levels`, and all that they depend on.
    #[inline(never)]
    pub(crate) fn closure(&self, mut levels: LevelSet) -> LevelSet {
        for (level, tail) in self.tails().iter().enumerate().rev() {
            if contains(levels, level) {
                levels = self.add_levels_of(tail, level, levels);
            }
        }
        levels
    }

    /// The levels that polynomials over this tower depend on.
    pub(crate) fn levels_under(&self, polys: &[Poly<I>]) -> LevelSet {
        self.closure(polys.iter().fold(0, |levels, poly| self.add_levels_of(poly.fractions(), self.height(), levels)))
    }

    /// Adds the levels that occur in elements of the ring of the lowest `height`.
    fn add_levels_of(&self, elements: &Fractions<I>, height: usize, mut levels: LevelSet) -> LevelSet {
        let possible = self.proper_levels() & !LevelSet::MAX.unbounded_shl(height as u32);
        // From the last coordinate down: in a dense element that one has every level, and ends the search.
        let mut numerators = elements.numerators.iter();
        while possible & !levels != 0
            && let Some(mut index) = numerators.rposition(|numerator| !numerator.is_zero())
        {
            for (level, degree) in self.degrees().enumerate().take(height) {
                levels |= LevelSet::from(index % degree != 0) << level;
                index /= degree;
            }
        }
        levels
    }

    /// The coordinates, in the ring of the lowest `height` levels, of the monomials in the variables of `levels`.
    #[inline(never)]
    fn positions(&self, levels: LevelSet, height: usize) -> Vec<usize> {
        let (mut positions, mut stride) = (vec![0], 1);
        for (level, degree) in self.degrees().enumerate().take(height) {
            if contains(levels, level) {
                positions = (0..degree).flat_map(|power| positions.iter().map(move |i| power * stride + i)).collect();
            }
            stride *= degree;
        }
        positions
    }
}

impl<I: BigInt> Subtower<I> {
    /// For one or more polynomials over one tower. `None` if they depend on all of it.
    pub(crate) fn under(polys: &[Poly<I>]) -> Result<Option<Self>, Error> {
        let whole = polys[0].tower();
        let levels = whole.levels_under(polys);
        (levels != whole.proper_levels()).then(|| Self::new(whole, levels)).transpose()
    }

    /// `levels` is its own closure.
    pub(crate) fn new(whole: &Tower<I>, levels: LevelSet) -> Result<Self, Error> {
        debug_assert_eq!(whole.closure(levels), levels);
        let (mut shape, mut names, mut tails, mut radical_levels) =
            (crate::in_place::Shape::default(), Vec::new(), Vec::new(), 0);
        for (level, degree) in whole.degrees().enumerate().filter(|&(level, _)| contains(levels, level)) {
            let tail = &whole.tails()[level];
            shape.push(degree)?;
            names.push(whole.variables()[level].clone());
            tails.push(Arc::new(gather(tail, tail.numerators.len(), &whole.positions(levels, level + 1))));
            radical_levels += usize::from(level < whole.radical_levels());
        }
        let tower =
            Tower::from_parts(names.into(), shape, tails, radical_levels).with_modulus(whole.modulus().copied());
        Ok(Self { whole: whole.clone(), levels, tower })
    }

    /// A polynomial over the whole tower that has only our levels.
    pub(crate) fn narrow(&self, poly: &Poly<I>) -> Poly<I> {
        let positions = self.whole.positions(self.levels, self.whole.height());
        poly.relocated(&self.tower, poly.support().clone(), gather(poly.fractions(), self.whole.degree(), &positions))
    }

    /// The component of the whole tower that lies over a component of ours.
    pub(crate) fn widen_tower(&self, component: &Tower<I>, budget: Budget<'_>) -> Result<Tower<I>, Error> {
        let mut wide = self.whole.clone();
        let ours = self.whole.degrees().enumerate().filter(|&(level, _)| contains(self.levels, level));
        for ((level, old), (degree, tail)) in ours.zip(component.degrees().zip(component.tails())) {
            if degree < old {
                let size = wide.degrees().take(level).product();
                wide = wide.with_factor(level, scatter(tail, size, &wide.positions(self.levels, level)), budget)?;
            }
        }
        Ok(wide)
    }

    /// A polynomial over a component of ours, on the component `wide` that lies over it.
    pub(crate) fn widen(&self, poly: &Poly<I>, wide: &Tower<I>, budget: Budget<'_>) -> Result<Poly<I>, Error> {
        budget.limits.check_size(poly.support().len() as u64, wide.degree(), 0)?;
        let fractions = scatter(poly.fractions(), wide.degree(), &wide.positions(self.levels, wide.height()));
        Ok(poly.relocated(wide, poly.support().clone(), fractions))
    }
}

/// Of each element of `size` coefficients, those at `positions`. The others are zero.
#[inline(never)]
fn gather<I: BigInt>(elements: &Fractions<I>, size: usize, positions: &[usize]) -> Fractions<I> {
    let chosen =
        elements.numerators.chunks_exact(size).flat_map(|element| positions.iter().map(|&i| element[i].clone()));
    elements.rearranged(chosen.collect())
}

/// The inverse of [`gather`].
#[inline(never)]
fn scatter<I: BigInt>(elements: &Fractions<I>, size: usize, positions: &[usize]) -> Fractions<I> {
    let mut numerators = vec![I::from_i64(0); elements.numerators.len() / positions.len() * size];
    for (wide, narrow) in numerators.chunks_exact_mut(size).zip(elements.numerators.chunks_exact(positions.len())) {
        positions.iter().zip(narrow).for_each(|(&i, numerator)| wide[i] = numerator.clone());
    }
    elements.rearranged(numerators)
}
