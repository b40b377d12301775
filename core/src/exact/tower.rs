//! A monic, reduced triangular set over Q.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Characteristic, Fractions, Poly, Support};
use crate::in_place::Shape;
use crate::{BigInt, Error, Limit, Limits};

/// A tower of algebraic extensions of Q, which defines the ring `R = Q[z1..zn]/T`.
///
/// Each level is a polynomial in one new variable, monic and reduced modulo the levels below. It
/// need not be irreducible. Operations check that it has no repeated factor, and remember that and
/// other set-up work in the tower, so reuse it. Clones share their data.
#[derive(Clone)]
pub struct Tower<I>(Arc<TowerData<I>>);

struct TowerData<I> {
    names: Arc<[String]>,
    shape: Shape,
    /// Each level without its leading 1.
    tails: Vec<Arc<Fractions<I>>>,
    /// This many of the lowest levels are proved to form a radical tower.
    radical_levels: AtomicUsize,
    /// This many are proved to form a field.
    field_levels: AtomicUsize,
    /// The bits that a product can gain in reduction, or 0 until that is known.
    growth_bits: AtomicUsize,
    /// Set only within an operation modulo a prime. No tower that a caller sees has one.
    modulus: Option<Characteristic>,
}

impl<I: BigInt> Tower<I> {
    /// The tower with no levels, whose ring is Q.
    #[must_use]
    pub fn rationals() -> Self {
        Self::from_parts(Arc::default(), Shape::default(), Vec::new(), 0)
    }

    /// The names of the levels' variables, lowest first.
    #[must_use]
    pub fn variables(&self) -> &[String] {
        &self.0.names
    }

    /// The degrees of the levels, lowest first.
    pub fn degrees(&self) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + '_ {
        self.0.shape.degrees()
    }

    /// δ, the product of the degrees: the number of rational coefficients in an element.
    #[must_use]
    pub fn degree(&self) -> usize {
        self.0.shape.element_len()
    }

    /// The levels, lowest first, each as a polynomial over the tower below it.
    pub fn levels(&self) -> impl ExactSizeIterator<Item = Poly<I>> + DoubleEndedIterator + '_ {
        (0..self.height()).map(|level| self.level(level))
    }

    #[inline(never)]
    pub(crate) fn from_parts(
        names: Arc<[String]>,
        shape: Shape,
        tails: Vec<Arc<Fractions<I>>>,
        radical_levels: usize,
    ) -> Self {
        Self(Arc::new(TowerData {
            names,
            shape,
            tails,
            radical_levels: radical_levels.into(),
            field_levels: 0.into(),
            growth_bits: 0.into(),
            modulus: None,
        }))
    }

    /// For a tower that was just made.
    #[inline(never)]
    pub(super) fn with_modulus(mut self, modulus: Option<Characteristic>) -> Self {
        if let Some(levels) = Arc::get_mut(&mut self.0) {
            levels.modulus = modulus;
        }
        self
    }

    pub(crate) fn modulus(&self) -> Option<&Characteristic> {
        self.0.modulus.as_ref()
    }

    /// A tower with our names and other levels.
    #[inline(never)]
    pub(crate) fn sibling(&self, shape: Shape, tails: Vec<Arc<Fractions<I>>>, radical_levels: usize) -> Self {
        Self::from_parts(self.0.names.clone(), shape, tails, radical_levels).with_modulus(self.0.modulus)
    }

    /// The number of levels.
    pub(crate) fn height(&self) -> usize {
        self.0.tails.len()
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.0.shape
    }

    pub(crate) fn tails(&self) -> &[Arc<Fractions<I>>] {
        &self.0.tails
    }

    /// The tower of the lowest `height` levels.
    #[inline(never)]
    pub(crate) fn prefix(&self, height: usize) -> Self {
        if height == self.height() {
            return self.clone();
        }
        let mut shape = self.0.shape.clone();
        shape.truncate(height);
        let (names, tails) = (self.0.names[..height].into(), self.0.tails[..height].to_vec());
        let prefix = Self::from_parts(names, shape, tails, self.radical_levels().min(height));
        prefix.mark_field(self.field_levels().min(height));
        prefix.with_modulus(self.0.modulus)
    }

    /// Zero, in no main variable.
    #[inline(never)]
    pub(crate) fn zero(&self) -> Poly<I> {
        Poly::from_parts(self.clone(), Arc::default(), Support::empty(1), Fractions::new(Vec::new(), I::from_i64(1)))
    }

    pub(crate) fn level(&self, level: usize) -> Poly<I> {
        self.prefix(level).monic(&self.0.names[level], &self.0.tails[level])
    }

    /// The monic polynomial over this tower with the given lower coefficients.
    #[inline(never)]
    pub(crate) fn monic(&self, name: &str, tail: &Fractions<I>) -> Poly<I> {
        let mut numerators = tail.numerators.clone();
        numerators.push(tail.denominator.clone());
        numerators.resize(tail.numerators.len() + self.degree(), I::from_i64(0));
        let support = Support::dense(numerators.len() / self.degree());
        Poly::from_parts(self.clone(), Arc::new([name.into()]), support, tail.rearranged(numerators))
    }

    /// This tower with one more level: a monic polynomial over it, of positive degree in its one
    /// variable.
    #[inline(never)]
    pub(crate) fn with_top(&self, level: &Poly<I>, limits: &Limits) -> Result<Self, Error> {
        let degree = level.support().dense_len() - 1;
        limits.check(Limit::TowerDegree, (degree as u64).saturating_mul(self.degree() as u64))?;
        let mut shape = self.0.shape.clone();
        shape.push(degree)?;
        let names = self.0.names.iter().chain(level.variables()).cloned().collect();
        let tails = self.0.tails.iter().cloned().chain([Arc::new(level.tail())]).collect();
        Ok(Self::from_parts(names, shape, tails, self.radical_levels()).with_modulus(self.0.modulus))
    }

    pub(crate) fn radical_levels(&self) -> usize {
        self.0.radical_levels.load(Relaxed)
    }

    /// Records a proof that the lowest `levels` levels form a radical tower.
    pub(crate) fn mark_radical(&self, levels: usize) {
        self.0.radical_levels.fetch_max(levels, Relaxed);
    }

    pub(crate) fn field_levels(&self) -> usize {
        self.0.field_levels.load(Relaxed)
    }

    /// Records a proof that the lowest `levels` levels form a field.
    pub(crate) fn mark_field(&self, levels: usize) {
        self.mark_radical(levels);
        self.0.field_levels.fetch_max(levels, Relaxed);
    }

    #[inline(never)]
    pub(crate) fn cached_growth_bits(&self, compute: impl FnOnce() -> u64) -> u64 {
        match self.0.growth_bits.load(Relaxed) {
            0 => {
                let bits = compute();
                self.0.growth_bits.store(bits.try_into().unwrap_or(0), Relaxed);
                bits
            }
            bits => bits as u64,
        }
    }
}

impl<I: BigInt> Default for Tower<I> {
    fn default() -> Self {
        Self::rationals()
    }
}

impl<I: BigInt> PartialEq for Tower<I> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.names == other.0.names && self.0.tails == other.0.tails)
    }
}

impl<I: BigInt> Eq for Tower<I> {}
