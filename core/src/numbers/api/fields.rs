//! Operations over the very field that some numbers generate, however they are held.

use alloc::vec::Vec;

use super::{Algebraic, Numbers, TypedPart};
use crate::exact::Fractions;
use crate::numbers::sum::Sum;
use crate::operations::{Recipe, Subfield};
use crate::{BigInt, Component, Engine, Error, Lent, Poly};

impl<I: BigInt, E: Engine> Numbers<I, E, Lent<'_>> {
    /// Runs a recipe on the first value. The field is that of the numbers in all the values, and in the user's levels.
    pub(crate) fn perform_over_field(
        &mut self,
        recipe: &Recipe<I, E>,
        values: &[Algebraic<I>],
    ) -> Result<Vec<TypedPart<I>>, Error> {
        let scope = self.enter(values)?;
        let polys = self.embed(&values.iter().map(|value| &value.sum).collect::<Vec<_>>(), &scope)?;
        let height = polys[0].tower().height() - scope.levels.len();
        let polys = self.over_true_field(&polys, height)?;
        let (solver, tower) = (self.algebra.solver.clone(), polys[0].tower());
        let (run, mut subfield) = (solver.run(), Subfield::rationals(&tower.prefix(height)));
        // The further values are most often the generators themselves, and short.
        let tails = tower.tails()[height..].iter().map(|tail| &**tail);
        let mut lists = polys[1..].iter().chain(&polys[..1]).map(Poly::fractions).chain(tails);
        lists.try_for_each(|elements: &Fractions<I>| subfield.adjoin_all(&run, elements))?;
        let subfield = Some(subfield).filter(|subfield| !subfield.is_whole());
        let narrow =
            subfield.as_ref().map_or_else(|| Ok(polys[0].clone()), |subfield| subfield.narrow(&run, &polys[0]))?;
        let mut parts = Vec::new();
        for Component { mut tower, mut value } in solver.perform(recipe, &[narrow])? {
            if let Some(subfield) = &subfield {
                tower = subfield.widen_tower(&run, &tower)?;
                value = value.try_map(|poly| subfield.widen(&run, &poly, &tower))?;
            }
            let (values, scope) = (value.try_map(|poly| self.value_of(&poly))?, self.scope_of(&tower)?);
            parts.push((self.value(Sum::small(0), scope), values));
        }
        Ok(parts)
    }

    /// The polynomials on the component whose lowest levels, those of the roots, are a field and have their true values.
    fn over_true_field(&mut self, polys: &[Poly<I>], height: usize) -> Result<Vec<Poly<I>>, Error> {
        let (solver, tower) = (self.algebra.solver.clone(), polys[0].tower());
        let (run, roots) = (solver.run(), tower.prefix(height));
        roots.mark_field(self.algebra.independent_levels(&roots));
        let fields = run.fields(&roots)?;
        let field = &fields[self.algebra.choose(fields.iter())?];
        let component = tower.restricted(field, None, run.budget())?;
        component.mark_field(height);
        component.receive(polys, run.budget())
    }
}
