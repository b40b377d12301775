//! Bringing operands into one ring and one list of variables, and results back out.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::value::Held;
use super::{Answer, BaseRing, Part, Polynomial};
use crate::arithmetic::sorting::sort_by;
use crate::exact::Characteristic;
use crate::numbers::algebra::Rule;
use crate::numbers::definition::ancestry;
use crate::numbers::sum::Symbol;
use crate::numbers::{Scope, TypedPart};
use crate::operations::{Recipe, Values};
use crate::text::natural_order;
use crate::{Algebraic, BigInt, Component, Engine, Error, Lent, Numbers, Poly, PrimeField, Solver, Tower};

/// Operands over one ring, in one list of variables.
pub(super) enum Operands<'l, I, E> {
    Plain(Vec<Poly<I>>),
    /// Their levels are in force.
    Typed(Box<Numbers<I, E, Lent<'l>>>, Vec<Algebraic<I>>),
}

impl<'l, E: Engine> Solver<E, Lent<'l>> {
    /// Any operation on any values.
    #[inline(never)]
    pub(super) fn solve<I: BigInt>(
        &self,
        recipe: &Recipe<I, E>,
        values: &[Polynomial<I>],
    ) -> Result<Answer<I, Values<Polynomial<I>>>, Error> {
        if !recipe.arity.contains(&values.len()) {
            return Err(Error::WrongLength);
        }
        let is_ordered = any_is_ordered(values);
        let parts = match self.meet(values, recipe.has_first_variable)? {
            Operands::Plain(polys) => {
                let modulus = polys[0].tower().modulus().copied();
                let part = |Component { tower, value }: Component<I, Values<Poly<I>>>| {
                    let tower = modulus.map_or_else(|| Ok(tower.clone()), |field| tower.modulo(field))?;
                    let value =
                        value.try_map(|poly| Ok(Polynomial::new(Held::Plain(poly.with_tower(&tower)), is_ordered)))?;
                    Ok(Part { ring: BaseRing::from(tower), value })
                };
                self.modulo_that_of(polys[0].tower())
                    .perform(recipe, &polys)?
                    .into_iter()
                    .map(part)
                    .collect::<Result<_, Error>>()?
            }
            Operands::Typed(mut numbers, values) => {
                let parts = numbers.perform(recipe, &values.iter().collect::<Vec<_>>(), self.settings.merge)?;
                numbers.release_parts(parts, is_ordered)?
            }
        };
        Ok(Answer(parts))
    }

    /// One value from any values, by the method for how they are held.
    #[expect(clippy::type_complexity)]
    #[inline(never)]
    pub(super) fn compute<I: BigInt>(
        &self,
        values: &[Polynomial<I>],
        plain: &dyn Fn(&Self, &[Poly<I>]) -> Result<Poly<I>, Error>,
        typed: &dyn Fn(&mut Numbers<I, E, Lent<'l>>, &[Algebraic<I>]) -> Result<Algebraic<I>, Error>,
    ) -> Result<Polynomial<I>, Error> {
        match self.meet(values, false)? {
            Operands::Plain(polys) => Ok(Polynomial::new(
                Held::Plain(plain(&self.modulo_that_of(polys[0].tower()), &polys)?),
                any_is_ordered(values),
            )),
            Operands::Typed(mut numbers, operands) => {
                let result = typed(&mut numbers, &operands)?;
                numbers.release_one(&result, any_is_ordered(values))
            }
        }
    }

    /// A value of any [`Numbers`].
    #[inline(never)]
    pub(super) fn adopt<I: BigInt>(&self, value: &Algebraic<I>, is_ordered: bool) -> Result<Polynomial<I>, Error> {
        let mut numbers = Numbers::new(self.clone());
        let ours = numbers.import(value)?;
        numbers.release_one(&ours, is_ordered)
    }

    /// There is at least one value. With `singles_out`, the first variable is the one that an operation takes.
    pub(super) fn meet<I: BigInt>(
        &self,
        values: &[Polynomial<I>],
        singles_out: bool,
    ) -> Result<Operands<'l, I, E>, Error> {
        let values = self.with_one_modulus(values)?;
        let highest = values.iter().rev().max_by_key(|value| value.generators().len()).unwrap_or(&values[0]);
        let (generators, mut variables) = (highest.generators(), common_variables(&values, singles_out));
        variables.retain(|name| !generators.contains(name));
        let polys: Option<Vec<_>> = values.iter().map(Polynomial::plain).collect();
        if let Some((polys, tower)) = polys.zip(highest.plain().map(Poly::tower)) {
            let names: Arc<[String]> = variables.into_iter().map(String::from).collect();
            let moved = |poly| self.with_generators(poly, tower, &|poly| self.under_further_levels(poly, tower));
            let moved = polys.into_iter().map(|poly| Ok(moved(poly)?.in_variables(&names)));
            return moved.collect::<Result<_, _>>().map(Operands::Plain);
        }
        let mut numbers = Numbers::knowing(&values, self.clone());
        let operands = numbers.over_highest(&values, &variables)?;
        Ok(Operands::Typed(numbers.into(), operands))
    }

