//! Products of long polynomials over eight primes, modulo `x^n - 1`.
//!
//! The roots of unity lie in Z/p, so a transform along `x` acts on each coordinate of the ring by
//! itself. It stops at *leaves*: remainders of a few coefficients, which are multiplied directly. With leaves of 4 to 7,
//! `n = leaf * 2^depth` is at most a quarter above any length asked for. They grow where the primes have too few roots.

use alloc::vec::Vec;
use core::slice::from_ref;

use super::Fast;
use super::field::{CyclicProducts, FastField};
use super::transform::{Twiddles, inverse_of_length};
use crate::Field;
use crate::arithmetic::lanes::{Lane8, Octet, SHORT_LEAVES, SpectrumPairs};
use crate::arithmetic::{Addend, Loops, Window};
use crate::in_place::Stop;

/// The levels of butterflies that are best for `len` coefficients of `size`.
pub(super) fn depth_for(len: usize, size: usize) -> u32 {
    len.div_ceil(if size == 1 { *SHORT_LEAVES.end() } else { 1 }).next_power_of_two().ilog2()
}

impl FastField for Octet {
    type Own = Twiddles;
    type Cyclic = Cyclic;

    fn reduce_each(fast: Fast<'_, Self>, out: &mut [Lane8], wide: &mut [Lane8], stride: usize) {
        Self::turn_into_sums(wide);
        out.chunks_mut(fast.ring.size())
            .zip(wide.chunks_mut(stride))
            .for_each(|(out, wide)| fast.ring.reduce(out, wide));
    }
}

/// The transform of one length.
pub(super) struct Cyclic {
    depth: u32,
    /// In field elements.
    leaf: usize,
    pub(super) scale: Lane8,
}

impl CyclicProducts<Octet> for Cyclic {
    fn new(fast: Fast<'_, Octet>, len: usize) -> Self {
        let size = fast.ring.size();
        // Leaves find their roots in the last level of a tree that has a table for each.
        let least = u32::from(fast.tables.own.by_level);
        let depth = depth_for(len / size, size).min(fast.tables.depth).max(least);
        let leaf = (len / size).div_ceil(1 << depth).max(if size == 1 { *SHORT_LEAVES.start() } else { 1 });
        Self { depth, leaf: leaf * size, scale: inverse_of_length(fast.ring.field, depth) }
    }

    fn len(&self) -> usize {
        self.leaf << self.depth
    }

    fn forward(&self, fast: Fast<'_, Octet>, poly: &[Lane8]) -> Vec<Lane8> {
        let (mut data, mut turns) = (Vec::with_capacity(self.len()), poly.chunks(self.len()));
        data.extend_from_slice(turns.next().unwrap_or_default());
        turns.for_each(|turn| fast.ring.field.loops().add_slice(&mut data, turn));
        self.forward_owned(fast, data)
    }

    fn forward_owned(&self, fast: Fast<'_, Octet>, mut data: Vec<Lane8>) -> Vec<Lane8> {
        debug_assert!(data.len() <= self.len());
        data.resize(self.len(), Lane8::default());
        fast.tables.own.forward(fast, &mut data, 0..self.depth, 0);
        data
    }

    fn sum_of_products(
        &self,
        fast: Fast<'_, Octet>,
        out: &mut [Lane8],
        terms: &SpectrumPairs<'_>,
        (addend, start): (Addend<'_, Lane8>, usize),
    ) -> Result<(), Stop> {
        let sum = self.unscaled_sum(fast, terms)?;
        let window = Window::of(addend, from_ref(&self.scale), sum.get(start..).unwrap_or_default());
        fast.ring.field.loops().product_window(out, window);
        Ok(())
    }
}

impl Cyclic {
    /// The same, with every sum of products multiplied by `factor`.
    pub(super) fn scaled(self, field: &Octet, factor: &Lane8) -> Self {
        Self { scale: field.mul(&self.scale, factor), ..self }
    }

    /// A sum of products but for the factor `scale`, with each coefficient below `8p`.
    pub(super) fn unscaled_sum(&self, fast: Fast<'_, Octet>, terms: &SpectrumPairs<'_>) -> Result<Vec<Lane8>, Stop> {
        let (field, twiddles) = (fast.ring.field, &fast.tables.own);
        let mut sum = alloc::vec![Lane8::default(); self.len()];
        if fast.ring.size() > 1 || !field.leaf_products(&mut sum, terms, self.leaf, twiddles.of_leaves(self.depth)) {
            self.multiply_in_ring(fast, &mut sum, terms)?;
        }
        twiddles.backward(fast, &mut sum, 0..self.depth, 0);
        Ok(sum)
    }

    /// The products of the leaves, where the kernels have no loop for them.
    fn multiply_in_ring(
        &self,
        fast: Fast<'_, Octet>,
        sum: &mut [Lane8],
        terms: &SpectrumPairs<'_>,
    ) -> Result<(), Stop> {
        let (ring, leaf) = (fast.ring, self.leaf);
        let mut product = alloc::vec![Lane8::default(); 2 * leaf - ring.size()];
        let mut runs = fast.zeros(2 * terms.len());
        let (left, right) = runs.split_at_mut(terms.len() * ring.size());
        fast.with_work(|work| {
            for (i, out) in sum.chunks_exact_mut(leaf).enumerate() {
                ring.poll_every(i, leaf.saturating_mul(leaf))?;
                if leaf == ring.size() {
                    // Side by side, the terms are one coefficient of a product, with one reduction.
                    for (t, (a, b)) in terms.iter().enumerate() {
                        left[t * leaf..][..leaf].copy_from_slice(&a[i * leaf..][..leaf]);
                        right[(terms.len() - 1 - t) * leaf..][..leaf].copy_from_slice(&b[i * leaf..][..leaf]);
                    }
                    ring.product(out, left, right, work.wide);
                    continue;
                }
                let mut addend = Addend::Zero;
                for (a, b) in terms {
                    let window = Window::of(addend, &a[i * leaf..][..leaf], &b[i * leaf..][..leaf]);
                    ring.product_window(&mut product, window, work)?;
                    addend = Addend::Kept;
                }
                let (low, high) = product.split_at(leaf);
                out.copy_from_slice(low);
                let root = fast.tables.own.of_leaves(self.depth)[i / 2];
                let root = if i % 2 == 0 { root } else { ring.field.neg(&root) };
                ring.field.loops().product_window(out, Window::of(Addend::Kept, from_ref(&root), high));
            }
            Ok(())
        })
    }
}
