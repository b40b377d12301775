//! Elements of a ring as rational combinations of others, proved by the sums themselves.

use alloc::vec;
use alloc::vec::Vec;
use core::slice::from_ref;

use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::{Addend, Loops, Window};
use crate::exact::Support;
use crate::modular::{Growth, Halt, Height, Image, Imaging, Job, Operation, Residues};
use crate::{BigInt, Error, Limits, Poly};

/// The inputs list their elements as coefficients: a basis, which is independent over Q, and the targets.
///
/// Parts: for each target its coordinates, padded with zeros to the length of an element. There are none if a target
/// is outside the span, which any prime shows that keeps the basis independent.
pub(super) struct Coordinates;

impl<F: Lanes> Imaging<F> for Coordinates {
    fn image(&self, Job { ring, inputs, .. }: &mut Job<'_, F>) -> Result<Image<F::Elem>, Halt> {
        let (field, size) = (ring.field, ring.size());
        let (count, targets) = (inputs[0].support.len(), inputs[1].support.len());
        // One equation for each coordinate of the ring, with the targets on its right.
        let equation = |place: usize| {
            inputs.iter().flat_map(|input| input.values.iter().skip(place).step_by(size)).cloned().collect()
        };
        let mut rows: Vec<Vec<F::Elem>> = (0..size).map(equation).collect();
        for column in 0..count {
            ring.poll()?;
            let pivot = |row: usize| Some((row, field.inverse(&rows[row][column])?));
            let (row, inverse) = (column..size).find_map(pivot).ok_or(Halt::Retry)?;
            rows.swap(column, row);
            let mut pivot = core::mem::take(&mut rows[column]);
            ring.scale_by_scalar(&mut pivot[column..], &inverse);
            for row in rows.iter_mut().filter(|row| row.get(column).is_some_and(|x| !field.is_zero(x))) {
                let factor = field.neg(&row[column]);
                field
                    .loops()
                    .product_window(&mut row[column..], Window::of(Addend::Kept, from_ref(&factor), &pivot[column..]));
            }
            rows[column] = pivot;
        }
        if rows[count..].iter().any(|row| !ring.is_zero(&row[count..])) {
            return Ok(Image::conclusive());
        }
        let values = (count..count + targets).flat_map(|target| rows.iter().map(move |row| row[target].clone()));
        Ok(Image::unranked(vec![Residues::new(Support::clone(&inputs[1].support), values.collect())]))
    }
}

impl<I: BigInt> Operation<I> for Coordinates {
    fn cost(&self, inputs: &[Poly<I>], limits: &Limits) -> Result<u64, Error> {
        let elements = inputs.iter().map(|input| input.support().len() as u64).sum();
        limits.check_size(elements, inputs[0].tower().degree(), 0).map(|()| elements)
    }

    fn proof_bits(&self, _: &Growth, inputs: &[Height<'_>], parts: &[Height<'_>]) -> u64 {
        let ([basis, targets], found) = ([inputs[0], inputs[1]], parts[0]);
        let sum = found.numerator_bits + basis.numerator_bits + basis.term_bits() + targets.denominator_bits();
        sum.max(targets.numerator_bits + found.denominator_bits() + basis.denominator_bits()) + 2
    }
}
