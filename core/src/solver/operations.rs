//! A solver's operations.

use alloc::vec::Vec;

use super::{Bezout, Cofactors, Component, Components, Division, Lent, Solver, SquareFree};
use crate::exact::checked_names;
use crate::modular::Run;
use crate::operations::{Piece, Values, multiplicities, with_divisor};
use crate::{BigInt, Engine, Error, Poly, Tower};

impl<E: Engine> Solver<E, Lent<'_>> {
    /// The c-gcd: on each component the gcd, monic in lex order, or zero where both inputs vanish.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let tower = Tower::parse("z^2 - 2")?;
    /// let (a, b) = (tower.poly_in(&["x", "y"], "x^2 - 2*y^2")?, tower.poly_in(&["x", "y"], "z*x + 2*y")?);
    /// assert_eq!(cgcd::solver().gcd(&a, &b)?.single()?.to_string(), "x + z*y");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors.
    #[inline(never)]
    pub fn gcd<I: BigInt>(&self, a: &Poly<I>, b: &Poly<I>) -> Result<Components<I, Poly<I>>, Error> {
        self.answer(a.aligned(b)?, |run, pair| run.gcd(pair, false), only_value)
    }

    /// [`gcd`](Self::gcd) for inputs in one variable. A program that calls this in its place does not link the
    /// methods for several variables.
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotUnivariate`].
    #[inline(never)]
    pub fn univariate_gcd<I: BigInt>(&self, a: &Poly<I>, b: &Poly<I>) -> Result<Components<I, Poly<I>>, Error> {
        self.answer(a.aligned(b)?, |run, pair| run.univariate_gcd(pair, false), only_value)
    }

    /// The c-gcd with `a / gcd` and `b / gcd`, which the proof computes anyway.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let tower = Tower::parse("z^2 - 2")?;
    /// let answer = cgcd::solver().cofactors(&tower.poly("x^2 - 2")?, &tower.poly("3*x - 3*z")?)?;
    /// assert_eq!(answer.single()?.cofactors, [tower.poly("x + z")?, tower.poly("3")?]);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors.
    #[inline(never)]
    pub fn cofactors<I: BigInt>(&self, a: &Poly<I>, b: &Poly<I>) -> Result<Components<I, Cofactors<I>>, Error> {
        let value = |piece: Piece<I>| Cofactors::of(&piece.values);
        self.answer(a.aligned(b)?, |run, pair| run.gcd(pair, true), value)
    }

    /// The c-gcd with the `s` and `t` of least degree for which `s * a + t * b = gcd`.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let tower = Tower::parse("z^2 - 2")?;
    /// let (a, b) = (tower.poly("x^2 + 1")?, tower.poly("x - z")?);
    /// let cgcd::Bezout { gcd, s, t, .. } = &cgcd::solver().bezout(&a, &b)?.single()?;
    /// assert_eq!((s * &a + (t * &b)?)?, *gcd);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotUnivariate`].
    #[inline(never)]
    pub fn bezout<I: BigInt>(&self, a: &Poly<I>, b: &Poly<I>) -> Result<Components<I, Bezout<I>>, Error> {
        let value = |piece: Piece<I>| Bezout::of(&piece.values);
        self.answer(a.aligned(b)?, |run, pair| run.bezout(pair), value)
    }

    /// The monic least common multiple, or zero where an input is zero.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let tower = Tower::parse("z^2 - 2")?;
    /// let answer = cgcd::solver().lcm(&tower.poly("x - z")?, &tower.poly("z*x + 2")?)?;
    /// assert_eq!(answer.single()?, tower.poly("x^2 - 2")?);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors.
    #[inline(never)]
    pub fn lcm<I: BigInt>(&self, a: &Poly<I>, b: &Poly<I>) -> Result<Components<I, Poly<I>>, Error> {
        self.answer(a.aligned(b)?, |run, pair| run.lcm(pair), only_value)
    }

    /// Division with remainder, or `None` where `b` is zero. The tower is split until the leading
    /// coefficient of `b` is a unit.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let tower = Tower::parse("z^2 - z")?;
    /// // The divisor is x + 1 where z = 1, and 1 where z = 0.
    /// let answer = cgcd::solver().div_rem(&tower.poly("x^2")?, &tower.poly("z*x + 1")?)?;
    /// let quotients: Vec<_> = answer.iter().flat_map(|part| &part.value).map(|d| d.quotient.to_string()).collect();
    /// assert_eq!(quotients, ["x^2", "x - 1"]);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, [`Error::NotUnivariate`], and [`Error::DivisionByZero`] if `b` is zero on
    /// the whole tower.
    #[inline(never)]
    pub fn div_rem<I: BigInt>(&self, a: &Poly<I>, b: &Poly<I>) -> Result<Components<I, Option<Division<I>>>, Error> {
        let value = |piece: Piece<I>| Division::of(piece.values);
        self.answer(a.aligned(b)?, |run, pair| run.div_rem(with_divisor(pair)?), value)
    }

    /// `a / b` in any number of variables, or `None` where `b` is zero or does not divide `a`.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let tower = Tower::parse("z^2 + 1")?;
    /// let poly = |text| tower.poly_in(&["x", "y"], text);
    /// let answer = cgcd::solver().divide_exact(&poly("x^2 + y^2")?, &poly("x + z*y")?)?;
    /// assert_eq!(answer.single()?, Some(poly("x - z*y")?));
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::DivisionByZero`] if `b` is zero on the whole tower.
    #[inline(never)]
    pub fn divide_exact<I: BigInt>(&self, a: &Poly<I>, b: &Poly<I>) -> Result<Components<I, Option<Poly<I>>>, Error> {
        self.answer(a.aligned(b)?, |run, pair| run.divide_exact(with_divisor(pair)?), |mut piece| piece.values.pop())
    }

    /// The resultant in the first main variable, by the degrees that the inputs have on each component.
    /// It is zero where an input is zero, and 1 where neither has that variable. If only one of
    /// several listed variables occurs, that one is taken; [`resultant_in`](Self::resultant_in) names it. Among
    /// names that were read without a list, `x` counts as the first.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let tower = Tower::parse("z^2 - 2")?;
    /// let answer = cgcd::solver().resultant(&tower.poly("x - z")?, &tower.poly("x^3 + 1")?)?;
    /// assert_eq!(answer.single()?, tower.poly("2*z + 1")?);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors.
    #[inline(never)]
    pub fn resultant<I: BigInt>(&self, a: &Poly<I>, b: &Poly<I>) -> Result<Components<I, Poly<I>>, Error> {
        let pair = a.aligned(b)?;
        if x_leads(&pair) {
            return self.resultant_in(a, b, "x");
        }
        self.answer(pair, |run, pair| run.resultant_in_main_variable(pair), only_value)
    }

    /// The [`resultant`](Self::resultant) in `variable`, which need not occur. The other variables stay.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let poly = |text| Tower::rationals().poly_in(&["x", "y"], text);
    /// let answer = cgcd::solver().resultant_in(&poly("x^2 + y^2 - 1")?, &poly("y - x")?, "y")?;
    /// assert_eq!(answer.single()?, poly("2*x^2 - 1")?);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::InvalidName`] if `variable` is no name, or is one of the tower's.
    #[inline(never)]
    pub fn resultant_in<I: BigInt>(
        &self,
        a: &Poly<I>,
        b: &Poly<I>,
        variable: &str,
    ) -> Result<Components<I, Poly<I>>, Error> {
        let [a, b] = a.aligned(b)?;
        let pair = [led_by(&a, variable)?, led_by(&b, variable)?];
        self.answer(pair, |run, pair| run.resultant(pair), |piece| piece.values[0].in_variables(a.shared_variables()))
    }

    /// The discriminant in the first main variable, by the degree that `a` has on each component. It is 1
    /// where that degree is 1, and zero where it is lower. Among names that were read without a list, `x` counts as
    /// the first.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let poly = |text| Tower::rationals().poly_in(&["x", "a", "b", "c"], text);
    /// assert_eq!(cgcd::solver().discriminant(&poly("a*x^2 + b*x + c")?)?.single()?, poly("b^2 - 4*a*c")?);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors.
    #[inline(never)]
    pub fn discriminant<I: BigInt>(&self, a: &Poly<I>) -> Result<Components<I, Poly<I>>, Error> {
        if x_leads(core::slice::from_ref(a)) {
            return self.discriminant_in(a, "x");
        }
        self.answer([a.clone()], |run, [a]| run.discriminant(a), only_value)
    }

    /// The [`discriminant`](Self::discriminant) in `variable`, which need not occur.
    ///
    /// # Errors
    ///
    /// As for [`resultant_in`](Self::resultant_in).
    #[inline(never)]
    pub fn discriminant_in<I: BigInt>(&self, a: &Poly<I>, variable: &str) -> Result<Components<I, Poly<I>>, Error> {
        let value = |Piece { values, .. }: Piece<I>| values[0].in_variables(a.shared_variables());
        self.answer([led_by(a, variable)?], |run, [a]| run.discriminant(a), value)
    }

    /// The square-free decomposition, in any number of variables.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let tower = Tower::parse("z^2 - 2")?;
    /// let answer = cgcd::solver().square_free(&tower.poly("5*(x^2 - 2)*(x - z)")?)?.single()?;
    /// assert_eq!(answer.unit, tower.poly("5")?);
    /// assert_eq!(answer.factors, [(tower.poly("x + z")?, 1), (tower.poly("x - z")?, 2)]);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors.
    #[inline(never)]
    pub fn square_free<I: BigInt>(&self, a: &Poly<I>) -> Result<Components<I, SquareFree<I>>, Error> {
        let value =
            |piece: Piece<I>| SquareFree::of(Values { multiplicities: multiplicities(&piece), polys: piece.values });
        self.answer([a.clone()], |run, [a]| run.square_free(a), value)
    }

    /// The inverse of an element of the ring where it is a unit, and `None` where it is zero.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let tower = Tower::parse("z^2 - 2")?;
    /// let answer = cgcd::solver().inverse(&tower.poly("z + 1")?)?;
    /// assert_eq!(answer.single()?, Some(tower.poly("z - 1")?));
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotAnElement`].
    #[inline(never)]
    pub fn inverse<I: BigInt>(&self, a: &Poly<I>) -> Result<Components<I, Option<Poly<I>>>, Error> {
        self.answer([a.clone()], |run, [a]| run.inverse(a), |mut piece| piece.values.pop())
    }

    /// Splits the tower into components where `a` is zero (`true`), and others at no point of which
    /// it is.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let tower = Tower::parse("z^3 - z")?;
    /// let answer = cgcd::solver().zero_test(&tower.poly("z^2 - 1")?)?;
    /// let zeros = answer.iter().find(|part| part.value).map(|part| part.tower.to_string());
    /// assert_eq!(zeros.as_deref(), Some("z^2 - 1"));
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors.
    #[inline(never)]
    pub fn zero_test<I: BigInt>(&self, a: &Poly<I>) -> Result<Components<I, bool>, Error> {
        self.answer([a.clone()], |run, [a]| run.zero_test(a), |piece| piece.form == [1])
    }

    /// Whether `a` has an inverse on the whole tower. This does not compute it.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let tower = Tower::parse("z^2 - 1")?;
    /// assert!(cgcd::solver().is_unit(&tower.poly("z + 2")?)?);
    /// assert!(!cgcd::solver().is_unit(&tower.poly("z + 1")?)?);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors.
    #[inline(never)]
    pub fn is_unit<I: BigInt>(&self, a: &Poly<I>) -> Result<bool, Error> {
        let parts = self.clone().merge(false).zero_test(a)?;
        Ok(a.is_constant() && !parts.iter().any(|part| part.value))
    }

    /// Disjoint radical towers with the same points as `tower`, which may have repeated factors.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let tower = Tower::parse("(z^2 - 2)^3")?;
    /// assert_eq!(cgcd::solver().radical(&tower)?, [Tower::parse("z^2 - 2")?]);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::LimitExceeded`] or [`Error::Cancelled`].
    #[inline(never)]
    pub fn radical<I: BigInt>(&self, tower: &Tower<I>) -> Result<Vec<Tower<I>>, Error> {
        let answer = self.answer([tower.zero()], |run, [zero]| run.radical(zero.tower()), drop)?;
        Ok(answer.into_iter().map(|component| component.tower).collect())
    }

    /// The one polynomial, over the union of the parts' towers, that projects to each part. Given
    /// the values of an answer, that union is the tower of the problem.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let tower = Tower::parse("z^2 - z")?;
    /// let solver = cgcd::solver();
    /// let answer = solver.gcd(&tower.poly("x - z")?, &tower.poly("x - 1")?)?;
    /// let whole = solver.recombine(answer.iter().map(|part| &part.value))?;
    /// assert_eq!(whole, tower.poly("z*(x - 1) + (1 - z)")?);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, and [`Error::NotAPartition`].
    pub fn recombine<'a, I: BigInt>(&self, parts: impl IntoIterator<Item = &'a Poly<I>>) -> Result<Poly<I>, Error> {
        self.run().recombine(&parts.into_iter().cloned().collect::<Vec<_>>())
    }

    /// [`gcd`](Self::gcd) under the [`modulus`](Self::modulus) `p`.
    ///
    /// [`Ring::component_gcds`](crate::in_place::Ring::component_gcds) does this in one variable without a heap.
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let tower = Tower::parse("z^2 + 1")?;
    /// // Modulo 5 the level is (z - 2)*(z + 2).
    /// let answer = cgcd::solver().gcd_modulo(&tower.poly("x - z")?, &tower.poly("x - 2")?, 5)?;
    /// let lines: Vec<_> = answer.iter().map(|part| format!("{}: {}", part.tower, part.value)).collect();
    /// assert_eq!(lines, ["z + 3: x + 3", "z + 2: 1"]);
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The usual errors, [`Error::InvalidPrime`] and [`Error::BadPrime`].
    #[inline(never)]
    pub fn gcd_modulo<I: BigInt>(&self, a: &Poly<I>, b: &Poly<I>, p: u64) -> Result<Components<I, Poly<I>>, Error> {
        self.modulo(p).gcd(a, b)
    }

    /// [`inverse`](Self::inverse) modulo a prime, in the manner of [`gcd_modulo`](Self::gcd_modulo).
    ///
    /// ```
    /// # use cgcd::{Single, ibig::Tower};
    /// let tower = Tower::parse("z^2 + z + 1")?;
    /// let answer = cgcd::solver().inverse_modulo(&tower.poly("z")?, 2)?;
    /// assert_eq!(answer.single()?, Some(tower.poly("z + 1")?));
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for `gcd_modulo`, and [`Error::NotAnElement`].
    #[inline(never)]
    pub fn inverse_modulo<I: BigInt>(&self, a: &Poly<I>, p: u64) -> Result<Components<I, Option<Poly<I>>>, Error> {
        self.modulo(p).inverse(a)
    }

    /// [`Tower::extend`] under this solver's options: the tower of `level`, with `level` on top.
    ///
    /// # Errors
    ///
    /// As for `Tower::extend`, and [`Error::Cancelled`].
    #[inline(never)]
    pub fn extend<I: BigInt>(&self, level: &Poly<I>) -> Result<Tower<I>, Error> {
        self.run().extend(level)
    }

    /// [`Poly::project`], under this solver's limits and callback.
    ///
    /// # Errors
    ///
    /// As for `Poly::project`, and [`Error::Cancelled`].
    #[inline(never)]
    pub fn project<I: BigInt>(&self, a: &Poly<I>, tower: &Tower<I>) -> Result<Poly<I>, Error> {
        a.projected(tower, self.run().budget())
    }

    /// `a * b`, under this solver's limits and callback.
    ///
    /// # Errors
    ///
    /// [`Error::TowerMismatch`], [`Error::LimitExceeded`] or [`Error::Cancelled`].
    #[inline(never)]
    pub fn mul<I: BigInt>(&self, a: &Poly<I>, b: &Poly<I>) -> Result<Poly<I>, Error> {
        let [a, b] = a.aligned(b)?;
        a.foreseen_times(&b, self.run().budget())
    }

    /// [`Poly::pow`], under this solver's limits and callback.
    ///
    /// # Errors
    ///
    /// [`Error::LimitExceeded`] or [`Error::Cancelled`].
    #[inline(never)]
    pub fn pow<I: BigInt>(&self, a: &Poly<I>, exponent: u32) -> Result<Poly<I>, Error> {
        a.power(exponent.into(), self.run().budget())
    }

    /// On the library's own field, which takes every prime.
    fn modulo(&self, p: u64) -> Solver<crate::Auto, Lent<'_>> {
        self.clone().with_engine().modulus(p)
    }

    /// Every operation passes through here, with one or more inputs that are aligned.
    pub(super) fn answer<I: BigInt, T: AsMut<[Poly<I>]>, V>(
        &self,
        mut inputs: T,
        solve: impl FnOnce(&Run<'_, E>, T) -> Result<Vec<Piece<I>>, Error>,
        value: impl Fn(Piece<I>) -> V,
    ) -> Result<Components<I, V>, Error> {
        let (run, is_alphabetical) = (self.run(), inputs.as_mut()[0].is_alphabetical());
        let used = run.enter(inputs.as_mut())?;
        Ok(components(run.leave(solve(&run, inputs)?, used)?, is_alphabetical, value))
    }
}

