//! Chinese remaindering: `x = sum of y_p * M/p - k * M`, where `y_p = x * (M/p)^-1` modulo `p`.
//!
//! Within a leaf of a few hundred primes that sum is a matrix product in words. Leaves are joined
//! by a product tree in the backend's integers.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use core::slice::from_ref;

use super::reconstruct::push_symmetric;
use super::reduction::{residue, unpack};
use crate::BigInt;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::words::{self, Packed};
use crate::arithmetic::{Addend, Divisor, Window};

/// This many products of a word and a digit of two lanes, and a few smaller terms, fit in 128 bits.
const DIGITS_PER_LEAF: usize = 120;
/// The digits of one full batch. A leaf of these has its loops unrolled.
const SMALL_LEAF: usize = 4;

/// One or two primes of a batch, whose product `modulus` fits a word.
struct Digit {
    /// Where the primes are among the lanes of all batches.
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
        let len = if digits.len() == SMALL_LEAF { digits.len() } else { words::bit_len(&modulus) as usize / 64 + 1 };
        let stride = digits.len() + 1;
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

    /// Appends an integer of about half the modulus or less for each row of weighted residues.
    fn combine<'r, F: Lanes>(&self, rows: impl Iterator<Item = &'r [u64]>, out: &mut Packed) {
        let is_narrow = F::WIDTH > 1;
        if let (Ok(digits), Ok(columns)) = (
            <&[_; SMALL_LEAF]>::try_from(&self.digits[..]),
            <&[_; SMALL_LEAF * (SMALL_LEAF + 1)]>::try_from(&self.columns[..]),
        ) {
            let (mut values, mut magnitude) = ([0; SMALL_LEAF + 1], [0; SMALL_LEAF]);
            for row in rows {
                let negative = combine_one((digits, columns, is_narrow), row, &mut values, &mut magnitude);
                out.push_words(negative, &magnitude);
            }
        } else {
            let mut buffer = vec![0; self.digits.len() + 1 + self.columns.len() / (self.digits.len() + 1)];
            let (values, magnitude) = buffer.split_at_mut(self.digits.len() + 1);
            for row in rows {
                let negative = combine_one((&self.digits, &self.columns, is_narrow), row, values, magnitude);
                out.push_words(negative, magnitude);
            }
        }
    }
}

/// Returns the sign. Sums of narrow digits cannot overflow.
#[inline(always)]
fn combine_one(
    (digits, columns, is_narrow): (&[Digit], &[u64], bool),
    row: &[u64],
    values: &mut [u64],
    magnitude: &mut [u64],
) -> bool {
    let mut quotient = 0.5;
    for (value, Digit { lanes, multipliers, reciprocal, .. }) in values.iter_mut().zip(digits) {
        *value = row[lanes[0]] * multipliers[0] + row[lanes[1]] * multipliers[1];
        quotient += *value as i64 as f64 * reciprocal;
    }
    // Rounding error can only choose another representative near half the modulus.
    values[digits.len()] = quotient as i32 as u64;
    let mut carry = 0u128;
    for (i, word) in magnitude.iter_mut().enumerate() {
        let products = columns[i * values.len()..][..values.len()].iter().zip(&*values);
        let (sum, overflows) = products.fold((carry, 0u64), |(sum, overflows), (&word, &value)| {
            let (sum, overflow) = sum.overflowing_add(u128::from(word) * u128::from(value));
            (sum, overflows + u64::from(overflow && !is_narrow))
        });
        (*word, carry) = (sum as u64, u128::from(overflows) << 64 | sum >> 64);
    }
    let negative = magnitude.last().is_some_and(|top| top >> 63 == 1);
    words::negate_if(magnitude, negative);
    negative
}

/// What remaindering needs to know about the live primes of some batches.
pub(super) struct Crt<'a, I, F: Lanes> {
    pub(super) fields: &'a [F],
    leaves: Vec<Leaf>,
    /// The moduli of the tree, level by level from the leaves to the root. Empty for one leaf.
    tree: Vec<Vec<I>>,
    /// The root's modulus, if there is a tree.
    modulus: Vec<u64>,
    /// `(M/p)^-1` in each lane, as a readable multiplier.
    weights: Vec<F::Elem>,
}

impl<'a, I: BigInt, F: Lanes> Crt<'a, I, F> {
    /// `None` only if a field is broken.
    pub(super) fn new(fields: &'a [F]) -> Option<Self> {
        let mut digits = fields.iter().enumerate().flat_map(|(batch, field)| digits_of(batch, field)).peekable();
        let mut leaves = Vec::with_capacity(1);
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
        let mut sum = Packed::default();
        crt.combine(&vec![1; fields.len() * F::WIDTH], &mut sum);
        crt.weights = fields
            .iter()
            .map(|field| Some(field.readable(&field.inverse(&residue(field, &sum))?)))
            .collect::<Option<_>>()?;
        Some(crt)
    }

    pub(super) fn modulus(&self) -> &[u64] {
        if self.tree.is_empty() { &self.leaves[0].modulus } else { &self.modulus }
    }

    /// `weighted` has a row for each integer, with an entry for each lane of each batch.
    fn combine(&self, weighted: &[u64], out: &mut Packed) {
        let rows = weighted.chunks(self.fields.len() * F::WIDTH);
        let Some((root, levels)) = self.tree.split_last() else { return self.leaves[0].combine::<F>(rows, out) };
        for row in rows {
            let mut of_leaves = Packed::default();
            self.leaves.iter().for_each(|leaf| leaf.combine::<F>([row].into_iter(), &mut of_leaves));
            let mut values: Vec<I> = unpack(&of_leaves);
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
            push_symmetric(&values[0], &root[0], out);
        }
    }

    /// Appends the integers whose residues are `factors[batch] * images[batch][range]`.
    pub(super) fn append(
        &self,
        images: &[Vec<F::Elem>],
        factors: Option<&[F::Elem]>,
        range: Range<usize>,
        out: &mut Packed,
    ) {
        const GROUP: usize = 16;
        const COEFFICIENTS_AT_ONCE: usize = 64;
        let stride = self.fields.len() * F::WIDTH;
        let mut weighted = vec![0; range.len().min(COEFFICIENTS_AT_ONCE) * stride];
        let mut products: [F::Elem; GROUP] = core::array::from_fn(|_| self.fields[0].zero());
        for start in range.clone().step_by(COEFFICIENTS_AT_ONCE) {
            let count = COEFFICIENTS_AT_ONCE.min(range.end - start);
            for (batch, (field, weight)) in self.fields.iter().zip(&self.weights).enumerate() {
                let scaled = factors.map(|factors| field.mul(weight, &factors[batch]));
                let weight = from_ref(scaled.as_ref().unwrap_or(weight));
                for (group, values) in images[batch][start..][..count].chunks(GROUP).enumerate() {
                    let products = &mut products[..values.len()];
                    field.product_window(products, Window::of(Addend::Zero, weight, values));
                    for (i, product) in products.iter().enumerate() {
                        let lanes = &mut weighted[(group * GROUP + i) * stride + batch * F::WIDTH..][..F::WIDTH];
                        lanes.iter_mut().enumerate().for_each(|(lane, y)| *y = field.read(product, lane));
                    }
                }
            }
            self.combine(&weighted[..count * stride], out);
        }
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
        let lanes = [first, second.unwrap_or(first)].map(|lane| batch * F::WIDTH + lane);
        Some(Digit { lanes, multipliers, modulus, reciprocal: 1.0 / modulus as f64 })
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
