//! Symbols for the roots of rational polynomials.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::denest::unless_refused;
use super::recognise::misses_circle;
use super::{Algebra, Rule};
use crate::numbers::balls::{Ball, evaluate};
use crate::numbers::definition::Definition;
use crate::numbers::integers::Integer;
use crate::numbers::root_order::{OrderedRoots, integer_coefficients, rational_poly};
use crate::numbers::sum::{Sum, Symbol};
use crate::{BigInt, Engine, Error, Lent, Limit, Poly};

/// The roots of one square-free polynomial, and by index the symbols of those that have occurred.
#[derive(Clone)]
pub(super) struct Family<I> {
    roots: OrderedRoots<I>,
    symbols: Vec<Option<Symbol>>,
}

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// The root at `index` of a polynomial with these coefficients, constant first. A root has as many
    /// places as its multiplicity.
    #[inline(never)]
    pub(crate) fn root_of(&mut self, coefficients: Vec<I>, index: u64) -> Result<Sum<I>, Error> {
        let poly = rational_poly(coefficients)?;
        let degree = poly.degree().filter(|&degree| index < degree).ok_or(Error::NoSuchRoot)?;
        self.limits().check(Limit::TowerDegree, degree)?;
        let factors = self.solver.square_free(&poly)?.swap_remove(0).value.factors;
        let square_free =
            factors.iter().try_fold(poly.integer(1), |product, (factor, _)| self.solver.mul(&product, factor))?;
        let family = self.family(integer_coefficients(&square_free).into())?;
        if let [(_, multiplicity)] = factors[..] {
            return self.member(family, (index / u64::from(multiplicity)) as usize);
        }
        let (mut place, mut passed) = (0, 0);
        loop {
            passed += u64::from(self.multiplicity(family, place, &factors)?);
            if passed > index {
                return self.member(family, place);
            }
            place += 1;
        }
    }

    pub(super) fn conjugate_root_of(&mut self, polynomial: &Arc<[I]>, index: u32) -> Result<Sum<I>, Error> {
        let family = self.family(polynomial.clone())?;
        let roots = &self.families[family].roots;
        if roots.is_imaginary(index as usize)? {
            return self.member(family, index as usize).map(Sum::negated);
        }
        self.member(family, roots.get(index as usize)?.1)
    }

    /// The index of a value that is known to be a root of the family's polynomial.
    pub(super) fn place_in(&mut self, family: usize, value: &Sum<I>) -> Result<usize, Error> {
        let disc = self.refine(|algebra, precision| {
            let Some(ball) = algebra.ball(value, precision)? else { return Ok(None) };
            let discs = algebra.families[family].roots.discs().enumerate();
            let mut near = discs.filter(|(_, disc)| !ball.minus(disc, precision).excludes_zero());
            Ok(near.next().filter(|_| near.next().is_none()).map(|(disc, _)| disc))
        })?;
        self.families[family].roots.index_of(disc, &self.solver)
    }

    pub(super) fn is_real_member(&self, family: usize, place: usize) -> Result<bool, Error> {
        Ok(self.families[family].roots.get(place)?.1 == place)
    }

    /// The root of unity that a new member is, if it is one.
    fn as_member_turn(&mut self, family: usize, place: usize, symbol: Symbol) -> Result<Option<Sum<I>>, Error> {
        let Some((steps, order)) = self.apparent_turn(&Sum::power(symbol, 1))? else { return Ok(None) };
        let mut terms = Vec::new();
        for (exponent, coefficient) in (0..).zip(self.families[family].roots.polynomial.clone().iter()) {
            if !coefficient.is_zero() {
                terms.push(
                    self.turn(&steps.times(&I::from_i64(exponent)), &order)?.scaled(coefficient, &I::from_i64(1)),
                );
            }
        }
        let turn = self.turn(&steps, &order)?;
        Ok((self.is_zero_exactly(Sum::total(terms), false)? && self.place_in(family, &turn)? == place).then_some(turn))
    }

    /// Those of the polynomial in a symbol's definition.
    pub(super) fn ordered_roots(&self, polynomial: &Arc<[I]>) -> Result<&OrderedRoots<I>, Error> {
        let mut known = self.families.iter().map(|family| &family.roots);
        known.find(|roots| Arc::ptr_eq(&roots.polynomial, polynomial)).ok_or(Error::BrokenArithmetic)
    }

    /// Divides the rule of each root by those of the same polynomial before it, among the roots that
    /// these sums are built on. False if no rule changed. Done any earlier, this would tie a root
    /// to siblings that its uses do not need.
    pub(crate) fn separate_siblings(&mut self, values: &[&Sum<I>]) -> Result<bool, Error> {
        if self.families.is_empty() {
            return Ok(false);
        }
        let mut changed = false;
        let used = self.ancestry(values, &|_| true);
        for family in 0..self.families.len() {
            let siblings: Vec<_> =
                used.iter().copied().filter(|&symbol| self.families[family].symbols.contains(&Some(symbol))).collect();
            for (place, &symbol) in siblings.iter().enumerate() {
                for &earlier in &siblings[..place] {
                    changed |= self.divide_rule(symbol, earlier)?;
                }
            }
        }
        Ok(changed)
    }

    /// If the rule of `symbol` evidently holds for `other` too, which differs from it, the quotient
    /// by `symbol - other` holds for `symbol`.
    fn divide_rule(&mut self, symbol: Symbol, other: Symbol) -> Result<bool, Error> {
        let Rule { degree, tail } = self.normal_rule(symbol)?;
        let (mut tail, mut carry, mut quotient) = (tail.by_powers_of(symbol), Sum::small(1), Vec::new());
        for power in (0..degree).rev() {
            self.poll()?;
            let next = self.normal_product(&carry, &Sum::power(other, 1))?;
            quotient
                .push((power, core::mem::replace(&mut carry, tail.remove(&power).into_iter().fold(next, Sum::minus))));
        }
        let divides = degree > 1 && carry.is_empty();
        if divides {
            let tail = Sum::from_powers_of(symbol, quotient.into_iter().skip(1)).negated();
            self.check_size(&tail)?;
            self.facts_mut(symbol).rule = Some(Rule { degree: degree - 1, tail });
        }
        Ok(divides)
    }

    pub(super) fn family(&mut self, polynomial: Arc<[I]>) -> Result<usize, Error> {
        if let Some(known) = self.families.iter().position(|family| family.roots.polynomial == polynomial) {
            return Ok(known);
        }
        let symbols = alloc::vec![None; polynomial.len() - 1];
        self.families.push(Family { roots: OrderedRoots::new(polynomial, &self.solver)?, symbols });
        Ok(self.families.len() - 1)
    }

    /// That of the one factor that does not stay away from zero near the root.
    fn multiplicity(&mut self, family: usize, place: usize, factors: &[(Poly<I>, u32)]) -> Result<u32, Error> {
        let root = self.member(family, place)?;
        self.refine(|algebra, precision| {
            let Some(ball) = algebra.ball(&root, precision)? else { return Ok(None) };
            let may_vanish = |(factor, _): &&(Poly<I>, u32)| {
                !evaluate(&integer_coefficients(factor), &ball, precision)[0].excludes_zero()
            };
            let mut left = factors.iter().filter(may_vanish);
            Ok(left.next().filter(|_| left.next().is_none()).map(|(_, multiplicity)| *multiplicity))
        })
    }

    pub(super) fn member(&mut self, family: usize, place: usize) -> Result<Sum<I>, Error> {
        let Family { roots, symbols } = &mut self.families[family];
        if let Some(symbol) = symbols[place] {
            return self.reduced(Sum::power(symbol, 1));
        }
        roots.settle(place, &self.solver)?;
        let (disc, conjugate) = roots.get(place)?;
        let (polynomial, disc, is_real) = (roots.polynomial.clone(), disc.clone(), conjugate == place);
        let (degree, lead) = (polynomial.len() - 1, polynomial[polynomial.len() - 1].clone());
        if degree <= 2 {
            return self.by_formula(&polynomial, &disc);
        }
        let symbol = self.define(Definition::RootOf { polynomial: polynomial.clone(), index: place as u32 }, None);
        let lower =
            polynomial[..degree].iter().map(|coefficient| Sum::fraction(coefficient.clone().negated(), lead.clone()));
        let rule = Rule { degree: degree as u32, tail: Sum::from_powers_of(symbol, (0..).zip(lower)) };
        let facts = self.facts_mut(symbol);
        (facts.rule, facts.is_real, facts.scale) = (Some(rule), is_real, lead);
        self.families[family].symbols[place] = Some(symbol);
        if !is_real
            && !misses_circle(&disc)
            && let Some(turn) = unless_refused(self.as_member_turn(family, place, symbol))?
        {
            self.retire(symbol, turn);
        }
        self.reduced(Sum::power(symbol, 1))
    }

    /// The root in `disc` of a linear or quadratic polynomial.
    fn by_formula(&mut self, polynomial: &[I], disc: &Ball<I>) -> Result<Sum<I>, Error> {
        let [c, b, a] = polynomial else {
            return Ok(Sum::fraction(polynomial[0].clone().negated(), polynomial[1].clone()));
        };
        let mut discriminant = b.times(b);
        discriminant.add_product(&a.times(c), &I::from_i64(-4));
        let root = self.root(&Sum::integer(discriminant), 2)?;
        let roots = [root.clone().negated(), root]
            .map(|root| root.minus(Sum::integer(b.clone())).scaled(&I::from_i64(1), &a.shifted(1)));
        self.refine(|algebra, precision| {
            for (outside, inside) in [(0, 1), (1, 0)] {
                if algebra
                    .ball(&roots[outside], precision)?
                    .is_some_and(|ball| ball.minus(disc, precision).excludes_zero())
                {
                    return Ok(Some(roots[inside].clone()));
                }
            }
            Ok(None)
        })
    }
}
