//! Sums of roots of unity, as they are written and not as their values: many such sums have one value.
//!
//! For a prime `p`, the `p` roots that differ by `p`-th roots of unity are a *line*. Each line adds up to zero, and all
//! relations are made of lines. So a sum is shortened by taking multiples of lines away, which never changes its value.

use alloc::vec;
use alloc::vec::Vec;

use super::balls::Size;
use super::definition::{Definition, Definitions};
use super::integers::{Integer, inverse_modulo, prime_powers};
use super::sum::{Factor, Monomial, Sum, Summand};
use crate::BigInt;
use crate::arithmetic::sorted_map::{SortedMap, SortedSet};
use crate::arithmetic::sorting::{sort_by, sorted_keys};
use crate::arithmetic::words::gcd;

/// The bits in `Turn::even`. No root of unity has a higher power of 2 in its order.
const EVEN_BITS: u32 = 26;
const HALF: u32 = 1 << (EVEN_BITS - 1);
/// With this bound on the odd part, an order fits 63 bits.
const LARGEST_ODD_ORDER: u128 = 1 << (62 - EVEN_BITS);

/// `exp(2*pi*I * (even / 2^EVEN_BITS + steps / order))`, where `order` is odd and the fraction in lowest terms.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Turn {
    even: u32,
    order: u64,
    steps: u64,
}

impl Turn {
    pub(super) const ONE: Self = Self { even: 0, order: 1, steps: 0 };
    pub(super) const I: Self = Self { even: HALF / 2, ..Self::ONE };

    /// `exp(2*pi*I * steps / order)`.
    pub(super) fn new(steps: u64, order: u32) -> Option<Self> {
        let twos = order.trailing_zeros();
        let part = |ours: u64, theirs: u64| steps % ours * inverse_modulo(theirs % ours, ours) % ours;
        let (even, odd) = (1 << twos, u64::from(order >> twos));
        Self::of((part(even, odd) << EVEN_BITS.checked_sub(twos)?) as u32, part(odd, even).into(), odd.into())
    }

    fn of(even: u32, steps: u128, order: u128) -> Option<Self> {
        let (order, steps) = (u64::try_from(order).ok()?, (steps % order) as u64);
        let common = gcd(steps, order);
        let turn = Self { even: even % (2 * HALF), order: order / common, steps: steps / common };
        (u128::from(turn.order) <= LARGEST_ODD_ORDER).then_some(turn)
    }

    /// `None` if the order gets too large.
    pub(super) fn times(self, other: Self) -> Option<Self> {
        let common = gcd(self.order, other.order);
        let [ours, theirs] = [other.order, self.order].map(|order| u128::from(order / common));
        let steps = u128::from(self.steps) * ours + u128::from(other.steps) * theirs;
        Self::of(self.even + other.even, steps, u128::from(self.order) * ours)
    }

    pub(super) fn conjugate(self) -> Self {
        Self { even: self.even.wrapping_neg() % (2 * HALF), steps: (self.order - self.steps) % self.order, ..self }
    }

    /// The angle over π, as a fraction in `0..2` that is not in lowest terms.
    pub(super) fn over_pi(self) -> (u64, u64) {
        let below = self.order << (EVEN_BITS - 1);
        ((u64::from(self.even) * self.order + (self.steps << EVEN_BITS)) % (2 * below), below)
    }

    fn line(self, prime: u32) -> impl Iterator<Item = Option<Self>> {
        (0..prime).map(move |steps| self.times(Self::of(0, steps.into(), prime.into())?))
    }

    /// The same for all points of a line, and for no other.
    fn line_name(self, prime: u32) -> Option<Self> {
        Self::of(self.even, u128::from(self.steps) * u128::from(prime), self.order.into())
    }

    /// Whether, of the points of its line, this one's part of an order `prime^k` is the nearest to 1.
    fn is_middle(self, prime: u32) -> bool {
        let (prime, mut power) = (u64::from(prime), 1);
        while (self.order / power).is_multiple_of(prime) {
            power *= prime;
        }
        let part = self.steps % power * inverse_modulo(self.order / power % power, power) % power;
        2 * prime * part.min(power - part) < power
    }
}

/// Distinct turns that ascend, with coefficients that are not zero. No two are opposite.
#[derive(Clone)]
pub(super) struct TurnSum<I>(Vec<(Turn, I)>);

impl<I: BigInt> TurnSum<I> {
    #[inline(never)]
    pub(super) fn new(mut terms: Vec<(Turn, I)>) -> Self {
        for (turn, coefficient) in terms.iter_mut().filter(|(turn, _)| turn.even >= HALF) {
            turn.even -= HALF;
            coefficient.negate();
        }
        Self(collected(terms))
    }

