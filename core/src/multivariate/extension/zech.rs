//! A small finite field by Zech's logarithms: a product is a sum, and a sum one look-up.

use alloc::vec;
use alloc::vec::Vec;

use super::field::Representation;
use super::primitive::primitive_polynomial;
use crate::arithmetic::random::Random;
use crate::arithmetic::{Addend, Loops, Window};
use crate::limits::Budget;
use crate::{Error, Field, PrimeField, Zp};

/// Stands for the logarithm of 0.
const ZERO: u64 = u32::MAX as u64;

/// An element is its logarithm to a base `t`, below `order`.
pub(super) struct ZechField {
    order: u64,
    /// The logarithm of each `1 + t^i`.
    of_successor: Vec<u32>,
    /// The logarithms of 0 to `p - 1`.
    of_residue: Vec<u32>,
    /// The powers of `t` that lie in the prime field, in order.
    residues: Vec<u32>,
}

impl ZechField {
    /// For at most 2^24 elements.
    pub(super) fn new(base: &Zp, degree: usize, random: &mut Random, budget: Budget<'_>) -> Result<Self, Error> {
        let (p, tail) = (base.modulus() as u32, primitive_polynomial(base, degree, random));
        let order = p.pow(degree as u32) - 1;
        debug_assert!(order < 1 << 24);
        // A power of `t` is numbered by reading its coefficients as digits to the base p.
        let (mut logarithms, mut numbers) = (vec![ZERO as u32; order as usize + 1], Vec::with_capacity(order as usize));
        let mut digits = vec![0; degree];
        digits[0] = 1;
        // For each top digit `d`, the digits of `d * t^degree`.
        let spill = |i: usize| base.mul(&base.neg(&((i / degree) as u64)), &tail[i % degree]);
        let spills: Vec<u64> = (0..p as usize * degree).map(spill).collect();
        for exponent in 0..order {
            if exponent % (1 << 14) == 0 {
                budget.poll()?;
            }
            let number = digits.iter().rev().fold(0, |number, &digit| number * p + digit as u32);
            logarithms[number as usize] = exponent;
            numbers.push(number);
            let (spill, mut below) = (&spills[digits[degree - 1] as usize * degree..], 0);
            for (digit, spill) in digits.iter_mut().zip(spill) {
                (*digit, below) = (base.add(&below, spill), *digit);
            }
        }
        let residues = numbers.iter().copied().step_by((order / (p - 1)) as usize).collect();
        // Adding 1 changes only the lowest digit.
        for number in &mut numbers {
            *number = logarithms[(*number + 1 - if *number % p == p - 1 { p } else { 0 }) as usize];
        }
        Ok(Self { order: order.into(), of_successor: numbers, of_residue: logarithms[..p as usize].to_vec(), residues })
    }

    #[inline]
    fn wrapped(&self, below_twice: u64) -> u64 {
        below_twice.min(below_twice.wrapping_sub(self.order))
    }
}

impl Field for ZechField {
    type Elem = u64;
    type Acc = u64;

    #[inline]
    fn zero(&self) -> u64 {
        ZERO
    }

    #[inline]
    fn one(&self) -> u64 {
        0
    }

    fn element(&self, n: u64) -> u64 {
        self.of_residue[(n % self.of_residue.len() as u64) as usize].into()
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == ZERO
    }

    #[inline]
    fn add(&self, &a: &u64, &b: &u64) -> u64 {
        let (low, high) = (a.min(b), a.max(b));
        if high == ZERO { low } else { self.mul(&low, &self.of_successor[(high - low) as usize].into()) }
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.mul(a, &self.of_residue[self.of_residue.len() - 1].into())
    }

    #[inline]
    fn mul(&self, &a: &u64, &b: &u64) -> u64 {
        if a.max(b) == ZERO { ZERO } else { self.wrapped(a + b) }
    }

    fn inverse(&self, &a: &u64) -> Option<u64> {
        (a != ZERO).then(|| self.wrapped(self.order - a))
    }

    #[inline]
    fn zero_acc(&self) -> u64 {
        ZERO
    }

    #[inline]
    fn mul_add(&self, acc: &mut u64, a: &u64, b: &u64) {
        *acc = self.add(acc, &self.mul(a, b));
    }

    #[inline]
    fn reduce(&self, acc: u64) -> u64 {
        acc
    }

    #[inline(always)]
    fn loops(&self) -> impl Loops<Self> {
        self
    }
}

impl Loops<ZechField> for &ZechField {
    /// By rows, whose look-ups do not wait for each other as those of one sum do.
    #[inline]
    fn product_window(&self, out: &mut [u64], Window { addend, start, a, b }: Window<'_, u64>) {
        match addend {
            Addend::Zero => out.fill(ZERO),
            Addend::Kept => {}
            Addend::Scaled(scale) => out.iter_mut().for_each(|x| *x = self.mul(x, &scale[0])),
        }
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        for (shift, scale) in short.iter().enumerate().take(start + out.len()) {
            let row = long.get(start.saturating_sub(shift)..).unwrap_or_default();
            for (sum, x) in out.iter_mut().skip(shift.saturating_sub(start)).zip(row) {
                self.mul_add(sum, scale, x);
            }
        }
    }
}

impl Representation for ZechField {
    fn point(&self, random: &mut Random) -> u64 {
        random.word() % self.order
    }

    fn in_prime_field(&self, a: u64) -> Option<u64> {
        let step = self.order / self.residues.len() as u64;
        if a == ZERO { Some(0) } else { a.is_multiple_of(step).then(|| self.residues[(a / step) as usize].into()) }
    }
}
