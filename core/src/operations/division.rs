//! Division with remainder in one variable, proved by `q * b + r = a`.

use alloc::vec;
use alloc::vec::Vec;

use super::several_variables::SparseQuotient;
use super::{Piece, dense_lengths, in_one_variable, in_used_variables, leading_monomial};
use crate::arithmetic::lanes::Lanes;
use crate::in_place::{Divisor, Ring, Stop, Work};
use crate::modular::{Growth, Halt, Height, Image, Imaging, Job, Operation, Residues, Run, Solved};
use crate::{BigInt, Engine, Error, Field, Limits, Poly};

/// Parts: `q` and `r`. There are none where `b` is zero.
struct Division;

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
            Ok(self.solve(&Division, inputs.into())?.into_iter().map(piece).collect())
        })
    }

    /// Values: the quotient, or none where the divisor is zero or does not divide.
    pub(crate) fn divide_exact<I: BigInt>(&self, inputs: [Poly<I>; 2]) -> Result<Vec<Piece<I>>, Error> {
        in_used_variables(inputs, |inputs| {
            Ok(self.solve(&SparseQuotient, inputs.into())?.into_iter().map(Piece::optional).collect())
        })
    }
}
