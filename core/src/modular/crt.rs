//! Chinese remaindering over the live primes of some batches.
//!
//! Each [`Leaf`] does some of the primes, and a product tree in the backend's integers joins them.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use core::slice::from_ref;

use super::crt_leaf::{Digit, Leaf};
use super::reconstruct::push_symmetric;
use super::reduction::{residue, unpack};
use crate::BigInt;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::words::{self, Packed};
use crate::arithmetic::{Addend, Loops, Window};
use crate::fast::Long;

pub(super) struct Crt<'a, I, F: Lanes> {
    pub(super) fields: &'a [F],
    long: Option<&'a Long<'a>>,
    digits: Vec<Digit>,
    /// For each batch, where its digits end, and `(M/p)^-1` in each lane as a readable multiplier.
    batches: Vec<(usize, F::Elem)>,
    leaves: Vec<Leaf>,
    /// The moduli of the tree, level by level from the leaves to the root. Empty for one leaf.
    tree: Vec<Vec<I>>,
    /// The root's modulus, if there is a tree.
    modulus: Vec<u64>,
}

/// The digits in a leaf for this many integers: its table costs as much as a few dozen integers do,
/// and a large one leaves the cache.
fn leaf_digits(integers: usize) -> usize {
    (8 * integers).clamp(48, 512)
}

impl<'a, I: BigInt, F: Lanes> Crt<'a, I, F> {
    /// Set up for about this many integers. `None` only if a field is broken.
    pub(super) fn new(fields: &'a [F], integers: usize) -> Option<Self> {
        Self::with_long(fields, integers, None)
    }

    /// The same for a modulus that may be long. Also `None` if it is interrupted.
    pub(super) fn with_long(fields: &'a [F], integers: usize, long: Option<&'a Long<'a>>) -> Option<Self> {
        let long = long.filter(|_| F::IS_VECTOR);
        let times = |a: &I, b: &I| long.map_or_else(|| a.times(b), |long| long.times(a, b));
        let (mut digits, mut batches) = (Vec::with_capacity(fields.len() * F::WIDTH), Vec::with_capacity(fields.len()));
        let (mut leaves, mut start) = (Vec::new(), 0);
        let per_leaf = (fields.len() * F::WIDTH).div_ceil((fields.len() * F::WIDTH).div_ceil(leaf_digits(integers)));
        for field in fields {
            digits.extend(Digit::all_of(field));
            batches.push((digits.len(), field.zero()));
            if digits.len() - start >= per_leaf || batches.len() == fields.len() {
                leaves.push(Leaf::new(&digits[start..]));
                start = digits.len();
            }
        }
        let (mut tree, mut modulus) = (Vec::new(), Vec::new());
        if leaves.len() > 1 {
            let mut level: Vec<I> = leaves.iter().map(|leaf| I::from_words(false, &leaf.modulus)).collect();
            while level.len() > 1 {
                let product = |pair: &[I]| pair.get(1).map_or_else(|| pair[0].clone(), |right| times(right, &pair[0]));
                let above = level.chunks(2).map(product).collect();
                tree.push(core::mem::replace(&mut level, above));
            }
            level[0].append_words(&mut modulus);
            tree.push(level);
        }
        let mut crt = Self { fields, long, digits, batches, leaves, tree, modulus };
        // Modulo each p, the sum of all M/q is M/p.
        let mut sum = Packed::default();
        crt.combine(&crt.digits.iter().map(|digit| digit.of(1)).collect::<Vec<_>>(), &mut sum);
        let mut sums = crt.residues(&sum)?;
        for (field, (_, weight)) in fields.iter().zip(&mut crt.batches) {
            *weight = field.readable(&field.inverse(&sums(field))?);
        }
        Some(crt)
    }

    /// The test keeps the methods for long integers out of programs that use no vectors.
    pub(super) fn long(&self) -> Option<&'a Long<'a>> {
        self.long.filter(|_| F::IS_VECTOR)
    }