pub(super) fn components<I: BigInt, V>(
    pieces: Vec<Piece<I>>,
    is_alphabetical: bool,
    value: impl Fn(Piece<I>) -> V,
) -> Components<I, V> {
    let component =
        |piece: Piece<I>| Component { tower: piece.tower.clone(), value: value(piece.alphabetical(is_alphabetical)) };
    pieces.into_iter().map(component).collect()
}

pub(super) fn only_value<I>(mut piece: Piece<I>) -> Poly<I> {
    piece.values.swap_remove(0)
}

/// Whether `x` takes the place of the first variable, in aligned inputs.
pub(super) fn x_leads<I: BigInt>(inputs: &[Poly<I>]) -> bool {
    inputs[0].is_alphabetical() && inputs.iter().any(|input| input.degree_in("x") > Some(0))
}

/// The polynomial with `variable` as its first.
pub(super) fn led_by<I: BigInt>(poly: &Poly<I>, variable: &str) -> Result<Poly<I>, Error> {
    if poly.variables().first().is_some_and(|first| first == variable) {
        return Ok(poly.clone());
    }
    let others = poly.variables().iter().map(|name| &name[..]).filter(|&name| name != variable);
    Ok(poly.in_variables(&checked_names(poly.tower(), &[variable].into_iter().chain(others).collect::<Vec<_>>())?))
}
