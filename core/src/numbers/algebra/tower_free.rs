//! Operations on sparse polynomials with many roots, whose tower is large or past the limit.
//!
//! They work on the sums themselves, and have no levels of the user's. Each gives the values of its [`Recipe`], or
//! `None` to leave the problem to the tower.

use alloc::vec;
use alloc::vec::Vec;

use super::Algebra;
use super::division::Led;
use crate::numbers::definition::ancestry;
use crate::numbers::sum::{Factor, Sum, Symbol};
use crate::operations::{Recipe, TowerFree, Values};
use crate::{BigInt, Engine, Error, Lent, Limit, Tower};

/// Dense arithmetic is quick up to this degree of a tower, so such a one is always used.
const LARGE_TOWER: u64 = 1 << 9;
/// Within the limit, sums are quicker only if the tower has this many times more coefficients than they have terms.
const SPARSENESS: u64 = 32;
/// Euclid on discs takes the cube of the degree or more, so it has these bounds: within the limit, and past it.
const MOST_DEGREE: [u32; 2] = [32, 1 << 10];

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    fn prefers_no_tower(&mut self, values: &[&Sum<I>]) -> Result<bool, Error> {
        let allowed = self.limits().get(Limit::TowerDegree).max(LARGE_TOWER);
        if self.has_levels() {
            return Ok(false);
        }
        let normal = values.iter().map(|&value| self.normal(value.clone())).collect::<Result<Vec<_>, _>>()?;
        let main = values.iter().flat_map(|value| value.factors()).filter(|factor| self.is_variable(factor.symbol));
        let degree = main.map(|factor| factor.exponent).max().unwrap_or(0);
        Ok(match self.levels_within(&normal.iter().collect::<Vec<_>>(), allowed)? {
            None => degree <= MOST_DEGREE[1],
            Some(levels) => {
                let size: u64 = levels.iter().map(|level| u64::from(level.degree)).product();
                let terms: u64 = values.iter().map(|value| value.len() as u64).sum();
                size > LARGE_TOWER.max(SPARSENESS * terms) && degree <= MOST_DEGREE[0]
            }
        })
    }

    pub(crate) fn solve_without_tower(
        &mut self,
        recipe: &Recipe<I, E>,
        values: &[&Sum<I>],
        variables: &[Symbol],
    ) -> Result<Option<Values<Sum<I>>>, Error> {
        let Some(method) = recipe.tower_free else { return Ok(None) };
        if !self.prefers_no_tower(values)? {
            return Ok(None);
        }
        let tidy = values.iter().map(|&value| self.tidy(value.clone())).collect::<Result<Vec<_>, _>>()?;
        let values: Vec<_> = tidy.iter().collect();
        let (a, b) = (values[0], values[values.len() - 1]);
        let polys = match method {
            TowerFree::Gcd => self.gcd_without_tower(&values, variables)?.map(|gcd| vec![gcd]),
            TowerFree::Cofactors => self.cofactors_without_tower(&values, variables)?,
            TowerFree::Lcm => self.sparse_lcm(&values, variables)?.map(|lcm| vec![lcm]),
            TowerFree::Cancel => self.sparse_cancel(a, b, variables)?,
            TowerFree::Division if self.variables_in(&values).len() > 1 => None,
            TowerFree::Division => Some(self.sparse_division(a, b, variables)?.into()),
            TowerFree::ExactDivision => {
                let [quotient, remainder] = self.sparse_division(a, b, variables)?;
                Some(remainder.is_empty().then_some(quotient).into_iter().collect())
            }
            TowerFree::Inverse if self.variable_in(a).is_some() => return Err(Error::NotAnElement),
            TowerFree::Inverse => Some(self.unit_inverse(a)?.into_iter().collect()),
            TowerFree::ZeroTest => Some((!a.is_empty()).then(|| a.clone()).into_iter().collect()),
            TowerFree::SquareFree => return self.sparse_square_free(a, variables),
            TowerFree::MinimalPolynomial => None,
            TowerFree::Formula => Some(self.with_roots_as_variables(recipe, &values, variables)?),
        };
        Ok(polys.map(Values::from))
    }

    /// The gcd of tidy polynomials, and each divided by it.
    fn cofactors_without_tower(
        &mut self,
        values: &[&Sum<I>],
        variables: &[Symbol],
    ) -> Result<Option<Vec<Sum<I>>>, Error> {
        let Some(gcd) = self.gcd_without_tower(values, variables)? else { return Ok(None) };
        let cofactors = values.iter().map(|value| self.cofactor(value, &gcd, variables));
        [Ok(gcd.clone())].into_iter().chain(cofactors).collect::<Result<_, _>>().map(Some)
    }

    fn sparse_lcm(&mut self, values: &[&Sum<I>], variables: &[Symbol]) -> Result<Option<Sum<I>>, Error> {
        let mut lcm = Sum::small(1);
        for value in values {
            let [monic, _] = self.monic(value, variables)?;
            let Some(gcd) = self.gcd_without_tower(&[&lcm, &monic], variables)? else { return Ok(None) };
            let new = self.cofactor(&monic, &gcd, variables)?;
            lcm = self.times(&lcm, &new).and_then(|product| self.tidy(product))?;
        }
        Ok(Some(lcm))
    }

    fn sparse_cancel(&mut self, a: &Sum<I>, b: &Sum<I>, variables: &[Symbol]) -> Result<Option<Vec<Sum<I>>>, Error> {
        let Some(parts) = self.cofactors_without_tower(&[a, b], variables)? else { return Ok(None) };
        let [below, inverse] = self.monic(&parts[2], variables)?;
        Ok(Some(vec![self.times(&parts[1], &inverse)?, below]))
    }

    fn sparse_division(&mut self, a: &Sum<I>, b: &Sum<I>, variables: &[Symbol]) -> Result<[Sum<I>; 2], Error> {
        let [monic, inverse] = self.monic(b, variables)?;
        let [quotient, remainder] = self.div_rem(a, &monic, variables)?;
        Ok([self.times(&quotient, &inverse)?, remainder])
    }

    /// Musser's algorithm. The gcd with all the derivatives has each factor once less.
    fn sparse_square_free(&mut self, value: &Sum<I>, variables: &[Symbol]) -> Result<Option<Values<Sum<I>>>, Error> {
        let Some(Led { coefficient: unit, .. }) = Led::of(value, variables) else { return Ok(None) };
        let [monic, _] = self.monic(value, variables)?;
        let derivatives: Vec<_> = variables.iter().map(|&x| monic.derivative(x)).collect();
        let all: Vec<_> = [&monic].into_iter().chain(&derivatives).collect();
        let Some(mut repeats) = self.gcd_without_tower(&all, variables)? else { return Ok(None) };
        let (mut distinct, mut answer) = (self.cofactor(&monic, &repeats, variables)?, Values::from(vec![unit]));
        for multiplicity in 1.. {
            if distinct.is_one() {
                break;
            }
            let Some(parts) = self.cofactors_without_tower(&[&distinct, &repeats], variables)? else { return Ok(None) };
            let [higher, factor, rest] = core::array::from_fn(|place| parts[place].clone());
            if !factor.is_one() {
                answer.polys.push(factor);
                answer.multiplicities.push(multiplicity);
            }
            (distinct, repeats) = (higher, rest);
        }
        Ok(Some(answer))
    }

    /// A formula in the coefficients holds whatever values the roots have. The inputs are tidy, so their
    /// degrees are true.
    fn with_roots_as_variables(
        &mut self,
        recipe: &Recipe<I, E>,
        values: &[&Sum<I>],
        variables: &[Symbol],
    ) -> Result<Vec<Sum<I>>, Error> {
        let mut roots = ancestry(&self.definitions, values, &|symbol| !self.is_variable(symbol));
        roots.retain(|&symbol| values.iter().any(|value| value.degree_in(symbol) > 0));
        let spare = variables.is_empty().then(|| self.variable("%x")).transpose()?;
        let symbols = variables.iter().copied().chain(spare).chain(roots);
        let names: alloc::sync::Arc<[_]> =
            symbols.map(|symbol| self.name_of(&Factor { symbol, exponent: 1 }.into())).collect();
        let polys = values.iter().map(|value| self.in_names(value, &Tower::rationals(), names.clone()));
        let answer = self.solver.perform(recipe, &polys.collect::<Result<Vec<_>, _>>()?)?.swap_remove(0);
        answer.value.polys.iter().map(|poly| self.normal(self.sum_of(poly)?)).collect()
    }
}
