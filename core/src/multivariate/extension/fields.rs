//! Extensions of Z/p as a source of points, and those of small degree as polynomials.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;

use crate::exact::Workspace;
use crate::in_place::{Ring, Shape};
use crate::multivariate::evaluation::{Random, power};
use crate::{Error, Field, PrimeField, Zp, Zp32};

/// A finite field.
pub(super) trait Points: Field {
    /// A random element that is not zero.
    fn point(&self, random: &mut Random) -> Self::Elem;
    /// `None` for an element outside the prime field.
    fn residue(&self, a: &Self::Elem) -> Option<u64>;

    fn points(&self, random: &mut Random, len: usize) -> Vec<Self::Elem> {
        (0..len).map(|_| self.point(random)).collect()
    }
}

/// The lower coefficients of a monic polynomial modulo which `t` has order `p^degree - 1`. That many units
/// show it irreducible. The degree is at least 2, and the order is small enough to factor by trial.
pub(super) fn primitive_polynomial(field: &Zp, degree: usize, random: &mut Random) -> Vec<u64> {
    let order = field.modulus().pow(degree as u32) - 1;
    let (mut primes, mut rest) = (Vec::new(), order);
    while rest > 1 {
        let least = primes.last().copied().unwrap_or(2);
        let prime = (least..=rest.isqrt()).find(|&d| rest.is_multiple_of(d)).unwrap_or(rest);
        primes.push(prime);
        rest /= prime;
    }
    primes.dedup();
    let shape = Shape::new(&[degree]).unwrap_or_default();
    let mut workspace = Workspace::for_division(field, &shape);
    loop {
        let tail = random.point(field, degree);
        let (ring, wide) = (Ring::over(field, &shape, 1, &tail), workspace.work().wide);
        let mut t = vec![0; degree];
        t[1] = 1;
        let mut is_one = |exponent: u64| {
            let mut power = t.clone();
            for bit in (0..exponent.ilog2()).rev() {
                ring.accumulate(wide, &power, &power);
                ring.reduce(&mut power, wide);
                if exponent >> bit & 1 == 1 {
                    ring.scale(&mut power, &t, wide);
                }
            }
            power[0] == 1 && ring.is_zero(&power[1..])
        };
        if is_one(order) && !primes.iter().any(|prime| is_one(order / prime)) {
            return tail;
        }
    }
}

impl Points for Zp {
    fn point(&self, random: &mut Random) -> u64 {
        1 + random.word() % (self.modulus() - 1)
    }

    fn residue(&self, a: &u64) -> Option<u64> {
        Some(*a)
    }
}

/// `Z/p[t]` modulo an irreducible polynomial of degree `D`.
pub(super) struct SmallDegree<const D: usize> {
    base: Zp32,
    /// `t^D`.
    overflow: [u32; D],
}

impl<const D: usize> SmallDegree<D> {
    pub(super) fn new(base: &Zp, random: &mut Random) -> Result<Self, Error> {
        let tail = primitive_polynomial(base, D, random);
        let overflow = from_fn(|i| base.neg(&tail[i]) as u32);
        Ok(Self { base: Zp32::from_prime(base.modulus()).ok_or(Error::BrokenArithmetic)?, overflow })
    }
}

impl<const D: usize> Field for SmallDegree<D> {
    type Elem = [u32; D];
    /// The powers below `D`, and the others.
    type Acc = [[<Zp32 as Field>::Acc; D]; 2];

    fn zero(&self) -> [u32; D] {
        [0; D]
    }

    fn one(&self) -> [u32; D] {
        self.element(1)
    }

    fn element(&self, n: u64) -> [u32; D] {
        from_fn(|i| if i == 0 { self.base.element(n) } else { 0 })
    }

    #[inline]
    fn is_zero(&self, a: &[u32; D]) -> bool {
        *a == [0; D]
    }

    #[inline]
    fn add(&self, a: &[u32; D], b: &[u32; D]) -> [u32; D] {
        from_fn(|i| self.base.add(&a[i], &b[i]))
    }

    #[inline]
    fn neg(&self, a: &[u32; D]) -> [u32; D] {
        from_fn(|i| self.base.neg(&a[i]))
    }

    fn inverse(&self, a: &[u32; D]) -> Option<[u32; D]> {
        (!self.is_zero(a)).then(|| power(self, a, self.base.modulus().pow(D as u32) - 2))
    }

    fn inverse_cost(&self) -> usize {
        100
    }

    #[inline]
    fn zero_acc(&self) -> Self::Acc {
        [[self.base.zero_acc(); D]; 2]
    }

    #[inline]
    fn mul_add(&self, acc: &mut Self::Acc, a: &[u32; D], b: &[u32; D]) {
        for k in 0..D * D {
            self.base.mul_add(&mut acc.as_flattened_mut()[k / D + k % D], &a[k / D], &b[k % D]);
        }
    }

    #[inline]
    fn reduce(&self, mut acc: Self::Acc) -> [u32; D] {
        for shift in (0..D - 1).rev() {
            let top = self.base.reduce(acc[1][shift]);
            for i in 0..D {
                self.base.mul_add(&mut acc.as_flattened_mut()[shift + i], &top, &self.overflow[i]);
            }
        }
        from_fn(|i| self.base.reduce(acc[0][i]))
    }
}

impl<const D: usize> Points for SmallDegree<D> {
    fn point(&self, random: &mut Random) -> [u32; D] {
        let point = from_fn(|_| self.base.element(random.word()));
        if self.is_zero(&point) { self.one() } else { point }
    }

    fn residue(&self, a: &[u32; D]) -> Option<u64> {
        a[1..].iter().all(|&x| x == 0).then_some(a[0].into())
    }
}

#[cfg(test)]
mod tests {
    use super::super::logarithms::Logarithms;
    use super::*;
    use crate::limits::Budget;

    /// The laws of a field of `p^degree` elements, whose prime field is what the `p`th power fixes.
    fn assert_laws<F: Points<Elem: PartialEq>>(field: &F, p: u64, degree: u32) {
        let (mut random, mut outside) = (Random::numbered(p), 0);
        for n in 0..200 {
            let [a, b, c] = from_fn(|_| field.point(&mut random));
            assert_eq!(field.mul(&a, &field.sub(&b, &c)), field.sub(&field.mul(&a, &b), &field.mul(&a, &c)));
            assert_eq!(field.inverse(&a).map(|inverse| field.mul(&a, &inverse)), Some(field.one()));
            assert_eq!(power(field, &a, p.pow(degree)), a);
            assert_eq!(field.residue(&a).is_some(), power(field, &a, p) == a);
            assert_eq!(field.residue(&field.add(&field.element(n), &field.one())), Some((n + 1) % p));
            outside += usize::from(field.residue(&a).is_none());
        }
        assert!(outside > 50);
    }

    #[test]
    fn every_kind_of_extension_is_a_field() {
        let (random, limits) = (&mut Random::numbered(1), crate::Limits::default());
        for p in [2, 3, 17] {
            let base = Zp::new(p).unwrap();
            assert_laws(&Logarithms::new(&base, 4, random, Budget::of(&limits)).unwrap(), p, 4);
        }
        for p in [3, 257, 65_537] {
            let base = Zp::new(p).unwrap();
            assert_laws(&SmallDegree::<2>::new(&base, random).unwrap(), p, 2);
            assert_laws(&SmallDegree::<3>::new(&base, random).unwrap(), p, 3);
        }
    }
}
