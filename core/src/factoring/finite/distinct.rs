//! Distinct-degree factoring, by Kaltofen and Shoup's baby steps and giant steps.
//!
//! Over a field of order q, `x^(q^i) - x^(q^j)` is the product of the irreducible polynomials whose degree divides `i - j`,
//! to some power. The baby steps are the `j` below some `l`, and the giant steps the multiples `i` of `l`.

use alloc::vec;
use alloc::vec::Vec;

use super::QuotientRing;
use super::composition::Composition;
use crate::{Error, Limit, PrimeField};

/// The product of all the irreducible factors of one degree.
pub(super) struct DegreeClass {
    pub(super) degree: usize,
    pub(super) product: Vec<u64>,
}

/// The classes of the modulus by ascending degree, or only the first. `image` is `x^q`.
pub(super) fn split(mut ring: QuotientRing<'_>, image: Vec<u64>, first_only: bool) -> Result<Vec<DegreeClass>, Error> {
    let field = ring.field;
    let mut babies = baby_steps(&ring, image)?;
    let mut stride = babies.pop().unwrap_or_default();
    let (mut giant, mut composition) = (stride.clone(), None);
    // What is left has no factor of a degree up to `done`.
    let (mut rest, mut classes, mut done) = (ring.modulus.clone(), Vec::new(), 0);
    while field.degree(&rest) >= 2 * (done + 1) && (classes.is_empty() || !first_only) {
        let left = (field.degree(&rest) / 2 - done).div_ceil(babies.len());
        if 4 * field.degree(&rest) <= 3 * ring.degree() && (left > 2 || composition.is_none()) {
            (ring, composition) = (QuotientRing::new(field, &rest)?, None);
            for step in babies.iter_mut().chain([&mut stride, &mut giant]) {
                *step = ring.remainder(core::mem::take(step))?;
            }
        }
        if done > 0 {
            let map = composition.take().map_or_else(|| Composition::new(&ring, &stride, left), Ok)?;
            giant = composition.insert(map).of(&ring, &giant)?;
        }
        let count = babies.len().min(field.degree(&rest) / 2 - done);
        let differences: Vec<_> = babies.iter().rev().take(count).map(|baby| ring.minus(&giant, baby)).collect();
        let product =
            differences[1..].iter().try_fold(differences[0].clone(), |product, next| ring.times(&product, next))?;
        let mut found = ring.gcd(&rest, &product)?;
        if found.len() > field.size() {
            rest = ring.quotient(&rest, &found)?;
        }
        for (degree, difference) in (done + 1..).zip(&differences) {
            let total = field.degree(&found);
            if total < 2 * degree || degree == done + count {
                let degree = if total < 2 * degree { total } else { degree };
                classes.extend((total > 0).then_some(DegreeClass { degree, product: found }));
                break;
            }
            let product = ring.gcd(&found, difference)?;
            if product.len() > field.size() {
                found = ring.quotient(&found, &product)?;
                classes.push(DegreeClass { degree, product });
            }
        }
        done += babies.len();
    }
    if rest.len() > field.size() {
        classes.push(DegreeClass { degree: field.degree(&rest), product: rest });
    }
    Ok(classes)
}

/// `x^(q^j)` for `j` from 0 to `l`. They stop early if they come back to `x`.
fn baby_steps(ring: &QuotientRing<'_>, image: Vec<u64>) -> Result<Vec<Vec<u64>>, Error> {
    let (count, p) = ((ring.degree() / 2).isqrt().max(1), ring.field.prime.modulus());
    // A power takes this many products, and a composition about `2 * sqrt(degree / count)`.
    let is_small =
        ring.field.size() == 1 && (p.ilog2() + p.count_ones()) as usize <= 2 * (ring.degree() / count).isqrt();
    let (mut steps, mut composition) = (vec![ring.variable()?, image], None);
    while steps.len() <= count && steps[0] != steps[steps.len() - 1] {
        ring.field.context.settings.limits.check(Limit::Bytes, steps.len() as u64 * ring.len() as u64 * 8)?;
        let last = &steps[steps.len() - 1];
        steps.push(if is_small {
            ring.power(last, p)?
        } else {
            let map = composition.take().map_or_else(|| Composition::new(ring, &steps[1], count - 1), Ok)?;
            composition.insert(map).of(ring, last)?
        });
    }
    Ok(steps)
}
