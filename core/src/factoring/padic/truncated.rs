//! Numbers of a fixed precision as coefficients of a [`Ring`], which then reduces products modulo a tower.

use alloc::vec::Vec;

use smallvec::{SmallVec, smallvec};

use super::product::add_product;
use super::{PadicSlice, Padics, Radix};
use crate::Error;
use crate::arithmetic::RingArithmetic;
use crate::in_place::{Ring, Shape};
use crate::limits::Budget;

struct Truncated {
    radix: Radix,
    digits: usize,
}

/// Without leading zeros.
type Digits = SmallVec<[i64; 4]>;
type Sums = SmallVec<[i128; 4]>;

fn trimmed(number: &[i64]) -> &[i64] {
    &number[..number.iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1)]
}

impl RingArithmetic for Truncated {
    type Elem = Digits;
    type Acc = Sums;

    fn zero(&self) -> Digits {
        Digits::new()
    }

    fn one(&self) -> Digits {
        smallvec![1]
    }

    fn is_zero(&self, a: &Digits) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Digits, b: &Digits) -> Digits {
        let mut sums = a.iter().map(|&digit| i128::from(digit)).collect();
        self.mul_add(&mut sums, b, &self.one());
        self.reduce(sums)
    }

    fn neg(&self, a: &Digits) -> Digits {
        a.iter().map(|digit| -digit).collect()
    }

    fn zero_acc(&self) -> Sums {
        Sums::new()
    }

    #[inline]
    fn mul_add(&self, acc: &mut Sums, a: &Digits, b: &Digits) {
        if a.is_empty() || b.is_empty() {
            return;
        }
        let len = (a.len() + b.len() - 1).min(self.digits);
        if acc.len() < len {
            acc.resize(len, 0);
        }
        match (&a[..], &b[..]) {
            (long, &[short]) | (&[short], long) => {
                acc.iter_mut().zip(long).for_each(|(sum, &digit)| *sum += i128::from(digit) * i128::from(short));
            }
            (a, b) => add_product(&mut acc[..len], a, b),
        }
    }

    fn reduce(&self, acc: Sums) -> Digits {
        let mut number: Digits = smallvec![0; self.digits];
        self.radix.carry(&acc, &mut number);
        number.truncate(trimmed(&number).len());
        number
    }
}

/// Reduces unreduced products modulo the tower with these tails.
pub(super) fn reduce(
    (radix, shape, tails): (Radix, &Shape, &Padics),
    wide: PadicSlice<'_>,
    budget: Budget<'_>,
) -> Result<Padics, Error> {
    let (digits, size) = (wide.digits, shape.element_len());
    let tails: Vec<_> = tails.all().iter().map(|number| trimmed(&number[..digits.min(number.len())]).into()).collect();
    let numbers = Truncated { radix, digits };
    let ring = Ring::over(&numbers, shape, shape.levels().len(), &tails).controlled_by(budget.control);
    let (mut out, mut element) =
        (Padics::zeros(wide.len() / shape.wide_len() * size, digits), alloc::vec![Digits::new(); size]);
    let (mut wide, mut sums) = (wide.iter(), Vec::with_capacity(shape.wide_len()));
    for (count, out) in out.data.chunks_mut(size * digits).enumerate() {
        ring.poll_every(count, (size * digits).saturating_pow(2))?;
        sums.clear();
        let widened = |number: &[i64]| trimmed(number).iter().map(|&digit| i128::from(digit)).collect::<Sums>();
        sums.extend(wide.by_ref().take(shape.wide_len()).map(widened));
        ring.reduce(&mut element, &mut sums);
        out.chunks_mut(digits).zip(&element).for_each(|(out, number)| out[..number.len()].copy_from_slice(number));
    }
    Ok(out)
}
