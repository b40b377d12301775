//! Division with remainder in one variable, proved by `q * b + r = a`.

use alloc::vec;
use alloc::vec::Vec;

use super::exact_euclid::{are_sparse, degree};
use super::several_variables::SparseQuotient;
use super::{Piece, dense_lengths, in_one_variable, in_used_variables, leading_monomial};
use crate::arithmetic::lanes::Lanes;
use crate::exact::{Allowance, attempt};
use crate::in_place::{Divisor, Ring, Stop, Work};
use crate::modular::{Growth, Halt, Height, Image, Imaging, Job, Operation, Residues, Run, Solved};
use crate::{BigInt, Engine, Error, Field, Limits, Poly};

/// Parts: `q` and `r`. There are none where `b` is zero.
pub(super) struct Division;

impl<F: Lanes> Imaging<F> for Division {
    fn image(&self, Job { ring, work, inputs, .. }: &mut Job<'_, F>) -> Result<Image<F::Elem>, Halt> {
        let (a, b) = (inputs[0].dense(ring), inputs[1].dense(ring));
        let Some(top) = b.len().checked_sub(ring.size()) else { return Ok(Image::conclusive()) };
        let (lead_inverse, mut work) = work.take(ring.size());
        ring.invert(lead_inverse, &b[top..], &mut work)?;
        let (quotient, remainder) = divide(ring, &a, Divisor::new(&b, lead_inverse), &mut work)?;
        Ok(Image::unranked(vec![Residues::from_dense(ring, quotient), Residues::from_dense(ring, remainder)]))
    }
}

impl<I: BigInt> Operation<I> for Division {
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
            Ok(self.solve(&Division, inputs.into())?.into_iter().map(piece).collect())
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
        let mut pieces = self.divide_exact([a.minus(&remainder), b.clone()])?;
        for piece in &mut pieces {
            piece.values.push(remainder.reduced_onto(&piece.tower, self.budget())?);
            piece.form = leading_monomial(b);
        }
        Ok(Some(pieces))
    }

    /// Values: the quotient, or none where the divisor is zero or does not divide.
    pub(crate) fn divide_exact<I: BigInt>(&self, inputs: [Poly<I>; 2]) -> Result<Vec<Piece<I>>, Error> {
        in_used_variables(inputs, |inputs| {
            Ok(self.solve(&SparseQuotient, inputs.into())?.into_iter().map(Piece::optional).collect())
        })
    }
}
