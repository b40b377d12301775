//! Irreducible factors, and the components of a tower that are fields.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::recipe::{Count, Recipe};
use super::square_free::multiplicities;
use super::{Piece, leading_monomial};
use crate::arithmetic::sorting::sort_by;
use crate::arithmetic::words::{self, Packed};
use crate::arithmetic::{is_prime, magnitude};
use crate::exact::{Fractions, Subtower, Support};
use crate::factoring::Factorer;
use crate::factoring::finite::FiniteField;
use crate::modular::{Event, PackedFractions, PackedTower, Run};
use crate::{BigInt, Engine, Error, Limit, Poly, Tower, Zp};

/// Above this degree, a field is climbed one level at a time, in the hope that the factors need only a few.
const LARGEST_DIRECT: usize = 64;

/// Gives the irreducible factors of a monic polynomial, or `None` if it is not said to be square-free and is not seen to be.
/// What has one variable names the method for one, and so does not link the other.
type Split<I, R> = fn(&R, &Poly<I>, bool) -> Result<Option<Vec<Poly<I>>>, Error>;

impl<E: Engine> Run<'_, E> {
    /// The components of a radical tower that are fields.
    pub(crate) fn fields<I: BigInt>(&self, tower: &Tower<I>) -> Result<Vec<Tower<I>>, Error> {
        if let Some(&modulus) = self.settings.primes.iter().find(|&&p| !is_prime(p)) {
            return Err(Error::InvalidPrime { modulus });
        }
        let mut fields = Vec::new();
        for zero in self.split_by_lead(tower.zero())? {
            let mut open = vec![zero.tower().clone()];
            for level in tower.field_levels()..tower.height() {
                for component in core::mem::take(&mut open) {
                    let factors = self.irreducible_factors(&component.level(level))?;
                    self.count(Event::Split, factors.len() - 1);
                    for factor in &factors {
                        let part = match factors.len() {
                            1 => component.clone(),
                            _ => component.with_factor(level, factor.tail(), self.budget())?,
                        };
                        part.mark_field(level + 1);
                        open.push(part);
                    }
                }
            }
            fields.append(&mut open);
        }
        sort_by(&mut fields, |a, b| {
            let mut levels = a.tails().iter().zip(b.tails());
            levels
                .find_map(|(a, b)| Some(compare_fractions(a, b)).filter(|order| order.is_ne()))
                .unwrap_or(Ordering::Equal)
        });
        Ok(fields)
    }

    /// Values: the unit, and then the irreducible factors in their order. The form is as for a square-free decomposition.
    pub(crate) fn factor<I: BigInt>(&self, poly: Poly<I>, split: Split<I, Self>) -> Result<Vec<Piece<I>>, Error> {
        self.check_inputs(core::slice::from_ref(&poly))?;
        let on_field = |field: Tower<I>| self.factor_over_field(&poly.reduced_onto(&field, self.budget())?, split);
        self.fields(poly.tower())?.into_iter().map(on_field).collect()
    }

    fn factor_over_field<I: BigInt>(&self, poly: &Poly<I>, split: Split<I, Self>) -> Result<Piece<I>, Error> {
        let (mut factors, mut form) = (Vec::new(), vec![u32::from(!poly.is_zero())]);
        // In several variables the decomposition may cost more than the factors.
        let monic = (poly.width() > 1 && !poly.is_constant())
            .then(|| self.monic(poly.clone(), 0).and_then(only))
            .transpose()?;
        if let Some(irreducible) = monic.map(|monic| split(self, &monic, false)).transpose()?.flatten() {
            factors.extend(irreducible.into_iter().map(|factor| (factor, 1)));
        } else {
            let parts = self.in_used_levels([poly.clone()], |[poly]| self.square_free(poly)).and_then(only)?;
            for (part, multiplicity) in parts.values[1..].iter().zip(multiplicities(&parts)) {
                let irreducible = split(self, &part.with_tower(poly.tower()), true)?.ok_or(Error::BrokenArithmetic)?;
                factors.extend(irreducible.into_iter().map(|factor| (factor, multiplicity)));
            }
        }
        sort_by(&mut factors, |a, b| compare(&a.0, &b.0));
        let mut values = vec![poly.leading_coefficient()];
        for (factor, multiplicity) in factors {
            form.push(multiplicity);
            form.append(&mut leading_monomial(&factor));
            values.push(factor);
        }
        Ok(Piece { tower: poly.tower().clone(), form, values })
    }

    /// A [`Split`].
    pub(crate) fn factors_in_one_variable<I: BigInt>(
        &self,
        poly: &Poly<I>,
        is_square_free: bool,
    ) -> Result<Option<Vec<Poly<I>>>, Error> {
        is_square_free.then(|| self.irreducible_factors(poly)).transpose()
    }

    /// Those of a monic, square-free polynomial in one variable that is not constant, over a field.
    pub(crate) fn irreducible_factors<I: BigInt>(&self, poly: &Poly<I>) -> Result<Vec<Poly<I>>, Error> {
        let degrees = poly.support().degrees();
        let used: Vec<_> = poly
            .variables()
            .iter()
            .zip(&degrees)
            .filter(|(_, degree)| **degree > 0)
            .map(|(name, _)| name.clone())
            .collect();
        if poly.degree() == Some(1) {
            return Ok(vec![poly.clone()]);
        } else if used.len() > 1 {
            return Err(Error::NotUnivariate { operation: "factoring" });
        }
        let (mut single, mut factors) = (poly.in_variables(&used.into()), Vec::new());
        if single.support().get(0) != [0] {
            let one = single.integer(1);
            factors.push(one.sibling(one.support().mapped(&|_, _| 1), one.fractions().clone()));
            single = single.sibling(single.support().mapped(&|_, exponent| exponent - 1), single.fractions().clone());
        }
        self.settings.limits.check(Limit::Degree, single.support().dense_len() as u64 - 1)?;
        self.settings.limits.check_size(single.support().dense_len() as u64, poly.tower().degree(), 0)?;
        factors.append(&mut if poly.tower().modulus().is_some() {
            self.over_finite_field(&single)
        } else {
            self.climbing(single)
        }?);
        Ok(factors.iter().map(|factor| factor.in_variables(poly.shared_variables())).collect())
    }

    /// The tower modulo a prime that divides none of its denominators.
    pub(super) fn residue_field<I: BigInt>(&self, tower: &Tower<I>, prime: Zp) -> Result<FiniteField<'_>, Error> {
        let mut field = FiniteField::of_prime(self, prime);
        // A linear level changes no element's layout.
        for (tail, degree) in tower.tails().iter().zip(tower.degrees()).filter(|&(_, degree)| degree > 1) {
            field.shape.push(degree)?;
            field.tower.extend(tail.residues(&prime));
        }
        Ok(field)
    }

    fn over_finite_field<I: BigInt>(&self, poly: &Poly<I>) -> Result<Vec<Poly<I>>, Error> {
        let (tower, prime) = (poly.tower(), **poly.tower().modulus().ok_or(Error::BrokenArithmetic)?);
        let field = self.residue_field(tower, prime)?;
        self.count(Event::Prime, 1);
        self.count(Event::Image, 1);
        let parts = field.distinct_degrees(&dense(poly).residue_words(&prime))?.ok_or(Error::BrokenArithmetic)?;
        let factor =
            |words: Vec<u64>| poly.sibling(Support::dense(words.len() / tower.degree()), Fractions::of_residues(words));
        Ok(field.factors(parts)?.into_iter().map(factor).collect())
    }

    /// Factors over the levels that the polynomial uses, and then over more. A factor that is irreducible over one field
    /// has, over an extension of degree `e`, factors whose degrees are multiples of `n / gcd(n, e)`.
    fn climbing<I: BigInt>(&self, poly: Poly<I>) -> Result<Vec<Poly<I>>, Error> {
        let (whole, mut below) = (poly.tower().clone(), None);
        let (mut levels, mut factors) = (whole.levels_under(core::slice::from_ref(&poly)), vec![poly]);
        loop {
            let part = (levels != whole.proper_levels()).then(|| Subtower::new(&whole, levels)).transpose()?;
            let field = part.as_ref().map_or(&whole, |part| &part.tower);
            field.mark_field(field.height());
            let mut factorer = Factorer::new(self, field.shape(), PackedTower::new(field));
            for factor in core::mem::take(&mut factors) {
                let degree = factor.support().dense_len() - 1;
                let step = below.map_or(1, |below: usize| {
                    degree / words::gcd(degree as u64, (field.degree() / below) as u64) as usize
                });
                if step == degree {
                    factors.push(factor);
                    continue;
                }
                let narrow = part.as_ref().map_or_else(|| factor.clone(), |part| part.narrow(&factor));
                for found in self.over_number_field(&mut factorer, &narrow, step)? {
                    factors.push(
                        part.as_ref().map_or(Ok(found.clone()), |part| part.widen(&found, &whole, self.budget()))?,
                    );
                }
            }
            let missing = whole.proper_levels() & !levels;
            if missing == 0 {
                return Ok(factors);
            }
            below = Some(field.degree());
            levels |= if whole.degree() > LARGEST_DIRECT { 1 << missing.trailing_zeros() } else { missing };
        }
    }

    fn over_number_field<I: BigInt>(
        &self,
        factorer: &mut Factorer<'_>,
        poly: &Poly<I>,
        step: usize,
    ) -> Result<Vec<Poly<I>>, Error> {
        let size = poly.tower().degree();
        let unpacked =
            |packed: &PackedFractions| poly.sibling(Support::dense(packed.numerators.len() / size), packed.fractions());
        let packed = |poly: &Poly<I>| PackedFractions { is_reduced: true, ..PackedFractions::new(&dense(poly)) };
        let divide = |dividend: &PackedFractions, numerators: Packed| {
            let candidate = unpacked(&PackedFractions { numerators, denominator: None, is_reduced: true });
            let factor = only(self.monic(candidate, 0)?)?;
            let quotient = only(self.divide_exact([unpacked(dividend), factor.clone()])?)?.values.pop();
            Ok(quotient.map(|quotient| [packed(&factor), packed(&quotient)]))
        };
        Ok(factorer.factors(packed(poly), step, &divide)?.iter().map(unpacked).collect())
    }
}

