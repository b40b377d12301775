//! Reducing a component's inputs onto one half of a split.
//!
//! That is a linear map with small entries, applied to many large integers. Where the half has no
//! denominators it runs modulo primes, as many as a bound on the result asks for.

use alloc::vec;
use alloc::vec::Vec;

use super::component::Component;
use super::crt::{Crt, modulus_bits};
use super::height::projected_bits;
use super::reduction::unpack;
use super::{TowerSource, default_primes};
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::words::Packed;
use crate::in_place::Ring;
use crate::over_q::exact::{Fractions, Workspace};
use crate::{BigInt, Error, Poly, Tower};

impl<I: BigInt, E, F: Lanes> Component<'_, I, E, F> {
    /// The inputs on the half in which `level` has this tail.
    pub(super) fn descend(&self, level: usize, tail: Fractions<I>) -> Result<Vec<Poly<I>>, Error> {
        let removed = self.tower.tails()[level].numerators.len() - tail.numerators.len();
        let half = self.tower.with_factor(level, tail, self.run.budget())?;
        if half.tails().iter().all(|tail| tail.denominator.is_one()) {
            let source = TowerSource::new(&half);
            let bits = projected_bits(&self.sources, self.tower.shape(), half.shape(), &source);
            // For each coefficient, in products of words: remaindering, against the backend's calls.
            let words = bits / 64 + 1;
            if words.saturating_mul(words) / 3 < (removed as u64 + 2) * (100 + words)
                && let Some(inputs) = self.descend_modulo_primes(&half, &source, bits)?
            {
                return Ok(inputs);
            }
        }
        half.receive(self.inputs, self.run.budget())
    }

    /// The results' numerators are at most `2^bits`. `None` if the field cannot take our primes.
    fn descend_modulo_primes(
        &self,
        half: &Tower<I>,
        source: &TowerSource,
        bits: u64,
    ) -> Result<Option<Vec<Poly<I>>>, Error> {
        let (mut primes, mut fields, mut images) = (default_primes(), Vec::new(), vec![Vec::new(); self.inputs.len()]);
        // Remaindering is sure to choose the least representative only below a quarter of the modulus.
        let mut missing = bits + 2;
        while missing > 0 {
            self.run.budget().poll()?;
            let Ok(field) = self.next_field(&mut primes) else { return Ok(None) };
            let tails = source.reduce(&field).ok_or(Error::BrokenArithmetic)?;
            let ring = Ring::over(&field, half.shape(), half.height(), &tails).controlled_by(self.run);
            let mut workspace = Workspace::for_division(&field, self.tower.shape());
            for ((input, source), images) in self.inputs.iter().zip(&self.sources).zip(&mut images) {
                let mut numerators = vec![field.zero(); source.numerators.len()];
                field.residues(&mut numerators, &source.numerators, &field.one());
                let mut image = vec![field.zero(); input.support().len() * half.degree()];
                ring.project(&mut image, &numerators, self.tower.shape().levels(), &mut workspace.work())?;
                images.push(image);
            }
            missing = missing.saturating_sub(modulus_bits(&field));
            fields.push(field);
        }
        let crt = Crt::<I, F>::new(&fields, images.iter().map(|images| images[0].len()).sum())
            .ok_or(Error::BrokenArithmetic)?;
        let lift = |(input, images): (&Poly<I>, Vec<Vec<F::Elem>>)| {
            let mut numerators = Packed::default();
            crt.append(&images, None, 0..images[0].len(), &mut numerators);
            input.relocated(
                half,
                input.support().clone(),
                Fractions::new(unpack(&numerators), input.denominator().clone()),
            )
        };
        Ok(Some(self.inputs.iter().zip(images).map(lift).collect()))
    }
}
