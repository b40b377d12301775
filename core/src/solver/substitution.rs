//! Putting values in the place of main variables.

use alloc::sync::Arc;
use alloc::vec::Vec;

use super::Lent;
use crate::exact::{Fractions, Support};
use crate::limits::Budget;
use crate::{BigInt, Coefficient, Engine, Error, Poly, Solver};

impl<I: BigInt> Poly<I> {
    /// The element of the ring that this is at a rational point: one number for each main variable.
    ///
    /// ```
    /// let tower = cgcd::ibig::Tower::parse("z^2 - 2")?;
    /// assert_eq!(tower.poly("x^2 + z*x")?.evaluate([(1, 2)])?.to_string(), "1/2*z + 1/4");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::WrongLength`], [`Error::DivisionByZero`] or [`Error::LimitExceeded`].
    pub fn evaluate(&self, point: impl IntoIterator<Item: Coefficient<I>>) -> Result<Self, Error> {
        let point = point.into_iter().take(self.variables().len() + 1);
        let values = point.map(|value| self.tower().constant(value)).collect::<Result<Vec<_>, _>>()?;
        if values.len() != self.variables().len() {
            return Err(Error::WrongLength);
        }
        self.substitute(&self.variables().iter().map(AsRef::as_ref).zip(&values).collect::<Vec<_>>())
    }

    /// This polynomial with main variables replaced, all at once, by polynomials over its tower. The
    /// other variables come first in the result. [`Solver::substitute`] takes other limits.
    ///
    /// ```
    /// let tower = cgcd::ibig::Tower::parse("z^2 - 2")?;
    /// let poly = tower.poly_in(&["x", "y"], "x^2 - y")?;
    /// assert_eq!(poly.substitute(&[("x", &tower.poly("z*y")?)])?.to_string(), "2*y^2 - y");
    /// # Ok::<(), cgcd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::TowerMismatch`], [`Error::LimitExceeded`], or [`Error::InvalidName`] for a name that is the
    /// tower's or comes twice.
    pub fn substitute(&self, values: &[(&str, &Self)]) -> Result<Self, Error> {
        Solver::portable().substitute(self, values)
    }
}

impl<E: Engine> Solver<E, Lent<'_>> {
    /// [`Poly::substitute`], under this solver's limits and callback.
    ///
    /// # Errors
    ///
    /// As for `Poly::substitute`, and [`Error::Cancelled`].
    #[inline(never)]
    pub fn substitute<I: BigInt>(&self, poly: &Poly<I>, values: &[(&str, &Poly<I>)]) -> Result<Poly<I>, Error> {
        let replaced =
            crate::exact::checked_names(poly.tower(), &values.iter().map(|(name, _)| name).collect::<Vec<_>>())?;
        let kept: Arc<[_]> = poly.variables().iter().filter(|name| !replaced.contains(name)).cloned().collect();
        let zero = values.iter().try_fold(poly.integer(0).in_variables(&kept), |zero, (_, value)| {
            zero.aligned(&value.integer(0)).map(|[zero, _]| zero)
        })?;
        let in_result = |part: &Poly<I>| part.in_variables(zero.shared_variables()).with_tower(zero.tower());
        let mut parts = poly
            .in_variables(&replaced.iter().chain(kept.iter()).cloned().collect())
            .coefficients_in(values.len(), &kept);
        parts.iter_mut().for_each(|(_, part)| *part = in_result(part));
        let run = self.run();
        for (_, value) in values.iter().rev() {
            parts = horner(parts, &in_result(value), run.budget())?;
        }
        Ok(parts.pop().map_or(zero, |(_, whole)| whole))
    }
}

/// Ascending monomials in some variables, each with its coefficient.
type Coefficients<I> = Vec<(Vec<u32>, Poly<I>)>;

impl<I: BigInt> Poly<I> {
    /// The coefficients, in the variables `rest`, of the monomials in the `outer` ones before those.
    pub(crate) fn coefficients_in(&self, outer: usize, rest: &Arc<[alloc::string::String]>) -> Coefficients<I> {
        let terms: Vec<_> = self.terms().collect();
        let part = |terms: &[(&[u32], &[I])]| {
            let mut support = Support::empty(rest.len().max(1));
            terms
                .iter()
                .for_each(|(monomial, _)| support.push(if rest.is_empty() { &[0] } else { &monomial[outer..] }));
            let numerators = terms.iter().flat_map(|(_, numerators)| numerators.iter().cloned()).collect();
            let fractions = Fractions::new(numerators, self.denominator().clone());
            (terms[0].0[..outer].to_vec(), Poly::from_parts(self.tower().clone(), rest.clone(), support, fractions))
        };
        terms.chunk_by(|a, b| a.0[..outer] == b.0[..outer]).map(part).collect()
    }
}

/// Puts `value` in the place of the last of the monomials' variables. Neighbours are joined in pairs,
/// so that the products are balanced.
fn horner<I: BigInt>(
    mut parts: Coefficients<I>,
    value: &Poly<I>,
    budget: Budget<'_>,
) -> Result<Coefficients<I>, Error> {
    let mut power = value.clone();
    while parts.iter().any(|(monomial, _)| monomial.last() > Some(&0)) {
        let mut joined: Coefficients<I> = Vec::new();
        for (mut monomial, mut part) in parts {
            budget.poll()?;
            let last = monomial.len() - 1;
            if monomial[last] % 2 == 1 {
                part = part.foreseen_times(&power, budget)?;
            }
            monomial[last] /= 2;
            match joined.last_mut().filter(|(before, _)| *before == monomial) {
                Some((_, sum)) => *sum = sum.plus(&part),
                None => joined.push((monomial, part)),
            }
        }
        parts = joined;
        if parts.iter().any(|(monomial, _)| monomial.last() > Some(&0)) {
            power = power.foreseen_times(&power, budget)?;
        }
    }
    parts.iter_mut().for_each(|(monomial, _)| monomial.truncate(monomial.len() - 1));
    Ok(parts)
}
