//! The roots of rational polynomials, in order: the real ones, then the others by real and then
//! imaginary part.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::{Algebra, Rule};
use crate::numbers::balls::{Ball, Isolated, evaluate, isolate};
use crate::numbers::definition::Definition;
use crate::numbers::integers::Integer;
use crate::numbers::sum::{Sum, Symbol};
use crate::{BigInt, Engine, Error, Limit, Poly, Tower};

/// The roots of one square-free polynomial.
#[derive(Clone)]
pub(super) struct Family<I> {
    polynomial: Arc<[I]>,
    roots: Vec<Isolated<I>>,
    symbols: Vec<Option<Symbol>>,
}

impl<I: BigInt, E: Engine> Algebra<I, E> {
    /// The root at `index` of a polynomial with these coefficients, constant first. A root has as many
    /// places as its multiplicity.
    #[inline(never)]
    pub(crate) fn root_of(&mut self, coefficients: Vec<I>, index: u64) -> Result<Sum<I>, Error> {
        let poly = Poly::from_coefficients(&Tower::rationals(), "x", coefficients, I::from_i64(1))?;
        let degree = poly.degree().filter(|&degree| index < degree).ok_or(Error::NoSuchRoot)?;
        self.limits().check(Limit::TowerDegree, degree)?;
        let factors = self.solver.square_free(&poly)?.swap_remove(0).value.factors;
        let square_free =
            factors.iter().try_fold(poly.integer(1), |product, (factor, _)| self.solver.mul(&product, factor))?;
        let family = self.family(integer_coefficients(&square_free).into())?;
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
        self.member(family, self.families[family].roots[index as usize].conjugate)
    }

    pub(super) fn isolating_disc(&self, polynomial: &Arc<[I]>, index: u32) -> Result<&Ball<I>, Error> {
        let family = self.families.iter().find(|family| Arc::ptr_eq(&family.polynomial, polynomial));
        Ok(&family.ok_or(Error::BrokenArithmetic)?.roots[index as usize].disc)
    }

    /// Divides the rule of each root by those of the same polynomial before it, among the roots that
    /// these sums are built on. False if no rule changed. Done any earlier, this would tie a root
    /// to siblings that its uses do not need.
    pub(crate) fn separate_siblings(&mut self, values: &[&Sum<I>]) -> Result<bool, Error> {
        if self.families.is_empty() {
            return Ok(false);
        }
        let mut changed = false;
        let used: alloc::collections::BTreeSet<_> =
            values.iter().flat_map(|value| self.ancestry(value, |_| true)).collect();
        for family in 0..self.families.len() {
            let mut siblings: Vec<_> = self.families[family]
                .symbols
                .iter()
                .flatten()
                .copied()
                .filter(|symbol| used.contains(symbol))
                .collect();
            siblings.sort_unstable();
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

    fn family(&mut self, polynomial: Arc<[I]>) -> Result<usize, Error> {
        if let Some(known) = self.families.iter().position(|family| family.polynomial == polynomial) {
            return Ok(known);
        }
        let roots = isolate(&polynomial, self.solver.run().budget())?;
        let mut family = Family { polynomial, symbols: alloc::vec![None; roots.len()], roots };
        let order = self.order(&family)?;
        let mut places = order.clone();
        order.iter().enumerate().for_each(|(new, &old)| places[old] = new);
        let moved = |&old: &usize| Isolated {
            disc: family.roots[old].disc.clone(),
            conjugate: places[family.roots[old].conjugate],
        };
        family.roots = order.iter().map(moved).collect();
        self.families.push(family);
        Ok(self.families.len() - 1)
    }

    /// The places of the roots in their true order, given that of their discs' centres. For real roots
    /// the two agree, since the discs are disjoint and four times as wide as they need be.
    fn order(&self, family: &Family<I>) -> Result<Vec<usize>, Error> {
        let roots = &family.roots;
        let (mut order, others): (Vec<_>, Vec<_>) =
            (0..roots.len()).partition(|&place| roots[place].conjugate == place);
        let reals = order.len();
        // What a tie teaches about these roots is of no use to the sums that will have some of them.
        let mut scratch = Self::new(self.solver.clone());
        scratch.families.push(family.clone());
        for root in others {
            let mut place = order.len();
            while place > reals && scratch.compare_members(order[place - 1], root)? == Ordering::Greater {
                place -= 1;
            }
            order.insert(place, root);
        }
        Ok(order)
    }

    /// Compares two roots of the first family by real and then imaginary part.
    fn compare_members(&mut self, a: usize, b: usize) -> Result<Ordering, Error> {
        let roots = &self.families[0].roots;
        let are_conjugate = roots[a].conjugate == b;
        if let Some(order) = roots[a].disc.minus(&roots[b].disc, 1 << 12).real_sign() {
            return Ok(order);
        }
        let (a, b) = (self.member(0, a)?, self.member(0, b)?);
        if !are_conjugate {
            // Mostly the real parts are rational, and each shows that in a tower of two roots.
            let mut parts = [self.real_part(&a)?, self.real_part(&b)?];
            if self.may_vanish(&parts[0].clone().minus(parts[1].clone()), 1 << 10)? {
                parts = [self.tidy(parts[0].clone())?, self.tidy(parts[1].clone())?];
            }
            let [first, second] = parts;
            if let order @ (Ordering::Less | Ordering::Greater) = self.sign(&first.minus(second))? {
                return Ok(order);
            }
        }
        self.judge(&a.minus(b), Ball::imaginary_sign)
    }

    /// That of the one factor that does not stay away from zero near the root.
    fn multiplicity(&mut self, family: usize, place: usize, factors: &[(Poly<I>, u32)]) -> Result<u32, Error> {
        if let [(_, only)] = factors {
            return Ok(*only);
        }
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

    fn member(&mut self, family: usize, place: usize) -> Result<Sum<I>, Error> {
        let Family { polynomial, roots, symbols } = &self.families[family];
        if let Some(symbol) = symbols[place] {
            return Ok(Sum::power(symbol, 1));
        }
        let (polynomial, is_real) = (polynomial.clone(), roots[place].conjugate == place);
        let (degree, lead) = (polynomial.len() - 1, polynomial[polynomial.len() - 1].clone());
        if degree <= 2 {
            return self.by_formula(&polynomial, &roots[place].disc.clone());
        }
        let symbol = self.define(Definition::RootOf { polynomial: polynomial.clone(), index: place as u32 }, None);
        let lower =
            polynomial[..degree].iter().map(|coefficient| Sum::fraction(coefficient.clone().negated(), lead.clone()));
        let rule = Rule { degree: degree as u32, tail: Sum::from_powers_of(symbol, (0..).zip(lower)) };
        let facts = self.facts_mut(symbol);
        (facts.rule, facts.is_real, facts.scale) = (Some(rule), is_real, lead);
        self.families[family].symbols[place] = Some(symbol);
        Ok(Sum::power(symbol, 1))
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

/// Those of a multiple of a polynomial over Q in one variable, constant first.
fn integer_coefficients<I: BigInt>(poly: &Poly<I>) -> Vec<I> {
    poly.spread(&crate::exact::Support::dense(poly.support().dense_len())).numerators
}
