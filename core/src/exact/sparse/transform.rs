//! Truncated number-theoretic transforms modulo one prime, after van der Hoeven.
//!
//! Exact arithmetic has no [`Kernel`](crate::Kernel). Without vectors, three primes of 62 bits take under half the
//! products that the eight short ones of `fast` would.
//!
//! A block is a polynomial modulo `t^len - root^2`. Its halves `x` and `y` become `x + root*y` and
//! `x - root*y`, which are the blocks `2*index` and `2*index + 1` of the next level.

use alloc::vec::Vec;

use crate::arithmetic::power::power;

/// Montgomery's arithmetic modulo `p < 2^62`, which is 1 modulo 2^32.
/// A constant `c` is *encoded* as `c * 2^64`, below `p`.
#[derive(Clone, Copy)]
pub(super) struct TransformPrime {
    pub p: u64,
    /// The inverse of `p` modulo 2^64.
    p_inverse: u64,
    /// Encoded.
    pub one: u64,
}

impl TransformPrime {
    pub(super) fn new(p: u64) -> Self {
        // (1 + k)(1 - k) is 1 modulo 2^64 if 2^32 divides k.
        Self { p, p_inverse: 2_u64.wrapping_sub(p), one: p.wrapping_neg() % p }
    }

    pub(super) fn encode(self, n: u64) -> u64 {
        ((u128::from(n) << 64) % u128::from(self.p)) as u64
    }

    /// Any word times an encoded constant, strictly between 0 and `2p`.
    #[inline(always)]
    pub(super) fn mul(self, x: u64, constant: u64) -> u64 {
        let multiple = x.wrapping_mul(constant.wrapping_mul(self.p_inverse));
        x.carrying_mul(constant, 0).1 + self.p - multiple.carrying_mul(self.p, 0).1
    }

    #[inline(always)]
    pub(super) fn below_p(self, x: u64) -> u64 {
        x.min(x.wrapping_sub(self.p))
    }

    #[inline(always)]
    fn below_2p(self, x: u64) -> u64 {
        x.min(x.wrapping_sub(2 * self.p))
    }

    /// Encoded.
    fn power(self, base: u64, exponent: u64) -> u64 {
        power(&self.encode(base), exponent, |&a, &b| self.below_p(self.mul(a, b))).unwrap_or(self.one)
    }

    /// Encoded.
    pub(super) fn inverse(self, n: u64) -> u64 {
        self.power(n, self.p - 2)
    }

    /// Half of the roots of unity of order `size`, encoded, in bit-reversed order.
    pub(super) fn roots(self, non_square: u64, size: usize) -> Vec<u64> {
        let mut roots = Vec::with_capacity(size / 2);
        roots.push(self.one);
        while roots.len() < size / 2 {
            let step = self.power(non_square, (self.p - 1) / (4 * roots.len() as u64));
            (0..roots.len()).for_each(|i| roots.push(self.below_p(self.mul(roots[i], step))));
        }
        roots
    }

    /// Between two powers of 2, the negated inverses are the same roots in reverse.
    #[inline(always)]
    fn inverse_root(self, roots: &[u64], index: usize) -> u64 {
        index.checked_ilog2().map_or(self.one, |top| self.p - roots[index ^ ((1 << top) - 1)])
    }

    /// [`forward`](Self::forward), of which only the first `count` results are wanted.
    pub(super) fn evaluate(self, values: &mut [u64], count: usize, roots: &[u64], index: usize) {
        if count >= values.len() {
            return self.forward(values, roots, index);
        }
        if count > 0 {
            let (low, high) = values.split_at_mut(values.len() / 2);
            for (x, y) in low.iter_mut().zip(&mut *high) {
                (*x, *y) = self.spread(*x, *y, roots[index]);
            }
            self.evaluate(low, count, roots, 2 * index);
            self.evaluate(high, count.saturating_sub(low.len()), roots, 2 * index + 1);
        }
    }

    /// The inverse of [`evaluate`](Self::evaluate), times the length. The entries from `count` on come
    /// as they are to end. Values stay below `2p`.
    pub(super) fn interpolate(self, values: &mut [u64], count: usize, roots: &[u64], index: usize) {
        if count >= values.len() {
            return self.backward(values, roots, index);
        }
        if count == 0 {
            return;
        }
        let (root, (low, high)) = (roots[index], values.split_at_mut(values.len() / 2));
        let less_product = |x: u64, y: u64| self.below_2p(x + 2 * self.p - self.mul(y, root));
        if let Some(rest) = count.checked_sub(low.len()) {
            self.backward(low, roots, 2 * index);
            low[rest..].iter().zip(&mut high[rest..]).for_each(|(x, y)| *y = less_product(*x, *y));
            self.interpolate(high, rest, roots, 2 * index + 1);
            let inverse = self.inverse_root(roots, index);
            low.iter_mut().zip(high).for_each(|(x, y)| (*x, *y) = self.gather(*x, *y, inverse));
        } else {
            for (x, y) in low[count..].iter_mut().zip(&high[count..]) {
                let sum = self.below_2p(*x + self.mul(*y, root));
                *x = (sum + sum % 2 * self.p) / 2;
            }
            self.interpolate(low, count, roots, 2 * index);
            low.iter_mut().zip(high).for_each(|(x, y)| *x = less_product(self.below_2p(2 * *x), *y));
        }
    }