    /// `moved(poly)`, which lies over `tower`, with each variable that has a generator's name replaced by that.
    #[expect(clippy::type_complexity)]
    pub(super) fn with_generators<I: BigInt>(
        &self,
        poly: &Poly<I>,
        tower: &Tower<I>,
        moved: &dyn Fn(&Poly<I>) -> Result<Poly<I>, Error>,
    ) -> Result<Poly<I>, Error> {
        let (mut names, mut generators) = (Vec::new(), Vec::new());
        for place in 0..poly.variables().len() {
            let Some(level) = tower.variables().iter().position(|name| *name == poly.variables()[place]) else {
                continue;
            };
            names.resize_with(poly.variables().len(), String::new);
            let is_taken =
                |name: &str| [poly.variables(), tower.variables(), &names].concat().iter().any(|used| used == name);
            names[place] = unused_name(&poly.variables()[place], &is_taken);
            generators.push((place, tower.generator(level)));
        }
        if generators.is_empty() {
            return moved(poly);
        }
        let kept = |(new, old): (&String, &String)| if new.is_empty() { old.clone() } else { new.clone() };
        let renamed = poly.renamed(names.iter().zip(poly.variables()).map(kept).collect());
        let values: Vec<_> = generators.iter().map(|(place, generator)| (&*names[*place], generator)).collect();
        self.substitute(&moved(&renamed)?, &values)
    }

    /// The values modulo the one prime that some of them, or this solver, may have.
    pub(super) fn with_one_modulus<I: BigInt>(&self, values: &[Polynomial<I>]) -> Result<Vec<Polynomial<I>>, Error> {
        let theirs = values.iter().find_map(|value| value.plain()?.tower().modulus().copied());
        let Some(field) = self.characteristic()?.or(theirs) else { return Ok(values.to_vec()) };
        values.iter().map(|value| value.in_characteristic(field)).collect()
    }

    pub(super) fn characteristic(&self) -> Result<Option<Characteristic>, Error> {
        self.settings.modulus.map(|modulus| Characteristic::new(modulus.prime)).transpose()
    }

    /// The lower level takes its modulus from the solver.
    pub(super) fn modulo_that_of<I: BigInt>(&self, tower: &Tower<I>) -> Self {
        tower.modulus().into_iter().fold(self.clone(), |solver, field| solver.modulus(field.modulus()))
    }

    fn under_further_levels<I: BigInt>(&self, poly: &Poly<I>, tower: &Tower<I>) -> Result<Poly<I>, Error> {
        if tower.prefix(poly.tower().height()) != *poly.tower() {
            return Err(Error::TowerMismatch);
        }
        if poly.tower().height() == tower.height() {
            return Ok(poly.with_tower(tower));
        }
        self.settings.limits.check_size(poly.support().len() as u64, tower.degree(), 0)?;
        Ok(poly.embedded_in(tower))
    }
}

