//! The coefficients of known monomials, from their sums along a geometric sequence of points.

use alloc::vec;
use alloc::vec::Vec;

use super::{Arithmetic, Setback};

const STEPS_AT_ONCE: usize = 64;

/// The vectors `c` for which `sums[j]` is the sum of all `c * node^(j + 1)`.
///
/// Let `M` have the nodes as its roots, and `q = M / (z - node)`. Then `Σ q_j * sums[j] = c * node * q(node)`.
pub(super) fn solve(arithmetic: &Arithmetic<'_>, nodes: &[u64], sums: &[Vec<u64>]) -> Result<Vec<Vec<u64>>, Setback> {
    let (len, count) = (arithmetic.point_len, sums.len());
    // From the top down.
    let mut master = arithmetic.one(len);
    for node in nodes.chunks(len) {
        let negated = arithmetic.negated(master.clone());
        master.resize(master.len() + len, 0);
        arithmetic.add_scaled(&mut master[len..], &negated, node)?;
    }
    // All quotients advance together: a coefficient of each, and its value so far.
    let mut quotients = arithmetic.one(len).repeat(count);
    let (mut values, mut rows) = (quotients.clone(), Vec::with_capacity(count));
    let mut solutions = vec![vec![0; sums[0].len()]; count];
    for (step, sum) in sums.iter().rev().enumerate() {
        arithmetic.poll()?;
        if step > 0 {
            arithmetic.scale_each(&mut quotients, len, nodes)?;
            quotients.chunks_mut(len).for_each(|quotient| arithmetic.add(quotient, &master[step * len..]));
            arithmetic.scale_each(&mut values, len, nodes)?;
            arithmetic.add(&mut values, &quotients);
        }
        if len > 1 {
            solutions
                .iter_mut()
                .zip(quotients.chunks(len))
                .try_for_each(|(solution, q)| arithmetic.add_scaled(solution, sum, q))?;
            continue;
        }
        // Words are gathered for some steps, so that their products are reduced once.
        rows.push((quotients.clone(), sum));
        if rows.len() == STEPS_AT_ONCE || step + 1 == count {
            let factors: Vec<Vec<u64>> =
                (0..count).map(|node| rows.iter().map(|(quotients, _)| quotients[node]).collect()).collect();
            let gathered: Vec<u64> = rows.drain(..).flat_map(|(_, sum)| sum).copied().collect();
            let more = arithmetic.combinations(&factors, &gathered, sum.len())?;
            solutions
                .iter_mut()
                .zip(more.chunks(sum.len()))
                .for_each(|(solution, more)| arithmetic.add(solution, more));
        }
    }
    arithmetic.scale_each(&mut values, len, nodes)?;
    for (solution, value) in solutions.iter_mut().zip(values.chunks(len)) {
        arithmetic.scale(solution, &arithmetic.inverse(value)?)?;
    }
    Ok(solutions)
}
