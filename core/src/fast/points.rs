//! Towers that have all their points modulo the primes. The ring is then δ copies of Z/p, so a
//! product needs no padding and no reduction, and an inverse no Euclid.
//!
//! For levels `z^d - c` with `d` a power of two, evaluation at the points is the transform. A
//! quadratic level becomes one of those when its square is completed.

use alloc::vec;
use alloc::vec::Vec;
use core::slice::from_ref;

use super::elements::{ElementTransform, Spectrum};
use super::transform::{Twiddles, inverse_of_length};
use super::{Fast, roots};
use crate::Field;
use crate::arithmetic::lanes::{Lane8, Lanes, Octet, SpectrumPairs};
use crate::arithmetic::{Addend, Loops, Window};
use crate::in_place::{Ring, Stop};

pub(super) struct AtPoints {
    twiddles: Twiddles,
    scale: Lane8,
    /// For each level `z^2 + b*z + c`, the size of its coefficients and `b / 2`.
    shifts: Vec<(usize, Lane8)>,
}

impl AtPoints {
    /// For the ring of each number of levels: `None` unless every level is of those kinds, with all its roots in every
    /// live lane. A ring is known by its highest level that is not linear.
    pub(super) fn of_each(ring: &Ring<'_, Octet>, unity: &Twiddles) -> Vec<Option<Self>> {
        let mut each = vec![None];
        for levels in 1..=ring.levels.len() {
            let (ring, lower) = (ring.below(levels), ring.below(levels - 1));
            let below = each[lower.levels.len()].as_ref();
            let suits = ring.levels.len() == levels && (below.is_some() || lower.size() == 1);
            each.push(suits.then(|| Self::new(&ring, unity, below)).flatten());
        }
        each
    }

    fn new(ring: &Ring<'_, Octet>, unity: &Twiddles, below: Option<&Self>) -> Option<Self> {
        let (field, level) = (ring.field, ring.levels.len() - 1);
        let (degree, tail, lower) = (ring.levels[level].degree(), ring.tail(level), ring.below(level));
        let (mut shifts, mut constant) =
            (below.map_or_else(Vec::new, |below| below.shifts.clone()), field.neg(&tail[0]));
        let is_shifted = degree == 2 && !field.is_zero(&tail[lower.size()]);
        let is_rational = |(i, x)| i == 0 || (is_shifted && i == lower.size()) || field.is_zero(x);
        if !degree.is_power_of_two() || degree.ilog2() > unity.depth || !tail.iter().enumerate().all(is_rational) {
            return None;
        }
        if is_shifted {
            let shift = field.mul(&tail[lower.size()], &inverse_of_length(field, 1));
            constant = field.add(&constant, &field.mul(&shift, &shift));
            shifts.push((lower.size(), shift));
        }
        let nested =
            nested_roots(field, degree, &constant)?.into_iter().map(|root| Some([root, field.inverse(&root)?]));
        let mut tables = unity.twisted(field, &nested.collect::<Option<Vec<_>>>()?).tables;
        // Under each root of this level is the whole tree of the levels below.
        for (table, below) in tables.iter_mut().zip(below.into_iter().flat_map(|below| &below.twiddles.tables)) {
            for depth in 0..lower.size().ilog2() {
                (0..degree).for_each(|_| table.extend_from_slice(&below[(1 << depth) - 1..][..1 << depth]));
            }
        }
        let depth = ring.size().ilog2();
        Some(Self {
            twiddles: Twiddles { depth, tables, by_level: true },
            scale: inverse_of_length(field, depth),
            shifts,
        })
    }

    /// The values at the points.
    fn values(&self, fast: Fast<'_, Octet>, element: &[Lane8]) -> Vec<Lane8> {
        let mut values = element.to_vec();
        for (size, shift) in &self.shifts {
            translate(fast.ring.field, &mut values, *size, &fast.ring.field.neg(shift));
        }
        self.twiddles.forward(fast, &mut values, 0..self.twiddles.depth, 0);
        values
    }

    fn backward(&self, fast: Fast<'_, Octet>, out: &mut [Lane8], mut values: Vec<Lane8>, addend: Addend<'_, Lane8>) {
        self.twiddles.backward(fast, &mut values, 0..self.twiddles.depth, 0);
        self.shifts.iter().for_each(|(size, shift)| translate(fast.ring.field, &mut values, *size, shift));
        fast.ring.field.loops().product_window(out, Window::of(addend, from_ref(&self.scale), &values));
    }
}

impl ElementTransform<Octet> for AtPoints {
    fn len(&self) -> usize {
        1 << self.twiddles.depth
    }

    fn forward(&self, fast: Fast<'_, Octet>, element: &[Lane8]) -> Spectrum {
        (!fast.ring.is_zero(element)).then(|| self.values(fast, element))
    }

    fn add_products(&self, fast: Fast<'_, Octet>, out: &mut [Lane8], terms: &SpectrumPairs<'_>) -> Result<(), Stop> {
        if !terms.is_empty() {
            self.backward(fast, out, pointwise(fast.ring.field, terms), Addend::Kept);
        }
        Ok(())
    }

    /// Drops the lanes where `a` is no unit, or fails if that is all of them.
    fn invert(&self, fast: Fast<'_, Octet>, out: &mut [Lane8], a: &[Lane8]) -> bool {
        let inverses = inverses(fast.ring.field, &self.values(fast, a));
        inverses.map(|inverses| self.backward(fast, out, inverses, Addend::Zero)).is_some()
    }
}

/// Puts `z + shift` for the variable of a quadratic level, whose coefficients have this size.
fn translate(field: &Octet, element: &mut [Lane8], size: usize, shift: &Lane8) {
    for linear in element.chunks_exact_mut(2 * size) {
        let (constant, slope) = linear.split_at_mut(size);
        field.loops().product_window(constant, Window::of(Addend::Kept, from_ref(shift), slope));
    }
}

/// A square root of `c`, a square root of that, and so on down to a root of `z^degree - c`.
fn nested_roots(field: &Octet, degree: usize, c: &Lane8) -> Option<Vec<Lane8>> {
    let mut nested = vec![[1; 8]; degree.ilog2() as usize];
    for lane in field.live_lanes() {
        let (p, mut root) = (field.prime(lane), field.residue_in(c, lane));
        let unity = roots::has_all_roots(degree as u64, root, p).then(|| roots::deepest_root(p))?;
        for residues in &mut nested {
            root = roots::square_root(root, unity, p);
            residues[lane] = root;
        }
    }
    Some(nested.into_iter().map(|residues| field.with_residues(residues)).collect())
}

fn pointwise(field: &Octet, terms: &SpectrumPairs<'_>) -> Vec<Lane8> {
    let mut sum = vec![field.zero(); terms[0].0.len()];
    field.leaf_products(&mut sum, terms, 1, &[]);
    sum
}

/// The inverses of a power of two of values, from that of their product.
fn inverses(field: &Octet, values: &[Lane8]) -> Option<Vec<Lane8>> {
    if let [value] = values {
        return Some(vec![field.inverse(value)?]);
    }
    let (low, high) = values.split_at(values.len() / 2);
    let of_pairs = inverses(field, &pointwise(field, &[(low, high)]))?;
    Some([high, low].map(|other| pointwise(field, &[(&of_pairs, other)])).concat())
}