impl<I: BigInt> Polynomial<I> {
    pub(super) fn in_characteristic(&self, field: Characteristic) -> Result<Self, Error> {
        let poly = self.plain().ok_or(Error::NoResidue)?;
        match poly.tower().modulus() {
            None => Ok(Self::new(Held::Plain(poly.modulo(&poly.tower().modulo(field)?)?), self.is_ordered)),
            Some(ours) if ours.modulus() == field.modulus() => Ok(self.clone()),
            Some(_) => Err(Error::TowerMismatch),
        }
    }
}

pub(super) fn unused_name(stem: &str, is_taken: &dyn Fn(&str) -> bool) -> String {
    let mut name = alloc::format!("{stem}_");
    while is_taken(&name) {
        name.push('_');
    }
    name
}

pub(super) fn any_is_ordered<I>(values: &[Polynomial<I>]) -> bool {
    values.iter().any(|value| value.is_ordered)
}

/// First those whose order was given, as they come, and then the others in alphabetical order.
pub(super) fn common_variables<I: BigInt>(values: &[Polynomial<I>], singles_out: bool) -> Vec<&str> {
    let listed =
        |is_ordered| values.iter().filter(move |value| value.is_ordered == is_ordered).flat_map(Polynomial::variables);
    let given = listed(true).count();
    let mut placed: Vec<_> = listed(true).chain(listed(false)).enumerate().collect();
    sort_by(&mut placed, |a, b| natural_order(a.1).cmp(&natural_order(b.1)));
    placed.dedup_by_key(|&mut (_, name)| name);
    sort_by(&mut placed, |a, b| a.0.min(given).cmp(&b.0.min(given)));
    let mut names: Vec<_> = placed.into_iter().map(|(_, name)| name).collect();
    if singles_out && !any_is_ordered(values) {
        let occurs = |name: &str| values.iter().any(|value| value.degree_in(name) > Some(0));
        let first = names
            .iter()
            .position(|&name| name == "x" && occurs(name))
            .or_else(|| names.iter().position(|name| occurs(name)));
        first.into_iter().for_each(|place| names[..=place].rotate_right(1));
    }
    names
}

impl<I: BigInt> Numbers<I> {
    /// A copy of all that is known, on a solver.
    pub(super) fn on<'l, E: Engine>(&self, solver: Solver<E, Lent<'l>>) -> Numbers<I, E, Lent<'l>> {
        Numbers { merge: solver.settings.merge, algebra: self.algebra.clone().with_solver(solver) }
    }
}

impl<'l, I: BigInt, E: Engine> Numbers<I, E, Lent<'l>> {
    /// A context for these values. It starts from the largest that one of them has, so that its roots need not be taken
    /// again, unless most of that is about roots that are gone.
    pub(super) fn knowing(values: &[Polynomial<I>], solver: Solver<E, Lent<'l>>) -> Self {
        const ALWAYS_KEPT: usize = 64;
        let typed = || {
            values.iter().filter_map(|value| {
                if let Held::Typed(value, known) = &value.held { Some((value, known)) } else { None }
            })
        };
        let Some((_, known)) = typed().rev().max_by_key(|(_, known)| known.algebra.definitions.len()) else {
            return Self::new(solver);
        };
        let definitions = &known.algebra.definitions;
        let sums: Vec<_> =
            typed().filter(|(_, theirs)| Arc::ptr_eq(theirs, known)).flat_map(|(value, _)| value.sums()).collect();
        if definitions.len() <= ALWAYS_KEPT || definitions.len() <= 4 * ancestry(definitions, &sums, &|_| true).len() {
            known.on(solver)
        } else {
            Self::new(solver)
        }
    }

