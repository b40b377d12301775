//! The subfield that some elements of a number field generate, as a tower of its own with one level for each.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::{format, vec};

use super::coordinates::Coordinates;
use super::factor::only;
use crate::exact::{Fractions, Support};
use crate::modular::Run;
use crate::{BigInt, Engine, Error, Poly, Tower};

pub(crate) struct Subfield<I> {
    /// The whole field.
    whole: Tower<I>,
    tower: Tower<I>,
    /// The value in the whole of each monomial of the tower, as a coefficient of a polynomial.
    basis: Poly<I>,
}

impl<I: BigInt> Subfield<I> {
    /// Q, within a tower that is a field.
    pub(crate) fn rationals(whole: &Tower<I>) -> Self {
        Self {
            whole: whole.clone(),
            tower: Tower::rationals(),
            basis: listed(whole, whole.zero().integer(1).fractions().clone()),
        }
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.tower.degree() == self.whole.degree()
    }

    /// Adjoins elements of the whole field, which are given end to end.
    pub(crate) fn adjoin_all<E: Engine>(&mut self, run: &Run<'_, E>, elements: &Fractions<I>) -> Result<(), Error> {
        if self.is_whole() || coordinates(run, &self.basis, elements)?.is_some() {
            return Ok(());
        }
        let (size, part) =
            (self.whole.degree(), |numerators: &[I]| Fractions::new(numerators.to_vec(), elements.denominator.clone()));
        if elements.numerators.len() > size {
            // A few of them generate all, so most halves need only the test above.
            let (first, second) = elements.numerators.split_at(elements.numerators.len() / size / 2 * size);
            return self.adjoin_all(run, &part(first)).and_then(|()| self.adjoin_all(run, &part(second)));
        }
        let (tail, basis) = self.minimal_polynomial(run, &listed(&self.whole, part(&elements.numerators)))?;
        self.tower = self
            .tower
            .with_top(&self.tower.monic(&format!("%{}", self.tower.height()), &tail), &run.settings.limits)?;
        self.tower.mark_field(self.tower.height());
        self.basis = basis;
        Ok(())
    }

    /// The coefficients below the leading 1 of an element's minimal polynomial over this field, as elements of the whole.
    pub(super) fn minimal_tail<E: Engine>(&self, run: &Run<'_, E>, element: &Poly<I>) -> Result<Fractions<I>, Error> {
        let element = listed(&self.whole, element.spread(&Support::constant(element.width())));
        self.values(run, &self.minimal_polynomial(run, &element)?.0)
    }

    /// The tail of the minimal polynomial of an element over this field, and the basis of the field with that element.
    /// Its degree divides the degree of the whole over this field.
    fn minimal_polynomial<E: Engine>(
        &self,
        run: &Run<'_, E>,
        element: &Poly<I>,
    ) -> Result<(Fractions<I>, Poly<I>), Error> {
        let (size, budget) = (self.tower.degree(), run.budget());
        let (index, mut basis, mut last) = (self.whole.degree() / size, self.basis.clone(), self.basis.clone());
        for degree in 1..=index {
            last = last.foreseen_times(element, budget)?;
            // The first monomial is 1.
            let power =
                Fractions::new(last.fractions().numerators[..self.whole.degree()].to_vec(), last.denominator().clone());
            if index.is_multiple_of(degree)
                && let Some(tail) = coordinates(run, &basis, &power.negated())?
            {
                return Ok((tail, basis));
            }
            let shift = (degree * size) as u32;
            basis =
                basis.plus(&last.sibling(last.support().mapped(&|_, place| place + shift), last.fractions().clone()));
        }
        Err(Error::BrokenArithmetic)
    }

