//! Moving between a tower and its components.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use super::word_integers::{WordInteger, WordIntegers};
use super::{Fractions, Poly, Rational, Rationals, Support, Tower, Workspace};
use crate::in_place::{Ring, Shape, Work};
use crate::limits::Budget;
use crate::{BigInt, Error, Field};

/// Up to this size of a tower's coefficients, no backend has a better product than the schoolbook's.
pub(super) const SHORT_BITS: u64 = 1024;

/// Gives a polynomial's coefficients on a component.
type Projection<'a, I> = &'a mut dyn FnMut(&Poly<I>) -> Result<Fractions<I>, Error>;

/// A tower as a [`Ring`] over Q, with its scratch.
pub(crate) struct ExactRing<I: BigInt> {
    field: Rationals<I>,
    tower: Tower<I>,
    tails: Vec<Rational<I>>,
    workspace: Workspace<Rationals<I>>,
}

impl<I: BigInt> ExactRing<I> {
    /// The scratch also serves for projection from `source`, which is no smaller than the tower.
    pub(crate) fn new(tower: &Tower<I>, source: &Shape) -> Self {
        let (field, tails) = (Rationals::new(), tower.tails().iter().flat_map(|tail| tail.rationals()).collect());
        Self { workspace: Workspace::for_division(&field, source), field, tower: tower.clone(), tails }
    }

    #[inline(never)]
    pub(crate) fn open<'a>(&'a mut self, budget: Budget<'a>) -> (Ring<'a, Rationals<I>>, Work<'a, Rationals<I>>) {
        let ring = Ring::over(&self.field, self.tower.shape(), self.tower.height(), &self.tails);
        (ring.controlled_by(budget.control), self.workspace.work())
    }

    /// Reduces elements of a ring that maps onto ours.
    pub(crate) fn project(
        &mut self,
        elements: &Fractions<I>,
        source: &Shape,
        budget: Budget<'_>,
    ) -> Result<Fractions<I>, Error> {
        let (ring, mut work) = self.open(budget);
        let mut out = vec![ring.field.zero(); elements.numerators.len() / source.element_len() * ring.size()];
        ring.project(&mut out, &elements.integers(), source.levels(), &mut work)?;
        Ok(Fractions::from_rationals(out, &elements.denominator))
    }
}

impl<I: BigInt> Tower<I> {
    /// The component in which `level` is replaced by its monic factor with this tail.
    pub(crate) fn with_factor(&self, level: usize, tail: Fractions<I>, budget: Budget<'_>) -> Result<Self, Error> {
        self.restricted(&self.prefix(level), Some(tail), budget)
    }

    /// Our levels above `base`, which is a component of our lowest levels, reduced and put on top of
    /// it. `next` replaces the first of them.
    pub(crate) fn restricted(
        &self,
        base: &Self,
        next: Option<Fractions<I>>,
        budget: Budget<'_>,
    ) -> Result<Self, Error> {
        let (mut shape, mut tails) = (self.shape().clone(), base.tails().to_vec());
        base.degrees().enumerate().for_each(|(level, degree)| shape.set_degree(level, degree));
        if let Some(tail) = next {
            shape.set_degree(base.height(), tail.numerators.len() / base.degree());
            tails.push(Arc::new(tail));
        }
        if let Some(field) = self.modulus() {
            for old in &self.tails()[tails.len()..] {
                let below = self.sibling(shape.clone(), tails.clone(), 0);
                tails.push(Arc::new(below.project_modulo(field, old, self.shape(), budget)?));
            }
        } else if tails.len() < self.height() {
            let field = Rationals::new();
            let mut rationals: Vec<_> = tails.iter().flat_map(|tail| tail.rationals()).collect();
            let mut workspace = Workspace::for_division(&field, self.shape());
            for (level, old) in self.tails().iter().enumerate().skip(tails.len()) {
                let mut out = vec![field.zero(); shape.levels()[level].size()];
                let ring = Ring::over(&field, &shape, level, &rationals).controlled_by(budget.control);
                ring.project(&mut out, &old.integers(), &self.shape().levels()[..level], &mut workspace.work())?;
                let tail = Fractions::from_rationals(out, &old.denominator);
                rationals.extend(tail.rationals());
                tails.push(Arc::new(tail));
            }
        }
        Ok(self.sibling(shape, tails, self.radical_levels()))
    }

