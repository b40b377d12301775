//! Chinese remaindering: `x = sum of y_p * M/p - k * M`, where `y_p = x * (M/p)^-1` modulo `p`.
//!
//! Within a leaf of a hundred or so primes that sum is a matrix product in words. Leaves are joined
//! by a product tree in the backend's integers.

use alloc::vec;
use alloc::vec::Vec;
use core::slice::from_ref;

use super::reconstruct::{Congruences, symmetric};
use super::reduction::{pack, residue};
use crate::BigInt;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::words::{self, Packed};
use crate::arithmetic::{Addend, Divisor};

const DIGITS_PER_LEAF: usize = 64;
/// Coefficients that are weighted in one call of the kernel.
const CHUNK: usize = 16;

/// One or two primes of a batch, whose product `modulus` fits a word.
struct Digit {
    batch: usize,
    lanes: [usize; 2],
    /// `modulus / p` for each lane, and 0 for a second lane that is not there.
    multipliers: [u64; 2],
    modulus: u64,
    reciprocal: f64,
}

struct Leaf {
    digits: Vec<Digit>,
    modulus: Vec<u64>,
    /// For each word of the result, that word of every `M / digit.modulus` and then of `-M`.
    columns: Vec<u64>,
}

impl Leaf {
    fn new(digits: Vec<Digit>) -> Self {
        let mut modulus = Vec::with_capacity(digits.len() + 1);
        modulus.push(1);
        digits.iter().for_each(|digit| words::mul_word(&mut modulus, digit.modulus));
        // One more bit for the sign.
        let (len, stride) = (words::bit_len(&modulus) as usize / 64 + 1, digits.len() + 1);
        let mut columns = vec![0; len * stride];
        for (j, digit) in digits.iter().enumerate() {
            let (divisor, mut remainder) = (Divisor::new(digit.modulus), 0);
            for (i, &word) in modulus.iter().enumerate().rev() {
                (columns[i * stride + j], remainder) = divisor.divide(u128::from(remainder) << 64 | u128::from(word));
            }
        }
        let mut carry = true;
        for (i, column) in columns.chunks_exact_mut(stride).enumerate() {
            (column[stride - 1], carry) = (!modulus.get(i).unwrap_or(&0)).overflowing_add(carry.into());
        }
        Self { digits, modulus, columns }
    }

    /// The sign, and in `out` the magnitude, of the integer of about half the modulus or less.
    #[inline]
    fn combine(&self, y: impl Fn(usize, usize) -> u64, out: &mut Vec<u64>) -> bool {
        let (mut values, mut quotient) = ([0; DIGITS_PER_LEAF + 1], 0.5);
        for (value, Digit { batch, lanes, multipliers, reciprocal, .. }) in values.iter_mut().zip(&self.digits) {
            *value = y(*batch, lanes[0]) * multipliers[0] + y(*batch, lanes[1]) * multipliers[1];
            quotient += *value as i64 as f64 * reciprocal;
        }
        // Rounding error can only choose another representative near half the modulus.
        values[self.digits.len()] = quotient as i64 as u64;
        let (mut carry, start) = (0u128, out.len());
        out.extend(self.columns.chunks_exact(self.digits.len() + 1).map(|column| {
            let (sum, overflows) =
                column.iter().zip(&values).fold((carry, 0u64), |(sum, overflows), (&word, &value)| {
                    let (sum, overflow) = sum.overflowing_add(u128::from(word) * u128::from(value));
                    (sum, overflows + u64::from(overflow))
                });
            carry = u128::from(overflows) << 64 | sum >> 64;
            sum as u64
        }));
        let negative = out.last().is_some_and(|top| top >> 63 == 1);
        words::negate_if(&mut out[start..], negative);
        negative
    }
}

/// What remaindering needs to know about the live primes of some batches.
pub(super) struct Crt<'a, I, F: Lanes> {
    fields: &'a [F],
    leaves: Vec<Leaf>,
    /// The moduli of the tree, level by level from the leaves to the root. Empty for one leaf.
    tree: Vec<Vec<I>>,
    /// The root's modulus, if there is a tree.
    modulus: Vec<u64>,
    /// `(M/p)^-1` in each lane.
    weights: Vec<F::Elem>,
}

impl<'a, I: BigInt, F: Lanes> Crt<'a, I, F> {
    /// `None` only if a field is broken.
    pub(super) fn new(fields: &'a [F]) -> Option<Self> {
        let mut digits = fields.iter().enumerate().flat_map(|(batch, field)| digits_of(batch, field)).peekable();
        let mut leaves = Vec::new();
        while digits.peek().is_some() {
            leaves.push(Leaf::new(digits.by_ref().take(DIGITS_PER_LEAF).collect()));
        }
        let (mut tree, mut modulus) = (Vec::new(), Vec::new());
        if leaves.len() > 1 {
            let mut level: Vec<I> = leaves.iter().map(|leaf| I::from_words(false, &leaf.modulus)).collect();
            while level.len() > 1 {
                let above = level
                    .chunks(2)
                    .map(|pair| pair.get(1).map_or_else(|| pair[0].clone(), |right| right.times(&pair[0])))
                    .collect();
                tree.push(core::mem::replace(&mut level, above));
            }
            level[0].append_words(&mut modulus);
            tree.push(level);
        }
        let mut crt = Self { fields, leaves, tree, modulus, weights: Vec::new() };
        // Modulo each p, the sum of all M/q is M/p.
        let (mut magnitude, mut sum) = (Vec::new(), Packed::default());
        let negative = crt.combine(|_, _| 1, &mut magnitude);
        sum.push(negative, |words| words.extend_from_slice(&magnitude));
        crt.weights = fields.iter().map(|field| field.inverse(&residue(field, &sum))).collect::<Option<_>>()?;
        Some(crt)
    }

