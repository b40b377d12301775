//! Scratch for the heap-free routines, on the heap.

use alloc::vec;
use alloc::vec::Vec;

use crate::arithmetic::{Loops, RingArithmetic};
use crate::in_place::{Shape, Work};

pub(crate) struct Workspace<F: RingArithmetic> {
    wide: Vec<F::Acc>,
    elements: Vec<F::Elem>,
    size: usize,
}

impl<F: RingArithmetic> Workspace<F> {
    /// With `stack` field elements, and accumulators for `threads` threads.
    #[inline(never)]
    pub(crate) fn new(field: &F, shape: &Shape, stack: usize, threads: usize) -> Self {
        let size = shape.element_len();
        Self {
            wide: vec![field.zero_acc(); (shape.wide_len() + field.loops().spare_sums(shape.first_degree())) * threads],
            elements: vec![field.zero(); size + stack],
            size,
        }
    }

    /// Enough for products, division by monic polynomials, and projection from `shape`.
    pub(crate) fn for_division(field: &F, shape: &Shape) -> Self {
        Self::new(field, shape, 3 * shape.element_len(), 1)
    }

    pub(crate) fn work(&mut self) -> Work<'_, F> {
        let (factor, stack) = self.elements.split_at_mut(self.size);
        Work { wide: &mut self.wide, factor, stack }
    }
}
