//! Where a polynomial is factored and lifted: at a point of the tower, or at a prime where the tower stays a field. Q is of
//! both kinds.
//!
//! Either way, the image of an element has δ *fractions*: numbers over the modulus that are linear in the element, are
//! small if its coordinates are small integers, and then give those back. In the second kind they are the coordinates themselves.

use alloc::vec;
use alloc::vec::Vec;

use super::NumberField;
use super::points::Point;
use crate::arithmetic::power::by_squaring;
use crate::factoring::finite::{FiniteField, QuotientRing};
use crate::factoring::lattice::IdealLattice;
use crate::factoring::padic::{FactorTree, LocalRing, PadicSlice, Padics, Radix};
use crate::in_place::Shape;
use crate::modular::PackedFractions;
use crate::{Error, Field, Limit};

pub(super) struct Place<'a> {
    pub(super) residues: FiniteField<'a>,
    pub(super) radix: Radix,
    /// Its number, if it is a point.
    pub(super) point: Option<usize>,
    /// Unless the fractions are the coordinates.
    lifted: Option<LiftedPoint>,
    /// The floating point has failed on its lattice.
    pub(super) is_spoilt: bool,
}

struct LiftedPoint {
    point: Point,
    monomials: Padics,
    /// `Δ`.
    different: Padics,
    lattice: IdealLattice,
    /// For the first few fractions, what [`Place::gain`] has found.
    gains: Vec<u64>,
}

impl<'a> Place<'a> {
    pub(super) fn at_point(field: &NumberField<'a>, index: usize, point: &Point) -> Result<Self, Error> {
        field.context.settings.limits.check(Limit::Bytes, (field.size() as u64).saturating_pow(2).saturating_mul(8))?;
        let lifted = (field.size() > 1).then(|| LiftedPoint {
            point: point.clone(),
            monomials: Padics::zeros(0, 1),
            different: Padics::zeros(0, 1),
            lattice: IdealLattice::new(field.size()),
            gains: Vec::new(),
        });
        let residues = FiniteField::of_prime(field.context, point.radix.prime);
        Ok(Self { residues, radix: point.radix, point: Some(index), lifted, is_spoilt: false })
    }

    pub(super) fn inert(residues: FiniteField<'a>) -> Option<Self> {
        Some(Self { radix: Radix::new(residues.prime)?, residues, point: None, lifted: None, is_spoilt: false })
    }

    /// The polynomial modulo the prime, unless that divides its denominator.
    pub(super) fn reduce(&self, poly: &PackedFractions) -> Option<Vec<u64>> {
        self.lifted.as_ref().map_or_else(|| poly.reduce(&self.residues.prime), |lifted| lifted.point.values(poly))
    }

    /// What a basis of this rank loses against a cube.
    fn skew_bits(size: usize) -> u64 {
        size as u64 / 20 + u64::from(size.ilog2()) + 1
    }

    /// About the bits of a coordinate that the ring's precision tells apart.
    pub(super) fn bits(&self, field: &NumberField<'_>, ring: &LocalRing<'_>) -> u64 {
        let bits = self.radix.bits(ring.digits);
        self.lifted
            .as_ref()
            .map_or(bits, |_| (bits / field.size() as u64).saturating_sub(Self::skew_bits(field.size())))
    }

