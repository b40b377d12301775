//! The transform: a binary tree of remainders, each modulo `y^2n - w^2` giving two modulo `y^n ∓ w`.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use core::slice::from_ref;

use super::{Fast, roots};
use crate::Field;
use crate::arithmetic::lanes::{Lane8, Lanes, Octet, Pass};
use crate::arithmetic::{Addend, Loops, Window};

/// A block of this many field elements stays in the first cache for all its passes.
const CACHED: usize = 384;

/// The `w` of every node, and its inverse.
#[derive(Clone)]
pub(super) struct Twiddles {
    /// The most levels of butterflies that they serve.
    pub(super) depth: u32,
    pub(super) tables: [Vec<Lane8>; 2],
    /// Whether each level has its own, after those of the level above. Otherwise all levels read
    /// the tables from their start.
    pub(super) by_level: bool,
}

impl Twiddles {
    /// The tree of `y^n - 1`, as deep as the primes allow, up to `depth`.
    #[inline(never)]
    pub(super) fn of_unity(field: &Octet, depth: u32) -> Self {
        let primes: [u64; 8] = core::array::from_fn(|lane| field.prime(lane));
        let depth = primes.into_iter().map(roots::depth).fold(depth, u32::min);
        let unity = primes.map(|p| roots::power(roots::deepest_root(p), 1 << (roots::depth(p) - depth), p));
        let inverse = core::array::from_fn(|lane| roots::power(unity[lane], (1 << depth) - 1, primes[lane]));
        let tables = [unity, inverse].map(|root| {
            let squares = core::iter::successors(Some(field.with_residues(root)), |x| Some(field.mul(x, x)));
            let squares: Vec<_> = squares.take(depth.saturating_sub(1) as usize).collect();
            let mut table = vec![field.one(); 1 << squares.len()];
            for (level, root) in squares.iter().rev().enumerate() {
                let (known, next) = table[..2 << level].split_at_mut(1 << level);
                field.loops().product_window(next, Window::of(Addend::Zero, from_ref(root), known));
            }
            table
        });
        Self { depth, tables, by_level: false }
    }

    /// The pass that begins at `level`, on blocks of `span` from number `first` on.
    fn pass(&self, table: usize, levels: Range<u32>, span: usize, first: usize) -> Pass<'_> {
        debug_assert!(matches!(levels.len(), 1 | 2) && levels.end <= self.depth);
        let from =
            |level: u32, first: usize| &self.tables[table][first + usize::from(self.by_level) * ((1 << level) - 1)..];
        Pass {
            span,
            outer: from(levels.start, first),
            inner: (levels.len() > 1).then(|| from(levels.start + 1, 2 * first)),
        }
    }

    /// Transforms `data`, which is node number `node` at the first of `levels`. The result is reduced.
    pub(super) fn forward(&self, fast: Fast<'_>, data: &mut [Lane8], levels: Range<u32>, node: usize) {
        let field = fast.ring.field;
        if data.len() > CACHED && !levels.is_empty() {
            let middle = first_pass_end(&levels);
            field.forward_pass(data, &self.pass(0, levels.start..middle, data.len(), node));
            let step = middle - levels.start;
            fast.for_each_piece(data, 1 << step, &|i, child| {
                self.forward(fast, child, middle..levels.end, (node << step) + i)
            });
            return;
        }
        for pass in passes(&levels) {
            let step = pass.start - levels.start;
            field.forward_pass(data, &self.pass(0, pass, data.len() >> step, node << step));
        }
        field.loops().product_window(data, Window::scaling(from_ref(&field.one())));
    }

    /// Undoes [`forward`](Self::forward), but for a factor 2 at each level. The result is below `8p`.
    pub(super) fn backward(&self, fast: Fast<'_>, data: &mut [Lane8], levels: Range<u32>, node: usize) {
        let field = fast.ring.field;
        if data.len() > CACHED && !levels.is_empty() {
            let middle = first_pass_end(&levels);
            let step = middle - levels.start;
            fast.for_each_piece(data, 1 << step, &|i, child| {
                self.backward(fast, child, middle..levels.end, (node << step) + i)
            });
            return field.backward_pass(data, &self.pass(1, levels.start..middle, data.len(), node));
        }
        for pass in passes(&levels).rev() {
            let step = pass.start - levels.start;
            field.backward_pass(data, &self.pass(1, pass, data.len() >> step, node << step));
        }
    }
}

/// Levels are taken in pairs, after a single one if their number is odd.
fn passes(levels: &Range<u32>) -> impl DoubleEndedIterator<Item = Range<u32>> + use<> {
    let Range { start, end } = *levels;
    (0..(end - start).div_ceil(2)).rev().map(move |i| (end - 2 * i).saturating_sub(2).max(start)..end - 2 * i)
}

fn first_pass_end(levels: &Range<u32>) -> u32 {
    passes(levels).next().map_or(levels.end, |pass| pass.end)
}

/// `1 / 2^depth`, which completes a backward transform.
pub(super) fn inverse_of_length(field: &Octet, depth: u32) -> Lane8 {
    // Montgomery's form of it is 2^(32 - depth), and the product by 1 reduces that.
    let half_power = |depth: u32| field.mul(&Lane8([1 << (31 - depth); 8]), &field.one());
    field.add(&half_power(depth), &half_power(depth))
}
