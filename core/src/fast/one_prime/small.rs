//! Products that are too small for transforms, with a prime below 2^31 across the lanes.

use alloc::vec::Vec;

use crate::arithmetic::{Addend, Window};
use crate::fast::Fast;
use crate::fast::windows::tightened;
use crate::in_place::baby_steps::RUN;
use crate::in_place::{Ring, Stop, Work};
use crate::{Kernel, PrimeField, VectorZp32, Zp, Zp32, Zp32Sum};

/// The field and the tower in half words.
pub(super) struct AcrossLanes {
    field: VectorZp32,
    tower: Vec<u32>,
}

fn narrowed(words: &[u64]) -> impl Iterator<Item = u32> {
    words.iter().map(|&word| word as u32)
}

impl AcrossLanes {
    pub(super) fn new(ring: &Ring<'_, Zp>, kernel: Kernel) -> Option<Self> {
        let field = VectorZp32::new(Zp32::from_prime(ring.field.modulus())?, kernel);
        Some(Self { field, tower: narrowed(ring.tower()).collect() })
    }

    pub(super) fn window(&self, fast: Fast<'_, Zp>, out: &mut [u64], window: Window<'_, u64>) -> Result<bool, Stop> {
        let size = fast.ring.size();
        let products = (window.a.len().min(window.b.len()) + size).saturating_mul(out.len());
        // A vector holds consecutive coefficients of the product.
        if products < fast.tables.crossovers.small_window || out.len() < 4 {
            return Ok(false);
        }
        let mut ring = Ring::over(&self.field, fast.ring.shape(), fast.ring.levels.len(), &self.tower);
        if !ring.levels.last().is_none_or(|top| top.suits_baby_steps()) {
            return Ok(false);
        }
        ring.control = fast.ring.control;
        let Window { addend, start, a, b } = tightened(window, out.len(), size);
        let parts = [if let Addend::Scaled(scale) = addend { scale } else { &[] }, a, b, out];
        let len = parts.iter().map(|part| part.len()).sum::<usize>() + ring.room_for_window(out.len());
        let mut buffer = Vec::with_capacity(len);
        parts.into_iter().for_each(|part| buffer.extend(narrowed(part)));
        buffer.resize(len, 0);
        let mut rest = &mut buffer[..];
        let [scale, a, b, result] = parts.map(|part| rest.split_off_mut(..part.len()).unwrap_or_default());
        let mut addend = match addend {
            Addend::Zero => Addend::Zero,
            Addend::Kept => Addend::Kept,
            Addend::Scaled(_) => Addend::Scaled(scale),
        };
        let wide = &mut alloc::vec![Zp32Sum::ZERO; if size > 1 { ring.wide_len() } else { 0 }];
        let work = &mut Work { wide, factor: &mut [], stack: rest };
        // Over the bare field, the short factor is taken in runs. Each reaches only a part of the window.
        let run = if size == 1 && a.len() > RUN { a.len().div_ceil(a.len().div_ceil(RUN)) } else { a.len().max(1) };
        for first in (0..a.len().max(1)).step_by(run) {
            let (a, skipped) = (&a[first..a.len().min(first + run)], first.saturating_sub(start).min(result.len()));
            let end = if first == 0 { result.len() } else { (first + a.len() + b.len()).saturating_sub(start) };
            let reached = &mut result[skipped..end.clamp(skipped, out.len())];
            ring.product_window(reached, Window { addend, start: start.saturating_sub(first), a, b }, work)?;
            addend = Addend::Kept;
        }
        out.iter_mut().zip(result).for_each(|(x, y)| *x = (*y).into());
        Ok(true)
    }
}
