//! Polynomials over a finite field, and their residues modulo one of them. That is a tower with one more level, so
//! its products are those of any tower.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use super::FiniteField;
use crate::arithmetic::power::by_squaring;
use crate::arithmetic::{Addend, Loops, Window};
use crate::exact::Workspace;
use crate::fast::one_prime_shortcuts;
use crate::in_place::shortcuts::Shortcuts;
use crate::in_place::{Divisor, Ring, Shape, Stop, Work};
use crate::{Error, Field, Zp};

/// An element has as many coefficients as the modulus has below its leading 1.
pub(crate) struct QuotientRing<'a> {
    pub(super) field: &'a FiniteField<'a>,
    pub(super) modulus: Vec<u64>,
    shape: Shape,
    tower: Vec<u64>,
    shortcuts: Box<dyn Shortcuts<Zp>>,
    workspace: RefCell<Workspace<Zp>>,
    /// The products so far.
    count: Cell<usize>,
}

impl<'a> QuotientRing<'a> {
    /// `modulus` is monic and has a positive degree.
    pub(crate) fn new(field: &'a FiniteField<'a>, modulus: &[u64]) -> Result<Self, Error> {
        let (context, mut shape, degree) = (field.context, field.shape.clone(), field.degree(modulus));
        shape.push(degree)?;
        let tower = [&field.tower, &modulus[..degree * field.size()]].concat();
        let ring = Ring::over(&field.prime, &shape, shape.levels().len(), &tower).controlled_by(context);
        let shares = context.threads_for(modulus.len() as u64 * 1024) > 1;
        let shortcuts = one_prime_shortcuts(&ring, (0, 0), context.machine(), shares)?;
        // An inverse takes three times the modulus.
        let stack = field.shape.euclid_elements() + 4 * modulus.len();
        let workspace = Workspace::new(&field.prime, &shape, stack, 1).into();
        Ok(Self { field, modulus: modulus.to_vec(), shape, tower, shortcuts, workspace, count: 0.into() })
    }

    pub(super) fn degree(&self) -> usize {
        self.field.degree(&self.modulus)
    }

    /// The words in an element.
    pub(super) fn len(&self) -> usize {
        self.modulus.len() - self.field.size()
    }

    /// Runs a task in the tower of this many levels.
    fn run<T>(
        &self,
        levels: usize,
        task: impl FnOnce(&Ring<'_, Zp>, &mut Work<'_, Zp>) -> Result<T, Stop>,
    ) -> Result<T, Error> {
        let ring = Ring::over(&self.field.prime, &self.shape, levels, &self.tower);
        let ring = ring.controlled_by(self.field.context).with_shortcuts(Some(&*self.shortcuts));
        ring.poll_every(self.count.replace(self.count.get().wrapping_add(1)), 256 * self.len())?;
        Ok(task(&ring, &mut self.workspace.borrow_mut().work())?)
    }

    /// Runs a task on polynomials over the field.
    fn over_field<T>(
        &self,
        task: impl FnOnce(&Ring<'_, Zp>, &mut Work<'_, Zp>) -> Result<T, Stop>,
    ) -> Result<T, Error> {
        self.run(self.field.shape.levels().len(), task)
    }

    pub(crate) fn times(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
        let mut product = vec![0; self.len()];
        self.run(self.shape.levels().len(), |ring, work| {
            ring.product_window(&mut product, Window::of(Addend::Zero, a, b), work)
        })?;
        Ok(product)
    }

    /// For a positive exponent.
    pub(crate) fn power(&self, a: &[u64], exponent: u64) -> Result<Vec<u64>, Error> {
        by_squaring(&a.to_vec(), exponent, |a, b, _| self.times(a, b))
    }

    /// It multiplies by the variable with a shift, and starts from the highest power that needs no reduction.
    pub(crate) fn power_of_variable(&self, exponent: u64) -> Result<Vec<u64>, Error> {
        let (size, mut left) = (self.field.size(), 0);
        while exponent >> left > self.degree() as u64 {
            left += 1;
        }
        let mut power = self.remainder(self.field.monic(&vec![0; (exponent >> left) as usize * size]))?;
        for bit in (0..left).rev() {
            power = self.times(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power.splice(..0, core::iter::repeat_n(0, size));
                power = self.remainder(power)?;
            }
        }
        Ok(power)
    }

