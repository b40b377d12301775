//! Bringing in sums whose symbols were defined elsewhere.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use super::Algebra;
use crate::numbers::definition::{Definition, Definitions, ancestry};
use crate::numbers::sum::{Factor, Sum, Symbol};
use crate::{BigInt, Engine, Error, Lent};

impl<I: BigInt, E: Engine> Algebra<I, E, Lent<'_>> {
    /// Our sums for these. Each root is taken afresh, so a definition need only name earlier symbols.
    pub(crate) fn import(&mut self, definitions: &Definitions<I>, values: &[&Sum<I>]) -> Result<Vec<Sum<I>>, Error> {
        // Lists that have one definition in common have all before it in common too.
        let shared = self.definitions.iter().zip(definitions.iter()).take_while(|(a, b)| Arc::ptr_eq(a, b)).count();
        let mut images = vec![None; definitions.len()];
        for symbol in ancestry(definitions, values, &|symbol| symbol as usize >= shared) {
            self.poll()?;
            images[symbol as usize] = Some(match &*definitions[symbol as usize] {
                Definition::Radical { base, index } => self.root(&Sum::integer(base.clone()), (*index).into())?,
                Definition::ImaginaryUnit => self.imaginary_unit(),
                Definition::Unity { order, .. } => self.turn(&I::from_i64(1), &I::from_i64((*order).into()))?,
                Definition::Root { radicand, index } => {
                    let radicand = self
                        .substituted(radicand, &|symbol| images[symbol as usize].as_ref())
                        .and_then(|radicand| self.number(radicand))?;
                    self.root(&radicand, (*index).into())?
                }
                Definition::RootOf { polynomial, index } => self.root_of(polynomial.to_vec(), (*index).into())?,
                Definition::Variable(name) => Sum::power(self.variable(name)?, 1),
                Definition::Wave(_) => return Err(Error::TowerMismatch),
            });
        }
        values.iter().map(|value| self.substituted(value, &|symbol| images[symbol as usize].as_ref())).collect()
    }

    /// The sum with each symbol replaced by its image, all at once. One that has none stays.
    pub(crate) fn substituted<'a>(
        &mut self,
        value: &Sum<I>,
        image_of: &dyn Fn(Symbol) -> Option<&'a Sum<I>>,
    ) -> Result<Sum<I>, Error> {
        let mut parts = Vec::new();
        for (monomial, mut part) in value.clone().coefficients(&|symbol| image_of(symbol).is_some()) {
            self.poll()?;
            for Factor { symbol, exponent } in monomial {
                let power = self.power(image_of(symbol).ok_or(Error::BrokenArithmetic)?, exponent.into())?;
                part = self.times(&part, &power)?;
            }
            parts.push(part);
        }
        self.reduced(Sum::total(parts))
    }

    /// Forgets the names of the levels of roots, which leaves them free for variables.
    pub(crate) fn forget_towers(&mut self) {
        let definitions = &self.definitions;
        self.names.retain(|_, generator| definitions[generator.lead.symbol as usize].name().is_some());
        self.enter(&Arc::default());
        self.begin_search();
    }
}
