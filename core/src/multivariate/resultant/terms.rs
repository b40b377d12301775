//! Sums of products of sparse polynomials, collected in a hash table.

use alloc::borrow::ToOwned;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;

use crate::arithmetic::Loops;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::random::Random;
use crate::exact::{Allowance, MonomialTable, Support};
use crate::in_place::multiply::run;
use crate::in_place::{Ring, Work};
use crate::modular::{Halt, Residues};
use crate::multivariate::vectors::{copied, one, sorted_terms, without_zeros};
use crate::{Error, Field, Limit, Limits};

pub(super) type Sparse<F> = Residues<'static, <F as Field>::Elem>;

/// Two factors, and whether their product is subtracted.
pub(super) type SignedProduct<'a, E> = (&'a Residues<'a, E>, &'a Residues<'a, E>, bool);

/// In the first variable.
pub(super) fn degree<E>(poly: &Residues<'_, E>) -> u32 {
    poly.support.leading().map_or(0, |monomial| monomial[0])
}

/// The coefficient of one power of the first variable, times that variable to the power `shift`.
#[inline(never)]
pub(super) fn coefficient<E: Clone>(poly: &Residues<'_, E>, power: u32, shift: u32) -> Residues<'static, E> {
    terms_in(poly, power..power + 1, Some(shift))
}

/// The terms whose exponent of the first variable is among `powers`. That exponent becomes `shift`, if one is given.
#[inline(never)]
pub(super) fn terms_in<E: Clone>(
    poly: &Residues<'_, E>,
    powers: Range<u32>,
    shift: Option<u32>,
) -> Residues<'static, E> {
    let (support, terms) = monomials_in(&poly.support, powers, shift);
    Residues::new(support, copied(run(&poly.values, terms, poly.values.len() / poly.support.len().max(1))))
}

#[inline(never)]
fn monomials_in(support: &Support, powers: Range<u32>, shift: Option<u32>) -> (Support, Range<usize>) {
    let start = support.iter().take_while(|monomial| monomial[0] < powers.start).count();
    let (mut taken, mut moved) = (Support::empty(support.width()), Vec::new());
    for monomial in support.iter().skip(start).take_while(|monomial| monomial[0] < powers.end) {
        monomial.clone_into(&mut moved);
        moved[0] = shift.unwrap_or(monomial[0]);
        taken.push(&moved);
    }
    let terms = start..start + taken.len();
    (taken, terms)
}

pub(super) struct Multiplier<'a, F: Field> {
    pub(super) ring: &'a Ring<'a, F>,
    pub(super) limits: &'a Limits,
    /// Counted in products of two terms.
    pub(super) allowance: Allowance,
    width: usize,
    /// Counts the terms that have multiplied a polynomial, to poll every so often.
    rows: Cell<usize>,
    /// Kept between sums, since most are so short that allocation would be a large part of them.
    monomials: Cell<Option<Box<ProductMonomials>>>,
}

impl<'a, F: Lanes> Multiplier<'a, F> {
    pub(super) fn new(ring: &'a Ring<'a, F>, width: usize, allowance: Allowance, limits: &'a Limits) -> Self {
        Self { ring, limits, allowance, width, rows: 0.into(), monomials: None.into() }
    }

    pub(super) fn one(&self) -> Sparse<F> {
        one(self.ring, self.width)
    }

    pub(super) fn zero(&self) -> Sparse<F> {
        Residues::new(Support::empty(self.width), Vec::new())
    }

