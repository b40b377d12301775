//! The tiles against plain sums, with as many lanes as the widest register has, on any CPU.

extern crate std;

use core::array::from_fn;
use std::vec::Vec;

use super::*;
use crate::arithmetic::vectors::Portable;

#[derive(Clone, Copy)]
struct Eight([Portable; 8]);

impl Eight {
    fn each(self, other: Self, operation: fn(Portable, Portable) -> Portable) -> Self {
        Self(from_fn(|lane| operation(self.0[lane], other.0[lane])))
    }
}

impl InstructionSet for Eight {
    const NAME: &'static str = "eight";
    type Vector = Self;
    type Narrow = Self;
    type Unfused = Self;

    fn enable(body: impl FnOnce()) {
        body();
    }
}

impl Vector for Eight {
    const REGISTERS: usize = 1;
    const BLOCK: usize = 8;

    fn load(from: &[u64; 8], _: usize) -> Self {
        Self(from_fn(|lane| Portable::load(from, lane)))
    }

    fn store(self, to: &mut [u64; 8], _: usize) {
        (0..8).for_each(|lane| self.0[lane].store(to, lane));
    }

    fn widen(from: &[u32]) -> Self {
        Self(from_fn(|lane| Portable::widen(&from[lane..])))
    }

    fn narrow(self, to: &mut [u32]) {
        (0..8).for_each(|lane| self.0[lane].narrow(&mut to[lane..]));
    }

    fn splat(word: u64) -> Self {
        Self([Portable::splat(word); 8])
    }

    fn add(self, other: Self) -> Self {
        self.each(other, Portable::add)
    }

    fn sub(self, other: Self) -> Self {
        self.each(other, Portable::sub)
    }

    fn mul(self, other: Self) -> Self {
        self.each(other, Portable::mul)
    }

    fn and(self, other: Self) -> Self {
        self.each(other, Portable::and)
    }

    fn high(self) -> Self {
        Self(self.0.map(Portable::high))
    }

    fn below(self, bound: Self) -> Self {
        self.each(bound, Portable::below)
    }
}

#[test]
fn every_tile_stays_within_its_margins() {
    const P: u32 = (1 << 31) - 1;
    let entries = |len: usize, step: usize| (0..len).map(|i| P - 1 - (i * step % 101) as u32).collect::<Vec<_>>();
    for (rows, width) in (1..=7).flat_map(|rows| (1..=41).map(move |width| (rows, width))) {
        let (depth, skipped) = (width.min(5), width * rows / 7);
        let (addend, left) = (entries(rows * width + MARGIN, 3), entries(rows * width, 5));
        let right = entries(depth * width + MARGIN, 7);
        let terms = &[MatrixTerm { left: &left, right: &right, depth }];
        let mut out = entries(rows * width + MARGIN, 11);
        let product = MatrixProduct { rows, width, addend: &addend, skipped, terms, stride: width };
        multiply::<Eight>(&Montgomery::new(P), &mut out, &product);
        for (i, &entry) in out[..rows * width].iter().enumerate() {
            let (first, column) = (i / width * width, i % width);
            let products = (0..depth).map(|k| u128::from(left[first + k]) * u128::from(right[k * width + column]));
            let sum = products.sum::<u128>() + if column < skipped { 0 } else { u128::from(addend[i]) << 32 };
            assert_eq!((u128::from(entry) << 32) % u128::from(P), sum % u128::from(P), "{rows} by {width}");
            assert!(entry < P);
        }
    }
}
