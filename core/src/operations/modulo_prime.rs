//! Into a tower modulo a prime and out of it; and the gcd in several variables there, which has no next
//! prime to turn to.

use alloc::vec::Vec;

use super::Piece;
use super::several_variables::{SparseGcd, with_cofactors};
use crate::arithmetic::lanes::Lanes;
use crate::in_place::{Ring, Stop};
use crate::limits::Budget;
use crate::modular::{Growth, Halt, Height, Image, Imaging, Job, Modulus, Operation, Residues, Run};
use crate::multivariate::find_zero_divisor;
use crate::{BigInt, Engine, Error, Limits, Poly, PrimeField, Zp};

/// From here on a prime's own points are worth a try.
const LARGE_PRIME: u64 = 1 << 11;
/// Each doubles the field, up to its largest size.
const ATTEMPTS: u32 = 20;

/// [`SparseGcd`], with points from an extension where the prime's own fail.
pub(super) struct SparseGcdModulo<'a> {
    pub(super) gcd: SparseGcd,
    pub(super) modulus: Modulus,
    pub(super) budget: Budget<'a>,
}

impl<F: Lanes> Imaging<F> for SparseGcdModulo<'_> {
    fn image(&self, job: &mut Job<'_, F>) -> Result<Image<F::Elem>, Halt> {
        if self.modulus.prime >= LARGE_PRIME || job.inputs.iter().any(|input| input.values.is_empty()) {
            match self.gcd.image(job) {
                Err(Halt::Retry | Halt::Stop(Stop::Vanished) | Halt::Error(Error::Unsupported { .. })) => {}
                result => return result,
            }
        }
        let Job { ring, work, limits, inputs, .. } = job;
        let read = |values: &[F::Elem]| values.iter().map(|x| ring.field.residue_in(x, 0)).collect::<Vec<_>>();
        let write = |values: &[u64]| values.iter().map(|&x| ring.field.element(x)).collect::<Vec<_>>();
        let (words, tails) = (Zp::from_prime(self.modulus.prime).ok_or(Error::BrokenArithmetic)?, read(ring.tower()));
        let base = Ring::over(&words, ring.shape(), ring.shape().levels().len(), &tails);
        let [a, b] = [0, 1].map(|i| Residues { support: inputs[i].support.clone(), values: read(&inputs[i].values) });
        let mut factor = alloc::vec![0; work.factor.len()];
        for attempt in 0..ATTEMPTS {
            let (Residues { support, values }, degrees) =
                match (self.modulus.propose_gcd)(&base, [&a, &b], attempt, self.budget, &mut factor) {
                    Ok(proposal) => proposal,
                    Err(Halt::Retry) => continue,
                    Err(halt) => {
                        work.factor.clone_from_slice(&write(&factor));
                        return Err(halt);
                    }
                };
            if degrees.iter().all(|&degree| degree == 0) {
                return Ok(Image::conclusive());
            }
            let candidate = Residues { support, values: write(&values) };
            if candidate.support.degrees() == degrees
                && let Some(image) = with_cofactors(ring, candidate.clone(), [&inputs[0], &inputs[1]], limits, work)?
            {
                return Ok(image);
            }
            match find_zero_divisor(ring, &candidate.values, work) {
                Halt::Retry => {}
                halt => return Err(halt),
            }
        }
        Err(Error::Unsupported { what: "a gcd that needs more points than an extension of this prime field can hold" }
            .into())
    }
}

impl<I: BigInt> Operation<I> for SparseGcdModulo<'_> {
    fn cost(&self, inputs: &[Poly<I>], limits: &Limits) -> Result<u64, Error> {
        self.gcd.cost(inputs, limits)
    }

    fn proof_bits(&self, growth: &Growth, inputs: &[Height<'_>], parts: &[Height<'_>]) -> u64 {
        Operation::<I>::proof_bits(&self.gcd, growth, inputs, parts)
    }

    fn wants(&self, part: usize) -> bool {
        Operation::<I>::wants(&self.gcd, part)
    }
}

impl<E: Engine> Run<'_, E> {
    pub(crate) fn reduce_inputs<I: BigInt>(&self, inputs: &mut [Poly<I>]) -> Result<(), Error> {
        let Some(modulus) = &self.settings.modulus else { return Ok(()) };
        let field = modulus.characteristic()?;
        self.check_inputs(inputs)?;
        let tower = inputs[0].tower().modulo(field)?;
        inputs.iter_mut().try_for_each(|input| input.modulo(&tower).map(|reduced| *input = reduced))
    }
}

impl<I: BigInt> Piece<I> {
    /// Forgets the modulus, if there is one.
    pub(crate) fn lift(&mut self) {
        if self.tower.modulus().is_some() {
            self.tower = self.tower.lifted();
            self.values.iter_mut().for_each(|value| *value = value.with_tower(&self.tower));
        }
    }
}
