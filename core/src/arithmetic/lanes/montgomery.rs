//! Montgomery arithmetic on vectors, for odd primes below 2^26 and the radix 2^32.
//!
//! An element is below `p`. An accumulator in memory is *folded*: below `p * 2^35`. It can then take
//! [`HEADROOM`] more products and stay below `p * 2^36`, which `fold` and `reduce_partly` accept.

use crate::arithmetic::vectors::{Vector, negated_inverse};

/// A product is at most `p * 2^26`, and this many make `p * 2^35`.
pub(super) const HEADROOM: usize = 512;
/// This many products make `p * 2^32`.
pub(super) const SHORT_SUM: usize = 64;
/// A product of two elements fits the 52 bits that a fused multiply-add keeps.
pub(super) const PRIME_BITS: u32 = 26;

/// One word for each of eight primes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub struct Lane8(pub [u64; 8]);

/// What the arithmetic needs to know about each prime. Not aligned, which would make every vector
/// of fields slow to allocate.
#[derive(Clone, Debug, Default)]
pub(crate) struct Moduli {
    pub(super) p: [u64; 8],
    /// `-1 / p` modulo 2^32.
    negated_inverse: [u64; 8],
    /// `p * 2^35`.
    fold: [u64; 8],
    /// 2^32 modulo `p`: the element 1.
    pub(super) radix: [u64; 8],
    /// 2^64 modulo `p`: the element 2^32.
    pub(super) radix_squared: [u64; 8],
}

impl Moduli {
    pub(super) fn new(primes: &[u64]) -> Option<Self> {
        let mut moduli = Self::default();
        for (lane, &p) in primes.iter().enumerate() {
            if p % 2 == 0 || p >> PRIME_BITS != 0 {
                return None;
            }
            moduli.p[lane] = p;
            moduli.negated_inverse[lane] = negated_inverse(p as u32).into();
            moduli.fold[lane] = p << 35;
            moduli.radix[lane] = u64::from((p as u32).wrapping_neg() % p as u32);
            moduli.radix_squared[lane] = p.wrapping_neg() % p;
        }
        Some(moduli)
    }
}

/// The lanes that share one register, with their [`Moduli`]. A loop runs once for each register of a [`Lane8`].
#[derive(Clone, Copy)]
pub(super) struct Register<V> {
    index: usize,
    p: V,
    negated_inverse: V,
    fold: V,
    /// The element 1.
    pub(super) radix: V,
}

impl<V: Vector> Register<V> {
    #[inline(always)]
    pub(super) fn new(moduli: &Moduli, index: usize) -> Self {
        Self {
            index,
            p: V::load(&moduli.p, index),
            negated_inverse: V::load(&moduli.negated_inverse, index),
            fold: V::load(&moduli.fold, index),
            radix: V::load(&moduli.radix, index),
        }
    }

    #[inline(always)]
    pub(super) fn load(&self, from: &Lane8) -> V {
        V::load(&from.0, self.index)
    }

    #[inline(always)]
    pub(super) fn store(&self, to: &mut Lane8, value: V) {
        value.store(&mut to.0, self.index);
    }

    /// Reads an accumulator and leaves it zero.
    #[inline(always)]
    pub(super) fn take(&self, from: &mut Lane8) -> V {
        let value = self.load(from);
        self.store(from, V::splat(0));
        value
    }

    #[inline(always)]
    pub(super) fn fold(&self, acc: V) -> V {
        acc.below(self.fold)
    }

    /// A number below `(k + 1) * p` that is `acc / 2^32` modulo `p`, for `acc <= k * p * 2^32`, `k <= 16`.
    #[inline(always)]
    pub(super) fn reduce_partly(&self, acc: V) -> V {
        acc.add(acc.mul(self.negated_inverse).mul(self.p)).high()
    }

    /// `acc / 2^32` modulo `p`, for `acc <= p * 2^32`: up to [`SHORT_SUM`] products.
    #[inline(always)]
    pub(super) fn reduce_short(&self, acc: V) -> V {
        self.reduce_partly(acc).below(self.p)
    }

    /// A short sum that is congruent to `acc`.
    #[inline(always)]
    pub(super) fn shorten(&self, acc: V) -> V {
        // Both halves are below 2^32 and the radix is below p, so this is below p * 2^32.
        acc.high().mul(self.radix).add(acc.low())
    }

    /// `acc / 2^32` modulo `p`.
    #[inline(always)]
    pub(super) fn reduce(&self, acc: V) -> V {
        self.reduce_short(self.shorten(acc))
    }

    #[inline(always)]
    pub(super) fn mul(&self, a: V, b: V) -> V {
        self.reduce_short(a.mul(b))
    }

    #[inline(always)]
    pub(super) fn add(&self, a: V, b: V) -> V {
        a.add(b).below(self.p)
    }

    /// `-a` in `1..=p`, which is good enough for a factor.
    #[inline(always)]
    pub(super) fn complement(&self, a: V) -> V {
        self.p.sub(a)
    }

    #[inline(always)]
    pub(super) fn neg(&self, a: V) -> V {
        self.complement(a).below(self.p)
    }
}
