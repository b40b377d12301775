//! How large a product or a power will be, known before it is computed.
//!
//! Sizes are floating-point numbers here, which cannot overflow, and saturate on the way back.

use alloc::vec::Vec;

use super::Support;
use crate::{BigInt, Error, Limit, Limits, Poly};

/// A region that holds the monomials of a polynomial.
pub(crate) struct Extent {
    /// The highest exponent of each variable.
    degrees: Vec<f64>,
    /// The least and the greatest total degree.
    total: [f64; 2],
    /// An upper bound on the number of monomials.
    terms: f64,
    element_len: f64,
}

impl Extent {
    pub(super) fn of(support: &Support, element_len: usize) -> Self {
        let totals = || support.iter().map(|monomial| monomial.iter().copied().map(f64::from).sum::<f64>());
        Self {
            degrees: support.degrees().into_iter().map(f64::from).collect(),
            total: [totals().reduce(f64::min).unwrap_or(0.0), totals().fold(0.0, f64::max)],
            terms: support.len() as f64,
            element_len: element_len as f64,
        }
    }

    pub(super) fn times(mut self, other: &Self) -> Self {
        self.degrees.iter_mut().zip(&other.degrees).for_each(|(ours, theirs)| *ours += theirs);
        self.total = [0, 1].map(|i| self.total[i] + other.total[i]);
        self.terms *= other.terms;
        self.tightened()
    }

    pub(super) fn power(mut self, exponent: u64) -> Self {
        let exponent = exponent as f64;
        self.degrees.iter_mut().chain(&mut self.total).for_each(|degree| *degree *= exponent);
        self.terms = multisets(self.terms, exponent);
        self.tightened()
    }

    /// There are no more terms than the box of the degrees holds, nor than the total degrees allow.
    fn tightened(mut self) -> Self {
        let in_box = self.degrees.iter().map(|degree| degree + 1.0).product();
        let variables = self.degrees.iter().filter(|&&degree| degree > 0.0).count() as f64;
        let [least, greatest] = self.total;
        let in_layers = (greatest - least + 1.0) * multisets(variables, greatest);
        self.terms = [in_box, in_layers, multisets(variables + 1.0, greatest)].into_iter().fold(self.terms, f64::min);
        self
    }

    pub(super) fn check(&self, limits: &Limits) -> Result<(), Error> {
        limits.check(Limit::Degree, self.degrees.iter().copied().fold(0.0, f64::max) as u64)?;
        limits.check(Limit::Coefficients, (self.terms * self.element_len) as u64)?;
        self.check_bytes(0.0, limits)
    }

    /// Checks the size, given the bits in the integers of an average term.
    pub(super) fn check_bytes(&self, bits_per_term: f64, limits: &Limits) -> Result<(), Error> {
        limits.check(Limit::Bytes, (self.terms * (bits_per_term + 32.0 * self.degrees.len() as f64) / 8.0) as u64)
    }
}

impl<I: BigInt> Poly<I> {
    /// Refuses a product that looks as if it will pass a limit.
    pub(super) fn foresee_product(&self, other: &Self, limits: &Limits) -> Result<(), Error> {
        let [ours, theirs] = [self, other].map(|poly| Extent::of(poly.support(), poly.tower().degree()));
        let extent = ours.times(&theirs);
        extent.check(limits)?;
        extent.check_bytes(bits_per_term(self) + bits_per_term(other), limits)
    }
}

/// The ways to choose `count` things of `kinds` kinds: C(count + kinds - 1, count).
fn multisets(kinds: f64, count: f64) -> f64 {
    let (few, many) = ((kinds - 1.0).min(count), (kinds - 1.0).max(count));
    // Every factor is at least 2, so this many pass any limit.
    (1..=(few as u32).min(80)).map(f64::from).fold(1.0, |ways, i| ways * (many + i) / i)
}

/// The bits in the numerators of an average term.
fn bits_per_term<I: BigInt>(poly: &Poly<I>) -> f64 {
    let bits: u64 = poly.fractions().numerators.iter().map(I::bit_len).sum();
    bits as f64 / poly.support().len().max(1) as f64
}
