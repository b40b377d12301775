//! Polynomials in numbered variables, with no tower.

use std::ops::{Add, Mul, Neg, Sub};

use super::{Number, Residue};

/// A polynomial in canonical form. Variables are numbered from the lowest: first a tower's, and
/// then the main ones.
#[derive(Clone, Debug, PartialEq)]
pub enum Poly<N> {
    /// Zero.
    Zero,
    /// Any other number.
    Constant(N),
    /// Two or more coefficients, in lower variables. The last is not zero.
    In(usize, Vec<Poly<N>>),
}

impl<N: Number> Poly<N> {
    /// A number, which may be zero.
    pub fn constant(number: N) -> Self {
        if number.vanishes() { Self::Zero } else { Self::Constant(number) }
    }

    /// From coefficients in lower variables, constant first.
    pub fn new(variable: usize, mut coefficients: Vec<Self>) -> Self {
        while coefficients.last().is_some_and(Self::is_zero) {
            coefficients.pop();
        }
        if coefficients.len() < 2 { coefficients.pop().unwrap_or(Self::Zero) } else { Self::In(variable, coefficients) }
    }

    /// This, which is in lower variables, times a power of `variable`.
    #[must_use]
    pub fn shifted(self, variable: usize, exponent: usize) -> Self {
        let mut coefficients = vec![Self::Zero; exponent];
        coefficients.push(self);
        Self::new(variable, coefficients)
    }

    /// From a flat array with the given extent in each variable, the lowest varying fastest.
    pub fn from_dense(extents: &[usize], numbers: &[N]) -> Self {
        let Some((_, lower)) = extents.split_last() else { return Self::constant(numbers[0].clone()) };
        let blocks = numbers.chunks(lower.iter().product());
        Self::new(lower.len(), blocks.map(|block| Self::from_dense(lower, block)).collect())
    }

    /// The inverse of [`from_dense`](Self::from_dense). Terms beyond the extents are left out.
    pub fn to_dense(&self, extents: &[usize], zero: &N) -> Vec<N> {
        let Some((&extent, lower)) = extents.split_last() else {
            return vec![if let Self::Constant(number) = self { number } else { zero }.clone()];
        };
        let coefficients = self.coefficients(lower.len());
        (0..extent).flat_map(|i| coefficients.get(i).unwrap_or(&Self::Zero).to_dense(lower, zero)).collect()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Zero)
    }

    /// The highest variable.
    pub fn variable(&self) -> Option<usize> {
        if let Self::In(variable, _) = self { Some(*variable) } else { None }
    }

    /// The coefficients in `variable`, above which none occurs. Zero has none.
    pub fn coefficients(&self, variable: usize) -> &[Self] {
        assert!(self.variable() <= Some(variable));
        match self {
            Self::Zero => &[],
            Self::In(top, coefficients) if *top == variable => coefficients,
            _ => std::slice::from_ref(self),
        }
    }

    /// The degree in `variable`, above which none occurs. That of zero is `None`, which is least.
    pub fn degree(&self, variable: usize) -> Option<usize> {
        self.coefficients(variable).len().checked_sub(1)
    }

    /// The leading coefficient in lex order of the variables from `first` up.
    pub fn lead(&self, first: usize) -> &Self {
        match self {
            Self::In(variable, coefficients) if *variable >= first => coefficients[coefficients.len() - 1].lead(first),
            _ => self,
        }
    }

    /// The nonzero terms in `count` variables from `first` up, in ascending lex order. Exponents
    /// go highest variable first.
    pub fn terms(&self, first: usize, count: usize) -> Vec<(Vec<u32>, &Self)> {
        if self.is_zero() {
            return Vec::new();
        }
        let Some(lower) = count.checked_sub(1) else { return vec![(Vec::new(), self)] };
        let mut terms = Vec::new();
        for (exponent, coefficient) in (0..).zip(self.coefficients(first + lower)) {
            terms.extend(
                coefficient.terms(first, lower).into_iter().map(|(rest, c)| ([vec![exponent], rest].concat(), c)),
            );
        }
        terms
    }

    /// Changes every nonzero number.
    pub fn map<M: Number>(&self, change: &impl Fn(&N) -> M) -> Poly<M> {
        match self {
            Self::Zero => Poly::Zero,
            Self::Constant(number) => Poly::constant(change(number)),
            Self::In(variable, coefficients) => {
                Poly::new(*variable, coefficients.iter().map(|c| c.map(change)).collect())
            }
        }
    }

    /// Whether every nonzero number passes `test`.
    pub fn all(&self, test: &impl Fn(&N) -> bool) -> bool {
        match self {
            Self::Zero => true,
            Self::Constant(number) => test(number),
            Self::In(_, coefficients) => coefficients.iter().all(|c| c.all(test)),
        }
    }

    /// See [`Number::image`].
    pub fn image(&self) -> Poly<Residue> {
        self.map(&N::image)
    }

    /// The partial derivative.
    #[must_use]
    pub fn derivative(&self, variable: usize) -> Self {
        match self {
            Self::In(top, coefficients) if *top > variable => {
                Self::new(*top, coefficients.iter().map(|c| c.derivative(variable)).collect())
            }
            Self::In(top, coefficients) if *top == variable => {
                let scaled = (0..).zip(coefficients).map(|(i, c)| c.map(&|n: &N| n.times(&n.integer(i))));
                Self::new(variable, scaled.skip(1).collect())
            }
            _ => Self::Zero,
        }
    }

    /// Substitutes a number for each variable for which `point` has one.
    #[must_use]
    pub fn substitute(&self, point: &impl Fn(usize) -> Option<N>) -> Self {
        let Self::In(variable, coefficients) = self else { return self.clone() };
        let coefficients = coefficients.iter().map(|c| c.substitute(point));
        match point(*variable) {
            Some(value) => coefficients.rev().fold(Self::Zero, |sum, c| sum.map(&|n: &N| n.times(&value)) + &c),
            None => Self::new(*variable, coefficients.collect()),
        }
    }
}

