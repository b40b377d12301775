//! Q as a [`Field`].

use core::marker::PhantomData;

use crate::arithmetic::{Loops, ProductMethod, for_each_row_pair};
use crate::{BigInt, Field};

/// The field Q over the integers `I`.
///
/// It lets the routines of [`in_place`](crate::in_place) run over Q directly. That is the plain
/// method, which the modular one beats by orders of magnitude on all but tiny inputs.
#[derive(Clone, Copy, Debug)]
pub struct Rationals<I>(PhantomData<fn() -> I>);

/// A fraction in lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rational<I> {
    pub(super) numerator: I,
    /// `None` for 1, which keeps integers as cheap as `I`.
    pub(super) denominator: Option<I>,
}

/// The accumulator of [`Rationals`]: a sum that is not in lowest terms.
#[derive(Clone, Debug)]
pub struct RationalSum<I>(Rational<I>);

impl<I> Rationals<I> {
    /// The field.
    #[must_use]
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<I> Default for Rationals<I> {
    fn default() -> Self {
        Self::new()
    }
}

impl<I: BigInt> Rational<I> {
    /// `numerator / denominator`, or `None` if the denominator is zero.
    pub fn new(mut numerator: I, mut denominator: I) -> Option<Self> {
        if denominator.is_negative() {
            numerator.negate();
            denominator.negate();
        }
        (!denominator.is_zero()).then(|| Self::reduced(numerator, denominator))
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &I {
        &self.numerator
    }

    /// The denominator.
    pub fn denominator(&self) -> I {
        self.denominator.clone().unwrap_or_else(|| I::from_i64(1))
    }

    /// `denominator` is positive.
    #[inline(never)]
    pub(super) fn reduced(numerator: I, denominator: I) -> Self {
        if denominator.is_one() || numerator.is_zero() {
            return numerator.into();
        }
        let common = numerator.gcd(&denominator);
        let denominator = quotient(denominator, &common);
        Self { numerator: quotient(numerator, &common), denominator: (!denominator.is_one()).then_some(denominator) }
    }
}

impl<I: BigInt> From<I> for Rational<I> {
    fn from(numerator: I) -> Self {
        Self { numerator, denominator: None }
    }
}

/// `n / divisor`, for a nonzero divisor of `n`.
#[inline(never)]
pub(crate) fn quotient<I: BigInt>(n: I, divisor: &I) -> I {
    if divisor.is_one() {
        return n;
    }
    n.divide(divisor).map_or(n, |(quotient, _)| quotient)
}

/// The least multipliers that bring two positive denominators to a common one.
#[inline(never)]
pub(crate) fn to_common<I: BigInt>(a: &I, b: &I) -> (I, I) {
    if a == b {
        return (I::from_i64(1), I::from_i64(1));
    }
    if let Some((ratio, remainder)) = a.divide(b)
        && remainder.is_zero()
    {
        return (I::from_i64(1), ratio);
    }
    let common = a.gcd(b);
    (quotient(b.clone(), &common), quotient(a.clone(), &common))
}

impl<I: BigInt> Field for Rationals<I> {
    type Elem = Rational<I>;
    type Acc = RationalSum<I>;

    const PRODUCT_METHOD: ProductMethod = ProductMethod::Coefficients;

    fn zero(&self) -> Rational<I> {
        I::from_i64(0).into()
    }

    fn one(&self) -> Rational<I> {
        I::from_i64(1).into()
    }

    fn is_zero(&self, a: &Rational<I>) -> bool {
        a.numerator.is_zero()
    }

    fn add(&self, a: &Rational<I>, b: &Rational<I>) -> Rational<I> {
        let mut sum = RationalSum(a.clone());
        self.mul_add(&mut sum, b, &self.one());
        self.reduce(sum)
    }

    fn neg(&self, a: &Rational<I>) -> Rational<I> {
        let mut negated = a.clone();
        negated.numerator.negate();
        negated
    }

    fn inverse(&self, a: &Rational<I>) -> Option<Rational<I>> {
        Rational::new(a.denominator(), a.numerator.clone())
    }

    fn zero_acc(&self) -> RationalSum<I> {
        RationalSum(self.zero())
    }

    #[inline(never)]
    fn mul_add(&self, RationalSum(sum): &mut RationalSum<I>, a: &Rational<I>, b: &Rational<I>) {
        if a.numerator.is_zero() || b.numerator.is_zero() {
            return;
        }
        let denominator = match (&a.denominator, &b.denominator) {
            (None, None) if sum.denominator.is_none() => return sum.numerator.add_product(&a.numerator, &b.numerator),
            (None, None) => I::from_i64(1),
            (Some(one), None) | (None, Some(one)) => one.clone(),
            (Some(left), Some(right)) => left.times(right),
        };
        let old = sum.denominator.get_or_insert_with(|| I::from_i64(1));
        let (for_sum, for_term) = to_common(old, &denominator);
        if !for_sum.is_one() {
            *old = old.times(&for_sum);
            sum.numerator = sum.numerator.times(&for_sum);
        }
        sum.numerator.add_product(&a.numerator.times(&b.numerator), &for_term);
    }

    fn reduce(&self, RationalSum(sum): RationalSum<I>) -> Rational<I> {
        match sum.denominator {
            None => sum,
            Some(denominator) => Rational::reduced(sum.numerator, denominator),
        }
    }

    fn element(&self, n: u64) -> Rational<I> {
        I::from_words(false, &[n]).into()
    }

    #[inline(always)]
    fn loops(&self) -> impl Loops<Self> {
        self
    }
}

impl<I: BigInt> Loops<Rationals<I>> for &Rationals<I> {
    /// Towers and polynomials as people write them are mostly zeros, which this passes over.
    fn dot_blocks(&self, wide: &mut [RationalSum<I>], a: &[Rational<I>], b: &[Rational<I>], width: usize, rows: usize) {
        for_each_row_pair(wide, a, b, (width, rows), |sums, a, b| {
            for (i, x) in a.iter().enumerate().filter(|(_, x)| !self.is_zero(x)) {
                sums[i..].iter_mut().zip(b).for_each(|(sum, y)| self.mul_add(sum, x, y));
            }
        });
    }

    fn add_slice(&self, a: &mut [Rational<I>], b: &[Rational<I>]) {
        for (x, y) in a.iter_mut().zip(b) {
            match (&x.denominator, &y.denominator) {
                (None, None) => x.numerator.add_in_place(&y.numerator),
                _ => *x = self.add(x, y),
            }
        }
    }

    fn neg_slice(&self, a: &mut [Rational<I>]) {
        a.iter_mut().for_each(|x| x.numerator.negate());
    }
}
