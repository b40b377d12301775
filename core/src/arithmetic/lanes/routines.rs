//! The loops on eight primes, as a table of functions for each instruction set.
//!
//! A loop that takes no [small products](Vector::add_small_product) is compiled for [`InstructionSet::Unfused`], so
//! the two kinds of AVX-512 share it.

use core::ops::Range;

use super::butterflies::{self, Pass, SpectrumPairs};
use super::limbs::{self, LimbTable};
use super::montgomery::{Lane8, Moduli};
use super::word_products::{self, WordSums};
use super::{long_rows, scattered, short_rows, slices};
#[cfg(feature = "alloc")]
use super::{mixing, scaled_steps, scaled_steps::ScaledPair};
#[cfg(feature = "alloc")]
use crate::arithmetic::matrix_product::Montgomery;
use crate::arithmetic::vectors::{InstructionSet, Vector};
use crate::arithmetic::words::Packed;
use crate::arithmetic::{Block, Column, ThreeLevels, Window};

/// Declares a table. Each entry names its instruction set and its loop, which is inlined into a function that may use
/// those instructions. The table's sizes are passed on to every loop.
macro_rules! table {
    ($(#[$doc:meta])* $table:ident $sizes:tt {
        $($name:ident: $set:ty => $module:ident::$routine:ident $parameters:tt;)+
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub(crate) struct $table {
            $(pub(crate) $name: table!(@type $parameters),)+
        }
        table!(@compile $table $sizes $sizes $({ $name: table!(@entry $set, $module::$routine $sizes $parameters) })+);
    };
    (@type ($($parameter:ident: $type:ty),+)) => { fn($($type),+) };
    (@compile $table:ident [$($size:ident),*] $sizes:tt $({ $name:ident: $entry:expr })+) => {
        impl $table {
            const fn compile<S: InstructionSet $(, const $size: usize)*>() -> Self {
                Self { $($name: $entry),+ }
            }
        }
    };
    (@entry $set:ty, $module:ident::$routine:ident [$($size:ident),*] ($($parameter:ident: $type:ty),+)) => {{
        fn $routine<S: InstructionSet $(, const $size: usize)*>($($parameter: $type),+) {
            // By reference: a wide copy of the arguments that were just stored to the stack would stall.
            S::enable(#[inline(always)] || $module::$routine::<S::Vector $(, $size)*>($($parameter),+));
        }
        $routine::<$set $(, $size)*>
    }};
}

table! {
    /// The loops that serve every size.
    GeneralLoops [] {
        dot_long_blocks: S => long_rows::dot_long_blocks(
            moduli: &Moduli, wide: &mut [Lane8], a: &[Lane8], b: &[Lane8], width: usize, rows: usize);
        reduce_long_row: S => long_rows::reduce_long_row(
            moduli: &Moduli, out: &mut [Lane8], wide: &mut [Lane8], tail: &[Lane8]);
        product_window: S => slices::product_window(moduli: &Moduli, out: &mut [Lane8], window: &Window<'_, Lane8>);
        add: S::Unfused => slices::add(moduli: &Moduli, a: &mut [Lane8], b: &[Lane8]);
        add_sums: S::Unfused => slices::add_sums(moduli: &Moduli, a: &mut [Lane8], b: &[Lane8]);
        neg: S::Unfused => slices::neg(moduli: &Moduli, a: &mut [Lane8]);
        invert: S::Unfused => slices::invert(moduli: &Moduli, x: &mut Lane8);
        residues: S::Unfused => slices::residues(moduli: &Moduli, out: &mut [Lane8], integers: &Packed, scale: &Lane8);
        bare_products: S => slices::bare_products(sum: &mut Lane8, a: &[Lane8; 8], b: &[Lane8]);
        scale_each: S::Unfused => scattered::scale_each(
            moduli: &Moduli, values: &mut [Lane8], factors: &[Lane8], picks: Option<Column<'_>>);
        add_at: S => scattered::add_at(
            moduli: &Moduli, sums: (&mut [Lane8], Column<'_>), blocks: (&[Lane8], usize),
            factors: (&[Lane8], Option<Column<'_>>));
        add_row_products: S => scattered::add_row_products(
            moduli: &Moduli, sums: &mut [Lane8], rows: [&[Lane8]; 2], pairs: &[[Range<usize>; 2]]);
        add_reduced: S::Unfused => scattered::add_reduced(moduli: &Moduli, out: &mut [Lane8], sums: &mut [Lane8]);
        word_products: S::Unfused => word_products::word_products(
            out: &mut [WordSums], rows: (&[u64], usize), table: &[[u64; 8]], digits: usize);
        forward_pass: S::Unfused => butterflies::forward(moduli: &Moduli, data: &mut [Lane8], pass: &Pass<'_>);
        backward_pass: S::Unfused => butterflies::backward(moduli: &Moduli, data: &mut [Lane8], pass: &Pass<'_>);
        chunks: S::Unfused => limbs::chunks(moduli: &Moduli, out: &mut [Lane8], magnitude: &[u64]);
        join_lanes: S::Unfused => limbs::join_lanes(data: &mut [Lane8], table: &LimbTable);
    }
}

#[cfg(feature = "alloc")]
table! {
    /// The loops that serve a single prime.
    OnePrimeLoops [] {
        scaled_steps: S::Unfused => scaled_steps::on_vectors(modulus: &Montgomery, pair: &mut ScaledPair<'_>);
        spread: S::Unfused => mixing::spread(
            moduli: &Moduli, out: &mut [Lane8], words: (&[u64], usize), weights: &mixing::Weights<'_>);
        mix: S::Unfused => mixing::mix(moduli: &Moduli, data: &mut [Lane8], matrix: &[Lane8; 8]);
    }
}

table! {
    /// The loop for leaves of `B` coefficients.
    LeafLoops [B] {
        products: S => butterflies::leaf_products(
            moduli: &Moduli, out: &mut [Lane8], terms: &SpectrumPairs<'_>, roots: &[Lane8]);
    }
}

table! {
    /// The loops for blocks of `R` rows, `D` wide.
    BlockLoops [D, R] {
        dot: S => short_rows::dot(moduli: &Moduli, wide: &mut [Lane8], a: &[Lane8], b: &[Lane8], rows: usize);
        reduce: S => short_rows::reduce(
            moduli: &Moduli, block: &Block<'_, Lane8>, out: &mut [Lane8], wide: &mut [Lane8]);
    }
}

table! {
    /// A product of such blocks and its reduction, in one pass.
    WindowLoops [D, R] {
        window: S => short_rows::window(
            moduli: &Moduli, levels: &ThreeLevels<'_, Lane8>, out: &mut [Lane8], window: &Window<'_, Lane8>,
            wide: &mut [Lane8]);
    }
}

/// The loops for blocks of one shape.
#[derive(Clone, Copy)]
pub(super) struct ShortRows {
    pub(super) block: BlockLoops,
    pub(super) window: Option<WindowLoops>,
}

impl ShortRows {
    const fn compile<S: InstructionSet, const D: usize, const R: usize>() -> Self {
        Self { block: BlockLoops::compile::<S, D, R>(), window: Some(WindowLoops::compile::<S, D, R>()) }
    }

    /// For one row, for two, and for any number. A window on several rows is the largest of the loops, and without
    /// vectors its products take so long that it saves little. Apart from windows, unrolling two rows pays only at width 2.
    const fn narrow<S: InstructionSet, const D: usize>() -> [Self; 3] {
        let mut loops = [Self::compile::<S, D, 1>(), Self::compile::<S, D, 2>(), Self::compile::<S, D, 0>()];
        if D > 2 {
            loops[1].block = loops[2].block;
        }
        if S::Vector::LANES == 1 {
            (loops[1].window, loops[2].window) = (None, None);
        }
        loops
    }

    /// The same where a row has 25 products or more. That leaves little to gain from unrolling the rows, or from a
    /// window unless it is on vectors and has one row.
    const fn wide<S: InstructionSet, const D: usize>() -> Option<[Self; 3]> {
        let mut loops = [Self { block: BlockLoops::compile::<S, D, 0>(), window: None }; 3];
        if S::Vector::LANES > 1 {
            loops[0].window = Some(WindowLoops::compile::<S, D, 1>());
        } else if cfg!(target_arch = "x86_64") {
            // Here the portable kernel is only a fallback, and the general loops are at most a third slower.
            return None;
        }
        Some(loops)
    }
}

/// Every loop of one instruction set.
pub(crate) struct Routines {
    pub(crate) general: GeneralLoops,
    #[cfg(feature = "alloc")]
    pub(super) one_prime: OnePrimeLoops,
    /// By width from 1 on, and by rows.
    short_rows: [Option<[ShortRows; 3]>; 8],
    /// By length from 1 on.
    leaves: [Option<LeafLoops>; 7],
}

impl Routines {
    /// To be evaluated by the compiler, which then generates only the functions that the table has.
    pub(crate) const fn compile<S: InstructionSet>() -> Self {
        Self {
            general: GeneralLoops::compile::<S>(),
            #[cfg(feature = "alloc")]
            one_prime: OnePrimeLoops::compile::<S>(),
            short_rows: [
                // The lowest level is never linear, so a block of width 1 is the bare field.
                Some([ShortRows::compile::<S::Unfused, 1, 1>(); 3]),
                Some(ShortRows::narrow::<S::Unfused, 2>()),
                Some(ShortRows::narrow::<S::Unfused, 3>()),
                Some(ShortRows::narrow::<S, 4>()),
                ShortRows::wide::<S, 5>(),
                ShortRows::wide::<S, 6>(),
                ShortRows::wide::<S, 7>(),
                ShortRows::wide::<S, 8>(),
            ],
            leaves: [
                Some(LeafLoops::compile::<S, 1>()),
                None,
                None,
                Some(LeafLoops::compile::<S, 4>()),
                Some(LeafLoops::compile::<S, 5>()),
                Some(LeafLoops::compile::<S, 6>()),
                Some(LeafLoops::compile::<S, 7>()),
            ],
        }
    }

    /// `None` if a row is left to the general loops.
    #[inline]
    pub(super) fn short_rows(&self, width: usize, rows: usize) -> Option<&ShortRows> {
        debug_assert!(width > 1 || rows == 1);
        Some(&self.short_rows.get(width - 1)?.as_ref()?[(rows - 1).min(2)])
    }

    #[inline]
    pub(super) fn leaves(&self, len: usize) -> Option<LeafLoops> {
        *self.leaves.get(len - 1)?
    }
}
