//! Windows of products of long polynomials.

use super::Fast;
use super::field::{CyclicProducts, FastField};
use crate::arithmetic::{Addend, Window};
use crate::in_place::Stop;

/// The window without the coefficients of `b` that do not reach its first `len` field elements.
pub(super) fn cut<'a, E>(window: Window<'a, E>, len: usize, size: usize) -> Window<'a, E> {
    let end = window.b.len().min(window.start + len);
    let skipped = (window.start + size).saturating_sub(window.a.len().max(size)).min(end);
    Window { start: window.start - skipped, b: &window.b[skipped..end], ..window }
}

/// The window with both factors [`cut`], and the shorter first.
#[inline(never)]
pub(super) fn tightened<'a, E>(window: Window<'a, E>, len: usize, size: usize) -> Window<'a, E> {
    let swapped = |window: Window<'a, E>| Window { a: window.b, b: window.a, ..window };
    let window = cut(swapped(cut(window, len, size)), len, size);
    if window.a.len() <= window.b.len() { window } else { swapped(window) }
}

impl<F: FastField> Fast<'_, F> {
    /// The shortest polynomial that is worth transforming, in field elements.
    pub(super) fn shortest_transformed(&self) -> usize {
        let (crossovers, size) = (self.tables.crossovers, self.ring.size());
        size * if self.transform().is_some() { crossovers.evaluated_product } else { crossovers.product.at(size) }
    }

    #[inline]
    pub(super) fn is_long(&self, len: usize) -> bool {
        len > 2 * self.ring.size() && len >= self.shortest_transformed() && self.tables.depth > 0
    }

    /// A window of a product. A much longer factor is taken in pieces.
    pub(super) fn long_window(&self, out: &mut [F::Elem], window: Window<'_, F::Elem>) -> Result<(), Stop> {
        let size = self.ring.size();
        let mut window = tightened(window, out.len(), size);
        if let Addend::Scaled(scale) = window.addend {
            self.with_work(|work| self.ring.scale_poly(out, scale, work))?;
            window.addend = Addend::Kept;
        }
        let total = (window.a.len() + window.b.len()).saturating_sub(size);
        let reached = if window.a.is_empty() { 0 } else { total.saturating_sub(window.start).min(out.len()) };
        let (out, beyond) = out.split_at_mut(reached);
        if let Addend::Zero = window.addend {
            self.ring.clear(beyond);
        }
        if out.is_empty() {
            return Ok(());
        }
        // What wraps around must land below the window.
        let whole = (window.start + out.len()).max(total - window.start);
        let cyclic = F::Cyclic::new(*self, if whole <= 6 * window.a.len() { whole } else { 4 * window.a.len() });
        if cyclic.len() >= whole {
            let spectra = self.try_map([window.a, window.b], whole, |factor| Ok(cyclic.forward(*self, factor)))?;
            return cyclic.sum_of_products(*self, out, &[(&spectra[0], &spectra[1])], (window.addend, window.start));
        }
        let (short, step) = (cyclic.forward(*self, window.a), cyclic.len() + size - window.a.len());
        let piece = |(i, out): (usize, &mut [F::Elem])| {
            let Window { addend, start, b, .. } = cut(window.skip(i * step), out.len(), size);
            cyclic.sum_of_products(*self, out, &[(&short, &cyclic.forward(*self, b))], (addend, start))
        };
        self.try_map(out.chunks_mut(step).enumerate(), cyclic.len(), piece).map(drop)
    }
}
