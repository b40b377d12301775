//! The minimal polynomial of an element, on each component that is a field.
//!
//! The norm of an irreducible polynomial to the field one level below is a power of an irreducible one, which has the same
//! root. So the answer is irreducible without being factored, and is proved as the resultants and the gcds are.

use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::factor::only;
use super::recipe::{Count, Recipe, TowerFree};
use super::{Piece, Subfield};
use crate::modular::Run;
use crate::{BigInt, Engine, Error, Poly};

impl<E: Engine> Run<'_, E> {
    /// Values: the minimal polynomial of the first element, over the field that the others generate.
    fn minimal_polynomial<I: BigInt>(&self, elements: &[Poly<I>]) -> Result<Vec<Piece<I>>, Error> {
        self.check_inputs(elements)?;
        if !elements.iter().all(Poly::is_constant) {
            return Err(Error::NotAnElement);
        }
        let tower = elements[0].tower();
        let mut names = (1..).map(|count| format!("x{count}"));
        let mut name = String::from("x");
        while tower.variables().contains(&name) {
            name = names.next().unwrap_or_default();
        }
        let mut pieces = Vec::new();
        for field in self.fields(tower)? {
            let elements = field.receive(elements, self.budget())?;
            let minimal = if elements[1..].iter().all(Poly::is_rational) {
                let minimal = self.over_prime_field(elements[0].as_root(&name))?;
                self.settings.limits.check_size(minimal.support().len() as u64, field.degree(), 0)?;
                minimal.embedded_in(&field)
            } else {
                let mut subfield = Subfield::rationals(&field);
                elements[1..].iter().try_for_each(|element| subfield.adjoin_all(self, element.fractions()))?;
                field.monic(&name, &subfield.minimal_tail(self, &elements[0])?)
            };
            pieces.push(Piece::single(minimal));
        }
        Ok(pieces)
    }

    /// Given a monic polynomial in one variable that is irreducible over a field, computes the one over Q or Z/p that it divides.
    pub(crate) fn over_prime_field<I: BigInt>(&self, mut poly: Poly<I>) -> Result<Poly<I>, Error> {
        loop {
            poly = poly.lowered();
            let Some(top) = poly.tower().height().checked_sub(1) else { return Ok(poly) };
            let in_generator = poly.with_top_as_variable();
            let level = poly.tower().level(top).with_tower(in_generator.tower());
            let level = level
                .renamed(Arc::new([in_generator.variables()[0].clone()]))
                .in_variables(in_generator.shared_variables());
            let norm = only(self.resultant([level, in_generator])?)?.values.swap_remove(0);
            let power = only(self.square_free(norm.in_variables(poly.shared_variables()))?)?;
            poly = only(power.values.into_iter().skip(1).collect())?;
        }
    }
}

impl<I: BigInt, E: Engine> Recipe<I, E> {
    /// The minimal polynomial of the first element, over the field of the others.
    #[inline(never)]
    pub fn minimal_polynomial() -> Self {
        let recipe =
            Self::new(1..=usize::MAX, &[("minpoly", Count::One)], |run, inputs| run.minimal_polynomial(&inputs));
        Self { is_on_fields: true, ..recipe.or_without_tower(TowerFree::MinimalPolynomial) }
    }
}
