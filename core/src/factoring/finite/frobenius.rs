//! Raising to the power p, which is a homomorphism of the quotient ring. So its iterates are found by doubling, with
//! compositions, however large the field is.

use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use super::composition::Composition;
use super::{FiniteField, QuotientRing};
use crate::fast::ResidueMatrix;
use crate::{Error, PrimeField};

/// Raising to some power of p.
#[derive(Clone)]
pub(super) struct Frobenius {
    /// What becomes of the variable.
    image: Vec<u64>,
    /// What becomes of each monomial of the field, unless that is Z/p.
    coefficients: Option<Arc<[u64]>>,
}

/// The same, set up to be applied.
struct Prepared(Composition, Option<ResidueMatrix>);

impl Frobenius {
    /// The power p itself.
    pub(super) fn new(ring: &QuotientRing<'_>) -> Result<Self, Error> {
        let image = ring.power_of_variable(ring.field.prime.modulus())?;
        let coefficients = (ring.field.size() > 1).then(|| ring.field.powers_of_basis()).transpose()?;
        Ok(Self { image, coefficients: coefficients.map(Arc::from) })
    }

    /// The same modulo a factor of the modulus.
    pub(super) fn restricted(&self, ring: &QuotientRing<'_>) -> Result<Self, Error> {
        Ok(Self { image: ring.remainder(self.image.clone())?, coefficients: self.coefficients.clone() })
    }

    /// The variable to the power of the field's order.
    pub(super) fn of_field(&self, ring: &QuotientRing<'_>) -> Result<Vec<u64>, Error> {
        Ok(self.iterate(ring, ring.field.size(), None)?.0)
    }

    /// The sum of the first `count` iterates on an element.
    pub(super) fn trace(&self, ring: &QuotientRing<'_>, count: usize, element: &[u64]) -> Result<Vec<u64>, Error> {
        Ok(self.iterate(ring, count, Some(element))?.1)
    }

    /// Without an element, the variable's image under `count` iterates. With one, the second value is its trace.
    fn iterate(
        &self,
        ring: &QuotientRing<'_>,
        count: usize,
        element: Option<&[u64]>,
    ) -> Result<(Vec<u64>, Vec<u64>), Error> {
        let (mut power, mut sum) = (self.clone(), element.unwrap_or_default().to_vec());
        let each = 1 + usize::from(element.is_some());
        let once = (count > 1).then(|| self.prepared(ring, each * count.count_ones() as usize)).transpose()?;
        for bit in (0..count.ilog2()).rev() {
            let Some(once) = &once else { break };
            let later = (bit + 1 < count.ilog2()).then(|| power.prepared(ring, each)).transpose()?;
            let steps = [(later.as_ref().unwrap_or(once), None), (once, element)];
            for (map, first) in steps.into_iter().take(1 + (count >> bit & 1)) {
                if element.is_some() {
                    let mut next = map.apply(ring, &sum)?;
                    ring.add(&mut next, first.unwrap_or(&sum));
                    sum = next;
                }
                if bit > 0 || element.is_none() {
                    power.image = map.apply(ring, &power.image)?;
                }
                if bit > 0
                    && let Some((matrix, rows)) = map.1.as_ref().zip(power.coefficients.as_mut())
                {
                    *rows = matrix.times(rows, ring.field.size()).into();
                }
            }
        }
        Ok((power.image, sum))
    }

    fn prepared(&self, ring: &QuotientRing<'_>, uses: usize) -> Result<Prepared, Error> {
        let field = ring.field;
        let matrix =
            |rows: &Arc<[u64]>| ResidueMatrix::new(&field.prime, field.context.machine().0, rows, field.size());
        Ok(Prepared(Composition::new(ring, &self.image, uses)?, self.coefficients.as_ref().map(matrix)))
    }
}

impl Prepared {
    fn apply(&self, ring: &QuotientRing<'_>, element: &[u64]) -> Result<Vec<u64>, Error> {
        match &self.1 {
            Some(matrix) => self.0.of(ring, &matrix.times(element, ring.field.size())),
            None => self.0.of(ring, element),
        }
    }
}

impl FiniteField<'_> {
    /// The p-th power of each monomial in the tower's variables. The tower need not be a field.
    pub(crate) fn powers_of_basis(&self) -> Result<Vec<u64>, Error> {
        let size = self.size();
        self.context.settings.limits.check_size(size as u64, size, 0)?;
        // Modulo the variable itself, the quotient ring is the field.
        let ring = QuotientRing::new(self, &self.monic(&vec![0; size]))?;
        let mut powers = ring.one();
        for degree in self.shape.degrees().filter(|&degree| degree > 1) {
            let stride = powers.len() / size;
            let generator: Vec<_> = (0..size).map(|place| u64::from(place == stride)).collect();
            let power = ring.power(&generator, self.prime.modulus())?;
            for _ in 1..degree {
                powers.append(&mut ring.product(&power, &powers[powers.len() - stride * size..])?);
            }
        }
        Ok(powers)
    }
}