    /// Gauss's sum: `sqrt(n)` is `(1 - I)/2` times the sum of `exp(2*pi*I * k^2/(4n))` over `k` in `0..2n`.
    pub(super) fn square_root(n: u32) -> Option<Self> {
        let mut terms = Vec::new();
        for k in 0..2 * u64::from(n) {
            let turn = Turn::new(k * k, 4 * n)?;
            terms.extend([(turn, I::from_i64(1)), (turn.times(Turn::I)?, I::from_i64(-1))]);
        }
        Some(Self(Self::new(terms).0.into_iter().map(|(turn, twice)| (turn, twice.shifted(-1))).collect()))
    }

    pub(super) fn terms(&self) -> &[(Turn, I)] {
        &self.0
    }

    pub(super) fn times(&self, other: &Self) -> Option<Self> {
        let products = self.0.iter().flat_map(|(a, m)| other.0.iter().map(|(b, n)| Some((a.times(*b)?, m.times(n)))));
        products.collect::<Option<_>>().map(Self::new)
    }

    /// False only if it is not real.
    pub(super) fn looks_real(&self) -> bool {
        let unit = self.0.iter().map(|(_, coefficient)| coefficient.bit_len()).max().unwrap_or(0) as i64;
        let sine = |(turn, coefficient): &(Turn, I)| {
            let ((above, below), size) = (turn.over_pi(), Size::of(coefficient, 0).in_units(unit));
            libm::sin(core::f64::consts::PI * above as f64 / below as f64)
                * if coefficient.is_negative() { -size } else { size }
        };
        self.0.iter().map(sine).sum::<f64>().abs() <= 1e-9 * self.0.len() as f64
    }

    /// Twice the real part of the product with `turn`.
    pub(super) fn twice_real_part(&self, turn: Turn) -> Option<Self> {
        let mut terms = Vec::with_capacity(2 * self.0.len());
        for (ours, coefficient) in &self.0 {
            let product = ours.times(turn)?;
            terms.extend([product, product.conjugate()].map(|turn| (turn, coefficient.clone())));
        }
        Some(Self::new(terms))
    }

    /// Takes lines away while that leaves fewer terms. The primes are odd, and descend.
    pub(super) fn shortened(mut self, primes: &[u32]) -> Option<Self> {
        const MOST_ROUNDS: usize = 4;
        for _ in 0..MOST_ROUNDS {
            let before = self.0.len();
            for &prime in primes {
                // Only a line that is more than half full can give anything.
                if (prime as usize) < 2 * self.0.len() {
                    self = self.shortened_along(prime)?;
                }
            }
            if self.0.len() == before {
                break;
            }
        }
        Some(self)
    }

    /// Takes from each line its commonest coefficient.
    fn shortened_along(mut self, prime: u32) -> Option<Self> {
        let named = self.0.iter().map(|(turn, coefficient)| Some((turn.line_name(prime)?, *turn, coefficient)));
        let (mut named, mut taken) = (named.collect::<Option<Vec<_>>>()?, Vec::new());
        sort_by(&mut named, |a, b| a.0.cmp(&b.0));
        for line in named.chunk_by(|a, b| a.0 == b.0).filter(|line| 2 * line.len() > prime as usize) {
            // Small ones first, so that a line and its mirror image choose alike.
            let key = |n: &I| n.bit_len() << 40 | (n.words()[0] << 1 | u64::from(n.is_negative())) & ((1 << 40) - 1);
            let keys = sorted_keys(line.iter().map(|point| key(point.2)));
            let commonest = keys.chunk_by(|a, b| line[a.1].2 == line[b.1].2).rev().max_by_key(|run| run.len())?;
            if commonest.len() + line.len() > prime as usize {
                let (_, turn, coefficient) = line[commonest[0].1];
                for point in turn.line(prime) {
                    taken.push((point?, coefficient.clone().negated()));
                }
            }
        }
        if taken.is_empty() {
            return Some(self);
        }
        self.0.append(&mut taken);
        Some(Self::new(self.0))
    }

    /// In a basis that conjugation keeps, so that zero has no terms. `None` if that takes more than `most` on the way.
    pub(super) fn in_basis(mut self, primes: &[u32], most: usize) -> Option<Self> {
        for &prime in primes {
            let mut terms = self.0.clone();
            for (turn, coefficient) in self.0.iter().filter(|(turn, _)| turn.is_middle(prime)) {
                if terms.len() + prime as usize > most {
                    return None;
                }
                for point in turn.line(prime) {
                    terms.push((point?, coefficient.clone().negated()));
                }
            }
            self = Self::new(terms);
        }
        Some(self)
    }
}

