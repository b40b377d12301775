//! From sums to polynomials over a [`Tower`] and back, and what a split of that tower teaches.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::radical_group::{Exponents, Subgroup};
use super::{Algebra, Rule};
use crate::arithmetic::words::gcd;
use crate::exact::{Fractions, Support};
use crate::numbers::definition::ancestry;
use crate::numbers::sum::{Factor, Monomial, Sum, Symbol};
use crate::operations::Recipe;
use crate::{BigInt, Components, Engine, Error, Lent, Limit, Poly, Solver, Tower};

/// What a name of ours stands for: a power of a symbol. If that is a radical, lower radicals may go with it.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Generator {
    pub lead: Factor,
    pub others: Exponents,
}

impl From<Factor> for Generator {
    fn from(lead: Factor) -> Self {
        Self { lead, others: Exponents::new() }
    }
}

/// One level of a tower of roots. Its generator has the highest power of the symbol that will do.
#[derive(Clone)]
pub(super) struct RootLevel {
    pub generator: Generator,
    pub degree: u32,
}

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// The levels, lowest first, of the least tower that holds these normal sums. `None` if its degree is
    /// above `bound`.
    pub(super) fn levels_within(&mut self, values: &[&Sum<I>], bound: u64) -> Result<Option<Vec<RootLevel>>, Error> {
        self.levels_joining(usize::MAX, values, bound)
    }

    /// [`levels_within`](Self::levels_within), where a generator is a product of at most `radicals` radicals.
    pub(super) fn levels_joining(
        &mut self,
        radicals: usize,
        values: &[&Sum<I>],
        bound: u64,
    ) -> Result<Option<Vec<RootLevel>>, Error> {
        // The roots above the radicals, by rank, so that each is reached after all that mention it.
        let (mut waiting, mut group) = (Vec::<Factor>::new(), Subgroup::trivial());
        let note = |algebra: &Self, waiting: &mut Vec<Factor>, group: &mut Subgroup, value: &Sum<I>| {
            for term in value.terms() {
                // Each root that waits at least doubles the degree.
                if group.order > bound || waiting.len() > u64::BITS as usize {
                    return false;
                }
                let mut product = Monomial::new();
                for &factor in term.monomial.iter().filter(|factor| !algebra.is_variable(factor.symbol)) {
                    match waiting.binary_search_by_key(&algebra.rank(factor.symbol), |known| algebra.rank(known.symbol))
                    {
                        _ if algebra.is_independent(factor.symbol) => product.push(factor),
                        Ok(place) => {
                            waiting[place].exponent = gcd(waiting[place].exponent.into(), factor.exponent.into()) as u32
                        }
                        Err(place) => waiting.insert(place, factor),
                    }
                }
                product.chunks(radicals).for_each(|product| algebra.enlarge(group, product));
            }
            true
        };
        let mut fits = values.iter().all(|value| note(self, &mut waiting, &mut group, value));
        let (mut levels, mut size) = (Vec::new(), 1u64);
        while fits && let Some(&Factor { symbol, .. }) = waiting.last() {
            let Rule { degree, tail } = self.normal_rule(symbol)?;
            fits = note(self, &mut waiting, &mut group, &tail);
            let stride = gcd(waiting.pop().map_or(1, |factor| factor.exponent).into(), degree.into()) as u32;
            levels.push(RootLevel { generator: Factor { symbol, exponent: stride }.into(), degree: degree / stride });
            size = size.saturating_mul((degree / stride).into());
            fits &= size <= bound;
        }
        fits &= size.saturating_mul(group.order) <= bound;
        Ok(fits.then(|| self.levels_of(&group).into_iter().chain(levels.into_iter().rev()).collect()))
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

    pub(super) fn tower(&mut self, levels: &[RootLevel]) -> Result<Tower<I>, Error> {
        levels.iter().try_fold(Tower::rationals(), |below, level| self.with_root_level(&below, level))
    }

    pub(super) fn with_root_level(
        &mut self,
        below: &Tower<I>,
        RootLevel { generator, .. }: &RootLevel,
    ) -> Result<Tower<I>, Error> {
        let mut rule = self.facts(generator.lead.symbol).rule.clone().ok_or(Error::BrokenArithmetic)?;
        if !generator.others.is_empty() {
            let power = Sum::power(generator.lead.symbol, rule.degree);
            rule.tail = self.out_of_generators(power, core::slice::from_ref(generator))?;
        }
        let tower = self.with_level(below, generator, rule)?;
        if self.is_independent(generator.lead.symbol) {
            tower.mark_radical(tower.height());
        }
        Ok(tower)
    }

    /// `below` with one more level: a rule in normal form, as a polynomial in `generator`.
    pub(super) fn with_level(
        &mut self,
        below: &Tower<I>,
        generator: &Generator,
        rule: Rule<I>,
    ) -> Result<Tower<I>, Error> {
        let name = self.name_of(generator);
        let level =
            Sum::power(generator.lead.symbol, rule.degree).minus(self.over_generators(&rule.tail, below)?.into_owned());
        below.with_top(&self.in_names(&level, below, Arc::new([name]))?, self.limits())
    }

    pub(super) fn name_of(&mut self, generator: &Generator) -> String {
        let Factor { symbol, exponent } = generator.lead;
        if let Some(name) = self.definition(symbol).name() {
            return name.into();
        }
        let mut name = if exponent > 1 { format!("_r{symbol}_{exponent}") } else { format!("_r{symbol}") };
        while self.names.get_or_insert_with(name.clone(), || generator.clone()) != generator {
            name.push('_');
        }
        name
    }

    /// What the names of a tower or a polynomial of ours stand for.
    fn generators(&self, names: &[String]) -> Result<Vec<Generator>, Error> {
        names.iter().map(|name| self.names.get(name).cloned().ok_or(Error::TowerMismatch)).collect()
    }

    /// A normal sum in which each generator of a tower stands as its lead alone.
    fn over_generators<'a>(&self, value: &'a Sum<I>, tower: &Tower<I>) -> Result<Cow<'a, Sum<I>>, Error> {
        let generators = self.generators(tower.variables())?;
        if generators.iter().all(|generator| generator.others.is_empty()) {
            return Ok(Cow::Borrowed(value));
        }
        self.in_generators(value.clone(), &generators).map(Cow::Owned)
    }

    /// A normal sum over a tower that holds its roots, with these main variables.
    pub(crate) fn to_poly(&self, value: &Sum<I>, tower: &Tower<I>, variables: &[Symbol]) -> Result<Poly<I>, Error> {
        let names = variables.iter().filter_map(|&symbol| self.definition(symbol).name()).map(String::from);
        self.in_names(&*self.over_generators(value, tower)?, tower, names.collect())
    }

    pub(super) fn in_names(&self, value: &Sum<I>, tower: &Tower<I>, names: Arc<[String]>) -> Result<Poly<I>, Error> {
        let generators = self.generators(tower.variables())?.into_iter().chain(self.generators(&names)?);
        let mut places = vec![None; self.facts.len()];
        generators
            .zip(0..)
            .for_each(|(Generator { lead, .. }, place)| places[lead.symbol as usize] = Some((place, lead.exponent)));
        let steps: Vec<_> =
            tower.degrees().scan(1, |step, degree| Some((core::mem::replace(step, *step * degree), degree))).collect();
        let width = names.len().max(1);
        self.limits().check_monomials(value.len(), width)?;
        let (mut exponents, mut slots) = (vec![0; width * value.len()], vec![0; value.len()]);
        for ((term, row), slot) in value.terms().iter().zip(exponents.chunks_exact_mut(width)).zip(&mut slots) {
            for Factor { symbol, exponent } in &term.monomial {
                let (place, stride) = places[*symbol as usize]
                    .filter(|(_, stride)| exponent % stride == 0)
                    .ok_or(Error::TowerMismatch)?;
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
        let generators = [self.generators(poly.tower().variables())?, self.generators(poly.variables())?].concat();
        let leads = Sum::of_poly(poly, &generators.iter().map(|generator| generator.lead).collect::<Vec<_>>());
        if generators.iter().all(|generator| generator.others.is_empty()) {
            return Ok(leads);
        }
        self.out_of_generators(leads, &generators)
    }

    /// The number that one of our names for the roots stands for.
    pub(crate) fn value_of_name(&self, name: &String) -> Result<Sum<I>, Error> {
        let generators = self.generators(core::slice::from_ref(name))?;
        self.out_of_generators(Sum::power(generators[0].lead.symbol, generators[0].lead.exponent), &generators)
    }

    /// The levels of a tower of ours, each as a rule, but for those of radicals, which never split.
    pub(crate) fn rules_of(&self, tower: &Tower<I>) -> Result<Vec<(Symbol, Rule<I>)>, Error> {
        let mut rules = Vec::new();
        for (level, Generator { lead, .. }) in tower.levels().zip(self.generators(tower.variables())?) {
            if !self.is_independent(lead.symbol) {
                let degree = lead.exponent.saturating_mul(level.support().dense_len() as u32 - 1);
                rules.push((
                    lead.symbol,
                    Rule { degree, tail: Sum::power(lead.symbol, degree).minus(self.sum_of(&level)?) },
                ));
            }
        }
        Ok(rules)
    }

    /// The numbers that are all zero just if a tower's levels of roots hold our point.
    pub(crate) fn conditions(&self, tower: &Tower<I>) -> Result<Vec<Sum<I>>, Error> {
        let levels = tower.levels().zip(self.generators(tower.variables())?);
        levels
            .filter(|(_, generator)| !self.is_variable(generator.lead.symbol))
            .map(|(level, _)| self.sum_of(&level))
            .collect()
    }

    /// Of the components of a tower of roots, the place of the one that holds our point, whose rules
    /// are adopted. They are disjoint and cover the tower, so enclosures rule out all others.
    pub(crate) fn choose<'a>(&mut self, components: impl Iterator<Item = &'a Tower<I>>) -> Result<usize, Error> {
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
        let is_lower = |algebra: &Self, symbol, degree| {
            algebra.facts(symbol).rule.as_ref().is_some_and(|rule| rule.degree > degree)
        };
        let mut levels = self.generators(tower.variables())?.into_iter().zip(tower.degrees());
        if levels.any(|(Generator { lead, .. }, degree)| {
            is_lower(self, lead.symbol, lead.exponent.saturating_mul(degree as u32))
        }) {
            for (symbol, rule) in self.rules_of(tower)? {
                if is_lower(self, symbol, rule.degree) {
                    self.facts_mut(symbol).rule = Some(rule);
                }
            }
        }
        Ok(())
    }

    /// Runs an operation over the least tower of roots that holds these sums, and gives the answer at
    /// our point. Every variable counts as a main variable.
    pub(super) fn at_point<V>(
        &mut self,
        values: &[&Sum<I>],
        operation: impl Fn(&Solver<E, Lent<'_>>, &[Poly<I>]) -> Result<Components<I, V>, Error>,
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
        ancestry(&self.definitions, values, &|symbol| self.is_variable(symbol))
    }

    /// Two nonzero polynomials divided by their gcd.
    pub(crate) fn cofactors(&mut self, a: &Sum<I>, b: &Sum<I>) -> Result<[Sum<I>; 2], Error> {
        let variables = self.variables_in(&[a, b]);
        if let Some(values) = self.solve_without_tower(&Recipe::cofactors(), &[a, b], &variables)? {
            return Ok([1, 2].map(|place| values.polys[place].clone()));
        }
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
