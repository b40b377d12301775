//! The terms of a sparse product, merged in order of their monomials: Johnson's heap, with Monagan and Pearce's
//! chains for equal monomials.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// A *stream* is one term of a factor times each term of the other in turn. Only its next product is held, so
/// memory follows the factors.
pub(crate) struct Streams {
    width: usize,
    /// The heap has its greatest entry on top. For ascending order, all bits of the exponents are inverted by this.
    flip: u32,
    /// For each stream, the monomial of its next product.
    monomials: Vec<u32>,
    links: Vec<Link>,
    /// The first stream of each chain.
    heap: Vec<usize>,
}

#[derive(Clone, Default)]
struct Link {
    /// The term of the other factor.
    partner: usize,
    /// Another stream that is at the same monomial.
    next: Option<usize>,
}

/// All the products that have one monomial.
#[derive(Default)]
pub(crate) struct LikeTerms {
    pub(crate) monomial: Vec<u32>,
    /// Each stream with its partner.
    pub(crate) pairs: Vec<(usize, usize)>,
}

impl Streams {
    pub(crate) fn descending(width: usize) -> Self {
        Self { width, flip: 0, monomials: Vec::new(), links: Vec::new(), heap: Vec::new() }
    }

    pub(crate) fn ascending(width: usize) -> Self {
        Self { flip: u32::MAX, ..Self::descending(width) }
    }

    #[inline]
    fn monomial(&self, stream: usize) -> &[u32] {
        &self.monomials[stream * self.width..][..self.width]
    }

    /// Files the product of two monomials. `stream` has no other product in here.
    pub(crate) fn push(&mut self, left: &[u32], right: &[u32], (stream, partner): (usize, usize)) {
        debug_assert!(left.len() == self.width && right.len() == self.width);
        if stream >= self.links.len() {
            self.links.resize(stream + 1, Link::default());
            self.monomials.resize((stream + 1) * self.width, 0);
        }
        for (exponent, (x, y)) in self.monomials[stream * self.width..].iter_mut().zip(left.iter().zip(right)) {
            *exponent = (x + y) ^ self.flip;
        }
        self.links[stream] = Link { partner, next: None };
        let mut place = self.heap.len();
        while place > 0 {
            let parent = (place - 1) / 2;
            match self.monomial(stream).cmp(self.monomial(self.heap[parent])) {
                Ordering::Less => break,
                Ordering::Greater => place = parent,
                Ordering::Equal => {
                    self.links[stream].next = Some(core::mem::replace(&mut self.heap[parent], stream));
                    return;
                }
            }
        }
        let mut hole = self.heap.len();
        self.heap.push(stream);
        while hole > place {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[place] = stream;
    }

    /// The monomial that comes next in descending order.
    #[inline]
    pub(crate) fn greatest(&self) -> Option<&[u32]> {
        debug_assert_eq!(self.flip, 0);
        self.heap.first().map(|&stream| self.monomial(stream))
    }

    /// Takes out the products with the next monomial, or returns `false` if there are none.
    pub(crate) fn pop(&mut self, like: &mut LikeTerms) -> bool {
        like.pairs.clear();
        let Some(&first) = self.heap.first() else { return false };
        like.monomial.clear();
        like.monomial.extend(self.monomial(first).iter().map(|exponent| exponent ^ self.flip));
        loop {
            let mut chain = Some(self.heap[0]);
            while let Some(stream) = chain {
                like.pairs.push((stream, self.links[stream].partner));
                chain = self.links[stream].next;
            }
            self.remove_top();
            if self.heap.first().is_none_or(|&stream| self.monomial(stream).cmp(self.monomial(first)).is_ne()) {
                return true;
            }
        }
    }

    /// The last entry belongs near the bottom, so the hole goes all the way down first.
    fn remove_top(&mut self) {
        let Some(last) = self.heap.pop().filter(|_| !self.heap.is_empty()) else { return };
        let mut hole = 0;
        while let Some(children @ [_, ..]) = self.heap.get(2 * hole + 1..) {
            let is_second = matches!(*children, [a, b, ..] if self.monomial(b) > self.monomial(a));
            let child = 2 * hole + 1 + usize::from(is_second);
            self.heap[hole] = self.heap[child];
            hole = child;
        }
        while hole > 0 && self.monomial(last) > self.monomial(self.heap[(hole - 1) / 2]) {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = last;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_product_comes_once_and_in_order() {
        let factor = |len: u32, radix: u32| (0..len).map(|i| [i * i / radix, i * i % radix]).collect::<Vec<_>>();
        for (mut streams, is_ascending) in [(Streams::ascending(2), true), (Streams::descending(2), false)] {
            let (left, mut right) = (factor(40, 7), factor(50, 5));
            if !is_ascending {
                right.reverse();
            }
            (0..left.len()).for_each(|i| streams.push(&left[i], &right[0], (i, 0)));
            let (mut like, mut seen, mut count) = (LikeTerms::default(), Vec::new(), 0);
            while streams.pop(&mut like) {
                for &(i, j) in &like.pairs {
                    assert_eq!(like.monomial, [0, 1].map(|k| left[i][k] + right[j][k]));
                    right.get(j + 1).inspect(|next| streams.push(&left[i], &next[..], (i, j + 1)));
                }
                count += like.pairs.len();
                seen.push(like.monomial.clone());
            }
            assert_eq!(count, left.len() * right.len());
            assert!(seen.is_sorted_by(|a, b| if is_ascending { a < b } else { a > b }));
        }
    }
}
