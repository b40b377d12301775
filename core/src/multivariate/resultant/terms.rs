//! Sums of products of sparse polynomials, collected in a hash table.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::Cell;

use crate::arithmetic::Loops;
use crate::arithmetic::lanes::Lanes;
use crate::exact::{Allowance, Support};
use crate::in_place::multiply::run;
use crate::in_place::{Ring, Work};
use crate::modular::{Halt, Residues};
use crate::multivariate::evaluation::Random;
use crate::{Field, Limit, Limits};

pub(super) type Sparse<F> = Residues<'static, <F as Field>::Elem>;

/// Two factors, and whether their product is subtracted.
pub(super) type Product<'a, E> = (&'a Residues<'a, E>, &'a Residues<'a, E>, bool);

/// In the first variable.
pub(super) fn degree<E>(poly: &Residues<'_, E>) -> u32 {
    poly.support.leading().map_or(0, |monomial| monomial[0])
}

/// The coefficient of one power of the first variable, times that variable to the power `shift`.
pub(super) fn coefficient<E: Clone>(poly: &Residues<'_, E>, power: u32, shift: u32) -> Residues<'static, E> {
    let (mut support, mut values) = (Support::empty(poly.support.width()), Vec::new());
    let (size, mut moved) = (poly.values.len() / poly.support.len().max(1), Vec::new());
    for (term, monomial) in poly.support.iter().enumerate().filter(|(_, monomial)| monomial[0] == power) {
        moved.clear();
        moved.extend([shift].iter().chain(&monomial[1..]));
        support.push(&moved);
        values.extend_from_slice(run(&poly.values, term..term + 1, size));
    }
    Residues::new(support, values)
}

pub(super) struct Multiplier<'a, F: Field> {
    pub(super) ring: &'a Ring<'a, F>,
    pub(super) limits: &'a Limits,
    /// Counted in products of two terms.
    pub(super) allowance: Allowance,
    /// A monomial's hash is this linear form in its exponents, so that a product's is a sum.
    form: Vec<u64>,
    rows: Cell<usize>,
}

const FREE: usize = usize::MAX;

impl<'a, F: Lanes> Multiplier<'a, F> {
    pub(super) fn new(ring: &'a Ring<'a, F>, width: usize, allowance: Allowance, limits: &'a Limits) -> Self {
        let mut random = Random::seeded_by(ring.field);
        Self { ring, limits, allowance, form: (0..width).map(|_| random.word()).collect(), rows: 0.into() }
    }

    pub(super) fn one(&self) -> Sparse<F> {
        let mut one = vec![self.ring.field.zero(); self.ring.size()];
        self.ring.set_one(&mut one);
        Residues::new(Support::constant(self.form.len()), one)
    }

    pub(super) fn zero(&self) -> Sparse<F> {
        Residues::new(Support::empty(self.form.len()), Vec::new())
    }

    fn hash(&self, monomial: &[u32]) -> u64 {
        self.form.iter().zip(monomial).fold(0, |sum, (factor, &e)| sum.wrapping_add(factor.wrapping_mul(e.into())))
    }

    /// No term of the result is zero.
    pub(super) fn sum(&self, products: &[Product<'_, F::Elem>], work: &mut Work<'_, F>) -> Result<Sparse<F>, Halt> {
        let (ring, size, width) = (self.ring, self.ring.size(), self.form.len());
        let pairs = products.iter().map(|(a, b, _)| (a.support.len() as u64).saturating_mul(b.support.len() as u64));
        let pairs = pairs.fold(0, u64::saturating_add);
        self.allowance.spend(pairs.saturating_add(16))?;
        let expected = pairs.min(256) as usize;
        let mut table = Table::with_capacity(expected, width);
        let (mut sums, mut row, mut hashes) = (Vec::with_capacity(expected * size), Vec::new(), Vec::new());
        for &(a, b, is_subtracted) in products {
            let (short, long) = if a.support.len() <= b.support.len() { (a, b) } else { (b, a) };
            hashes.clear();
            hashes.extend(long.support.iter().map(|monomial| self.hash(monomial)));
            for (left, scale) in short.support.iter().zip(short.values.chunks_exact(size)) {
                ring.poll_every(self.rows.replace(self.rows.get() + 1), long.values.len().saturating_mul(size + 64))?;
                row.clone_from(&long.values);
                ring.scale_poly(&mut row, scale, work)?;
                if is_subtracted {
                    ring.field.loops().neg_slice(&mut row);
                }
                let hash = self.hash(left);
                for ((right, other), value) in long.support.iter().zip(&hashes).zip(row.chunks_exact(size)) {
                    let term = table.find_or_add(hash.wrapping_add(*other), left, right);
                    match sums.get_mut(term * size..(term + 1) * size) {
                        Some(sum) => ring.field.loops().add_slice(sum, value),
                        None => sums.extend_from_slice(value),
                    }
                }
                self.limits.check_size(table.hashes.len() as u64, size, 0)?;
                self.limits.check_monomials(table.hashes.len(), width)?;
            }
        }
        self.limits.check(Limit::Degree, table.exponents.iter().max().map_or(0, |&e| e.into()))?;
        let mut values = Vec::with_capacity(sums.len());
        let mut support = Support::sorted(width, &table.exponents, |term, _| {
            values.extend_from_slice(run(&sums, term..term + 1, size));
        });
        support.drop_zeros(&mut values, size, |x| ring.field.is_zero(x));
        Ok(Residues::new(support, values))
    }
}

/// Distinct monomials, numbered in the order they came. At most half the slots are taken.
struct Table {
    slots: Vec<usize>,
    hashes: Vec<u64>,
    exponents: Vec<u32>,
}

impl Table {
    fn with_capacity(terms: usize, width: usize) -> Self {
        let slots = vec![FREE; (2 * terms + 2).next_power_of_two()];
        Self { slots, hashes: Vec::with_capacity(terms), exponents: Vec::with_capacity(terms * width) }
    }

    /// The first slot for `hash` that is free or holds a term that `matches`.
    fn probe(&self, hash: u64, matches: impl Fn(usize) -> bool) -> usize {
        let mut slot = (hash >> (u64::BITS - self.slots.len().ilog2())) as usize;
        while self.slots[slot] != FREE && !matches(self.slots[slot]) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    /// The number of the product of two monomials.
    fn find_or_add(&mut self, hash: u64, left: &[u32], right: &[u32]) -> usize {
        if 2 * self.hashes.len() >= self.slots.len() {
            self.slots = vec![FREE; 4 * self.slots.len()];
            for (term, &hash) in self.hashes.iter().enumerate() {
                let slot = self.probe(hash, |_| false);
                self.slots[slot] = term;
            }
        }
        let product = || left.iter().zip(right).map(|(x, y)| x + y);
        let slot = self.probe(hash, |term| {
            self.hashes[term] == hash && product().eq(run(&self.exponents, term..term + 1, left.len()).iter().copied())
        });
        if self.slots[slot] == FREE {
            self.slots[slot] = self.hashes.len();
            self.hashes.push(hash);
            self.exponents.extend(product());
        }
        self.slots[slot]
    }
}