    /// A polynomial over a tower that begins with the whole field, and has all its coefficients and levels in the subfield:
    /// over the subfield, with the same further levels.
    pub(crate) fn narrow<E: Engine>(&self, run: &Run<'_, E>, poly: &Poly<I>) -> Result<Poly<I>, Error> {
        let convert = |elements: &Fractions<I>| coordinates(run, &self.basis, elements)?.ok_or(Error::BrokenArithmetic);
        let tower = rebased(poly.tower(), (self.whole.height(), &self.tower), &convert, run)?;
        Ok(poly.relocated(&tower, poly.support().clone(), convert(poly.fractions())?))
    }

    /// Undoes [`narrow`](Self::narrow) on a component of its tower.
    pub(crate) fn widen_tower<E: Engine>(&self, run: &Run<'_, E>, tower: &Tower<I>) -> Result<Tower<I>, Error> {
        rebased(tower, (self.tower.height(), &self.whole), &|elements| self.values(run, elements), run)
    }

    /// A polynomial over that component, on what [`widen_tower`](Self::widen_tower) has made of it.
    pub(crate) fn widen<E: Engine>(&self, run: &Run<'_, E>, poly: &Poly<I>, wide: &Tower<I>) -> Result<Poly<I>, Error> {
        Ok(poly.relocated(wide, poly.support().clone(), self.values(run, poly.fractions())?))
    }

    /// Elements of the subfield, in the whole.
    fn values<E: Engine>(&self, run: &Run<'_, E>, elements: &Fractions<I>) -> Result<Fractions<I>, Error> {
        let (size, count) = (self.whole.degree(), elements.numerators.len() / self.tower.degree());
        run.settings.limits.check_size(count as u64, size, 0)?;
        let mut values = vec![I::from_i64(0); count * size];
        for (value, element) in values.chunks_mut(size).zip(elements.numerators.chunks(self.tower.degree())) {
            run.budget().poll()?;
            for (factor, (_, monomial)) in
                element.iter().zip(self.basis.terms()).filter(|(factor, _)| !factor.is_zero())
            {
                value.iter_mut().zip(monomial).for_each(|(sum, n)| sum.add_product(factor, n));
            }
        }
        Ok(Fractions::new(values, elements.denominator.times(self.basis.denominator())))
    }
}

/// The polynomial with these coefficients.
fn listed<I: BigInt>(tower: &Tower<I>, elements: Fractions<I>) -> Poly<I> {
    Poly::from_parts(
        tower.clone(),
        Arc::new([String::from("%")]),
        Support::dense(elements.numerators.len() / tower.degree()),
        elements,
    )
}

/// For each element, its coordinates in a basis, if all lie in its span.
fn coordinates<I: BigInt, E: Engine>(
    run: &Run<'_, E>,
    basis: &Poly<I>,
    elements: &Fractions<I>,
) -> Result<Option<Fractions<I>>, Error> {
    let (size, count) = (basis.tower().degree(), basis.support().len());
    let inputs = vec![basis.clone(), listed(basis.tower(), elements.clone())];
    let Some(padded) = only(run.solve(&Coordinates, inputs)?)?.parts.pop() else { return Ok(None) };
    let padded = padded.spread(&Support::dense(elements.numerators.len() / size));
    Ok(Some(padded.rearranged(padded.numerators.chunks(size).flat_map(|element| &element[..count]).cloned().collect())))
}

/// The levels of `tower` from `height` on, on top of `base`.
#[expect(clippy::type_complexity)]
fn rebased<I: BigInt, E: Engine>(
    tower: &Tower<I>,
    (height, base): (usize, &Tower<I>),
    convert: &dyn Fn(&Fractions<I>) -> Result<Fractions<I>, Error>,
    run: &Run<'_, E>,
) -> Result<Tower<I>, Error> {
    let mut levels = tower.variables().iter().zip(tower.tails()).skip(height);
    let rebased = levels.try_fold(base.clone(), |below, (name, tail)| {
        below.with_top(&below.monic(name, &convert(tail)?), &run.settings.limits)
    })?;
    rebased.mark_field(base.height());
    Ok(rebased)
}