/// The answer over a field, which cannot split.
pub(super) fn only<T>(mut parts: Vec<T>) -> Result<T, Error> {
    parts.pop().filter(|_| parts.is_empty()).ok_or(Error::BrokenArithmetic)
}

pub(super) fn dense<I: BigInt>(poly: &Poly<I>) -> Fractions<I> {
    poly.spread(&Support::dense(poly.support().dense_len()))
}

/// By total degree, and then by the terms from the leading one down, where a missing term is zero.
fn compare<I: BigInt>(a: &Poly<I>, b: &Poly<I>) -> Ordering {
    a.degree().cmp(&b.degree()).then_with(|| b.support().leading().cmp(&a.support().leading())).then_with(|| {
        let both = a.support().union(b.support());
        compare_fractions(&a.spread(&both), &b.spread(&both))
    })
}

/// By their number, and then by the numerators from the last down: zero first, then by magnitude, and a negative one before its opposite.
fn compare_fractions<I: BigInt>(a: &Fractions<I>, b: &Fractions<I>) -> Ordering {
    let each = |(x, y): (&I, &I)| {
        let order = words::compare(&magnitude(x), &magnitude(y));
        Some(order.then(y.is_negative().cmp(&x.is_negative()))).filter(|order| order.is_ne())
    };
    let mut pairs = a.numerators.iter().zip(&b.numerators).rev().chain([(&a.denominator, &b.denominator)]);
    a.numerators.len().cmp(&b.numerators.len()).then_with(|| pairs.find_map(each).unwrap_or(Ordering::Equal))
}

impl<I: BigInt, E: Engine> Recipe<I, E> {
    /// The unit and the irreducible factors, on each component that is a field.
    #[inline(never)]
    pub fn factor() -> Self {
        let keys = &[("unit", Count::One), ("factors", Count::Factors)];
        let recipe =
            Self::new(1..=1, keys, |run, mut inputs| run.factor(inputs.swap_remove(0), Run::factors_in_any_variables));
        Self { multiplicities, is_on_fields: true, ..recipe }
    }

    /// The components of the input's tower that are fields, and no values.
    #[inline(never)]
    pub fn fields() -> Self {
        let recipe = Self::new(1..=1, &[], |run, inputs| {
            Ok(run.fields(inputs[0].tower())?.iter().map(|field| Piece::bare(field, Vec::new())).collect())
        });
        Self { is_on_fields: true, ..recipe }
    }
}
