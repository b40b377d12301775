//! Z/p in a 32-bit word.

use super::primality::passes_miller_rabin;
use super::zp::word_inverse;
use super::{Field, InvalidModulus, PrimeField};

/// Z/p for a prime `2 <= p < 2^31`: half the memory of [`Zp`](super::Zp) and no 128-bit
/// arithmetic, which suits 32-bit targets.
///
/// Elements are plain residues in `0..p`; [`Field::element`] reduces any other word. A word outside
/// that range gives meaningless results, but no panic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zp32 {
    p: u32,
}

/// The accumulator of [`Zp32`].
// The high half stays below `p`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Zp32Sum(u64);

impl Zp32Sum {
    /// The empty sum, to fill a buffer with.
    pub const ZERO: Self = Self(0);
}

impl Zp32 {
    /// The field of `p` elements.
    ///
    /// # Errors
    ///
    /// If `p` is not a prime below 2^31.
    pub fn new(p: u32) -> Result<Self, InvalidModulus> {
        let field = Self::from_prime(p.max(2).into()).ok_or(InvalidModulus::TooLarge)?;
        let is_prime = passes_miller_rabin(p.into(), |a, b| field.element(a * b).into());
        is_prime.then_some(field).ok_or(InvalidModulus::NotPrime)
    }

    #[inline(always)]
    fn below_p(&self, below_2p: u32) -> u32 {
        below_2p.min(below_2p.wrapping_sub(self.p))
    }
}

impl Field for Zp32 {
    type Elem = u32;
    type Acc = Zp32Sum;

    #[inline]
    fn zero(&self) -> u32 {
        0
    }

    #[inline]
    fn one(&self) -> u32 {
        1
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        self.below_p(a.wrapping_add(*b))
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        self.below_p(self.p.wrapping_sub(*a))
    }

    fn inverse(&self, a: &u32) -> Option<u32> {
        word_inverse((*a).into(), self.p.into()).map(|inverse| inverse as u32)
    }

    #[inline]
    fn zero_acc(&self) -> Zp32Sum {
        Zp32Sum::ZERO
    }

    #[inline]
    fn mul_add(&self, Zp32Sum(acc): &mut Zp32Sum, a: &u32, b: &u32) {
        // A product's high half is below p / 2, so the sum's is below 2p.
        let sum = acc.wrapping_add(u64::from(*a) * u64::from(*b));
        *acc = u64::from(self.below_p((sum >> 32) as u32)) << 32 | u64::from(sum as u32);
    }

    #[inline]
    fn reduce(&self, Zp32Sum(acc): Zp32Sum) -> u32 {
        (acc % u64::from(self.p)) as u32
    }

    #[inline]
    fn element(&self, n: u64) -> u32 {
        self.reduce(Zp32Sum(n))
    }

    fn inverse_cost(&self) -> usize {
        100
    }
}

impl PrimeField for Zp32 {
    fn from_prime(p: u64) -> Option<Self> {
        (2..1 << 31).contains(&p).then_some(Self { p: p as u32 })
    }

    fn modulus(&self) -> u64 {
        self.p.into()
    }

    fn residue(&self, a: &u32) -> u64 {
        (*a).into()
    }
}
