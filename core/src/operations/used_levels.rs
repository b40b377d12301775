//! Solving in the levels that the inputs depend on, and carrying the others along.

use alloc::vec::Vec;

use super::Piece;
use crate::exact::Subtower;
use crate::modular::Run;
use crate::{BigInt, Engine, Error, Limit, Poly, Tower};

impl<E: Engine> Run<'_, E> {
    /// `solve(inputs)`, for one or more inputs over one tower.
    pub(crate) fn in_used_levels<I: BigInt, T: AsMut<[Poly<I>]>>(
        &self,
        mut inputs: T,
        solve: impl FnOnce(T) -> Result<Vec<Piece<I>>, Error>,
    ) -> Result<Vec<Piece<I>>, Error> {
        let used = self.narrow(inputs.as_mut())?;
        let mut pieces = solve(inputs)?;
        used.map_or(Ok(()), |used| self.widen(&used, &mut pieces)).map(|()| pieces)
    }

    /// Takes an operation's inputs modulo the prime of the settings, if they have one, and to the levels that they use.
#[inline(never)]
pub(crate) fn enter<I: BigInt>(&self, inputs: &mut [Poly<I>]) -> Result<Option<Subtower<I>>, Error> {
self.reduce_inputs(inputs)?;
self.narrow(inputs)
}

/// Merges its answer if the settings say so, and undoes [`enter`](Self::enter).
#[inline(never)]
pub(crate) fn leave<I: BigInt>(&self, pieces: Vec<Piece<I>>, used: Option<Subtower<I>>) -> Result<Vec<Piece<I>>, Error> {
let mut pieces = if self.settings.merge { self.merge(pieces)? } else { pieces };
used.map_or(Ok(()), |used| self.widen(&used, &mut pieces))?;
pieces.iter_mut().for_each(Piece::lift);
Ok(pieces)
}

/// A tower that is not radical stays whole, so that the refusal names its level and its factor.
    #[inline(never)]
    fn narrow<I: BigInt>(&self, inputs: &mut [Poly<I>]) -> Result<Option<Subtower<I>>, Error> {
        let Some(used) = Subtower::under(inputs)? else { return Ok(None) };
        if !self.is_radical(inputs[0].tower())? {
            return Ok(None);
        }
        used.tower.mark_radical(used.tower.height());
        inputs.iter_mut().for_each(|input| *input = used.narrow(input));
        Ok(Some(used))
    }

    #[inline(never)]
    fn widen<I: BigInt>(&self, used: &Subtower<I>, pieces: &mut [Piece<I>]) -> Result<(), Error> {
        for Piece { tower, values, .. } in pieces {
            *tower = used.widen_tower(tower, self.budget())?;
            for value in values {
                *value = used.widen(value, tower, self.budget())?;
            }
        }
        Ok(())
    }

    /// Tests each level over those that it depends on.
    fn is_radical<I: BigInt>(&self, tower: &Tower<I>) -> Result<bool, Error> {
        let limits = &self.settings.limits;
        limits.check(Limit::TowerDegree, tower.degree() as u64)?;
        tower.tails().iter().try_for_each(|tail| limits.check(Limit::IntegerBits, tail.bits()))?;
        let mut open = tower.proper_levels();
        while let Some(top) = open.checked_ilog2().filter(|&top| top as usize >= tower.radical_levels()) {
            let levels = tower.closure(1 << top);
            match self.split_by_lead(Subtower::new(tower, levels)?.tower.zero()) {
                Err(Error::NotRadical { .. }) => return Ok(false),
                result => result?,
            };
            open &= !levels;
        }
        tower.mark_radical(tower.height());
        Ok(true)
    }
}