    pub(super) fn modulus(&self) -> &[u64] {
        if self.tree.is_empty() { &self.leaves[0].modulus } else { &self.modulus }
    }

    #[inline]
    fn combine(&self, y: impl Fn(usize, usize) -> u64, out: &mut Vec<u64>) -> bool {
        let Some((root, levels)) = self.tree.split_last() else { return self.leaves[0].combine(y, out) };
        let mut magnitude = Vec::new();
        let of_leaf = |leaf: &Leaf| {
            magnitude.clear();
            I::from_words(leaf.combine(&y, &mut magnitude), &magnitude)
        };
        let mut values: Vec<I> = self.leaves.iter().map(of_leaf).collect();
        for moduli in levels {
            let join = |(values, moduli): (&[I], &[I])| match (values, moduli) {
                ([left, right], [left_modulus, right_modulus]) => {
                    let mut sum = left.times(right_modulus);
                    sum.add_product(right, left_modulus);
                    sum
                }
                _ => values[0].clone(),
            };
            values = values.chunks(2).zip(moduli.chunks(2)).map(join).collect();
        }
        symmetric(&values[0], &root[0], out)
    }

    /// The integers that have `images[batch][i]` as residues.
    pub(super) fn lift(&'a self, images: &'a [Vec<F::Elem>]) -> Lifted<'a, I, F> {
        let weights = self.fields.iter().zip(&self.weights).map(|(field, weight)| field.readable(weight)).collect();
        let weighted = vec![self.fields[0].zero(); CHUNK * self.fields.len()];
        Lifted { crt: self, images, weights, weighted, ready: 0..0 }
    }
}

fn digits_of<F: Lanes>(batch: usize, field: &F) -> impl Iterator<Item = Digit> {
    let mut lanes = field.live_lanes();
    core::iter::from_fn(move || {
        // Primes that share a field are below 2^28.
        let (first, second) = (lanes.next()?, lanes.next());
        let p = field.prime(first);
        let multipliers = second.map_or([1, 0], |second| [field.prime(second), p]);
        let modulus = p * multipliers[0];
        Some(Digit {
            batch,
            lanes: [first, second.unwrap_or(first)],
            multipliers,
            modulus,
            reciprocal: 1.0 / modulus as f64,
        })
    })
}

/// The product of a batch's live primes is at least 2 to this power.
pub(super) fn modulus_bits<F: Lanes>(field: &F) -> u64 {
    // Truncating the product to its leading word keeps it a lower bound.
    let (leading, shift) = field.live_lanes().fold((1u64, 0), |(leading, shift), lane| {
        let product = u128::from(leading) * u128::from(field.prime(lane));
        let excess = 64u32.saturating_sub(product.leading_zeros());
        ((product >> excess) as u64, shift + excess)
    });
    (leading.ilog2() + shift).into()
}

pub(super) struct Lifted<'a, I, F: Lanes> {
    crt: &'a Crt<'a, I, F>,
    images: &'a [Vec<F::Elem>],
    /// The weights times every factor so far.
    weights: Vec<F::Elem>,
    /// For each batch, the weighted coefficients in `ready`.
    weighted: Vec<F::Elem>,
    ready: core::ops::Range<usize>,
}

impl<I: BigInt, F: Lanes> Congruences<I> for Lifted<'_, I, F> {
    fn modulus(&self) -> &[u64] {
        self.crt.modulus()
    }

    fn len(&self) -> usize {
        self.images[0].len()
    }

    fn multiply(&mut self, factor: &I) -> Option<()> {
        let factor = pack(from_ref(factor));
        self.ready = 0..0;
        for (field, weight) in self.crt.fields.iter().zip(&mut self.weights) {
            let factor = residue(field, &factor);
            let readable = field.readable(&factor);
            if field.live_lanes().any(|lane| field.read(&readable, lane) == 0) {
                return None;
            }
            *weight = field.mul(weight, &factor);
        }
        Some(())
    }

    #[inline]
    fn append(&mut self, index: usize, out: &mut Vec<u64>) -> bool {
        let fields = self.crt.fields;
        if !self.ready.contains(&index) {
            // A lone request is a probe; only a run of them is worth a whole chunk.
            let len = if index == self.ready.end && index > 0 { CHUNK } else { 1 };
            self.ready = index..self.len().min(index + len);
            for (batch, (field, out)) in fields.iter().zip(self.weighted.chunks_exact_mut(CHUNK)).enumerate() {
                let values = &self.images[batch][self.ready.clone()];
                field.product_window(&mut out[..values.len()], Addend::Zero, 0, from_ref(&self.weights[batch]), values);
            }
        }
        let offset = index - self.ready.start;
        self.crt.combine(|batch, lane| fields[batch].read(&self.weighted[batch * CHUNK + offset], lane), out)
    }
}
