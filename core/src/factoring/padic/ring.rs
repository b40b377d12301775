//! Polynomials over a tower modulo a power of a prime. Most often the tower has no levels.

use alloc::vec::Vec;
use core::ops::Range;

use super::product::Multiplier;
use super::{PadicSlice, Padics, Radix, truncated};
use crate::in_place::Shape;
use crate::in_place::shape::Level;
use crate::modular::{Context, PackedFractions};
use crate::{Error, Field, Limit};

/// Lengths, degrees and ranges count coefficients, each of which is [`size`](Self::size) numbers.
pub(crate) struct LocalRing<'a> {
    multiplier: Multiplier<'a>,
    shape: Shape,
    tails: Padics,
    /// The precision of the tails, and so the most that a result can have.
    pub(crate) digits: usize,
}

impl<'a> LocalRing<'a> {
    /// For polynomials of up to `len` coefficients, over the tower with these tails.
    pub(crate) fn new(
        context: &'a Context<'a>,
        radix: Radix,
        (shape, tails): (&Shape, &[PackedFractions]),
        (len, digits): (usize, usize),
    ) -> Result<Self, Error> {
        let (limits, words) = (&context.settings.limits, len.saturating_mul(shape.wide_len()).saturating_mul(digits));
        limits.check(Limit::Bytes, (words as u64).saturating_mul(16))?;
        let multiplier = Multiplier::new(context, radix, words);
        let mut ring = Self { multiplier, shape: shape.clone(), tails: Padics::zeros(0, digits), digits };
        for tail in tails {
            let image = ring.of_fractions(tail)?;
            ring.tails.extend(image.all());
        }
        Ok(ring)
    }

    pub(crate) fn context(&self) -> &'a Context<'a> {
        self.multiplier.context
    }

    pub(crate) fn radix(&self) -> &Radix {
        &self.multiplier.radix
    }

    pub(crate) fn size(&self) -> usize {
        self.shape.element_len()
    }

    pub(crate) fn len(&self, poly: &Padics) -> usize {
        poly.len() / self.size()
    }

