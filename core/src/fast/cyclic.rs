//! Products of long polynomials, modulo `x^n - 1`.
//!
//! The roots of unity lie in Z/p, so a transform along `x` acts on each coordinate of the ring by
//! itself. It stops at *leaves*: remainders of a few coefficients, which are multiplied directly. With leaves of 4 to 7,
//! `n = leaf * 2^depth` is at most a quarter above any length asked for. They grow where the primes have too few roots.

use alloc::vec::Vec;
use core::slice::from_ref;

use super::Fast;
use super::transform::inverse_of_length;
use crate::Field;
use crate::arithmetic::lanes::{Lane8, Octet, SHORT_LEAVES, SpectrumPairs};
use crate::arithmetic::{Addend, Loops, Window};
use crate::in_place::Stop;

/// The levels of butterflies that are best for `len` coefficients of `size`.
pub(super) fn depth_for(len: usize, size: usize) -> u32 {
    len.div_ceil(if size == 1 { *SHORT_LEAVES.end() } else { 1 }).next_power_of_two().ilog2()
}

/// The transform of one length.
#[derive(Clone)]
pub(super) struct Cyclic {
    depth: u32,
    /// In field elements.
    leaf: usize,
    scale: Lane8,
}

impl Cyclic {
    /// With room for `len` field elements.
    #[inline(never)]
    pub(super) fn new(fast: Fast<'_>, len: usize) -> Self {
        let size = fast.ring.size();
        let depth = depth_for(len / size, size).min(fast.tables.twiddles.depth);
        let leaf = (len / size).div_ceil(1 << depth).max(if size == 1 { *SHORT_LEAVES.start() } else { 1 });
        Self { depth, leaf: leaf * size, scale: inverse_of_length(fast.ring.field, depth) }
    }

    /// The same, with every sum of products multiplied by `factor`.
    pub(super) fn scaled(self, field: &Octet, factor: &Lane8) -> Self {
        Self { scale: field.mul(&self.scale, factor), ..self }
    }

    /// In field elements.
    pub(super) fn len(&self) -> usize {
        self.leaf << self.depth
    }

    /// The spectrum of a polynomial of any length.
    #[inline(never)]
    pub(super) fn forward(&self, fast: Fast<'_>, poly: &[Lane8]) -> Vec<Lane8> {
        let (mut data, mut turns) = (Vec::with_capacity(self.len()), poly.chunks(self.len()));
        data.extend_from_slice(turns.next().unwrap_or_default());
        data.resize(self.len(), Lane8::default());
        turns.for_each(|turn| fast.ring.field.loops().add_slice(&mut data, turn));
        self.forward_in_place(fast, &mut data);
        data
    }

    pub(super) fn forward_in_place(&self, fast: Fast<'_>, data: &mut [Lane8]) {
        debug_assert_eq!(data.len(), self.len());
        fast.tables.twiddles.forward(fast, data, 0..self.depth, 0);
    }

    /// Puts the coefficients of a sum of products, from `start` on, into `out` or adds them to it.
    #[inline(never)]
    pub(super) fn sum_of_products(
        &self,
        fast: Fast<'_>,
        out: &mut [Lane8],
        terms: &SpectrumPairs<'_>,
        (addend, start): (Addend<'_, Lane8>, usize),
    ) -> Result<(), Stop> {
        let (field, twiddles) = (fast.ring.field, &fast.tables.twiddles);
        let mut sum = alloc::vec![Lane8::default(); self.len()];
        if fast.ring.size() > 1 || !field.leaf_products(&mut sum, terms, self.leaf, &twiddles.tables[0]) {
            self.multiply_in_ring(fast, &mut sum, terms)?;
        }
        twiddles.backward(fast, &mut sum, 0..self.depth, 0);
        field
            .loops()
            .product_window(out, Window::of(addend, from_ref(&self.scale), sum.get(start..).unwrap_or_default()));
        Ok(())
    }

    /// The products of the leaves, where the kernels have no loop for them.
    fn multiply_in_ring(&self, fast: Fast<'_>, sum: &mut [Lane8], terms: &SpectrumPairs<'_>) -> Result<(), Stop> {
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
                let root = fast.tables.twiddles.tables[0][i / 2];
                let root = if i % 2 == 0 { root } else { ring.field.neg(&root) };
                ring.field.loops().product_window(out, Window::of(Addend::Kept, from_ref(&root), high));
            }
            Ok(())
        })
    }
}

/// The window without the coefficients of `b` that do not reach its first `len` field elements.
pub(super) fn cut<'a>(window: Window<'a, Lane8>, len: usize, size: usize) -> Window<'a, Lane8> {
    let end = window.b.len().min(window.start + len);
    let skipped = (window.start + size).saturating_sub(window.a.len().max(size)).min(end);
    Window { start: window.start - skipped, b: &window.b[skipped..end], ..window }
}

/// The window with both factors [`cut`], and the shorter first.
#[inline(never)]
pub(super) fn tightened<'a>(window: Window<'a, Lane8>, len: usize, size: usize) -> Window<'a, Lane8> {
    let swapped = |window: Window<'a, Lane8>| Window { a: window.b, b: window.a, ..window };
    let window = cut(swapped(cut(window, len, size)), len, size);
    if window.a.len() <= window.b.len() { window } else { swapped(window) }
}

impl Fast<'_> {
    /// The shortest polynomial that is worth transforming, in field elements.
    pub(super) fn shortest_transformed(&self) -> usize {
        let (crossovers, size) = (self.tables.crossovers, self.ring.size());
        size * if self.transform().is_some() { crossovers.evaluated_product } else { crossovers.product.at(size) }
    }

    #[inline]
    pub(super) fn is_long(&self, len: usize) -> bool {
        len > 2 * self.ring.size() && len >= self.shortest_transformed()
    }

    /// A window of a product. A much longer factor is taken in pieces.
    pub(super) fn long_window(&self, out: &mut [Lane8], window: Window<'_, Lane8>) -> Result<(), Stop> {
        let size = self.ring.size();
        let mut window = tightened(window, out.len(), size);
        if let Addend::Scaled(scale) = window.addend {
            self.with_work(|work| self.ring.scale_poly(out, scale, work))?;
            window.addend = Addend::Kept;
        }
        let total = (window.a.len() + window.b.len()).saturating_sub(size);
        let reached = if window.a.is_empty() { 0 } else { total.saturating_sub(window.start).min(out.len()) };
        let (out, beyond) = out.split_at_mut(reached);
        if let Addend::Zero = window.addend {
            self.ring.clear(beyond);
        }
        if out.is_empty() {
            return Ok(());
        }
        // What wraps around must land below the window.
        let whole = (window.start + out.len()).max(total - window.start);
        let cyclic = Cyclic::new(*self, if whole <= 6 * window.a.len() { whole } else { 4 * window.a.len() });
        if cyclic.len() >= whole {
            let spectra = self.try_map([window.a, window.b], whole, |factor| Ok(cyclic.forward(*self, factor)))?;
            return cyclic.sum_of_products(*self, out, &[(&spectra[0], &spectra[1])], (window.addend, window.start));
        }
        let (short, step) = (cyclic.forward(*self, window.a), cyclic.len() + size - window.a.len());
        let piece = |(i, out): (usize, &mut [Lane8])| {
            let Window { addend, start, b, .. } = cut(window.skip(i * step), out.len(), size);
            cyclic.sum_of_products(*self, out, &[(&short, &cyclic.forward(*self, b))], (addend, start))
        };
        self.try_map(out.chunks_mut(step).enumerate(), cyclic.len(), piece).map(drop)
    }
}
