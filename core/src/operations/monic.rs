//! A polynomial divided by its leading coefficient, proved by `h * lc(a) = a`.

use alloc::vec;
use alloc::vec::Vec;

use crate::arithmetic::lanes::Lanes;
use crate::exact::{Fractions, Support};
use crate::modular::{Growth, Halt, Height, Image, Imaging, Job, Operation, Residues, Run, Solved};
use crate::multivariate::make_monic;
use crate::{BigInt, Engine, Error, Limits, Poly};

/// Parts: `h`. There is none where the input is zero.
pub(super) struct Monic {
    /// The answer is known to need more batches of primes than this.
    too_few_batches: usize,
}

impl<F: Lanes> Imaging<F> for Monic {
    fn image(&self, Job { ring, work, inputs, .. }: &mut Job<'_, F>) -> Result<Image<F::Elem>, Halt> {
        let mut values = core::mem::take(&mut inputs[0].values);
        if values.is_empty() {
            return Ok(Image::conclusive());
        }
        make_monic(ring, &mut values, work)?;
        Ok(Image::unranked(vec![Residues::new(Support::clone(&inputs[0].support), values)]))
    }
}

impl<I: BigInt> Operation<I> for Monic {
    fn cost(&self, inputs: &[Poly<I>], _: &Limits) -> Result<u64, Error> {
        Ok(2 * inputs[0].support().len() as u64 + 12)
    }

    fn too_few_batches(&self) -> usize {
        self.too_few_batches
    }

    fn proof_bits(&self, growth: &Growth, inputs: &[Height<'_>], parts: &[Height<'_>]) -> u64 {
        growth.identity_bits(&[&[parts[0], inputs[0].one_term()], &[inputs[0]]])
    }
}

impl<E: Engine> Run<'_, E> {
    /// On each component, the polynomial made monic, or zero.
    #[inline(never)]
    pub(super) fn monic<I: BigInt>(&self, poly: Poly<I>, too_few_batches: usize) -> Result<Vec<Poly<I>>, Error> {
        let lead = poly.leading_coefficient();
        if poly.is_zero() || !lead.is_rational() {
            let value = |Solved { mut inputs, mut parts, .. }| parts.pop().unwrap_or_else(|| inputs.swap_remove(0));
            return Ok(self.solve(&Monic { too_few_batches }, vec![poly])?.into_iter().map(value).collect());
        }
        let numerators = poly.fractions().numerators.clone();
        let top = numerators[numerators.len() - poly.tower().degree()].clone();
        let monic = poly.sibling(poly.support().clone(), Fractions::new(numerators, top));
        // The tower must still be shown radical, which can split it.
        let mut polys = self.split_by_lead(poly.integer(0))?;
        for poly in &mut polys {
            *poly = monic.reduced_onto(poly.tower(), self.budget())?;
        }
        Ok(polys)
    }
}
