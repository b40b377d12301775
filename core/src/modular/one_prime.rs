//! A component modulo a fixed prime: one image is the answer, and a zero-divisor splits the tower as it is.

use alloc::vec::Vec;

use super::batch::{BatchImage, BatchOutcome, FoundFactor, Methods};
use super::operation::Residues;
use super::progress::Progress;
use super::subproblem::Subproblem;
use crate::exact::{Workspace, divide_monic};
use crate::fast::Accelerated;
use crate::in_place::Ring;
use crate::{Error, Kernel};

/// In residues from 0 to below the prime.
pub(crate) enum ModularAnswer {
    Parts(Vec<Residues<'static, u64>>),
    /// The tails of two monic factors of a level.
    Split {
        level: usize,
        tails: [Vec<u64>; 2],
    },
}

impl Subproblem<'_> {
    pub(super) fn solve_modulo<F: Accelerated>(
        &self,
        methods: &Methods<'_, F>,
        modulus: u64,
    ) -> Result<ModularAnswer, Error> {
        debug_assert_eq!(F::WIDTH, 1);
        let field = F::from_primes(&[modulus], Kernel::PORTABLE).ok_or(Error::InvalidPrime { modulus })?;
        let words = |field: &F, values: Vec<F::Elem>| values.into_iter().map(|x| field.residue_in(&x, 0)).collect();
        let threads = self.context.threads_for(self.batch_cost);
        match self.run_batch(methods, (field, Vec::new()), &Progress::default(), threads)? {
            BatchOutcome::Image(BatchImage { field, mut image, .. }) => {
                image.parts.truncate(image.parts.len() - usize::from(image.stand_in));
                let part = |Residues { support, values }| Residues { support, values: words(&field, values) };
                Ok(ModularAnswer::Parts(image.parts.into_iter().map(part).collect()))
            }
            BatchOutcome::ZeroDivisor(FoundFactor { field, level, tail }) => {
                let tails = self.packed_tower.reduce(&field).ok_or(Error::BrokenArithmetic)?;
                let ring = Ring::over(&field, self.shape, level, &tails).controlled_by(self.context);
                let mut workspace = Workspace::for_division(&field, self.shape);
                let (_, cofactor) = divide_monic(&ring, ring.tail(level), &tail, &mut workspace.work())?;
                // The smaller comes first, as it does without a heap.
                let halves = if cofactor.len() < tail.len() { [cofactor, tail] } else { [tail, cofactor] };
                Ok(ModularAnswer::Split { level, tails: halves.map(|half| words(&field, half)) })
            }
            BatchOutcome::RepeatedFactor { level } => Err(Error::NotRadical { level, factor: Default::default() }),
            // The inputs are reduced, so no leading coefficient vanishes.
            BatchOutcome::BadPrimes => Err(Error::BrokenArithmetic),
        }
    }
}
