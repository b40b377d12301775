//! Bezout coefficients (Corollary 2), proved by the gcd's identities and `s * a + t * b = h`.

use alloc::vec;
use alloc::vec::Vec;

use super::gcd::{divisibility_bits, ranked, require_degrees, with_cofactors};
use super::{Piece, dense_lengths, in_one_variable};
use crate::arithmetic::lanes::Lanes;
use crate::over_q::modular::{Growth, Halt, Height, Image, Imaging, Job, Operation, Run};
use crate::{BigInt, Engine, Error, Limits, Poly};

/// Parts: `h`, `a/h`, `b/h`, `s`, `t`. The degree bounds `deg s < deg(b/h)` and `deg t < deg(a/h)`
/// make them unique, so that images agree.
struct Bezout;

impl<F: Lanes> Imaging<F> for Bezout {
    fn image(&self, Job { ring, work, inputs, .. }: &mut Job<'_, F>) -> Result<Image<F::Elem>, Halt> {
        let (a, b, size) = (inputs[0].dense(ring), inputs[1].dense(ring), ring.size());
        require_degrees(ring, &a, &b)?;
        let (mut s, mut t) = (vec![ring.field.zero(); b.len().max(size)], vec![ring.field.zero(); a.len().max(size)]);
        let gcd = ring.bezout((&mut a.to_vec(), &mut b.to_vec()), &mut s, &mut t, work)?.to_vec();
        // `a` is the divisor only where `b` has a higher degree, so that must be everywhere.
        if !a.is_empty() && gcd.len() == a.len() && a.len() < b.len() {
            let (inverse, mut work) = work.take(size);
            ring.invert(inverse, &b[b.len() - size..], &mut work)?;
        }
        // Where one input divides the other, its coefficient is a constant whatever the bound says.
        s.truncate(b.len().saturating_sub(gcd.len()).max(size));
        t.truncate(a.len().saturating_sub(gcd.len()).max(size));
        let mut parts = with_cofactors(ring, gcd, [&a, &b], work)?;
        parts.extend([s, t]);
        Ok(ranked(ring, parts))
    }
}

impl<I: BigInt> Operation<I> for Bezout {
    fn cost(&self, inputs: &[Poly<I>], limits: &Limits) -> Result<u64, Error> {
        let [a, b] = dense_lengths(inputs, limits)?;
        Ok(3 * (a + 2) * (b + 2))
    }

    fn extra_stack(&self, inputs: &[Poly<I>]) -> usize {
        inputs.iter().map(|input| input.support().dense_len() + 1).sum()
    }

    fn proof_bits(&self, growth: &Growth, inputs: &[Height<'_>], parts: &[Height<'_>]) -> u64 {
        let combination = growth.identity_bits(&[&[parts[3], inputs[0]], &[parts[4], inputs[1]], &[parts[0]]]);
        combination.max(divisibility_bits(growth, inputs, parts))
    }
}

impl<E: Engine> Run<'_, E> {
    /// Values: as the parts.
    pub(crate) fn bezout<I: BigInt>(&self, inputs: [Poly<I>; 2]) -> Result<Vec<Piece<I>>, Error> {
        in_one_variable(inputs, "Bezout's identity", |inputs| {
            Ok(self.solve(&Bezout, inputs.into())?.into_iter().map(|solved| Piece::led_by(solved.parts)).collect())
        })
    }
}
