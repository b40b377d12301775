//! A *carrier*: 1, 2, 4 or 8 fixed primes, whose product is above every coefficient of a product over Z.
//!
//! With fewer than eight, the lanes form *groups* that have each prime once. The first levels of the transform split
//! `y^n - 1` into one factor `y^m - θ` for each group, and are taken while the words are spread over the lanes. So all
//! lanes work, and a small prime pays for few primes.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use core::slice::{from_mut, from_ref};

use crate::arithmetic::lanes::mixing::Weights;
use crate::arithmetic::lanes::{Lane8, Lanes, Octet, SpectrumPairs};
use crate::arithmetic::{Addend, Loops, Window};
use crate::fast::cyclic::{Cyclic, depth_for};
use crate::fast::field::CyclicProducts;
use crate::fast::transform::{FIXED_DEPTH, FIXED_PRIMES, Twiddles, squares};
use crate::fast::{Crossovers, Fast, Tables};
use crate::in_place::ring::Control;
use crate::in_place::{Ring, Shape, Stop};
use crate::{Field, Kernel};

/// What depends only on the number of primes. Lane `l` is in group `l / primes`.
pub(super) struct Layout {
    pub(super) primes: usize,
    lanes: [u64; 8],
    /// Roots of unity of the greatest order, and their inverses.
    unity: [[u64; 8]; 2],
    /// Powers of those, whose own powers are the groups' `θ`.
    twists: [[u64; 8]; 2],
    /// For each power of `y^m`, what the low halves and the high halves of its words are multiplied by.
    weights: [[Lane8; 8]; 2],
    /// Undoes that, and divides each lane by the product of the other primes.
    unmixing: [Lane8; 8],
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
    pub(super) fn room(&self, p: u64) -> usize {
        let product = self.lanes[..self.primes].iter().try_fold(1u128, |product, &q| product.checked_mul(q.into()));
        // Eight primes have room for 2^76 products.
        product.map_or(usize::MAX, |product| (product / 2 / u128::from(p - 1).pow(2)).try_into().unwrap_or(usize::MAX))
    }
}

pub(super) static LAYOUTS: [Layout; 4] = [Layout::new(1), Layout::new(2), Layout::new(4), Layout::new(8)];

pub(super) struct Carrier {
    pub(super) layout: &'static Layout,
    field: Octet,
    shape: Shape,
    tables: Tables<Octet>,
}

/// A carrier's transform of one length.
pub(super) struct WordCyclic {
    lanes: Cyclic,
    /// The layout's, with the transform's scale.
    unmixing: [Lane8; 8],
    /// In words.
    pub(super) len: usize,
}

/// Takes the place in the result of the first of some words, and for each of those the residues that [`turns`] takes.
pub(super) type Join<'a> = &'a mut dyn FnMut(usize, &[Lane8], usize);

impl Carrier {
    /// With the roots for products of `longest` words.
    pub(super) fn new(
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
        Some(Self { layout, field, shape: Shape::default(), tables: Tables::of_twiddles(twiddles, crossovers, shares) })
    }

    fn fast<'a>(&'a self, control: Option<&'a dyn Control>) -> Fast<'a, Octet> {
        let mut ring = Ring::over(&self.field, &self.shape, 0, &[]);
        ring.control = control;
        Fast::new(&self.tables, &ring)
    }

    /// With room for `words`, and a length that is a multiple of `stride`.
    pub(super) fn cyclic(&self, words: usize, stride: usize) -> WordCyclic {
        let groups = self.layout.groups();
        let mut lanes = Cyclic::new(self.fast(None), words.div_ceil(groups));
        // The shortest transforms, and those past our depth, may be longer than was asked.
        while !(lanes.len() * groups).is_multiple_of(stride) {
            lanes = Cyclic::new(self.fast(None), lanes.len() + 1);
        }
        let mut unmixing = [Lane8::default(); 8];
        let scaled = Window::of(Addend::Zero, from_ref(&lanes.scale), &self.layout.unmixing);
        self.field.loops().product_window(&mut unmixing, scaled);
        WordCyclic { len: lanes.len() * groups, lanes, unmixing }
    }

    /// The spectrum of the words, each less `offset`. They are below 2^32 unless they `are_long`.
    pub(super) fn forward(
        &self,
        cyclic: &WordCyclic,
        words: &[u64],
        (are_long, offset): (bool, u64),
        control: Option<&dyn Control>,
    ) -> Vec<Lane8> {
        let ([low, high], len) = (&self.layout.weights, cyclic.lanes.len());
        let (mut data, whole, more) = (vec![Lane8::default(); len], words.len() / len, words.len() % len);
        for (places, count) in [(0..more, whole + 1), (more..len, whole)] {
            if places.is_empty() || count == 0 {
                continue;
            }
            let mut weights =
                Weights { low: &low[..count], high: &high[..if are_long { count } else { 0 }], base: Lane8::default() };
            if offset != 0 {
                let mut excess = Lane8::default();
                self.field.spread(from_mut(&mut excess), (&[offset], 0), &weights);
                weights.base = self.field.neg(&self.field.mul(&excess, &self.field.one()));
                Octet::turn_into_sums(from_mut(&mut weights.base));
            }
            self.field.spread(&mut data[places.clone()], (&words[places.start..], len), &weights);
        }
        cyclic.lanes.forward_owned(self.fast(control), data)
    }

    /// Shows `join` the words of a sum of products in `range`, in runs that lie in one group.
    pub(super) fn sum_of_products(
        &self,
        cyclic: &WordCyclic,
        (terms, range): (&SpectrumPairs<'_>, Range<usize>),
        control: Option<&dyn Control>,
        join: Join<'_>,
    ) -> Result<(), Stop> {
        let (mut sum, len) = (cyclic.lanes.unscaled_sum(self.fast(control), terms)?, cyclic.lanes.len());
        let first = range.start % len;
        let needed = if first + range.len() <= len { first..first + range.len() } else { 0..len };
        self.field.mix(&mut sum[needed], &cyclic.unmixing);
        let mut next = range.start;
        while next < range.end {
            join(next - range.start, &sum[next % len..], next / len);
            next += len - next % len;
        }
        Ok(())
    }
}

/// For residues `y` modulo the first fixed primes `q`, whose product is `M`: the sum of all `y * M / q` is this many times
/// `M` above a value that lies between `-M / 8` and `M / 2`.
#[inline(always)]
pub(super) fn turns<const PRIMES: usize>(residues: &[u64; PRIMES]) -> u64 {
    const FRACTION_BITS: u32 = 56;
    let fractions = residues.iter().zip(FIXED_PRIMES).map(|(y, q)| y * ((1 << FRACTION_BITS) / q));
    fractions.fold(1 << (FRACTION_BITS - 2), |sum, fraction| sum + fraction) >> FRACTION_BITS
}
