//! Factoring over a finite field that is given as a tower modulo a prime.
//!
//! A polynomial is its coefficients end to end, as in [`in_place`](crate::in_place), and has no leading zero unless it
//! is an element of a [`QuotientRing`].

mod composition;
mod distinct;
mod equal;
mod frobenius;
mod quotient;

use alloc::vec::Vec;

use distinct::DegreeClass;
use frobenius::Frobenius;
pub(crate) use quotient::QuotientRing;

use crate::arithmetic::random::Random;
use crate::in_place::Shape;
use crate::modular::Context;
use crate::{Error, Field, PrimeField, Zp};

/// A tower modulo a prime, each level of which is irreducible.
#[derive(Clone)]
pub(crate) struct FiniteField<'a> {
    pub(crate) context: &'a Context<'a>,
    pub(crate) prime: Zp,
    pub(crate) shape: Shape,
    pub(crate) tower: Vec<u64>,
}

/// A square-free polynomial, split by the degrees of its factors.
pub(crate) struct DistinctDegrees {
    classes: Vec<DegreeClass>,
    frobenius: Frobenius,
}

impl<'a> FiniteField<'a> {
    pub(crate) fn of_prime(context: &'a Context<'a>, prime: Zp) -> Self {
        Self { context, prime, shape: Shape::default(), tower: Vec::new() }
    }

    /// The degree over Z/p.
    pub(crate) fn size(&self) -> usize {
        self.shape.element_len()
    }

    pub(crate) fn degree(&self, poly: &[u64]) -> usize {
        poly.len() / self.size() - 1
    }

    /// The monic polynomial with this tail.
    pub(crate) fn monic(&self, tail: &[u64]) -> Vec<u64> {
        tail.iter().copied().chain((0..self.size()).map(|place| u64::from(place == 0))).collect()
    }

    /// For a monic polynomial of positive degree: `None` if it has a repeated factor.
    pub(crate) fn distinct_degrees(&self, poly: &[u64]) -> Result<Option<DistinctDegrees>, Error> {
        let ring = QuotientRing::new(self, poly)?;
        if !ring.is_reduced()? {
            return Ok(None);
        }
        let frobenius = Frobenius::new(&ring)?;
        let image = frobenius.of_field(&ring)?;
        Ok(Some(DistinctDegrees { classes: distinct::split(ring, image, false)?, frobenius }))
    }

    /// The monic irreducible factors.
    pub(crate) fn factors(&self, parts: DistinctDegrees) -> Result<Vec<Vec<u64>>, Error> {
        let mut factors = Vec::new();
        for class in parts.classes {
            equal::split(self, class, Some(&parts.frobenius), &mut factors)?;
        }
        Ok(factors)
    }

    /// For a monic polynomial of positive degree.
    pub(crate) fn is_irreducible(&self, poly: &[u64]) -> Result<bool, Error> {
        if self.degree(poly) == 1 {
            return Ok(true);
        }
        let ring = QuotientRing::new(self, poly)?;
        let image = Frobenius::new(&ring)?.of_field(&ring)?;
        // Most have a root. One that has a repeated factor has one of at most half its degree, like any other.
        Ok(ring.common_factor(&ring.minus(&image, &ring.variable()?))?.len() == self.size()
            && (self.degree(poly) <= 3 || distinct::split(ring, image, true)?[0].degree == self.degree(poly)))
    }

    /// With one more level of this degree.
    pub(crate) fn extended(mut self, degree: usize, random: &mut Random) -> Result<Self, Error> {
        loop {
            self.context.budget().poll()?;
            let mut tail = random.point(&self.prime, degree * self.size());
            if self.is_irreducible(&self.monic(&tail))? {
                self.shape.push(degree)?;
                self.tower.append(&mut tail);
                return Ok(self);
            }
        }
    }

    /// The roots that are not repeated, of a monic polynomial of positive degree over Z/p.
    pub(crate) fn simple_roots(&self, poly: &[u64]) -> Result<Vec<u64>, Error> {
        debug_assert_eq!(self.size(), 1);
        let (field, ring, mut linear) = (&self.prime, QuotientRing::new(self, poly)?, Vec::new());
        let product = ring.common_factor(&ring.minus(&ring.power_of_variable(field.modulus())?, &ring.variable()?))?;
        if product.len() > 1 {
            equal::split(self, DegreeClass { degree: 1, product }, None, &mut linear)?;
        }
        let derivative = ring.derivative();
        let is_simple =
            |root: &u64| derivative.iter().rev().fold(0, |sum, c| field.add(&field.mul(&sum, root), c)) != 0;
        Ok(linear.iter().map(|factor| field.neg(&factor[0])).filter(is_simple).collect())
    }
}

impl DistinctDegrees {
    /// The degree of each irreducible factor, over a field of this size.
    pub(crate) fn degrees(&self, size: usize) -> impl Iterator<Item = usize> {
        let each = move |class: &DegreeClass| {
            core::iter::repeat_n(class.degree, (class.product.len() / size - 1) / class.degree)
        };
        self.classes.iter().flat_map(each)
    }
}