    pub(super) fn variable(&self) -> Result<Vec<u64>, Error> {
        self.power_of_variable(1)
    }

    pub(crate) fn one(&self) -> Vec<u64> {
        (0..self.len()).map(|place| u64::from(place == 0)).collect()
    }

    pub(super) fn add(&self, a: &mut [u64], b: &[u64]) {
        self.field.prime.loops().add_slice(a, b);
    }

    pub(crate) fn minus(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        a.iter().zip(b).map(|(x, y)| self.field.prime.sub(x, y)).collect()
    }

    /// The element that any polynomial stands for.
    pub(super) fn remainder(&self, poly: Vec<u64>) -> Result<Vec<u64>, Error> {
        self.remainder_by(poly, &self.modulus)
    }

    /// It has as many coefficients as `monic` has below its leading 1.
    pub(crate) fn remainder_by(&self, mut poly: Vec<u64>, monic: &[u64]) -> Result<Vec<u64>, Error> {
        let tail = &monic[..monic.len() - self.field.size()];
        self.over_field(|ring, work| ring.divide(&mut poly, Divisor::monic(tail), work))?;
        poly.resize(tail.len(), 0);
        Ok(poly)
    }

    /// The quotient of polynomials, the first of which is not the shorter.
    pub(crate) fn quotient(&self, poly: &[u64], monic: &[u64]) -> Result<Vec<u64>, Error> {
        let tail = &monic[..monic.len() - self.field.size()];
        let mut quotient = poly[tail.len()..].to_vec();
        self.over_field(|ring, work| ring.negated_quotient(&mut quotient, Divisor::monic(tail), work))?;
        self.field.prime.loops().neg_slice(&mut quotient);
        Ok(quotient)
    }

    /// `sum += a * b`, for polynomials.
    pub(crate) fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
        self.over_field(|ring, work| ring.product_window(sum, Window::of(Addend::Kept, a, b), work))
    }

    /// The product of two polynomials that are not empty.
    pub(crate) fn product(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
        let mut product = vec![0; a.len() + b.len() - self.field.size()];
        self.add_product(&mut product, a, b).map(|()| product)
    }

    /// The monic gcd of two polynomials.
    pub(super) fn gcd(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>, Error> {
        let mut copies = [a, b].concat();
        let (a, b) = copies.split_at_mut(a.len());
        self.over_field(|ring, work| Ok(ring.monic_gcd(a, b, work)?.to_vec()))
    }

    /// The gcd with the modulus.
    pub(crate) fn common_factor(&self, poly: &[u64]) -> Result<Vec<u64>, Error> {
        self.gcd(&self.modulus, poly)
    }

    /// The inverse of a polynomial modulo a coprime one, which is no longer than our modulus.
    pub(crate) fn inverse_modulo(&self, poly: &[u64], monic: &[u64]) -> Result<Vec<u64>, Error> {
        let mut residue = self.remainder_by(poly.to_vec(), monic)?;
        let (mut inverse, level) = (vec![0; residue.len()], (self.shape.levels().len() - 1, &monic[..residue.len()]));
        self.over_field(|ring, work| ring.invert_modulo(&mut inverse, &mut residue, level, work))?;
        Ok(inverse)
    }

    /// That of the modulus.
    pub(super) fn derivative(&self) -> Vec<u64> {
        let (field, size) = (&self.field.prime, self.field.size());
        let words = self.modulus.iter().enumerate().skip(size);
        words.map(|(place, x)| field.mul(x, &field.element((place / size) as u64))).collect()
    }

    /// Whether the modulus is square-free.
    pub(crate) fn is_reduced(&self) -> Result<bool, Error> {
        Ok(self.common_factor(&self.derivative())?.len() == self.field.size())
    }
}
