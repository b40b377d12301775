//! Division with remainder in one variable, proved by `q * b + r = a`.

use alloc::vec;
use alloc::vec::Vec;

use super::exact_euclid::{are_sparse, degree};
use super::recipe::{Count, Recipe, TowerFree, exactly};
use super::several_variables::SparseQuotient;
use super::{Piece, dense_lengths, in_one_variable, in_used_variables, leading_monomial};
use crate::arithmetic::lanes::Lanes;
use crate::exact::{Allowance, attempt};
use crate::in_place::{Divisor, Ring, Stop, Work};
use crate::modular::{Growth, Halt, Height, Image, Imaging, Job, Operation, Residues, Run, Solved};
use crate::multivariate::lead_inverse;
use crate::{BigInt, Engine, Error, Field, Limits, Poly};

/// Parts: `q` and `r`. There are none where `b` is zero.
pub(super) struct DivRem;

impl<F: Lanes> Imaging<F> for DivRem {
    fn image(&self, Job { ring, work, inputs, .. }: &mut Job<'_, F>) -> Result<Image<F::Elem>, Halt> {
        let (a, b) = (inputs[0].dense(ring), inputs[1].dense(ring));
        if b.is_empty() {
            return Ok(Image::conclusive());
        }
        let inverse = lead_inverse(ring, &b, work)?;
        let (quotient, remainder) = divide(ring, &a, Divisor::new(&b, &inverse), work)?;
        Ok(Image::unranked(vec![Residues::from_dense(ring, quotient), Residues::from_dense(ring, remainder)]))
    }
}

impl<I: BigInt> Operation<I> for DivRem {
    fn cost(&self, inputs: &[Poly<I>], limits: &Limits) -> Result<u64, Error> {
        let [a, b] = dense_lengths(inputs, limits)?;
        Ok((a.saturating_sub(b) + 2) * (b + 2) + 8)
    }

    fn proof_bits(&self, growth: &Growth, inputs: &[Height<'_>], parts: &[Height<'_>]) -> u64 {
        growth.identity_bits(&[&[parts[0], inputs[1]], &[parts[1]], &[inputs[0]]])
    }
}

/// The quotient and the remainder.
#[expect(clippy::type_complexity, reason = "a pair of vectors reads best as one")]
#[inline(never)]
pub(super) fn divide<F: Field>(
    ring: &Ring<'_, F>,
    dividend: &[F::Elem],
    divisor: Divisor<'_, F::Elem>,
    work: &mut Work<'_, F>,
) -> Result<(Vec<F::Elem>, Vec<F::Elem>), Stop> {
    let mut remainder = dividend.to_vec();
    let len = ring.remainder_and_quotient(&mut remainder, divisor, work)?.0.len();
    Ok((remainder.split_off(len), remainder))
}

impl<E: Engine> Run<'_, E> {
    /// Values: the quotient and the remainder, or none where the divisor is zero.
    pub(crate) fn div_rem<I: BigInt>(&self, inputs: [Poly<I>; 2]) -> Result<Vec<Piece<I>>, Error> {
        let piece = |Solved { inputs, parts, .. }: Solved<I>| Piece {
            values: parts,
            ..Piece::bare(inputs[1].tower(), leading_monomial(&inputs[1]))
        };
        in_one_variable(inputs, "division with remainder", |inputs| {
            if let Some(pieces) = self.div_rem_of_few_terms(&inputs)? {
                return Ok(pieces);
            }
            Ok(self.solve(&DivRem, inputs.into())?.into_iter().map(piece).collect())
        })
    }

    /// Sparse inputs with long integers would take many images of mostly zeros. So the remainder is sought over Q,
    /// for as long as that is cheaper, and the rest is an exact division.
    fn div_rem_of_few_terms<I: BigInt>(&self, inputs: &[Poly<I>; 2]) -> Result<Option<Vec<Piece<I>>>, Error> {
        const BITS_IN_A_BATCH: u64 = 200;
        let [a, b] = inputs;
        let batches = a.fractions().bits().max(b.fractions().bits()) / BITS_IN_A_BATCH;
        if batches == 0 || degree(b) == 0 || !are_sparse(inputs) {
            return Ok(None);
        }
        self.check_inputs(inputs)?;
        let image = (degree(a) + degree(b)) * 32 * a.tower().degree() as u64;
        let step = self.exact_step(inputs, &b.leading_coefficient(), &Allowance::new(image.saturating_mul(batches)));
        let Some([_, remainder]) = attempt(step)?.flatten() else { return Ok(None) };
        let mut pieces = Vec::new();
        for quotient in self.known_quotient([a.minus(&remainder), b.clone()])? {
            let (tower, form) = (quotient.tower().clone(), leading_monomial(b));
            pieces.push(Piece { values: vec![quotient, remainder.reduced_onto(&tower, self.budget())?], tower, form });
        }
        Ok(Some(pieces))
    }

    /// Values: the quotient, or none where the divisor is zero or does not divide.
    pub(crate) fn divide_exact<I: BigInt>(&self, inputs: [Poly<I>; 2]) -> Result<Vec<Piece<I>>, Error> {
        in_used_variables(inputs, |inputs| Ok(Piece::optionals(self.solve(&SparseQuotient::<false>, inputs.into())?)))
    }

    /// `a / b` on each component, where `b` is known to divide `a` and is zero at no point.
    #[inline(never)]
    pub(super) fn known_quotient<I: BigInt>(&self, inputs: [Poly<I>; 2]) -> Result<Vec<Poly<I>>, Error> {
        let solve = |inputs: [Poly<I>; 2]| Ok(Piece::optionals(self.solve(&SparseQuotient::<true>, inputs.into())?));
        let mut quotients = Vec::new();
        for piece in &mut in_used_variables(inputs, solve)? {
            quotients.push(piece.values.pop().ok_or(Error::BrokenArithmetic)?);
        }
        Ok(quotients)
    }
}

impl<I: BigInt, E: Engine> Recipe<I, E> {
    /// The quotient and the remainder.
    #[inline(never)]
    pub fn div_rem() -> Self {
        let keys = &[("quotient", Count::One), ("remainder", Count::One)];
        Self::new(2..=2, keys, |run, inputs| run.div_rem(with_divisor(exactly(inputs)?)?))
            .or_without_tower(TowerFree::Division)
    }

    /// The exact quotient.
    #[inline(never)]
    pub fn divide_exact() -> Self {
        Self::new(2..=2, &[("quotient", Count::One)], |run, inputs| run.divide_exact(with_divisor(exactly(inputs)?)?))
            .or_without_tower(TowerFree::ExactDivision)
    }
}

pub(crate) fn with_divisor<I: BigInt>(pair: [Poly<I>; 2]) -> Result<[Poly<I>; 2], Error> {
    if pair[1].is_zero() { Err(Error::DivisionByZero) } else { Ok(pair) }
}