    /// Evaluates block `index` of its level at the roots, in bit-reversed order. Values stay below `4p`.
    /// The length is a power of 2, and two levels are taken at once.
    fn forward(self, values: &mut [u64], roots: &[u64], index: usize) {
        let mut len = values.len();
        if len.ilog2() % 2 == 1 {
            let (low, high) = values.split_at_mut(len / 2);
            for (x, y) in low.iter_mut().zip(&mut *high) {
                (*x, *y) = self.spread(*x, *y, roots[index]);
            }
            self.forward(low, roots, 2 * index);
            return self.forward(high, roots, 2 * index + 1);
        }
        while len >= 4 {
            pass(
                values,
                len,
                index,
                |i| roots[i],
                |[a, b, c, d], [root, low, high]| {
                    let ((a, c), (b, d)) = (self.spread(a, c, root), self.spread(b, d, root));
                    let ((a, b), (c, d)) = (self.spread(a, b, low), self.spread(c, d, high));
                    [a, b, c, d]
                },
            );
            len /= 4;
            if len >= CACHED {
                return values
                    .chunks_exact_mut(len)
                    .zip(4 * index..)
                    .for_each(|(part, i)| self.forward(part, roots, i));
            }
        }
    }

    /// The inverse of [`forward`](Self::forward), times the length. Values stay below `2p`.
    fn backward(self, values: &mut [u64], roots: &[u64], index: usize) {
        let (total, mut len) = (values.len(), 4);
        if total.ilog2() % 2 == 1 {
            let (low, high) = values.split_at_mut(total / 2);
            self.backward(low, roots, 2 * index);
            self.backward(high, roots, 2 * index + 1);
            let root = self.inverse_root(roots, index);
            for (x, y) in low.iter_mut().zip(high) {
                (*x, *y) = self.gather(*x, *y, root);
            }
            return;
        }
        if total / 4 >= CACHED {
            values.chunks_exact_mut(total / 4).zip(4 * index..).for_each(|(part, i)| self.backward(part, roots, i));
            len = total;
        }
        while len <= total {
            pass(
                values,
                len,
                index,
                |i| self.inverse_root(roots, i),
                |[a, b, c, d], [root, low, high]| {
                    let ((a, b), (c, d)) = (self.gather(a, b, low), self.gather(c, d, high));
                    let ((a, c), (b, d)) = (self.gather(a, c, root), self.gather(b, d, root));
                    [a, b, c, d]
                },
            );
            len *= 4;
        }
    }

    /// `x + root*y` and `x - root*y`.
    #[inline(always)]
    fn spread(self, x: u64, y: u64, root: u64) -> (u64, u64) {
        let (x, y) = (self.below_2p(x), self.mul(y, root));
        (x + y, x + 2 * self.p - y)
    }

    /// `x + y` and `root*(x - y)`.
    #[inline(always)]
    fn gather(self, x: u64, y: u64, root: u64) -> (u64, u64) {
        (self.below_2p(x + y), self.mul(x + 2 * self.p - y, root))
    }
}

/// This many values and their roots fit the first cache.
const CACHED: usize = 1 << 10;

/// Joins the quarters of each part of `len` values in block `index`. `join` gets the root of the part and
/// those of its halves.
#[inline(always)]
fn pass(
    values: &mut [u64],
    len: usize,
    index: usize,
    root: impl Fn(usize) -> u64,
    join: impl Fn([u64; 4], [u64; 3]) -> [u64; 4],
) {
    let first = index * (values.len() / len);
    for (part, index) in values.chunks_exact_mut(len).zip(first..) {
        let roots = [root(index), root(2 * index), root(2 * index + 1)];
        let (low, high) = part.split_at_mut(len / 2);
        let ((a, b), (c, d)) = (low.split_at_mut(len / 4), high.split_at_mut(len / 4));
        for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
            [*a, *b, *c, *d] = join([*a, *b, *c, *d], roots);
        }
    }
}
