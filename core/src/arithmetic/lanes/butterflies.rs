//! The vector loops of number-theoretic transforms: butterflies, and products of the leaves.
//!
//! Butterflies reduce lazily. A product by a twiddle is below `2p` for any factor below 2^32.

use super::montgomery::{HEADROOM, Lane8, Moduli, Register};
use crate::arithmetic::vectors::{Vector, unrolled};

/// The lengths of the leaves that [`leaf_products`] is compiled for, besides 1.
pub(crate) const SHORT_LEAVES: core::ops::RangeInclusive<usize> = 4..=7;

/// One or two levels of butterflies, on each block of `span` elements.
pub(crate) struct Pass<'a> {
    pub(crate) span: usize,
    /// For each block, the twiddle that halves it.
    pub(crate) outer: &'a [Lane8],
    /// For each half, the twiddle that halves it again.
    pub(crate) inner: Option<&'a [Lane8]>,
}

/// Pairs of spectra, whose products are summed.
pub(crate) type SpectrumPairs<'a> = [(&'a [Lane8], &'a [Lane8])];

#[inline(always)]
fn twiddled<V: Vector>(register: &Register<V>, x: V, twiddle: V) -> V {
    register.reduce_partly(x.mul(twiddle))
}

#[inline(always)]
fn multiple_of_p<V: Vector>(register: &Register<V>, multiple: u64) -> V {
    register.complement(V::splat(0)).mul(V::splat(multiple))
}

#[inline(always)]
fn halves(block: &mut [Lane8]) -> impl Iterator<Item = (&mut Lane8, &mut Lane8)> {
    let (low, high) = block.split_at_mut(block.len() / 2);
    low.iter_mut().zip(high)
}

#[inline(always)]
fn quarters(block: &mut [Lane8]) -> impl Iterator<Item = ((&mut Lane8, &mut Lane8), (&mut Lane8, &mut Lane8))> {
    let (low, high) = block.split_at_mut(block.len() / 2);
    halves(low).zip(halves(high))
}

/// `(x, y)` becomes `(x + w * y, x - w * y)`. Each level adds `2p` to the bound on the values, so
/// they stay below 2^32 from `4p` through the 25 levels that a prime can have, and from `17p` through 23.
#[inline(always)]
pub(super) fn forward<V: Vector>(moduli: &Moduli, data: &mut [Lane8], pass: &Pass<'_>) {
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        let bias = multiple_of_p(&register, 2);
        for (i, block) in data.chunks_exact_mut(pass.span).enumerate() {
            let w = register.load(&pass.outer[i]);
            let Some(inner) = pass.inner else {
                for (a, b) in halves(block) {
                    let (x, y) = (register.load(a), twiddled(&register, register.load(b), w));
                    register.store(a, x.add(y));
                    register.store(b, x.add(bias).sub(y));
                }
                continue;
            };
            let (w0, w1) = (register.load(&inner[2 * i]), register.load(&inner[2 * i + 1]));
            for ((a, b), (c, d)) in quarters(block) {
                let (x0, y0) = (register.load(a), twiddled(&register, register.load(c), w));
                let (x1, y1) = (register.load(b), twiddled(&register, register.load(d), w));
                let (low, high) = (x0.add(y0), x0.add(bias).sub(y0));
                let (u, v) = (twiddled(&register, x1.add(y1), w0), twiddled(&register, x1.add(bias).sub(y1), w1));
                register.store(a, low.add(u));
                register.store(b, low.add(bias).sub(u));
                register.store(c, high.add(v));
                register.store(d, high.add(bias).sub(v));
            }
        }
    }
}

/// `(x, y)` becomes `(x + y, w * (x - y))`. Values are below `8p` before and after.
#[inline(always)]
pub(super) fn backward<V: Vector>(moduli: &Moduli, data: &mut [Lane8], pass: &Pass<'_>) {
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        let (p8, p16) = (multiple_of_p(&register, 8), multiple_of_p(&register, 16));
        for (i, block) in data.chunks_exact_mut(pass.span).enumerate() {
            let w = register.load(&pass.outer[i]);
            let Some(inner) = pass.inner else {
                for (a, b) in halves(block) {
                    let (x, y) = (register.load(a), register.load(b));
                    register.store(a, x.add(y).below(p8));
                    register.store(b, twiddled(&register, x.add(p8).sub(y), w));
                }
                continue;
            };
            let (w0, w1) = (register.load(&inner[2 * i]), register.load(&inner[2 * i + 1]));
            for ((a, b), (c, d)) in quarters(block) {
                let (x0, y0, x1, y1) = (register.load(a), register.load(b), register.load(c), register.load(d));
                let (low, high) = (x0.add(y0), x1.add(y1));
                let (u, v) = (twiddled(&register, x0.add(p8).sub(y0), w0), twiddled(&register, x1.add(p8).sub(y1), w1));
                register.store(a, low.add(high).below(p16).below(p8));
                register.store(b, u.add(v));
                register.store(c, twiddled(&register, low.add(p16).sub(high), w));
                register.store(d, twiddled(&register, u.add(p8).sub(v), w));
            }
        }
    }
}

/// `out` is the sum of the terms, leaf by leaf. Leaves `2j` and `2j + 1` are polynomials of `B`
/// coefficients, modulo `x^B - roots[j]` and `x^B + roots[j]`.
#[inline(always)]
pub(super) fn leaf_products<V: Vector, const B: usize>(
    moduli: &Moduli,
    out: &mut [Lane8],
    terms: &SpectrumPairs<'_>,
    roots: &[Lane8],
) {
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        for (leaf, out) in out.as_chunks_mut::<B>().0.iter_mut().enumerate() {
            let mut sums = [V::splat(0); 15];
            // Room is left for a wrapped coefficient, which is below 17p.
            for (group, terms) in terms.chunks(HEADROOM / B - 17).enumerate() {
                if group > 0 {
                    unrolled!(k < 2 * B - 1, at most 15 => {
                        sums[k] = register.fold(sums[k]);
                    });
                }
                for (a, b) in terms {
                    let (a, b) = (&a[leaf * B..][..B], &b[leaf * B..][..B]);
                    let mut held = [V::splat(0); B];
                    unrolled!(k < B, at most 8 => {
                        held[k] = register.load(&b[k]);
                    });
                    unrolled!(down j < B, at most 8 => {
                        let x = register.load(&a[j]);
                        unrolled!(down k < B, at most 8 => {
                            sums[j + k] = sums[j + k].add_small_product(x, held[k]);
                        });
                    });
                }
            }
            if B > 1 {
                let root = register.load(&roots[leaf / 2]);
                let root = if leaf % 2 == 0 { root } else { register.complement(root) };
                unrolled!(k < B - 1, at most 8 => {
                    sums[k] = sums[k].add_product(register.reduce_partly(sums[B + k]), root);
                });
            }
            unrolled!(k < B, at most 8 => {
                register.store(&mut out[k], register.reduce(sums[k]));
            });
        }
    }
}
