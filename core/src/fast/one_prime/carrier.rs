//! A *carrier*: 1, 2, 4 or 8 fixed primes, whose product is above every coefficient of a product over Z.
//!
//! With fewer than eight, the lanes form *groups* that have each prime once. The first levels of the transform split
//! `y^n - 1` into one factor `y^m - θ` for each group, and are taken while the words are spread over the lanes. So all
//! lanes work, and a small prime pays for few primes.

use alloc::vec::Vec;

use crate::arithmetic::lanes::{Lane8, Lanes, Octet};
use crate::fast::cyclic::depth_for;
use crate::fast::transform::{FIXED_DEPTH, FIXED_PRIMES, Twiddles, squares};
use crate::fast::{Crossovers, Fast, Tables};
use crate::in_place::{Ring, Shape};
use crate::{Field, Kernel, PrimeField, Zp};

/// The bits of `1 / q` that tell how often a sum passes the product of the primes `q`.
const FRACTION_BITS: u32 = 56;

/// What depends only on the number of primes. Lane `l` is in group `l / primes`.
pub(super) struct Layout {
    pub(super) primes: usize,
    lanes: [u64; 8],
    /// Roots of unity of the greatest order, and their inverses.
    unity: [[u64; 8]; 2],
    /// Powers of those, whose own powers are the groups' `θ`.
    twists: [[u64; 8]; 2],
    /// For each power of `y^m`, what the low halves and the high halves of its words are multiplied by.
    pub(super) weights: [[Lane8; 8]; 2],
    /// Undoes that, and divides each lane by the product of the other primes.
    pub(super) unmixing: [Lane8; 8],
}

const fn power(mut base: u64, mut exponent: u64, q: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        result = if exponent % 2 == 1 { result * base % q } else { result };
        (base, exponent) = (base * base % q, exponent / 2);
    }
    result
}

impl Layout {
    const fn new(primes: usize) -> Self {
        let (groups, zeros) = (8 / primes, [Lane8([0; 8]); 8]);
        let (unity, twists) = ([[0; 8]; 2], [[0; 8]; 2]);
        let mut layout = Self { primes, lanes: [0; 8], unity, twists, weights: [zeros; 2], unmixing: zeros };
        let mut lane = 0;
        while lane < 8 {
            let (q, mut non_square) = (FIXED_PRIMES[lane % primes], 2);
            while power(non_square, q / 2, q) == 1 {
                non_square += 1;
            }
            let unity = power(non_square, q >> FIXED_DEPTH, q);
            // The tree has its nodes in the order of reversed bits.
            let twist = power(unity, [0, 4, 2, 6, 1, 5, 3, 7][lane / primes] / primes as u64, q);
            (layout.lanes[lane], layout.unity[0][lane], layout.twists[0][lane]) = (q, unity, twist);
            (layout.unity[1][lane], layout.twists[1][lane]) = (power(unity, q - 2, q), power(twist, q - 2, q));
            let (mut divisor, mut other) = (groups as u64, 0);
            while other < primes {
                divisor = if other == lane % primes { divisor } else { divisor * FIXED_PRIMES[other] % q };
                other += 1;
            }
            // Spreading gives plain residues, so a product and then the unmixing each divide by the radix once.
            let (theta, radix) = (power(twist, (1 << FIXED_DEPTH) / groups as u64, q), (1 << 32) % q);
            let (mut weight, mut inverse) = (radix, radix * radix % q * power(divisor, q - 2, q) % q);
            let mut group = 0;
            while group < groups {
                (layout.weights[0][group].0[lane], layout.weights[1][group].0[lane]) = (weight, weight * radix % q);
                layout.unmixing[lane].0[group * primes + lane % primes] = inverse;
                (weight, inverse, group) = (weight * theta % q, inverse * power(theta, q - 2, q) % q, group + 1);
            }
            lane += 1;
        }
        layout
    }

    pub(super) fn groups(&self) -> usize {
        8 / self.primes
    }

    /// This many products of residues modulo `p` stay below half the product of the primes.
    fn room(&self, p: u64) -> usize {
        let product = self.lanes[..self.primes].iter().try_fold(1u128, |product, &q| product.checked_mul(q.into()));
        // Eight primes have room for 2^76 products.
        product.map_or(usize::MAX, |product| (product / 2 / u128::from(p - 1).pow(2)).try_into().unwrap_or(usize::MAX))
    }
}

static LAYOUTS: [Layout; 4] = [Layout::new(1), Layout::new(2), Layout::new(4), Layout::new(8)];

