//! Transposed Vandermonde systems, in quadratic time.

use alloc::vec;
use alloc::vec::Vec;

use super::evaluation::add_multiple;
use crate::Field;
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
    for node in nodes {
        let old = master.clone();
        master.push(field.zero());
        add_multiple(field, &mut master[1..], &field.neg(node), &old);
    }
    let mut blocks = vec![field.zero(); nodes.len() * size];
    for (j, (node, block)) in nodes.iter().zip(blocks.chunks_exact_mut(size)).enumerate() {
        ring.poll_every(j, 64 * nodes.len())?;
        // The quotient by z - node vanishes at every other node.
        let (mut coefficient, mut at_node) = (field.zero(), field.zero());
        for (k, term) in (0..nodes.len()).rev().zip(&master) {
            coefficient = field.add(&field.mul(&coefficient, node), term);
            at_node = field.add(&field.mul(&at_node, node), &coefficient);
            add_multiple(field, block, &coefficient, samples(k));
        }
        ring.scale_by_scalar(block, &field.inverse(&at_node).ok_or(Stop::Vanished)?);
    }
    Ok(blocks)
}
