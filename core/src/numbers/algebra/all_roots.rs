//! Every complex root of a polynomial with typed numbers, in the order of `rootof`.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::Algebra;
use super::denest::unless_refused;
use super::enclose::FIRST_PRECISION;
use crate::modular::Run;
use crate::numbers::balls::Ball;
use crate::numbers::root_order::integer_coefficients;
use crate::numbers::sum::{Sum, Symbol};
use crate::operations::multiplicities;
use crate::{BigInt, Engine, Error, Lent, Limit, Poly};

/// Real parts that agree at this precision are likely to be equal.
const PRECISION_FOR_A_PROOF: u64 = 32 * FIRST_PRECISION;

struct Root<I> {
    value: Sum<I>,
    multiplicity: u32,
    is_real: bool,
    /// If it is a `rootof`: its minimal polynomial, and its index there.
    member: Option<(Poly<I>, usize)>,
}

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// The distinct roots in their short forms, with their multiplicities, of a tidy polynomial that is not zero and has one variable.
    #[inline(never)]
    pub(crate) fn all_roots(&mut self, value: &Sum<I>, variable: Symbol) -> Result<Vec<(Sum<I>, u32)>, Error> {
        self.limits().check(Limit::TowerDegree, value.degree_in(variable).into())?;
        let mut ordered: Vec<Root<I>> = Vec::new();
        for root in self.roots_by_factor(value, variable)? {
            let (mut low, mut high) = (0, ordered.len());
            while low < high {
                let middle = (low + high) / 2;
                (low, high) =
                    if self.order_of(&root, &ordered[middle])?.is_lt() { (low, middle) } else { (middle + 1, high) };
            }
            ordered.insert(low, root);
        }
        let shown = |Root { value, multiplicity, member, .. }: Root<I>| {
            unless_refused(self.denest_all(&value).map(Some))?;
            // The root of an irreducible polynomial that has not given way to another form has no shorter one.
            let stays = member.is_some() && self.depth(&value) > 0 && !self.has_outdated(&value);
            Ok((if stays { value } else { self.shortened(value)? }, multiplicity))
        };
        ordered.into_iter().map(shown).collect()
    }

    fn roots_by_factor(&mut self, value: &Sum<I>, variable: Symbol) -> Result<Vec<Root<I>>, Error> {
        let powers = value.clone().by_powers_of(variable);
        // These have no repeated root, and need no field.
        if matches!(powers.keys().collect::<Vec<_>>()[..], [0, _] | [1])
            && let Some(roots) = unless_refused(self.in_radicals(value, variable, 1))?
        {
            return Ok(roots);
        }
        let field = self.field_for(&[value])?;
        let poly = self.to_poly(&self.normal(value.clone())?, &field, &[variable])?;
        let piece = self.solver.run().factor(poly, Run::factors_in_one_variable)?.swap_remove(0);
        let mut roots = Vec::new();
        for (factor, multiplicity) in piece.values[1..].iter().zip(multiplicities(&piece)) {
            let sum = self.sum_of(factor)?;
            roots.append(&mut match unless_refused(self.in_radicals(&sum, variable, multiplicity))? {
                Some(roots) => roots,
                None => self.as_members(factor, &sum, variable, multiplicity)?,
            });
        }
        Ok(roots)
    }

    /// The roots of a square-free polynomial that is linear, monic and quadratic, or a binomial.
    fn in_radicals(
        &mut self,
        value: &Sum<I>,
        variable: Symbol,
        multiplicity: u32,
    ) -> Result<Option<Vec<Root<I>>>, Error> {
        let mut powers = value.clone().by_powers_of(variable);
        let (degree, lead) = powers.pop_last().ok_or(Error::BrokenArithmetic)?;
        let constant = powers.remove(&0).unwrap_or_else(|| Sum::small(0));
        let shift = if degree == 2 { powers.remove(&1) } else { None };
        if !powers.is_empty() {
            return Ok(None);
        }
        // `(x - shift)^degree = radicand`
        let shift = shift.map_or_else(|| Sum::small(0), |linear| linear.scaled(&I::from_i64(-1), &I::from_i64(2)));
        let radicand = self.sparse_product(&shift, &shift)?.minus(self.quotient(constant, &lead)?);
        let (principal, mut roots) = (self.root(&radicand, degree.into())?, Vec::new());
        for steps in 0..degree {
            let turn = self.turn(&I::from_i64(steps.into()), &I::from_i64(degree.into()))?;
            let value = self.sparse_product(&principal, &turn)?.plus(shift.clone());
            roots.push(Root { is_real: self.is_real(&value)?, value, multiplicity, member: None });
        }
        Ok(Some(roots))
    }

    /// The roots of an irreducible factor, which are those of its norm that enclosures cannot rule out.
    fn as_members(
        &mut self,
        factor: &Poly<I>,
        sum: &Sum<I>,
        variable: Symbol,
        multiplicity: u32,
    ) -> Result<Vec<Root<I>>, Error> {
        let minimal = self.solver.run().over_prime_field(factor.clone())?;
        let coefficients = integer_coefficients(&minimal);
        let count = coefficients.len() - 1;
        self.limits().check(Limit::TowerDegree, count as u64)?;
        let family = self.family(coefficients.into())?;
        let mut left =
            (0..count).map(|index| Ok((self.member(family, index)?, index))).collect::<Result<Vec<_>, Error>>()?;
        let (degree, powers) = (sum.degree_in(variable), sum.clone().by_powers_of(variable));
        self.refine(|algebra, precision| {
            if left.len() > degree as usize {
                let mut balls = vec![Ball::integer(I::from_i64(0)); degree as usize + 1];
                for (&exponent, coefficient) in powers.iter() {
                    let Some(ball) = algebra.ball(coefficient, precision)? else { return Ok(None) };
                    balls[exponent as usize] = ball;
                }
                for (root, index) in core::mem::take(&mut left) {
                    let value = |x: Ball<I>| {
                        balls.iter().rev().skip(1).fold(balls[degree as usize].clone(), |sum, next| {
                            sum.times(&x, precision).plus(next, precision)
                        })
                    };
                    let is_out = algebra.ball(&root, precision)?.is_some_and(|x| value(x).excludes_zero());
                    left.extend((!is_out).then_some((root, index)));
                }
            }
            Ok((left.len() <= degree as usize).then_some(()))
        })?;
        let root = |(value, index)| {
            Ok(Root {
                is_real: self.is_real_member(family, index)?,
                value,
                multiplicity,
                member: Some((minimal.clone(), index)),
            })
        };
        left.into_iter().map(root).collect()
    }

    /// Of two roots that differ.
    fn order_of(&mut self, a: &Root<I>, b: &Root<I>) -> Result<Ordering, Error> {
        if let Some(((ours, i), (theirs, j))) = a.member.as_ref().zip(b.member.as_ref())
            && ours.fractions() == theirs.fractions()
            && ours.support() == theirs.support()
        {
            return Ok(i.cmp(j));
        }
        let difference = a.value.clone().minus(b.value.clone());
        if a.is_real || b.is_real {
            return if a.is_real == b.is_real { self.real_sign(&difference) } else { Ok(b.is_real.cmp(&a.is_real)) };
        }
        let is_in_radicals = a.member.is_none() && b.member.is_none();
        for precision in [FIRST_PRECISION, PRECISION_FOR_A_PROOF].into_iter().take(if is_in_radicals { 1 } else { 2 }) {
            if let Some(sign) = self.ball(&difference, precision)?.and_then(|ball| ball.real_sign()) {
                return Ok(sign);
            }
        }
        if is_in_radicals {
            return match self.part(&difference, false).and_then(|real| self.sign(&real))? {
                Ordering::Equal => self.judge(&difference, Ball::imaginary_sign),
                sign => Ok(sign),
            };
        }
        // The tower of two roots and their conjugates is large, and the order of `rootof` needs none.
        let mut minimal = |root: &Root<I>| match &root.member {
            Some((minimal, _)) => Ok(minimal.clone()),
            None => self.minimal_polynomial(&root.value),
        };
        let (ours, theirs) = (minimal(a)?, minimal(b)?);
        let both = self.solver.lcm(&ours, &theirs.renamed(ours.shared_variables().clone()))?.swap_remove(0).value;
        let family = self.family(integer_coefficients(&both).into())?;
        Ok(self.place_in(family, &a.value)?.cmp(&self.place_in(family, &b.value)?))
    }
}
