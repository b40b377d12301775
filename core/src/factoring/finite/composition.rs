//! Modular composition, after Brent and Kung: some powers of the argument are a matrix, and Horner's rule does the rest.

use alloc::vec;
use alloc::vec::Vec;

use super::QuotientRing;
use crate::fast::ResidueMatrix;
use crate::{Error, Limit};

/// No table of powers has more words than this, unless it is the shortest that makes sense.
const MOST_WORDS: usize = 1 << 22;

/// The substitution of one element for the variable.
pub(super) struct Composition {
    /// The powers below `count`.
    powers: Powers,
    count: usize,
    /// The next one.
    giant: Vec<u64>,
}

enum Powers {
    OverPrime(ResidueMatrix),
    OverExtension(Vec<u64>),
}

impl Composition {
    /// The table is as long as suits this many uses.
    pub(super) fn new(ring: &QuotientRing<'_>, argument: &[u64], uses: usize) -> Result<Self, Error> {
        let (degree, field) = (ring.degree(), ring.field);
        let count = (degree * uses).isqrt().min((MOST_WORDS / ring.len()).max(degree.isqrt())).clamp(1, degree);
        let count = degree.div_ceil(degree.div_ceil(count));
        field.context.settings.limits.check(Limit::Bytes, (count * ring.len()) as u64 * 8)?;
        let (mut powers, mut giant) = (ring.one(), argument.to_vec());
        for power in 1..count {
            powers.extend_from_slice(&giant);
            if power + 1 < degree {
                giant = ring.times(&giant, argument)?;
            }
        }
        let powers = match field.size() {
            1 => Powers::OverPrime(ResidueMatrix::new(&field.prime, field.context.machine().0, &powers, degree)),
            _ => Powers::OverExtension(powers),
        };
        Ok(Self { powers, count, giant })
    }

    pub(super) fn of(&self, ring: &QuotientRing<'_>, element: &[u64]) -> Result<Vec<u64>, Error> {
        let (len, size) = (ring.len(), ring.field.size());
        let sums = match &self.powers {
            Powers::OverPrime(matrix) => matrix.times(element, self.count),
            Powers::OverExtension(powers) => {
                let mut sums = vec![0; ring.degree().div_ceil(self.count) * len];
                for (sum, block) in sums.chunks_mut(len).zip(element.chunks(self.count * size)) {
                    sum[..size].copy_from_slice(&block[..size]);
                    for (coefficient, power) in block.chunks(size).zip(powers.chunks(len)).skip(1) {
                        ring.add_product(sum, coefficient, power)?;
                    }
                }
                sums
            }
        };
        let (lower, top) = sums.split_at(sums.len() - len);
        lower.rchunks(len).try_fold(top.to_vec(), |value, sum| {
            let mut value = ring.times(&value, &self.giant)?;
            ring.add(&mut value, sum);
            Ok(value)
        })
    }
}
