//! The heap-free operations modulo one prime, for polynomials that were given over Q.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::ControlFlow;

use super::{Piece, dense_lengths, in_one_variable};
use crate::in_place::{self, Ring, Scratch, Task};
use crate::over_q::exact::{Fractions, Support};
use crate::over_q::modular::{Run, Source, TowerSource};
use crate::{BigInt, Error, Field, Limit, Poly, Zp};

impl<E> Run<'_, E> {
    /// Values: the gcd.
    pub(crate) fn gcd_modulo<I: BigInt>(&self, inputs: [Poly<I>; 2], modulus: u64) -> Result<Vec<Piece<I>>, Error> {
        in_one_variable(inputs, "the gcd modulo a prime", |inputs| {
            let [a_len, b_len] = dense_lengths(&inputs, &self.settings.limits)?.map(|len| len as usize);
            self.modulo(&inputs, modulus, Task::ComponentGcds(a_len, b_len), |ring, inputs, scratch, report| {
                ring.component_gcds(&inputs[0], &inputs[1], scratch, |component, gcd| report(component, Some(gcd)))
            })
        })
    }

    /// Values: the inverse, or none where the element is zero.
    pub(crate) fn inverse_modulo<I: BigInt>(&self, element: &Poly<I>, modulus: u64) -> Result<Vec<Piece<I>>, Error> {
        if !element.is_constant() {
            return Err(Error::NotAnElement);
        }
        self.modulo(
            &[element.in_variables(&Arc::default())],
            modulus,
            Task::ComponentInverses,
            |ring, inputs, scratch, report| {
                inputs[0].resize(ring.shape().element_len(), 0);
                ring.component_inverses(&inputs[0], scratch, report)
            },
        )
    }

    fn modulo<I: BigInt>(
        &self,
        inputs: &[Poly<I>],
        modulus: u64,
        task: Task,
        solve: impl FnOnce(
            &Ring<'_, Zp>,
            &mut [Vec<u64>],
            &mut Scratch<'_, Zp>,
            &mut Report<'_>,
        ) -> Result<(), in_place::Error>,
    ) -> Result<Vec<Piece<I>>, Error> {
        if self.settings.merge {
            return Err(Error::Unsupported { what: "merging components modulo a prime" });
        }
        let (field, tower) = (Zp::new(modulus).map_err(|_| Error::InvalidPrime { modulus })?, inputs[0].tower());
        self.settings.limits.check(Limit::TowerDegree, tower.degree() as u64)?;
        for fractions in inputs.iter().map(Poly::fractions).chain(tower.tails().iter().map(Arc::as_ref)) {
            self.settings.limits.check(Limit::IntegerBits, fractions.bits())?;
        }
        let reduce =
            |input: &Poly<I>| Source::new(&input.spread(&Support::dense(input.support().dense_len()))).reduce(&field);
        let reduced = TowerSource::new(tower).reduce(&field).zip(inputs.iter().map(reduce).collect::<Option<Vec<_>>>());
        let (tails, mut residues) = reduced.ok_or(Error::BadPrime { modulus })?;
        let ring = Ring::new(&field, tower.shape(), &tails)?.controlled_by(self);
        let size = tower.shape().scratch(task);
        let (mut elements, mut accumulators) = (vec![0; size.elements], vec![field.zero_acc(); size.accumulators]);
        let integers = |words: &[u64]| {
            Fractions::new(words.iter().map(|&word| I::from_words(false, &[word])).collect(), I::from_i64(1))
        };
        let mut pieces = Vec::new();
        solve(&ring, &mut residues, &mut Scratch::new(&mut elements, &mut accumulators), &mut |component, value| {
            let tails = (0..tower.height()).map(|level| Arc::new(integers(component.tail(level)))).collect();
            let tower = tower.sibling(component.shape().clone(), tails, 0);
            let lift = |value: &[u64]| {
                inputs[0].relocated(&tower, Support::dense(value.len() / tower.degree()), integers(value))
            };
            pieces.push(Piece { values: value.map(lift).into_iter().collect(), tower, form: Vec::new() });
            if self.budget().poll().is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        Ok(pieces)
    }
}

type Report<'a> = dyn FnMut(&Ring<'_, Zp>, Option<&[u64]>) -> ControlFlow<()> + 'a;
