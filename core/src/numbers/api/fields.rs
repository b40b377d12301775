//! Operations over the very field that some numbers generate, however they are held.

use alloc::vec;
use alloc::vec::Vec;

use super::{Algebraic, Numbers, TypedPart};
use crate::exact::Fractions;
use crate::numbers::sum::Sum;
use crate::operations::{Recipe, Subfield, TowerFree};
use crate::{BigInt, Component, Engine, Error, Lent, Poly};

impl<I: BigInt, E: Engine> Numbers<I, E, Lent<'_>> {
    /// Runs a recipe on the first value. The field is that of the numbers in all the values, and in the user's levels.
    pub(crate) fn perform_over_field(
        &mut self,
        recipe: &Recipe<I, E>,
        values: &[Algebraic<I>],
    ) -> Result<Vec<TypedPart<I>>, Error> {
        let scope = self.enter(values)?;
        let sums: Vec<_> = values.iter().map(|value| &value.sum).collect();
        let is_minimal_polynomial = recipe.tower_free == Some(TowerFree::MinimalPolynomial);
        if is_minimal_polynomial && scope.levels.is_empty() && values.len() == 1 {
            let number = self.algebra.number(sums[0].clone()).or(Err(Error::NotAnElement))?;
            let minimal = self.algebra.minimal_polynomial(&number)?;
            return Ok(vec![(self.number(Sum::small(0)), vec![self.value_of(&minimal)?].into())]);
        }
        let tails = scope.levels.iter().map(|(_, rule)| &rule.tail);
        let height = self.algebra.field_for(&tails.chain(sums.iter().copied()).collect::<Vec<_>>())?.height();
        let polys = self.embed(&sums, &scope)?;
        let (solver, tower) = (self.algebra.solver.clone(), polys[0].tower());
        tower.mark_field(height);
        let (run, mut subfield) = (solver.run(), Subfield::rationals(&tower.prefix(height)));
        // Without levels, a minimal polynomial is the same in any field.
        let is_any_field = is_minimal_polynomial && scope.levels.is_empty();
        // The further values are most often the generators themselves, and short.
        let tails = tower.tails()[height..].iter().map(|tail| &**tail);
        let mut lists =
            polys[1..].iter().chain(&polys[..1]).map(Poly::fractions).chain(tails).filter(|_| !is_any_field);
        lists.try_for_each(|elements: &Fractions<I>| subfield.adjoin_all(&run, elements))?;
        let subfield = Some(subfield).filter(|subfield| !subfield.is_whole() && !is_any_field);
        let narrow =
            |poly: &Poly<I>| subfield.as_ref().map_or_else(|| Ok(poly.clone()), |subfield| subfield.narrow(&run, poly));
        let operands = polys.iter().take(*recipe.arity.end()).map(narrow).collect::<Result<Vec<_>, _>>()?;
        let mut parts = Vec::new();
        for Component { mut tower, mut value } in solver.perform(recipe, &operands)? {
            if let Some(subfield) = &subfield {
                tower = subfield.widen_tower(&run, &tower)?;
                value = value.try_map(|poly| subfield.widen(&run, &poly, &tower))?;
            }
            let (values, scope) = (value.try_map(|poly| self.value_of(&poly))?, self.scope_of(&tower)?);
            parts.push((self.value(Sum::small(0), scope), values));
        }
        Ok(parts)
    }
}
