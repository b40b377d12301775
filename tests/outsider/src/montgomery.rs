//! A [`PrimeField`] whose elements are not their residues.

use cgcd::{Field, PrimeField};

/// Z/p for an odd prime below 2^31. The residue `a` is stored as `a * 2^32 mod p`.
#[derive(Debug)]
pub struct Montgomery {
    p: u32,
    /// `-1 / p` modulo 2^32.
    factor: u32,
}

impl Field for Montgomery {
    type Elem = u32;
    /// Stays below `p * 2^32`.
    type Acc = u64;

    fn zero(&self) -> u32 {
        0
    }

    fn one(&self) -> u32 {
        self.p.wrapping_neg() % self.p
    }

    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    fn add(&self, a: &u32, b: &u32) -> u32 {
        (a + b) % self.p
    }

    fn neg(&self, a: &u32) -> u32 {
        (self.p - a) % self.p
    }

    fn inverse(&self, a: &u32) -> Option<u32> {
        // Fermat: a^(p - 2).
        let step = |power: u32, bit: u32| {
            let square = self.mul(&power, &power);
            if (self.p - 2) >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        };
        (*a != 0).then(|| (0..u32::BITS).rev().fold(self.one(), step))
    }

    fn zero_acc(&self) -> u64 {
        0
    }

    fn mul_add(&self, acc: &mut u64, a: &u32, b: &u32) {
        *acc += u64::from(*a) * u64::from(*b);
        *acc = acc.checked_sub(self.modulus() << 32).unwrap_or(*acc);
    }

    fn reduce(&self, acc: u64) -> u32 {
        let multiple = u64::from((acc as u32).wrapping_mul(self.factor)) * self.modulus();
        ((acc + multiple) >> 32) as u32 % self.p
    }
}

impl PrimeField for Montgomery {
    fn from_prime(p: u64) -> Option<Self> {
        let p = (3..1 << 31).contains(&p).then_some(p as u32)?;
        // Newton's step doubles the number of right bits, and p is its own inverse modulo 8.
        let inverse = (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
        Some(Self { p, factor: inverse.wrapping_neg() })
    }

    fn modulus(&self) -> u64 {
        self.p.into()
    }

    fn residue(&self, a: &u32) -> u64 {
        self.reduce((*a).into()).into()
    }
}
