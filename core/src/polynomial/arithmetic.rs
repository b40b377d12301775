//! The operations that give one value for the whole ring.

use alloc::string::String;
use alloc::vec::Vec;

use super::meeting::{any_is_ordered, common_variables, unused_name};
use super::value::Held;
use super::{BaseRing, Polynomial, SolverChoice};
use crate::exact::checked_names;
use crate::numbers::Scope;
use crate::numbers::sum::Sum;
use crate::operations::Recipe;
use crate::{Algebraic, BigInt, Engine, Error, Lent, Numbers, Poly, Solver, Tower};

impl<I: BigInt, S: SolverChoice> Polynomial<I, S> {
    /// `self + other`.
    ///
    /// # Errors
    ///
    /// The usual errors.
    pub fn plus(&self, other: &Polynomial<I>) -> Result<Polynomial<I>, Error> {
        self.solver.solver::<I>().arithmetic(Operator::Plus, [self.usual(), other.clone()])
    }

    /// `self - other`.
    ///
    /// # Errors
    ///
    /// The usual errors.
    pub fn minus(&self, other: &Polynomial<I>) -> Result<Polynomial<I>, Error> {
        self.solver.solver::<I>().arithmetic(Operator::Minus, [self.usual(), other.clone()])
    }

    /// `self * other`.
    ///
    /// # Errors
    ///
    /// The usual errors.
    pub fn times(&self, other: &Polynomial<I>) -> Result<Polynomial<I>, Error> {
        self.solver.solver::<I>().arithmetic(Operator::Times, [self.usual(), other.clone()])
    }

    /// `self / divisor`, where that is one polynomial.
    ///
    /// # Errors
    ///
    /// The usual errors; [`Error::DivisionByZero`] if the divisor is an element that is zero at any point of the ring; and
    /// [`Error::NotDivisible`].
    pub fn over(&self, divisor: &Polynomial<I>) -> Result<Polynomial<I>, Error> {
        self.solver.solver::<I>().arithmetic(Operator::Over, [self.usual(), divisor.clone()])
    }

    /// A power, which is 1 for the exponent 0.
    ///
    /// # Errors
    ///
    /// The usual errors, and those of [`over`](Self::over) for a negative exponent.
    pub fn pow(&self, exponent: i64) -> Result<Polynomial<I>, Error> {
        self.solver.solver::<I>().raised(self.usual(), exponent)
    }

    /// The derivative in a main variable: zero if that does not occur.
    ///
    /// # Errors
    ///
    /// The usual errors.
    pub fn derivative(&self, variable: &str) -> Result<Polynomial<I>, Error> {
        self.solver.solver::<I>().differentiated(self.usual(), variable)
    }

    /// This polynomial with main variables replaced, all at once.
    ///
    /// ```
    /// # let p = |text: &str| text.parse::<cgcd::ibig::Polynomial>();
    /// let (a, root) = (p("x^2 - y")?, p("sqrt(2)*y")?);
    /// assert_eq!(a.substitute(&[("x", &root)])?, p("2*y^2 - y")?);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::InvalidName`] for a name that is the ring's or comes twice.
    pub fn substitute(&self, values: &[(&str, &Polynomial<I>)]) -> Result<Polynomial<I>, Error> {
        self.solver.solver::<I>().substituted(self.usual(), values)
    }

    /// The same polynomial in these main variables, highest first. Results keep that order.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidName`], and [`Error::WrongLength`] if a further variable occurs.
    pub fn in_variables(&self, variables: &[impl AsRef<str>]) -> Result<Polynomial<I>, Error> {
        self.solver.solver::<I>().reordered(self.usual(), &variables.iter().map(AsRef::as_ref).collect::<Vec<_>>())
    }

    /// This polynomial on a component of its ring, which may have a modulus and further levels on top. A main variable
    /// becomes the generator of its name.
    ///
    /// ```
    /// let a: cgcd::ibig::Polynomial = "x - 3*z".parse()?;
    /// let ring = "z + 1".parse::<cgcd::ibig::BaseRing>()?.modulo(2)?;
    /// assert_eq!(a.project(&ring)?.to_string(), "x + 1");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotAComponent`].
    pub fn project(&self, ring: &BaseRing<I>) -> Result<Polynomial<I>, Error> {
        self.solver.solver::<I>().projected(self.usual(), ring)
    }

    /// The one polynomial, over the union of their rings, that projects to this and to each of the others. Given the
    /// values of an answer, that union is the ring of the problem.
    ///
    /// ```
    /// let ring: cgcd::ibig::BaseRing = "z^2 - z".parse()?;
    /// let gcds: Vec<_> = ring.poly("x - z")?.gcd(&ring.poly("x")?)?.into_iter().map(|part| part.value).collect();
    /// assert_eq!(gcds[0].recombine(&gcds[1..])?, ring.poly("(1 - z)*x + z")?);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotAPartition`].
    pub fn recombine<'a>(&self, others: impl IntoIterator<Item = &'a Polynomial<I>>) -> Result<Polynomial<I>, Error> {
        let parts: Vec<_> = [self.usual()].into_iter().chain(others.into_iter().cloned()).collect();
        self.solver.solver::<I>().recombined(&parts)
    }
}