pub(super) struct Carrier {
    pub(super) layout: &'static Layout,
    pub(super) field: Octet,
    shape: Shape,
    tables: Tables<Octet>,
    /// [`Layout::room`].
    pub(super) room: usize,
    /// Modulo `p`: for each prime the product of the others, and minus the product of all.
    cofactors: [u64; 8],
    negated_product: u64,
}

impl Carrier {
    /// Those worth having for products of up to `words` coefficients, and one that has room for any.
    pub(super) fn all(field: &Zp, words: usize, machine: (Kernel, &'static Crossovers), shares: bool) -> Vec<Self> {
        /// A carrier for shorter products only would not repay its tables.
        const SHORTEST: usize = 1 << 10;
        let (mut carriers, mut served) = (Vec::new(), 0);
        for layout in &LAYOUTS {
            let room = layout.room(field.modulus());
            // A length is rounded up, and a sum has two terms.
            let (is_needed, longest) = (served < words, words.min(room / 4));
            if layout.primes == 8 || (is_needed && longest >= SHORTEST.min(words)) {
                carriers.extend(Self::new(field, layout, if is_needed { longest } else { 0 }, machine, shares));
                served = longest;
            }
            if room == usize::MAX && !carriers.is_empty() {
                break;
            }
        }
        carriers
    }

    fn new(
        words: &Zp,
        layout: &'static Layout,
        longest: usize,
        (kernel, crossovers): (Kernel, &'static Crossovers),
        shares: bool,
    ) -> Option<Self> {
        let (field, deepest) = (Octet::from_primes(&layout.lanes, kernel)?, FIXED_DEPTH - layout.groups().ilog2());
        let depth = depth_for(longest.saturating_mul(2) / layout.groups(), 1).clamp(2, deepest);
        let from =
            |residues: [u64; 8], skipped: u32| squares(&field, field.with_residues(residues)).skip(skipped as usize);
        let [root, inverse] = layout.unity.map(|unity| from(unity, FIXED_DEPTH - depth).next());
        let mut twiddles = Twiddles::of_roots(&field, [root?, inverse?], depth);
        if layout.groups() > 1 {
            let [roots, inverses] = layout.twists.map(|twist| from(twist, deepest - depth).take(depth as usize));
            let mut nested: Vec<_> = roots.zip(inverses).map(<[Lane8; 2]>::from).collect();
            nested.reverse();
            twiddles = twiddles.twisted(&field, &nested);
        }
        let primes = &layout.lanes[..layout.primes];
        let without = |left_out: u64| {
            primes.iter().filter(|&&q| q != left_out).fold(1, |product, &q| words.mul(&product, &words.element(q)))
        };
        Some(Self {
            layout,
            field,
            shape: Shape::default(),
            tables: Tables::of_twiddles(twiddles, crossovers, shares),
            room: layout.room(words.modulus()),
            cofactors: core::array::from_fn(|place| primes.get(place).map_or(0, |&q| without(q))),
            negated_product: words.neg(&without(0)),
        })
    }

    /// The bare field of the lanes, under the control of `ring`.
    pub(super) fn fast<'a>(&'a self, ring: &Ring<'a, Zp>) -> Fast<'a, Octet> {
        Fast::new(&self.tables, &ring.over_other(&self.field, &self.shape))
    }

    /// Chinese remaindering of one group of each unmixed entry. The results are put into `out` or added to it.
    pub(super) fn join(&self, field: &Zp, out: &mut [u64], (entries, group): (&[Lane8], usize), adds: bool) {
        match self.layout.primes {
            1 => self.join_primes::<1>(field, out, (entries, group), adds),
            2 => self.join_primes::<2>(field, out, (entries, group), adds),
            4 => self.join_primes::<4>(field, out, (entries, group), adds),
            _ => self.join_primes::<8>(field, out, (entries, group), adds),
        }
    }

    fn join_primes<const PRIMES: usize>(
        &self,
        field: &Zp,
        out: &mut [u64],
        (entries, group): (&[Lane8], usize),
        adds: bool,
    ) {
        let fractions = FIXED_PRIMES.map(|q| (1 << FRACTION_BITS) / q);
        for (x, entry) in out.iter_mut().zip(entries) {
            // The value is in the lower half of its range, so a quarter more makes up for the rounding.
            let (mut sum, mut turns) = (u128::from(if adds { *x } else { 0 }), 1 << (FRACTION_BITS - 2));
            for (place, &residue) in entry.0.as_chunks::<PRIMES>().0[group].iter().enumerate() {
                sum += u128::from(residue) * u128::from(self.cofactors[place]);
                turns += residue * fractions[place];
            }
            *x = field.reduce_two_words(sum + u128::from(turns >> FRACTION_BITS) * u128::from(self.negated_product));
        }
    }
}
