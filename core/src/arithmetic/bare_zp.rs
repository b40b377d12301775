//! Z/p for polynomials over the field itself, so that no code for towers is compiled for it.

use super::field::forward;
use super::{Field, PrimeField, ProductMethod, Zp, ZpSum};

/// [`Zp`], for a ring that has no levels.
pub(crate) struct BareZp(Zp);

impl Field for BareZp {
    type Elem = u64;
    type Acc = ZpSum;

    const PRODUCT_METHOD: ProductMethod = ProductMethod::NoTower;

    forward! {
        to .0;
        zero() -> u64;
        one() -> u64;
        is_zero(a: &u64) -> bool;
        add(a: &u64, b: &u64) -> u64;
        neg(a: &u64) -> u64;
        inverse(a: &u64) -> Option<u64>;
        zero_acc() -> ZpSum;
        mul_add(acc: &mut ZpSum, a: &u64, b: &u64);
        reduce(acc: ZpSum) -> u64;
        element(n: u64) -> u64;
        dot(acc: &mut ZpSum, a: &[u64], b: &[u64]);
        inverse_cost() -> usize;
    }
}

impl PrimeField for BareZp {
    #[inline]
    fn from_prime(p: u64) -> Option<Self> {
        Zp::from_prime(p).map(Self)
    }

    #[inline]
    fn modulus(&self) -> u64 {
        self.0.modulus()
    }

    #[inline]
    fn residue(&self, a: &u64) -> u64 {
        *a
    }
}
