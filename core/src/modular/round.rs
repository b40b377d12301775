//! One round of batches on a component. Long integers are reduced modulo all of them together.

use alloc::vec::Vec;

use super::component::{Component, Outcome};
use super::gather::Gathered;
use super::{Phase, Source};
use crate::arithmetic::words::Packed;
use crate::fast::Accelerated;
use crate::{BigInt, Error};

impl<I: BigInt, E, F: Accelerated> Component<'_, I, E, F> {
    /// The outcome of each batch, in order.
    pub(super) fn evaluate_round(
        &self,
        mut fields: Vec<F>,
        gathered: &Gathered<F>,
    ) -> Result<Vec<Result<Outcome<F>, Error>>, Error> {
        let run = self.run;
        let threads = if fields.len() == 1 { run.threads_for(self.batch_cost) } else { 1 };
        let evaluate = |batches: Vec<(F, Vec<F::Elem>)>| {
            let cost = self.batch_cost.saturating_mul(batches.len() as u64);
            run.map(batches, cost, &|batch| self.evaluate(batch, gathered, threads))
        };
        let mut outcomes = Vec::new();
        while F::IS_VECTOR
            && let Some(residues) = self.residues_by_tree(&fields, gathered)?
        {
            outcomes.extend(evaluate(fields.drain(..residues.len()).zip(residues).collect()));
        }
        let rest = evaluate(fields.into_iter().map(|field| (field, Vec::new())).collect());
        if outcomes.is_empty() {
            return Ok(rest);
        }
        outcomes.extend(rest);
        Ok(outcomes)
    }

    /// The residues of all our integers modulo the first few batches, if a remainder tree pays.
    fn residues_by_tree(&self, fields: &[F], gathered: &Gathered<F>) -> Result<Option<Vec<Vec<F::Elem>>>, Error> {
        let integers = || {
            let sources = self.tower_source.0.iter().chain(&self.sources).chain(gathered.guessed_sources());
            sources.flat_map(Source::integers)
        };
        let bits = integers().map(Packed::bits).max().unwrap_or(0);
        let Some(long) = (fields.len() > 1).then(|| self.run.long::<F>(bits)).flatten() else { return Ok(None) };
        let integers: Vec<_> = integers().collect();
        // The residues are held all at once, so there are no more of them than words in the integers.
        let [words, count] = [Packed::words, Packed::len].map(|size| integers.iter().copied().map(size).sum::<usize>());
        let fields = &fields[..fields.len().min(words / count)];
        if !long.suits_tree(&integers, fields.len()) {
            return Ok(None);
        }
        Ok(Some(self.run.timed(Phase::Reduction, || long.residues::<I, F>(&integers, fields))?))
    }
}