impl<I: BigInt> From<(Turn, I)> for TurnSum<I> {
    fn from(term: (Turn, I)) -> Self {
        Self::new(vec![term])
    }
}

/// A number's numerator, by its monomials in what is neither a root of unity nor one of these square roots.
pub(super) fn turn_sums<I: BigInt>(
    definitions: &Definitions<I>,
    value: &Sum<I>,
    roots: &[(u32, TurnSum<I>)],
) -> Option<Vec<(Monomial, TurnSum<I>)>> {
    /// The most terms that the square roots may bring.
    const MOST_TERMS: usize = 1 << 16;
    let (mut groups, mut count) = (SortedMap::<Monomial, Vec<_>>::new(), 0);
    for Summand { monomial, coefficient } in value.terms() {
        let (mut others, mut turn, mut absorbed) = (Monomial::new(), Turn::ONE, Vec::new());
        for &Factor { symbol, mut exponent } in monomial {
            let definition = &*definitions[symbol as usize];
            let order = if let Definition::Unity { order, .. } = definition { *order } else { 4 };
            if matches!(definition, Definition::Unity { .. } | Definition::ImaginaryUnit) {
                turn = turn.times(Turn::new(core::mem::take(&mut exponent).into(), order)?)?;
            } else if let Some((base, half)) = square_root_in(definition, exponent)
                && let Some((_, root)) = roots.iter().find(|(absorbed, _)| *absorbed == base)
            {
                absorbed.push(root);
                exponent -= half;
            }
            others.extend((exponent > 0).then_some(Factor { symbol, exponent }));
        }
        let extra = absorbed.iter().fold(1usize, |count, root| count.saturating_mul(root.terms().len())) - 1;
        count = extra.checked_add(count).filter(|&count| count <= MOST_TERMS)?;
        let term =
            absorbed.into_iter().try_fold(TurnSum::from((turn, coefficient.clone())), |term, root| term.times(root))?;
        groups.get_or_insert_with(others, Vec::new).extend_from_slice(term.terms());
    }
    Some(groups.into_iter().map(|(others, terms)| (others, TurnSum::new(terms))).collect())
}

/// [`turn_sums`] with every square root that it can take.
pub(super) fn with_all_square_roots<I: BigInt>(
    definitions: &Definitions<I>,
    value: &Sum<I>,
) -> Option<Vec<(Monomial, TurnSum<I>)>> {
    const MOST_ROOTS: usize = 16;
    let bases =
        value.factors().filter_map(|factor| square_root_in(&definitions[factor.symbol as usize], factor.exponent));
    let bases =
        Some(bases.map(|(base, _)| base).collect::<SortedSet<_>>()).filter(|bases| bases.len() <= MOST_ROOTS)?;
    let roots = bases.iter().map(|&base| Some((base, TurnSum::square_root(base)?))).collect::<Option<Vec<_>>>()?;
    turn_sums(definitions, value, &roots)
}

/// Whether lines and Gauss's sums show a number to be zero.
pub(super) fn is_seen_to_vanish<I: BigInt>(definitions: &Definitions<I>, value: &Sum<I>) -> bool {
    let vanishes = |(_, sum): (Monomial, TurnSum<I>)| {
        let orders: SortedSet<_> = sum.0.iter().map(|(turn, _)| turn.order).collect();
        let primes: SortedSet<_> =
            orders.iter().flat_map(|&order| prime_powers(order, 1 << 24).0).map(|(prime, _)| prime as u32).collect();
        let most = (1 << 15) + 8 * sum.0.len();
        sum.in_basis(&primes.iter().copied().collect::<Vec<_>>(), most).is_some_and(|sum| sum.0.is_empty())
    };
    with_all_square_roots(definitions, value).is_some_and(|groups| groups.into_iter().all(vanishes))
}

/// The base and half the index, if this power has the square root of a small integer as a factor.
pub(super) fn square_root_in<I: BigInt>(definition: &Definition<I>, exponent: u32) -> Option<(u32, u32)> {
    let Definition::Radical { base, index } = definition else { return None };
    let base = base.word().filter(|&base| base < 1 << 14 && index % 2 == 0 && exponent >= index / 2)?;
    Some((base as u32, index / 2))
}

/// Sorted, with like terms added up and zeros dropped.
pub(super) fn collected<K: Ord, I: BigInt>(mut terms: Vec<(K, I)>) -> Vec<(K, I)> {
    sort_by(&mut terms, |a, b| a.0.cmp(&b.0));
    terms.dedup_by(|next, kept| {
        let is_like = next.0 == kept.0;
        if is_like {
            kept.1.add_in_place(&next.1);
        }
        is_like
    });
    terms.retain(|(_, coefficient)| !coefficient.is_zero());
    terms
}
