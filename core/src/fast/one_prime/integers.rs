//! Products of polynomials over Z whose coefficients are signed and short, on a carrier of four primes.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::carrier::{Carrier, LAYOUTS, turns};
use crate::Kernel;
use crate::fast::Crossovers;
use crate::fast::transform::FIXED_PRIMES;
use crate::in_place::Stop;
use crate::in_place::ring::Control;

pub(crate) struct IntegerProducts(Carrier);

impl IntegerProducts {
    /// Every coefficient of a factor is below 2 to this power in magnitude.
    pub(crate) const BITS: u32 = 37;
    /// With no more coefficients in the shorter factor, those of the product are below an eighth of the primes' product.
    pub(crate) const LONGEST: usize = 1 << 25;

    /// It serves best for products of up to `words` coefficients. `shares` allows a second thread.
    pub(crate) fn new(words: usize, machine: (Kernel, &'static Crossovers), shares: bool) -> Option<Self> {
        Carrier::new(&LAYOUTS[2], words, machine, shares).map(Self)
    }

    /// The coefficients in `range` of the product. Neither factor reaches past its end.
    pub(crate) fn window(
        &self,
        factors: [Vec<i64>; 2],
        range: Range<usize>,
        control: &dyn Control,
    ) -> Result<Vec<i128>, Stop> {
        const OFFSET: u64 = 1 << IntegerProducts::BITS;
        let [a, b] = factors.each_ref().map(Vec::len);
        debug_assert!(a.min(b) <= Self::LONGEST && a.max(b) <= range.end);
        // What wraps around must land below the range.
        let cyclic = self.0.cyclic(range.end.max((a + b).saturating_sub(range.start + 1)), 1);
        let [a, b] = factors.map(|factor| {
            let words: Vec<_> = factor.into_iter().map(|n| OFFSET.wrapping_add_signed(n)).collect();
            self.0.forward(&cyclic, &words, (true, OFFSET), Some(control))
        });
        let product: i128 = FIXED_PRIMES[..4].iter().map(|&q| i128::from(q)).product();
        let cofactors: [i128; 4] = core::array::from_fn(|place| product / i128::from(FIXED_PRIMES[place]));
        let mut out = vec![0; range.len()];
        self.0.sum_of_products(&cyclic, (&[(&a, &b)], range), Some(control), &mut |done, entries, group| {
            for (n, entry) in out[done..].iter_mut().zip(entries) {
                let residues = &entry.0.as_chunks::<4>().0[group];
                let terms = residues.iter().zip(cofactors).map(|(&y, cofactor)| i128::from(y) * cofactor);
                *n = terms.sum::<i128>() - i128::from(turns(residues)) * product;
            }
        })?;
        Ok(out)
    }
}
