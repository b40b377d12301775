//! Long integers modulo many primes, by a tree of ever shorter integers that are congruent to them.
//!
//! Modulo a product of primes that has `s` words, an integer is the sum of its pieces of `s` words,
//! each times a power of two. That sum has about `2s` words and takes no division, and the spectra
//! of the pieces serve all the children of a node.

use alloc::vec;
use alloc::vec::Vec;

use super::{Long, magnitude, shifted};
use crate::BigInt;
use crate::arithmetic::lanes::{Lane8, Lanes};
use crate::arithmetic::words::{self, Packed};
use crate::fast::field::CyclicProducts;
use crate::in_place::Stop;

const CHILDREN: usize = 4;

struct RemainderNode<'a, I, F> {
    fields: &'a [F],
    /// The product of their primes.
    modulus: I,
    children: Vec<Self>,
}

impl Long<'_> {
    /// Whether the tree beats reducing these integers batch by batch.
    pub(crate) fn suits_tree(&self, integers: &[&Packed], batches: usize) -> bool {
        let crossovers = self.tables.crossovers;
        let lengths = || integers.iter().flat_map(|packed| packed.iter()).map(|(_, words)| 64 * words.len() as u64);
        // At the leaves an integer still has twice the bits of their primes.
        let saved: u64 = lengths().map(|bits| bits.saturating_sub(crossovers.long_bits)).sum();
        let saved_batches = batches.saturating_sub(crossovers.tree_leaf / 3) as u64;
        let (longest, set_up) = (lengths().max().unwrap_or(0), crossovers.tree_set_up);
        longest <= super::MOST_BITS && saved.saturating_mul(saved_batches) > set_up * (longest + 2000 * batches as u64)
    }

    /// For each field, the residues of all the integers, one list after another.
    pub(crate) fn residues<I: BigInt, F: Lanes>(
        &self,
        integers: &[&Packed],
        fields: &[F],
    ) -> Result<Vec<Vec<F::Elem>>, Stop> {
        let mut all = Packed::default();
        integers.iter().for_each(|packed| all.extend(packed));
        let root = self.node::<I, F>(fields);
        let is_wide = !root.children.is_empty() && all.bits() <= 4 * root.modulus.bit_len();
        self.descend(&all, if is_wide { &root.children } else { core::slice::from_ref(&root) })
    }

    fn node<'f, I: BigInt, F: Lanes>(&self, fields: &'f [F]) -> RemainderNode<'f, I, F> {
        if fields.len() <= self.tables.crossovers.tree_leaf {
            let mut product = vec![1];
            fields
                .iter()
                .for_each(|field| (0..F::WIDTH).for_each(|lane| words::mul_word(&mut product, field.prime(lane))));
            return RemainderNode { fields, modulus: I::from_words(false, &product), children: Vec::new() };
        }
        let count = fields.len().div_ceil(self.tables.crossovers.tree_leaf).min(CHILDREN);
        let children: Vec<RemainderNode<I, F>> =
            fields.chunks(fields.len().div_ceil(count)).map(|part| self.node(part)).collect();
        let modulus = children.iter().fold(I::from_i64(1), |product, child| self.times(&product, &child.modulus));
        RemainderNode { fields, modulus, children }
    }

    fn descend<I: BigInt, F: Lanes>(
        &self,
        integers: &Packed,
        nodes: &[RemainderNode<'_, I, F>],
    ) -> Result<Vec<Vec<F::Elem>>, Stop> {
        let shortened = self.shortened(integers, nodes)?;
        let work = integers.len() * super::chunks_in(integers.bits() as usize / 64);
        let residues = self.controlled().try_map(nodes.iter().zip(shortened), work, |(node, integers)| {
            if !node.children.is_empty() {
                return self.descend(&integers, &node.children);
            }
            let reduce = |field: &F| {
                let mut residues = vec![field.zero(); integers.len()];
                field.residues(&mut residues, &integers, &field.one());
                residues
            };
            Ok(node.fields.iter().map(reduce).collect())
        })?;
        Ok(residues.into_iter().flatten().collect())
    }

    /// For each node, short integers that are congruent to these.
    fn shortened<I: BigInt, F: Lanes>(
        &self,
        integers: &Packed,
        nodes: &[RemainderNode<'_, I, F>],
    ) -> Result<Vec<Packed>, Stop> {
        // A parent's sums are one word longer than two of its pieces. With a spare word here, eight of ours cover them.
        let piece = nodes.iter().map(|node| node.modulus.bit_len().div_ceil(64) as usize).max().unwrap_or(0) + 1;
        let pieces = (integers.bits().div_ceil(64) as usize).div_ceil(piece).saturating_sub(2);
        let (fast, cyclic) = (self.controlled(), self.cyclic([piece; 2]));
        let powers = fast.try_map(nodes, pieces * cyclic.len(), |node| {
            let spectrum = |power: I| fast.ring.poll().map(|()| self.forward(&cyclic, &magnitude(&power)));
            self.powers(&node.modulus, piece).take(pieces).map(spectrum).collect::<Result<Vec<_>, _>>()
        })?;
        let sums = fast.try_map(integers.iter(), pieces * cyclic.len(), |(_, integer)| {
            let Some((low, high)) = integer.split_at_checked(2 * piece).filter(|(_, high)| !high.is_empty()) else {
                return Ok(Vec::new());
            };
            let spectra: Vec<_> = high.chunks(piece).map(|words| self.forward(&cyclic, words)).collect();
            let sum = |powers: &Vec<Vec<Lane8>>| {
                let terms: Vec<_> = spectra.iter().zip(powers).map(|(x, y)| (&x[..], &y[..])).collect();
                let mut sum = self.sum_of_products(&cyclic, &terms, 2 * piece + 1);
                words::add(&mut sum, low);
                sum
            };
            Ok(powers.iter().map(sum).collect())
        })?;
        let of_node = |node: usize| {
            let mut packed = Packed::default();
            for ((negative, integer), sums) in integers.iter().zip(&sums) {
                packed.push(negative, |words| words.extend_from_slice(sums.get(node).map_or(integer, Vec::as_slice)));
            }
            packed
        };
        Ok((0..nodes.len()).map(of_node).collect())
    }

    /// The weights of the pieces of `piece` words, from the third on, reduced modulo a shorter modulus.
    fn powers<'m, I: BigInt>(&'m self, modulus: &'m I, piece: usize) -> impl Iterator<Item = I> + 'm {
        let mut state: Option<(I, I)> = None;
        core::iter::from_fn(move || {
            let (reciprocal, power) = state.get_or_insert_with(|| {
                let precision = 2 * piece + 1 - modulus.bit_len().div_ceil(64) as usize;
                (self.reciprocal(modulus, precision), shifted(&I::from_i64(1), piece, 0))
            });
            // Barrett's quotient is off by little, and a short division makes up for it.
            let mut quotient = shifted(&self.times(power, reciprocal), 0, piece + 1);
            quotient.negate();
            let mut rest = shifted(power, piece, 0);
            rest.add_in_place(&self.times(&quotient, modulus));
            *power = rest.divide(modulus)?.1;
            if power.is_negative() {
                power.add_in_place(modulus);
            }
            Some(power.clone())
        })
    }

    /// Within a few units of `2^64` to the power `precision`, divided by `n` read as a fraction
    /// below 1 of whole words. By Newton's iteration.
    fn reciprocal<I: BigInt>(&self, n: &I, precision: usize) -> I {
        let words = n.bit_len().div_ceil(64) as usize;
        let kept = words.min(precision + 2);
        let (n, one) = (shifted(n, 0, words - kept), I::from_i64(1));
        if precision < 3 || 64 * precision as u64 <= self.tables.crossovers.integer_product {
            return shifted(&one, kept + precision, 0).divide(&n).map_or(one, |(quotient, _)| quotient);
        }
        let half = precision / 2 + 1;
        let rough = self.reciprocal(&n, half);
        let mut error = self.times(&n, &rough);
        error.negate();
        error.add_in_place(&shifted(&one, kept + half, 0));
        let mut refined = shifted(&rough, precision - half, 0);
        refined.add_in_place(&shifted(&self.times(&rough, &error), precision, kept + 2 * half));
        refined
    }
}
