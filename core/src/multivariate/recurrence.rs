//! Ben-Or and Tiwari's step, modulo one prime: from a sum of geometric sequences to their ratios,
//! and from a power to its exponent.

use alloc::vec;
use alloc::vec::Vec;

use super::crew::workspace;
use super::evaluation::{Random, power, powers};
use crate::arithmetic::sorting::sorted_keys;
use crate::arithmetic::{Addend, Loops, Window};
use crate::in_place::{Divisor, Ring, Work};
use crate::modular::Halt;
use crate::{Field, PrimeField, Zp};

/// The shortest linear recurrence of a growing sequence, by Berlekamp and Massey.
#[derive(Clone)]
pub(super) struct Recurrence {
    sequence: Vec<u64>,
    /// Begins with 1, and has `order + 1` entries.
    connection: Vec<u64>,
    /// The connection before the order last grew, divided by its discrepancy then.
    earlier: Vec<u64>,
    steps_since: usize,
}

impl Recurrence {
    pub(super) fn new() -> Self {
        Self { sequence: Vec::new(), connection: vec![1], earlier: vec![1], steps_since: 0 }
    }

    pub(super) fn order(&self) -> usize {
        self.connection.len() - 1
    }

    /// Whether the recurrence has foretold a value that it was not fitted to.
    pub(super) fn is_settled(&self) -> bool {
        self.sequence.len() > 2 * self.order()
    }

    pub(super) fn push(&mut self, field: &Zp, value: u64) {
        let (index, order) = (self.sequence.len(), self.order());
        self.sequence.push(value);
        self.steps_since += 1;
        let mut sum = field.zero_acc();
        field.dot(&mut sum, &self.connection, &self.sequence[index - order..]);
        let discrepancy = field.reduce(sum);
        if discrepancy == 0 {
            return;
        }
        let inverse = (2 * order <= index).then(|| field.inverse(&discrepancy)).flatten();
        let before = inverse.map(|inverse| self.connection.iter().map(|c| field.mul(c, &inverse)).collect());
        if before.is_some() {
            self.connection.resize(index + 2 - order, 0);
        }
        for (c, earlier) in self.connection.iter_mut().skip(self.steps_since).zip(&self.earlier) {
            *c = field.sub(c, &field.mul(earlier, &discrepancy));
        }
        if let Some(before) = before {
            (self.earlier, self.steps_since) = (before, 0);
        }
    }

    /// The roots of the characteristic polynomial, by Cantor and Zassenhaus. `ring` is the prime
    /// field. A polynomial that does not split is given up on.
    pub(super) fn ratios(&self, ring: &Ring<'_, Zp>, random: &mut Random) -> Result<Vec<u64>, Halt> {
        const TRIES: usize = 40;
        let (field, mut workspace) = (ring.field, workspace(ring));
        let work = &mut workspace.work();
        let (mut roots, mut open) = (Vec::new(), vec![(self.connection.iter().rev().copied().collect::<Vec<_>>(), 0)]);
        while let Some((mut poly, tries)) = open.pop() {
            match poly[..] {
                [_] => continue,
                [constant, _] => {
                    roots.push(field.neg(&constant));
                    continue;
                }
                _ if tries == TRIES => return Err(Halt::Retry),
                _ => {}
            }
            let mut splitter = power_modulo(ring, field.element(random.word()), field.modulus() / 2, &poly, work)?;
            splitter[0] = field.sub(&splitter[0], &1);
            let factor = ring.monic_gcd(&mut poly.clone(), &mut splitter, work)?.to_vec();
            let degree = factor.len() - 1;
            if degree == 0 || factor.len() == poly.len() {
                open.push((poly, tries + 1));
            } else {
                ring.negated_quotient(&mut poly[degree..], Divisor::monic(&factor[..degree]), work)?;
                field.loops().neg_slice(&mut poly);
                open.extend([(poly.split_off(degree), 0), (factor, 0)]);
            }
        }
        Ok(roots)
    }
}

/// `(z + shift)^exponent` modulo a monic polynomial.
fn power_modulo(
    ring: &Ring<'_, Zp>,
    shift: u64,
    exponent: u64,
    modulus: &[u64],
    work: &mut Work<'_, Zp>,
) -> Result<Vec<u64>, Halt> {
    let tail = &modulus[..modulus.len() - 1];
    let mut times = |a: &[u64], b: &[u64]| {
        let mut product = vec![0; a.len() + b.len() - 1];
        ring.product_window(&mut product, Window::of(Addend::Zero, a, b), work)?;
        ring.divide(&mut product, Divisor::monic(tail), work)?;
        product.truncate(tail.len());
        Ok(product)
    };
    (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(vec![1], |power, bit| {
        let square = times(&power, &power)?;
        if exponent >> bit & 1 == 1 { times(&square, &[shift, 1]) } else { Ok(square) }
    })
}

/// Discrete logarithms below a bound, by baby steps and giant steps.
pub(super) struct Logarithms {
    /// Powers and their exponents, sorted.
    baby_steps: Vec<(u64, usize)>,
    giant_step: u64,
    bound: u64,
}

impl Logarithms {
    /// Sized for about `queries` logarithms. `None` if `base` is zero.
    pub(super) fn new(field: &Zp, base: u64, bound: u64, queries: usize) -> Option<Self> {
        let len = (bound.saturating_mul(queries as u64) / 2).isqrt().clamp(1, bound);
        let baby_steps = sorted_keys(powers(field, &base, len as usize - 1).into_iter());
        Some(Self { baby_steps, giant_step: field.inverse(&power(field, &base, len))?, bound })
    }

    pub(super) fn of(&self, field: &Zp, mut value: u64) -> Option<u64> {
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
