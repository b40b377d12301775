//! A component modulo a fixed prime: one image is the answer, and a zero-divisor splits the tower as it is.

use alloc::vec::Vec;

use super::component::{Component, Outcome};
use super::gather::{Checked, Gathered};
use super::hensel::{Factorization, ZeroDivisor};
use super::prime_loop::Verdict;
use super::{Halt, Residues};
use crate::exact::{Characteristic, Fractions, Workspace, divide_monic};
use crate::fast::Accelerated;
use crate::in_place::Ring;
use crate::limits::Budget;
use crate::{BigInt, Error, Kernel, Zp};

/// A monic polynomial that is the gcd if it divides both inputs and has these degrees.
pub(crate) type Proposal = (Residues<'static, u64>, Vec<u32>);

/// Takes the ring, two inputs, the number of the attempt, the budget, and room for a factor of a level.
pub(crate) type ProposeGcd =
    fn(&Ring<'_, Zp>, [&Residues<'_, u64>; 2], u32, Budget<'_>, &mut [u64]) -> Result<Proposal, Halt>;

#[derive(Clone, Copy)]
pub(crate) struct Modulus {
    /// Not yet known to be prime.
    pub(crate) prime: u64,
    /// These two are named here, so that only programs that set a modulus link them.
    pub(crate) characteristic: fn(u64) -> Result<Characteristic, Error>,
    pub(crate) propose_gcd: ProposeGcd,
}

impl<I: BigInt, E, F: Accelerated> Component<'_, I, E, F> {
    /// `F` has one lane.
    pub(super) fn solve_modulo(&self, modulus: u64) -> Result<Verdict<I>, Error> {
        let field = F::from_primes(&[modulus], Kernel::PORTABLE).ok_or(Error::InvalidPrime { modulus })?;
        let integers =
            |field: &F, values: &[F::Elem]| Fractions::of_residues(values.iter().map(|x| field.residue_in(x, 0)));
        match self.evaluate((field, Vec::new()), &Gathered::new(), self.run.threads_for(self.batch_cost))? {
            Outcome::Image(Checked { field, mut image, .. }) => {
                image.parts.truncate(image.parts.len() - usize::from(image.stand_in));
                let wanted = image.parts.into_iter().enumerate().filter(|(index, _)| self.operation.wants(*index));
                let parts = wanted
                    .map(|(_, part)| self.inputs[0].sibling(part.support.into_owned(), integers(&field, &part.values)));
                Ok(Verdict::Proved { parts: parts.collect(), stood_in: None })
            }
            Outcome::ZeroDivisor(ZeroDivisor { field, level, tail }) => {
                let (shape, tails) =
                    (self.tower.shape(), self.tower_source.reduce(&field).ok_or(Error::BrokenArithmetic)?);
                let ring = Ring::over(&field, shape, level, &tails).controlled_by(self.run);
                let mut workspace = Workspace::for_division(&field, shape);
                let (_, cofactor) = divide_monic(&ring, ring.tail(level), &tail, &mut workspace.work())?;
                // The smaller comes first, as it does without a heap.
                let halves = if cofactor.len() < tail.len() { [cofactor, tail] } else { [tail, cofactor] };
                Ok(Verdict::Split(Factorization { level, tails: halves.map(|half| integers(&field, &half)) }))
            }
            Outcome::RepeatedFactor { level } => Err(Error::NotRadical { level, factor: Default::default() }),
            // The inputs are reduced, so no leading coefficient vanishes.
            Outcome::BadPrimes => Err(Error::BrokenArithmetic),
        }
    }
}