    /// Reduces polynomials over one tower, of which this is a component.
    pub(crate) fn receive(&self, polys: &[Poly<I>], budget: Budget<'_>) -> Result<Vec<Poly<I>>, Error> {
        let Some(source) =
            polys.first().map(|poly| poly.tower().shape()).filter(|source| source.element_len() != self.degree())
        else {
            return Ok(polys.iter().map(|poly| poly.with_tower(self)).collect());
        };
        let is_short = |tail: &Arc<Fractions<I>>| tail.denominator.is_one() && tail.bits() <= SHORT_BITS;
        let received = |project: Projection<'_, I>| {
            let mut received = Vec::with_capacity(polys.len());
            for poly in polys {
                received.push(poly.relocated(self, poly.support().clone(), project(poly)?));
            }
            Ok(received)
        };
        if let Some(field) = self.modulus() {
            received(&mut |poly| self.project_modulo(field, poly.fractions(), source, budget))
        } else if self.tails().iter().all(is_short) {
            received(&mut self.projection_in_words(source, budget))
        } else {
            let mut exact = ExactRing::new(self, source);
            received(&mut |poly| exact.project(poly.fractions(), source, budget))
        }
    }

    /// Reduces a polynomial's coefficients onto a tower without denominators, in place and without the backend.
    fn projection_in_words(
        &self,
        source: &Shape,
        budget: Budget<'_>,
    ) -> impl FnMut(&Poly<I>) -> Result<Fractions<I>, Error> {
        let zeros = |len| vec![WordInteger::default(); len];
        let (mut tails, mut element, mut reduced) =
            (zeros(self.shape().tower_len()), zeros(source.element_len()), zeros(self.degree()));
        tails.iter_mut().zip(self.tails().iter().flat_map(|tail| &tail.numerators)).for_each(|(x, n)| x.assign(n));
        let mut workspace = Workspace::for_division(&WordIntegers, source);
        move |poly| {
            let ring = Ring::over(&WordIntegers, self.shape(), self.height(), &tails).controlled_by(budget.control);
            let mut numerators = Vec::with_capacity(poly.support().len() * self.degree());
            for (count, (_, coefficient)) in poly.terms().enumerate() {
                ring.poll_every(count, source.element_len().saturating_mul(source.element_len()).saturating_mul(64))?;
                element.iter_mut().zip(coefficient).for_each(|(x, n)| x.assign(n));
                ring.project(&mut reduced, &element, source.levels(), &mut workspace.work())?;
                numerators.extend(reduced.iter().map(WordInteger::to_backend));
            }
            Ok(Fractions::new(numerators, poly.denominator().clone()))
        }
    }

    /// The variable of a level, as an element.
    pub(crate) fn generator(&self, level: usize) -> Poly<I> {
        let (below, tail) = (self.prefix(level), &self.tails()[level]);
        let element =
            |tower: &Self, fractions| Poly::from_parts(tower.clone(), Arc::default(), Support::dense(1), fractions);
        if tail.numerators.len() == below.degree() {
            return element(&below, Fractions::clone(tail)).negated().embedded_in(self);
        }
        element(self, Fractions::of_residues((0..self.degree()).map(|place| u64::from(place == below.degree()))))
    }

    /// Whether this is a component of `other`, or `other` itself.
    pub(crate) fn is_component_of(&self, other: &Self, budget: Budget<'_>) -> Result<bool, Error> {
        if self == other {
            return Ok(true);
        }
        if self.variables() != other.variables()
            || self.degrees().zip(other.degrees()).any(|(ours, theirs)| ours > theirs)
        {
            return Ok(false);
        }
        for (level, (ours, theirs)) in self.levels().zip(other.levels()).enumerate() {
            if let Some(field) = self.modulus() {
                // Their level, as an element of a ring with room for its leading term.
                let mut source = other.prefix(level).shape().clone();
                source.push(theirs.support().dense_len())?;
                let element = theirs.spread(&Support::dense(theirs.support().dense_len()));
                let residues = self.prefix(level + 1).project_modulo(field, &element, &source, budget)?;
                if residues.numerators.iter().all(I::is_zero) {
                    continue;
                }
                return Ok(false);
            }
            let theirs = theirs.reduced_onto(ours.tower(), budget)?;
            if self.prefix(level).monic_quotient(&theirs.tail(), &ours.tail(), budget)?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The tail of the quotient of two monic polynomials over this tower, given by their tails, if
    /// the division is exact. The divisor's degree is not the higher.
    pub(crate) fn monic_quotient(
        &self,
        dividend: &Fractions<I>,
        divisor: &Fractions<I>,
        budget: Budget<'_>,
    ) -> Result<Option<Fractions<I>>, Error> {
        let mut exact = ExactRing::new(self, self.shape());
        let (ring, mut work) = exact.open(budget);
        let (dividend, divisor): (Vec<_>, Vec<_>) = (dividend.rationals().collect(), divisor.rationals().collect());
        let (remainder, quotient) = divide_monic(&ring, &dividend, &divisor, &mut work)?;
        Ok(ring.is_zero(&remainder).then(|| Fractions::from_rationals(quotient, &I::from_i64(1))))
    }
}

/// The remainder and the quotient's tail, for two monic polynomials given by their tails.
#[expect(clippy::type_complexity, reason = "a pair of vectors reads best as one")]
pub(crate) fn divide_monic<F: crate::arithmetic::RingArithmetic>(
    ring: &Ring<'_, F>,
    dividend: &[F::Elem],
    divisor: &[F::Elem],
    work: &mut Work<'_, F>,
) -> Result<(Vec<F::Elem>, Vec<F::Elem>), crate::in_place::Stop> {
    let mut poly = vec![ring.field.zero(); dividend.len() + ring.size()];
    ring.set_monic(&mut poly, dividend);
    ring.remainder_and_quotient(&mut poly, crate::in_place::Divisor::monic(divisor), work)?;
    poly.truncate(dividend.len());
    let quotient = poly.split_off(divisor.len());
    Ok((poly, quotient))
}

impl<I: BigInt> Poly<I> {
    /// This polynomial on a component of its tower.
    #[inline(never)]
    pub(crate) fn reduced_onto(&self, component: &Tower<I>, budget: Budget<'_>) -> Result<Self, Error> {
        Ok(component.receive(core::slice::from_ref(self), budget)?.swap_remove(0))
    }

    /// The same expression, read in a tower with at least our levels and our degrees.
    #[inline(never)]
    pub(crate) fn embedded_in(&self, tower: &Tower<I>) -> Self {
        self.relocated(tower, self.support().clone(), embed(self.fractions(), self.tower().shape(), tower.shape()))
    }
}

/// Lays elements of shape `from` out for `to`, which has at least its levels and its degrees.
#[inline(never)]
pub(crate) fn embed<I: BigInt>(elements: &Fractions<I>, from: &Shape, to: &Shape) -> Fractions<I> {
    let mut numerators = vec![I::from_i64(0); elements.numerators.len() / from.element_len() * to.element_len()];
    for (index, numerator) in elements.numerators.iter().enumerate() {
        let (mut rest, mut position, mut stride) = (index, 0, 1);
        for (old, new) in from.degrees().zip(to.degrees()) {
            (rest, position, stride) = (rest / old, position + rest % old * stride, stride * new);
        }
        numerators[rest * to.element_len() + position] = numerator.clone();
    }
    elements.rearranged(numerators)
}
