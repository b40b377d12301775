//! The gcd and the lcm of any number of polynomials, two at a time.

use alloc::vec;
use alloc::vec::Vec;

use super::Piece;
<<<<<<< HEAD
use super::task::{Count, Task, TowerFree, exactly};
=======
use super::recipe::{Count, Recipe, TowerFree, exactly};
>>>>>>> main
use crate::arithmetic::sorting::sort_by;
use crate::modular::Run;
use crate::{BigInt, Engine, Error, Poly};

impl<E: Engine> Run<'_, E> {
    /// Values: the gcd. There is at least one input.
    pub(crate) fn gcd_all<I: BigInt>(&self, mut inputs: Vec<Poly<I>>) -> Result<Vec<Piece<I>>, Error> {
        // A gcd only shrinks, so the short inputs make the long ones cheap.
        sort_by(&mut inputs, |a, b| a.support().len().cmp(&b.support().len()));
        self.fold(&inputs, |pair| self.gcd(pair, false))
    }

    /// Values: the lcm. There is at least one input.
    pub(crate) fn lcm_all<I: BigInt>(&self, inputs: Vec<Poly<I>>) -> Result<Vec<Piece<I>>, Error> {
        self.fold(&inputs, |pair| self.lcm(pair))
    }

    /// Values: the gcd, and each input divided by it, or zero where all are.
    pub(crate) fn cofactors_all<I: BigInt>(&self, inputs: Vec<Poly<I>>) -> Result<Vec<Piece<I>>, Error> {
        let mut pieces = self.gcd_all(inputs.clone())?;
        for input in &inputs {
            pieces = self.with_each(pieces, |values| {
                let input = input.reduced_onto(values[0].tower(), self.budget())?;
                let quotients = if values[0].is_zero() {
                    vec![input]
                } else {
                    self.divide_exact([input, values[0].clone()])?.into_iter().flat_map(|piece| piece.values).collect()
                };
                let with_quotient = |quotient: Poly<I>| {
                    let values = quotient.tower().receive(values, self.budget())?;
                    Ok(Piece::led_by(values.into_iter().chain([quotient]).collect()))
                };
                quotients.into_iter().map(with_quotient).collect()
            })?;
        }
        Ok(pieces)
    }

    fn fold<I: BigInt>(
        &self,
        inputs: &[Poly<I>],
        combine: impl Fn([Poly<I>; 2]) -> Result<Vec<Piece<I>>, Error>,
    ) -> Result<Vec<Piece<I>>, Error> {
        let first = combine([inputs[0].clone(), inputs[1.min(inputs.len() - 1)].clone()])?;
        inputs.iter().skip(2).try_fold(first, |pieces, input| {
            self.with_each(pieces, |values| {
                combine([values[0].clone(), input.reduced_onto(values[0].tower(), self.budget())?])
            })
        })
    }

    fn with_each<I: BigInt>(
        &self,
        pieces: Vec<Piece<I>>,
        refine: impl Fn(&[Poly<I>]) -> Result<Vec<Piece<I>>, Error>,
    ) -> Result<Vec<Piece<I>>, Error> {
        pieces.iter().try_fold(Vec::new(), |mut refined, piece| {
            refined.extend(refine(&piece.values)?);
            Ok(refined)
        })
    }
}

impl<I: BigInt, E: Engine> Recipe<I, E> {
    /// The gcd.
    #[inline(never)]
    pub fn gcd() -> Self {
        Self::new(1..=usize::MAX, &[("gcd", Count::One)], |run, inputs| match inputs.len() {
            2 => run.gcd(exactly(inputs)?, false),
            _ => run.gcd_all(inputs),
        })
        .or_without_tower(TowerFree::Gcd)
    }

    /// The gcd, and each input divided by it.
    #[inline(never)]
    pub fn cofactors() -> Self {
        Self::new(1..=usize::MAX, &[("gcd", Count::One), ("cofactors", Count::Rest)], |run, inputs| {
            match inputs.len() {
                2 => run.gcd(exactly(inputs)?, true),
                _ => run.cofactors_all(inputs),
            }
        })
        .or_without_tower(TowerFree::Cofactors)
    }

    /// The lcm.
    #[inline(never)]
    pub fn lcm() -> Self {
        Self::new(1..=usize::MAX, &[("lcm", Count::One)], |run, inputs| run.lcm_all(inputs))
            .or_without_tower(TowerFree::Lcm)
    }
}