    /// Our value for one of any context, over the same levels.
    pub(super) fn import(&mut self, value: &Algebraic<I>) -> Result<Algebraic<I>, Error> {
        self.algebra.enter(&Arc::default());
        // Before the roots, so that the generators' symbols ascend with their levels.
        let (generators, variables) = (self.symbols(value.generators())?, self.symbols(value.variables())?);
        let mut sums = self.algebra.import(&value.definitions, &value.sums())?;
        let tails = generators.iter().copied().zip(value.scope.levels.iter()).zip(sums.split_off(1));
        let levels = tails.map(|((symbol, (_, rule)), tail)| (symbol, Rule { degree: rule.degree, tail })).collect();
        Ok(self.value(sums.swap_remove(0), Scope { levels, variables }))
    }

    pub(super) fn symbols<'a>(&mut self, names: impl Iterator<Item = &'a str>) -> Result<Arc<[Symbol]>, Error> {
        names.map(|name| self.algebra.variable(name)).collect()
    }

    /// The values over the highest of their rings, with which the others have to begin. That is left in force.
    pub(super) fn over_highest(
        &mut self,
        values: &[Polynomial<I>],
        variables: &[&str],
    ) -> Result<Vec<Algebraic<I>>, Error> {
        let values = values.iter().map(|value| self.import(&value.as_sum())).collect::<Result<Vec<_>, _>>()?;
        let levels = values
            .iter()
            .rev()
            .map(|value| value.scope.levels.clone())
            .max_by_key(|levels| levels.len())
            .unwrap_or_default();
        for value in &values {
            if !self.are_equal(&value.scope.levels, &levels[..value.scope.levels.len()].into())? {
                return Err(Error::TowerMismatch);
            }
        }
        self.algebra.enter(&levels);
        let scope = Scope { levels, variables: self.symbols(variables.iter().copied())? };
        values.into_iter().map(|value| Ok(self.value(self.algebra.reduced(value.sum)?, scope.clone()))).collect()
    }

    /// Ends this context, and gives its tidy values their freedom.
    pub(super) fn release(mut self, values: Vec<Algebraic<I>>, is_ordered: bool) -> Result<Vec<Polynomial<I>>, Error> {
        let plain = values.iter().map(|value| (!value.has_roots()).then(|| self.poly(value)).transpose());
        let plain = plain.collect::<Result<Vec<_>, _>>()?;
        self.algebra.forget_towers();
        let known = Arc::new(Numbers { algebra: self.algebra.with_solver(Solver::portable()), merge: false });
        let held = |(value, plain): (Algebraic<I>, Option<_>)| {
            plain.map_or_else(|| Held::Typed(value.into(), known.clone()), Held::Plain)
        };
        Ok(values.into_iter().zip(plain).map(|pair| Polynomial::new(held(pair), is_ordered)).collect())
    }

    /// [`release`](Self::release) for one value, which need not be tidy.
    pub(super) fn release_one(mut self, value: &Algebraic<I>, is_ordered: bool) -> Result<Polynomial<I>, Error> {
        let tidy = self.tidy(value)?;
        Ok(self.release(alloc::vec![tidy], is_ordered)?.swap_remove(0))
    }

    #[expect(clippy::type_complexity)]
    pub(super) fn release_parts(
        self,
        parts: Vec<TypedPart<I>>,
        is_ordered: bool,
    ) -> Result<Vec<Part<I, Values<Polynomial<I>>>>, Error> {
        let all = parts.iter().flat_map(|(zero, values)| [zero].into_iter().chain(&values.polys)).cloned().collect();
        let mut released = self.release(all, is_ordered)?.into_iter();
        let mut next = || released.next().ok_or(Error::WrongLength);
        parts
            .into_iter()
            .map(|(_, values)| Ok(Part { ring: BaseRing::of_zero(next()?), value: values.try_map(|_| next())? }))
            .collect()
    }
}