    /// No term of the result is zero.
    #[inline(never)]
    pub(super) fn sum(
        &self,
        products: &[SignedProduct<'_, F::Elem>],
        work: &mut Work<'_, F>,
    ) -> Result<Sparse<F>, Halt> {
        let (ring, size, width) = (self.ring, self.ring.size(), self.width);
        let pairs = products.iter().map(|(a, b, _)| (a.support.len() as u64).saturating_mul(b.support.len() as u64));
        let pairs = pairs.fold(0, u64::saturating_add);
        self.allowance.spend(pairs.saturating_add(16))?;
        let expected = pairs.min(256) as usize;
        let mut monomials =
            self.monomials.take().unwrap_or_else(|| ProductMonomials::new(width, Random::seeded_by(ring.field)));
        monomials.clear(expected);
        let (mut sums, mut row) = (Vec::with_capacity(expected * size), Vec::new());
        for &(a, b, is_subtracted) in products {
            let (short, long) = if a.support.len() <= b.support.len() { (a, b) } else { (b, a) };
            monomials.set_factor(&long.support);
            for (left, scale) in short.support.iter().zip(short.values.chunks_exact(size)) {
                ring.poll_every(self.rows.replace(self.rows.get() + 1), long.values.len().saturating_mul(size + 64))?;
                row.clone_from(&long.values);
                ring.scale_poly(&mut row, scale, work)?;
                if is_subtracted {
                    ring.field.loops().neg_slice(&mut row);
                }
                for (&term, value) in monomials.multiply(left, &long.support)?.iter().zip(row.chunks_exact(size)) {
                    match sums.get_mut(term * size..(term + 1) * size) {
                        Some(sum) => ring.field.loops().add_slice(sum, value),
                        None => sums.extend_from_slice(value),
                    }
                }
                self.limits.check_size(monomials.count as u64, size, 0)?;
                self.limits.check_monomials(monomials.count, width)?;
            }
        }
        self.limits.check(Limit::Degree, monomials.degree().into())?;
        let Residues { support, values } = sorted_terms(width, &monomials.exponents, &sums, size);
        self.monomials.set(Some(monomials));
        Ok(without_zeros(ring, support.into_owned(), values))
    }
}

/// The distinct monomials of a sum of products, numbered in the order they came.
#[derive(Default)]
struct ProductMonomials {
    /// A monomial's key is this random linear form in its exponents, so that a product's key is a sum.
    form: Vec<u64>,
    table: MonomialTable,
    exponents: Vec<u32>,
    count: usize,
    /// For each term of the current factor, its key, and the number of its latest product.
    keys: Vec<u64>,
    numbers: Vec<usize>,
}

impl ProductMonomials {
    #[inline(never)]
    fn new(width: usize, mut random: Random) -> Box<Self> {
        Box::new(Self { form: (0..width).map(|_| random.word()).collect(), ..Self::default() })
    }

    fn clear(&mut self, expected: usize) {
        self.table.clear(expected);
        self.exponents.clear();
        self.count = 0;
    }

    fn key(&self, monomial: &[u32]) -> u64 {
        self.form.iter().zip(monomial).fold(0, |sum, (factor, &e)| sum.wrapping_add(factor.wrapping_mul(e.into())))
    }

    #[inline(never)]
    fn set_factor(&mut self, factor: &Support) {
        self.keys.clear();
        for monomial in factor.iter() {
            self.keys.push(self.key(monomial));
        }
        self.numbers.resize(factor.len(), 0);
    }

    /// The number of the product of `left` with each monomial of the current factor.
    #[inline(never)]
    fn multiply(&mut self, left: &[u32], factor: &Support) -> Result<&[usize], Error> {
        debug_assert_eq!(factor.len(), self.keys.len());
        self.table.reserve(self.keys.len())?;
        let key = self.key(left);
        for ((right, other), number) in factor.iter().zip(&self.keys).zip(&mut self.numbers) {
            let product = || left.iter().zip(right).map(|(x, y)| x + y);
            let is_product =
                |term: usize| product().eq(run(&self.exponents, term..term + 1, left.len()).iter().copied());
            *number = self.table.find_or_add(key.wrapping_add(*other), is_product).unwrap_or_else(|| {
                self.exponents.extend(product());
                self.count += 1;
                self.count - 1
            });
        }
        Ok(&self.numbers)
    }

    #[inline(never)]
    fn degree(&self) -> u32 {
        self.exponents.iter().copied().max().unwrap_or(0)
    }
}
