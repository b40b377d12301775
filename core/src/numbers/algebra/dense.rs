//! From sums to polynomials over a [`Tower`] and back, and what a split of that tower teaches.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::{Algebra, Rule};
use crate::arithmetic::words::gcd;
use crate::exact::{Fractions, Support};
use crate::numbers::sum::{Factor, Monomial, Sum, Symbol, Term};
use crate::{BigInt, Components, Engine, Error, Limit, Poly, Solver, Tower};

/// One level of a tower. Its generator is the highest power of the symbol that will do.
#[derive(Clone, Copy)]
pub(super) struct Level {
    pub generator: Factor,
    pub degree: u32,
}

impl<I: BigInt, E: Engine> Algebra<I, E> {
    /// The levels, lowest first, of the least tower that holds the roots in these normal sums.
    /// `None` if its degree is above `bound`.
    pub(super) fn levels_within(&mut self, values: &[&Sum<I>], bound: u64) -> Result<Option<Vec<Level>>, Error> {
        // By rank, so that a symbol is reached after all that mention it.
        let mut waiting: BTreeMap<(u8, u32), Factor> = BTreeMap::new();
        let note = |algebra: &Self, waiting: &mut BTreeMap<_, Factor>, value: &Sum<I>| {
            for factor in value.factors().filter(|factor| !algebra.is_variable(factor.symbol)) {
                let stride = &mut waiting.entry(algebra.rank(factor.symbol)).or_insert(factor).exponent;
                *stride = gcd((*stride).into(), factor.exponent.into()) as u32;
            }
        };
        values.iter().for_each(|value| note(self, &mut waiting, value));
        let (mut levels, mut size) = (Vec::new(), 1u64);
        while let Some((&rank, &Factor { symbol, .. })) = waiting.last_key_value() {
            let Rule { degree, tail } = self.normal_rule(symbol)?;
            note(self, &mut waiting, &tail);
            let stride = gcd(waiting.remove(&rank).map_or(1, |factor| factor.exponent).into(), degree.into()) as u32;
            levels.push(Level { generator: Factor { symbol, exponent: stride }, degree: degree / stride });
            size = size.saturating_mul((degree / stride).into());
            if size > bound {
                return Ok(None);
            }
        }
        levels.reverse();
        Ok(Some(levels))
    }

    /// The rule of a root, with its tail brought to normal form for good.
    pub(super) fn normal_rule(&mut self, symbol: Symbol) -> Result<Rule<I>, Error> {
        let Rule { degree, tail } = self.facts(symbol).rule.clone().ok_or(Error::BrokenArithmetic)?;
        let rule = Rule { degree, tail: self.normal(tail)? };
        self.facts_mut(symbol).rule = Some(rule.clone());
        Ok(rule)
    }

    /// The least tower that holds the roots in these normal sums. It need not be radical.
    pub(crate) fn tower_for(&mut self, values: &[&Sum<I>]) -> Result<Tower<I>, Error> {
        let allowed = self.limits().get(Limit::TowerDegree);
        let levels = self.levels_within(values, allowed)?;
        self.tower(&levels.ok_or(Error::LimitExceeded { limit: Limit::TowerDegree, allowed })?)
    }

    pub(super) fn tower(&mut self, levels: &[Level]) -> Result<Tower<I>, Error> {
        let mut tower = Tower::rationals();
        for &Level { generator, .. } in levels {
            let rule = self.facts(generator.symbol).rule.clone().ok_or(Error::BrokenArithmetic)?;
            tower = self.with_level(&tower, generator, rule)?;
            if self.rank(generator.symbol).0 == 0 {
                tower.mark_radical(tower.height());
            }
        }
        Ok(tower)
    }

    /// `below` with one more level: a rule in normal form, as a polynomial in `generator`.
    pub(crate) fn with_level(&mut self, below: &Tower<I>, generator: Factor, rule: Rule<I>) -> Result<Tower<I>, Error> {
        let name = self.name_of(generator);
        let level = Sum::power(generator.symbol, rule.degree).minus(rule.tail);
        below.with_top(&self.in_names(&level, below, Arc::new([name]))?, self.limits())
    }

    fn name_of(&mut self, generator: Factor) -> String {
        if let Some(name) = self.definition(generator.symbol).name() {
            return name.into();
        }
        let mut name = format!("_r{}", generator.symbol);
        if generator.exponent > 1 {
            name += &format!("_{}", generator.exponent);
        }
        while *self.names.entry(name.clone()).or_insert(generator) != generator {
            name.push('_');
        }
        name
    }

