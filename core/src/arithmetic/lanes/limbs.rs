//! The vector loops that take a long integer to a polynomial modulo eight primes, and back.

use super::montgomery::{Lane8, Moduli, Register};
use crate::arithmetic::vectors::{Vector, unrolled};

pub(crate) const LIMB_BITS: u64 = 30;
/// The bits of the integer that one coefficient takes.
pub(crate) const CHUNK_BITS: u64 = 3 * LIMB_BITS;
/// A fraction of the modulus is kept to this many bits.
pub(crate) const FRACTION_BITS: u32 = 56;

/// For each prime `p`, seven limbs of `M / p` and then the fraction `1 / p`. Last, the limbs of `M`.
pub(crate) type LimbTable = [[u64; 8]; 9];

/// Fills `out` with the chunks of `magnitude`, each below `4p`.
#[inline(always)]
pub(super) fn chunks<V: Vector>(moduli: &Moduli, out: &mut [Lane8], magnitude: &[u64]) {
    for index in 0..V::REGISTERS {
        let register = Register::<V>::new(moduli, index);
        // One factor 2^32 more than each half word's weight, since reduction divides by it.
        let first = V::load(&moduli.radix_squared, index);
        let second = register.mul(first, first);
        let third = register.mul(second, first);
        for (j, x) in out.iter_mut().enumerate() {
            let (word, shift) = ((j as u64 * CHUNK_BITS / 64) as usize, j as u64 * CHUNK_BITS % 64);
            let [a, b, c] = match magnitude.get(word..word + 3) {
                Some(&[a, b, c]) => [a, b, c],
                _ => [word, word + 1, word + 2].map(|i| magnitude.get(i).copied().unwrap_or(0)),
            };
            let low = V::splat(a >> shift | b << 1 << (63 - shift));
            let high = V::splat((b >> shift | c << 1 << (63 - shift)) & ((1 << (CHUNK_BITS - 64)) - 1));
            register.store(
                x,
                register.reduce_partly(low.mul(first).add_product(low.high(), second).add_product(high, third)),
            );
        }
    }
}

/// Chinese remaindering across the lanes. Each entry holds `x * (M/p)^-1` modulo each `p`, for
/// `|x| < M / 4`, and gets seven signed limbs of `x`, each below 2^60 in magnitude.
#[inline(always)]
pub(super) fn join_lanes<V: Vector>(data: &mut [Lane8], table: &LimbTable) {
    for x in data.iter_mut() {
        let residues = x.0;
        for index in 0..V::REGISTERS {
            let mut sum = V::splat(0);
            unrolled!(lane < 8, at most 8 => {
                sum = sum.add_product(V::splat(residues[lane]), V::load(&table[lane], index));
            });
            sum.store(&mut x.0, index);
        }
    }
    for x in data {
        let multiple = V::splat((x.0[7] + (1 << (FRACTION_BITS - 1))) >> FRACTION_BITS);
        for index in 0..V::REGISTERS {
            V::load(&x.0, index).sub(multiple.mul(V::load(&table[8], index))).store(&mut x.0, index);
        }
    }
}
