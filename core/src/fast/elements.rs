//! Short polynomials with large coefficients. Each coefficient is transformed once, and each sum of
//! products is taken on the spectra and brought back once.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::Fast;
use super::field::FastField;
use super::windows::{cut, tightened};
use crate::arithmetic::lanes::{Lane8, SpectrumPairs};
use crate::arithmetic::{Addend, Loops, Window, diagonal};
use crate::in_place::Stop;

/// `None` for zero.
pub(super) type Spectrum = Option<Vec<Lane8>>;

/// A way to transform the elements of one ring.
pub(super) trait ElementTransform<F: FastField>: Send + Sync {
    /// In field elements.
    fn len(&self) -> usize;
    fn forward(&self, fast: Fast<'_, F>, element: &[F::Elem]) -> Spectrum;
    /// `out += ` the sum of the terms.
    fn add_products(&self, fast: Fast<'_, F>, out: &mut [F::Elem], terms: &SpectrumPairs<'_>) -> Result<(), Stop>;

    /// `out = 1 / a`, or `false` to leave that to Euclid.
    fn invert(&self, _: Fast<'_, F>, _out: &mut [F::Elem], _a: &[F::Elem]) -> bool {
        false
    }
}

/// The products that are not zero.
pub(super) fn terms<'a>(pairs: impl Iterator<Item = (&'a Spectrum, &'a Spectrum)>) -> Vec<(&'a [Lane8], &'a [Lane8])> {
    pairs.filter_map(|(a, b)| a.as_deref().zip(b.as_deref())).collect()
}

/// The pairs that meet in coefficient `m` of a product.
pub(super) fn meeting<'a>(
    m: usize,
    a: &'a [Spectrum],
    b: &'a [Spectrum],
) -> impl Iterator<Item = (&'a Spectrum, &'a Spectrum)> {
    let (left, right) = diagonal(m, a.len(), b.len());
    a[left].iter().zip(b[right].iter().rev())
}

impl<'a, F: FastField> Fast<'a, F> {
    /// If this ring's products go by spectra.
    #[inline]
    pub(super) fn transform(&self) -> Option<&'a dyn ElementTransform<F>> {
        match self.tables.points.get(self.ring.levels.len()) {
            Some(Some(points)) => (points.len() >= self.tables.crossovers.at_points).then_some(&**points),
            _ => self.kronecker().filter(|kronecker| kronecker.serves_products).map(|kronecker| kronecker as _),
        }
    }

    fn spectra(&self, transform: &dyn ElementTransform<F>, poly: &[F::Elem]) -> Result<Vec<Spectrum>, Stop> {
        self.try_map(poly.chunks(self.ring.size()), transform.len(), |element| Ok(transform.forward(*self, element)))
    }

    pub(super) fn short_window(
        &self,
        transform: &dyn ElementTransform<F>,
        out: &mut [F::Elem],
        window: Window<'_, F::Elem>,
    ) -> Result<(), Stop> {
        /// Spectra are larger than elements, so those of a long factor are not all held at once.
        const COEFFICIENTS_AT_ONCE: usize = 128;
        let size = self.ring.size();
        let window = tightened(window, out.len(), size);
        let short = self.spectra(transform, window.a)?;
        let scale = if let Addend::Scaled(scale) = window.addend { transform.forward(*self, scale) } else { None };
        for (piece, out) in out.chunks_mut(COEFFICIENTS_AT_ONCE * size).enumerate() {
            let window = cut(window.skip(piece * COEFFICIENTS_AT_ONCE * size), out.len(), size);
            let long = self.spectra(transform, if short.is_empty() { &[] } else { window.b })?;
            self.try_map(out.chunks_mut(size).enumerate(), transform.len(), |(i, out)| {
                let old = scale.as_ref().and_then(|_| transform.forward(*self, out));
                if !matches!(window.addend, Addend::Kept) {
                    self.ring.clear(out);
                }
                let pairs = meeting(window.start / size + i, &short, &long).chain([(&old, &scale)]);
                transform.add_products(*self, out, &terms(pairs))
            })?;
        }
        Ok(())
    }

    /// [`Shortcuts::divide`](crate::in_place::shortcuts::Shortcuts::divide), by long division.
    pub(super) fn divide_short(
        &self,
        transform: &dyn ElementTransform<F>,
        remainder: Option<&mut [F::Elem]>,
        quotient: &mut [F::Elem],
        tail: &[F::Elem],
        lead_inverse: Option<&[F::Elem]>,
    ) -> Result<(), Stop> {
        let size = self.ring.size();
        let tail = self.spectra(transform, tail)?;
        let inverse = lead_inverse.map(|inverse| transform.forward(*self, inverse));
        // The latest coefficients, as far as the tail reaches.
        let mut known = VecDeque::new();
        for (i, coefficient) in quotient.chunks_mut(size).enumerate().rev() {
            self.ring.poll()?;
            transform.add_products(*self, coefficient, &terms(known.iter().zip(tail.iter().rev())))?;
            if let Some(inverse) = &inverse {
                let unscaled = transform.forward(*self, coefficient);
                self.ring.clear(coefficient);
                transform.add_products(*self, coefficient, &terms([(&unscaled, inverse)].into_iter()))?;
            }
            self.ring.field.loops().neg_slice(coefficient);
            if (i > 0 || remainder.is_some()) && !tail.is_empty() {
                known.truncate(tail.len() - 1);
                known.push_front(transform.forward(*self, coefficient));
            }
        }
        let known = &*known.make_contiguous();
        let finish = |(m, out)| transform.add_products(*self, out, &terms(meeting(m, known, &tail)));
        self.try_map(remainder.unwrap_or_default().chunks_mut(size).enumerate(), transform.len(), finish).map(drop)
    }
}
