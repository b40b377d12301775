//! A long polynomial times a short one over a simple extension, as a matrix product.
//!
//! Multiplication by a fixed element is a δ×δ matrix, and needs no reduction modulo the tower. Each
//! row of it follows from the one before, so only one is ever held.

use super::{Ring, Work};
use crate::arithmetic::{Addend, Loops, RingArithmetic, Window};

/// Building the matrices costs as much as this many coefficients save, for each short coefficient.
const BREAK_EVEN: usize = 12;
/// From this degree on, pairing saves more than its excesses cost.
const SHORTEST_PAIRED: usize = 8;

impl<F: RingArithmetic> Ring<'_, F> {
    /// Fills `out` with the window, or returns `false` if another way is quicker.
    #[inline(never)]
    pub(super) fn window_by_matrix(
        &self,
        out: &mut [F::Elem],
        window: Window<'_, F::Elem>,
        work: &mut Work<'_, F>,
    ) -> bool {
        let (field, d, short) = (self.field, self.size(), window.a);
        let is_dense_simple = d == self.block.width && self.block.row_tail.len() == d;
        if field.elements_grow() || !is_dense_simple || !matches!(window.addend, Addend::Kept) {
            return false;
        }
        if short.is_empty() || out.len() / BREAK_EVEN < short.len() || work.stack.len() / 2 < short.len() {
            return false;
        }
        let tail = self.block.row_tail;
        // For each short coefficient q, and with j descending: the current coefficient of q * z^j,
        // and minus the top one, which is what spills over into q * z^(j + 1).
        let (rows, spills) = work.stack[..2 * short.len()].split_at_mut(short.len());
        self.clear(rows);
        for (q, spill) in short.chunks(d).zip(spills.chunks_mut(d)) {
            for k in (0..d - 1).rev() {
                let mut sum = field.zero_acc();
                field.dot(&mut sum, &tail[k + 2..], &spill[k + 1..d - 1]);
                spill[k] = field.neg(&field.add(&field.reduce(sum), &q[k + 1]));
            }
        }
        // Winograd's inner product takes half the products, and is too large by one excess for each operand. A run of the
        // long factor has the same excess against every row, and a row against every run, so each is computed once.
        let is_paired = |run: &[F::Elem]| run.len() == short.len() && run.len() % 2 == 0 && d >= SHORTEST_PAIRED;
        for (n, coefficient) in out.chunks_mut(d).enumerate() {
            let long = window.runs(n * d, d).1;
            if is_paired(long) {
                let excess = field.loops().pair_excess(long);
                coefficient.iter_mut().for_each(|x| *x = field.sub(x, &excess));
            }
        }
        for (i, factor) in tail.iter().enumerate() {
            for ((q, spill), row) in short.chunks(d).zip(spills.chunks(d)).zip(rows.chunks_mut(d)) {
                for k in 0..d - 1 {
                    row[k] = field.add(&row[k + 1], &field.mul(factor, &spill[k]));
                }
                row[d - 1] = q[i].clone();
            }
            let excess = field.loops().pair_excess(rows);
            for (n, x) in out.iter_mut().skip(i).step_by(d).enumerate() {
                let (row, long) = Window { a: rows, ..window }.runs(n * d, d);
                let mut sum = field.zero_acc();
                if is_paired(long) {
                    field.loops().paired_dot(&mut sum, row, long);
                    *x = field.sub(x, &excess);
                } else {
                    field.dot(&mut sum, row, long);
                }
                *x = field.add(x, &field.reduce(sum));
            }
        }
        true
    }
}
