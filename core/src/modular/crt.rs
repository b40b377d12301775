//! Chinese remaindering over the live primes of some batches.
//!
//! Each [`CrtLeaf`] does some of the primes, and a product tree in the backend's integers joins them.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use core::slice::from_ref;

use super::big_integers::BigIntegers;
use super::crt_leaf::{CrtLeaf, Digit};
use super::product_tree::ProductTree;
use super::reduction::residue;
use crate::arithmetic::lanes::Lanes;
use crate::arithmetic::words::{self, Packed};
use crate::arithmetic::{Addend, Loops, Window};
use crate::fast::Long;

pub(super) struct Crt<'a, F: Lanes> {
    pub(super) fields: &'a [F],
    backend: &'a dyn BigIntegers<F>,
    pub(super) long: Option<&'a Long<'a>>,
    digits: Vec<Digit>,
    /// For each batch, where its digits end, and `(M/p)^-1` in each lane as a [`readable`](Lanes::readable) multiplier.
    batches: Vec<(usize, F::Elem)>,
    leaves: Vec<CrtLeaf>,
    /// `None` for one leaf.
    tree: Option<Box<dyn ProductTree + 'a>>,
}

/// The digits in a leaf for this many integers: its table costs as much as a few dozen integers do,
/// and a large one leaves the cache.
fn leaf_digits(integers: usize) -> usize {
    (8 * integers).clamp(48, 512)
}

impl<'a, F: Lanes> Crt<'a, F> {
    /// Set up for about this many integers. `None` if it is interrupted, or if a field is broken.
    #[inline(never)]
    pub(super) fn new(
        fields: &'a [F],
        integers: usize,
        backend: &'a dyn BigIntegers<F>,
        long: Option<&'a Long<'a>>,
    ) -> Option<Self> {
        let (mut digits, mut batches) = (Vec::with_capacity(fields.len() * F::WIDTH), Vec::with_capacity(fields.len()));
        let (mut leaves, mut start) = (Vec::new(), 0);
        let per_leaf = (fields.len() * F::WIDTH).div_ceil((fields.len() * F::WIDTH).div_ceil(leaf_digits(integers)));
        for field in fields {
            digits.extend(Digit::all_of(field));
            batches.push((digits.len(), field.zero()));
            if digits.len() - start >= per_leaf || batches.len() == fields.len() {
                leaves.push(CrtLeaf::new(&digits[start..]));
                start = digits.len();
            }
        }
        let tree = (leaves.len() > 1).then(|| backend.product_tree(&leaves, long));
        let mut crt = Self { fields, backend, long, digits, batches, leaves, tree };
        // Modulo each p, the sum of all M/q is M/p.
        let mut sum = Packed::default();
        crt.combine(&crt.digits.iter().map(|digit| digit.of(1)).collect::<Vec<_>>(), &mut sum);
        let mut sums = crt.residues(&sum)?;
        for (field, (_, weight)) in fields.iter().zip(&mut crt.batches) {
            *weight = field.readable(&field.inverse(&sums(field))?);
        }
        Some(crt)
    }

    /// The same over the first `batches` batches, set up for about this many integers.
    pub(super) fn prefix(&self, batches: usize, integers: usize) -> Option<Self> {
        Self::new(&self.fields[..batches], integers, self.backend, self.long)
    }

    /// Gives the one integer in `packed` modulo each of the fields, when called on them in order.
    /// `None` if it is interrupted.
    pub(super) fn residues<'p>(&self, packed: &'p Packed) -> Option<impl FnMut(&F) -> F::Elem + use<'p, F>> {
        let mut known = match self.long.filter(|long| F::IS_VECTOR && long.suits_tree(&[packed], self.fields.len())) {
            Some(long) => self.backend.residues(long, &[packed], self.fields).ok()?,
            None => Vec::new(),
        }
        .into_iter();
        Some(move |field: &F| known.next().and_then(|mut one| one.pop()).unwrap_or_else(|| residue(field, packed)))
    }

    pub(super) fn modulus(&self) -> &[u64] {
        self.tree.as_ref().map_or_else(|| words::trimmed(&self.leaves[0].modulus), |tree| tree.modulus())
    }

    /// Whether a new set-up would serve this many integers better.
    pub(super) fn is_slow_for(&self, integers: usize) -> bool {
        self.leaves.len() > 1 && leaf_digits(integers) >= 2 * self.leaves[0].digits
    }

    /// `rows` has the digits of one integer after another.
    fn combine(&self, rows: &[u64], out: &mut Packed) {
        let (field, stride) = (&self.fields[0], self.digits.len());
        let Some(tree) = &self.tree else {
            return self.leaves[0].combine(field, rows, stride, out);
        };
        let mut start = 0;
        let of_leaf = |leaf: &CrtLeaf| {
            let mut integers = Packed::default();
            leaf.combine(field, &rows[start..], stride, &mut integers);
            start += leaf.digits;
            integers
        };
        tree.join(self.leaves.iter().map(of_leaf).collect(), out);
    }

    /// Appends the integers whose residues are `factors[batch] * images[batch][range]`.
    #[inline(never)]
    pub(super) fn append(
        &self,
        images: &[Vec<F::Elem>],
        factors: Option<&[F::Elem]>,
        range: Range<usize>,
        out: &mut Packed,
    ) {
        const GROUP: usize = 16;
        debug_assert!(images.len() >= self.fields.len());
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
