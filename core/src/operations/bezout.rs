//! Bezout coefficients (Corollary 2): those of the gcd's cofactors `u` and `v`, proved by
//! `s * u + t * v = 1`.

use alloc::vec;
use alloc::vec::Vec;

use super::dense_gcd::require_degrees;
use super::recipe::{Count, Recipe, exactly};
use super::{Piece, dense_lengths, in_one_variable};
use crate::arithmetic::lanes::Lanes;
use crate::modular::{Growth, Halt, Height, Image, Imaging, Job, Operation, Residues, Run, Solved};
use crate::{BigInt, Engine, Error, Limits, Poly};

/// For inputs that are coprime at every point. Parts: `s` and `t`. The bounds `deg s < deg v` and
/// `deg t < deg u` make them unique, so that images agree.
pub(super) struct BezoutCoefficients;

impl<F: Lanes> Imaging<F> for BezoutCoefficients {
    fn image(&self, Job { ring, work, inputs, .. }: &mut Job<'_, F>) -> Result<Image<F::Elem>, Halt> {
        let (mut u, mut v, size) =
            (inputs[0].dense(ring).into_owned(), inputs[1].dense(ring).into_owned(), ring.size());
        require_degrees(ring, &u, &v)?;
        // For a constant `u` the answer is (1/u, 0) where `v` has a positive degree, and (0, 1/v) elsewhere. Euclid
        // does not invert the leading coefficient of `v` then, so that is done here.
        if u.len() == size && v.len() > size {
            let (inverse, mut work) = work.take(size);
            ring.invert(inverse, &v[v.len() - size..], &mut work)?;
        }
        let [mut s, mut t] = [&v, &u].map(|other| vec![ring.field.zero(); other.len().saturating_sub(size).max(size)]);
        if ring.bezout((&mut u, &mut v), &mut s, &mut t, work)?.len() != size {
            return Err(Halt::Retry);
        }
        Ok(Image::unranked(vec![Residues::from_dense(ring, s), Residues::from_dense(ring, t)]))
    }
}

impl<I: BigInt> Operation<I> for BezoutCoefficients {
    fn cost(&self, inputs: &[Poly<I>], limits: &Limits) -> Result<u64, Error> {
        let [u, v] = dense_lengths(inputs, limits)?;
        Ok(4 * (u + 1) * (v + 1))
    }

    fn extra_stack(&self, inputs: &[Poly<I>]) -> usize {
        inputs.iter().map(|input| input.support().dense_len() + 1).sum()
    }

    fn proof_bits(&self, growth: &Growth, inputs: &[Height<'_>], parts: &[Height<'_>]) -> u64 {
        growth.identity_bits(&[&[parts[0], inputs[0]], &[parts[1], inputs[1]], &[]])
    }
}

impl<E: Engine> Run<'_, E> {
    /// Values: the gcd, its two cofactors, `s` and `t`.
    pub(crate) fn bezout<I: BigInt>(&self, inputs: [Poly<I>; 2]) -> Result<Vec<Piece<I>>, Error> {
        in_one_variable(inputs, "Bezout's identity", |inputs| {
            let mut pieces = Vec::new();
            for Piece { values, .. } in self.univariate_gcd(inputs, true)? {
                if values[0].is_zero() {
                    pieces.push(Piece::led_by(vec![values[0].clone(); 5]));
                    continue;
                }
                if let Some(coefficients) = self.evident_coefficients(&values[1], &values[2])? {
                    pieces.push(Piece::led_by(values.into_iter().chain(coefficients).collect()));
                    continue;
                }
                for Solved { inputs: cofactors, parts, .. } in self.solve(&BezoutCoefficients, values[1..].to_vec())? {
                    let gcd = values[0].reduced_onto(cofactors[0].tower(), self.budget())?;
                    pieces.push(Piece::led_by([gcd].into_iter().chain(cofactors).chain(parts).collect()));
                }
            }
            Ok(pieces)
        })
    }

    /// If a cofactor is a nonzero rational, its inverse and zero, however large the other is. The first counts only
    /// if the second has a positive degree at every point.
    fn evident_coefficients<I: BigInt>(&self, u: &Poly<I>, v: &Poly<I>) -> Result<Option<[Poly<I>; 2]>, Error> {
        let is_number = |poly: &Poly<I>| poly.is_constant() && poly.is_rational();
        Ok(if is_number(v) {
            self.unit_inverse(v)?.map(|t| [u.integer(0), t])
        } else if is_number(u) && !v.is_constant() && v.leading_coefficient().is_rational() {
            self.unit_inverse(u)?.map(|s| [s, v.integer(0)])
        } else {
            None
        })
    }
}

impl<I: BigInt, E: Engine> Recipe<I, E> {
    /// The gcd, its two cofactors, and the two coefficients.
    #[inline(never)]
    pub fn bezout() -> Self {
        let keys = &[("gcd", Count::One), ("cofactors", Count::Pair), ("bezout", Count::Pair)];
        Self::new(2..=2, keys, |run, inputs| run.bezout(exactly(inputs)?))
    }
}
