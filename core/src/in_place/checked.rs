//! The public operations of a [`Ring`]: they check lengths and scratch, then call the routines.

use core::ops::ControlFlow;

use super::split::Splitter;
use super::{Divisor, Error, LevelFactor, Ring, Scratch, ScratchSize, Stop, Task, Work};
use crate::arithmetic::{Addend, Field, Loops, Window};

/// A result, or the zero-divisor that stood in its way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Outcome<'s, T, E> {
    /// The operation finished.
    Value(T),
    /// The tower has to be split first, as [`Ring::component_gcds`] and [`Ring::component_inverses`]
    /// do by themselves. Outputs and destroyed inputs hold nothing of use.
    ZeroDivisor(ZeroDivisor<'s, E>),
}

/// A monic proper factor of one level of the tower, modulo the levels below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ZeroDivisor<'s, E> {
    /// The level, counted from 0.
    pub level: usize,
    /// The degree of the factor in that level's variable.
    pub degree: usize,
    /// The factor without its leading 1: `degree` elements of the ring below the level. It lives in
    /// the scratch.
    pub tail: &'s [E],
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        if stop == Stop::Cancelled { Self::Cancelled } else { Self::NotAField }
    }
}

type Attempted<'s, T, F> = Result<Outcome<'s, T, <F as Field>::Elem>, Error>;

