//! The terms of a sparse product, merged in order of their monomials (Johnson's method).

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// Pairs of term numbers, filed under the product of their monomials. Callers keep one pair in here
/// for each term of one factor, so memory follows the factors and not their product.
#[derive(Default)]
pub(crate) struct Streams {
    pending: BTreeMap<Box<[u32]>, Vec<(usize, usize)>>,
    product: Vec<u32>,
}

/// A monomial and the pairs that have it.
pub(crate) type Group = (Box<[u32]>, Vec<(usize, usize)>);

impl Streams {
    pub(crate) fn push(&mut self, left: &[u32], right: &[u32], pair: (usize, usize)) {
        self.product.clear();
        self.product.extend(left.iter().zip(right).map(|(x, y)| x + y));
        match self.pending.get_mut(&self.product[..]) {
            Some(pairs) => pairs.push(pair),
            None => drop(self.pending.insert(self.product[..].into(), alloc::vec![pair])),
        }
    }

    pub(crate) fn pop_least(&mut self) -> Option<Group> {
        self.pending.pop_first()
    }

    pub(crate) fn greatest(&self) -> Option<&[u32]> {
        self.pending.last_key_value().map(|(monomial, _)| &monomial[..])
    }

    pub(crate) fn pop_greatest(&mut self) -> Option<Group> {
        self.pending.pop_last()
    }
}