    /// What the names of a tower or a polynomial of ours stand for.
    pub(crate) fn generators(&self, names: &[String]) -> Result<Vec<Factor>, Error> {
        names.iter().map(|name| self.names.get(name).copied().ok_or(Error::TowerMismatch)).collect()
    }

    /// A normal sum over a tower that holds its roots, with these main variables.
    pub(crate) fn to_poly(&self, value: &Sum<I>, tower: &Tower<I>, variables: &[Symbol]) -> Result<Poly<I>, Error> {
        let names = variables.iter().filter_map(|&symbol| self.definition(symbol).name()).map(String::from);
        self.in_names(value, tower, names.collect())
    }

    fn in_names(&self, value: &Sum<I>, tower: &Tower<I>, names: Arc<[String]>) -> Result<Poly<I>, Error> {
        let generators = self.generators(tower.variables())?.into_iter().chain(self.generators(&names)?);
        let places: BTreeMap<_, _> =
            generators.zip(0..).map(|(factor, place)| (factor.symbol, (place, factor.exponent))).collect();
        let steps: Vec<_> =
            tower.degrees().scan(1, |step, degree| Some((core::mem::replace(step, *step * degree), degree))).collect();
        let width = names.len().max(1);
        self.limits().check_monomials(value.len(), width)?;
        let (mut exponents, mut slots) = (vec![0; width * value.len()], vec![0; value.len()]);
        for ((term, row), slot) in value.terms().iter().zip(exponents.chunks_exact_mut(width)).zip(&mut slots) {
            for Factor { symbol, exponent } in &term.monomial {
                let &(place, stride) =
                    places.get(symbol).filter(|(_, stride)| exponent % stride == 0).ok_or(Error::TowerMismatch)?;
                match steps.get(place) {
                    Some(&(step, degree)) if ((exponent / stride) as usize) < degree => {
                        *slot += (exponent / stride) as usize * step
                    }
                    Some(_) => return Err(Error::TowerMismatch),
                    None => row[place - steps.len()] = exponent / stride,
                }
            }
        }
        let (mut count, mut positions) = (0, vec![0; value.len()]);
        let support = Support::sorted(width, &exponents, |term, is_new| {
            count += usize::from(is_new);
            positions[term] = count - 1;
        });
        self.limits().check_size(count as u64, tower.degree(), 0)?;
        let mut numerators = vec![I::from_i64(0); count * tower.degree()];
        for ((term, position), slot) in value.terms().iter().zip(positions).zip(slots) {
            numerators[position * tower.degree() + slot] = term.coefficient.clone();
        }
        Ok(Poly::from_parts(
            tower.clone(),
            names,
            support,
            Fractions { numerators, denominator: value.denominator().clone() },
        ))
    }

    /// The value of a polynomial in our names.
    pub(crate) fn sum_of(&self, poly: &Poly<I>) -> Result<Sum<I>, Error> {
        let (generators, variables) = (self.generators(poly.tower().variables())?, self.generators(poly.variables())?);
        let mut terms = Vec::new();
        for (exponents, numerators) in poly.terms() {
            for (mut slot, numerator) in numerators.iter().enumerate().filter(|(_, numerator)| !numerator.is_zero()) {
                let digits = poly.tower().degrees().map(|degree| {
                    let digit = slot % degree;
                    slot /= degree;
                    digit as u32
                });
                let powers = generators.iter().zip(digits).chain(variables.iter().zip(exponents.iter().copied()));
                let factor = |(base, power): (&Factor, u32)| Factor {
                    symbol: base.symbol,
                    exponent: base.exponent.saturating_mul(power),
                };
                let mut monomial: Monomial = powers.filter(|&(_, power)| power > 0).map(factor).collect();
                monomial.sort_unstable();
                terms.push(Term { monomial, coefficient: numerator.clone() });
            }
        }
        Ok(Sum::new(terms, poly.denominator().clone()))
    }

    /// The levels of a tower of ours, each as a rule. Those of roots come first.
    pub(crate) fn rules_of(&self, tower: &Tower<I>) -> Result<Vec<(Symbol, Rule<I>)>, Error> {
        let generators = self.generators(tower.variables())?;
        let rule = |(level, Factor { symbol, exponent }): (Poly<I>, Factor)| {
            let degree = exponent.saturating_mul(level.support().dense_len() as u32 - 1);
            Ok((symbol, Rule { degree, tail: Sum::power(symbol, degree).minus(self.sum_of(&level)?) }))
        };
        tower.levels().zip(generators).map(rule).collect()
    }