    /// The ring for polynomials of `len` coefficients, at a precision of at least this many [`bits`](Self::bits).
    /// `None` if that spoils the place.
    pub(super) fn reach(
        &mut self,
        field: &NumberField<'a>,
        len: usize,
        bits: u64,
    ) -> Result<Option<LocalRing<'a>>, Error> {
        let (context, radix, size) = (field.context, self.radix, field.size());
        context.settings.limits.check(Limit::IntegerBits, bits / 4)?;
        let Some(lifted) = &mut self.lifted else {
            let levels = if size > 1 { (&field.shape, &field.tower.0[..]) } else { (&Shape::default(), &[][..]) };
            return LocalRing::new(context, radix, levels, (len, radix.digits_for(bits))).map(Some);
        };
        let known = if lifted.monomials.data.is_empty() { 0 } else { lifted.monomials.digits };
        let digits = radix.digits_for((bits + Self::skew_bits(size)).saturating_mul(size as u64)).max(known);
        context.settings.limits.check_size(size as u64, size, bits)?;
        let ring = LocalRing::new(context, radix, (&Shape::default(), &[]), (len.max(size), digits))?;
        if digits > known {
            lifted.lift(field, &self.residues, &ring)?;
            self.is_spoilt = !lifted.lattice.extend(&ring, &lifted.monomials)?;
        }
        Ok((!self.is_spoilt).then_some(ring))
    }

    /// Elements of the field, in the ring.
    pub(super) fn image(&self, ring: &LocalRing<'_>, elements: &PackedFractions) -> Result<Padics, Error> {
        self.lifted
            .as_ref()
            .map_or_else(|| ring.of_fractions(elements), |lifted| values(ring, elements, &lifted.monomials))
    }

    /// The image of a polynomial's [multiplier](NumberField::multiplier_exponents).
    pub(super) fn multiplier(
        &self,
        field: &NumberField<'_>,
        ring: &LocalRing<'_>,
        poly: &PackedFractions,
    ) -> Result<Padics, Error> {
        let (mut scales, size) = (Vec::new(), field.size());
        let scaled = |start: Padics, exponents: &mut dyn Iterator<Item = usize>, scales: &[Padics]| {
            exponents.zip(scales).filter(|(exponent, _)| *exponent > 0).try_fold(start, |product, (exponent, scale)| {
                let power = by_squaring(scale, exponent as u64, |a, b, _| ring.scaled(a.all(), b.all()))?;
                ring.scaled(product.all(), power.all())
            })
        };
        for (level, tail) in field.tower.0.iter().enumerate().filter(|_| size > 1) {
            scales.push(scaled(ring.denominator(tail)?, &mut field.degrees_in(tail, level).into_iter(), &scales)?);
        }
        let scale = scaled(ring.denominator(poly)?, &mut field.multiplier_exponents(poly), &scales)?;
        if let Some(lifted) = &self.lifted {
            return ring.scaled(lifted.different.all(), scale.all());
        }
        let mut product = ring.scaled(ring.one().all(), scale.all())?;
        for (tail, degree) in field.tower.0.iter().zip(field.shape.degrees()).filter(|&(_, degree)| degree > 1) {
            // The derivative of a level is laid out like its tail.
            let (tail, mut derivative) = (ring.of_fractions(tail)?, Padics::zeros(size, ring.digits));
            let lower = tail.len() / degree;
            (1..degree).for_each(|power| {
                self.radix.add(
                    &mut derivative,
                    (power - 1) * lower,
                    tail.part(power * lower..(power + 1) * lower),
                    power as i64,
                )
            });
            self.radix.add(&mut derivative, (degree - 1) * lower, Padics::small([1]).all(), degree as i64);
            product = ring.product(product.all(), derivative.all(), ring.digits)?;
        }
        Ok(product)
    }

    /// One fraction of each of these elements.
    pub(super) fn column(&self, ring: &LocalRing<'_>, elements: &Padics, place: usize) -> Result<Padics, Error> {
        if let Some(lifted) = &self.lifted {
            return ring.scaled(elements.all(), lifted.lattice.dual(place));
        }
        let data = elements.all().iter().skip(place).step_by(ring.size()).flatten().copied().collect();
        Ok(Padics { digits: elements.digits, data })
    }

    /// That fraction of an element with integer coordinates is below the largest of those over 2 to this power.
    pub(super) fn gain(&mut self, ring: &LocalRing<'_>, place: usize) -> Result<u64, Error> {
        let whole = self.radix.bits(ring.digits);
        let Some(LiftedPoint { monomials, lattice, gains, .. }) = &mut self.lifted else { return Ok(whole) };
        while gains.len() <= place {
            // The fraction is the combination of those of the monomials.
            let each = self.radix.height(ring.scaled(monomials.all(), lattice.dual(gains.len()))?.all());
            gains.push(whole.saturating_sub(each + u64::from(monomials.len().next_power_of_two().ilog2())));
        }
        Ok(gains[place])
    }

    /// The coordinates of an element, if all its fractions are below `bound`.
    pub(super) fn recover(
        &self,
        ring: &LocalRing<'_>,
        element: PadicSlice<'_>,
        bound: f64,
    ) -> Result<Option<Padics>, Error> {
        let fractions = match &self.lifted {
            Some(lifted) => lifted.lattice.fractions(ring, element)?,
            None => element.with_digits(ring.digits),
        };
        if fractions
            .all()
            .iter()
            .any(|number| self.radix.fraction(&number[number.len().saturating_sub(2)..]).abs() > bound)
        {
            return Ok(None);
        }
        self.lifted.as_ref().map_or(Ok(fractions.clone()), |lifted| lifted.lattice.element(ring, &fractions)).map(Some)
    }
}

impl LiftedPoint {
    /// Each root is that of a linear factor, which Hensel's lemma lifts.
    fn lift(&mut self, field: &NumberField<'_>, residues: &FiniteField<'_>, ring: &LocalRing<'_>) -> Result<(), Error> {
        let (radix, one) = (ring.radix(), ring.one().all().with_digits(ring.digits));
        (self.monomials, self.different, self.gains) = (one.clone(), one.clone(), Vec::new());
        for (tail, root) in field.tower.0.iter().zip(&self.point.roots) {
            let mut level = values(ring, tail, &self.monomials)?;
            let (degree, lower) = (level.len(), self.monomials.len());
            if degree == 1 {
                continue;
            }
            level.extend(one.all());
            let (reduced, linear) = (radix.residues(level.all()), vec![radix.prime.neg(root), 1]);
            let modulo = QuotientRing::new(residues, &reduced)?;
            let factors = [modulo.quotient(&reduced, &linear)?, linear];
            let factors = FactorTree::new(&modulo, radix, 1, &factors)?.lift(ring, &level)?;
            let (mut root, mut derivative) = (Padics::zeros(1, ring.digits), one.clone());
            radix.add(&mut root, 0, factors[1].part(0..1), -1);
            for power in 1..degree {
                let next = ring.scaled(self.monomials.part((power - 1) * lower..power * lower), root.all())?;
                self.monomials.extend(next.all());
                // The derivative at the root is the value of the cofactor.
                derivative = ring.scaled(derivative.all(), root.all())?;
                radix.add(&mut derivative, 0, factors[0].part(degree - 1 - power..degree - power), 1);
            }
            self.different = ring.scaled(self.different.all(), derivative.all())?;
        }
        Ok(())
    }
}

/// Elements at the point where the monomials have these values.
fn values(ring: &LocalRing<'_>, elements: &PackedFractions, monomials: &Padics) -> Result<Padics, Error> {
    let (size, reversed, mut values) = (monomials.len(), monomials.all().reversed(), Padics::zeros(0, ring.digits));
    let mut integers = elements.numerators.iter();
    while integers.len() > 0 {
        let element = ring.of_integers(integers.by_ref().take(size))?;
        values.extend(ring.number_window(element.all(), reversed.all(), size - 1..size, ring.digits)?.all());
    }
    ring.over_denominator(values, elements)
}
