//! Reading a term's exponents off a discrete logarithm.
//!
//! Variables are taken in *groups*. Multiply the `j`th variable of a group by `base^(r_1 * ... * r_(j-1))`, where
//! `r_i` exceeds every exponent of the `i`th. A term's value is then multiplied by `base^n`, and the digits of `n` to
//! the radices `r_i` are the term's exponents.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::crew::Crew;
use super::recurrence::Recurrence;
use super::vandermonde;
use super::vectors::{power, powers};
use crate::Field;
use crate::arithmetic::BareZp;
use crate::arithmetic::random::Random;
use crate::arithmetic::sorting::sorted_keys;
use crate::exact::Support;
use crate::in_place::Ring;
use crate::modular::Halt;

/// The monomials that one group of variables can tell apart: far fewer than a prime has powers.
const GROUP_RANGE: u64 = 1 << 18;

pub(super) struct Digits {
    /// For each variable. In every part, the exponents are below these.
    pub(super) radices: Vec<u64>,
    pub(super) groups: Vec<Range<usize>>,
}

/// `(power, k, s)` gives the coefficient of that power of `y` at point `k` of sequence `s`. Sequence 0 is the plain
/// one, and sequence `g + 1` has the variables of group `g` multiplied.
pub(super) type Readings<'a> = &'a (dyn Fn(usize, usize, usize) -> u64 + Sync);

impl Digits {
    /// For a gcd and inputs of these degrees, with `lanes` sequences evaluated at a time.
    #[inline(never)]
    pub(super) fn new(gcd: &[u32], inputs: &[u32], prime: u64, lanes: usize) -> Self {
        let radix = |(&gcd, &input): (&u32, &u32)| (2 * u64::from(gcd)).max(input.into()) + 1;
        let mut digits = Self { radices: gcd.iter().zip(inputs).map(radix).collect(), groups: Vec::new() };
        // Smaller groups have cheaper logarithms, and more groups cost nothing while each has a lane.
        for shift in [9, 6, 3, 0] {
            digits.regroup(GROUP_RANGE.min(prime / 8) >> shift);
            if digits.groups.len() < lanes {
                break;
            }
        }
        digits
    }

    /// Runs of variables whose radices have a product of at most `most`, unless one alone passes that.
    fn regroup(&mut self, most: u64) {
        let mut product = 1u64;
        self.groups.clear();
        for (i, &radix) in self.radices.iter().enumerate() {
            match self.groups.last_mut() {
                Some(group) if product.saturating_mul(radix) <= most => (group.end, product) = (i + 1, product * radix),
                _ => {
                    self.groups.push(i..i + 1);
                    product = radix;
                }
            }
        }
    }

    #[inline(never)]
    fn number(&self, group: &Range<usize>, digit: &dyn Fn(usize) -> u64) -> u64 {
        group.clone().rev().fold(0, |number, i| number * self.radices[i] + digit(i))
    }

    /// The monomials of a part, times `divisor`, from the recurrence of each of its coefficients in `y`. `ring` is
    /// the prime field.
    #[inline]
    pub(super) fn read(
        &self,
        (ring, crew): (&Ring<'_, BareZp>, Crew<'_>),
        (recurrences, readings): (&[Recurrence], Readings<'_>),
        (base, divisor): (u64, &[u32]),
        seed: u64,
    ) -> Result<Support, Halt> {
        let (field, width, sequences) = (ring.field, self.radices.len(), self.groups.len() + 1);
        let (mut offsets, mut bound) = (Vec::new(), 1);
        for group in &self.groups {
            offsets.push(power(field, &base, self.number(group, &|i| divisor[i].into())));
            bound = bound.max(self.number(group, &|i| self.radices[i] - 1) + 1);
        }
        let terms: usize = recurrences.iter().map(Recurrence::order).sum();
        let logarithms = DiscreteLogarithms::new(field, base, bound, terms * self.groups.len()).ok_or(Halt::Retry)?;
        let mut exponents = vec![Vec::new(); recurrences.len()];
        crew.update(&mut exponents, &|power_of_y, exponents: &mut Vec<u32>| {
            let mut random = Random::numbered(seed.wrapping_add(power_of_y as u64)).forked();
            let nodes = recurrences[power_of_y].ratios(ring, &mut random)?;
            let reading = |i: usize| readings(power_of_y, i / sequences, i % sequences);
            let rows: Vec<u64> = (0..nodes.len() * sequences).map(reading).collect();
            let amplitudes = vandermonde::solve(ring, &nodes, &|k| &rows[k * sequences..][..sequences], sequences)?;
            exponents.reserve_exact(nodes.len() * width);
            for amplitudes in amplitudes.chunks_exact(sequences) {
                let unshifted = field.inverse(&amplitudes[0]).ok_or(Halt::Retry)?;
                for ((group, shifted), offset) in self.groups.iter().zip(&amplitudes[1..]).zip(&offsets) {
                    let shift = field.mul(&field.mul(shifted, &unshifted), offset);
                    let mut digits = logarithms.of(field, shift).ok_or(Halt::Retry)?;
                    for radix in &self.radices[group.clone()] {
                        exponents.push((digits % radix) as u32);
                        digits /= radix;
                    }
                }
            }
            Ok(())
        })?;
        Ok(Support::sorted(width, &exponents.concat(), |_, _| {}))
    }
}

/// Logarithms below a bound, by baby steps and giant steps.
struct DiscreteLogarithms {
    /// Powers and their exponents, sorted.
    baby_steps: Vec<(u64, usize)>,
    giant_step: u64,
    bound: u64,
}

impl DiscreteLogarithms {
    /// Sized for about `queries` logarithms. `None` if `base` is zero.
    #[inline]
    fn new(field: &BareZp, base: u64, bound: u64, queries: usize) -> Option<Self> {
        let len = (bound.saturating_mul(queries as u64) / 2).isqrt().clamp(1, bound);
        let baby_steps = sorted_keys(powers(field, &base, len as usize - 1).into_iter());
        Some(Self { baby_steps, giant_step: field.inverse(&power(field, &base, len))?, bound })
    }

    fn of(&self, field: &BareZp, mut value: u64) -> Option<u64> {
        for start in (0..self.bound).step_by(self.baby_steps.len()) {
            match self.baby_steps.get(self.baby_steps.partition_point(|&(power, _)| power < value)) {
                Some(&(power, exponent)) if power == value => {
                    return Some(start + exponent as u64).filter(|&e| e < self.bound);
                }
                _ => value = field.mul(&value, &self.giant_step),
            }
        }
        None
    }
}
