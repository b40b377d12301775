//! A field's slice-level methods against their defaults, through the routines that call them.

use core::array;

use super::field::{draw, equal};
use super::{Law, Violation};
use crate::Field;
use crate::in_place::{Error, Outcome, Ring, Scratch, Shape};

/// The most coefficients in an element of the rings tried.
const SIZE: usize = 6;
const DIVIDEND_LEN: usize = 3 * SIZE;

pub(super) fn check<'a, F: Field<Elem: 'a>>(
    field: &F,
    mut samples: impl Iterator<Item = &'a F::Elem>,
) -> Result<(), Violation> {
    for degrees in [&[][..], &[5], &[2, 3]] {
        let inputs = array::from_fn(|_| draw(field, &mut samples));
        let agree = match (compute(field, degrees, &inputs), compute(&WithoutOverrides(field), degrees, &inputs)) {
            (Ok(ours), Ok(plain)) => ours.iter().zip(&plain).all(|(a, b)| equal(field, a, b)),
            _ => false,
        };
        Law::Towers.requires("overrides do not change a division modulo a tower", agree)?;
    }
    Ok(())
}

/// The quotient and the remainder of a quadratic by a monic linear polynomial, then a product.
fn compute<F: Field>(
    field: &F,
    degrees: &[usize],
    [tower, a, b]: &[[F::Elem; DIVIDEND_LEN]; 3],
) -> Result<[F::Elem; DIVIDEND_LEN + SIZE], Error> {
    let shape = Shape::new(degrees)?;
    let (ring, size) = (Ring::new(field, &shape, &tower[..shape.tower_len()])?, shape.element_len());
    let mut elements: [F::Elem; 160] = array::from_fn(|_| field.zero());
    let mut accumulators: [F::Acc; 32] = array::from_fn(|_| field.zero_acc());
    let mut scratch = Scratch::new(&mut elements, &mut accumulators);

    let mut results = array::from_fn(|i| a.get(i).cloned().unwrap_or_else(|| field.zero()));
    let (dividend, product) = results.split_at_mut(DIVIDEND_LEN);
    let mut divisor = b.clone();
    divisor[size..].fill(field.zero());
    divisor[size] = field.one();
    let Outcome::Value(_) = ring.div_rem(&mut dividend[..3 * size], &divisor[..2 * size], &mut scratch)? else {
        return Err(Error::NotAField);
    };
    ring.mul(&mut product[..size], &a[..size], &b[..size], &mut scratch)?;
    Ok(results)
}

/// A field without its overrides.
struct WithoutOverrides<'a, F>(&'a F);

impl<F: Field> Field for WithoutOverrides<'_, F> {
    type Elem = F::Elem;
    type Acc = F::Acc;

    fn zero(&self) -> F::Elem {
        self.0.zero()
    }

    fn one(&self) -> F::Elem {
        self.0.one()
    }

    fn is_zero(&self, a: &F::Elem) -> bool {
        self.0.is_zero(a)
    }

    fn add(&self, a: &F::Elem, b: &F::Elem) -> F::Elem {
        self.0.add(a, b)
    }

    fn neg(&self, a: &F::Elem) -> F::Elem {
        self.0.neg(a)
    }

    fn inverse(&self, a: &F::Elem) -> Option<F::Elem> {
        self.0.inverse(a)
    }

    fn zero_acc(&self) -> F::Acc {
        self.0.zero_acc()
    }

    fn mul_add(&self, acc: &mut F::Acc, a: &F::Elem, b: &F::Elem) {
        self.0.mul_add(acc, a, b);
    }

    fn reduce(&self, acc: F::Acc) -> F::Elem {
        self.0.reduce(acc)
    }
}
