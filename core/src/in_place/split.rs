//! An operation on every component of a tower, splitting at each zero-divisor.
//!
//! A *frame* is a tower's coefficients followed by the inputs reduced modulo it. The smaller half
//! of a split gets a new frame and a nested call, and the larger takes over the old frame, so calls
//! nest at most log2 δ deep however many components there are.

use super::{Divisor, Error, LevelFactor, Ring, Shape, Stop, Work};
use crate::arithmetic::{Field, Loops};

/// Computes on one component from a copy of the inputs, and reports the result.
pub(super) type Visit<'v, F> =
    dyn FnMut(&Ring<'_, F>, &mut [<F as Field>::Elem], &mut Work<'_, F>) -> Result<(), Stop> + 'v;

pub(super) struct Splitter<'a, 'v, F: Field> {
    root: Ring<'a, F>,
    shape: Shape,
    /// The number of ring elements in the inputs.
    inputs: usize,
    visit: &'a mut Visit<'v, F>,
}

impl<'a, 'v, F: Field> Splitter<'a, 'v, F> {
    pub(super) fn run(
        root: Ring<'a, F>,
        inputs: [&[F::Elem]; 2],
        visit: &'a mut Visit<'v, F>,
        work: &mut Work<'_, F>,
    ) -> Result<(), Error> {
        let len = inputs[0].len() + inputs[1].len();
        let (frame, mut work) = work.take(root.tower.len() + len);
        for (slot, value) in frame.iter_mut().zip(root.tower.iter().chain(inputs[0]).chain(inputs[1])) {
            slot.clone_from(value);
        }
        let mut splitter = Self { root, shape: Shape::default(), inputs: len / root.size(), visit };
        splitter.shape.copy_from(root.shape);
        splitter.explore(frame, false, &mut work)
    }

    fn frame_len(&self) -> usize {
        self.shape.tower_len() + self.inputs * self.shape.element_len()
    }

    fn explore(&mut self, frame: &mut [F::Elem], mut is_radical: bool, work: &mut Work<'_, F>) -> Result<(), Error> {
        loop {
            let (tower, inputs) = frame[..self.frame_len()].split_at(self.shape.tower_len());
            let ring = self.root.with_tower(&self.shape, self.shape.levels().len(), tower);
            let mut outcome = if is_radical { Ok(None) } else { ring.repeated_factor(0, work) };
            if outcome == Ok(None) {
                is_radical = true;
                let (copy, mut work) = work.take(inputs.len());
                copy.clone_from_slice(inputs);
                outcome = (self.visit)(&ring, copy, &mut work).map(|()| None);
            }
            match outcome {
                Ok(None) => return Ok(()),
                Ok(Some(LevelFactor { level, .. })) => return Err(Error::NotRadical { level }),
                Err(Stop::ZeroDivisor(factor)) => self.split(frame, factor, is_radical, work)?,
                Err(stop) => return Err(stop.into()),
            }
        }
    }

    /// Explores the smaller half, and leaves the larger in `frame` and `self.shape`.
    fn split(
        &mut self,
        frame: &mut [F::Elem],
        LevelFactor { level, degree }: LevelFactor,
        is_radical: bool,
        work: &mut Work<'_, F>,
    ) -> Result<(), Error> {
        let old = self.shape.levels()[level];
        let lower_size = old.size() / old.degree();
        // Both tails, the found factor's first, where the level's own tail fits.
        let (tails, mut work) = work.take(old.size());
        {
            let ring = self.root.with_tower(&self.shape, level, frame);
            let (poly, mut work) = work.take(old.size() + lower_size);
            ring.set_monic(poly, &frame[old.tail()]);
            let (found, other) = tails.split_at_mut(degree * lower_size);
            found.clone_from_slice(&work.factor[..found.len()]);
            ring.negated_quotient(&mut poly[found.len()..], Divisor::monic(found), &mut work)?;
            other.clone_from_slice(&poly[found.len()..old.size()]);
            ring.field.loops().neg_slice(other);
        }
        let (found, other) = tails.split_at(degree * lower_size);
        let (smaller, larger) = if found.len() <= other.len() { (found, other) } else { (other, found) };
        let mut degrees = [0u32; Shape::MAX_LEVELS];
        for (saved, degree) in degrees.iter_mut().zip(self.shape.degrees()) {
            *saved = degree as u32;
        }
        self.descend(frame, level, smaller, &mut work)?;
        let (child, mut rest) = work.take(self.frame_len());
        self.explore(child, is_radical, &mut rest)?;
        for (level, &degree) in degrees.iter().enumerate().take(self.shape.levels().len()) {
            self.shape.set_degree(level, degree as usize);
        }
        self.descend(frame, level, larger, &mut work)?;
        frame[..self.frame_len()].clone_from_slice(&work.stack[..self.frame_len()]);
        Ok(())
    }

    /// Builds, at the start of the stack, the frame in which `level` has the given tail, and changes
    /// `self.shape` to match. Not inlined, to keep its copy of the shape out of the nested calls.
    #[inline(never)]
    fn descend(
        &mut self,
        frame: &[F::Elem],
        level: usize,
        tail: &[F::Elem],
        work: &mut Work<'_, F>,
    ) -> Result<(), Stop> {
        let mut source = Shape::default();
        source.copy_from(&self.shape);
        let old = source.levels()[level];
        self.shape.set_degree(level, tail.len() / (old.size() / old.degree()));
        let (child, mut work) = work.take(self.frame_len());
        let start = old.tail().start;
        child[..start].clone_from_slice(&frame[..start]);
        child[start..][..tail.len()].clone_from_slice(tail);
        // The inputs are reduced like the tail of one more level.
        let input_range = |shape: &Shape| shape.tower_len()..shape.tower_len() + self.inputs * shape.element_len();
        for above in level + 1..=source.levels().len() {
            let range =
                |shape: &Shape| shape.levels().get(above).map_or_else(|| input_range(shape), |level| level.tail());
            let (lower_tower, out) = child[..range(&self.shape).end].split_at_mut(range(&self.shape).start);
            let ring = self.root.with_tower(&self.shape, above, lower_tower);
            ring.project(out, &frame[range(&source)], &source.levels()[..above], &mut work)?;
        }
        Ok(())
    }
}

impl<'a, F: Field> Ring<'a, F> {
    /// The lowest `levels` levels of another tower, over the same field and under the same control.
    fn with_tower<'b>(&self, shape: &'b Shape, levels: usize, tower: &'b [F::Elem]) -> Ring<'b, F>
    where
        'a: 'b,
    {
        Ring { control: self.control, ..Ring::over(self.field, shape, levels, tower) }
    }
}
