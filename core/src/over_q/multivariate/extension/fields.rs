//! Extensions of Z/p as a source of points, and those of small degree as polynomials.

use alloc::vec;
use alloc::vec::Vec;

use crate::in_place::{Ring, Shape};
use crate::over_q::exact::Workspace;
use crate::over_q::multivariate::evaluation::{Random, power};
use crate::{Field, PrimeField, Zp};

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
/// show it irreducible. The order is small enough to factor by trial.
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
        t[usize::from(degree > 1)] = if degree > 1 { 1 } else { field.neg(&tail[0]) };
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

/// `Z/p[t]` modulo an irreducible polynomial. Coefficients past its degree are zero.
pub(super) struct SmallDegree {
    base: Zp,
    tail: Vec<u64>,
}

impl SmallDegree {
    pub(super) const MOST: usize = 4;

    pub(super) fn new(base: &Zp, degree: usize, random: &mut Random) -> Self {
        Self { base: *base, tail: if degree == 1 { vec![0] } else { primitive_polynomial(base, degree, random) } }
    }
}

impl Field for SmallDegree {
    type Elem = [u64; Self::MOST];
    type Acc = [<Zp as Field>::Acc; 2 * Self::MOST - 1];

    fn zero(&self) -> Self::Elem {
        [0; Self::MOST]
    }

    fn one(&self) -> Self::Elem {
        self.element(1)
    }

    fn element(&self, n: u64) -> Self::Elem {
        [self.base.element(n), 0, 0, 0]
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        core::array::from_fn(|i| self.base.add(&a[i], &b[i]))
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        a.map(|x| self.base.neg(&x))
    }

    fn inverse(&self, a: &Self::Elem) -> Option<Self::Elem> {
        (!self.is_zero(a)).then(|| power(self, a, self.base.modulus().pow(self.tail.len() as u32) - 2))
    }

    fn zero_acc(&self) -> Self::Acc {
        core::array::from_fn(|_| self.base.zero_acc())
    }

    fn mul_add(&self, acc: &mut Self::Acc, a: &Self::Elem, b: &Self::Elem) {
        for (i, x) in a.iter().enumerate().take(self.tail.len()) {
            acc[i..].iter_mut().zip(&b[..self.tail.len()]).for_each(|(sum, y)| self.base.mul_add(sum, x, y));
        }
    }

    fn reduce(&self, mut acc: Self::Acc) -> Self::Elem {
        let (mut out, degree) = (self.zero(), self.tail.len());
        self.base.reduce_row(&mut out[..degree], &mut acc[..2 * degree - 1], &self.tail);
        out
    }
}

impl Points for SmallDegree {
    fn point(&self, random: &mut Random) -> Self::Elem {
        let point = core::array::from_fn(|i| if i < self.tail.len() { self.base.element(random.word()) } else { 0 });
        if self.is_zero(&point) { self.one() } else { point }
    }

    fn residue(&self, a: &Self::Elem) -> Option<u64> {
        (*a == self.element(a[0])).then_some(a[0])
    }
}
