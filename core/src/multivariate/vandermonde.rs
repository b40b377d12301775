//! Transposed Vandermonde systems, in quadratic time.

use alloc::vec::Vec;

use super::vectors::{add_multiple, filled, invert_each, scale_blocks, zeros};
use crate::Field;
use crate::arithmetic::Loops;
use crate::in_place::{Ring, Stop};

/// The blocks `c_j` with `sum of c_j * nodes[j]^k = samples(k)`, for `k` below the number of nodes.
/// Each block has `size` field elements. Equal nodes give [`Stop::Vanished`].
#[inline(never)]
pub(super) fn solve<'a, F: Field<Elem: 'a>>(
    ring: &Ring<'_, F>,
    nodes: &[F::Elem],
    samples: &dyn Fn(usize) -> &'a [F::Elem],
    size: usize,
) -> Result<Vec<F::Elem>, Stop> {
    let (field, len, loops) = (ring.field, nodes.len(), ring.field.loops());
    let (mut scratch, ones) = (zeros(field, 3 * len + 1), filled(field.one(), len));
    let (master, scratch) = scratch.split_at_mut(len + 1);
    let (coefficients, at_nodes) = scratch.split_at_mut(len);
    // The product of all z - node, top coefficient first.
    master[0] = field.one();
    let mut blocks = zeros(field, len * size);
    for (node, known) in nodes.iter().zip(1..) {
        blocks[..known].clone_from_slice(&master[..known]);
        add_multiple(field, &mut master[1..=known], &field.neg(node), &blocks[..known]);
    }
    ring.clear(&mut blocks[..len]);
    // Vector loops are faster along the longer side of the answer.
    let is_transposed = size < len;
    // Horner's rule at all nodes together gives each quotient by z - node, which vanishes at every other node.
    for (k, term) in (0..len).rev().zip(&*master) {
        ring.poll_every(k, len.saturating_mul(size + 4))?;
        loops.scale_each(coefficients, nodes, None);
        add_multiple(field, coefficients, term, &ones);
        loops.scale_each(at_nodes, nodes, None);
        loops.add_slice(at_nodes, coefficients);
        let (factors, row) = if is_transposed { (samples(k), &*coefficients) } else { (&*coefficients, samples(k)) };
        for (sums, factor) in blocks.chunks_exact_mut(row.len()).zip(factors) {
            add_multiple(field, sums, factor, row);
        }
    }
    if is_transposed && size > 1 {
        blocks = (0..len * size).map(|i| blocks[i % size * len + i / size].clone()).collect();
    }
    invert_each(field, at_nodes).ok_or(Stop::Vanished)?;
    scale_blocks(field, &mut blocks, at_nodes, size);
    Ok(blocks)
}
