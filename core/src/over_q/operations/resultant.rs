//! The resultant in one variable. Every image is the true residue, so a bound on the Sylvester
//! determinant is the proof.

use alloc::vec;
use alloc::vec::Vec;

use super::{Piece, dense_lengths, in_one_variable};
use crate::arithmetic::lanes::Lanes;
use crate::in_place::euclid::{Follower, Step};
use crate::in_place::{Ring, Stop, Work};
use crate::over_q::modular::{Growth, Halt, Height, Image, Imaging, Job, Operation, Residues, Run, Solved};
use crate::{BigInt, Engine, Error, Field, Limits, Poly};

/// Parts: the resultant. There is none where an input is zero.
struct Resultant;

impl<F: Lanes> Imaging<F> for Resultant {
    fn image(&self, Job { ring, work, inputs, .. }: &mut Job<'_, F>) -> Result<Image<F::Elem>, Halt> {
        let (mut a, mut b, size) =
            (inputs[0].dense(ring).into_owned(), inputs[1].dense(ring).into_owned(), ring.size());
        if a.is_empty() || b.is_empty() {
            return Ok(Image::conclusive());
        }
        let (inverse, mut work) = work.take(size);
        // The degrees enter the definition, so they must be the same at every point.
        for input in [&a, &b] {
            ring.invert(inverse, &input[input.len() - size..], &mut work)?;
        }
        let mut product = Product {
            value: vec![ring.field.zero(); size],
            degrees: [a.len() / size - 1, b.len() / size - 1],
            negative: false,
        };
        ring.set_one(&mut product.value);
        let last = ring.euclid((&mut a, &mut b), inverse, &mut product, &mut work)?;
        if last.len > size {
            ring.clear(&mut product.value);
        } else {
            product.multiply(ring, last.poly(), product.degrees[0], &mut work);
        }
        if product.negative {
            ring.field.neg_slice(&mut product.value);
        }
        Ok(Image::unranked(vec![Residues::from_dense(ring, product.value)]))
    }
}

impl<I: BigInt> Operation<I> for Resultant {
    fn cost(&self, inputs: &[Poly<I>], limits: &Limits) -> Result<u64, Error> {
        let [a, b] = dense_lengths(inputs, limits)?;
        Ok((a + 8) * (b + 2))
    }

    fn extra_stack(&self, _: &[Poly<I>]) -> usize {
        2
    }

    fn proof_bits(&self, growth: &Growth, inputs: &[Height<'_>], parts: &[Height<'_>]) -> u64 {
        // The determinant has deg b rows of a and deg a rows of b, and a reduction for each row.
        let rows = |row: &Height<'_>, count: u64| {
            let numerator = row.numerator_bits + row.term_bits() + growth.magnitude_bits;
            [numerator, row.denominator_bits()]
                .map(|bits| bits.saturating_add(growth.denominator_bits).saturating_mul(count))
        };
        let (of_a, of_b) = (rows(&inputs[0], inputs[1].degree), rows(&inputs[1], inputs[0].degree));
        let cross = |side: usize, other: u64| of_a[side].saturating_add(of_b[side]).saturating_add(other + 2);
        cross(0, parts[0].denominator_bits()).max(cross(1, parts[0].numerator_bits))
    }
}

/// The resultant of the inputs is `±value` times that of the current pair, which has `degrees`.
struct Product<E> {
    value: Vec<E>,
    degrees: [usize; 2],
    negative: bool,
}

impl<E: Clone> Product<E> {
    fn multiply<F: Field<Elem = E>>(
        &mut self,
        ring: &Ring<'_, F>,
        base: &[E],
        mut exponent: usize,
        work: &mut Work<'_, F>,
    ) {
        let (power, work) = work.take(base.len());
        power.clone_from_slice(base);
        while exponent > 0 {
            if exponent % 2 == 1 {
                ring.scale(&mut self.value, power, work.wide);
            }
            exponent /= 2;
            if exponent > 0 {
                ring.accumulate(work.wide, power, power);
                ring.reduce(power, work.wide);
            }
        }
    }
}

impl<F: Field> Follower<F> for Product<F::Elem> {
    const ALLOWS_SCALING: bool = false;

    fn swap(&mut self) {
        self.negative ^= self.degrees[0] & self.degrees[1] & 1 == 1;
        self.degrees.swap(0, 1);
    }

    /// `res(a, b) = ((-1)^deg b * lc b)^(deg a - deg r) * res(r, b)`
    fn step(&mut self, ring: &Ring<'_, F>, step: &Step<'_, F::Elem>, work: &mut Work<'_, F>) -> Result<(), Stop> {
        let drop = self.degrees[0] - (step.remainder_len / ring.size()).saturating_sub(1);
        self.multiply(ring, &step.divisor[step.divisor.len() - ring.size()..], drop, work);
        self.negative ^= drop & self.degrees[1] & 1 == 1;
        self.degrees[0] -= drop;
        Ok(())
    }
}

impl<E: Engine> Run<'_, E> {
    /// Values: the resultant, which is zero where an input is.
    pub(crate) fn resultant<I: BigInt>(&self, inputs: [Poly<I>; 2]) -> Result<Vec<Piece<I>>, Error> {
        let piece = |Solved { inputs, mut parts, .. }: Solved<I>| Piece {
            values: vec![parts.pop().unwrap_or_else(|| inputs[0].integer(0))],
            ..Piece::bare(inputs[0].tower(), Vec::new())
        };
        in_one_variable(inputs, "the resultant", |inputs| {
            Ok(self.solve(&Resultant, inputs.into())?.into_iter().map(piece).collect())
        })
    }
}