/// Polynomials may have leading zero coefficients, and the zero polynomial may be empty. Every
/// method fails with [`Error::WrongLength`] or [`Error::ScratchTooSmall`] before it writes anything.
impl<F: Field> Ring<'_, F> {
    /// The scratch on which `task` runs fastest. That is what [`Shape::scratch`](super::Shape::scratch) asks, and
    /// for [`VectorZp32`](crate::VectorZp32) more elements. It may change between releases.
    #[must_use]
    pub fn scratch(&self, task: Task) -> ScratchSize {
        let needed = self.shape.scratch(task);
        ScratchSize { elements: needed.elements.saturating_add(self.room_for_baby_steps()), ..needed }
    }

    /// `out = a * b` for three elements, by Proposition 3 in at most 3δ² field multiplications.
    ///
    /// # Errors
    ///
    /// For a wrong length or too little scratch.
    pub fn mul(
        &self,
        out: &mut [F::Elem],
        a: &[F::Elem],
        b: &[F::Elem],
        scratch: &mut Scratch<'_, F>,
    ) -> Result<(), Error> {
        self.check_elements(&[out, a, b])?;
        Ok(self.product_window(out, Window::of(Addend::Zero, a, b), &mut self.work(Task::Mul, scratch)?)?)
    }

    /// `out = 1 / a` for two elements.
    ///
    /// # Errors
    ///
    /// For a wrong length or too little scratch, and [`Error::DivisionByZero`].
    pub fn inverse<'s>(
        &self,
        out: &mut [F::Elem],
        a: &[F::Elem],
        scratch: &'s mut Scratch<'_, F>,
    ) -> Attempted<'s, (), F> {
        self.check_elements(&[out, a])?;
        if self.is_zero(a) {
            return Err(Error::DivisionByZero);
        }
        self.attempt(Task::Inverse, scratch, |work| self.invert(out, a, work))
    }

    /// Divides `a` by `b` in place. The value is the quotient and the remainder, both within `a`
    /// and without leading zeros.
    ///
    /// # Errors
    ///
    /// For a wrong length or too little scratch, and [`Error::DivisionByZero`].
    #[expect(clippy::type_complexity, reason = "a pair of slices reads best as one")]
    pub fn div_rem<'p, 's>(
        &self,
        a: &'p mut [F::Elem],
        b: &[F::Elem],
        scratch: &'s mut Scratch<'_, F>,
    ) -> Attempted<'s, (&'p [F::Elem], &'p [F::Elem]), F> {
        self.coefficients([a, b])?;
        let b = &b[..self.trimmed_len(b)];
        let top = b.len().checked_sub(self.size()).ok_or(Error::DivisionByZero)?;
        self.attempt(Task::DivRem, scratch, |work| {
            let (lead_inverse, mut work) = work.take(self.size());
            self.invert(lead_inverse, &b[top..], &mut work)?;
            let len = self.trimmed_len(a);
            let (remainder, quotient) =
                self.remainder_and_quotient(&mut a[..len], Divisor::new(b, lead_inverse), &mut work)?;
            Ok((quotient, &remainder[..self.trimmed_len(remainder)]))
        })
    }

    /// The monic gcd of `a` and `b`, which are destroyed. It lies within one of them, and is empty
    /// if both are zero.
    ///
    /// # Errors
    ///
    /// For a wrong length or too little scratch.
    pub fn gcd<'p, 's>(
        &self,
        a: &'p mut [F::Elem],
        b: &'p mut [F::Elem],
        scratch: &'s mut Scratch<'_, F>,
    ) -> Attempted<'s, &'p [F::Elem], F> {
        self.coefficients([a, b])?;
        self.attempt(Task::Gcd, scratch, |work| Ok(&*self.monic_gcd(a, b, work)?))
    }

    /// [`gcd`](Self::gcd), and the `s` and `t` of least degree with `s * a + t * b = gcd`, padded
    /// with zeros. `s` is as long as `b` and `t` as long as `a`, and neither is empty.
    ///
    /// # Errors
    ///
    /// For a wrong length or too little scratch.
    pub fn extended_gcd<'p, 's>(
        &self,
        a: &'p mut [F::Elem],
        b: &'p mut [F::Elem],
        s: &mut [F::Elem],
        t: &mut [F::Elem],
        scratch: &'s mut Scratch<'_, F>,
    ) -> Attempted<'s, &'p [F::Elem], F> {
        let [a_len, b_len] = self.coefficients([a, b])?;
        if s.len() != b.len().max(self.size()) || t.len() != a.len().max(self.size()) {
            return Err(Error::WrongLength);
        }
        self.attempt(Task::ExtendedGcd(a_len, b_len), scratch, |work| Ok(&*self.bezout((a, b), s, t, work)?))
    }

    /// Whether the tower is radical: no level has a repeated factor at any point below it.
    ///
    /// # Errors
    ///
    /// For too little scratch.
    pub fn is_radical<'s>(&self, scratch: &'s mut Scratch<'_, F>) -> Attempted<'s, bool, F> {
        self.attempt(Task::IsRadical, scratch, |work| Ok(self.repeated_factor(0, work)?.is_none()))
    }

    /// The c-gcd: splits the tower as needed, and gives `each` every component with the monic gcd
    /// on it, which is empty where both inputs vanish.
    ///
    /// # Errors
    ///
    /// For a wrong length or too little scratch; [`Error::Cancelled`] if `each` breaks; and
    /// [`Error::NotRadical`], perhaps after some components have been reported.
    pub fn component_gcds(
        &self,
        a: &[F::Elem],
        b: &[F::Elem],
        scratch: &mut Scratch<'_, F>,
        mut each: impl FnMut(&Ring<'_, F>, &[F::Elem]) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let [a_len, b_len] = self.coefficients([a, b])?;
        let mut visit = |ring: &Ring<'_, F>, inputs: &mut [F::Elem], work: &mut Work<'_, F>| {
            let (a, b) = inputs.split_at_mut(a_len * ring.size());
            keep_going(each(ring, ring.monic_gcd(a, b, work)?))
        };
        Splitter::run(*self, [a, b], &mut visit, &mut self.work(Task::ComponentGcds(a_len, b_len), scratch)?)
    }

    /// Splits the tower as needed, and gives `each` every component with the inverse of the element
    /// `a` on it, or `None` where `a` is zero.
    ///
    /// # Errors
    ///
    /// As for [`component_gcds`](Self::component_gcds).
    pub fn component_inverses(
        &self,
        a: &[F::Elem],
        scratch: &mut Scratch<'_, F>,
        mut each: impl FnMut(&Ring<'_, F>, Option<&[F::Elem]>) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.check_elements(&[a])?;
        let mut visit = |ring: &Ring<'_, F>, a: &mut [F::Elem], work: &mut Work<'_, F>| {
            if ring.is_zero(a) {
                return keep_going(each(ring, None));
            }
            let (inverse, mut work) = work.take(a.len());
            ring.invert(inverse, a, &mut work)?;
            keep_going(each(ring, Some(inverse)))
        };
        Splitter::run(*self, [a, &[]], &mut visit, &mut self.work(Task::ComponentInverses, scratch)?)
    }

    fn check_elements(&self, elements: &[&[F::Elem]]) -> Result<(), Error> {
        elements.iter().all(|element| element.len() == self.size()).then_some(()).ok_or(Error::WrongLength)
    }

    fn coefficients(&self, polys: [&[F::Elem]; 2]) -> Result<[usize; 2], Error> {
        let whole = polys.iter().all(|poly| poly.len() % self.size() == 0);
        whole.then(|| polys.map(|poly| poly.len() / self.size())).ok_or(Error::WrongLength)
    }

    fn work<'s>(&self, task: Task, scratch: &'s mut Scratch<'_, F>) -> Result<Work<'s, F>, Error> {
        let needed = self.shape.scratch(task);
        let len = scratch.elements.len().clamp(needed.elements, self.scratch(task).elements);
        let elements = scratch.elements.get_mut(..len).ok_or(Error::ScratchTooSmall)?;
        let useful = needed.accumulators + self.field.loops().spare_sums(self.block.width);
        let len = scratch.accumulators.len().clamp(needed.accumulators, useful);
        let wide = scratch.accumulators.get_mut(..len).ok_or(Error::ScratchTooSmall)?;
        wide.fill(self.field.zero_acc());
        let (factor, stack) = elements.split_at_mut(self.size());
        Ok(Work { wide, factor, stack })
    }

    fn attempt<'s, T>(
        &self,
        task: Task,
        scratch: &'s mut Scratch<'_, F>,
        routine: impl FnOnce(&mut Work<'_, F>) -> Result<T, Stop>,
    ) -> Attempted<'s, T, F> {
        let mut work = self.work(task, scratch)?;
        match routine(&mut work) {
            Ok(value) => Ok(Outcome::Value(value)),
            Err(Stop::ZeroDivisor(LevelFactor { level, degree })) => Ok(Outcome::ZeroDivisor(ZeroDivisor {
                level,
                degree,
                tail: &work.factor[..degree * self.below(level).size()],
            })),
            Err(stop) => Err(stop.into()),
        }
    }
}

fn keep_going(flow: ControlFlow<()>) -> Result<(), Stop> {
    if flow.is_break() { Err(Stop::Cancelled) } else { Ok(()) }
}
