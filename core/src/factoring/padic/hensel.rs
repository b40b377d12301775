//! Hensel lifting of many factors at once, along a binary tree of their products.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::{LocalRing, PadicSlice, Padics, Radix};
use crate::Error;
use crate::arithmetic::sorting::sort_by;
use crate::factoring::finite::QuotientRing;
use crate::modular::Event;

/// Monic factors that are coprime modulo the prime.
pub(crate) struct FactorTree {
    root: Node,
    /// The precision of the factors. With no digits they are known modulo the prime.
    digits: usize,
}

struct Node {
    product: Padics,
    children: Children,
}

enum Children {
    /// The factor's place in the list.
    Leaf(usize),
    Pair(Box<Pair>),
}

/// `g * h`, where `h` is not the longer. The inverse and the reciprocal lag one step behind, since the last step needs
/// no better ones.
struct Pair {
    g: Node,
    h: Node,
    /// Of `g` modulo `h`.
    inverse: Padics,
    /// Of `h`, for quotients as long as the tail of `g`.
    reciprocal: Padics,
    is_behind: bool,
}

impl FactorTree {
    /// From one or more factors of the ring's modulus.
    pub(crate) fn new(
        ring: &QuotientRing<'_>,
        radix: &Radix,
        size: usize,
        factors: &[Vec<u64>],
    ) -> Result<Self, Error> {
        let node = |product: Vec<u64>, children| (Node { product: radix.of_residues(&product), children }, product);
        let mut open: Vec<_> =
            factors.iter().enumerate().map(|(i, factor)| node(factor.clone(), Children::Leaf(i))).collect();
        sort_by(&mut open, |a, b| b.1.len().cmp(&a.1.len()));
        // The two shortest are joined, as in Huffman's code.
        loop {
            let (h, short) = open.pop().ok_or(Error::BrokenArithmetic)?;
            let Some((g, long)) = open.pop() else { return Ok(Self { root: h, digits: 0 }) };
            let mut power = vec![0; long.len() + short.len() - 2 * size];
            let top = power.len() - size;
            power[top] = 1;
            let [inverse, reciprocal] = [ring.inverse_modulo(&long, &short)?, ring.quotient(&power, &short)?]
                .map(|words| radix.of_residues(&words));
            let pair = Pair { g, h, inverse, reciprocal, is_behind: false };
            let joined = node(ring.product(&long, &short)?, Children::Pair(pair.into()));
            open.insert(open.partition_point(|other| other.1.len() > joined.1.len()), joined);
        }
    }

    /// The factors of `poly` at the ring's precision, in their order. `poly` is what they are factors of modulo the prime.
    pub(crate) fn lift(&mut self, ring: &LocalRing<'_>, poly: &Padics) -> Result<Vec<Padics>, Error> {
        ring.context().count(Event::Lift, 1);
        for digits in ring.radix().steps(self.digits, ring.digits) {
            self.root.product = poly.all().with_digits(digits);
            self.root.lift(ring)?;
        }
        self.digits = self.digits.max(ring.digits);
        let (mut factors, mut open) = (Vec::new(), vec![&self.root]);
        while let Some(Node { product, children }) = open.pop() {
            match children {
                Children::Leaf(place) => factors.push((*place, product.all().with_digits(ring.digits))),
                Children::Pair(pair) => open.extend([&pair.g, &pair.h]),
            }
        }
        sort_by(&mut factors, |a, b| a.0.cmp(&b.0));
        Ok(factors.into_iter().map(|(_, factor)| factor).collect())
    }
}

impl Node {
    /// Brings all below to the precision of the product, which is at most twice theirs. The tree's depth is logarithmic in
    /// the degree.
    fn lift(&mut self, ring: &LocalRing<'_>) -> Result<(), Error> {
        let Children::Pair(pair) = &mut self.children else { return Ok(()) };
        if core::mem::replace(&mut pair.is_behind, true) {
            pair.catch_up(ring)?;
        }
        pair.step(ring, &self.product)?;
        let (context, words) = (ring.context(), self.product.data.len() as u64);
        context
            .map(vec![&mut pair.g, &mut pair.h], words.saturating_mul(4096), &|node| node.lift(ring))
            .into_iter()
            .collect()
    }
}

impl Pair {
    /// Solves `g * dh + h * dg = f - g * h`.
    fn step(&mut self, ring: &LocalRing<'_>, f: &Padics) -> Result<(), Error> {
        let (radix, digits, degree) = (ring.radix(), f.digits, ring.len(f) - 1);
        let mut error = ring.part(f, 0..degree).with_digits(digits);
        radix.add(&mut error, 0, ring.window(self.g.product.all(), self.h.product.all(), 0..degree, digits)?.all(), -1);
        let (mut dg, remainder) = self.divide(ring, error)?;
        let dh = self.times_inverse(ring, &remainder)?;
        let carried = ring.top_of_product(self.g.product.all(), dh.all(), ring.len(&dg), digits)?;
        radix.add(&mut dg, 0, self.quotient(ring, carried.all())?.all(), -1);
        for (factor, change) in [(&mut self.g.product, dg), (&mut self.h.product, dh)] {
            *factor = factor.all().with_digits(digits);
            radix.add(factor, 0, change.all(), 1);
        }
        Ok(())
    }

    /// Brings the reciprocal and the inverse to the precision of the factors.
    fn catch_up(&mut self, ring: &LocalRing<'_>) -> Result<(), Error> {
        let digits = self.h.product.digits;
        self.reciprocal = self.reciprocal.all().with_digits(digits);
        ring.improve_reciprocal(&self.h.product, &mut self.reciprocal)?;
        let product = ring.product(self.g.product.all(), self.inverse.all(), digits)?;
        let mut excess = self.divide(ring, product)?.1;
        ring.radix().add(&mut excess, 0, ring.one().all(), -1);
        let correction = self.times_inverse(ring, &excess)?;
        self.inverse = self.inverse.all().with_digits(digits);
        ring.radix().add(&mut self.inverse, 0, correction.all(), -1);
        Ok(())
    }

    /// Modulo `h`.
    fn times_inverse(&self, ring: &LocalRing<'_>, poly: &Padics) -> Result<Padics, Error> {
        Ok(self.divide(ring, ring.product(poly.all(), self.inverse.all(), poly.digits)?)?.1)
    }

    /// The quotient by `h` of a polynomial, given its coefficients from the degree of `h` on.
    fn quotient(&self, ring: &LocalRing<'_>, high: PadicSlice<'_>) -> Result<Padics, Error> {
        let count = high.len() / ring.size();
        ring.top_of_product(high, ring.top(&self.reciprocal, count), count, high.digits)
    }

    /// The quotient and the remainder by `h`.
    fn divide(&self, ring: &LocalRing<'_>, mut poly: Padics) -> Result<(Padics, Padics), Error> {
        let (degree, digits) = (ring.len(&self.h.product) - 1, poly.digits);
        if ring.len(&poly) == degree {
            return Ok((Padics::zeros(0, digits), poly));
        }
        let quotient = self.quotient(ring, ring.part(&poly, degree..ring.len(&poly)))?;
        poly.data.truncate(degree * ring.size() * digits);
        ring.radix().add(&mut poly, 0, ring.window(quotient.all(), self.h.product.all(), 0..degree, digits)?.all(), -1);
        Ok((quotient, poly))
    }
}
