//! Transposed Vandermonde systems, in quadratic time.

use alloc::vec;
use alloc::vec::Vec;

use super::evaluation::{add_multiple, invert_each};
use crate::Field;
use crate::arithmetic::Loops;
use crate::in_place::{Ring, Stop};

/// The blocks `c_j` with `sum of c_j * nodes[j]^k = samples(k)`, for `k` below the number of nodes.
/// Each block has `size` field elements. Equal nodes give [`Stop::Vanished`].
pub(super) fn solve<'a, F: Field<Elem: 'a>>(
    ring: &Ring<'_, F>,
    nodes: &[F::Elem],
    samples: impl Fn(usize) -> &'a [F::Elem],
    size: usize,
) -> Result<Vec<F::Elem>, Stop> {
    let field = ring.field;
    // The product of all z - node, top coefficient first.
    let mut master = vec![field.one()];
    let mut old = Vec::with_capacity(nodes.len());
    for node in nodes {
        old.clone_from(&master);
        master.push(field.zero());
        add_multiple(field, &mut master[1..], &field.neg(node), &old);
    }
    // Horner's rule at all nodes together gives each quotient by z - node, which vanishes at every other node.
    let (len, loops) = (nodes.len(), field.loops());
    let (ones, mut blocks) = (vec![field.one(); len], vec![field.zero(); len * size]);
    let [mut coefficients, mut at_nodes] = [(); 2].map(|()| vec![field.zero(); len]);
    // Sums run along the longer side.
    let is_transposed = size < len;
    for (k, term) in (0..len).rev().zip(&master) {
        ring.poll_every(k, len.saturating_mul(size + 4))?;
        loops.scale_each(&mut coefficients, nodes, None);
        add_multiple(field, &mut coefficients, term, &ones);
        loops.scale_each(&mut at_nodes, nodes, None);
        loops.add_slice(&mut at_nodes, &coefficients);
        let (factors, row) =
            if is_transposed { (samples(k), &coefficients[..]) } else { (&coefficients[..], samples(k)) };
        for (sums, factor) in blocks.chunks_exact_mut(row.len()).zip(factors) {
            add_multiple(field, sums, factor, row);
        }
    }
    if is_transposed && size > 1 {
        blocks = (0..len * size).map(|i| blocks[i % size * len + i / size].clone()).collect();
    }
    invert_each(field, &mut at_nodes).ok_or(Stop::Vanished)?;
    blocks.chunks_exact_mut(size).zip(&at_nodes).for_each(|(block, scalar)| ring.scale_by_scalar(block, scalar));
    Ok(blocks)
}