    /// The numbers that are all zero just if a tower's levels of roots hold our point.
    pub(crate) fn conditions(&self, tower: &Tower<I>) -> Result<Vec<Sum<I>>, Error> {
        let rules = self.rules_of(tower)?.into_iter().filter(|(symbol, _)| !self.is_variable(*symbol));
        Ok(rules.map(|(symbol, rule)| Sum::power(symbol, rule.degree).minus(rule.tail)).collect())
    }

    /// Of the components of a tower of roots, the place of the one that holds our point, whose rules
    /// are adopted. They are disjoint and cover the tower, so enclosures rule out all others.
    pub(super) fn choose<'a>(&mut self, components: impl Iterator<Item = &'a Tower<I>>) -> Result<usize, Error> {
        let components: Vec<_> = components.collect();
        if components.len() == 1 {
            return self.adopt(components[0]).map(|()| 0);
        }
        let mut left = components
            .iter()
            .map(|tower| self.conditions(tower))
            .zip(0..)
            .map(|(sums, place)| Ok((sums?, place)))
            .collect::<Result<Vec<_>, Error>>()?;
        let place = self.refine(|algebra, precision| {
            for (conditions, place) in core::mem::take(&mut left) {
                let mut holds = true;
                for condition in &conditions {
                    holds = holds && algebra.may_vanish(condition, precision)?;
                }
                left.extend(holds.then_some((conditions, place)));
            }
            match left[..] {
                [] => Err(Error::BrokenArithmetic),
                [(_, place)] => Ok(Some(place)),
                _ => Ok(None),
            }
        })?;
        self.adopt(components[place]).map(|()| place)
    }

    /// Takes the rules of a tower of roots that is known to hold our point.
    fn adopt(&mut self, tower: &Tower<I>) -> Result<(), Error> {
        let is_lower = |(generator, degree): (&Factor, usize)| {
            self.facts(generator.symbol)
                .rule
                .as_ref()
                .is_some_and(|rule| (rule.degree / generator.exponent) as usize > degree)
        };
        let lower: Vec<_> = self.generators(tower.variables())?.iter().zip(tower.degrees()).map(is_lower).collect();
        if lower.contains(&true) {
            for ((symbol, rule), _) in self.rules_of(tower)?.into_iter().zip(lower).filter(|(_, is_lower)| *is_lower) {
                self.facts_mut(symbol).rule = Some(rule);
            }
        }
        Ok(())
    }

    /// Runs an operation over the least tower of roots that holds these sums, and gives the answer at
    /// our point. Every variable counts as a main variable.
    pub(super) fn at_point<V>(
        &mut self,
        values: &[&Sum<I>],
        operation: impl Fn(&Solver<E>, &[Poly<I>]) -> Result<Components<I, V>, Error>,
    ) -> Result<V, Error> {
        let variables = self.variables_in(values);
        loop {
            let values = values.iter().map(|&value| self.normal(value.clone())).collect::<Result<Vec<_>, _>>()?;
            let tower = self.tower_for(&values.iter().collect::<Vec<_>>())?;
            let polys =
                values.iter().map(|value| self.to_poly(value, &tower, &variables)).collect::<Result<Vec<_>, _>>()?;
            match operation(&self.solver, &polys) {
                Ok(mut parts) => {
                    let place = self.choose(parts.iter().map(|part| &part.tower))?;
                    return Ok(parts.swap_remove(place).value);
                }
                Err(Error::NotRadical { .. }) => self.make_radical(&tower)?,
                Err(error) => return Err(error),
            }
        }
    }

    pub(super) fn variables_in(&self, values: &[&Sum<I>]) -> Vec<Symbol> {
        let symbols = values.iter().flat_map(|value| value.factors()).map(|factor| factor.symbol);
        symbols.filter(|&symbol| self.is_variable(symbol)).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// Two nonzero polynomials divided by their gcd.
    pub(crate) fn cofactors(&mut self, a: &Sum<I>, b: &Sum<I>) -> Result<[Sum<I>; 2], Error> {
        let [a, b] = self.at_point(&[a, b], |solver, polys| solver.cofactors(&polys[0], &polys[1]))?.cofactors;
        Ok([self.sum_of(&a)?, self.sum_of(&b)?])
    }

    /// A radicand may vanish at another point of a tower of roots. This drops such points.
    pub(crate) fn make_radical(&mut self, tower: &Tower<I>) -> Result<(), Error> {
        let components = self.solver.radical(tower)?;
        let place = self.choose(components.iter())?;
        if components[place].degree() < tower.degree() { Ok(()) } else { Err(Error::BrokenArithmetic) }
    }
}
