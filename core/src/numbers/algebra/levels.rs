//! The user's levels on top of the roots. They have many points, and the roots have one.

use alloc::vec::Vec;

use super::{Algebra, Rule};
use crate::numbers::sum::{Factor, Sum, Symbol};
use crate::{BigInt, Engine, Error, Lent, Poly, Tower};

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// These sums over one tower: a radical one of the roots that they need, then the levels in force.
    pub(crate) fn embed(
        &mut self,
        values: &[&Sum<I>],
        variables: &[Symbol],
    ) -> Result<(Tower<I>, Vec<Poly<I>>), Error> {
        let levels = self.levels.clone();
        let all: Vec<_> = levels.iter().map(|(_, rule)| &rule.tail).chain(values.iter().copied()).collect();
        self.separate_siblings(&all)?;
        self.relate_peers(&all)?;
        loop {
            let sums = all.iter().map(|&sum| self.normal(sum.clone())).collect::<Result<Vec<_>, _>>()?;
            let mut tower = self.tower_for(&sums.iter().collect::<Vec<_>>())?;
            match self.check_radical(&tower) {
                Err(Error::NotRadical { .. }) => self.make_radical(&tower)?,
                checked => {
                    checked?;
                    let mut sums = sums.into_iter();
                    for (&(symbol, Rule { degree, .. }), tail) in levels.iter().zip(&mut sums) {
                        tower =
                            self.with_level(&tower, &Factor { symbol, exponent: 1 }.into(), Rule { degree, tail })?;
                    }
                    let polys = sums.map(|sum| self.to_poly(&sum, &tower, variables)).collect::<Result<_, _>>()?;
                    return Ok((tower, polys));
                }
            }
        }
    }

    pub(crate) fn check_radical(&self, tower: &Tower<I>) -> Result<(), Error> {
        if tower.radical_levels() < tower.height() {
            self.solver.zero_test(&self.to_poly(&Sum::small(1), tower, &[])?)?;
        }
        Ok(())
    }

    /// Whether a polynomial might be zero at some point of the levels in force: each of its
    /// coefficients has one of their variables. It is tidy.
    pub(crate) fn may_vanish_on_levels(&self, value: &Sum<I>) -> bool {
        let is_main = |symbol| self.facts(symbol).rule.is_none();
        self.has_levels() && value.clone().coefficients(&is_main).iter().all(|(_, sum)| self.variable_in(sum).is_some())
    }

    /// Whether a tower's levels of roots vanish at their true values. If so, they become rules.
    pub(crate) fn holds(&mut self, tower: &Tower<I>) -> Result<bool, Error> {
        let conditions = self.conditions(tower)?;
        for condition in &conditions {
            if !self.may_vanish(condition, super::enclose::FIRST_PRECISION)? {
                return Ok(false);
            }
        }
        for condition in &conditions {
            if !self.is_zero(condition)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The inverse, on all of the levels in force, of a sum without main variables; if there is one.
    #[inline(never)]
    pub(crate) fn unit_inverse(&mut self, value: &Sum<I>) -> Result<Option<Sum<I>>, Error> {
        if self.variable_in(value).is_none() {
            return if self.is_zero(value)? { Ok(None) } else { self.inverse(value).map(Some) };
        }
        let mut refused = None;
        loop {
            let (tower, polys) = self.embed(&[value], &[])?;
            if refused.replace(tower.clone()).is_some_and(|before| before == tower) {
                return Ok(None);
            }
            if let Some(inverse) = self.solver.run().unit_inverse(&polys[0])? {
                return self.sum_of(&inverse).map(Some);
            }
            // It may vanish only at other points of the roots, and these tests then drop those.
            for component in self.solver.radical(&tower)? {
                let reduced = polys[0].reduced_onto(&component, self.solver.run().budget())?;
                for part in self.solver.zero_test(&reduced)? {
                    self.holds(&part.tower)?;
                }
            }
        }
    }
}
