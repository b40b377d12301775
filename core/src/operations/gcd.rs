//! The gcd: which method takes which inputs.

use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;

use super::dense_gcd::Gcd;
use super::exact_euclid::are_sparse;
use super::modulo_prime::SparseGcdModulo;
use super::one_prime::{self, AllImages, ImagesOf};
use super::several_variables::SparseGcd;
use super::{Piece, in_one_variable, in_used_variables};
use crate::modular::{Imaging, Operation, Run, Solved, Usual};
use crate::{BigInt, Engine, Error, Poly, Tower};

impl<E: Engine> Run<'_, E> {
    /// The driver, with the gcd to decide whether a level has a repeated factor.
    pub(super) fn solve<I: BigInt, O: Operation<I> + Imaging<Usual<E>>>(
        &self,
        operation: &O,
        inputs: Vec<Poly<I>>,
    ) -> Result<Vec<Solved<I>>, Error>
    where
        dyn AllImages: ImagesOf<O>,
    {
        self.drive(operation, (operation, one_prime::imaging(self.settings, operation)), inputs, &|tower, level| {
            self.require_square_free(tower, level)
        })
    }

    fn require_square_free<I: BigInt>(&self, tower: &Tower<I>, level: usize) -> Result<(), Error> {
        let poly = tower.level(level);
        let derivative = poly.differentiated(0);
        match self.univariate_gcd([poly, derivative], false)?.iter().find(|piece| !piece.values[0].is_one()) {
            Some(piece) => Err(Error::NotRadical { level, factor: piece.values[0].to_string() }),
            None => Ok(()),
        }
    }

    /// Values: the gcd, and the two cofactors if they are asked for.
    pub(crate) fn gcd<I: BigInt>(&self, inputs: [Poly<I>; 2], cofactors: bool) -> Result<Vec<Piece<I>>, Error> {
        in_used_variables(inputs, |inputs| {
            if inputs[0].width() == 1 || inputs.iter().any(Poly::is_zero) {
                return self.gcd_by_euclid(inputs, cofactors);
            }
            let gcd = SparseGcd { cofactors };
            let solved = match self.settings.modulus.filter(|_| inputs[0].tower().modulus().is_some()) {
                None => self.solve(&gcd, inputs.into())?,
                Some(modulus) => self.solve(&SparseGcdModulo { gcd, modulus, budget: self.budget() }, inputs.into())?,
            };
            self.gcd_pieces(solved, cofactors)
        })
    }

    /// As [`gcd`](Self::gcd), without the code for several variables.
    pub(crate) fn univariate_gcd<I: BigInt>(
        &self,
        inputs: [Poly<I>; 2],
        cofactors: bool,
    ) -> Result<Vec<Piece<I>>, Error> {
        in_one_variable(inputs, "a univariate gcd", |inputs| self.gcd_by_euclid(inputs, cofactors))
    }

    /// The inputs have one variable, or one of them is zero.
    fn gcd_by_euclid<I: BigInt>(&self, inputs: [Poly<I>; 2], cofactors: bool) -> Result<Vec<Piece<I>>, Error> {
        if are_sparse(&inputs) && !inputs.iter().any(Poly::is_zero) {
            self.gcd_of_few_terms(inputs, cofactors)
        } else {
            self.dense_gcd(inputs, cofactors)
        }
    }

    pub(super) fn dense_gcd<I: BigInt>(&self, inputs: [Poly<I>; 2], cofactors: bool) -> Result<Vec<Piece<I>>, Error> {
        if let Some(zero) = inputs.iter().position(Poly::is_zero) {
            self.check_inputs(&inputs)?;
            let piece = |gcd: Poly<I>| {
                let reduced = if cofactors { gcd.tower().receive(&inputs, self.budget())? } else { Vec::new() };
                Ok(Piece::led_by([gcd].into_iter().chain(reduced.iter().map(Poly::leading_coefficient)).collect()))
            };
            return self.monic(inputs[1 - zero].clone(), 0)?.into_iter().map(piece).collect();
        }
        match self.gcd_in_words(&inputs, cofactors)? {
            Some(piece) => Ok(vec![piece]),
            None => self.gcd_pieces(self.solve(&Gcd { cofactors }, inputs.into())?, cofactors),
        }
    }

    /// Fills in the parts of coprime inputs, and makes a stand-in monic.
    fn gcd_pieces<I: BigInt>(&self, solved: Vec<Solved<I>>, cofactors: bool) -> Result<Vec<Piece<I>>, Error> {
        let mut pieces = Vec::new();
        for Solved { inputs, mut parts, stood_in } in solved {
            if parts.is_empty() {
                parts.push(inputs[0].integer(1));
                parts.extend(inputs.into_iter().filter(|_| cofactors));
            }
            let Some(too_few_batches) = stood_in else {
                pieces.push(Piece::led_by(parts));
                continue;
            };
            for gcd in self.monic(parts[0].clone(), too_few_batches)? {
                let mut values = gcd.tower().receive(&parts[1..], self.budget())?;
                values.insert(0, gcd);
                pieces.push(Piece::led_by(values));
            }
        }
        Ok(pieces)
    }
}
