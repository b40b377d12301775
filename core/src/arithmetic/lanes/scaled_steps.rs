//! Steps of Euclid over Z/p that invert nothing: the dividend is scaled so that a multiple of the divisor cancels its top.
//!
//! Elements are plain residues. Each of Montgomery's reductions divides by the radix, which is one more scaling.

use alloc::vec::Vec;

use crate::arithmetic::matrix_product::Montgomery;
use crate::arithmetic::vectors::Vector;
use crate::arithmetic::{Kernel, PrimeField, Zp};

/// Each polynomial has this many zeros below it and at least as many above. A longer quotient ends the steps.
pub(crate) const PADDING: usize = 8;

/// A dividend and a divisor, each between its [`PADDING`] in a buffer as long as the other's.
pub(crate) struct ScaledPair<'a> {
    pub(crate) buffers: [&'a mut [u64]; 2],
    /// Without leading zeros. The dividend is not the shorter.
    pub(crate) lengths: [usize; 2],
    /// The steps end once the divisor is no longer than this, which is at least 1.
    pub(crate) stop: usize,
    /// If there is a log, each polynomial is this multiple of the remainder that division would give.
    pub(crate) scales: [u64; 2],
    pub(crate) log: Option<Vec<ScaledDivisor>>,
}

pub(crate) struct ScaledDivisor {
    pub(crate) lead: u64,
    pub(crate) scale: u64,
    pub(crate) quotient_degree: usize,
}

/// Z/p with what its steps need.
pub(crate) enum ScaledSteps {
    OnVectors(Montgomery, fn(&Montgomery, &mut ScaledPair<'_>)),
    InWords(WordMontgomery),
}

impl ScaledSteps {
    pub(crate) fn new(field: &Zp, kernel: Kernel) -> Self {
        let p = field.modulus();
        if p >> 31 == 0 {
            return Self::OnVectors(Montgomery::new(p as u32), kernel.routines.one_prime.scaled_steps);
        }
        // Right to 3 bits at first, and each Newton step doubles that.
        let inverse = (0..5).fold(p, |x, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x))));
        Self::InWords(WordMontgomery { p, inverse })
    }

    pub(crate) fn run(&self, pair: &mut ScaledPair<'_>) {
        match self {
            Self::OnVectors(modulus, routine) => routine(modulus, pair),
            Self::InWords(modulus) => run(modulus, pair),
        }
    }
}

trait Reducer {
    fn p(&self) -> u64;
    /// `(a * b + c * d) / radix`, for factors of at most `p`.
    fn two_products(&self, ab: [u64; 2], cd: [u64; 2]) -> u64;
    /// `a[i] = (s * a[i] + q * b[i] + r * b[i + 1]) / radix`, for `i < len` and perhaps the next seven.
    fn combine(&self, a: &mut [u64], b: &[u64], len: usize, factors: [u64; 3]);
}

#[inline(always)]
fn run(reducer: &impl Reducer, pair: &mut ScaledPair<'_>) {
    let ([mut long, mut short], p) = (pair.lengths, reducer.p());
    while short > pair.stop && long - short < PADDING {
        let [a, b] = &mut pair.buffers;
        let (lead, next) = (b[PADDING + short - 1], b[PADDING + short - 2]);
        if let Some(log) = &mut pair.log {
            log.push(ScaledDivisor { lead, scale: pair.scales[1], quotient_degree: long - short });
        }
        while long >= short {
            let (shift, top) = (long - short, a[PADDING + long - 1]);
            let factors = if shift == 0 {
                long -= 1;
                [lead, p - top, 0]
            } else {
                long -= 2;
                let low = reducer.two_products([top, next], [p - a[PADDING + long], lead]);
                [reducer.two_products([lead, lead], [0, 0]), reducer.two_products([p - top, lead], [0, 0]), low]
            };
            reducer.combine(&mut a[PADDING..], &b[PADDING - shift..], long, factors);
            a[PADDING + long..][..2].fill(0);
            if pair.log.is_some() {
                pair.scales[0] = reducer.two_products([pair.scales[0], factors[0]], [0, 0]);
            }
            while long > 0 && a[PADDING + long - 1] == 0 {
                long -= 1;
            }
        }
        (long, short) = (short, long);
        pair.buffers.swap(0, 1);
        pair.scales.swap(0, 1);
    }
    pair.lengths = [long, short];
}