    pub(crate) fn part<'p>(&self, poly: &'p Padics, range: Range<usize>) -> PadicSlice<'p> {
        poly.part(range.start * self.size()..range.end * self.size())
    }

    /// The last `count` coefficients, or all if there are fewer.
    pub(crate) fn top<'p>(&self, poly: &'p Padics, count: usize) -> PadicSlice<'p> {
        self.part(poly, self.len(poly).saturating_sub(count)..self.len(poly))
    }

    pub(crate) fn one(&self) -> Padics {
        Padics::small((0..self.size()).map(|place| i64::from(place == 0)))
    }

    pub(crate) fn of_integers<'w>(&self, integers: impl Iterator<Item = (bool, &'w [u64])>) -> Result<Padics, Error> {
        let (mut numbers, mut spare) = (Padics::zeros(0, self.digits), Vec::new());
        for integer in integers {
            self.radix().push_integer(&mut numbers, integer, &mut spare, self.context().budget())?;
        }
        Ok(numbers)
    }

    pub(crate) fn denominator(&self, fractions: &PackedFractions) -> Result<Padics, Error> {
        self.of_integers([(false, fractions.denominator_words())].into_iter())
    }

    /// `numbers` over the denominator of `fractions`, which the prime does not divide.
    pub(crate) fn over_denominator(&self, numbers: Padics, fractions: &PackedFractions) -> Result<Padics, Error> {
        if fractions.denominator.is_none() {
            return Ok(numbers);
        }
        let (radix, denominator) = (self.radix(), self.denominator(fractions)?);
        let first = radix.prime.inverse(&radix.residues(denominator.all())[0]).ok_or(Error::BrokenArithmetic)?;
        let mut inverse = radix.of_residues(&[first]);
        for digits in radix.steps(0, self.digits) {
            let mut excess = self.number_window(denominator.all(), inverse.all(), 0..1, digits)?;
            radix.add(&mut excess, 0, Padics::small([1]).all(), -1);
            let correction = self.number_window(excess.all(), inverse.all(), 0..1, digits)?;
            inverse = inverse.all().with_digits(digits);
            radix.add(&mut inverse, 0, correction.all(), -1);
        }
        self.scaled(numbers.all(), inverse.all())
    }

    pub(crate) fn of_fractions(&self, fractions: &PackedFractions) -> Result<Padics, Error> {
        self.over_denominator(self.of_integers(fractions.numerators.iter())?, fractions)
    }

    /// [`window`](Self::window) on polynomials whose coefficients are single numbers.
    pub(crate) fn number_window(
        &self,
        a: PadicSlice<'_>,
        b: PadicSlice<'_>,
        range: Range<usize>,
        digits: usize,
    ) -> Result<Padics, Error> {
        self.multiplier.window(a, b, range, digits)
    }

    /// Each number times one.
    pub(crate) fn scaled(&self, numbers: PadicSlice<'_>, factor: PadicSlice<'_>) -> Result<Padics, Error> {
        self.number_window(numbers, factor, 0..numbers.len(), self.digits)
    }

    /// The coefficients of `a * b` in `range`, with this many digits.
    pub(crate) fn window(
        &self,
        a: PadicSlice<'_>,
        b: PadicSlice<'_>,
        range: Range<usize>,
        digits: usize,
    ) -> Result<Padics, Error> {
        if self.size() == 1 {
            return self.number_window(a, b, range, digits);
        }
        let wide = self.shape.wide_len();
        let [a, b] = [a, b].map(|poly| {
            let mut words = Padics::zeros(0, poly.digits.min(digits));
            for place in 0..poly.len() / self.size() {
                words.data.resize(place * wide * words.digits, 0);
                spread(self.shape.levels(), poly.part(place * self.size()..(place + 1) * self.size()), &mut words);
            }
            words
        });
        let product = self.number_window(a.all(), b.all(), range.start * wide..range.end * wide, digits)?;
        truncated::reduce((*self.radix(), &self.shape, &self.tails), product.all(), self.context().budget())
    }

    /// The whole product of two polynomials that are not empty.
    pub(crate) fn product(&self, a: PadicSlice<'_>, b: PadicSlice<'_>, digits: usize) -> Result<Padics, Error> {
        self.window(a, b, 0..(a.len() + b.len()) / self.size() - 1, digits)
    }

    /// The product of one or more of the polynomials, at our precision.
    pub(crate) fn product_of(&self, chosen: &[usize], polys: &[Padics]) -> Result<Padics, Error> {
        if let &[only] = chosen {
            return Ok(polys[only].clone());
        }
        let (first, second) = chosen.split_at(chosen.len() / 2);
        self.product(self.product_of(first, polys)?.all(), self.product_of(second, polys)?.all(), self.digits)
    }

    /// The top `count` coefficients of a product. There are so many.
    pub(crate) fn top_of_product(
        &self,
        a: PadicSlice<'_>,
        b: PadicSlice<'_>,
        count: usize,
        digits: usize,
    ) -> Result<Padics, Error> {
        let len = (a.len() + b.len()) / self.size() - 1;
        self.window(a, b, len - count..len, digits)
    }

    pub(crate) fn derivative(&self, poly: &Padics) -> Padics {
        let mut derivative = Padics::zeros(poly.len() - self.size(), poly.digits);
        for power in 1..self.len(poly) {
            self.radix().add(
                &mut derivative,
                (power - 1) * self.size(),
                self.part(poly, power..power + 1),
                power as i64,
            );
        }
        derivative
    }

    /// One step of Newton's iteration on a *reciprocal* of a monic polynomial: the quotient by it of a power of the
    /// variable. It doubles the digits that are right, or the top coefficients that are.
    pub(crate) fn improve_reciprocal(&self, monic: &Padics, reciprocal: &mut Padics) -> Result<(), Error> {
        let (len, digits) = (self.len(reciprocal), reciprocal.digits);
        let mut excess = self.top_of_product(monic.all(), reciprocal.all(), len, digits)?;
        self.radix().add(&mut excess, (len - 1) * self.size(), self.one().all(), -1);
        let correction = self.top_of_product(excess.all(), reciprocal.all(), len, digits)?;
        self.radix().add(reciprocal, 0, correction.all(), -1);
        Ok(())
    }

    /// The reciprocal of `len` coefficients, at our precision.
    pub(crate) fn reciprocal(&self, monic: &Padics, len: usize) -> Result<Padics, Error> {
        if len == 1 {
            return Ok(self.one());
        }
        let mut reciprocal = Padics::zeros(len / 2 * self.size(), self.digits);
        reciprocal.extend(self.reciprocal(monic, len.div_ceil(2))?.all());
        self.improve_reciprocal(monic, &mut reciprocal).map(|()| reciprocal)
    }
}

/// Appends an element in the layout of an unreduced product, up to its last number.
fn spread(levels: &[Level], element: PadicSlice<'_>, out: &mut Padics) {
    match levels {
        [lower @ .., top] if top.size() > top.degree() => {
            let (start, stride, size) = (out.len(), top.wide() / (2 * top.degree() - 1), top.size() / top.degree());
            for power in 0..top.degree() {
                out.data.resize((start + power * stride) * out.digits, 0);
                spread(lower, element.part(power * size..(power + 1) * size), out);
            }
        }
        _ => out.extend(element),
    }
}