    /// Gives the one integer in `packed` modulo each of the fields, when called on them in order.
    /// `None` if it is interrupted.
    pub(super) fn residues<'p>(&self, packed: &'p Packed) -> Option<impl FnMut(&F) -> F::Elem + use<'p, I, F>> {
        let mut known = match self.long().filter(|long| long.suits_tree(&[packed], self.fields.len())) {
            Some(long) => long.residues::<I, F>(&[packed], self.fields).ok()?,
            None => Vec::new(),
        }
        .into_iter();
        Some(move |field: &F| known.next().and_then(|mut one| one.pop()).unwrap_or_else(|| residue(field, packed)))
    }

    pub(super) fn modulus(&self) -> &[u64] {
        if self.tree.is_empty() { words::trimmed(&self.leaves[0].modulus) } else { &self.modulus }
    }

    /// Whether a new set-up would serve this many integers better.
    pub(super) fn is_slow_for(&self, integers: usize) -> bool {
        self.leaves.len() > 1 && leaf_digits(integers) >= 2 * self.leaves[0].digits
    }

    /// `rows` has the digits of one integer after another.
    fn combine(&self, rows: &[u64], out: &mut Packed) {
        let (field, stride) = (&self.fields[0], self.digits.len());
        let Some((root, levels)) = self.tree.split_last() else {
            return self.leaves[0].combine(field, rows, stride, out);
        };
        let mut start = 0;
        let of_leaf = |leaf: &Leaf| {
            let mut integers = Packed::default();
            leaf.combine(field, &rows[start..], stride, &mut integers);
            start += leaf.digits;
            unpack::<I>(&integers)
        };
        let mut nodes: Vec<Vec<I>> = self.leaves.iter().map(of_leaf).collect();
        for moduli in levels {
            let mut below = nodes.into_iter();
            let join = |moduli: &[I]| {
                let mut left = below.next().unwrap_or_default();
                for (x, y) in left.iter_mut().zip(below.next().unwrap_or_default()) {
                    if let Some(long) = self.long() {
                        *x = long.dot([x, &y], [&moduli[1], &moduli[0]]);
                    } else {
                        *x = x.times(&moduli[1]);
                        x.add_product(&y, &moduli[0]);
                    }
                }
                left
            };
            nodes = moduli.chunks(2).map(join).collect();
        }
        nodes[0].iter().for_each(|value| push_symmetric(value, &root[0], out));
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
        let stride = self.digits.len();
        let mut rows = vec![0; range.len().min(GROUP) * stride];
        let mut products: [F::Elem; GROUP] = core::array::from_fn(|_| self.fields[0].zero());
        for first in range.clone().step_by(GROUP) {
            let (count, mut start) = (GROUP.min(range.end - first), 0);
            for (batch, (field, (end, weight))) in self.fields.iter().zip(&self.batches).enumerate() {
                let scaled = factors.map(|factors| field.mul(weight, &factors[batch]));
                let window = Window::of(
                    Addend::Zero,
                    from_ref(scaled.as_ref().unwrap_or(weight)),
                    &images[batch][first..][..count],
                );
                field.loops().product_window(&mut products[..count], window);
                let digits = &self.digits[start..*end];
                for (i, product) in products[..count].iter().enumerate() {
                    let row = &mut rows[i * stride + start..][..digits.len()];
                    if F::WIDTH > 1 && digits.len() == F::WIDTH {
                        // Primes that share a field have one digit each, so this is a plain copy.
                        (0..F::WIDTH).for_each(|lane| row[lane] = field.read(product, lane));
                    } else {
                        row.iter_mut()
                            .zip(digits)
                            .for_each(|(y, digit)| *y = digit.of(field.read(product, digit.lane)));
                    }
                }
                start = *end;
            }
            self.combine(&rows[..count * stride], out);
        }
    }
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
