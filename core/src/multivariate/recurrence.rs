//! Ben-Or and Tiwari's step, modulo one prime: from a sum of geometric sequences to their ratios.

use alloc::vec;
use alloc::vec::Vec;

use super::crew::workspace;
use super::vectors::{copied, product_modulo};
use crate::arithmetic::BareZp;
use crate::arithmetic::Loops;
use crate::arithmetic::power::by_squaring;
use crate::arithmetic::random::Random;
use crate::in_place::{Divisor, Ring};
use crate::modular::Halt;
use crate::{Field, PrimeField};

/// The shortest linear recurrence of a growing sequence, by Berlekamp and Massey.
pub(crate) struct Recurrence {
    sequence: Vec<u64>,
    /// Begins with 1, and has `order + 1` entries.
    connection: Vec<u64>,
    /// The connection before the order last grew, divided by its discrepancy then.
    earlier: Vec<u64>,
    steps_since: usize,
}

impl Recurrence {
    pub(crate) fn new() -> Self {
        Self { sequence: Vec::new(), connection: vec![1], earlier: vec![1], steps_since: 0 }
    }

    /// The characteristic polynomial, from the top down.
    #[cfg(feature = "alloc")]
    pub(crate) fn connection(&self) -> &[u64] {
        &self.connection
    }

    pub(crate) fn order(&self) -> usize {
        self.connection.len() - 1
    }

    /// Whether there are more values than it takes to determine the recurrence, so that one has confirmed it.
    pub(super) fn is_settled(&self) -> bool {
        self.sequence.len() > 2 * self.order()
    }

    pub(crate) fn push(&mut self, field: &impl Field<Elem = u64>, value: u64) {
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
    #[inline]
    pub(super) fn ratios(&self, ring: &Ring<'_, BareZp>, random: &mut Random) -> Result<Vec<u64>, Halt> {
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
            // (z + shift)^((p - 1) / 2) is 1 at about half the roots.
            let (base, modulus) = (vec![field.element(random.word()), 1], Divisor::monic(&poly[..poly.len() - 1]));
            let times = |a: &Vec<u64>, b: &Vec<u64>, _| product_modulo(ring, [a, b], 0, modulus, work);
            let mut splitter = by_squaring(&base, field.modulus() / 2, times)?;
            splitter[0] = field.sub(&splitter[0], &1);
            let factor = copied(ring.monic_gcd(&mut copied(&poly), &mut splitter, work)?);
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
