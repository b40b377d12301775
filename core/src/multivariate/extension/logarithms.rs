//! A small finite field by Zech's logarithms: a product is a sum, and a sum one look-up.

use alloc::vec;
use alloc::vec::Vec;

use super::fields::{Points, primitive_polynomial};
use crate::arithmetic::{Addend, Loops, Window};
use crate::limits::Budget;
use crate::multivariate::evaluation::Random;
use crate::{Error, Field, PrimeField, Zp};

/// Stands for the logarithm of 0.
const ZERO: u32 = u32::MAX;

/// An element is its logarithm to a base `t`, below `order`.
pub(super) struct Logarithms {
    order: u32,
    /// Of `1 + t^i`.
    of_successor: Vec<u32>,
    /// Of 0 to `p - 1`.
    of_residue: Vec<u32>,
    /// The powers of `t` that lie in the prime field, in order.
    residues: Vec<u32>,
}

impl Logarithms {
    /// For at most 2^24 elements.
    pub(super) fn new(base: &Zp, degree: usize, random: &mut Random, budget: Budget<'_>) -> Result<Self, Error> {
        let (p, tail) = (base.modulus() as u32, primitive_polynomial(base, degree, random));
        let order = p.pow(degree as u32) - 1;
        // A power of `t` is numbered by reading its coefficients as digits to the base p.
        let (mut logarithms, mut numbers) = (vec![ZERO; order as usize + 1], Vec::with_capacity(order as usize));
        let mut digits = vec![0; degree];
        digits[0] = 1;
        for exponent in 0..order {
            if exponent % (1 << 14) == 0 {
                budget.poll()?;
            }
            let number = digits.iter().rev().fold(0, |number, &digit| number * p + digit as u32);
            logarithms[number as usize] = exponent;
            numbers.push(number);
            let (overflow, mut below) = (base.neg(&digits[degree - 1]), 0);
            for (digit, coefficient) in digits.iter_mut().zip(&tail) {
                (*digit, below) = (base.add(&below, &base.mul(&overflow, coefficient)), *digit);
            }
        }
        let residues = numbers.iter().copied().step_by((order / (p - 1)) as usize).collect();
        for number in &mut numbers {
            *number = logarithms[(*number + 1 - if *number % p == p - 1 { p } else { 0 }) as usize];
        }
        Ok(Self { order, of_successor: numbers, of_residue: logarithms[..p as usize].to_vec(), residues })
    }

    #[inline]
    fn wrapped(&self, below_twice: u32) -> u32 {
        below_twice.min(below_twice.wrapping_sub(self.order))
    }
}

impl Field for Logarithms {
    type Elem = u32;
    type Acc = u32;

    #[inline]
    fn zero(&self) -> u32 {
        ZERO
    }

    #[inline]
    fn one(&self) -> u32 {
        0
    }

    fn element(&self, n: u64) -> u32 {
        self.of_residue[(n % self.of_residue.len() as u64) as usize]
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == ZERO
    }

    #[inline]
    fn add(&self, &a: &u32, &b: &u32) -> u32 {
        let (low, high) = (a.min(b), a.max(b));
        if high == ZERO { low } else { self.mul(&low, &self.of_successor[(high - low) as usize]) }
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        self.mul(a, &self.of_residue[self.of_residue.len() - 1])
    }

    #[inline]
    fn mul(&self, &a: &u32, &b: &u32) -> u32 {
        if a.max(b) == ZERO { ZERO } else { self.wrapped(a + b) }
    }

    fn inverse(&self, &a: &u32) -> Option<u32> {
        (a != ZERO).then(|| self.wrapped(self.order - a))
    }

    #[inline]
    fn zero_acc(&self) -> u32 {
        ZERO
    }

    #[inline]
    fn mul_add(&self, acc: &mut u32, a: &u32, b: &u32) {
        *acc = self.add(acc, &self.mul(a, b));
    }

    #[inline]
    fn reduce(&self, acc: u32) -> u32 {
        acc
    }

    #[inline(always)]
    fn loops(&self) -> impl Loops<Self> {
        self
    }
}

impl Loops<Logarithms> for &Logarithms {
    /// By rows, whose look-ups do not wait for each other as those of one sum do.
    #[inline]
    fn product_window(&self, out: &mut [u32], Window { addend, start, a, b }: Window<'_, u32>) {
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

impl Points for Logarithms {
    fn point(&self, random: &mut Random) -> u32 {
        (random.word() % u64::from(self.order)) as u32
    }

    fn residue(&self, &a: &u32) -> Option<u64> {
        let step = self.order / self.residues.len() as u32;
        if a == ZERO { Some(0) } else { a.is_multiple_of(step).then(|| self.residues[(a / step) as usize].into()) }
    }
}
