//! Giving one variable a value, again and again, as a grid of points does.

use alloc::vec::Vec;

use super::regrouping::regroup;
use super::vectors::{powers, zeros};
use crate::Field;
use crate::arithmetic::{Column, Loops};
use crate::exact::Support;
use crate::in_place::Ring;

/// How a polynomial's terms combine when one variable gets a value.
pub(super) struct Layer {
    /// For each term, that variable's exponent.
    exponents: Vec<u32>,
    /// For each term, the one of `rest` that it goes to.
    targets: Vec<u32>,
    degree: usize,
    /// The monomials in the other variables. If one variable is left, they are all its powers up to its degree.
    rest: Support,
}

impl Layer {
    /// The layers that take the `variables` away in turn. Each is numbered among those that are then left.
    #[inline(never)]
    pub(super) fn stack(support: &Support, variables: &mut dyn Iterator<Item = usize>) -> Vec<Self> {
        let mut layers: Vec<Self> = Vec::new();
        for variable in variables {
            layers.push(Self::new(layers.last().map_or(support, |layer| &layer.rest), variable));
        }
        layers
    }

    fn new(support: &Support, variable: usize) -> Self {
        let column = |i: usize| {
            let exponents: Vec<u32> = support.iter().map(|monomial| monomial[i]).collect();
            (exponents.iter().copied().max().unwrap_or(0) as usize, exponents)
        };
        let kept: Vec<usize> = (0..support.width()).filter(|&i| i != variable).collect();
        let (rest, targets) = if let [last] = kept[..] {
            let (degree, powers) = column(last);
            (Support::dense(degree + 1), powers)
        } else {
            regroup(support, &kept)
        };
        let (degree, exponents) = column(variable);
        Self { exponents, targets, degree, rest }
    }
}

/// The coefficients of two polynomials after their layers' variable has taken `value`. `sums` is scratch, which
/// holds only zeros before and after.
#[inline(never)]
pub(super) fn evaluate<F: Field>(
    ring: &Ring<'_, F>,
    layers: [&Layer; 2],
    coefficients: [&[F::Elem]; 2],
    value: &F::Elem,
    sums: &mut Vec<F::Acc>,
) -> [Vec<F::Elem>; 2] {
    let table = powers(ring.field, value, layers[0].degree.max(layers[1].degree));
    sums.resize(layers[0].rest.len().max(layers[1].rest.len()) * ring.size(), ring.field.zero_acc());
    let mut one = |Layer { exponents, targets, rest, .. }: &Layer, coefficients| {
        let (mut values, scalars) =
            (zeros(ring.field, rest.len() * ring.size()), (&table[..], Some(Column::of(exponents, 1))));
        let sums = &mut sums[..values.len()];
        ring.field.loops().add_at((sums, Column::of(targets, 1)), (coefficients, ring.size()), scalars);
        ring.field.loops().add_reduced(&mut values, sums);
        values
    };
    [one(layers[0], coefficients[0]), one(layers[1], coefficients[1])]
}
