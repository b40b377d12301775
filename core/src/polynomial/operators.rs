//! `+ - * /` on the usual solver.

use core::ops::{Add, Div, Mul, Neg, Sub};

use super::Polynomial;
use super::value::Held;
use crate::{Algebraic, BigInt, Error};

impl<I: BigInt> Neg for &Polynomial<I> {
    type Output = Polynomial<I>;

    fn neg(self) -> Polynomial<I> {
        let held = match &self.held {
            Held::Plain(poly) => Held::Plain(-poly),
            Held::Typed(value, known) => {
                let Algebraic { sum, definitions, scope } = Algebraic::clone(value);
                Held::Typed(Algebraic { sum: sum.negated(), definitions, scope }.into(), known.clone())
            }
        };
        Polynomial::new(held, self.is_ordered)
    }
}

impl<I: BigInt> Neg for Polynomial<I> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

/// Implements an operator on each mix of values, references, results and integers that Rust allows.
macro_rules! operator {
    ($name:ident, $method:ident, $by:ident) => {
        operator!(@each $name, $method, $by, Polynomial<I>);
        operator!(@each $name, $method, $by, &Polynomial<I>);
    };
    (@each $name:ident, $method:ident, $by:ident, $ours:ty) => {
        operator!(@impl $name, $method, $ours, &Polynomial<I>, |a, b| a.$by(b));
        operator!(@impl $name, $method, $ours, Polynomial<I>, |a, b| a.$by(&b));
        operator!(@impl $name, $method, $ours, Result<Polynomial<I>, Error>, |a, b| a.$by(&b?));
        operator!(@impl $name, $method, $ours, i64, |a, b| a.$by(&b.into()));
        operator!(@impl $name, $method, Result<Polynomial<I>, Error>, $ours, |a, b| a?.$method(b));
        operator!(@impl $name, $method, i64, $ours, |a, b| Polynomial::from(a).$method(b));
    };
    (@impl $name:ident, $method:ident, $left:ty, $right:ty, |$a:ident, $b:ident| $body:expr) => {
        impl<I: BigInt> $name<$right> for $left {
            type Output = Result<Polynomial<I>, Error>;

            fn $method(self, $b: $right) -> Self::Output {
                let $a = self;
                $body
            }
        }
    };
}

operator!(Add, add, plus);
operator!(Sub, sub, minus);
operator!(Mul, mul, times);
operator!(Div, div, over);