/// For a prime below 2^31.
#[inline(always)]
pub(super) fn on_vectors<V: Vector>(modulus: &Montgomery, pair: &mut ScaledPair<'_>) {
    let vectors = [modulus.p.into(), modulus.negated_inverse.into(), u64::from(modulus.p) << 32];
    run(&OnVectors(*modulus, [V::splat(vectors[0]), V::splat(vectors[1]), V::splat(vectors[2])]), pair);
}

/// With `p`, its negated inverse and `p * 2^32` in every lane.
struct OnVectors<V>(Montgomery, [V; 3]);

impl<V: Vector> Reducer for OnVectors<V> {
    #[inline(always)]
    fn p(&self) -> u64 {
        self.0.p.into()
    }

    #[inline(always)]
    fn two_products(&self, [a, b]: [u64; 2], [c, d]: [u64; 2]) -> u64 {
        let sum = a * b + c * d;
        let reduced = (sum + u64::from((sum as u32).wrapping_mul(self.0.negated_inverse)) * self.p()) >> 32;
        reduced.min(reduced.wrapping_sub(self.p()))
    }

    #[inline(always)]
    fn combine(&self, a: &mut [u64], b: &[u64], len: usize, [s, q, r]: [u64; 3]) {
        let ([p, negated_inverse, bound], len) = (self.1, len.next_multiple_of(8));
        let (s, q, r) = (V::splat(s), V::splat(q), V::splat(r));
        let pairs = b[..len].as_chunks().0.iter().zip(b[1..=len].as_chunks().0);
        for (x, (y, next)) in a[..len].as_chunks_mut().0.iter_mut().zip(pairs) {
            for i in 0..V::REGISTERS {
                // Three products are below `2p * 2^32`.
                let sum = s.mul(V::load(x, i)).add_product(q, V::load(y, i)).add_product(r, V::load(next, i));
                let sum = sum.below(bound);
                sum.add_product(sum.mul(negated_inverse), p).high().below(p).store(x, i);
            }
        }
    }
}

/// For an odd prime below 2^63, and the radix 2^64.
pub(crate) struct WordMontgomery {
    p: u64,
    /// `1 / p` modulo the radix.
    inverse: u64,
}

impl WordMontgomery {
    /// For a sum below `2p * 2^64`.
    #[inline(always)]
    fn reduce(&self, sum: u128) -> u64 {
        let high = (sum >> 64) as u64;
        let multiple = u128::from((sum as u64).wrapping_mul(self.inverse)) * u128::from(self.p);
        let difference = high.min(high.wrapping_sub(self.p)).wrapping_sub((multiple >> 64) as u64);
        difference.min(difference.wrapping_add(self.p))
    }
}

impl Reducer for WordMontgomery {
    #[inline(always)]
    fn p(&self) -> u64 {
        self.p
    }

    #[inline(always)]
    fn two_products(&self, [a, b]: [u64; 2], [c, d]: [u64; 2]) -> u64 {
        self.reduce(u128::from(a) * u128::from(b) + u128::from(c) * u128::from(d))
    }

    #[inline(always)]
    fn combine(&self, a: &mut [u64], b: &[u64], len: usize, factors: [u64; 3]) {
        let [s, q, r] = factors.map(u128::from);
        for (x, &[y, next]) in a[..len].iter_mut().zip(b[..=len].array_windows()) {
            *x = self.reduce(s * u128::from(*x) + q * u128::from(y) + r * u128::from(next));
        }
    }
}