impl<N: Number> Add<&Self> for Poly<N> {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        let Some(variable) = self.variable().max(other.variable()) else {
            return match (self, other) {
                (Self::Constant(a), Self::Constant(b)) => Self::constant(a.plus(b)),
                (Self::Zero, _) => other.clone(),
                (ours, _) => ours,
            };
        };
        let mut sum = match self {
            Self::In(top, coefficients) if top == variable => coefficients,
            _ => vec![self],
        };
        let addends = other.coefficients(variable);
        sum.resize(sum.len().max(addends.len()), Self::Zero);
        for (slot, addend) in sum.iter_mut().zip(addends).filter(|(_, addend)| !addend.is_zero()) {
            *slot = std::mem::replace(slot, Self::Zero) + addend;
        }
        Self::new(variable, sum)
    }
}

impl<N: Number> Neg for &Poly<N> {
    type Output = Poly<N>;

    fn neg(self) -> Poly<N> {
        self.map(&N::negated)
    }
}

impl<N: Number> Sub<&Self> for Poly<N> {
    type Output = Self;

    fn sub(self, other: &Self) -> Self {
        self + &-other
    }
}

impl<N: Number> Mul for &Poly<N> {
    type Output = Poly<N>;

    fn mul(self, other: Self) -> Poly<N> {
        match (self, other) {
            (Poly::Zero, _) | (_, Poly::Zero) => Poly::Zero,
            (Poly::Constant(number), poly) | (poly, Poly::Constant(number)) => poly.map(&|n: &N| n.times(number)),
            (Poly::In(ours, _), Poly::In(theirs, _)) => {
                let variable = *ours.max(theirs);
                let (a, b) = (self.coefficients(variable), other.coefficients(variable));
                let mut product = vec![Poly::Zero; a.len() + b.len() - 1];
                for (i, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
                    for (slot, y) in product[i..].iter_mut().zip(b) {
                        *slot = std::mem::replace(slot, Poly::Zero) + &(x * y);
                    }
                }
                Poly::new(variable, product)
            }
        }
    }
}
