//! The upper part of Chinese remaindering: a tree of products, in the backend's integers, that joins the leaves.

use alloc::vec::Vec;

use super::crt_leaf::CrtLeaf;
use super::reconstruct::push_symmetric;
use super::reduction::unpack;
use crate::BigInt;
use crate::arithmetic::words::Packed;
use crate::fast::LongMethods;

pub(crate) trait ProductTree: Send + Sync {
    /// `M`, the product of the leaves' moduli `m`.
    fn modulus(&self) -> &[u64];
    /// Given a list of integers `x` for each leaf, appends the sums of all `x * M / m`, reduced to about `M / 2`.
    fn join(&self, leaves: Vec<Packed>, out: &mut Packed);
}

pub(super) struct ProductTreeIn<'a, I> {
    long: Option<&'a dyn LongMethods<I>>,
    /// The moduli, level by level from the leaves up, without the root.
    levels: Vec<Vec<I>>,
    root: I,
    modulus: Vec<u64>,
}

impl<'a, I: BigInt> ProductTreeIn<'a, I> {
    pub(super) fn new(leaves: &[CrtLeaf], long: Option<&'a dyn LongMethods<I>>) -> Self {
        let times = |a: &I, b: &I| long.map_or_else(|| a.times(b), |long| long.times(a, b));
        let (mut levels, mut modulus) = (Vec::new(), Vec::new());
        let mut level: Vec<I> = leaves.iter().map(|leaf| I::from_words(false, &leaf.modulus)).collect();
        while level.len() > 1 {
            let product = |pair: &[I]| pair.get(1).map_or_else(|| pair[0].clone(), |right| times(right, &pair[0]));
            let above = level.chunks(2).map(product).collect();
            levels.push(core::mem::replace(&mut level, above));
        }
        let root = level.swap_remove(0);
        root.append_words(&mut modulus);
        Self { long, levels, root, modulus }
    }
}

impl<I: BigInt> ProductTree for ProductTreeIn<'_, I> {
    fn modulus(&self) -> &[u64] {
        &self.modulus
    }

    fn join(&self, leaves: Vec<Packed>, out: &mut Packed) {
        let mut nodes: Vec<Vec<I>> = leaves.into_iter().map(|leaf| unpack(&leaf)).collect();
        for moduli in &self.levels {
            debug_assert_eq!(nodes.len(), moduli.len());
            let mut below = nodes.into_iter();
            let join = |moduli: &[I]| {
                let mut left = below.next().unwrap_or_default();
                for (x, y) in left.iter_mut().zip(below.next().unwrap_or_default()) {
                    if let Some(long) = self.long {
                        *x = long.dot([x, &y], [&moduli[1], &moduli[0]]);
                    } else {
                        *x = x.times(&moduli[1]);
                        x.add_product(&y, &moduli[0]);
                    }
                }
                left
            };
            nodes = moduli.chunks(2).map(join).collect();
        }
        nodes[0].iter().for_each(|value| push_symmetric(value, &self.root, out));
    }
}
