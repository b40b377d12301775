//! The loops on eight primes, compiled once for each instruction set and chosen at run time.

use core::marker::PhantomData;
use core::ops::Range;

use super::butterflies::{self, Pass, Terms};
use super::limbs::{self, LimbTable};
use super::montgomery::{Lane8, Moduli};
use super::word_products::{WordSums, word_products};
use super::{long_rows, scattered, short_rows, slices};
use crate::arithmetic::vectors::InstructionSet;
use crate::arithmetic::words::Packed;
use crate::arithmetic::{Block, Column, Stack, Window};

pub(crate) trait Routines: Sync + core::panic::RefUnwindSafe {
    fn dot_blocks(&self, moduli: &Moduli, wide: &mut [Lane8], a: &[Lane8], b: &[Lane8], width: usize, rows: usize);
    fn reduce_row(&self, moduli: &Moduli, out: &mut [Lane8], wide: &mut [Lane8], tail: &[Lane8]);
    fn product_window(&self, moduli: &Moduli, out: &mut [Lane8], window: &Window<'_, Lane8>);
    fn stack_window(
        &self,
        moduli: &Moduli,
        stack: &Stack<'_, Lane8>,
        out: &mut [Lane8],
        window: &Window<'_, Lane8>,
        wide: &mut [Lane8],
    ) -> bool;
    fn reduce_block(&self, moduli: &Moduli, block: &Block<'_, Lane8>, out: &mut [Lane8], wide: &mut [Lane8]) -> bool;
    fn add(&self, moduli: &Moduli, a: &mut [Lane8], b: &[Lane8]);
    fn add_sums(&self, moduli: &Moduli, a: &mut [Lane8], b: &[Lane8]);
    fn neg(&self, moduli: &Moduli, a: &mut [Lane8]);
    fn scale_each(&self, moduli: &Moduli, values: &mut [Lane8], factors: &[Lane8], picks: Option<Column<'_>>);
    fn add_at(
        &self,
        moduli: &Moduli,
        sums: (&mut [Lane8], Column<'_>),
        blocks: (&[Lane8], usize),
        factors: (&[Lane8], Option<Column<'_>>),
    );
    fn add_row_products(&self, moduli: &Moduli, sums: &mut [Lane8], rows: [&[Lane8]; 2], pairs: &[[Range<usize>; 2]]);
    fn add_reduced(&self, moduli: &Moduli, out: &mut [Lane8], sums: &mut [Lane8]);
    fn invert(&self, moduli: &Moduli, x: &mut Lane8);
    fn residues(&self, moduli: &Moduli, out: &mut [Lane8], integers: &Packed, scale: &Lane8);
    fn word_products(&self, out: &mut [WordSums], rows: (&[u64], usize), table: &[[u64; 8]], digits: usize);
    fn forward_pass(&self, moduli: &Moduli, data: &mut [Lane8], pass: &Pass<'_>);
    fn backward_pass(&self, moduli: &Moduli, data: &mut [Lane8], pass: &Pass<'_>);
    fn leaf_products(
        &self,
        moduli: &Moduli,
        out: &mut [Lane8],
        terms: &Terms<'_>,
        leaf: usize,
        roots: &[Lane8],
    ) -> bool;
    fn chunks(&self, moduli: &Moduli, out: &mut [Lane8], magnitude: &[u64]);
    fn join_lanes(&self, data: &mut [Lane8], table: &LimbTable);
    fn bare_products(&self, sum: &mut Lane8, a: &[Lane8; 8], b: &[Lane8]);
}

pub(crate) struct Compiled<S>(pub(crate) PhantomData<fn() -> S>);

/// Evaluates an expression with the instruction set `S` enabled.
macro_rules! enabled {
    ($body:expr) => {
        S::enable(
            #[inline(always)]
            move || $body,
        )
    };
}

/// Calls the version of a routine in `short_rows` that is compiled for this width, and for this
/// many rows if they are few. Evaluates to whether there is one.
macro_rules! short_rows {
    ($routine:ident $arguments:tt, $width:expr, $rows:expr) => {
        short_rows!(@cases $routine $arguments, ($width, $rows):
            (1, _) 1 1, (2, 1) 2 1, (2, 2) 2 2, (2, _) 2 0, (3, 1) 3 1, (3, 2) 3 2, (3, _) 3 0,
            (4, 1) 4 1, (4, 2) 4 2, (4, _) 4 0, (5, _) 5 0, (6, _) 6 0, (7, _) 7 0, (8, _) 8 0)
    };
    (@cases $routine:ident $arguments:tt, $shape:tt: $($case:tt $width:literal $rows:literal),+) => {
        match $shape {
            $($case => {
                S::enable(#[inline(always)] || short_rows::$routine::<S::Vector, $width, $rows> $arguments);
                true
            })+
            _ => false,
        }
    };
}

impl<S: InstructionSet> Routines for Compiled<S> {
    fn dot_blocks(&self, moduli: &Moduli, wide: &mut [Lane8], a: &[Lane8], b: &[Lane8], width: usize, rows: usize) {
        if !short_rows!(dot(moduli, wide, a, b, rows), width, rows) {
            enabled!(long_rows::dot_long_blocks::<S::Vector>(moduli, wide, a, b, width, rows));
        }
    }

    fn reduce_row(&self, moduli: &Moduli, out: &mut [Lane8], wide: &mut [Lane8], tail: &[Lane8]) {
        enabled!(long_rows::reduce_long_row::<S::Vector>(moduli, out, wide, tail));
    }

    fn product_window(&self, moduli: &Moduli, out: &mut [Lane8], window: &Window<'_, Lane8>) {
        enabled!(slices::product_window::<S::Vector>(moduli, out, window));
    }

    fn stack_window(
        &self,
        moduli: &Moduli,
        stack: &Stack<'_, Lane8>,
        out: &mut [Lane8],
        window: &Window<'_, Lane8>,
        wide: &mut [Lane8],
    ) -> bool {
        short_rows!(window(moduli, stack, out, window, wide), stack.block.width, stack.block.rows)
    }

    fn reduce_block(&self, moduli: &Moduli, block: &Block<'_, Lane8>, out: &mut [Lane8], wide: &mut [Lane8]) -> bool {
        short_rows!(reduce(moduli, block, out, wide), block.width, block.rows)
    }

    fn add(&self, moduli: &Moduli, a: &mut [Lane8], b: &[Lane8]) {
        enabled!(slices::add::<S::Vector>(moduli, a, b));
    }

    fn add_sums(&self, moduli: &Moduli, a: &mut [Lane8], b: &[Lane8]) {
        enabled!(slices::add_sums::<S::Vector>(moduli, a, b));
    }

    fn neg(&self, moduli: &Moduli, a: &mut [Lane8]) {
        enabled!(slices::neg::<S::Vector>(moduli, a));
    }

    fn scale_each(&self, moduli: &Moduli, values: &mut [Lane8], factors: &[Lane8], picks: Option<Column<'_>>) {
        enabled!(scattered::scale_each::<S::Vector>(moduli, values, factors, picks));
    }

    fn add_at(
        &self,
        moduli: &Moduli,
        sums: (&mut [Lane8], Column<'_>),
        blocks: (&[Lane8], usize),
        factors: (&[Lane8], Option<Column<'_>>),
    ) {
        enabled!(scattered::add_at::<S::Vector>(moduli, sums, blocks, factors));
    }

    fn add_row_products(&self, moduli: &Moduli, sums: &mut [Lane8], rows: [&[Lane8]; 2], pairs: &[[Range<usize>; 2]]) {
        enabled!(scattered::add_row_products::<S::Vector>(moduli, sums, rows, pairs));
    }

    fn add_reduced(&self, moduli: &Moduli, out: &mut [Lane8], sums: &mut [Lane8]) {
        enabled!(scattered::add_reduced::<S::Vector>(moduli, out, sums));
    }

    fn invert(&self, moduli: &Moduli, x: &mut Lane8) {
        enabled!(slices::invert::<S::Vector>(moduli, x));
    }

    fn residues(&self, moduli: &Moduli, out: &mut [Lane8], integers: &Packed, scale: &Lane8) {
        enabled!(slices::residues::<S::Vector>(moduli, out, integers, scale));
    }

    fn word_products(&self, out: &mut [WordSums], rows: (&[u64], usize), table: &[[u64; 8]], digits: usize) {
        enabled!(word_products::<S::Vector>(out, rows, table, digits));
    }

    fn forward_pass(&self, moduli: &Moduli, data: &mut [Lane8], pass: &Pass<'_>) {
        enabled!(butterflies::forward::<S::Vector>(moduli, data, pass));
    }

    fn backward_pass(&self, moduli: &Moduli, data: &mut [Lane8], pass: &Pass<'_>) {
        enabled!(butterflies::backward::<S::Vector>(moduli, data, pass));
    }

    fn leaf_products(
        &self,
        moduli: &Moduli,
        out: &mut [Lane8],
        terms: &Terms<'_>,
        leaf: usize,
        roots: &[Lane8],
    ) -> bool {
        match leaf {
            1 => enabled!(butterflies::leaf_products::<S::Vector, 1>(moduli, out, terms, roots)),
            4 => enabled!(butterflies::leaf_products::<S::Vector, 4>(moduli, out, terms, roots)),
            5 => enabled!(butterflies::leaf_products::<S::Vector, 5>(moduli, out, terms, roots)),
            6 => enabled!(butterflies::leaf_products::<S::Vector, 6>(moduli, out, terms, roots)),
            7 => enabled!(butterflies::leaf_products::<S::Vector, 7>(moduli, out, terms, roots)),
            _ => return false,
        }
        true
    }

    fn chunks(&self, moduli: &Moduli, out: &mut [Lane8], magnitude: &[u64]) {
        enabled!(limbs::chunks::<S::Vector>(moduli, out, magnitude));
    }

    fn join_lanes(&self, data: &mut [Lane8], table: &LimbTable) {
        enabled!(limbs::join_lanes::<S::Vector>(data, table));
    }

    fn bare_products(&self, sum: &mut Lane8, a: &[Lane8; 8], b: &[Lane8]) {
        enabled!(slices::bare_products::<S::Vector>(sum, a, b));
    }
}