#[derive(Clone, Copy)]
enum Operator {
    Plus,
    Minus,
    Times,
    Over,
}

impl<E: Engine> Solver<E, Lent<'_>> {
    #[inline(never)]
    fn arithmetic<I: BigInt>(&self, operator: Operator, pair: [Polynomial<I>; 2]) -> Result<Polynomial<I>, Error> {
        let pair = self.with_one_modulus(&pair)?;
        let is_main = |name: &&str| !pair[0].generators().contains(name) && pair[1].degree_in(name) > Some(0);
        if matches!(operator, Operator::Over) && pair[1].variables().iter().any(is_main) {
            let quotient = self.clone().merge(true).solve(&Recipe::divide_exact(), &pair)?.single();
            return quotient.ok().and_then(|mut values| values.polys.pop()).ok_or(Error::NotDivisible);
        }
        self.compute(
            &pair,
            &|solver, pair| match operator {
                Operator::Plus => &pair[0] + &pair[1],
                Operator::Minus => &pair[0] - &pair[1],
                Operator::Times => solver.mul(&pair[0], &pair[1]),
                Operator::Over => {
                    solver.mul(&pair[0], &solver.run().unit_inverse(&pair[1])?.ok_or(Error::DivisionByZero)?)
                }
            },
            &|numbers, pair| match operator {
                Operator::Plus => numbers.add(&pair[0], &pair[1]),
                Operator::Minus => numbers.sub(&pair[0], &pair[1]),
                Operator::Times => numbers.mul(&pair[0], &pair[1]),
                Operator::Over => numbers.div(&pair[0], &pair[1]),
            },
        )
    }

    #[inline(never)]
    fn raised<I: BigInt>(&self, mut base: Polynomial<I>, exponent: i64) -> Result<Polynomial<I>, Error> {
        if exponent < 0 {
            base = self.arithmetic(Operator::Over, [1.into(), base])?;
        }
        let exponent = exponent.unsigned_abs();
        self.compute(&[base], &|solver, base| base[0].power(exponent, solver.run().budget()), &|numbers, base| {
            numbers.within(base, |algebra| algebra.power(&base[0].sum, exponent))
        })
    }

    #[inline(never)]
    fn differentiated<I: BigInt>(&self, value: Polynomial<I>, variable: &str) -> Result<Polynomial<I>, Error> {
        self.compute(&[value], &|_, poly| Ok(poly[0].derivative(variable)), &|numbers, value| {
            let Algebraic { sum, scope, .. } = &value[0];
            let place = value[0].variables().position(|name| name == variable);
            numbers.within(value, |_| {
                Ok(place.map_or_else(|| Sum::small(0), |place| sum.derivative(scope.variables[place])))
            })
        })
    }

    #[inline(never)]
    fn substituted<I: BigInt>(
        &self,
        target: Polynomial<I>,
        values: &[(&str, &Polynomial<I>)],
    ) -> Result<Polynomial<I>, Error> {
        // A variable would become the generator of its name before it could be replaced.
        let is_generator = |name: &str| values.iter().any(|(_, value)| value.generators().contains(&name));
        let clashes = |name: &str| target.variables().contains(&name) && is_generator(name);
        if let Some(&(old, _)) = values.iter().find(|(name, _)| clashes(name)) {
            let is_taken = |name: &str| {
                let mut all = values.iter().map(|&(_, value)| value).chain([&target]);
                values.iter().any(|value| value.0 == name)
                    || all.any(|value| value.variables().contains(&name) || value.generators().contains(&name))
            };
            let new = unused_name(old, &is_taken);
            let variable = Poly::from_coefficients(&Tower::rationals(), &new, [0, 1].map(I::from_i64), I::from_i64(1))?;
            let renamed = self.substituted(target.clone(), &[(old, &Polynomial::new(Held::Plain(variable), false))])?;
            let values: Vec<_> =
                values.iter().map(|&(name, value)| (if name == old { &new } else { name }, value)).collect();
            return self.substituted(renamed, &values);
        }
        let (names, operands): (Vec<_>, Vec<_>) = values.iter().map(|&(name, value)| (name, value.clone())).unzip();
        let operands = [alloc::vec![target], operands].concat();
        let plain = |solver: &Self, polys: &[Poly<I>]| {
            solver.substitute(&polys[0], &names.iter().copied().zip(&polys[1..]).collect::<Vec<_>>())
        };
        let result = self.compute(&operands, &plain, &|numbers, values| {
            checked_names(
                &Tower::<I>::rationals(),
                &values[0].generators().chain(names.iter().copied()).collect::<Vec<_>>(),
            )?;
            let images: Vec<_> = numbers
                .symbols(names.iter().copied())?
                .iter()
                .copied()
                .zip(values[1..].iter().map(|value| &value.sum))
                .collect();
            numbers.within(values, |algebra| {
                algebra.substituted(&values[0].sum, &|symbol| {
                    images.iter().find(|image| image.0 == symbol).map(|image| image.1)
                })
            })
        })?;
        let is_kept =
            |name: &&str| !names.contains(name) || values.iter().any(|(_, value)| value.variables().contains(name));
        // The operands met in the list of all their variables.
        let kept: Vec<_> = common_variables(&operands, false)
            .into_iter()
            .filter(|name| is_kept(name) && !result.generators().contains(name))
            .collect();
        Ok(Polynomial { is_ordered: result.is_ordered, ..self.reordered(result.clone(), &kept)? })
    }

    #[inline(never)]
    fn reordered<I: BigInt>(&self, value: Polynomial<I>, variables: &[&str]) -> Result<Polynomial<I>, Error> {
        checked_names(&Tower::<I>::rationals(), &[&value.generators(), variables].concat())?;
        if value.variables().iter().any(|name| !variables.contains(name) && value.degree_in(name) > Some(0)) {
            return Err(Error::WrongLength);
        }
        let names = variables.iter().copied().map(String::from).collect();
        let result = self.compute(&[value], &|_, poly| Ok(poly[0].in_variables(&names)), &|numbers, value| {
            let scope = Scope { variables: numbers.symbols(variables.iter().copied())?, ..value[0].scope.clone() };
            Ok(numbers.value(value[0].sum.clone(), scope))
        });
        result.map(|result| Polynomial { is_ordered: true, ..result })
    }

    #[inline(never)]
    pub(super) fn projected<I: BigInt>(
        &self,
        value: Polynomial<I>,
        ring: &BaseRing<I>,
    ) -> Result<Polynomial<I>, Error> {
        if value.ring().modulus().is_some() && ring.modulus().is_none() {
            return Err(Error::NotAComponent);
        }
        let pair = self.with_one_modulus(&[value, ring.zero()])?;
        let (value, zero, generators) = (&pair[0], &pair[1], ring.generators());
        let variables: Vec<_> = value.variables().into_iter().filter(|name| !generators.contains(name)).collect();
        let plain = value.plain().zip(zero.plain());
        if let Some((poly, zero)) = plain {
            let projected = self.with_generators(poly, zero.tower(), &|poly| self.project(poly, zero.tower()))?;
            return Ok(Polynomial::new(Held::Plain(projected), value.is_ordered));
        }
        if !generators.starts_with(&value.generators()) {
            return Err(Error::NotAComponent);
        }
        let mut numbers = Numbers::knowing(&pair, self.clone());
        let (levels, ours) = (numbers.import(&zero.as_sum())?.scope.levels, numbers.import(&value.as_sum())?);
        let scope = Scope { levels, variables: numbers.symbols(variables.into_iter())? };
        let onto = |sum| {
            Ok::<_, Error>(
                self.with_one_modulus(&[
                    numbers.clone().release_one(&numbers.value(sum, scope.clone()), value.is_ordered)?,
                    zero.clone(),
                ])?
                .swap_remove(0),
            )
        };
        for level in ours.levels() {
            if !onto(level.sum)?.is_zero() {
                return Err(Error::NotAComponent);
            }
        }
        onto(ours.sum)
    }

    #[inline(never)]
    fn recombined<I: BigInt>(&self, parts: &[Polynomial<I>]) -> Result<Polynomial<I>, Error> {
        let (parts, is_ordered) = (self.with_one_modulus(parts)?, any_is_ordered(parts));
        let variables = common_variables(&parts, false);
        if let Some(polys) = parts.iter().map(Polynomial::plain).collect::<Option<Vec<_>>>() {
            let names = variables.into_iter().map(String::from).collect();
            let polys: Vec<_> = polys.into_iter().map(|poly| poly.in_variables(&names)).collect();
            let whole =
                Polynomial::new(Held::Plain(self.modulo_that_of(polys[0].tower()).recombine(&polys)?), is_ordered);
            return Ok(self.with_one_modulus(&[whole, parts[0].clone()])?.swap_remove(0));
        }
        let mut numbers = Numbers::knowing(&parts, self.clone());
        let values = parts.iter().map(|part| numbers.import(&part.as_sum())).collect::<Result<Vec<_>, _>>()?;
        let variables = numbers.symbols(variables.into_iter())?;
        // Each part is embedded beside the numbers of all, so that their towers have the same levels of roots.
        let is_variable = |symbol| numbers.algebra.is_variable(symbol);
        let all: Vec<_> = values
            .iter()
            .flat_map(Algebraic::sums)
            .flat_map(|sum| sum.clone().coefficients(&is_variable))
            .map(|(_, number)| number)
            .collect();
        numbers.algebra.embed(&all.iter().collect::<Vec<_>>(), &[])?;
        let mut polys = Vec::new();
        for value in &values {
            let scope = Scope { variables: variables.clone(), ..numbers.enter([value])? };
            polys
                .push(numbers.embed(&[&value.sum].into_iter().chain(&all).collect::<Vec<_>>(), &scope)?.swap_remove(0));
        }
        let whole = numbers.value_of(&self.recombine(&polys)?)?;
        numbers.release_one(&whole, is_ordered)
    }
}
